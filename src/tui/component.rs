//! The `Component` trait, which every view and dialog implements, and the requests that a component
//! can make of the app.

use std::any::Any;
use std::path::PathBuf;

use ratatui::layout::Rect;

use super::action::{Action, Availability, Entry};
use super::canvas::Canvas;
use super::jobs::Task;

use super::session::Session;
use super::user_files::FileLine;
use crate::format::Origin;
use crate::place::Place;
use crate::tui::event::Event;

/// A view or a dialog. Only `draw` and `act` are required.
pub trait Component: Any {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, session: &Session);

    /// Does an action. A view is asked for one of its entries only while that is available.
    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request>;

    /// Returns whether one of the view's entries can be done just now. The footer, the list of
    /// actions and the keys all go by this. `Action::Escape` is available if the view has an inner
    /// screen to leave.
    fn available(&self, _action: Action, _session: &Session) -> Availability {
        Ok(())
    }

    /// Gives the component a key press or pasted text before it is looked up in the table of keys.
    fn intercept(&mut self, _event: &Event, _session: &mut Session) -> Interception {
        Interception::Ignored
    }

    /// Called before each frame, while the view is in front or the dialog is open. If `animates`
    /// is true, it is time for the next picture of any animation.
    fn tick(&mut self, _session: &Session, _animates: bool) -> Option<Request> {
        None
    }

    fn activity(&self) -> Activity {
        Activity::Idle
    }

    /// Returns the parts of the user's place that the view knows, such as its page and selection.
    fn locate(&self, _session: &Session) -> Place {
        Place::default()
    }

    /// Goes to the parts of a place that `locate` gives. The session is at its stage and input.
    fn go(&mut self, _place: &Place, _session: &mut Session) {}

    /// Returns the files that the component itself has read, so that writing a stage does not
    /// destroy one of them.
    fn inputs(&self) -> Vec<PathBuf> {
        Vec::new()
    }
}

/// Whether a component has consumed an event in `Component::intercept`.
pub enum Interception {
    Ignored,
    Taken(Option<Request>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Activity {
    Idle,
    /// Keys go into a text field, so a burst of keys is handled without redrawing in between.
    Typing,
    Animating,
    /// The component does part of a long computation in each `tick`.
    Working,
}

type Change = Box<dyn FnMut(&mut dyn Any)>;

/// A change that a component asks the app to make, because it affects more than the component and
/// the session.
pub enum Request {
    /// Show a notice in the footer, and pause playback.
    Say(String),
    Pause,
    /// Start playback, unless it is running.
    Play,
    /// Perform the action as if its key had been pressed.
    Act(Action),
    Stage(usize),

    Go(Box<Place>),
    /// Like `Go`, but Esc returns to the present place. This traces a rule back to its origin.
    Trace(Box<Place>),
    /// Show the current view afresh, as if the user had pressed its number key.
    Reenter,
    Dialog(Box<dyn Component>),
    CloseDialog,
    /// Change the state of a view. Build this variant with `Request::update`.
    Update(Change),
    /// Open the user's editor.
    Edit(FileLine),
    /// Open another machine in place of the current one.
    Load(Origin),
    /// Switch temporarily to this session, which holds a lesson's example. The user's own session
    /// is kept, and Esc returns to the lesson.
    Explore(Box<Session>),
    /// Show the task's result as a notice when the task finishes.
    Report(Task<String>),
    /// Carry out these requests in order.
    All(Vec<Request>),
}

impl Request {
    pub fn say(notice: impl Into<String>) -> Self {
        Self::Say(notice.into())
    }

    pub fn go(place: Place) -> Self {
        Self::Go(Box::new(place))
    }

    pub fn dialog(dialog: impl Component) -> Self {
        Self::Dialog(Box::new(dialog))
    }

    /// Returns a request to apply `change` to the view of type `V`. A dialog uses this to pass its
    /// answer to the view that opened it.
    pub fn update<V: Component>(change: impl FnOnce(&mut V) + 'static) -> Self {
        let mut change = Some(change);
        Self::Update(Box::new(move |view| {
            if let Some(view) = view.downcast_mut()
                && let Some(change) = change.take()
            {
                change(view);
            }
        }))
    }

    pub fn then(self, next: Self) -> Self {
        Self::All(vec![self, next])
    }
}

/// The static description of a view: its explanation, its actions and its constructor.
#[derive(Clone, Copy)]
pub struct Profile {
    /// How to read the view.
    pub help: &'static str,
    /// The view's own actions. The footer shows as many of their hints as fit, in order.
    pub actions: &'static [Entry],
    pub topic: Topic,
    pub pace: Pace,
    pub open: fn() -> Box<dyn Component>,
}

/// What a view is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    /// The file as it was last saved. While the file has errors, a list of them replaces the view.
    File,
    /// The last version of the machine that loaded without errors.
    Machine,
    /// Something other than the open machine, such as a lesson. The view has no strip of stages,
    /// and keeps its state when another machine is opened.
    Other,
}

/// How much a view advances in one step of automatic playback. This decides how long the step
/// lasts.
#[derive(Clone, Copy)]
pub enum Pace {
    Moves,
    /// A whole case or stage, which takes longer to read than a move.
    Screens,
}
