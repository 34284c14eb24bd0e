//! Draws the whole screen: the tabs, the strip of stages, the view, the footer, and any dialog.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};

use ratatui::text::Span;

use super::state::App;
use super::strip;
use crate::platform::IS_PAGE;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::keys;

use crate::tui::jobs::Jobs;

use crate::machine::formatting::{clip, count};
use crate::place::View;
use crate::tui::theme::{BAD, BOLD, KEY, MARK, PLAIN, SELECTED};
use crate::tui::views;
use crate::tui::views::lesson::LessonView;

const LEAST_COLUMNS: u16 = 80;
const LEAST_ROWS: u16 = 24;

impl App {
    /// Draws a frame into the buffer. Returns the place of the caret, if text is being typed.
    pub fn draw(&mut self, buffer: &mut Buffer) -> Option<Position> {
        let area = buffer.area;
        let jobs = self.session.jobs.clone();
        let mut canvas = Canvas::new(buffer, &jobs);
        if area.width < LEAST_COLUMNS || area.height < LEAST_ROWS {
            let complaint = format!(
                "Too small: ppda needs {LEAST_COLUMNS}×{LEAST_ROWS}, and this window is {}×{}.{}",
                area.width,
                area.height,
                if IS_PAGE { "" } else { " q quits." }
            );
            canvas.text(area, &complaint, PLAIN);
        } else {
            self.draw_parts(&mut canvas, area);
        }
        let caret = canvas.caret;
        self.targets = canvas.targets;
        self.look.apply(buffer);
        caret
    }

    #[cfg(feature = "cli")]
    pub fn draw_frame(&mut self, frame: &mut ratatui::Frame) {
        if let Some(caret) = self.draw(frame.buffer_mut()) {
            frame.set_cursor_position(caret);
        }
    }

    fn draw_parts(&mut self, canvas: &mut Canvas, area: Rect) {
        let [top, middle, bottom] = Layout::vertical([Length(1), Fill(1), Length(1)]).areas(area);
        draw_tabs(canvas, top, self.view, self.title());
        let body = if self.shows_machine() {
            self.draw_machine_header(canvas, middle)
        } else {
            middle
        };
        let front = self.views.shown_mut(self.view, &self.session);
        front.draw(canvas, body, &self.session);

        let mut beside = bottom;
        beside.cut_right(progress(canvas.jobs).width());
        self.draw_footer(canvas, beside);
        if let Some(dialog) = &mut self.dialog {
            dialog.draw(canvas, middle, &self.session);
        }
        // The progress message is drawn last, because drawing the view and the dialog may start the
        // background work that it reports on.
        canvas.put_right(bottom, 0, progress(canvas.jobs));
    }

    fn title(&self) -> Span<'static> {
        if !self.is_on_file() {
            let title = self.view_of().and_then(LessonView::title);
            return span(title.unwrap_or_default(), BOLD);
        }
        if self.set_aside.is_some() {
            return span("Esc: back to the lesson", MARK);
        }
        match (self.session.try_scene(), &self.session.rejection) {
            (Some(scene), _) => {
                let parameters = self
                    .session
                    .parameters()
                    .map(|values| format!(", {values}"));
                span(
                    scene.chain.loaded.source.stem() + &parameters.unwrap_or_default(),
                    BOLD,
                )
            }
            (None, Some(rejection)) => span(rejection.source.stem(), BOLD),
            (None, None) => span("", BOLD),
        }
    }

    /// Draws the strip of stages, and a banner if the saved file has errors. Returns the area below
    /// them.
    fn draw_machine_header(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let banner_rows = u16::from(self.session.rejection.is_some());
        let [stages, banner, body] =
            Layout::vertical([Length(1), Length(banner_rows), Fill(1)]).areas(area);
        strip::draw(canvas, stages, &self.session);
        if let Some(rejection) = &self.session.rejection {
            let subject = match &self.session.options.parameters {
                chosen if chosen.is_empty() => "The saved file".into(),
                chosen => format!("With {chosen} it"),
            };
            let text = format!(
                " ✗ {subject} has {}; 1 shows them. This is the last good version.",
                count(rejection.problems.len(), "problem")
            );
            canvas.button(banner, span(text, BAD.bold()), Action::Show(views::HOME));
        }
        body
    }
}

/// Returns the progress message, which is empty unless slow work is keeping the screen waiting.
fn progress(jobs: &Jobs) -> Span<'static> {
    match jobs.progress() {
        Some(progress) if jobs.is_slow() => span(format!("  {progress} Esc cancels "), MARK),
        _ => Span::default(),
    }
}

fn draw_tabs(canvas: &mut Canvas, mut row: Rect, current: View, title: Span) {
    for view in View::ALL {
        let show = Action::Show(view);
        let [key, name] = if view == current {
            [KEY.patch(SELECTED); 2]
        } else {
            [KEY, PLAIN]
        };
        row = canvas.button(row, span(format!(" {}", keys::name(show)), key), show);
        row = canvas.button(row, span(format!(" {} ", view.name()), name), show);
    }
    let room = inset(row);
    let text = clip(&title.content, room.cols());
    canvas.put_right(room, 0, span(text, title.style));
}
