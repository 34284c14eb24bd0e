//! The keys of the Construct view, and its help.

use crate::tui::action::Action;
use crate::tui::event::Key::Char;
use crate::tui::keys::{Binding, ENTER, PANES, SIDEWAYS, UP_DOWN};

pub const HELP: &str = "Each stage builds a new machine from the one before it, which the text \
    calls M. A stage opens on why it is needed, and then has a screen for each kind of rule that \
    it makes. The picture is the selected rule: the old moves above become the new one beneath. \
    A state stands above its stack, top first; cells between ┊ are held in the state, and ● yes \
    or ○ no is its answer if the input ends. ¢ and $ mark the ends of the tape, and a λ-move \
    reads nothing. In the list, A +3 is A and three more. In a formula, δ(q, σ, a | p, w) is the \
    probability of going from q to p, reading σ and replacing the top a by w; ξ is a symbol or \
    λ.";

#[derive(Clone, Copy)]
pub enum ConstructAction {
    Practice,
    Toss,
    Errata,
    NextPart,
    OnlyUsable,
    Fold,
    Sizes,
}

pub const KEYS: &[Binding] = &[
    Binding {
        label: "←→",
        brief: "case",
        help: "previous and next case that makes a rule; past the last comes the next stage",
        keys: SIDEWAYS,
    },
    Binding {
        label: "r",
        brief: "draw a set",
        help: "in Lemma 5.3: watch a random point on the bars choose a set; Space animates it",
        keys: &[(Char('r'), Action::Own(&ConstructAction::Toss))],
    },
    Binding {
        label: "↑↓",
        brief: "select",
        help: "select a rule, or a draw of a set, for the picture",
        keys: UP_DOWN,
    },
    Binding {
        label: "p",
        brief: "practice",
        help: "answer questions made from this stage's own rules; Esc leaves",
        keys: &[(Char('p'), Action::Own(&ConstructAction::Practice))],
    },
    Binding {
        label: "n",
        brief: "next",
        help: "the next term of a sum, row of a matrix, or page of derived rules",
        keys: &[(Char('n'), Action::Own(&ConstructAction::NextPart))],
    },
    Binding {
        label: "Enter",
        brief: "trace",
        help: "follow the rule back one stage, and at last to its line in the file",
        keys: ENTER,
    },
    Binding {
        label: "u",
        brief: "used",
        help: "list only the rules that the input can use, or all again",
        keys: &[(Char('u'), Action::Own(&ConstructAction::OnlyUsable))],
    },
    Binding {
        label: "Tab",
        brief: "more",
        help: "the old rules with the rules derived from each (in Lemma 5.3, K on a whole stack); \
               then the list of all cases",
        keys: PANES,
    },
    Binding {
        label: "d",
        brief: "errata",
        help: "show how this case differs from the printed paper",
        keys: &[(Char('d'), Action::Own(&ConstructAction::Errata))],
    },
    Binding {
        label: "f",
        brief: "fold",
        help: "give each rule its own line, or merge similar rules again",
        keys: &[(Char('f'), Action::Own(&ConstructAction::Fold))],
    },
    Binding {
        label: "s",
        brief: "sizes",
        help: "show the sizes before and after, and what the lemma allows",
        keys: &[(Char('s'), Action::Own(&ConstructAction::Sizes))],
    },
];
