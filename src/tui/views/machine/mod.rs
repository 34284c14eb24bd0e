//! The Machine view, which shows a machine's diagram, rules, sizes and normal forms, and the checks
//! of its file.

mod checks;

mod listing;
mod rule_list;
mod summary;
mod suspects;
#[cfg(test)]
mod tests;
mod view;
mod words;

use crate::tui::action::Action::*;
use crate::tui::action::Entry;
use crate::tui::component::{Pace, Profile, Topic};

const HELP: &str = "A rule reads: in state `from`, reading `read` with `top` on the stack, go \
    to `to`, with probability p. On an arrow the top is left out where it makes no difference. ▷ \
    is the start, a double border accepts, and ✗ rejects. A suspect is a line that wrong words use \
    and right ones do not, or one whose change would put them right.";

const ACTIONS: &[Entry] = &[
    Entry(Down, "select", "Select the next rule or check"),
    Entry(NextPane, "checks", "Switch between rules and checks"),
    Entry(Enter, "show why", "Run the check, or trace the rule"),
    Entry(Fix, "fix", "Fix the file as suggested"),
    Entry(SetLanguage, "", "Set the language to check against"),
    Entry(ChooseAcceptance, "", "Accept by final state or empty stack"),
    Entry(ScrollOn, "scroll", "Scroll the diagram on"),
    Entry(Zoom, "zoom", "Zoom the diagram"),
    Entry(Search, "search", "Search the rules"),
    Entry(Breakpoint, "", "Set or clear a breakpoint here"),
    Entry(ScrollBack, "", "Scroll the diagram back"),
    Entry(Forward, "", "Go to the next whole machine"),
    Entry(Play, "", "Play through the stages"),
];

pub const PROFILE: Profile = Profile {
    help: HELP,
    actions: ACTIONS,
    topic: Topic::File,
    pace: Pace::Screens,
    open: || Box::<view::MachineView>::default(),
};
