//! The dialogs of the Run view: one sets or clears a breakpoint, and one brings the head to a cell.

use anyhow::{Context, Result};
use indexmap::IndexSet;

use crate::narrate::UserStep;
use crate::tui::action::Action;
use crate::tui::breakpoints::Breakpoint;
use crate::tui::component::Request;
use crate::tui::dialogs::prompt::{Choice, NO_MATCH, Prompt, Reply};
use crate::tui::session::Session;

/// The dialog lists at most this many states, and this many rules. Any other rule can get a
/// breakpoint in the Machine view.
const MOST_OFFERED: usize = 2000;

/// Lists the breakpoints that are set, the states, the rules that can fire
/// next, and then the other rules.
pub fn breakpoint(session: &Session, next: &[UserStep]) -> Request {
    let machine = session.scene().machine();
    let set = session.breakpoints.all();
    let mut offered: IndexSet<Breakpoint> = set.iter().cloned().collect();
    for state in machine.all_states().take(MOST_OFFERED) {
        if session.scene().narrator().helper(state).is_none() {
            offered.insert(Breakpoint::state(machine, state));
        }
    }
    let next_rules = next.iter().filter_map(UserStep::first_rule);
    let all_rules = machine.all_rules().map(|(id, _)| id);
    for id in next_rules.chain(all_rules).take(MOST_OFFERED) {
        offered.insert(Breakpoint::rule(machine, id));
    }
    let choices = offered.into_iter().map(|breakpoint| {
        let detail = if set.contains(&breakpoint) {
            "● set"
        } else {
            ""
        };
        Choice::new(breakpoint.to_string(), detail, breakpoint)
    });
    let hint = "Choose a state or a rule, or type a number for a stack height.";
    let prompt = Prompt::list("Set or clear a breakpoint", hint, choices.collect(), toggle);
    prompt.open()
}

fn toggle(reply: Reply<Breakpoint>, session: &mut Session) -> Result<Option<Request>> {
    let breakpoint = match reply.typed.trim().parse() {
        Ok(height) => Breakpoint::Height(height),
        Err(_) => reply.chosen.context(NO_MATCH)?.clone(),
    };
    Ok(Some(Request::Say(session.breakpoints.toggle(breakpoint))))
}

pub fn position(session: &Session) -> Request {
    let end = session.scene().word.len() + 1;
    let hint = format!("0 is the start, 1 the first letter, and {end} the end of the word.");
    let prompt = Prompt::text("Bring the head to a cell", hint, "", move |typed, _| {
        let cell = typed.trim().parse().ok().filter(|&cell| cell <= end);
        let cell = cell.with_context(|| format!("a cell is a number from 0 to {end}"))?;
        Ok(Some(Request::Act(Action::Cell(cell))))
    });
    prompt.open()
}
