//! The subcommands, and the options that they share.

use clap::{ArgMatches, Args, Parser, Subcommand};

use super::context::{Acceptance, Context};
use super::{check, compare, export, idle_options, new, open, run, transform};
use crate::format::Assignment;
use crate::format::ReadOptions;
use crate::limits::{self, Budget};

const EXAMPLES: &str = "\
Examples:
  ppda                                       open the gallery
  ppda binary-fraction --input 1011          step through the proof on one machine
  ppda --view lesson                         give the talk
  ppda new mine.yaml                         start a machine of your own
  ppda run anbncn aabbcc aabcc               exact probabilities
  ppda transform 1.4 anbn -o bare.yaml       remove the endmarkers
  ppda compare anbn bare.yaml --up-to 40     check every input up to length 40

FILE is YAML, JFLAP's .jff, a grammar (.cfg, .pcfg), - for standard input, or the
name of a built-in machine.
Exit status: 0 done; 1 a check failed or the machines differ; 2 bad usage, a bad file,
or a step that does not apply; 3 a limit was reached, or bounds leave it unsettled.";

/// Run the No Endmarker Theorem: explore, teach and debug probabilistic pushdown automata.
///
/// Without a subcommand, ppda opens its terminal interface.
#[derive(Parser)]
#[command(name = "ppda", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub open: open::Arguments,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Subcommand)]
pub enum Command {
    /// Write a commented starter machine, or a copy of a built-in one
    New(new::Arguments),
    /// Report a file's problems, sizes and normal forms, run its tests, and try words against its
    /// language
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

#[derive(Args)]
#[command(next_help_heading = "Options for every command")]
pub struct Settings {
    /// How a JFLAP machine accepts
    #[arg(long, global = true, value_name = "HOW", default_value = "final-state")]
    accept_by: Acceptance,
    /// Set a parameter of a family of machines, as in n=8; may be repeated
    #[arg(long, global = true, value_name = "NAME=VALUE")]
    param: Vec<Assignment>,
    /// Stop when a result has more rules than this
    #[arg(long, global = true, value_name = "N", default_value_t = limits::RULES)]
    max_rules: usize,
    /// Stop when one evaluation or construction needs more memory than this
    #[arg(long, global = true, value_name = "MIB", default_value_t = limits::MEMORY_MIB)]
    max_memory: usize,
}

impl Settings {
    pub fn context(&self, matches: &ArgMatches) -> Context {
        let mut options = ReadOptions::default();
        if idle_options::is_typed(matches, "accept_by") {
            options.accept_by = Some(self.accept_by.into());
        }
        for more in &self.param {
            options.parameters = options.parameters.with(more);
        }
        Context {
            options,
            budget: Budget::new(self.max_rules, self.max_memory),
        }
    }
}
