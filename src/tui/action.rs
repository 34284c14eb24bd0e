//! What a key or a click means.

use std::any::Any;

use super::view::View;

#[derive(Clone, Copy, Debug)]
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
    Names,
    Zoom,
    Reload,
    Trouble,
    Help,
    Quit,
    /// One step of playing.
    Beat,
    /// A click on a stage.
    Stage(usize),
    /// The pointer is used in a pane. Only `pane.rs` writes and reads the number.
    Pane(usize),
    /// A click on a row of the pane.
    Row(usize),
    /// A click on a cell of the tape.
    Cell(usize),
    /// A value of one view's own enum of actions.
    Own(&'static dyn Any),
}

impl Action {
    /// The view's own action, if this is one of that type.
    pub fn own<T: Any + Copy>(self) -> Option<T> {
        match self {
            Self::Own(action) => action.downcast_ref().copied(),
            _ => None,
        }
    }
}
