//! A chart of sizes against the paper's bounds, on a log log scale.

use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::construct::{Bound, Chain, Magnitude};
use crate::machine::Sizes;
use crate::machine::name::pad;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::theme::{ACCENT, BOLD, FAINT, MARK, PLAIN};

pub const MEASURES: [&str; 3] = ["States", "Stack symbols", "|Q||Γ^≤e|"];
/// Bounds beyond 10^10^4 run off the chart, or all other bars would vanish.
const FARTHEST: f64 = 4.0;

pub struct Entry {
    pub label: String,
    pub sizes: Sizes,
    pub bound: Option<Bound>,
}

/// The given machine and each finished lemma.
pub fn of_chain(chain: &Chain) -> Vec<Entry> {
    let mut entries = Vec::new();
    for (index, stage) in chain.whole_stages().filter(|(_, stage)| stage.ends_lemma()) {
        let sizes = stage.machine().sizes();
        entries.push(Entry {
            label: stage.lemma.label.into(),
            sizes,
            bound: stage.bound,
        });
        entries.extend(
            chain
                .overall
                .filter(|(last, _)| *last == index)
                .map(|(_, bound)| Entry {
                    label: "1.4".into(),
                    sizes,
                    bound: Some(bound),
                }),
        );
    }
    entries
}

pub fn draw(canvas: &mut Canvas, area: Rect, entries: &[Entry], measure: usize, focused: bool) {
    let pick = |bound: Bound| [bound.states, bound.stack, bound.complexity()][measure];
    let area = inset(canvas.pane(
        area,
        MEASURES[measure],
        span("▆ built ┄ bound, log log", FAINT),
        focused,
    ));
    let values: Vec<(Magnitude, Option<Magnitude>)> = entries
        .iter()
        .map(|entry| (pick(entry.sizes.into()), entry.bound.map(pick)))
        .collect();
    let widest =
        |texts: &mut dyn Iterator<Item = String>| texts.map(|text| text.width()).max().unwrap_or(0);
    let label = widest(&mut entries.iter().map(|entry| entry.label.clone())).min(16) + 1;
    let (built, allowed) = (
        widest(&mut values.iter().map(|(size, _)| size.to_string())),
        widest(
            &mut values
                .iter()
                .flat_map(|(_, bound)| bound.map(|bound| bound.to_string())),
        ),
    );
    let cells = area.cols().saturating_sub(label + built + allowed + 3);
    let farthest = values
        .iter()
        .flat_map(|(size, bound)| [Some(*size), *bound])
        .flatten()
        .map(Magnitude::scale)
        .filter(|&scale| scale <= FARTHEST)
        .fold(0.1, f64::max);
    let length = |value: Magnitude| {
        ((value.scale() / farthest * cells as f64).round() as usize)
            .max(1)
            .min(cells)
    };
    let row = |(entry, (size, bound)): (&Entry, (Magnitude, Option<Magnitude>))| {
        let slack = bound.map_or(0, length).saturating_sub(length(size));
        let (sign, style) = match bound {
            Some(bound) if size > bound => ("!", MARK),
            Some(bound) if bound.scale() > FARTHEST => ("▸", FAINT),
            _ => (" ", FAINT),
        };
        let name = pad(&crate::machine::name::clip(&entry.label, label - 1), label);
        let bound = bound
            .map(|bound| format!("{sign}{bound}"))
            .unwrap_or_default();
        vec![
            span(name, BOLD),
            span(format!("{size:>built$} "), PLAIN),
            span("▆".repeat(length(size)), ACCENT),
            span("┄".repeat(slack), FAINT),
            span(bound, style),
        ]
        .into()
    };
    canvas.lines(area, entries.iter().zip(values).map(row).collect());
}
