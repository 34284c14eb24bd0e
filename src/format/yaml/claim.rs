//! Reads and writes the keys `language` and `error` of a machine file. Together they are the
//! author's claim about which language the machine recognises, and with what error bound.

use std::path::{Path, PathBuf};

use super::empty_stack;
use super::fields::{Fields, Text};
use super::spelling::{entry, scalar};
use super::tree::{Node, Value};
use crate::format::claim::{Claim, Like, Stated};
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::options::AcceptBy;
use crate::format::problems::Problems;
use crate::format::source::Source;
use crate::format::{Assignment, gallery, number};
use crate::language::pattern::{self, Pattern, PatternError};
use crate::limits::PATTERNS;
use crate::machine::Name;

const LIKE_KEYS: &[&str] = &["like", "accept_by"];

pub fn read(
    source: &Source,
    fields: &Fields,
    alphabet: &[Name],
    parameters: &Assignment,
    problems: &mut Problems,
) -> Claim {
    let mut claim = Claim::default();
    if let Some(typed) = problems.optional_text(fields, "error") {
        claim.error = problems.unless_failed(number::probability(typed.text, typed.span));
        claim.span = typed.span;
    }
    if let Some(node) = fields.get("language") {
        claim.language = match &node.value {
            Value::Map(entries) if is_set_notation(entries) => {
                let problem = Diagnostic::error(Code::Pattern, "a pattern has no braces")
                    .at(node.span)
                    .help(format!(
                        "leave out the braces, and {}",
                        pattern::CONDITION_SUGGESTION
                    ));
                problems.add(problem);
                None
            }
            Value::Map(_) => like(source, node, problems).map(Stated::Like),
            _ => Some(Stated::Patterns(patterns(
                node, fields, alphabet, parameters, problems,
            ))),
        };
        claim.span = node.span;
    }
    claim
}

/// Returns whether the mapping is really set notation, such as `{a^n b^n | n ≥ 0}`, which YAML
/// takes for a mapping.
fn is_set_notation(entries: &[(Node, Node)]) -> bool {
    let first_key = entries.first().and_then(|(key, _)| key.text());
    first_key.is_some_and(|key| key.contains('^'))
}

fn like(source: &Source, node: &Node, problems: &mut Problems) -> Option<Like> {
    let fields = problems.fields(node, "`language`", LIKE_KEYS)?;
    let accept_by = problems.keyword(&fields, "accept_by", empty_stack::VALUES);
    let help = "name a machine or a grammar, as in `{like: answer.jff}`";
    let name = problems.required_text(&fields, "like", help)?;
    Some(Like {
        name: name.text.to_owned(),
        folder: folder(source),
        accept_by,
        span: name.span,
    })
}

/// Returns the folder that a `like` path is relative to: the file's own folder, `None` for a
/// built-in machine, and the current folder for any other text.
fn folder(source: &Source) -> Option<PathBuf> {
    match &source.path {
        Some(path) => path.parent().map(Path::to_owned),
        None if gallery::built_in(&source.name).is_some() => None,
        None => Some(PathBuf::new()),
    }
}

fn patterns(
    node: &Node,
    fields: &Fields,
    alphabet: &[Name],
    parameters: &Assignment,
    problems: &mut Problems,
) -> Vec<Pattern> {
    let texts = problems.texts(node);
    if texts.len() > PATTERNS {
        let message = format!("`language` is past the limit of {PATTERNS} patterns");
        problems.add(Diagnostic::limit(message).at(node.span));
        return Vec::new();
    }
    let mut patterns = Vec::new();
    for typed in texts {
        // Every file that this program has written has `format`, and says which letters its words
        // have. Taking a symbol for a marker would change what such a file claims.
        let parsed = match fields.has("format") {
            true => pattern::parse_literally(alphabet, alphabet, typed.text),
            false => pattern::parse(alphabet, typed.text),
        };
        let variables = parsed.as_ref().map_or(Vec::new(), Pattern::variable_names);
        // Of `a^len`, a pattern takes only the `l` for the exponent.
        let is_used = |name: &&str| {
            variables
                .iter()
                .any(|variable| variable.to_string() == *name)
                || typed.text.contains(&format!("^{name}")) && *name != "R"
        };
        if let Some(name) = parameters
            .names()
            .filter(is_used)
            .max_by_key(|name| name.len())
        {
            problems.add(parameter_or_variable(name).at(typed.span));
            continue;
        }
        match parsed {
            Ok(pattern) => patterns.push(pattern),
            Err(error) => problems.add(describe(error, typed)),
        }
    }
    patterns
}

fn parameter_or_variable(name: &str) -> Diagnostic {
    let subject = format!("in this pattern, `{name}`");
    let other = if name == "m" { 'k' } else { 'm' };
    Diagnostic::two_readings(&subject, "the parameter", "a variable that takes any value").help(format!(
        "for the parameter, write `<{name}>`, as in a^<{name}>; for any value, use another letter, as in a^{other}"
    ))
}

fn describe(error: PatternError, typed: Text) -> Diagnostic {
    match error {
        PatternError::Limit(message) => Diagnostic::limit(message).at(typed.span),
        PatternError::Syntax {
            position,
            problem,
            suggestion,
        } => {
            let message = format!("at position {position} of this pattern, {problem}");
            Diagnostic::error(Code::Pattern, message)
                .at(typed.span)
                .help(suggestion)
        }
    }
}

pub fn lines(claim: &Claim, alphabet: &[Name]) -> String {
    let mut out = match &claim.language {
        Some(Stated::Patterns(patterns)) => patterns_line(patterns, alphabet),
        Some(Stated::Like(like)) => {
            let option = match like.accept_by {
                Some(AcceptBy::EmptyStack) => ", accept_by: empty-stack",
                Some(AcceptBy::FinalState) | None => "",
            };
            format!("language: {{like: {}{option}}}\n", scalar(&like.name))
        }
        None => String::new(),
    };
    if let Some(bound) = &claim.error {
        out += &format!("error: {bound}\n");
    }
    out
}

fn patterns_line(patterns: &[Pattern], alphabet: &[Name]) -> String {
    if let [pattern] = patterns {
        return entry("language", &pattern.spell(alphabet));
    }
    let mut items = Vec::new();
    for pattern in patterns {
        items.push(scalar(&pattern.spell(alphabet)).into_owned());
    }
    format!("language: [{}]\n", items.join(", "))
}
