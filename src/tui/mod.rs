//! The terminal interface. `app` has the state, `views` and `widgets` draw it, and this file runs the loop.

mod app;
mod breakpoints;
mod canvas;
mod editor;
mod jobs;
pub mod keys;
mod lesson_file;
mod overlay;
mod scene;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod views;
mod watch;
mod widgets;
mod workspace;

use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use crossterm::event::{self, Event, MouseEventKind};

pub use keys::View;
pub use lesson_file::LessonFile;
pub use theme::Look;

use crate::construct::Step;
use crate::format::{Origin, ReadOptions, Rejection};
use crate::lesson::Lesson;
use crate::limits::Budget;
use app::App;
use terminal::Terminal;

/// How long a frame waits for work in the background: the first one, and each later one.
const FIRST_PATIENCE: Duration = Duration::from_millis(200);
const PATIENCE: Duration = Duration::from_millis(6);
/// The shortest wait for a key. With a wait of zero, crossterm's `use-dev-tty` does not look.
const GLANCE: Duration = Duration::from_millis(1);

/// Where the interface opens.
pub struct Start {
    pub origin: Origin,
    pub loaded: workspace::Reading,
    pub input: Option<String>,
    pub steps: Option<Vec<Step>>,
    pub stage: Option<usize>,
    pub view: View,
    pub lesson: Option<(LessonFile, Arc<Lesson>)>,
    pub show_gallery: bool,
    pub look: Look,
}

/// Runs until the user quits. Returns the errors of a file that never loaded.
pub fn run(start: Start, options: ReadOptions, budget: &Budget) -> Result<Option<Rejection>> {
    let mut app = App::new(start, options, budget);
    let mut terminal = Terminal::take().context("cannot use the terminal")?;
    let mut patience = FIRST_PATIENCE;
    while !app.done {
        app.tick(Instant::now(), std::mem::replace(&mut patience, PATIENCE));
        terminal.recover_from_stop()?;
        terminal.screen.draw(|frame| app.draw(frame))?;
        let until = Instant::now() + app.rest(Instant::now());
        while event::poll(until.saturating_duration_since(Instant::now()).max(GLANCE))? {
            let (event, was_typing) = (event::read()?, app.is_typing());
            if matches!(&event, Event::Mouse(mouse) if matches!(mouse.kind, MouseEventKind::Moved | MouseEventKind::Drag(_)))
            {
                continue;
            }
            if terminal.handles(&event)? {
                break;
            }
            app.handle(event);
            if !(app.is_typing() && !app.done && event::poll(GLANCE)?) {
                // The keys that follow an answer count on what it starts, which is nearly always quick.
                patience = if was_typing && !app.is_typing() {
                    FIRST_PATIENCE / 4
                } else {
                    PATIENCE
                };
                break;
            }
        }
        if let Some((path, line)) = app.editing.take() {
            terminal
                .lend(|| editor::edit(&path, line))?
                .unwrap_or_else(|error| app.say(format!("{error:#}")));
            patience = FIRST_PATIENCE;
        }
    }
    Ok(app.failure())
}
