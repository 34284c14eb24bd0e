//! `ppda check` on several files, or against a language that is given on the command line. It grades
//! the files on all cores, and prints a row for each.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use anyhow::{Context as _, Result};
use indexmap::IndexSet;
use serde_json::Value;

use super::answers::{self, Answer, FEEDBACK_ENDING};
use super::arguments::Arguments;
use super::row::{self, Row};
use crate::analysis::evaluate::Detail;
use crate::check::{Grader, Specification};
use crate::cli::context::Context;
use crate::cli::output;
use crate::cli::progress::with_progress;
use crate::cli::status::Status;
use crate::format::Assignment;
use crate::language::Extent;
use crate::machine::name::{self, count, listing, visible};
use crate::platform::{files, threads};

const MOST_SYMBOLS_NAMED: usize = 20;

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
    let languages = &arguments.language;
    let specification = match answers::reference(
        languages,
        arguments.language_accepts_by.map(Into::into),
        context,
    )? {
        None if !languages.is_empty() => Some(answers::patterns(
            languages,
            arguments.alphabet.as_deref(),
            &answers,
            &grader,
        )?),
        reference => reference,
    };
    grader.specification = specification.as_ref();
    let done = AtomicUsize::new(0);
    let rows = with_progress("checking", &context.budget, || {
        threads::map(&answers, |answer| {
            let graded = answer
                .source(&context.budget)
                .and_then(|source| grader.grade(&source));
            context
                .budget
                .report(done.fetch_add(1, Relaxed) + 1, answers.len());
            match graded {
                Ok(graded) => Row::of_graded(answer, &graded, arguments.json),
                Err(rejection) => Row::of_rejection(answer, &rejection),
            }
        })
    });
    let mut parameters = match &specification {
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
    let bound = arguments
        .error
        .clone()
        .or_else(|| specification.as_ref()?.bound());
    let mut heading = specification.map_or(String::new(), |given| heading(languages, &given));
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

fn heading(languages: &[String], specification: &Specification) -> String {
    let language = match specification {
        Specification::Patterns(..) => languages.join(", or "),
        Specification::Reference(reference) => format!("that of {}", reference.source.name),
    };
    let alphabet = listing(specification.alphabet(), MOST_SYMBOLS_NAMED);
    format!(
        "The language is {}, over {{{alphabet}}}.\n",
        visible(&language)
    )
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

fn write_feedback(folder: &Path, heading: &str, answers: &[Answer], rows: &[Row]) -> Result<()> {
    files::create_folder(folder)
        .with_context(|| format!("cannot make the folder {}", folder.display()))?;
    let mut taken = IndexSet::new();
    for (answer, row) in answers.iter().zip(rows) {
        let parts = Vec::from_iter(answer.short_name.iter().map(|part| part.to_string_lossy()));
        let stem = name::unused(&parts.join("-"), |stem| taken.contains(stem));
        let path = folder.join(format!("{stem}{FEEDBACK_ENDING}"));
        taken.insert(stem);
        let text = format!("{}\n{heading}\n{}", visible(&parts.join("/")), row.feedback);
        files::write(&path, &text).with_context(|| format!("cannot write {}", path.display()))?;
    }
    output::remark(&format!(
        "wrote {} to {}",
        count(rows.len(), "feedback file"),
        folder.display()
    ));
    Ok(())
}
