//! Says where the user is, and takes the user to a place.

use super::state::App;
use crate::machine::word;
use crate::place::{Place, View};

impl App {
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub fn place(&self) -> Place {
        let session = &self.session;
        let within_view = match &self.destination {
            Some(destination) => destination.clone(),
            None => self.front().locate(session),
        };
        // A path means nothing without its word, even if the user has not typed that.
        let scene = session.try_scene().filter(|_| within_view.step.is_some());
        let word = || scene.map(|scene| word::spell(&scene.given().input, &scene.word));
        Place {
            view: Some(self.view),
            steps: session.steps.clone(),
            stage: session.is_stage_chosen().then(|| session.stage()),
            input: session.input.clone().or_else(word),
            screen: self
                .views
                .shown(View::Lesson, session)
                .locate(session)
                .screen,
            ..within_view
        }
    }

    /// Goes to a place in the open machine and lesson, which need not have been read yet.
    pub fn go(&mut self, place: Place) {
        let session = &mut self.session;
        if let Some(steps) = &place.steps
            && place.steps != session.steps
        {
            session.choose_steps(steps.clone());
        }
        if let Some(input) = &place.input {
            // A word with symbols that the machine does not have is ignored.
            _ = session.set_input(input);
        }
        if let Some(stage) = place.stage {
            session.choose_stage(stage);
        }
        self.views.get_mut(View::Lesson).go(&place, session);
        self.show(place.view.unwrap_or(self.view));
        self.destination = Some(place);
        self.arrive();
    }

    /// Gives the front view its part of the destination, once that stage has been built.
    pub(super) fn arrive(&mut self) {
        let is_built = self.session.stage() == 0 || !self.session.is_building();
        if is_built
            && self.shows_machine()
            && let Some(place) = self.destination.take()
        {
            self.views.get_mut(self.view).go(&place, &mut self.session);
        }
    }

    /// Goes to a place, and remembers the present one for Esc.
    pub(super) fn trace(&mut self, place: Place) {
        self.views.trail.push(Place {
            view: Some(self.view),
            stage: Some(self.session.stage()),
            ..self.front().locate(&self.session)
        });
        self.go(place);
    }
}
