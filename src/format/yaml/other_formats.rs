//! Recognises files that are in none of the supported formats. Such a file gets one error that says
//! so, instead of confusing errors about YAML.

use super::machine::KEYS;
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::source::{Source, Span};
use crate::platform::IS_PAGE;

/// Returns whether some line begins with a key of a machine file. `name` does not count, since a
/// student may put "Name:" above anything.
pub fn has_own_keys(text: &str) -> bool {
    text.lines().any(|line| {
        let key = line.split_once(':').map_or("", |(key, _)| key);
        let key = key.trim_matches(|c: char| c.is_whitespace() || "{\"'".contains(c));
        KEYS.iter()
            .any(|&own| own != "name" && own.eq_ignore_ascii_case(key))
    })
}

pub fn problem(source: &Source) -> Option<Diagnostic> {
    let text = &source.text;
    let lowercase = text.to_lowercase();
    let is_json = text.trim_start().starts_with(['{', '[']) && !lowercase.contains("rules");
    let says_nothing = text
        .lines()
        .all(|line| line.trim().is_empty() || line.trim().starts_with('#'));
    let name = source.name.to_lowercase();
    let is_named_yaml = name.ends_with(".yaml") || name.ends_with(".yml");
    let may_be_yaml = is_named_yaml || says_nothing || has_own_keys(text);
    let is_automatarium = text.contains("\"initialState\"") && text.contains("\"transitions\"");
    let message = if is_json && is_automatarium {
        "this file is in Automatarium's format, which cannot be read"
    } else if is_json && text.contains("\":") {
        "this file is JSON without the key `rules`, so it is in another program's format"
    } else if !may_be_yaml {
        "this file is not a machine in YAML, a JFLAP file or a grammar"
    } else {
        return None;
    };
    let new_file = match IS_PAGE {
        true => "a new machine, which o offers",
        false => "the file that `ppda new FILE.yaml` writes",
    };
    let problem = Diagnostic::error(Code::OtherFormat, message)
        .at(Span::default())
        .help(format!(
            "draw the automaton in JFLAP 7 and save it as .jff, or type its rules into {new_file}"
        ));
    Some(problem)
}
