//! Predicates, signs and styles that the panes of the Run view share.

use ratatui::style::Style;
use ratatui::text::Line;

use crate::machine::{Interval, Kind};
use crate::narrate::{Fate, Reason};
use crate::tui::canvas::span;
use crate::tui::scene::Scene;
use crate::tui::theme::{BAD, FAINT, GOOD, MARK, PLAIN};

/// Whether the machine is probabilistic. Only then is its answer a probability rather than a
/// verdict.
pub fn has_coins(scene: &Scene) -> bool {
    scene.machine().kind == Kind::Probabilistic
}

/// Whether some path accepts, given bounds on the probability of accepting. Testing the upper bound
/// is enough, because it is 0 whenever the probability is 0.
pub fn is_possible(accepted: &Interval) -> bool {
    !accepted.high.is_zero()
}

pub fn sign(fate: Fate) -> &'static str {
    match fate {
        Fate::Accepted => "✓",
        Fate::Rejected => "✗",
        Fate::Undecided => "⚠",
    }
}

pub fn style(fate: Fate) -> Style {
    match fate {
        Fate::Accepted => GOOD,
        Fate::Rejected => BAD,
        Fate::Undecided => MARK,
    }
}

/// For a path that ended because no rule applied, returns a line for each rule that came closest to
/// applying.
pub fn nearest(reason: &Reason) -> Vec<Line<'static>> {
    let line = |rule: &String| vec![span("    nearest, ", FAINT), span(rule, PLAIN)].into();
    reason.nearest.iter().map(line).collect()
}
