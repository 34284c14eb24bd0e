//! `ppda compare`

use std::path::PathBuf;

use anyhow::Result;
use serde_json::json;

use super::figures::Figures;
use super::{CHECK_FAILED, Context, LIMIT_REACHED, output};
use crate::analysis::alphabet::align;
use crate::analysis::equivalence::{self, Method, Subject};
use crate::analysis::evaluate::Agreement;
use crate::machine::word;
use crate::narrate::comparison_text;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ppda compare anbn equal-counts\n  ppda compare anbn planted-bug --verdicts --up-to 8 --json"
)]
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
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, context: &Context) -> Result<u8> {
    anyhow::ensure!(
        arguments.a.as_os_str() != "-" || arguments.b.as_os_str() != "-",
        "standard input cannot hold both machines"
    );
    let (first, second, budget) = (
        context.load(&arguments.a)?,
        context.load(&arguments.b)?,
        &context.budget,
    );
    let [a, b] = align(&first.machine, &second.machine, budget)?;
    let wanted = arguments.up_to.unwrap_or(equivalence::USUAL_LENGTH);
    let comparison = output::with_progress("comparing", budget, || {
        match first.subject_against(&second) {
            _ if arguments.verdicts => equivalence::verdicts(&a, &b, false, wanted, budget),
            subject => equivalence::compare(&a, &b, subject, wanted, budget),
        }
    })?;
    let difference = comparison.difference.as_ref();
    if arguments.json {
        let witness = difference.map(|found| word::spell(&a.input, &found.word));
        let side = |outcome| output::outcome_json(witness.as_deref().unwrap_or_default(), outcome);
        let (method, miss, words, unsettled) = match comparison.method {
            Method::AllAtOnce { miss_digits } => {
                ("all-at-once", Some(format!("1e-{miss_digits}")), None, 0)
            }
            Method::WordByWord { words, unsettled } => {
                ("word-by-word", None, Some(words), unsettled)
            }
        };
        output::print_json(&json!({
            "equivalent": comparison.agreement() == Agreement::Equal,
            "up_to": comparison.up_to,
            "witness": witness,
            "a": difference.map(|found| side(&found.a)),
            "b": difference.map(|found| side(&found.b)),
            "method": method,
            "miss_probability": miss,
            "words": words,
            "unsettled": unsettled,
            "compared": if comparison.subject == Subject::Verdicts { "verdicts" } else { "probabilities" },
        }))?;
    } else {
        let figures = Figures::new();
        let table = difference.map(|found| {
            figures.table(
                "machine",
                [
                    (first.source.name.clone(), &found.a),
                    (second.source.name.clone(), &found.b),
                ]
                .into_iter(),
            )
        });
        figures.print(&format!(
            "{}\n{}",
            comparison_text(&a, &comparison),
            table.unwrap_or_default()
        ))?;
    }
    if comparison.up_to < wanted {
        output::remark(&format!(
            "stopped after length {}: length {wanted} has too many words to try one by one",
            comparison.up_to
        ));
    }
    if difference.is_some() && comparison.subject == Subject::Probabilities {
        for loaded in [&first, &second]
            .into_iter()
            .filter(|loaded| loaded.has_made_up_probabilities)
        {
            let name = &loaded.source.name;
            output::remark(&format!(
                "{name} gives no probabilities, so ours stand in; --verdicts compares languages"
            ));
        }
    }
    Ok(match comparison.agreement() {
        Agreement::Different => CHECK_FAILED,
        Agreement::Unsettled => LIMIT_REACHED,
        Agreement::Equal
            if arguments
                .up_to
                .is_some_and(|asked| comparison.up_to < asked) =>
        {
            LIMIT_REACHED
        }
        Agreement::Equal => 0,
    })
}
