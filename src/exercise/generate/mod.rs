//! Makes questions from the rules of a stage. The practice screen and the worksheet both show these.
//!
//! A question states every fact that its answer depends on, with exact numbers. A question whose
//! facts would not fit on a screen is dropped. Among the rest, those with the most arithmetic come
//! first, and a seed breaks the ties.

mod decision;
mod probability;
mod question;
mod sets;
mod stack_run;
#[cfg(test)]
mod tests;
mod written;

use std::cmp::Reverse;

use fastrand::Rng;
use indexmap::IndexSet;

pub use question::{Fact, Picture, Question};

use self::question::sample;
use crate::construct::Chain;
use crate::machine::RuleId;

/// After the first question of a kind, further ones are asked only if their `interest`, which
/// measures how much arithmetic they need, is at least this.
const LEAST_INTEREST: usize = 2;

/// Returns the questions on one stage. The same seed always gives the same questions.
pub fn questions(chain: &Chain, stage: usize, seed: u64) -> Vec<Question> {
    let rng = &mut Rng::with_seed(seed);
    let own = &chain.stages[stage];
    let made: IndexSet<RuleId> = own.by_case.iter().flatten().copied().collect();
    let rules = sample(made, rng);
    let mut all = Vec::new();
    // Ask about probabilities only if the user sees them. The uniform weights of a nondeterministic
    // machine are normally hidden.
    if !chain.loaded.has_uniform_weights || chain.loaded.shows_probabilities() {
        if let Some(layered) = own.layered() {
            let draws = sample(0..layered.draws(), rng);
            for (most, make) in [
                (2, sets::beta as sets::Maker),
                (2, sets::layer),
                (1, sets::point),
            ] {
                all.extend(best(
                    most,
                    draws.iter().filter_map(|&draw| make(layered, draw, rng)),
                ));
            }
        }
        all.extend(best(1, stack_run::candidates(own, rng)));
        all.extend(best(2, decision::candidates(chain, stage, rng)));
        let about = |&rule: &RuleId| probability::question(chain, stage, rule);
        all.extend(best(3, rules.iter().filter_map(about)));
    }
    let about = |&rule: &RuleId| written::question(chain, stage, rule);
    all.extend(best(2, rules.iter().filter_map(about)));
    all.sort_by_key(|question| question.interest < LEAST_INTEREST);
    all
}

/// Returns a question on the run of K, the reversed automaton of Lemma 5.3, if the stage builds it.
/// A handout shows the question as a worked example.
pub fn run_of_k(chain: &Chain, stage: usize) -> Option<Question> {
    best(
        1,
        stack_run::candidates(&chain.stages[stage], &mut Rng::with_seed(0)),
    )
    .pop()
}

/// Returns at most `most` of the questions, the most interesting first. No two of them have the
/// same answer.
fn best(most: usize, questions: impl IntoIterator<Item = Question>) -> Vec<Question> {
    let mut questions = Vec::from_iter(questions);
    // All questions with enough arithmetic rank alike, so that seeds give different variants.
    questions.sort_by_key(|question| Reverse(question.interest.min(LEAST_INTEREST)));
    let mut answers = IndexSet::new();
    questions.retain(|question| {
        let is_worth_asking = answers.is_empty() || question.interest >= LEAST_INTEREST;
        is_worth_asking && answers.insert(question.exercise.answer_text())
    });
    questions.truncate(most);
    questions
}
