//! Starts the app, and does the timed work before each frame: polling files, animating and playing.

use std::time::Duration;

use super::state::App;
use crate::format::ReadOptions;
use crate::limits::Budget;
use crate::platform::clock::Instant;
use crate::tui::action::Action;
use crate::tui::component::Activity;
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
        let view = start.view;
        let look = start.look;
        let (session, request) = start.begin(options, budget);
        let mut app = Self::with(session, view, look);
        app.grant(request);
        app
    }

    /// Returns how long the main loop may wait for an event before it must draw the next frame.
    pub fn timeout(&self, now: Instant) -> Duration {
        let timeout = if self.activity() != Activity::Idle {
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
        if now >= self.animated + ANIMATION_INTERVAL {
            self.animated = now;
            for view in self.views.iter_mut() {
                view.animate();
            }
        }
        if self.dialog.is_none() && self.player.take_beat(now, self.profile().pace) {
            self.pass_on(Action::Beat);
        }
        let front = self.views.shown_mut(self.view, &self.session);
        if let Some(request) = front.tick(&self.session) {
            self.grant(request);
        }
        // A dialog that has waited for one result may open another that waits for the next.
        while let Some(dialog) = &mut self.dialog
            && let Some(request) = dialog.tick(&self.session)
        {
            self.grant(request);
        }
    }
}
