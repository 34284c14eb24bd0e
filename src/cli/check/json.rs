//! Formats the report of `ppda check` as JSON.

use serde_json::{Value, json};

use crate::analysis::evaluate::Verdict;
use crate::check::{
    Determinism, Grade, LanguageReport, MOST_DETAILED_WORDS, Report, Suspect, TestResult,
};
use crate::cli::output;
use crate::format::{Annotation, Diagnostic, Loaded, Rejection, Source, Span, TextEdit};
use crate::language::{Trial, Witness, WordGrade};
use crate::machine::formatting::clip;
use crate::machine::{Interval, RuleId, word};

/// A source line quoted in JSON is cut to this many characters, and then to `EXCERPT_WIDTH`
/// columns.
const EXCERPT_CHARACTERS: usize = 400;
const EXCERPT_WIDTH: usize = 300;

/// Returns the report on a file that does not load.
pub fn rejection(rejection: &Rejection) -> Value {
    let problems = problems_json(&rejection.source, &rejection.problems);
    json!({"ok": false, "problems": problems, "tests": []})
}

pub fn report(loaded: &Loaded, report: &Report) -> Value {
    let file_report = &report.file;
    let machine = &loaded.machine;
    let sizes = loaded.complete_sizes();
    json!({
        "ok": report.grade() == Grade::Passed,
        "name": machine.name.raw(),
        "kind": machine.kind.keyword(),
        "endmarkers": machine.endmarkers.keyword(),
                "sizes": output::sizes_json(sizes),
    "grammar": loaded.authored.grammar_summary(),
        "deterministic": determinism_json(loaded, report.determinism),
        "forms": Value::from_iter(report.forms.iter().map(|(form, has)| (form.key(), *has))),
        "problems": problems_json(&loaded.source, &file_report.problems),
        "tests": Value::from_iter(file_report.tests.iter().map(|result| test_json(loaded, result))),
        "language": report.language.as_ref().map(|found| language_json(loaded, found)),
    })
}

fn test_json(loaded: &Loaded, result: &TestResult) -> Value {
    let input = word::spell(&loaded.machine.input, &result.test.word);
    let mut value = output::outcome_json(&input, &result.outcome);
    value["line"] = loaded.source.line_of(result.test.span).into();
    value["passed"] = (result.grade == Grade::Passed).into();
    if result.grade == Grade::Unsettled {
        value["unsettled"] = true.into();
    }
    value["message"] = result.summary.clone().into();
    value
}

fn problems_json(source: &Source, problems: &[Diagnostic]) -> Value {
    problems
        .iter()
        .map(|problem| problem_json(source, problem))
        .collect()
}

fn problem_json(source: &Source, problem: &Diagnostic) -> Value {
    let places = problem.places.iter().map(|place| place_json(source, place));
    json!({
        "severity": problem.label(),
        "code": problem.code.name(),
        "message": problem.message,
        "line": problem.span().map(|span| source.line_of(span)),
        "column": problem.span().map(|span| source.column_of(span)),
        "excerpt": problem.span().map(|span| excerpt(source, span)),
        "places": Value::from_iter(places),
        "notes": problem.notes,
        "help": problem.help,
        "fix": problem.fix.as_ref().map(|fix| fix_json(source, fix)),
        "witness": problem.witness.as_deref().map(|(_, typed)| typed),
    })
}

fn place_json(source: &Source, place: &Annotation) -> Value {
    json!({
        "line": source.line_of(place.span),
        "column": source.column_of(place.span),
        "excerpt": excerpt(source, place.span),
        "remark": place.remark,
    })
}

fn fix_json(source: &Source, fix: &TextEdit) -> Value {
    json!({
        "line": source.line_of(fix.span),
        "column": source.column_of(fix.span),
        "old": source.text[fix.span.range()],
        "new": fix.replacement,
    })
}

fn excerpt(source: &Source, span: Span) -> String {
    let line = source.line(source.line_of(span));
    let beginning: String = line.chars().take(EXCERPT_CHARACTERS).collect();
    clip(&beginning, EXCERPT_WIDTH)
}

fn determinism_json(loaded: &Loaded, determinism: Determinism) -> Value {
    let holds = match determinism {
        Determinism::Holds | Determinism::HoldsButForWeights => Some(true),
        Determinism::Rivals(_) | Determinism::Coin(_) => Some(false),
        Determinism::Unsettled => None,
    };
    let rule_json =
        |&id: &RuleId| json!({"line": loaded.line_of(id), "rule": loaded.rule_as_written(id)});
    json!({"holds": holds, "rules": Value::from_iter(determinism.rules().iter().map(rule_json))})
}

fn language_json(loaded: &Loaded, language_report: &LanguageReport) -> Value {
    let word_report = &language_report.word_report;
    let wrong = word_report.wrong_trials.iter().take(MOST_DETAILED_WORDS);
    let mut value = json!({
        "ok": word_report.grade() == WordGrade::Right,
        "proved": word_report.is_proved(),
        "why_not_proved": language_report.why_not_proved(),
        "accepts": language_report.accepts,
        "up_to": word_report.up_to,
        "words": word_report.words,
        "longer": word_report.further_words,
        "error": null,
        "witness": word::typed(&loaded.machine.input, &word_report.witness),
        "bound": language_report.goal.bound.as_ref().map(ToString::to_string),
        "wrong_verdicts": word_report.wrong_verdicts,
        "broken_bounds": word_report.broken_bounds,
        "unsettled": word_report.unsettled,
        "wrong": Value::from_iter(wrong.map(|trial| trial_json(loaded, language_report, trial))),
        "too_long": Value::from_iter(word_report.unconfirmed.iter().map(|witness| witness_json(loaded, language_report, witness))),
        "culprits": Value::from_iter(language_report.suspects.iter().map(|suspect| suspect_json(loaded, suspect))),
    });
    put_error(&mut value, &word_report.error);
    value
}

fn trial_json(loaded: &Loaded, language_report: &LanguageReport, trial: &Trial) -> Value {
    let input = word::typed(&loaded.machine.input, &trial.word);
    let mut value = output::outcome_json(&input, &trial.outcome);
    let is_known = trial.expected != Verdict::Unknown;
    value["member"] = is_known.then_some(trial.expected == Verdict::Accept).into();
    put_error(&mut value, &trial.error);
    value["message"] = language_report.complaint(&loaded.machine, trial).into();
    value
}

fn witness_json(loaded: &Loaded, language_report: &LanguageReport, witness: &Witness) -> Value {
    json!({
        "input": witness.word.show(&loaded.machine.input),
        "member": witness.label.is_member,
        "error": witness.label.error().to_string(),
        "message": language_report.unconfirmed_complaint(&loaded.machine, witness),
    })
}

fn suspect_json(loaded: &Loaded, suspect: &Suspect) -> Value {
    let fix = suspect.fix.as_ref();
    json!({
        "line": suspect.line,
        "place": suspect.rule.and_then(|rule| loaded.place_of(rule)),
        "message": suspect.grounds,
        "mend": fix.and_then(|fix| fix.replacement.as_ref()),
        "suspect": suspect.text,
        "missing": suspect.rule.is_none(),
        "advice": fix.map(|fix| fix.replacement.as_ref().unwrap_or(&fix.in_words)),
    })
}

fn put_error(value: &mut Value, error: &Interval) {
    value["error"] = error.low.to_string().into();
    if !error.is_point() {
        value["error_max"] = error.high.to_string().into();
    }
}
