//! Makes questions on the stages of a construction, for Practice and for worksheets.
//!
//! A question sets a whole task, such as all new rules of one row, and ends by asking for one value
//! that can be typed and marked. It states every fact that it needs. Its
//! answer is never among the numbers that it prints, so a stage that only copies gets no question.

mod decision;
mod draw;
mod mistakes;
mod question;
mod row;
mod stack_run;
#[cfg(test)]
mod tests;
mod word;
mod written;

use fastrand::Rng;
use indexmap::IndexSet;

pub use question::{Fact, Picture, Question};

use self::question::{Room, Variant};
use crate::construct::Chain;
use crate::platform::random::Pick;

const MOST_VARIANTS: usize = 40;
/// What Practice has in the smallest window.
const SCREEN: Room = Room {
    columns: 78,
    rows: 18,
};
/// About half a page, which leaves the other half for the student's working.
const PAGE: Room = Room {
    columns: 96,
    rows: 26,
};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// All new rules of one row.
    Row,
    /// The layers of one draw of a set.
    Draw,
    /// The run of K on a stack.
    Run,
    /// What the paper's rule would give, where it is misprinted.
    Printed,
    /// What a rule writes that stands for several old moves.
    Written,
    /// The probability of a word, before and after.
    Word,
}

impl Kind {
    const ALL: [Self; 6] = [
        Self::Row,
        Self::Draw,
        Self::Run,
        Self::Printed,
        Self::Written,
        Self::Word,
    ];

    fn candidates(self, chain: &Chain, stage: usize, rng: &mut Rng) -> Vec<Variant> {
        let own = &chain.stages[stage];
        // The uniform weights of a nondeterministic machine are normally hidden.
        let hides_weights = chain.loaded.has_uniform_weights && !chain.loaded.shows_probabilities();
        let questions = match self {
            Self::Written => written::candidates(chain, stage, rng),
            _ if hides_weights => Vec::new(),
            Self::Row => row::candidates(chain, stage, rng),
            Self::Draw => draw::on_layers(own, rng),
            Self::Run => stack_run::candidates(own, rng),
            Self::Printed => [
                draw::as_printed(own, rng),
                decision::as_printed(chain, stage, rng),
            ]
            .concat(),
            Self::Word => return word::candidates(chain, stage),
        };
        questions
            .into_iter()
            .map(|question| vec![question])
            .collect()
    }

    /// Returns the variants that are worth asking, always in the same order. Those with the
    /// shortest names come first, and no two have the same answer.
    fn variants(self, chain: &Chain, stage: usize, room: Room) -> Vec<Variant> {
        let rng = &mut Rng::with_seed(0);
        let mut variants = self.candidates(chain, stage, rng);
        variants.retain(|variant| {
            variant
                .iter()
                .all(|own| own.is_worth_asking() && own.fits(room))
                && unspoiled(variant).len() == variant.len()
        });
        // Words come shortest first.
        if self != Self::Word {
            rng.mix(&mut variants);
        }
        variants.sort_by_cached_key(|variant| variant.iter().map(Question::clutter).max());
        let mut answers = IndexSet::new();
        variants.retain(|variant| answers.insert(variant[0].exercise.answer_text()));
        variants.truncate(MOST_VARIANTS);
        variants
    }
}

/// Leaves out each question whose answer is printed by an earlier one, or by its solution.
fn unspoiled(questions: &[Question]) -> Vec<Question> {
    let mut kept: Vec<Question> = Vec::new();
    for question in questions {
        if !kept.iter().any(|earlier| earlier.gives_away(question)) {
            kept.push(question.clone());
        }
    }
    kept
}

/// Returns the questions on one stage, in rounds that have at most one variant of each kind. No
/// question comes twice.
pub fn rounds(chain: &Chain, stage: usize) -> Vec<Vec<Question>> {
    let mut rounds: Vec<Vec<Question>> = Vec::new();
    for kind in Kind::ALL {
        let variants = kind.variants(chain, stage, SCREEN);
        rounds.resize(rounds.len().max(variants.len()), Vec::new());
        for (round, variant) in rounds.iter_mut().zip(variants) {
            round.extend(variant);
        }
    }
    rounds.iter().map(|round| unspoiled(round)).collect()
}

/// Some questions of a worksheet, under one heading.
pub struct Section {
    /// The stage that they are about, or `None` if they compare the given machine with a result.
    pub stage: Option<usize>,
    pub questions: Vec<Question>,
}

/// Returns the worksheet with this number, counted from 1, on the stages up to `last`. Where a kind
/// has fewer variants than that, they begin again.
pub fn sheet(chain: &Chain, last: usize, number: u64) -> Vec<Section> {
    let mut picked: Vec<Question> = Vec::new();
    let mut pick = |kind: Kind, stage| {
        let mut variants = kind.variants(chain, stage, PAGE);
        // On paper all questions are in sight at once, so none may print the answer of another.
        variants.retain(|variant| {
            let clashes = |own: &Question| {
                picked
                    .iter()
                    .any(|other| own.states_answer_of(other) || other.states_answer_of(own))
            };
            !variant.iter().any(clashes)
        });
        let place = number.wrapping_sub(1).checked_rem(variants.len() as u64)?;
        let variant = variants.swap_remove(place as usize);
        picked.extend(variant.clone());
        Some(variant)
    };
    // The word comes last on the sheet, but has the fewest variants to choose from.
    let on_word = (0..=last).rev().find_map(|stage| pick(Kind::Word, stage));
    let mut sections = Vec::new();
    for stage in 1..=last {
        let main = [Kind::Row, Kind::Run, Kind::Draw, Kind::Written];
        let main = main.into_iter().find_map(|kind| pick(kind, stage));
        let questions = [main, pick(Kind::Printed, stage)].into_iter().flatten();
        sections.push(Section {
            stage: Some(stage),
            questions: questions.flatten().collect(),
        });
    }
    sections.push(Section {
        stage: None,
        questions: on_word.unwrap_or_default(),
    });
    sections.retain(|section| !section.questions.is_empty());
    sections
}

/// Returns a question on the run of K, the reversed automaton of Lemma 5.3, if the stage builds it.
/// A handout shows the question as a worked example.
pub fn run_of_k(chain: &Chain, stage: usize) -> Option<Question> {
    Kind::Run
        .variants(chain, stage, PAGE)
        .into_iter()
        .flatten()
        .next()
}
