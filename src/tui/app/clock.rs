//! Starts the app, and does the timed work before each frame: polling files, animating and playing.

use std::rc::Rc;
use std::time::Duration;

use super::state::App;
use crate::format::ReadOptions;
use crate::limits::Budget;
use crate::platform::clock::Instant;
use crate::tui::action::Action;
use crate::tui::component::Activity;
use crate::tui::dialogs::open;
use crate::tui::jobs::Jobs;
use crate::tui::session::Session;
use crate::tui::start::Start;

/// The time between the frames of an animation.
const ANIMATION_INTERVAL: Duration = Duration::from_millis(60);
/// The longest pause between frames while the front view is animating or working.
const MOVING_TIMEOUT: Duration = Duration::from_millis(5);
/// The longest pause between frames while a result of background work is awaited.
const WAITING_TIMEOUT: Duration = Duration::from_millis(25);
/// The longest pause between frames at all other times.
const IDLE_TIMEOUT: Duration = Duration::from_millis(200);

impl App {
    pub fn new(start: Start, options: ReadOptions, budget: &Budget) -> Self {
        let jobs = Rc::new(Jobs::new(budget));
        let mut app = Self::with(Session::new(start.origin, options, jobs), start.look);
        if let Some(lesson) = start.lesson {
            app.grant(lesson.give());
        }
        app.go(start.place);
        match start.loaded {
            Some(loaded) => app.notice = app.session.take(loaded).or(app.notice),
            None => app.session.reload(),
        }
        if start.show_gallery {
            app.grant(open::gallery());
        }
        app
    }

    /// Returns how long the main loop may wait for an event before it must draw the next frame.
    pub fn timeout(&self, now: Instant) -> Duration {
        let timeout = if matches!(self.activity(), Activity::Animating | Activity::Working) {
            MOVING_TIMEOUT
        } else if self.session.jobs.progress().is_some() {
            WAITING_TIMEOUT
        } else {
            IDLE_TIMEOUT
        };
        match self.player.due {
            Some(due) => due.saturating_duration_since(now).min(timeout),
            None => timeout,
        }
    }

    /// Begins a frame, which may wait up to `patience` for background work.
    pub fn tick(&mut self, now: Instant, patience: Duration) {
        self.session.jobs.begin_frame(patience);
        let news = self.session.poll(now);
        if let Some(news) = news.or_else(|| self.session.jobs.finish(&mut self.report)) {
            self.say(news);
        }
        self.arrive();
        let animates = now >= self.animated + ANIMATION_INTERVAL;
        if animates {
            self.animated = now;
        }
        if self.dialog.is_none() && self.player.take_beat(now, self.profile().pace) {
            self.pass_on(Action::Beat);
        }
        let front = self.views.shown_mut(self.view, &self.session);
        if let Some(request) = front.tick(&self.session, animates) {
            self.grant(request);
        }
        // A dialog that has waited for one result may open another that waits for the next.
        while let Some(dialog) = &mut self.dialog
            && let Some(request) = dialog.tick(&self.session, animates)
        {
            self.grant(request);
        }
    }
}
