//! `ppda check` reports a file's problems, runs its tests and tries words against its `language`.

mod json;
mod lesson;
mod text;

use std::path::PathBuf;

use anyhow::Result;

use super::context::Context;
use super::output;
use super::progress::with_progress;
use super::status::Status;
use crate::analysis::evaluate::Detail;
use crate::check::{Grade, Report};
use crate::language::Extent;

const EXAMPLES: &str = "\
Examples:
  ppda check brackets
  ppda check anbncn --up-to 6
  ppda check anbn --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The machine, or a lesson
    file: PathBuf,
    /// Try every word up to this length against `language` [default: what takes about a second]
    #[arg(long, value_name = "N")]
    up_to: Option<usize>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, context: &Context) -> Result<Status> {
    if let Some(lesson) = lesson::find(&arguments.file, context)? {
        return lesson::run(&lesson, arguments.json, &context.budget);
    }
    let origin = context.origin(&arguments.file);
    let loaded = match origin.and_then(|origin| context.load_quietly(&origin)) {
        Ok(loaded) => loaded,
        Err(rejection) if arguments.json => {
            output::print_json(&json::rejection(&rejection))?;
            return Ok(Status::of(&rejection.into()));
        }
        Err(rejection) => return Err(rejection.into()),
    };
    let budget = &context.budget;
    let extent = arguments.up_to.map_or(Extent::ABOUT_A_SECOND, Extent::UpTo);
    let detail = if arguments.json {
        Detail::Probabilities
    } else {
        Detail::Verdict
    };
    let report = with_progress("checking", budget, || {
        Report::of(&loaded, extent, detail, budget)
    })?;
    if arguments.up_to.is_some() && loaded.claim.is_empty() {
        output::remark("warning: --up-to has no effect here: the file has no `language`");
    }
    if arguments.json {
        output::print_json(&json::report(&loaded, &report))?;
    } else {
        output::print(&text::report(&loaded, &report))?;
    }
    Ok(status(&report))
}

fn status(report: &Report) -> Status {
    // The file has loaded, so an error can only concern the file named in `like`. The report puts
    // such an error first.
    match report.review.problems.first() {
        Some(problem) if problem.is_limit() => return Status::LimitReached,
        Some(problem) if problem.is_error() => return Status::BadInput,
        _ => {}
    }
    match report.grade() {
        Grade::Passed => Status::Done,
        Grade::Unsettled => Status::LimitReached,
        Grade::Failed => Status::CheckFailed,
    }
}
