//! Parses the command line, runs the subcommand, and turns its result into an exit status.

use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, FromArgMatches};

use super::command_line::{Cli, Command};
use super::context::Context;
use super::status::Status;
use super::{
    check, compare, completions, export, idle_options, manual, new, open, output, run, transform,
};
use crate::format::{self, Rejection};

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let matches = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    for warning in idle_options::warnings(&matches) {
        output::remark(&warning);
    }
    let context = cli.settings.context(&matches);
    let status = dispatch(cli, &context).unwrap_or_else(|error| report(&error));
    ExitCode::from(status as u8)
}

fn dispatch(cli: Cli, context: &Context) -> Result<Status> {
    let Some(command) = cli.command else {
        return open::run(cli.open, context);
    };
    anyhow::ensure!(
        cli.open.is_empty(),
        "a subcommand comes first, before the file and its options; see `ppda --help`"
    );
    match command {
        Command::New(arguments) => new::run(&arguments, context),
        Command::Check(arguments) => check::run(&arguments, context),
        Command::Run(arguments) => run::run(&arguments, context),
        Command::Transform(arguments) => transform::run(&arguments, context),
        Command::Compare(arguments) => compare::run(&arguments, context),
        Command::Export(arguments) => export::run(&arguments, context),
        Command::Schema => print(format::SCHEMA),
        Command::Completions { shell } => print(&completions::script(shell)),
        Command::Man => print(&manual::page()?),
    }
}

fn print(text: &str) -> Result<Status> {
    output::print(text)?;
    Ok(Status::Done)
}

fn report(error: &anyhow::Error) -> Status {
    // A `Rejection` already prints a label before each of its problems.
    let label = if error.is::<Rejection>() {
        ""
    } else {
        "error: "
    };
    output::remark(&format!("{label}{error:#}"));
    Status::of(error)
}
