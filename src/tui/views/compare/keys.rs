//! The keys of the Compare view, and its help.

use crate::tui::action::Action;
use crate::tui::event::Key::{Char, Esc};
use crate::tui::keys::{Binding, ENTER, PANES, SIDEWAYS, UP_DOWN};

pub const HELP: &str = "Every figure is computed on its own machine, and set against the given \
    one: = equal, ≠ different, ? unsettled, where only bounds are known. A step marked * is \
    not the paper's. If it keeps only p_acc (the probability of accepting), the verdict or the \
    language, just that is compared. The error ε is 1 minus the probability of the verdict.";

#[derive(Clone, Copy)]
pub enum CompareAction {
    Family,
    Versus,
    Length,
}

pub const KEYS: &[Binding] = &[
    Binding {
        label: "↑↓",
        brief: "select",
        help: "select a lemma, an input, a measure of size, or a member of the family",
        keys: UP_DOWN,
    },
    Binding {
        label: "Tab",
        brief: "page",
        help: "go between one word, many inputs, the sizes and the plot",
        keys: PANES,
    },
    Binding {
        label: "Enter",
        brief: "run it",
        help: "open the selected lemma or input in Run; with a second file, run both side by side",
        keys: ENTER,
    },
    Binding {
        label: "←→",
        brief: "step",
        help: "previous and next stage, or step two runs shown side by side",
        keys: SIDEWAYS,
    },
    Binding {
        label: "Esc",
        brief: "back",
        help: "go back from the two machines side by side",
        keys: &[(Esc, Action::Escape)],
    },
    Binding {
        label: "f",
        brief: "family",
        help: "type the family of inputs to plot, such as a^n b^2n",
        keys: &[(Char('f'), Action::Own(&CompareAction::Family))],
    },
    Binding {
        label: "v",
        brief: "versus",
        help: "compare with a second file, or go back to the stages",
        keys: &[(Char('v'), Action::Own(&CompareAction::Versus))],
    },
    Binding {
        label: "n",
        brief: "length",
        help: "set the length up to which all inputs are checked",
        keys: &[(Char('n'), Action::Own(&CompareAction::Length))],
    },
];
