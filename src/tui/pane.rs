//! Moves the keyboard focus between the panes of a view.

use super::action::Action;
use crate::place::Place;

/// Implemented by the enum that lists a view's panes.
pub trait Panes: Copy + PartialEq + 'static {
    /// Every pane, in the order in which Tab visits them, with its name in a `Place`.
    const ALL: &'static [(Self, &'static str)];

    fn name(self) -> &'static str {
        Self::ALL[index(self)].1
    }

    /// Returns the pane that is the place's page.
    fn of(place: &Place) -> Option<Self> {
        let is_page = |(_, name): &&(Self, &str)| place.page.as_deref() == Some(name);
        Self::ALL.iter().find(is_page).map(|&(pane, _)| pane)
    }

    /// Returns the action that a click or a turn of the wheel in this pane sends.
    fn click(self) -> Action {
        Action::Pane(index(self))
    }

    /// Returns the pane to which the action moves the focus from `self`, or `None` if the action
    /// does not move the focus.
    fn after(self, action: Action) -> Option<Self> {
        let count = Self::ALL.len();
        let next = match action {
            Action::NextPane => (index(self) + 1) % count,
            Action::PreviousPane => (index(self) + count - 1) % count,
            Action::Pane(clicked) => clicked,
            _ => return None,
        };
        Self::ALL.get(next).map(|&(pane, _)| pane)
    }
}

fn index<P: Panes>(pane: P) -> usize {
    let index = P::ALL.iter().position(|&(listed, _)| listed == pane);
    index.expect("every pane is in `ALL`")
}
