//! Practice: questions made from the rules of the current stage, one to a screen.

use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::construct::Reveal;
use crate::exercise::Mark;
use crate::exercise::generate::{Fact, Picture, Question, rounds};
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
const NOTHING_NEW: &str = "That was the last question that this stage has on this machine. \
    ] goes to the next stage, and Esc leaves.";
/// A solution's picture is drawn only if it has this many rows.
const LEAST_PICTURE_ROWS: usize = 10;

#[derive(Default)]
pub struct Practice {
    /// The number of earlier questions, in all rounds together.
    index: usize,
    /// The scene that the questions are about.
    scene: Option<Scene>,
    /// The box that takes the user's answer. `None` until the question is made.
    answer: Option<AnswerBox>,
    /// Whether the question has been answered or revealed, so that its worked solution is shown.
    is_closed: bool,
}

fn rounds_of(jobs: &Jobs, scene: &Scene) -> Job<Vec<Vec<Question>>> {
    let key = (scene.chain.clone(), scene.index);
    jobs.get("making questions", key, |(chain, stage), _| {
        Ok(rounds(&chain, stage))
    })
}

/// Returns the question with this index, and says where it is in its round.
fn find(rounds: &[Vec<Question>], mut index: usize) -> Option<(&Question, String)> {
    for (number, round) in (1..).zip(rounds) {
        if let Some(question) = round.get(index) {
            let place = format!(
                "round {number} of {}, question {} of {}",
                rounds.len(),
                index + 1,
                round.len()
            );
            return Some((question, place));
        }
        index -= round.len();
    }
    None
}

impl Practice {
    fn turn_to(&mut self, index: usize) {
        self.index = index;
        self.answer = None;
        self.is_closed = false;
    }

    pub fn takes_text(&self) -> bool {
        !self.is_closed && self.answer.as_ref().is_some_and(AnswerBox::takes_text)
    }

    pub fn intercept(&mut self, event: &Event) -> bool {
        !self.is_closed
            && self
                .answer
                .as_mut()
                .is_some_and(|answer| answer.intercept(event))
    }

    pub fn act(&mut self, action: Action, jobs: &Jobs, scene: &Scene) {
        let count = rounds_of(jobs, scene).map_or(0, |all| all.iter().map(Vec::len).sum());
        match action {
            Action::Forward if !self.is_closed => self.is_closed = true,
            Action::Forward | Action::Enter => self.turn_to(count.min(self.index + 1)),
            Action::Back => self.turn_to(self.index.saturating_sub(1)),
            _ => {}
        }
    }

    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect, scene: &Scene) {
        if self.scene.as_ref() != Some(scene) {
            self.turn_to(0);
            self.scene = Some(scene.clone());
        }
        let all = match rounds_of(canvas.jobs, scene) {
            Ok(all) => all,
            Err(missing) => return canvas.missing(area, &missing),
        };
        let title = format!("Practice on {}", scene.stage().name());
        let Some((question, place)) = find(&all, self.index) else {
            let area = canvas.pane(area, &title, "", true);
            let text = if all.is_empty() {
                NOTHING_TO_ASK
            } else {
                NOTHING_NEW
            };
            return canvas.text(inset(area), text, PLAIN);
        };
        let mut area = inset(canvas.pane(area, &title, span(place, FAINT), true));
        let new_box = || AnswerBox::new(Arc::new(question.exercise.clone()));
        let answer = self.answer.get_or_insert_with(new_box);
        if let Some(Mark::Right(_) | Mark::Wrong(_)) = answer.poll(canvas.jobs) {
            self.is_closed = true;
        }
        let width = area.cols();
        let mut asked = wrap(&question.ask, width, BOLD);
        asked.extend(answer.mark_lines(width, false));
        if self.is_closed {
            asked.extend(
                question
                    .working
                    .iter()
                    .flat_map(|line| wrap(line, width, GOOD)),
            );
            canvas.put(
                area.cut_bottom(1),
                0,
                0,
                span("→ asks the next question.", FAINT),
            );
        }
        let mut upper = area;
        upper.cut_bottom(asked.len() + 1);
        let used = match question.picture {
            Picture::Rule(_) | Picture::Draw(_)
                if self.is_closed && upper.lines() >= LEAST_PICTURE_ROWS =>
            {
                draw_picture(canvas, upper, scene, question.picture)
            }
            _ => draw_facts(canvas, upper, &question.facts, self.is_closed),
        };
        area.cut_top(used + usize::from(used < upper.lines()));
        canvas.lines(area.cut_top(asked.len()), asked);
        if !self.is_closed {
            answer.draw_field(canvas, area);
        }
    }
}

/// Draws the sentences and tables that a question is based on, and returns the number of rows used.
/// Above a solution, the first facts give way until the rest fit whole.
fn draw_facts(canvas: &mut Canvas, area: Rect, facts: &[Fact], is_solved: bool) -> usize {
    let mut parts = Vec::from_iter(facts.iter().map(|fact| fact_lines(fact, area.cols())));
    while is_solved && parts.iter().map(Vec::len).sum::<usize>() > area.lines() {
        parts.remove(0);
    }
    let lines = parts.concat();
    let used = lines.len().min(area.lines());
    canvas.lines(area, lines);
    used
}

fn fact_lines(fact: &Fact, width: usize) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for (index, line) in fact.lines().iter().enumerate() {
        let is_heading = index == 0 && matches!(fact, Fact::Table(_));
        lines.extend(wrap(line, width, if is_heading { FAINT } else { PLAIN }));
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
