//! Typesets prose in which `_` and `^` mark subscripts and superscripts, as in `δ_K` and
//! `(2/3)^(n-1)`.
//!
//! Names of states and symbols do not go through this module: in a name, `_` and `^` are ordinary
//! characters.

use super::tex::escape;

/// Returns the text as LaTeX source. A `_` or `^` that starts no subscript or superscript, as in
/// `my_machine` or `q^`, is printed literally.
pub fn typeset(text: &str) -> String {
    let mut out = String::new();
    let mut at = 0;
    while let Some(sign) = text[at..].chars().next() {
        let before = &text[..at];
        at += sign.len_utf8();
        let (command, script) = match sign {
            '_' if ends_in_variable(before) => ("textsubscript", subscript(&text[at..])),
            '^' if ends_in_base(before) => ("textsuperscript", superscript(&text[at..])),
            _ => ("", None),
        };
        match script {
            Some(script) => {
                out += &format!("\\{command}{{{}}}", typeset(script.text));
                at += script.length;
            }
            None => out += &escape(&sign.to_string()),
        }
    }
    out
}

/// A subscript or a superscript.
struct Script<'a> {
    text: &'a str,
    /// The script's length in the source text, in bytes, including any brackets around it.
    length: usize,
}

/// The maximum length of a script, in bytes. This also bounds how deeply scripts can nest.
const LONGEST: usize = 40;

/// Returns whether the last word of the text is a single letter.
fn ends_in_variable(text: &str) -> bool {
    let mut backwards = text.chars().rev();
    let is_letter = backwards.next().is_some_and(char::is_alphabetic);
    is_letter
        && !backwards
            .next()
            .is_some_and(|c| c.is_alphanumeric() || c == '_')
}

fn ends_in_base(text: &str) -> bool {
    text.ends_with(|c: char| c.is_alphanumeric() || ")]}|".contains(c))
}

fn subscript(text: &str) -> Option<Script<'_>> {
    let word = text
        .find(|c: char| !c.is_alphanumeric())
        .unwrap_or(text.len());
    bracketed(text).or_else(|| bare(text, word))
}

/// Returns the superscript at the start of `text`. It is `*`, `+`, a bracketed group, or a number,
/// a letter or both, with an optional minus sign. So `a^2nb^n` has the superscripts `2n` and `n`.
fn superscript(text: &str) -> Option<Script<'_>> {
    if text.starts_with(['*', '+']) {
        return bare(text, 1);
    }
    let unsigned = text.strip_prefix(['-', '−']).unwrap_or(text);
    let after_number = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = after_number
        .strip_prefix(char::is_alphabetic)
        .unwrap_or(after_number);
    if rest.len() == unsigned.len() {
        return bracketed(text);
    }
    bare(text, text.len() - rest.len())
}

fn bare(text: &str, length: usize) -> Option<Script<'_>> {
    (1..=LONGEST).contains(&length).then(|| Script {
        text: &text[..length],
        length,
    })
}

fn bracketed(text: &str) -> Option<Script<'_>> {
    let (open, close) = [('(', ')'), ('{', '}')]
        .into_iter()
        .find(|(open, _)| text.starts_with(*open))?;
    let mut depth = 0;
    for (at, c) in text.char_indices().take_while(|(at, _)| *at < LONGEST) {
        if c == open {
            depth += 1;
        } else if c == close {
            depth -= 1;
        }
        if depth == 0 {
            return Some(Script {
                text: &text[1..at],
                length: at + 1,
            });
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::export::{Format, export};
    use crate::format::gallery::GALLERY;
    use crate::limits::Budget;
    use crate::testing::chain;

    #[test]
    fn scripts_are_typeset_and_other_signs_stay() {
        let cases = [
            ("δ_K(S)", r"\ensuremath{\delta}\textsubscript{K}(S)"),
            ("(2/3)^(n-1).", r"(2/3)\textsuperscript{n{-}1}."),
            ("a^2nb^n", r"a\textsuperscript{2n}b\textsuperscript{n}"),
            ("2^(2^n)", r"2\textsuperscript{2\textsuperscript{n}}"),
            ("p_acc", r"p\textsubscript{acc}"),
            ("my_machine", r"my\_machine"),
            ("q^, a^(", r"q\^{}, a\^{}("),
        ];
        for (text, source) in cases {
            assert_eq!(typeset(text), source);
        }
    }

    #[test]
    fn no_handout_of_a_built_in_machine_has_a_raw_script() {
        let mut handouts: Vec<_> = GALLERY
            .iter()
            .map(|(name, ..)| (*name, "minimize"))
            .collect();
        handouts.push(("restless", "1.3,1.4"));
        handouts.push(("anbn", "4.4"));
        handouts.push(("backspace", "set-pops"));
        handouts.push(("long-push", "as-needed"));
        handouts.push((
            include_str!("../construct/describe/samples/rewrites.yaml"),
            "as-needed",
        ));
        handouts.push((
            include_str!("../construct/describe/samples/sinks.yaml"),
            "set-pops",
        ));
        for (name, steps) in handouts {
            let chain = chain(name, steps);
            let handout = export(
                &chain,
                chain.stages.len() - 1,
                Format::Handout,
                true,
                None,
                &Budget::default(),
            )
            .unwrap();
            // A literal `^` is allowed in a name such as `q^`, where no letter, digit or `(`
            // follows it.
            let raw_power = handout
                .split(r"\^{}")
                .skip(1)
                .any(|rest| rest.starts_with(|c: char| c.is_alphanumeric() || c == '('));
            assert!(
                !raw_power && !handout.contains(r"\_") && !handout.contains("U+"),
                "{name}: {handout}"
            );
        }
    }
}
