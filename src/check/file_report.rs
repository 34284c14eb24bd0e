//! Collects a file's problems and runs the tests listed in it. Both `ppda check` and the Machine
//! view show the result.

use crate::analysis::evaluate::{Agreement, Detail, Outcome, Verdict, outcomes};
use crate::analysis::{Reach, rows};
use crate::format::diagnostic::{Diagnostic, Severity};
use crate::format::draft::Expectation;
use crate::format::loaded::Loaded;
use crate::format::validate::lint;
use crate::limits::{Budget, Interrupt};
use crate::machine::word::{self, Word};
use crate::machine::{Interval, Machine, NUMBER_WIDTH, Prob};

/// The result of a check. The variants are ordered from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    Passed,
    /// Only bounds on a probability are known, and they neither confirm nor refute the check.
    Unsettled,
    Failed,
}

#[derive(Clone, Debug)]
pub struct TestResult {
    pub test: Expectation,
    pub outcome: Outcome,
    pub grade: Grade,
    /// The result in words: "on 110: accept 3/8", or what was expected and what was found.
    pub summary: String,
}

#[derive(Clone, Debug)]
pub struct FileReport {
    pub problems: Vec<Diagnostic>,
    pub tests: Vec<TestResult>,
}

impl FileReport {
    /// Runs the file's tests and collects its problems. With `Detail::Verdict`, probabilities are
    /// computed only if some test expects a probability.
    pub fn of(loaded: &Loaded, detail: Detail, budget: &Budget) -> Result<Self, Interrupt> {
        let tests = run_tests(loaded, &loaded.machine, detail, budget)?;
        let problems = lint::all_problems(loaded, budget)?;
        Ok(Self { problems, tests })
    }

    pub fn grade(&self) -> Grade {
        let is_fault = |problem: &Diagnostic| problem.severity != Severity::Warning;
        if self.problems.iter().any(is_fault) {
            return Grade::Failed;
        }
        worst(self.tests.iter().map(|test| test.grade))
    }
}

/// Returns whether a changed version of the file's machine has no leak, and passes the file's tests.
pub fn holds_for(loaded: &Loaded, changed: &Machine, budget: &Budget) -> Result<bool, Interrupt> {
    if rows::faults(changed, &Reach::of(changed, budget)?)
        .next()
        .is_some()
    {
        return Ok(false);
    }
    let results = run_tests(loaded, changed, Detail::Verdict, budget)?;
    Ok(results.iter().all(|result| result.grade == Grade::Passed))
}

fn run_tests(
    loaded: &Loaded,
    machine: &Machine,
    mut detail: Detail,
    budget: &Budget,
) -> Result<Vec<TestResult>, Interrupt> {
    let expects_number = |test: &Expectation| test.accept.is_some() || test.reject.is_some();
    if loaded.tests.iter().any(expects_number) {
        detail = Detail::Probabilities;
    }
    let words: Vec<Word> = loaded.tests.iter().map(|test| test.word.clone()).collect();
    let found = outcomes(machine, &words, detail, budget)?;
    let results = loaded.tests.iter().zip(found);
    Ok(results
        .map(|(test, outcome)| judge(loaded, test, outcome))
        .collect())
}

fn worst(grades: impl Iterator<Item = Grade>) -> Grade {
    grades.max().unwrap_or(Grade::Passed)
}

/// The result of one expectation of a test: its `accept`, its `reject` or its `verdict`.
struct Clause {
    grade: Grade,
    text: String,
}

impl Clause {
    fn new(grade: Grade, text: String) -> Self {
        Self { grade, text }
    }
}

fn judge(loaded: &Loaded, test: &Expectation, outcome: Outcome) -> TestResult {
    let mut clauses = Vec::new();
    if let Some(expected) = &test.accept {
        clauses.push(judge_value("accept", expected, &outcome.accepted()));
    }
    if let Some(expected) = &test.reject {
        clauses.push(judge_value("reject", expected, &outcome.rejected()));
    }
    if let Some(expected) = test.verdict {
        clauses.push(judge_verdict(expected, &outcome));
    }
    let grade = worst(clauses.iter().map(|clause| clause.grade));
    let told: Vec<String> = clauses.into_iter().map(|clause| clause.text).collect();
    let word = word::show(&loaded.machine.input, &test.word);
    TestResult {
        test: test.clone(),
        outcome,
        grade,
        summary: format!("on {word}: {}", told.join("; ")),
    }
}

fn judge_value(key: &str, expected: &Prob, found: &Interval) -> Clause {
    let wanted = format!("{key} {}", expected.brief(NUMBER_WIDTH));
    if found.is_point() && found.contains(expected) {
        return Clause::new(Grade::Passed, wanted);
    }
    if !found.is_point() && is_rounded_up_from(expected, found) {
        return Clause::new(Grade::Passed, format!("{wanted}, to within 10^-12"));
    }
    let got = found.brief(NUMBER_WIDTH);
    if found.contains(expected) {
        let text = format!("expected {wanted}, which {got} leaves unsettled");
        return Clause::new(Grade::Unsettled, text);
    }
    Clause::new(Grade::Failed, format!("expected {wanted}, got {got}"))
}

/// Returns whether `expected` is within 10^-12 of both bounds of `found`, and not below the lower
/// bound. A file cannot state an irrational probability exactly, so a test may give it rounded up
/// to twelve or more decimal places.
fn is_rounded_up_from(expected: &Prob, found: &Interval) -> bool {
    let millionth = Prob::new(1, 1_000_000);
    let tolerance = &millionth * &millionth;
    let near = Interval {
        low: expected - &tolerance,
        high: expected + &tolerance,
    };
    *expected >= found.low && near.contains(&found.low) && near.contains(&found.high)
}

fn judge_verdict(expected: Verdict, found: &Outcome) -> Clause {
    match expected.against(found.verdict) {
        Agreement::Equal => Clause::new(Grade::Passed, format!("verdict {expected}")),
        Agreement::Different => {
            let text = format!("expected verdict {expected}, got {}", found.verdict);
            Clause::new(Grade::Failed, text)
        }
        Agreement::Unsettled => {
            let text = format!("expected verdict {expected}, which bounds leave unsettled");
            Clause::new(Grade::Unsettled, text)
        }
    }
}
