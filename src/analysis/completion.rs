//! Turns `otherwise: reject` into explicit rules, which gives the *complete machine*.
//!
//! Running a machine needs no such rules, because a run simply rejects with whatever probability a
//! row lacks. But the paper's lemmas assume that every row sums to 1, so the rules are made when a
//! construction needs them. There is one rule for each row and each symbol on which the row sums to
//! less than 1. For a grammar with t terminals, that is about 2t² rules. The JSON output and the
//! library include these rules in a machine's size, by counting them without making them.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::smallvec;

use super::reach::Reach;
use super::rows::{self, Row, RowFault};
use crate::limits::{Budget, Interrupt};
use crate::machine::{
    Answer, Endmarkers, Machine, Parts, Phase, Prob, Read, Rule, RuleId, Sizes, State, Symbol, name,
};

/// A description of the complete machine, from which its rules can be counted or generated.
///
/// The given machine's states and rules keep their ids. The rules copied by
/// `copy_for_after_the_end` come next, and the rejecting rules come last.
#[derive(Debug)]
pub struct Completion {
    given: Arc<Machine>,
    reach: Arc<Reach>,
    /// The complete machine without the added rejecting rules.
    pub parts: Parts,
    /// For each rule of a state in `copies`, the id of the rule that it was copied from.
    originals: Vec<RuleId>,
    /// Maps a state that is used both before and after $ to its copy for use after $.
    copies: FxHashMap<State, State>,
    /// The state that the added rules lead to.
    pub sink: State,
}

impl Completion {
    /// Returns `None` if there is no rule to add, because `otherwise: reject` is off or no
    /// reachable row sums to less than 1.
    pub fn of(given: &Arc<Machine>, reach: &Arc<Reach>) -> Option<Self> {
        if !given.otherwise_reject || rows::shortfalls(given, reach).next().is_none() {
            return None;
        }
        let mut parts = given.parts().clone();
        parts.otherwise_reject = false;
        let mut originals = Vec::new();
        let copies = copy_for_after_the_end(given, reach, &mut parts, &mut originals);
        Some(Self {
            given: given.clone(),
            reach: reach.clone(),
            sink: rejecting_state(&mut parts),
            parts,
            originals,
            copies,
        })
    }

    /// Maps a rule of the complete machine to the given machine's rule that it comes from. Returns
    /// `None` for an added rejecting rule.
    pub fn original(&self, rule: RuleId) -> Option<RuleId> {
        match rule.index().checked_sub(self.given.rules.len()) {
            None => Some(rule),
            Some(copy) => self.originals.get(copy).copied(),
        }
    }

    /// Returns the sizes of the complete machine, without making its rules.
    pub fn sizes(&self) -> Sizes {
        let mut rules = self.parts.rules.len();
        let mut tops_in_sink = FxHashSet::default();
        for row in Row::all(&self.given, &self.reach) {
            let top = row.top;
            let count = row.shortfall_count();
            rules += count;
            if count > 0 && self.sink_reads_on() && tops_in_sink.insert(top) {
                rules += self.given.input.len();
            }
        }
        Sizes {
            states: self.parts.states.len(),
            rules,
            ..self.given.sizes()
        }
    }

    /// Returns every rule of the complete machine, generated lazily.
    pub fn rules(&self) -> impl Iterator<Item = Rule> {
        self.rules_for(usize::MAX)
    }

    pub fn machine(&self, budget: &Budget) -> Result<Machine, Interrupt> {
        let limit = budget.file_rules();
        let rules = self.sizes().rules;
        if rules > limit {
            return Err(Interrupt::Limit(format!(
                "this needs `otherwise: reject` spelled out, which takes {rules} rules; \
                 the limit is {limit}"
            )));
        }
        Ok(self.with_rules(self.rules().collect()))
    }

    /// Returns a small part of the complete machine, which is enough to test which normal forms the
    /// complete machine has. Of the added rules that differ only in the symbol read, it keeps one.
    pub fn sample(&self) -> Machine {
        self.with_rules(self.rules_for(1).collect())
    }

    fn with_rules(&self, rules: Vec<Rule>) -> Machine {
        Machine::new(Parts {
            rules,
            ..self.parts.clone()
        })
    }

    /// Returns whether `sink`, the state that the added rules lead to, needs rules of its own.
    /// Without endmarkers no state halts, so the sink has to read the rest of the word.
    fn sink_reads_on(&self) -> bool {
        self.given.endmarkers == Endmarkers::None
    }

    /// Returns the rules of the complete machine, with at most `most` added rules for each row and
    /// phase.
    fn rules_for(&self, most: usize) -> impl Iterator<Item = Rule> {
        let rows = Row::all(&self.given, &self.reach);
        let shortfalls = rows.flat_map(move |row| row.shortfalls().take(most));
        let mut tops_in_sink = FxHashSet::default();
        let added = shortfalls.flat_map(move |fault| {
            let is_new_top = self.sink_reads_on() && tops_in_sink.insert(fault.top);
            let letters = self.given.letters().take(if is_new_top { most } else { 0 });
            let top = fault.top;
            let in_sink = letters
                .map(move |letter| self.to_sink(self.sink, Read::Letter(letter), top, Prob::ONE));
            std::iter::once(self.filling(&fault)).chain(in_sink)
        });
        self.parts.rules.iter().cloned().chain(added)
    }

    /// Returns the rejecting rule that brings a row's sum up to 1.
    fn filling(&self, fault: &RowFault) -> Rule {
        let from = match self.copies.get(&fault.state) {
            Some(&copy) if fault.phase == Phase::After => copy,
            _ => fault.state,
        };
        self.to_sink(from, fault.next, fault.top, fault.sum.complement())
    }

    fn to_sink(&self, from: State, read: Read, top: Symbol, p: Prob) -> Rule {
        Rule {
            from,
            read,
            top,
            to: self.sink,
            write: smallvec![top],
            p,
        }
    }
}

/// Returns a halting state that rejects, and adds one if there is none. Without endmarkers a
/// rejecting state does not halt and may have rules of its own, so a new state is always added.
fn rejecting_state(parts: &mut Parts) -> State {
    let listed = parts
        .all_states()
        .find(|&state| parts.halts(state) == Some(Answer::Reject));
    listed.unwrap_or_else(|| parts.add_state("rejected", Some(Answer::Reject)))
}

/// Copies the states that are used both before and after $, if that is needed, and returns the map
/// from each such state to its copy.
///
/// After $, a row is completed by a rejecting λ-move. If the row is also reached before $, that
/// move would fire there too. So if any such row exists, the machine switches to the copied states
/// when it reads $.
fn copy_for_after_the_end(
    machine: &Machine,
    reach: &Reach,
    parts: &mut Parts,
    originals: &mut Vec<RuleId>,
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
        // A λ-move of a copied state is needed both before and after $, so it is copied too. Any
        // other rule here always ends after $, so it is redirected in place.
        match copies.get(&rule.from) {
            Some(&from) if rule.is_lambda() => {
                parts.rules.push(Rule {
                    from,
                    to,
                    ..rule.clone()
                });
                originals.push(id);
            }
            _ => parts.rules[id.index()].to = to,
        }
    }
    copies
}
