//! The upper half of Run: a machine, and beside it the earlier one that it stands for.

use ratatui::layout::Rect;

use super::walk::Walk;
use crate::construct::Decoded;
use crate::machine::Answer;
use crate::simulate::{Moment, Point, Status};
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::jobs::{Job, Missing};
use crate::tui::scene::Scene;
use crate::tui::theme::{BAD, BOLD, FAINT, GOOD, MARK, PLAIN};
use crate::tui::widgets::configuration::{ConfigurationPicture, Viewpoint};

fn decode(canvas: &Canvas, scene: &Scene, point: &Point, target: usize) -> Job<Option<Decoded>> {
    canvas.jobs.get(
        "decoding",
        (scene.clone(), point.clone(), target),
        |(scene, point, target), _| Ok(scene.chain.decode(scene.index, &point, target)),
    )
}

fn title(side: &str, scene: &Scene) -> String {
    if scene.index == 0 {
        format!("{side}: the given machine")
    } else {
        format!("{side}: {}", scene.stage().name())
    }
}

/// Whether the stage has anything to show on its left.
pub fn decodes(scene: &Scene, target: usize) -> bool {
    target < scene.index
        && scene.chain.stages[target + 1..=scene.index]
            .iter()
            .all(|stage| stage.built.decoder.is_some())
}

/// `left` is the stage to show in lockstep, if any.
pub fn draw(
    canvas: &mut Canvas,
    mut area: Rect,
    scene: &Scene,
    walk: &Walk,
    left: Option<usize>,
    viewpoint: Viewpoint,
) {
    let (last, before) = (walk.path.last(), walk.path.steps().iter().rev().nth(1));
    let rule = last.rule();
    let (word, earlier) = (
        &walk.course.word[..],
        before.map(|step| &step.point.at.stack),
    );
    let mut side = ConfigurationPicture {
        scene,
        word,
        at: &last.point.at,
        earlier,
        rule,
        partners: None,
        holds: false,
        viewpoint,
    };
    let mut heading = if scene.index == 0 {
        scene.machine().name.to_string()
    } else {
        scene.stage().name()
    };
    if let Some(target) = left.filter(|&target| decodes(scene, target)) {
        let columns = if area.cols() < 100 {
            area.cols() * 9 / 20
        } else {
            area.cols() / 2
        };
        let half = canvas.divide(&mut area, columns);
        let half = canvas.pane(half, &title("Before", &scene.at(target)), "", false);
        side.holds = draw_decoded(canvas, half, &side, target, [before, Some(last)])
            .unwrap_or_else(|missing| {
                canvas.missing(half, &missing);
                false
            });
        heading = title("After", scene);
    }
    let area = canvas.pane(area, &heading, "", false);
    side.draw(canvas, area);
}

/// Returns whether the right side's state holds any of the cells drawn.
fn draw_decoded(
    canvas: &mut Canvas,
    area: Rect,
    right: &ConfigurationPicture,
    target: usize,
    steps: [Option<&Moment>; 2],
) -> Result<bool, Missing> {
    let [before, now] = steps.map(|step| {
        step.map(|step| decode(canvas, right.scene, &step.point, target))
            .transpose()
    });
    let (before, now) = (before?, now?);
    let earlier = if let Some(Some(Decoded::Running { at, .. })) = before.as_deref() {
        Some(at)
    } else {
        None
    };
    match now.as_deref() {
        Some(Some(Decoded::Running { at, cells })) => {
            let scene = right.scene.at(target);
            let origin = right.rule.and_then(|rule| {
                scene
                    .chain
                    .trace(right.scene.index, rule)
                    .find(|(stage, _)| *stage == target)
            });
            let rule = origin.map(|(_, rule)| rule).filter(|_| earlier != Some(at));
            ConfigurationPicture {
                scene: &scene,
                at,
                earlier: earlier.map(|at| &at.stack),
                rule,
                partners: Some(cells),
                holds: false,
                ..*right
            }
            .draw(canvas, area);
            return Ok(cells.first() == Some(&None));
        }
        Some(Some(Decoded::Halted(answer))) => {
            let mut area = inset(area);
            area.cut_top(area.lines() / 3);
            let (text, style) = if *answer == Answer::Accept {
                ("✓ It has halted, and accepts.", GOOD)
            } else {
                ("✗ It has halted, and rejects.", BAD)
            };
            canvas.paragraph(&mut area, text, style.bold(), 2);
            let running = steps[1].is_some_and(|step| step.point.status == Status::Running);
            canvas.paragraph(
                &mut area,
                if running {
                    "The machine on the right keeps that verdict in its state until it may give it."
                } else {
                    "So does the machine on the right."
                },
                FAINT,
                4,
            );
        }
        _ => {}
    }
    Ok(false)
}

/// The move that was just made, in one line.
pub fn last_move(canvas: &mut Canvas, area: Rect, scene: &Scene, walk: &Walk) {
    let (last, narrator) = (walk.path.last(), scene.narrator());
    let Some((taken, p)) = &last.by else {
        canvas.put(
            area,
            1,
            0,
            vec![
                span("step 0", BOLD),
                span("  → makes the selected move, and Space plays", FAINT),
            ],
        );
        return;
    };
    let mut area = inset(area);
    let odds = vec![
        span(" p ", FAINT),
        span(p.brief(9), BOLD),
        span(" path ", FAINT),
        span(
            last.mass.brief(if area.cols() > 100 { 30 } else { 11 }),
            BOLD,
        ),
    ];
    let width = odds.iter().map(|span| span.width()).sum();
    canvas.put(area.cut_right(width), 0, 0, odds);
    let step = span(format!("step {} ", walk.step()), BOLD);
    let cited = last
        .rule()
        .filter(|&id| !narrator.is_filler(id))
        .map(|id| span(narrator.cite(id), MARK));
    let text = cited
        .filter(|cited| step.width() + cited.width() < area.cols())
        .unwrap_or_else(|| span(narrator.move_text(*taken), MARK));
    canvas.put(area, 0, 0, vec![step, span(" ", PLAIN), text]);
}
