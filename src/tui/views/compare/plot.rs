//! The probability of accepting, over a family of inputs.

use ratatui::layout::Rect;

use super::table::Column;
use crate::limits::Interrupt;
use crate::machine::Machine;
use crate::machine::name::clip;
use crate::machine::word::{self, Word};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::jobs::{Job, Jobs, Same};
use crate::tui::selection::Selection;
use crate::tui::theme::{ACCENT, BOLD, FAINT, GOOD, MARK};
use crate::tui::widgets::bars::{eighths, upright};

const MEMBERS: usize = 16;

/// Each of the first letters n times.
pub fn usual_family(machine: &Machine) -> String {
    machine
        .input
        .iter()
        .take(3)
        .map(|letter| format!("{}^n", letter.raw()))
        .collect::<Vec<_>>()
        .join(" ")
}

pub fn members(jobs: &Jobs, machine: &Same<Machine>, family: &str) -> Job<Vec<Word>> {
    jobs.get(
        "listing inputs",
        (machine.clone(), family.to_owned()),
        |(machine, family): (Same<Machine>, String), _| {
            (0..MEMBERS)
                .map(|n| {
                    word::member(&machine.input, &family, n)
                        .map_err(|error| Interrupt::Limit(format!("{error}. f sets the family.")))
                })
                .collect()
        },
    )
}

/// With two columns, their bars stand side by side.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    columns: &[&Column],
    family: &str,
    selection: &mut Selection,
    focused: bool,
) {
    let note = span(
        columns
            .iter()
            .map(|column| clip(&column.label, 14))
            .collect::<Vec<_>>()
            .join(", then "),
        FAINT,
    );
    let mut area = inset(canvas.pane(area, &format!("Accept on {family}"), note, focused));
    let members = members(canvas.jobs, &columns[0].machine, family);
    let series: Result<Vec<_>, _> = members.and_then(|words| {
        columns
            .iter()
            .map(|column| column.outcomes(canvas.jobs, &words))
            .collect()
    });
    let series = match series {
        Ok(series) => series,
        Err(missing) => return canvas.missing(area, &missing),
    };
    let (caption, axis) = (area.cut_bottom(1), area.cut_bottom(1));
    let (height, scale) = (area.lines(), area.cut_left(4));
    let step = (area.cols() / MEMBERS).max(series.len() + 1).min(6);
    let shown = (area.cols() / step).min(MEMBERS);
    selection.window(shown, shown);
    for (y, label) in [
        (height.saturating_sub(1), "  0"),
        (height / 2, "1/2"),
        (0, "  1"),
    ] {
        canvas.put(scale, 0, y, span(label, FAINT));
    }
    canvas.put(
        area,
        0,
        height / 2,
        span(
            if height % 2 == 1 { "─" } else { "▔" }.repeat(shown * step),
            FAINT,
        ),
    );
    canvas.put(axis, 0, 0, span("  n", FAINT));
    for n in 0..shown {
        let thickness = (step - 1) / series.len();
        for (which, outcomes) in series.iter().enumerate() {
            let (length, style) = (
                eighths(&outcomes[n].accept, height),
                if n == selection.selected && focused {
                    MARK
                } else {
                    [GOOD, ACCENT][which % 2]
                },
            );
            for row in (0..height).filter(|row| row * 8 < length) {
                canvas.put(
                    area,
                    n * step + which * thickness,
                    height - 1 - row,
                    span(upright(length, row).repeat(thickness), style),
                );
            }
        }
        if step > 2 || n % 2 == 0 {
            canvas.put(axis, 4 + n * step, 0, span(n.to_string(), FAINT));
        }
        canvas.on_click(
            Rect {
                x: area.x + (n * step) as u16,
                width: step as u16,
                ..area
            },
            Action::Row(n),
        );
    }
    let values = series
        .iter()
        .map(|outcomes| &outcomes[selection.selected])
        .map(|outcome| {
            outcome
                .accepted()
                .brief(caption.cols().saturating_sub(12) / series.len() / 2 + 4)
        });
    canvas.put(
        caption,
        0,
        0,
        vec![
            span(format!("n = {}: ", selection.selected), FAINT),
            span(values.collect::<Vec<_>>().join(" and "), BOLD),
        ],
    );
}
