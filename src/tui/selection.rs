//! The selected row of a list, and how far the list is scrolled.

use std::ops::Range;

use super::action::Action;

#[derive(Clone, Copy, Debug, Default)]
pub struct Selection {
    pub selected: usize,
    /// The index of the first visible entry.
    pub offset: usize,
    /// The list's length when it was last drawn.
    len: usize,
    /// The number of screen rows that the list had when it was last drawn.
    height: usize,
}

impl Selection {
    pub fn at(selected: usize) -> Self {
        Self {
            selected,
            // The length is unknown until the list is drawn, so any index is allowed for now.
            len: usize::MAX,
            ..Self::default()
        }
    }

    /// Moves the selection as the action says. Returns whether the action is a movement at all.
    pub fn act(&mut self, action: Action) -> bool {
        let wanted = match action {
            Action::Up => self.selected.saturating_sub(1),
            Action::Down => self.selected + 1,
            Action::PageUp => self.selected.saturating_sub(self.height),
            Action::PageDown => self.selected + self.height,
            Action::First => 0,
            Action::Last => self.len,
            Action::Row(row) => row,
            _ => return false,
        };
        self.selected = wanted.min(self.len.saturating_sub(1));
        true
    }

    /// Scrolls as little as needed to show the selected entry, and returns the entries to draw.
    pub fn window(&mut self, len: usize, height: usize) -> Range<usize> {
        self.len = len;
        self.height = height;
        self.selected = self.selected.min(len.saturating_sub(1));
        let least = (self.selected + 1).saturating_sub(height);
        let most = self.selected.min(len.saturating_sub(height));
        self.offset = self.offset.max(least).min(most);
        self.in_sight()
    }

    pub fn in_sight(&self) -> Range<usize> {
        self.offset..self.len.min(self.offset + self.height)
    }

    /// Returns the position of the selection as text, such as "3 of 120".
    pub fn place(&self, len: usize) -> String {
        format!("{} of {len}", (self.selected + 1).min(len))
    }
}
