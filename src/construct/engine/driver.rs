//! Builds the machine that a `Construction` describes, restricted to the rows that some input
//! reaches.
//!
//! The full machine can be astronomically large, so the driver builds it lazily by pushdown
//! reachability. Whenever the search reaches a row in a new phase (before ¢, between the
//! endmarkers, or after $), the driver asks the construction for that row's rules. Unreachable rows
//! therefore cost nothing. States and symbols are numbered as they appear, and named at the end.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::built::{Built, Terms};
use super::construction::{Construction, Row, Traits};
use super::decoding::Decoder;
use super::keeps::Keeps;
use super::meter::{BYTES_PER_RULE, Meter};
use super::origin::Term;
use crate::analysis::{Reach, Successor};
use crate::construct::describe::label::labels;
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::{
    Endmarkers, Labels, Machine, Parts, Phase, Prob, Read, Rule, StackWord, State, Symbol,
};

/// Builds the new machine from `previous`, and gives it the name `title`.
pub fn build<C: Construction>(
    construction: &mut C,
    previous: &Built,
    title: &str,
    budget: &Budget,
) -> Result<Built, Interrupt> {
    let old = &*previous.machine;
    let traits = construction.traits(old);
    let (start, bottom) = construction.start();
    let mut driver = Driver {
        construction,
        old,
        parts: Parts {
            name: title.into(),
            kind: traits.kind,
            endmarkers: traits.endmarkers,
            input: old.input.clone(),
            open_alphabet: old.open_alphabet,
            ..Parts::default()
        },
        states: IndexSet::from_iter([start]),
        symbols: IndexSet::from_iter([bottom]),
        origins: Vec::new(),
        meter: Meter::new(previous.bytes, budget),
        asked: FxHashSet::default(),
    };
    let start = State::at(0);
    let mut reach = Reach::default();
    if !driver.halts(start) {
        let first = (start, driver.parts.first_phase());
        reach = Reach::explore(first, budget, &mut |from, top, phase, successors| {
            driver.add_row(from, top, phase, successors)?;
            let rules = driver.parts.rules.len();
            budget.report(rules, 0);
            budget.check_rules(rules)?;
            Ok(driver.meter.bytes())
        })?;
    }
    driver.finish(previous, reach, &traits)
}

struct Driver<'a, C: Construction> {
    construction: &'a mut C,
    old: &'a Machine,
    parts: Parts,
    /// The states found so far. A state's index here is its id in the new machine, and likewise for
    /// `symbols`.
    states: IndexSet<C::State, FxBuildHasher>,
    symbols: IndexSet<C::Symbol, FxBuildHasher>,
    /// For each rule in `parts.rules`, in the same order, the summands of its probability.
    origins: Vec<Terms>,
    meter: Meter<'a>,
    /// The rows whose rules have been added for at least one phase.
    asked: FxHashSet<(State, Symbol)>,
}

/// What a rule does. Two rules of one row with the same action are merged into one.
#[derive(PartialEq, Eq, Hash)]
struct Action {
    read: Read,
    to: State,
    write: StackWord,
}

#[derive(Default)]
struct Sum {
    p: Prob,
    terms: Terms,
}

type Merged = IndexMap<Action, Sum, FxBuildHasher>;

/// Sorts the rules by what they read. This is outside the generic `Driver` so that the sort is
/// compiled once, and not once for each construction.
fn sorted_by_read(mut merged: Merged) -> Merged {
    merged.sort_by(|a, _, b, _| a.read.cmp(&b.read));
    merged
}

impl<C: Construction> Driver<'_, C> {
    fn halts(&self, state: State) -> bool {
        let answer = self.construction.answer(&self.states[state.index()]);
        answer.is_some() && self.parts.endmarkers != Endmarkers::None
    }

    /// Adds the rules of a row that can fire in `phase`, and appends their targets to `successors`.
    fn add_row(
        &mut self,
        from: State,
        top: Symbol,
        phase: Phase,
        successors: &mut Vec<Successor>,
    ) -> Result<(), Interrupt> {
        // A row has the same λ-moves in every phase, so they are added only on the first visit.
        let has_its_lambda_moves = !self.asked.insert((from, top));
        for (Action { read, to, write }, Sum { p, terms }) in self.ask(from, top, phase)? {
            check_bits(p.bits())?;
            if !self.halts(to)
                && let Some(phase) = phase.after(read)
            {
                successors.push(Successor {
                    state: to,
                    phase,
                    write: write.clone(),
                });
            }
            if read == Read::Lambda && has_its_lambda_moves {
                continue;
            }
            let own_bytes = BYTES_PER_RULE + p.heap_bytes() + size_of_val(&write[..]);
            let term_bytes: usize = terms.iter().map(Term::bytes).sum();
            self.meter.add(own_bytes + term_bytes)?;
            self.parts.rules.push(Rule {
                from,
                read,
                top,
                to,
                write,
                p,
            });
            self.origins.push(terms);
        }
        Ok(())
    }

    /// Asks the construction for a row's rules, and gives ids to their states and symbols. Returns
    /// the rules that can fire in `phase`, sorted by what they read. Rules with the same `Action`
    /// are merged, and their probabilities are added.
    fn ask(&mut self, from: State, top: Symbol, phase: Phase) -> Result<Merged, Interrupt> {
        let mut row = Row { rules: Vec::new() };
        self.construction.row(
            &self.states[from.index()],
            &self.symbols[top.index()],
            &mut row,
        )?;
        let mut merged = Merged::default();
        for rule in row.rules {
            if phase.after(rule.read).is_none() {
                continue;
            }
            let p = rule.term.value(self.old);
            if p.is_zero() {
                continue;
            }
            let number = |symbol| Symbol::at(self.symbols.insert_full(symbol).0);
            let action = Action {
                read: rule.read,
                write: rule.write.into_iter().map(number).collect(),
                to: State::at(self.states.insert_full(rule.to).0),
            };
            let sum = merged.entry(action).or_default();
            sum.p += &p;
            sum.terms.push(rule.term);
        }
        Ok(sorted_by_read(merged))
    }

    /// Names the states and symbols, now that all are known, and assembles the result.
    fn finish(self, previous: &Built, reach: Reach, traits: &Traits) -> Result<Built, Interrupt> {
        let Self {
            construction,
            old,
            mut parts,
            states,
            symbols,
            origins,
            mut meter,
            ..
        } = self;
        let mut described = states
            .iter()
            .map(|state| construction.describe_state(state).by_index(State::index));
        let (state_words, state_names) = previous.states.next(
            &old.states,
            &mut described,
            previous.anatomies(),
            &mut meter,
        )?;
        let mut described = symbols
            .iter()
            .map(|symbol| construction.describe_symbol(symbol).by_index(Symbol::index));
        let (symbol_words, symbol_names) =
            previous
                .symbols
                .next(&old.stack, &mut described, previous.anatomies(), &mut meter)?;
        let decoder = traits.decodes.then(|| Decoder {
            states: states
                .iter()
                .map(|state| construction.decode_state(state))
                .collect(),
            symbols: symbols
                .iter()
                .map(|symbol| construction.decode_symbol(symbol))
                .collect(),
        });
        parts.states = state_names;
        parts.stack = symbol_names;
        parts.answers = states
            .iter()
            .map(|state| construction.answer(state))
            .collect();
        let inherited = |state: State| {
            let stands = &decoder.as_ref()?.states[state.index()];
            let is_kept = traits.keeps == Keeps::PROBABILITIES && stands.verdict.is_none();
            previous.settled[stands.state.index()].filter(|_| is_kept)
        };
        let settled = parts
            .all_states()
            .map(|state| parts.halts(state).or_else(|| inherited(state)))
            .collect();
        let labels = Labels {
            states: labels(&state_words.parts, &mut meter)?,
            symbols: labels(&symbol_words.parts, &mut meter)?,
        };
        Ok(Built {
            machine: Machine::new(parts).labelled(labels).into(),
            reach: reach.into(),
            states: state_words,
            symbols: symbol_words,
            decoder,
            settled,
            keeps: traits.keeps,
            origins,
            bytes: meter.bytes(),
        })
    }
}
