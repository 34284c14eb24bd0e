//! Practice: questions made from the rules of the current stage, one to a screen.

use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::construct::Reveal;
use crate::exercise::Mark;
use crate::exercise::generate::{Fact, Picture, Question, questions};
use crate::machine::name::pad;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::event::Event;
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::theme::{BOLD, FAINT, GOOD, PLAIN};
use crate::tui::widgets::answer_box::AnswerBox;
use crate::tui::widgets::layers::{self, LayerPicture};
use crate::tui::widgets::worked::{self, Worked};

const NOTHING_TO_ASK: &str = "This stage has nothing to calculate on this machine. \
    ] goes to the next stage, and Esc leaves.";

#[derive(Default)]
pub struct Practice {
    /// The number of earlier rounds of questions. The current round's questions are chosen with the
    /// random seed `round + 1`.
    round: u64,
    index: usize,
    /// The scene that the question is about, and the box that takes the user's answer. `None` until
    /// the question is made.
    answer: Option<(Scene, AnswerBox)>,
    /// Whether the question has been answered or revealed, so that its worked solution is shown.
    is_closed: bool,
}

impl Practice {
    fn questions(&self, jobs: &Jobs, scene: &Scene) -> Job<Vec<Question>> {
        let key = (scene.chain.clone(), scene.index, self.round + 1);
        jobs.get("making questions", key, |(chain, stage, seed), _| {
            Ok(questions(&chain, stage, seed))
        })
    }

    fn turn_to(&mut self, index: usize) {
        *self = Self {
            round: self.round,
            index,
            ..Self::default()
        };
    }

    pub fn takes_text(&self) -> bool {
        !self.is_closed
            && self
                .answer
                .as_ref()
                .is_some_and(|(_, answer)| answer.takes_text())
    }

    pub fn intercept(&mut self, event: &Event) -> bool {
        !self.is_closed
            && self
                .answer
                .as_mut()
                .is_some_and(|(_, answer)| answer.intercept(event))
    }

    pub fn act(&mut self, action: Action, jobs: &Jobs, scene: &Scene) {
        let count = self.questions(jobs, scene).map_or(0, |all| all.len());
        match action {
            Action::Forward if !self.is_closed => self.is_closed = true,
            Action::Forward | Action::Enter if self.index + 1 < count => {
                self.turn_to(self.index + 1)
            }
            Action::Forward | Action::Enter => {
                self.round += 1;
                self.turn_to(0);
            }
            Action::Choose(index) => {
                if let Some((_, answer)) = &mut self.answer {
                    answer.choose(index);
                }
            }
            Action::Back => self.turn_to(self.index.saturating_sub(1)),
            _ => {}
        }
    }

    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect, scene: &Scene) {
        if self.answer.as_ref().is_some_and(|(own, _)| own != scene) {
            *self = Self::default();
        }
        let all = match self.questions(canvas.jobs, scene) {
            Ok(all) => all,
            Err(missing) => return canvas.missing(area, &missing),
        };
        let title = format!("Practice on {}", scene.stage().name());
        let Some(question) = all.get(self.index) else {
            let area = canvas.pane(area, &title, "", true);
            return canvas.text(inset(area), NOTHING_TO_ASK, PLAIN);
        };
        let place = format!(
            "round {}, question {} of {}",
            self.round + 1,
            self.index + 1,
            all.len()
        );
        let mut area = inset(canvas.pane(area, &title, span(place, FAINT), true));
        let new_box = || {
            (
                scene.clone(),
                AnswerBox::new(Arc::new(question.exercise.clone())),
            )
        };
        let (_, answer) = self.answer.get_or_insert_with(new_box);
        if let Some(Mark::Right(_) | Mark::Wrong(_)) = answer.poll(canvas.jobs) {
            self.is_closed = true;
        }
        let width = area.cols();
        let mut asked = wrap(&question.ask, width, BOLD);
        let first_choice = asked.len();
        asked.extend(answer.choice_lines(width, self.is_closed));
        asked.extend(answer.mark_lines(width, false));
        if self.is_closed {
            asked.extend(wrap(&format!("{}.", question.working), width, GOOD));
            canvas.put(
                area.cut_bottom(1),
                0,
                0,
                span("→ asks the next question.", FAINT),
            );
        }
        let mut upper = area;
        upper.cut_bottom(asked.len() + 2);
        let used = match question.picture {
            Picture::Rule(_) | Picture::Draw(_) if self.is_closed => {
                draw_picture(canvas, upper, scene, question.picture)
            }
            _ => draw_facts(canvas, upper, &question.facts),
        };
        area.cut_top(used + 1);
        let text = area.cut_top(asked.len());
        canvas.lines(text, asked);
        if !self.is_closed {
            answer.link_choices(canvas, text, first_choice, 0);
            answer.draw_field(canvas, area);
        }
    }
}

/// Draws the sentences and tables that a question is based on, and returns the number of rows used.
fn draw_facts(canvas: &mut Canvas, area: Rect, facts: &[Fact]) -> usize {
    let mut lines = Vec::new();
    for fact in facts {
        match fact {
            Fact::Sentence(sentence) => lines.extend(wrap(sentence, area.cols(), PLAIN)),
            Fact::Table(rows) => lines.extend(table_lines(rows, area.cols())),
        }
    }
    let used = lines.len().min(area.lines());
    canvas.lines(area, lines);
    used
}

/// Returns the lines of a table. A row that is too wide goes on in the next line.
fn table_lines(rows: &[Vec<String>], width: usize) -> Vec<Line<'static>> {
    let widest = |column: usize| {
        rows.iter()
            .map(|row| row[column].width())
            .max()
            .unwrap_or(0)
    };
    let mut lines = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let cells = row
            .iter()
            .enumerate()
            .map(|(column, cell)| pad(cell, widest(column) + 2));
        let text = format!("  {}", String::from_iter(cells).trim_end());
        lines.extend(wrap(&text, width, if index == 0 { FAINT } else { PLAIN }));
    }
    lines
}

/// Draws the picture that goes with a question's solution, and returns the number of rows used.
fn draw_picture(canvas: &mut Canvas, area: Rect, scene: &Scene, picture: Picture) -> usize {
    let mut rest = area;
    match picture {
        Picture::Rule(rule) => {
            worked::draw_moves(canvas, &mut rest, scene, Worked { rule, term: 0 })
        }
        Picture::Draw(draw) => {
            if let Some(picture) = LayerPicture::of(scene, draw)
                && let Ok(rows) = layers::matrix(canvas.jobs, scene, draw)
            {
                let selected = layers::selected_row(&rows, 0);
                let height = picture.height(&rows);
                picture.draw(
                    canvas,
                    rest.cut_top(height),
                    &rows,
                    selected,
                    Reveal::Layers,
                );
            }
        }
        Picture::None => {}
    }
    area.lines() - rest.lines()
}
