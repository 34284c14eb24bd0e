//! File helpers for the interface: expanding a typed path, finding the file that a machine came
//! from, and copying a machine to a new file.

use std::io::{self, ErrorKind};
use std::path::PathBuf;

use crate::format::save::{Content, Destination};
use crate::format::{Origin, Rejection, Source, formats};
use crate::platform::files;

/// The place at which an editor is to open.
#[derive(Debug, PartialEq)]
pub struct FileLine {
    pub path: PathBuf,
    pub line: usize,
}

pub fn first_error(Rejection { source, problems }: &Rejection) -> Option<usize> {
    Some(source.line_of(problems.first()?.span()?))
}

/// Converts typed text to a path, expanding a leading `~/` to the home folder.
pub fn expand(typed: &str) -> PathBuf {
    let typed = typed.trim();
    if let Some(rest) = typed.strip_prefix("~/")
        && let Some(home) = files::home()
    {
        return home.join(rest);
    }
    typed.into()
}

/// Returns the file that a machine was read from, if there is one.
pub fn input(origin: &Origin) -> Option<PathBuf> {
    match origin {
        Origin::File(path) => Some(path.clone()),
        // The shell may have redirected standard input from a file, as in `ppda - < m.yaml`.
        Origin::Text(_) => Some("/dev/stdin".into()),
        Origin::BuiltIn(..) => None,
    }
}

/// Saves the source under the first unused name of `stem.yaml`, `stem-2.yaml` and so on, and
/// returns that path. The extension follows the source's format.
pub fn copy(stem: &str, source: &Source) -> io::Result<PathBuf> {
    let content = Content::Machine(formats::of(source));
    let ending = content.extension();
    let mut path = PathBuf::from(format!("{stem}.{ending}"));
    let mut number = 1;
    loop {
        match Destination::new(&path, content, &[])?.create(&source.text) {
            Ok(()) => return Ok(path),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            Err(error) => return Err(error),
        }
        path = format!("{stem}-{number}.{ending}").into();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_to_edit_has_the_ending_of_its_format_and_replaces_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let stem = folder.path().join("m");
        let copies = [
            ("<structure/>", "m.jff"),
            ("<<: {name: a}", "m.yaml"),
            ("name: b", "m-2.yaml"),
        ];
        for (text, name) in copies {
            assert_eq!(
                copy(stem.to_str().unwrap(), &Source::new("-", text)).unwrap(),
                folder.path().join(name)
            );
        }
        for (text, name) in copies {
            assert_eq!(
                std::fs::read_to_string(folder.path().join(name)).unwrap(),
                text
            );
        }
    }
}
