//! Asks for the input word.

use super::prompt::Prompt;
use crate::machine::formatting::listing;
use crate::machine::word;
use crate::tui::component::Request;
use crate::tui::session::Session;

const MOST_SYMBOLS: usize = 12;

pub fn open(session: &Session) -> Request {
    let scene = session.scene();
    let alphabet = &scene.given().input;
    let mut hint = format!("The symbols are {}. ", listing(alphabet, MOST_SYMBOLS));
    if let Some(example) = word::group_example(alphabet, "3") {
        hint += &format!("^ repeats, as in {example}. ");
    }
    hint += "Empty is the empty word.";
    let proposal = match &session.input {
        Some(typed) => typed.clone(),
        None => word::spell(alphabet, &scene.word),
    };
    let prompt = Prompt::text("Input word", hint, &proposal, |typed, session| {
        session.set_input(typed)?;
        Ok(None)
    });
    prompt.open()
}
