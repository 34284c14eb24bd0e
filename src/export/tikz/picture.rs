//! Writes a layout as a `tikzpicture`, with one grid cell as the unit of its coordinates.

use std::fmt::Write;

use super::sizes::{self, CELL_MM, LINE_ROWS, LOOP_COLUMNS, LOOP_ROWS, TYPE_POINTS};
use crate::diagram::layout::{self, Layout, Measures, Spacing};
use crate::diagram::{Area, Graph, Model, Point, Size};
use crate::export::tex::escape;
use crate::machine::Answer;
use crate::machine::name::clip;

/// The maximum number of lines in a label. The author's own transitions get the higher limit below,
/// so that normally all of them are shown.
const MOST_LINES: usize = 6;
const MOST_AUTHORED_LINES: usize = 24;
const WIDEST_TEXT: usize = 60;
/// The space, in cells, on a 16:9 slide of 160 by 90 mm, after subtracting the margins, the start
/// arrow and the legend.
const SLIDE: Size = Size::new(87, 44);
const SPACING: Spacing = Spacing {
    by_state: 1,
    by_label: 0,
    between: 1,
};
const ROOMY_SPACING: Spacing = Spacing {
    by_state: 2,
    by_label: 1,
    between: 1,
};
/// The smallest font size to which a picture is shrunk to fit a slide.
const LEAST_TYPE_POINTS: f64 = 6.0;
/// The minimum width of the legend, in cells.
const LEGEND_COLUMNS: i32 = 60;
/// The maximum width and height of a picture. TeX cannot handle lengths above about 5.7 m.
const LARGEST_MM: f64 = 2500.0;

pub struct Picture<'a> {
    graph: &'a Graph,
    /// Whether an arrow marks the start state. If not, a triangle before its name does.
    has_start_arrow: bool,
    names: Vec<String>,
    labels: Vec<Vec<String>>,
    layout: Layout,
}

impl<'a> Picture<'a> {
    pub fn new(model: Model, graph: &'a Graph) -> Self {
        let has_start_arrow = layout::starts_on_the_left(graph);
        let mut measures = Measures {
            states: Vec::new(),
            labels: Vec::new(),
            spacing: ROOMY_SPACING,
        };
        let mut names = Vec::new();
        for node in &graph.nodes {
            let mut name = clip(&node.name, WIDEST_TEXT);
            if node.is_start && !has_start_arrow {
                name.insert(0, '▷');
            }
            measures.states.push(sizes::of_state(&name));
            names.push(name);
        }
        let most_lines = model.authored().map_or(MOST_LINES, |_| MOST_AUTHORED_LINES);
        let mut labels = Vec::new();
        for arrow in &graph.arrows {
            let lines = arrow.label.lines(most_lines, WIDEST_TEXT);
            let lines = Vec::from_iter(lines.into_iter().map(|line| line.text));
            measures
                .labels
                .push(sizes::of_label(&lines, arrow.is_loop()));
            labels.push(lines);
        }
        let mut layout = layout::arrange(graph, &measures, SLIDE);
        if !layout.size.fits(SLIDE) || layout.bands > 1 {
            measures.spacing = SPACING;
            layout = layout::arrange(graph, &measures, SLIDE);
        }
        Self {
            graph,
            has_start_arrow,
            names,
            labels,
            layout,
        }
    }

    pub fn source(&self, legend: &[String]) -> String {
        let mut out = self.opening();
        for index in 0..self.graph.nodes.len() {
            self.write_state(&mut out, index);
        }
        for index in 0..self.graph.arrows.len() {
            self.write_arrow(&mut out, index);
        }
        let size = self.layout.size;
        let width = size.width.clamp(LEGEND_COLUMNS, SLIDE.width);
        _ = writeln!(
            out,
            "  \\node[legend, text width={}] at ({}, {}) {{{}}};",
            length(width),
            size.width / 2,
            size.height + 1,
            legend.join("\n    ")
        );
        out + "\\end{tikzpicture}"
    }

    /// Returns the scale factor. A picture is shrunk to fit a slide if its text stays legible, and
    /// otherwise only as far as `LARGEST_MM` requires.
    fn scale(&self) -> f64 {
        let width = f64::from(self.layout.size.width);
        let height = f64::from(self.layout.size.height);
        let to_slide = (f64::from(SLIDE.width) / width).min(f64::from(SLIDE.height) / height);
        if to_slide * TYPE_POINTS >= LEAST_TYPE_POINTS {
            to_slide.min(1.0)
        } else {
            (LARGEST_MM / CELL_MM / width.max(height)).min(1.0)
        }
    }

    fn opening(&self) -> String {
        let scale = self.scale();
        let line = length(LINE_ROWS);
        format!(
            r"\begin{{tikzpicture}}[x={CELL_MM}mm, y=-{CELL_MM}mm, scale={scale:.3}, >=stealth,
    font=\fontsize{{{TYPE_POINTS}pt}}{{{line}}}\selectfont,
    state/.style={{draw, rectangle, rounded corners=1.7mm, inner sep=0pt,
      text height=1.5ex, text depth=0.2ex, transform shape}},
    arrow/.style={{->, rounded corners=0.8mm}},
    rules/.style={{anchor=base, inner sep=0pt, transform shape}},
    legend/.style={{below, align=flush left, inner sep=0pt,
      font=\fontsize{{6pt}}{{7pt}}\selectfont}}]
"
        )
    }

    fn write_state(&self, out: &mut String, index: usize) {
        let node = &self.graph.nodes[index];
        let area = self.layout.states[index];
        let look = match node.answer {
            Some(Answer::Accept) => ", double",
            Some(Answer::Reject) => ", dashed",
            None => "",
        };
        let id = node.state.index();
        _ = writeln!(
            out,
            "  \\node[state{look}, minimum width={}, minimum height={}] (q{id}) at {} {{{}}};",
            length(area.width),
            length(area.height),
            Spot::middle_of(area),
            escape(&self.names[index])
        );
        if node.is_start && self.has_start_arrow {
            _ = writeln!(out, "  \\draw[<-] (q{id}.west) -- +(-2, 0);");
        }
    }

    fn write_arrow(&self, out: &mut String, index: usize) {
        let route = &self.layout.routes[index];
        let middle = Spot::middle_of(route.label).x;
        let is_loop = self.graph.arrows[index].is_loop();
        let spots = if is_loop {
            loop_spots(middle, f64::from(route.label.bottom()))
        } else {
            arrow_spots(&route.corners())
        };
        let spots = Vec::from_iter(spots.iter().map(Spot::to_string));
        _ = writeln!(out, "  \\draw[arrow] {};", spots.join(" -- "));
        let mut bottom = route.label.y;
        for line in &self.labels[index] {
            bottom += LINE_ROWS;
            // Raise the baseline a little, to leave room for descenders.
            let y = f64::from(bottom) - 0.25;
            let spot = Spot { x: middle, y };
            _ = writeln!(out, "  \\node[rules] at {spot} {{{}}};", escape(line));
        }
    }
}

/// A point with fractional coordinates. The corners of grid cells have integer coordinates.
#[derive(Clone, Copy)]
struct Spot {
    x: f64,
    y: f64,
}

impl Spot {
    fn middle_of(area: Area) -> Self {
        Self {
            x: f64::from(area.x + area.right()) / 2.0,
            y: f64::from(area.y + area.bottom()) / 2.0,
        }
    }
}

impl std::fmt::Display for Spot {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}

fn length(cells: i32) -> String {
    format!("{:.1}mm", f64::from(cells) * CELL_MM)
}

/// Returns the corners of a loop: an arch centred on `middle`, with both ends at y = `foot`.
fn loop_spots(middle: f64, foot: f64) -> Vec<Spot> {
    let left = middle - f64::from(LOOP_COLUMNS) / 2.0;
    let right = middle + f64::from(LOOP_COLUMNS) / 2.0;
    let top = foot - f64::from(LOOP_ROWS) + 0.5;
    vec![
        Spot { x: left, y: foot },
        Spot { x: left, y: top },
        Spot { x: right, y: top },
        Spot { x: right, y: foot },
    ]
}

/// Returns the points of an arrow: the edge of its source state, the centre of each cell in which
/// it turns, and the edge of its target state.
fn arrow_spots(corners: &[Point]) -> Vec<Spot> {
    let mut turns: Vec<Point> = Vec::new();
    for &corner in corners {
        if let [.., before, last] = turns[..] {
            let is_upright = before.x == last.x && last.x == corner.x;
            let is_level = before.y == last.y && last.y == corner.y;
            if is_upright || is_level {
                turns.pop();
            }
        }
        turns.push(corner);
    }
    let middle = |&turn: &Point| Spot::middle_of(Area::new(turn, Size::new(1, 1)));
    let mut spots = Vec::from_iter(turns.iter().map(middle));
    // The first and last segments are horizontal, and end half a cell inside their states. Move
    // those ends out to the edges.
    let last = spots.len() - 1;
    spots[0].x += 0.5 * (spots[1].x - spots[0].x).signum();
    spots[last].x += 0.5 * (spots[last - 1].x - spots[last].x).signum();
    spots
}
