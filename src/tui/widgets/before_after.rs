//! A stage's account: probabilities and sizes before and after, and what the paper allows.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::bars::bar;
use crate::analysis::equivalence::Subject;
use crate::analysis::evaluate::{Agreement, Outcome};
use crate::construct::Scale;
use crate::construct::{Bound, Magnitude};
use crate::machine::Kind;
use crate::machine::name::{clip, pad};
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::scene::Scene;
use crate::tui::theme::{BAD, BOLD, FAINT, GOOD, MARK, PLAIN, of_verdict};

const SIZES: [(&str, usize); 5] = [
    ("states n", 11),
    ("stack m", 11),
    ("push e", 7),
    ("|Q||Γ^≤e|", 12),
    ("rules", 8),
];
const LABEL: usize = 14;

fn measures(bound: Bound) -> [Magnitude; 4] {
    [
        bound.states,
        bound.stack,
        bound.push.into(),
        bound.complexity(),
    ]
}

fn bounds(scene: &Scene) -> Vec<(String, Bound)> {
    let (stage, whole) = (scene.stage(), scene.whole());
    let when = if whole.stage().ends_lemma() {
        ""
    } else {
        " in the end"
    };
    let own = stage
        .bound
        .map(|bound| (format!("{} allows{when}", stage.lemma.title), bound));
    let overall = scene
        .chain
        .overall
        .filter(|(last, _)| *last == scene.index)
        .map(|(_, bound)| ("Proposition 1.4 allows".into(), bound));
    own.into_iter().chain(overall).collect()
}

/// Whether two outcomes agree as the proof promises. A reversal keeps only the verdict.
fn agreement(before: &Outcome, after: &Outcome, reversed: bool) -> (&'static str, Style) {
    let subject = if reversed {
        Subject::Verdicts
    } else {
        Subject::Probabilities
    };
    match subject.agreement(before, after) {
        Agreement::Equal => (if reversed { "✓" } else { "=" }, GOOD),
        Agreement::Different => ("≠", MARK),
        Agreement::Unsettled => ("?", MARK),
    }
}

/// What a reversal keeps, and how it scales the rest: by D · C^(2|x|+4).
fn reversal(scene: &Scene, after: &Outcome) -> Vec<Span<'static>> {
    let (what, value) = match scene.machine().kind {
        Kind::Probabilistic => ("acc − rej", &after.accept - &after.reject),
        _ => ("accept", after.accept.clone()),
    };
    let power = 2 * scene.word.len() + 4;
    let scale = scene.stage().exhibit().map(|Scale { c, d, .. }| {
        format!(
            "; {what} = {} = before ÷ ({} · {}^{power})",
            value.brief(9),
            d.brief(8),
            c.brief(8)
        )
    });
    let on = span(
        format!("on {} the verdict is ", clip(&scene.input_text(), 10)),
        FAINT,
    );
    vec![
        on,
        span(after.verdict.phrase(), of_verdict(after.verdict)),
        span(scale.unwrap_or_default(), FAINT),
    ]
}

/// Draws at the bottom of the area, and leaves the area with the rest.
pub fn draw(canvas: &mut Canvas, area: &mut Rect, scene: &Scene) {
    let (bounds, sides) = (bounds(scene), [scene.before(), scene.whole()]);
    let reversed = sides[1].stage().built.keeps.reversed;
    let area = area.cut_bottom(3 + bounds.len() + usize::from(reversed));
    let wide = area.cols() >= 110;
    let sizes = &SIZES[..if wide { 5 } else { 4 }];
    let left = area
        .cols()
        .saturating_sub(sizes.iter().map(|(_, width)| width).sum::<usize>() + 1);
    let column = left.saturating_sub(LABEL + 1) / 2;
    let outcomes = sides.clone().map(|side| side.outcome(canvas.jobs));

    canvas.pane(
        area,
        &clip(&format!("on {}", sides[0].input_text()), LABEL - 3),
        "",
        false,
    );
    canvas.put(area, LABEL, 0, span(" accept ", GOOD));
    canvas.put(area, LABEL + column, 0, span(" reject ", BAD));
    let put_sizes = |canvas: &mut Canvas, y: usize, cells: Vec<(String, Style)>| {
        let mut x = left;
        for ((text, style), (_, width)) in cells.into_iter().zip(sizes) {
            x = canvas.put(area, x, y, span(format!("{text:>width$} "), style)) - 1;
        }
    };
    put_sizes(
        canvas,
        0,
        sizes
            .iter()
            .map(|(name, _)| ((*name).into(), FAINT))
            .collect(),
    );
    for (row, (side, outcome)) in sides.iter().zip(&outcomes).enumerate() {
        let (y, own) = (row + 1, side.machine().sizes());
        canvas.put(
            area,
            1,
            y,
            vec![
                span(["before ", "after  "][row], FAINT),
                span(side.stage().label(), BOLD),
            ],
        );
        let figures = measures(own.into())
            .map(|measure| measure.to_string())
            .into_iter()
            .chain([own.rules.to_string()]);
        put_sizes(canvas, y, figures.map(|figure| (figure, PLAIN)).collect());
        let Ok(outcome) = outcome else {
            canvas.put(
                Rect {
                    width: left as u16,
                    ..area
                },
                LABEL + 1,
                y,
                span(
                    outcome
                        .as_ref()
                        .err()
                        .map(ToString::to_string)
                        .unwrap_or_default(),
                    FAINT,
                ),
            );
            continue;
        };
        let room = column.saturating_sub(2).min(if wide { 24 } else { 11 });
        let figures = [outcome.accepted(), outcome.rejected()].map(|p| p.brief(room));
        let widest = outcomes
            .iter()
            .flatten()
            .flat_map(|o| [o.accepted(), o.rejected()].map(|p| p.brief(room).chars().count()))
            .max()
            .unwrap_or(0);
        for (index, (p, style)) in [(&outcome.accept, GOOD), (&outcome.reject, BAD)]
            .into_iter()
            .enumerate()
        {
            let cells = column.saturating_sub(widest + 2).min(24);
            canvas.put(
                area,
                LABEL + 1 + index * column,
                y,
                vec![
                    span(pad(&figures[index], widest + 1), BOLD),
                    span(bar(p, cells), style),
                ],
            );
        }
    }
    if let [Ok(before), Ok(after)] = &outcomes {
        let (sign, style) = agreement(before, after, reversed);
        canvas.put(area, LABEL - 1, 2, span(sign, style.bold()));
        if reversed {
            canvas.put(area, 1, 3, reversal(&sides[1], after));
        }
    }
    let finished = sides[1].stage().ends_lemma();
    let reached = measures(sides[1].machine().sizes().into());
    for (row, (label, bound)) in bounds.into_iter().enumerate() {
        let cell = |(allowed, reached): (Magnitude, Magnitude)| {
            if finished && reached > allowed {
                (format!("!{allowed}"), MARK)
            } else {
                (allowed.to_string(), FAINT)
            }
        };
        let cells: Vec<_> = measures(bound).into_iter().zip(reached).map(cell).collect();
        let exceeded = if cells.iter().any(|(_, style)| *style == MARK) {
            " (! exceeded)"
        } else {
            ""
        };
        canvas.put(
            area,
            1,
            3 + row,
            vec![span(label, FAINT), span(exceeded, MARK)],
        );
        put_sizes(canvas, 3 + row, cells);
    }
}
