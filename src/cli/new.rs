//! `ppda new`

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::builder::PossibleValuesParser;

use super::output;
use crate::format::{gallery, save};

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
        .map_or(Some(gallery::STARTER), |name| Some(gallery::built_in(name)?.1))
        .context("there is no such built-in machine")?;
    if file.as_os_str() == "-" {
        output::print(text)?;
    } else {
        save::create(file, text)?;
        output::remark(&format!("wrote {0}; open it with `ppda {0}`", file.display()));
    }
    Ok(0)
}
