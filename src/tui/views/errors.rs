//! The list of errors that replaces a view while the file does not load. It draws nothing while the
//! file is still being read.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::navigation;
use crate::format::Rejection;
use crate::format::TextEdit;
use crate::machine::formatting::count;
use crate::platform::IS_PAGE;
use crate::tui::action::{Action, Availability, require};
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::component::{Component, Request};
use crate::tui::dialogs::change;
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::FAINT;
use crate::tui::widgets::source;

/// The least height at which an excerpt of the file is shown.
const LEAST_EXCERPT_ROWS: usize = 5;

#[derive(Default)]
pub struct ErrorList {
    selection: Selection,
}

impl Component for ErrorList {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let Some(Rejection { source, problems }) = &session.rejection else {
            return;
        };
        let list_rows = problems.len().min(area.lines() / 3) as u16;
        let [top, mut rest] = Layout::vertical([Length(list_rows + 1), Fill(1)]).areas(area);
        let title = format!("{} in {}", count(problems.len(), "problem"), source.name);
        let list = canvas.pane(top, &title, span("e edits; saving reloads", FAINT), true);
        canvas.list(list, &mut self.selection, problems.len(), true, |index| {
            source::headline(source, &problems[index])
        });
        let Some(problem) = problems.get(self.selection.selected) else {
            return;
        };
        let report = source::report(source, problem, inset(rest).cols());
        // The 2 extra rows are the title above the error's report and an empty row below it.
        let spare = rest.lines().saturating_sub(report.len() + 2);
        if spare >= LEAST_EXCERPT_ROWS {
            source::excerpt(canvas, rest.cut_bottom(spare), source, self.line(session));
        }
        let place = span(self.selection.place(problems.len()), FAINT);
        let inside = canvas.pane(rest, "Cause and suggestion", place, false);
        canvas.lines(inset(inside), report);
    }

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request> {
        match action {
            Action::Edit => return Some(navigation::edit(self.line(session), session)),
            Action::Fix => return Some(change::fix(session, self.fix(session)?)),
            _ => self.selection.act(action),
        };
        None
    }

    fn available(&self, action: Action, session: &Session) -> Availability {
        match action {
            Action::Edit | Action::Trouble => Ok(()),
            _ if session.rejection.is_none() => Err("The file is still being read."),
            // The page downloads the file as it is written.
            Action::Export if IS_PAGE => Ok(()),
            Action::Fix => require(
                self.fix(session).is_some(),
                "No fix is suggested for this problem. e edits the file.",
            ),
            Action::Down | Action::First | Action::Last | Action::PageUp | Action::PageDown => {
                Ok(())
            }
            _ => Err("The file has errors. e edits it, and o opens another."),
        }
    }
}

impl ErrorList {
    fn fix(&self, session: &Session) -> Option<Vec<TextEdit>> {
        let problem = session
            .rejection
            .as_ref()?
            .problems
            .get(self.selection.selected)?;
        Some(vec![*problem.fix.clone()?])
    }

    fn line(&self, session: &Session) -> Option<usize> {
        let Rejection { source, problems } = session.rejection.as_ref()?;
        let span = problems.get(self.selection.selected)?.span()?;
        Some(source.line_of(span))
    }
}
