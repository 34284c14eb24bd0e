//! Finds where a grammar writes the weights of its productions, and extracts them. The position is
//! decided once for a file, from all of its productions.
//!
//! A number in square brackets at the end of an alternative is the usual notation, and one such
//! number is enough to choose it. A number anywhere else may be a terminal. So another position is
//! chosen only if every production has a number there, except that a nonterminal's only production
//! may go without.

use rustc_hash::FxHashMap;

use super::arrow::Arrow;
use super::comments::USUAL_MARKS;
use super::excerpt::Excerpt;
use super::lines::{Definition, Outline, without_brackets};
use super::pieces::{Alternative, Kind, Piece, share_definition};
use super::weights::is_within_tolerance;
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::number;
use crate::format::problems::Problems;
use crate::machine::Prob;

/// The opening and closing marks round a weight, such as `("[", "]")`. Either may be empty.
type Marks = (&'static str, &'static str);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WeightPlace {
    /// At the end of an alternative: `aS [0.4]`, `aS ; 0.4`, `aS 0.4`.
    Last(Marks),
    /// At the start of an alternative: `[0.4] aS`.
    First(Marks),
    /// Beside the left side: `0.4 S -> aS`.
    Left,
}

use WeightPlace::{First, Last, Left};

const USUAL: WeightPlace = Last(("[", "]"));

/// The positions to try, in order. Positions with no mark round the number come last, because they
/// would also match a number after a mark, as in `aS ; 0.4`.
const PLACES: [WeightPlace; 15] = [
    USUAL,
    Last(("(", ")")),
    Last(("{", "}")),
    Last(("<", ">")),
    Last((";", "")),
    Last((":", "")),
    Last((",", "")),
    Last(("@", "")),
    Last(("#", "")),
    Last(("//", "")),
    First(("[", "]")),
    First(("(", ")")),
    First(("", ":")),
    Last(("", "")),
    First(("", "")),
];

/// A weight as it stands in the file.
#[derive(Clone, Copy)]
struct Written<'a> {
    number: Excerpt<'a>,
    with_marks: Excerpt<'a>,
}

impl WeightPlace {
    pub fn phrase(self) -> String {
        match self {
            Last(("", "")) => "after the symbols".into(),
            Last((mark, "")) => format!("after `{mark}`"),
            Last((open, close)) => format!("in `{open}{close}`"),
            First(_) => "before the symbols".into(),
            Left => "beside the left side".into(),
        }
    }

    /// Returns whether weights in this position may be counts, such as 3 and 1, which are divided
    /// by their sum to give probabilities.
    pub fn allows_counts(self) -> bool {
        self != USUAL
    }

    /// Returns the number that the alternative has in this position. `text` is the whole file.
    fn find<'a>(self, alternative: &Alternative<'a>, text: &'a str) -> Option<Written<'a>> {
        let is_bare = |piece: &&Piece| piece.kind == Kind::Bare;
        let pieces = alternative.pieces.iter();
        let between = |at: usize, end: usize| Excerpt {
            text: &text[at..end],
            at,
        };
        match self {
            Last(marks) => {
                if let Some(comment) = alternative.comment.filter(|_| !marks.0.is_empty())
                    && let Some(written) = find_first(comment, marks)
                {
                    return (written.with_marks.end() == comment.end()).then_some(written);
                }
                let first_bare = pieces.rev().take_while(is_bare).last()?;
                find_last(
                    between(
                        first_bare.excerpt.at,
                        alternative.pieces.last()?.excerpt.end(),
                    ),
                    marks,
                )
            }
            First(marks) => {
                let last_bare = pieces.take_while(is_bare).last()?;
                find_first(
                    between(alternative.pieces[0].excerpt.at, last_bare.excerpt.end()),
                    marks,
                )
            }
            Left => None,
        }
    }

    fn remove(self, written: Written, alternative: &mut Alternative) {
        match self {
            Last(_)
                if alternative
                    .comment
                    .is_some_and(|one| one.at == written.with_marks.at) =>
            {
                alternative.comment = None;
            }
            Last(_) => alternative.cut_off_from(written.with_marks.at),
            First(_) => alternative.cut_off_until(written.with_marks.end()),
            Left => {}
        }
    }
}

fn find_last(text: Excerpt<'_>, (open, close): Marks) -> Option<Written<'_>> {
    let inside = text.strip_suffix(close)?;
    let (start, number) = if open.is_empty() {
        let (_, word) = inside.split_last_word();
        (word.at - text.at, word)
    } else {
        let start = inside.text.rfind(open)?;
        (start, inside.after(start + open.len()).trimmed())
    };
    let with_marks = text.after(start);
    number::is_number(number.text).then_some(Written { number, with_marks })
}

fn find_first(text: Excerpt<'_>, (open, close): Marks) -> Option<Written<'_>> {
    let inside = text.strip_prefix(open)?;
    let (number, end) = if close.is_empty() {
        let (word, _) = inside.split_first_word();
        (word, word.end())
    } else {
        let before_close = inside.before(inside.text.find(close)?);
        (before_close.trimmed(), before_close.end() + close.len())
    };
    let with_marks = text.before(end - text.at);
    number::is_number(number.text).then_some(Written { number, with_marks })
}

/// Moves each weight from the text into its alternative's `weight`. Returns the position of the
/// weights, or `None` if the file has none. `expects_weights` is true for a `.pcfg` file.
pub fn take_weights<'a>(
    outline: &Outline<'a>,
    alternatives: &mut [Alternative<'a>],
    text: &'a str,
    expects_weights: bool,
    problems: &mut Problems,
) -> Option<WeightPlace> {
    let place = decide(
        alternatives,
        text,
        expects_weights || outline.arrow == Arrow::Absent,
    );
    let has_weights_elsewhere = place.is_some() && outline.arrow != Arrow::Absent;
    if numbers_are_weights(outline, has_weights_elsewhere, problems) {
        take_from_left_sides(&outline.definitions, alternatives, problems);
        return Some(Left);
    }
    for alternative in alternatives.iter_mut() {
        if let Some(place) = place
            && let Some(written) = place.find(alternative, text)
        {
            if place == USUAL {
                refuse_index(alternative, written, problems);
            }
            alternative.weight = read(written.number, place, problems);
            place.remove(written, alternative);
        }
        report_inner_weight(alternative, problems);
    }
    if problems.errors == 0 {
        refuse_possible_weights(alternatives, text, problems);
    }
    place
}

/// Returns the first of `PLACES` at which the alternatives consistently have weights. Failing that,
/// returns `USUAL` if any alternative has a weight there.
fn decide(alternatives: &[Alternative], text: &str, expects_weights: bool) -> Option<WeightPlace> {
    let mut counts: FxHashMap<&str, usize> = FxHashMap::default();
    for alternative in alternatives {
        *counts.entry(alternative.left.text).or_default() += 1;
    }
    let holds_weights = |place: &WeightPlace| {
        let mut found = Vec::new();
        for alternative in alternatives {
            match place.find(alternative, text) {
                Some(written) => found.push((alternative, written)),
                // A nonterminal's only production needs no weight.
                None if counts[alternative.left.text] == 1 => {}
                None => return false,
            }
        }
        let is_shown = found.len() == alternatives.len()
            || found.iter().any(|(one, _)| counts[one.left.text] > 1);
        let numbers = || found.iter().map(|(_, written)| written.number.text);
        let are_probabilities =
            !numbers().all(number::is_whole) && numbers().all(may_be_probability);
        let has_symbols = found
            .iter()
            .any(|(one, written)| has_more_than(one, *written));
        is_shown && (*place == USUAL || (has_symbols && (are_probabilities || expects_weights)))
    };
    let has_usual = || {
        alternatives
            .iter()
            .any(|one| USUAL.find(one, text).is_some())
    };
    PLACES
        .into_iter()
        .find(holds_weights)
        .or_else(|| has_usual().then_some(USUAL))
}

/// Returns whether the number could be a probability. A negative number also passes, so that a file
/// of log probabilities gets an error instead of being read as terminals.
fn may_be_probability(text: &str) -> bool {
    number::parse(text).map_or(true, |value| is_within_tolerance(&value))
}

/// Returns whether the alternative has any text besides this weight.
fn has_more_than(alternative: &Alternative, written: Written) -> bool {
    let marked = written.with_marks;
    let mut pieces = alternative.pieces.iter().map(|piece| piece.excerpt);
    pieces.any(|piece| piece.at < marked.at || piece.end() > marked.end())
}

fn read(number: Excerpt, place: WeightPlace, problems: &mut Problems) -> Option<Prob> {
    match number::parse(number.text) {
        Ok(weight) if place.allows_counts() || is_within_tolerance(&weight) => Some(weight),
        _ => problems.unless_failed(number::probability(number.text, number.span())),
    }
}

/// Returns whether the file has weights beside its left sides. Numbers there may instead be the
/// productions' serial numbers, as in `1. S -> aSb`.
fn numbers_are_weights(
    outline: &Outline,
    has_weights_elsewhere: bool,
    problems: &mut Problems,
) -> bool {
    let numbers: Vec<Excerpt> = outline
        .definitions
        .iter()
        .filter_map(|one| one.number)
        .collect();
    let Some(first) = numbers.first() else {
        return false;
    };
    if numbers.len() < outline.definitions.len() {
        let message = "a number stands beside this left side, but not beside every one";
        let problem = Diagnostic::error(Code::Syntax, message)
            .at(first.span())
            .help("remove the number; a weight comes last, as in `S -> aSb [0.4]`");
        problems.add(problem);
        return false;
    }
    if outline.arrow == Arrow::Absent {
        return true;
    }
    let values = || numbers.iter().map(|&one| without_brackets(one).text);
    let are_labels = first.text.ends_with(['.', ')']) && values().all(number::is_whole);
    if are_labels || has_weights_elsewhere {
        return false;
    }
    let count_from = |start: usize| {
        values()
            .zip(start..)
            .all(|(value, due)| value == due.to_string())
    };
    if numbers.len() > 1 && (count_from(0) || count_from(1)) {
        let message =
            "these numbers count up, so they are read as serial numbers, and not as weights";
        let problem = Diagnostic::warning(Code::SerialNumbers, message)
            .at(first.span())
            .help("remove serial numbers, and put weights last, as in `S -> aSb [1/3]`");
        problems.add(problem);
        return false;
    }
    true
}

fn take_from_left_sides(
    definitions: &[Definition],
    alternatives: &mut [Alternative],
    problems: &mut Problems,
) {
    for (definition, own) in definitions
        .iter()
        .zip(alternatives.chunk_by_mut(share_definition))
    {
        let Some(number) = definition.number else {
            continue;
        };
        if let [only] = own {
            only.weight = read(without_brackets(number), Left, problems);
        } else {
            let problem = Diagnostic::error(
                Code::Weights,
                "this one weight stands for several alternatives",
            )
            .at(number.span())
            .help("give each alternative a line and a weight of its own");
            problems.add(problem);
        }
    }
}

/// Refuses a weight that looks like an array index. `x[0]` may be meant as four terminals.
fn refuse_index(alternative: &Alternative, written: Written, problems: &mut Problems) {
    let at = written.with_marks.at;
    let mut pieces = alternative.pieces.iter().map(|piece| piece.excerpt);
    let touches_symbol = pieces.any(|piece| piece.at < at && at <= piece.end());
    if touches_symbol && number::is_whole(written.number.text) {
        let problem = Diagnostic::two_readings("this", "a weight", "an index in brackets")
            .at(written.with_marks.span())
            .help("for a weight, put a space before it; for terminals, write `'['`");
        problems.add(problem);
    }
}

/// Reports a weight in the middle of an alternative. In `S -> aS [0.4] b [0.6]`, a bar is missing.
fn report_inner_weight(alternative: &Alternative, problems: &mut Problems) {
    let mut starts = alternative
        .bare_pieces()
        .filter_map(|piece| Some(piece.after(piece.text.find('[')?)));
    let inner = starts.find_map(|start| find_first(start, ("[", "]")));
    if let Some(written) = inner.filter(|one| one.number.text.contains(['.', '/', '%'])) {
        let problem = Diagnostic::error(Code::Syntax, "this alternative goes on after its weight")
            .at(written.with_marks.span())
            .help("put the weight last, or a `|` before the next alternative");
        problems.add(problem);
    }
}

/// Refuses the first number that was not taken as a weight, but looks like one.
fn refuse_possible_weights(alternatives: &[Alternative], text: &str, problems: &mut Problems) {
    let unweighted = alternatives.iter().filter(|one| one.weight.is_none());
    let fraction = unweighted
        .filter_map(|one| fraction_among_symbols(one, text))
        .next();
    let Some(number) = fraction.or_else(|| possible_count(alternatives, text)) else {
        return;
    };
    let problem = Diagnostic::two_readings(&quoted(number.text), "a weight", "terminals").help(
        "for weights, end every alternative in a probability in square brackets; put a terminal in quotes",
    );
    problems.add(problem.at(number.span()));
}

/// Returns a number such as `0.4`, `2/5` or `40%` that stands in the alternative beside other text.
fn fraction_among_symbols<'a>(alternative: &Alternative<'a>, text: &'a str) -> Option<Excerpt<'a>> {
    let is_fraction = |number: &str| {
        number.contains(['.', '/', '%'])
            && number::parse(number).is_ok_and(|value| is_within_tolerance(&value))
    };
    let in_comment = [Last(("#", "")), Last(("//", ""))]
        .into_iter()
        .filter_map(|place| place.find(alternative, text));
    let in_pieces = alternative.bare_pieces().filter_map(|piece| {
        let rest = piece.after(piece.text.find(|c: char| c.is_ascii_digit())?);
        let after = rest
            .text
            .trim_start_matches(|c: char| c.is_ascii_digit() || "./%".contains(c));
        let number = rest.before(rest.text.len() - after.len());
        let is_whole_alternative = alternative.pieces.len() == 1 && number.text == piece.text;
        (!is_whole_alternative && !number.text.ends_with('.')).then_some(number)
    });
    let mut numbers = in_comment.map(|written| written.number).chain(in_pieces);
    numbers.find(|number| is_fraction(number.text))
}

/// Returns the first of the whole numbers that end two or more alternatives, if they may be counts.
/// They are plainly terminals if digits also stand elsewhere, as in `S -> 0 S 2 | 0 2` and
/// `D -> 1 | 2`, or if they are only 0 and 1.
fn possible_count<'a>(alternatives: &[Alternative<'a>], text: &'a str) -> Option<Excerpt<'a>> {
    if alternatives.iter().any(|one| one.weight.is_some()) {
        return None;
    }
    let pieces = alternatives.iter().flat_map(Alternative::bare_pieces);
    let has_number = |piece: &Excerpt| {
        piece
            .text
            .trim_start_matches(['(', '{', '<'])
            .starts_with(|c: char| c.is_ascii_digit())
    };
    let numbers = pieces.filter(has_number).count();
    let mut places = PLACES
        .into_iter()
        .filter(|place| matches!(place, Last((open, _)) if !USUAL_MARKS.contains(open)));
    places.find_map(|place| {
        let count_in = |one: &Alternative<'a>| {
            place
                .find(one, text)
                .filter(|&written| has_more_than(one, written))
        };
        let counts = Vec::from_iter(
            alternatives
                .iter()
                .filter_map(count_in)
                .map(|written| written.number),
        );
        // Without marks, a number may well be an operand, as in `E -> E ^ 2 | E ^ 3 | x`.
        let mut definitions = alternatives.chunk_by(share_definition);
        let is_mixed = |own: &[Alternative<'a>]| {
            own.iter()
                .any(|one| count_in(one).is_some() != count_in(&own[0]).is_some())
        };
        let is_operand = place == Last(("", "")) && definitions.any(is_mixed);
        let is_large = |count: &Excerpt| !["0", "1"].contains(&count.text);
        (counts.len() >= numbers.max(2) && counts.iter().any(is_large) && !is_operand)
            .then(|| counts[0])
    })
}
