//! Turns a draft into a machine that can run, by assigning uniform weights if needed, merging equal
//! rules and checking the rows.

use std::sync::{Arc, OnceLock};

use super::draft::Draft;
use super::file_format::FileFormat;
use super::instances::Instances;
use super::loaded::Loaded;
use super::options::ReadOptions;
use super::problems::Problems;
use super::source::Source;
use super::validate::{clashes, equal_rules, rounding, row_sums};
use crate::analysis::{Reach, rows};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Kind, Machine, Prob};

/// The search for rows with a wrong sum stops after this many.
const MOST_FAULTS: usize = 1_000_000;

pub fn finish(
    source: &Arc<Source>,
    format: &'static FileFormat,
    draft: Draft,
    budget: &Budget,
    problems: &mut Problems,
) -> Result<Loaded, Interrupt> {
    let has_all_rules = problems.errors == 0;
    let drafted = Arc::new(Machine::new(draft.parts));
    let mut written = drafted.clone();
    let mut spans = draft.rule_spans;
    debug_assert_eq!(spans.len(), written.rules.len());
    if draft.has_uniform_weights {
        written = Arc::new(rows::assign_uniform_weights(&written));
    }
    let has_clash =
        written.kind == Kind::Deterministic && clashes::report(&written, &spans, problems);
    let twins = equal_rules::Twins::find(&written);
    if let Some(twins) = &twins {
        // In a deterministic machine, `clashes::report` has already reported equal rules as an
        // error, so they need no warning.
        if !has_clash {
            let has_weights = !draft.has_uniform_weights;
            twins.warn(&written, &spans, &draft.authored, has_weights, problems);
        }
        written = Arc::new(twins.merge(&written, &mut spans));
    }
    let mut loaded = Loaded {
        source: source.clone(),
        reach: Arc::new(Reach::of(&written, budget)?),
        authored: draft.authored,
        completion: OnceLock::new(),
        tests: draft.tests,
        claim: draft.claim,
        problems: Vec::new(),
        has_uniform_weights: draft.has_uniform_weights,
        format,
        options: ReadOptions::default(),
        parameters: draft.parameters,
        instances: Instances::default(),
        machine: written,
        rule_spans: spans,
        state_spans: draft.state_spans,
        // A saved copy may omit the weights only if no rules were merged. A merged rule has the sum
        // of several weights, which assigning uniform weights again would not reproduce.
        can_omit_probabilities: draft.has_uniform_weights && twins.is_none(),
    };
    // Grammars need no warning about rounding here: their parser has already checked the sums of
    // their weights.
    if loaded.machine.otherwise_reject && !loaded.authored.is_grammar() {
        rounding::warn(&loaded, problems);
    }
    loaded.authored.renumber(&drafted, &loaded.machine);

    let mut too_much = Vec::new();
    let mut too_little = Vec::new();
    for fault in rows::faults(&loaded.machine, &loaded.reach) {
        // Skip a wrong sum that an earlier error may explain. Two rules that clash in a
        // deterministic machine make their row sum to more than 1, and a rule that was dropped for
        // an error makes its row sum to less.
        if fault.sum > Prob::ONE && !has_clash {
            too_much.push(fault);
        } else if fault.sum < Prob::ONE && has_all_rules {
            too_little.push(fault);
        }
        if too_much.len() + too_little.len() == MOST_FAULTS {
            break;
        }
    }
    row_sums::report(&loaded, &too_much, budget, problems)?;
    row_sums::report(&loaded, &too_little, budget, problems)?;
    Ok(loaded)
}
