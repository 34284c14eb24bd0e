//! Chooses the y coordinate of each *item*: a state, a label or a dummy node in one of the layout's
//! vertical layers. A *link* is the piece of an arrow between items of adjacent layers. The aim is
//! to make links as nearly horizontal as the order of each layer allows.
//!
//! An item's *drop* is how far it lies below the position that it would have if its layer were
//! packed at the top. The items of a layer keep their order and their spacing exactly when the
//! drops never decrease from top to bottom. Each link asks for the drop that would make it
//! horizontal. So placing one layer, with its neighbours held still, is isotonic regression, which
//! the pool adjacent violators algorithm (PAVA) solves:
//!
//! ```text
//! drops asked for, from the top:   0   5   2   2   7
//! drops assigned:                  0   2   2   2   7    (5, 2 and 2 get their median)
//! ```
//!
//! The layers are placed one at a time, in a fixed number of sweeps in both directions.

use super::layers::{Layers, Side};
use super::straighten::{crookedness, straighten};

const ROUNDS: usize = 4;
/// The weight of a link that touches a state, where other links have weight 1. A bend is more
/// noticeable next to a state than in the middle of a long arrow.
const AT_STATE: usize = 2;

struct Leveller<'a> {
    layers: &'a mut Layers,
    /// The y coordinate that each item would have if its layer were packed at the top.
    packed: Vec<i32>,
    /// For each layer, the largest drop that keeps the layer within the allowed height.
    slack: Vec<i32>,
}

/// Consecutive items of a layer that all get the same drop, because the drops that they asked for
/// would have made them overlap.
struct Block {
    items: usize,
    /// For each link of these items, the drop that would make it horizontal, in ascending order.
    target_offsets: Vec<i32>,
}

impl Block {
    /// Returns the median of `target_offsets`, which minimises the sum of the distances to them.
    fn drop(&self) -> i32 {
        self.target_offsets[(self.target_offsets.len() - 1) / 2]
    }
}

/// Sets the y coordinate of every item, with at least `between` empty rows between the items of a
/// layer. To straighten links, the layout may grow taller than its content requires, but only up to
/// `room` rows.
pub fn assign(layers: &mut Layers, between: i32, room: i32) {
    let mut packed = vec![0; layers.items.len()];
    let mut heights = Vec::new();
    for layer in &layers.order {
        let mut y = 0;
        for &item in layer {
            packed[item] = y;
            layers.items[item].y = y;
            y += layers.items[item].size.height + between;
        }
        heights.push(y - between);
    }
    if layers.is_drawn {
        line_up_rows(layers, &packed);
    }
    let bottoms = layers.items.iter().map(|item| item.y + item.size.height);
    let height = bottoms.fold(room, i32::max);
    let slack = heights.iter().map(|own| height - own).collect();
    let mut leveller = Leveller {
        layers,
        packed,
        slack,
    };
    leveller.level();
    straighten(layers, between, height);
    let top = layers.items.iter().map(|item| item.y).min().unwrap_or(0);
    for item in &mut layers.items {
        item.y -= top;
    }
}

/// Aligns the boxes of the states that the author drew in one row, and puts each such row below the
/// previous one.
fn line_up_rows(layers: &mut Layers, packed: &[i32]) {
    let mut states = Vec::from_iter(0..layers.states);
    let row_of = |state: usize| layers.items[state].drawn_row;
    states.sort_by(|&a, &b| row_of(a).total_cmp(&row_of(b)));
    let rows = states.chunk_by(|&a, &b| row_of(a) == row_of(b));
    let rows = Vec::from_iter(rows.map(<[usize]>::to_vec));
    let mut drops = vec![0; layers.order.len()];
    let mut level = 0;
    for row in rows {
        // Two states that the author drew in one row may have been put in the same column. Then
        // only the first is aligned with the row, and the other goes below it.
        let mut firsts: Vec<usize> = Vec::new();
        for &state in &row {
            let item = &layers.items[state];
            if firsts
                .iter()
                .all(|&first| layers.items[first].layer != item.layer)
            {
                firsts.push(state);
                level = level.max(packed[state] + drops[item.layer] + item.inset);
            }
        }
        for state in firsts {
            let item = &layers.items[state];
            drops[item.layer] = level - item.inset - packed[state];
        }
        for state in row {
            let item = &mut layers.items[state];
            item.y = packed[state] + drops[item.layer];
            level = level.max(item.y + item.size.height);
        }
    }
}

impl Leveller<'_> {
    /// Sweeps over the layers in both directions, and keeps the straightest result.
    fn level(&mut self) {
        let rightwards = Vec::from_iter(0..self.layers.order.len());
        let leftwards = Vec::from_iter(rightwards.iter().rev().copied());
        let mut best = Vec::new();
        let mut least = i32::MAX;
        for _ in 0..ROUNDS {
            for (sweep, side) in [(&rightwards, Side::Left), (&leftwards, Side::Right)] {
                for sides in [&[side][..], &[Side::Left, Side::Right]] {
                    for &layer in sweep {
                        self.settle(layer, sides);
                    }
                    let ys = self.layers.ys();
                    let cost = crookedness(self.layers, &ys);
                    if cost < least {
                        least = cost;
                        best = ys;
                    }
                }
            }
        }
        self.layers.set_ys(&best);
    }

    fn drop_of(&self, item: usize) -> i32 {
        self.layers.items[item].y - self.packed[item]
    }

    fn is_fixed(&self, item: usize) -> bool {
        self.layers.is_drawn && item < self.layers.states
    }

    /// Returns, in ascending order, the drops that would make the item's links on `sides`
    /// horizontal. An item that is fixed, or has no such links, asks for its current drop.
    fn target_offsets(&self, item: usize, sides: &[Side]) -> Vec<i32> {
        let mut target_offsets = Vec::new();
        for &side in sides {
            for &link in self.layers.items[item].links(side) {
                let link = &self.layers.links[link];
                let far = link.port(side);
                let y = self.layers.y_of(far) - link.port(side.opposite()).row;
                let is_at_state = item.min(far.item) < self.layers.states;
                let weight = if is_at_state { AT_STATE } else { 1 };
                target_offsets.extend(std::iter::repeat_n(y - self.packed[item], weight));
            }
        }
        if target_offsets.is_empty() || self.is_fixed(item) {
            return vec![self.drop_of(item)];
        }
        target_offsets.sort();
        target_offsets
    }

    /// Places the items of one layer by pooling adjacent violators, using their links on `sides`.
    fn settle(&mut self, layer: usize, sides: &[Side]) {
        let items = self.layers.order[layer].clone();
        let mut blocks: Vec<Block> = Vec::new();
        for &item in &items {
            let mut block = Block {
                items: 1,
                target_offsets: self.target_offsets(item, sides),
            };
            while let Some(above) = blocks.pop_if(|above| above.drop() > block.drop()) {
                block.items += above.items;
                block.target_offsets.extend(above.target_offsets);
                block.target_offsets.sort();
            }
            blocks.push(block);
        }
        let mut drops = Vec::new();
        for block in blocks {
            drops.extend(std::iter::repeat_n(block.drop(), block.items));
        }
        // States that the author positioned do not move. Clamp the other items between them.
        let mut most = self.slack[layer];
        for (&item, drop) in items.iter().zip(&mut drops).rev() {
            if self.is_fixed(item) {
                most = self.drop_of(item);
            }
            *drop = most.min(*drop);
        }
        let mut least = 0;
        for (&item, drop) in items.iter().zip(drops) {
            if self.is_fixed(item) {
                least = self.drop_of(item);
            } else {
                self.layers.items[item].y = self.packed[item] + least.max(drop);
            }
        }
    }
}
