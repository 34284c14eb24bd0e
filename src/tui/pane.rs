//! Moves the keyboard focus between the panes of a view.

use super::action::Action;

/// Implemented by the enum that lists a view's panes.
pub trait Panes: Copy + PartialEq + 'static {
    /// Every pane, in the order in which Tab visits them.
    const ALL: &'static [Self];

    /// Returns the action that a click or a turn of the wheel in this pane sends.
    fn click(self) -> Action {
        Action::Pane(place(self))
    }

    /// Returns the pane to which the action moves the focus from `self`, or `None` if the action
    /// does not move the focus.
    fn after(self, action: Action) -> Option<Self> {
        let count = Self::ALL.len();
        let next = match action {
            Action::NextPane => (place(self) + 1) % count,
            Action::PreviousPane => (place(self) + count - 1) % count,
            Action::Pane(clicked) => clicked,
            _ => return None,
        };
        Self::ALL.get(next).copied()
    }
}

fn place<P: Panes>(pane: P) -> usize {
    let place = P::ALL.iter().position(|&listed| listed == pane);
    debug_assert!(place.is_some(), "a pane is missing from `ALL`");
    place.unwrap_or(0)
}
