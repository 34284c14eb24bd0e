//! Files: reading YAML and JFLAP, saying what is wrong with them, and writing YAML.

mod accepts_nothing;
mod bare_sign;
mod diagnostic;
mod equal_rules;
pub mod fields;
mod finish;
pub mod gallery;
mod jflap;
mod lint;
mod number;
mod read;
mod review;
mod rules;
pub mod save;
mod source;
#[cfg(test)]
mod tests;
pub mod warnings;
pub mod write;
pub mod yaml;

use std::sync::Arc;

pub use diagnostic::{Diagnostic, Fix, Rejection, Severity, nearest, quoted};
pub use gallery::Origin;
pub use jflap::{AcceptBy, recognises as is_jflap};
pub use review::{Expectation, Grade, Review, TestResult};
pub use source::{Source, Span};

use crate::analysis::Reach;
use crate::limits::Budget;
use crate::machine::{Machine, Parts, RuleId, State};

/// The JSON Schema of machine files.
pub const SCHEMA: &str = include_str!("../../docs/machine.schema.json");

/// A machine as a reader found it, before its rows are looked at.
struct Draft {
    parts: Parts,
    rule_spans: Vec<Span>,
    state_spans: Vec<Option<Span>>,
    otherwise_reject: bool,
    /// Whether it is nondeterministic and gives no probabilities of its own.
    shares_evenly: bool,
    tests: Vec<Expectation>,
}

/// A machine that can run, and its ties to the file.
#[derive(Debug)]
pub struct Loaded {
    pub source: Arc<Source>,
    /// With the rules that `otherwise: reject` adds.
    pub machine: Arc<Machine>,
    pub reach: Arc<Reach>,
    /// Without endmarkers, the state that `otherwise: reject` adds.
    pub sink: Option<State>,
    pub tests: Vec<Expectation>,
    pub is_jflap: bool,
    /// Leaks and warnings, the likeliest cause of a surprise first. `Review` finds more.
    pub problems: Vec<Diagnostic>,
    /// Whether it is nondeterministic and gives no probabilities, so that its choices were shared evenly.
    pub has_made_up_probabilities: bool,
    written: Arc<Machine>,
    rule_spans: Vec<Option<Span>>,
    state_spans: Vec<Option<Span>>,
    otherwise_reject: bool,
    shares_evenly: bool,
}

impl Loaded {
    /// Where a rule was written; `None` if `otherwise: reject` added it.
    pub fn span_of(&self, rule: RuleId) -> Option<Span> {
        self.rule_spans[rule.index()]
    }

    pub fn line_of(&self, rule: RuleId) -> Option<usize> {
        self.span_of(rule).map(|span| self.source.line_of(span))
    }

    fn state_span(&self, state: State) -> Option<Span> {
        self.state_spans.get(state.index()).copied().flatten()
    }
}

/// What a user says about a file that the file cannot say itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReadOptions {
    pub accept_by: Option<AcceptBy>,
}

/// Reads a machine in either format.
pub fn load(
    source: &Arc<Source>,
    options: ReadOptions,
    budget: &Budget,
) -> Result<Loaded, Rejection> {
    let mut problems = fields::Problems::default();
    if let Some(problem) = warnings::of_encoding(source) {
        problems.add(problem);
    }
    let draft = if jflap::recognises(source) {
        jflap::machine(
            source,
            options.accept_by.unwrap_or_default(),
            budget,
            &mut problems,
        )
    } else {
        if options.accept_by.is_some() {
            problems.add(warnings::of_accept_by());
        }
        let root = yaml::parse(source, budget)
            .map_err(|problem| problems.add(*problem))
            .ok();
        root.and_then(|root| read::machine(source, &root, budget, &mut problems))
    };
    let whole = problems.errors == 0;
    let loaded = draft.map(|draft| finish::finish(source, draft, budget, &mut problems));
    let Some(mut loaded) = loaded.and_then(|loaded| {
        loaded
            .map_err(|interrupt| problems.add(interrupt.into()))
            .ok()
    }) else {
        return Err(Rejection::new(source, problems.list));
    };
    loaded.problems = problems.list;
    // Rules that were dropped for their errors may be the ones that accept.
    if whole {
        loaded.problems.extend(accepts_nothing::warning(&loaded));
    }
    diagnostic::sort(&mut loaded.problems);
    if problems.errors == 0 {
        return Ok(loaded);
    }
    let with_warnings = whole
        .then(|| lint::all_problems(&loaded, budget).ok())
        .flatten();
    Err(Rejection::new(
        source,
        with_warnings.unwrap_or(loaded.problems),
    ))
}
