//! A persistent singly linked list. Lists share their tails, so every step of a long path can keep
//! its own stack cheaply.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHasher;

/// A list with its newest item first. No operation recurses, not even `drop`, so a long list cannot
/// overflow the call stack.
#[derive(Clone)]
pub struct List<T>(Option<Arc<Link<T>>>);

struct Link<T> {
    item: T,
    rest: List<T>,
    len: usize,
    /// The hash of the whole list that starts at this link.
    hash: u64,
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Copy + Hash> List<T> {
    pub fn pushed(&self, item: T) -> Self {
        let mut hasher = FxHasher::default();
        (self, item).hash(&mut hasher);
        Self(Some(Arc::new(Link {
            item,
            rest: self.clone(),
            len: self.len() + 1,
            hash: hasher.finish(),
        })))
    }

    /// Returns this list with `items` pushed on it, so that `items[0]` becomes the first item.
    pub fn under(&self, items: &[T]) -> Self {
        items
            .iter()
            .rev()
            .fold(self.clone(), |list, &item| list.pushed(item))
    }

    pub fn rest(&self) -> Self {
        self.0
            .as_ref()
            .map(|link| link.rest.clone())
            .unwrap_or_default()
    }

    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |link| link.len)
    }

    pub fn iter(&self) -> impl Iterator<Item = T> {
        std::iter::successors(self.0.as_deref(), |link| link.rest.0.as_deref())
            .map(|link| link.item)
    }
}

impl<T> Hash for List<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.as_ref().map_or(1, |link| link.hash));
    }
}

impl<T: PartialEq> PartialEq for List<T> {
    fn eq(&self, other: &Self) -> bool {
        let mut left = &self.0;
        let mut right = &other.0;
        while let (Some(a), Some(b)) = (left, right) {
            if Arc::ptr_eq(a, b) {
                return true;
            }
            if a.hash != b.hash || a.item != b.item {
                return false;
            }
            left = &a.rest.0;
            right = &b.rest.0;
        }
        left.is_none() && right.is_none()
    }
}

impl<T: Eq> Eq for List<T> {}

impl<T: Copy + Hash + std::fmt::Debug> std::fmt::Debug for List<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<T> Drop for List<T> {
    fn drop(&mut self) {
        // Free the links in a loop, stopping at the first that another list shares. The default
        // drop would recurse once for each link.
        let mut next = self.0.take();
        while let Some(mut link) = next.and_then(Arc::into_inner) {
            next = link.rest.0.take();
        }
    }
}
