//! Alternatives that end in what was hardly meant as terminals.

use super::notation::spells_nothing;
use super::pieces::{Alternative, Piece};
use crate::format::diagnostic::{Diagnostic, quoted};

pub fn warning(alternative: &Alternative) -> Option<Diagnostic> {
    let Piece::Bare(last) = alternative.pieces.last()? else {
        return None;
    };
    let is_alone = alternative.pieces.len() == 1;
    let without_stop = last.text.strip_suffix([';', ',', '.']);
    let cure = if is_weight_in_parentheses(last.text) {
        "for a weight, write square brackets"
    } else if is_alone && last.text == "∈" {
        "for the empty word, write ε"
    } else if is_alone && matches!(last.text, "..." | "…") {
        "write out every alternative"
    } else if without_stop.is_some_and(|rest| !rest.is_empty() && spells_nothing(rest)) {
        "end a production with its line, and no sign"
    } else {
        return None;
    };
    let message = format!("{} gives terminals here", quoted(last.text));
    let problem = Diagnostic::warning("literal-symbol", message)
        .at(last.span())
        .help(format!(
            "{cure}; a terminal that is meant may stand in quotes"
        ));
    Some(problem)
}

/// `(0.4)` or `(2/5)`.
fn is_weight_in_parentheses(text: &str) -> bool {
    let inside = text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    let is_digits = |part: &str| !part.is_empty() && part.chars().all(|c| c.is_ascii_digit());
    let parts = inside.and_then(|number| number.split_once(['.', '/']));
    parts.is_some_and(|(before, after)| is_digits(before) && is_digits(after))
}
