//! The dialog that asks which tape cell to bring the head to.

use anyhow::{Context, Result};

use crate::tui::action::Action;
use crate::tui::component::Request;
use crate::tui::dialogs::prompt::Prompt;
use crate::tui::session::Session;

pub fn ask(session: &Session) -> Request {
    let end = end_of_word(session);
    let hint = format!("0 is the start, 1 the first letter, and {end} the end of the word.");
    Prompt::text("Bring the head to a cell", hint, "", go).open()
}

fn end_of_word(session: &Session) -> usize {
    session.scene().word.len() + 1
}

fn go(typed: &str, session: &mut Session) -> Result<Option<Request>> {
    let end = end_of_word(session);
    let cell = typed.trim().parse().ok().filter(|&cell| cell <= end);
    let cell = cell.with_context(|| format!("a cell is a number from 0 to {end}"))?;
    Ok(Some(Request::Act(Action::Cell(cell))))
}
