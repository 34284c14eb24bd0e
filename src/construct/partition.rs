//! Partition refinement over states and stack symbols together.
//!
//! The result has this property: two reached rows whose states are alike and whose tops are alike
//! have the same rules, once states and symbols are replaced by their classes. Only the elements
//! near a split are looked at again, so a long chain of states takes linear time.

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::analysis::Reach;
use crate::limits::{Budget, Interrupt};
use crate::machine::{BOTTOM, Endmarkers, Machine, Prob, Read, State, Symbol};

/// A state by its id, or a symbol by its id after all the states.
type Element = usize;
type Class = usize;
type Set<T> = IndexSet<T, FxBuildHasher>;
/// A row's rules up to classes.
type Behaviour = Vec<((Read, Class, SmallVec<[Class; 3]>), Prob)>;

pub struct Partition {
    class: Vec<Class>,
    first_symbol: Element,
    states: Vec<Vec<State>>,
    symbols: Vec<Vec<Symbol>>,
}

impl Partition {
    pub fn coarsest(machine: &Machine, reach: &Reach, budget: &Budget) -> Result<Self, Interrupt> {
        let mut refiner = Refiner::new(machine, reach);
        loop {
            while !refiner.dirty.is_empty() {
                budget.report(refiner.members.len(), 0);
                budget.check_memory(refiner.behaviours.len() * 400)?;
                refiner.refine();
            }
            if !refiner.resolve_conflicts() {
                break;
            }
        }
        let (first_symbol, classes) = (machine.states.len(), refiner.members.len());
        let (mut states, mut symbols) = (vec![Vec::new(); classes], vec![Vec::new(); classes]);
        for (element, &class) in refiner.class.iter().enumerate() {
            match element.checked_sub(first_symbol) {
                Some(symbol) => symbols[class].push(Symbol::at(symbol)),
                None => states[class].push(State::at(element)),
            }
        }
        Ok(Self {
            class: refiner.class,
            first_symbol,
            states,
            symbols,
        })
    }

    /// The class of a state, in order.
    pub fn states_like(&self, state: State) -> &[State] {
        &self.states[self.class[state.index()]]
    }

    pub fn symbols_like(&self, symbol: Symbol) -> &[Symbol] {
        &self.symbols[self.class[self.first_symbol + symbol.index()]]
    }
}

struct Refiner<'a> {
    machine: &'a Machine,
    reach: &'a Reach,
    /// Each reached row as its two elements, and its behaviour while that is up to date.
    rows: Vec<([Element; 2], Option<usize>)>,
    behaviours: Set<Behaviour>,
    /// For each element, the rows that it belongs to, and those that mention it at all.
    own: Vec<Vec<usize>>,
    mentions: Vec<Vec<usize>>,
    class: Vec<Class>,
    members: Vec<Set<Element>>,
    dirty: Set<Element>,
}

impl<'a> Refiner<'a> {
    fn new(machine: &'a Machine, reach: &'a Reach) -> Self {
        let (first_symbol, count) = (
            machine.states.len(),
            machine.states.len() + machine.stack.len(),
        );
        let (mut own, mut mentions, mut rows) =
            (vec![Vec::new(); count], vec![Vec::new(); count], Vec::new());
        for (row, (state, top, _)) in reach.rows().enumerate() {
            let pair = [state.index(), first_symbol + top.index()];
            pair.iter().for_each(|&element| own[element].push(row));
            let named = machine.row(state, top).flat_map(|(_, rule)| {
                rule.write
                    .iter()
                    .map(|symbol| first_symbol + symbol.index())
                    .chain([rule.to.index()])
            });
            named
                .chain(pair)
                .collect::<Set<_>>()
                .into_iter()
                .for_each(|element| mentions[element].push(row));
            rows.push((pair, None));
        }
        let role = |state: State| match machine.endmarkers {
            Endmarkers::None => machine.answer(state) as Class,
            _ => machine.halts(state).map_or(2, |answer| answer as Class),
        };
        let symbols =
            (0..machine.stack.len()).map(|symbol| if symbol == BOTTOM.index() { 3 } else { 4 });
        let class: Vec<Class> = machine.all_states().map(role).chain(symbols).collect();
        let mut members = vec![Set::default(); 5];
        class
            .iter()
            .enumerate()
            .for_each(|(element, &class)| _ = members[class].insert(element));
        Self {
            machine,
            reach,
            rows,
            behaviours: Set::default(),
            own,
            mentions,
            class,
            members,
            dirty: (0..count).collect(),
        }
    }

    fn behaviour(&mut self, row: usize) -> usize {
        let ([state, top], known) = self.rows[row];
        let first_symbol = self.machine.states.len();
        let behaviour = known.unwrap_or_else(|| {
            let mut sums: BTreeMap<_, Prob> = BTreeMap::new();
            for (_, rule) in self
                .machine
                .row(State::at(state), Symbol::at(top - first_symbol))
                .filter(|(_, rule)| self.reach.fires(rule))
            {
                let write = rule
                    .write
                    .iter()
                    .map(|symbol| self.class[first_symbol + symbol.index()])
                    .collect();
                *sums
                    .entry((rule.read, self.class[rule.to.index()], write))
                    .or_default() += &rule.p;
            }
            self.behaviours.insert_full(sums.into_iter().collect()).0
        });
        *self.rows[row].1.insert(behaviour)
    }

    /// The behaviours of an element's rows, each with the row's other element or only its class.
    fn signature(&mut self, element: Element, by_class: bool) -> Vec<(usize, usize)> {
        let mut signature = Vec::new();
        for index in 0..self.own[element].len() {
            let row = self.own[element][index];
            let other = self.rows[row].0.iter().sum::<usize>() - element;
            signature.push((
                if by_class { self.class[other] } else { other },
                self.behaviour(row),
            ));
        }
        signature.sort_unstable();
        signature.dedup();
        signature
    }

    /// One round: all signatures are taken before anything moves.
    fn refine(&mut self) {
        let mut touched: IndexMap<Class, Vec<Element>> = IndexMap::new();
        let dirty = std::mem::take(&mut self.dirty);
        dirty.iter().for_each(|&element| {
            touched
                .entry(self.class[element])
                .or_default()
                .push(element)
        });
        let mut leaving = Vec::new();
        for (class, elements) in touched {
            if self.members[class].len() > 1 {
                let clean = self.members[class]
                    .iter()
                    .find(|element| !dirty.contains(*element))
                    .copied();
                leaving.extend(self.split(clean, elements, true));
            }
        }
        leaving.into_iter().for_each(|group| self.separate(group));
    }

    /// The groups that must leave a class. That of `stays` remains, or else the largest.
    fn split(
        &mut self,
        stays: Option<Element>,
        elements: Vec<Element>,
        by_class: bool,
    ) -> Vec<Vec<Element>> {
        let mut groups: IndexMap<_, Vec<Element>> = IndexMap::new();
        for element in stays.into_iter().chain(elements) {
            groups
                .entry(self.signature(element, by_class))
                .or_default()
                .push(element);
        }
        let mut groups: Vec<Vec<Element>> = groups.into_values().collect();
        let largest = (0..groups.len())
            .max_by_key(|&index| groups[index].len())
            .unwrap_or(0);
        groups.swap_remove(if stays.is_some() { 0 } else { largest });
        groups
    }

    fn separate(&mut self, group: Vec<Element>) {
        for &element in &group {
            self.members[self.class[element]].swap_remove(&element);
            self.class[element] = self.members.len();
            for &row in &self.mentions[element] {
                self.rows[row].1 = None;
                self.dirty.extend(self.rows[row].0);
            }
        }
        self.members.push(group.into_iter().collect());
    }

    /// Signatures by class let elements merge that meet different partners, but can leave a pair
    /// of classes with two behaviours. One of the two is then split by its exact partners.
    fn resolve_conflicts(&mut self) -> bool {
        let (mut seen, mut conflicts) = (FxHashMap::default(), Set::default());
        for row in 0..self.rows.len() {
            let (classes, behaviour) = (
                self.rows[row].0.map(|element| self.class[element]),
                self.behaviour(row),
            );
            if *seen.entry(classes).or_insert(behaviour) != behaviour {
                conflicts.insert(classes);
            }
        }
        for side in [1, 0] {
            let classes: Set<Class> = conflicts.iter().map(|pair| pair[side]).collect();
            let leaving: Vec<_> = classes
                .into_iter()
                .flat_map(|class| {
                    self.split(None, self.members[class].iter().copied().collect(), false)
                })
                .collect();
            if !leaving.is_empty() {
                leaving.into_iter().for_each(|group| self.separate(group));
                return true;
            }
        }
        false
    }
}
