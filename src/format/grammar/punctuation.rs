//! Removes the marks that end a production or separate its symbols, such as `;` and `,`.
//!
//! A mark counts as punctuation only if the whole file uses it that way. For example, the `;` in
//! `Stmt -> id = Expr ; | { Stmt }` is a terminal, because that definition does not end in it.

use super::arrow::Arrow;
use super::names::CLOSING_MARKS;
use super::pieces::{Alternative, Kind, share_definition};
use super::symbols::{Role, Spelled, Symbol};
use crate::format::diagnostic::Diagnostic;
use crate::format::problems::Problems;
use crate::format::source::Span;

/// If every definition (a left side with its alternatives) ends in the same one of `CLOSING_MARKS`,
/// removes that mark and returns it.
pub fn remove_closing_mark(
    alternatives: &mut [Alternative],
    arrow: Arrow,
    problems: &mut Problems,
) -> Option<&'static str> {
    let mark = closing_mark(alternatives, arrow, problems)?;
    for definition in alternatives.chunk_by_mut(share_definition) {
        let at = offset_of_mark(definition, mark)?;
        definition.last_mut()?.cut_off_from(at);
    }
    Some(mark)
}

fn closing_mark(
    alternatives: &[Alternative],
    arrow: Arrow,
    problems: &mut Problems,
) -> Option<&'static str> {
    let definitions = || alternatives.chunk_by(share_definition);
    let ends_all = |mark: &&str| definitions().all(|one| offset_of_mark(one, mark).is_some());
    let mark = CLOSING_MARKS.into_iter().find(ends_all)?;
    let first = definitions().next()?;
    let at = offset_of_mark(first, mark)?;

    let bare_pieces = alternatives.iter().flat_map(Alternative::bare_pieces);
    let uses: usize = bare_pieces
        .map(|piece| count_outside_numbers(piece.text, mark))
        .sum();
    let is_also_inside = uses > definitions().count();
    let is_an_alternative = matches!(first.last()?.pieces[..], [only] if only.excerpt.text == mark);
    // A grammar with a single nonterminal gives little evidence that the mark is punctuation:
    // `S -> x ; S | x ;` may well describe a list of statements.
    let has_one_nonterminal = alternatives
        .iter()
        .all(|one| one.left.text == first[0].left.text);
    let mut pieces = alternatives.iter().flat_map(|one| &one.pieces);
    let is_doubtful = arrow == Arrow::Usual
        && has_one_nonterminal
        && !pieces.any(|piece| piece.kind == Kind::Quoted);

    let is_terminal = is_doubtful && (is_also_inside || is_an_alternative);
    if is_doubtful || is_also_inside {
        let message = if is_terminal {
            format!("this `{mark}` is read as a terminal, though every production ends in it")
        } else {
            format!(
                "the last `{mark}` of each production is read as its end, and not as a terminal"
            )
        };
        let problem = Diagnostic::warning("two-readings", message)
            .at(Span::new(at..at + mark.len()))
            .help(
                "if it only ends the production, remove it; if it is a terminal, put it in quotes",
            );
        problems.add(problem);
    }
    (!is_terminal).then_some(mark)
}

/// Counts the occurrences of `mark`, except those between two digits, like the point in `0.4`.
fn count_outside_numbers(text: &str, mark: &str) -> usize {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_in_number =
        |at: usize| text[..at].ends_with(is_digit) && text[at + mark.len()..].starts_with(is_digit);
    text.match_indices(mark)
        .filter(|&(at, _)| !is_in_number(at))
        .count()
}

/// Returns the file offset of the mark, if the definition ends in it.
fn offset_of_mark(definition: &[Alternative], mark: &str) -> Option<usize> {
    let last = definition.last()?.pieces.last()?;
    let rest = last.excerpt.strip_suffix(mark)?;
    // The last dot of `...` is not a closing mark: the ellipsis stands for more alternatives.
    (last.kind == Kind::Bare && !rest.text.ends_with('.')).then(|| rest.end())
}

/// Removes the commas that separate symbols in ISO EBNF and in Prolog, and returns whether it did.
/// The commas are kept as terminals if two symbols anywhere stand side by side without one.
pub fn remove_commas(productions: &mut [Spelled]) -> bool {
    let is_comma = |symbol: &Symbol| symbol.is_bare(",");
    let is_operand = |symbol: &Symbol| {
        symbol.role != Role::BareTerminal || symbol.name.contains(char::is_alphanumeric)
    };
    let lacks_comma = |pair: &[Symbol]| pair.iter().all(is_operand);
    let mut pairs = productions.iter().flat_map(|one| one.symbols.windows(2));
    let mut symbols = productions.iter().flat_map(|one| &one.symbols);
    if pairs.any(lacks_comma) || !symbols.any(is_comma) {
        return false;
    }
    for production in productions {
        production.symbols.retain(|symbol| !is_comma(symbol));
    }
    true
}

/// Removes the square brackets that Prolog puts round terminals, as in `det --> [the].`, and marks
/// the symbols inside as terminals.
pub fn remove_list_brackets(productions: &mut [Spelled]) {
    for production in productions {
        let mut is_in_list = false;
        production.symbols.retain_mut(|symbol| {
            if symbol.is_bare("[") || symbol.is_bare("]") {
                is_in_list = symbol.is_bare("[");
                return false;
            }
            if is_in_list {
                symbol.role = Role::QuotedTerminal;
            }
            true
        });
    }
}
