//! `ppda man` prints a single manual page that covers the options of every subcommand.

use std::io::{self, Write};

use clap::{Command, CommandFactory};
use clap_mangen::Man;

use super::command_line::Cli;

pub fn page() -> io::Result<String> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let page = Man::new(command.clone());
    let mut text = Vec::new();
    page.render_title(&mut text)?;
    page.render_name_section(&mut text)?;
    write_usage(&page, &mut text)?;
    for subcommand in command.get_subcommands() {
        write_subcommand(subcommand, &mut text)?;
    }
    page.render_extra_section(&mut text)?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}

fn write_usage(page: &Man, text: &mut Vec<u8>) -> io::Result<()> {
    page.render_synopsis_section(text)?;
    page.render_description_section(text)?;
    page.render_options_section(text)
}

/// Writes one section for a subcommand. The sections of the page that clap generates for the
/// subcommand become paragraphs of it.
fn write_subcommand(subcommand: &Command, text: &mut Vec<u8>) -> io::Result<()> {
    let without_globals = subcommand.clone().mut_args(|argument| {
        if argument.is_global_set() {
            argument.hide(true)
        } else {
            argument
        }
    });
    let mut sections = Vec::new();
    write_usage(&Man::new(without_globals), &mut sections)?;
    writeln!(
        text,
        ".SH \"PPDA {}\"",
        subcommand.get_name().to_uppercase()
    )?;
    for line in String::from_utf8_lossy(&sections).lines() {
        let line = if line.starts_with(".SH") { ".PP" } else { line };
        writeln!(text, "{line}")?;
    }
    Ok(())
}
