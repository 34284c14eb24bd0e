//! The printed rules of Lemma 5.1, applied to small machines.

use super::example::{
    A, Example, Small, built_in, ends, example, only_if, replaces, row_sum, small,
};
use crate::machine::{BOTTOM, Read, Rule};

const REPLACES_EARLY: Small = Small {
    about: "a machine that pushes A on ¢, and replaces it by B with a λ-move",
    rules: "rules:
      - {from: s, read: ¢, to: t, push: A}
      - {from: t, read: λ, top: A, to: u, replace: B}",
};

pub fn replay_replace() -> Option<Example> {
    row_sum(
        REPLACES_EARLY.about,
        ends(&small(REPLACES_EARLY, "5.1")?),
        A,
        replaces,
        |rule| only_if(!replaces(rule), rule),
    )
}

pub fn second_bottom() -> Option<Example> {
    let chain = built_in("anbn", "5.1")?;
    let (m, n) = ends(&chain);
    let (id, made) = n
        .machine
        .all_rules()
        .find(|(_, rule)| rule.is_lambda() && rule.write.len() == 2)?;
    let on_stack = |rule: &Rule| {
        1 + rule
            .write
            .iter()
            .filter(|&&symbol| symbol == BOTTOM)
            .count()
    };
    example(
        "anbn",
        "the number of Z0 on the stack after the first a",
        on_stack(m.rule(*n.sources(id).first()?)),
        on_stack(made),
    )
}

pub fn first_end() -> Option<Example> {
    let chain = built_in("binary-fraction", "5.1")?;
    let m = &chain.loaded.machine;
    let n = chain.last().machine();
    let quantity = format!(
        "the sum of the row {}",
        n.row_text(n.start, Read::End, BOTTOM)
    );
    example(
        "binary-fraction",
        quantity,
        m.row_total(m.start, BOTTOM, Read::End),
        n.row_total(n.start, BOTTOM, Read::End),
    )
}

pub fn never_end() -> Option<Example> {
    let chain = built_in("binary-fraction", "5.1")?;
    let pick = |rule: &Rule| rule.read == Read::End && rule.top != BOTTOM;
    row_sum("binary-fraction", ends(&chain), Read::End, pick, |rule| {
        only_if(rule.read != Read::End, rule)
    })
}

pub fn left_sizes() -> Option<Example> {
    let chain = built_in("ambiguous", "5.1")?;
    let stated = chain.last().bound?;
    let real = chain.last().machine().sizes();
    example(
        "ambiguous",
        "stack symbols and push size",
        format!("{} and {}", stated.stack, stated.push),
        format!("{} and {}", real.stack, real.push),
    )
}
