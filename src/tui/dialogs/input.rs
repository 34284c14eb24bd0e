//! Asks for the input word.

use super::prompt::Prompt;
use crate::machine::name::listing;
use crate::machine::word;
use crate::tui::component::Request;
use crate::tui::session::Session;

const MOST_SYMBOLS: usize = 12;

pub fn open(session: &Session) -> Request {
    let scene = session.scene();
    let alphabet = &scene.given().input;
    let hint = format!(
        "The symbols are {}. ^ repeats, as in x^10 or (xy)^3. Empty is the empty word.",
        listing(alphabet, MOST_SYMBOLS)
    );
    let proposal = match &session.input {
        Some(typed) => typed.clone(),
        None => word::spell(alphabet, &scene.word),
    };
    let prompt = Prompt::text("Input word", hint, &proposal, |typed, session| {
        session.set_input(typed)?;
        Ok(session.input_warning().map(Request::Say))
    });
    prompt.open()
}
