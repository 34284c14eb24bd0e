//! The state, keys and layout of the screen that runs two machines side by side on one word. A
//! *frame* is one position in the two aligned runs.

use ratatui::layout::Rect;

use super::runs::AlignedPaths;
use super::side;
use crate::machine::name::clip;
use crate::machine::{Letter, Name, RuleId, word};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::component::Request;
use crate::tui::jobs::{Job, Same};
use crate::tui::session::Session;
use crate::tui::theme::FAINT;
use crate::tui::views::compare::second_file::SecondFile;
use crate::tui::widgets::comparison::column::Column;
use crate::tui::widgets::passages::Passage;

const WORD_COLUMNS: usize = 24;

pub struct Both {
    /// The word, as names of letters. Letter ids would not do: they differ between the two files,
    /// and may change when a file is saved.
    word: Same<Vec<Name>>,
    word_text: String,
    /// The session's input when this screen was opened, kept to notice that the user changes it.
    typed: Option<String>,
    /// The frame that is shown, as an index into `AlignedPaths::pictures`.
    picture: usize,
}

impl Both {
    pub fn new(alphabet: &[Name], letters: &[Letter], session: &Session) -> Self {
        let names = letters
            .iter()
            .map(|letter| alphabet[letter.index()].clone());
        Self {
            word: Same::new(names.collect()),
            word_text: clip(&word::show(alphabet, letters), WORD_COLUMNS),
            typed: session.input.clone(),
            picture: 0,
        }
    }

    /// Restarts both runs if the user has typed another word.
    pub fn follow_input(&mut self, session: &Session) {
        if self.typed != session.input {
            let scene = session.scene();
            *self = Self::new(&scene.given().input, &scene.word, session);
        }
    }

    fn runs(&self, other: &SecondFile, session: &Session) -> Job<AlignedPaths> {
        let key = (other.files(session)?, self.word.clone());
        session
            .jobs
            .get("running both", key, |(files, word), budget| {
                AlignedPaths::of(&files, &word, budget)
            })
    }

    /// Returns the index of the frame to show. The index is clamped, because saving a file can
    /// shorten the runs.
    fn place(&self, runs: &AlignedPaths) -> usize {
        self.picture.min(runs.pictures.len() - 1)
    }

    pub fn act(
        &mut self,
        action: Action,
        other: &SecondFile,
        session: &Session,
    ) -> Option<Request> {
        let runs = self.runs(other, session).ok()?;
        let now = self.place(&runs);
        let last = runs.pictures.len() - 1;
        self.picture = match action {
            Action::Forward | Action::Beat if now == last => return Some(Request::Pause),
            Action::Forward | Action::Beat => now + 1,
            Action::Back => now.saturating_sub(1),
            Action::First => 0,
            Action::Play if now == last => 0,
            Action::Last => last,
            _ => now,
        };
        None
    }

    /// Returns the rule that the open file's machine used in its latest step, or the first rule if
    /// that step has several moves.
    pub fn own_rule(&self, other: &SecondFile, session: &Session) -> Option<RuleId> {
        let runs = self.runs(other, session).ok()?;
        let [steps, _] = runs.pictures[self.place(&runs)];
        runs.sides[0].run()?.path.steps[..steps]
            .last()?
            .first_rule()
    }

    /// Returns each machine's outcome in full, for the details dialog.
    pub fn details(
        &self,
        columns: &[Column],
        other: &SecondFile,
        session: &Session,
    ) -> Vec<Passage> {
        let mut passages = Vec::new();
        let Ok(runs) = self.runs(other, session) else {
            return passages;
        };
        for (column, side) in columns.iter().zip(&runs.sides) {
            if let Some(run) = side.run() {
                passages.push(Passage::Heading(format!(
                    "{} on {}",
                    column.label, self.word_text
                )));
                passages.push(Passage::of_outcome(
                    run.outcome.clone(),
                    run.scene.shows_probabilities(),
                ));
            }
        }
        passages
    }

    pub fn draw(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        columns: &[Column],
        other: &SecondFile,
        session: &Session,
    ) {
        let title = format!("On {}, side by side", self.word_text);
        let runs = match self.runs(other, session) {
            Ok(runs) => runs,
            Err(missing) => {
                let area = canvas.pane(area, &title, "", true);
                return canvas.missing(area, &missing);
            }
        };
        let now = self.place(&runs);
        let note = format!("{now} of {}", runs.pictures.len() - 1);
        let mut right = canvas.pane(area, &title, span(note, FAINT), true);
        let left = canvas.divide(&mut right, area.cols() / 2);
        for (index, half) in [left, right].into_iter().enumerate() {
            let steps = runs.pictures[now][index];
            let progress = side::Progress {
                steps,
                has_moved: now > 0 && runs.pictures[now - 1][index] < steps,
            };
            side::draw(
                canvas,
                half,
                &columns[index].label,
                &runs.sides[index],
                progress,
            );
        }
    }
}
