//! The tape of the evaluator.

use crate::machine::Letter;

/// What the head can meet: one word, or all words at once.
pub trait Columns<V> {
    fn len(&self) -> usize;
    /// The letters at a position, each with a weight; `None` stands for 1.
    fn letters(&self, position: usize) -> impl Iterator<Item = (Letter, Option<V>)>;
    /// Whether a result is wanted for an input that ends after this many letters.
    fn may_end(&self, length: usize) -> bool;
}

impl<V> Columns<V> for [Letter] {
    fn len(&self) -> usize {
        self.len()
    }

    fn letters(&self, position: usize) -> impl Iterator<Item = (Letter, Option<V>)> {
        std::iter::once((self[position], None))
    }

    fn may_end(&self, length: usize) -> bool {
        length == self.len()
    }
}
