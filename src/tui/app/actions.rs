//! Performs the actions that mean the same in every view, and passes the others to the front view.

use std::path::PathBuf;

use super::offers::WayBack;
use super::state::App;

use crate::platform::clock::Instant;
use crate::tui::action::Action;
use crate::tui::dialogs::{change, input, open, reader, steps, trouble, write};
use crate::tui::dialogs::{download, parameters};

use crate::tui::user_files;
use crate::tui::widgets::passages::Passage;

use crate::place::View;

const ABOUT_ASCII: &str = "In ASCII, λ is lambda, ¢ is the left endmarker, ✓ is a tick, δ is delta, \
    σ sigma, ξ xi, and Σ a sum. After a name, ° is a small circle and ↓ an arrow down.";

impl App {
    /// Does the action, or says why it is not available.
    pub(super) fn act(&mut self, action: Action) {
        match self.available(action) {
            Ok(()) => self.perform(action),
            // Esc also dismisses a notice, so it must not bring up another.
            Err(_) if action == Action::Escape => {}
            Err(why_not) => self.say(why_not),
        }
    }

    fn perform(&mut self, action: Action) {
        let session = &self.session;
        match action {
            Action::Quit => self.done = true,
            Action::Show(view) => {
                self.views.trail.clear();
                self.show(view);
            }
            Action::ListActions => self.grant(self.list_actions()),
            Action::Explain => self.explain(),
            Action::Open => self.grant(open::another()),
            Action::Escape => self.escape(),
            Action::Play => {
                self.pass_on(action);
                self.player.toggle();
            }
            Action::Faster => self.notice = Some(self.player.change_speed(1)),
            Action::Slower => self.notice = Some(self.player.change_speed(-1)),
            Action::Back | Action::Forward => {
                self.player.pause();
                self.pass_on(action);
            }
            Action::Reload => {
                session.jobs.forget();
                self.session.reload();
                self.pass_on(action);
            }
            Action::Trouble if self.is_on_file() => self.grant(trouble::open(session)),
            Action::Parameters => self.grant(parameters::open(session)),
            Action::Undo => {
                if let Some(request) = change::undo(&mut self.session) {
                    self.grant(request);
                }
            }
            _ if self.shows_machine() => self.perform_on_machine(action),
            Action::Export => self.grant(download::draft(session)),
            _ => self.pass_on(action),
        }
    }

    fn perform_on_machine(&mut self, action: Action) {
        let session = &self.session;
        let scene = session.scene();
        match action {
            Action::NextStage if scene.is_last() && scene.chain.obstacle.is_some() => {
                self.grant(trouble::open(session));
            }
            Action::NextStage => self.choose_stage(session.stage().saturating_add(1)),
            // Run moves on from a stage that is only a part of a machine, so go back past those.
            Action::PreviousStage if self.view == View::Run => {
                self.choose_stage(scene.whole().stage().previous)
            }
            Action::PreviousStage => self.choose_stage(session.stage().saturating_sub(1)),
            Action::LastStage => self.choose_stage(usize::MAX),
            Action::Stage(stage) => self.choose_stage(stage),
            Action::SaveTest => self.grant(change::save_test(session)),
            Action::Input => self.grant(input::open(session)),
            Action::Steps => self.grant(steps::open(session)),
            Action::Route => {
                self.views.trail.clear();
                self.session.switch_route();
            }
            Action::Export => self.grant(write::export(scene, self.inputs())),
            Action::Zoom => self.session.zoom = !session.zoom,
            _ => self.pass_on(action),
        }
    }

    pub(super) fn pass_on(&mut self, action: Action) {
        // Reset the timer, so that an animation started by this action shows its first frame in
        // full.
        self.animated = Instant::now();
        let front = self.views.shown_mut(self.view, &self.session);
        if let Some(request) = front.act(action, &mut self.session) {
            self.grant(request);
        }
    }

    fn explain(&mut self) {
        let mut passages = vec![Passage::Text(self.profile().help.into())];
        passages.extend(self.look.ascii.then(|| Passage::Text(ABOUT_ASCII.into())));
        let title = format!("How to read {}", self.view.name());
        self.grant(reader::open(title, passages));
    }

    /// Cancels, closes or undoes one thing.
    fn escape(&mut self) {
        if self.is_working() {
            self.session.jobs.cancel();
            self.pass_on(Action::Stop);
            return self.say("Cancelled. R restarts the work.");
        }
        match self.way_back() {
            Some(WayBack::Pause) | None => self.player.pause(),
            Some(WayBack::Zoom) => self.session.zoom = false,
            Some(WayBack::InnerScreen) => self.pass_on(Action::Escape),
            Some(WayBack::Filter) => self.session.filter.clear(),
            Some(WayBack::Trace) => {
                let departure = self.views.trail.pop();
                self.go(departure.unwrap_or_default());
            }
            Some(WayBack::Lesson) => self.show(View::Lesson),
        }
    }

    /// Returns every file that the interface has read from, so that writing a stage
    /// does not destroy one of them.
    fn inputs(&self) -> Vec<PathBuf> {
        let mut open = vec![(&self.session, &self.views)];
        if let Some(own) = &self.set_aside {
            open.push((&own.session, &own.views));
        }
        let mut inputs = Vec::new();
        for (session, views) in open {
            inputs.extend(user_files::input(&session.origin));
            inputs.extend(session.like_file());
            for view in views.iter() {
                inputs.extend(view.inputs());
            }
        }
        inputs
    }
}
