//! Seeded choices that are the same on every platform.
//!
//! `fastrand` draws an index as a `usize`, which has 32 bits in a browser and 64 elsewhere. With
//! the same seed, a student's browser would then ask different questions from those on the
//! teacher's worksheet. These methods always draw 64 bits.

pub trait Pick {
    /// Returns a number below `end`, which must not be 0.
    fn index(&mut self, end: usize) -> usize;

    /// Returns one of the items, unless there is none.
    fn pick<T>(
        &mut self,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
    ) -> Option<T> {
        let mut items = items.into_iter();
        match items.len() {
            0 => None,
            count => items.nth(self.index(count)),
        }
    }

    /// Returns `count` of the items, or all if there are fewer, by reservoir sampling.
    fn pick_several<T>(&mut self, items: impl IntoIterator<Item = T>, count: usize) -> Vec<T> {
        let mut picked = Vec::new();
        for (earlier, item) in items.into_iter().enumerate() {
            if earlier < count {
                picked.push(item);
            } else if let Some(slot) = picked.get_mut(self.index(earlier + 1)) {
                *slot = item;
            }
        }
        picked
    }

    /// Puts the items in a random order.
    fn mix<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.index(last + 1));
        }
    }
}

impl Pick for fastrand::Rng {
    fn index(&mut self, end: usize) -> usize {
        self.u64(..end as u64) as usize
    }
}
