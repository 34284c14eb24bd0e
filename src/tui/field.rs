//! A single-line text field.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};
use tui_input::{Input, InputRequest};
use unicode_width::UnicodeWidthStr;

use crate::machine::formatting::clip;
use crate::machine::name::visible;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::event::{Key, KeyPress};
use crate::tui::theme::{BOLD, KEY, SELECTED};

#[derive(Clone)]
pub struct Field {
    input: Input,
    /// Whether the field still holds its suggested text, which the first editing key replaces.
    is_proposal: bool,
}

impl Field {
    pub fn proposing(text: &str) -> Self {
        Self {
            input: Input::new(text.into()),
            is_proposal: true,
        }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    pub fn set(&mut self, text: String) {
        self.input = Input::new(text);
        self.is_proposal = false;
    }

    pub fn takes(key: Key) -> bool {
        let moves = [Key::Left, Key::Right, Key::Home, Key::End];
        edits(key) || moves.contains(&key)
    }

    /// Applies a key press. Returns whether the text changed.
    pub fn press(&mut self, press: KeyPress) -> bool {
        let replaces = self.is_proposal && edits(press.key);
        self.is_proposal = false;
        if replaces {
            self.input.reset();
        }
        let change = request(press).and_then(|request| self.input.handle(request));
        replaces || change.is_some_and(|change| change.value)
    }

    pub fn paste(&mut self, pasted: &str) {
        if self.is_proposal {
            self.set(String::new());
        }
        let pasted = pasted
            .trim_end_matches(['\r', '\n'])
            .replace(['\r', '\n', '\t'], " ");
        let (before, after) = self.around_caret();
        let caret = self.input.cursor() + pasted.chars().count();
        self.input = Input::new(format!("{before}{pasted}{after}")).with_cursor(caret);
    }

    fn around_caret(&self) -> (&str, &str) {
        let text = self.text();
        match text.char_indices().nth(self.input.cursor()) {
            Some((at, _)) => text.split_at(at),
            None => (text, ""),
        }
    }

    /// Draws the field, scrolling a long text so that the caret is visible.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let [sign, area] = Layout::horizontal([Length(2), Fill(1)]).areas(area);
        canvas.put(sign, 0, 0, span("›", KEY));
        let room = inset(area).cols();
        let (before, after) = self.around_caret();
        // Drop characters from the left until the caret fits. Most are dropped by count, so that
        // the loop below does not measure the width of a very long text.
        let scrolled = self.input.cursor().saturating_sub(room);
        let mut before: String = before.chars().skip(scrolled).collect();
        while visible(&before).width() > room {
            before.remove(0);
        }
        let after: String = after.chars().take(room).collect();
        let style = if self.is_proposal { SELECTED } else { BOLD };
        let caret = canvas.put(area, 0, 0, span(before, style));
        let after = clip(&after, area.cols().saturating_sub(caret));
        canvas.put(area, caret, 0, span(after, style));
        canvas.caret = Some(Position::new(area.x + caret as u16, area.y));
    }
}

fn edits(key: Key) -> bool {
    matches!(key, Key::Char(_) | Key::Backspace | Key::Delete)
}

/// Returns the edit that a key stands for, with the shortcuts of a shell's command line.
fn request(press: KeyPress) -> Option<InputRequest> {
    let KeyPress { key, control, alt } = press;
    Some(match key {
        Key::Left if control || alt => InputRequest::GoToPrevWord,
        Key::Right if control || alt => InputRequest::GoToNextWord,
        Key::Backspace if alt => InputRequest::DeletePrevWord,
        Key::Delete if control => InputRequest::DeleteNextWord,
        Key::Left => InputRequest::GoToPrevChar,
        Key::Right => InputRequest::GoToNextChar,
        Key::Home => InputRequest::GoToStart,
        Key::End => InputRequest::GoToEnd,
        Key::Backspace => InputRequest::DeletePrevChar,
        Key::Delete => InputRequest::DeleteNextChar,
        Key::Char(character) if control => match character {
            'a' => InputRequest::GoToStart,
            'e' => InputRequest::GoToEnd,
            'b' => InputRequest::GoToPrevChar,
            'f' => InputRequest::GoToNextChar,
            'h' => InputRequest::DeletePrevChar,
            'k' => InputRequest::DeleteTillEnd,
            'u' => InputRequest::DeleteLine,
            'w' => InputRequest::DeletePrevWord,
            _ => return None,
        },
        Key::Char(character) if !alt => InputRequest::InsertChar(character),
        _ => return None,
    })
}
