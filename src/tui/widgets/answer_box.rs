//! The place where a student types an answer, and sees it marked.

use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::exercise::{CHOICE_LETTERS, Exercise, Mark, Reply, Solution};
use crate::machine::formatting::clip;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, span, wrap};
use crate::tui::event::{Event, Key};
use crate::tui::field::Field;
use crate::tui::jobs::{Jobs, Missing, Same};
use crate::tui::theme::{BAD, FAINT, GOOD, MARK, PLAIN};

const ECHO_WIDTH: usize = 30;

#[derive(Clone)]
pub struct AnswerBox {
    exercise: Same<Exercise>,
    field: Field,
    /// The answer that was last submitted, and its mark once marking has finished.
    last_try: Option<(String, Option<Mark>)>,
    /// Whether the user has left the field with Esc, so that keys act as commands instead of
    /// typing.
    is_set_aside: bool,
}

impl AnswerBox {
    pub fn new(exercise: Arc<Exercise>) -> Self {
        Self {
            exercise: Same(exercise),
            field: Field::proposing(""),
            last_try: None,
            is_set_aside: false,
        }
    }

    pub fn takes_text(&self) -> bool {
        !self.is_set_aside
    }

    /// Handles the event if it is meant for the answer field, and returns whether it was. While the
    /// field is empty, the arrow keys, Space and `?` are passed on, so that they still work as
    /// commands.
    pub fn intercept(&mut self, event: &Event) -> bool {
        let is_empty = self.field.text().is_empty();
        match event {
            Event::Key(press) if self.is_set_aside => {
                self.is_set_aside = press.key != Key::Tab;
                return !self.is_set_aside;
            }
            Event::Paste(text) => self.field.paste(text),
            Event::Key(press) => match press.key {
                Key::Esc if is_empty => self.is_set_aside = true,
                Key::Esc => self.field.set(String::new()),
                Key::Enter if is_empty => {}
                Key::Enter => self.last_try = Some((self.field.text().into(), None)),
                Key::Char(' ' | '?') | Key::Left | Key::Right | Key::Home | Key::End
                    if is_empty =>
                {
                    return false;
                }
                key if Field::takes(key) => _ = self.field.press(*press),
                _ => return false,
            },
            Event::Mouse(..) => return false,
        }
        true
    }

    /// Returns the mark of the last submitted answer on the first call after marking has finished,
    /// and `None` on every other call.
    pub fn poll(&mut self, jobs: &Jobs) -> Option<Mark> {
        let (typed, known @ None) = self.last_try.as_mut()? else {
            return None;
        };
        let key = (self.exercise.clone(), typed.clone());
        let mark = match jobs.get("marking", key, |(exercise, typed), budget| {
            exercise.mark(&typed, budget)
        }) {
            Ok(mark) => Mark::clone(&mark),
            Err(Missing::Working) => return None,
            Err(stopped) => Mark::NoAnswer(stopped.to_string()),
        };
        // If the text could not be read as an answer, leave it in the field to be corrected.
        if !matches!(mark, Mark::NoAnswer(_)) {
            self.field.set(String::new());
        }
        *known = Some(mark.clone());
        Some(mark)
    }

    /// Returns the lines of each choice. Once the solution is revealed, the right one is marked.
    fn choices(&self, width: usize, is_revealed: bool) -> Vec<Vec<Line<'static>>> {
        let choices = self.exercise.form.lettered_choices().into_iter();
        let lines = |(index, choice): (usize, String)| {
            let (sign, style) = match &self.exercise.solution {
                _ if !is_revealed => (' ', PLAIN),
                Solution::Exactly(Reply::Choice(right)) if *right == index => ('✓', GOOD.bold()),
                _ => (' ', FAINT),
            };
            wrap(&format!("{sign} {choice}"), width, style)
        };
        choices.enumerate().map(lines).collect()
    }

    pub fn choice_lines(&self, width: usize, is_revealed: bool) -> Vec<Line<'static>> {
        self.choices(width, is_revealed).concat()
    }

    /// Makes the choices clickable. `area` shows a text, but for its first `hidden` lines, and
    /// `choice_lines` begin at the line `first` of that text.
    pub fn link_choices(&self, canvas: &mut Canvas, area: Rect, first: usize, hidden: usize) {
        let choices = self.choices(area.cols(), false).into_iter().enumerate();
        let owners = choices.flat_map(|(index, lines)| vec![Some(index); lines.len()]);
        let owners = std::iter::repeat_n(None, first).chain(owners).skip(hidden);
        for (row, owner) in area.rows().zip(owners) {
            if let Some(index) = owner {
                canvas.on_click(row, Action::Choose(index));
            }
        }
    }

    /// Submits the choice with this index as the answer.
    pub fn choose(&mut self, index: usize) {
        let letter = CHOICE_LETTERS.chars().nth(index);
        self.last_try = letter.map(|letter| (letter.into(), None));
    }

    /// Returns the lines that say whether the student's last answer was right. Once the solution is
    /// revealed, they are returned only if it was right.
    pub fn mark_lines(&self, width: usize, is_revealed: bool) -> Vec<Line<'static>> {
        let Some((typed, Some(mark))) = &self.last_try else {
            return Vec::new();
        };
        let typed = clip(typed.trim(), ECHO_WIDTH);
        match mark {
            Mark::Right(remark) => {
                wrap(&format!("✓ {typed} is right. {remark}"), width, GOOD.bold())
            }
            _ if is_revealed => Vec::new(),
            Mark::Wrong(remark) => wrap(&format!("✗ {typed} is not right. {remark}"), width, BAD),
            Mark::NoAnswer(why) => wrap(why, width, MARK),
        }
    }

    /// Draws the field in the first row of `area`, with a line of guidance while it is empty.
    pub fn draw_field(&self, canvas: &mut Canvas, mut area: Rect) {
        let row = area.cut_top(1);
        if self.is_set_aside {
            canvas.put(
                row,
                0,
                0,
                span("Tab returns to the answer, and → reveals it.", FAINT),
            );
            return;
        }
        self.field.draw(canvas, row);
        let guidance = match self.last_try {
            _ if !self.field.text().is_empty() => return,
            None => format!(
                "{}, then Enter. → reveals; Esc stops typing.",
                self.exercise.form.invitation()
            ),
            Some(_) => "Try again, or → reveals the answer.".into(),
        };
        canvas.put(row, 3, 0, span(guidance, FAINT));
    }
}
