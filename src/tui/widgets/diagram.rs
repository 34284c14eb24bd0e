//! The state diagram: whole if it fits, and otherwise the part around one state.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::diagram::{Drawing, Graph, Part};
use crate::machine::{RuleId, State};
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::jobs::{Job, Jobs, Same};
use crate::tui::scene::Scene;
use crate::tui::theme::{ACCENT, BOLD, FAINT, MARK, PLAIN, SELECTED};

/// Lines on an arrow and the width of each, from generous to spare.
const DETAIL: [(usize, usize); 5] = [(8, 48), (4, 32), (3, 26), (2, 22), (1, 20)];
/// A machine with more is never drawn whole.
pub const MOST_STATES: usize = 40;

pub struct Fitted {
    drawing: Drawing,
    /// What it shows, unless that is the whole machine.
    pub part: Option<String>,
}

/// The state and the rule to pick out.
#[derive(Clone, Copy, PartialEq)]
pub struct Marks {
    pub state: State,
    pub rule: Option<RuleId>,
}

fn fitted(
    scene: &Scene,
    graph: &Graph,
    details: &[(usize, usize)],
    (width, height): (usize, usize),
) -> Option<Drawing> {
    let mut drawings = details
        .iter()
        .map(|&(lines, widest)| Drawing::new(scene.machine(), graph, lines, widest));
    drawings.find(|drawing| drawing.width <= width && drawing.height <= height)
}

/// `None` if not even one state fits in the area.
pub fn fit(jobs: &Jobs, scene: &Scene, area: Rect, marks: Marks) -> Job<Option<Fitted>> {
    let size = (area.cols(), area.lines());
    if scene.machine().states.len() <= MOST_STATES {
        let whole = jobs.get("drawing", (scene.whole(), size), |(scene, size), _| {
            Ok(whole(&scene, size))
        })?;
        if whole.is_some() {
            return Ok(whole);
        }
    }
    jobs.get(
        "drawing",
        (scene.whole(), size, marks),
        |(scene, size, marks), _| {
            Ok(stretch(&scene, size, marks).or_else(|| neighbourhood(&scene, size, marks)))
        },
    )
}

fn graph_of(scene: &Scene) -> Graph {
    Graph::whole(scene.machine(), |rule| !scene.narrator().is_filler(rule))
}

/// Some of the graph's columns, with the halting states as names at the ends of arrows.
fn band(scene: &Scene, graph: &Graph, columns: Range<usize>) -> Graph {
    graph.part(|state| {
        scene.machine().halts(state).is_none()
            && graph.columns[columns.clone()]
                .iter()
                .any(|column| column.contains(&state))
    })
}

/// In one piece if that fits, and otherwise in bands, one under another.
fn whole(scene: &Scene, size: (usize, usize)) -> Option<Fitted> {
    let graph = graph_of(scene);
    let in_bands = || {
        let (mut drawing, mut first) = (Drawing::default(), 0);
        while first < graph.columns.len() {
            let room = (size.0, size.1 - drawing.height);
            let piece = |end| {
                Some((
                    end,
                    fitted(scene, &band(scene, &graph, first..end), &DETAIL[..1], room)?,
                ))
            };
            let (end, lower) = (first + 1..=graph.columns.len()).rev().find_map(piece)?;
            (drawing, first) = (drawing.over(lower), end);
        }
        Some(drawing).filter(|drawing| drawing.height > 0)
    };
    let drawing = fitted(scene, &graph, &DETAIL[..2], size)
        .or_else(in_bands)
        .or_else(|| fitted(scene, &graph, &DETAIL[2..], size))?;
    Some(Fitted {
        drawing,
        part: None,
    })
}

/// As many of the whole diagram's columns as fit, with the marked state among them, or else the marked rule.
fn stretch(scene: &Scene, size: (usize, usize), marks: Marks) -> Option<Fitted> {
    let machine = Some(scene.machine()).filter(|machine| machine.states.len() <= MOST_STATES)?;
    let (graph, source) = (graph_of(scene), marks.rule.map(|id| machine.rule(id).from));
    let column_of = |state: State| {
        graph
            .columns
            .iter()
            .position(|column| column.contains(&state))
    };
    let own = column_of(
        Some(marks.state)
            .filter(|&state| machine.halts(state).is_none())
            .or(source)?,
    )?;
    let all = graph.columns.len();
    let mut windows: Vec<_> = (1..all.min(12))
        .rev()
        .flat_map(|width| {
            (0..=all - width)
                .rev()
                .map(move |start| start..start + width)
        })
        .filter(|window| window.contains(&own))
        .collect();
    windows.sort_by_key(|window| {
        source
            .and_then(column_of)
            .is_some_and(|column| !window.contains(&column))
    });
    windows.into_iter().find_map(|window| {
        let drawing = fitted(scene, &band(scene, &graph, window), &DETAIL[..3], size)?;
        Some(Fitted {
            drawing,
            part: Some("Part of the diagram".into()),
        })
    })
}

fn neighbourhood(scene: &Scene, size: (usize, usize), marks: Marks) -> Option<Fitted> {
    let machine = scene.machine();
    let graph = Graph::around(
        machine,
        |rule| !scene.narrator().is_filler(rule),
        marks.state,
        marks.rule,
    );
    let mut shapes: Vec<_> = (1..=(size.1 / 3).min(16))
        .rev()
        .flat_map(|most| [[most, 1, most], [0, 1, most]])
        .chain([[1, 1, 0]])
        .collect();
    // The side with the marked rule is the last to go.
    if marks
        .rule
        .is_some_and(|id| graph.columns[0].contains(&machine.rule(id).from))
    {
        shapes.sort_by_key(|shape| shape[0] == 0);
    }
    shapes.into_iter().find_map(|shape| {
        let graph = graph.trimmed(&shape);
        let drawing = fitted(scene, &graph, &DETAIL, size)?;
        let omitted = if graph.omitted > 0 {
            format!("; no room for {} more", graph.omitted)
        } else {
            String::new()
        };
        Some(Fitted {
            drawing,
            part: Some(format!(
                "Around {}{omitted}",
                machine.state_name(marks.state)
            )),
        })
    })
}

impl Fitted {
    pub fn height(&self) -> usize {
        self.drawing.height
    }

    /// In the middle of the area.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, marks: Marks) {
        let (left, top) = (
            area.cols().saturating_sub(self.drawing.width) / 2,
            area.lines().saturating_sub(self.drawing.height) / 2,
        );
        let Marks { state, rule } = marks;
        for piece in &self.drawing.pieces {
            let style = match &piece.part {
                Part::Line => FAINT,
                Part::Border(own) if *own == state => MARK,
                Part::Border(_) => ACCENT,
                Part::Name(own) if *own == state => MARK.patch(SELECTED),
                Part::Name(_) => BOLD,
                Part::Label(rules) if rule.is_some_and(|rule| rules.contains(&rule)) => {
                    MARK.underlined()
                }
                Part::Label(_) => PLAIN,
            };
            canvas.put(
                area,
                left + piece.x,
                top + piece.y,
                span(&piece.text, style),
            );
        }
    }
}

/// Draws a titled diagram at the top of the area, within `most` rows, and leaves the area with the rest.
pub fn pane(
    canvas: &mut Canvas,
    area: &mut Rect,
    most: usize,
    scene: &Scene,
    marks: Marks,
    fill: bool,
) {
    let room = Rect {
        height: most.min(area.lines()).saturating_sub(1) as u16,
        ..*area
    };
    let found: Option<Same<Option<Fitted>>> = fit(canvas.jobs, scene, room, marks).ok();
    let legend = span("read, top: action p", FAINT);
    match found.as_deref() {
        Some(None) => {}
        None => _ = canvas.pane(area.cut_top(most), "Diagram", legend, false),
        Some(Some(fitted)) => {
            // A neighbourhood changes with the selection, and must not push the panes under it about.
            let rows = if fill || fitted.part.is_some() {
                most
            } else {
                (fitted.height() + if most > 20 { 3 } else { 1 }).min(most)
            };
            let inside = canvas.pane(
                area.cut_top(rows),
                fitted.part.as_deref().unwrap_or("Diagram"),
                legend,
                false,
            );
            fitted.draw(canvas, inside, marks);
        }
    }
}
