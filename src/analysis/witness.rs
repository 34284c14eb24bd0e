//! The shortest input that reaches a row.

use rustc_hash::FxHashMap;

use super::search::{BySummaries, Metric, Search};
use crate::limits::{Budget, Interrupt};
use crate::machine::word::Word;
use crate::machine::{Machine, Move, Phase, Read, Rule, RuleId, State, Symbol};

/// An input, and the moves that take the machine to the place in question.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Witness {
    pub word: Word,
    pub moves: Vec<Move>,
}

impl Witness {
    /// For a path of these rules, which ends with `next` under the head.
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

/// Counts the letters read, from this first phase.
struct Shortest(Phase);

impl Metric for Shortest {
    type Place = Phase;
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

/// A row in a phase, with the symbol that is to be under the head there.
pub type Target = (State, Symbol, Phase, Read);

/// One witness for each target. `None` stands for a path that is too long to spell out.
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
