//! Asks for the run of K, the reversed automaton of Lemma 5.3, on a few cells. The student is given
//! M's λ-moves, and has to find K's moves from them.

use std::collections::BTreeMap;

use fastrand::Rng;
use indexmap::IndexSet;

use super::draw::step_text;
use super::question::{CANDIDATES, Fact, LAYERS, Picture, Question, answers_text, rule_table};
use crate::construct::{Layered, ReversedAutomaton, Stage};
use crate::exercise::{Exercise, Form, Reply, Solution};
use crate::machine::{BOTTOM, Prob, RuleId, Symbol};
use crate::platform::random::Pick;

/// K reads three symbols: Z₀ or one that is popped, and this many above it.
const FURTHER_CELLS: usize = 2;
const MOST_RULES: usize = 12;

pub fn candidates(stage: &Stage, rng: &mut Rng) -> Vec<Question> {
    let Some(k) = stage.exhibit::<ReversedAutomaton>() else {
        return Vec::new();
    };
    let mut attempt = || {
        let (&(start, first), _) = k.transitions.get_index(rng.pick(0..k.transitions.len())?)?;
        let mut stack = vec![first];
        let mut set = start;
        // Follow one run of K, so that the symbols are some that it can read in this order.
        for _ in 0..FURTHER_CELLS {
            set = rng.pick(&k.transitions[&(set, *stack.last()?)].layers)?.0;
            let next = k
                .transitions
                .keys()
                .filter(|own| own.0 == set && own.1 != BOTTOM);
            stack.push(rng.pick(Vec::from_iter(next))?.1);
        }
        question(k, start, &stack, rng)
    };
    (0..CANDIDATES).filter_map(|_| attempt()).collect()
}

/// Makes a question on the run of K from the set `start` over `stack`, listed from the bottom up.
fn question(
    k: &ReversedAutomaton,
    start: usize,
    stack: &[Symbol],
    rng: &mut Rng,
) -> Option<Question> {
    let given: IndexSet<RuleId> = stack
        .iter()
        .flat_map(|&symbol| k.moves_on(symbol))
        .collect();
    if given.len() > MOST_RULES {
        return None;
    }
    let mut sets = BTreeMap::from([(start, Prob::ONE)]);
    let mut working = Vec::new();
    for &symbol in stack {
        let label = k.machine.symbol_label(symbol);
        for &set in sets.keys() {
            let layering =
                Layered::Automaton(k).layering(k.transitions.get_index_of(&(set, symbol))?)?;
            working.push(step_text(&layering));
        }
        sets = k.after(&sets, symbol)?;
        // A cell on which no state can accept leaves nothing to calculate, unless it is the bottom.
        if symbol != BOTTOM && sets.keys().all(|&set| k.members(set).is_empty()) {
            return None;
        }
        let shares = sets
            .iter()
            .map(|(&set, p)| format!("{} with {p}", k.sets.spelled(set)));
        working.push(format!(
            "So after {label}: {}.",
            Vec::from_iter(shares).join(", ")
        ));
    }
    let inhabited = sets.iter().filter(|(set, _)| !k.members(**set).is_empty());
    let (&last, p) = rng.pick(Vec::from_iter(inhabited))?;
    let (ask, exercise) = if p.is_one() {
        (
            "Which is the last?".into(),
            only_set(k, &given, start, last)?,
        )
    } else {
        let mistakes = vec![(
            p.complement(),
            "That is the probability of the other sets.".into(),
        )];
        (
            format!(
                "How likely is the last to be exactly {}?",
                k.sets.spelled(last)
            ),
            Exercise::of_number(p.clone(), mistakes),
        )
    };
    let told = format!(
        "K draws a set for each cell. β(q) is the probability that M's λ-move from q on that cell \
         accepts or enters the set beneath. {LAYERS}{}",
        answers_text(&k.machine, &given, |state| k.sets.settled(state))
    );
    Some(Question {
        facts: vec![Fact::Sentence(told), rule_table(&k.machine, &given)],
        ask: format!(
            "K is in {} and reads {}, in that order. Find its sets after each cell. {ask}",
            k.sets.spelled(start),
            k.machine.symbols_text(stack)
        ),
        exercise,
        working,
        picture: Picture::None,
    })
}

/// Returns the exercise for a run without chance, if it changes the set and the names can be typed.
fn only_set(
    k: &ReversedAutomaton,
    given: &IndexSet<RuleId>,
    start: usize,
    last: usize,
) -> Option<Exercise> {
    let states: IndexSet<_> = given.iter().map(|&id| k.machine.rule(id).from).collect();
    let names = Vec::from_iter(states.iter().map(|&q| k.machine.state_label(q).to_string()));
    let is_typeable = |c: char| c.is_ascii_graphic() && !",{}".contains(c);
    let members = (0..states.len()).filter(|&place| k.contains(last, states[place]));
    let is_asked = last != start && names.len() > 1 && names.concat().chars().all(is_typeable);
    is_asked.then(|| Exercise {
        solution: Solution::Exactly(Reply::Set(members.collect())),
        form: Form::Set(names),
        mistakes: Vec::new(),
    })
}
