//! Stacks that share what they have in common. Each is kept once, so equal stacks have equal ids.

use rustc_hash::FxHashMap;

use crate::machine::Symbol;

/// An estimate of the memory for one entry of a hash table.
const BYTES_PER_ENTRY: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StackId(u32);

impl StackId {
    pub const EMPTY: Self = Self(0);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Cell {
    pub top: Symbol,
    pub below: StackId,
}

struct Entry {
    cell: Cell,
    /// The first stack that was made by a push on this one, or `EMPTY`. Most have no second, and
    /// so never need the hash table.
    first_above: StackId,
}

pub struct Stacks {
    /// By id. The cell of the empty stack means nothing.
    entries: Vec<Entry>,
    /// The stacks that are not the `first_above` of any.
    others: FxHashMap<Cell, StackId>,
}

impl Stacks {
    pub fn new() -> Self {
        let empty = Entry {
            cell: Cell {
                top: Symbol::default(),
                below: StackId::EMPTY,
            },
            first_above: StackId::EMPTY,
        };
        Self {
            entries: vec![empty],
            others: FxHashMap::default(),
        }
    }

    #[inline]
    pub fn pop(&self, stack: StackId) -> Option<Cell> {
        (stack != StackId::EMPTY).then(|| self.entries[stack.0 as usize].cell)
    }

    #[inline(always)]
    pub fn push(&mut self, below: StackId, top: Symbol) -> StackId {
        let cell = Cell { top, below };
        let unused = StackId(self.entries.len() as u32);
        let first = self.entries[below.0 as usize].first_above;
        let stack = if first == StackId::EMPTY {
            self.entries[below.0 as usize].first_above = unused;
            unused
        } else if self.entries[first.0 as usize].cell == cell {
            first
        } else {
            self.other(cell, unused)
        };
        if stack == unused {
            self.entries.push(Entry {
                cell,
                first_above: StackId::EMPTY,
            });
        }
        stack
    }

    #[inline(always)]
    pub fn push_word(&mut self, mut stack: StackId, top_first: &[Symbol]) -> StackId {
        for &symbol in top_first.iter().rev() {
            stack = self.push(stack, symbol);
        }
        stack
    }

    /// Kept apart, so that `push` is short enough to be inlined.
    #[inline(never)]
    fn other(&mut self, cell: Cell, unused: StackId) -> StackId {
        *self.others.entry(cell).or_insert(unused)
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + self.others.len() * BYTES_PER_ENTRY
    }
}
