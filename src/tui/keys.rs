//! The one table of keys. Dispatch, the footer, the help and the manual all read it.

use crossterm::event::KeyCode::{self, Char};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Machine,
    Construct,
    Run,
    Compare,
    Lesson,
}

impl View {
    pub const ALL: [Self; 5] = [
        Self::Machine,
        Self::Construct,
        Self::Run,
        Self::Compare,
        Self::Lesson,
    ];

    pub fn name(self) -> &'static str {
        ["Machine", "Construct", "Run", "Compare", "Lesson"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Show(View),
    Input,
    Open,
    Steps,
    PreviousStage,
    NextStage,
    Back,
    Forward,
    Play,
    Faster,
    Slower,
    Up,
    Down,
    PageUp,
    PageDown,
    First,
    Last,
    NextPane,
    PreviousPane,
    Filter,
    Enter,
    Escape,
    Edit,
    Write,
    Export,
    Details,
    Zoom,
    Reload,
    Trouble,
    Help,
    Quit,
    Errata,
    Accepting,
    Rejecting,
    Toss,
    ByHand,
    Breakpoint,
    Continue,
    LeftSide,
    Why,
    TapeLeft,
    TapeRight,
    Family,
    Versus,
    Length,
    Contents,
    /// One step of playing.
    Beat,
    /// A click on a stage.
    Stage(usize),
    /// The pointer is used in this pane.
    Pane(usize),
    /// A click on a row of the pane.
    Row(usize),
}

pub struct Binding {
    /// `None` for every view. A view's own binding comes before a general one.
    pub view: Option<View>,
    pub label: &'static str,
    /// For the footer, which leaves the binding out if this is empty.
    pub brief: &'static str,
    pub help: &'static str,
    pub keys: &'static [(KeyCode, Action)],
}

const fn bind(
    view: Option<View>,
    label: &'static str,
    brief: &'static str,
    help: &'static str,
    keys: &'static [(KeyCode, Action)],
) -> Binding {
    Binding {
        view,
        label,
        brief,
        help,
        keys,
    }
}

const MACHINE: Option<View> = Some(View::Machine);
const CONSTRUCT: Option<View> = Some(View::Construct);
const RUN: Option<View> = Some(View::Run);
const COMPARE: Option<View> = Some(View::Compare);
const LESSON: Option<View> = Some(View::Lesson);

const SIDEWAYS: &[(KeyCode, Action)] = &[
    (KeyCode::Right, Action::Forward),
    (KeyCode::Left, Action::Back),
    (Char('l'), Action::Forward),
    (Char('h'), Action::Back),
];
const UP_DOWN: &[(KeyCode, Action)] = &[
    (KeyCode::Down, Action::Down),
    (KeyCode::Up, Action::Up),
    (Char('j'), Action::Down),
    (Char('k'), Action::Up),
];
const PAGES: &[(KeyCode, Action)] = &[
    (KeyCode::PageDown, Action::PageDown),
    (KeyCode::PageUp, Action::PageUp),
];
const ENTER: &[(KeyCode, Action)] = &[(KeyCode::Enter, Action::Enter)];
const PANES: &[(KeyCode, Action)] = &[
    (KeyCode::Tab, Action::NextPane),
    (KeyCode::BackTab, Action::PreviousPane),
];
const PLAY: &[(KeyCode, Action)] = &[(Char(' '), Action::Play)];
const VIEWS: &[(KeyCode, Action)] = &[
    (Char('1'), Action::Show(View::Machine)),
    (Char('2'), Action::Show(View::Construct)),
    (Char('3'), Action::Show(View::Run)),
    (Char('4'), Action::Show(View::Compare)),
    (Char('5'), Action::Show(View::Lesson)),
];

/// The footer shows as many as fit, in this order.
#[rustfmt::skip]
pub static BINDINGS: &[Binding] = &[
    bind(MACHINE, "↑↓", "select", "select a rule, a problem or a test", UP_DOWN),
    bind(MACHINE, "Tab", "pane", "go between the rules and the checks", PANES),
    bind(MACHINE, "Enter", "run it", "open the selected test or problem in Run", ENTER),
    bind(MACHINE, "e", "edit", "edit the file at the selected line", &[(Char('e'), Action::Edit)]),
    bind(MACHINE, "z", "zoom", "give the diagram the whole window", &[(Char('z'), Action::Zoom)]),
    bind(MACHINE, "b", "", "set or clear a breakpoint on the selected rule", &[(Char('b'), Action::Breakpoint)]),
    bind(CONSTRUCT, "←→", "case", "previous and next case; past the last comes the next stage", SIDEWAYS),
    bind(CONSTRUCT, "↑↓", "select", "select a rule, and mark what it came from or became", UP_DOWN),
    bind(CONSTRUCT, "Enter", "trace", "follow the rule back one stage, and at last to its line in the file", ENTER),
    bind(CONSTRUCT, "Tab", "pane", "go between the new rules and the old", PANES),
    bind(CONSTRUCT, "d", "errata", "show how this case differs from the printed paper", &[(Char('d'), Action::Errata)]),
    bind(RUN, "←→", "step", "take back a move; make the selected one", SIDEWAYS),
    bind(RUN, "Space", "play", "play or pause", PLAY),
    bind(RUN, "↑↓", "choose", "choose among the next moves, the paths or the causes", UP_DOWN),
    bind(RUN, "Enter", "follow", "make the move, or go to the selected path or cause", ENTER),
    bind(RUN, "y", "why", "show where the probability that is not accepted went", &[(Char('y'), Action::Why)]),
    bind(RUN, "Tab", "pane", "go between the next moves, the tree of paths and the causes", PANES),
    bind(RUN, "a r", "likeliest", "follow the likeliest accepting or rejecting path", &[(Char('a'), Action::Accepting), (Char('r'), Action::Rejecting)]),
    bind(RUN, "s", "toss", "start again with the next seed for the coin tosses", &[(Char('s'), Action::Toss)]),
    bind(RUN, "m", "by hand", "choose every move yourself: playing waits at each choice", &[(Char('m'), Action::ByHand)]),
    bind(RUN, "b", "break", "set or clear a breakpoint on a state, a rule or a stack height", &[(Char('b'), Action::Breakpoint)]),
    bind(RUN, "c", "continue", "go on to the next breakpoint, or to the end", &[(Char('c'), Action::Continue)]),
    bind(RUN, "v", "left side", "show the previous stage or the given machine on the left", &[(Char('v'), Action::LeftSide)]),
    bind(RUN, "< >", "", "scroll the tape", &[(Char('<'), Action::TapeLeft), (Char('>'), Action::TapeRight)]),
    bind(RUN, "PgUp PgDn", "", "scroll the stacks", PAGES),
    bind(COMPARE, "↑↓", "select", "select an input, a measure of size, or a member of the family", UP_DOWN),
    bind(COMPARE, "Tab", "pane", "go between the table, the sizes and the plot", PANES),
    bind(COMPARE, "Enter", "run it", "open the selected input in Run", ENTER),
    bind(COMPARE, "f", "family", "type the family of inputs to plot, such as a^n b^2n", &[(Char('f'), Action::Family)]),
    bind(COMPARE, "v", "versus", "compare with a second file, or go back to the stages", &[(Char('v'), Action::Versus)]),
    bind(COMPARE, "n", "length", "set the length up to which all inputs are checked", &[(Char('n'), Action::Length)]),
    bind(LESSON, "←→", "screen", "previous and next screen; → first reveals an answer", SIDEWAYS),
    bind(LESSON, "Space", "run it", "play or pause the example's run", PLAY),
    bind(LESSON, "↑↓", "step", "step through the example, or scroll a long text", UP_DOWN),
    bind(LESSON, "Enter", "explore", "open the example in its own view; Esc returns", ENTER),
    bind(LESSON, "c", "contents", "jump to any screen", &[(Char('c'), Action::Contents)]),
    bind(None, "1–5", "", "Machine, Construct, Run, Compare, Lesson", VIEWS),
    bind(None, "[ ]", "stage", "previous and next stage", &[(Char(']'), Action::NextStage), (Char('['), Action::PreviousStage)]),
    bind(None, "i", "input", "type the input word; Enter takes it, Esc leaves it", &[(Char('i'), Action::Input)]),
    bind(None, "o", "open", "open a file or a built-in machine", &[(Char('o'), Action::Open)]),
    bind(None, "t", "steps", "choose the steps", &[(Char('t'), Action::Steps)]),
    bind(None, "z", "zoom", "give the rules, the machine or the pane the whole window", &[(Char('z'), Action::Zoom)]),
    bind(None, "=", "in full", "show the fractions and names in full", &[(Char('='), Action::Details)]),
    bind(None, "/", "filter", "keep only the rules that contain some words", &[(Char('/'), Action::Filter)]),
    bind(None, "e", "edit", "edit the file in $VISUAL or $EDITOR; a built-in machine is copied first", &[(Char('e'), Action::Edit)]),
    bind(None, "w", "write", "write this stage to a file", &[(Char('w'), Action::Write)]),
    bind(None, "x", "export", "export this stage for slides, papers or JFLAP", &[(Char('x'), Action::Export)]),
    bind(None, "←→", "", "step back and forward (also h, l)", SIDEWAYS),
    bind(None, "Space", "play", "play or pause", PLAY),
    bind(None, "+ -", "speed", "play faster or slower", &[(Char('+'), Action::Faster), (Char('-'), Action::Slower)]),
    bind(None, "↑↓", "", "select (also k, j, and the mouse)", UP_DOWN),
    bind(None, "PgUp PgDn", "", "a page up or down", PAGES),
    bind(None, "Home End", "", "first and last (also g, G)", &[(KeyCode::Home, Action::First), (KeyCode::End, Action::Last), (Char('g'), Action::First), (Char('G'), Action::Last)]),
    bind(None, "!", "", "show why the file does not load, or why a step does not apply", &[(Char('!'), Action::Trouble)]),
    bind(None, "R", "", "read the file again, and take up cancelled work", &[(Char('R'), Action::Reload)]),
    bind(None, "Esc", "", "close, cancel long work, clear a filter, undo a trace, or return to the lesson", &[(KeyCode::Esc, Action::Escape)]),
    bind(None, "Ctrl-L", "", "draw the screen afresh", &[]),
    bind(None, "Ctrl-Z", "", "suspend; the shell's fg resumes", &[]),
    bind(None, "?", "", "help", &[(Char('?'), Action::Help)]),
    bind(None, "q", "", "quit (also Ctrl-C)", &[(Char('q'), Action::Quit)]),
];

pub fn in_view(view: View) -> impl Iterator<Item = &'static Binding> {
    BINDINGS
        .iter()
        .filter(move |binding| binding.view.is_none_or(|own| own == view))
}

pub fn action(view: View, key: KeyCode) -> Option<Action> {
    in_view(view)
        .flat_map(|binding| binding.keys)
        .find(|(own, _)| *own == key)
        .map(|(_, action)| *action)
}
