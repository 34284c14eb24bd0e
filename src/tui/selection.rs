//! The selected row of a list, and how far the list is scrolled.

use std::ops::Range;

use super::action::Action;

#[derive(Clone, Copy, Debug, Default)]
pub struct Selection {
    pub selected: usize,
    /// The first row in sight.
    pub offset: usize,
    /// The list's length when it was last drawn.
    len: usize,
    /// The rows that were in sight then.
    height: usize,
}

impl Selection {
    pub fn at(selected: usize) -> Self {
        Self {
            selected,
            // Until the list is drawn, no row is known to be past its end.
            len: usize::MAX,
            ..Self::default()
        }
    }

    /// Whether the action is one that moves a selection.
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

    /// The rows to draw, with the selected one among them.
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

    /// "3 of 120".
    pub fn place(&self, len: usize) -> String {
        format!("{} of {len}", (self.selected + 1).min(len))
    }
}
