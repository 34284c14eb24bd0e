//! The likeliest paths on one input. Two searches take turns, and the first to finish gives them.

use std::cmp::Reverse;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::search::{
    Arrival, ByConfigurations, BySummaries, Chance, Likeliest, Progress, Route, Search,
};
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::{Configuration, Machine, Move, Prob, Read, State, Symbol, Tape};

/// The work of summaries in one turn. They go first, and most searches need no more.
const TURN: usize = 4096;
/// Configurations get so many times as much, and give way if summaries get ahead even so.
const SHARE: usize = 8;

/// The last moves from a row to a goal, with their probability.
pub struct Finish<G> {
    pub goal: G,
    pub moves: Vec<Move>,
    pub p: Prob,
}

/// For each goal the moves to it, or `None` where they are too many to spell out.
pub type Found<G> = FxHashMap<G, Option<Vec<Move>>>;

/// The paths that are sought.
pub struct Paths<'a, G> {
    pub machine: &'a Machine,
    pub tape: Tape<'a>,
    /// For each state, whether a path through it can come to a goal.
    pub hopeful: Vec<bool>,
    /// How many goals there are.
    pub goals: usize,
    /// Gets a state, a top and what is under the head.
    pub finishes: &'a dyn Fn(State, Symbol, Read) -> Vec<Finish<G>>,
}

impl<G: Copy + Eq + Hash> Paths<'_, G> {
    pub fn best(&self, budget: &Budget) -> Result<Found<G>, Interrupt> {
        let mut summaries = Attempt::new(BySummaries::new(self.machine, self.metric(), budget));
        let configurations = ByConfigurations::new(self.machine, self.metric(), budget);
        let mut rival = Some(Attempt::new(configurations));
        let mut allowed = TURN;
        while !summaries.finishes_within(allowed, self)? {
            if let Some(configurations) = &mut rival {
                let stays = match configurations.finishes_within(SHARE * allowed, self) {
                    Ok(true) => return Ok(configurations.paths()),
                    Ok(false) => {
                        let bytes = summaries.search.bytes() + configurations.search.bytes();
                        let both_fit = budget.check_memory(bytes).is_ok();
                        both_fit && configurations.rows >= summaries.rows
                    }
                    // A limit that the configurations meet need not stop the summaries.
                    Err(Interrupt::Limit(_)) => false,
                    Err(cancelled) => return Err(cancelled),
                };
                if !stays {
                    rival = None;
                }
            }
            allowed += TURN;
        }
        Ok(summaries.paths())
    }

    fn metric(&self) -> Likeliest<'_> {
        Likeliest {
            tape: self.tape,
            first_head: Configuration::initial(self.machine).head,
            hopeful: &self.hopeful,
        }
    }
}

/// The likeliest path to a goal so far.
struct Candidate {
    p: Prob,
    to_row: Route<Reverse<Chance>>,
    last_moves: Vec<Move>,
}

/// One search, with what it has found.
struct Attempt<'a, G> {
    search: Box<dyn Search<Likeliest<'a>> + 'a>,
    best: FxHashMap<G, Candidate>,
    /// How many it has come to. Both searches come to the same rows, the likeliest first.
    rows: usize,
}

impl<'a, G: Copy + Eq + Hash> Attempt<'a, G> {
    fn new(search: impl Search<Likeliest<'a>> + 'a) -> Self {
        Self {
            search: Box::new(search),
            best: FxHashMap::default(),
            rows: 0,
        }
    }

    /// Goes on until its work is past `allowed`, and says whether it has finished by then.
    fn finishes_within(&mut self, allowed: usize, paths: &Paths<G>) -> Result<bool, Interrupt> {
        while self.search.work() <= allowed {
            let arrival = match self.search.step()? {
                Progress::Arrived(arrival) => arrival,
                Progress::Working => continue,
                Progress::Exhausted => return Ok(true),
            };
            self.rows += 1;
            let so_far = &arrival.route.cost.0.p;
            check_bits(so_far.bits())?;
            // Rows come likeliest first, so no later one can do better.
            let has_all = self.best.len() >= paths.goals;
            if has_all && self.best.values().all(|known| known.p >= *so_far) {
                return Ok(true);
            }
            self.try_finishes(&arrival, paths);
        }
        Ok(false)
    }

    fn try_finishes(&mut self, arrival: &Arrival<Likeliest>, paths: &Paths<G>) {
        let Reverse(so_far) = &arrival.route.cost;
        let next = paths.tape.next(arrival.place);
        for finish in (paths.finishes)(arrival.state, arrival.top, next) {
            let p = &so_far.p * &finish.p;
            if self.best.get(&finish.goal).is_none_or(|known| p > known.p) {
                let candidate = Candidate {
                    p,
                    to_row: arrival.route.clone(),
                    last_moves: finish.moves,
                };
                self.best.insert(finish.goal, candidate);
            }
        }
    }

    fn paths(&self) -> Found<G> {
        let mut found = Found::default();
        for (&goal, candidate) in &self.best {
            let rules = self.search.routes().rules(&candidate.to_row);
            let moves = rules.map(|rules| {
                let mut moves: Vec<Move> = rules.into_iter().map(Move::Rule).collect();
                moves.extend(&candidate.last_moves);
                moves
            });
            found.insert(goal, moves);
        }
        found
    }
}
