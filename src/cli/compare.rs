//! `ppda compare` checks that two machines agree on every input up to a length.

use std::path::PathBuf;

use anyhow::Result;
use serde_json::{Value, json};

use super::context::Acceptance;
use super::context::{Context, is_dash};
use super::figures::Figures;
use super::output;
use super::progress::with_progress;
use super::status::Status;
use crate::analysis::alphabet::align;
use crate::analysis::equivalence::{self, Comparison, Method, Subject};
use crate::analysis::evaluate::{Agreement, Detail};
use crate::format::{Loaded, quoted};
use crate::limits::Interrupt;
use crate::machine::{Letter, Machine, Name, word};
use crate::narrate::comparison_text;

const EXAMPLES: &str = "\
Examples:
  ppda compare anbn equal-counts
  ppda compare anbn planted-bug --verdicts --up-to 8 --json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The first machine
    a: PathBuf,
    /// The second machine
    b: PathBuf,
    /// The greatest length to check [default: 16]
    #[arg(long, value_name = "N")]
    up_to: Option<usize>,
    /// Compare only the verdicts, word by word
    #[arg(long)]
    verdicts: bool,
    /// How the first machine accepts, in place of --accept-by
    #[arg(long, value_name = "HOW")]
    first_accepts_by: Option<Acceptance>,
    /// How the second machine accepts, in place of --accept-by
    #[arg(long, value_name = "HOW")]
    second_accepts_by: Option<Acceptance>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, context: &Context) -> Result<Status> {
    anyhow::ensure!(
        !is_dash(&arguments.a) || !is_dash(&arguments.b),
        "standard input cannot hold both machines"
    );
    let load = |path, own: Option<Acceptance>| {
        context
            .accepting_by(own.map(Into::into).or(context.options.accept_by))
            .load_one_of_several(path)
    };
    let first = load(&arguments.a, arguments.first_accepts_by)?;
    let second = load(&arguments.b, arguments.second_accepts_by)?;
    context.check_parameters(&first.parameters.with(&second.parameters))?;
    let budget = &context.budget;
    let [a, b] = align(&first.machine, &second.machine, budget)?;
    let length = arguments.up_to.unwrap_or(equivalence::USUAL_LENGTH);
    let figures = Figures::new();
    let details = [figures.usual_detail(&first), figures.usual_detail(&second)];
    let comparison = with_progress("comparing", budget, || -> Result<Comparison, Interrupt> {
        let mut found = if arguments.verdicts {
            equivalence::verdicts(&a, &b, false, length, budget)?
        } else {
            equivalence::compare(&a, &b, first.subject_against(&second), length, budget)?
        };
        if arguments.json || shown_detail(details, &found) == Detail::Probabilities {
            found.add_probabilities(&a, &b, budget)?;
        }
        Ok(found)
    })?;
    if arguments.json {
        output::print_json(&report_json(&a, &comparison))?;
    } else {
        let mut text = comparison_text(&a, &comparison) + "\n";
        if let Some(found) = &comparison.difference {
            let rows = [
                (first.source.name.clone(), &found.a),
                (second.source.name.clone(), &found.b),
            ];
            let (headings, rows) =
                figures.table("machine", shown_detail(details, &comparison), rows);
            text += &output::table(&headings, &rows);
        }
        figures.print(&text)?;
    }
    let stopped_early = comparison.up_to < length;
    if stopped_early {
        output::remark(&format!(
            "stopped after length {}: length {length} has too many words to try one by one",
            comparison.up_to
        ));
    }
    if let Some(found) = &comparison.difference {
        remark_on_missing_symbol(&first, &a.input, &found.word);
        remark_on_missing_symbol(&second, &a.input, &found.word);
    }
    if comparison.difference.is_some() && comparison.subject == Subject::Probabilities {
        remark_on_uniform_weights(&first);
        remark_on_uniform_weights(&second);
    }
    Ok(match comparison.agreement() {
        Agreement::Different => Status::CheckFailed,
        Agreement::Unsettled => Status::LimitReached,
        // Stopping early counts as reaching a limit only if the user chose the length.
        Agreement::Equal if stopped_early && arguments.up_to.is_some() => Status::LimitReached,
        Agreement::Equal => Status::Done,
    })
}

/// Decides whether to show probabilities for the word on which the machines differ. They are shown
/// if probabilities were compared, or if both machines normally show theirs.
fn shown_detail(details: [Detail; 2], comparison: &Comparison) -> Detail {
    if details.contains(&Detail::Verdict) {
        comparison.subject.detail()
    } else {
        Detail::Probabilities
    }
}

fn remark_on_missing_symbol(loaded: &Loaded, alphabet: &[Name], witness: &[Letter]) {
    let mut symbols = witness.iter().map(|letter| &alphabet[letter.index()]);
    if let Some(symbol) = symbols.find(|symbol| !loaded.machine.input.contains(symbol)) {
        let name = &loaded.source.name;
        let symbol = quoted(symbol.raw());
        output::remark(&format!(
            "the alphabets differ: {name} has no symbol {symbol}"
        ));
    }
}

fn remark_on_uniform_weights(loaded: &Loaded) {
    if loaded.has_uniform_weights {
        let name = &loaded.source.name;
        output::remark(&format!(
            "{name} gives no probabilities, so its choices get uniform weights; --verdicts compares languages"
        ));
    }
}

fn report_json(machine: &Machine, comparison: &Comparison) -> Value {
    let compared = match comparison.subject {
        Subject::Verdicts => "verdicts",
        Subject::Probabilities | Subject::Acceptance | Subject::Language => "probabilities",
    };
    let mut report = json!({
        "equivalent": comparison.agreement() == Agreement::Equal,
        "up_to": comparison.up_to,
        "witness": null,
        "a": null,
        "b": null,
        "method": null,
        "miss_probability": null,
        "words": null,
        "unsettled": comparison.unsettled(),
        "compared": compared,
    });
    if let Some(found) = &comparison.difference {
        let witness = word::spell(&machine.input, &found.word);
        report["a"] = output::outcome_json(&witness, &found.a);
        report["b"] = output::outcome_json(&witness, &found.b);
        report["witness"] = witness.into();
    }
    match comparison.method {
        Method::AllAtOnce { miss_digits } => {
            report["method"] = "all-at-once".into();
            report["miss_probability"] = format!("1e-{miss_digits}").into();
        }
        Method::WordByWord { words, .. } => {
            report["method"] = "word-by-word".into();
            report["words"] = words.into();
        }
    }
    report
}
