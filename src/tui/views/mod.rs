//! The views. Each keeps only its own selection, and asks the app for anything else.

pub mod broken;
pub mod compare;
pub mod construct;
pub mod lesson;
pub mod machine;
mod plan;
pub mod run;

use ratatui::layout::Rect;

use super::breakpoints::{Breakpoint, Breakpoints};
use super::canvas::Canvas;
use super::jobs::{Jobs, Same};
use super::keys::Action;
use super::scene::Scene;
use super::widgets::page::Block;
use crate::machine::word::Word;
use crate::machine::{Move, RuleId};

/// What a view is given.
#[derive(Clone, Copy)]
pub struct Shared<'a> {
    pub scene: &'a Scene,
    pub jobs: &'a Jobs,
    pub breakpoints: &'a Breakpoints,
    pub filter: &'a str,
    pub zoom: bool,
}

/// What a view wants done.
pub enum Request {
    /// It also ends playing.
    Say(String),
    Pause,
    Stage(usize),
    /// Show where a rule of some stage is made, or written.
    Rule(usize, RuleId),
    /// Open the Run view. Without moves, on the causes of the answer.
    Run {
        stage: usize,
        word: Same<Word>,
        moves: Option<Vec<Move>>,
    },
    Page(String, Vec<Block>),
    Toggle(Breakpoint),
    Trouble,
}

/// One of the four views of a machine.
pub trait MachineView {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, shared: Shared);

    fn act(&mut self, action: Action, shared: Shared) -> Option<Request>;

    /// Whether the footer should list the action just now.
    fn offers(&self, action: Action, shared: Shared) -> bool;

    /// The rule that is in focus, with its stage.
    fn rule(&self, _shared: Shared) -> Option<(usize, RuleId)> {
        None
    }

    /// The line of the file to edit.
    fn line(&self, shared: Shared) -> Option<usize> {
        self.rule(shared)
            .and_then(|(stage, rule)| shared.scene.chain.line_of(stage, rule))
    }

    /// The figures of its own that it has had to shorten.
    fn details(&self, _shared: Shared) -> Vec<Block> {
        Vec::new()
    }
}

/// Which of `panes` panes has the focus after the action, if the action moves it.
fn refocus(focus: usize, panes: usize, action: Action) -> Option<usize> {
    match action {
        Action::NextPane => Some((focus + 1) % panes),
        Action::PreviousPane => Some((focus + panes - 1) % panes),
        Action::Pane(pane) => Some(pane),
        _ => None,
    }
}

/// For a view in which a step is a stage.
fn step_stage(action: Action, scene: &Scene) -> Option<Request> {
    match action {
        Action::Back => scene
            .chain
            .whole_stages()
            .map(|(index, _)| index)
            .filter(|&index| index < scene.index)
            .last()
            .map(Request::Stage),
        Action::Forward | Action::Beat if scene.is_last() => Some(Request::Pause),
        Action::Forward | Action::Beat => Some(Request::Stage(scene.chain.whole(scene.index + 1))),
        _ => None,
    }
}
