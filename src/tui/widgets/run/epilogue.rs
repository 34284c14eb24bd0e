//! The *epilogue* of a run: the moves that the old machine still has to make when the new one has
//! already given its answer.
//!
//! From Lemma 5.2 on, the new machine answers at once, where the old one pops its stack after $.
//! The new run does not determine those pops. So the epilogue is a random run of the old machine,
//! conditioned on the same answer: each move is weighted by the probability that the answer follows.

use super::invariant::outcome_at;
use super::pairing::PathToDecode;
use super::walk::{Guide, Walk};
use super::wording::has_coins;
use crate::analysis::evaluate::Evaluator;
use crate::construct::Keeps;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Endmarkers, Interval, Prob, Tape};
use crate::simulate::{Moment, Point, Status, seeded_toss};
use crate::tui::jobs::{Job, Jobs, Same};
use crate::tui::scene::Scene;

/// A longer epilogue is not shown.
const MOST_MOVES: usize = 200;

/// The old machine's remaining moves. It is empty if there are none to show.
#[derive(Default)]
pub struct Epilogue {
    /// The old machine's configuration just before it reads $, and after each later move.
    pub moments: Vec<Moment>,
    /// For each moment, the probability of accepting from there.
    pub accepts: Vec<Interval>,
}

impl Epilogue {
    /// Returns the epilogue of a walk that has ended, for the machine of the stage `target`.
    pub fn find(jobs: &Jobs, scene: &Scene, walk: &Walk, target: usize) -> Job<Self> {
        let seed = match walk.guide {
            Guide::Tosses(seed) => seed,
            _ => 0,
        };
        // If the new machine makes further moves after reading $, the old machine's pops have been
        // shown beside them, so no epilogue is needed.
        if walk.since_end().len() > 2 {
            return Ok(Same::new(Self::default()));
        }
        let key = (PathToDecode::of(scene, walk, target), seed);
        jobs.get("popping", key, |(place, seed), budget| {
            Ok(Self::sample(&place, seed, budget)?.unwrap_or_default())
        })
    }

    pub fn moves(&self) -> usize {
        self.moments.len().saturating_sub(1)
    }

    fn sample(place: &PathToDecode, seed: u64, budget: &Budget) -> Result<Option<Self>, Interrupt> {
        let Some((start, answer)) = start_and_answer(place) else {
            return Ok(None);
        };
        let old = place.scene.chain.source(place.target).machine();
        let word = &place.scene.word;
        let mut evaluator = Evaluator::new(old, budget);
        let mut epilogue = Self::default();
        let mut now = Moment {
            by: None,
            point: start,
            mass: Prob::ONE,
        };
        for step in 0..MOST_MOVES {
            let outcome = outcome_at(&mut evaluator, old.kind, &now.point, word)?;
            epilogue.accepts.push(outcome.accepted());
            epilogue.moments.push(now.clone());
            if now.point.has_ended() {
                return Ok((epilogue.moves() > 1).then_some(epilogue));
            }
            let mut weighted = Vec::new();
            for (taken, p) in now.point.moves(old, Tape::new(old, word)) {
                let next = now.point.after(old, taken);
                let outcome = outcome_at(&mut evaluator, old.kind, &next, word)?;
                let weight = match answer {
                    Answer::Accept => &p * &outcome.accept,
                    Answer::Reject => &p * &outcome.reject,
                };
                let mass = &now.mass * &p;
                weighted.push((
                    Moment {
                        by: Some((taken, p)),
                        point: next,
                        mass,
                    },
                    weight,
                ));
            }
            let total: Prob = weighted.iter().map(|(_, weight)| weight).sum();
            if total.is_zero() {
                break;
            }
            let shares = weighted.iter().map(|(_, weight)| weight / &total);
            let Some(chosen) = seeded_toss(&Vec::from_iter(shares.enumerate()), seed, step) else {
                break;
            };
            (now, _) = weighted.swap_remove(chosen);
        }
        Ok(None)
    }
}

/// If the new machine has answered while the old one has yet to read $, returns the old machine's
/// configuration and the new machine's answer.
fn start_and_answer(place: &PathToDecode) -> Option<(Point, Answer)> {
    let scene = &place.scene;
    let old = scene.chain.source(place.target).machine();
    let Status::Answered(answer) = place.point.status else {
        return None;
    };
    let applies = has_coins(scene)
        && scene.stage().keeps == Keeps::PROBABILITIES
        && old.endmarkers != Endmarkers::None;
    let at = place.last_running().filter(|_| applies)?.at;
    (at.head == scene.word.len() + 1).then(|| (Point::new(old, at), answer))
}
