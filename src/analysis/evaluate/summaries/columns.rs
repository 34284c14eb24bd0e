//! The input of the summary method, which is either one word or many words at once.

use crate::machine::Letter;

/// A tape on which each position holds one or more weighted letters. A word has one letter at each
/// position. The module `one_pass` puts every letter at every position, to evaluate all words at
/// once.
pub trait Columns<V> {
    fn len(&self) -> usize;
    /// Returns the letters at a position, each with a weight. `None` stands for the weight 1.
    fn letters(&self, position: usize) -> impl Iterator<Item = (Letter, Option<V>)>;
    /// Returns whether a result is wanted for an input that ends after this many letters.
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
