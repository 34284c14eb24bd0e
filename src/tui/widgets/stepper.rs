//! The position within a short random animation that the user can play, step and replay.

use super::configuration::MOTION;
use crate::tui::action::Action;
use crate::tui::component::Request;

#[derive(Clone, Copy, Default)]
pub struct Stepper {
    /// The number of replays so far. Each round has its own random choices.
    pub round: u64,
    pub step: usize,
    /// The animation frames that remain until the latest step has finished moving into place.
    pub motion: usize,
}

impl Stepper {
    /// Goes to the next step. After the step `last` comes the first step of a new round.
    pub fn forward(&mut self, last: usize) {
        if self.step >= last {
            self.replay();
        }
        self.step += 1;
        self.motion = MOTION;
    }

    pub fn replay(&mut self) {
        self.round += 1;
        self.step = 0;
    }

    /// Handles the keys that step and play. Playing pauses at the step `last`.
    pub fn act(&mut self, action: Action, last: usize) -> Option<Request> {
        match action {
            Action::Beat if self.step >= last => return Some(Request::Pause),
            Action::Beat | Action::Forward | Action::Down => self.forward(last),
            Action::Back | Action::Up => self.step = self.step.saturating_sub(1),
            Action::Play if self.step >= last => self.replay(),
            _ => {}
        }
        None
    }

    pub fn animate(&mut self) {
        self.motion = self.motion.saturating_sub(1);
    }
}
