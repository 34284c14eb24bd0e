//! `ppda run` prints the probabilities and the verdict of a machine on each word.

use std::path::PathBuf;

use anyhow::{Context as _, Result};
use serde_json::json;

use super::context::{Context, is_dash};
use super::explain::{Story, Wanted, Which};
use super::figures::Figures;
use super::only::Only;
use super::output;
use super::progress::with_progress;
use super::spreadsheet;
use super::spreadsheet::Columns;
use super::status::Status;
use super::words::{Input, WordList};
use crate::analysis::evaluate::Moves;
use crate::analysis::evaluate::{Detail, Outcome, Verdict, outcomes};
use crate::format::quoted;
use crate::limits::Interrupt;
use crate::machine::Machine;
use crate::machine::word;
use serde_json::Value;

/// If the user gives no words, all words up to some length are run. That length is at most
/// `SAMPLE_LENGTH`, and is lowered to keep the number of words within `SAMPLE_WORDS`.
const SAMPLE_LENGTH: usize = 6;
const SAMPLE_WORDS: usize = 21;

const EXAMPLES: &str = "\
Examples:
  ppda run binary-fraction 1011 110
  ppda run anbn \"a^1000 b^1000\" \"\" --json
  ppda run anbncn --up-to 3 --csv
  ppda run planted-bug aabbbb --explain --trace";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The machine
    file: PathBuf,
    /// Words such as aabb, "" or λ, "a^100 b^100", or symbols with spaces between
    #[arg(value_name = "WORD")]
    words: Vec<String>,
    /// A file with one word a line; an empty line before a word is the empty word
    #[arg(long, value_name = "F")]
    inputs: Option<PathBuf>,
    /// Every word up to this length
    #[arg(long, value_name = "N")]
    up_to: Option<usize>,
    /// List only the words with this verdict
    #[arg(long, value_name = "VERDICT")]
    only: Option<Listed>,
    /// Give only the verdicts; a nondeterministic machine then needs no arithmetic
    #[arg(long)]
    verdicts: bool,
    /// Add the expected number of moves
    #[arg(long)]
    moves: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Print CSV
    #[arg(long, conflicts_with_all = ["json", "explain", "trace"])]
    csv: bool,
    /// Say which rules accept, and where the rejected and the undecided probability went
    #[arg(long)]
    explain: bool,
    /// Print a path that gives the verdict, or the answer after `=`; with coins, the likeliest
    #[arg(long, value_name = "WHICH", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "verdict")]
    trace: Option<Which>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Listed {
    Accept,
    Reject,
}

/// All that is printed about one word.
struct Report {
    input: Input,
    outcome: Outcome,
    story: Story,
    /// `None` unless it was asked for.
    moves: Option<Moves>,
}

pub fn run(arguments: &Arguments, context: &Context) -> Result<Status> {
    anyhow::ensure!(
        !is_dash(&arguments.file) || !arguments.inputs.as_deref().is_some_and(is_dash),
        "standard input cannot hold both the machine and the words"
    );
    let loaded = context.load(&arguments.file)?;
    let machine = &loaded.machine;
    let budget = &context.budget;
    let mut only = Only::new(arguments.only.map(|listed| match listed {
        Listed::Accept => Verdict::Accept,
        Listed::Reject => Verdict::Reject,
    }));
    let list = word_list(arguments, machine, context)?;
    let figures = Figures::new();
    let detail = if arguments.verdicts {
        Detail::Verdict
    } else if arguments.json || arguments.csv {
        Detail::Probabilities
    } else {
        figures.usual_detail(&loaded)
    };
    if arguments.csv {
        spreadsheet::print(
            machine,
            list,
            Columns {
                detail,
                has_moves: arguments.moves,
            },
            &mut only,
            budget,
        )?;
        only.report();
        return Ok(Status::Done);
    }
    let mut reports = Vec::new();
    let inputs = list.into_inputs().collect();
    let listed = with_progress("evaluating", budget, || {
        only.evaluate(machine, inputs, detail, |words, detail| {
            outcomes(machine, words, detail, budget)
        })
    })?;
    for (input, outcome) in listed {
        reports.push(Report {
            moves: None,
            input,
            outcome,
            story: Story::default(),
        });
    }
    if arguments.moves {
        with_progress("counting moves", budget, || -> Result<(), Interrupt> {
            for report in &mut reports {
                report.moves = Some(report.input.moves(machine, budget)?);
            }
            Ok(())
        })?;
    }
    if arguments.explain || arguments.trace.is_some() {
        let wanted = Wanted {
            causes: arguments.explain,
            trace: arguments.trace,
        };
        let chain = context.build(&loaded, &[]);
        with_progress("explaining", budget, || -> Result<(), Interrupt> {
            for report in &mut reports {
                if let Some(word) = report.input.word() {
                    report.story = Story::of(&chain, word, &report.outcome, wanted, budget)?;
                }
            }
            Ok(())
        })?;
    }
    if arguments.json {
        print_json(machine, &reports, detail)?;
    } else {
        print_table(machine, &reports, detail, figures)?;
    }
    only.report();
    Ok(Status::Done)
}

fn word_list<'m>(
    arguments: &Arguments,
    machine: &'m Machine,
    context: &Context,
) -> Result<WordList<'m>> {
    let mut list = WordList::new(machine);
    for text in &arguments.words {
        list.add(text)
            .with_context(|| format!("in the word {}", quoted(text)))?;
    }
    if let Some(path) = &arguments.inputs {
        list.add_file(&context.source(path)?)?;
    }
    if let Some(length) = arguments.up_to {
        list.add_all_up_to(length)?;
    } else if arguments.words.is_empty() && arguments.inputs.is_none() {
        output::remark("no word was given, so these are the shortest ones");
        let length = word::longest_batch(machine.input.len(), SAMPLE_LENGTH, SAMPLE_WORDS);
        list.add_all_up_to(length)?;
    }
    Ok(list)
}

fn print_table(
    machine: &Machine,
    reports: &[Report],
    detail: Detail,
    figures: Figures,
) -> Result<()> {
    let rows = reports
        .iter()
        .map(|report| (report.input.shown(machine), &report.outcome));
    let (mut headings, mut rows) = figures.table("input", detail, rows);
    if reports.iter().any(|report| report.moves.is_some()) {
        headings.push("moves");
    }
    for (row, report) in rows.iter_mut().zip(reports) {
        row.extend(
            report
                .moves
                .as_ref()
                .map(|moves| moves.text(|value| figures.with_decimal(value))),
        );
    }
    let mut text = output::table(&headings, &rows);
    for report in reports {
        text += &report.story.text(&report.input.shown(machine), &figures);
    }
    Ok(figures.print(&text)?)
}

fn print_json(machine: &Machine, reports: &[Report], detail: Detail) -> Result<()> {
    let mut list = Vec::new();
    for report in reports {
        let input = report.input.spelled(machine);
        let mut value = match detail {
            Detail::Probabilities => output::outcome_json(&input, &report.outcome),
            Detail::Verdict => {
                json!({"input": input, "verdict": report.outcome.verdict.to_string()})
            }
        };
        if let Some(moves) = &report.moves {
            add_moves(&mut value, moves);
        }
        report.story.add_to(&mut value);
        list.push(value);
    }
    Ok(output::print_json(&list.into())?)
}

/// Adds the expected number of moves to the JSON object. If only bounds are known, `moves` is the
/// lower bound and `moves_max` is the upper one.
fn add_moves(value: &mut Value, moves: &Moves) {
    let (least, most) = match moves {
        Moves::Finite(moves) => (moves.low.to_string(), moves.high.to_string()),
        Moves::AtLeast(least) => (least.to_string(), Moves::Infinite.to_string()),
        Moves::Infinite => (moves.to_string(), moves.to_string()),
    };
    value["moves"] = least.as_str().into();
    if most != least {
        value["moves_max"] = most.into();
    }
}
