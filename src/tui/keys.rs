//! The one table of keys. A key stands for the same action in every view, and the footer, the list
//! of actions and the manual all read it from here.

use super::action::Action::{self, *};
use super::event::Key;
use crate::place::View;

/// The names of one or more keys, their actions in the same order, and the manual's words for them.
pub type Binding = (&'static str, &'static [Action], &'static str);

const VIEWS: &[Action] = &[
    Show(View::Machine),
    Show(View::Construct),
    Show(View::Run),
    Show(View::Compare),
    Show(View::Lesson),
];

pub const KEYS: &[Binding] = &[
    ("?", &[ListActions], "list what can be done just now"),
    ("1 2 3 4 5", VIEWS, "go to a view"),
    ("← →", &[Back, Forward], "step back and forward"),
    ("↑ ↓", &[Up, Down], "select"),
    ("PgUp PgDn", &[PageUp, PageDown], "go a page up or down"),
    ("Home End", &[First, Last], "go to the first or last"),
    ("Enter", &[Enter], "follow what is selected"),
    ("Tab", &[NextPane], "go to the next pane"),
    ("Shift-Tab", &[PreviousPane], "go to the previous pane"),
    ("Esc", &[Escape], "close, cancel long work, or go back"),
    ("Space", &[Play], "play or pause"),
    ("+ -", &[Faster, Slower], "play faster or slower"),
    ("[ ]", &[PreviousStage, NextStage], "change the stage"),
    ("i", &[Input], "type the input word"),
    ("t", &[Steps], "choose the steps"),
    (
        "T",
        &[Route],
        "switch between the whole proof and as-needed",
    ),
    ("P", &[Parameters], "change the parameters of a family"),
    ("o", &[Open], "open a machine, a grammar or a lesson"),
    ("e", &[Edit], "edit the file at the selected line"),
    ("w", &[Export], "write this stage to a file, in any format"),
    ("/", &[Search], "search the rules, or a lesson's screens"),
    ("z", &[Zoom], "give one pane the whole window"),
    ("=", &[Details], "show the fractions in full"),
    (".", &[Names], "explain each state and cell in sight"),
    ("!", &[Trouble], "show why a file or a step is refused"),
    ("R", &[Reload], "read the files again, and restart work"),
    ("F", &[Fix], "apply the suggested fix, after showing it"),
    ("S", &[SaveTest], "save the input as a test in the file"),
    ("U", &[Undo], "undo the last fix or test"),
    ("b", &[Breakpoint], "set or clear a breakpoint"),
    ("c", &[Continue], "continue to a breakpoint, or to the end"),
    (
        "a r",
        &[Accepting, Rejecting],
        "accepting or rejecting path",
    ),
    ("s", &[NewSeed], "start the run again with the next seed"),
    ("m", &[ByHand], "choose every move by hand"),
    ("y", &[Why], "show why the input is accepted or not"),
    ("n", &[NextPart], "show the next term, row or page"),
    (
        "u",
        &[OnlyFiring],
        "list only the rules that the input uses",
    ),
    ("d", &[Errata], "show how a case differs from the paper"),
    ("p", &[Practice], "practise on this stage"),
    ("v", &[Versus], "compare with a second file"),
    ("f", &[Family], "type the family of inputs to plot"),
    ("q", &[Quit], "quit, as Ctrl-C does"),
];

/// The letters that stand for other keys, as in vi.
const ALIASES: [(char, Key); 6] = [
    ('h', Key::Left),
    ('j', Key::Down),
    ('k', Key::Up),
    ('l', Key::Right),
    ('g', Key::Home),
    ('G', Key::End),
];

/// Returns the name of each key of a binding, with its action.
fn pairs(&(names, actions, _): &Binding) -> impl Iterator<Item = (&'static str, Action)> + use<> {
    names.split(' ').zip(actions.iter().copied())
}

pub fn all() -> impl Iterator<Item = (&'static str, Action)> {
    KEYS.iter().flat_map(pairs)
}

pub fn action(pressed: Key) -> Option<Action> {
    let alias = ALIASES.iter().find(|(own, _)| Key::Char(*own) == pressed);
    let name = alias.map_or(pressed, |&(_, key)| key).to_string();
    all().find_map(|(own, action)| (own == name).then_some(action))
}

/// Returns the name of the action's key, which is empty if it has none.
pub fn name(action: Action) -> &'static str {
    let found = all().find(|&(_, own)| own == action);
    found.map_or("", |(name, _)| name)
}

/// Returns the action's key together with its partner, as ← is to →.
pub fn with_partner(action: Action) -> impl Iterator<Item = (&'static str, Action)> {
    let own = KEYS.iter().filter(move |(_, own, _)| own.contains(&action));
    own.flat_map(pairs)
}
