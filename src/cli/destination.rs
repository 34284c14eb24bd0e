//! Where a command's result goes: to a file, or to standard output.

use std::io;
use std::path::{Path, PathBuf};

use super::context::is_dash;
use super::output;
use crate::format::Loaded;
use crate::format::save::{Content, Destination};

/// Returns the files that no output may replace: the one that `loaded` was read from, which is
/// `file` on the command line, and the one that it names in `like`.
pub fn inputs(file: &Path, loaded: &Loaded) -> Vec<PathBuf> {
    // The shell may have redirected standard input from a file, which `/dev/stdin` then names.
    let own = if is_dash(file) {
        Path::new("/dev/stdin")
    } else {
        file
    };
    let mut inputs = vec![own.to_owned()];
    inputs.extend(loaded.claim.other_file());
    inputs
}

/// Checks the output path and prints any warning about it. Returns `None` for standard output.
pub fn choose(
    path: Option<&Path>,
    content: Content,
    inputs: &[PathBuf],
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
