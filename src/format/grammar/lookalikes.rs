//! Warns where the author of a grammar may have meant something other than what was read. For
//! example, in `S -> aSb | e` the `e` is read as a terminal, but probably stands for ε.

use rustc_hash::{FxHashMap, FxHashSet};

use super::excerpt::Excerpt;
use super::lines::Outline;
use super::names::{CLOSING_MARKS, is_in_word, spells_empty_word};
use super::pieces::{Alternative, Kind, may_be_symbols, share_definition};
use super::productions::{Grammar, GrammarSymbol};
use super::ranges;
use super::symbols::{Role, Spelled, Spelling, Style, Symbol};
use super::usefulness::productive;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;
use crate::format::source::Span;

/// What people type for the empty word when they cannot type ε. Case does not matter.
const STAND_INS: [&str; 15] = [
    "e", "#", "^", "&", "$", "@", "_", "~", "!", "€", "∅", "empty", "null", "nil", "none",
];

/// The alphabets that exercises usually use, along with the digits. A word that stays within one of
/// them, such as `abb`, is more likely a string of symbols than a keyword.
const USUAL_ALPHABETS: [&str; 4] = ["abcde", "pqrs", "uvwxyz", "αβγδ"];

pub fn warn_of_indented_lines(outline: &Outline, problems: &mut Problems) {
    for line in outline
        .definitions
        .iter()
        .filter_map(|one| one.indented_line)
    {
        let message = "this line is read as more symbols of the alternative above";
        let problem = Diagnostic::warning("two-readings", message)
            .at(line.span())
            .help("for a new alternative, begin it with `|`; otherwise end the line above in `\\`");
        problems.add(problem);
    }
}

/// Gives the warnings that can be found before the pieces (the runs of text between spaces and
/// quotes) are split into symbols. `other_marks` are the marks, besides `#` and `//`, that begin
/// comment lines in this file.
pub fn warn_of_pieces(
    alternatives: &[Alternative],
    text: &str,
    other_marks: &[&str],
    problems: &mut Problems,
) {
    for alternative in alternatives {
        warn_of_last_piece(alternative, problems);
        warn_of_short_comment(alternative, problems);
        let but_last = alternative.pieces.iter().rev().skip(1);
        for piece in but_last.filter(|piece| other_marks.contains(&piece.excerpt.text)) {
            let message = format!(
                "this `{}` is read as a terminal, though it begins comment lines",
                piece.excerpt.text
            );
            let problem = Diagnostic::warning("two-readings", message)
                .at(piece.excerpt.span())
                .help("for a comment, write `//`; for a terminal, put it in quotes");
            problems.add(problem);
        }
    }
    warn_of_bars(alternatives, text, problems);
    warn_of_slashes(alternatives, problems);
}

/// Warns of shorthand that is read as terminals: `∈` for ε, an ellipsis, a range such as `a-z`, or
/// an ε with punctuation attached, as in `ε;`.
fn warn_of_last_piece(alternative: &Alternative, problems: &mut Problems) {
    let Some(last) = alternative
        .pieces
        .last()
        .filter(|piece| piece.kind == Kind::Bare)
    else {
        return;
    };
    let is_alone = alternative.pieces.len() == 1;
    let text = last.excerpt.text;
    let is_closed_lambda = |mark: &&str| {
        text.strip_suffix(mark)
            .is_some_and(|rest| !rest.is_empty() && spells_empty_word(rest))
    };
    let mut shown = last.excerpt;
    let fix = if is_alone && text == "∈" {
        "for the empty word, write ε"
    } else if is_alone && (matches!(text, "..." | "…") || is_bare_range(text)) {
        "write out every alternative"
    } else if let [first, dots, _] = alternative.pieces[..]
        && first.kind == Kind::Bare
        && matches!(dots.excerpt.text, ".." | "..." | "…")
    {
        shown = dots.excerpt;
        "write out every alternative"
    } else if CLOSING_MARKS.iter().any(is_closed_lambda) {
        "remove the closing mark; a production ends with its line"
    } else {
        return;
    };
    let message = format!("{} is read as terminals here", quoted(shown.text));
    let problem = Diagnostic::warning("literal-symbol", message)
        .at(shown.span())
        .help(format!(
            "{fix}; a terminal that is meant may stand in quotes"
        ));
    problems.add(problem);
}

/// Returns whether the text is a range without brackets, such as `a-z` or `0..9`. A short range
/// with a hyphen, such as `a-b`, does not count, since it is more likely a subtraction.
fn is_bare_range(text: &str) -> bool {
    match text.as_bytes() {
        [first, b'-', last] => ranges::is_span(*first, *last) && last - first > 2,
        [first, b'.', b'.', last] | [first, b'.', b'.', b'.', last] => {
            ranges::is_span(*first, *last)
        }
        _ => false,
    }
}

/// Warns of a comment that looks like more symbols. In `S -> a # b`, the `#` may be a terminal.
fn warn_of_short_comment(alternative: &Alternative, problems: &mut Problems) {
    if let Some(comment) = alternative.comment
        && let Some(remark) = comment.text.strip_prefix('#')
        && remark.split(['|', '[']).next().is_some_and(may_be_symbols)
    {
        let problem = Diagnostic::warning("comment", "this # is read as the start of a comment")
            .at(comment.before("#".len()).span())
            .help("for a terminal, write `'#'`; for a comment, write `//`");
        problems.add(problem);
    }
}

/// Warns of `||`, which may be an operator or may enclose an empty alternative. Also warns of an
/// empty first alternative that arises when a line ends in the arrow and the next begins with `|`.
fn warn_of_bars(alternatives: &[Alternative], text: &str, problems: &mut Problems) {
    let help = "for the empty word, write ε; for a terminal, write `'||'`; otherwise remove a bar";
    let mut warn = |message: &str, span: Span| {
        problems.add(
            Diagnostic::warning("two-readings", message)
                .at(span)
                .help(help),
        );
    };
    for definition in alternatives.chunk_by(share_definition) {
        for (index, alternative) in definition.iter().enumerate() {
            for piece in alternative.bare_pieces().filter(|piece| piece.text == "||") {
                warn(
                    "`||` is read as a terminal, and not as an empty alternative",
                    piece.span(),
                );
            }
            let at = alternative.span.start as usize;
            if !alternative.span.range().is_empty() || index + 1 == definition.len() {
                continue;
            }
            if text[..at].ends_with('|') && text[at..].starts_with('|') {
                warn(
                    "`||` is read as an empty alternative",
                    Span::new(at - 1..at + 1),
                );
            } else if index == 0 && text[at..].trim_start_matches([' ', '\t']).starts_with('\n') {
                warn(
                    "nothing follows this arrow, which is read as an empty alternative",
                    alternative.span,
                );
            }
        }
    }
}

/// Warns of a `/` that may be meant as `|`. Since `/` can also be division, the warning is given
/// only before ε, or in a nonterminal's only production when the file uses no `|`.
fn warn_of_slashes(alternatives: &[Alternative], problems: &mut Problems) {
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for alternative in alternatives {
        *counts.entry(alternative.left.text).or_default() += 1;
    }
    let has_bar = alternatives
        .chunk_by(share_definition)
        .any(|one| one.len() > 1);
    for alternative in alternatives {
        let slash_in =
            |piece: Excerpt| Some(piece.after(piece.text.find('/')?).before("/".len()).span());
        let mut slashes = alternative.bare_pieces().filter_map(slash_in);
        let Some(slash) = slashes.find(|slash| slash.start > alternative.span.start) else {
            continue;
        };
        let last = alternative
            .pieces
            .last()
            .map_or("", |piece| piece.excerpt.text);
        let after_slash = last.rsplit('/').next().unwrap_or_default();
        let ends_in_lambda = !after_slash.is_empty() && spells_empty_word(after_slash);
        if ends_in_lambda || (counts[alternative.left.text] == 1 && !has_bar) {
            let problem = Diagnostic::warning("literal-symbol", "this `/` is a terminal")
                .at(slash)
                .help("between alternatives, write `|`; for a terminal, write `'/'`");
            problems.add(problem);
        }
    }
}

/// Gives the warnings that can be found only once the right sides are split into symbols. `grammar`
/// must have been built from `productions`, in the same order.
pub fn warn_of_symbols(
    productions: &[Spelled],
    spelling: &Spelling,
    grammar: &Grammar,
    problems: &mut Problems,
) {
    warn_of_joined_letters(productions, spelling, grammar, problems);
    warn_of_stand_ins(productions, spelling.style, grammar, problems);
    for production in productions {
        warn_of_inner_lambda(production, problems);
    }
}

/// Warns of a terminal such as `ab` that may be meant as two. This arises in a file that separates
/// symbols by spaces. Also warns of a capitalised terminal that may be an undefined nonterminal.
fn warn_of_joined_letters(
    productions: &[Spelled],
    spelling: &Spelling,
    grammar: &Grammar,
    problems: &mut Problems,
) {
    let mut seen = FxHashSet::default();
    let symbols = productions.iter().flat_map(|one| &one.symbols);
    let is_new_word = |symbol: &&Symbol| {
        symbol.role == Role::BareTerminal
            && symbol.name.chars().all(is_in_word)
            && seen.insert(symbol.name.to_string())
    };
    let mut words: Vec<&Symbol> = symbols.filter(is_new_word).collect();
    if spelling.has_capital_names
        && let Some(name) = words
            .iter()
            .find(|word| word.name.starts_with(char::is_uppercase))
    {
        let message = format!(
            "{} has no production, so it and words like it are read as terminals",
            quoted(&name.name)
        );
        let problem = Diagnostic::warning("two-readings", message)
            .at(name.span)
            .help("if it is a nonterminal, give it a production; a terminal may stand in quotes");
        problems.add(problem);
    }
    words.retain(|word| word.name.chars().count() > 1);
    let is_plainly_joined = |word: &str| {
        let hides_nonterminal = spelling.has_capital_names
            && !word.starts_with(char::is_uppercase)
            && word.contains(char::is_uppercase);
        word.chars()
            .all(|c| grammar.terminals.contains_key(&c.to_string()))
            || word.chars().all(|c| word.starts_with(c))
            || hides_nonterminal
    };
    // If the file has keywords such as `sub` or `id`, then `add` and `10` are probably single
    // terminals too, although their characters come from one of `USUAL_ALPHABETS`.
    let is_keyword =
        |word: &&Symbol| !is_plainly_joined(&word.name) && !has_usual_alphabet(&word.name);
    let has_keywords = words.iter().any(is_keyword);
    for word in words {
        if is_plainly_joined(&word.name) || !has_keywords {
            let message = format!("{} is read as one terminal", quoted(&word.name));
            let problem = Diagnostic::warning("joined-symbols", message)
                .at(word.span)
                .help("put spaces between its symbols, or quotes round it if it is one");
            problems.add(problem);
        }
    }
}

fn has_usual_alphabet(word: &str) -> bool {
    let fits = |alphabet: &&str| {
        word.chars()
            .all(|c| c.is_ascii_digit() || alphabet.contains(c))
    };
    USUAL_ALPHABETS.iter().any(fits)
}

/// Warns of a terminal such as `e`, `#` or `empty` that may be meant as ε, as in `S -> aSb | e`.
fn warn_of_stand_ins(
    productions: &[Spelled],
    style: Style,
    grammar: &Grammar,
    problems: &mut Problems,
) {
    let long_rights = grammar.productions.iter().filter(|one| one.right.len() > 1);
    let used_inside: FxHashSet<GrammarSymbol> =
        long_rights.flat_map(|one| &one.right).copied().collect();
    // A terminal that also occurs in a longer right side, as `e` does in `S -> eS | e`, is not
    // meant as ε.
    let is_ordinary = |name: &str| {
        let terminal = grammar
            .terminals
            .get_index_of(name)
            .map(GrammarSymbol::Terminal);
        terminal.is_some_and(|terminal| used_inside.contains(&terminal))
    };
    let mut indices = Vec::new();
    let mut names = Vec::new();
    for (index, production) in productions.iter().enumerate() {
        if let Some(name) = stand_in(production, style).filter(|name| !is_ordinary(name)) {
            indices.push(index);
            names.push(name);
        }
    }
    let groups = grammar.by_left();
    let ends_otherwise = productive(grammar, &indices);
    for (index, name) in indices.into_iter().zip(names) {
        let production = &grammar.productions[index];
        let ends_recursion = groups[production.left].len() > 1 && !ends_otherwise[production.left];
        let reading = if ends_recursion {
            "a terminal here, and nothing else ends the recursion"
        } else if name.eq_ignore_ascii_case("empty") || production.right.len() > 1 {
            "not the empty word here"
        } else {
            continue;
        };
        let problem = Diagnostic::warning("literal-symbol", format!("`{name}` is {reading}"))
            .at(production.span)
            .help(format!(
                "if the empty word is meant, write ε; if a terminal is, write `'{name}'`"
            ));
        problems.add(problem);
    }
}

/// Returns the right side as it was typed, if that is one of `STAND_INS`.
fn stand_in(production: &Spelled, style: Style) -> Option<String> {
    let symbols = &production.symbols;
    let is_one_piece =
        symbols.len() == 1 || (style == Style::Letters && symbols.len() <= "empty".len());
    if !is_one_piece
        || symbols
            .iter()
            .any(|symbol| symbol.role != Role::BareTerminal)
    {
        return None;
    }
    let typed: String = symbols.iter().map(|symbol| &*symbol.name).collect();
    let is_stand_in = STAND_INS.iter().any(|one| one.eq_ignore_ascii_case(&typed));
    is_stand_in.then_some(typed)
}

/// Warns of a λ or ε that is dropped as the empty word although another symbol follows it. In
/// `E -> λx.E`, the author means the letter λ.
fn warn_of_inner_lambda(production: &Spelled, problems: &mut Problems) {
    for pair in production.symbols.windows(2) {
        // A λ before a final `;`, `.` or `,` gets no warning here. `warn_of_last_piece` handles
        // `λ;`.
        let ends_line = CLOSING_MARKS.iter().any(|mark| pair[1].is_bare(mark));
        if pair[0].role == Role::EmptyWord && pair[1].role != Role::EmptyWord && !ends_line {
            let message = "this stands for the empty word, and is left out";
            let problem = Diagnostic::warning("literal-symbol", message)
                .at(pair[0].span)
                .help("if the letter is meant, put it in quotes; otherwise remove it");
            problems.add(problem);
        }
    }
}
