//! The keys of the Construct view, and its help.

use crossterm::event::KeyCode::Char;

use crate::tui::action::Action;
use crate::tui::keys::{Binding, ENTER, PANES, SIDEWAYS, UP_DOWN};

pub const HELP: &str = "Each stage builds a new machine from the one before it. In the bar at the \
    top, M is the given machine; in the text, it is the one that the lemma starts from. ¢ and $ \
    mark the ends of the tape, and a λ-move reads nothing. δ(q, σ, a | p, w) is the probability \
    of going from q to p, reading σ and replacing the top a by w, top first. σ is a symbol, and \
    ξ a symbol or λ. ℓ is the total probability of a row's λ-moves. ◆ marks where the selected \
    rule comes from, or what it became. The table at the foot counts the states n, the stack \
    symbols m, the longest word e that a rule writes, and |Q||Γ^≤e|: the pairs of a state and \
    such a word.";

#[derive(Clone, Copy)]
pub enum ConstructAction {
    Errata,
}

pub const KEYS: &[Binding] = &[
    Binding {
        label: "←→",
        brief: "case",
        help: "previous and next case; past the last comes the next stage",
        keys: SIDEWAYS,
    },
    Binding {
        label: "↑↓",
        brief: "select",
        help: "select a rule, and mark what it came from or became",
        keys: UP_DOWN,
    },
    Binding {
        label: "Enter",
        brief: "trace",
        help: "follow the rule back one stage, and at last to its line in the file",
        keys: ENTER,
    },
    Binding {
        label: "Tab",
        brief: "pane",
        help: "go between the new rules and the old",
        keys: PANES,
    },
    Binding {
        label: "d",
        brief: "errata",
        help: "show how this case differs from the printed paper",
        keys: &[(Char('d'), Action::Own(&ConstructAction::Errata))],
    },
];
