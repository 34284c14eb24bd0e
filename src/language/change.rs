//! The small changes to a file that are tried as fixes: editing a line, removing one, adding one,
//! or changing the probabilities of a coin. A *coin* is a random choice among the rules that can
//! fire in the same situation, and those rules are its *sides*.

use indexmap::IndexSet;

use super::line::{Line, max_row_total};
use crate::analysis::rows;
use crate::machine::{Machine, Prob, Read, RuleId, State, Symbol};

/// When two sides of a coin share out their probability anew, each gets a multiple of 1/`PARTS` of
/// their total.
const PARTS: u32 = 12;
/// No other probabilities are tried for a coin with more sides than this.
const MOST_SIDES: usize = 5;

/// A state, a top symbol, and the symbol under the head.
pub type Place = (State, Symbol, Read);

/// A change to one line. `old` holds the rules of the line in ascending order, and is empty for a
/// line that is added. `new` is `None` for a line that is removed.
#[derive(Clone, Debug)]
pub struct Change {
    pub old: Vec<RuleId>,
    pub new: Option<Line>,
}

/// A machine as written in its file.
#[derive(Clone, Copy)]
pub struct Original<'a> {
    pub machine: &'a Machine,
    /// Whether the rules are given uniform weights, because the file has no probabilities.
    pub has_uniform_weights: bool,
    /// Returns whether the file's notation has a way to make the change.
    pub can_write: &'a dyn Fn(&Change) -> bool,
}

impl Original<'_> {
    /// Returns the changed machine, or `None` if a changed row would sum to more than 1.
    pub fn with(&self, changes: &[Change]) -> Option<Machine> {
        let mut parts = self.machine.parts().clone();
        let kept = self
            .machine
            .all_rules()
            .filter(|(id, _)| !changes.iter().any(|change| change.old.contains(id)));
        let new = Vec::from_iter(
            changes
                .iter()
                .flat_map(|change| &change.new)
                .flat_map(Line::rules),
        );
        parts.rules = kept.map(|(_, rule)| rule).chain(&new).cloned().collect();
        let machine = Machine::new(parts);
        if self.has_uniform_weights {
            return Some(rows::assign_uniform_weights(&machine));
        }
        let mut totals = new
            .iter()
            .map(|rule| max_row_total(&machine, rule.from, rule.top, rule.read));
        totals.all(|total| total <= Prob::ONE).then_some(machine)
    }

    /// Returns candidate changes to the line whose rules are `ids`. An edit is left out if the line
    /// fires at none of `places`, either before or after the edit.
    pub fn changes_to(&self, ids: &[RuleId], places: &IndexSet<Place>) -> Vec<Change> {
        let is_met = |line: &Line| {
            places.iter().any(|(state, top, next)| {
                line.from.contains(state)
                    && line.top.contains(top)
                    && (line.read.contains(next) || line.read.contains(&Read::Lambda))
            })
        };
        let mut lines = Vec::new();
        for (index, line) in Line::readings(self.machine, ids).iter().enumerate() {
            // A *reading* is one way to write the line, as a push or as a replacement. All readings
            // give the same rules as long as the top symbols stay the same. So after the first
            // reading, only candidates that change the top symbols are new.
            let is_new = |changed: &Line| index == 0 || changed.top != line.top;
            let matters = |changed: &Line| is_met(line) || is_met(changed);
            let neighbours = line.neighbours(self.machine).into_iter();
            lines.extend(
                neighbours
                    .filter(|changed| is_new(changed) && matters(changed))
                    .map(Some),
            );
        }
        lines.push(None);
        self.writable(lines.into_iter().map(|new| Change {
            old: ids.to_vec(),
            new,
        }))
    }

    /// Returns the lines that could be added for this state, top and symbol under the head.
    /// `changed` is the machine with the changes made so far.
    pub fn additions(&self, changed: &Machine, (state, top, next): Place) -> Vec<Change> {
        let p = match self.has_uniform_weights {
            true => Prob::ONE,
            false => changed.row_total(state, top, next).complement(),
        };
        if p.is_zero() {
            return Vec::new();
        }
        let lines = Line::for_row(self.machine, state, top, next, &p).into_iter();
        self.writable(lines.map(|line| Change {
            old: Vec::new(),
            new: Some(line),
        }))
    }

    /// Returns other probabilities to try for the rules that can fire at this state, top and symbol
    /// under the head: all equal, or with some probability moved from one rule to another. `lines`
    /// holds the rules of each line of the file.
    pub fn splits(&self, lines: &[Vec<RuleId>], (state, top, next): Place) -> Vec<Vec<Change>> {
        let mut sides = Vec::new();
        for (id, _) in self.machine.competing(state, top, next) {
            let ids = lines.iter().find(|ids| ids.contains(&id));
            sides.extend(ids.and_then(|ids| {
                Some((ids, Line::readings(self.machine, ids).into_iter().next()?))
            }));
        }
        if self.has_uniform_weights || !(2..=MOST_SIDES).contains(&sides.len()) {
            return Vec::new();
        }
        let old = Vec::from_iter(sides.iter().map(|(_, line)| line.p.clone()));
        let even = &old.iter().sum::<Prob>() * &Prob::new(1, old.len() as u32);
        let mut splits = vec![vec![even; old.len()]];
        if self.machine.otherwise_reject {
            // Rejecting at once is then one more side of the coin.
            splits.push(vec![Prob::new(1, old.len() as u32 + 1); old.len()]);
        }
        for (first, second) in
            (0..old.len()).flat_map(|first| (0..first).map(move |second| (first, second)))
        {
            let both = &old[first] + &old[second];
            let shares = (1..PARTS).map(|parts| &both * &Prob::new(parts, PARTS));
            for share in [old[second].clone()].into_iter().chain(shares) {
                let mut split = old.clone();
                (split[second], split[first]) = (&both - &share, share);
                splits.push(split);
            }
        }
        let as_changes = |split: Vec<Prob>| {
            let changed = sides
                .iter()
                .zip(split)
                .filter(|((_, line), p)| line.p != *p);
            changed
                .map(|((ids, line), p)| Change {
                    old: ids.to_vec(),
                    new: Some(Line { p, ..line.clone() }),
                })
                .collect()
        };
        let mut splits: Vec<Vec<Change>> = splits.into_iter().map(as_changes).collect();
        splits.retain(|changes| !changes.is_empty() && changes.iter().all(self.can_write));
        splits
    }

    fn writable(&self, changes: impl Iterator<Item = Change>) -> Vec<Change> {
        changes.filter(self.can_write).collect()
    }
}
