//! Finds the states, and the stack symbols, that behave alike and can be merged.
//!
//! The method is partition refinement, as in DFA minimization, applied to states and symbols
//! together. The *behaviour* of a row is its list of rules with every state and symbol replaced by
//! its class. The *signature* of a state or symbol lists the behaviours of its rows. A class is
//! split whenever its members have different signatures. In the end, two reachable rows have the
//! same behaviour if their states share a class and their tops share a class.
//!
//! After a split, only the rows that mention a state or symbol whose class has changed are
//! recomputed, so a long chain of states takes linear time.
//!
//! ```text
//! (s, a, Z₀) → (p, push A)  1/3      (p, a, A) → (s, pop)
//! (s, a, Z₀) → (q, push B)  2/3      (q, a, B) → (s, pop)      p and q accept
//!
//! classes: {s}, {p, q}, {Z₀}, {A, B}
//! ```

use std::collections::BTreeMap;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::analysis::Reach;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, BOTTOM, Machine, Prob, Read, State, Symbol};

/// A state or a symbol. A state is represented by its id, and a symbol by its id plus the number of
/// states.
type Element = usize;
type Class = usize;
type Sort = usize;
type Set<T> = IndexSet<T, FxBuildHasher>;
/// A row's rules with classes in place of states and symbols. Each entry is what is read, the next
/// state and what is written, with the total probability.
type Behaviour = Vec<((Read, Class, SmallVec<[Class; 3]>), Prob)>;

// The initial classes. Elements with different roles can never be merged.
const ACCEPTING: Class = 0;
const REJECTING: Class = 1;
const RUNNING: Class = 2;
const BOTTOM_MARKER: Class = 3;
const OTHER_SYMBOL: Class = 4;

// The two sorts of elements.
const STATES: Sort = 0;
const SYMBOLS: Sort = 1;

const BYTES_PER_BEHAVIOUR: usize = 400;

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
            // A symbol can have a row with every state, so its signature is expensive. The classes
            // of states are therefore split as far as possible before the symbols are examined, and
            // the two then take turns.
            while refiner.dirty.iter().any(|dirty| !dirty.is_empty()) {
                refiner.settle(STATES, budget)?;
                refiner.settle(SYMBOLS, budget)?;
            }
            if !refiner.resolve_conflicts() {
                break;
            }
        }
        let first_symbol = machine.states.len();
        let mut states = vec![Vec::new(); refiner.members.len()];
        let mut symbols = vec![Vec::new(); refiner.members.len()];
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

    /// Returns the states in the same class as `state`, in order of id.
    pub fn states_like(&self, state: State) -> &[State] {
        &self.states[self.class[state.index()]]
    }

    pub fn symbols_like(&self, symbol: Symbol) -> &[Symbol] {
        &self.symbols[self.class[self.first_symbol + symbol.index()]]
    }
}

struct ReachedRow {
    state: Element,
    top: Element,
    /// The index of the row's behaviour in `Refiner::behaviours`, or `None` if it must be computed.
    behaviour: Option<usize>,
}

/// How a signature identifies an element's *partner* in a row. A state's partner is the top symbol,
/// and a symbol's partner is the state.
#[derive(Clone, Copy)]
enum Partner {
    ByClass,
    Exactly,
}

struct Refiner<'a> {
    machine: &'a Machine,
    reach: &'a Reach,
    rows: Vec<ReachedRow>,
    behaviours: Set<Behaviour>,
    /// For each element, the rows that have it as their state or as their top symbol.
    own: Vec<Vec<usize>>,
    /// For each element, its own rows and the rows with a rule that enters or writes it.
    mentions: Vec<Vec<usize>>,
    class: Vec<Class>,
    members: Vec<Set<Element>>,
    /// The states, and separately the symbols, whose signature may have changed.
    dirty: [Set<Element>; 2],
}

impl<'a> Refiner<'a> {
    fn new(machine: &'a Machine, reach: &'a Reach) -> Self {
        let class = first_classes(machine);
        let element_of = |symbol: Symbol| machine.states.len() + symbol.index();
        let mut own = vec![Vec::new(); class.len()];
        let mut mentions = vec![Vec::new(); class.len()];
        let mut rows = Vec::new();
        for (row, (state, top, _)) in reach.rows().enumerate() {
            own[state.index()].push(row);
            own[element_of(top)].push(row);
            let mut named = Set::from_iter([state.index(), element_of(top)]);
            for (_, rule) in machine.row(state, top) {
                named.insert(rule.to.index());
                named.extend(rule.write.iter().copied().map(element_of));
            }
            for element in named {
                mentions[element].push(row);
            }
            rows.push(ReachedRow {
                state: state.index(),
                top: element_of(top),
                behaviour: None,
            });
        }
        let mut members = vec![Set::default(); OTHER_SYMBOL + 1];
        for (element, &class) in class.iter().enumerate() {
            members[class].insert(element);
        }
        let states = machine.states.len();
        let dirty = [(0..states).collect(), (states..class.len()).collect()];
        Self {
            machine,
            reach,
            rows,
            behaviours: Set::default(),
            own,
            mentions,
            class,
            members,
            dirty,
        }
    }

    fn behaviour(&mut self, row: usize) -> usize {
        let ReachedRow {
            state,
            top,
            behaviour,
        } = self.rows[row];
        if let Some(known) = behaviour {
            return known;
        }
        let first_symbol = self.machine.states.len();
        let class_of = |symbol: &Symbol| self.class[first_symbol + symbol.index()];
        let rules = self
            .machine
            .row(State::at(state), Symbol::at(top - first_symbol));
        let mut sums: BTreeMap<_, Prob> = BTreeMap::new();
        for (_, rule) in rules.filter(|(_, rule)| self.reach.fires(rule)) {
            let write = rule.write.iter().map(class_of).collect();
            *sums
                .entry((rule.read, self.class[rule.to.index()], write))
                .or_default() += &rule.p;
        }
        let (behaviour, _) = self.behaviours.insert_full(sums.into_iter().collect());
        self.rows[row].behaviour = Some(behaviour);
        behaviour
    }

    /// Returns an element's signature: the sorted pairs of partner and behaviour for its rows.
    fn signature(&mut self, element: Element, partner: Partner) -> Vec<(usize, usize)> {
        let mut signature = Vec::new();
        for index in 0..self.own[element].len() {
            let row = self.own[element][index];
            let ReachedRow { state, top, .. } = self.rows[row];
            let other = if element == state { top } else { state };
            let other = match partner {
                Partner::ByClass => self.class[other],
                Partner::Exactly => other,
            };
            signature.push((other, self.behaviour(row)));
        }
        signature.sort_unstable();
        signature.dedup();
        signature
    }

    /// Splits the classes of states, or those of symbols, as `sort` says, until none splits any
    /// further.
    fn settle(&mut self, sort: Sort, budget: &Budget) -> Result<(), Interrupt> {
        while !self.dirty[sort].is_empty() {
            budget.report(self.members.len(), 0);
            budget.check_memory(self.behaviours.len() * BYTES_PER_BEHAVIOUR)?;
            self.refine(sort);
        }
        Ok(())
    }

    /// Runs one round of refinement. All signatures are computed before any element changes class.
    fn refine(&mut self, sort: Sort) {
        let dirty = std::mem::take(&mut self.dirty[sort]);
        let mut touched: IndexMap<Class, Vec<Element>> = IndexMap::new();
        for &element in &dirty {
            touched
                .entry(self.class[element])
                .or_default()
                .push(element);
        }
        let mut leaving = Vec::new();
        for (class, elements) in touched {
            if self.members[class].len() > 1 {
                // The members that are not dirty still share one signature, so any one of them
                // represents them all.
                let clean = self.members[class]
                    .iter()
                    .find(|element| !dirty.contains(*element));
                leaving.extend(self.split(clean.copied(), elements, Partner::ByClass));
            }
        }
        for group in leaving {
            self.separate(group);
        }
    }

    /// Groups the members of one class by signature, and returns the groups that must leave the
    /// class. The group that contains `stays` remains, or the largest group if `stays` is `None`.
    fn split(
        &mut self,
        stays: Option<Element>,
        elements: Vec<Element>,
        partner: Partner,
    ) -> Vec<Vec<Element>> {
        let mut groups: IndexMap<_, Vec<Element>> = IndexMap::new();
        for element in stays.into_iter().chain(elements) {
            groups
                .entry(self.signature(element, partner))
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

    /// Moves the group to a new class, and invalidates every row that mentions one of its members.
    fn separate(&mut self, group: Vec<Element>) {
        let new_class = self.members.len();
        for &element in &group {
            self.members[self.class[element]].swap_remove(&element);
            self.class[element] = new_class;
            for &row in &self.mentions[element] {
                let row = &mut self.rows[row];
                row.behaviour = None;
                self.dirty[STATES].insert(row.state);
                self.dirty[SYMBOLS].insert(row.top);
            }
        }
        self.members.push(group.into_iter().collect());
    }

    /// Splits classes where rows with the same state class and top class still differ in behaviour.
    /// Returns whether anything was split.
    ///
    /// Such conflicts can remain because a signature records only the class of the other element in
    /// each row (its *partner*), which lets more elements merge. The symbol classes involved are
    /// therefore split again, by signatures that record the partners themselves. If that changes
    /// nothing, the state classes are split instead.
    fn resolve_conflicts(&mut self) -> bool {
        let mut seen = FxHashMap::default();
        let mut state_classes = Set::default();
        let mut symbol_classes = Set::default();
        for row in 0..self.rows.len() {
            let state = self.class[self.rows[row].state];
            let top = self.class[self.rows[row].top];
            let behaviour = self.behaviour(row);
            if *seen.entry((state, top)).or_insert(behaviour) != behaviour {
                state_classes.insert(state);
                symbol_classes.insert(top);
            }
        }
        self.split_exactly(symbol_classes) || self.split_exactly(state_classes)
    }

    fn split_exactly(&mut self, classes: Set<Class>) -> bool {
        let mut leaving = Vec::new();
        for class in classes {
            let members = self.members[class].iter().copied().collect();
            leaving.extend(self.split(None, members, Partner::Exactly));
        }
        let any_left = !leaving.is_empty();
        for group in leaving {
            self.separate(group);
        }
        any_left
    }
}

fn first_classes(machine: &Machine) -> Vec<Class> {
    let of_state = |state| match machine.final_answer(state) {
        Some(Answer::Accept) => ACCEPTING,
        Some(Answer::Reject) => REJECTING,
        None => RUNNING,
    };
    let of_symbol = |index| {
        if Symbol::at(index) == BOTTOM {
            BOTTOM_MARKER
        } else {
            OTHER_SYMBOL
        }
    };
    let symbols = (0..machine.stack.len()).map(of_symbol);
    machine.all_states().map(of_state).chain(symbols).collect()
}
