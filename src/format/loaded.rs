//! A machine that can run, and its ties to the file.

use std::sync::{Arc, OnceLock};

use super::authored::Authored;
use super::claim::Claim;
use super::diagnostic::Diagnostic;
use super::draft::Expectation;
use super::file_format::FileFormat;
use super::source::{Source, Span};
use crate::analysis::equivalence::Subject;
use crate::analysis::evaluate::Detail;
use crate::analysis::forms::Form;
use crate::analysis::{Completion, Reach};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Kind, Machine, RuleId, Sizes, State};

#[derive(Debug)]
pub struct Loaded {
    pub source: Arc<Source>,
    pub machine: Arc<Machine>,
    pub reach: Arc<Reach>,
    /// The machine as its author drew it.
    pub authored: Authored,
    pub tests: Vec<Expectation>,
    pub claim: Claim,
    /// Leaks and warnings, the likeliest cause of a surprise first. `Review` finds more.
    pub problems: Vec<Diagnostic>,
    /// Whether it is nondeterministic and gives no probabilities, so that its choices were shared
    /// evenly.
    pub has_uniform_weights: bool,
    pub format: &'static FileFormat,
    pub(super) completion: OnceLock<Option<Completion>>,
    pub(super) rule_spans: Vec<Span>,
    pub(super) state_spans: Vec<Option<Span>>,
    /// Whether sharing the choices of `machine` evenly gives its probabilities again.
    pub(super) uniform_weights: bool,
}

impl Loaded {
    /// The rules that `otherwise: reject` stands for, if there are any.
    pub fn completion(&self) -> Option<&Completion> {
        let of_machine = || Completion::of(&self.machine, &self.reach);
        self.completion.get_or_init(of_machine).as_ref()
    }

    /// The sizes as the paper counts them, with all that `otherwise: reject` stands for.
    pub fn complete_sizes(&self) -> Sizes {
        let completion = self.completion();
        completion.map_or_else(|| self.machine.sizes(), Completion::sizes)
    }

    /// The normal forms of the complete machine, each with whether it holds.
    pub fn forms(&self, budget: &Budget) -> Result<Vec<(Form, bool)>, Interrupt> {
        let Some(completion) = self.completion() else {
            return Ok(Form::survey(&self.machine, &self.reach));
        };
        let sample = completion.sample();
        Ok(Form::survey(&sample, &Reach::of(&sample, budget)?))
    }

    /// Whether a person is shown probabilities, or only verdicts. This is the one rule for commands
    /// and screens. A deterministic machine's probabilities say nothing more than its verdicts, and
    /// uniform weights are not the user's.
    pub fn shows_probabilities(&self) -> bool {
        self.machine.kind != Kind::Deterministic && !self.has_uniform_weights
    }

    /// What must be computed of a run in order to show it.
    pub fn detail(&self) -> Detail {
        if self.shows_probabilities() {
            Detail::Probabilities
        } else {
            Detail::Verdict
        }
    }

    /// The rule of the file that a rule of the complete machine is, or copies. It is `None` for a
    /// rule that `otherwise: reject` stands for.
    pub fn written_rule(&self, rule: RuleId) -> Option<RuleId> {
        if rule.index() < self.rule_spans.len() {
            return Some(rule);
        }
        self.completion()?.original(rule)
    }

    /// Where a rule of the complete machine was written, if it was.
    pub fn span_of(&self, rule: RuleId) -> Option<Span> {
        Some(self.rule_spans[self.written_rule(rule)?.index()])
    }

    /// The rule, or the production or transition that it is part of.
    pub fn rule_as_written(&self, id: RuleId) -> String {
        let machine = &self.machine;
        let Some(transition) = self.authored.transition_of(id) else {
            return machine.rule_text(machine.rule(id));
        };
        if self.authored.is_grammar() {
            return transition.label.clone();
        }
        let from = machine.state_name(transition.from);
        let to = machine.state_name(transition.to);
        format!("{from} → {to} on {}", transition.label)
    }

    pub fn line_of(&self, rule: RuleId) -> Option<usize> {
        self.span_of(rule).map(|span| self.source.line_of(span))
    }

    pub fn state_span(&self, state: State) -> Option<Span> {
        self.state_spans.get(state.index()).copied().flatten()
    }

    /// Probabilities that we made up say nothing about a machine, so against another that stands
    /// for a language only the verdicts count.
    pub fn subject_against(&self, other: &Self) -> Subject {
        let any_made_up = self.has_uniform_weights || other.has_uniform_weights;
        let kinds = [self.machine.kind, other.machine.kind];
        if any_made_up && !kinds.contains(&Kind::Probabilistic) {
            Subject::Verdicts
        } else {
            Subject::Probabilities
        }
    }
}
