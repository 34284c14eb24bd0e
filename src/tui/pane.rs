//! The parts of a view that can have the focus.

use super::action::Action;

/// A view's enum of panes.
pub trait Panes: Copy + PartialEq + 'static {
    /// In the order in which Tab visits them.
    const ALL: &'static [Self];

    /// What using the pointer in this pane does.
    fn click(self) -> Action {
        Action::Pane(place(self))
    }

    /// The pane that gets the focus from this one, if the action moves the focus.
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
