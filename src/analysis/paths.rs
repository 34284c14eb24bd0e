//! Finds the most probable path to each of several goals, on one input.
//!
//! The module `search` has two algorithms, one by configurations and one by pop summaries. Neither
//! is always the faster, so they take turns, and the first to finish gives the answer. The search
//! by configurations is dropped if it falls behind or runs out of memory. Its work is kept to a
//! fixed multiple of the other's, so the total stays within about a constant factor of the search
//! by summaries, which is cubic at worst.

use std::cmp::Reverse;
use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::search::{
    Arrival, ByConfigurations, BySummaries, Likeliest, OrderedProb, Progress, Route, Search,
};
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::{Configuration, Machine, Move, Prob, Read, State, Symbol, Tape};

/// The work that the search by summaries may do in one turn. It goes first, and most searches
/// finish within that first turn.
const TURN: usize = 4096;
/// The search by configurations may do this many times as much work as the search by summaries. It
/// is dropped if, even so, it has reached fewer rows.
const SHARE: usize = 8;

/// The last moves from a row to a goal, with their probability.
pub struct Finish<G> {
    pub goal: G,
    pub moves: Vec<Move>,
    pub p: Prob,
}

/// The moves to each goal that was reached, or `None` for a path that is too long to list.
pub type Found<G> = FxHashMap<G, Option<Vec<Move>>>;

/// A description of the paths to search for. `G` is the type that identifies a goal.
pub struct Paths<'a, G> {
    pub machine: &'a Machine,
    pub tape: Tape<'a>,
    /// For each state, whether a goal may be reachable from it. The search skips the other states.
    pub hopeful: Vec<bool>,
    /// The number of goals. The search can stop early only once it has a path to each.
    pub goals: usize,
    /// Returns the ways to finish at a goal from a given state, top symbol and symbol under the
    /// head.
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
                    // If the search by configurations reaches a limit, the other can still go on.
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

/// The most probable path to one goal that has been found so far.
struct Candidate {
    p: Prob,
    to_row: Route<Reverse<OrderedProb>>,
    last_moves: Vec<Move>,
}

/// One search, with what it has found.
struct Attempt<'a, G> {
    search: Box<dyn Search<Likeliest<'a>> + 'a>,
    best: FxHashMap<G, Candidate>,
    /// The number of rows reached so far. Both searches reach the same rows, the most probable
    /// first, so this number compares their progress.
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

    /// Continues the search until its total work exceeds `allowed`. Returns whether it has
    /// finished.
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
            // Rows arrive in order of decreasing probability. So once every goal has a path at
            // least as probable as the path to this row, no later row can improve on any of them.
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
