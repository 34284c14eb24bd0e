//! A dialog that lists the states and stack cells on the screen, and explains the selected one.

use indexmap::IndexMap;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::{popup, reader};
use crate::machine::formatting::pad;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, inset, span};
use crate::tui::component::{Component, Request};
use crate::tui::jobs::Same;
use crate::tui::named::Named;
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::widgets::passages::{self, Passage};

const MOST_LISTED: usize = 6;
const ROWS_OF_EXPLANATION: usize = 11;

struct Row {
    named: Named,
    explanation: Same<Vec<Passage>>,
}

struct Names {
    rows: Vec<Row>,
    selection: Selection,
}

pub fn open(named: Vec<Named>) -> Request {
    if named.is_empty() {
        return Request::say("This screen shows no state or stack cell to explain.");
    }
    let distinct: IndexMap<String, Named> = named
        .into_iter()
        .map(|named| (named.title(), named))
        .collect();
    let row = |named: Named| Row {
        explanation: Same::new(named.explain()),
        named,
    };
    Request::dialog(Names {
        rows: distinct.into_values().map(row).collect(),
        selection: Selection::default(),
    })
}

impl Component for Names {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let listed = self.rows.len().min(MOST_LISTED);
        let place = self.selection.place(self.rows.len());
        let keys = format!("{place} · ↑↓ select · Enter whole page · Esc close");
        let height = listed + 1 + ROWS_OF_EXPLANATION;
        let inside = popup::draw(canvas, area, "Names in sight", &keys, height);
        let [list, _, text] =
            Layout::vertical([Length(listed as u16), Length(1), Fill(1)]).areas(inside);

        canvas.list(list, &mut self.selection, self.rows.len(), true, |index| {
            let Named { noun, anatomy } = &self.rows[index].named;
            Line::from(vec![
                span(pad(noun, 7), FAINT),
                span(anatomy.label(), PLAIN),
            ])
        });
        let explanation = &self.rows[self.selection.selected].explanation;
        match passages::lay_out(&session.jobs, explanation, popup::text_width(area)) {
            Ok(lines) => canvas.lines(inset(text), lines.to_vec()),
            Err(missing) => canvas.missing(inset(text), &missing),
        }
    }

    fn act(&mut self, action: Action, _: &mut Session) -> Option<Request> {
        if let Action::Enter = action {
            let named = &self.rows[self.selection.selected].named;
            let page = reader::open(named.title(), named.explain());
            return Some(Request::CloseDialog.then(page));
        }
        let moved = self.selection.act(action);
        self.selection.selected = self.selection.selected.min(self.rows.len() - 1);
        (!moved).then_some(Request::CloseDialog)
    }
}
