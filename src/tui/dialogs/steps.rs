//! Asks for the steps of the chain.

use anyhow::Result;

use super::prompt::{Choice, Prompt, Reply, up_to_last_comma};
use crate::construct::{Step, parse_steps, steps_text};
use crate::tui::component::Request;
use crate::tui::session::Session;

pub fn open(session: &Session) -> Request {
    let hint = format!(
        "Now: {}. For several, put commas between names or numbers.",
        steps_text(&session.chosen_steps())
    );
    let mut choices = Vec::new();
    for step in Step::all() {
        let lemma = step.lemma();
        choices.push(Choice {
            label: lemma.name.into(),
            detail: format!("{:4} {}", lemma.number.unwrap_or_default(), lemma.about),
            value: step,
        });
    }
    let prompt = Prompt::list("Steps", hint, choices, choose);
    prompt.typing().taking_several().open()
}

fn choose(reply: Reply<Step>, session: &mut Session) -> Result<Option<Request>> {
    let steps = match (parse_steps(reply.typed), reply.chosen) {
        // The last item is unfinished, so the selected step completes it.
        (Err(_), Some(step)) => parse_steps(&format!("{}{step}", up_to_last_comma(reply.typed)))?,
        (typed, _) => typed?,
    };
    session.choose_steps(steps);
    Ok(Some(Request::Reenter))
}
