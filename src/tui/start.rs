//! The settings with which the interface starts: the machine, input, steps, stage and view.

use std::rc::Rc;

use super::component::Request;
use super::dialogs;
use super::jobs::Jobs;
use super::look::Look;
use super::session::{FileVersion, Session};
use super::view::View;
use super::views::lesson::LessonChoice;
use crate::construct::Step;
use crate::format::{Origin, ReadOptions};

use crate::limits::Budget;

pub struct Start {
    pub origin: Origin,
    /// The machine, if it has been read already. Otherwise it is read in the background.
    pub loaded: Option<FileVersion>,
    pub input: Option<String>,
    pub steps: Option<Vec<Step>>,
    pub stage: Option<usize>,
    pub view: View,
    pub lesson: Option<LessonChoice>,
    pub show_gallery: bool,
    pub look: Look,
}

impl Start {
    /// Returns the first session, and the requests that the app must carry out before its first
    /// frame.
    pub(super) fn begin(self, options: ReadOptions, budget: &Budget) -> (Session, Request) {
        let mut session = Session::new(self.origin, options, Rc::new(Jobs::new(budget)));
        session.steps = self.steps;
        session.input = self.input;
        if let Some(stage) = self.stage {
            session.choose_stage(stage);
        }
        let mut requests = vec![Request::Reenter];
        match self.loaded {
            Some(loaded) => requests.extend(session.take(loaded).map(Request::Say)),
            None => session.reload(),
        }
        if let Some(lesson) = self.lesson {
            requests.push(lesson.give());
        }
        if self.show_gallery {
            requests.push(dialogs::open::gallery());
        }
        (session, Request::All(requests))
    }
}
