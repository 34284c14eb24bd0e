//! The actions into which keys, clicks and the list of actions are translated.

use super::event::Key;
use crate::place::View;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    // In every view.
    Show(View),
    ListActions,
    Explain,
    Open,
    Edit,
    Reload,
    Trouble,
    Escape,
    Faster,
    Slower,
    Quit,

    // In every view of the machine.
    Input,
    Parameters,
    Steps,
    /// Switch between the whole proof and `as-needed`.
    Route,
    PreviousStage,
    NextStage,
    LastStage,
    Details,
    Names,
    SaveTest,
    Undo,
    Export,

    // Movements, which each view applies to what it shows.
    Back,
    Forward,
    Up,
    Down,
    PageUp,
    PageDown,
    First,
    Last,
    NextPane,
    PreviousPane,
    Enter,
    Play,

    // In the views that list them.
    Search,
    Zoom,
    ScrollOn,
    ScrollBack,
    Breakpoint,
    Fix,
    SetLanguage,
    ChooseAcceptance,
    NextPart,
    DrawSet,
    Practice,
    Errata,
    OnlyFiring,
    Fold,
    Sizes,
    Continue,
    Accepting,
    Rejecting,
    NewSeed,
    ByHand,
    Why,
    Tally,
    Position,
    LeftSide,
    Family,
    Versus,
    Length,

    /// One step of automatic playback, sent by a timer.
    Beat,
    /// The view must stop any work that it does by itself, such as a search.
    Stop,
    /// A click on words that name this key.
    Press(Key),
    /// A click on the choice with this index, in a question.
    Choose(usize),
    /// A click on the stage with this index.
    Stage(usize),
    /// A click or a turn of the wheel in the pane with this index in `Panes::ALL`.
    Pane(usize),
    /// A click on the list entry with this index.
    Row(usize),
    /// A click on a cell of the tape.
    Cell(usize),
}

/// An action as a view offers it: its hint in the footer, which may be empty, and its name in the
/// list of actions.
#[derive(Clone, Copy)]
pub struct Entry(pub Action, pub &'static str, pub &'static str);

/// Whether an action can be done just now, or else a sentence that says why not.
pub type Availability = Result<(), &'static str>;

pub fn require(condition: bool, why_not: &'static str) -> Availability {
    if condition { Ok(()) } else { Err(why_not) }
}
