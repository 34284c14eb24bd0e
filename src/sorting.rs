//! Stable sorting, for all but the inner loops.
//!
//! The standard sort is compiled anew for each place that calls it, and forty copies would be a
//! tenth of a release build. Here one copy sorts the positions of the items, whatever their type.

use std::cmp::Ordering;

pub fn ascending<T: Ord>(items: &mut [T]) {
    by(items, T::cmp);
}

/// The items in ascending order, each once.
pub fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    ascending(&mut items);
    items.dedup();
    items
}

/// Each key is made once.
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    let targets = targets(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
    rearrange(items, targets);
}

pub fn by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let targets = targets(items.len(), &|a, b| compare(&items[a], &items[b]));
    rearrange(items, targets);
}

/// For each position, the one that its item should have.
fn targets(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    let mut targets = vec![0; length];
    for (target, source) in sources.into_iter().enumerate() {
        targets[source] = target;
    }
    targets
}

fn rearrange<T>(items: &mut [T], mut targets: Vec<usize>) {
    for position in 0..items.len() {
        // Each swap brings one item to its target, where it stays.
        while targets[position] != position {
            let target = targets[position];
            items.swap(position, target);
            targets.swap(position, target);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn it_agrees_with_the_standard_sort_and_keeps_the_order_of_equals() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in 0..60 {
            let items: Vec<(u8, usize)> = (0..length).map(|at| (rng.u8(0..5), at)).collect();
            let mut expected = items.clone();
            expected.sort();
            let mut keyed = items.clone();
            by_key(&mut keyed, |item| item.0);
            assert_eq!(keyed, expected);
            let keys = || items.iter().map(|item| item.0);
            assert!(distinct(keys()).into_iter().eq(BTreeSet::from_iter(keys())));
            let mut compared = items;
            by(&mut compared, |a, b| a.0.cmp(&b.0));
            assert_eq!(compared, expected);
        }
    }
}
