//! Counts the memory that a construction holds against the limit.

use crate::limits::{Budget, Interrupt};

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
