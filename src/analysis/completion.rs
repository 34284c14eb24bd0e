//! Spelling out `otherwise: reject` as rules.
//!
//! A run needs no such rules: it rejects whatever a row lacks. But the paper's lemmas take a machine
//! whose rows sum to 1, so the rules are made when a construction asks. There is one for each row and
//! each symbol that the row falls short on, and for a grammar with t terminals that is about 2t².
//! The sizes that JSON and the library report count these rules, without making them.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::smallvec;

use super::reach::Reach;
use super::rows::{self, Row, RowFault};
use crate::limits::{Budget, Interrupt};
use crate::machine::{
    Answer, Endmarkers, Machine, Parts, Phase, Prob, Read, Rule, RuleId, Sizes, State, Symbol, name,
};

/// The states and rules of a machine keep their ids. Copies of rules come next, and last the rules
/// that reject.
#[derive(Debug)]
pub struct Completion {
    given: Arc<Machine>,
    reach: Arc<Reach>,
    /// The complete machine, but for the rules that reject.
    pub parts: Parts,
    /// For each copy of a rule, the rule that it copies.
    originals: Vec<RuleId>,
    /// For a state that is used on both sides of $, its copy for after.
    copies: FxHashMap<State, State>,
    /// The state that the added rules lead to.
    pub sink: State,
}

impl Completion {
    /// Returns `None` if `otherwise: reject` stands for no rule.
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

    /// The given rule that a rule of the complete machine is, or copies.
    pub fn original(&self, rule: RuleId) -> Option<RuleId> {
        match rule.index().checked_sub(self.given.rules.len()) {
            None => Some(rule),
            Some(copy) => self.originals.get(copy).copied(),
        }
    }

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

    /// Every rule of the complete machine, made one at a time.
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

    /// A part of the complete machine that has the same normal forms. Of the rules that reject, those
    /// that differ only in their input letter have one representative.
    pub fn sample(&self) -> Machine {
        self.with_rules(self.rules_for(1).collect())
    }

    fn with_rules(&self, rules: Vec<Rule>) -> Machine {
        Machine::new(Parts {
            rules,
            ..self.parts.clone()
        })
    }

    /// Without endmarkers nothing halts, so the sink has to read the rest of the word.
    fn sink_reads_on(&self) -> bool {
        self.given.endmarkers == Endmarkers::None
    }

    /// The rules of the complete machine, with at most `most` added ones for each row and phase.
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

    /// The rule that brings a row's sum up to 1.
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
        // A λ-move of a copied state is needed on both sides. Any other rule here ends after $.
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
