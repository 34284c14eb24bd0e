//! `ppda transform`

use std::path::PathBuf;

use anyhow::{Context as _, Result};

use super::{Context, STEPS_HELP, Steps, output, steps};
use crate::api::Error;
use crate::format::{save, write};
use crate::machine::Kind;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  ppda transform remove-endmarkers binary-fraction -o bare.yaml\n  ppda transform 5.2,5.4,minimize coin-per-cell --stages stages"
)]
pub struct Arguments {
    #[arg(value_parser = steps, help = STEPS_HELP)]
    steps: Steps,
    /// The machine
    file: PathBuf,
    /// Write the result here instead of to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Also write NN-name.yaml in this folder for each stage that is a whole machine
    #[arg(long, value_name = "DIR")]
    stages: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, context: &Context) -> Result<u8> {
    let chain = context.build(&context.load(&arguments.file)?, &arguments.steps.0);
    Error::unless_finished(&chain)?;
    let result = write::machine_text(chain.last().machine(), &context.budget)?;
    if let Some(folder) = &arguments.stages {
        // Nothing is written until every text is known to be within the limits.
        let file = |(index, stage): (usize, &crate::construct::Stage)| {
            Ok((
                folder.join(format!("{index:02}-{}.yaml", stage.outline.slug)),
                write::machine_text(stage.machine(), &context.budget)?,
            ))
        };
        let files: Vec<(PathBuf, String)> = chain.whole_stages().skip(1).map(file).collect::<Result<_>>()?;
        std::fs::create_dir_all(folder).with_context(|| format!("cannot make the folder {}", folder.display()))?;
        files.iter().try_for_each(|(path, text)| save::replace(path, text))?;
    }
    output::print_or_save(arguments.output.as_deref(), &result)?;
    let gap = if chain.loaded.machine.kind == Kind::Probabilistic { "p_acc − p_rej" } else { "p_acc" };
    for (c, d) in chain.stages.iter().filter_map(|stage| stage.scale.as_ref()) {
        output::remark(&format!(
            "reversal keeps the verdict, and divides {gap} by D·C^(2|x|+4), where C = {c} and D = {d}"
        ));
    }
    if let Some(path) = &arguments.output {
        output::remark(&format!("wrote {}: {}", path.display(), chain.last().machine().sizes()));
    }
    // Taking a large chain apart would cost a tenth of the run, just before the process ends.
    std::mem::forget(chain);
    Ok(0)
}
