//! Animates the random choice of a new stack cell's set of states. Each state q has a bar of length
//! β(q), the probability that the set contains q (see `layers`). There are three steps: a random
//! point lands between 0 and 1, the states whose bars cover it light up, and the set of those
//! states moves into the new cell.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::bars::eighths;
use super::stepper::Stepper;
use crate::construct::Layering;
use crate::machine::formatting::{clip, pad};
use crate::machine::{Prob, State};
use crate::platform::random::Pick;
use crate::simulate::seeded_toss;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::theme::{self, ACCENT, BOLD, FAINT, MARK, PLAIN, SELECTED};

pub const LIGHTS_UP: usize = 2;
pub const LAST_STEP: usize = 3;
/// How many columns the set's text slides towards the new cell in each animation frame.
const STRIDE: usize = 8;
const NAME_WIDTH: usize = 14;
const FIGURE_WIDTH: usize = 7;
const WIDEST_BAR: usize = 48;

#[derive(Clone, Copy)]
pub struct Landing {
    /// The index of the layer in which the random point lies. A layer is the interval of points
    /// that give the same set.
    pub layer: usize,
    pub stepper: Stepper,
}

impl Landing {
    /// Picks a layer at random, each with its exact probability. Returns `None` before the
    /// animation's first step.
    pub fn tossed(layering: &Layering, stepper: Stepper) -> Option<Self> {
        let widths = layering.cut.layers.iter().map(|(_, p)| p.clone());
        let layer = seeded_toss(&Vec::from_iter(widths.enumerate()), stepper.round, 0)?;
        (stepper.step > 0).then_some(Self { layer, stepper })
    }

    pub fn lights(self, layering: &Layering, state: State) -> bool {
        let (set, _) = layering.cut.layers[self.layer];
        self.stepper.step >= LIGHTS_UP && layering.sets.contains(set, state)
    }

    /// Returns the line that says what the present step shows.
    pub fn caption(self, layering: &Layering) -> Line<'static> {
        let (set, _) = layering.cut.layers[self.layer];
        let set = span(layering.sets.spelled(set), ACCENT.bold());
        let symbol = layering.above.unwrap_or(layering.popped);
        let symbol = layering.sets.machine().symbol_label(symbol);
        Line::from(match self.stepper.step {
            LAST_STEP => vec![
                span("The new cell: ", PLAIN),
                span(format!("│ {symbol} │ "), BOLD),
                span(" ".repeat(STRIDE * self.stepper.motion), PLAIN),
                set,
            ],
            LIGHTS_UP => vec![span("The states whose bars cover the point: ", PLAIN), set],
            _ => vec![span("A point lands at random between 0 and 1.", MARK)],
        })
    }

    /// Draws only the bars and the caption, in a pane of a few rows. The shortest bars come first,
    /// since they are the likeliest not to reach the random point.
    pub fn draw_pane(self, canvas: &mut Canvas, area: Rect, layering: &Layering, focused: bool) {
        let mut beta = Vec::from_iter(&layering.cut.beta);
        beta.sort_by_key(|(_, value)| value);
        let note = match beta.len().saturating_sub(area.lines().saturating_sub(2)) {
            0 => String::new(),
            hidden => format!("bars not shown: {hidden}"),
        };
        let title = "A set is drawn: → writes it into the new cell";
        let mut area = inset(canvas.pane(area, title, span(note, FAINT), focused));
        canvas.put(area.cut_bottom(1), 0, 0, self.caption(layering));
        let cells = area
            .cols()
            .saturating_sub(NAME_WIDTH + FIGURE_WIDTH + 1)
            .min(WIDEST_BAR);
        for (state, value) in beta {
            let name = layering.sets.machine().state_label(*state).to_string();
            let style = if self.lights(layering, *state) {
                SELECTED
            } else {
                PLAIN
            };
            let row = area.cut_top(1);
            canvas.put(row, 0, 0, span(clip(&name, NAME_WIDTH), style));
            let mut line = Line::from(span(pad(&value.brief(FIGURE_WIDTH), FIGURE_WIDTH), BOLD));
            line.extend(bar(layering, value, cells, Fill::ByLayer(Some(self))));
            canvas.put(row, NAME_WIDTH + 1, 0, line);
        }
    }
}

#[derive(Clone, Copy)]
pub enum Fill {
    Plain,
    /// Each layer has its own texture and colour, and the random point is marked if it has landed.
    ByLayer(Option<Landing>),
}

/// Returns a bar of length `beta`, on a scale of `cells` characters.
pub fn bar(layering: &Layering, beta: &Prob, cells: usize, fill: Fill) -> Vec<Span<'static>> {
    let mut spans = Vec::new();
    let mut edge = Prob::ZERO;
    for (index, (_, p)) in layering.cut.layers.iter().enumerate() {
        edge += p;
        let (texture, style) = match fill {
            _ if edge > *beta => (".", FAINT),
            Fill::Plain => theme::layer(0),
            Fill::ByLayer(_) => theme::layer(index),
        };
        // However thin a layer is, it gets at least one character while there is room.
        let start = spans.len();
        let end = ((eighths(&edge, cells) + 4) / 8).max(start + 1).min(cells);
        spans.resize(end, span(texture, style));
        if let Fill::ByLayer(Some(landing)) = fill
            && landing.layer == index
            && start < end
        {
            let column = start + fastrand::Rng::with_seed(landing.stepper.round).index(end - start);
            spans[column] = span(if edge > *beta { "○" } else { "●" }, BOLD);
        }
    }
    spans
}
