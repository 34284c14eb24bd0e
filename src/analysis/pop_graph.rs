//! The pop summaries behind `Reach`.
//!
//! Each reached row has a slot that collects the controls in which its top can be popped. A rule
//! that writes several symbols also has a slot for each symbol below the first, which collects the
//! controls in which that symbol is uncovered.
//!
//! This is exact, because what happens until a symbol is popped does not depend on what is below
//! it. It ends, because slots only grow, and a control passes each link once.
//!
//! Slots on a cycle of links end with the same controls. So when passing controls on has become the
//! main work, each such cycle is merged into one slot.

use std::collections::VecDeque;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::bits::Bits;
use super::evaluate::components;
use crate::machine::{Phase, State, Symbol};

// Estimates, with the tables that index them.
const SLOT_BYTES: usize = 192;
const LINK_BYTES: usize = 24;

/// A shorter round keeps the order in which its slots changed.
const LONG_ROUND: usize = 256;

/// Looking for cycles costs about as much as passing on this many runs, for each slot and link.
const SEARCH_WORK: usize = 8;
/// Uncovering a symbol in one control looks up a row and a link, which costs about this many.
const UNCOVER_WORK: usize = 16;
/// With less work than this, cycles are left alone.
const LITTLE_WORK: usize = 1 << 16;

pub type SlotId = u32;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Control {
    pub state: State,
    pub phase: Phase,
}

/// A row that is reached, and whose rules have not been added yet.
pub struct Unasked {
    pub slot: SlotId,
    pub control: Control,
    pub top: Symbol,
}

/// A symbol that a rule wrote below another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Buried {
    symbol: Symbol,
    /// The slot that its popping feeds.
    then: SlotId,
}

#[derive(Default)]
struct Slot {
    /// By their index in `PopGraph::pop_controls`.
    controls: Bits,
    /// Those not passed on yet. The slot waits for a round just when there are any.
    unspread: Bits,
    /// Slots that get every control of this one.
    targets: SmallVec<[SlotId; 4]>,
    /// Such a slot has no targets, so it is on no cycle.
    uncovers: Option<Buried>,
    /// The slot that has taken over all of the above.
    merged_into: Option<SlotId>,
}

#[derive(Default)]
pub struct PopGraph {
    slots: Vec<Slot>,
    rows: FxHashMap<(Control, Symbol), SlotId>,
    buried: FxHashMap<Buried, SlotId>,
    links: FxHashSet<(SlotId, SlotId)>,
    pop_controls: IndexSet<Control, FxBuildHasher>,
    /// In the `controls` of all slots.
    runs: usize,
    /// In runs passed on: the work so far, and up to the end of the last search for cycles.
    work: usize,
    work_at_search: usize,
    unasked: VecDeque<Unasked>,
    /// The slots to spread in this round, and in the next.
    round: VecDeque<SlotId>,
    changed: VecDeque<SlotId>,
}

impl PopGraph {
    pub fn bytes(&self) -> usize {
        self.slots.len() * SLOT_BYTES
            + self.links.len() * LINK_BYTES
            + self.runs * Bits::BYTES_PER_RUN
    }

    pub fn next_unasked(&mut self) -> Option<Unasked> {
        self.unasked.pop_front()
    }

    /// In rounds. Controls mostly pass from newer slots to older ones, so a long round takes the
    /// newest first. They then catch up with each other, and go on 64 at a time.
    pub fn next_changed(&mut self) -> Option<SlotId> {
        if self.round.is_empty() {
            std::mem::swap(&mut self.round, &mut self.changed);
            if self.round.len() > LONG_ROUND {
                self.round
                    .make_contiguous()
                    .sort_unstable_by(|a, b| b.cmp(a));
            }
        }
        self.round.pop_front()
    }

    /// The slot of a row, which is hereby reached.
    pub fn row(&mut self, control: Control, top: Symbol) -> SlotId {
        *self.rows.entry((control, top)).or_insert_with(|| {
            let slot = self.slots.len() as SlotId;
            self.slots.push(Slot::default());
            self.unasked.push_back(Unasked { slot, control, top });
            slot
        })
    }

    fn bury(&mut self, buried: Buried) -> SlotId {
        *self.buried.entry(buried).or_insert_with(|| {
            self.slots.push(Slot {
                uncovers: Some(buried),
                ..Slot::default()
            });
            self.slots.len() as SlotId - 1
        })
    }

    /// Adds a rule of the row that has this slot.
    pub fn add_rule(&mut self, slot: SlotId, to: Control, write: &[Symbol]) {
        let Some((&top, below)) = write.split_first() else {
            let (index, _) = self.pop_controls.insert_full(to);
            self.feed(slot, &Bits::only(index as u32));
            return;
        };
        // Popping each written symbol uncovers the next, and popping the last pops the row's top.
        let mut then = slot;
        for &symbol in below.iter().rev() {
            then = self.bury(Buried { symbol, then });
        }
        let source = self.row(to, top);
        self.link(source, then);
    }

    /// The target gets the source's controls: those so far at once, and later ones by `spread`.
    fn link(&mut self, source: SlotId, target: SlotId) {
        let source = self.leader(source);
        let target = self.leader(target);
        if source != target && self.links.insert((source, target)) {
            self.slots[source as usize].targets.push(target);
            self.feed(target, &self.slots[source as usize].controls.clone());
        }
    }

    /// The slot that stands for this one.
    fn leader(&self, mut id: SlotId) -> SlotId {
        while let Some(next) = self.slots[id as usize].merged_into {
            id = next;
        }
        id
    }

    fn feed(&mut self, id: SlotId, controls: &Bits) {
        let id = self.leader(id);
        let slot = &mut self.slots[id as usize];
        self.work += controls.runs();
        let new = controls.without(&slot.controls);
        if new.is_empty() {
            return;
        }
        if slot.unspread.is_empty() {
            self.changed.push_back(id);
        }
        self.runs -= slot.controls.runs();
        slot.controls.add(&new);
        slot.unspread.add(&new);
        self.runs += slot.controls.runs();
    }

    /// The work must double between two searches, so they add only a constant factor to it.
    fn is_worth_searching(&self) -> bool {
        let cost = SEARCH_WORK * (self.slots.len() + self.links.len());
        self.work > LITTLE_WORK + cost + 2 * self.work_at_search
    }

    fn merge_cycles(&mut self) {
        let mut links = Vec::new();
        for (source, slot) in (0..).zip(&mut self.slots) {
            links.extend(slot.targets.drain(..).map(|target| (source, target)));
        }
        self.links.clear();
        for component in components(self.slots.len(), links.iter().copied()) {
            let leader = component[0];
            for &member in &component[1..] {
                let merged = Slot {
                    merged_into: Some(leader),
                    ..Slot::default()
                };
                let old = std::mem::replace(&mut self.slots[member as usize], merged);
                self.runs -= old.controls.runs();
                self.feed(leader, &old.controls);
            }
        }
        // Linking anew gives the targets of each member the controls of all.
        for (source, target) in links {
            self.link(source, target);
        }
        self.work_at_search = self.work;
    }

    /// Passes on the new controls of a slot.
    pub fn spread(&mut self, id: SlotId) {
        if self.is_worth_searching() {
            self.merge_cycles();
        }
        let new = std::mem::take(&mut self.slots[id as usize].unspread);
        for index in 0..self.slots[id as usize].targets.len() {
            self.feed(self.slots[id as usize].targets[index], &new);
        }
        let Some(buried) = self.slots[id as usize].uncovers else {
            return;
        };
        // The buried symbol is on top in each new control, so those rows are reached.
        new.for_each(|index| {
            let row = self.row(self.pop_controls[index as usize], buried.symbol);
            self.link(row, buried.then);
            self.work += UNCOVER_WORK;
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::BOTTOM;

    fn control(state: usize) -> Control {
        Control {
            state: State::at(state),
            phase: Phase::Inside,
        }
    }

    /// The graph once nothing changes. `step` is called before each spreading.
    fn settled(
        add_rules: impl Fn(&mut PopGraph, &Unasked),
        mut step: impl FnMut(&mut PopGraph),
    ) -> PopGraph {
        let mut graph = PopGraph::default();
        graph.row(control(0), BOTTOM);
        loop {
            if let Some(row) = graph.next_unasked() {
                add_rules(&mut graph, &row);
            } else if let Some(slot) = graph.next_changed() {
                step(&mut graph);
                graph.spread(slot);
            } else {
                return graph;
            }
        }
    }

    #[test]
    fn merging_cycles_at_any_time_reaches_the_same_rows() {
        let mut merges = 0;
        for seed in 0..300 {
            let add_rules = |graph: &mut PopGraph, row: &Unasked| {
                let place = 10 * row.control.state.index() + row.top.index();
                let mut random = fastrand::Rng::with_seed(1000 * seed + place as u64);
                for _ in 0..2 {
                    let length = random.usize(0..4);
                    let write: Vec<_> = (0..length)
                        .map(|_| Symbol::at(random.usize(0..4)))
                        .collect();
                    graph.add_rule(row.slot, control(random.usize(0..12)), &write);
                }
            };
            let mut coin = fastrand::Rng::with_seed(seed);
            let merged = settled(add_rules, |graph| {
                if coin.u8(0..16) == 0 {
                    graph.merge_cycles();
                }
            });
            let plain = settled(add_rules, |_| {});
            assert_eq!(plain.work_at_search, 0);
            assert_eq!(merged.rows.len(), plain.rows.len(), "seed {seed}");
            assert!(plain.rows.keys().all(|row| merged.rows.contains_key(row)));
            merges += usize::from(merged.slots.iter().any(|slot| slot.merged_into.is_some()));
        }
        assert!(merges > 50, "only {merges} graphs had a cycle");
    }

    /// Above the bottom is one symbol. Each state may pop it, or keep it and go to one of `next`.
    fn popping_anywhere(next: impl Fn(usize) -> Vec<usize>) -> PopGraph {
        let symbol = Symbol::at(1);
        let add_rules = |graph: &mut PopGraph, row: &Unasked| {
            let state = row.control.state.index();
            if row.top == symbol {
                for to in next(state) {
                    graph.add_rule(row.slot, control(to), &[symbol]);
                }
                graph.add_rule(row.slot, control(state), &[]);
            } else if state == 0 {
                graph.add_rule(row.slot, control(0), &[symbol, BOTTOM]);
            }
        };
        settled(add_rules, |_| {})
    }

    #[test]
    fn a_path_that_pops_into_every_later_state_takes_linear_work() {
        const STATES: usize = 20_000;
        let graph = popping_anywhere(|state| vec![(state + 1).min(STATES - 1)]);
        assert_eq!(graph.rows.len(), 2 * STATES);
        assert!(graph.work < 40 * STATES, "{} units of work", graph.work);
    }

    #[test]
    fn a_ring_with_shortcuts_that_pops_into_every_state_keeps_one_set_for_all() {
        const STATES: usize = 10_000;
        let graph = popping_anywhere(|state| vec![(state + 1) % STATES, state * state % STATES]);
        assert_eq!(graph.rows.len(), 2 * STATES);
        assert!(graph.runs < STATES, "{} runs", graph.runs);
    }
}
