//! Breakpoints, at which a run stops. A breakpoint identifies a state by its name and a rule by its
//! text, not by id, so it survives a reload and applies at every stage.

use std::fmt;

use crate::machine::{Machine, RuleId, State};
use crate::simulate::Moment;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Breakpoint {
    State(String),
    Rule(String),
    /// A stack height, counting the bottom marker.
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

    /// Sets or clears the breakpoint, and returns a notice that tells the user which happened.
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

    /// Returns the first breakpoint hit by a move between consecutive `moments`. A move hits a
    /// breakpoint by using its rule, by entering its state, or by reaching or crossing its height.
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
