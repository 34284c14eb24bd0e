//! Asks about one *draw* of Lemma 5.3, the random choice of a set of states for a new stack cell.
//!
//! Each state q has a bar from 0 to β(q). A random point between 0 and 1 picks the set of the
//! states whose bars cover it. The points that give the same set form a *layer*. The questions ask
//! for a value of β, the width of a layer, and the set at a given point.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::question::{Fact, MOST_ROWS, Picture, Question, is_fraction, is_typeable, short, table};
use crate::construct::{Layered, Layering};
use crate::exercise::{Exercise, Form, Reply, Solution};
use crate::machine::Prob;
use crate::platform::random::Pick;

/// Makes a question on the draw with this index, unless its facts would not fit.
pub type Maker = fn(Layered, usize, &mut Rng) -> Option<Question>;

const MOST_COLUMNS: usize = 5;
const MATRIX_ROWS: usize = 4;

pub fn beta(layered: Layered, draw: usize, rng: &mut Rng) -> Option<Question> {
    let layering = layered.layering(draw)?;
    let machine = layering.sets.machine();
    let mut rows = layered.matrix(&layering);
    rows.truncate(MATRIX_ROWS);
    let uncertain = Vec::from_iter(rows.iter().filter(|row| is_fraction(&row.beta)));
    let asked = rng.pick(uncertain).or(rows.first())?;
    let columns = BTreeSet::from_iter(rows.iter().flat_map(|row| row.entries.keys().copied()));
    if columns.len() > MOST_COLUMNS {
        return None;
    }
    let names = columns.iter().map(|&column| layering.column_name(column));
    let mut matrix = vec![Vec::from_iter(
        ["from / to".into()].into_iter().chain(names),
    )];
    for row in &rows {
        let mut cells = vec![machine.state_label(row.state).to_string()];
        for column in &columns {
            cells.push(short(row.entries.get(column).unwrap_or(&Prob::ZERO))?);
        }
        matrix.push(cells);
    }
    let counted = columns.iter().filter(|&&column| layering.counts(column));
    let counted = Vec::from_iter(counted.map(|&column| layering.column_name(column)));
    let summed = asked
        .entries
        .iter()
        .filter(|(column, _)| layering.counts(**column));
    let summed = Vec::from_iter(summed.map(|(_, p)| p));
    let mut mistakes = vec![
        (
            asked.entries.values().sum(),
            "That sums the whole row. Only the columns in S count.".into(),
        ),
        (
            asked.beta.complement(),
            "That sums the states that are not in the set beneath.".into(),
        ),
    ];
    mistakes.extend(
        summed
            .iter()
            .map(|&p| (&asked.beta - p, format!("That leaves out the entry {p}."))),
    );
    let state = machine.state_label(asked.state);
    let sum = match &summed[..] {
        [] | [_] => asked.beta.to_string(),
        _ => format!(
            "{} = {}",
            Vec::from_iter(summed.iter().map(|p| p.to_string())).join(" + "),
            asked.beta
        ),
    };
    Some(Question {
        facts: vec![
            Fact::Sentence(format!(
                "After $, this is where M gets to with {} on top.",
                machine.symbol_label(layering.popped)
            )),
            Fact::Table(matrix),
            Fact::Sentence(format!(
                "Of these columns, S (the accepting states, and the set beneath) has {{{}}}.",
                counted.join(", ")
            )),
        ],
        ask: format!("What is β({state})?"),
        exercise: Exercise::of_number(asked.beta.clone(), mistakes),
        working: format!("The row of {state}, summed over the columns in S, is {sum}"),
        picture: Picture::Draw(draw),
        interest: 2 * usize::from(is_fraction(&asked.beta)),
    })
}

/// Returns the facts that list β for each state, or `None` if there are no such values or they
/// would not fit.
fn bars(layering: &Layering) -> Option<Vec<Fact>> {
    let mut rows = Vec::new();
    for (state, value) in layering.cut.beta.iter().take(MOST_ROWS + 1) {
        rows.push([
            layering.sets.machine().state_label(*state).to_string(),
            short(value)?,
        ]);
    }
    let intro = "A random point between 0 and 1 picks a new cell's set: each state whose β is above the point.";
    (!rows.is_empty()).then_some(vec![
        Fact::Sentence(intro.into()),
        table(["state", "β"], rows)?,
    ])
}

/// Returns the two ends of a layer on the line from 0 to 1.
fn ends(layering: &Layering, layer: usize) -> (Prob, Prob) {
    let layers = &layering.cut.layers;
    let low: Prob = layers[..layer].iter().map(|(_, p)| p).sum();
    (low.clone(), &low + &layers[layer].1)
}

pub fn layer(layered: Layered, draw: usize, rng: &mut Rng) -> Option<Question> {
    let layering = layered.layering(draw)?;
    let layers = &layering.cut.layers;
    // The first layer is as wide as the shortest bar, so a later one makes a better question.
    let index = rng.pick(1..layers.len()).unwrap_or(0);
    let (set, width) = layers.get(index)?;
    let (low, high) = ends(&layering, index);
    let independent = layering
        .cut
        .beta
        .iter()
        .fold(Prob::ONE, |product, (state, beta)| {
            match layering.sets.contains(*set, *state) {
                true => &product * beta,
                false => &product * &beta.complement(),
            }
        });
    Some(Question {
        facts: bars(&layering)?,
        ask: format!(
            "With what probability is the set exactly {}?",
            layering.sets.spelled(*set)
        ),
        working: format!(
            "The point must land between {low} and {high}, and {high} − {low} = {width}"
        ),
        exercise: Exercise::of_number(
            width.clone(),
            vec![
                (
                    high,
                    "That also counts the points at which the set has more states.".into(),
                ),
                (
                    width.complement(),
                    "That is the probability of all the other sets.".into(),
                ),
                (
                    independent,
                    "That tosses a coin for each state. One point decides them all.".into(),
                ),
            ],
        ),
        picture: Picture::Draw(draw),
        interest: layers.len(),
    })
}

pub fn point(layered: Layered, draw: usize, rng: &mut Rng) -> Option<Question> {
    let layering = layered.layering(draw)?;
    let (sets, cut) = (layering.sets, layering.cut);
    let facts = bars(&layering)?;
    let index = rng.pick(0..cut.layers.len())?;
    let (low, high) = ends(&layering, index);
    let point = short(&(&(&low + &high) * &Prob::HALF))?;
    let names = Vec::from_iter(
        cut.beta
            .iter()
            .map(|(q, _)| sets.machine().state_label(*q).to_string()),
    );
    let is_covered = |&place: &usize| cut.beta[place].1 >= high;
    let (covered, others) = (0..names.len()).partition(is_covered);
    let exercise = if names.iter().all(|name| is_typeable(name)) {
        Exercise {
            form: Form::Set(names),
            solution: Solution::Exactly(Reply::Set(covered)),
            mistakes: vec![(
                Reply::Set(others),
                "Those are the bars that end before the point.".into(),
            )],
        }
    } else {
        Exercise {
            form: Form::Choice(
                cut.layers
                    .iter()
                    .map(|(set, _)| sets.spelled(*set))
                    .collect(),
            ),
            solution: Solution::Exactly(Reply::Choice(index)),
            mistakes: Vec::new(),
        }
    };
    Some(Question {
        facts,
        ask: format!("The point lands at {point}. Which states are in the set?"),
        working: format!(
            "The states whose β is above {point} are {}",
            sets.spelled(cut.layers[index].0)
        ),
        exercise,
        picture: Picture::Draw(draw),
        interest: cut.layers.len(),
    })
}
