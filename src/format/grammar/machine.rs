//! Converts a context-free grammar to a pushdown automaton, by the standard top-down construction.
//!
//! The stack holds the part of the sentential form that is not yet matched. A nonterminal on top is
//! replaced by the right side of a production, and a terminal on top is matched with the input.
//! Accepting paths thus correspond one to one to leftmost derivations. With the weights as
//! probabilities, the machine accepts a word with the probability that the grammar gives it.
//!
//! The machine has three states, a rule for each production and each terminal, and two rules to
//! begin and end. For `S -> aSb | ε`, the accepting path on `ab` is:
//!
//! ```text
//! move       unread   stack
//! begin      ab       S Z0
//! S → aSb    ab       a S b Z0
//! match a    b        S b Z0
//! S → λ      b        b Z0
//! match b             Z0
//! ```

use rustc_hash::FxHashSet;

use super::productions::{Grammar, GrammarSymbol, Production, START};
use super::{usefulness, weights};
use crate::format::Assignment;
use crate::format::authored::{Authored, Helper, Productions, Transition};
use crate::format::claim::Claim;
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::draft::Draft;
use crate::format::options::ReadOptions;
use crate::format::problems::Problems;
use crate::format::source::{Source, Span};
use crate::limits::Budget;
use crate::machine::{
    Answer, BOTTOM, Endmarkers, Kind, Letter, Name, Parts, Prob, Read, Rule, RuleId, StackWord,
    State, Symbol,
};
use crate::machine::{formatting, name};
use crate::platform::IS_PAGE;

const OPENING: State = State(0);
const DERIVING: State = State(1);
const FINISHED: State = State(2);

const WEIGHT_COLUMNS: usize = 12;
const MOST_TERMINALS_SHOWN: usize = 20;

/// Names that always mean endmarkers in a machine file, and so cannot be terminals.
const RESERVED: [&str; 2] = ["<begin>", "<end>"];

/// Checks the grammar, and makes its machine if it has no errors.
pub fn draft(
    mut grammar: Grammar,
    source: &Source,
    options: &ReadOptions,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Draft> {
    if options.accept_by.is_some() && !IS_PAGE {
        let problem = Diagnostic::warning(
            Code::IgnoredOption,
            "--accept-by has no effect on a grammar",
        )
        .help("leave it out");
        problems.add(problem);
    }
    // If a production could not be read, the checks below would give misleading results.
    if problems.errors > 0 {
        return None;
    }
    if grammar.productions.is_empty() {
        let problem = Diagnostic::error(Code::Empty, "the grammar has no productions")
            .at(Span::default())
            .help("add one, such as `S -> aSb | ε`");
        problems.add(problem);
        return None;
    }
    problems.unless_failed(check_terminals(&mut grammar, budget))?;
    weights::scale_rounded_sums(&mut grammar, problems);
    weights::check(&grammar, problems);
    usefulness::warn(&grammar, problems);
    (problems.errors == 0).then(|| Builder::new(&grammar, &source.stem()).finish())
}

fn check_terminals(grammar: &mut Grammar, budget: &Budget) -> Result<(), Box<Diagnostic>> {
    for (name, &span) in &grammar.terminals {
        if RESERVED.iter().any(|word| name.eq_ignore_ascii_case(word)) {
            let message = format!("{} always means an endmarker", quoted(name));
            let problem = Diagnostic::error(Code::Endmarker, message)
                .at(span)
                .help("give the terminal another name");
            return Err(problem.into());
        }
        // Count the rule that will match this terminal against the limit on rules.
        grammar.size.add_rules(1, span, budget)?;
    }
    Ok(())
}

struct Builder<'g> {
    grammar: &'g Grammar,
    parts: Parts,
    authored: Authored,
    rule_spans: Vec<Span>,
}

impl<'g> Builder<'g> {
    fn new(grammar: &'g Grammar, title: &str) -> Self {
        let mut input: Vec<Name> = grammar
            .terminals
            .keys()
            .map(|t| t.as_str().into())
            .collect();
        input.sort();
        let parts = Parts {
            name: title.into(),
            // The kind is nondeterministic even for a weighted grammar, because a word is in the
            // language if it has any derivation.
            kind: Kind::Nondeterministic,
            endmarkers: Endmarkers::None,
            input,
            open_alphabet: true,
            otherwise_reject: true,
            states: vec!["start".into(), "derive".into(), "done".into()],
            answers: vec![None, None, Some(Answer::Accept)],
            stack: stack_names(grammar),
            start: OPENING,
            ..Parts::default()
        };
        let mut authored = Authored::plain(DERIVING);
        authored.notation = Some("production or match");
        authored.intends_loops = true;
        authored.helpers.insert(OPENING, Helper::Opening);
        authored.helpers.insert(FINISHED, Helper::EmptyStack);
        authored.helper_symbols.push(BOTTOM);
        Self {
            grammar,
            parts,
            authored,
            rule_spans: Vec::new(),
        }
    }

    fn finish(mut self) -> Draft {
        let grammar = self.grammar;
        let start_span = grammar.nonterminals[START];
        let first_stack = [self.symbol(GrammarSymbol::Nonterminal(START)), BOTTOM];
        self.add_move_on_bottom(OPENING, DERIVING, &first_stack, start_span);
        let separator = separator(&self.parts.stack[1..]);
        for production in &grammar.productions {
            if production.is_possible() {
                self.add_production(production, separator);
            }
        }
        self.authored.grammar = Some(Productions {
            count: self.authored.transitions.len(),
            first_terminal: self.symbol(GrammarSymbol::Terminal(0)),
            separator,
            summary: self.summary(),
        });
        for index in 0..self.parts.input.len() {
            self.add_match(Letter::at(index));
        }
        self.add_move_on_bottom(DERIVING, FINISHED, &[BOTTOM], start_span);
        Draft {
            state_spans: vec![None; self.parts.states.len()],
            parts: self.parts,
            authored: self.authored,
            rule_spans: self.rule_spans,
            has_uniform_weights: !grammar.has_weights(),
            tests: Vec::new(),
            claim: Claim::default(),
            parameters: Assignment::default(),
        }
    }

    /// Returns a line that says how the file was read. The terminals come last, so that a narrow
    /// screen cuts off only them.
    fn summary(&self) -> String {
        let grammar = self.grammar;
        let start = quoted(&grammar.nonterminals.keys()[START]);
        let mut phrases = vec![format!("start symbol {start}")];
        if !grammar.has_weights() {
            phrases.push("no weights".into());
        }
        phrases.extend(grammar.notation.iter().cloned());
        let mut terminals = formatting::count(self.parts.input.len(), "terminal");
        if !self.parts.input.is_empty() {
            let names = self.parts.input.iter().map(|name| quoted(name.raw()));
            terminals += &format!(": {}", formatting::listing(names, MOST_TERMINALS_SHOWN));
        }
        phrases.push(terminals);
        phrases.join("; ")
    }

    /// Returns the stack symbol for a grammar symbol, in the order of `stack_names`.
    fn symbol(&self, item: GrammarSymbol) -> Symbol {
        match item {
            GrammarSymbol::Nonterminal(index) => Symbol::at(1 + index),
            GrammarSymbol::Terminal(index) => {
                Symbol::at(1 + self.grammar.nonterminals.len() + index)
            }
        }
    }

    fn add_move_on_bottom(&mut self, from: State, to: State, write: &[Symbol], span: Span) {
        let rule = Rule::on_bottom(from, Read::Lambda, to, write);
        self.parts.rules.push(rule);
        self.rule_spans.push(span);
    }

    fn add_production(&mut self, production: &Production, separator: &str) {
        let top = self.symbol(GrammarSymbol::Nonterminal(production.left));
        let symbols = production.right.iter().map(|&item| self.symbol(item));
        let write: StackWord = symbols.collect();
        let name = |&symbol: &Symbol| self.parts.symbol_name(symbol).to_string();
        let mut right = write.iter().map(name).collect::<Vec<_>>().join(separator);
        if write.is_empty() {
            right.push('λ');
        }
        let mut label = format!("{} → {right}", name(&top));
        if let Some(weight) = &production.weight {
            label += &format!(" [{}]", weight.brief(WEIGHT_COLUMNS));
        }
        let rule = Rule {
            from: DERIVING,
            read: Read::Lambda,
            top,
            to: DERIVING,
            write,
            p: production.weight.clone().unwrap_or(Prob::ONE),
        };
        self.add_transition(rule, label, production.span);
    }

    fn add_match(&mut self, letter: Letter) {
        let name = &self.parts.input[letter.index()];
        let Some((index, _, &span)) = self.grammar.terminals.get_full(name.raw()) else {
            unreachable!("the input symbols are the terminals");
        };
        let label = format!("match {name}");
        let rule = Rule {
            from: DERIVING,
            read: Read::Letter(letter),
            top: self.symbol(GrammarSymbol::Terminal(index)),
            to: DERIVING,
            write: StackWord::new(),
            p: Prob::ONE,
        };
        self.add_transition(rule, label, span);
    }

    fn add_transition(&mut self, rule: Rule, label: String, span: Span) {
        self.authored.transitions.push(Transition {
            from: rule.from,
            to: rule.to,
            label,
            span,
            rules: vec![RuleId::at(self.parts.rules.len())],
        });
        self.parts.rules.push(rule);
        self.rule_spans.push(span);
    }
}

/// Returns distinct names for the bottom marker, the nonterminals and the terminals, in that order.
/// A terminal that is spelled like a nonterminal is put in quotes.
fn stack_names(grammar: &Grammar) -> Vec<Name> {
    let is_in_grammar = |name: &str| {
        grammar.nonterminals.contains_key(name) || grammar.terminals.contains_key(name)
    };
    let mut names = vec![Name::from(name::unused("Z0", is_in_grammar))];
    names.extend(grammar.nonterminals.keys().map(|name| name.as_str().into()));
    let mut quoted_names = FxHashSet::default();
    for terminal in grammar.terminals.keys() {
        let mut name = terminal.clone();
        if grammar.nonterminals.contains_key(terminal) {
            let is_taken = |name: &str| is_in_grammar(name) || quoted_names.contains(name);
            name = name::unused(&format!("'{terminal}'"), is_taken);
            quoted_names.insert(name.clone());
        }
        names.push(name.into());
    }
    names
}

/// Returns the text to put between symbols: nothing if every name is one character, else a space.
fn separator(names: &[Name]) -> &'static str {
    let is_letter = |name: &Name| name.raw().chars().count() == 1;
    if names.iter().all(is_letter) { "" } else { " " }
}
