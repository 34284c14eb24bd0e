//! The Run view, which steps through one path of a machine on the input.

mod all_paths;

mod causes;
mod details;
mod headline;

mod moves;
mod paths;
mod prompts;
#[cfg(test)]
mod tests;
mod tree;
mod view;

use crate::tui::action::Action::*;
use crate::tui::action::Entry;
use crate::tui::component::{Pace, Profile, Topic};

const HELP: &str = "Without endmarkers the input may end anywhere, so under each cell stands \
    what this run says there, and the exact probability of accepting; [?] means that a λ-move comes first. \
    The stack has its top uppermost: + was just pushed, and − popped. Past the given machine \
    there are two: the right one runs, and the left shows the configuration that it stands for. \
    Each cell has its height, cells of one colour correspond, and a held cell is kept in the right \
    machine's state. In the tree, +3 stands for three more steps with no choice.";

const ACTIONS: &[Entry] = &[
    Entry(Forward, "step", "Make a move, or toss the coin"),
    Entry(Play, "play", "Play or pause"),
    Entry(NextPane, "tree", "Go to the next pane"),
    Entry(Down, "choose", "Choose another move or path"),
    Entry(Enter, "follow", "Follow the selected move or path"),
    Entry(Why, "why", "Why is the input accepted or not?"),
    Entry(Continue, "continue", "Continue to a breakpoint or the end"),
    Entry(
        Accepting,
        "likeliest",
        "Follow the likeliest accepting path",
    ),
    Entry(Rejecting, "", "Follow the likeliest rejecting path"),
    Entry(Tally, "tally", "Tally many random runs"),
    Entry(NewSeed, "new seed", "Start again with new coin tosses"),
    Entry(ByHand, "by hand", "Choose every move by hand"),
    Entry(Breakpoint, "break", "Set or clear a breakpoint"),
    Entry(
        Pane(view::Pane::Tree as usize),
        "",
        "Show the tree of all paths",
    ),
    Entry(
        Pane(view::Pane::Stages as usize),
        "",
        "Show this run at every stage",
    ),
    Entry(Position, "", "Bring the head to a cell"),
    Entry(LeftSide, "", "Switch the machine on the left"),
    Entry(ScrollOn, "", "Scroll the tape to the right"),
    Entry(ScrollBack, "", "Scroll the tape to the left"),
    Entry(Zoom, "zoom", "Zoom the running machine"),
];

pub const PROFILE: Profile = Profile {
    help: HELP,
    actions: ACTIONS,
    topic: Topic::Machine,
    pace: Pace::Moves,
    open: || Box::<view::RunView>::default(),
};
