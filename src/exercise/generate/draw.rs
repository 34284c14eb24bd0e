//! Asks about one *draw* of Lemma 5.3, the random choice of a set of states for a new stack cell.
//! The student is given the matrix, and has to find β.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::question::{Fact, LAYERS, Picture, Question, sample};
use crate::construct::{Column, Layered, Layering, MatrixRow, Stage};
use crate::exercise::Exercise;
use crate::machine::{Answer, BOTTOM, Prob};
use crate::platform::random::Pick;

const ACCEPTS: Column = Column::Halted(Answer::Accept);
const MOST_STATES: usize = 6;

/// One draw, with its matrix.
struct Draw<'a> {
    index: usize,
    layering: Layering<'a>,
    rows: Vec<MatrixRow>,
    columns: BTreeSet<Column>,
}

fn draws<'a>(layered: Layered<'a>, rng: &mut Rng) -> Vec<Draw<'a>> {
    let draw = |index| {
        let layering = layered.layering(index)?;
        let mut rows = layered.matrix(&layering);
        rows.sort_by_key(|row| row.state);
        let columns = BTreeSet::from_iter(rows.iter().flat_map(|row| row.entries.keys().copied()));
        (rows.len().max(columns.len()) <= MOST_STATES).then_some(Draw {
            index,
            layering,
            rows,
            columns,
        })
    };
    sample(0..layered.draws(), rng)
        .into_iter()
        .filter_map(draw)
        .collect()
}

impl Draw<'_> {
    fn facts(&self, instruction: &str) -> Vec<Fact> {
        let Layering {
            sets, set, popped, ..
        } = self.layering;
        let names = self
            .columns
            .iter()
            .map(|&column| self.layering.column_name(column));
        let mut matrix = vec![Vec::from_iter(
            ["from \\ to".into()].into_iter().chain(names),
        )];
        for row in &self.rows {
            let entry = |column| row.entries.get(column).unwrap_or(&Prob::ZERO).to_string();
            let name = sets.machine().state_label(row.state).to_string();
            matrix.push(
                [name]
                    .into_iter()
                    .chain(self.columns.iter().map(entry))
                    .collect(),
            );
        }
        let accepts = match self.columns.contains(&ACCEPTS) {
            true => ", and “accepts” counts as a member",
            false => "",
        };
        let told = format!(
            "The matrix says where M gets to, after $, by popping {}. The set beneath is S = {}. \
             β(q) sums the row of q over the columns in S{accepts}. {instruction}",
            sets.machine().symbol_label(popped),
            sets.spelled(set),
        );
        vec![Fact::Sentence(told), Fact::Table(matrix)]
    }
}

/// Returns β as text, such as "β(p) = 1/2, β(q) = 1".
fn beta_text(layering: &Layering) -> String {
    let machine = layering.sets.machine();
    let values = layering.cut.beta.iter();
    let values =
        values.map(|(state, value)| format!("β({}) = {value}", machine.state_label(*state)));
    let text = Vec::from_iter(values).join(", ");
    if text.is_empty() {
        "β = 0".into()
    } else {
        text
    }
}

/// Returns text such as "A above {p}: β(p) = 1/2.".
pub fn step_text(layering: &Layering) -> String {
    let symbol = layering.sets.machine().symbol_label(layering.popped);
    let beneath = layering.sets.spelled(layering.set);
    format!("{symbol} above {beneath}: {}.", beta_text(layering))
}

/// Returns questions on the layers of a draw.
pub fn on_layers(stage: &Stage, rng: &mut Rng) -> Vec<Question> {
    let draws = stage
        .layered()
        .map(|own| draws(own, rng))
        .unwrap_or_default();
    draws.iter().filter_map(|draw| layer(draw, rng)).collect()
}

fn layer(draw: &Draw, rng: &mut Rng) -> Option<Question> {
    let Layering { sets, cut, .. } = draw.layering;
    // The first layer is as wide as the shortest bar, and ∅ has what the longest leaves.
    let inner =
        (1..cut.layers.len()).filter(|&index| !sets.members(cut.layers[index].0).is_empty());
    let index = rng.pick(Vec::from_iter(inner))?;
    let (set, width) = &cut.layers[index];
    let mut working = vec![format!("{}.", beta_text(&draw.layering))];
    let mut ends = vec![Prob::ZERO];
    for (set, width) in &cut.layers {
        let (low, high) = (ends.last()?, ends.last()? + width);
        working.push(format!(
            "{} has {high} − {low} = {width}.",
            sets.spelled(*set)
        ));
        ends.push(high);
    }
    let independent = cut.beta.iter().fold(Prob::ONE, |product, (state, beta)| {
        match sets.contains(*set, *state) {
            true => &product * beta,
            false => &product * &beta.complement(),
        }
    });
    let mistakes = vec![
        (
            ends[index + 1].clone(),
            "That also counts the points at which the set has more states.".into(),
        ),
        (
            independent,
            "That tosses a coin for each state. One point decides them all.".into(),
        ),
    ];
    Some(Question {
        facts: draw.facts(LAYERS),
        ask: format!(
            "Find β, and every set that can be drawn. How likely is exactly {}?",
            sets.spelled(*set)
        ),
        exercise: Exercise::of_number(width.clone(), mistakes),
        working,
        picture: Picture::Draw(draw.index),
    })
}

/// Returns questions on the printed proof of Lemma 5.3, which sums rows where it means columns.
pub fn as_printed(stage: &Stage, rng: &mut Rng) -> Vec<Question> {
    let Some(k @ Layered::Automaton(_)) = stage.layered() else {
        return Vec::new();
    };
    draws(k, rng).iter().filter_map(rows_for_columns).collect()
}

fn rows_for_columns(draw: &Draw) -> Option<Question> {
    let layering = &draw.layering;
    let in_set = |row: &&MatrixRow| layering.counts(Column::State(row.state));
    let rows = Vec::from_iter(draw.rows.iter().filter(in_set));
    let mut printed = Vec::new();
    let mut largest = Prob::ONE;
    for &column in &draw.columns {
        let stays = (column == ACCEPTS).then_some(&Prob::ONE);
        let sum: Prob = rows
            .iter()
            .filter_map(|row| row.entries.get(&column))
            .chain(stays)
            .sum();
        printed.push(format!("β({}) = {sum}", layering.column_name(column)));
        largest = largest.max(sum);
    }
    let mut told =
        "The paper's printed proof adds up the rows in S instead, to one β for each column."
            .to_owned();
    if draw.columns.contains(&ACCEPTS) {
        told += " The row of “accepts” has 1 in its own column.";
    }
    let mistakes = vec![(
        Prob::ONE,
        "Add up down each column, over the rows in S.".into(),
    )];
    (layering.popped != BOTTOM && !largest.is_one()).then(|| Question {
        facts: draw.facts(&told),
        ask: "Find β both ways, and say why the printed one cannot be used. What is its largest value?".into(),
        working: vec![
            format!("By columns: {}.", beta_text(layering)),
            format!("As printed: {}.", printed.join(", ")),
            format!("No state can be in a set with the probability {largest}, which is above 1."),
        ],
        exercise: Exercise::of_number(largest, mistakes),
        picture: Picture::Draw(draw.index),
    })
}
