//! `ppda check` reports a file's problems, runs its tests and tries words against its `language`.

mod answers;
mod arguments;
mod class;
mod exercise;
mod feedback;
mod json;
mod lesson;
mod row;
mod text;

use anyhow::Result;

pub use arguments::Arguments;

use super::context::Context;
use super::output;
use super::progress::with_progress;
use super::status::Status;
use crate::analysis::evaluate::Detail;
use crate::check::{Grade, Report};
use crate::language::Extent;

pub fn run(arguments: &Arguments, context: &Context) -> Result<Status> {
    let wants_rows = !arguments.language.is_empty()
        || arguments.error.is_some()
        || arguments.csv
        || arguments.feedback.is_some();
    let Some(file) = arguments.one_file().filter(|_| !wants_rows) else {
        return class::run(arguments, context);
    };
    if let Some(lesson) = lesson::find(file, context)? {
        return lesson::run(&lesson, arguments.json, &context.budget);
    }
    let origin = context.origin(file);
    let loaded = match origin.and_then(|origin| context.load_quietly(&origin)) {
        Ok(loaded) => loaded,
        Err(rejection) if arguments.json => {
            output::print_json(&json::rejection(&rejection))?;
            return Ok(Status::of(&rejection.into()));
        }
        Err(rejection) => return Err(rejection.into()),
    };
    context.check_parameters(&loaded.parameters)?;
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
    match report.file.problems.first() {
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
