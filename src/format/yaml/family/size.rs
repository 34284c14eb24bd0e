//! Checks the limits on a member of a family, by counting its rules and names without making them.
//!
//! Counting stops at the limit, so its time is bounded too. An expression that cannot be evaluated
//! is skipped here, and the module `expand` reports it. Only a number that is too large is reported
//! here, since it would take long to make all the rules before it.

use super::loops::Loop;
use super::template::{NAME_KEYS, ROW_KEYS, Template, without_angles};
use crate::format::Assignment;
use crate::format::diagnostic::Diagnostic;
use crate::format::expression::{self, Fault};
use crate::format::yaml::tree::{Node, values_in};
use crate::limits::{Budget, Hint, SYMBOLS_PER_RULE};

/// A number counts as one value for every this many bits, which is about as its digits would.
const BITS_PER_VALUE: usize = 100;

pub fn check(root: &Node, parameters: &Assignment, budget: &Budget) -> Result<(), Box<Diagnostic>> {
    let mut counter = Counter {
        parameters,
        scope: parameters.clone(),
        budget,
        rules: 0,
        values: 0,
    };
    counter.count_names(root)?;
    counter.count_rules(root)
}

struct Counter<'a> {
    parameters: &'a Assignment,
    /// The parameters, and the variables of the loops that have been entered.
    scope: Assignment,
    budget: &'a Budget,
    rules: usize,
    values: usize,
}

impl Counter<'_> {
    /// Counts the `rules` of the machine or of a loop.
    fn count_rules(&mut self, owner: &Node) -> Result<(), Box<Diagnostic>> {
        for item in owner.field("rules").map_or(&[][..], Node::items) {
            self.values += 1;
            match item.field("for") {
                Some(head) => self.count_loop(item, head)?,
                None => {
                    let rules = self.count_names(item)?;
                    self.rules = self.rules.saturating_add(rules.max(1));
                }
            }
            self.check_at(item, 0)?;
        }
        Ok(())
    }

    fn count_loop(&mut self, item: &Node, head: &Node) -> Result<(), Box<Diagnostic>> {
        self.values += head.text().map_or(1, values_in);
        let Ok(rounds) = Loop::read(head, &self.scope) else {
            return Ok(());
        };
        self.check_at(head, rounds.rounds())?;
        // Numbers mostly grow with the variable, so a limit is met soonest from the end.
        for value in rounds.values().rev() {
            self.scope.set(rounds.variable, value);
            self.values += 1;
            self.count_rules(item)?;
        }
        self.scope.remove(rounds.variable);
        Ok(())
    }

    /// Adds the size of a mapping's values to `self.values`. If the mapping is a rule, returns the
    /// number of combinations of its `from`, `read` and `top`.
    fn count_names(&mut self, mapping: &Node) -> Result<usize, Box<Diagnostic>> {
        let mut rules = 1usize;
        for (key, value) in mapping.entries() {
            let key = key.text().unwrap_or_default().to_lowercase();
            let mut names = 0usize;
            for text in value.one_or_items().iter().filter_map(Node::text) {
                let (count, size) = match self.measure(&key, text) {
                    Ok(measures) => measures,
                    Err(fault @ Fault::TooLarge) => {
                        return Err(fault.problem(text, &self.scope).at(value.span).into());
                    }
                    Err(_) => (1, 0),
                };
                names = names.saturating_add(count);
                self.values = self.values.saturating_add(size.max(values_in(text)));
                self.check_at(value, 0)?;
            }
            if ROW_KEYS.contains(&&*key) {
                rules = rules.saturating_mul(names);
            }
        }
        Ok(rules)
    }

    /// Returns how many names the text under `key` stands for, and their size as by `values_in`.
    fn measure(&self, key: &str, text: &str) -> Result<(usize, usize), Fault> {
        if NAME_KEYS.contains(&key) {
            let template = Template::read(key, text, &self.scope)?;
            return Ok((template.count(), template.size()));
        }
        // Only a power makes a number that is much longer than its expression.
        if key == "p" && text.contains('^') {
            let p = expression::evaluate(&without_angles(text), &self.scope)?;
            let bits = p.numer().bits() + p.denom().bits();
            return Ok((1, bits as usize / BITS_PER_VALUE));
        }
        Ok((1, 0))
    }

    /// Fails, with an error at `node`, if the values counted so far exceed their limit, or if the
    /// rules would after `more` are added.
    fn check_at(&self, node: &Node, more: usize) -> Result<(), Box<Diagnostic>> {
        self.budget.check().map_err(Diagnostic::from)?;
        let most = self.budget.file_rules();
        let limit = if self.rules.saturating_add(more) > most {
            format!("{most} rules")
        } else if self.values / SYMBOLS_PER_RULE > most {
            format!("{} names and symbols", most * SYMBOLS_PER_RULE)
        } else {
            return Ok(());
        };
        let when = match self.parameters.is_empty() {
            true => "with its loops expanded".into(),
            false => format!("with {}", self.parameters),
        };
        let problem = Diagnostic::limit(format!(
            "{when}, the machine passes the limit of {limit} here"
        ));
        Err(problem
            .at(node.span)
            .help(self.budget.hint(Hint::MoreRules))
            .into())
    }
}
