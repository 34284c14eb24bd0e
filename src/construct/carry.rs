//! What is still true of a file's `language` and `error` at a later stage.

use std::path::Path;

use super::chain::Chain;
use crate::analysis::equivalence::Subject;
use crate::analysis::loops;
use crate::format::{Claim, Stated, write};
use crate::language::Pattern;
use crate::limits::{Budget, Interrupt};

impl Chain {
    /// A whole stage as a machine file. `file` is where the text goes, if that is known.
    pub fn machine_text(
        &self,
        stage: usize,
        file: Option<&Path>,
        budget: &Budget,
    ) -> Result<String, Interrupt> {
        let claim = self.claim_at(stage).moved_to(file);
        let has_loops = |stage: usize| {
            let built = &self.stages[stage].built;
            loops::find(&built.machine, &built.reach, budget).map(|found| !found.is_empty())
        };
        // A λ-loop that a step has made is no mistake of the user's.
        let intends_loops =
            has_loops(stage)? && (self.loaded.authored.intends_loops || !has_loops(0)?);
        write::machine_text(self.stages[stage].machine(), claim, intends_loops, budget)
    }

    /// What a user should be told of the keys that this stage's file lacks.
    pub fn lost_claims(&self, stage: usize) -> Vec<&'static str> {
        let given = &self.loaded.claim;
        let carried = self.claim_at(stage);
        let mut losses = Vec::new();
        if given.language.is_some() && carried.language.is_none() {
            losses.push("`language` is left out, since the file in `like` is not reversed");
        }
        if given.error.is_some() && carried.error.is_none() {
            losses.push("`error` is left out, since the probabilities are not kept");
        }
        losses
    }

    fn claim_at(&self, stage: usize) -> Claim {
        let given = &self.loaded.claim;
        let keeps = self.stages[stage].keeps;
        let language = match &given.language {
            Some(Stated::Patterns(patterns)) if keeps.reversed => {
                let reversed = patterns.iter().map(Pattern::reversed);
                Some(Stated::Patterns(reversed.collect()))
            }
            // The other file still reads its words forwards.
            Some(Stated::Like(_)) if keeps.reversed => None,
            // Every step keeps at least which words are accepted.
            same => same.clone(),
        };
        let error = match keeps.subject {
            // Where only p_acc is kept, all the rest is rejected, so no error grows.
            Subject::Probabilities | Subject::Acceptance => given.error.clone(),
            Subject::Verdicts | Subject::Language => None,
        };
        Claim {
            language,
            error,
            span: given.span,
        }
    }
}
