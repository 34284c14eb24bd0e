//! Warns about states that no input reaches, and about states that lead nowhere.

use rustc_hash::FxHashSet;

use super::usage;
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::loaded::Loaded;
use crate::format::nearest::nearest;
use crate::format::problems::MOST_PROBLEMS;
use crate::limits::{Budget, Hint};
use crate::machine::{Answer, Endmarkers, Machine, Name, State};

/// Names up to this length, such as q1 and q2, are all similar. They count as typos for each other
/// only if they differ just in letter case.
const SHORT_NAME: usize = 2;
/// Without endmarkers, a state with no rules is reported as a possible typo only if its name is
/// longer than this. Shorter names resemble each other too often by chance.
const COMMON_NAME: usize = 3;

pub fn warnings(loaded: &Loaded, entered: &FxHashSet<State>, budget: &Budget) -> Vec<Diagnostic> {
    let machine = &loaded.machine;
    let with_rules = usage::states_with_rules(machine);
    let mut warnings = Vec::new();
    for state in machine.all_states() {
        let Some(span) = loaded.state_span(state) else {
            continue;
        };
        let warning = if !entered.contains(&state) {
            Some(unreachable(machine, state, budget))
        } else if !with_rules.contains(&state) && machine.answers[state.index()].is_none() {
            dead_end(loaded, state)
        } else {
            None
        };
        if let Some(warning) = warning {
            warnings.push(warning.at(span));
        }
        if warnings.len() == MOST_PROBLEMS {
            break;
        }
    }
    warnings
}

fn unreachable(machine: &Machine, state: State, budget: &Budget) -> Diagnostic {
    let name = machine.state_name(state).raw();
    if machine.answers[state.index()] == Some(Answer::Accept) {
        let message = format!("no input reaches the accepting state {}", quoted(name));
        let hint = budget.hint(Hint::WhereWordsEnd);
        let suggestion = format!("check the rules that should lead to it; {hint}");
        return Diagnostic::warning(Code::UnreachableAccept, message).suggest(
            name,
            rivals(machine, name),
            &suggestion,
        );
    }
    let message = format!("no input reaches the state {}", quoted(name));
    let suggestion = "add a rule that enters it, or remove it";
    Diagnostic::warning(Code::UnreachableState, message).suggest(
        name,
        rivals(machine, name),
        suggestion,
    )
}

fn dead_end(loaded: &Loaded, state: State) -> Option<Diagnostic> {
    let machine = &loaded.machine;
    let name = machine.state_name(state).raw();
    if machine.endmarkers != Endmarkers::None {
        let message = format!("the state {} has no rules and does not halt", quoted(name));
        let suggestion = "give it rules, or list it in `accept` or `reject`";
        let warning = Diagnostic::warning(Code::DeadEnd, message);
        return Some(warning.suggest(name, rivals(machine, name), suggestion));
    }
    // Without endmarkers, a state with no rules is a normal way to reject. Warn only if its name
    // looks like a typo.
    if !loaded.format.has_typed_names || name.chars().count() <= COMMON_NAME {
        return None;
    }
    let meant = nearest(name, rivals(machine, name))?;
    let message = format!(
        "the state {} has no rules and does not accept",
        quoted(name)
    );
    Some(Diagnostic::warning(Code::DeadEnd, message).suggest(name, [meant], ""))
}

/// Returns the state names for which `name` could be a typo.
fn rivals<'a>(machine: &'a Machine, name: &'a str) -> impl Iterator<Item = &'a str> {
    let is_short = name.chars().count() <= SHORT_NAME;
    let all = machine.states.iter().map(Name::raw);
    all.filter(move |other| !is_short || other.eq_ignore_ascii_case(name))
}
