//! Keeps a running estimate of a construction's memory, and checks it against the memory limit.

use crate::limits::{Budget, Interrupt};

/// The approximate memory for one rule and its share of the indexes. The record of where the rule
/// comes from (its `Term`s), the digits of its probability and the word that it writes are counted
/// separately.
pub const BYTES_PER_RULE: usize = 224;
/// The approximate memory for one state or symbol. Its name and its structure (`Anatomy`) are
/// counted separately.
pub const BYTES_PER_NAME: usize = 128;

pub struct Meter<'a> {
    budget: &'a Budget,
    bytes: usize,
}

impl<'a> Meter<'a> {
    /// Starts counting from `bytes`, the memory that is already in use.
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
