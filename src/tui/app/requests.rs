//! Carries out the requests that components make.

use std::any::Any;
use std::mem;

use super::open_views::OpenViews;
use super::state::{App, SetAside};
use crate::format::Origin;
use crate::place::View;
use crate::tui::action::Action;
use crate::tui::component::Request;
use crate::tui::session::Session;
use crate::tui::views;

impl App {
    pub fn grant(&mut self, request: Request) {
        match request {
            Request::Say(notice) => self.say(notice),
            Request::Pause => self.player.pause(),
            Request::Play => self.player.play(),
            Request::Act(action) => self.act(action),

            Request::Stage(stage) => self.choose_stage(stage),
            Request::Go(place) => self.go(*place),
            Request::Trace(place) => self.trace(*place),
            Request::Reenter => self.act(Action::Show(self.view)),
            Request::Dialog(dialog) => {
                self.player.pause();
                self.dialog = Some(dialog);
            }
            Request::CloseDialog => self.dialog = None,
            Request::Update(mut change) => {
                for view in self.views.iter_mut() {
                    change(&mut **view as &mut dyn Any);
                }
            }
            Request::Edit(line) => self.editing = Some(line),
            Request::Load(origin) => self.load(origin),
            Request::Explore(session) => self.explore(*session),
            Request::Report(task) => self.report = Some(task),
            Request::All(requests) => {
                for request in requests {
                    self.grant(request);
                }
            }
        }
    }

    pub(super) fn choose_stage(&mut self, stage: usize) {
        self.session.choose_stage(stage);
        self.destination = None;
        self.views.trail.clear();
    }

    pub(super) fn show(&mut self, view: View) {
        self.pass_on(Action::Stop);
        if let Some(own) = self.set_aside.take_if(|_| view == View::Lesson) {
            self.session = own.session;
            self.views.exchange(own.views);
        }
        self.destination = None;
        self.player.pause();
        self.session.zoom = false;
        self.view = view;
        // The given machine has no construction, so Construct opens on the stage after it.
        if view == View::Construct && !self.session.is_stage_chosen() {
            self.session.choose_stage(1);
        }
    }

    fn load(&mut self, origin: Origin) {
        let is_open_already = matches!(
            (&origin, &self.session.origin),
            (Origin::BuiltIn(new, _), Origin::BuiltIn(old, _)) if new == old
        );
        if !is_open_already {
            self.session = self.session.sibling(origin);
            self.session.reload();
            self.views.exchange(OpenViews::new());
        }
        if self.is_on_file() {
            self.show(self.view);
        } else {
            self.show(views::HOME);
        }
    }

    fn explore(&mut self, session: Session) {
        self.set_aside = Some(SetAside {
            session: mem::replace(&mut self.session, session),
            views: self.views.exchange(OpenViews::new()),
        });
    }
}
