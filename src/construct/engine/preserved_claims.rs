//! Writes a stage as a machine file, with those of the given file's claims (`language` and `error`)
//! that still hold at that stage.

use std::path::Path;

use super::chain::Chain;
use crate::analysis::equivalence::Subject;
use crate::analysis::loops;
use crate::format::{Claim, Stated, write};
use crate::language::Pattern;
use crate::limits::{Budget, Interrupt};

impl Chain {
    /// Returns the text of a machine file for `stage`, which must yield a complete machine. `file`
    /// is the path to which the text will be written, if that is known.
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
        // Mark the new machine's λ-loops as intended if the user marked their own loops that way.
        // Do so too if the user's machine had none, since a loop that a step introduced is not the
        // user's mistake.
        let intends_loops =
            has_loops(stage)? && (self.loaded.authored.intends_loops || !has_loops(0)?);
        write::machine_text(self.stages[stage].machine(), claim, intends_loops, budget)
    }

    /// Returns a message for each claim of the given file that this stage's file must leave out.
    pub fn lost_claims(&self, stage: usize) -> Vec<&'static str> {
        let given = &self.loaded.claim;
        let carried = self.claim_at(stage);
        let mut losses = Vec::new();
        if given.language.is_some() && carried.language.is_none() {
            losses.push(
                "`language` is left out: it refers to another machine, which has not been reversed",
            );
        }
        if given.error.is_some() && carried.error.is_none() {
            losses.push("`error` is left out, since the probabilities are not kept");
        }
        losses
    }

    /// Returns the claims of the given file that still hold at `stage`.
    fn claim_at(&self, stage: usize) -> Claim {
        let given = &self.loaded.claim;
        let keeps = self.stages[stage].keeps;
        let language = match &given.language {
            Some(Stated::Patterns(patterns)) if keeps.reversed => {
                let reversed = patterns.iter().map(Pattern::reversed);
                Some(Stated::Patterns(reversed.collect()))
            }
            // Drop a claim that the language is `like` that of another machine file, because that
            // other machine has not been reversed.
            Some(Stated::Like(_)) if keeps.reversed => None,
            // Every step keeps at least which words are accepted.
            same => same.clone(),
        };
        let error = match keeps.subject {
            // The error bound also survives a step that keeps only p_acc. Such a step rejects the
            // paths that never halted, which cannot increase the error.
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
