//! The keys that work everywhere. Each view has a table of its own, in its `keys.rs`. Key handling,
//! the footer, the help and the manual are all based on these tables.

use super::action::Action;
use super::view::View;
use crate::tui::event::Key::{self, Char};

pub struct Binding {
    pub label: &'static str,
    /// The short description shown in the footer. If it is empty, the footer omits the binding.
    pub brief: &'static str,
    pub help: &'static str,
    pub keys: &'static [(Key, Action)],
}

impl Binding {
    /// Returns the action of the binding's first key, which a click in the footer performs. Panics
    /// if the binding has no keys, so every binding shown in the footer must have one.
    pub fn main_action(&self) -> Action {
        let (_, action) = self.keys[0];
        action
    }
}

/// Returns a view's own bindings, followed by the general ones.
pub fn with_general(own: &'static [Binding]) -> impl Iterator<Item = &'static Binding> {
    own.iter().chain(GENERAL)
}

pub fn action(own: &'static [Binding], pressed: Key) -> Option<Action> {
    let mut keys = with_general(own).flat_map(|binding| binding.keys);
    let &(_, action) = keys.find(|(key, _)| *key == pressed)?;
    Some(action)
}

pub const SIDEWAYS: &[(Key, Action)] = &[
    (Key::Right, Action::Forward),
    (Key::Left, Action::Back),
    (Char('l'), Action::Forward),
    (Char('h'), Action::Back),
];
pub const UP_DOWN: &[(Key, Action)] = &[
    (Key::Down, Action::Down),
    (Key::Up, Action::Up),
    (Char('j'), Action::Down),
    (Char('k'), Action::Up),
];
pub const PAGES: &[(Key, Action)] = &[
    (Key::PageDown, Action::PageDown),
    (Key::PageUp, Action::PageUp),
];
pub const ENTER: &[(Key, Action)] = &[(Key::Enter, Action::Enter)];
pub const PANES: &[(Key, Action)] = &[
    (Key::Tab, Action::NextPane),
    (Key::BackTab, Action::PreviousPane),
];
pub const PLAY: &[(Key, Action)] = &[(Char(' '), Action::Play)];
const VIEWS: &[(Key, Action)] = &[
    (Char('1'), Action::Show(View::Machine)),
    (Char('2'), Action::Show(View::Construct)),
    (Char('3'), Action::Show(View::Run)),
    (Char('4'), Action::Show(View::Compare)),
    (Char('5'), Action::Show(View::Lesson)),
];

/// The bindings that work in every view. The footer shows as many as fit, in this order.
pub const GENERAL: &[Binding] = &[
    Binding {
        label: "1–5",
        brief: "",
        help: "Machine, Construct, Run, Compare, Lesson",
        keys: VIEWS,
    },
    Binding {
        label: "[ ]",
        brief: "stage",
        help: "previous and next stage",
        keys: &[
            (Char(']'), Action::NextStage),
            (Char('['), Action::PreviousStage),
        ],
    },
    Binding {
        label: "i",
        brief: "input",
        help: "type the input word; Enter takes it, Esc cancels it",
        keys: &[(Char('i'), Action::Input)],
    },
    Binding {
        label: "P",
        brief: "parameters",
        help: "change the parameters of a family of machines",
        keys: &[(Char('P'), Action::Parameters)],
    },
    Binding {
        label: "o",
        brief: "open",
        help: "open a file, a built-in machine or a lesson",
        keys: &[(Char('o'), Action::Open)],
    },
    Binding {
        label: "t",
        brief: "steps",
        help: "choose the steps",
        keys: &[(Char('t'), Action::Steps)],
    },
    Binding {
        label: "T",
        brief: "as needed",
        help: "switch between the whole proof and only the lemmas that this machine needs",
        keys: &[(Char('T'), Action::Route)],
    },
    Binding {
        label: "z",
        brief: "zoom",
        help: "give the rules, the machine or the pane the whole window",
        keys: &[(Char('z'), Action::Zoom)],
    },
    Binding {
        label: ".",
        brief: "names",
        help: "explain each state and cell in sight, down to your own names",
        keys: &[(Char('.'), Action::Names)],
    },
    Binding {
        label: "=",
        brief: "in full",
        help: "show the fractions in full",
        keys: &[(Char('='), Action::Details)],
    },
    Binding {
        label: "/",
        brief: "filter",
        help: "keep only the rules that contain the text that you type",
        keys: &[(Char('/'), Action::Filter)],
    },
    Binding {
        label: "e",
        brief: "edit",
        help: "edit the file in $VISUAL or $EDITOR; a built-in machine is copied first",
        keys: &[(Char('e'), Action::Edit)],
    },
    Binding {
        label: "F",
        brief: "",
        help: "apply the suggested fix to the file, after showing it",
        keys: &[(Char('F'), Action::Fix)],
    },
    Binding {
        label: "S",
        brief: "",
        help: "save the input as a test in the file, after showing it",
        keys: &[(Char('S'), Action::SaveTest)],
    },
    Binding {
        label: "U",
        brief: "",
        help: "undo the last fix or test",
        keys: &[(Char('U'), Action::Undo)],
    },
    Binding {
        label: "w",
        brief: "write",
        help: "write this stage to a file",
        keys: &[(Char('w'), Action::Write)],
    },
    Binding {
        label: "x",
        brief: "export",
        help: "export this stage for slides, papers or JFLAP",
        keys: &[(Char('x'), Action::Export)],
    },
    Binding {
        label: "←→",
        brief: "",
        help: "step back and forward (also h, l)",
        keys: SIDEWAYS,
    },
    Binding {
        label: "Space",
        brief: "play",
        help: "play or pause",
        keys: PLAY,
    },
    Binding {
        label: "+ -",
        brief: "speed",
        help: "play faster or slower",
        keys: &[(Char('+'), Action::Faster), (Char('-'), Action::Slower)],
    },
    Binding {
        label: "↑↓",
        brief: "",
        help: "select (also k, j, and the mouse)",
        keys: UP_DOWN,
    },
    Binding {
        label: "PgUp PgDn",
        brief: "",
        help: "a page up or down",
        keys: PAGES,
    },
    Binding {
        label: "Home End",
        brief: "",
        help: "first and last (also g, G)",
        keys: &[
            (Key::Home, Action::First),
            (Key::End, Action::Last),
            (Char('g'), Action::First),
            (Char('G'), Action::Last),
        ],
    },
    Binding {
        label: "!",
        brief: "",
        help: "show why the file does not load, or why a step does not apply",
        keys: &[(Char('!'), Action::Trouble)],
    },
    Binding {
        label: "R",
        brief: "",
        help: "read the file again, and restart cancelled work",
        keys: &[(Char('R'), Action::Reload)],
    },
    Binding {
        label: "Esc",
        brief: "",
        help: "close, cancel long work, clear a filter, undo a trace, or return to the lesson",
        keys: &[(Key::Esc, Action::Escape)],
    },
    Binding {
        label: "Ctrl-L",
        brief: "",
        help: "draw the screen afresh",
        keys: &[],
    },
    Binding {
        label: "Ctrl-Z",
        brief: "",
        help: "suspend; the shell's fg resumes",
        keys: &[],
    },
    Binding {
        label: "?",
        brief: "",
        help: "help",
        keys: &[(Char('?'), Action::Help)],
    },
    Binding {
        label: "q",
        brief: "",
        help: "quit (also Ctrl-C)",
        keys: &[(Char('q'), Action::Quit)],
    },
];
