//! A graph drawn in character cells.
//!
//! Each label leaves its state on a row of its own. All arrows into one state share a vertical lane
//! left of that state's column. An arrow that goes back drops to a track under the diagram and
//! comes up that lane. Where lines of different arrows cross, the vertical one is drawn on top.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::graph::{Graph, Label};
use crate::machine::name::clip;
use crate::machine::{Answer, Machine, RuleId, State};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Part {
    Line,
    Border(State),
    Name(State),
    Label(Vec<RuleId>),
}

#[derive(Clone, Debug)]
pub struct Piece {
    pub x: usize,
    pub y: usize,
    pub text: String,
    pub part: Part,
}

/// Later pieces cover earlier ones.
#[derive(Clone, Debug, Default)]
pub struct Drawing {
    pub pieces: Vec<Piece>,
    pub width: usize,
    pub height: usize,
}

struct Node {
    state: State,
    name: String,
    loops: Vec<Label>,
    exits: Vec<(State, Label)>,
    stubs: Vec<Label>,
    /// The row of its name, of its first exit, and of the arrows that enter it.
    y: usize,
}

impl Node {
    fn rows(&self) -> usize {
        (self.exits.len() + self.stubs.len()).max(1)
    }
}

impl Drawing {
    /// With at most `lines` lines on an arrow, each at most `widest` cells wide.
    pub fn new(machine: &Machine, graph: &Graph, lines: usize, widest: usize) -> Self {
        let mut columns = nodes(machine, graph, lines, widest);
        let floor = stack_up(&mut columns);
        let place: FxHashMap<State, (usize, usize)> = columns
            .iter()
            .enumerate()
            .flat_map(|(index, column)| {
                column.iter().map(move |node| (node.state, (index, node.y)))
            })
            .collect();
        let exits = |index: usize| {
            columns[index].iter().flat_map(|node| {
                node.exits
                    .iter()
                    .enumerate()
                    .map(|(row, (to, _))| (*to, node.y + row))
            })
        };
        let goes_back = |index: usize, to: State| place[&to].0 <= index;
        let tracks: IndexSet<State> = (0..columns.len())
            .flat_map(|index| {
                exits(index)
                    .map(|(to, _)| to)
                    .filter(move |&to| goes_back(index, to))
            })
            .collect();
        let (mut drawing, mut wires, mut x) = (Self::default(), Wires::default(), 0);
        let mut lanes: FxHashMap<State, usize> = FxHashMap::default();
        let mut forward: Vec<(State, usize, usize)> = Vec::new();
        for (index, column) in columns.iter().enumerate() {
            for node in column.iter().rev() {
                let bends = forward
                    .iter()
                    .any(|&(to, _, y)| to == node.state && y != node.y);
                lanes.insert(node.state, x);
                x += usize::from(bends || tracks.contains(&node.state));
            }
            x += usize::from(index > 0 || !tracks.is_empty());
            for (to, from_x, y) in forward.drain(..) {
                wires.run(
                    to,
                    &[
                        (from_x, y),
                        (lanes[&to].min(x - 1), y),
                        (lanes[&to].min(x - 1), place[&to].1),
                        (x - 1, place[&to].1),
                    ],
                );
                drawing.put(x - 1, place[&to].1, "▶".into(), Part::Line);
            }
            let width = column
                .iter()
                .map(|node| node.name.width() + 4)
                .max()
                .unwrap_or(0)
                .max(7);
            let after_exits = column
                .iter()
                .flat_map(|node| &node.exits)
                .map(|(_, label)| width + label.text.width() + 2);
            let after_loops = column
                .iter()
                .flat_map(|node| &node.loops)
                .map(|label| label.text.width() + 7);
            let after_stubs = column
                .iter()
                .flat_map(|node| &node.stubs)
                .map(|label| width + label.text.width() + 2);
            let mut end = x + after_exits
                .chain(after_loops)
                .chain(after_stubs)
                .max()
                .unwrap_or(0)
                .max(width);
            for node in column {
                drawing.node(machine, node, x, width);
                if let Some(track) = tracks.get_index_of(&node.state) {
                    wires.run(
                        node.state,
                        &[
                            (lanes[&node.state], floor + track),
                            (lanes[&node.state], node.y),
                            (x - 1, node.y),
                        ],
                    );
                    drawing.put(x - 1, node.y, "▶".into(), Part::Line);
                }
            }
            let drops: IndexSet<State> = exits(index)
                .map(|(to, _)| to)
                .filter(|&to| goes_back(index, to))
                .collect();
            for (to, y) in exits(index) {
                match drops.get_index_of(&to).zip(tracks.get_index_of(&to)) {
                    Some((drop, track)) => wires.run(
                        to,
                        &[
                            (x + width - 1, y),
                            (end + drop, y),
                            (end + drop, floor + track),
                            (lanes[&to], floor + track),
                        ],
                    ),
                    None => forward.push((to, x + width - 1, y)),
                }
            }
            end += drops.len();
            x = end;
        }
        let lines = wires.0.into_iter().map(|((x, y), (_, sides))| Piece {
            x,
            y,
            text: WIRE[sides as usize].into(),
            part: Part::Line,
        });
        Self {
            pieces: lines.chain(drawing.pieces).collect(),
            width: x,
            height: floor + tracks.len(),
        }
    }

    /// This drawing with another under it.
    pub fn over(mut self, lower: Self) -> Self {
        self.pieces
            .extend(lower.pieces.into_iter().map(|piece| Piece {
                y: piece.y + self.height,
                ..piece
            }));
        Self {
            width: self.width.max(lower.width),
            height: self.height + lower.height,
            ..self
        }
    }

    fn put(&mut self, x: usize, y: usize, text: String, part: Part) {
        self.pieces.push(Piece { x, y, text, part });
    }

    /// An accepting state has a double border, as on a blackboard.
    fn node(&mut self, machine: &Machine, node: &Node, x: usize, width: usize) {
        let accepts = machine.answers[node.state.index()] == Some(Answer::Accept);
        let [nw, ne, sw, se, across, down, exit, tee] = if accepts {
            ["╔", "╗", "╚", "╝", "═", "║", "╟", "╧"]
        } else {
            ["╭", "╮", "╰", "╯", "─", "│", "├", "┴"]
        };
        let (border, inside) = (Part::Border(node.state), across.repeat(width - 2));
        self.put(x, node.y - 1, format!("{nw}{inside}{ne}"), border.clone());
        self.put(
            x,
            node.y + node.rows(),
            format!("{sw}{inside}{se}"),
            border.clone(),
        );
        let right = if node.exits.is_empty() && node.stubs.is_empty() {
            down
        } else {
            exit
        };
        (0..node.rows()).for_each(|row| {
            self.put(
                x,
                node.y + row,
                format!("{down}{}{right}", " ".repeat(width - 2)),
                border.clone(),
            )
        });
        self.put(
            x + 1,
            node.y,
            format!(" {} ", node.name),
            Part::Name(node.state),
        );
        for (row, label) in node
            .exits
            .iter()
            .map(|(_, label)| label)
            .chain(&node.stubs)
            .enumerate()
        {
            self.put(x + width, node.y + row, "─".into(), Part::Line);
            self.put(
                x + width + 1,
                node.y + row,
                label.text.clone(),
                Part::Label(label.rules.clone()),
            );
        }
        for (row, label) in node.loops.iter().enumerate() {
            let y = node.y - 1 - node.loops.len() + row;
            self.put(
                x + 2,
                y,
                if row == 0 { "╭─╮" } else { "│ │" }.into(),
                Part::Line,
            );
            self.put(
                x + 6,
                y,
                label.text.clone(),
                Part::Label(label.rules.clone()),
            );
        }
        if !node.loops.is_empty() {
            self.put(x + 2, node.y - 1, format!("{tee}{across}▼"), border);
        }
    }
}

fn nodes(machine: &Machine, graph: &Graph, lines: usize, widest: usize) -> Vec<Vec<Node>> {
    let node = |&state: &State| {
        let start = if state == machine.start { "▷" } else { "" };
        let rejects = if machine.halts(state) == Some(Answer::Reject) {
            " ✗"
        } else {
            ""
        };
        let name = format!(
            "{start}{}{rejects}",
            clip(&machine.state_name(state).to_string(), widest.max(12))
        );
        let mut node = Node {
            state,
            name,
            loops: Vec::new(),
            exits: Vec::new(),
            stubs: Vec::new(),
            y: 0,
        };
        for arrow in graph.arrows.iter().filter(|arrow| arrow.from == state) {
            for label in graph.labels(machine, arrow, lines) {
                let label = Label {
                    text: clip(&label.text, widest),
                    ..label
                };
                if arrow.to == state {
                    node.loops.push(label)
                } else {
                    node.exits.push((arrow.to, label))
                }
            }
        }
        for arrow in graph.stubs.iter().filter(|arrow| arrow.from == state) {
            let sign = machine.halts(arrow.to).map_or("", |answer| {
                if answer == Answer::Accept {
                    " ✓"
                } else {
                    " ✗"
                }
            });
            let end = clip(&machine.state_name(arrow.to).to_string(), widest.max(12));
            let stub = |label: Label| Label {
                text: format!("{}─▶ {end}{sign}", clip(&label.text, widest)),
                ..label
            };
            node.stubs
                .extend(graph.labels(machine, arrow, lines).into_iter().map(stub));
        }
        node
    };
    graph
        .columns
        .iter()
        .filter(|column| !column.is_empty())
        .map(|column| column.iter().map(node).collect())
        .collect()
}

/// Gives each node its row, level with an arrow into it if that costs nothing, and never on a row
/// that an arrow to another node uses. Returns the first row under them all.
fn stack_up(columns: &mut [Vec<Node>]) -> usize {
    let (mut floor, mut entering) = (0, BTreeMap::<usize, State>::new());
    let level = columns
        .iter()
        .map(|column| column[0].loops.len() + 1)
        .max()
        .unwrap_or(1);
    for column in columns {
        let (mut free, mut leaving, alone) = (0, BTreeMap::new(), column.len() == 1);
        for node in column {
            let facing = entering
                .iter()
                .find(|(_, to)| **to == node.state)
                .map_or(level, |(y, _)| *y);
            node.y =
                (free + node.loops.len() + 1).max(if alone { facing.min(level + 1) } else { 0 });
            while entering.get(&node.y).is_some_and(|to| *to != node.state) {
                node.y += 1;
            }
            leaving.extend(
                node.exits
                    .iter()
                    .enumerate()
                    .map(|(row, (to, _))| (node.y + row, *to)),
            );
            free = node.y + node.rows() + 1;
        }
        (floor, entering) = (floor.max(free), leaving);
    }
    floor
}

const UP: u8 = 1;
const DOWN: u8 = 2;
const LEFT: u8 = 4;
const RIGHT: u8 = 8;
const WIRE: [&str; 16] = [
    " ", "│", "│", "│", "─", "╯", "╮", "┤", "─", "╰", "╭", "├", "─", "┴", "┬", "┼",
];

/// For each cell, the state that its line leads to and the sides that it touches.
#[derive(Default)]
struct Wires(BTreeMap<(usize, usize), (State, u8)>);

impl Wires {
    fn run(&mut self, to: State, corners: &[(usize, usize)]) {
        for pair in corners.windows(2) {
            let (low, high) = (pair[0].min(pair[1]), pair[0].max(pair[1]));
            let (back, on) = if low.0 == high.0 {
                (UP, DOWN)
            } else {
                (LEFT, RIGHT)
            };
            for cell in (low.0..=high.0).flat_map(|x| (low.1..=high.1).map(move |y| (x, y))) {
                let sides = if cell == low { 0 } else { back } | if cell == high { 0 } else { on };
                let (owner, known) = self.0.entry(cell).or_insert((to, 0));
                if *owner == to {
                    *known |= sides;
                } else if back == UP && sides != 0 {
                    (*owner, *known) = (to, sides);
                }
            }
        }
    }
}
