//! Asks for the run of K, the reversed automaton of Lemma 5.3, on a short stack.

use std::collections::BTreeMap;

use fastrand::Rng;
use indexmap::IndexSet;

use super::question::{CANDIDATES, Fact, MOST_ROWS, Picture, Question, is_fraction, short};
use crate::construct::{ReversedAutomaton, Stage};
use crate::exercise::Exercise;
use crate::machine::{BOTTOM, Prob, Symbol};
use crate::platform::random::Pick;

/// The number of cells above the bottom marker.
const CELLS: usize = 2;
/// The question's table has at most this many transitions of K. It may be longer than other tables,
/// since the question states nothing else.
const MOST_TRANSITIONS: usize = MOST_ROWS + 2;
const MOST_MEMBERS: usize = 5;

pub fn candidates(stage: &Stage, rng: &mut Rng) -> Vec<Question> {
    let Some(k) = stage.exhibit::<ReversedAutomaton>() else {
        return Vec::new();
    };
    let symbols: IndexSet<Symbol> = k.transitions.keys().map(|&(_, symbol)| symbol).collect();
    let symbols = Vec::from_iter(symbols.into_iter().filter(|&symbol| symbol != BOTTOM));
    let mut attempt = || {
        let mut stack = vec![BOTTOM];
        for _ in 0..CELLS {
            stack.push(*rng.pick(&symbols)?);
        }
        question(k, &stack, rng)
    };
    (0..CANDIDATES).filter_map(|_| attempt()).collect()
}

/// Makes a question on the run of K over `stack`, which is listed from the bottom up.
fn question(k: &ReversedAutomaton, stack: &[Symbol], rng: &mut Rng) -> Option<Question> {
    let spelled = |set| (k.members(set).len() <= MOST_MEMBERS).then(|| k.sets.spelled(set));
    let mut sets = BTreeMap::from([(ReversedAutomaton::START, Prob::ONE)]);
    let mut used = IndexSet::new();
    let mut working = Vec::new();
    for &symbol in stack {
        used.extend(sets.keys().map(|&set| (set, symbol)));
        sets = k.after(&sets, symbol)?;
        let shares = sets
            .iter()
            .map(|(&set, p)| format!("{} with {p}", k.sets.spelled(set)));
        let symbol = k.machine.symbol_label(symbol);
        working.push(format!(
            "After {symbol}: {}",
            Vec::from_iter(shares).join(", ")
        ));
    }
    let mut table = vec![Vec::from(
        ["in the set", "K reads", "and goes to", "with"].map(String::from),
    )];
    for (set, symbol) in used {
        for (next, p) in &k.transitions[&(set, symbol)].layers {
            let symbol = k.machine.symbol_label(symbol).to_string();
            table.push(vec![spelled(set)?, symbol, spelled(*next)?, short(p)?]);
        }
    }
    let states: IndexSet<_> = sets.keys().flat_map(|&set| k.members(set)).collect();
    let &state = rng
        .pick(states)
        .filter(|_| table.len() <= 1 + MOST_TRANSITIONS)?;
    let holding = sets.iter().filter(|(set, _)| k.contains(**set, state));
    let right: Prob = holding.map(|(_, p)| p).sum();
    let state = k.machine.state_label(state);
    Some(Question {
        facts: vec![Fact::Table(table)],
        ask: format!(
            "K starts in {} and reads {}. With what probability does its last set contain {state}?",
            spelled(ReversedAutomaton::START)?,
            k.machine.symbols_text(stack)
        ),
        working: format!(
            "{}. The sets with {state} have {right} in all",
            working.join(". ")
        ),
        picture: Picture::None,
        interest: 2 * usize::from(is_fraction(&right)),
        exercise: Exercise::of_number(
            right.clone(),
            vec![(
                right.complement(),
                "That is the probability that the set lacks it.".into(),
            )],
        ),
    })
}
