//! Running text in which `_` and `^` mark sub- and superscripts, as in `δ_K` and `(2/3)^(n-1)`.
//!
//! Names of states and symbols are not read in this way: there, both signs are plain characters.

use super::tex::escape;

/// The text as LaTeX source. A sign that marks no script, as in `my_machine` or `q^`, stays as it is.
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

struct Script<'a> {
    text: &'a str,
    /// In bytes, with the brackets around it.
    length: usize,
}

/// A script longer than this many bytes is none, which also bounds how deeply they nest.
const LONGEST: usize = 40;

/// Whether the last word is a single letter.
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

/// A number, a letter or both, so that `a^2nb^n` has the scripts `2n` and `n`; or a Kleene sign.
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
            // `q^` is a name, and no letter or bracket follows its mark.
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
