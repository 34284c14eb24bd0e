//! The keys of the Machine view, and its help.

use crate::tui::action::Action;
use crate::tui::event::Key::{Char, Left, Right};
use crate::tui::keys::{Binding, ENTER, PANES, UP_DOWN};
use crate::tui::widgets::diagram::Pan;

pub const HELP: &str = "A rule reads: in state `from`, reading `read` with `top` on the stack, go \
    to `to`, with probability p. On an arrow the top is left out where it makes no difference. ▷ \
    is the start, a double border accepts, and ✗ rejects. A suspect is a line that wrong words use \
    and right ones do not, or one whose change would put them right.";

#[derive(Clone, Copy)]
pub enum MachineAction {
    Breakpoint,
    Pan(Pan),
}

pub const KEYS: &[Binding] = &[
    Binding {
        label: "↑↓",
        brief: "select",
        help: "select a rule or transition, a problem, a test or a wrong word",
        keys: UP_DOWN,
    },
    Binding {
        label: "F",
        brief: "fix",
        help: "apply the fix for the selected problem or suspect, or else for the first suspect",
        keys: &[(Char('F'), Action::Fix)],
    },
    Binding {
        label: "←→",
        brief: "pan",
        help: "pan the diagram, and from its edge go on to the next rows",
        keys: &[
            (Right, Action::Own(&MachineAction::Pan(Pan::On))),
            (Left, Action::Own(&MachineAction::Pan(Pan::Back))),
            (Char('l'), Action::Own(&MachineAction::Pan(Pan::On))),
            (Char('h'), Action::Own(&MachineAction::Pan(Pan::Back))),
        ],
    },
    Binding {
        label: "J K",
        brief: "",
        help: "pan the diagram down or up",
        keys: &[
            (Char('J'), Action::Own(&MachineAction::Pan(Pan::Down))),
            (Char('K'), Action::Own(&MachineAction::Pan(Pan::Up))),
        ],
    },
    Binding {
        label: "Tab",
        brief: "pane",
        help: "go between the rules and the checks",
        keys: PANES,
    },
    Binding {
        label: "Enter",
        brief: "run it",
        help: "open the selected test, wrong word or problem in Run, or a built rule in Construct",
        keys: ENTER,
    },
    Binding {
        label: "e",
        brief: "edit",
        help: "edit the file at the selected line",
        keys: &[(Char('e'), Action::Edit)],
    },
    Binding {
        label: "z",
        brief: "zoom",
        help: "give the diagram the whole window",
        keys: &[(Char('z'), Action::Zoom)],
    },
    Binding {
        label: "b",
        brief: "",
        help: "set or clear a breakpoint on the selected rule",
        keys: &[(Char('b'), Action::Own(&MachineAction::Breakpoint))],
    },
];
