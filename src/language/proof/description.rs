//! Describes a set of exponents by a few patterns, where that is possible.
//!
//! A linear set is a pattern: the base (1, 2) with the period (1, 1) is a^(n+1) b^(n+2). The least
//! vector that is not yet described becomes a base, and gets as many periods as keep it inside the
//! set. The automata check each step, so a description is exact, though it may not be the shortest.

use super::addition::{of_points, of_semilinear, with_period};
use super::automaton::Automaton;
use super::semilinear::{self, LinearSet, Vector};
use super::shape::Shape;
use crate::language::pattern::{Block, Linear, Pattern};
use crate::limits::{Budget, Interrupt};

const MOST_PATTERNS: usize = 4;
const MOST_PERIODS: usize = 6;
/// The search for the periods of one base ends after this many that lead out of the set.
const MOST_MISSES: usize = 16;

/// The words of some linear sets in a shape.
#[derive(Clone, Debug)]
pub struct Description {
    shape: Shape,
    sets: Vec<LinearSet>,
}

impl Description {
    pub fn of(
        shape: &Shape,
        set: &Automaton<bool>,
        budget: &Budget,
    ) -> Result<Option<Self>, Interrupt> {
        let mut found: Vec<(LinearSet, Automaton<bool>)> = Vec::new();
        let mut missing = set.clone();
        while let Some(base) = missing.least(|is_missing| *is_missing, budget)? {
            let (linear, members) = lowered(widest(base, set, budget)?, set, budget)?;
            missing = missing.without(&members, budget)?;
            for earlier in std::mem::take(&mut found) {
                if !earlier.1.without(&members, budget)?.is_empty() {
                    found.push(earlier);
                }
            }
            found.push((linear, members));
            if found.len() > MOST_PATTERNS {
                return Ok(None);
            }
        }
        Ok(Some(Self {
            shape: shape.clone(),
            sets: found.into_iter().map(|(linear, _)| linear).collect(),
        }))
    }

    /// Returns the patterns, whose variables take the first of these names. Returns `None` if there
    /// are too few names, or if an exponent is too large for a pattern.
    pub fn patterns(&self, names: &[char]) -> Option<Vec<Pattern>> {
        let pattern = |set: &LinearSet| {
            let mut periods = set.periods.clone();
            // The variables are named in the order in which they occur.
            periods.sort_by_key(|period| period.iter().position(|&factor| factor > 0));
            let block = |(at, &letter): (usize, _)| Block {
                letter,
                exponent: Linear {
                    constant: set.base[at] as i64,
                    factors: periods.iter().map(|period| period[at] as i64).collect(),
                },
            };
            let blocks = Vec::from_iter(self.shape.letters.iter().enumerate().map(block));
            Pattern::of_blocks(&blocks, names.get(..periods.len())?)
        };
        self.sets.iter().map(pattern).collect()
    }
}

/// Returns a linear set with this base that lies inside the set. The periods that are tried lead
/// from the base to the nearest members.
fn widest(base: Vector, set: &Automaton<bool>, budget: &Budget) -> Result<LinearSet, Interrupt> {
    let point = |vector| of_points(set.tracks, vec![vector], budget);
    let periods = (0..set.tracks).map(semilinear::unit).collect();
    let above = of_semilinear(set.tracks, &vec![LinearSet { base, periods }], budget)?;
    let mut linear = LinearSet::point(base);
    let mut members = point(base)?;
    let mut candidates = set
        .intersection(&above, budget)?
        .without(&members, budget)?;
    let mut misses = 0;
    while misses < MOST_MISSES
        && linear.periods.len() < MOST_PERIODS
        && let Some(next) = candidates.least(|is_candidate| *is_candidate, budget)?
        && let Some(period) = semilinear::minus(next, base)
    {
        // A long period makes a large automaton, so its double is looked up first.
        if *set.label_of(&semilinear::plus(next, period)) {
            let wider = with_period(&members, period, budget)?;
            if wider.without(set, budget)?.is_empty() {
                candidates = candidates.without(&wider, budget)?;
                linear.periods.push(period);
                members = wider;
                continue;
            }
        }
        candidates = candidates.without(&point(next)?, budget)?;
        misses += 1;
    }
    Ok(linear)
}

/// Takes periods off the base, as long as the linear set stays inside the set. This turns
/// a^(n+1) b^(2n+2) into a^n b^(2n) if the empty word is a member. Also returns the members.
fn lowered(
    mut linear: LinearSet,
    set: &Automaton<bool>,
    budget: &Budget,
) -> Result<(LinearSet, Automaton<bool>), Interrupt> {
    let members_of = |linear: &LinearSet| of_semilinear(set.tracks, &vec![linear.clone()], budget);
    for period in linear.periods.clone() {
        while let Some(base) = semilinear::minus(linear.base, period) {
            let periods = linear.periods.clone();
            let lower = LinearSet { base, periods };
            if !members_of(&lower)?.without(set, budget)?.is_empty() {
                break;
            }
            linear = lower;
        }
    }
    let members = members_of(&linear)?;
    Ok((linear, members))
}
