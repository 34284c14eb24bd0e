//! Performs the actions that mean the same in every view, and passes the others to the front view.

use std::path::PathBuf;

use super::state::App;
use super::unavailable_keys;
use crate::format::{Origin, Source};
use crate::platform::IS_PAGE;
use crate::platform::clock::Instant;
use crate::tui::action::Action;
use crate::tui::dialogs::{change, details, help, input, names, open, steps, trouble, write};
use crate::tui::dialogs::{download, parameters};

use crate::tui::user_files;
use crate::tui::user_files::FileLine;
use crate::tui::view::View;

impl App {
    pub(super) fn act(&mut self, action: Action) {
        match action {
            Action::Quit => self.done = true,
            Action::Show(view) => {
                self.views.trail.clear();
                self.show(view);
            }
            Action::Help => self.grant(help::open(self.profile(), self.look)),
            Action::Open => self.grant(open::another()),
            Action::Escape => self.escape(),
            Action::Play if !self.is_on_file() && !self.is_offered(action) => {
                self.pass_on_or_say(action, unavailable_keys::elsewhere(action));
            }
            Action::Play => {
                self.pass_on(action);
                self.player.toggle();
            }
            Action::Faster => self.notice = Some(self.player.change_speed(1)),
            Action::Slower => self.notice = Some(self.player.change_speed(-1)),
            _ if self.is_on_file() => self.act_on_file(action),
            _ => self.pass_on_or_say(action, unavailable_keys::elsewhere(action)),
        }
    }

    fn act_on_file(&mut self, action: Action) {
        match action {
            Action::Edit => self.edit(),
            Action::Parameters => self.grant(parameters::open(&self.session)),
            Action::Fix if self.session.rejection.is_some() => {
                self.grant(change::fix(
                    &self.session,
                    self.views.error_view.fix(&self.session),
                ));
            }
            Action::Undo => {
                let request = change::undo(&mut self.session);
                self.grant(request);
            }
            Action::Reload => {
                self.session.jobs.forget();
                self.session.reload();
            }
            Action::Trouble => self.grant(trouble::open(&self.session)),
            _ if self.shows_machine() => self.act_on_machine(action),
            Action::Write | Action::Export if IS_PAGE => self.grant(download::draft(&self.session)),
            _ => self.pass_on(action),
        }
    }

    fn act_on_machine(&mut self, action: Action) {
        let session = &self.session;
        let scene = session.scene();
        match action {
            Action::NextStage if scene.is_last() && scene.chain.obstacle.is_some() => {
                self.grant(trouble::open(session));
            }
            Action::NextStage => self.choose_stage(session.stage().saturating_add(1)),
            Action::PreviousStage => self.choose_stage(session.stage().saturating_sub(1)),
            Action::Stage(stage) => self.choose_stage(stage),
            Action::Fix => {
                let edits = self.front().fix(session);
                let may_find_one = edits.is_none() && self.view == View::Machine;
                let later = may_find_one.then(|| change::fix_after_search(session));
                self.grant(
                    later
                        .flatten()
                        .unwrap_or_else(|| change::fix(session, edits)),
                );
            }
            Action::SaveTest => self.grant(change::save_test(session)),
            Action::Input => self.grant(input::open(session)),
            Action::Steps => self.grant(steps::open(session)),
            Action::Route => {
                self.views.trail.clear();
                self.session.switch_route();
            }
            Action::Write => self.grant(write::machine(scene, self.inputs())),
            Action::Export => self.grant(write::export(scene, self.inputs())),
            Action::Details => self.grant(details::open(self.front(), session)),
            Action::Names => self.grant(names::open(self.front().names(session))),
            Action::Zoom if session.zoom || self.is_offered(action) => {
                self.session.zoom = !session.zoom;
            }
            Action::Back | Action::Forward => {
                self.player.pause();
                self.pass_on(action);
            }
            _ => self.pass_on_or_say(action, unavailable_keys::on_machine(action)),
        }
    }

    fn is_offered(&self, action: Action) -> bool {
        self.front().offers(action, &self.session)
    }

    pub(super) fn pass_on(&mut self, action: Action) {
        self.pass_on_or_say(action, None);
    }

    /// Passes the action to the front view. If the view does not offer the action and returns no
    /// request, shows `explanation`, which says why the key is unavailable.
    fn pass_on_or_say(&mut self, action: Action, explanation: Option<&str>) {
        let explanation = explanation.filter(|_| !self.is_offered(action));
        // Reset the timer, so that an animation started by this action shows its first frame in
        // full.
        self.animated = Instant::now();
        let front = self.views.shown_mut(self.view, &self.session);
        if let Some(request) = front.act(action, &mut self.session) {
            self.grant(request);
        } else if let Some(explanation) = explanation {
            self.say(explanation);
        }
    }

    /// Handles Esc by cancelling, closing or undoing one thing. The branches below are in order of
    /// priority.
    fn escape(&mut self) {
        let halted = self.views.stop_work();
        let cancelled = self.session.jobs.cancel();
        if halted || cancelled {
            self.say("Cancelled. R restarts the work.");
        } else if self.player.is_playing() || self.session.zoom {
            self.player.pause();
            self.session.zoom = false;
        } else if self.views.get_mut(self.view).close() {
            // The view has closed an inner screen or pane, so nothing more is needed.
        } else if !self.session.filter.is_empty() {
            self.session.filter.clear();
        } else if let Some(view) = self.views.go_back(&mut self.session) {
            self.view = view;
        } else if let Some(own) = &self.set_aside {
            self.show(own.return_to);
        }
    }

    /// Asks the main loop to open the editor at the line of the selected error or rule. A machine
    /// that has no file is copied to a new file first.
    fn edit(&mut self) {
        let of_error = self.views.error_view.line(&self.session);
        let line = of_error.or_else(|| self.front().line(&self.session));
        let saved = match &self.session.origin {
            Origin::File(path) => Ok(path.clone()),
            Origin::BuiltIn(name, text) => user_files::copy(name, &Source::new(name, text)),
            Origin::Text(source) => user_files::copy("machine", source),
        };
        let path = match saved {
            Ok(path) => path,
            Err(error) => return self.say(error.to_string()),
        };
        if !matches!(self.session.origin, Origin::File(_)) {
            self.session.origin = Origin::File(path.clone());
            self.say(format!("Copied to {}", path.display()));
        }
        self.editing = Some(FileLine {
            path,
            line: line.unwrap_or(1),
        });
    }

    /// Returns every file that the interface has read from, so that writing or exporting a stage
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
                inputs.extend(view.inputs(session));
            }
        }
        inputs
    }
}
