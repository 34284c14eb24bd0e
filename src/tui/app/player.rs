//! Automatic playback: a timer that says when the front view should take its next step.

use std::time::Duration;

use crate::platform::clock::Instant;
use crate::tui::component::Pace;

/// Milliseconds between the moves of a run, for each speed.
const BEATS: [u64; 7] = [2000, 1200, 700, 400, 200, 80, 20];
const USUAL_SPEED: usize = 2;
/// During playback, a case or a stage stays on the screen for as long as this many moves.
const MOVES_PER_SCREEN: u32 = 4;

pub struct Player {
    /// The time of the next step, or `None` while playback is paused.
    pub due: Option<Instant>,
    speed: usize,
}

impl Player {
    pub fn new() -> Self {
        Self {
            due: None,
            speed: USUAL_SPEED,
        }
    }

    pub fn is_playing(&self) -> bool {
        self.due.is_some()
    }

    pub fn pause(&mut self) {
        self.due = None;
    }

    pub fn play(&mut self) {
        self.due.get_or_insert_with(Instant::now);
    }

    pub fn toggle(&mut self) {
        self.due = match self.due {
            Some(_) => None,
            None => Some(Instant::now()),
        };
    }

    /// Changes the speed by `by` levels, and returns a notice that gives the new speed.
    pub fn change_speed(&mut self, by: isize) -> String {
        self.speed = self.speed.saturating_add_signed(by).min(BEATS.len() - 1);
        format!("Speed {} of {}", self.speed + 1, BEATS.len())
    }

    /// Returns whether a step is due, and if so schedules the next one.
    pub fn take_beat(&mut self, now: Instant, pace: Pace) -> bool {
        if self.due.is_none_or(|due| due > now) {
            return false;
        }
        let beat = Duration::from_millis(BEATS[self.speed]);
        self.due = Some(match pace {
            Pace::Moves => now + beat,
            Pace::Screens => now + beat * MOVES_PER_SCREEN,
        });
        true
    }
}
