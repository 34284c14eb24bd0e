//! Refuses a name that may have been meant as something else, since the two readings are different
//! machines. For example, `push: AB` may push one symbol or two, and `replace: e` may pop.
//!
//! The evidence is how the rules use the name: a real stack symbol is both written and found on top.
//! A file that lists its names under `stack` or `states` has said what they are, and is not asked.

use rustc_hash::FxHashSet;

use super::line::{Line, Tops};
use super::names::Names;
use super::spelling;
use super::vocabulary::Vocabulary;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::empty_word::{Likeness, likeness};
use crate::format::number;
use crate::format::problems::Problems;
use crate::machine::name::spells_lambda;
use crate::machine::{BOTTOM, Symbol};

/// What may stand between two results in a δ line that is written from memory.
const CONNECTIVES: [&str; 8] = ["or", "|", ";", "/", "∪", "=", "->", "→"];

/// How the rules use one stack symbol.
#[derive(Clone, Copy, Default)]
struct Usage<'l> {
    is_on_top: bool,
    /// The first line that writes the symbol.
    writer: Option<&'l Line>,
    /// Whether some line puts it above another symbol, which nobody does with the empty word.
    is_stacked: bool,
}

/// How the rules were written, before they were turned into plain mappings.
#[derive(Clone, Copy)]
pub struct Notation {
    /// Whether some are δ lines, where the symbols of a word need no spaces between them.
    pub has_delta_lines: bool,
    pub is_family: bool,
}

/// Reports each doubtful name. `lines` must be all the rules of the file.
pub fn refuse(
    lines: &[Line],
    start: usize,
    vocabulary: &Vocabulary,
    notation: Notation,
    problems: &mut Problems,
) {
    refuse_symbols(lines, vocabulary, notation.has_delta_lines, problems);
    refuse_states(lines, start, vocabulary, problems);
    // In a family, two expressions may happen to give the same name.
    if !notation.is_family {
        refuse_repeated_tops(lines, &vocabulary.stack, problems);
    }
}

fn refuse_symbols(
    lines: &[Line],
    vocabulary: &Vocabulary,
    has_delta_lines: bool,
    problems: &mut Problems,
) {
    let stack = &vocabulary.stack;
    if stack.is_listed {
        return;
    }
    let has_pops = lines.iter().any(|line| line.action.pops());
    let mut refused_lines = FxHashSet::default();
    for (index, usage) in usages(lines, stack).into_iter().enumerate() {
        if problems.is_full() {
            return;
        }
        let symbol = Symbol::at(index);
        // One mistake in a line can make several odd names. A message may also repeat the line's
        // whole word, so one for each name would take quadratic time.
        let written_at = usage.writer.map(|line| line.span);
        if symbol == BOTTOM || written_at.is_some_and(|span| refused_lines.contains(&span)) {
            continue;
        }
        let name = stack.name(index);
        let is_input = vocabulary.input.lists(name);
        let is_quoted = stack.all[index].range().len() > name.len();
        let problem = if may_be_lambda(name, usage, is_input, is_quoted, has_pops) {
            Some(like_lambda(name).at(stack.all[index]))
        } else if usage.is_on_top {
            let may_be_word =
                usage.writer.is_none() || (has_delta_lines && !name.contains([' ', ',']));
            let is_several = may_be_word && !is_input && pieces(name, stack).is_some();
            is_several.then(|| several_on_top(name).at(stack.all[index]))
        } else if has_delta_lines && !is_input && is_beyond_pair(name) {
            Some(beyond_pair(name).at(stack.all[index]))
        } else {
            usage.writer.and_then(|line| joined(line, symbol, stack))
        };
        if let Some(problem) = problem {
            refused_lines.extend(written_at);
            problems.add(problem);
        }
    }
}

fn usages<'l>(lines: &'l [Line], stack: &Names) -> Vec<Usage<'l>> {
    let mut usages = vec![Usage::default(); stack.all.len()];
    for line in lines {
        if let Tops::Listed(tops) = &line.tops {
            for top in tops {
                usages[top.index()].is_on_top = true;
            }
        }
        for symbol in &line.action.word {
            let usage = &mut usages[symbol.index()];
            usage.writer.get_or_insert(line);
            usage.is_stacked |= line.action.keeps_top || line.action.word.len() > 1;
        }
    }
    usages
}

fn may_be_lambda(
    name: &str,
    usage: Usage,
    is_input: bool,
    is_quoted: bool,
    has_pops: bool,
) -> bool {
    // A machine that spells the empty word as `e` has it on top and writes it, but never pops.
    let is_used_as_symbol =
        usage.is_on_top && usage.writer.is_some() && (usage.is_stacked || has_pops);
    match likeness(name) {
        _ if is_used_as_symbol => false,
        Some(Likeness::Likely) => !(is_input && (usage.is_on_top || spells_lambda(name))),
        // Textbooks mark the bottom of the stack with `#` or `$`.
        Some(Likeness::Possible) => !is_input && !is_quoted && !["#", "$"].contains(&name),
        None => false,
    }
}

fn like_lambda(name: &str) -> Diagnostic {
    Diagnostic::two_readings(&quoted(name), "the empty word", "a stack symbol")
        .help("for the empty word, write λ or eps; for a symbol, list the stack symbols in `stack`")
}

/// Returns the error for a `top` that may be meant as several symbols.
pub fn several_on_top(name: &str) -> Diagnostic {
    Diagnostic::two_readings(&quoted(name), "several symbols on top", "one symbol").help(
        "a rule sees only the top, so to pop two, pop the first into a new state and the second \
         by a λ-move from there; for one symbol, list the stack symbols in `stack`",
    )
}

/// Reports each `top: [A, A]`. A list of tops is a choice, in which a repetition has no use.
fn refuse_repeated_tops(lines: &[Line], stack: &Names, problems: &mut Problems) {
    for line in lines {
        if let Tops::Listed(tops) = &line.tops
            && let [first, second, ..] = tops[..]
            && first == second
        {
            let subject = format!("{} twice", quoted(stack.name(first.index())));
            let problem = Diagnostic::two_readings(&subject, "several symbols on top", "a slip").help(
                "a list of tops is a choice, so name each once; to pop two, pop the first into a \
                 new state and the second by a λ-move from there",
            );
            problems.add(problem.at(line.span));
        }
    }
}

/// Returns whether the name looks like text that follows a pair `(q, A)`, and not like a symbol in it.
fn is_beyond_pair(name: &str) -> bool {
    let is_unbalanced =
        name.matches('(').count() != name.matches(')').count() || name.find(')') < name.find('(');
    let is_probability = number::is_number(name) && !number::is_whole(name);
    (is_unbalanced && name != "(")
        || is_probability
        || CONNECTIVES.contains(&name)
        || name.contains(['|', ';'])
}

fn beyond_pair(name: &str) -> Diagnostic {
    Diagnostic::two_readings(
        &quoted(name),
        "text after the end of a pair",
        "a stack symbol",
    )
    .help(
        "write several results as {(q, A), (p, λ)}, each δ on its own line, a remark after #, and \
         a probability as δ(q, a, A | p, B) = 1/2; for a symbol, list the stack symbols in `stack`",
    )
}

/// Returns the error for a symbol that no rule has on top, if it is made of other symbols.
fn joined(line: &Line, suspect: Symbol, stack: &Names) -> Option<Diagnostic> {
    let name = stack.name(suspect.index());
    let pieces = pieces(name, stack)?;
    let mut meant = Vec::new();
    for &symbol in &line.action.word {
        if symbol == suspect {
            meant.extend(&pieces);
        } else {
            meant.push(stack.name(symbol.index()));
        }
    }
    let problem = Diagnostic::two_readings(
        &quoted(name),
        "several stack symbols",
        "one that no rule has on top",
    );
    Some(problem.at(line.action.span).replace_with(
        &spelling::list(meant),
        "for several, write {}; for one, list the stack symbols in `stack`",
    ))
}

/// Returns the other symbols that the name is made of, as `AB`, `A·B` and `A^2` are.
fn pieces<'a>(name: &'a str, stack: &Names) -> Option<Vec<&'a str>> {
    let is_symbol = |piece: &&str| stack.all.contains_key(piece);
    if let Some((base, exponent)) = name.split_once('^')
        && let Ok(times) = exponent.trim_matches(['(', ')', '{', '}']).parse::<u8>()
        && is_symbol(&base)
    {
        return Some(vec![base; times.into()]);
    }
    let between_dots = Vec::from_iter(name.split(['.', '·', '⋅']).map(str::trim));
    if between_dots.len() > 1 && between_dots.iter().all(is_symbol) {
        return Some(between_dots);
    }
    stack.split(name)
}

/// Reports each state whose name is a list of other states, as in `accept: [p q]`, unless the
/// machine both enters it and goes on or answers there.
fn refuse_states(lines: &[Line], start: usize, vocabulary: &Vocabulary, problems: &mut Problems) {
    let states = &vocabulary.states;
    if states.is_listed {
        return;
    }
    let entered = FxHashSet::from_iter(lines.iter().map(|line| line.to.index()).chain([start]));
    let left = lines
        .iter()
        .flat_map(|line| &line.from)
        .map(|state| state.index());
    let leading_on = FxHashSet::from_iter(left.chain(vocabulary.answers.keys().copied()));
    for (state, (name, &span)) in states.all.iter().enumerate() {
        if entered.contains(&state) && leading_on.contains(&state) {
            continue;
        }
        let parts = name.split([' ', ',', ';', '|', '/']);
        let parts = Vec::from_iter(parts.filter(|part| !["", "or", "and"].contains(part)));
        if parts.len() > 1 && parts.iter().all(|part| states.all.contains_key(part)) {
            let problem = Diagnostic::two_readings(&quoted(name), "several states", "one state")
                .help(
                    "write several as a list, [p, q], but give each `to` a rule of its own; \
                 for one state, list the states in `states`",
                );
            problems.add(problem.at(span));
        }
    }
}
