//! The keys of the Lesson view, and its help.

use crate::tui::action::Action;
use crate::tui::event::Key::Char;
use crate::tui::keys::{Binding, ENTER, PLAY, SIDEWAYS, UP_DOWN};

pub const HELP: &str = "Figures in colour are computed from the example as the screen is drawn. \
    Where a question takes an answer, type it and press Enter. Letters and digits then go into the \
    answer, until Esc gives them back their usual meanings. End lists your answers.";

#[derive(Clone, Copy)]
pub enum LessonAction {
    Contents,
    NextPart,
}

pub const KEYS: &[Binding] = &[
    Binding {
        label: "←→",
        brief: "screen",
        help: "previous and next screen; → first reveals an answer",
        keys: SIDEWAYS,
    },
    Binding {
        label: "Space",
        brief: "run it",
        help: "play or pause the example; after the end, play it with new tosses",
        keys: PLAY,
    },
    Binding {
        label: "↑↓",
        brief: "step",
        help: "step through the example, or scroll a long text",
        keys: UP_DOWN,
    },
    Binding {
        label: "n",
        brief: "",
        help: "in a case: the next term of the sum, or the next row of the matrix",
        keys: &[(Char('n'), Action::Own(&LessonAction::NextPart))],
    },
    Binding {
        label: "Enter",
        brief: "explore",
        help: "open the example in its own view; Esc returns",
        keys: ENTER,
    },
    Binding {
        label: "c",
        brief: "contents",
        help: "jump to any screen",
        keys: &[(Char('c'), Action::Own(&LessonAction::Contents))],
    },
];
