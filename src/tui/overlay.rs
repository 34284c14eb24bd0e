//! What can lie over a view: a page to read, or a question with a text field and choices.

use crossterm::event::{Event, KeyCode, KeyEvent};
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::{self, BorderType, Clear, Widget};
use tui_input::Input;
use tui_input::backend::crossterm::EventHandler;
use unicode_width::UnicodeWidthStr;

use super::canvas::{Canvas, Cursor, Cut, inset, span, wrap};
use super::jobs::Same;
use super::keys::Action;
use super::theme::{ACCENT, BAD, BOLD, FAINT, KEY, PLAIN, SELECTED};
use super::widgets::page::{self, Block};
use crate::machine::name::{clip, count, pad, visible};

const WIDEST: usize = 104;

/// Clears a box in the middle of the area, and returns its inside.
fn frame(canvas: &mut Canvas, mut area: Rect, title: &str, keys: &str, rows: usize) -> Rect {
    canvas.clicks.clear();
    area.cut_top(area.lines().saturating_sub(rows + 2) / 3);
    area.cut_left(area.cols().saturating_sub(WIDEST) / 2);
    let area = area.cut_top(rows + 2).cut_left(WIDEST);
    Clear.render(area, canvas.buffer);
    let border = widgets::Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(ACCENT);
    let inside = border.inner(area);
    border.render(area, canvas.buffer);
    canvas.put(inset(area), 1, 0, span(format!(" {title} "), KEY));
    canvas.put_right(
        inset(inset(area)),
        area.lines().saturating_sub(1),
        span(format!(" {keys} "), FAINT),
    );
    inside
}

fn text_width(area: Rect) -> usize {
    area.cols().min(WIDEST).saturating_sub(4)
}

pub struct Page {
    title: String,
    blocks: Same<Vec<Block>>,
    /// Its selection is the first line in sight.
    pub cursor: Cursor,
}

impl Page {
    pub fn new(title: impl Into<String>, blocks: Vec<Block>) -> Self {
        Self {
            title: title.into(),
            blocks: Same::new(blocks),
            cursor: Cursor::default(),
        }
    }

    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let lines = page::lay_out(canvas.jobs, &self.blocks, text_width(area))
            .unwrap_or_else(|missing| Same::new(vec![missing.to_string().into()]));
        let rows = lines.len().min(area.lines().saturating_sub(2));
        self.cursor.window(lines.len() - rows + 1, rows);
        let keys = if rows < lines.len() {
            format!(
                "{} below · ↑↓ scroll · Esc close",
                count(lines.len() - rows - self.cursor.selected, "line")
            )
        } else {
            "Esc close".into()
        };
        let inside = frame(canvas, area, &self.title, &keys, rows);
        canvas.lines(
            inset(inside),
            lines[self.cursor.selected..][..rows].to_vec(),
        );
    }
}

pub struct Choice<A> {
    pub label: String,
    pub detail: String,
    pub answer: A,
}

pub struct Question<A> {
    pub title: String,
    hint: String,
    pub error: Option<String>,
    field: Input,
    /// Whether the field still holds its proposal, which the first key replaces.
    proposing: bool,
    /// Whether keys go to the field. Otherwise they keep their usual meaning.
    pub typing: bool,
    /// Whether several choices may be typed, with commas between.
    pub takes_list: bool,
    choices: Vec<Choice<A>>,
    /// The choices that match what is typed.
    shown: Vec<usize>,
    pub cursor: Cursor,
}

impl<A> Question<A> {
    pub fn text(title: impl Into<String>, hint: impl Into<String>, proposal: &str) -> Self {
        let (title, hint, field) = (title.into(), hint.into(), Input::new(proposal.into()));
        Self {
            title,
            hint,
            error: None,
            field,
            proposing: true,
            typing: true,
            takes_list: false,
            choices: Vec::new(),
            shown: Vec::new(),
            cursor: Cursor::at(0),
        }
    }

    pub fn list(
        title: impl Into<String>,
        hint: impl Into<String>,
        choices: Vec<Choice<A>>,
        typing: bool,
    ) -> Self {
        Self {
            shown: (0..choices.len()).collect(),
            choices,
            typing,
            ..Self::text(title, hint, "")
        }
    }

    pub fn typed(&self) -> &str {
        self.field.value()
    }

    pub fn chosen(&self) -> Option<&Choice<A>> {
        self.choices.get(*self.shown.get(self.cursor.selected)?)
    }

    /// What is typed up to the item that is being chosen, and that item.
    pub fn split(&self) -> (&str, &str) {
        self.typed().split_at(
            self.typed()
                .rfind(',')
                .filter(|_| self.takes_list)
                .map_or(0, |comma| comma + 1),
        )
    }

    pub fn complete(&mut self) {
        if let Some(choice) = self.chosen() {
            self.set(format!("{}{}", self.split().0, choice.label));
        }
    }

    fn set(&mut self, text: String) {
        self.field = Input::new(text);
        self.changed();
    }

    fn changed(&mut self) {
        let wanted = self.split().1.trim().to_lowercase();
        let rank = |choice: &Choice<A>| {
            let label = choice.label.to_lowercase();
            [
                label == wanted,
                label.starts_with(&wanted),
                label.contains(&wanted),
                choice.detail.starts_with(&wanted),
            ]
            .iter()
            .position(|&holds| holds)
        };
        let mut ranked: Vec<_> = self
            .choices
            .iter()
            .enumerate()
            .filter_map(|(index, choice)| Some((rank(choice)?, index)))
            .collect();
        ranked.sort();
        (self.shown, self.cursor, self.error, self.proposing) = (
            ranked.into_iter().map(|(_, index)| index).collect(),
            Cursor::at(0),
            None,
            false,
        );
    }

    pub fn paste(&mut self, text: &str) {
        let (kept, text) = (
            if self.proposing { "" } else { self.typed() },
            text.trim_end_matches(['\r', '\n'])
                .replace(['\r', '\n', '\t'], " "),
        );
        let (before, after) = kept.split_at(
            kept.char_indices()
                .nth(self.field.cursor())
                .map_or(kept.len(), |(at, _)| at),
        );
        let cursor = before.chars().count() + text.chars().count();
        self.field = Input::new(format!("{before}{text}{after}")).with_cursor(cursor);
        self.changed();
    }

    pub fn press(&mut self, key: KeyEvent) {
        if std::mem::take(&mut self.proposing)
            && matches!(
                key.code,
                KeyCode::Char(_) | KeyCode::Backspace | KeyCode::Delete
            )
        {
            self.set(String::new());
        }
        if self
            .field
            .handle_event(&Event::Key(key))
            .is_some_and(|change| change.value)
        {
            self.changed();
        }
    }

    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let width = text_width(area);
        let told = self.error.as_ref().map_or_else(
            || wrap(&self.hint, width, FAINT),
            |error| wrap(error, width, BAD),
        );
        let keys = match (self.choices.is_empty(), self.typing) {
            (true, _) => "Enter take · Esc leave",
            (false, true) => "type to narrow · ↑↓ select · Tab complete · Enter take · Esc leave",
            (false, false) => "↑↓ select · Enter take · / type · Esc leave",
        };
        let mut inside = frame(
            canvas,
            area,
            &self.title,
            keys,
            usize::from(self.typing) + told.len() + self.choices.len(),
        );
        if self.typing {
            self.draw_field(canvas, inset(inside.cut_top(1)));
        }
        canvas.lines(inset(inside.cut_top(told.len())), told);
        let detailed = self
            .choices
            .iter()
            .filter(|choice| !choice.detail.is_empty());
        let column = detailed
            .map(|choice| choice.label.width())
            .max()
            .unwrap_or(0)
            .min(width / 2)
            + 2;
        canvas.list(inside, &mut self.cursor, self.shown.len(), true, |row| {
            let Choice { label, detail, .. } = &self.choices[self.shown[row]];
            Line::from(vec![
                span(pad(label, column - 2) + "  ", BOLD),
                span(detail, PLAIN),
            ])
        });
        canvas.clicks.iter_mut().for_each(|(_, action)| {
            *action = if *action == Action::Row(self.cursor.selected) {
                Action::Enter
            } else {
                *action
            }
        });
    }

    fn draw_field(&self, canvas: &mut Canvas, mut area: Rect) {
        canvas.put(area.cut_left(2), 0, 0, span("›", KEY));
        let (caret, room) = (self.field.cursor(), area.cols().saturating_sub(2));
        let mut before: Vec<char> = self
            .typed()
            .chars()
            .take(caret)
            .skip(caret.saturating_sub(room))
            .collect();
        while visible(&String::from_iter(&before)).width() > room {
            before.remove(0);
        }
        let (before, after) = (
            String::from_iter(before),
            self.typed()
                .chars()
                .skip(caret)
                .take(room)
                .collect::<String>(),
        );
        let style = if self.proposing { SELECTED } else { BOLD };
        let x = canvas.put(area, 0, 0, span(before, style));
        canvas.put(
            area,
            x,
            0,
            span(clip(&after, area.cols().saturating_sub(x)), style),
        );
        canvas.caret = Some(Position::new(area.x + x as u16, area.y));
    }
}
