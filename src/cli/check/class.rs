//! `ppda check` on several files, or against a language that is given on the command line. It grades
//! the files on all cores, and prints a row for each.

use std::collections::HashSet;
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use anyhow::{Context as _, Result, ensure};
use serde_json::Value;

use super::answers::{self, Answer, FEEDBACK_ENDING};
use super::arguments::Arguments;
use super::exercise::Exercise;
use super::row::{self, Row};
use crate::analysis::evaluate::Detail;
use crate::check::{Grader, Specification};
use crate::cli::context::Context;
use crate::cli::output;
use crate::cli::progress::with_progress;
use crate::cli::status::Status;
use crate::format::Assignment;
use crate::language::Extent;
use crate::machine::formatting::count;
use crate::machine::name::{self, visible};
use crate::platform::{files, threads};

pub fn run(arguments: &Arguments, context: &Context) -> Result<Status> {
    let answers = answers::find(&arguments.files, context)?;
    let mut grader = Grader {
        specification: None,
        bound: arguments.error.clone(),
        options: &context.options,
        extent: arguments.up_to.map_or(Extent::QUICK, Extent::UpTo),
        detail: if arguments.json {
            Detail::Probabilities
        } else {
            Detail::Verdict
        },
        budget: &context.budget,
    };
    let exercise = Exercise::read(arguments, &answers, &grader, context)?;
    let specification = exercise.as_ref().map(|exercise| &exercise.specification);
    grader.specification = specification;
    let done = AtomicUsize::new(0);
    let rows = with_progress("checking", &context.budget, || {
        threads::map(&answers, |answer| {
            let row = answer.examine(&context.budget, |source| {
                Ok(Row::of_graded(
                    answer,
                    &grader.grade(source)?,
                    arguments.json,
                ))
            });
            context
                .budget
                .report(done.fetch_add(1, Relaxed) + 1, answers.len());
            row.unwrap_or_else(|rejection| Row::of_rejection(answer, &rejection))
        })
    });
    let mut parameters = match specification {
        Some(Specification::Reference(reference)) => reference.parameters.clone(),
        _ => Assignment::default(),
    };
    for own in rows.iter().flat_map(|row| &row.parameters) {
        parameters = parameters.with(own);
    }
    // The parameters of a file that did not load, or that reached a limit, are not known.
    let are_all_known = rows.iter().all(|row| row.parameters.is_some());
    if are_all_known && let Err(unknown) = context.check_parameters(&parameters) {
        output::remark(&format!("warning: {unknown}"));
    }
    let bound = arguments.error.clone().or_else(|| specification?.bound());
    let mut heading = exercise.map_or(String::new(), |exercise| exercise.heading);
    if let Some(bound) = bound {
        heading += &format!("The error must be at most {bound} on every word.\n");
    }
    print(arguments, &heading, &rows)?;
    if let Some(folder) = &arguments.feedback {
        write_feedback(folder, &heading, &answers, &rows)?;
    }
    Ok(match &rows[..] {
        [only] => only.status,
        _ if rows.iter().all(|row| row.status == Status::Done) => Status::Done,
        _ if rows
            .iter()
            .all(|row| matches!(row.status, Status::Done | Status::LimitReached)) =>
        {
            Status::LimitReached
        }
        _ => Status::CheckFailed,
    })
}

fn print(arguments: &Arguments, heading: &str, rows: &[Row]) -> Result<()> {
    if arguments.json {
        let objects = Value::from_iter(rows.iter().map(|row| row.json.clone()));
        return Ok(output::print_json(if arguments.one_file().is_some() {
            &objects[0]
        } else {
            &objects
        })?);
    }
    if arguments.csv {
        return row::print_csv(rows);
    }
    let ending = match rows {
        [only] => format!("\n{}", only.feedback),
        _ => {
            let right = rows.iter().filter(|row| row.status == Status::Done).count();
            let notes = row::reasons_for_testing(rows);
            format!("{notes}{right} of {} ok\n", count(rows.len(), "file"))
        }
    };
    Ok(output::print(&format!(
        "{heading}{}{ending}",
        row::table(rows)
    ))?)
}

/// Writes the feedback on `ann/hw.jff` to `ann/hw.jff.feedback.txt` in `folder`. A file that cannot be
/// written does not keep the others from being written.
fn write_feedback(folder: &Path, heading: &str, answers: &[Answer], rows: &[Row]) -> Result<()> {
    files::create_folder(folder)
        .with_context(|| format!("cannot make the folder {}", folder.display()))?;
    let answer_files = answers
        .iter()
        .filter_map(Answer::file)
        .filter_map(files::real_path);
    let answer_files = HashSet::<_>::from_iter(answer_files);
    let mut taken = HashSet::new();
    let mut written = 0;
    for (answer, row) in answers.iter().zip(rows) {
        let parts = Vec::from_iter(answer.short_name.iter().map(|part| part.to_string_lossy()));
        let title = format!("{}\n", visible(&parts.join("/")));
        let stem = name::unused(&parts.join("/"), |stem| taken.contains(stem));
        let below = format!("{stem}{FEEDBACK_ENDING}");
        taken.insert(stem);
        let path = folder.join(&below);
        let is_answer = files::real_path(&path).is_some_and(|real| answer_files.contains(&real));
        // Earlier feedback begins with the same title. Any other file may be a student's.
        let is_other_file = files::is_file(&path)
            && !files::read(&path).is_ok_and(|old| old.starts_with(title.as_bytes()));
        let text = format!("{title}{heading}\n{}", row.feedback);
        let result = match is_answer || is_other_file {
            true => Err(io::Error::other("a file that is no feedback is there")),
            false => files::write_below(folder, Path::new(&below), &text),
        };
        match result {
            Ok(()) => written += 1,
            Err(error) => output::remark(&format!(
                "error: cannot write {}: {error}",
                visible(&path.to_string_lossy())
            )),
        }
    }
    output::remark(&format!(
        "wrote {} to {}",
        count(written, "feedback file"),
        folder.display()
    ));
    ensure!(
        written == rows.len(),
        "some feedback was not written; give --feedback a new folder"
    );
    Ok(())
}
