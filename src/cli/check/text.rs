//! Formats the report of `ppda check` as text.

use std::fmt::Write;

use indexmap::IndexSet;

use crate::check::{Audit, Determinism, Grade, Report};
use crate::format::{Diagnostic, Loaded, Severity};
use crate::machine::name::count;
use crate::machine::{Kind, NUMBER_WIDTH, word};

/// The greatest number of wrong words to list.
const MOST_PRINTED: usize = 5;

pub fn report(loaded: &Loaded, report: &Report) -> String {
    let review = &report.review;
    let machine = &loaded.machine;
    let source = &loaded.source;
    let mut out = String::new();
    for problem in &review.problems {
        out += &problem.render(source, Diagnostic::PRINTED_WIDTH);
        out += "\n\n";
    }
    let kind = machine.kind.keyword();
    let endmarkers = machine.endmarkers.phrase();
    _ = writeln!(out, "{}: {kind}, {endmarkers}", machine.name);
    if let Some(summary) = loaded.authored.grammar_summary() {
        _ = writeln!(out, "read with {summary}");
    }
    _ = writeln!(out, "{}", machine.sizes());
    out += &determinism_text(loaded, report.determinism);
    let held = report.forms.iter().filter(|(_, has)| *has);
    let held: Vec<&str> = held.map(|(form, _)| form.phrase()).collect();
    if !held.is_empty() {
        _ = writeln!(out, "normal forms: {}", held.join("; "));
    }
    for result in &review.tests {
        let mark = match result.grade {
            Grade::Passed => "pass",
            Grade::Unsettled => "open",
            Grade::Failed => "FAIL",
        };
        let line = source.line_of(result.test.span);
        _ = writeln!(out, "{mark}  {}:{line}  {}", source.name, result.summary);
    }
    if let Some(found) = &report.audit {
        out += &audit_text(loaded, found);
    }
    out + &tally(report)
}

/// Says whether the machine is deterministic, and if it is not, lists the rules that show this.
fn determinism_text(loaded: &Loaded, determinism: Determinism) -> String {
    let mut out = match determinism {
        Determinism::Holds => "it is deterministic\n",
        Determinism::HoldsButForWeights => {
            "its rules are deterministic, though in an accepting state a path may either stop or make a λ-move\n"
        }
        Determinism::Rivals(_) => "it makes choices, as between these:\n",
        Determinism::Coin(_) => "it tosses coins, as here:\n",
        Determinism::Unsettled => {
            "whether it is deterministic is unsettled: too many transitions begin alike\n"
        }
    }
    .to_owned();
    for &id in determinism.rules() {
        let place = loaded.place_of(id).unwrap_or_default();
        _ = writeln!(out, "  {place}: {}", loaded.rule_as_written(id));
    }
    out
}

fn audit_text(loaded: &Loaded, audit: &Audit) -> String {
    let machine = &loaded.machine;
    let survey = &audit.survey;
    let mut out = format!("language: {}\n", loaded.claim.phrase(&machine.input));
    _ = writeln!(out, "  tried {}", audit.coverage());
    // The size of the error is not printed for a nondeterministic machine, where only verdicts
    // count.
    if survey.error.high.is_zero() {
        out += "  no error on any of them\n";
    } else if machine.kind != Kind::Nondeterministic {
        let error = survey.error.brief(NUMBER_WIDTH);
        let word = word::show(&machine.input, &survey.witness);
        _ = writeln!(out, "  the largest error among them is {error}, on {word}");
    }
    let source = &loaded.source;
    let place = format!("{}:{}", source.name, source.line_of(loaded.claim.span));
    for trial in survey.wrong_trials.iter().take(MOST_PRINTED) {
        _ = writeln!(out, "FAIL  {place}  {}", audit.complaint(machine, trial));
    }
    if let Some(trial) = survey.unsettled_trials.first() {
        _ = writeln!(out, "open  {place}  {}", audit.complaint(machine, trial));
    }
    if !audit.suspects.is_empty() {
        out += "the suspect lines, judged by the shortest wrong and right words:\n";
    }
    // Several suspects can share one remedy, which is printed once.
    let mut printed = IndexSet::new();
    for suspect in &audit.suspects {
        _ = writeln!(
            out,
            "  {}\n    {}",
            suspect.headline(loaded),
            suspect.grounds
        );
        if let Some(remedy) = &suspect.remedy
            && printed.insert(&remedy.advice)
        {
            _ = writeln!(out, "    every wrong word is fixed by {}", remedy.advice);
        }
    }
    out
}

fn tally(report: &Report) -> String {
    let review = &report.review;
    let verdict = match report.grade() {
        Grade::Passed => "ok",
        Grade::Unsettled => "unsettled",
        Grade::Failed => "failed",
    };
    let problems = |severity| {
        review
            .problems
            .iter()
            .filter(|problem| problem.severity == severity)
            .count()
    };
    let leaks = count(problems(Severity::Leak), "leak");
    let warnings = count(problems(Severity::Warning), "warning");
    let passed = review
        .tests
        .iter()
        .filter(|result| result.grade == Grade::Passed)
        .count();
    let mut text = format!("{verdict}: {leaks}, {warnings}");
    if !review.tests.is_empty() {
        _ = write!(
            text,
            ", {passed} of {} passed",
            count(review.tests.len(), "test")
        );
    }
    if let Some(audit) = &report.audit {
        _ = write!(text, ", {}", audit.tally());
    }
    text + "\n"
}
