//! Where a run should stop. They go by names, so they outlive a reload and hold at every stage.

use std::fmt;

use crate::machine::{Machine, RuleId, State};
use crate::simulate::Moment;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Breakpoint {
    State(String),
    Rule(String),
    /// The bottom marker counts.
    Height(usize),
}

impl Breakpoint {
    pub fn state(machine: &Machine, state: State) -> Self {
        Self::State(machine.state_name(state).to_string())
    }

    pub fn rule(machine: &Machine, id: RuleId) -> Self {
        Self::Rule(machine.rule_text(machine.rule(id)))
    }
}

impl fmt::Display for Breakpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::State(name) => write!(f, "state {name}"),
            Self::Rule(text) => write!(f, "rule {text}"),
            Self::Height(height) => write!(f, "stack height {height}"),
        }
    }
}

#[derive(Default)]
pub struct Breakpoints(Vec<Breakpoint>);

impl Breakpoints {
    pub fn all(&self) -> &[Breakpoint] {
        &self.0
    }

    /// Returns the notice that tells whether it is set.
    pub fn toggle(&mut self, breakpoint: Breakpoint) -> String {
        if self.0.contains(&breakpoint) {
            self.0.retain(|set| *set != breakpoint);
            return format!("No breakpoint on {breakpoint}");
        }
        let notice = format!("In Run, c continues to {breakpoint}");
        self.0.push(breakpoint);
        notice
    }

    pub fn has_rule(&self, machine: &Machine, id: RuleId) -> bool {
        !self.0.is_empty() && self.0.contains(&Breakpoint::rule(machine, id))
    }

    /// One that a move between these moments hit: by its rule, by entering the state, or by
    /// reaching or crossing the height.
    pub fn hit(&self, machine: &Machine, moments: &[Moment]) -> Option<&Breakpoint> {
        let mut moves = moments.windows(2);
        moves.find_map(|pair| self.hit_by_move(machine, &pair[0], &pair[1]))
    }

    fn hit_by_move(
        &self,
        machine: &Machine,
        before: &Moment,
        last: &Moment,
    ) -> Option<&Breakpoint> {
        let id = last.rule()?;
        let from = before.point.at.stack.len();
        let to = last.point.at.stack.len();
        self.0.iter().find(|&breakpoint| match *breakpoint {
            Breakpoint::State(_) => *breakpoint == Breakpoint::state(machine, last.point.at.state),
            Breakpoint::Rule(_) => *breakpoint == Breakpoint::rule(machine, id),
            Breakpoint::Height(height) => {
                from != height && (from.min(to)..=from.max(to)).contains(&height)
            }
        })
    }
}
