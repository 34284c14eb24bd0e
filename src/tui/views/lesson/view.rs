//! The state of the Lesson view (which lesson is open, and at which screen), and what its keys do.

use std::mem;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Context;
use ratatui::layout::Rect;

use super::file::LessonFile;
use super::keys::LessonAction;
use super::slide::Slide;
use crate::format::save::{Content, Input};
use crate::format::{ReadOptions, Rejection};
use crate::lesson::{BuiltIn, Lesson};
use crate::limits::{Budget, Interrupt};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::component::{Activity, Component, Request};
use crate::tui::dialogs::prompt::{Choice, NO_MATCH, Prompt};
use crate::tui::dialogs::reader;
use crate::tui::jobs::{Jobs, Missing};
use crate::tui::session::Session;
use crate::tui::theme::BAD;
use crate::tui::user_files;
use crate::tui::widgets::passages::Passage;

#[derive(Default)]
pub struct LessonView {
    /// `None` until the lesson is prepared.
    slide: Option<Slide>,
    file: Option<LessonFile>,
    /// The lesson that is shown if there is no file.
    built_in: BuiltIn,
    /// The actions that arrived while the lesson was being prepared. They are replayed once the
    /// lesson is ready.
    early: Vec<Action>,
}

/// A lesson that the user has chosen to open.
pub enum LessonChoice {
    BuiltIn(BuiltIn),
    File(Box<LessonFile>, Arc<Lesson>),
}

impl LessonChoice {
    /// Opens the lesson file or built-in lesson with this name. A file is read at once, so that its
    /// errors are reported before the lesson begins.
    pub fn open(path: PathBuf, options: ReadOptions, budget: &Budget) -> Result<Self, Rejection> {
        if let Some(built_in) = BuiltIn::find_in(Path::new(""), &path) {
            return Ok(Self::BuiltIn(built_in));
        }
        let (file, lesson) = LessonFile::open(path, options, budget)?;
        Ok(Self::File(Box::new(file), lesson))
    }

    pub fn warnings(&self) -> &[String] {
        match self {
            Self::BuiltIn(_) => &[],
            Self::File(_, lesson) => &lesson.warnings,
        }
    }

    /// Returns a request that makes the Lesson view show this lesson, and reports the first
    /// warning.
    pub fn give(self) -> Request {
        let warning = self.warnings().first().cloned();
        let given = Request::update(|view: &mut LessonView| {
            *view = LessonView::default();
            match self {
                Self::BuiltIn(built_in) => view.built_in = built_in,
                Self::File(file, lesson) => {
                    view.file = Some(*file);
                    view.slide = Some(Slide::at(lesson, 0));
                }
            }
        });
        match warning {
            Some(warning) => given.then(Request::Say(warning)),
            None => given,
        }
    }
}

impl LessonView {
    /// Returns why the saved lesson does not load, while an older version is on the screen.
    fn rejection(&self) -> Option<&Rejection> {
        self.file.as_ref()?.rejection.as_ref()
    }

    fn prepare(&mut self, jobs: &Jobs) -> Option<Request> {
        let prepared = jobs.get("preparing the lesson", self.built_in, |built_in, _| {
            built_in
                .load()
                .map_err(|rejection| Interrupt::Limit(rejection.to_string()))
        });
        match prepared {
            Ok(lesson) => {
                self.slide = Some(Slide::at(lesson.0, 0));
                let early = mem::take(&mut self.early);
                Some(Request::All(early.into_iter().map(Request::Act).collect()))
            }
            Err(Missing::Working) => None,
            Err(stopped) => Some(Request::Say(stopped.to_string())),
        }
    }
}

fn contents(slide: &Slide) -> Request {
    let lesson = &slide.lesson;
    let mut choices = Vec::new();
    for (index, screen) in lesson.screens.iter().enumerate() {
        choices.push(Choice {
            label: format!("{:>2}  {}", index + 1, screen.title),
            detail: String::new(),
            value: index,
        });
    }
    let prompt = Prompt::list(&lesson.title, "Jump to a screen.", choices, |reply, _| {
        let &index = reply.chosen.context(NO_MATCH)?;
        Ok(Some(Request::update(move |view: &mut LessonView| {
            if let Some(slide) = &mut view.slide {
                slide.turn_to(index);
            }
        })))
    });
    prompt.selecting(slide.index).open()
}

impl Component for LessonView {
    fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, _: &Session) {
        if self.rejection().is_some() {
            let text =
                " ✗ The saved lesson does not load; ! shows why. This is the last good version.";
            canvas.button(area.cut_top(1), span(text, BAD.bold()), Action::Trouble);
        }
        if let Some(slide) = &mut self.slide {
            slide.draw(canvas, area);
        }
    }

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request> {
        let Some(slide) = &mut self.slide else {
            // Do not queue these two. The app itself keeps track of playing, so a replayed `Play`
            // would pause it.
            if !matches!(action, Action::Play | Action::Beat) {
                self.early.push(action);
            }
            return None;
        };
        if let Some(own) = action.own() {
            return match own {
                LessonAction::Contents => Some(contents(slide)),
                LessonAction::NextPart => slide.next_part(),
            };
        }
        match action {
            Action::Enter => slide.explore(session),
            Action::Edit
            | Action::Input
            | Action::Steps
            | Action::Write
            | Action::Export
            | Action::NextStage => Some(Request::say(
                "That key works in the other views. Enter opens this screen's example there.",
            )),
            Action::Reload => {
                self.file.as_mut()?.reload(&session.jobs);
                None
            }
            Action::Trouble => {
                let errors = Passage::Errors(self.rejection()?.clone());
                Some(reader::open("The lesson does not load", vec![errors]))
            }
            _ => slide.act(action, &session.jobs),
        }
    }

    fn offers(&self, action: Action, _: &Session) -> bool {
        match &self.slide {
            Some(slide) => slide.offers(action),
            None => matches!(action, Action::Down | Action::Open),
        }
    }

    fn title(&self) -> Option<String> {
        Some(self.slide.as_ref()?.lesson.title.clone())
    }

    fn tick(&mut self, session: &Session) -> Option<Request> {
        let Some(slide) = &mut self.slide else {
            return self.prepare(&session.jobs);
        };
        let lesson = self.file.as_mut()?.poll(&session.jobs)?;
        let warning = lesson.warnings.first().cloned();
        slide.revise(lesson);
        Some(Request::Say(
            warning.unwrap_or("Reloaded the lesson".into()),
        ))
    }

    fn animate(&mut self) {
        if let Some(slide) = &mut self.slide {
            slide.live.run.motion = slide.live.run.motion.saturating_sub(1);
        }
    }

    fn activity(&self) -> Activity {
        match &self.slide {
            Some(slide) if slide.live.run.motion > 0 => Activity::Animating,
            _ => Activity::Idle,
        }
    }

    fn stop_work(&mut self) -> bool {
        self.early.clear();
        false
    }

    fn inputs(&self, session: &Session) -> Vec<Input> {
        let mut inputs = Vec::new();
        if let Some(slide) = &self.slide {
            for screen in &slide.lesson.screens {
                if let Some(example) = &screen.example {
                    inputs.extend(user_files::input(&example.origin, &session.jobs.budget));
                }
            }
        }
        if let Some(file) = &self.file {
            inputs.push(Input {
                path: file.path.clone(),
                content: Content::Lesson,
            });
        }
        inputs
    }
}
