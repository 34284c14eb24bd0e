//! The table of the formats of machine files, and the detection of a file's format.

use std::path::Path;

use super::file_format::FileFormat;
use super::source::Source;
use super::{grammar, jflap, yaml};

/// All formats, in the order of precedence that `opens_as` assumes.
static FORMATS: &[&FileFormat] = &[&GRAMMAR, &JFLAP, &YAML];

/// Grammars are detected before JFLAP files, because `<sum> ::= …` begins like XML.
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

/// YAML is the fallback for any other text, and so comes last.
pub static YAML: FileFormat = FileFormat {
    phrase: "a machine in YAML",
    endings: &["yaml", "yml"],
    read: yaml::read,
    export_name: Some("yaml"),
    has_typed_names: true,
};

/// Detects the format of a file from its text and its extension.
pub fn of(source: &Source) -> &'static FileFormat {
    let text = &source.text;
    let promised = by_ending(Path::new(&source.name));
    if grammar::begins_like_a_grammar(text) {
        return &GRAMMAR;
    }
    // Test the content before trusting a grammar's extension: a YAML machine may be named `*.cfg`,
    // as configuration files often are.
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

/// Returns whether some line has the key `rules`, as every YAML machine does. The word does not
/// count in a comment or before `::=`, where a grammar may have it.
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

/// Returns whether the path has the extension of some format of machine files.
pub fn has_machine_ending(path: &Path) -> bool {
    by_ending(path).is_some()
}

/// Returns whether a file in the format `own` would still be read in that format if saved at
/// `path`. This is false if the extension belongs to a format that precedes `own` in `FORMATS`.
pub fn opens_as(own: &FileFormat, path: &Path) -> bool {
    first(|format| format == own || format.is_ending_of(path)) == Some(own)
}

fn first(fits: impl Fn(&FileFormat) -> bool) -> Option<&'static FileFormat> {
    FORMATS.iter().copied().find(|format| fits(format))
}

/// Returns whether the file is a JFLAP pushdown automaton. Only such a file has two ways of accepting.
pub fn is_jflap_pushdown(source: &Source) -> bool {
    *of(source) == JFLAP && jflap::other_than_pushdown(source).is_none()
}
