//! Chooses a move at random, with exact rational probabilities.

use crate::machine::Prob;

/// Picks each move with exactly its probability. The interval `[0, 1)` is divided into one part for
/// each move, whose length is that probability. A random point of the interval is then drawn one
/// binary digit at a time, until the digits show which part it lies in.
pub fn toss<T: Copy>(moves: &[(T, Prob)], rng: &mut fastrand::Rng) -> Option<T> {
    let mut low = Prob::ZERO;
    let mut width = Prob::ONE;
    loop {
        let (chosen, edge) = share_at(moves, &low)?;
        if &low + &width <= edge {
            return Some(chosen);
        }
        width = &width * &Prob::HALF;
        if rng.bool() {
            low += &width;
        }
    }
}

/// Picks the move of a seeded run at one step. The random bits depend only on `seed` and `step`, so
/// stepping back and then forward repeats the same move.
pub fn seeded_toss<T: Copy>(moves: &[(T, Prob)], seed: u64, step: usize) -> Option<T> {
    // Generators with similar seeds begin with similar bits, so `seed` is scrambled, and scrambled
    // again once `step` is mixed in.
    let scrambled = |number: u64| fastrand::Rng::with_seed(number).u64(..);
    let own_seed = scrambled(scrambled(seed) ^ step as u64);
    toss(moves, &mut fastrand::Rng::with_seed(own_seed))
}

/// Returns the move whose part of `[0, 1)` contains `point`, and the upper end of that part.
fn share_at<T: Copy>(moves: &[(T, Prob)], point: &Prob) -> Option<(T, Prob)> {
    let mut edge = Prob::ZERO;
    for (taken, p) in moves {
        edge += p;
        if *point < edge {
            return Some((*taken, edge));
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::Move;

    #[test]
    fn tosses_follow_the_probabilities() {
        let moves = [(Move::Stop, Prob::new(1, 3)), (Move::Leak, Prob::new(2, 3))];
        let mut rng = fastrand::Rng::with_seed(7);
        let stops = (0..9000)
            .filter(|_| toss(&moves, &mut rng) == Some(Move::Stop))
            .count();
        assert!(
            stops.abs_diff(3000) < 180,
            "{stops} is four standard deviations out"
        );
    }

    #[test]
    fn seeded_tosses_are_fair_and_independent_from_step_to_step() {
        let coin = [(Move::Stop, Prob::HALF), (Move::Leak, Prob::HALF)];
        let mut patterns = [0_usize; 8];
        for seed in 1..=8000 {
            let bit = |step| usize::from(seeded_toss(&coin, seed, step) == Some(Move::Stop));
            patterns[4 * bit(5) + 2 * bit(6) + bit(7)] += 1;
        }
        // The standard deviation is √(8000 · 1/8 · 7/8), about 30.
        let is_near = |count: &usize| count.abs_diff(1000) < 120;
        assert!(patterns.iter().all(is_near), "{patterns:?}");
    }
}
