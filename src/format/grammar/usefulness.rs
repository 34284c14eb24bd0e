//! Warns of useless nonterminals: those that are undefined, are unreachable from the start symbol,
//! or derive no word.
//!
//! Reachability is a depth-first search. The productive nonterminals, which derive some word, are
//! found by the standard worklist algorithm. Both take time linear in the size of the grammar.

use super::productions::{Grammar, START};
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::nearest::nearest;
use crate::format::problems::Problems;

/// Limits how many undefined names get a "did you mean" suggestion. Each is compared with the
/// defined names, so the limit keeps the time linear.
const MOST_NAMES_COMPARED: usize = 20;
/// Names up to this length get no suggestion, because they are all within one typo of each other.
const SHORT_NAME: usize = 1;

pub fn warn(grammar: &Grammar, problems: &mut Problems) {
    // An undefined nonterminal can make others useless too. So if there are undefined nonterminals,
    // report only those.
    if warn_of_undefined(grammar, problems) {
        return;
    }
    let groups = grammar.by_left();
    let reached = reached(grammar, START);
    let productive = productive(grammar, &[]);
    for (index, name) in grammar.nonterminals.keys().enumerate() {
        let span = groups[index][0].span;
        let name = quoted(name);
        if !reached[index] {
            let start = quoted(grammar.nonterminals.keys()[START].as_str());
            let message = format!("no derivation from the start symbol {start} reaches {name}");
            let problem = Diagnostic::warning(Code::UnusedNonterminal, message)
                .at(span)
                .help("use it or remove it; the start symbol is the first left side, or that of `%start`");
            problems.add(problem);
        } else if !productive[index] {
            let problem =
                Diagnostic::warning(Code::DerivesNothing, format!("{name} derives no word"))
                    .at(span)
                    .help("give it a production that ends the recursion, such as a terminal or λ");
            problems.add(problem);
        }
    }
}

/// Warns of each nonterminal that has no production, and returns whether there was any.
fn warn_of_undefined(grammar: &Grammar, problems: &mut Problems) -> bool {
    let mut defined = Vec::new();
    let mut undefined = Vec::new();
    for ((name, &span), group) in grammar.nonterminals.iter().zip(grammar.by_left()) {
        if group.is_empty() {
            undefined.push((name.as_str(), span));
        } else {
            defined.push(name.as_str());
        }
    }
    for (number, &(name, span)) in undefined.iter().enumerate() {
        let message = format!("the nonterminal {} has no production", quoted(name));
        let problem = Diagnostic::warning(Code::UndefinedNonterminal, message).at(span);
        let is_suspect = number < MOST_NAMES_COMPARED && name.chars().count() > SHORT_NAME;
        if is_suspect && let Some(meant) = nearest(name, defined.iter().copied()) {
            problems.add(problem.help(format!("did you mean {}?", quoted(meant))));
        } else if grammar.needs_quotes {
            problems.add(
                problem.help("add a production for it, or put it in quotes if it is a terminal"),
            );
        } else {
            problems.add(problem.help(
                "add a production for it; for a terminal, use a lowercase letter or, in a text file, quotes",
            ));
        }
    }
    !undefined.is_empty()
}

/// Returns, for each nonterminal, whether a derivation from `start` reaches it.
pub fn reached(grammar: &Grammar, start: usize) -> Vec<bool> {
    let groups = grammar.by_left();
    let mut reached = vec![false; groups.len()];
    let mut waiting = vec![start];
    while let Some(next) = waiting.pop() {
        if std::mem::replace(&mut reached[next], true) {
            continue;
        }
        for production in &groups[next] {
            waiting.extend(production.nonterminals());
        }
    }
    reached
}

/// Returns, for each nonterminal, whether it derives some word. Productions of weight 0 are not
/// used, nor are those whose indices are in `left_out`, which must be sorted.
pub fn productive(grammar: &Grammar, left_out: &[usize]) -> Vec<bool> {
    // `open` counts, for each production, the nonterminals on its right side that are not yet known
    // to be productive. When the count reaches 0, the left side is productive.
    let mut open = vec![0usize; grammar.productions.len()];
    let mut uses = vec![Vec::new(); grammar.nonterminals.len()];
    let mut waiting = Vec::new();
    for (index, production) in grammar.productions.iter().enumerate() {
        if !production.is_possible() || left_out.binary_search(&index).is_ok() {
            continue;
        }
        for nonterminal in production.nonterminals() {
            open[index] += 1;
            uses[nonterminal].push(index);
        }
        if open[index] == 0 {
            waiting.push(production.left);
        }
    }
    let mut productive = vec![false; uses.len()];
    while let Some(next) = waiting.pop() {
        if std::mem::replace(&mut productive[next], true) {
            continue;
        }
        for &index in &uses[next] {
            open[index] -= 1;
            if open[index] == 0 {
                waiting.push(grammar.productions[index].left);
            }
        }
    }
    productive
}
