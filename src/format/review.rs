//! Everything that `check` and the Machine view say about a file: its problems, and how its tests fare.

use super::{Diagnostic, Loaded, Severity, Span, lint};
use crate::analysis::equivalence::Subject;
use crate::analysis::evaluate::{Agreement, Outcome, Verdict, outcomes};
use crate::limits::{Budget, Interrupt};
use crate::machine::word::{self, Word};
use crate::machine::{Interval, Kind, Prob};

/// One entry of a file's `tests`.
#[derive(Clone, Debug)]
pub struct Expectation {
    pub word: Word,
    pub accept: Option<Prob>,
    pub reject: Option<Prob>,
    pub verdict: Option<Verdict>,
    pub span: Span,
}

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    Passed,
    /// Only bounds are known, and they show neither that it holds nor that it fails.
    Unsettled,
    Failed,
}

#[derive(Clone, Debug)]
pub struct TestResult {
    pub test: Expectation,
    pub outcome: Outcome,
    pub grade: Grade,
    /// "on 110: accept 3/8", or what was expected and what was found.
    pub summary: String,
}

#[derive(Clone, Debug)]
pub struct Review {
    pub problems: Vec<Diagnostic>,
    pub tests: Vec<TestResult>,
}

impl Review {
    pub fn passes(&self) -> bool {
        self.grade() == Grade::Passed
    }

    pub fn of(loaded: &Loaded, budget: &Budget) -> Result<Self, Interrupt> {
        let words: Vec<Word> = loaded.tests.iter().map(|test| test.word.clone()).collect();
        let results = loaded
            .tests
            .iter()
            .zip(outcomes(&loaded.machine, &words, budget)?);
        let tests = results
            .map(|(test, outcome)| judge(loaded, test, outcome))
            .collect();
        Ok(Self {
            problems: lint::all_problems(loaded, budget)?,
            tests,
        })
    }

    pub fn grade(&self) -> Grade {
        if self
            .problems
            .iter()
            .any(|problem| problem.severity != Severity::Warning)
        {
            return Grade::Failed;
        }
        self.tests
            .iter()
            .map(|test| test.grade)
            .max()
            .unwrap_or(Grade::Passed)
    }
}

/// One thing that a test expects, and how it fared.
struct Clause {
    grade: Grade,
    text: String,
}

fn judge(loaded: &Loaded, test: &Expectation, outcome: Outcome) -> TestResult {
    let mut clauses = Vec::new();
    clauses.extend(
        test.accept
            .as_ref()
            .map(|expected| judge_value("accept", expected, &outcome.accepted())),
    );
    clauses.extend(
        test.reject
            .as_ref()
            .map(|expected| judge_value("reject", expected, &outcome.rejected())),
    );
    clauses.extend(
        test.verdict
            .map(|expected| judge_verdict(expected, &outcome)),
    );
    let grade = clauses
        .iter()
        .map(|clause| clause.grade)
        .max()
        .unwrap_or(Grade::Passed);
    let told: Vec<String> = clauses.into_iter().map(|clause| clause.text).collect();
    let summary = format!(
        "on {}: {}",
        word::show(&loaded.machine.input, &test.word),
        told.join("; ")
    );
    TestResult {
        test: test.clone(),
        outcome,
        grade,
        summary,
    }
}

fn judge_value(key: &str, expected: &Prob, found: &Interval) -> Clause {
    const WIDTH: usize = 40;
    let wanted = format!("{key} {}", expected.brief(WIDTH));
    // No fraction in a file equals an irrational value, so such a test asks only for its first digits.
    let tolerance = &Prob::new(1, 1_000_000) * &Prob::new(1, 1_000_000);
    let near = Interval {
        low: expected - &tolerance,
        high: expected + &tolerance,
    };
    let (grade, text) = if found.is_point() && found.contains(expected) {
        (Grade::Passed, wanted)
    } else if !found.is_point()
        && *expected >= found.low
        && near.contains(&found.low)
        && near.contains(&found.high)
    {
        (Grade::Passed, format!("{wanted}, to within 10^-12"))
    } else if found.contains(expected) {
        (
            Grade::Unsettled,
            format!(
                "expected {wanted}, which {} leaves unsettled",
                found.brief(WIDTH)
            ),
        )
    } else {
        (
            Grade::Failed,
            format!("expected {wanted}, got {}", found.brief(WIDTH)),
        )
    };
    Clause { grade, text }
}

fn judge_verdict(expected: Verdict, found: &Outcome) -> Clause {
    let (grade, text) = match expected.against(found.verdict) {
        Agreement::Equal => (Grade::Passed, format!("verdict {expected}")),
        Agreement::Different => (
            Grade::Failed,
            format!("expected verdict {expected}, got {}", found.verdict),
        ),
        Agreement::Unsettled => (
            Grade::Unsettled,
            format!("expected verdict {expected}, which bounds leave unsettled"),
        ),
    };
    Clause { grade, text }
}

impl Loaded {
    /// Probabilities that we made up say nothing about a machine. Those of a deterministic one are its verdicts.
    pub fn subject_against(&self, other: &Self) -> Subject {
        let has_own = |loaded: &Self| {
            !loaded.has_made_up_probabilities && loaded.machine.kind != Kind::Deterministic
        };
        let any_made_up = self.has_made_up_probabilities || other.has_made_up_probabilities;
        if any_made_up && !has_own(self) && !has_own(other) {
            Subject::Verdicts
        } else {
            Subject::Probabilities
        }
    }
}
