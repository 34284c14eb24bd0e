//! The command line: one file for each subcommand.

mod check;
mod compare;
mod completions;
mod destination;
mod explain;
mod export;
mod figures;
mod idle_options;
mod new;
mod open;
mod output;
mod run;
#[cfg(test)]
mod tests;
mod transform;

use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::Result;
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};

use crate::analysis::alphabet::Mismatch;
use crate::api::{Error, ErrorKind};
use crate::construct::{Chain, Step, parse_steps};
use crate::export::ExportError;
use crate::format::{self, AcceptBy, Loaded, Origin, ReadOptions, Rejection, Source};
use crate::limits::{self, Budget, Interrupt};
use crate::machine::word::WordError;

const EXAMPLES: &str = "\
Examples:
  ppda                                       open the gallery
  ppda binary-fraction --input 1011          step through the proof on one machine
  ppda --view lesson                         give the talk
  ppda new mine.yaml                         start a machine of your own
  ppda run anbncn aabbcc aabcc               exact probabilities
  ppda transform 1.4 anbn -o bare.yaml       remove the endmarkers
  ppda compare anbn bare.yaml --up-to 40     check every input up to length 40

FILE is YAML, JFLAP's .jff, - for standard input, or the name of a built-in machine.
Exit status: 0 done; 1 a check failed or the machines differ; 2 bad usage, a bad file,
or a step that does not apply; 3 a limit was reached, or bounds leave it unsettled.";

/// Run the No Endmarker Theorem: explore, teach and debug probabilistic pushdown automata.
///
/// Without a subcommand, ppda opens its terminal interface.
#[derive(Parser)]
#[command(name = "ppda", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    open: open::Arguments,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Subcommand)]
enum Command {
    /// Write a commented starter machine, or a copy of a built-in one
    New(new::Arguments),
    /// Report a file's errors, leaks and warnings, run its tests, and give its sizes and normal forms
    Check(check::Arguments),
    /// Give the exact probabilities and the verdict for each word
    Run(run::Arguments),
    /// Apply steps of the proof, and write the result
    Transform(transform::Arguments),
    /// Check that two machines agree on every input up to a length
    Compare(compare::Arguments),
    /// Write a machine for slides, papers or JFLAP
    Export(export::Arguments),
    /// Print the JSON Schema of machine files, for an editor
    Schema,
    /// Print the completions for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

#[derive(Clone, Copy, ValueEnum)]
enum Acceptance {
    FinalState,
    EmptyStack,
}

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
struct Settings {
    /// How a JFLAP machine accepts
    #[arg(long, global = true, value_name = "HOW", default_value = "final-state")]
    accept_by: Acceptance,
    /// Stop when a result has more rules than this
    #[arg(long, global = true, value_name = "N", default_value_t = limits::RULES)]
    max_rules: usize,
    /// Stop when one evaluation or construction needs more memory than this
    #[arg(long, global = true, value_name = "MIB", default_value_t = limits::MEMORY_MIB)]
    max_memory: usize,
}

/// What every subcommand works with.
struct Context {
    options: ReadOptions,
    budget: Budget,
}

impl Context {
    fn origin(&self, path: &Path) -> Result<Origin, Rejection> {
        if path == Path::new("-") {
            return Ok(Origin::Text(Arc::new(Source::read(
                "stdin",
                std::io::stdin(),
                &self.budget,
            )?)));
        }
        Origin::find(path)
    }

    fn load_quietly(&self, origin: &Origin) -> Result<Arc<Loaded>, Rejection> {
        output::with_progress("reading", &self.budget, || {
            origin.load(self.options, &self.budget)
        })
    }

    /// Loads a machine, with a line on standard error for each of its first problems.
    fn load(&self, path: &Path) -> Result<Arc<Loaded>, Rejection> {
        let loaded = self.load_quietly(&self.origin(path)?)?;
        for warning in loaded.warnings() {
            output::remark(&warning);
        }
        Ok(loaded)
    }

    fn build(&self, loaded: &Arc<Loaded>, steps: &[Step]) -> Chain {
        output::with_progress("building rules", &self.budget, || {
            Chain::build(loaded, steps, &self.budget)
        })
    }
}

/// A list that clap takes as one value.
#[derive(Clone)]
struct Steps(Vec<Step>);

fn steps(text: &str) -> Result<Steps, crate::construct::UnknownStep> {
    parse_steps(text).map(Steps)
}

const CHECK_FAILED: u8 = 1;
const BAD_INPUT: u8 = 2;
const LIMIT_REACHED: u8 = 3;

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let matches = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    for warning in idle_options::warnings(&matches) {
        output::remark(&warning);
    }
    let accept_by = match cli.settings.accept_by {
        Acceptance::FinalState => AcceptBy::FinalState,
        Acceptance::EmptyStack => AcceptBy::EmptyStack,
    };
    let is_typed = idle_options::is_typed(&matches, "accept_by");
    let options = ReadOptions {
        accept_by: is_typed.then_some(accept_by),
    };
    ExitCode::from(dispatch(cli, options).unwrap_or_else(|error| {
        output::remark(&if error.is::<Rejection>() {
            error.to_string()
        } else {
            format!("error: {error:#}")
        });
        status(&error)
    }))
}

fn dispatch(
    Cli {
        command,
        open,
        settings,
    }: Cli,
    options: ReadOptions,
) -> Result<u8> {
    let context = Context {
        options,
        budget: Budget::new(settings.max_rules, settings.max_memory),
    };
    let Some(command) = command else {
        return open::run(open, &context);
    };
    anyhow::ensure!(
        open.is_empty(),
        "a subcommand comes first, before the file and its options; see `ppda --help`"
    );
    let mut text = Vec::new();
    match command {
        Command::New(arguments) => return new::run(&arguments),
        Command::Check(arguments) => return check::run(&arguments, &context),
        Command::Run(arguments) => return run::run(&arguments, &context),
        Command::Transform(arguments) => return transform::run(&arguments, &context),
        Command::Compare(arguments) => return compare::run(&arguments, &context),
        Command::Export(arguments) => return export::run(&arguments, &context),
        Command::Schema => text.extend(format::SCHEMA.bytes()),
        Command::Completions { shell } => text.extend(completions::script(shell).bytes()),
        Command::Man => manual(&mut text)?,
    }
    output::print(&String::from_utf8_lossy(&text))?;
    Ok(0)
}

/// One page, with the options of every subcommand on it.
fn manual(text: &mut Vec<u8>) -> std::io::Result<()> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let page = clap_mangen::Man::new(command.clone());
    for section in [
        clap_mangen::Man::render_title,
        clap_mangen::Man::render_name_section,
        clap_mangen::Man::render_synopsis_section,
        clap_mangen::Man::render_description_section,
        clap_mangen::Man::render_options_section,
    ] {
        section(&page, text)?;
    }
    for subcommand in command.get_subcommands() {
        let own = subcommand.clone().mut_args(|argument| {
            if argument.is_global_set() {
                argument.hide(true)
            } else {
                argument
            }
        });
        let (page, mut sections) = (clap_mangen::Man::new(own), Vec::new());
        page.render_synopsis_section(&mut sections)?;
        page.render_description_section(&mut sections)?;
        page.render_options_section(&mut sections)?;
        text.extend(format!(".SH \"PPDA {}\"\n", subcommand.get_name().to_uppercase()).bytes());
        String::from_utf8_lossy(&sections).lines().for_each(|line| {
            text.extend(format!("{}\n", if line.starts_with(".SH") { ".PP" } else { line }).bytes())
        });
    }
    page.render_extra_section(text)
}

fn status(error: &anyhow::Error) -> u8 {
    fn kind<E: Into<Error> + Clone + std::error::Error + Send + Sync + 'static>(
        error: &anyhow::Error,
    ) -> Option<ErrorKind> {
        error
            .downcast_ref::<E>()
            .map(|error| error.clone().into().kind())
    }
    let kinds = [
        kind::<Error>,
        kind::<Rejection>,
        kind::<Interrupt>,
        kind::<WordError>,
        kind::<Mismatch>,
        kind::<ExportError>,
    ];
    if kinds
        .iter()
        .any(|kind| kind(error) == Some(ErrorKind::Limit))
    {
        LIMIT_REACHED
    } else {
        BAD_INPUT
    }
}
