//! The printed rules of Lemma 5.4, applied to small machines.

use super::example::{A, Example, Small, accepts, ends, example, only_if, small, state, symbol};
use crate::machine::{Answer, BOTTOM, Letter, Machine, Prob, Read, State, word};

const MAY_POP_AGAIN: Small = Small {
    about: "a machine that pops into v, and there pops A by a λ-move with probability 1/2",
    rules: "endmarkers: right
rules:
      - {from: s, read: a, to: t, push: A}
      - {from: t, read: a, top: A, to: t, push: A, p: 1/2}
      - {from: t, read: a, top: A, to: v, pop: true, p: 1/2}
      - {from: v, read: λ, top: A, to: w, pop: true, p: 1/2}
      - {from: v, read: a, top: A, to: w, p: 1/2}
      - {from: v, read: $, top: A, to: yes, p: 1/2}
      - {from: v, read: a, top: Z0, to: w}
      - {from: w, read: a, to: w}",
};

const COUNTS_TO_TWO: Small = Small {
    about: "a machine that accepts λ, a and aa with probabilities 1/2, 1/3 and 2/3",
    rules: "endmarkers: right
rules:
      - {from: s, read: a, to: t}
      - {from: [t, u], read: a, to: u}
      - {from: s, read: $, to: yes, p: 1/2}
      - {from: t, read: $, to: yes, p: 1/3}
      - {from: u, read: $, to: yes, p: 2/3}",
};

/// Compares the probability of accepting a word of `length` a's under the printed Lemma 5.4 and
/// under the repaired one. The function `printed` computes the first, from M and the states that M
/// passes through on that word.
fn guesses(length: usize, printed: impl Fn(&Machine, &[State]) -> Option<Prob>) -> Option<Example> {
    let chain = small(COUNTS_TO_TWO, "5.4")?;
    let m = &*chain.loaded.machine;
    let states: Vec<State> = std::iter::successors(Some(m.start), |&q| {
        Some(m.reading(q, BOTTOM, A).next()?.1.to)
    })
    .take(length + 1)
    .collect();
    let quantity = format!(
        "the probability of accepting {}",
        word::show(&m.input, &vec![Letter(0); length])
    );
    example(
        COUNTS_TO_TWO.about,
        quantity,
        printed(m, &states)?,
        accepts(chain.last().machine(), &"a".repeat(length))?,
    )
}

/// Returns the printed construction's answer to a run that visits `states`: 1 if it ends in an
/// accepting state, and otherwise 0. As printed, the accepting states are M's, and also the start
/// state if M accepts the empty word.
fn answers_by_state(m: &Machine, states: &[State]) -> Option<Prob> {
    let last = *states.last()?;
    let accepting =
        m.halts(last) == Some(Answer::Accept) || (last == m.start && accepts(m, "")? > Prob::HALF);
    Some(Prob::new(accepting.into(), 1))
}

pub fn guess_on_stack() -> Option<Example> {
    guesses(1, answers_by_state)
}

pub fn empty_input() -> Option<Example> {
    guesses(0, answers_by_state)
}

pub fn paid_twice() -> Option<Example> {
    let chain = small(MAY_POP_AGAIN, "5.4")?;
    let (m, n) = ends(&chain);

    let on_end: Prob = m
        .reading(state(m, "v")?, symbol(m, "A")?, Read::End)
        .map(|(_, rule)| &rule.p)
        .sum();
    let repaired = n
        .machine
        .lambda_total(state(&n.machine, "v⁺")?, symbol(&n.machine, "A")?);
    example(
        MAY_POP_AGAIN.about,
        "the sum of the row (v⁺, λ, top A)",
        on_end,
        repaired,
    )
}

/// In the printed lemma, a move that leaves the stack unchanged draws no new answer. So after the
/// input aa the stack still holds the answer drawn after the first a.
pub fn stale_guess() -> Option<Example> {
    guesses(2, |m, states| {
        Some(
            m.reading(states[1], BOTTOM, Read::End)
                .map(|(_, rule)| only_if(m.answer(rule.to) == Answer::Accept, rule))
                .sum(),
        )
    })
}
