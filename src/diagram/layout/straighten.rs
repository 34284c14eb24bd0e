//! Removes bends from arrows by local search.
//!
//! An *item* is a box in one of the layout's layers, and a *link* is the piece of an arrow between
//! items of adjacent layers. `heights` moves one layer at a time, so it cannot shift a straight
//! stretch that spans several layers. This pass tries to make each link horizontal by moving one of
//! its ends, together with the items that are horizontally linked to that end or are in its way.
//! The move is kept if it reduces `crookedness`. Every attempt measures all links, so a pass takes
//! at least quadratic time when many links are bent.

use super::layers::{Layers, Side};

/// The penalty for a link that is not horizontal, in addition to the number of rows that it spans.
const BEND: i32 = 4;
const PASSES: usize = 3;
/// A layout with more links than this is not straightened, because each attempt measures every
/// link.
const MOST_LINKS: usize = 400;

/// Which neighbours move along with an item, among those that are joined to it by a horizontal
/// link.
#[derive(Clone, Copy, PartialEq)]
enum Drags {
    Everything,
    AllButStates,
}

struct Straightener<'a> {
    layers: &'a mut Layers,
    between: i32,
    /// The maximum height of the layout, in rows.
    height: i32,
}

/// Returns the total penalty for links that are not horizontal, with the items at heights `ys`.
pub fn crookedness(layers: &Layers, ys: &[i32]) -> i32 {
    let mut cost = 0;
    for link in &layers.links {
        let left = ys[link.left.item] + link.left.row;
        let right = ys[link.right.item] + link.right.row;
        if left != right {
            cost += BEND + (left - right).abs();
        }
    }
    cost
}

pub fn straighten(layers: &mut Layers, between: i32, height: i32) {
    let links = layers.links.len();
    if links > MOST_LINKS {
        return;
    }
    let mut straightener = Straightener {
        layers,
        between,
        height,
    };
    for _ in 0..PASSES {
        for link in 0..links {
            for side in [Side::Left, Side::Right] {
                straightener.try_to_level(link, side, Drags::AllButStates);
                straightener.try_to_level(link, side, Drags::Everything);
            }
        }
    }
}

impl Straightener<'_> {
    /// Moves the end of the link on `side` to the row of the other end. The move is kept only if it
    /// makes the layout straighter, stays within `height`, and moves no state that the author
    /// positioned.
    fn try_to_level(&mut self, link: usize, side: Side, drags: Drags) {
        let own = self.layers.links[link].port(side);
        let far = self.layers.links[link].port(side.opposite());
        let rows = self.layers.y_of(far) - self.layers.y_of(own);
        if rows == 0 {
            return;
        }
        let ys = self.moved(own.item, rows, drags);
        let mut top = i32::MAX;
        let mut bottom = i32::MIN;
        for (item, &y) in self.layers.items.iter().zip(&ys) {
            top = top.min(y);
            bottom = bottom.max(y + item.size.height);
        }
        let before = self.layers.ys();
        let states = ..self.layers.states;
        let is_allowed = !self.layers.is_drawn || ys[states] == before[states];
        let is_straighter = crookedness(self.layers, &ys) < crookedness(self.layers, &before);
        if is_allowed && is_straighter && bottom - top <= self.height {
            self.layers.set_ys(&ys);
        }
    }

    /// Returns the y coordinate of every item after `first` has moved down by `rows`, or up if that
    /// is negative. A moving item pushes the next item of its layer and drags its linked
    /// neighbours.
    fn moved(&self, first: usize, rows: i32, drags: Drags) -> Vec<i32> {
        let items = &self.layers.items;
        let direction = rows.signum();
        let mut distances = vec![0; items.len()];
        // An item never makes another move further than it moves itself, so this loop terminates.
        let mut asked = vec![(first, rows.abs())];
        while let Some((item, distance)) = asked.pop() {
            if distance <= distances[item] {
                continue;
            }
            distances[item] = distance;
            if let Some(next) = self.next_in_layer(item, direction) {
                let [upper, lower] = if direction > 0 {
                    [item, next]
                } else {
                    [next, item]
                };
                let gap = items[lower].y - items[upper].y - items[upper].size.height;
                asked.push((next, distance - (gap - self.between)));
            }
            for side in [Side::Left, Side::Right] {
                for &link in items[item].links(side) {
                    let link = &self.layers.links[link];
                    let other = link.port(side).item;
                    let is_level = self.layers.y_of(link.left) == self.layers.y_of(link.right);
                    if is_level && (drags == Drags::Everything || other >= self.layers.states) {
                        asked.push((other, distance));
                    }
                }
            }
        }
        let moves = items.iter().zip(distances);
        moves
            .map(|(item, distance)| item.y + direction * distance)
            .collect()
    }

    fn next_in_layer(&self, item: usize, direction: i32) -> Option<usize> {
        let layer = &self.layers.order[self.layers.items[item].layer];
        let place = layer.iter().position(|&other| other == item)?;
        layer
            .get(place.checked_add_signed(direction as isize)?)
            .copied()
    }
}
