//! Checks the two searches against each other.

use std::collections::BTreeMap;

use proptest::prelude::any;

use super::{ByConfigurations, BySummaries, Likeliest, Progress, Search};
use crate::limits::Budget;
use crate::machine::{Configuration, Letter, Machine, Move, Prob, State, Symbol, Tape};
use crate::simulate::Path;
use crate::testing::random::{Loops, Recipe};
use crate::testing::{load, seeded};

/// Returns the probability of the best route to each combination of state, head position and top
/// symbol. Each route is checked by replaying it in the simulator.
fn rows<'a>(
    mut search: impl Search<Likeliest<'a>>,
    machine: &Machine,
    tape: Tape,
) -> BTreeMap<(State, usize, Symbol), Prob> {
    let mut rows = BTreeMap::new();
    let mut least = Prob::ONE;
    loop {
        let arrival = match search.step().unwrap() {
            Progress::Arrived(arrival) => arrival,
            Progress::Working => continue,
            Progress::Exhausted => return rows,
        };
        let row = (arrival.state, arrival.place, arrival.top);
        let p = arrival.route.cost.0.p.clone();
        let rules = search.routes().rules(&arrival.route).unwrap();
        let moves: Vec<Move> = rules.into_iter().map(Move::Rule).collect();
        let path = Path::following(machine, tape, &moves);
        let at = &path.last().point.at;
        assert_eq!((at.state, at.head, at.top()), row);
        assert_eq!(path.last().mass, p);
        assert!(p <= least);
        least = p.clone();
        assert_eq!(rows.insert(row, p), None);
    }
}

#[test]
fn both_searches_come_to_each_row_with_the_same_probability() {
    let letters = proptest::collection::vec(0..2u32, 0..5);
    seeded(100, (any::<u64>(), letters), |(seed, letters)| {
        let word: Vec<Letter> = letters.into_iter().map(Letter).collect();
        for loops in [Loops::None, Loops::Level] {
            let machine = &load(&Recipe::new(seed, loops).text()).machine;
            let tape = Tape::new(machine, &word);
            let metric = Likeliest {
                tape,
                first_head: Configuration::initial(machine).head,
                hopeful: &vec![true; machine.states.len()],
            };
            let budget = Budget::default();
            let configurations = ByConfigurations::new(machine, metric.clone(), &budget);
            let summaries = BySummaries::new(machine, metric, &budget);
            assert_eq!(
                rows(configurations, machine, tape),
                rows(summaries, machine, tape)
            );
        }
    });
}
