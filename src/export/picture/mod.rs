//! Lays out a state diagram for print. Lengths are measured in the cells of a grid. The TikZ and
//! SVG exports both draw this layout.

pub mod sizes;
#[cfg(test)]
mod tests;

use self::sizes::{LINE_ROWS, LOOP_COLUMNS, LOOP_ROWS};
use crate::diagram::layout::{self, Layout, Measures, Spacing};
use crate::diagram::{Area, Graph, Model, Point, Size};
use crate::limits::Interrupt;
use crate::machine::formatting::clip;
use crate::machine::{Answer, Kind};

/// The maximum number of lines in a label. A label that lists JFLAP transitions or productions as
/// their author wrote them may have `MOST_AUTHORED_LINES`, so that normally all are shown.
const MOST_LINES: usize = 6;
const MOST_AUTHORED_LINES: usize = 24;
const WIDEST_TEXT: usize = 60;
/// The space, in cells, on a 16:9 slide of 160 by 90 mm, after subtracting the margins, the start
/// arrow and the legend.
pub const SLIDE: Size = Size::new(87, 44);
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
/// The limits on a diagram's states and arrows. A larger diagram would exceed TeX's limits on
/// dimensions and memory, and would be unreadable.
const MOST_STATES: usize = 100;
const MOST_ARROWS: usize = 400;

pub struct Picture {
    pub graph: Graph,
    /// Whether an arrow marks the start state. If not, a triangle before its name does.
    pub has_start_arrow: bool,
    pub names: Vec<String>,
    labels: Vec<Vec<String>>,
    pub layout: Layout,
    /// The sentences of the legend, as plain text.
    pub legend: Vec<String>,
}

impl Picture {
    pub fn new(model: Model) -> Result<Self, Interrupt> {
        let graph = Graph::whole(model);
        if graph.nodes.len() > MOST_STATES || graph.arrows.len() > MOST_ARROWS {
            return Err(Interrupt::Limit(format!(
                "the diagram is past the limit of {MOST_STATES} states or {MOST_ARROWS} arrows for \
                 TikZ and SVG; `dot` has none"
            )));
        }
        let has_start_arrow = layout::starts_on_the_left(&graph);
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
        let mut layout = layout::arrange(&graph, &measures, SLIDE);
        if !layout.size.fits(SLIDE) || layout.bands > 1 {
            measures.spacing = SPACING;
            layout = layout::arrange(&graph, &measures, SLIDE);
        }
        Ok(Self {
            legend: legend(model, &graph),
            graph,
            has_start_arrow,
            names,
            labels,
            layout,
        })
    }

    /// Returns the points of an arrow, from its source to its target.
    pub fn course(&self, arrow: usize) -> Vec<Spot> {
        let route = &self.layout.routes[arrow];
        if self.graph.arrows[arrow].is_loop() {
            loop_spots(
                Spot::middle_of(route.label).x,
                f64::from(route.label.bottom()),
            )
        } else {
            arrow_spots(&route.corners())
        }
    }

    /// Returns each line of an arrow's label, with the middle of its baseline.
    pub fn label(&self, arrow: usize) -> impl Iterator<Item = (Spot, &String)> {
        let area = self.layout.routes[arrow].label;
        // Raise the baseline a little, to leave room for descenders.
        let spot = move |line| Spot {
            x: Spot::middle_of(area).x,
            y: f64::from(area.y + line * LINE_ROWS) - 0.25,
        };
        (1..).map(spot).zip(&self.labels[arrow])
    }
}

/// A point with fractional coordinates. The corners of grid cells have integer coordinates.
#[derive(Clone, Copy)]
pub struct Spot {
    pub x: f64,
    pub y: f64,
}

impl Spot {
    pub fn middle_of(area: Area) -> Self {
        Self {
            x: f64::from(area.x + area.right()) / 2.0,
            y: f64::from(area.y + area.bottom()) / 2.0,
        }
    }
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

fn legend(model: Model, graph: &Graph) -> Vec<String> {
    let mut sentences = Vec::new();
    if let Some(notation) = model.authored().and_then(|authored| authored.notation) {
        sentences.push(format!("Arrows are labelled “{notation}”."));
        sentences.push("λ is the empty word.".into());
    } else {
        let probability = match model.machine.kind {
            Kind::Probabilistic => ", then the probability unless it is 1",
            _ => "",
        };
        sentences.push(format!(
            "Arrows are labelled “input, top of the stack: change to the stack”{probability}."
        ));
        sentences.push("λ reads nothing, and | means “or”.".into());
        sentences.push("The top is left out where it makes no difference.".into());
    }
    if !layout::starts_on_the_left(graph) {
        sentences.push("A triangle marks the start.".into());
    }
    let is_drawn = |answer| graph.nodes.iter().any(|node| node.answer == Some(answer));
    if is_drawn(Answer::Accept) {
        sentences.push("A state with a double border accepts.".into());
    }
    if is_drawn(Answer::Reject) {
        sentences.push("A dashed state rejects.".into());
    }
    sentences.extend(model.caption());
    sentences
}
