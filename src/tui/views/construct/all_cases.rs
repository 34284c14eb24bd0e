//! The list of all cases of all stages. From here a case can be opened that `→` passes over, because
//! it makes no rule of the user's machine.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::page::Page;
use crate::construct::Chain;
use crate::machine::formatting::{clip, count, pad};
use crate::tui::canvas::{Canvas, span};
use crate::tui::selection::Selection;
use crate::tui::theme::{FAINT, KEY, PLAIN};

const LABEL_WIDTH: usize = 6;
const TITLE_WIDTH: usize = 37;
const PLACE_WIDTH: usize = 22;

/// Returns a selection of the first case from `page` on.
pub fn selection_at(chain: &Chain, page: Page) -> Selection {
    let is_before = |own: &Page| (own.stage, own.case) < (page.stage, page.case);
    Selection::at(Page::all_cases(chain).partition_point(is_before))
}

pub fn draw(canvas: &mut Canvas, area: Rect, chain: &Chain, selection: &mut Selection) {
    let pages = Page::all_cases(chain);
    let note = span(selection.place(pages.len()), FAINT);
    let area = canvas.pane(area, "All cases: Enter opens one", note, true);
    canvas.list(area, selection, pages.len(), true, |row| {
        line(chain, pages[row])
    });
}

fn line(chain: &Chain, page: Page) -> Line<'static> {
    let stage = &chain.stages[page.stage];
    let index = page.case.unwrap_or(0);
    let case = stage.outline.cases[index];
    let (made, style) = match stage.by_case[index].len() {
        _ if page.is_idle(chain) => ("no rule".into(), FAINT),
        0 => ("sets".into(), PLAIN),
        rules => (count(rules, "rule"), PLAIN),
    };
    let column = |text: &str, width: usize| pad(&clip(text, width - 1), width);
    Line::from(vec![
        span(pad(&format!("{} ", stage.label()), LABEL_WIDTH), KEY),
        span(column(case.title, TITLE_WIDTH), style),
        span(column(&case.place_in_paper(), PLACE_WIDTH), style),
        span(made, style),
    ])
}
