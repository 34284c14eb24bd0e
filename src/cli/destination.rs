//! Where a command's result goes: to a file, or to standard output.

use std::io;
use std::path::Path;

use super::context::is_dash;
use super::output;
use crate::format::Loaded;
use crate::format::save::{Content, Destination, Input};

/// The file that `loaded` came from, where `file` is the command's argument.
pub fn input(file: &Path, loaded: &Loaded) -> Input {
    // The shell may have opened a file as standard input.
    let path = if is_dash(file) {
        Path::new("/dev/stdin")
    } else {
        file
    };
    Input {
        path: path.to_owned(),
        content: Content::of(&loaded.source),
    }
}

/// `None` stands for standard output.
pub fn choose(
    path: Option<&Path>,
    content: Content,
    inputs: &[Input],
) -> io::Result<Option<Destination>> {
    let Some(path) = path.filter(|path| !is_dash(path)) else {
        return Ok(None);
    };
    let destination = Destination::new(path, content, inputs)?;
    if let Some(warning) = &destination.warning {
        output::remark(&format!("warning: {warning}"));
    }
    Ok(Some(destination))
}

pub fn deliver(destination: Option<&Destination>, text: &str) -> io::Result<()> {
    match destination {
        Some(destination) => destination.replace(text),
        None => output::print(text),
    }
}
