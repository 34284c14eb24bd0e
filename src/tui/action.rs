//! The actions into which key presses and mouse clicks are translated.

use std::any::Any;

use super::event::Key;
use super::view::View;

#[derive(Clone, Copy, Debug)]
pub enum Action {
    Show(View),
    Input,
    Open,
    Parameters,
    Steps,
    /// Switch between the whole proof and `as-needed`, which runs only the lemmas that the machine
    /// needs.
    Route,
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
    Fix,
    SaveTest,
    Undo,
    Write,
    Export,
    Details,
    Names,
    Zoom,
    Reload,
    Trouble,
    Help,
    Quit,
    /// One step of automatic playback, sent by a timer.
    Beat,
    /// A click on words that name this key.
    Press(Key),
    /// A click on the choice with this index, in a question.
    Choose(usize),
    /// A click on the stage with this index.
    Stage(usize),
    /// A click or a turn of the wheel in a pane. Only `pane.rs` writes and reads the pane's number.
    Pane(usize),
    /// A click on the list entry with this index.
    Row(usize),
    /// A click on a cell of the tape.
    Cell(usize),
    /// An action that only one view has. It holds a value of that view's own enum of actions.
    Own(&'static dyn Any),
}

impl Action {
    /// Returns the value inside `Own` if that value has the type `T`.
    pub fn own<T: Any + Copy>(self) -> Option<T> {
        match self {
            Self::Own(action) => action.downcast_ref().copied(),
            _ => None,
        }
    }
}
