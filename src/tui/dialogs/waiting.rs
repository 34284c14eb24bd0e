//! A dialog that waits for background work which a key needs, and then does what the key is for.
//! Work that no frame asks for is cancelled, so asking once, when the key is pressed, is not enough.

use ratatui::layout::Rect;

use super::popup;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, inset};
use crate::tui::component::{Component, Request};
use crate::tui::jobs::Missing;
use crate::tui::session::Session;
use crate::tui::theme::PLAIN;

struct Waiting<F> {
    title: &'static str,
    attempt: F,
}

/// Calls `attempt` before each frame, until it has a request or its work has stopped.
pub fn open(
    title: &'static str,
    attempt: impl Fn(&Session) -> Result<Request, Missing> + 'static,
) -> Request {
    Request::dialog(Waiting { title, attempt })
}

impl<F: Fn(&Session) -> Result<Request, Missing> + 'static> Component for Waiting<F> {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, session: &Session) {
        if session.jobs.is_slow() {
            let inside = popup::draw(canvas, area, self.title, "Esc cancel", 1);
            let progress = session.jobs.progress().unwrap_or_default();
            canvas.text(inset(inside), &progress, PLAIN);
        }
    }

    fn act(&mut self, action: Action, _: &mut Session) -> Option<Request> {
        matches!(action, Action::Escape).then(|| Request::CloseDialog.then(Request::Act(action)))
    }

    fn tick(&mut self, session: &Session, _: bool) -> Option<Request> {
        let request = match (self.attempt)(session) {
            Ok(request) => request,
            Err(Missing::Working) => return None,
            Err(stopped) => Request::say(format!("{}: {stopped}", self.title)),
        };
        Some(Request::CloseDialog.then(request))
    }
}
