//! Asks which steps (transformations) to apply to the given machine.

use anyhow::Result;

use super::prompt::{Choice, Prompt, Reply, up_to_last_comma};
use crate::construct::{Step, parse_steps, steps_text};
use crate::machine::formatting::pad;
use crate::tui::component::Request;
use crate::tui::session::Session;

/// The width of the column that says what a step does.
const ABOUT: usize = 37;

pub fn open(session: &Session) -> Request {
    let hint = format!(
        "Now: {}. For several, put commas between names or numbers. Steps marked * \
         are not in the paper. The last column says what a step keeps; acc and rej are the probabilities \
         of accepting and rejecting.",
        steps_text(&session.chosen_steps())
    );
    let mut choices = Vec::new();
    for step in Step::all() {
        let lemma = step.lemma();
        let whose = lemma.number.unwrap_or("*");
        let detail = format!("{whose:4} {} {}", pad(lemma.about, ABOUT), lemma.keeps);
        choices.push(Choice::new(lemma.name, detail, step));
    }
    let prompt = Prompt::list("Steps", hint, choices, choose);
    prompt.taking_several().open()
}

fn choose(reply: Reply<Step>, session: &mut Session) -> Result<Option<Request>> {
    let steps = match (parse_steps(reply.typed), reply.chosen) {
        // If the text does not parse, treat its last item as unfinished and use the selected step.
        (Err(_), Some(step)) => parse_steps(&format!("{}{step}", up_to_last_comma(reply.typed)))?,
        (typed, _) => typed?,
    };
    session.choose_steps(steps);
    Ok(Some(Request::Reenter))
}
