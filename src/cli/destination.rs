//! Where a command's result goes: to a file, or to standard output.

use std::io;
use std::path::Path;

use super::context::is_dash;
use super::output;
use crate::format::Loaded;
use crate::format::save::{Content, Destination, Input};

/// Describes the file that `loaded` was read from, so that an output path that would overwrite it
/// can be detected. `file` is the path given on the command line.
pub fn input(file: &Path, loaded: &Loaded) -> Input {
    // The shell may have redirected standard input from a file, which `/dev/stdin` then names.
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

/// Checks the output path and prints any warning about it. Returns `None` for standard output.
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
