//! Orders the *items* (states, labels and dummy nodes) within each layer so that few *links* cross.
//! A link is the piece of an arrow between two adjacent layers.
//!
//! Minimising crossings is NP-hard, so this alternates two standard heuristics for at most `SWEEPS`
//! sweeps, and keeps the best order seen. The barycenter heuristic sorts a layer by the mean
//! position of each item's neighbours in the adjacent layer. Adjacent exchange then swaps two
//! consecutive items whenever that removes crossings.
//!
//! If the author positioned the states, the barycenter step is skipped and the states keep their
//! order.

use super::layers::{Layers, Port, Side};

const SWEEPS: usize = 24;
const MOST_SWAPPING_PASSES: usize = 6;

/// The vertical rank of a link's end within its layer. Ends are compared by the position of their
/// item, and then by their row within that item.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Level {
    place: usize,
    row: i32,
}

struct Sorter<'a> {
    layers: &'a mut Layers,
    /// The position of each item within its layer, counted from the top.
    places: Vec<usize>,
}

/// Reorders the layers, and returns the number of crossings that remain.
pub fn untangle(layers: &mut Layers) -> usize {
    let places = vec![0; layers.items.len()];
    let mut sorter = Sorter { layers, places };
    for layer in 0..sorter.layers.order.len() {
        sorter.sort(layer, |sorter, item| sorter.layers.items[item].drawn_row);
    }
    let mut best = sorter.layers.order.clone();
    let mut fewest = usize::MAX;
    for sweep in 0..SWEEPS {
        if !sorter.layers.is_drawn {
            sorter.sweep([Side::Left, Side::Right][sweep % 2]);
        }
        // Half of the sweeps also make swaps that leave the number of crossings unchanged. These
        // let a long arrow move past another, one layer at a time.
        let swaps_ties = sweep % 4 >= 2;
        for _ in 0..MOST_SWAPPING_PASSES {
            if !sorter.swap_neighbours(swaps_ties) {
                break;
            }
        }
        let crossings = sorter.crossings();
        if crossings < fewest {
            fewest = crossings;
            best.clone_from(&sorter.layers.order);
        }
        if fewest == 0 {
            break;
        }
    }
    layers.order = best;
    fewest
}

impl Sorter<'_> {
    fn level(&self, port: Port) -> Level {
        Level {
            place: self.places[port.item],
            row: port.row,
        }
    }

    /// Returns the vertical rank of the other end of each link on this side of the item.
    fn neighbours(&self, item: usize, side: Side) -> impl Iterator<Item = Level> {
        let links = self.layers.items[item].links(side).iter();
        links.map(move |&link| self.level(self.layers.links[link].port(side)))
    }

    fn sort(&mut self, layer: usize, key: impl Fn(&Self, usize) -> f64) {
        let mut keyed = Vec::new();
        for &item in &self.layers.order[layer] {
            keyed.push((key(self, item), item));
        }
        keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (place, (_, item)) in keyed.into_iter().enumerate() {
            self.layers.order[layer][place] = item;
            self.places[item] = place;
        }
    }

    /// Sorts each layer by the barycenters of its items' neighbours on `side`. The sweep starts
    /// from that side of the diagram.
    fn sweep(&mut self, side: Side) {
        let mut layers = Vec::from_iter(0..self.layers.order.len());
        if side == Side::Right {
            layers.reverse();
        }
        for layer in layers {
            self.sort(layer, |sorter, item| {
                let count = sorter.layers.items[item].links(side).len();
                if count == 0 {
                    return sorter.places[item] as f64;
                }
                let sum: usize = sorter.neighbours(item, side).map(|level| level.place).sum();
                sum as f64 / count as f64
            });
        }
    }

    /// Makes one pass of adjacent exchanges, and returns whether it removed any crossing.
    fn swap_neighbours(&mut self, swaps_ties: bool) -> bool {
        let mut has_gained = false;
        for layer in 0..self.layers.order.len() {
            for place in 1..self.layers.order[layer].len() {
                let upper = self.layers.order[layer][place - 1];
                let lower = self.layers.order[layer][place];
                let are_states = upper.max(lower) < self.layers.states;
                if are_states && self.layers.is_drawn {
                    continue;
                }
                let now = self.crossings_between(upper, lower);
                let swapped = self.crossings_between(lower, upper);
                has_gained |= swapped < now;
                if swapped < now || (swaps_ties && swapped == now && now > 0) {
                    self.layers.order[layer].swap(place - 1, place);
                    self.places.swap(upper, lower);
                }
            }
        }
        has_gained
    }

    /// Returns the number of crossings between the links of two items, if `upper` is above `lower`.
    fn crossings_between(&self, upper: usize, lower: usize) -> usize {
        let mut count = 0;
        for side in [Side::Left, Side::Right] {
            for level in self.neighbours(upper, side) {
                let others = self.neighbours(lower, side);
                count += others.filter(|&other| other < level).count();
            }
        }
        count
    }

    fn crossings(&self) -> usize {
        let mut count = 0;
        for layer in 0..self.layers.order.len() {
            let mut ends = Vec::new();
            for link in self.layers.gutter(layer) {
                let link = &self.layers.links[link];
                ends.push((self.level(link.left), self.level(link.right)));
            }
            ends.sort();
            // Count inversions: a link crosses every link that starts above it and ends below it.
            let mut above: Vec<Level> = Vec::new();
            for (_, right) in ends {
                let place = above.partition_point(|&other| other <= right);
                count += above.len() - place;
                above.insert(place, right);
            }
        }
        count
    }
}
