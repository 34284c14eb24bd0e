//! `ppda export` writes a machine as YAML, DOT, TikZ, LaTeX or a JFLAP file.

use std::path::PathBuf;

use anyhow::Result;

use super::context::Context;
use super::status::Status;
use super::steps::Steps;
use super::{destination, output};
use crate::api::Error;
use crate::export::{Format, export, loss};

const EXAMPLES: &str = "\
Examples:
  ppda export anbn --to tikz -o anbn.tex
  ppda export coin-per-cell --to latex --steps 5.2,5.4 -o handout.tex
  ppda export palindromes --to jff";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Target {
    /// A machine file
    Yaml,
    /// The state diagram, for Graphviz
    Dot,
    /// The state diagram, for pdflatex or lualatex
    Tikz,
    /// The tuple and δ, for pdflatex or lualatex
    Latex,
    /// A JFLAP automaton with the same language
    Jff,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The machine
    file: PathBuf,
    /// The format
    #[arg(long, value_name = "FORMAT")]
    to: Target,
    /// Write here instead of to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Export the result of these steps; with latex, a handout of every stage
    #[arg(long, value_parser = Steps::parse)]
    steps: Option<Steps>,
    /// With tikz or latex, leave out the preamble
    #[arg(long)]
    fragment: bool,
}

pub fn run(arguments: &Arguments, context: &Context) -> Result<Status> {
    let steps = arguments.steps.as_ref().map_or(&[][..], |steps| &steps.0);
    let format = match arguments.to {
        Target::Yaml => Format::Yaml,
        Target::Dot => Format::Dot,
        Target::Tikz => Format::Tikz,
        Target::Latex if steps.is_empty() => Format::Latex,
        Target::Latex => Format::Handout,
        Target::Jff => Format::Jff,
    };
    let loaded = context.load(&arguments.file)?;
    let input = destination::input(&arguments.file, &loaded);
    let destination = destination::choose(arguments.output.as_deref(), format.content(), &[input])?;
    let chain = context.build(&loaded, steps);
    Error::unless_finished(&chain)?;
    let last = chain.stages.len() - 1;
    let file = destination.as_ref().map(|chosen| chosen.path.as_path());
    let text = export(
        &chain,
        last,
        format,
        arguments.fragment,
        file,
        &context.budget,
    )?;
    destination::deliver(destination.as_ref(), &text)?;
    if let Some(lost) = loss(&chain, last, format) {
        output::remark(lost);
    }
    if format == Format::Yaml {
        for lost in chain.lost_claims(last) {
            output::remark(lost);
        }
    }
    Ok(Status::Done)
}
