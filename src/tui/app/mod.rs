//! The state of the interface, and how time changes it. It knows no real terminal.

mod actions;
mod chrome;
mod desk;
mod events;
mod files;
pub mod pages;
mod questions;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::Start;
use super::jobs::{Jobs, Missing, Task};
use super::keys::{Action, View};
use super::lesson_file::LessonFile;
use super::overlay::{Page, Question};
use super::theme::Look;
use super::views::lesson::Talk;
use super::workspace::Workspace;
use crate::format::{ReadOptions, Rejection, Source};
use crate::lesson::{self, Lesson};
use crate::limits::{Budget, Interrupt};
use desk::Desk;
use questions::{Answer, Purpose};

/// Milliseconds between the moves of a run that plays. Cases and stages get four times as long.
const BEATS: [u64; 7] = [2000, 1200, 700, 400, 200, 80, 20];
const FRAME: Duration = Duration::from_millis(60);

enum Overlay {
    Page(Page),
    Question(Purpose, Box<Question<Answer>>),
}

pub struct App {
    pub jobs: Jobs,
    look: Look,
    view: View,
    desk: Desk,
    /// The user's own machine, while a lesson's example is on the desk.
    set_aside: Option<Desk>,
    talk: Option<Talk>,
    /// `None` for the built-in lesson.
    lesson_file: Option<LessonFile>,
    /// What was asked of the lesson while it was still being prepared.
    early: Vec<Action>,
    overlay: Option<Overlay>,
    /// It stands in the footer until the next key.
    notice: Option<String>,
    /// While playing, when the next step is due.
    beat: Option<Instant>,
    speed: usize,
    animated: Instant,
    writing: Option<Task<String>>,
    clicks: Vec<(Rect, Action)>,
    /// A file and a line to open in the editor, for whoever owns the terminal.
    pub editing: Option<(PathBuf, usize)>,
    pub done: bool,
}

impl App {
    pub fn new(start: Start, options: ReadOptions, budget: &Budget) -> Self {
        let (jobs, mut desk) = (
            Jobs::new(budget),
            Desk::new(Workspace::new(start.origin, options)),
        );
        (desk.workspace.steps, desk.workspace.input) = (start.steps, start.input);
        (desk.workspace.stage, desk.staged) = (start.stage.unwrap_or(0), start.stage.is_some());
        let (lesson_file, lesson) = start.lesson.unzip();
        let about_machine = desk.workspace.take(start.loaded, &jobs);
        let about_lesson = lesson
            .as_ref()
            .and_then(|lesson| lesson.warnings.first().cloned());
        let notice = about_lesson.or(about_machine);
        let mut app = Self {
            jobs,
            look: start.look,
            view: start.view,
            desk,
            set_aside: None,
            talk: lesson.map(|lesson| Talk::at(lesson, 0)),
            lesson_file,
            early: Vec::new(),
            overlay: None,
            notice,
            beat: None,
            speed: 2,
            animated: Instant::now(),
            writing: None,
            clicks: Vec::new(),
            editing: None,
            done: false,
        };
        app.show(start.view);
        if start.show_gallery {
            app.ask(Purpose::Gallery);
        }
        app
    }

    /// The errors of a file that never loaded.
    pub fn failure(self) -> Option<Rejection> {
        let workspace = self.set_aside.unwrap_or(self.desk).workspace;
        workspace
            .rejection
            .clone()
            .filter(|_| workspace.scene().is_none())
    }

    #[cfg(test)]
    pub fn is_rushing(&self) -> bool {
        self.desk.views.run.is_rushing()
    }

    /// The title of the open question.
    #[cfg(test)]
    pub fn asks(&self) -> Option<&str> {
        if let Overlay::Question(_, question) = self.overlay.as_ref()? {
            Some(&question.title)
        } else {
            None
        }
    }

    pub fn say(&mut self, notice: impl Into<String>) {
        (self.notice, self.beat) = (Some(notice.into()), None);
    }

    /// How long nothing will change by itself, short of the file being saved.
    pub fn rest(&self, now: Instant) -> Duration {
        let moving = (self.view == View::Run && self.desk.views.run.is_busy())
            || self.talk.as_ref().is_some_and(|talk| talk.motion > 0);
        let rest = Duration::from_millis(if moving {
            5
        } else if self.jobs.progress().is_some() {
            25
        } else {
            200
        });
        self.beat
            .map_or(rest, |due| due.saturating_duration_since(now).min(rest))
    }

    /// Begins a frame, which may wait this long for work in the background.
    pub fn tick(&mut self, now: Instant, patience: Duration) {
        self.jobs.begin_frame(patience);
        if let Some(news) = self
            .desk
            .workspace
            .poll(&self.jobs)
            .or_else(|| self.jobs.finish(&mut self.writing))
        {
            self.say(news);
        }
        self.desk.views.compare.poll();
        if self.view == View::Lesson {
            self.follow_lesson();
        }
        if self.view == View::Lesson && self.talk.is_none() {
            self.load_lesson();
        }
        if now >= self.animated + FRAME {
            self.animated = now;
            self.desk.views.run.animate();
            self.talk
                .iter_mut()
                .for_each(|talk| talk.motion = talk.motion.saturating_sub(1));
        }
        if self.overlay.is_none() && self.beat.is_some_and(|due| due <= now) {
            let slowness = if matches!(self.view, View::Run | View::Lesson) {
                1
            } else {
                4
            };
            (self.beat, self.animated) = (
                Some(now + Duration::from_millis(BEATS[self.speed] * slowness)),
                now,
            );
            self.pass_on(Action::Beat);
        }
        if self.view == View::Run {
            let request = self
                .desk
                .with_views(&self.jobs, |views, shared| views.run.work(shared));
            self.grant(request.flatten());
        }
    }

    fn follow_lesson(&mut self) {
        if let Some(file) = &mut self.lesson_file
            && let Some(lesson) = file.poll(&self.jobs)
            && let Some(talk) = &mut self.talk
        {
            let warning = lesson.warnings.first().cloned();
            talk.revise(lesson);
            self.say(warning.unwrap_or("Reloaded the lesson".into()));
        }
    }

    /// Why the saved lesson does not load, while an older version is on the screen.
    fn lesson_rejection(&self) -> Option<&Rejection> {
        self.lesson_file
            .as_ref()?
            .rejection
            .as_ref()
            .filter(|_| self.view == View::Lesson)
    }

    fn load_lesson(&mut self) {
        let lesson = self.jobs.get("preparing the lesson", (), |(), _| {
            let source = Arc::new(Source::new("lesson", lesson::BUILT_IN));
            // No folder, so that a file in the current one cannot take the place of a built-in machine.
            Lesson::load(&source, None, ReadOptions::default(), &Budget::default())
                .map_err(|rejection| Interrupt::Limit(rejection.to_string()))
        });
        match lesson {
            Ok(lesson) => {
                self.talk = Some(Talk::at(lesson.0, 0));
                std::mem::take(&mut self.early)
                    .into_iter()
                    .for_each(|action| self.act(action));
            }
            Err(Missing::Working) => {}
            Err(stopped) => self.say(stopped.to_string()),
        }
    }
}
