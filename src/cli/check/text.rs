//! Formats the report of `ppda check` as text.

use std::fmt::Write;

use indexmap::IndexSet;

use crate::check::{Audit, Complaint, Determinism, Grade, Report};
use crate::format::{Diagnostic, Loaded, Severity};
use crate::machine::name::count;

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
        let mark = mark(result.grade);
        let line = source.line_of(result.test.span);
        _ = writeln!(out, "{mark}  {}:{line}  {}", source.name, result.summary);
    }
    if let Some(found) = &report.audit {
        out += &audit_text(loaded, found);
    }
    out + &tally(report)
}

fn mark(grade: Grade) -> &'static str {
    match grade {
        Grade::Passed => "pass",
        Grade::Unsettled => "open",
        Grade::Failed => "FAIL",
    }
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
    let mut out = format!("language: {}\n", loaded.claim.phrase(&machine.input));
    for line in audit.grounds(machine) {
        _ = writeln!(out, "  {line}");
    }
    let source = &loaded.source;
    let place = format!("{}:{}", source.name, source.line_of(loaded.claim.span));
    for Complaint { grade, text, .. } in audit.complaints(machine, MOST_PRINTED) {
        _ = writeln!(out, "{}  {place}  {text}", mark(grade));
    }
    if let Some(accepted) = audit.accepted_words() {
        _ = writeln!(out, "  {accepted}");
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
            && printed.insert(&remedy.in_words)
        {
            _ = writeln!(out, "    the check passes after {}", remedy.in_words);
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
