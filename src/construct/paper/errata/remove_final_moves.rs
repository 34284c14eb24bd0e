//! The printed rules of Lemmas 5.2 and 5.3, applied to small machines.

use super::example::{
    A, Example, accepts, built_in, ends, example, only_if, row_sum, state, symbol,
};
use crate::construct::paper::lemma_5_2_remove_final_moves;
use crate::construct::paper::lemma_5_3_layers::layers;
use crate::construct::paper::lemma_5_3_reversed_automaton::ReversedAutomaton;
use crate::machine::{Answer, BOTTOM, Prob, Read, State};

pub fn two_starts() -> Option<Example> {
    let chain = built_in("coin-per-cell", "5.2")?;
    let starts = [Answer::Accept, Answer::Reject];
    row_sum(
        "coin-per-cell",
        ends(&chain),
        A,
        |rule| rule.top == BOTTOM,
        |rule| starts.iter().map(|_| &rule.p).sum(),
    )
}

pub fn wrong_test() -> Option<Example> {
    let chain = built_in("coin-per-cell", "5.2")?;
    let m = chain.stages[1].machine();
    let mut k = ReversedAutomaton::new(&chain.stages[1].built);
    let a = symbol(m, "A")?;
    let mut sets = vec![(ReversedAutomaton::START, Prob::ONE)];
    for symbol in [BOTTOM, a, a] {
        sets = sets
            .iter()
            .flat_map(|(set, p)| {
                k.step(*set, symbol)
                    .layers
                    .iter()
                    .map(|(next, layer)| (*next, p * layer))
                    .collect::<Vec<_>>()
            })
            .collect();
    }
    let yes = state(m, "yes")?;
    let printed: Prob = sets
        .iter()
        .filter(|(set, _)| k.contains(*set, yes))
        .map(|(_, p)| p)
        .sum();
    example(
        "coin-per-cell",
        "the probability of accepting aa, with K itself repaired",
        printed,
        accepts(chain.last().machine(), "aa")?,
    )
}

pub fn bottom_matrix() -> Option<Example> {
    let chain = built_in("coin-per-cell", "5.2")?;
    let m = chain.stages[1].machine();
    let mut k = ReversedAutomaton::new(&chain.stages[1].built);
    let won = state(m, "won")?;
    let pops: Prob = m
        .reading(won, BOTTOM, Read::Lambda)
        .map(|(_, rule)| only_if(rule.write.is_empty(), rule))
        .sum();
    let (_, beta) = k
        .step(ReversedAutomaton::START, BOTTOM)
        .beta
        .iter()
        .find(|(q, _)| *q == won)?;
    example(
        "coin-per-cell",
        "the probability of accepting from won on Z0",
        pops,
        beta,
    )
}

pub fn cell_count() -> Option<Example> {
    let sizes = built_in("halts-at-once", "")?.last().machine().sizes();
    let sets = 1usize << (sizes.states * (sizes.stack + 1));
    example(
        "halts-at-once",
        "the number of triples [r,a,r′]",
        lemma_5_2_remove_final_moves::LEMMA.bound?(sizes.into(), 1).stack,
        sets * sizes.stack * sets,
    )
}

pub fn rows_for_columns() -> Option<Example> {
    let u = [[Prob::ONE, Prob::ZERO], [Prob::ONE, Prob::ZERO]];
    let to_empty_set = |entry: &dyn Fn(usize, usize) -> Prob| {
        let beta = [0, 1].map(|q| (State::at(q), &entry(q, 0) + &entry(q, 1)));
        let rest: Prob = layers(&beta)
            .iter()
            .filter(|(set, _)| set.is_empty())
            .map(|(_, p)| p)
            .sum();
        format!("β = ({}, {}), and {rest} for ∅", beta[0].1, beta[1].1)
    };
    let printed = to_empty_set(&|q, s| u[s][q].clone());
    let repaired = to_empty_set(&|q, s| u[q][s].clone());
    example(
        "two states that both pop into the first, with S the set of both",
        "β and K's probabilities",
        printed,
        repaired,
    )
}
