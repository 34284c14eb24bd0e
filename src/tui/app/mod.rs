//! The state of the interface, and how time and actions change it. It knows no real terminal.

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
use super::overlay::{Page, Question};
use super::scene::Scene;
use super::theme::Look;
use super::views::Request;
use super::views::lesson::Talk;
use super::workspace::Workspace;
use crate::format::{AcceptBy, Rejection, Source};
use crate::lesson::{self, Lesson, Panel};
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
    pub fn new(start: Start, accept_by: AcceptBy, budget: &Budget) -> Self {
        let (jobs, mut desk) = (Jobs::new(budget), Desk::new(Workspace::new(start.origin, accept_by)));
        (desk.workspace.steps, desk.workspace.input) = (start.steps, start.input);
        (desk.workspace.stage, desk.staged) = (start.stage.unwrap_or(0), start.stage.is_some());
        let notice = desk.workspace.take(start.loaded, &jobs);
        let mut app = Self {
            jobs,
            look: start.look,
            view: start.view,
            desk,
            set_aside: None,
            talk: start.lesson.map(|lesson| Talk::at(lesson, 0)),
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
        workspace.rejection.clone().filter(|_| workspace.scene().is_none())
    }

    #[cfg(test)]
    pub fn is_rushing(&self) -> bool {
        self.desk.views.run.is_rushing()
    }

    /// The title of the open question.
    #[cfg(test)]
    pub fn asks(&self) -> Option<&str> {
        if let Overlay::Question(_, question) = self.overlay.as_ref()? { Some(&question.title) } else { None }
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
        self.beat.map_or(rest, |due| due.saturating_duration_since(now).min(rest))
    }

    /// Begins a frame, which may wait this long for work in the background.
    pub fn tick(&mut self, now: Instant, patience: Duration) {
        self.jobs.begin_frame(patience);
        if let Some(news) = self.desk.workspace.poll(&self.jobs).or_else(|| self.jobs.finish(&mut self.writing)) {
            self.say(news);
        }
        if self.view == View::Lesson && self.talk.is_none() {
            self.load_lesson();
        }
        if now >= self.animated + FRAME {
            self.animated = now;
            self.desk.views.run.animate();
            self.talk.iter_mut().for_each(|talk| talk.motion = talk.motion.saturating_sub(1));
        }
        if self.overlay.is_none() && self.beat.is_some_and(|due| due <= now) {
            let slowness = if matches!(self.view, View::Run | View::Lesson) { 1 } else { 4 };
            (self.beat, self.animated) = (Some(now + Duration::from_millis(BEATS[self.speed] * slowness)), now);
            self.pass_on(Action::Beat);
        }
        if self.view == View::Run {
            let request = self.desk.with_views(&self.jobs, |views, shared| views.run.work(shared));
            self.grant(request.flatten());
        }
    }

    fn load_lesson(&mut self) {
        let lesson = self.jobs.get("preparing the lesson", (), |(), _| {
            let source = Arc::new(Source::new("lesson", lesson::BUILT_IN));
            // No folder, so that a file in the current one cannot take the place of a built-in machine.
            Lesson::load(&source, None, AcceptBy::default(), &Budget::default())
                .map_err(|rejection| Interrupt::Limit(rejection.to_string()))
        });
        match lesson {
            Ok(lesson) => self.talk = Some(Talk::at(lesson.0, 0)),
            Err(Missing::Working) => {}
            Err(stopped) => self.say(stopped.to_string()),
        }
    }

    fn show(&mut self, view: View) {
        if view == View::Lesson
            && let Some(own) = self.set_aside.take()
        {
            self.desk = own;
        }
        if view == View::Construct && !self.desk.staged {
            self.desk.go_to(1);
        }
        self.desk.views.run.halt();
        (self.view, self.beat, self.desk.zoom) = (view, None, false);
    }

    pub fn act(&mut self, action: Action) {
        let scene = self.desk.workspace.scene();
        match action {
            Action::Quit => self.done = true,
            Action::Show(view) => {
                self.desk.traced.clear();
                self.show(view);
            }
            Action::Help => self.open(pages::help(self.view, self.look)),
            Action::Open => self.ask(Purpose::Open),
            Action::Escape => self.escape(),
            Action::Play => {
                self.pass_on(action);
                self.beat = self.beat.is_none().then(Instant::now);
            }
            Action::Faster | Action::Slower => {
                self.speed = if action == Action::Faster {
                    (self.speed + 1).min(BEATS.len() - 1)
                } else {
                    self.speed.saturating_sub(1)
                };
                self.notice = Some(format!("Speed {} of {}", self.speed + 1, BEATS.len()));
            }
            Action::Contents => self.ask(Purpose::Contents),
            Action::Enter if self.view == View::Lesson => self.open_example(),
            Action::Edit | Action::Input | Action::Steps | Action::Write | Action::Export | Action::NextStage
                if self.view == View::Lesson =>
            {
                self.say("That key works in the other views. Enter opens this screen's example there.");
            }
            _ if self.view == View::Lesson => self.pass_on(action),
            Action::Edit => self.edit(),
            Action::Reload => {
                self.jobs.forget();
                self.desk.workspace.reload(&self.jobs);
            }
            Action::Trouble => self.grant(Some(Request::Trouble)),
            _ if self.desk.shows_errors(self.view) => {
                if !self.desk.errors.act(action) {
                    self.say("The file has errors. e edits it, and o opens another.");
                }
            }
            _ => scene.into_iter().for_each(|scene| self.act_on_machine(action, &scene)),
        }
    }

    fn act_on_machine(&mut self, action: Action, scene: &Scene) {
        let stage = self.desk.workspace.stage;
        match action {
            Action::NextStage if scene.is_last() && scene.chain.obstacle.is_some() => {
                self.grant(Some(Request::Trouble))
            }
            Action::NextStage => self.desk.go_to(stage.saturating_add(1)),
            Action::PreviousStage => self.desk.go_to(stage.saturating_sub(1)),
            Action::Stage(stage) => self.desk.go_to(stage),
            Action::Input => self.ask(Purpose::Input),
            Action::Steps => self.ask(Purpose::Steps),
            Action::Write => self.ask(Purpose::Path(crate::export::Format::Yaml)),
            Action::Export => self.ask(Purpose::Format),
            Action::Family => self.ask(Purpose::Family),
            Action::Length => self.ask(Purpose::Length),
            Action::Versus if self.desk.views.compare.other.take().is_none() => self.ask(Purpose::Versus),
            Action::Breakpoint if self.view == View::Run => self.ask(Purpose::Breakpoint),
            Action::Filter if matches!(self.view, View::Machine | View::Construct) => {
                self.pass_on(action);
                self.ask(Purpose::Filter);
            }
            Action::Zoom => self.desk.zoom ^= true,
            Action::Details => self
                .desk
                .with_view(self.view, &self.jobs, |view, shared| pages::details(view, shared))
                .into_iter()
                .for_each(|page| self.open(page)),
            Action::Back | Action::Forward => {
                self.beat = None;
                self.pass_on(action);
            }
            _ => self.pass_on(action),
        }
    }

    fn pass_on(&mut self, action: Action) {
        self.animated = Instant::now();
        let request = match &mut self.talk {
            Some(talk) if self.view == View::Lesson => talk.act(action, &self.jobs),
            _ => self.desk.with_view(self.view, &self.jobs, |view, shared| view.act(action, shared)).flatten(),
        };
        self.grant(request);
    }

    fn grant(&mut self, request: Option<Request>) {
        match request {
            None => {}
            Some(Request::Say(text)) => self.say(text),
            Some(Request::Pause) => self.beat = None,
            Some(Request::Stage(stage)) => self.desk.go_to(stage),
            Some(Request::Page(title, blocks)) => self.open(Page::new(title, blocks)),
            Some(Request::Trouble) => self.open(pages::trouble(&self.desk.workspace)),
            Some(Request::Toggle(breakpoint)) => {
                let set = self.desk.breakpoints.toggle(&breakpoint);
                self.say(format!("{} {breakpoint}", if set { "In Run, c continues to" } else { "No breakpoint on" }));
            }
            Some(Request::Rule(stage, rule)) => {
                self.desk.traced.push((self.view, self.desk.workspace.stage, self.desk.views.construct.clone()));
                self.desk.filter.clear();
                let part = self.desk.with_views(&self.jobs, |views, shared| {
                    views.machine.select(rule);
                    views.construct.select(&shared.scene.at(stage), rule)
                });
                self.desk.workspace.go_to(part.unwrap_or(stage));
                self.say(if stage == 0 {
                    "This is the rule in your file. e edits it, and Esc goes back."
                } else {
                    "This is the rule that it came from. Enter goes further, and Esc back."
                });
                self.show(if stage == 0 { View::Machine } else { View::Construct });
            }
            Some(Request::Run { stage, word, moves }) => {
                self.desk.workspace.go_to(stage);
                self.desk.workspace.set_word(word);
                self.show(View::Run);
                self.desk.with_views(&self.jobs, |views, shared| views.run.open(&shared.scene.whole(), moves));
            }
        }
    }

    fn open(&mut self, page: Page) {
        (self.overlay, self.beat) = (Some(Overlay::Page(page)), None);
    }

    /// Undoes one thing at a time, the most pressing first.
    fn escape(&mut self) {
        if self.desk.views.run.halt() | self.jobs.cancel() {
            self.say("Cancelled. R takes the work up again.");
        } else if self.beat.is_some() || self.desk.zoom {
            (self.beat, self.desk.zoom) = (None, false);
        } else if !self.desk.filter.is_empty() {
            self.desk.filter.clear();
        } else if let Some((view, stage, construct)) = self.desk.traced.pop() {
            self.desk.workspace.go_to(stage);
            (self.desk.views.construct, self.view) = (construct, view);
        } else if self.set_aside.is_some() {
            self.show(View::Lesson);
        }
    }

    fn open_example(&mut self) {
        let Some((talk, scene)) = self.talk.as_ref().and_then(|talk| Some((talk, talk.scene.as_ref()?))) else {
            return;
        };
        let Some(example) = &talk.screen().example else { return };
        let mut desk =
            Desk::new(Workspace::showing(example.origin.clone(), self.desk.workspace.accept_by, &example.steps, scene));
        if example.steps.is_empty() {
            desk.workspace.rebuild(&self.jobs);
        }
        desk.staged = example.stage > 0;
        desk.views.construct.show(scene, example.case);
        let view = match example.panel {
            Panel::Case => View::Construct,
            Panel::Rules if example.stage > 0 => View::Construct,
            Panel::Diagram | Panel::Rules => View::Machine,
            Panel::Run => View::Run,
            Panel::Table | Panel::Sizes => View::Compare,
        };
        self.set_aside = Some(std::mem::replace(&mut self.desk, desk));
        self.show(view);
    }
}
