//! The likeliest paths on one input.

use std::cmp::Reverse;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::search::{BySummaries, Metric, Route, Search};
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::{Configuration, Machine, Move, Prob, Read, Rule, State, Symbol, Tape};

struct Likeliest<'a> {
    tape: Tape<'a>,
    head: usize,
    /// By state.
    hopeful: Vec<bool>,
}

impl Metric for Likeliest<'_> {
    type Place = usize;
    type Cost = Reverse<Prob>;

    fn start(&self) -> (usize, Self::Cost) {
        (self.head, Reverse(Prob::ONE))
    }

    fn advance(&self, head: usize, read: Read) -> Option<usize> {
        if read == Read::Lambda {
            Some(head)
        } else {
            (self.tape.next(head) == read).then_some(head + 1)
        }
    }

    fn cost(&self, rule: &Rule) -> Self::Cost {
        Reverse(rule.p.clone())
    }

    fn join(a: &Self::Cost, b: &Self::Cost) -> Self::Cost {
        Reverse(&a.0 * &b.0)
    }

    fn is_hopeful(&self, state: State) -> bool {
        self.hopeful[state.index()]
    }
}

/// The last moves from a row to a goal, with their probability.
pub struct Finish<G> {
    pub goal: G,
    pub moves: Vec<Move>,
    pub p: Prob,
}

/// The likeliest path to a goal so far.
struct Candidate {
    p: Prob,
    to_row: Route<Reverse<Prob>>,
    last_moves: Vec<Move>,
}

pub struct Paths<'a> {
    search: BySummaries<'a, Likeliest<'a>>,
    tape: Tape<'a>,
}

impl<'a> Paths<'a> {
    /// `hopeful` says for each state whether a path through it can come to a goal.
    pub fn new(
        machine: &'a Machine,
        tape: Tape<'a>,
        hopeful: Vec<bool>,
        budget: &'a Budget,
    ) -> Self {
        let metric = Likeliest {
            tape,
            head: Configuration::initial(machine).head,
            hopeful,
        };
        Self {
            search: BySummaries::new(machine, metric, budget),
            tape,
        }
    }

    /// The likeliest path to each of `goals` goals, or `None` where it is too long to spell out.
    /// `finishes` gets a state, a top and what is under the head.
    pub fn best<G: Eq + Hash>(
        &mut self,
        goals: usize,
        finishes: impl Fn(State, Symbol, Read) -> Vec<Finish<G>>,
    ) -> Result<FxHashMap<G, Option<Vec<Move>>>, Interrupt> {
        let mut best: FxHashMap<G, Candidate> = FxHashMap::default();
        while let Some(arrival) = self.search.next()? {
            let Reverse(so_far) = &arrival.route.cost;
            check_bits(so_far.bits())?;
            // Rows come likeliest first, so no later one can do better.
            if best.len() >= goals && best.values().all(|known| known.p >= *so_far) {
                break;
            }
            for finish in finishes(arrival.state, arrival.top, self.tape.next(arrival.place)) {
                let p = so_far * &finish.p;
                if best.get(&finish.goal).is_none_or(|known| p > known.p) {
                    let candidate = Candidate {
                        p,
                        to_row: arrival.route.clone(),
                        last_moves: finish.moves,
                    };
                    best.insert(finish.goal, candidate);
                }
            }
        }
        let spelled = best
            .into_iter()
            .map(|(goal, candidate)| (goal, self.spell(candidate)));
        Ok(spelled.collect())
    }

    fn spell(&self, candidate: Candidate) -> Option<Vec<Move>> {
        let rules = self.search.routes().rules(&candidate.to_row)?;
        let mut moves: Vec<Move> = rules.into_iter().map(Move::Rule).collect();
        moves.extend(candidate.last_moves);
        Some(moves)
    }
}
