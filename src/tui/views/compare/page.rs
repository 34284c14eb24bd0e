//! The four pages of the Compare view, and the line of tabs that names them.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::machine::formatting::clip;
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::pane::Panes;
use crate::tui::theme::{FAINT, KEY};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Page {
    #[default]
    Word,
    Inputs,
    Sizes,
    Plot,
}

impl Panes for Page {
    const ALL: &[(Self, &str)] = &[
        (Self::Word, "word"),
        (Self::Inputs, "inputs"),
        (Self::Sizes, "sizes"),
        (Self::Plot, "plot"),
    ];
}

impl Page {
    fn tab(self, current: Self) -> Span<'static> {
        let name = self.name();
        if self == current {
            span(format!("[{name}]"), KEY)
        } else {
            span(format!(" {name} "), FAINT)
        }
    }

    /// Draws the title and the tabs of all pages. Returns the area below them.
    pub fn head(self, canvas: &mut Canvas, area: Rect, title: &str) -> Rect {
        let mut top = Rect { height: 1, ..area };
        top.cut_right(1);
        let width: usize = Self::ALL
            .iter()
            .map(|(page, _)| page.tab(self).width())
            .sum();
        let mut tabs = top.cut_right(width);
        let title = clip(title, top.cols().saturating_sub(4));
        let mut body = canvas.pane(area, &title, "", true);
        for (page, _) in Self::ALL {
            tabs = canvas.button(tabs, page.tab(self), page.click());
        }
        canvas.breathe(&mut body);
        body
    }
}
