//! The whole chain at a glance: what Construct shows for the given machine, which no construction made.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::construct::Keeps;
use crate::machine::name::{clip, pad};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::scene::Scene;
use crate::tui::theme::{BOLD, FAINT, GOOD, KEY, MARK, PLAIN};

pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    let mut area = canvas.pane(area, "The plan", span("→ begins", FAINT), false);
    let rows = area.cut_top(scene.chain.stages.len() + 2);
    let heading = format!(
        "{:46}{:>7}{:>7}{:>7}  on {}",
        "",
        "states",
        "stack",
        "rules",
        clip(&scene.input_text(), 20)
    );
    canvas.put(rows, 1, 0, span(heading, FAINT));
    for (index, stage) in scene
        .chain
        .stages
        .iter()
        .enumerate()
        .take(rows.lines().saturating_sub(1))
    {
        let mut line = Line::from(vec![
            span(pad(&stage.label(), 6), KEY),
            span(pad(&clip(stage.outline.title, 40), 40), PLAIN),
        ]);
        if stage.whole {
            let sizes = stage.machine().sizes();
            line.push_span(span(
                format!("{:>7}{:>7}{:>7}  ", sizes.states, sizes.stack, sizes.rules),
                PLAIN,
            ));
            line.push_span(match scene.at(index).outcome(canvas.jobs) {
                Ok(outcome) if stage.keeps != Keeps::PROBABILITIES => {
                    span(outcome.verdict.phrase().to_owned(), BOLD)
                }
                Ok(outcome) => span(
                    outcome
                        .accepted()
                        .brief(area.cols().saturating_sub(71).clamp(8, 30)),
                    GOOD.bold(),
                ),
                Err(_) => span("…", FAINT),
            });
        }
        canvas.put(rows, 1, index + 1, line);
        canvas.on_click(
            Rect {
                y: rows.y + index as u16 + 1,
                height: 1,
                ..rows
            },
            Action::Stage(index),
        );
    }
    match scene.chain.obstacle_text() {
        Some(obstacle) => canvas.text(inset(area), &obstacle, MARK),
        None => canvas.text(inset(area), "Each stage is built from the one before it. The last column is the exact probability of accepting, computed anew on each machine. A stage without figures is one part of the next.", FAINT),
    }
}
