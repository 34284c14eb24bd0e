//! `ppda transform` applies steps of the proof to a machine and writes the result.

use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result};

use super::context::Context;
use super::status::Status;
use super::steps::Steps;
use super::{destination, output};
use crate::api::Error;
use crate::construct::Chain;
use crate::construct::steps_help;
use crate::format::YAML;
use crate::format::save::{Content, Destination};
use crate::limits::Budget;
use serde_json::{Value, json};

const EXAMPLES: &str = "\
Examples:
  ppda transform remove-endmarkers binary-fraction -o bare.yaml
  ppda transform 5.2,5.4,minimize coin-per-cell --stages stages";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[arg(value_parser = Steps::parse, help = steps_help())]
    steps: Steps,
    /// The machine
    file: PathBuf,
    /// Write the result here instead of to standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// Also write NN-name.yaml in this folder for each stage that is a whole machine
    #[arg(long, value_name = "DIR")]
    stages: Option<PathBuf>,
    /// Print the sizes of each stage as JSON; the result is then written only with -o
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, context: &Context) -> Result<Status> {
    let loaded = context.load(&arguments.file)?;
    let inputs = destination::inputs(&arguments.file, &loaded);
    let destination = destination::choose(
        arguments.output.as_deref(),
        Content::Machine(&YAML),
        &inputs,
    )?;
    anyhow::ensure!(
        !arguments.json || arguments.output.is_none() || destination.is_some(),
        "standard output cannot hold both the sizes and the machine; give -o a file"
    );
    let chain = context.build(&loaded, &arguments.steps.0);
    Error::unless_finished(&chain)?;
    let last = chain.stages.len() - 1;
    let file = destination.as_ref().map(|chosen| chosen.path.as_path());
    let wants_machine = file.is_some() || !arguments.json;
    let result = wants_machine
        .then(|| chain.machine_text(last, file, &context.budget))
        .transpose()?;
    if let Some(folder) = &arguments.stages {
        write_stages(&chain, folder, &inputs, &context.budget)?;
    }
    if let Some(result) = &result {
        destination::deliver(destination.as_ref(), result)?;
    }
    if arguments.json {
        output::print_json(&stages_json(&chain))?;
    }
    for stage in &chain.stages {
        if let Some(remark) = stage.exhibit.as_ref().and_then(|exhibit| exhibit.remark()) {
            output::remark(&remark);
        }
    }
    if let Some(caveat) = chain.last().keeps.caveat() {
        output::remark(&format!("the result keeps {caveat}"));
    }
    for loss in chain.lost_claims(last) {
        output::remark(loss);
    }
    if let Some(Destination { path, .. }) = &destination {
        output::remark(&format!(
            "wrote {}: {}",
            path.display(),
            chain.last().machine().sizes()
        ));
    }
    // Skip freeing the stages. The process is about to exit, and freeing large ones would take a
    // tenth of the run time.
    std::mem::forget(chain);
    Ok(Status::Done)
}

/// Returns an object for each stage. A stage that is only part of a machine has no sizes.
fn stages_json(chain: &Chain) -> Value {
    let stages = chain.stages.iter().enumerate().map(|(index, stage)| {
        json!({
            "stage": index,
            "label": stage.label(),
            "name": stage.name(),
            "sizes": stage.whole.then(|| output::sizes_json(chain.sizes(index))),
        })
    });
    stages.collect()
}

/// Writes each stage that is a complete machine to a file in `folder`. No file is written until all
/// paths have been checked and all texts have been generated within the limits.
fn write_stages(chain: &Chain, folder: &Path, inputs: &[PathBuf], budget: &Budget) -> Result<()> {
    let mut files = Vec::new();
    for (index, stage) in chain.whole_stages().skip(1) {
        let path = folder.join(format!("{index:02}-{}.yaml", stage.outline.slug));
        let destination = Destination::new(&path, Content::Machine(&YAML), inputs)?;
        files.push((destination, chain.machine_text(index, Some(&path), budget)?));
    }
    std::fs::create_dir_all(folder)
        .with_context(|| format!("cannot make the folder {}", folder.display()))?;
    for (destination, text) in files {
        destination.replace(&text)?;
    }
    Ok(())
}
