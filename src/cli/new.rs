//! `ppda new`

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::builder::PossibleValuesParser;

use super::{destination, output};
use crate::format::save::Content;
use crate::format::{YAML, gallery};

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  ppda new mine.yaml\n  ppda new copy.yaml --from anbncn")]
pub struct Arguments {
    /// The file to write; an existing one is never overwritten
    file: PathBuf,
    /// Copy this built-in machine
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(gallery::GALLERY.iter().map(|(name, ..)| *name)))]
    from: Option<String>,
}

pub fn run(Arguments { file, from }: &Arguments) -> Result<u8> {
    let text = from
        .as_ref()
        .map_or(Some(gallery::STARTER), |name| {
            Some(gallery::built_in(name)?.1)
        })
        .context("there is no such built-in machine")?;
    let Some(destination) = destination::choose(Some(file), Content::Machine(&YAML), &[])? else {
        output::print(text)?;
        return Ok(0);
    };
    destination.create(text)?;
    let name = file.to_string_lossy();
    output::remark(&format!(
        "wrote {name}; open it with `ppda {}`",
        shell_words::quote(&name)
    ));
    Ok(0)
}
