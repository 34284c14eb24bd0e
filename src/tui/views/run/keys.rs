//! The keys of the Run view, and its help.

use crate::tui::action::Action;
use crate::tui::event::Key::Char;
use crate::tui::keys::{Binding, ENTER, PAGES, PANES, PLAY, SIDEWAYS, UP_DOWN};

pub const HELP: &str = "Without endmarkers the input may end anywhere, so under each cell stands \
    what this run says there, and the exact probability of accepting; [?] means that a λ-move comes first. \
    The stack has its top uppermost: + was just pushed, and − popped. Past the given machine \
    there are two: the right one runs, and the left shows the configuration that it stands for. \
    Each cell has its height, cells of one colour correspond, and a held cell is kept in the right \
    machine's state. In the tree, +3 stands for three more steps with no choice.";

#[derive(Clone, Copy)]
pub enum RunAction {
    Tally,
    Position,
    NextStage,
    PreviousStage,
    Why,
    Accepting,
    Rejecting,
    Toss,
    ByHand,
    Breakpoint,
    Continue,
    LeftSide,
    TapeLeft,
    TapeRight,
}

pub const KEYS: &[Binding] = &[
    Binding {
        label: "←→",
        brief: "step",
        help: "take back a move; toss the coin, or make the selected move",
        keys: SIDEWAYS,
    },
    Binding {
        label: "Space",
        brief: "play",
        help: "play or pause; after the end, run again with new tosses",
        keys: PLAY,
    },
    Binding {
        label: "n",
        brief: "tally",
        help: "tally many seeded runs beside the exact value; again for new seeds; Esc closes it",
        keys: &[(Char('n'), Action::Own(&RunAction::Tally))],
    },
    Binding {
        label: "Tab",
        brief: "tree",
        help: "go between the next moves, the tree of paths, the causes and the run at every stage",
        keys: PANES,
    },
    Binding {
        label: "↑↓",
        brief: "choose",
        help: "choose among the next moves, the paths or the causes",
        keys: UP_DOWN,
    },
    Binding {
        label: "Enter",
        brief: "follow",
        help: "make the move, go to the selected path or cause, or expand the tree where it is cut \
               off",
        keys: ENTER,
    },
    Binding {
        label: "y",
        brief: "why",
        help: "show where the paths that do not accept end, and the rules of those that do",
        keys: &[(Char('y'), Action::Own(&RunAction::Why))],
    },
    Binding {
        label: "[ ]",
        brief: "stage",
        help: "previous and next stage that can run, with the same computation",
        keys: &[
            (Char(']'), Action::Own(&RunAction::NextStage)),
            (Char('['), Action::Own(&RunAction::PreviousStage)),
        ],
    },
    Binding {
        label: "p",
        brief: "position",
        help: "bring the head to a cell by its number; a click on the tape does so too",
        keys: &[(Char('p'), Action::Own(&RunAction::Position))],
    },
    Binding {
        label: "a r",
        brief: "likeliest",
        help: "follow the likeliest accepting or rejecting path",
        keys: &[
            (Char('a'), Action::Own(&RunAction::Accepting)),
            (Char('r'), Action::Own(&RunAction::Rejecting)),
        ],
    },
    Binding {
        label: "s",
        brief: "new seed",
        help: "start again with the next seed for the coin tosses",
        keys: &[(Char('s'), Action::Own(&RunAction::Toss))],
    },
    Binding {
        label: "m",
        brief: "by hand",
        help: "choose every move yourself: playing waits at each choice; s ends this mode",
        keys: &[(Char('m'), Action::Own(&RunAction::ByHand))],
    },
    Binding {
        label: "b",
        brief: "break",
        help: "set or clear a breakpoint on a state, a rule or a stack height",
        keys: &[(Char('b'), Action::Own(&RunAction::Breakpoint))],
    },
    Binding {
        label: "c",
        brief: "continue",
        help: "go on to the next breakpoint, or to the end",
        keys: &[(Char('c'), Action::Own(&RunAction::Continue))],
    },
    Binding {
        label: "v",
        brief: "left side",
        help: "show the previous stage on the left, or the given machine again",
        keys: &[(Char('v'), Action::Own(&RunAction::LeftSide))],
    },
    Binding {
        label: "< >",
        brief: "",
        help: "scroll the tape",
        keys: &[
            (Char('<'), Action::Own(&RunAction::TapeLeft)),
            (Char('>'), Action::Own(&RunAction::TapeRight)),
        ],
    },
    Binding {
        label: "PgUp PgDn",
        brief: "",
        help: "scroll the stacks, or the list",
        keys: PAGES,
    },
];
