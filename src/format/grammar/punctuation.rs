//! Removes the marks that end a production or separate its symbols, such as `;` and `,`.
//!
//! A mark counts as punctuation only if the whole file uses it that way. For example, the `;` in
//! `Stmt -> id = Expr ; | { Stmt }` is a terminal, because that definition does not end in it. Only
//! the last definition may end differently, as the last item of a list does.

use rustc_hash::FxHashSet;

use super::arrow::Arrow;
use super::names::{CLOSING_MARKS, is_in_word};
use super::pieces::{Alternative, Kind, quotes_all_terminals, share_definition};
use super::symbols::{Role, Spelled, Symbol};
use crate::format::diagnostic::Diagnostic;
use crate::format::problems::Problems;
use crate::format::source::Span;

/// One of `CLOSING_MARKS` at the end of a definition (a left side with its alternatives).
#[derive(Clone, Copy)]
struct Ending<'a> {
    mark: &'static str,
    /// The offset of the mark in the file.
    at: usize,
    left: &'a str,
    /// Whether it touches the symbol before it, as punctuation does in a sentence.
    is_attached: bool,
    /// Whether it is a whole alternative.
    is_alone: bool,
}

enum Meaning {
    Punctuation,
    Terminal,
    Either,
}

/// Removes the mark that ends the definitions, if they have one, and returns it.
pub fn remove_closing_mark(
    alternatives: &mut [Alternative],
    arrow: Arrow,
    problems: &mut Problems,
) -> Option<&'static str> {
    let endings = Vec::from_iter(alternatives.chunk_by(share_definition).map(ending));
    let first = *endings.iter().flatten().next()?;
    match meaning(first, &endings, alternatives, arrow) {
        Meaning::Punctuation => {}
        Meaning::Terminal => return None,
        Meaning::Either => {
            let subject = format!("this `{}`", first.mark);
            let problem = Diagnostic::two_readings(
                &subject,
                "the end of the production",
                "a terminal",
            )
            .help(
                "if it only ends the production, remove it; if it is a terminal, put it in quotes",
            );
            problems.add(problem.at(Span::new(first.at..first.at + first.mark.len())));
            return None;
        }
    }
    for (definition, ending) in alternatives.chunk_by_mut(share_definition).zip(endings) {
        if let Some(ending) = ending {
            definition.last_mut()?.cut_off_from(ending.at);
        }
    }
    Some(first.mark)
}

/// Decides what the mark of `first` is. `endings` has an entry for each definition.
fn meaning(
    first: Ending,
    endings: &[Option<Ending>],
    alternatives: &[Alternative],
    arrow: Arrow,
) -> Meaning {
    let is_marked = |ending: &Option<Ending>| ending.is_some_and(|one| one.mark == first.mark);
    let marked = Vec::from_iter(endings.iter().copied().filter(is_marked).flatten());
    let ends_all_but_last = endings[..endings.len() - 1].iter().all(is_marked);
    let ends_all = ends_all_but_last && endings[endings.len() - 1].is_some();
    let ends_most = is_marked(&endings[0]) && 2 * marked.len() > endings.len();
    let has_several_lefts = marked.iter().any(|one| one.left != first.left);

    let bare_pieces = alternatives.iter().flat_map(Alternative::bare_pieces);
    let uses: usize = bare_pieces
        .map(|piece| count_outside_numbers(piece.text, first.mark))
        .sum();
    let is_also_inside = uses > marked.len();
    let has_quotes = quotes_all_terminals(alternatives);
    // In an exercise on letters, a sign would be the only one among the terminals.
    let is_out_of_place = !first.is_alone && has_only_letters(alternatives);
    // A language may end its statements in `;` or `.`, but hardly in a comma.
    let is_comma = first.mark == "," && !first.is_alone;

    if (has_quotes && ends_most) || (ends_all_but_last && (has_quotes || arrow != Arrow::Usual)) {
        Meaning::Punctuation
    } else if is_also_inside {
        if ends_all {
            Meaning::Either
        } else {
            Meaning::Terminal
        }
    } else if ends_all_but_last {
        let is_shown =
            has_several_lefts || is_comma || (is_out_of_place && (ends_all || first.is_attached));
        if is_shown {
            Meaning::Punctuation
        } else {
            Meaning::Either
        }
    } else {
        let is_full_stop = first.mark == "."
            && (first.is_attached || is_out_of_place)
            && is_marked(&endings[endings.len() - 1]);
        let is_in_doubt = has_quotes
            || is_comma
            || is_full_stop
            || (ends_most && has_several_lefts)
            || (is_out_of_place && first.is_attached);
        if is_in_doubt {
            Meaning::Either
        } else {
            Meaning::Terminal
        }
    }
}

/// Returns whether the right sides have only letters and digits, and no keywords among other symbols.
fn has_only_letters(alternatives: &[Alternative]) -> bool {
    let lefts = FxHashSet::from_iter(alternatives.iter().map(|one| one.left.text));
    alternatives.iter().all(|alternative| {
        let pieces = alternative
            .bare_pieces()
            .map(|piece| piece.text.trim_end_matches([';', '.', ',']));
        let words =
            Vec::from_iter(pieces.filter(|text| !text.is_empty() && !text.starts_with('[')));
        let is_letters =
            |word: &&str| words.len() == 1 || word.chars().count() == 1 || lefts.contains(word);
        words
            .iter()
            .all(|word| word.chars().all(is_in_word) && is_letters(word))
    })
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

fn ending<'a>(definition: &[Alternative<'a>]) -> Option<Ending<'a>> {
    let alternative = definition.last()?;
    let last = alternative
        .pieces
        .last()
        .filter(|piece| piece.kind == Kind::Bare)?;
    let mark = CLOSING_MARKS
        .into_iter()
        .find(|mark| last.excerpt.text.ends_with(mark))?;
    let rest = last.excerpt.strip_suffix(mark)?;
    // The last dot of `...` is not a closing mark: the ellipsis stands for more alternatives.
    (!rest.text.ends_with('.')).then_some(Ending {
        mark,
        at: rest.end(),
        left: alternative.left.text,
        is_attached: !rest.text.is_empty(),
        is_alone: rest.text.is_empty() && alternative.pieces.len() == 1,
    })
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
