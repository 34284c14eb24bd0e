//! The formats of machine files: one entry for each.

use std::path::Path;

use super::file_format::FileFormat;
use super::source::Source;
use super::{grammar, jflap, yaml};

/// Where a text could be in two formats, `of` takes the earlier.
static FORMATS: &[&FileFormat] = &[&GRAMMAR, &JFLAP, &YAML];

/// It comes before JFLAP, because `<sum> ::= …` begins as XML does.
pub static GRAMMAR: FileFormat = FileFormat {
    phrase: "a grammar",
    endings: &["cfg", "pcfg", "bnf", "ebnf", "gr"],
    read: grammar::read,
    export_name: None,
    has_typed_names: false,
};

pub static JFLAP: FileFormat = FileFormat {
    phrase: "a JFLAP file",
    endings: &["jff"],
    read: jflap::read,
    export_name: Some("jff"),
    has_typed_names: false,
};

/// It takes any text, and so comes last.
pub static YAML: FileFormat = FileFormat {
    phrase: "a machine in YAML",
    endings: &["yaml", "yml"],
    read: yaml::read,
    export_name: Some("yaml"),
    has_typed_names: true,
};

pub fn of(source: &Source) -> &'static FileFormat {
    let text = &source.text;
    let promised = by_ending(Path::new(&source.name));
    if grammar::begins_like_a_grammar(text) {
        return &GRAMMAR;
    }
    // Machines of format 1 may be named *.cfg, as files of settings often are.
    let is_xml = jflap::recognises(text) && text.contains("</");
    if is_xml || promised == Some(&JFLAP) {
        return &JFLAP;
    }
    if has_rules_key(text) {
        return &YAML;
    }
    let has_own_keys = yaml::has_own_keys(text);
    if promised == Some(&GRAMMAR) || (!has_own_keys && grammar::is_mostly_productions(text)) {
        return &GRAMMAR;
    }
    if jflap::recognises(text) {
        &JFLAP
    } else {
        &YAML
    }
}

/// Whether a line has the key `rules`, as every machine in YAML does. In a grammar, the word may
/// stand in a comment, or be a nonterminal before `::=`.
fn has_rules_key(text: &str) -> bool {
    let text = text.to_lowercase();
    text.lines().any(|line| {
        let is_comment = line.trim_start().starts_with(['#', ';', '%', '/', '*']);
        let mut rests = line
            .split("rules")
            .skip(1)
            .map(|rest| rest.trim_start_matches(['"', '\'', ' ']));
        !is_comment && rests.any(|rest| rest.starts_with(':') && !rest.starts_with("::="))
    })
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
