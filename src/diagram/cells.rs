//! Draws a graph in terminal characters.
//!
//! An arrow whose label has several lines splits into parallel branches, one through each line, so
//! that the branch of a single rule can be highlighted.

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::geometry::{Area, Point, Size};
use super::graph::{Graph, Node};
use super::labels::Line;
use super::layout::{self, LabelSize, Measures, Route, Spacing};
use super::strokes::{self, Strokes};
use crate::machine::formatting::clip;
use crate::machine::{Answer, RuleId, State};

/// The columns that a box adds to a state's name: a border and a space on each side.
const AROUND_NAME: i32 = 4;
const BOX_HEIGHT: i32 = 3;

/// How much text a drawing shows, and how widely it is spaced.
#[derive(Clone, Copy)]
pub struct Style {
    /// The maximum number of label lines on one arrow. It must be at least 2.
    pub lines: usize,
    /// The maximum width of a label line or a state's name.
    pub widest: usize,
    pub spacing: Spacing,
}

/// Text that begins at a point.
pub struct Text {
    pub at: Point,
    pub text: String,
}

pub struct StateBox {
    pub state: State,
    pub area: Area,
    /// The rows of the box, each at full width. The border has a junction where an arrow leaves.
    pub border: Vec<Text>,
    pub name: Text,
}

/// One line of an arrow's label, with the course that the arrow takes through that line, from its
/// source state to its target.
pub struct Branch {
    pub label: Text,
    pub head: Text,
    corners: Vec<Point>,
}

/// A finished drawing. Draw `strokes` first, then `boxes` over them, then `branches`.
pub struct Drawing {
    pub size: Size,
    /// The number of horizontal bands into which the layout was wrapped to fit the width, or 1 if
    /// it was not wrapped.
    pub bands: usize,
    pub strokes: Strokes,
    pub boxes: Vec<StateBox>,
    pub branches: Vec<Branch>,
    branch_of: FxHashMap<RuleId, usize>,
}

fn width_of(text: &str) -> i32 {
    text.width() as i32
}

impl Text {
    fn new(at: Point, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { at, text }
    }

    pub fn area(&self) -> Area {
        Area::new(self.at, Size::new(width_of(&self.text), 1))
    }
}

impl Drawing {
    /// Lays out and draws the graph. The drawing is larger than `room` if no layout fits.
    pub fn new(graph: &Graph, style: Style, room: Size) -> Self {
        let mut names = Vec::new();
        for node in &graph.nodes {
            names.push(marked_name(node, style.widest));
        }
        let mut labels = Vec::new();
        for arrow in &graph.arrows {
            labels.push(arrow.label.lines(style.lines, style.widest));
        }
        let measures = measure(graph, &names, &labels, style.spacing);
        let layout = layout::arrange(graph, &measures, room);
        let mut drawing = Self {
            size: layout.size,
            bands: layout.bands,
            strokes: Strokes::default(),
            boxes: Vec::new(),
            branches: Vec::new(),
            branch_of: FxHashMap::default(),
        };
        for (index, node) in graph.nodes.iter().enumerate() {
            let area = layout.states[index];
            let mut exits = Vec::new();
            for (arrow, route) in graph.arrows.iter().zip(&layout.routes) {
                if arrow.from == index {
                    exits.push(route.to_label[0]);
                }
            }
            let left = area.x + (area.width - width_of(&names[index])) / 2;
            drawing.boxes.push(StateBox {
                state: node.state,
                area,
                border: border(node, area, &exits),
                name: Text::new(Point::new(left, area.y + 1), &names[index]),
            });
        }
        for (route, lines) in layout.routes.iter().zip(labels) {
            drawing.add_branches(route, lines);
        }
        drawing
    }

    pub fn branch_of(&self, rule: RuleId) -> Option<&Branch> {
        Some(&self.branches[*self.branch_of.get(&rule)?])
    }

    pub fn box_of(&self, state: State) -> Option<&StateBox> {
        self.boxes.iter().find(|found| found.state == state)
    }

    fn add_branches(&mut self, route: &Route, lines: Vec<Line>) {
        let left = route.label.x + (route.label.width - widest(&lines)) / 2;
        for (y, line) in (route.label.y..).zip(lines) {
            let corners = corners_by_row(route, y);
            let strokes = strokes::trace(&corners);
            for &stroke in &strokes {
                self.strokes.add(stroke);
            }
            let last = strokes[strokes.len() - 1].at;
            let before = strokes[strokes.len() - 2].at;
            let head = match last.x - before.x {
                // A loop has no spare row above its state, so its arrowhead is drawn on the border.
                0 => Text::new(last, "▼"),
                1 => Text::new(before, "▶"),
                _ => Text::new(before, "◀"),
            };
            for rule in line.rules {
                self.branch_of.entry(rule).or_insert(self.branches.len());
            }
            self.branches.push(Branch {
                label: Text::new(Point::new(left, y), line.text),
                head,
                corners,
            });
        }
    }
}

impl Branch {
    /// Returns the branch in thick characters, without the two cells on the borders of its states.
    pub fn heavy_line(&self) -> Vec<Text> {
        let strokes = strokes::trace(&self.corners);
        let between = strokes[1..strokes.len() - 1].iter();
        between
            .map(|stroke| Text::new(stroke.at, stroke.heavy()))
            .collect()
    }
}

/// Returns the corners of `route`, adjusted so that it passes through its label on row `y`.
fn corners_by_row(route: &Route, y: i32) -> Vec<Point> {
    let entry = route.to_label.len() - 1;
    let mut corners = route.corners();
    let on_row = [entry, entry + 1].map(|index| Point::new(corners[index].x, y));
    let is_loop = corners[0].x == corners[entry].x && corners.len() == 4;
    if is_loop {
        // A loop reaches its label from below, so it turns at row `y` instead of going up to the
        // label's top row.
        corners.splice(entry..entry + 2, on_row);
    } else {
        corners.splice(entry + 1..entry + 1, on_row);
    }
    corners
}

fn widest(lines: &[Line]) -> i32 {
    let widths = lines.iter().map(|line| width_of(&line.text));
    widths.max().unwrap_or(0)
}

/// Returns the state's name, with `▷` before the start state and `✗` after a state that halts and
/// rejects.
fn marked_name(node: &Node, widest: usize) -> String {
    let start = if node.is_start { "▷" } else { "" };
    let rejects = node.halts && node.answer == Some(Answer::Reject);
    let end = if rejects { " ✗" } else { "" };
    format!("{start}{}{end}", clip(&node.name, widest))
}

fn measure(graph: &Graph, names: &[String], labels: &[Vec<Line>], spacing: Spacing) -> Measures {
    let mut measures = Measures {
        states: Vec::new(),
        labels: Vec::new(),
        spacing,
    };
    for name in names {
        let width = width_of(name) + AROUND_NAME;
        measures.states.push(Size::new(width, BOX_HEIGHT));
    }
    for (arrow, lines) in graph.arrows.iter().zip(labels) {
        let mut size = Size::new(widest(lines).max(1), lines.len() as i32);
        if arrow.is_loop() || lines.len() > 1 {
            // Leave room on each side for the vertical line that joins the branches, and, if the
            // spacing allows, for one cell of each branch.
            size.width += 2 * spacing.by_label.min(2);
        }
        if arrow.is_loop() {
            // Widen the box, so that both ends of the loop lie between its corners.
            let state = &mut measures.states[arrow.from];
            state.width = state.width.max(size.width + 2);
        }
        measures.labels.push(LabelSize { size, arrow_row: 0 });
    }
    measures
}

/// The characters of a state's box. `top`, `side` and `bottom` each give the left end, the middle
/// and the right end of a row.
struct Frame {
    top: [char; 3],
    side: [char; 3],
    bottom: [char; 3],
    /// The junctions for an arrow that leaves by the left side, the top and the right side.
    exits: [char; 3],
}

const SINGLE: Frame = Frame {
    top: ['╭', '─', '╮'],
    side: ['│', ' ', '│'],
    bottom: ['╰', '─', '╯'],
    exits: ['┤', '┴', '├'],
};

/// The frame of an accepting state, like the double circle in a textbook.
const DOUBLE: Frame = Frame {
    top: ['╔', '═', '╗'],
    side: ['║', ' ', '║'],
    bottom: ['╚', '═', '╝'],
    exits: ['╢', '╧', '╟'],
};

fn border(node: &Node, area: Area, exits: &[Point]) -> Vec<Text> {
    let frame = match node.answer {
        Some(Answer::Accept) => DOUBLE,
        _ => SINGLE,
    };
    let mut rows = Vec::new();
    for y in area.y..area.bottom() {
        let plain = if y == area.y {
            frame.top
        } else if y == area.bottom() - 1 {
            frame.bottom
        } else {
            frame.side
        };
        let mut row = String::new();
        for x in area.x..area.right() {
            let is_exit = exits.contains(&Point::new(x, y));
            let [left, middle, right] = if is_exit { frame.exits } else { plain };
            row.push(if x == area.x {
                left
            } else if x == area.right() - 1 {
                right
            } else {
                middle
            });
        }
        rows.push(Text::new(Point::new(area.x, y), row));
    }
    rows
}
