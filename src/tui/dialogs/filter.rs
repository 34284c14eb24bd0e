//! Asks for the words that a listed rule must contain. The list is updated as the user types.

use super::prompt::Prompt;
use crate::tui::component::Request;
use crate::tui::session::Session;

pub fn open(session: &Session) -> Request {
    let hint = "A rule stays if every word occurs in it. Type lambda for λ.";
    let prompt = Prompt::text(
        "Filter the rules",
        hint,
        &session.filter,
        |typed, session| {
            session.filter = typed.trim().into();
            Ok(None)
        },
    );
    prompt
        .with_preview(|typed, session| session.filter = typed.into())
        .open()
}
