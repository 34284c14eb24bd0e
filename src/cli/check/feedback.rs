//! Writes a short text for the author of an answer, in that author's own notation.

use std::fmt::Write;

use indexmap::IndexSet;

use crate::analysis::evaluate::Verdict;
use crate::check::{Audit, Grade, Graded};
use crate::format::{AcceptBy, Diagnostic, JFLAP, Rejection, Source, formats};
use crate::machine::word;

const MOST_PROBLEMS: usize = 3;
const MOST_WORDS: usize = 5;

/// Returns the name of a way of accepting, to follow "by".
pub fn way(accept_by: AcceptBy) -> &'static str {
    match accept_by {
        AcceptBy::FinalState => "final state",
        AcceptBy::EmptyStack => "empty stack",
    }
}

pub fn of_rejection(rejection: &Rejection) -> String {
    let lead = match rejection.is_limit() {
        true => "This file could not be checked within the limits.\n",
        false => "This file could not be read.\n",
    };
    lead.to_owned() + &problems(&rejection.problems, &rejection.source)
}

pub fn of_graded(graded: &Graded) -> String {
    let Graded {
        loaded,
        report,
        right_only_by,
        fails_by_empty_stack,
    } = graded;
    let subject = if loaded.authored.is_grammar() {
        "grammar"
    } else {
        "machine"
    };
    if let Some(other) = right_only_by {
        let asked = way(loaded.options.accept_by.unwrap_or_default());
        return format!(
            "No wrong word was found if your machine accepts by {}.\nIt is wrong if it accepts by {asked}.\n",
            way(*other)
        );
    }
    let mut out = String::new();
    if *fails_by_empty_stack {
        out += "Your machine has no final state, so it was taken to accept by empty stack.\n";
    }
    if let Some(audit) = &report.audit {
        out += &words(graded, audit, subject);
        for (rank, suspect) in audit.suspects.iter().enumerate() {
            let lead = if rank == 0 {
                "Look first at"
            } else {
                "Look also at"
            };
            _ = writeln!(out, "{lead} {}.", suspect.headline(loaded));
        }
        if let Some(first) = audit.suspects.first()
            && let Some(remedy) = &first.remedy
        {
            let by = match first.rule.and_then(|rule| loaded.place_of(rule)) {
                Some(place) if remedy.replacement.is_some() => format!("changing {place} to "),
                _ => String::new(),
            };
            _ = writeln!(
                out,
                "After {by}{}, the words that were examined are all right.",
                remedy.advice
            );
        }
    }
    for result in report
        .review
        .tests
        .iter()
        .filter(|result| result.grade != Grade::Passed)
    {
        _ = writeln!(out, "A test of your own does not pass, {}.", result.summary);
    }
    out + &problems(&report.review.problems, &loaded.source)
}

fn words(graded: &Graded, audit: &Audit, subject: &str) -> String {
    let machine = &graded.loaded.machine;
    let survey = &audit.survey;
    if audit.grade() == Grade::Passed {
        return format!(
            "No wrong word was found. The check tried {}.\n",
            audit.coverage()
        );
    }
    let mut out = String::new();
    let accepts = if subject == "grammar" {
        "derive"
    } else {
        "accept"
    };
    if let Some(word) = &survey.wrongly_accepted {
        let is_undecided = survey
            .wrong_trials
            .iter()
            .any(|trial| trial.word == *word && trial.outcome.verdict != Verdict::Accept);
        let verb = if is_undecided {
            "does not reject".into()
        } else {
            format!("{accepts}s")
        };
        _ = writeln!(
            out,
            "Your {subject} {verb} {}, which is not in the language.",
            word::show(&machine.input, word)
        );
    }
    if let Some(word) = &survey.wrongly_rejected {
        let word = if word.is_empty() {
            "the empty word".into()
        } else {
            word::show(&machine.input, word)
        };
        _ = writeln!(
            out,
            "Your {subject} does not {accepts} {word}, which is in the language."
        );
    }
    if let Some(trial) = survey
        .wrong_trials
        .iter()
        .chain(&survey.unsettled_trials)
        .next()
        .filter(|_| out.is_empty())
    {
        _ = writeln!(
            out,
            "It is not shown to be right {}.",
            audit.complaint(machine, trial)
        );
    }
    if survey.wrong() > 0 {
        let wrong = survey.wrong_trials.iter().take(MOST_WORDS);
        let wrong = Vec::from_iter(wrong.map(|trial| word::show(&machine.input, &trial.word)));
        _ = writeln!(
            out,
            "It is wrong on {} of the {} words that were tried, first on {}.",
            survey.wrong(),
            survey.words,
            wrong.join(", ")
        );
    }
    out
}

/// Lists the first problems of the file. Line numbers are omitted for a JFLAP file, whose author
/// never sees its XML.
fn problems(problems: &[Diagnostic], source: &Source) -> String {
    let lines = problems.iter().map(|problem| {
        let place = match problem.span().filter(|_| *formats::of(source) != JFLAP) {
            Some(span) => format!("line {}: ", source.line_of(span)),
            None => String::new(),
        };
        let help = problem
            .help
            .as_ref()
            .map_or(String::new(), |help| format!("; {help}"));
        format!("- {place}{}{help}\n", problem.message)
    });
    IndexSet::<String>::from_iter(lines)
        .into_iter()
        .take(MOST_PROBLEMS)
        .collect()
}
