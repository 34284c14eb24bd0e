//! The command line: one file for each subcommand.

mod acceptance;
mod check;
mod command_line;
mod compare;
mod completions;
mod context;
mod destination;
mod dispatch;
mod explain;
mod export;
mod figures;
mod idle_options;
mod manual;
mod new;
mod only;
mod open;
mod output;
mod progress;
mod run;
mod spreadsheet;
mod status;
mod steps;
#[cfg(test)]
mod tests;
mod transform;
mod words;

pub use dispatch::main;
