//! Computes the pop summaries that `Reach` needs, by propagating sets through a graph until nothing
//! changes.
//!
//! A *control* is a state with a `Phase` (before ¢, between the endmarkers, or after $). A *slot*
//! is a node of the graph, and holds a set of controls. A *link* from one slot to another says that
//! the second must contain every control of the first. There are two kinds of slot:
//!
//! - Each reached row has a slot for the controls in which its top symbol can be popped.
//! - Each symbol that a rule writes below another has a slot for the controls in which that symbol
//!   is uncovered. Each such control makes a row reachable.
//!
//! ```text
//! (p, top Z) → p, push A    reaches the row (p, A), and links its slot to a slot "Z uncovered"
//! (p, top A) → q, pop       puts q in the slot of (p, A)
//! q flows to "Z uncovered"  reaches the row (q, Z), and links its slot to that of (p, Z)
//! ```
//!
//! The result is exact, because what happens until a symbol is popped does not depend on the stack
//! below it. The sets only grow, and a slot passes on only its new controls, so the propagation
//! takes about (links × controls) steps at worst.
//!
//! All slots on a cycle of links end up with the same controls. So when propagation dominates the
//! work, each strongly connected component is merged into one slot, as in cycle elimination for
//! pointer analysis.
//!
//! A rule that pushes X^k would need k slots, each with a link for every control. So a long run of
//! one symbol is written as *blocks*, whose lengths are powers of two. A block has rows of its own,
//! which all rules share, and in which it is replaced by its two halves.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::bits::Bits;
use super::evaluate::components;
use crate::machine::{Phase, State, Symbol};

// Estimates of the memory for one slot and one link, including the hash tables that index them.
const SLOT_BYTES: usize = 192;
const LINK_BYTES: usize = 24;

/// If a round of propagation has more slots than this, it takes the newest slot first. A shorter
/// round takes its slots in the order in which they changed. See `PopGraph::next_changed`.
const LONG_ROUND: usize = 256;

/// The units of work that a search for cycles costs for each slot and each link. One unit is the
/// work of passing one run (a stretch of equal words) of a `Bits` set to a slot.
const SEARCH_WORK: usize = 8;
/// The units of work counted each time a symbol is uncovered in a new control, which takes a lookup
/// of a row and of a link.
const UNCOVER_WORK: usize = 16;
/// No search for cycles is made before this many units of work have been done.
const LITTLE_WORK: usize = 1 << 16;

/// A run of one symbol is long if it has at least this length.
const LONG_RUN: usize = 16;
/// Long runs are written as blocks only once the rules have written this many symbols in them. The
/// rows of a block can need a link for each pair of controls, which a few runs do not repay.
const FEW_SYMBOLS: usize = 1024;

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

/// A symbol that is repeated 2^`doublings` times.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Block {
    symbol: Symbol,
    doublings: u32,
}

/// A block that a rule wrote below another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Buried {
    block: Block,
    /// The slot that receives the controls in which this block is popped.
    then: SlotId,
}

#[derive(Default)]
struct Slot {
    /// The slot's controls, as indices into `PopGraph::pop_controls`.
    controls: Bits,
    /// The controls that have not been passed on yet. While there are any, the slot is queued in
    /// `round` or `changed`.
    unspread: Bits,
    /// The slots that receive every control of this slot.
    targets: SmallVec<[SlotId; 4]>,
    /// The symbol that is uncovered in this slot's controls, or `None` for the slot of a row. A
    /// slot that uncovers a symbol has no targets, so it is never on a cycle.
    uncovers: Option<Buried>,
    /// The slot into which this one was merged, which now holds its controls and targets.
    merged_into: Option<SlotId>,
}

#[derive(Default)]
pub struct PopGraph {
    slots: Vec<Slot>,
    rows: FxHashMap<(Control, Block), SlotId>,
    buried: FxHashMap<Buried, SlotId>,
    links: FxHashSet<(SlotId, SlotId)>,
    /// Gives an index to each control that a popping rule leads to, so that sets of them can be
    /// stored as `Bits`.
    pop_controls: IndexSet<Control, FxBuildHasher>,
    /// The sum of `Bits::runs` over the `controls` of all slots, used to estimate the memory.
    runs: usize,
    /// The number of symbols that the rules so far have written in long runs.
    symbols_in_runs: usize,
    /// The units of work done so far.
    work: usize,
    /// The value of `work` at the end of the last search for cycles.
    work_at_search: usize,
    unasked: VecDeque<Unasked>,
    /// The slots whose new controls are still to be passed on in the current round.
    round: VecDeque<SlotId>,
    /// The slots that are queued for the next round.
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

    /// Returns the next slot that has controls to pass on.
    ///
    /// Slots are processed in rounds. Controls mostly flow from newer slots to older ones, so a
    /// long round takes the newest slot first. A slot then collects many controls before its turn,
    /// and passes them all on in one operation on bit sets.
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

    /// Returns the slot of a row. A new row is marked as reached, and queued for `next_unasked`.
    pub fn row(&mut self, control: Control, top: Symbol) -> SlotId {
        self.block_row(
            control,
            Block {
                symbol: top,
                doublings: 0,
            },
        )
    }

    /// Returns the slot of a block's row. The recursion is as deep as the block has `doublings`.
    fn block_row(&mut self, control: Control, top: Block) -> SlotId {
        let slot = match self.rows.entry((control, top)) {
            Entry::Occupied(known) => return *known.get(),
            Entry::Vacant(new) => *new.insert(self.slots.len() as SlotId),
        };
        self.slots.push(Slot::default());
        match top.doublings.checked_sub(1) {
            Some(doublings) => {
                let half = Block { doublings, ..top };
                let then = self.bury(Buried {
                    block: half,
                    then: slot,
                });
                let source = self.block_row(control, half);
                self.link(source, then);
            }
            None => {
                let top = top.symbol;
                self.unasked.push_back(Unasked { slot, control, top });
            }
        }
        slot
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

    /// Adds a rule that leaves the row of `slot`, enters `to`, and replaces the top symbol by
    /// `write`.
    pub fn add_rule(&mut self, slot: SlotId, to: Control, write: &[Symbol]) {
        let blocks = self.blocks(write);
        let Some((&top, below)) = blocks.split_first() else {
            let (index, _) = self.pop_controls.insert_full(to);
            self.feed(slot, &Bits::only(index as u32));
            return;
        };
        // Popping each written symbol uncovers the next, and popping the last pops the row's top.
        let mut then = slot;
        for &block in below.iter().rev() {
            then = self.bury(Buried { block, then });
        }
        let source = self.block_row(to, top);
        self.link(source, then);
    }

    fn blocks(&mut self, write: &[Symbol]) -> SmallVec<[Block; 4]> {
        let mut blocks = SmallVec::new();
        for run in write.chunk_by(|a, b| a == b) {
            let block = |doublings| Block {
                symbol: run[0],
                doublings,
            };
            let is_long = run.len() >= LONG_RUN;
            if is_long {
                self.symbols_in_runs += run.len();
            }
            if is_long && self.symbols_in_runs > FEW_SYMBOLS {
                let ones = (0..usize::BITS).filter(|bit| (run.len() >> bit) & 1 == 1);
                blocks.extend(ones.map(block));
            } else {
                blocks.extend(run.iter().map(|_| block(0)));
            }
        }
        blocks
    }

    /// Adds a link. The target receives the source's present controls at once, and later ones
    /// through `spread`.
    fn link(&mut self, source: SlotId, target: SlotId) {
        let source = self.leader(source);
        let target = self.leader(target);
        if source != target && self.links.insert((source, target)) {
            self.slots[source as usize].targets.push(target);
            self.feed(target, &self.slots[source as usize].controls.clone());
        }
    }

    /// Returns the slot that represents `id` after all merges, like `find` in a union-find
    /// structure.
    fn leader(&self, mut id: SlotId) -> SlotId {
        while let Some(next) = self.slots[id as usize].merged_into {
            id = next;
        }
        id
    }

    /// Adds controls to a slot, and queues the slot if any of them are new.
    fn feed(&mut self, id: SlotId, controls: &Bits) {
        let id = self.leader(id);
        let slot = &mut self.slots[id as usize];
        self.work += controls.runs();
        let new = controls.without(&slot.controls);
        if new.is_empty() {
            return;
        }
        // A slot's first controls go on at once where there are long runs. The controls that pop
        // one run are then found together and get adjacent indices, which keeps the sets small.
        if slot.controls.is_empty() && self.symbols_in_runs > FEW_SYMBOLS {
            self.round.push_front(id);
        } else if slot.unspread.is_empty() {
            self.changed.push_back(id);
        }
        self.runs -= slot.controls.runs();
        slot.controls.add(&new);
        slot.unspread.add(&new);
        self.runs += slot.controls.runs();
    }

    /// Returns whether to search for cycles now. The work must at least double between two
    /// searches, so that they add only a constant factor to the total.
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
        // Add the links again, now between the merged slots. Every slot that a member of a
        // component was linked to thereby receives the controls of the whole component.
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
            let row = self.block_row(self.pop_controls[index as usize], buried.block);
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

    /// Returns the graph once nothing changes any more. `step` is called before each call of
    /// `spread`.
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

    #[test]
    fn a_long_run_is_popped_into_the_state_that_its_length_gives() {
        // State 0 pushes a run, and states 1 to 37 count its pops in a ring.
        const RING: usize = 37;
        let symbol = Symbol::at(1);
        for length in [15, 16, 1024, 1025, 2048, 54_321] {
            let add_rules = |graph: &mut PopGraph, row: &Unasked| {
                let state = row.control.state.index();
                if row.top == symbol {
                    graph.add_rule(row.slot, control(1 + state % RING), &[]);
                } else if state == 0 {
                    let write = [vec![symbol; length], vec![BOTTOM]].concat();
                    graph.add_rule(row.slot, control(1), &write);
                }
            };
            let graph = settled(add_rules, |_| {});
            let on_bottom = graph.rows.keys().filter(|(_, top)| top.symbol == BOTTOM);
            let mut states = Vec::from_iter(on_bottom.map(|(own, _)| own.state.index()));
            states.sort();
            assert_eq!(states, [0, 1 + length % RING]);
            assert!(graph.links.len() < 2 * FEW_SYMBOLS, "{length}");
        }
    }

    /// Builds the graph of a machine with one symbol above the bottom marker. Each state may pop
    /// that symbol, or keep it and move to one of the states in `next(state)`.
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
