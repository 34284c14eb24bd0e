//! The main picture of the Run view: the tape, the running machine's configuration, and to its left
//! the configuration of an earlier stage that it stands for.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::epilogue::Epilogue;
use super::invariant;
use super::pairing::{Pairing, PathToDecode, decodes};
use super::tape;
use super::walk::Walk;
use super::wording::{self, has_coins};
use crate::machine::{Configuration, Read, RuleId, Tape};
use crate::narrate::{Fate, UserStep};
use crate::simulate::{Moment, Status};
use crate::tui::canvas::{Canvas, Cut, columns_of, inset, span};
use crate::tui::scene::Scene;
use crate::tui::theme::PLAIN;
use crate::tui::theme::{BOLD, FAINT, MARK};
use crate::tui::widgets::configuration::{ConfigurationPicture, Numbering, Viewpoint};
use crate::tui::widgets::diagram::{self, Marks};
use crate::tui::widgets::unwinding::Unwinding;

const SIGN_COLUMNS: usize = 2;

const NARROWEST_DIAGRAM: usize = 45;
const LOWEST_DIAGRAM: usize = 6;

/// Draws the picture. `left` is the earlier stage to show in lockstep, if any.
pub fn draw(
    canvas: &mut Canvas,
    mut area: Rect,
    scene: &Scene,
    walk: &Walk,
    left: Option<usize>,
    viewpoint: Viewpoint,
) {
    let strip = area.cut_top(tape::height(scene));
    tape::draw(canvas, strip, scene, walk, viewpoint.tape);
    canvas.breathe(&mut area);
    let point = walk.point(scene);
    let mut own = ConfigurationPicture {
        scene,
        at: &point.at,
        earlier: Some(&walk.last_moments()[0].point.at.stack),
        numbering: Numbering::None,
        remark: Line::default(),
        viewpoint,
        unwinding: Unwinding::default(),
    };
    if let Some(set_pop) = Unwinding::of_set_pop(scene.stage(), walk.last_moments()) {
        own.unwinding = set_pop;
    } else if has_coins(scene) && !scene.narrator().is_grammar() {
        own.unwinding = Unwinding::of(scene.machine(), walk.since_end());
    }
    if let Some(target) = left.filter(|&target| decodes(scene, target)) {
        own.numbering = Numbering::Heights;
        if let Status::Answered(answer) = point.status {
            own.remark = verdict_line("has", answer.into());
        }
        return draw_both(canvas, area, own, walk, target);
    }
    if scene.index > 0 {
        let note = if left.is_some() {
            "not in step with the other side"
        } else {
            ""
        };
        area = canvas.pane(area, &scene.stage().name(), span(note, MARK), false);
        if let Some(caveat) = scene.stage().keeps.caveat() {
            canvas.paragraph(&mut area, &format!("It keeps {caveat}."), MARK, 1);
        }
    } else {
        area.cut_top(1);
    }
    draw_alone(canvas, area, &own, walk.taken());
}

/// Draws one machine's configuration beside its diagram or, for a grammar, beside the derivation so
/// far. `taken` lists the steps that led to this configuration.
pub fn draw_alone(
    canvas: &mut Canvas,
    mut area: Rect,
    side: &ConfigurationPicture,
    taken: &[UserStep],
) {
    if side.scene.narrator().is_grammar() {
        let column = area.cut_left(side.width().min(area.cols() / 2));
        side.draw(canvas, column);
        draw_derivation(canvas, area, side.scene, taken);
    } else {
        draw_side(
            canvas,
            area,
            side,
            taken.last().and_then(UserStep::first_rule),
        );
    }
}

fn draw_both(
    canvas: &mut Canvas,
    area: Rect,
    new: ConfigurationPicture,
    walk: &Walk,
    target: usize,
) {
    let scene = new.scene;
    let [mut right, conclusion] = Layout::vertical([Fill(1), Length(1)]).areas(area);
    let left = canvas.divide(&mut right, area.cols() / 2 - 1);
    let old_scene = scene.source_at(target);
    let mut left = canvas.pane(left, &title("Before", &old_scene), "", false);
    let mut right = canvas.pane(right, &title("After", scene), "", false);
    let place = PathToDecode::of(scene, walk, target);
    let areas = invariant::Areas {
        old: left.cut_bottom(1),
        new: right.cut_bottom(1),
        conclusion,
    };
    draw_side(canvas, right, &new, walk.last_rule());
    if walk.ending.is_some()
        && let Ok(epilogue) = Epilogue::find(canvas.jobs, scene, walk, target)
        && epilogue.moves() > 0
    {
        let made = new.viewpoint.epilogue.min(epilogue.moves());
        draw_epilogue(canvas, left, &old_scene, &epilogue.moments[..=made]);
        if made < epilogue.moves() {
            return invariant::draw_unfinished(canvas, &areas, &epilogue.accepts[made]);
        }
    } else {
        match place.pairing(canvas.jobs) {
            Ok(pairing) => draw_old(canvas, left, &old_scene, &pairing, &new, walk),
            Err(missing) => canvas.missing(left, &missing),
        }
    }
    invariant::draw(canvas, &areas, &place);
}

/// Draws the old machine during its epilogue, the moves that it makes after the new machine has
/// answered. `moments` is the epilogue so far, and the last of them is drawn.
fn draw_epilogue(canvas: &mut Canvas, area: Rect, scene: &Scene, moments: &[Moment]) {
    let now = &moments[moments.len() - 1];
    let remark = match now.point.status {
        Status::Answered(answer) => verdict_line("has", answer.into()),
        _ if moments.len() == 1 => span("has yet to read $", FAINT).into(),
        _ => span("has read $", FAINT).into(),
    };
    let old = ConfigurationPicture {
        scene,
        at: &now.point.at,
        earlier: None,
        numbering: Numbering::None,
        remark,
        viewpoint: Viewpoint::default(),
        unwinding: Unwinding::of(scene.machine(), moments),
    };
    draw_side(canvas, area, &old, now.rule());
}

fn title(side: &str, scene: &Scene) -> String {
    if scene.index == 0 {
        format!("{side}: the given machine")
    } else {
        format!("{side}: {}", scene.stage().name())
    }
}

fn draw_old(
    canvas: &mut Canvas,
    area: Rect,
    scene: &Scene,
    pairing: &Pairing,
    new: &ConfigurationPicture,
    walk: &Walk,
) {
    // Once the old machine has halted, show its verdict with its last configuration before halting.
    let verdict = pairing
        .verdict
        .map(|answer| verdict_line("from here it", answer.into()));
    let Some(shown) = &pairing.shown else {
        canvas.put(inset(area), 0, 0, verdict.unwrap_or_default());
        return;
    };
    let has_moved = pairing.earlier.as_ref().is_some_and(|at| *at != shown.at);
    let origin = walk.last_rule().filter(|_| has_moved).and_then(|rule| {
        let mut origins = scene.chain.trace(new.scene.index, rule);
        origins.find(|&(stage, _)| stage == scene.index)
    });
    let old = ConfigurationPicture {
        scene,
        at: &shown.at,
        earlier: pairing.earlier.as_ref().map(|at| &at.stack),
        numbering: match pairing.verdict {
            Some(_) => Numbering::None,
            None => Numbering::Partners(&shown.cells),
        },
        remark: verdict.unwrap_or_else(|| head_remark(scene, &shown.at, new.at, walk)),
        viewpoint: new.viewpoint,
        unwinding: Unwinding::default(),
    };
    draw_side(canvas, area, &old, origin.map(|(_, rule)| rule));
}

fn verdict_line(lead: &str, fate: Fate) -> Line<'static> {
    let text = format!("{} {lead} {}", wording::sign(fate), fate.word());
    span(text, wording::style(fate).bold()).into()
}

/// Returns a remark on where the old machine's head is, if it is not where the drawn tape shows the
/// new machine's head.
fn head_remark(
    scene: &Scene,
    old: &Configuration,
    new: &Configuration,
    walk: &Walk,
) -> Line<'static> {
    if old.head == new.head {
        return Line::default();
    }
    let text = match Tape::new(scene.machine(), &walk.course.word).next(old.head) {
        Read::Begin => "¢ is unread".into(),
        _ if old.head > new.head => "has read $".into(),
        _ => format!("head at position {}", old.head),
    };
    span(text, FAINT).into()
}

/// Draws the state and the stack, and beside them the diagram if there is room.
fn draw_side(canvas: &mut Canvas, area: Rect, side: &ConfigurationPicture, rule: Option<RuleId>) {
    let mut room = area;
    let column = room.cut_left(side.width().min(area.cols() / 2));
    let marks = Marks {
        state: side.at.state,
        rule,
    };
    if room.cols() >= NARROWEST_DIAGRAM
        && room.lines() >= LOWEST_DIAGRAM
        && let Ok(found) = diagram::fit(canvas.jobs, side.scene, room, marks)
        && let Some(fitted) = &*found
    {
        fitted.draw(canvas, room, marks);
        side.draw(canvas, column);
    } else {
        side.draw(canvas, area);
    }
}

/// Draws one line that describes the step just taken.
pub fn last_move(canvas: &mut Canvas, area: Rect, scene: &Scene, walk: &Walk) {
    let number = span(format!("step {}  ", walk.step()), BOLD);
    let Some(step) = walk.last_step() else {
        let hint = span("→ makes a move, and Space plays", FAINT);
        canvas.put(inset(area), 0, 0, vec![number, hint]);
        return;
    };
    let mass = &walk.path.last().mass;
    let mut probability = Line::default();
    if scene.shows_probabilities() && !mass.is_one() {
        probability.push_span(span(" path so far ", FAINT));
        probability.push_span(span(mass.brief(area.cols() / 7), BOLD));
    }
    let [words, figures] =
        Layout::horizontal([Fill(1), Length(columns_of(&probability))]).areas(inset(area));
    let mut line = Line::from(vec![number, span(scene.narrator().step_text(step), MARK)]);
    if scene.index == 0
        && let Some(id) = walk.last_rule()
        && let Some(number) = scene.chain.loaded.line_of(id)
    {
        line.push_span(span(format!("  line {number}"), FAINT));
    }
    canvas.put(words, 0, 0, line);
    canvas.put(figures, 0, 0, probability);
}

/// Draws the grammar's derivation for the steps `taken`, one sentential form to a line. If not all
/// forms fit, the latest are drawn.
fn draw_derivation(canvas: &mut Canvas, mut area: Rect, scene: &Scene, taken: &[UserStep]) {
    let narrator = scene.narrator();
    let start = narrator.start(Tape::new(scene.machine(), &scene.word));
    canvas.put(area.cut_top(1), 0, 0, span("leftmost derivation", FAINT));
    let productions = taken.iter().filter(|step| narrator.derives(step));
    let derived = productions.rev().map(|step| ("⇒ ", &step.end.at));
    let latest_first = derived.chain([("  ", &start.at)]).take(area.lines());
    let columns = area.cols().saturating_sub(SIGN_COLUMNS + 1);
    let mut lines = Vec::new();
    for (sign, at) in latest_first {
        let form = narrator.form(at, &scene.word, columns);
        let style = if lines.is_empty() { BOLD } else { PLAIN };
        lines.push(Line::from(vec![
            span(sign, FAINT),
            span(form.matched, FAINT),
            span(form.pending, style),
        ]));
    }
    lines.reverse();
    canvas.lines(area, lines);
}
