//! The probability requirement: finding the rows that break it, and completing those that fall
//! short.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::smallvec;

use super::reach::Reach;
use crate::limits::{Budget, Interrupt};
use crate::machine::{
    Answer, Endmarkers, Machine, Parts, Phase, Prob, Read, Rule, RuleId, State, Symbol, name,
};

/// A reached row that does not sum to 1 with `next` under the head.
#[derive(Debug, Clone)]
pub struct RowFault {
    pub state: State,
    pub top: Symbol,
    pub phase: Phase,
    pub next: Read,
    pub sum: Prob,
}

pub fn faults<'a>(machine: &'a Machine, reach: &'a Reach) -> impl Iterator<Item = RowFault> + 'a {
    let places = reach
        .rows()
        .flat_map(|(state, top, phases)| phases.iter().map(move |&phase| (state, top, phase)));
    places.flat_map(move |(state, top, phase)| {
        machine
            .next_symbols(phase)
            .into_iter()
            .filter_map(move |next| {
                let sum = machine.row_total(state, top, next);
                (!sum.is_one()).then_some(RowFault {
                    state,
                    top,
                    phase,
                    next,
                    sum,
                })
            })
    })
}

/// A machine whose short rows were filled up, as `otherwise: reject` asks.
pub struct Completed {
    pub machine: Machine,
    /// For each rule, the rule of the given machine that it is or copies; `None` if it fills a row.
    pub sources: Vec<Option<RuleId>>,
}

pub fn complete(machine: &Machine, reach: &Reach, budget: &Budget) -> Result<Completed, Interrupt> {
    let mut parts = machine.parts().clone();
    let mut sources: Vec<Option<RuleId>> = machine.all_rules().map(|(id, _)| Some(id)).collect();
    let copies = copy_for_after_the_end(machine, reach, &mut parts, &mut sources);
    let mut sink = None;
    let mut tops_in_sink = FxHashSet::default();
    for fault in faults(machine, reach).filter(|fault| fault.sum < Prob::ONE) {
        let to = *sink.get_or_insert_with(|| rejecting_state(&mut parts));
        let from = match copies.get(&fault.state) {
            Some(&copy) if fault.phase == Phase::After => copy,
            _ => fault.state,
        };
        let top = fault.top;
        let stay = |from, read, p| Rule {
            from,
            read,
            top,
            to,
            write: smallvec![top],
            p,
        };
        parts
            .rules
            .push(stay(from, fault.next, fault.sum.complement()));
        // Without endmarkers nothing halts, so the sink has to read the rest of the word.
        if machine.endmarkers == Endmarkers::None && tops_in_sink.insert(top) {
            parts.rules.extend(
                machine
                    .letters()
                    .map(|letter| stay(to, Read::Letter(letter), Prob::ONE)),
            );
        }
        if parts.rules.len() > budget.file_rules() {
            let limit = budget.file_rules();
            return Err(Interrupt::Limit(format!(
                "`otherwise: reject` takes the machine past the limit of {limit} rules"
            )));
        }
    }
    sources.resize(parts.rules.len(), None);
    Ok(Completed {
        machine: Machine::new(parts),
        sources,
    })
}

/// Without endmarkers a listed state may have rules of its own, so a new one is always needed.
fn rejecting_state(parts: &mut Parts) -> State {
    let listed = parts
        .all_states()
        .find(|&state| parts.halts(state) == Some(Answer::Reject));
    listed.unwrap_or_else(|| parts.add_state("rejected", Some(Answer::Reject)))
}

/// After $ a row is filled by a λ-move, which must not fire before $. Where that would happen,
/// each state used on both sides gets a copy for after.
fn copy_for_after_the_end(
    machine: &Machine,
    reach: &Reach,
    parts: &mut Parts,
    sources: &mut Vec<Option<RuleId>>,
) -> FxHashMap<State, State> {
    let mut copies = FxHashMap::default();
    let after = || {
        reach
            .rows()
            .filter(|(_, _, phases)| phases.contains(&Phase::After))
    };
    let needs_copies = after().any(|(state, top, phases)| {
        phases.len() > 1 && machine.lambda_total(state, top) < Prob::ONE
    });
    if !needs_copies {
        return copies;
    }
    let earlier: FxHashSet<State> = reach
        .rows()
        .filter(|(_, _, phases)| phases != &[Phase::After])
        .map(|(state, ..)| state)
        .collect();
    let mut names: FxHashSet<String> = machine
        .states
        .iter()
        .map(|name| name.raw().to_owned())
        .collect();
    for (state, ..) in after().filter(|(state, ..)| earlier.contains(state)) {
        copies.entry(state).or_insert_with(|| {
            let name = name::unused(
                &format!("{}-end", machine.state_name(state).raw()),
                |name| names.contains(name),
            );
            names.insert(name.clone());
            parts.states.push(name.into());
            parts.answers.push(None);
            State::at(parts.states.len() - 1)
        });
    }
    for (id, rule) in machine.all_rules() {
        if !reach.outcomes(rule).any(|phase| phase == Phase::After) {
            continue;
        }
        let to = copies.get(&rule.to).copied().unwrap_or(rule.to);
        // A λ-move of a copied state is needed on both sides. Any other rule here ends after $.
        match copies.get(&rule.from) {
            Some(&from) if rule.is_lambda() => {
                parts.rules.push(Rule {
                    from,
                    to,
                    ..rule.clone()
                });
                sources.push(Some(id));
            }
            _ => parts.rules[id.index()].to = to,
        }
    }
    copies
}

/// Gives a nondeterministic machine's rules the probabilities under which p_acc > 0 means
/// what the textbook means. An accepting state without endmarkers keeps a chance to stop.
pub fn share_evenly(machine: &Machine) -> Machine {
    let mut counts: FxHashMap<(State, Symbol, Read), u32> = FxHashMap::default();
    for rule in &machine.rules {
        *counts.entry((rule.from, rule.top, rule.read)).or_default() += 1;
    }
    let mut parts = machine.parts().clone();
    for rule in &mut parts.rules {
        let has_lambda = counts.contains_key(&(rule.from, rule.top, Read::Lambda));
        // λ sorts last, so the first rule of a row reads if any does.
        let reads = machine
            .row(rule.from, rule.top)
            .next()
            .is_some_and(|(_, first)| !first.is_lambda());
        let may_stop =
            machine.endmarkers == Endmarkers::None && machine.answer(rule.from) == Answer::Accept;
        let sides = if has_lambda && (reads || may_stop) {
            2
        } else {
            1
        };
        rule.p = Prob::new(1, sides * counts[&(rule.from, rule.top, rule.read)]);
    }
    Machine::new(parts)
}
