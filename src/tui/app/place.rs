//! Says where the user is, and takes the user to a place.

use super::state::App;
use crate::place::Place;
use crate::tui::views::lesson::LessonView;

impl App {
    pub fn place(&self) -> Place {
        let session = &self.session;
        let lesson = self.view_of::<LessonView>().and_then(LessonView::place);
        Place {
            steps: session.steps.clone(),
            stage: session.is_stage_chosen().then(|| session.stage()),
            input: session.input.clone(),
            screen: lesson.map(|(_, screen)| screen),
            ..Place::of(self.view)
        }
    }

    /// Goes to a place in the open machine and lesson, which need not have been read yet.
    pub fn go(&mut self, place: Place) {
        if let Some(steps) = place.steps {
            self.session.choose_steps(steps);
        }
        if let Some(input) = &place.input {
            // A word with symbols that the machine does not have is ignored.
            _ = self.session.set_input(input);
        }
        if let Some(stage) = place.stage {
            self.session.choose_stage(stage);
        }
        if let Some(screen) = place.screen {
            self.grant(LessonView::turning_to(screen));
        }
        self.show(place.view.unwrap_or(self.view));
    }
}
