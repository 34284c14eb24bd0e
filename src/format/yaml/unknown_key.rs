//! Explains an unknown key in a mapping, by guessing what the author meant.

use super::spelling;
use super::tree::Node;
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::nearest::nearest;
use crate::format::source::Span;
use crate::machine::name::visible;

/// Limits how many entries are searched for a key, so that a huge mapping does not take quadratic
/// time.
const MOST_SEARCHED: usize = 100;

pub struct Typo {
    pub problem: Diagnostic,
    /// The key that was probably meant. It is not reported as missing as well.
    pub meant: Option<&'static str>,
}

/// Explains the unknown key of `entries[position]`. `what` names the mapping for the message, as in
/// "a rule", and `keys` are the keys that it allows.
pub fn explain(
    entries: &[(Node, Node)],
    position: usize,
    what: &str,
    keys: &[&'static str],
) -> Typo {
    let (key, value) = &entries[position];
    let name = key.text().unwrap_or_default();
    if value.is_missing() {
        if let Some(typo) =
            missing_space(name, key.span, keys).or_else(|| missing_colon(name, key.span, keys))
        {
            return typo;
        }
        if let Some(problem) = stray_comma(entries, position, keys) {
            return Typo {
                problem,
                meant: None,
            };
        }
    }
    // If two allowed keys are equally near the typo, prefer the key that the mapping still lacks.
    let is_there = |own: &&str| {
        entries
            .iter()
            .take(MOST_SEARCHED)
            .any(|(key, _)| key.text() == Some(own))
    };
    let mut absent_first = keys.to_vec();
    absent_first.sort_by_key(is_there);
    let meant = nearest(name, absent_first).or_else(|| synonym(name, keys));
    let message = format!("{} is not a key of {what}", quoted(name));
    let problem = Diagnostic::error(Code::UnknownKey, message).at(key.span);
    let problem = match meant {
        Some(meant) => problem.replace_with(meant, "did you mean {}?"),
        None => problem.help(format!("the keys are {}", keys.join(", "))),
    };
    Typo { problem, meant }
}

/// Detects a missing colon: within braces, YAML takes `to q` or `to=q` for a single key.
fn missing_colon(name: &str, span: Span, keys: &[&'static str]) -> Option<Typo> {
    let (key, value) = name.split_once([' ', '='])?;
    let meant = *keys.iter().find(|own| own.eq_ignore_ascii_case(key))?;
    let value = spelling::as_typed(value.trim_start_matches([' ', '=']));
    let problem = Diagnostic::error(Code::Syntax, format!("`{meant}` needs a colon after it"))
        .at(span)
        .replace_with(&format!("{key}: {value}"), "write {}");
    Some(Typo {
        problem,
        meant: Some(meant),
    })
}

/// Detects a missing space after a colon: YAML takes `to:q` for a single key.
fn missing_space(name: &str, span: Span, keys: &[&'static str]) -> Option<Typo> {
    let (key, value) = name.split_once(':')?;
    let message = format!("{} has no space after its colon", quoted(name));
    let fixed = format!("{key}: {}", spelling::as_typed(value));
    Some(Typo {
        problem: Diagnostic::error(Code::Syntax, message)
            .at(span)
            .replace_with(&fixed, "write {}"),
        meant: keys
            .iter()
            .copied()
            .find(|own| own.eq_ignore_ascii_case(key)),
    })
}

/// Detects a comma inside a value. Within braces, YAML takes the text after the comma of `p: 0,5`
/// or `push: A, B` for a new key.
fn stray_comma(entries: &[(Node, Node)], position: usize, keys: &[&str]) -> Option<Diagnostic> {
    let (stray, _) = &entries[position];
    let (_, previous) = entries[..position].last()?;
    let before = previous.text()?;
    let after = stray.text().unwrap_or_default();
    let is_numeric = |text: &str| text.starts_with(|c: char| c.is_ascii_digit());
    let has_only_comma_between = previous.span.end + 1 == stray.span.start;
    if has_only_comma_between && is_numeric(before) && is_numeric(after) {
        let span = Span {
            end: stray.span.end,
            ..previous.span
        };
        return Some(decimal_comma(before, after, span));
    }
    if nearest(after, keys.iter().copied()).is_some() {
        return None;
    }
    let mut names = vec![before];
    let mut whole = previous.span;
    for (key, _) in entries[position..]
        .iter()
        .take_while(|(_, value)| value.is_missing())
    {
        if let Some(name) = key.text() {
            names.push(name);
        }
        whole.end = whole.end.max(key.span.end);
    }
    let message = format!("{} stands alone after a comma", quoted(after));
    let problem = Diagnostic::error(Code::UnknownKey, message).at(whole);
    Some(problem.replace_with(&spelling::list(names), "several values go in brackets: {}"))
}

fn decimal_comma(before: &str, after: &str, span: Span) -> Diagnostic {
    let typed = quoted(&format!("{before},{after}"));
    let message = format!("inside braces, the comma in {typed} ends the value");
    let list = spelling::list([before, after]);
    let help = format!(
        "write {{}} for a number, or `{}` for two symbols",
        visible(&list)
    );
    Diagnostic::error(Code::DecimalComma, message)
        .at(span)
        .replace_with(&format!("{before}.{after}"), &help)
}

/// Returns the allowed key that `name` is a synonym of, such as `start` for `initial`. The synonyms
/// come from other tools and from textbooks.
fn synonym(name: &str, keys: &[&'static str]) -> Option<&'static str> {
    let meant: &[&str] = match name.to_lowercase().as_str() {
        "prob" | "probability" | "weight" => &["p"],
        "initial" | "initial_state" | "start_state" => &["start"],
        "final" | "final_states" | "accepting" => &["accept"],
        "alphabet" | "input_symbols" | "word" | "symbol" | "input" => &["input", "read"],
        "transitions" | "delta" => &["rules"],
        "next" | "target" => &["to"],
        "state" | "source" => &["from"],
        _ => &[],
    };
    keys.iter().copied().find(|key| meant.contains(key))
}
