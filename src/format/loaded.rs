//! A machine that has loaded successfully, with the links from its rules and states back to its
//! file.

use std::sync::{Arc, OnceLock};

use super::assignment::Assignment;
use super::authored::Authored;
use super::claim::Claim;
use super::diagnostic::Diagnostic;
use super::draft::Expectation;
use super::file_format::FileFormat;
use super::instances::Instances;
use super::options::ReadOptions;
use super::source::{Source, Span};
use crate::analysis::equivalence::Subject;
use crate::analysis::evaluate::Detail;
use crate::analysis::forms::Form;
use crate::analysis::{Completion, Reach};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Kind, Machine, Name, RuleId, Sizes, State};

#[derive(Debug)]
pub struct Loaded {
    pub source: Arc<Source>,
    pub machine: Arc<Machine>,
    pub reach: Arc<Reach>,
    /// The machine as its author drew it.
    pub authored: Authored,
    pub tests: Vec<Expectation>,
    pub claim: Claim,
    /// Leaks and warnings, sorted so that those most likely to explain an unexpected verdict come
    /// first. `FileReport` adds further warnings.
    pub problems: Vec<Diagnostic>,
    /// Whether the machine is nondeterministic and its file gives no probabilities, so that its
    /// rules were given uniform weights.
    pub has_uniform_weights: bool,
    pub format: &'static FileFormat,
    /// The options with which the file was read.
    pub options: ReadOptions,
    /// The values of the file's parameters, with any overrides from `options` applied.
    pub parameters: Assignment,
    pub(super) instances: Instances,
    pub(super) completion: OnceLock<Option<Completion>>,
    pub(super) rule_spans: Vec<Span>,
    pub(super) state_spans: Vec<Option<Span>>,
    /// Whether assigning uniform weights to `machine` reproduces its probabilities, so that a
    /// written copy can omit them. It is false if equal rules were merged.
    pub(super) can_omit_probabilities: bool,
}

impl Loaded {
    /// Returns the rules that `otherwise: reject` stands for, if there are any. The machine with
    /// these rules added is called the *complete machine*.
    pub fn completion(&self) -> Option<&Completion> {
        let of_machine = || Completion::of(&self.machine, &self.reach);
        self.completion.get_or_init(of_machine).as_ref()
    }

    /// Appends to the input alphabet those of `letters` that it lacks. The machine has no rule for
    /// the new letters, and rejects when it meets one.
    pub fn add_letters(&mut self, letters: &[Name]) {
        let mut parts = self.machine.parts().clone();
        parts.input.extend(
            letters
                .iter()
                .filter(|letter| !self.machine.input.contains(letter))
                .cloned(),
        );
        if parts.input.len() > self.machine.input.len() {
            parts.otherwise_reject = true;
            self.machine = Arc::new(Machine::new(parts));
            self.completion = OnceLock::new();
        }
    }

    /// Returns the sizes of the complete machine, which are the sizes that the paper counts.
    pub fn complete_sizes(&self) -> Sizes {
        let completion = self.completion();
        completion.map_or_else(|| self.machine.sizes(), Completion::sizes)
    }

    /// Returns each normal form, with whether the complete machine has it.
    pub fn forms(&self, budget: &Budget) -> Result<Vec<(Form, bool)>, Interrupt> {
        let Some(completion) = self.completion() else {
            return Ok(Form::all_of(&self.machine, &self.reach));
        };
        let sample = completion.sample();
        Ok(Form::all_of(&sample, &Reach::of(&sample, budget)?))
    }

    /// Returns whether the commands and screens show probabilities, or only verdicts. A
    /// deterministic machine's probabilities say no more than its verdicts, and uniform weights
    /// were not chosen by the user.
    pub fn shows_probabilities(&self) -> bool {
        self.machine.kind != Kind::Deterministic && !self.has_uniform_weights
    }

    /// Returns how much must be computed to show an outcome: probabilities, or only the verdict.
    pub fn detail(&self) -> Detail {
        if self.shows_probabilities() {
            Detail::Probabilities
        } else {
            Detail::Verdict
        }
    }

    /// Maps a rule of the complete machine (see `completion`) to the rule of the file that it comes
    /// from. Returns `None` for a rule that only `otherwise: reject` adds.
    pub fn written_rule(&self, rule: RuleId) -> Option<RuleId> {
        if rule.index() < self.rule_spans.len() {
            return Some(rule);
        }
        self.completion()?.original(rule)
    }

    /// Returns where a rule was written, or `None` if only `otherwise: reject` adds it.
    pub fn span_of(&self, rule: RuleId) -> Option<Span> {
        Some(self.rule_spans[self.written_rule(rule)?.index()])
    }

    /// Returns the text of a rule, or of the production or transition that the rule is part of.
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

    /// Returns where a rule was written, as "line 6", or as "line 6, k = 3" if a loop made it.
    pub fn place_of(&self, rule: RuleId) -> Option<String> {
        let line = self.source.line_of(self.span_of(rule)?);
        Some(
            self.instance_of(rule)
                .map_or_else(|| format!("line {line}"), String::from),
        )
    }

    /// Returns a text such as "line 6, k = 3" if a loop made the rule.
    pub(crate) fn instance_of(&self, rule: RuleId) -> Option<&str> {
        self.instances.name(self.span_of(rule)?)
    }

    /// Returns whether the file has parameters or loops.
    pub fn is_family(&self) -> bool {
        !self.parameters.is_empty() || self.rule_spans.iter().any(|span| span.instance > 0)
    }

    pub fn state_span(&self, state: State) -> Option<Span> {
        self.state_spans.get(state.index()).copied().flatten()
    }

    /// Decides whether to compare two machines by probabilities or only by verdicts. Uniform
    /// weights are arbitrary, so only verdicts count if either machine has them and neither is
    /// probabilistic.
    pub fn subject_against(&self, other: &Self) -> Subject {
        let any_is_uniform = self.has_uniform_weights || other.has_uniform_weights;
        let kinds = [self.machine.kind, other.machine.kind];
        if any_is_uniform && !kinds.contains(&Kind::Probabilistic) {
            Subject::Verdicts
        } else {
            Subject::Probabilities
        }
    }
}
