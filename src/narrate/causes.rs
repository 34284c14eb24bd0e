//! The causes on one word, and the path that shows the most of it.

use indexmap::IndexMap;
use indexmap::map::Entry;

use super::narrator::Narrator;
use super::reason::Reason;
use crate::analysis::explain::{Cause, Ending};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Interval, Move, Prob};

/// A part of the probability that is not accepted.
pub struct Loss {
    pub mass: Interval,
    pub reason: Reason,
    /// One that ends so.
    pub path: Option<Vec<Move>>,
}

impl Narrator<'_> {
    /// The largest first. Causes that would be told in the same words are one loss.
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
                        // Other derivations may fail alike elsewhere in the word.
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

    /// Where in the word a derivation parts from it, counted from 1.
    fn position_of_mismatch(&self, cause: &Cause) -> Option<usize> {
        let Ending::NoRule(_, _, top) = cause.ending else {
            return None;
        };
        let is_mismatch = self.hides(top) || self.chain.loaded.authored.is_terminal(top);
        let path = cause.path.as_deref()?;
        (self.is_grammar() && is_mismatch).then(|| self.cells_read(path) + 1)
    }

    /// Of the paths to the causes, the one that reads furthest, since it shows the most of the
    /// word. Among equals, one that is really stuck comes first, and then the largest cause.
    pub(super) fn furthest_path<'c>(&self, causes: &'c [Cause]) -> Option<&'c [Move]> {
        let paths = causes
            .iter()
            .filter_map(|cause| Some((cause.ending, cause.path.as_deref()?)));
        // The last of equals is taken.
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
