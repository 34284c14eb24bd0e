//! Counts the memory that a construction holds against the limit.

use crate::limits::{Budget, Interrupt};

/// Roughly what one rule takes with its share of the indexes, apart from its terms, digits and word.
pub const BYTES_PER_RULE: usize = 224;
/// The same for a state or symbol, apart from its text and its parts.
pub const BYTES_PER_NAME: usize = 128;

pub struct Meter<'a> {
    budget: &'a Budget,
    bytes: usize,
}

impl<'a> Meter<'a> {
    /// `bytes` are held already.
    pub fn new(bytes: usize, budget: &'a Budget) -> Self {
        Self { budget, bytes }
    }

    pub fn add(&mut self, bytes: usize) -> Result<(), Interrupt> {
        self.bytes += bytes;
        self.budget.check_memory(self.bytes)
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
