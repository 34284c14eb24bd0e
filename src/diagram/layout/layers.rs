//! Turns a graph into boxes, called *items*, in vertical layers. A *link* joins two items of
//! adjacent layers, across the space between them, which is called a *gutter*.
//!
//! An arrow that spans several layers becomes a chain of links. The first box on that chain is the
//! arrow's label, and the others are the dummy nodes of a Sugiyama layout.

use rustc_hash::FxHashSet;

use super::columns::Grid;
use super::measures::{LabelSize, Measures};
use crate::diagram::geometry::Size;
use crate::diagram::graph::Graph;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Side {
    Left,
    Right,
}

/// A box in a layer: a state together with its loop, a label, or a dummy node where an arrow passes
/// through the layer.
#[derive(Default)]
pub struct Item {
    pub layer: usize,
    pub size: Size,
    pub y: i32,
    /// How many rows below the top of the item the state's box or the label begins. The rows above
    /// hold the state's loop, or the returning line of a U-turn.
    pub inset: i32,
    /// For a state, the row in which the author drew it. For any other item, a value interpolated
    /// between the rows of its arrow's two states. It is 0 if the author gave no positions.
    pub drawn_row: f64,
    left_links: Vec<usize>,
    right_links: Vec<usize>,
}

/// Where a link meets an item.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Port {
    pub item: usize,
    /// The row, counted from the top of the item.
    pub row: i32,
}

/// The part of an arrow in one gutter.
pub struct Link {
    pub left: Port,
    pub right: Port,
    pub goes_right: bool,
}

/// The links of one arrow, from source to target. The first link ends at the item `label`.
pub struct Track {
    pub label: usize,
    pub links: Vec<usize>,
}

pub struct Layers {
    /// The states come first, in the order of the graph's nodes.
    pub items: Vec<Item>,
    /// The number of items that are states.
    pub states: usize,
    pub links: Vec<Link>,
    /// The items of each layer, from top to bottom. Even layers hold states, and odd layers hold
    /// labels. Both can hold dummy nodes.
    pub order: Vec<Vec<usize>>,
    /// The track of each arrow, or `None` for a loop.
    pub tracks: Vec<Option<Track>>,
    /// The arrows between two states of the same column. Each goes right to its label, turns there
    /// and comes back.
    pub u_turns: Vec<usize>,
    /// Whether the author chose the rows of the states.
    pub is_drawn: bool,
}

impl Item {
    pub fn links(&self, side: Side) -> &[usize] {
        match side {
            Side::Left => &self.left_links,
            Side::Right => &self.right_links,
        }
    }
}

impl Link {
    pub fn port(&self, side: Side) -> Port {
        match side {
            Side::Left => self.left,
            Side::Right => self.right,
        }
    }
}

impl Side {
    pub fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// The ports of a state, by direction of travel. Arrows on one side of the state share a port only
/// if they travel in the same direction.
struct Ports {
    rightwards: Port,
    leftwards: Port,
}

impl Layers {
    pub fn new(graph: &Graph, grid: &Grid, measures: &Measures) -> Self {
        let columns = grid.columns.iter().max().map_or(0, |last| last + 1);
        let mut layers = Self {
            items: Vec::new(),
            states: graph.nodes.len(),
            links: Vec::new(),
            order: vec![Vec::new(); 2 * columns],
            tracks: Vec::new(),
            u_turns: Vec::new(),
            is_drawn: grid.rows.is_some(),
        };
        let ports = layers.add_states(graph, grid, measures);
        for (index, arrow) in graph.arrows.iter().enumerate() {
            let from = &ports[arrow.from];
            let to = &ports[arrow.to];
            let label = measures.labels[index];
            let track = if arrow.is_loop() {
                None
            } else if grid.columns[arrow.from] == grid.columns[arrow.to] {
                layers.u_turns.push(index);
                Some(layers.add_u_turn(from.rightwards, to.leftwards, label))
            } else if grid.columns[arrow.from] < grid.columns[arrow.to] {
                Some(layers.add_track(from.rightwards, to.rightwards, label))
            } else {
                Some(layers.add_track(from.leftwards, to.leftwards, label))
            };
            layers.tracks.push(track);
        }
        layers
    }

    pub fn y_of(&self, port: Port) -> i32 {
        self.items[port.item].y + port.row
    }

    pub fn ys(&self) -> Vec<i32> {
        self.items.iter().map(|item| item.y).collect()
    }

    pub fn set_ys(&mut self, ys: &[i32]) {
        for (item, &y) in self.items.iter_mut().zip(ys) {
            item.y = y;
        }
    }

    /// Returns the links in the gutter to the right of `layer`.
    pub fn gutter(&self, layer: usize) -> Vec<usize> {
        let mut links = Vec::new();
        for &item in &self.order[layer] {
            links.extend(self.items[item].links(Side::Right));
        }
        links
    }

    fn add_states(&mut self, graph: &Graph, grid: &Grid, measures: &Measures) -> Vec<Ports> {
        let mut loops = vec![Size::default(); graph.nodes.len()];
        let mut left_by = FxHashSet::default();
        let mut entered_by = FxHashSet::default();
        for (arrow, label) in graph.arrows.iter().zip(&measures.labels) {
            if arrow.is_loop() {
                loops[arrow.from] = label.size;
                continue;
            }
            let facing = |own: usize, other: usize| {
                if grid.columns[other] < grid.columns[own] {
                    (own, Side::Left)
                } else {
                    (own, Side::Right)
                }
            };
            left_by.insert(facing(arrow.from, arrow.to));
            entered_by.insert(facing(arrow.to, arrow.from));
        }
        let mut ports = Vec::new();
        for (node, (body, above)) in measures.states.iter().zip(loops).enumerate() {
            let is_two_way =
                |side| left_by.contains(&(node, side)) && entered_by.contains(&(node, side));
            // If arrows both enter and leave on one side, each direction needs its own row.
            let extra_row = i32::from(is_two_way(Side::Left) || is_two_way(Side::Right));
            let height = above.height + body.height + extra_row;
            let item = self.add_item(Item {
                layer: 2 * grid.columns[node],
                size: Size::new(body.width.max(above.width), height),
                inset: above.height,
                drawn_row: grid.rows.as_ref().map_or(0.0, |rows| rows[node] as f64),
                ..Item::default()
            });
            let row = above.height + body.height / 2;
            ports.push(Ports {
                rightwards: Port { item, row },
                leftwards: Port {
                    item,
                    row: row + extra_row,
                },
            });
        }
        ports
    }

    /// Adds the items and links of an arrow between different columns. The label goes in the layer
    /// next to the source state, and each later layer on the way gets a dummy node.
    fn add_track(&mut self, from: Port, to: Port, label: LabelSize) -> Track {
        let first = self.items[from.item].layer;
        let last = self.items[to.item].layer;
        let first_row = self.items[from.item].drawn_row;
        let last_row = self.items[to.item].drawn_row;
        let steps = first.abs_diff(last);
        let label_item = self.items.len();
        let mut links = Vec::new();
        let mut previous = from;
        for step in 1..steps {
            let (size, row) = match step {
                1 => (label.size, label.arrow_row),
                _ => (Size::new(0, 1), 0),
            };
            let item = self.add_item(Item {
                layer: if first < last {
                    first + step
                } else {
                    first - step
                },
                size,
                drawn_row: first_row + (last_row - first_row) * step as f64 / steps as f64,
                ..Item::default()
            });
            links.push(self.add_link(previous, Port { item, row }));
            previous = Port { item, row };
        }
        links.push(self.add_link(previous, to));
        Track {
            label: label_item,
            links,
        }
    }

    /// Adds an arrow between two states of one column. The label's item gets an extra column in
    /// which the arrow turns, and an extra row along which it returns.
    fn add_u_turn(&mut self, from: Port, to: Port, label: LabelSize) -> Track {
        let item = self.add_item(Item {
            layer: self.items[from.item].layer + 1,
            size: Size::new(label.size.width + 1, label.size.height + 1),
            drawn_row: (self.items[from.item].drawn_row + self.items[to.item].drawn_row) / 2.0,
            ..Item::default()
        });
        let at = |row| Port { item, row };
        let out = self.add_link(from, at(label.arrow_row));
        let back = self.add_link(at(label.size.height), to);
        Track {
            label: item,
            links: vec![out, back],
        }
    }

    /// A U-turn normally returns along the row below its label. This moves the returning line above
    /// the label if the arrow's target is above its source. Call it after the layers have been
    /// ordered.
    pub fn aim_u_turns(&mut self) {
        for &arrow in &self.u_turns {
            let Some(track) = &self.tracks[arrow] else {
                continue;
            };
            let out = track.links[0];
            let back = track.links[1];
            let from = self.links[out].left.item;
            let to = self.links[back].left.item;
            let column = &self.order[self.items[from].layer];
            if column.iter().find(|&&item| item == from || item == to) == Some(&to) {
                self.items[track.label].inset = 1;
                self.links[out].right.row += 1;
                self.links[back].right.row = 0;
            }
        }
    }

    fn add_item(&mut self, item: Item) -> usize {
        let index = self.items.len();
        self.order[item.layer].push(index);
        self.items.push(item);
        index
    }

    fn add_link(&mut self, from: Port, to: Port) -> usize {
        let goes_right = self.items[from.item].layer < self.items[to.item].layer;
        let (left, right) = if goes_right { (from, to) } else { (to, from) };
        let index = self.links.len();
        self.items[left.item].right_links.push(index);
        self.items[right.item].left_links.push(index);
        self.links.push(Link {
            left,
            right,
            goes_right,
        });
        index
    }
}
