//! What every view and dialog is, and what it may ask of the app.

use std::any::Any;

use crossterm::event::Event;
use ratatui::layout::Rect;

use super::action::Action;
use super::canvas::Canvas;
use super::jobs::Task;
use super::keys::Binding;
use super::named::Named;
use super::scene::StageRule;
use super::session::Session;
use super::view::View;
use super::widgets::passages::Passage;
use crate::format::Origin;
use crate::format::save::Input;
use crate::machine::Move;

/// A view or a dialog. Only `draw` and `act` are required.
pub trait Component: Any {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, session: &Session);

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request>;

    /// Sees a key or pasted text before the tables of keys do.
    fn intercept(&mut self, _event: &Event, _session: &mut Session) -> Interception {
        Interception::Ignored
    }

    /// Whether the footer should list the action just now.
    fn offers(&self, _action: Action, _session: &Session) -> bool {
        true
    }

    /// What stands beside the tabs in place of the file's name.
    fn title(&self) -> Option<String> {
        None
    }

    /// Called when the view comes to the front.
    fn enter(&mut self, _session: &mut Session) {}

    /// Called before each frame, while the view is in front.
    fn tick(&mut self, _session: &Session) -> Option<Request> {
        None
    }

    /// Goes on by one picture of an animation.
    fn animate(&mut self) {}

    fn activity(&self) -> Activity {
        Activity::Idle
    }

    /// Stops what it does by itself. Returns whether the user should be told.
    fn halt(&mut self) -> bool {
        false
    }

    /// Leaves a screen that it has opened in place of its own. Returns whether there was one.
    fn close(&mut self) -> bool {
        false
    }

    /// Selects the spot, if it is one that this view can show.
    fn reveal(&mut self, _spot: &Spot, _session: &mut Session) {}

    /// A copy that takes its place when Esc undoes a trace.
    fn bookmark(&self) -> Option<Box<dyn Component>> {
        None
    }

    /// The rule that is in focus.
    fn rule(&self, _session: &Session) -> Option<StageRule> {
        None
    }

    /// The states and cells in sight, the most prominent first.
    fn names(&self, session: &Session) -> Vec<Named> {
        match self.rule(session) {
            Some(rule) => Named::in_rule(session.scene(), rule),
            None => Vec::new(),
        }
    }

    /// The line of the file to edit.
    fn line(&self, session: &Session) -> Option<usize> {
        let rule = self.rule(session)?;
        session.scene().line_of(rule)
    }

    /// The figures of its own that it has had to shorten.
    fn details(&self, _session: &Session) -> Vec<Passage> {
        Vec::new()
    }

    /// The files that it has read by itself, which writing must not destroy.
    fn inputs(&self, _session: &Session) -> Vec<Input> {
        Vec::new()
    }
}

pub enum Interception {
    Ignored,
    Taken(Option<Request>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Activity {
    Idle,
    /// Keys go into a text field, so a burst of them needs no frames between.
    Typing,
    Animating,
    /// It does a slice of some work in each `tick`.
    Working,
}

/// What one view points out to the others.
pub enum Spot {
    /// Where this rule is made, or written.
    Rule(StageRule),
    /// A case of the current stage.
    Case(usize),
    /// The end of these moves.
    Path(Vec<Move>),
    /// The causes of the answer.
    Causes,
    /// The same, at the likeliest accepting path.
    Acceptance,
}

type Change = Box<dyn FnMut(&mut dyn Any)>;

/// What a component cannot do to itself or to the session.
pub enum Request {
    /// Put a notice in the footer. It also ends playing.
    Say(String),
    Pause,
    /// Do what a key for this action does.
    Act(Action),
    Stage(usize),
    /// Bring a view to the front, at a spot.
    Show(View, Spot),
    /// The same, and Esc comes back.
    Trace(View, Spot),
    /// Enter the view in front anew, as its key does.
    Reenter,
    Dialog(Box<dyn Component>),
    CloseDialog,
    /// Made by `Request::update`.
    Update(Change),
    /// Replace the machine.
    Load(Origin),
    /// Set the user's machine aside for this one, until Esc.
    Explore(Box<Session>),
    /// Say the task's result when it has one.
    Report(Task<String>),
    /// Each in turn.
    All(Vec<Request>),
}

impl Request {
    pub fn say(notice: impl Into<String>) -> Self {
        Self::Say(notice.into())
    }

    pub fn dialog(dialog: impl Component) -> Self {
        Self::Dialog(Box::new(dialog))
    }

    /// Changes the view of type `V`. So a view's own dialog hands over its answer.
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

/// What is known of a view without opening it.
#[derive(Clone, Copy)]
pub struct Profile {
    pub name: &'static str,
    /// How to read the view: the start of its help.
    pub help: &'static str,
    /// They come before the keys that work everywhere. The footer shows as many as fit, in order.
    pub keys: &'static [Binding],
    pub topic: Topic,
    pub pace: Pace,
    pub open: fn() -> Box<dyn Component>,
}

/// What a view is about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    /// The file as it was last saved. While that has errors, they take the view's place.
    File,
    /// The last machine that loaded.
    Machine,
    /// Something of its own. It has no strip of stages, and outlives the open machine.
    Other,
}

/// What one step of playing is.
#[derive(Clone, Copy)]
pub enum Pace {
    Moves,
    /// A case or a stage, which takes longer to read.
    Screens,
}
