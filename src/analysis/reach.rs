//! Which rows some input reaches: exact pushdown reachability, by pop summaries.
//!
//! A *control* is a state with a phase. Each reached row has a slot that collects the controls
//! in which its top can be popped. A rule that writes several symbols also has a slot for each
//! symbol below the first, which collects the controls in which that symbol is uncovered.

use std::collections::VecDeque;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::limits::{Budget, Interrupt};
use crate::machine::{BOTTOM, Machine, Phase, Rule, StackWord, State, Symbol};

type Control = (State, Phase);
type SlotId = u32;

/// The rows of non-halting states that some input reaches, in the order in which they were found.
#[derive(Debug, Default, Clone)]
pub struct Reach(IndexMap<(State, Symbol), SmallVec<[Phase; 3]>, FxBuildHasher>);

/// Where a rule leads, unless it halts.
pub struct Successor {
    pub state: State,
    pub phase: Phase,
    pub write: StackWord,
}

impl Reach {
    pub fn of(machine: &Machine, budget: &Budget) -> Result<Self, Interrupt> {
        if machine.halts(machine.start).is_some() {
            return Ok(Self::default());
        }
        Self::explore(
            (machine.start, machine.first_phase()),
            budget,
            |state, top, phase, out| {
                let going_on = machine
                    .row(state, top)
                    .filter(|(_, rule)| machine.halts(rule.to).is_none());
                out.extend(going_on.filter_map(|(_, rule)| {
                    Some(Successor {
                        state: rule.to,
                        phase: phase.after(rule.read)?,
                        write: rule.write.clone(),
                    })
                }));
                Ok(())
            },
        )
    }

    /// Asks `successors` about each row and phase once, and only if some input reaches it.
    pub fn explore<E: From<Interrupt>>(
        start: Control,
        budget: &Budget,
        mut successors: impl FnMut(State, Symbol, Phase, &mut Vec<Successor>) -> Result<(), E>,
    ) -> Result<Self, E> {
        let (mut graph, mut reach, mut out) = (Graph::default(), Self::default(), Vec::new());
        graph.row(start, BOTTOM);
        loop {
            budget.check_memory(
                graph.slots.len() * 160 + graph.links.len() * 24 + graph.blocks * 16,
            )?;
            if let Some((slot, (state, phase), top)) = graph.unasked.pop_front() {
                reach.0.entry((state, top)).or_default().push(phase);
                successors(state, top, phase, &mut out)?;
                out.drain(..)
                    .for_each(|successor| graph.add(slot, &successor));
            } else if let Some(slot) = graph.changed.pop_front() {
                graph.spread(slot);
            } else {
                return Ok(reach);
            }
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = (State, Symbol, &[Phase])> {
        self.0
            .iter()
            .map(|(&(state, top), phases)| (state, top, phases.as_slice()))
    }

    pub fn phases(&self, state: State, top: Symbol) -> &[Phase] {
        self.0.get(&(state, top)).map_or(&[], |phases| phases)
    }

    /// The phases in which some input fires the rule, each as it is once the rule has fired.
    pub fn outcomes(&self, rule: &Rule) -> impl Iterator<Item = Phase> {
        self.phases(rule.from, rule.top)
            .iter()
            .filter_map(|phase| phase.after(rule.read))
    }

    pub fn fires(&self, rule: &Rule) -> bool {
        self.outcomes(rule).next().is_some()
    }
}

/// A sparse bit set, as sorted blocks of 64.
#[derive(Default, Clone)]
struct Bits(SmallVec<[(u32, u64); 1]>);

impl Bits {
    /// Adds a block, and returns the bits of it that are new.
    fn add(&mut self, block: u32, bits: u64) -> u64 {
        let at = self
            .0
            .binary_search_by_key(&block, |&(block, _)| block)
            .unwrap_or_else(|at| {
                self.0.insert(at, (block, 0));
                at
            });
        let new = bits & !self.0[at].1;
        self.0[at].1 |= bits;
        new
    }
}

#[derive(Default)]
struct Slot {
    controls: Bits,
    unspread: Bits,
    /// Slots that get every control of this one.
    targets: Vec<SlotId>,
    /// The symbol that is uncovered, and the slot that its popping feeds.
    uncovers: Option<(Symbol, SlotId)>,
}

#[derive(Default)]
struct Graph {
    slots: Vec<Slot>,
    rows: FxHashMap<(Control, Symbol), SlotId>,
    buried: FxHashMap<(Symbol, SlotId), SlotId>,
    links: FxHashSet<(SlotId, SlotId)>,
    pop_controls: IndexSet<Control, FxBuildHasher>,
    blocks: usize,
    unasked: VecDeque<(SlotId, Control, Symbol)>,
    changed: VecDeque<SlotId>,
}

impl Graph {
    fn row(&mut self, control: Control, top: Symbol) -> SlotId {
        *self.rows.entry((control, top)).or_insert_with(|| {
            self.unasked
                .push_back((self.slots.len() as SlotId, control, top));
            self.slots.push(Slot::default());
            self.slots.len() as SlotId - 1
        })
    }

    fn add(&mut self, slot: SlotId, successor: &Successor) {
        let control = (successor.state, successor.phase);
        let Some((&top, below)) = successor.write.split_first() else {
            let index = self.pop_controls.insert_full(control).0;
            return self.feed(
                slot,
                &Bits(SmallVec::from_buf([(index as u32 / 64, 1 << (index % 64))])),
            );
        };
        let target = below.iter().rev().fold(slot, |then, &symbol| {
            *self.buried.entry((symbol, then)).or_insert_with(|| {
                self.slots.push(Slot {
                    uncovers: Some((symbol, then)),
                    ..Slot::default()
                });
                self.slots.len() as SlotId - 1
            })
        });
        let source = self.row(control, top);
        self.link(source, target);
    }

    fn link(&mut self, source: SlotId, target: SlotId) {
        if source != target && self.links.insert((source, target)) {
            self.slots[source as usize].targets.push(target);
            self.feed(target, &self.slots[source as usize].controls.clone());
        }
    }

    fn feed(&mut self, id: SlotId, bits: &Bits) {
        let slot = &mut self.slots[id as usize];
        let (was_settled, blocks) = (slot.unspread.0.is_empty(), slot.controls.0.len());
        for &(block, bits) in &bits.0 {
            let new = slot.controls.add(block, bits);
            if new != 0 {
                slot.unspread.add(block, new);
            }
        }
        self.blocks += slot.controls.0.len() - blocks;
        if was_settled && !slot.unspread.0.is_empty() {
            self.changed.push_back(id);
        }
    }

    fn spread(&mut self, id: SlotId) {
        let new = std::mem::take(&mut self.slots[id as usize].unspread);
        for index in 0..self.slots[id as usize].targets.len() {
            self.feed(self.slots[id as usize].targets[index], &new);
        }
        let Some((symbol, then)) = self.slots[id as usize].uncovers else {
            return;
        };
        for (block, mut bits) in new.0 {
            while bits != 0 {
                let row = self.row(
                    self.pop_controls[(block * 64 + bits.trailing_zeros()) as usize],
                    symbol,
                );
                self.link(row, then);
                bits &= bits - 1;
            }
        }
    }
}
