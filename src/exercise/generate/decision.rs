//! Asks for d of Lemma 5.4, the probability that the old machine would accept if $ came next. The
//! student is given the moves that compete when $ is under the head.

use fastrand::Rng;

use super::question::{Fact, Picture, Question, is_fraction, sample, short, table};
use crate::construct::{Chain, Step};
use crate::exercise::Exercise;
use crate::machine::{Answer, Machine, Prob, Read, State, Symbol};

pub fn candidates(chain: &Chain, stage: usize, rng: &mut Rng) -> Vec<Question> {
    let own = &chain.stages[stage];
    if !own.lemma.is(Step::RemoveRight.lemma()) {
        return Vec::new();
    }
    let old = &chain.source(own.previous).built;
    let rows = sample(old.reach.rows(), rng).into_iter();
    rows.filter_map(|(state, top, _)| question(&old.machine, state, top))
        .collect()
}

fn question(old: &Machine, state: State, top: Symbol) -> Option<Question> {
    let mut rows = Vec::new();
    let mut accepts = Prob::ZERO;
    for (_, rule) in old.competing(state, top, Read::End) {
        let kind = match old.answer(rule.to) {
            _ if rule.is_lambda() => "makes a λ-move",
            Answer::Accept => {
                accepts += &rule.p;
                "reads $ and accepts"
            }
            Answer::Reject => "reads $ and rejects",
        };
        rows.push([short(&rule.p)?, kind.into()]);
    }
    let lambda = old.lambda_total(state, top);
    if lambda.is_one() {
        return None;
    }
    let d = &accepts / &lambda.complement();
    let (state, top) = (old.state_label(state), old.symbol_label(top));
    Some(Question {
        facts: vec![
            Fact::Sentence(format!(
                "M is in {state} with {top} on top, and $ comes next."
            )),
            table(["with", "M"], rows)?,
        ],
        ask: "What is d, the probability of accepting, given that the next move reads $?".into(),
        working: format!(
            "ℓ = {lambda}, so d = {accepts} ÷ {} = {d}",
            lambda.complement()
        ),
        picture: Picture::None,
        interest: usize::from(is_fraction(&d)) + usize::from(is_fraction(&lambda)),
        exercise: Exercise::of_number(
            d.clone(),
            vec![
                (
                    accepts,
                    "That is the value without dividing by 1 − ℓ.".into(),
                ),
                (
                    d.complement(),
                    "That is 1 − d, the probability of rejecting.".into(),
                ),
            ],
        ),
    })
}
