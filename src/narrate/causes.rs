//! The causes on one word, and the path that shows the most of it.

use super::narrator::Narrator;
use crate::analysis::explain::Cause;
use crate::machine::Move;

impl Narrator<'_> {
    /// Of the paths to the causes, the one that reads furthest, since it shows the most of the
    /// word. Among equals, one that is really stuck comes first, and then the largest cause.
    pub fn furthest_path<'c>(&self, causes: &'c [Cause]) -> Option<&'c [Move]> {
        let paths = causes.iter().filter_map(|cause| cause.path.as_deref());
        // The last of equals is taken.
        paths.rev().max_by_key(|path| {
            let gives_up =
                matches!(path.last(), Some(&Move::Rule(id)) if self.passes_up_lambda(id));
            (self.cells_read(path), !gives_up)
        })
    }

    /// A move that stands for a missing rule does not count.
    fn cells_read(&self, path: &[Move]) -> usize {
        let reads = |taken: &&Move| match **taken {
            Move::Rule(id) => !self.machine().rule(id).is_lambda() && !self.is_filler(id),
            Move::Stop | Move::Leak => false,
        };
        path.iter().filter(reads).count()
    }
}
