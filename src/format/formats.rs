//! The formats of machine files: one entry for each.

use std::path::Path;

use super::file_format::FileFormat;
use super::source::Source;
use super::{jflap, yaml};

/// A file is in the first format that has its ending or recognises its text.
static FORMATS: &[&FileFormat] = &[&JFLAP, &YAML];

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
    first(|format| format.is_ending_of(path) || (format.recognises)(&source.text)).unwrap_or(&YAML)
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
