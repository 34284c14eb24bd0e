//! `ppda run`

use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result};
use serde_json::Value;

use super::figures::Figures;
use super::{Context, explain, output};
use crate::analysis::evaluate::{Outcome, outcomes};
use crate::format::{Source, quoted, warnings};
use crate::limits::{Interrupt, WORDS};
use crate::machine::Machine;
use crate::machine::name::visible;
use crate::machine::word::{self, Word, WordError};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ppda run binary-fraction 1011 110\n  ppda run anbn \"a^1000 b^1000\" \"\" --json\n  ppda run anbncn --up-to 3 --csv\n  ppda run planted-bug aabbbb --explain --trace"
)]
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
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Print CSV
    #[arg(long, conflicts_with_all = ["json", "explain", "trace"])]
    csv: bool,
    /// Say where the rejected and the undecided probability went
    #[arg(long)]
    explain: bool,
    /// Print the likeliest path that gives the verdict
    #[arg(long)]
    trace: bool,
}

/// A word, or for a JFLAP machine the text of one with a symbol that it never reads.
type Input = Result<Word, String>;

pub fn run(arguments: &Arguments, context: &Context) -> Result<u8> {
    let stdin = Path::new("-");
    anyhow::ensure!(
        arguments.file != stdin || arguments.inputs.as_deref() != Some(stdin),
        "standard input cannot hold both the machine and the words"
    );
    let loaded = context.load(&arguments.file)?;
    let (machine, budget) = (&*loaded.machine, &context.budget);
    let inputs = inputs(arguments, machine, context)?;
    let words: Vec<Word> = inputs.iter().flatten().cloned().collect();
    let mut evaluated =
        output::with_progress("evaluating", budget, || outcomes(machine, &words, budget))?
            .into_iter();
    let results: Vec<(&Input, Outcome)> = inputs
        .iter()
        .map(|input| {
            (
                input,
                input
                    .is_ok()
                    .then(|| evaluated.next())
                    .flatten()
                    .unwrap_or_else(Outcome::refused),
            )
        })
        .collect();
    let mut stories = Vec::new();
    if arguments.explain || arguments.trace {
        let chain = context.build(&loaded, &[]);
        let story = |(input, outcome): &(&Input, Outcome)| match input {
            Ok(word) => explain::Story::of(
                &chain,
                word,
                outcome,
                arguments.explain,
                arguments.trace,
                budget,
            ),
            Err(_) => Ok(explain::Story::default()),
        };
        stories = output::with_progress("explaining", budget, || {
            results.iter().map(story).collect::<Result<_, _>>()
        })?;
    }
    let spelled = |input: &Input| {
        input
            .as_ref()
            .map_or_else(String::clone, |word| word::spell(&machine.input, word))
    };
    let shown = |input: &Input| {
        input.as_ref().map_or_else(
            |text| visible(text).into(),
            |word| word::show(&machine.input, word),
        )
    };
    if arguments.json {
        let mut list: Vec<Value> = results
            .iter()
            .map(|(input, outcome)| output::outcome_json(&spelled(input), outcome))
            .collect();
        list.iter_mut()
            .zip(&stories)
            .for_each(|(value, story)| story.add_to(value));
        output::print_json(&list.into())?;
    } else if arguments.csv {
        output::print(&csv(results
            .iter()
            .map(|(input, outcome)| (spelled(input), outcome)))?)?;
    } else {
        let figures = Figures::new();
        let mut text = figures.table(
            "input",
            results
                .iter()
                .map(|(input, outcome)| (shown(input), outcome)),
        );
        text.extend(
            results
                .iter()
                .zip(&stories)
                .map(|((input, _), story)| story.text(&shown(input), &figures)),
        );
        figures.print(&text)?;
    }
    Ok(0)
}

fn inputs(arguments: &Arguments, machine: &Machine, context: &Context) -> Result<Vec<Input>> {
    let (mut symbols, mut warned) = (0, false);
    let mut warned_of_grouping = false;
    let mut parse = |text: &str| match word::parse(&machine.input, text) {
        Err(WordError::Foreign { symbol, .. }) if machine.open_alphabet => {
            if !std::mem::replace(&mut warned, true) {
                output::remark(&format!(
                    "warning: no transition reads `{symbol}`, so {} is rejected, as is any word like it",
                    quoted(text)
                ));
            }
            Ok(Err(text.to_owned()))
        }
        word => {
            if !warned_of_grouping
                && let Some(warning) = word::grouping_warning(&machine.input, text)
            {
                output::remark(&format!("warning: in {}, {warning}", quoted(text)));
                warned_of_grouping = true;
            }
            symbols += word.as_ref().map_or(0, Vec::len);
            word::check_length(symbols).and(word).map(Ok)
        }
    };
    let mut inputs: Vec<Input> = Vec::new();
    for text in &arguments.words {
        inputs.push(parse(text).with_context(|| format!("in the word {}", quoted(text)))?);
    }
    if let Some(path) = &arguments.inputs {
        let source = if path == Path::new("-") {
            Source::read("stdin", std::io::stdin(), &context.budget)
        } else {
            Source::open(path, &context.budget)
        }?;
        if let Some(problem) = warnings::of_encoding(&source) {
            output::remark(&warnings::line(&problem, &source));
        }
        if source.text.lines().count() > WORDS {
            return Err(Interrupt::Limit(format!(
                "{} has more than the limit of {WORDS} words",
                source.name
            ))
            .into());
        }
        let listed = source.text.trim_end().lines().count().max(1);
        if source.text.lines().count() > listed {
            output::remark(&format!(
                "note: the blank lines at the end of {} are left out; write λ there for the empty word",
                source.name
            ));
        }
        for (index, line) in source.text.lines().take(listed).enumerate() {
            // A spreadsheet puts quotes around a cell that has spaces or commas.
            let unquoted = line
                .trim()
                .strip_prefix('"')
                .and_then(|rest| rest.strip_suffix('"'))
                .filter(|_| !machine.has_letter("\""));
            inputs.push(
                parse(unquoted.unwrap_or(line))
                    .with_context(|| format!("{}:{}", source.name, index + 1))?,
            );
        }
    }
    let nothing_asked =
        arguments.words.is_empty() && arguments.inputs.is_none() && arguments.up_to.is_none();
    if nothing_asked {
        output::remark("no word was given, so these are the shortest ones");
    }
    if let Some(length) = arguments
        .up_to
        .or(nothing_asked.then(|| word::longest_batch(machine.input.len(), 6, 21)))
    {
        inputs.extend(
            word::up_to(machine.input.len(), length)?
                .into_iter()
                .map(Ok),
        );
    }
    Ok(inputs)
}

fn csv<'a>(rows: impl Iterator<Item = (String, &'a Outcome)>) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record([
        "input",
        "accept",
        "reject",
        "undecided",
        "exact",
        "verdict",
        "accept_decimal",
    ])?;
    for (input, outcome) in rows {
        // A spreadsheet would run such a cell as a formula.
        let guard = if input.trim_start().starts_with(['=', '+', '-', '@']) {
            "'"
        } else {
            ""
        };
        let [accept, reject, undecided] =
            [&outcome.accept, &outcome.reject, &outcome.undecided].map(ToString::to_string);
        let (exact, verdict, decimal) = (
            outcome.exact.to_string(),
            outcome.verdict.to_string(),
            outcome.accept.rounded_down(12).decimal(12),
        );
        writer.write_record([
            format!("{guard}{}", visible(&input)),
            accept,
            reject,
            undecided,
            exact,
            verdict,
            decimal,
        ])?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}
