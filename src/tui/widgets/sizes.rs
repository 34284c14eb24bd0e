//! Draws a bar chart that compares the sizes of the built machines with the lemmas' bounds, and a
//! text that explains the chart.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::construct::{Bound, Chain, Magnitude};
use crate::machine::Sizes;
use crate::machine::formatting::listing;
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::theme::{ACCENT, BOLD, FAINT, PLAIN};

/// The largest value on the chart's log log scale. Bounds beyond about 10^10^4 run off the chart,
/// because otherwise all other bars would be too short to see.
const FARTHEST: f64 = 4.0;
/// The least value at which the scale may end, so that its length is never zero.
const NEAREST: f64 = 0.1;
const WIDEST_LABEL: usize = 24;
const FIGURE_COLUMNS: u16 = 12;
const WIDEST_TEXT: usize = 100;
const MOST_NAMED: usize = 4;

const ABOUT_BOUNDS: &str = "A bound is a lemma's worst case, over all machines as large as the one \
    it starts from. Only what some input reaches is built, which is often far less. The bars are \
    on a log log scale.";

#[derive(Clone, Copy)]
pub enum Measure {
    States,
    Stack,
    Complexity,
}

impl Measure {
    pub const ALL: [Self; 3] = [Self::States, Self::Stack, Self::Complexity];

    pub fn name(self) -> &'static str {
        match self {
            Self::States => "States",
            Self::Stack => "Stack symbols",
            Self::Complexity => "States × words to push",
        }
    }

    fn of(self, sizes: Bound) -> Magnitude {
        match self {
            Self::States => sizes.states,
            Self::Stack => sizes.stack,
            Self::Complexity => sizes.complexity(),
        }
    }
}

pub struct Entry {
    label: String,
    sizes: Sizes,
    bound: Option<Bound>,
}

impl Entry {
    pub fn unbounded(label: &str, sizes: Sizes) -> Self {
        Self {
            label: label.into(),
            sizes,
            bound: None,
        }
    }
}

/// Returns an entry for the given machine, for each finished lemma, and for the bound on the whole
/// proof (Proposition 1.4) if that was run.
pub fn of_chain(chain: &Chain) -> Vec<Entry> {
    let mut entries = vec![Entry::unbounded("given", chain.sizes(0))];
    for (index, stage) in chain.whole_stages().skip(1) {
        if !stage.ends_lemma() {
            continue;
        }
        let sizes = stage.machine().sizes();
        entries.push(Entry {
            label: stage.lemma.marked(stage.lemma.label),
            sizes,
            bound: stage.bound,
        });
        if let Some((last, bound)) = chain.overall
            && last == index
        {
            entries.push(Entry {
                label: "1.4 in all".into(),
                sizes,
                bound: Some(bound),
            });
        }
    }
    entries
}

/// One line of the chart: an entry's size and bound in the chosen measure.
struct Row<'a> {
    label: &'a str,
    built: Magnitude,
    bound: Option<Magnitude>,
}

pub fn draw(canvas: &mut Canvas, area: Rect, entries: &[Entry], measure: Measure) {
    let mut rows = Vec::new();
    for entry in entries {
        rows.push(Row {
            label: &entry.label,
            built: measure.of(entry.sizes.into()),
            bound: entry.bound.map(|bound| measure.of(bound)),
        });
    }
    let mut area = inset(area);
    let notes = notes(&rows, measure, area.cols().min(WIDEST_TEXT));
    let room = area.lines().saturating_sub(notes.len() + 1);
    draw_chart(canvas, area.cut_top(room.min(1 + rows.len())), &rows);
    area.cut_top(1);
    canvas.lines(area, notes);
}

fn draw_chart(canvas: &mut Canvas, area: Rect, rows: &[Row]) {
    let widest = rows.iter().map(|row| row.label.width()).max().unwrap_or(0);
    let [labels, built, bars, bounds] = Layout::horizontal([
        Length(widest.min(WIDEST_LABEL) as u16),
        Length(FIGURE_COLUMNS),
        Fill(1),
        Length(FIGURE_COLUMNS),
    ])
    .spacing(1)
    .areas(area);
    canvas.put_right(built, 0, span("▆ built", ACCENT));
    if rows.iter().any(|row| row.bound.is_some()) {
        canvas.put(bounds, 0, 0, span("┄ bound", FAINT));
    }
    let mut farthest = NEAREST;
    for value in rows
        .iter()
        .flat_map(|row| [Some(row.built), row.bound])
        .flatten()
    {
        if value.scale() <= FARTHEST {
            farthest = farthest.max(value.scale());
        }
    }
    let length = |value: Magnitude| {
        let cells = (value.scale() / farthest * bars.cols() as f64).round() as usize;
        cells.max(1).min(bars.cols())
    };
    for (index, row) in rows.iter().enumerate() {
        let y = index + 1;
        if y + 1 == area.lines() && y < rows.len() {
            let more = format!("… {} more in a taller window", rows.len() - index);
            canvas.put(area, 0, y, span(more, FAINT));
            break;
        }
        canvas.put(labels, 0, y, span(row.label, BOLD));
        canvas.put_right(built, y, span(row.built.to_string(), PLAIN));
        if let Some(bound) = row.bound {
            canvas.put(bars, 0, y, span("┄".repeat(length(bound)), FAINT));
            if bound.scale() > FARTHEST {
                canvas.put_right(bars, y, span("▸", FAINT));
            }
            canvas.put(bounds, 0, y, span(bound.to_string(), FAINT));
        }
        canvas.put(bars, 0, y, span("▆".repeat(length(row.built)), ACCENT));
    }
}

fn notes(rows: &[Row], measure: Measure, width: usize) -> Vec<Line<'static>> {
    let mut paragraphs = Vec::new();
    if matches!(measure, Measure::Complexity) {
        paragraphs.push("This is the paper's stack-state complexity |Q||Γ^≤e|.".into());
    }
    if rows.iter().any(|row| row.bound.is_some()) {
        paragraphs.push(ABOUT_BOUNDS.into());
    }
    let mut over = Vec::new();
    for row in rows {
        if row.bound.is_some_and(|bound| row.built > bound) {
            over.push(row.label);
        }
    }
    if !over.is_empty() {
        paragraphs.push(format!(
            "In {}, the result exceeds the paper's bound, as a repaired lemma can on a small \
             machine. No probability depends on a size: the proof stands.",
            listing(over, MOST_NAMED)
        ));
    }
    wrap(&paragraphs.join("\n"), width, PLAIN)
}
