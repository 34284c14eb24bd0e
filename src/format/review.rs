//! Everything that `check` and the Machine view say about a file: its problems, and how its tests fare.

use super::{Diagnostic, Loaded, Severity, Span, lint};
use crate::analysis::evaluate::{Outcome, Verdict, outcomes};
use crate::limits::{Budget, Interrupt};
use crate::machine::Prob;
use crate::machine::word::{self, Word};

/// One entry of a file's `tests`.
#[derive(Clone, Debug)]
pub struct Expectation {
    pub word: Word,
    pub accept: Option<Prob>,
    pub reject: Option<Prob>,
    pub verdict: Option<Verdict>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct TestResult {
    pub test: Expectation,
    pub outcome: Outcome,
    pub passed: bool,
    /// "on 110: accept 3/8", or what was expected and what was found.
    pub summary: String,
}

#[derive(Clone, Debug)]
pub struct Review {
    pub problems: Vec<Diagnostic>,
    pub tests: Vec<TestResult>,
}

impl Review {
    pub fn of(loaded: &Loaded, budget: &Budget) -> Result<Self, Interrupt> {
        let words: Vec<Word> = loaded.tests.iter().map(|test| test.word.clone()).collect();
        let results = loaded.tests.iter().zip(outcomes(&loaded.machine, &words, budget)?);
        let tests = results.map(|(test, outcome)| judge(loaded, test, outcome)).collect();
        Ok(Self { problems: lint::all_problems(loaded, budget)?, tests })
    }

    pub fn passes(&self) -> bool {
        self.tests.iter().all(|test| test.passed)
            && self.problems.iter().all(|problem| problem.severity == Severity::Warning)
    }
}

fn judge(loaded: &Loaded, test: &Expectation, outcome: Outcome) -> TestResult {
    // Where only a bound is known, a value passes if the bound is as near to it as bounds are promised to be.
    let slack = outcome.slack();
    let mut clauses = Vec::new();
    for (key, expected, found) in [("accept", &test.accept, &outcome.accept), ("reject", &test.reject, &outcome.reject)]
    {
        clauses.extend(expected.as_ref().map(|expected| {
            (
                format!("{key} {}", expected.brief(40)),
                outcome.figure(found, 40),
                found <= expected && (expected - found) <= slack,
            )
        }));
    }
    clauses.extend(
        test.verdict
            .map(|verdict| (format!("verdict {verdict}"), outcome.verdict.to_string(), verdict == outcome.verdict)),
    );
    let passed = clauses.iter().all(|(.., holds)| *holds);
    let tell = |(expected, found, holds): (String, String, bool)| {
        if holds { expected } else { format!("expected {expected}, got {found}") }
    };
    let told: Vec<String> = clauses.into_iter().map(tell).collect();
    let summary = format!("on {}: {}", word::show(&loaded.machine.input, &test.word), told.join("; "));
    TestResult { test: test.clone(), outcome, passed, summary }
}
