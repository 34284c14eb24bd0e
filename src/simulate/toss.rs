//! Choosing a move at random.

use crate::machine::{Move, Prob};

/// Picks a move with exactly its probability: random bits narrow an interval until it lies within
/// one share.
pub fn toss(moves: &[(Move, Prob)], rng: &mut fastrand::Rng) -> Option<Move> {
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

/// The move whose share of [0, 1) holds this point, with the upper edge of that share.
fn share_at(moves: &[(Move, Prob)], point: &Prob) -> Option<(Move, Prob)> {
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
}
