//! Finds a shortest input that takes a machine to a given row. It runs the search by pop summaries,
//! with the number of letters read as the cost.

use rustc_hash::FxHashMap;

use super::search::{BySummaries, Metric, Search};
use crate::limits::{Budget, Interrupt};
use crate::machine::word::Word;
use crate::machine::{Machine, Move, Phase, Read, Rule, RuleId, State, Symbol};

/// An input, and the moves on it that take the machine to the target row.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Witness {
    pub word: Word,
    pub moves: Vec<Move>,
}

impl Witness {
    /// Builds the witness for a path that applies `rules` and ends with `next` under the head.
    fn new(machine: &Machine, rules: &[RuleId], next: Read) -> Self {
        let mut word = Word::new();
        for read in rules.iter().map(|&id| machine.rule(id).read).chain([next]) {
            if let Read::Letter(letter) = read {
                word.push(letter);
            }
        }
        Self {
            word,
            moves: rules.iter().copied().map(Move::Rule).collect(),
        }
    }
}

/// The metric that counts the letters read. The field is the phase in which the machine starts.
struct Shortest(Phase);

impl Metric for Shortest {
    type HeadPosition = Phase;
    type Cost = u64;

    fn start(&self) -> (Phase, u64) {
        (self.0, 0)
    }

    fn advance(&self, place: Phase, read: Read) -> Option<Phase> {
        place.after(read)
    }

    fn cost(&self, rule: &Rule) -> u64 {
        matches!(rule.read, Read::Letter(_)).into()
    }

    fn join(a: &u64, b: &u64) -> u64 {
        a.saturating_add(*b)
    }
}

/// A row and a phase to reach, with the symbol that must then be under the head.
pub type Target = (State, Symbol, Phase, Read);

/// Returns a witness for each target, or `None` for a target that is unreachable or whose path has
/// more than `PATH_MOVES` moves.
pub fn shortest(
    machine: &Machine,
    targets: &[Target],
    budget: &Budget,
) -> Result<Vec<Option<Witness>>, Interrupt> {
    let mut wanted: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    for (index, &(state, top, phase, _)) in targets.iter().enumerate() {
        wanted.entry((state, top, phase)).or_default().push(index);
    }
    let mut found = vec![None; targets.len()];
    let mut search = BySummaries::new(machine, Shortest(machine.first_phase()), budget);
    while !wanted.is_empty()
        && let Some(arrival) = search.next()?
    {
        let Some(indices) = wanted.remove(&(arrival.state, arrival.top, arrival.place)) else {
            continue;
        };
        if let Some(rules) = search.routes().rules(&arrival.route) {
            for index in indices {
                let (.., next) = targets[index];
                found[index] = Some(Witness::new(machine, &rules, next));
            }
        }
    }
    Ok(found)
}
