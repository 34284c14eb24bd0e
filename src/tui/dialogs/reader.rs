//! A read-only dialog that shows scrolling text.

use ratatui::layout::Rect;

use super::popup;
use crate::machine::formatting::count;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, inset};
use crate::tui::component::{Component, Request};
use crate::tui::jobs::Same;
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::widgets::passages::{self, Passage};

struct Reader {
    title: String,
    passages: Same<Vec<Passage>>,
    /// The scroll position: the "selected" entry is the first visible line.
    scroll: Selection,
}

pub fn open(title: impl Into<String>, passages: Vec<Passage>) -> Request {
    Request::dialog(Reader {
        title: title.into(),
        passages: Same::new(passages),
        scroll: Selection::default(),
    })
}

impl Component for Reader {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let lines = passages::lay_out(&session.jobs, &self.passages, popup::text_width(area))
            .unwrap_or_else(|missing| Same::new(vec![missing.to_string().into()]));
        let rows = lines.len().min(popup::most_rows(area));
        let hidden = lines.len() - rows;
        self.scroll.window(hidden + 1, rows);
        let first = self.scroll.selected;
        let keys = if hidden > 0 {
            let below = count(hidden - first, "line");
            format!("{below} below · ↑↓ scroll · PgDn more · Esc close")
        } else {
            "Esc close".into()
        };
        let inside = popup::draw(canvas, area, &self.title, &keys, rows);
        canvas.lines(inset(inside), lines[first..first + rows].to_vec());
    }

    /// Scrolls, or else closes the dialog. The dialog's text may recommend keys, such as `e` to
    /// edit the file, so those keys close the dialog and then have their usual effect.
    fn act(&mut self, action: Action, _: &mut Session) -> Option<Request> {
        match action {
            Action::Show(_) | Action::Edit | Action::Open | Action::Steps | Action::Input => {
                Some(Request::CloseDialog.then(Request::Act(action)))
            }
            Action::Play => {
                self.scroll.act(Action::PageDown);
                None
            }
            _ => {
                let scrolled = self.scroll.act(action);
                (!scrolled).then_some(Request::CloseDialog)
            }
        }
    }
}
