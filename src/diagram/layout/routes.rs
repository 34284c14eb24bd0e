//! Chooses, from left to right, the x coordinates of the vertical layers and of the *gutters*
//! between them. Then it computes the final position of every box and the corners of every arrow.

use indexmap::IndexMap;

use super::lanes::{self, Net, Way};
use super::layers::{Layers, Port, Track};
use super::measures::{Measures, Spacing};
use super::placed::{Layout, Route};
use crate::diagram::geometry::{Area, Point, Size};
use crate::diagram::graph::Graph;

struct Router<'a> {
    layers: &'a Layers,
    /// The x coordinate of each item's left edge.
    lefts: Vec<i32>,
    /// The corners of each link, in the direction of its arrow.
    bends: Vec<Vec<Point>>,
    breaks: Vec<i32>,
}

pub fn lay(layers: &Layers, graph: &Graph, measures: &Measures) -> Layout {
    let mut router = Router {
        layers,
        lefts: vec![0; layers.items.len()],
        bends: vec![Vec::new(); layers.links.len()],
        breaks: Vec::new(),
    };
    let mut x = 0;
    for layer in 0..layers.order.len() {
        x = router.place_layer(layer, x);
        x = router.place_gutter(layer, x, measures.spacing);
    }
    let mut states = Vec::new();
    for (node, body) in measures.states.iter().enumerate() {
        let item = &layers.items[node];
        states.push(Area {
            x: router.lefts[node] + (item.size.width - body.width) / 2,
            y: item.y + item.inset,
            width: body.width,
            height: item.size.height - item.inset,
        });
    }
    let mut routes = Vec::new();
    for (index, arrow) in graph.arrows.iter().enumerate() {
        let size = measures.labels[index].size;
        routes.push(match &layers.tracks[index] {
            Some(track) => router.route(track, size, states[arrow.from], states[arrow.to]),
            None => router.route_loop(arrow.from, size),
        });
    }
    let mut layout = Layout {
        states,
        routes,
        size: Size::default(),
        bands: 1,
        breaks: router.breaks,
    };
    layout.measure();
    layout
}

impl Router<'_> {
    /// Centres the items of a layer that starts at `x`. Returns the first x after the layer.
    fn place_layer(&mut self, layer: usize, x: i32) -> i32 {
        let items = &self.layers.order[layer];
        let width_of = |item: usize| self.layers.items[item].size.width;
        let width = items.iter().map(|&item| width_of(item)).max().unwrap_or(0);
        for &item in items {
            self.lefts[item] = x + (width - width_of(item)) / 2;
        }
        x + width
    }

    /// Routes the links in the gutter to the right of `layer`, which starts at `x`. Returns the
    /// first x after the gutter.
    fn place_gutter(&mut self, layer: usize, x: i32, spacing: Spacing) -> i32 {
        let follows_states = layer.is_multiple_of(2);
        // Links that meet a state at the same point (port) are routed together, as one net. Only a
        // state has ports that several links share, so group by the end that is in the layer of
        // states.
        let mut sharing: IndexMap<Port, Vec<usize>> = IndexMap::new();
        for index in self.layers.gutter(layer) {
            let link = &self.layers.links[index];
            let port = if follows_states {
                link.left
            } else {
                link.right
            };
            sharing.entry(port).or_default().push(index);
        }
        let nets = Vec::from_iter(sharing.values().map(|links| self.net(links)));
        let gutter = lanes::assign(&nets);
        let margin = if follows_states {
            spacing.by_state
        } else {
            spacing.by_label
        };
        let first_lane = x + margin;
        for (links, &way) in sharing.values().zip(&gutter.ways) {
            for &link in links {
                self.bend(link, way, first_lane);
            }
        }
        // The layout can be folded just before a layer of states, if only one line enters that
        // layer from this gutter and the line goes right.
        let is_one_line_on = nets.len() == 1 && self.layers.links[sharing[0][0]].goes_right;
        if is_one_line_on && !follows_states {
            self.breaks.push(first_lane + gutter.lanes);
        }
        x + spacing.by_state + gutter.lanes + spacing.by_label
    }

    fn net(&self, links: &[usize]) -> Net {
        let mut net = Net::default();
        for &link in links {
            let link = &self.layers.links[link];
            net.left.push(self.layers.y_of(link.left));
            net.right.push(self.layers.y_of(link.right));
        }
        net.left.dedup();
        net.right.dedup();
        net
    }

    fn bend(&mut self, index: usize, way: Way, first_lane: i32) {
        let link = &self.layers.links[index];
        let left = self.layers.y_of(link.left);
        let right = self.layers.y_of(link.right);
        let at = |lane: i32, y: i32| Point::new(first_lane + lane, y);
        self.bends[index] = match way {
            Way::Level => Vec::new(),
            Way::Lane(lane) => vec![at(lane, left), at(lane, right)],
            Way::Dogleg { first, row, second } => vec![
                at(first, left),
                at(first, row),
                at(second, row),
                at(second, right),
            ],
        };
        if !link.goes_right {
            self.bends[index].reverse();
        }
    }

    fn route(&self, track: &Track, size: Size, from: Area, to: Area) -> Route {
        let item = &self.layers.items[track.label];
        let corner = Point::new(self.lefts[track.label], item.y + item.inset);
        let label = Area::new(corner, size);
        let first = &self.layers.links[track.links[0]];
        let last = &self.layers.links[track.links[track.links.len() - 1]];
        let left_edge = |area: Area, port| Point::new(area.x, self.layers.y_of(port));
        let right_edge = |area: Area, port| Point::new(area.right() - 1, self.layers.y_of(port));

        let mut to_label = Vec::new();
        let mut from_label = Vec::new();
        if first.goes_right {
            to_label.push(right_edge(from, first.left));
            to_label.extend(&self.bends[track.links[0]]);
            to_label.push(left_edge(label, first.right));
            from_label.push(right_edge(label, first.right));
        } else {
            to_label.push(left_edge(from, first.right));
            to_label.extend(&self.bends[track.links[0]]);
            to_label.push(right_edge(label, first.left));
            from_label.push(left_edge(label, first.left));
        }
        let is_u_turn = first.goes_right != last.goes_right;
        if is_u_turn {
            from_label.push(Point::new(label.right(), self.layers.y_of(first.right)));
            from_label.push(Point::new(label.right(), self.layers.y_of(last.right)));
        }
        for &link in &track.links[1..] {
            from_label.extend(&self.bends[link]);
        }
        from_label.push(if last.goes_right {
            left_edge(to, last.right)
        } else {
            right_edge(to, last.left)
        });
        Route {
            label,
            to_label,
            from_label,
        }
    }

    fn route_loop(&self, node: usize, size: Size) -> Route {
        let item = &self.layers.items[node];
        let left = self.lefts[node] + (item.size.width - size.width) / 2;
        let label = Area::new(Point::new(left, item.y), size);
        let right = label.right() - 1;
        Route {
            label,
            to_label: vec![Point::new(left, label.bottom()), Point::new(left, label.y)],
            from_label: vec![
                Point::new(right, label.y),
                Point::new(right, label.bottom()),
            ],
        }
    }
}
