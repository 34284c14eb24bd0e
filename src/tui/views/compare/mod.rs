//! The Compare view, which compares the stages with the given machine, or the open file with a
//! second file.

mod both;
mod error_probability;
mod evidence;
mod inputs;

mod moves;
mod page;
mod pages;
mod second_file;
mod state;
#[cfg(test)]
mod tests;
mod view;

use crate::tui::action::Action::*;
use crate::tui::action::Entry;
use crate::tui::component::{Pace, Profile, Topic};
use page::Page;

const HELP: &str = "Every figure is computed on its own machine, and set against the given \
    one: = equal, ≠ different, ? unsettled, where only bounds are known. A step marked * is \
    not the paper's. If it keeps only p_acc (the probability of accepting), the verdict or the \
    language, just that is compared. The error ε is 1 minus the probability of the verdict.";

const ACTIONS: &[Entry] = &[
    Entry(Down, "select", "Select the next row"),
    Entry(NextPane, "page", "Go to the next page"),
    Entry(Enter, "run it", "Run what is selected"),
    Entry(Versus, "versus", "Compare with a second file, or stop"),
    Entry(Family, "family", "Choose the family of inputs to plot"),
    Entry(Forward, "step", "Step to the next stage or move"),
    Entry(Play, "play", "Play or pause"),
    Entry(Length, "", "Set the length of checked inputs"),
    Entry(
        Pane(Page::Inputs as usize),
        "",
        "Show a table of many inputs",
    ),
    Entry(
        Pane(Page::Sizes as usize),
        "",
        "Show the sizes of all stages",
    ),
    Entry(
        Pane(Page::Plot as usize),
        "",
        "Plot the probability of accepting",
    ),
];

pub const PROFILE: Profile = Profile {
    help: HELP,
    actions: ACTIONS,
    topic: Topic::Machine,
    pace: Pace::Screens,
    open: || Box::<state::CompareView>::default(),
};
