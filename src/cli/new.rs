//! `ppda new` writes a starter machine, or a copy of a built-in machine.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::builder::PossibleValuesParser;

use super::status::Status;
use super::{destination, output};
use crate::format::save::Content;
use crate::format::{YAML, gallery};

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

pub fn run(Arguments { file, from }: &Arguments) -> Result<Status> {
    let text = match from {
        Some(name) => {
            let (_, text) = gallery::built_in(name).context("there is no such built-in machine")?;
            text
        }
        None => gallery::STARTER,
    };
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
