//! Evaluates many words in parallel, on all cores.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::evaluator::{Evaluator, outcome_with};
use super::outcome::{Detail, Outcome};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Letter, Machine};
use crate::platform::threads;

/// The words are split into about this many chunks for each core, to even out the load.
const CHUNKS_PER_CORE: usize = 64;

/// One evaluator for each core. The evaluators keep what they have compiled between batches.
pub struct Pool<'a> {
    evaluators: Vec<Evaluator<'a>>,
}

impl<'a> Pool<'a> {
    /// Pass a budget from `Budget::quiet`, or else every word will report its own progress.
    pub fn new(machine: &'a Machine, detail: Detail, budget: &'a Budget) -> Self {
        // If the budget limits the number of steps, use one core, so that the count is the same on
        // every computer. Evaluators reuse their earlier work, so the count would otherwise depend
        // on how the words are shared among the cores.
        let cores = 0..budget.steps_left().map_or(threads::cores(), |_| 1);
        Self {
            evaluators: cores
                .map(|_| Evaluator::with_detail(machine, detail, budget))
                .collect(),
        }
    }

    /// Returns the outcomes in the order of the words. `report` is called at the start of each
    /// chunk with the number of words before that chunk.
    pub fn outcomes<W: AsRef<[Letter]> + Sync>(
        &mut self,
        words: &[W],
        report: impl Fn(usize) + Sync,
    ) -> Result<Vec<Outcome>, Interrupt> {
        let chunk_length = words
            .len()
            .div_ceil(CHUNKS_PER_CORE * self.evaluators.len());
        let next = AtomicUsize::new(0);
        let work = |evaluator: &mut Evaluator| -> Result<Vec<Chunk>, Interrupt> {
            let mut chunks = Vec::new();
            loop {
                let first = next.fetch_add(chunk_length, Relaxed);
                if first >= words.len() {
                    return Ok(chunks);
                }
                report(first);
                let outcomes = words[first..]
                    .iter()
                    .take(chunk_length)
                    .map(|word| evaluator.outcome(word.as_ref()))
                    .collect::<Result<_, _>>()
                    // After an error, no core starts another chunk.
                    .inspect_err(|_| next.store(words.len(), Relaxed))?;
                chunks.push(Chunk { first, outcomes });
            }
        };
        let mut chunks = Vec::new();
        for of_one_core in threads::each(&mut self.evaluators, work) {
            chunks.extend(of_one_core?);
        }
        chunks.sort_by_key(|chunk| chunk.first);
        let mut outcomes = Vec::with_capacity(words.len());
        for chunk in chunks {
            outcomes.extend(chunk.outcomes);
        }
        Ok(outcomes)
    }
}

/// The outcomes of consecutive words, starting with the word at index `first`.
struct Chunk {
    first: usize,
    outcomes: Vec<Outcome>,
}

/// Evaluates one batch of words, and returns the outcomes in the same order.
pub fn outcomes<W: AsRef<[Letter]> + Sync>(
    machine: &Machine,
    words: &[W],
    detail: Detail,
    budget: &Budget,
) -> Result<Vec<Outcome>, Interrupt> {
    if let [word] = words {
        return Ok(vec![outcome_with(machine, word.as_ref(), detail, budget)?]);
    }
    let quiet = budget.quiet();
    Pool::new(machine, detail, &quiet).outcomes(words, |begun| budget.report(begun, words.len()))
}
