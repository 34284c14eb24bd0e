//! A machine that can run, and its ties to the file.

use std::sync::Arc;

use super::authored::Authored;
use super::claim::Claim;
use super::diagnostic::Diagnostic;
use super::draft::Expectation;
use super::file_format::FileFormat;
use super::source::{Source, Span};
use crate::analysis::Reach;
use crate::analysis::equivalence::Subject;
use crate::machine::{Kind, Machine, RuleId, State};

#[derive(Debug)]
pub struct Loaded {
    pub source: Arc<Source>,
    /// With the rules that `otherwise: reject` adds.
    pub machine: Arc<Machine>,
    pub reach: Arc<Reach>,
    /// The machine as its author drew it.
    pub authored: Authored,
    /// Without endmarkers, the state that `otherwise: reject` adds.
    pub sink: Option<State>,
    pub tests: Vec<Expectation>,
    pub claim: Claim,
    /// Leaks and warnings, the likeliest cause of a surprise first. `Review` finds more.
    pub problems: Vec<Diagnostic>,
    /// Whether it is nondeterministic and gives no probabilities, so that its choices were shared
    /// evenly.
    pub has_made_up_probabilities: bool,
    pub(super) format: &'static FileFormat,
    /// Without the rules that `otherwise: reject` adds.
    pub(super) written: Arc<Machine>,
    pub(super) rule_spans: Vec<Option<Span>>,
    pub(super) state_spans: Vec<Option<Span>>,
    pub(super) otherwise_reject: bool,
    /// Whether sharing the choices of `written` evenly gives its probabilities again.
    pub(super) shares_evenly: bool,
}

impl Loaded {
    /// Where a rule was written; `None` if `otherwise: reject` added it.
    pub fn span_of(&self, rule: RuleId) -> Option<Span> {
        self.rule_spans[rule.index()]
    }

    pub fn line_of(&self, rule: RuleId) -> Option<usize> {
        self.span_of(rule).map(|span| self.source.line_of(span))
    }

    pub(super) fn state_span(&self, state: State) -> Option<Span> {
        self.state_spans.get(state.index()).copied().flatten()
    }

    /// Probabilities that we made up say nothing about a machine, so against another that stands
    /// for a language only the verdicts count.
    pub fn subject_against(&self, other: &Self) -> Subject {
        let any_made_up = self.has_made_up_probabilities || other.has_made_up_probabilities;
        let kinds = [self.machine.kind, other.machine.kind];
        if any_made_up && !kinds.contains(&Kind::Probabilistic) {
            Subject::Verdicts
        } else {
            Subject::Probabilities
        }
    }
}
