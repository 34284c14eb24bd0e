//! `ppda export` writes a machine as YAML, DOT, SVG, TikZ, LaTeX or a JFLAP file.

use std::path::PathBuf;

use anyhow::Result;

use super::context::Context;
use super::status::Status;
use super::steps::Steps;
use super::{destination, output};
use crate::api::Error;
use crate::construct::Step;
use crate::export::{Format, Sheet, export, loss};

const EXAMPLES: &str = "\
Examples:
  ppda export anbn --to tikz -o anbn.tex
  ppda export coin-per-cell --to latex --steps 5.2,5.4 -o handout.tex
  ppda export binary-fraction --to worksheet --steps as-needed --seed 2 --solutions
  ppda export palindromes --to jff";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Target {
    /// A machine file
    Yaml,
    /// The state diagram, for Graphviz
    Dot,
    /// The state diagram, for pdflatex or lualatex
    Tikz,
    /// The state diagram, for slides and web pages
    Svg,
    /// The tuple and δ, for pdflatex or lualatex
    Latex,
    /// Questions on the steps, for pdflatex or lualatex
    Worksheet,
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
    /// Export the result of these steps; with latex, a handout of every stage; with worksheet, ask about them [default there: as-needed]
    #[arg(long, value_parser = Steps::parse)]
    steps: Option<Steps>,
    /// With tikz, latex or worksheet, leave out the preamble
    #[arg(long)]
    fragment: bool,
    /// With worksheet, the number of the variant [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// With worksheet, add the answers and their working
    #[arg(long)]
    solutions: bool,
}

pub fn run(arguments: &Arguments, context: &Context) -> Result<Status> {
    let is_worksheet = matches!(arguments.to, Target::Worksheet);
    let steps = match &arguments.steps {
        Some(steps) => &steps.0[..],
        None if is_worksheet => &[Step::AsNeeded],
        None => &[],
    };
    if !is_worksheet && (arguments.seed.is_some() || arguments.solutions) {
        output::remark("warning: --seed and --solutions have no effect without --to worksheet");
    }
    let format = match arguments.to {
        Target::Yaml => Format::Yaml,
        Target::Dot => Format::Dot,
        Target::Svg => Format::Svg,
        Target::Tikz => Format::Tikz,
        Target::Latex if steps.is_empty() => Format::Latex,
        Target::Latex => Format::Handout,
        Target::Worksheet => Format::Worksheet(Sheet {
            seed: arguments.seed.unwrap_or(1),
            has_solutions: arguments.solutions,
        }),
        Target::Jff => Format::Jff,
    };
    let loaded = context.load(&arguments.file)?;
    let inputs = destination::inputs(&arguments.file, &loaded);
    let destination = destination::choose(arguments.output.as_deref(), format.content(), &inputs)?;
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
