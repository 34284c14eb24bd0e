//! Automata that add, as in school: digit by digit, with the carry in the state. They recognise
//! semilinear sets, and compute the sign or the remainder of a linear expression.

use std::cmp::Ordering;

use indexmap::IndexMap;

use super::automaton::{Automaton, Column, Numbering, STEPS_PER_STATE, digit};
use super::semilinear::{self, Semilinear, Vector, ZERO};
use crate::limits::{Budget, Interrupt};

/// Returns the automaton of a semilinear set. Linear sets with the same periods are taken together.
pub fn of_semilinear(
    tracks: usize,
    set: &Semilinear,
    budget: &Budget,
) -> Result<Automaton<bool>, Interrupt> {
    let mut groups = IndexMap::<&[Vector], Vec<Vector>>::new();
    for linear in set {
        groups.entry(&linear.periods).or_default().push(linear.base);
    }
    let mut union = Automaton::constant(tracks, false);
    for (periods, bases) in groups {
        let mut group = of_points(tracks, bases, budget)?;
        for &period in periods {
            group = with_period(&group, period, budget)?;
        }
        union = union.union(&group, budget)?;
    }
    Ok(union)
}

/// Returns the automaton of a finite set. Its state holds the unread digits of the vectors that
/// agree with the input so far.
pub fn of_points(
    tracks: usize,
    points: Vec<Vector>,
    budget: &Budget,
) -> Result<Automaton<bool>, Interrupt> {
    let step = |points: &Vec<Vector>, column| {
        let split = points.iter().map(|&point| lowest_column(point));
        let agreeing = split.filter(|&(lowest, _)| lowest == column);
        agreeing.map(|(_, rest)| rest).collect()
    };
    Automaton::explore(tracks, points, step, |rest| rest.contains(&ZERO), budget)
}

/// Returns the members of the set, each plus any multiple of the period.
pub fn with_period(
    set: &Automaton<bool>,
    period: Vector,
    budget: &Budget,
) -> Result<Automaton<bool>, Interrupt> {
    let units = (0..set.tracks).map(semilinear::unit);
    let periods = Vec::from_iter(units.chain([period]));
    image(set, set.tracks, ZERO, &periods, budget)
}

/// Returns the set of all base + x₁·periods[0] + x₂·periods[1] + … for which the first of the
/// variables x form a member of `domain`. Any further variables are free.
///
/// A nondeterministic automaton guesses a digit of each variable, and checks that the sum has the
/// digits that it reads. The subset construction makes it deterministic. It stops with the input, so
/// it guesses no variable that has more digits than the sum. That loses nothing, provided that a
/// variable whose period is 0 is itself 0 throughout the domain.
pub fn image(
    domain: &Automaton<bool>,
    tracks: usize,
    base: Vector,
    periods: &[Vector],
    budget: &Budget,
) -> Result<Automaton<bool>, Interrupt> {
    let mut guesser = Guesser {
        domain,
        dead_state: domain.dead_state(),
        sums: (0..1 << periods.len())
            .map(|guess| sum_of(periods, guess))
            .collect(),
        states: Numbering::from_iter([(0, base)]),
        moves: Vec::new(),
    };
    let mut subsets = Numbering::from_iter([vec![0]]);
    let mut successors = Vec::new();
    let mut labels = Vec::new();
    while let Some(subset) = subsets.get_index(labels.len()) {
        budget.spend(STEPS_PER_STATE)?;
        labels.push(subset.iter().any(|&state| guesser.accepts(state)));
        let mut next = vec![Vec::new(); 1 << tracks];
        for &state in subset {
            for &(column, target) in guesser.moves_from(state, budget)? {
                next[column].push(target);
            }
        }
        for mut subset in next {
            budget.spend(1 + subset.len() as u64)?;
            subset.sort_unstable();
            subset.dedup();
            successors.push(subsets.insert_full(subset).0 as u32);
        }
    }
    Automaton::minimal(tracks, &successors, labels, budget)
}

/// The nondeterministic automaton of `image`, built as far as it is needed.
struct Guesser<'a> {
    domain: &'a Automaton<bool>,
    dead_state: Option<u32>,
    /// For each guess of a digit for every variable, the sum of the periods whose digit is 1.
    sums: Vec<Vector>,
    /// A state has the state of `domain`, and the carry.
    states: Numbering<(u32, Vector)>,
    /// For each of the first states, the columns that it can read, with the states that follow.
    moves: Vec<Vec<(Column, usize)>>,
}

impl Guesser<'_> {
    fn accepts(&self, state: usize) -> bool {
        let (inner, carry) = self.states[state];
        carry == ZERO && *self.domain.label(inner)
    }

    fn moves_from(
        &mut self,
        state: usize,
        budget: &Budget,
    ) -> Result<&[(Column, usize)], Interrupt> {
        while self.moves.len() <= state {
            budget.spend(STEPS_PER_STATE + self.sums.len() as u64)?;
            let (inner, carry) = self.states[self.moves.len()];
            let mut moves = Vec::new();
            for (guess, &sum) in self.sums.iter().enumerate() {
                let inner = self.domain.next(inner, guess % (1 << self.domain.tracks));
                if Some(inner) != self.dead_state {
                    let (column, carry) = lowest_column(semilinear::plus(carry, sum));
                    moves.push((column, self.states.insert_full((inner, carry)).0));
                }
            }
            self.moves.push(moves);
        }
        Ok(&self.moves[state])
    }
}

fn sum_of(periods: &[Vector], digits: Column) -> Vector {
    let chosen = (0..periods.len()).filter(|&at| digit(digits, at) == 1);
    chosen.map(|at| periods[at]).fold(ZERO, semilinear::plus)
}

/// Splits a vector into its lowest digits and the rest.
fn lowest_column(vector: Vector) -> (Column, Vector) {
    let digits = (0..)
        .zip(vector)
        .map(|(track, number)| ((number % 2) as Column) << track);
    (digits.sum(), vector.map(|number| number / 2))
}

/// Labels each x with how constant + Σ factors[i]·x[i] compares with 0. The state has the carry,
/// which may be negative, and whether a digit of the sum so far was 1.
pub fn sign(
    constant: i64,
    factors: &[i64],
    budget: &Budget,
) -> Result<Automaton<Ordering>, Interrupt> {
    let step = |&(carry, has_one): &(i64, bool), column| {
        let sum = carry + weight(factors, column);
        (sum.div_euclid(2), has_one || sum % 2 != 0)
    };
    let label = |state: &(i64, bool)| state.cmp(&(0, false));
    Automaton::explore(factors.len(), (constant, false), step, label, budget)
}

/// Labels each x with the remainder of constant + Σ factors[i]·x[i]. The state has the remainder so
/// far, and that of the next column's power of 2.
pub fn remainder(
    constant: i64,
    factors: &[i64],
    modulus: u32,
    budget: &Budget,
) -> Result<Automaton<i64>, Interrupt> {
    let reduced = |number: i128| number.rem_euclid(modulus.into());
    let step = |&(sum, power): &(i128, i128), column| {
        let added = power * i128::from(weight(factors, column));
        (reduced(sum + added), reduced(2 * power))
    };
    let start = (reduced(constant.into()), reduced(1));
    Automaton::explore(factors.len(), start, step, |&(sum, _)| sum as i64, budget)
}

/// Returns the sum of the factors whose digit in the column is 1.
fn weight(factors: &[i64], column: Column) -> i64 {
    let chosen = (0..factors.len()).filter(|&at| digit(column, at) == 1);
    chosen.map(|at| factors[at]).sum()
}
