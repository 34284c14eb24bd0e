//! What `ppda check` prints about a file's `language` and `error`.

use std::fmt::Write;

use serde_json::{Value, json};

use super::output;
use crate::analysis::evaluate::Verdict;
use crate::check::{Audit, Suspect};
use crate::format::Loaded;
use crate::language::{Finding, Trial};
use crate::machine::{Interval, Kind, NUMBER_WIDTH, word};

/// The wrong words that are listed for a person, and for a program.
const MOST_PRINTED: usize = 5;
pub const MOST_IN_JSON: usize = 20;

pub fn text(loaded: &Loaded, audit: &Audit) -> String {
    let machine = &loaded.machine;
    let survey = &audit.survey;
    let mut out = format!("language: {}\n", loaded.claim.phrase(&machine.input));
    _ = writeln!(out, "  tried {}", audit.coverage());
    // A nondeterministic machine has only verdicts.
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
        out += "the likeliest culprits, by the shortest wrong and right words:\n";
    }
    for suspect in &audit.suspects {
        let rule = machine.rule_text(machine.rule(suspect.rule));
        _ = writeln!(out, "  line {}: {rule}", suspect.line);
        _ = writeln!(out, "    {}", suspect.grounds);
        if let Some(fix) = &suspect.fix {
            _ = writeln!(out, "    all of them come right with {fix}");
        }
    }
    out
}

pub fn json(loaded: &Loaded, audit: &Audit) -> Value {
    let survey = &audit.survey;
    let wrong = survey.wrong_trials.iter().take(MOST_IN_JSON);
    let mut value = json!({
        "ok": survey.finding() == Finding::Right,
        "up_to": survey.up_to,
        "words": survey.words,
        "longer": survey.longer_words,
        "error": null,
        "witness": word::spell(&loaded.machine.input, &survey.witness),
        "bound": audit.goal.bound.as_ref().map(ToString::to_string),
        "wrong_verdicts": survey.wrong_verdicts,
        "broken_bounds": survey.broken_bounds,
        "unsettled": survey.unsettled,
        "wrong": Value::from_iter(wrong.map(|trial| trial_json(loaded, audit, trial))),
        "culprits": Value::from_iter(audit.suspects.iter().map(suspect_json)),
    });
    put_error(&mut value, &survey.error);
    value
}

fn trial_json(loaded: &Loaded, audit: &Audit, trial: &Trial) -> Value {
    let input = word::spell(&loaded.machine.input, &trial.word);
    let mut value = output::outcome_json(&input, &trial.outcome);
    let is_known = trial.expected != Verdict::Unknown;
    value["member"] = is_known.then_some(trial.expected == Verdict::Accept).into();
    put_error(&mut value, &trial.error);
    value["message"] = audit.complaint(&loaded.machine, trial).into();
    value
}

fn suspect_json(suspect: &Suspect) -> Value {
    json!({"line": suspect.line, "message": suspect.grounds, "mend": suspect.fix})
}

fn put_error(value: &mut Value, error: &Interval) {
    value["error"] = error.low.to_string().into();
    if !error.is_point() {
        value["error_max"] = error.high.to_string().into();
    }
}
