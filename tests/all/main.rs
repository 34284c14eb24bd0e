//! The tests that see the crate from outside. They are one program, since each program is linked
//! anew.

mod advice;
mod causes;
mod claims;
mod cli;
mod completions;
mod downloads;
mod families;
mod grading;
mod imports;
mod language;
mod large_inputs;
mod library;
mod library_messages;
mod released_files;
mod support;
#[cfg(unix)]
mod terminal;
#[cfg(unix)]
mod writing;
mod wrong_machines;
