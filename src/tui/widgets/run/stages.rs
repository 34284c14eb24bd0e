//! The picture of one computation at every stage: the tape, and under it a row for each machine,
//! with its state and its stack at this place on the tape.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::construct::{Computation, Stage};
use crate::machine::formatting::{clip, count, pad};
use crate::machine::{List, Symbol};
use crate::simulate::{Point, Status};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::named::Named;
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{ACCENT, BOLD, FAINT, KEY, MARK, PLAIN};
use crate::tui::widgets::names;
use crate::tui::widgets::run::controller::{BEHIND, RunController};
use crate::tui::widgets::run::tape;
use crate::tui::widgets::run::wording;

const AHEAD: &str = "is ahead: its last move also stands for moves still to come.";
const MERGES: &str = "A stage can merge or split paths, so one path's probability can change.";
const TAPE_ROWS: usize = 2;
/// The width of the column of states is that of the longest, measured in this many configurations
/// of each stage, so that it stays the same while the user steps.
const MEASURED: usize = 100;
/// The room that is kept for a count such as "+12" of the cells that do not fit.
const COUNT_COLUMNS: usize = 5;
/// The room for the ✓ or ✗ before the state in which a path has ended.
const SIGN_COLUMNS: usize = 2;
/// The dialog of names lists this many cells of each stack.
const NAMED_CELLS: usize = 4;

/// Returns the stages that get a row. A lemma that is passed over only copies the machine, and gets
/// one only while it is the current stage.
fn listed(scene: &Scene) -> Vec<usize> {
    let stages = scene.chain.whole_stages();
    let listed = stages.filter(|(index, stage)| !stage.is_passed_over() || *index == scene.index);
    listed.map(|(index, _)| index).collect()
}

/// Returns the configuration of `stage` that corresponds to `position` at the stage `from`.
fn point_at(
    computation: &Computation,
    (from, position): (usize, usize),
    stage: usize,
) -> Result<&Point, String> {
    let path = computation.path(stage).map_err(|gap| gap.to_string())?;
    Ok(&path.points[computation.position(from, position, stage).unwrap_or(0)])
}

pub fn draw(canvas: &mut Canvas, mut area: Rect, scene: &Scene, controller: &mut RunController) {
    let place = controller.place(scene);
    let walk = &mut controller.walk;
    let head = walk.point(scene).at.head;
    tape::draw_bare(canvas, area.cut_top(TAPE_ROWS), scene, head);
    canvas.breathe(&mut area);
    let stages = listed(scene);
    let current = stages.iter().position(|&stage| stage == scene.index);
    let rows =
        Selection::at(current.unwrap_or(0)).window(stages.len(), area.lines().saturating_sub(1));
    let note = match stages.len() - rows.len() {
        0 => span("state, then stack from the top", FAINT),
        hidden => span(format!("[ ] {}", count(hidden, "more stage")), MARK),
    };
    let mut area = canvas.pane(area, "The same run at every stage", note, false);
    let computation = match walk.keep_computation(canvas.jobs, scene) {
        Ok(computation) => computation,
        Err(missing) => return canvas.missing(area, &missing),
    };
    let label = |stage: usize| {
        let stage = &scene.chain.stages[stage];
        stage.lemma.marked(&stage.label())
    };
    let labels = stages.iter().map(|&stage| label(stage).width()).max();
    let states = state_columns(&computation, scene, &stages).min(area.cols() / 3);
    for &index in &stages[rows] {
        let row = area.cut_top(1);
        let is_current = index == scene.index;
        let label = pad(&label(index), labels.unwrap_or(0) + 2);
        let mut line = Line::from(span(label, if is_current { MARK } else { KEY }));
        match point_at(&computation, place, index) {
            Ok(point) => {
                let stage = scene.chain.source(index);
                line.push_span(state(stage, point, states));
                let room = inset(row).cols().saturating_sub(line.width());
                line.extend(cells(stage, &point.at.stack, room));
            }
            Err(gap) => line.push_span(span(gap, FAINT)),
        }
        canvas.put(row, 0, 0, span(if is_current { "▸" } else { " " }, KEY));
        canvas.put(inset(row), 0, 0, line);
        canvas.on_click(row, Action::Stage(index));
    }
    let (from, position) = place;
    let remark = stages.iter().find_map(|&stage| {
        let behind = computation
            .is_behind(from, position, stage)
            .then_some(BEHIND);
        let ahead = computation.is_ahead(from, position, stage).then_some(AHEAD);
        Some(format!("{} {}", label(stage), behind.or(ahead)?))
    });
    let remark = remark.map_or(span(MERGES, FAINT), |remark| span(remark, MARK));
    canvas.put(inset(area), 0, 0, remark);
}

fn state_columns(computation: &Computation, scene: &Scene, stages: &[usize]) -> usize {
    let mut widest = 0;
    for &stage in stages {
        let machine = scene.chain.source(stage).machine();
        let points = computation.path(stage).map_or(&[][..], |path| &path.points);
        for point in points.iter().take(MEASURED).chain(points.last()) {
            let sign = if point.has_ended() { SIGN_COLUMNS } else { 0 };
            widest = widest.max(sign + machine.state_label(point.at.state).raw().width());
        }
    }
    widest
}

fn state(stage: &Stage, point: &Point, columns: usize) -> Span<'static> {
    let label = stage.machine().state_label(point.at.state);
    let (text, style) = match point.status {
        Status::Answered(answer) => {
            let fate = answer.into();
            (
                format!("{} {label}", wording::sign(fate)),
                wording::style(fate).bold(),
            )
        }
        _ => (label.to_string(), BOLD),
    };
    span(pad(&clip(&text, columns), columns + 1), style)
}

/// Returns as many cells of a stack as fit in `room`, top first, and the number of the others.
fn cells(stage: &Stage, stack: &List<Symbol>, mut room: usize) -> Vec<Span<'static>> {
    let mut spans = vec![span("│", FAINT)];
    for (depth, symbol) in stack.iter().enumerate() {
        let cell = span(names::cell(stage, symbol), PLAIN);
        let set = span(
            names::set_on_stack(stage, symbol).unwrap_or_default(),
            ACCENT,
        );
        let width = cell.width() + set.width() + 1;
        let left = stack.len() - depth;
        if depth > 0 && width + if left > 1 { COUNT_COLUMNS } else { 1 } > room {
            spans.push(span(format!(" +{left}"), FAINT));
            break;
        }
        room = room.saturating_sub(width);
        spans.extend([cell, set, span("│", FAINT)]);
    }
    spans
}

/// Returns the states and the topmost cells in the picture.
pub fn names(scene: &Scene, controller: &RunController) -> Vec<Named> {
    let Some(known) = controller.walk.known_on(scene) else {
        return Vec::new();
    };
    let mut names = Vec::new();
    for index in listed(scene) {
        if let Ok(point) = point_at(&known.computation, controller.place(scene), index) {
            let stage = scene.chain.source(index);
            names.push(Named::state(stage, point.at.state));
            let cells = point.at.stack.iter().take(NAMED_CELLS);
            names.extend(cells.map(|symbol| Named::cell(stage, symbol)));
        }
    }
    names
}
