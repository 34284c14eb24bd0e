//! The formats of machine files: one entry for each.

use std::path::Path;

use super::file_format::FileFormat;
use super::source::Source;
use super::{grammar, jflap, yaml};

/// A file is in the first format that has its ending or recognises its text.
static FORMATS: &[&FileFormat] = &[&GRAMMAR, &JFLAP, &YAML];

/// It comes before JFLAP, because `<sum> ::= …` begins as XML does.
pub static GRAMMAR: FileFormat = FileFormat {
    phrase: "a grammar",
    endings: &["cfg", "pcfg"],
    recognises: grammar::recognises,
    read: grammar::read,
    export_name: None,
    has_typed_names: false,
};

pub static JFLAP: FileFormat = FileFormat {
    phrase: "a JFLAP file",
    endings: &["jff"],
    recognises: jflap::recognises,
    read: jflap::read,
    export_name: Some("jff"),
    has_typed_names: false,
};

/// It takes any text, and so comes last.
pub static YAML: FileFormat = FileFormat {
    phrase: "a machine in YAML",
    endings: &["yaml", "yml"],
    recognises: |_| true,
    read: yaml::read,
    export_name: Some("yaml"),
    has_typed_names: true,
};

pub fn of(source: &Source) -> &'static FileFormat {
    let path = Path::new(&source.name);
    let text = &source.text;
    // Machines of format 1 may be named *.cfg, as files of settings often are.
    if GRAMMAR.is_ending_of(path) && !grammar::recognises(text) {
        if jflap::recognises(text) && text.contains("</") {
            return &JFLAP;
        }
        if has_yaml_key(text) {
            return &YAML;
        }
    }
    first(|format| format.is_ending_of(path) || (format.recognises)(text)).unwrap_or(&YAML)
}

/// Whether a line that is no comment has the key `rules`, as every machine in YAML does.
fn has_yaml_key(text: &str) -> bool {
    let text = text.to_lowercase();
    let mut lines = text.lines().filter(|line| !line.starts_with('#'));
    lines.any(|line| line.contains("rules") && line.contains(':'))
}

pub fn by_ending(path: &Path) -> Option<&'static FileFormat> {
    first(|format| format.is_ending_of(path))
}

/// Whether a file's name says that it may hold a machine.
pub fn has_machine_ending(path: &Path) -> bool {
    by_ending(path).is_some()
}

/// Whether a text in this format is read as such from a file of that name.
pub fn opens_as(own: &FileFormat, path: &Path) -> bool {
    first(|format| format == own || format.is_ending_of(path)) == Some(own)
}

fn first(fits: impl Fn(&FileFormat) -> bool) -> Option<&'static FileFormat> {
    FORMATS.iter().copied().find(|format| fits(format))
}
