//! Hash-consed stacks. A stack is stored once, as its top symbol and the id of the stack below it.
//! So equal stacks have equal ids, and a push, a pop or a comparison takes constant expected time.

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
pub struct StackNode {
    pub top: Symbol,
    pub below: StackId,
}

struct Entry {
    cell: StackNode,
    /// The first stack that was made by pushing a symbol on this one, or `EMPTY` if there is none
    /// yet. Most stacks only ever have one symbol pushed on them, and so never need the hash table.
    first_above: StackId,
}

pub struct Stacks {
    /// The stacks, indexed by id. The entry for the empty stack has a dummy `cell`.
    entries: Vec<Entry>,
    /// Finds a stack's id from its top symbol and the stack below. It holds only the stacks that
    /// cannot be found through `Entry::first_above`.
    others: FxHashMap<StackNode, StackId>,
}

impl Stacks {
    pub fn new() -> Self {
        let empty = Entry {
            cell: StackNode {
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
    pub fn pop(&self, stack: StackId) -> Option<StackNode> {
        (stack != StackId::EMPTY).then(|| self.entries[stack.0 as usize].cell)
    }

    #[inline(always)]
    pub fn push(&mut self, below: StackId, top: Symbol) -> StackId {
        let cell = StackNode { top, below };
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

    /// Looks up `cell` in the hash table, and gives it the id `unused` if it is new. This is a
    /// separate function so that `push` stays short enough to be inlined.
    #[inline(never)]
    fn other(&mut self, cell: StackNode, unused: StackId) -> StackId {
        *self.others.entry(cell).or_insert(unused)
    }

    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + self.others.len() * BYTES_PER_ENTRY
    }
}
