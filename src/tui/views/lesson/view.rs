//! The state of the Lesson view (which lesson is open, and at which screen), and what its keys do.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Context;
use ratatui::layout::Rect;

use super::file::LessonFile;

use super::results::Results;
use super::slide::Slide;
use crate::format::{ReadOptions, Rejection, Source};
use crate::lesson::{BuiltIn, Lesson};
use crate::limits::{Budget, Interrupt};
use crate::place::Place;
use crate::platform::files;
use crate::tui::action::{Action, Availability, require};
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::component::{Activity, Component, Interception, Request};
use crate::tui::dialogs::prompt::{Choice, NO_MATCH, Prompt};
use crate::tui::dialogs::reader;
use crate::tui::event::Event;
use crate::tui::jobs::{Job, Jobs, Missing};
use crate::tui::session::Session;
use crate::tui::theme::BAD;
use crate::tui::user_files::{self, FileLine};

use crate::tui::widgets::passages::Passage;

#[derive(Default)]
pub struct LessonView {
    /// `None` until the lesson is prepared.
    slide: Option<Slide>,
    /// The index of the screen on which the lesson opens.
    first_screen: Option<usize>,
    results: Results,
    /// Whether the list of results, which comes after the lesson's own screens, is shown.
    shows_results: bool,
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
    /// A file, with its lesson if it has been read already.
    File(Box<LessonFile>, Option<Arc<Lesson>>),
}

impl LessonChoice {
    /// Opens the lesson file or built-in lesson with this name. A file is read at once, so that its
    /// errors are reported before the lesson begins.
    pub fn open(path: PathBuf, options: ReadOptions, budget: &Budget) -> Result<Self, Rejection> {
        if let Some(built_in) = BuiltIn::find_in(Path::new(""), &path) {
            return Ok(Self::BuiltIn(built_in));
        }
        let (file, lesson) = LessonFile::open(path, options, budget)?;
        Ok(Self::File(Box::new(file), Some(lesson)))
    }

    /// Chooses a file that is read in the background. The view shows its errors.
    pub fn unread(path: PathBuf, options: ReadOptions) -> Self {
        Self::File(Box::new(LessonFile::new(path, options)), None)
    }

    pub fn warnings(&self) -> &[String] {
        match self {
            Self::BuiltIn(_) | Self::File(_, None) => &[],
            Self::File(_, Some(lesson)) => &lesson.warnings,
        }
    }

    /// Returns a request that makes the Lesson view show this lesson, and reports the first
    /// warning. If the lesson is open already, it keeps its screen and its answers.
    pub fn give(self) -> Request {
        let warning = self.warnings().first().cloned();
        let given = Request::update(|view: &mut LessonView| {
            let is_open = match (&self, &view.file) {
                (Self::BuiltIn(built_in), None) => *built_in == view.built_in,
                (Self::File(new, _), Some(old)) => files::are_same(&new.path, &old.path),
                _ => false,
            };
            if is_open {
                return;
            }
            *view = LessonView::default();
            match self {
                Self::BuiltIn(built_in) => view.built_in = built_in,
                Self::File(file, lesson) => {
                    view.file = Some(*file);
                    if let Some(lesson) = lesson {
                        view.begin(lesson);
                    }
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
    fn begin(&mut self, lesson: Arc<Lesson>) {
        self.results = Results::new(&lesson);
        self.slide = Some(Slide::at(lesson, 0));
        self.turn_to(self.first_screen.unwrap_or(0));
    }

    pub fn title(&self) -> Option<&str> {
        Some(&self.slide.as_ref()?.lesson.title)
    }

    /// Goes to a screen. Past the last one come the results, if the lesson takes answers.
    fn turn_to(&mut self, index: usize) -> Option<Request> {
        let lesson = self.slide.as_ref()?.lesson.clone();
        self.shows_results = index >= lesson.screens.len() && !self.results.is_empty();
        self.results.select_first_missed();
        let index = index.min(lesson.screens.len() - 1);
        let slide = self.slide.insert(Slide::at(lesson, index));
        if self.results.is_solved(index) {
            slide.reveal();
        }
        Some(Request::Pause)
    }

    fn act_on_screen(&mut self, action: Action, session: &Session) -> Option<Request> {
        let slide = self.slide.as_mut()?;
        let index = slide.index + usize::from(self.shows_results);
        let last = slide.lesson.screens.len() - usize::from(self.results.is_empty());
        match action {
            Action::Forward | Action::PageDown if !self.shows_results && slide.reveal() => {
                self.results.reveal(index)
            }
            Action::Forward | Action::PageDown if index == last => {
                return Some(Request::say("That was the last screen. / lists them all."));
            }
            Action::Forward | Action::PageDown => return self.turn_to(index + 1),
            Action::Back | Action::PageUp => return self.turn_to(index.checked_sub(1)?),
            Action::First => return self.turn_to(0),
            Action::Last => return self.turn_to(last),
            Action::Enter | Action::Row(_) if self.shows_results => {
                self.results.selection.act(action);
                return self.turn_to(self.results.selected_screen()?);
            }
            Action::Enter => return slide.explore(session),
            Action::Beat if self.shows_results => return Some(Request::Pause),
            _ if self.shows_results => _ = self.results.selection.act(action),
            _ => return slide.act(action, session),
        }
        None
    }

    /// Returns the lesson's screen, unless the list of the student's results is shown instead.
    fn shown_slide(&self) -> Option<&Slide> {
        self.slide.as_ref().filter(|_| !self.shows_results)
    }

    /// Returns why the saved lesson does not load, while an older version is on the screen.
    fn rejection(&self) -> Option<&Rejection> {
        self.file.as_ref()?.rejection.as_ref()
    }

    fn prepare(&mut self, jobs: &Jobs) -> Option<Request> {
        let lesson = match &mut self.file {
            Some(file) => file.poll(jobs)?,
            None => match prepared(jobs, self.built_in) {
                Ok(lesson) => lesson.0,
                Err(Missing::Working) => return None,
                Err(stopped) => return Some(Request::Say(stopped.to_string())),
            },
        };
        let warning = lesson.warnings.first().cloned().map(Request::Say);
        self.begin(lesson);
        let early = self.early.drain(..).map(Request::Act);
        Some(Request::All(early.chain(warning).collect()))
    }

    /// Opens the editor at the lesson's first error, or else at the present screen. A built-in
    /// lesson is first copied to a file, which then takes its place.
    fn edit(&mut self) -> Option<Request> {
        let line = match (self.rejection(), &self.slide) {
            (Some(rejection), _) => user_files::first_error(rejection).unwrap_or(1),
            (None, Some(slide)) => slide.lesson.source.line_of(slide.screen().span),
            (None, None) => 1,
        };
        if self.file.is_none() {
            let name = self.built_in.name();
            match user_files::copy(name, &Source::new(name, self.built_in.text())) {
                Ok(path) => self.file = Some(LessonFile::new(path, ReadOptions::default())),
                Err(error) => return Some(Request::say(error.to_string())),
            }
        }
        let path = self.file.as_ref()?.path.clone();
        Some(Request::Edit(FileLine { path, line }))
    }
}

/// What the browser needs in order to return to a screen of a lesson, and to keep its answers.
#[cfg(target_arch = "wasm32")]
impl LessonView {
    /// Returns the lesson's name, once a lesson is chosen.
    pub fn name(&self) -> Option<&Path> {
        let is_chosen = self.slide.is_some() || self.first_screen.is_some();
        let built_in = is_chosen.then(|| Path::new(self.built_in.name()));
        self.file.as_ref().map(|file| &*file.path).or(built_in)
    }

    /// Replaces the record of each question by what `revise` makes of it.
    pub fn revise_records(
        &mut self,
        mut revise: impl FnMut(&crate::lesson::Screen, super::Record) -> super::Record,
    ) {
        let Some(slide) = &mut self.slide else {
            return;
        };
        for (&index, record) in &mut self.results.records {
            *record = revise(&slide.lesson.screens[index], *record);
        }
        if self.results.is_solved(slide.index) {
            slide.reveal();
        }
    }
}

fn prepared(jobs: &Jobs, built_in: BuiltIn) -> Job<Lesson> {
    jobs.get("preparing the lesson", built_in, |built_in, _| {
        let loaded = built_in.load();
        loaded.map_err(|rejection| Interrupt::Limit(rejection.to_string()))
    })
}

fn contents(slide: &Slide) -> Request {
    let lesson = &slide.lesson;
    let mut choices = Vec::new();
    for (index, screen) in lesson.screens.iter().enumerate() {
        let label = format!("{:>2}  {}", index + 1, screen.title);
        choices.push(Choice::new(label, "", index));
    }
    let prompt = Prompt::list(
        &lesson.title,
        "Choose a screen, or type a part of its title.",
        choices,
        |reply, _| {
            let &index = reply.chosen.context(NO_MATCH)?;
            Ok(Some(Request::update(move |view: &mut LessonView| {
                view.turn_to(index);
            })))
        },
    );
    prompt.selecting(slide.index).open()
}

impl Component for LessonView {
    fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, _: &Session) {
        if self.rejection().is_some() {
            let text = match self.slide {
                Some(_) => {
                    " ✗ The saved lesson does not load; ! shows why. This is the last good version."
                }
                None => " ✗ The lesson does not load; ! shows why.",
            };
            canvas.button(area.cut_top(1), span(text, BAD.bold()), Action::Trouble);
        }
        match &mut self.slide {
            Some(slide) if self.shows_results => self.results.draw(canvas, area, &slide.lesson),
            Some(slide) => slide.draw(canvas, area),
            None => {}
        }
    }

    fn intercept(&mut self, event: &Event, _: &mut Session) -> Interception {
        let slide = self.slide.as_mut().filter(|_| !self.shows_results);
        match slide.is_some_and(|slide| slide.intercept(event)) {
            true => Interception::Taken(None),
            false => Interception::Ignored,
        }
    }

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request> {
        match (action, &self.slide) {
            (Action::Edit, _) => return self.edit(),
            (Action::Trouble, _) => {
                let errors = Passage::Errors(self.rejection()?.clone());
                return Some(reader::open("The lesson does not load", vec![errors]));
            }
            (Action::Reload, _) => self.file.as_mut()?.reload(&session.jobs),
            (Action::Stop, _) => self.early.clear(),
            (Action::Search, Some(slide)) => return Some(contents(slide)),
            (_, Some(_)) => return self.act_on_screen(action, session),
            // The app has already started playback, so sending `Play` again later would pause it.
            (Action::Play | Action::Beat, None) => {}
            (_, None) => self.early.push(action),
        }
        None
    }

    fn available(&self, action: Action, _: &Session) -> Availability {
        match (action, &self.slide) {
            (Action::Escape, _) => Err("This view has no inner screen."),
            (Action::Trouble, _) => require(self.rejection().is_some(), "Nothing is wrong here."),
            (Action::Edit, _) => Ok(()),
            (_, None) => require(
                self.rejection().is_none(),
                "The lesson does not load. e edits it.",
            ),
            (Action::Play | Action::NextPart, _) if self.shows_results => {
                Err("This screen has no example.")
            }
            _ if self.shows_results => Ok(()),
            (_, Some(slide)) => slide.available(action),
        }
    }

    fn locate(&self, _: &Session) -> Place {
        let shown = self
            .slide
            .as_ref()
            .map(|slide| slide.index + usize::from(self.shows_results));
        Place {
            screen: shown.or(self.first_screen),
            ..Place::default()
        }
    }

    fn go(&mut self, place: &Place, _: &mut Session) {
        if let Some(screen) = place.screen {
            self.first_screen = Some(screen);
            self.turn_to(screen);
        }
    }

    fn tick(&mut self, session: &Session, animates: bool) -> Option<Request> {
        let Some(slide) = &mut self.slide else {
            return self.prepare(&session.jobs);
        };
        if animates {
            slide.live.animate();
        }
        if let Some(mark) = slide.poll_answer(&session.jobs) {
            self.results.record(slide.index, &mark);
        }
        if let Some(request) = slide.tick(session) {
            return Some(request);
        }
        let lesson = self.file.as_mut()?.poll(&session.jobs)?;
        let warning = lesson.warnings.first().cloned();
        self.results = self.results.carried_over(&slide.lesson, &lesson);
        self.shows_results = false;
        *slide = slide.revised(lesson);
        let notice = format!("Reloaded the lesson from {}", slide.lesson.source.name);
        Some(Request::Say(warning.unwrap_or(notice)))
    }

    fn activity(&self) -> Activity {
        match self.shown_slide() {
            Some(slide) if slide.takes_text() => Activity::Typing,
            Some(slide) if slide.live.is_moving() => Activity::Animating,
            _ => Activity::Idle,
        }
    }

    fn inputs(&self) -> Vec<PathBuf> {
        let mut inputs = Vec::new();
        if let Some(slide) = &self.slide {
            for screen in &slide.lesson.screens {
                if let Some(example) = &screen.example {
                    inputs.extend(user_files::input(&example.origin));
                    let shortcut = example.shortcut.as_ref();
                    inputs.extend(shortcut.and_then(|own| user_files::input(&own.origin)));
                }
            }
        }
        inputs.extend(self.file.as_ref().map(|file| file.path.clone()));
        inputs
    }
}
