//! Messages for unavailable keys: keys that the help lists for every view, but that have nothing to
//! act on in the current one.

use crate::tui::action::Action;

/// Returns the message for an unavailable key in a view of the open machine.
pub fn on_machine(action: Action) -> Option<&'static str> {
    match action {
        Action::Filter => Some("This screen has no list of rules to filter. 1 shows one."),
        Action::Zoom => Some("This screen has nothing to enlarge."),
        _ => None,
    }
}

/// Returns the message for an unavailable key in a view that is not about the open machine.
pub fn elsewhere(action: Action) -> Option<&'static str> {
    match action {
        Action::Play => Some("This screen has no run to play."),
        Action::Trouble => Some("Nothing is wrong here."),
        Action::Reload => Some("The files are being read again."),
        Action::Filter
        | Action::Zoom
        | Action::Details
        | Action::Names
        | Action::Input
        | Action::Parameters
        | Action::Steps
        | Action::Route
        | Action::Fix
        | Action::SaveTest
        | Action::Undo
        | Action::Write
        | Action::Export
        | Action::PreviousStage
        | Action::NextStage => Some("That key works on a machine, in the views 1 to 4."),
        _ => None,
    }
}
