//! The pop summaries behind `Reach`.
//!
//! Each reached row has a slot that collects the controls in which its top can be popped. A rule
//! that writes several symbols also has a slot for each symbol below the first, which collects the
//! controls in which that symbol is uncovered.
//!
//! This is exact, because what happens until a symbol is popped does not depend on what is below
//! it. It ends, because slots only grow, and a control passes each link once.

use std::collections::VecDeque;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use crate::machine::{Phase, State, Symbol};

// Estimates, with the tables that index them.
const SLOT_BYTES: usize = 160;
const LINK_BYTES: usize = 24;

/// A shorter round keeps the order in which its slots changed.
const LONG_ROUND: usize = 256;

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

/// The members of a set from 64·`index` on, a bit each.
#[derive(Clone, Copy)]
struct Block {
    index: u32,
    bits: u64,
}

/// A sparse set of numbers, as sorted blocks that are not empty.
#[derive(Default, Clone)]
struct Bits(SmallVec<[Block; 1]>);

impl Bits {
    fn only(member: u32) -> Self {
        Self(smallvec![Block {
            index: member / u64::BITS,
            bits: 1 << (member % u64::BITS)
        }])
    }

    /// Adds a block, and returns the part of it that is new.
    fn add(&mut self, block: Block) -> Block {
        debug_assert_ne!(block.bits, 0);
        match self.0.binary_search_by_key(&block.index, |own| own.index) {
            Ok(at) => {
                let bits = block.bits & !self.0[at].bits;
                self.0[at].bits |= bits;
                Block { bits, ..block }
            }
            Err(at) => {
                self.0.insert(at, block);
                block
            }
        }
    }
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
    targets: Vec<SlotId>,
    uncovers: Option<Buried>,
}

#[derive(Default)]
pub struct PopGraph {
    slots: Vec<Slot>,
    rows: FxHashMap<(Control, Symbol), SlotId>,
    buried: FxHashMap<Buried, SlotId>,
    links: FxHashSet<(SlotId, SlotId)>,
    pop_controls: IndexSet<Control, FxBuildHasher>,
    /// In the `controls` of all slots.
    blocks: usize,
    unasked: VecDeque<Unasked>,
    /// The slots to spread in this round, and in the next.
    round: VecDeque<SlotId>,
    changed: VecDeque<SlotId>,
}

impl PopGraph {
    pub fn bytes(&self) -> usize {
        self.slots.len() * SLOT_BYTES
            + self.links.len() * LINK_BYTES
            + self.blocks * size_of::<Block>()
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
        if source != target && self.links.insert((source, target)) {
            self.slots[source as usize].targets.push(target);
            self.feed(target, &self.slots[source as usize].controls.clone());
        }
    }

    fn feed(&mut self, id: SlotId, controls: &Bits) {
        let slot = &mut self.slots[id as usize];
        let was_settled = slot.unspread.0.is_empty();
        let blocks_before = slot.controls.0.len();
        for &block in &controls.0 {
            let new = slot.controls.add(block);
            if new.bits != 0 {
                slot.unspread.add(new);
            }
        }
        self.blocks += slot.controls.0.len() - blocks_before;
        if was_settled && !slot.unspread.0.is_empty() {
            self.changed.push_back(id);
        }
    }

    /// Passes on the new controls of a slot.
    pub fn spread(&mut self, id: SlotId) {
        let new = std::mem::take(&mut self.slots[id as usize].unspread);
        debug_assert!(!new.0.is_empty());
        for index in 0..self.slots[id as usize].targets.len() {
            self.feed(self.slots[id as usize].targets[index], &new);
        }
        let Some(buried) = self.slots[id as usize].uncovers else {
            return;
        };
        // The buried symbol is on top in each new control, so those rows are reached.
        for Block { index, mut bits } in new.0 {
            while bits != 0 {
                let lowest = bits.trailing_zeros();
                bits ^= 1 << lowest;
                let control = self.pop_controls[(index * u64::BITS + lowest) as usize];
                let row = self.row(control, buried.symbol);
                self.link(row, buried.then);
            }
        }
    }
}
