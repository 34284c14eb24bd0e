//! Writes machines as YAML files. The output is the same on every run, and reads back as the same
//! machine.

use std::borrow::Cow;
use std::fmt::Write;
use std::path::Path;

use indexmap::{IndexMap, IndexSet};

use super::claim;
use super::spelling::{entry, scalar};
use crate::format::claim::Claim;
use crate::format::draft::Expectation;
use crate::format::loaded::Loaded;
use crate::format::source::Span;
use crate::limits::{Budget, DIGITS, Hint, Interrupt, SYMBOLS_PER_RULE};
use crate::machine::{Answer, BOTTOM, Effect, Kind, Machine, Name, Read, Rule, Symbol, word};

/// The contents of a machine file that are not part of the `Machine` itself.
#[derive(Default)]
struct Extras<'a> {
    can_omit_probabilities: bool,
    tests: &'a [Expectation],
    claim: Claim,
    intends_loops: bool,
    /// The span of each rule in the source file. The vector is empty for a constructed machine.
    rule_spans: Vec<Option<Span>>,
}

/// Returns the file for a machine, with one line for each rule.
pub fn machine_text(
    machine: &Machine,
    claim: Claim,
    intends_loops: bool,
    budget: &Budget,
) -> Result<String, Interrupt> {
    let extras = Extras {
        claim,
        intends_loops,
        ..Extras::default()
    };
    Writer::new(machine, extras).finish(budget)
}

/// Returns the file for a loaded machine as its author gave it: with its tests, and without the
/// rules that `otherwise` adds. `file` is the destination, if known, and is used to adjust a path
/// in the `language` key.
pub fn file_text(
    loaded: &Loaded,
    file: Option<&Path>,
    budget: &Budget,
) -> Result<String, Interrupt> {
    let extras = Extras {
        can_omit_probabilities: loaded.can_omit_probabilities,
        tests: &loaded.tests,
        claim: loaded.claim.moved_to(file),
        intends_loops: loaded.authored.intends_loops,
        rule_spans: loaded
            .machine
            .all_rules()
            .map(|(id, _)| loaded.span_of(id))
            .collect(),
    };
    Writer::new(&loaded.machine, extras).finish(budget)
}

/// Holds the YAML spelling of every name, computed once because a large machine repeats each name
/// in many rules.
struct Writer<'a> {
    machine: &'a Machine,
    extras: Extras<'a>,
    states: Vec<Cow<'a, str>>,
    stack: Vec<Cow<'a, str>>,
    input: Vec<Cow<'a, str>>,
    lambda: String,
    begin: String,
    end: String,
}

impl<'a> Writer<'a> {
    fn new(machine: &'a Machine, extras: Extras<'a>) -> Self {
        let spelled = |names: &'a [Name]| names.iter().map(|name| scalar(name.raw())).collect();
        Self {
            machine,
            extras,
            states: spelled(&machine.states),
            stack: spelled(&machine.stack),
            input: spelled(&machine.input),
            lambda: machine.read_text(Read::Lambda),
            begin: machine.read_text(Read::Begin),
            end: machine.read_text(Read::End),
        }
    }

    fn finish(&self, budget: &Budget) -> Result<String, Interrupt> {
        let rules = &self.machine.rules;
        let mut out = self.head();
        out += if rules.is_empty() {
            "rules: []\n"
        } else {
            "rules:\n"
        };
        for line in self.lines() {
            self.write_line(&line, &mut out)?;
            if out.len() > budget.file_bytes() {
                let mebibytes = budget.file_bytes() >> 20;
                return Err(unloadable(&format!(
                    "more than the limit of {mebibytes} MiB; {}",
                    budget.hint(Hint::MoreRules)
                )));
            }
        }
        let pushed: usize = rules.iter().map(|rule| rule.write.len()).sum();
        if pushed / SYMBOLS_PER_RULE > budget.file_rules() {
            return Err(unloadable(&format!(
                "more pushed symbols than the limit; {}",
                budget.hint(Hint::MoreRules)
            )));
        }
        if !self.extras.tests.is_empty() {
            out += "tests:\n";
        }
        for test in self.extras.tests {
            out += &self.test(test);
        }
        Ok(out)
    }

    /// Returns the keys that come before `rules`.
    fn head(&self) -> String {
        let machine = self.machine;
        let mut out = String::from("format: 1\n");
        out += &entry("name", machine.name.raw());
        if !machine.description.is_empty() {
            out += &entry("description", &machine.description);
        }
        _ = writeln!(out, "kind: {}", machine.kind.keyword());
        _ = writeln!(out, "endmarkers: {}", machine.endmarkers.keyword());
        _ = writeln!(out, "input: [{}]", self.input.join(", "));
        _ = writeln!(out, "states: [{}]", self.states.join(", "));
        _ = writeln!(out, "stack: [{}]", self.stack.join(", "));
        _ = writeln!(out, "bottom: {}", self.stack[BOTTOM.index()]);
        _ = writeln!(out, "start: {}", self.states[machine.start.index()]);
        for answer in [Answer::Accept, Answer::Reject] {
            let mut listed: Vec<&str> = Vec::new();
            for (name, own) in self.states.iter().zip(&machine.answers) {
                if *own == Some(answer) {
                    listed.push(name);
                }
            }
            if !listed.is_empty() {
                _ = writeln!(out, "{}: [{}]", answer.keyword(), listed.join(", "));
            }
        }
        out += if machine.otherwise_reject {
            "otherwise: reject\n"
        } else {
            "otherwise: error\n"
        };
        if self.extras.intends_loops {
            out += "loops: intended\n";
        }
        if machine.open_alphabet {
            out += "foreign: reject\n";
        }
        out + &claim::lines(&self.extras.claim, &machine.input)
    }

    /// Groups the rules into output lines.
    ///
    /// Rules that came from one source line, with a list in `from`, `read` or `top`, share a line
    /// again. The warning about unreachable rules is given only if a whole line is unreachable, so
    /// writing them separately could cause new warnings when the file is read back.
    fn lines(&self) -> Vec<Vec<&'a Rule>> {
        let rules = &self.machine.rules;
        if self.extras.rule_spans.is_empty() {
            return rules.iter().map(|rule| vec![rule]).collect();
        }
        let mut groups: IndexMap<_, Vec<&Rule>> = IndexMap::new();
        for (rule, span) in rules.iter().zip(&self.extras.rule_spans) {
            groups
                .entry((span, rule.to, rule.effect(), &rule.p))
                .or_default()
                .push(rule);
        }
        let mut lines = Vec::new();
        for group in groups.into_values() {
            // A line stands for every combination of its `from`, `read` and `top` values. So the
            // group can share a line only if it has a rule for each combination.
            let combinations: usize = self.conditions(&group).iter().map(IndexSet::len).product();
            if combinations == group.len() {
                lines.push(group);
            } else {
                lines.extend(group.into_iter().map(|rule| vec![rule]));
            }
        }
        lines
    }

    /// Returns the distinct values of `from`, `read` and `top` among the rules.
    fn conditions(&self, rules: &[&Rule]) -> [IndexSet<&str>; 3] {
        [
            rules
                .iter()
                .map(|rule| &*self.states[rule.from.index()])
                .collect(),
            rules.iter().map(|rule| self.read(rule)).collect(),
            rules
                .iter()
                .map(|rule| &*self.stack[rule.top.index()])
                .collect(),
        ]
    }

    fn read(&self, rule: &Rule) -> &str {
        match rule.read {
            Read::Letter(letter) => &self.input[letter.index()],
            Read::Lambda => &self.lambda,
            Read::Begin => &self.begin,
            Read::End => &self.end,
        }
    }

    fn write_line(&self, rules: &[&Rule], out: &mut String) -> Result<(), Interrupt> {
        let rule = rules[0];
        let keys = ["  - {from: ", ", read: ", ", top: "];
        if rules.len() == 1 {
            out.extend([keys[0], &self.states[rule.from.index()]]);
            out.extend([keys[1], self.read(rule)]);
            out.extend([keys[2], &self.stack[rule.top.index()]]);
        } else {
            for (key, values) in keys.into_iter().zip(self.conditions(rules)) {
                match Vec::from_iter(values)[..] {
                    [value] => out.extend([key, value]),
                    ref values => out.extend([key, "[", &values.join(", "), "]"]),
                }
            }
        }
        out.extend([", to: ", &self.states[rule.to.index()]]);
        match rule.effect() {
            Effect::Stay => {}
            Effect::Pop => out.push_str(", pop: true"),
            Effect::Push(&[symbol]) => out.extend([", push: ", &self.stack[symbol.index()]]),
            Effect::Push(word) => out.extend([", push: [", &self.items(word), "]"]),
            Effect::Replace(word) => out.extend([", replace: [", &self.items(word), "]"]),
        }
        // Write even `p: 1` for a nondeterministic machine. A file with no `p` at all would be
        // given uniform weights when it is read back.
        let needs_p = self.machine.kind == Kind::Nondeterministic || !rule.p.is_one();
        if needs_p && !self.extras.can_omit_probabilities {
            out.push_str(", p: ");
            let start = out.len();
            _ = write!(out, "{}", rule.p);
            if out.len() - start > DIGITS {
                return Err(unloadable(&format!(
                    "a probability past the limit of {DIGITS} digits"
                )));
            }
        }
        out.push_str("}\n");
        Ok(())
    }

    fn items(&self, word: &[Symbol]) -> String {
        let names: Vec<&str> = word
            .iter()
            .map(|symbol| &*self.stack[symbol.index()])
            .collect();
        names.join(", ")
    }

    fn test(&self, test: &Expectation) -> String {
        let input = word::spell(&self.machine.input, &test.word);
        let mut out = format!("  - {{input: {}", scalar(&input));
        if let Some(p) = &test.accept {
            _ = write!(out, ", accept: {p}");
        }
        if let Some(p) = &test.reject {
            _ = write!(out, ", reject: {p}");
        }
        if let Some(verdict) = test.verdict {
            _ = write!(out, ", verdict: {verdict}");
        }
        out + "}\n"
    }
}

fn unloadable(excess: &str) -> Interrupt {
    Interrupt::Limit(format!("the result would not load again: it has {excess}"))
}
