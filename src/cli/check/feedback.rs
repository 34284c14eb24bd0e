//! Writes a short text for the author of an answer, in that author's own notation.

use std::fmt::Write;

use indexmap::IndexSet;

use crate::check::{Grade, Graded, LanguageReport};
use crate::format::{AcceptBy, Diagnostic, JFLAP, Rejection, Source, formats};
use crate::machine::formatting::capitalized;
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
        other_way,
        fails_by_empty_stack,
    } = graded;
    let subject = if loaded.authored.is_grammar() {
        "grammar"
    } else {
        "machine"
    };
    if let Some(other) = right_only_by {
        let asked = way(loaded.options.accept_by.unwrap_or_default());
        let grounds = other_way
            .iter()
            .flat_map(|language_report| language_report.grounds(&loaded.machine));
        return format!(
            "Your machine is wrong if it accepts by {asked}.\nThe check passes if it accepts by {}.\n{}",
            way(*other),
            String::from_iter(grounds.map(|clause| sentence(&clause)))
        );
    }
    let mut out = String::new();
    if *fails_by_empty_stack {
        out += "Your machine has no final state, so it was taken to accept by empty stack.\n";
    }
    if let Some(language_report) = &report.language {
        out += &words(graded, language_report, subject);
        for (rank, suspect) in language_report.suspects.iter().enumerate() {
            let lead = if rank == 0 {
                "Look first at"
            } else {
                "Look also at"
            };
            _ = writeln!(out, "{lead} {}.", suspect.headline(loaded));
        }
        if let Some(first) = language_report.suspects.first()
            && let Some(fix) = &first.fix
        {
            _ = writeln!(out, "After {}, the check passes.", fix.in_words);
        }
    }
    for result in report
        .file
        .tests
        .iter()
        .filter(|result| result.grade != Grade::Passed)
    {
        _ = writeln!(out, "A test of your own does not pass, {}.", result.summary);
    }
    out + &problems(&report.file.problems, &loaded.source)
}

fn words(graded: &Graded, language_report: &LanguageReport, subject: &str) -> String {
    let machine = &graded.loaded.machine;
    let word_report = &language_report.word_report;
    let accept = if subject == "grammar" {
        "derive"
    } else {
        "accept"
    };
    let empty_word = word::show(&machine.input, &[]);
    let named = |word: String| match word == empty_word {
        true => "the empty word".into(),
        false => word,
    };
    let mut out = String::new();
    if let Some(word) = language_report.shortest_wrong(machine, false).map(named) {
        _ = writeln!(
            out,
            "Your {subject} {accept}s {word}, which is not in the language."
        );
    }
    if let Some(word) = language_report.shortest_wrong(machine, true).map(named) {
        _ = writeln!(
            out,
            "Your {subject} does not {accept} {word}, which is in the language."
        );
    }
    if let Some(word) = &word_report.undecided {
        let word = named(word::show(&machine.input, word));
        _ = writeln!(
            out,
            "Your {subject} leaves {word} undecided: too many of its paths leak or never halt."
        );
    }
    if let Some(complaint) = language_report
        .complaints(machine, 1)
        .first()
        .filter(|_| out.is_empty())
    {
        let lead = match complaint.grade {
            Grade::Failed => "It errs too often",
            _ => "It is not shown to be right",
        };
        _ = writeln!(out, "{lead} {}.", complaint.text);
    }
    if !word_report.unconfirmed.is_empty() {
        out += "A wrong word that is too long to run rests on the proof alone.\n";
    }
    if let Some(accepted) = language_report.accepted_words() {
        out += &sentence(&accepted.replacen("accept", accept, 1));
    }
    if language_report.grade() == Grade::Passed && !word_report.is_proved() {
        out += "No wrong word was found.\n";
    }
    out.extend(
        language_report
            .grounds(machine)
            .iter()
            .map(|clause| sentence(clause)),
    );
    if !word_report.wrong_trials.is_empty() {
        let wrong = word_report.wrong_trials.iter().take(MOST_WORDS);
        let wrong = Vec::from_iter(wrong.map(|trial| word::show(&machine.input, &trial.word)));
        _ = writeln!(
            out,
            "It is wrong on {} of the {} words that were tested, first on {}.",
            word_report.wrong(),
            word_report.words,
            wrong.join(", ")
        );
    }
    out
}

fn sentence(clause: &str) -> String {
    format!("{}.\n", capitalized(clause))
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
