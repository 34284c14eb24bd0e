//! Formats the report of `ppda check` as text.

use std::fmt::Write;

use indexmap::IndexSet;

use crate::check::{Complaint, Determinism, Grade, LanguageReport, Report};
use crate::format::{Diagnostic, Loaded, Severity};
use crate::machine::formatting::count;

/// The greatest number of wrong words to list.
const MOST_PRINTED: usize = 5;

pub fn report(loaded: &Loaded, report: &Report) -> String {
    let file_report = &report.file;
    let machine = &loaded.machine;
    let source = &loaded.source;
    let mut out = String::new();
    for problem in &file_report.problems {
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
    for result in &file_report.tests {
        let mark = mark(result.grade);
        let line = source.line_of(result.test.span);
        _ = writeln!(out, "{mark}  {}:{line}  {}", source.name, result.summary);
    }
    if let Some(found) = &report.language {
        out += &language_text(loaded, found);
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

fn language_text(loaded: &Loaded, language_report: &LanguageReport) -> String {
    let machine = &loaded.machine;
    let mut out = format!("language: {}\n", loaded.claim.phrase(&machine.input));
    for line in language_report.grounds(machine) {
        _ = writeln!(out, "  {line}");
    }
    let source = &loaded.source;
    let place = format!("{}:{}", source.name, source.line_of(loaded.claim.span));
    for Complaint { grade, text, .. } in language_report.complaints(machine, MOST_PRINTED) {
        _ = writeln!(out, "{}  {place}  {text}", mark(grade));
    }
    if let Some(accepted) = language_report.accepted_words() {
        _ = writeln!(out, "  {accepted}");
    }
    if !language_report.suspects.is_empty() {
        out += "the suspect lines, judged by the shortest wrong and right words:\n";
    }
    // Several suspects can share one fix, which is printed once.
    let mut printed = IndexSet::new();
    for suspect in &language_report.suspects {
        _ = writeln!(
            out,
            "  {}\n    {}",
            suspect.headline(loaded),
            suspect.grounds
        );
        if let Some(fix) = &suspect.fix
            && printed.insert(&fix.in_words)
        {
            _ = writeln!(out, "    the check passes after {}", fix.in_words);
        }
    }
    out
}

fn tally(report: &Report) -> String {
    let file_report = &report.file;
    let verdict = match report.grade() {
        Grade::Passed => "ok",
        Grade::Unsettled => "unsettled",
        Grade::Failed => "failed",
    };
    let problems = |severity| {
        file_report
            .problems
            .iter()
            .filter(|problem| problem.severity == severity)
            .count()
    };
    let leaks = count(problems(Severity::Leak), "leak");
    let warnings = count(problems(Severity::Warning), "warning");
    let passed = file_report
        .tests
        .iter()
        .filter(|result| result.grade == Grade::Passed)
        .count();
    let mut text = format!("{verdict}: {leaks}, {warnings}");
    if !file_report.tests.is_empty() {
        _ = write!(
            text,
            ", {passed} of {} passed",
            count(file_report.tests.len(), "test")
        );
    }
    if let Some(language_report) = &report.language {
        _ = write!(text, ", {}", language_report.tally());
    }
    text + "\n"
}
