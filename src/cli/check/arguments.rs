//! The options of `ppda check`.

use std::path::{Path, PathBuf};

use crate::cli::context::Acceptance;
use crate::format::{Span, number};
use crate::machine::Prob;
use crate::platform::files;

const EXAMPLES: &str = "\
Examples:
  ppda check brackets
  ppda check anbncn --up-to 6
  ppda check anbn --json
  ppda check anbn planted-bug equal-counts --language \"a^n b^n\"";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The machines, or folders of them, or one lesson
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Hold the files to this language, and not to their own: a pattern, or a reference machine or
    /// grammar. Repeat it for a union of patterns
    #[arg(long, value_name = "SPEC")]
    pub language: Vec<String>,
    /// The input symbols of a pattern, as in `ab` or `if fi` [default: the pattern's own]
    #[arg(long, value_name = "SYMBOLS", requires = "language")]
    pub alphabet: Option<String>,
    /// How a JFLAP reference accepts [default: final-state]
    #[arg(long, value_name = "HOW", requires = "language")]
    pub language_accepts_by: Option<Acceptance>,
    /// Require an error of at most this on every word, as in 1/3 [default: the `error` of the
    /// reference or, without --language, of each file]
    #[arg(long, value_name = "BOUND", value_parser = bound)]
    pub error: Option<Prob>,
    /// Try every word up to this length [default: what a fixed amount of work allows]
    #[arg(long, value_name = "N")]
    pub up_to: Option<usize>,
    /// Write a short text for the author of each file into this folder
    #[arg(long, value_name = "DIR")]
    pub feedback: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Print a row of CSV for each file
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
}

fn bound(text: &str) -> Result<Prob, String> {
    number::probability(text, Span::default()).map_err(|problem| problem.message)
}

impl Arguments {
    /// Returns the path if just one was given, and it is not a folder.
    pub fn one_file(&self) -> Option<&Path> {
        match &self.files[..] {
            [only] if !files::is_folder(only) => Some(only),
            _ => None,
        }
    }
}
