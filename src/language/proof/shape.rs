//! A *shape* is a list of letters, which stands for a language such as a* b* a*. Each letter of the
//! list is a *block*.
//!
//! A letter of a word counts towards the first block, from the current one on, that has this letter.
//! So each word of the shape has exactly one vector of exponents: in a* b* a*, the word aa has the
//! vector (2, 0, 0), and the vector (1, 0, 1) belongs to no word.

use indexmap::IndexMap;

use super::powers::Powers;
use super::semilinear::{MOST_BLOCKS, Vector};
use crate::machine::Letter;

#[derive(Clone, Debug)]
pub struct Shape {
    pub letters: Vec<Letter>,
}

impl Shape {
    /// Returns a shortest shape that has each of the lists as a subsequence, or `None` if that takes
    /// more than `MOST_BLOCKS` blocks. It searches breadth first, over what remains of the lists.
    pub fn containing(lists: &[Vec<Letter>]) -> Option<Self> {
        let whole = Vec::from_iter(lists.iter().map(Vec::as_slice));
        let mut shapes = IndexMap::from([(whole, Vec::new())]);
        for index in 0.. {
            let (rests, letters) = shapes.get_index(index)?;
            let (rests, letters) = (rests.clone(), letters.clone());
            if rests.iter().all(|rest| rest.is_empty()) {
                return Some(Self { letters });
            }
            if rests
                .iter()
                .any(|rest| letters.len() + rest.len() > MOST_BLOCKS)
            {
                continue;
            }
            for &next in rests.iter().filter_map(|rest| rest.first()) {
                let after = rests
                    .iter()
                    .map(|rest| rest.strip_prefix(&[next]).unwrap_or(rest));
                let longer = || [&letters[..], &[next]].concat();
                shapes.entry(after.collect()).or_insert_with(longer);
            }
        }
        None
    }

    pub fn blocks(&self) -> usize {
        self.letters.len()
    }

    /// Returns the block that a letter counts towards, or `None` if it takes the word out of the shape.
    pub fn block_after(&self, current: usize, letter: Letter) -> Option<usize> {
        (current..self.blocks()).find(|&block| self.letters[block] == letter)
    }

    pub fn repeats_a_letter(&self) -> bool {
        (1..self.blocks()).any(|block| self.letters[..block].contains(&self.letters[block]))
    }

    pub fn word(&self, exponents: Vector) -> Powers {
        Powers::of(self.letters.iter().copied().zip(exponents))
    }
}
