//! Describes the ways in which paths on a word fail to accept, which are called *causes*, and picks
//! a path to illustrate them.

use indexmap::IndexMap;
use indexmap::map::Entry;

use super::narrator::Narrator;
use super::reason::Reason;
use crate::analysis::explain::{Cause, Ending};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Interval, Move, Prob};

/// One way of not accepting, with its probability.
pub struct Loss {
    pub mass: Interval,
    pub reason: Reason,
    /// An example of a path that ends in this way.
    pub path: Option<Vec<Move>>,
}

impl Narrator<'_> {
    /// Describes the causes, the most probable first. Causes with the same description are merged
    /// into one loss.
    pub fn losses(&self, causes: &[Cause], budget: &Budget) -> Result<Vec<Loss>, Interrupt> {
        let mut by_words: IndexMap<(&str, String), Loss> = IndexMap::new();
        for cause in causes {
            budget.check()?;
            let mut reason = self.cause(cause);
            match by_words.entry((reason.answer, reason.text.clone())) {
                Entry::Occupied(known) => {
                    let mass = &mut known.into_mut().mass;
                    *mass = mass.plus(&cause.mass);
                    mass.high = mass.high.clone().min(Prob::ONE);
                }
                Entry::Vacant(place) => {
                    if let Some(position) = self.position_of_mismatch(cause) {
                        // The position is only an example: other derivations may fail in the same
                        // way elsewhere in the word.
                        reason.text += &format!(", as at symbol {position}");
                    }
                    place.insert(Loss {
                        mass: cause.mass.clone(),
                        reason,
                        path: cause.path.clone(),
                    });
                }
            }
        }
        let mut losses: Vec<Loss> = by_words.into_values().collect();
        losses.sort_by(|a, b| b.mass.low.cmp(&a.mass.low));
        Ok(losses)
    }

    /// Returns the position, counted from 1, at which the cause's derivation stops matching the
    /// word. Returns `None` if the cause is not such a mismatch in a grammar.
    fn position_of_mismatch(&self, cause: &Cause) -> Option<usize> {
        let Ending::NoRule(_, _, top) = cause.ending else {
            return None;
        };
        let is_mismatch = self.hides(top) || self.chain.loaded.authored.is_terminal(top);
        let path = cause.path.as_deref()?;
        (self.is_grammar() && is_mismatch).then(|| self.cells_read(path) + 1)
    }

    /// Each cause may have an example path. Returns the one that reads the most input. In a tie, a
    /// path with no possible move beats one that ends although it could make a λ-move, and after
    /// that the more probable cause wins.
    pub(super) fn furthest_path<'c>(&self, causes: &'c [Cause]) -> Option<&'c [Move]> {
        let paths = causes
            .iter()
            .filter_map(|cause| Some((cause.ending, cause.path.as_deref()?)));
        // `max_by_key` takes the last of equal elements, so reverse to prefer the earlier cause.
        let furthest = paths.rev().max_by_key(|&(ending, path)| {
            let gives_up = matches!(ending, Ending::NoRule(state, _, top) if self.lambda_passed_up(state, top));
            (self.cells_read(path), !gives_up)
        });
        furthest.map(|(_, path)| path)
    }

    fn cells_read(&self, path: &[Move]) -> usize {
        let rules = path.iter().filter_map(|taken| taken.rule());
        rules
            .filter(|&id| !self.machine().rule(id).is_lambda())
            .count()
    }
}
