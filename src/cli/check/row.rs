//! The row that an answer gets in the table of a class, and in its CSV.

use anyhow::Result;
use indexmap::IndexMap;
use serde_json::Value;

use super::answers::Answer;
use super::{feedback, json};
use crate::check::{Grade, Graded, LanguageReport, mistyped_symbol};
use crate::cli::status::Status;
use crate::cli::{output, spreadsheet};
use crate::format::{Assignment, Rejection};
use crate::machine::formatting::count;
use crate::machine::name::visible;
use crate::machine::{Kind, Machine, NUMBER_WIDTH, word};

/// All that is printed or written about one answer. The machine itself is not kept.
pub struct Row {
    cells: Cells,
    pub json: Value,
    pub feedback: String,
    pub status: Status,
    /// The parameters of the file, if it was read.
    pub parameters: Option<Assignment>,
}

/// A cell is empty where it does not apply.
#[derive(Default)]
struct Cells {
    file: String,
    result: String,
    /// What the result rests on: a proof, a test, or the kind of fault that was found.
    evidence: String,
    wrongly_accepted: String,
    wrongly_rejected: String,
    undecided: String,
    largest_error: String,
    word_with_largest_error: String,
    all_up_to: String,
    first_suspect: String,
    why_not_proved: String,
}

/// A heading, and the cell that stands under it.
type Column = (&'static str, fn(&Cells) -> &String);

const FILE: Column = ("file", |cells| &cells.file);
const RESULT: Column = ("result", |cells| &cells.result);
const EVIDENCE: Column = ("evidence", |cells| &cells.evidence);
const ACCEPTED: Column = ("wrongly accepted", |cells| &cells.wrongly_accepted);
const REJECTED: Column = ("wrongly rejected", |cells| &cells.wrongly_rejected);
const UNDECIDED: Column = ("undecided", |cells| &cells.undecided);
const ERROR: Column = ("largest error", |cells| &cells.largest_error);
const ERROR_WORD: Column = ("on", |cells| &cells.word_with_largest_error);
const UP_TO: Column = ("all up to", |cells| &cells.all_up_to);
const SUSPECT: Column = ("first suspect", |cells| &cells.first_suspect);
const WHY_NOT_PROVED: Column = ("why not proved", |cells| &cells.why_not_proved);

fn headings_and_cells(columns: &[Column], rows: &[Row]) -> (Vec<&'static str>, Vec<Vec<String>>) {
    let cells = |row: &Row| {
        columns
            .iter()
            .map(|(_, cell)| cell(&row.cells).clone())
            .collect()
    };
    let headings = columns.iter().map(|&(heading, _)| heading);
    (headings.collect(), rows.iter().map(cells).collect())
}

/// Returns the table. It has columns for undecided words and for errors only if some row needs them.
pub fn table(rows: &[Row]) -> String {
    let is_needed = |(_, cell): &Column| rows.iter().any(|row| !cell(&row.cells).is_empty());
    let mut columns = vec![FILE, RESULT, EVIDENCE, ACCEPTED, REJECTED];
    columns.extend([UNDECIDED, ERROR, ERROR_WORD].into_iter().filter(is_needed));
    columns.extend([UP_TO, SUSPECT]);
    let (headings, cells) = headings_and_cells(&columns, rows);
    output::table(&headings, &cells)
}

/// Prints the CSV, which always has the same columns, since scripts may read them by position.
pub fn print_csv(rows: &[Row]) -> Result<()> {
    let words = [FILE, RESULT, ACCEPTED, REJECTED, UP_TO, SUSPECT];
    let grounds = [EVIDENCE, UNDECIDED, ERROR, ERROR_WORD, WHY_NOT_PROVED];
    let (headings, mut cells) = headings_and_cells(&[&words[..], &grounds].concat(), rows);
    let with_words = [ACCEPTED, REJECTED, UNDECIDED, ERROR_WORD].map(|(heading, _)| heading);
    for (cell, heading) in cells
        .iter_mut()
        .flat_map(|row| row.iter_mut().zip(&headings))
    {
        if with_words.contains(heading) {
            spreadsheet::keep_as_text(cell);
        }
    }
    spreadsheet::print_text(&headings, &cells)
}

/// Returns a line for each reason why some answers are only tested.
pub fn reasons_for_testing(rows: &[Row]) -> String {
    let mut reasons = IndexMap::<&str, usize>::new();
    for row in rows
        .iter()
        .filter(|row| !row.cells.why_not_proved.is_empty())
    {
        *reasons.entry(&row.cells.why_not_proved).or_default() += 1;
    }
    let line = |(why, files)| {
        format!(
            "{} tested and not proved, since {why}\n",
            count(files, "file")
        )
    };
    reasons.into_iter().map(line).collect()
}

impl Row {
    pub fn of_graded(answer: &Answer, graded: &Graded, wants_json: bool) -> Self {
        let Graded {
            loaded,
            report,
            right_only_by,
            other_way,
            fails_by_empty_stack,
        } = graded;
        let (result, status) = match (right_only_by, report.grade()) {
            (Some(other), _) => (
                format!("ok only by {}", feedback::way(*other)),
                Status::CheckFailed,
            ),
            (None, Grade::Passed) => ("ok".into(), Status::Done),
            (None, Grade::Unsettled) => ("unsettled".into(), Status::LimitReached),
            (None, Grade::Failed) if *fails_by_empty_stack => {
                ("failed by empty stack".into(), Status::CheckFailed)
            }
            (None, Grade::Failed) => ("failed".into(), Status::CheckFailed),
        };
        let language_report = report.language.as_ref().filter(|_| right_only_by.is_none());
        let suspect = language_report
            .and_then(|language_report| language_report.suspects.first())
            .map(|suspect| suspect.headline(loaded));
        let problem = report
            .file
            .problems
            .first()
            .filter(|_| report.file.grade() == Grade::Failed)
            .or(mistyped_symbol(loaded).filter(|_| report.grade() == Grade::Failed));
        let suspect = suspect.or(problem.map(|problem| problem.message.clone()));
        let mut cells = Cells {
            file: visible(&answer.name).into(),
            result,
            first_suspect: suspect.unwrap_or_default(),
            ..language_report.map_or_else(Cells::default, |language_report| {
                Cells::of(language_report, &loaded.machine)
            })
        };
        if report.file.grade() == Grade::Failed
            && language_report.is_none_or(|language| language.word_report.wrong() == 0)
        {
            cells.evidence = match report
                .file
                .tests
                .iter()
                .any(|test| test.grade == Grade::Failed)
            {
                true => "failed test".into(),
                false => "leak".into(),
            };
            cells.why_not_proved.clear();
        }
        if report.language.is_none() && cells.evidence.is_empty() {
            cells.evidence = match report.file.tests.is_empty() {
                true => "no language or tests".into(),
                false => "its tests, no language".into(),
            };
        }
        if let Some(other) = other_way {
            let Cells {
                evidence,
                why_not_proved,
                ..
            } = Cells::of(other, &loaded.machine);
            (cells.evidence, cells.why_not_proved) = (evidence, why_not_proved);
        }
        let mut json = if wants_json {
            json::report(loaded, report)
        } else {
            Value::Null
        };
        json["file"] = answer.name.clone().into();
        if let Some(other) = right_only_by {
            json["ok_only_by"] = feedback::way(*other).replace(' ', "-").into();
        }
        if *fails_by_empty_stack {
            json["accepts_by"] = "empty-stack".into();
        }
        Self {
            cells,
            json,
            feedback: feedback::of_graded(graded),
            status,
            parameters: Some(loaded.parameters.clone()),
        }
    }

    pub fn of_rejection(answer: &Answer, rejection: &Rejection) -> Self {
        let (result, status) = match rejection.is_limit() {
            true => ("past a limit", Status::LimitReached),
            false => ("unreadable", Status::BadInput),
        };
        let cause = rejection
            .problems
            .first()
            .map_or("", |problem| &problem.message);
        let mut json = json::rejection(rejection);
        json["file"] = answer.name.clone().into();
        Self {
            cells: Cells {
                file: visible(&answer.name).into(),
                result: result.into(),
                first_suspect: cause.into(),
                ..Cells::default()
            },
            json,
            feedback: feedback::of_rejection(rejection),
            parameters: None,
            status,
        }
    }
}

impl Cells {
    /// Returns the cells that come from the check against the language.
    fn of(language_report: &LanguageReport, machine: &Machine) -> Self {
        let word_report = &language_report.word_report;
        let wrong_words =
            [false, true].map(|is_member| language_report.shortest_wrong(machine, is_member));
        let evidence = match &language_report.goal.bound {
            _ if wrong_words.iter().any(Option::is_some) => "wrong word".into(),
            _ if word_report.undecided.is_some() => "undecided word".into(),
            Some(bound) if word_report.broken_bounds > 0 => {
                format!("error above {}", bound.brief(NUMBER_WIDTH))
            }
            _ if word_report.is_proved() => "proved".into(),
            _ if word_report.lacks_members => "no member tested".into(),
            _ => "tested".into(),
        };
        let [wrongly_accepted, wrongly_rejected] = wrong_words.map(Option::unwrap_or_default);
        let shown = |word: &[_]| word::show(&machine.input, word);
        let mut cells = Self {
            evidence,
            wrongly_accepted,
            wrongly_rejected,
            undecided: word_report
                .undecided
                .as_deref()
                .map(shown)
                .unwrap_or_default(),
            all_up_to: word_report.up_to.to_string(),
            why_not_proved: language_report.why_not_proved().unwrap_or_default(),
            ..Self::default()
        };
        if language_report.goal.bound.is_some() || machine.kind_in_fact() == Kind::Probabilistic {
            cells.largest_error = word_report.error.brief(NUMBER_WIDTH);
            if !word_report.error.high.is_zero() {
                cells.word_with_largest_error = shown(&word_report.witness);
            }
        }
        cells
    }
}
