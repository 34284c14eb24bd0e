//! Asks what Lemma 5.4 would give as it is printed, where d is not divided by 1 − ℓ.

use fastrand::Rng;

use super::question::{Fact, Picture, Question, answers_text, is_fraction, rule_table, sample};
use crate::construct::{Chain, Step};
use crate::exercise::Exercise;
use crate::machine::{Answer, Machine, Prob, Read, State, Symbol};

pub fn as_printed(chain: &Chain, stage: usize, rng: &mut Rng) -> Vec<Question> {
    let own = &chain.stages[stage];
    if !own.lemma.is(Step::RemoveRight.lemma()) {
        return Vec::new();
    }
    let old = &chain.source(own.previous).built;
    let rows = old.reach.rows();
    let undecided =
        rows.filter(|&(state, top, _)| is_fraction(&old.machine.lambda_total(state, top)));
    let rows = sample(undecided, rng).into_iter();
    rows.map(|(state, top, _)| question(&old.machine, state, top))
        .collect()
}

fn question(old: &Machine, state: State, top: Symbol) -> Question {
    let given = old
        .competing(state, top, Read::End)
        .map(|(id, _)| id)
        .collect();
    let on_end = old.reading(state, top, Read::End).map(|(_, rule)| rule);
    let accepting = on_end.filter(|rule| old.answer(rule.to) == Answer::Accept);
    let accepts: Prob = accepting.map(|rule| &rule.p).sum();
    let stops = old.lambda_total(state, top).complement();
    let (d, printed) = (&accepts / &stops, &accepts * &stops);
    let told = "The new machine draws yes with d, and at the end of the word stops unless it makes one \
        of M's λ-moves. Line 6 of the paper takes for d the probability that M reads $ and accepts.";
    let mistakes = vec![
        (
            accepts.clone(),
            "That is d as printed. The machine must also stop.".into(),
        ),
        (d.clone(), "That is the repaired d.".into()),
    ];
    Question {
        facts: vec![
            Fact::Sentence(format!(
                "{told}{}",
                answers_text(old, &given, |to| old.halts(to))
            )),
            rule_table(old, &given),
        ],
        ask: "Find the right d for this row. With the printed d, how likely is it to say yes here?"
            .into(),
        working: vec![
            format!("It stops with 1 − ℓ = {stops}, so the right d is {accepts} ÷ {stops} = {d}."),
            format!(
                "As printed it says yes with {accepts} · {stops} = {printed}, where M has {accepts}."
            ),
        ],
        exercise: Exercise::of_number(printed, mistakes),
        picture: Picture::None,
    }
}
