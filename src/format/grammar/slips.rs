//! Alternatives that hold what was hardly meant as terminals.

use rustc_hash::FxHashMap;

use super::notation::spells_nothing;
use super::pieces::{Alternative, Piece};
use super::productions::{Grammar, Item};
use super::usefulness::productive;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;
use crate::format::source::Span;

/// What some put at the end of a production.
const STOPS: [char; 3] = [';', ',', '.'];

pub fn is_stop(name: &str) -> bool {
    name.strip_prefix(STOPS) == Some("")
}

pub fn warning(alternative: &Alternative) -> Option<Diagnostic> {
    let Piece::Bare(last) = alternative.pieces.last()? else {
        return None;
    };
    let is_alone = alternative.pieces.len() == 1;
    let without_stop = last.text.strip_suffix(STOPS);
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

pub fn is_lone_e(alternative: &Alternative) -> bool {
    matches!(alternative.pieces[..], [Piece::Bare(piece)] if piece.text == "e")
}

/// Some write `e` for ε, as in `S -> aSb | e`. `lone` has the indices of such productions.
pub fn warn_of_lone_e(grammar: &Grammar, lone: &[usize], problems: &mut Problems) {
    let Some(e) = grammar.terminals.get_index_of("e").map(Item::Terminal) else {
        return;
    };
    // In `S -> eS | e` it is a letter like any other.
    let mut rights = grammar.productions.iter().map(|one| &one.right);
    if rights.any(|right| right.len() > 1 && right.contains(&e)) {
        return;
    }
    let groups = grammar.by_left();
    let ends_otherwise = productive(grammar, lone);
    for &index in lone {
        let production = &grammar.productions[index];
        if groups[production.left].len() > 1 && !ends_otherwise[production.left] {
            let message = "`e` is a terminal here, and nothing else ends the recursion";
            let problem = Diagnostic::warning("literal-symbol", message)
                .at(production.span)
                .help("if the empty word is meant, write ε; if the letter is, write `'e'`");
            problems.add(problem);
        }
    }
}

/// In `E -> λx.E` the letter is meant.
pub fn warn_of_inner_lambdas(lambdas: &[Span], problems: &mut Problems) {
    for &span in lambdas {
        let message = "this stands for the empty word, and is left out";
        let problem = Diagnostic::warning("literal-symbol", message)
            .at(span)
            .help("if the letter is meant, put it in quotes; otherwise remove it");
        problems.add(problem);
    }
}

/// Some write `/` for `|`. It may divide, so it is suspect only before ε, or in the only production
/// of a nonterminal in a file without a `|`.
pub fn warn_of_slashes(alternatives: &[Alternative], problems: &mut Problems) {
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for alternative in alternatives {
        *counts.entry(alternative.left.text).or_default() += 1;
    }
    let mut neighbours = alternatives.windows(2);
    let has_bar = neighbours.any(|pair| pair[0].left.at == pair[1].left.at);
    for alternative in alternatives {
        let Some(slash) = first_slash(alternative, &counts) else {
            continue;
        };
        let is_only_production = counts[alternative.left.text] == 1;
        if ends_in_lambda(alternative) || (is_only_production && !has_bar) {
            let problem = Diagnostic::warning("literal-symbol", "this `/` is a terminal")
                .at(slash)
                .help("between alternatives, write `|`; for a terminal, write `'/'`");
            problems.add(problem);
        }
    }
}

/// It has something before it, and is in no left side, as it is in NLTK's `S/NP`.
fn first_slash(alternative: &Alternative, lefts: &FxHashMap<&str, usize>) -> Option<Span> {
    alternative.pieces.iter().find_map(|piece| match piece {
        Piece::Bare(part) if !lefts.contains_key(part.text) => {
            let slash = part.after(part.text.find('/')?).before("/".len()).span();
            (slash.start > alternative.span.start).then_some(slash)
        }
        _ => None,
    })
}

fn ends_in_lambda(alternative: &Alternative) -> bool {
    let Some(Piece::Bare(last)) = alternative.pieces.last() else {
        return false;
    };
    let end = last.text.rsplit('/').next().unwrap_or_default();
    !end.is_empty() && spells_nothing(end)
}
