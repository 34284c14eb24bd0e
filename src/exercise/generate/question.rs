//! A generated question, and the helpers that keep its facts small enough to calculate with.

use fastrand::Rng;

use crate::exercise::Exercise;
use crate::machine::{Prob, RuleId};
use crate::platform::random::Pick;

/// Questions are made from a random sample of at most this many candidates, such as rules.
pub const CANDIDATES: usize = 300;
/// A table of facts has at most this many rows, not counting its heading.
pub const MOST_ROWS: usize = 6;
/// A fraction with more bits than this is too long to calculate with by hand.
pub const MOST_BITS: u64 = 24;

#[derive(Clone, Debug)]
pub struct Question {
    pub facts: Vec<Fact>,
    pub ask: String,
    pub exercise: Exercise,
    /// How the answer follows from the facts.
    pub working: String,
    pub picture: Picture,
    /// A score for how much arithmetic the question needs.
    pub interest: usize,
}

#[derive(Clone, Debug)]
pub enum Fact {
    Sentence(String),
    /// The first row is the heading.
    Table(Vec<Vec<String>>),
}

/// The picture that illustrates a question's solution.
#[derive(Clone, Copy, Debug)]
pub enum Picture {
    Rule(RuleId),
    /// The picture of how a stack cell's set is drawn at random in Lemma 5.3. The index says which
    /// of the stage's draws is shown.
    Draw(usize),
    None,
}

pub fn sample<T>(items: impl IntoIterator<Item = T>, rng: &mut Rng) -> Vec<T> {
    let mut chosen = rng.pick_several(items, CANDIDATES);
    rng.mix(&mut chosen);
    chosen
}

/// Writes a number exactly, or returns `None` if it is too long to calculate with.
pub fn short(number: &Prob) -> Option<String> {
    (number.bits() <= MOST_BITS).then(|| number.to_string())
}

pub fn is_fraction(number: &Prob) -> bool {
    !number.is_zero() && !number.is_one()
}

/// Returns whether a name can be typed on any keyboard, as one item of a list.
pub fn is_typeable(name: &str) -> bool {
    name.chars()
        .all(|c| c.is_ascii_graphic() && !",{}".contains(c))
}

pub fn table<const N: usize>(heading: [&str; N], rows: Vec<[String; N]>) -> Option<Fact> {
    let fits = rows.len() <= MOST_ROWS;
    let rows = [heading.map(String::from)].into_iter().chain(rows);
    fits.then(|| Fact::Table(rows.map(Vec::from).collect()))
}
