//! The line of totals under the tree of paths. It advances all paths by as many steps as the user
//! has taken in the run, and shows how much probability has been accepted, has been rejected, or is
//! still running.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::machine::Prob;
use crate::machine::formatting::count;
use crate::simulate::Frontier;
use crate::tui::canvas::{Canvas, inset, span};
use crate::tui::jobs::{Job, Jobs, Missing};
use crate::tui::scene::Scene;
use crate::tui::theme::{BOLD, FAINT};
use crate::tui::widgets::run::walk::{MachineOnWord, Walk};

/// At most this many configurations are kept at each step. The probability of the rest is shown as
/// "not followed".
const WIDTH: usize = 200;
const FIGURE_COLUMNS: usize = 7;

pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene, walk: &Walk) {
    // Other paths may be longer than the followed path, so once that path has ended, show the final
    // outcome.
    let line = match walk.ending {
        Some(_) => in_the_end(canvas.jobs, scene),
        None => frontier(canvas.jobs, walk).map(|frontier| so_far(&frontier)),
    };
    match line {
        Ok(line) => _ = canvas.put(inset(area), 0, 0, line),
        Err(missing) => canvas.missing(area, &missing),
    }
}

fn frontier(jobs: &Jobs, walk: &Walk) -> Job<Frontier> {
    let key = (walk.course.clone(), walk.step());
    jobs.get(
        "weighing all paths",
        key,
        |(course, steps): (MachineOnWord, _), budget| {
            let mut frontier = Frontier::new(&course.machine);
            while frontier.steps < steps {
                budget.check()?;
                budget.report(frontier.steps, steps);
                frontier = frontier.next(&course.machine, course.tape(), WIDTH);
            }
            Ok(frontier)
        },
    )
}

fn so_far(frontier: &Frontier) -> Line<'static> {
    let mut line = Line::from(span(format!("All paths, step {}:", frontier.steps), BOLD));
    let running: Prob = frontier.running().map(|branch| &branch.mass).sum();
    let parts = [
        ("accepted", &frontier.accepted),
        ("rejected", &frontier.rejected),
        ("leaked", &frontier.leaked),
        ("not followed", &frontier.dropped),
        ("running", &running),
    ];
    for (name, p) in parts {
        if !p.is_zero() {
            push_part(&mut line, name, p.brief(FIGURE_COLUMNS));
        }
    }
    let configurations = count(frontier.running().count(), "configuration");
    line.push_span(span(format!(" in {configurations}"), FAINT));
    line
}

fn in_the_end(jobs: &Jobs, scene: &Scene) -> Result<Line<'static>, Missing> {
    let outcome = scene.outcome(jobs)?;
    let mut line = Line::from(span("All paths, in the end:", BOLD));
    let parts = [
        ("accepted", outcome.accepted()),
        ("rejected", outcome.rejected()),
        ("undecided", outcome.left_over()),
    ];
    for (name, p) in parts {
        if !p.low.is_zero() {
            push_part(&mut line, name, p.brief(2 * FIGURE_COLUMNS));
        }
    }
    Ok(line)
}

fn push_part(line: &mut Line, name: &str, figure: String) {
    line.push_span(span(format!("  {name} "), FAINT));
    line.push_span(span(figure, BOLD));
}
