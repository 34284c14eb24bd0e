//! The `Component` trait, which every view and dialog implements, and the requests that a component
//! can make of the app.

use std::any::Any;
use std::path::PathBuf;

use ratatui::layout::Rect;

use super::action::Action;
use super::canvas::Canvas;
use super::jobs::Task;
use super::keys::Binding;
use super::named::Named;
use super::scene::StageRule;
use super::session::Session;
use super::user_files::FileLine;
use super::view::View;
use super::widgets::passages::Passage;
use crate::format::{Fix, Origin};
use crate::machine::Move;
use crate::tui::event::Event;

/// A view or a dialog. Only `draw` and `act` are required.
pub trait Component: Any {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, session: &Session);

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request>;

    /// Gives the component a key press or pasted text before the key bindings are consulted.
    fn intercept(&mut self, _event: &Event, _session: &mut Session) -> Interception {
        Interception::Ignored
    }

    /// Returns whether the action is available now. The footer lists only available actions.
    fn offers(&self, _action: Action, _session: &Session) -> bool {
        true
    }

    /// Returns whether letters and digits are typed into the view, and so do not act as keys.
    fn takes_text(&self) -> bool {
        false
    }

    /// Returns a title to show beside the tabs in place of the file's name.
    fn title(&self) -> Option<String> {
        None
    }

    /// Called when the view comes to the front.
    fn enter(&mut self, _session: &mut Session) {}

    /// Called before each frame, while the view is in front or the dialog is open.
    fn tick(&mut self, _session: &Session) -> Option<Request> {
        None
    }

    /// Advances any animation by one frame.
    fn animate(&mut self) {}

    fn activity(&self) -> Activity {
        Activity::Idle
    }

    /// Stops any work that the component is doing on its own, such as a search. Returns whether the
    /// user should be told that work was cancelled.
    fn stop_work(&mut self) -> bool {
        false
    }

    /// Leaves an inner screen or pane, as Esc does. Returns whether there was one to leave.
    fn close(&mut self) -> bool {
        false
    }

    /// Selects `spot` (a rule, a case, a point of a run or a pane), if this view can show it.
    fn reveal(&mut self, _spot: &Spot, _session: &mut Session) {}

    /// Returns a copy of the view, which is restored when Esc undoes a `Request::Trace`.
    fn bookmark(&self) -> Option<Box<dyn Component>> {
        None
    }

    /// Returns the selected rule.
    fn rule(&self, _session: &Session) -> Option<StageRule> {
        None
    }

    /// Returns the states and stack cells on the screen, the most prominent first.
    fn names(&self, session: &Session) -> Vec<Named> {
        match self.rule(session) {
            Some(rule) => Named::in_rule(session.scene(), rule),
            None => Vec::new(),
        }
    }

    /// Returns the line of the machine's file at which the editor should open.
    fn line(&self, session: &Session) -> Option<usize> {
        let rule = self.rule(session)?;
        session.scene().line_of(rule)
    }

    /// Returns the edits to the file that the view suggests.
    fn fix(&self, _session: &Session) -> Option<Vec<Fix>> {
        None
    }

    /// Returns in full the values that the view has abbreviated, for the dialog "In full".
    fn details(&self, _session: &Session) -> Vec<Passage> {
        Vec::new()
    }

    /// Returns the files that the component itself has read, so that writing or exporting a stage
    /// does not destroy one of them.
    fn inputs(&self, _session: &Session) -> Vec<PathBuf> {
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

/// Something that one view can ask the other views to select.
pub enum Spot {
    /// A rule. Construct goes to the case that made it, and Machine to its entry in the list.
    Rule(StageRule),
    /// A case of the current stage.
    Case(usize),
    /// The point of a run that these moves lead to.
    Path(Vec<Move>),
    /// The Run view's pane of causes, which explains why the input is accepted or not.
    Causes,
    /// The pane of causes, with the most probable accepting path selected.
    Acceptance,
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
    /// Bring a view to the front, and select the spot.
    Show(View, Spot),
    /// Like `Show`, but Esc returns to the present view and stage. This is used to trace a rule
    /// back to its origin.
    Trace(View, Spot),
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

/// The static description of a view: its name, help, keys and constructor.
#[derive(Clone, Copy)]
pub struct Profile {
    pub name: &'static str,
    /// The text at the start of the view's help, which explains how to read the view.
    pub help: &'static str,
    /// The view's own key bindings, which take precedence over the general ones. The footer shows
    /// as many as fit, in order.
    pub keys: &'static [Binding],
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
