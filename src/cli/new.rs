//! `ppda new` writes a starter machine, or a copy of a built-in machine.

use std::path::PathBuf;

use anyhow::{Context as _, Result};
use clap::builder::PossibleValuesParser;

use super::context::Context;
use super::status::Status;
use super::{destination, output};
use crate::format::save::Content;
use crate::format::yaml::edit::{self, Editor};
use crate::format::{Origin, Source};
use crate::format::{YAML, gallery};
use std::sync::Arc;

const EXAMPLES: &str = "\
Examples:
  ppda new mine.yaml
  ppda new copy.yaml --from anbncn";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The file to write; an existing one is never overwritten
    file: PathBuf,
    /// Copy this built-in machine
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(gallery::names()))]
    from: Option<String>,
}

pub fn run(Arguments { file, from }: &Arguments, context: &Context) -> Result<Status> {
    let text = match from {
        Some(name) => {
            let (_, text) = gallery::built_in(name).context("there is no such built-in machine")?;
            text
        }
        None => gallery::STARTER,
    };
    let text = &with_parameters(text, context)?;
    let Some(destination) = destination::choose(Some(file), Content::Machine(&YAML), &[])? else {
        output::print(text)?;
        return Ok(Status::Done);
    };
    destination.create(text)?;
    let name = file.to_string_lossy();
    output::remark(&format!(
        "wrote {name}; open it with `ppda {}`",
        shell_words::quote(&name)
    ));
    Ok(Status::Done)
}

/// Returns the text with the values from `--param` in place of its own.
fn with_parameters(text: &str, context: &Context) -> Result<String> {
    if context.options.parameters.is_empty() {
        return Ok(text.into());
    }
    let source = Arc::new(Source::new("the new machine", text));
    let loaded = context.load_quietly(&Origin::Text(source.clone()))?;
    context.check_parameters(&loaded.parameters)?;
    let editor = Editor::new(&source, &context.budget).context("the machine is not in YAML")?;
    Ok(edit::apply(
        text,
        &editor.set_parameters(&context.options.parameters),
    ))
}
