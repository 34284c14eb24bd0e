//! Warns about a machine that accepts no word at all, and guesses which typo is the cause.

use rustc_hash::FxHashSet;

use super::usage;
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, did_you_mean, quoted};
use crate::format::loaded::Loaded;
use crate::format::nearest::nearest;
use crate::format::source::Span;
use crate::limits::{Budget, Hint};
use crate::machine::{Answer, BOTTOM, Endmarkers, Prob, Read, Rule, State, Symbol};

/// The greatest number of state names that are compared with all others in search of a typo. The
/// limit keeps the search linear in the number of states.
const MOST_NAMES_COMPARED: usize = 20;

struct Typo {
    cause: String,
    place: Option<Span>,
    suggestion: String,
}

/// A state, with the place in the file that leads to it: a rule that enters it, or the place where
/// it is named as the start state.
struct Entry {
    state: State,
    place: Option<Span>,
}

pub fn warning(loaded: &Loaded, budget: &Budget) -> Option<Diagnostic> {
    let already_said = loaded
        .problems
        .iter()
        .any(|problem| problem.code == Code::NoFinalState);
    // A grammar needs no warning here: its parser has already warned of the nonterminal that
    // derives no word.
    if already_said || loaded.authored.is_grammar() || can_accept(loaded) {
        return None;
    }
    let typo = likely_typo(loaded, budget);
    let message = format!("the machine accepts nothing: {}", typo.cause);
    let problem = Diagnostic::warning(Code::AcceptsNothing, message).help(typo.suggestion);
    Some(match typo.place {
        Some(span) => problem.at(span),
        None => problem,
    })
}

/// Returns whether some input has an accepting path. The answer is exact, because `Reach` holds
/// exactly the reachable rows.
pub fn can_accept(loaded: &Loaded) -> bool {
    let machine = &loaded.machine;
    let accepts = |state: State| machine.answer(state) == Answer::Accept;
    if machine.endmarkers == Endmarkers::None {
        // Without endmarkers, a path can stop in a row only if the probabilities of the row's
        // λ-moves sum to less than 1.
        let mut rows = loaded.reach.rows();
        return rows
            .any(|(state, top, _)| accepts(state) && machine.lambda_total(state, top) < Prob::ONE);
    }
    let leads_to_accept = |rule: &Rule| accepts(rule.to) && loaded.reach.fires(rule);
    accepts(machine.start) || machine.rules.iter().any(leads_to_accept)
}

fn likely_typo(loaded: &Loaded, budget: &Budget) -> Typo {
    let machine = &loaded.machine;
    let accepting = machine
        .all_states()
        .find(|&state| machine.answer(state) == Answer::Accept);
    let Some(accepting) = accepting else {
        return Typo {
            cause: "no state accepts".into(),
            place: None,
            suggestion: suggestion_for_no_accepting_state(loaded).into(),
        };
    };
    if loaded.format.has_typed_names {
        for search in [misspelt_state, unread_marker, misspelt_top] {
            if let Some(typo) = search(loaded) {
                return typo;
            }
        }
    }
    let place = loaded.state_span(accepting);
    let name = quoted(machine.state_name(accepting).raw());
    let cause = match place {
        Some(_) => format!("no input ends in the accepting state {name}"),
        // The state is not in the file, so it is the helper state for acceptance by empty stack.
        None => "no input empties the stack".to_owned(),
    };
    Typo {
        cause,
        place,
        suggestion: budget.hint(Hint::WhereWordsEnd).into(),
    }
}

fn suggestion_for_no_accepting_state(loaded: &Loaded) -> &'static str {
    if loaded.format.has_typed_names {
        "list one in `accept`"
    } else {
        "in JFLAP, right-click a state and tick Final"
    }
}

/// Looks for a state that is entered but has no rules, and neither accepts nor rejects. It is
/// reported if it is the start state, or if its name is close to that of a state which is never
/// entered.
fn misspelt_state(loaded: &Loaded) -> Option<Typo> {
    let machine = &loaded.machine;
    let with_rules = usage::states_with_rules(machine);
    let leads_on =
        |state: State| with_rules.contains(&state) || machine.answers[state.index()].is_some();
    let entered = usage::entered_states(loaded);
    let mut missed = Vec::new();
    for state in machine.all_states() {
        if leads_on(state) && !entered.contains(&state) {
            missed.push(machine.state_name(state).raw());
        }
    }
    let dead_ends = entries(loaded)
        .into_iter()
        .filter(|entry| !leads_on(entry.state));
    for Entry { state, place } in dead_ends.take(MOST_NAMES_COMPARED) {
        let name = machine.state_name(state).raw();
        let is_start = state == machine.start;
        let suggestion = match nearest(name, missed.iter().copied()) {
            Some(meant) => did_you_mean(meant),
            None if is_start => "give it rules, or correct `start`".to_owned(),
            None => continue,
        };
        let what = if is_start {
            "the start state"
        } else {
            "the state"
        };
        let cause = format!("{what} {} has no rules and does not accept", quoted(name));
        return Some(Typo {
            cause,
            place,
            suggestion,
        });
    }
    None
}

/// Returns the start state and the target of every rule that some input reaches.
fn entries(loaded: &Loaded) -> Vec<Entry> {
    let start = loaded.machine.start;
    let mut entries = vec![Entry {
        state: start,
        place: loaded.state_span(start),
    }];
    for (id, rule) in loaded.machine.all_rules() {
        if loaded.reach.fires(rule) {
            entries.push(Entry {
                state: rule.to,
                place: loaded.span_of(id),
            });
        }
    }
    entries
}

fn unread_marker(loaded: &Loaded) -> Option<Typo> {
    let machine = &loaded.machine;
    let is_read = machine.rules.iter().any(|rule| rule.read == Read::Begin);
    if machine.endmarkers != Endmarkers::Both || is_read {
        return None;
    }
    Some(Typo {
        cause: "the tape begins with ¢, and no rule reads it".into(),
        place: loaded.state_span(machine.start),
        suggestion: "add a rule that does, or use `endmarkers: right` or `none`".into(),
    })
}

/// Looks for a rule whose top symbol is never pushed.
fn misspelt_top(loaded: &Loaded) -> Option<Typo> {
    let machine = &loaded.machine;
    // If no rule leads to an accepting state, a misspelt top cannot be the cause.
    let accepts = |state: State| machine.answer(state) == Answer::Accept;
    if !accepts(machine.start) && !machine.rules.iter().any(|rule| accepts(rule.to)) {
        return None;
    }
    let name = |symbol: Symbol| machine.symbol_name(symbol).raw();
    let pushed = usage::pushed_symbols(machine);
    // One line of the file may list several tops. Suspect the line only if none of them is ever
    // pushed.
    let mut useful = FxHashSet::default();
    for (id, rule) in machine.all_rules() {
        if pushed.contains(&rule.top) {
            useful.insert(loaded.span_of(id));
        }
    }
    let (id, rule) = machine
        .all_rules()
        .find(|&(id, _)| !useful.contains(&loaded.span_of(id)))?;
    let symbols = (0..machine.stack.len()).map(Symbol::at);
    let known = symbols.filter(|symbol| pushed.contains(symbol)).map(name);
    // The message should name the bottom marker that the author knows. That is symbol 1 if a helper
    // marker was added beneath it, for acceptance by empty stack.
    let is_helper = loaded.authored.is_helper_symbol(BOTTOM);
    let bottom = if is_helper { Symbol::at(1) } else { BOTTOM };
    let suggestion = match nearest(name(rule.top), known) {
        Some(meant) => did_you_mean(meant),
        None => format!("check `top`; the bottom marker is {}", quoted(name(bottom))),
    };
    Some(Typo {
        cause: format!("nothing pushes {}", quoted(name(rule.top))),
        place: loaded.span_of(id),
        suggestion,
    })
}
