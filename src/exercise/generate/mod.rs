//! Makes questions from the rules of a stage. The practice screen and the worksheet both show these.
//!
//! A question states every fact that its answer depends on, with exact numbers. Rules whose facts
//! would not fit a screen are passed over. Among the rest, those with the most arithmetic come
//! first, and a seed breaks the ties.

mod decision;
mod probability;
mod sets;
mod stack_run;
#[cfg(test)]
mod tests;
mod written;

use std::cmp::Reverse;

use fastrand::Rng;
use indexmap::IndexSet;

use super::mark::Exercise;
use crate::construct::Chain;
use crate::machine::{Prob, RuleId};

/// The number of rules or draws, chosen at random, from which the questions are picked.
const CANDIDATES: usize = 300;
/// The most rows of a table of facts, not counting its heading.
const MOST_ROWS: usize = 6;
/// A fraction with more bits than this is too long to calculate with by hand.
const MOST_BITS: u64 = 24;
/// Questions beyond the first of a kind must have at least this much arithmetic.
const LEAST_INTEREST: usize = 2;

#[derive(Clone, Debug)]
pub struct Question {
    pub facts: Vec<Fact>,
    pub ask: String,
    pub exercise: Exercise,
    /// How the answer follows from the facts.
    pub working: String,
    pub picture: Picture,
    /// A measure of how much real arithmetic the question has.
    interest: usize,
}

#[derive(Clone, Debug)]
pub enum Fact {
    Sentence(String),
    /// The first row is the heading.
    Table(Vec<Vec<String>>),
}

/// The worked picture that goes with a question.
#[derive(Clone, Copy, Debug)]
pub enum Picture {
    Rule(RuleId),
    /// The draw of a set with this index.
    Draw(usize),
    None,
}

/// Returns the questions on one stage. The same seed always gives the same questions.
pub fn questions(chain: &Chain, stage: usize, seed: u64) -> Vec<Question> {
    let rng = &mut Rng::with_seed(seed);
    let own = &chain.stages[stage];
    let made: IndexSet<RuleId> = own.by_case.iter().flatten().copied().collect();
    let rules = sample(made, rng);
    let mut all = Vec::new();
    // A machine without probabilities of its own is not asked about those that we gave it.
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
    all
}

fn sample<T>(items: impl IntoIterator<Item = T>, rng: &mut Rng) -> Vec<T> {
    let mut chosen = rng.choose_multiple(items, CANDIDATES);
    rng.shuffle(&mut chosen);
    chosen
}

/// Returns at most `most` of the questions, the most interesting first, no two with one answer.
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

/// Writes a number exactly, or returns `None` if it is too long to calculate with.
fn short(number: &Prob) -> Option<String> {
    (number.bits() <= MOST_BITS).then(|| number.to_string())
}

fn is_fraction(number: &Prob) -> bool {
    !number.is_zero() && !number.is_one()
}

/// Returns whether a name can be typed on any keyboard, as one item of a list.
fn is_typeable(name: &str) -> bool {
    name.chars()
        .all(|c| c.is_ascii_graphic() && !",{}".contains(c))
}

fn table<const N: usize>(heading: [&str; N], rows: Vec<[String; N]>) -> Option<Fact> {
    let fits = rows.len() <= MOST_ROWS;
    let rows = [heading.map(String::from)].into_iter().chain(rows);
    fits.then(|| Fact::Table(rows.map(Vec::from).collect()))
}
