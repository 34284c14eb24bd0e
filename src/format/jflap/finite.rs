//! Converts a JFLAP finite automaton to a machine that never changes its stack.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use super::drawing::{Drawing, Transition, word_text};
use super::translation::Translation;
use crate::format::authored::{self, Helper};
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::draft::Draft;
use crate::format::problems::Problems;
use crate::format::source::Span;
use crate::limits::{Budget, Hint};
use crate::machine::{Answer, BOTTOM, Letter, Read, Rule, RuleId, State};

/// What a transition reads.
enum Label<'a> {
    Word(&'a [char]),
    /// Any one character of this range.
    Range(RangeInclusive<char>),
}

impl<'a> Label<'a> {
    /// Interprets a label as JFLAP 7's `FSAStepByStateSimulator` does. If a label has a `[`, the
    /// first and third characters after it are the ends of a range, as in `[a-z]`. The rest of the
    /// label is then ignored.
    fn of(transition: &'a Transition) -> Self {
        let read = &transition.read[..];
        let bracket = read.iter().position(|&c| c == '[').unwrap_or(read.len());
        match read[bracket..] {
            [_, first, _, last, ..] => Self::Range(first..=last),
            _ => Self::Word(read),
        }
    }

    fn rules(&self) -> usize {
        match self {
            Self::Word(word) => word.len().max(1),
            Self::Range(range) => range.clone().count(),
        }
    }
}

pub fn draft(
    title: &str,
    drawing: &Drawing,
    initial: State,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Draft> {
    let mut seen = FxHashSet::default();
    let mut transitions: Vec<&Transition> = drawing.transitions.iter().collect();
    transitions.retain(|one| seen.insert((one.from, one.to, &one.read)));
    problems.unless_failed(check_size(&transitions, budget))?;

    let mut machine = Translation::new(title, initial, "read");
    machine.add_drawn_states(drawing, Some(Answer::Accept));
    let mut builder = Builder::new(machine, &transitions);
    for transition in transitions {
        if let Some(problem) = surprise(transition) {
            problems.add(problem.at(transition.span));
        }
        builder.add_transition(transition);
    }
    Some(builder.machine.into_draft())
}

/// Returns a warning if JFLAP reads the label differently from how it looks, as with `a,b`.
fn surprise(transition: &Transition) -> Option<Diagnostic> {
    let read = &transition.read[..];
    let typed = quoted(&String::from_iter(read));
    let problem = match Label::of(transition) {
        Label::Range(range) if matches!(read, ['[', _, '-', _, ']']) && !range.is_empty() => {
            return None;
        }
        Label::Range(range) => {
            let taken = quoted(&format!("[{}-{}]", range.start(), range.end()));
            let effect = if range.is_empty() {
                ", which is empty"
            } else {
                ""
            };
            Diagnostic::warning(
                Code::Range,
                format!("JFLAP takes {typed} as the range {taken}{effect}"),
            )
            .help("give each transition one range, from low to high, as in `[0-9]`")
        }
        Label::Word([_, ',', _, ..]) => {
            let message = format!("{typed} is one word in JFLAP, with the comma in it");
            Diagnostic::warning(Code::LiteralSymbol, message)
                .help("for a choice of symbols, give each a transition of its own")
        }
        Label::Word(_) => return None,
    };
    Some(problem)
}

fn check_size(transitions: &[&Transition], budget: &Budget) -> Result<(), Box<Diagnostic>> {
    let most = budget.file_rules();
    let mut rules = 0;
    for transition in transitions {
        rules += Label::of(transition).rules();
        if rules > most {
            let message = format!("the machine passes the limit of {most} rules here");
            let problem = Diagnostic::limit(message)
                .at(transition.span)
                .help(budget.hint(Hint::MoreRules));
            return Err(problem.into());
        }
    }
    Ok(())
}

struct Builder {
    machine: Translation,
    /// The input alphabet, sorted for binary search.
    letters: Vec<char>,
}

impl Builder {
    fn new(mut machine: Translation, transitions: &[&Transition]) -> Self {
        let mut letters = Vec::new();
        for transition in transitions {
            match Label::of(transition) {
                Label::Word(word) => letters.extend(word.iter().copied()),
                Label::Range(range) => letters.extend(range),
            }
        }
        let letters = Vec::from_iter(BTreeSet::from_iter(letters));
        machine.parts.input = letters.iter().map(|c| c.to_string().into()).collect();
        Self { machine, letters }
    }

    fn add_transition(&mut self, transition: &Transition) {
        let Transition { from, to, span, .. } = *transition;
        let first_rule = self.machine.parts.rules.len();
        match Label::of(transition) {
            Label::Range(range) => {
                for symbol in range {
                    self.add_rule(from, Some(symbol), to, span);
                }
            }
            Label::Word([]) => self.add_rule(from, None, to, span),
            // A word is read symbol by symbol, through helper states.
            Label::Word([before @ .., last]) => {
                let name = self.machine.parts.state_name(from).clone();
                let inside = Helper::Inside(self.machine.authored.transitions.len());
                let mut state = from;
                for &symbol in before {
                    let next = self.machine.add_helper(name.raw(), None, inside);
                    self.add_rule(state, Some(symbol), next, span);
                    state = next;
                }
                self.add_rule(state, Some(*last), to, span);
            }
        }
        let rules = first_rule..self.machine.parts.rules.len();
        // An empty range gives no rules, so it is not recorded as a transition.
        if !rules.is_empty() {
            self.machine
                .authored
                .transitions
                .push(authored::Transition {
                    from,
                    to,
                    label: word_text(&transition.read),
                    span,
                    rules: rules.map(RuleId::at).collect(),
                });
        }
    }

    fn add_rule(&mut self, from: State, symbol: Option<char>, to: State, span: Span) {
        let letter = |symbol| Letter::at(self.letters.partition_point(|&other| other < symbol));
        let read = symbol.map(letter).map_or(Read::Lambda, Read::Letter);
        let rule = Rule::on_bottom(from, read, to, &[BOTTOM]);
        self.machine.add_rule(rule, span);
    }
}
