//! The back end for a terminal: the main loop, and the only code that knows crossterm.

mod editor;
mod events;
mod screen;

use std::time::Duration;

use anyhow::{Context, Result};
use crossterm::event;

use super::app::App;
use super::start::Start;
use crate::format::{ReadOptions, Rejection};
use crate::limits::Budget;
use crate::platform::clock::Instant;
use events::Keyboard;
use screen::Terminal;

/// How long a frame waits for background work before it is drawn without the result.
const PATIENCE: Duration = Duration::from_millis(6);
/// Replaces `PATIENCE` for the first frame, and for the first frame after the editor closes.
const FIRST_PATIENCE: Duration = Duration::from_millis(200);
/// Replaces `PATIENCE` for the frame after a text prompt closes. Submitting the text may start
/// background work, which is nearly always quick, and keys that the user has typed ahead may need
/// its result.
const PATIENCE_AFTER_TYPING: Duration = Duration::from_millis(50);
/// The shortest wait for an event. With a timeout of zero, crossterm's `use-dev-tty` backend does
/// not check for input at all.
const GLANCE: Duration = Duration::from_millis(1);

/// Runs the interface until the user quits. Returns the file's errors if no version of it loaded.
pub fn run(start: Start, options: ReadOptions, budget: &Budget) -> Result<Option<Rejection>> {
    let mut app = App::new(start, options, budget);
    let mut terminal = Terminal::take().context("cannot use the terminal")?;
    let mut keyboard = Keyboard::default();
    let mut patience = FIRST_PATIENCE;
    while !app.done {
        app.tick(Instant::now(), patience);
        terminal.recover_from_stop()?;
        terminal.screen.draw(|frame| app.draw_frame(frame))?;
        patience = handle_events(&mut app, &mut terminal, &mut keyboard)?;
        if let Some(place) = app.editing.take() {
            if let Err(error) = terminal.lend(|| editor::edit(&place))? {
                app.say(format!("{error:#}"));
            }
            // The editor has received the releases of the keys that were held.
            keyboard = Keyboard::default();
            patience = FIRST_PATIENCE;
        }
    }
    Ok(app.failure())
}

/// Handles events until the next frame is due. Returns how long that frame may wait for background
/// work.
fn handle_events(
    app: &mut App,
    terminal: &mut Terminal,
    keyboard: &mut Keyboard,
) -> Result<Duration> {
    let until = Instant::now() + app.timeout(Instant::now());
    while event::poll(until.saturating_duration_since(Instant::now()).max(GLANCE))? {
        let event = match event::read()? {
            event::Event::Resize(..) => break,
            other => events::translate(other, keyboard),
        };
        // An event that means nothing here, such as a move of the pointer, needs no new frame.
        let Some(event) = event else {
            continue;
        };
        if terminal.handles(&event)? {
            break;
        }
        let was_typing = app.is_typing();
        app.handle(event);
        if was_typing && !app.is_typing() {
            return Ok(PATIENCE_AFTER_TYPING);
        }
        let more_is_typed = app.is_typing() && !app.done && event::poll(GLANCE)?;
        if !more_is_typed {
            break;
        }
    }
    Ok(PATIENCE)
}
