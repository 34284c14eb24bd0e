//! The printed rules of Propositions 1.3 and 1.4 and Lemma 4.1, applied to small machines.

use super::example::{Example, built_in, ends, example, only_if, row_sum, state};
use crate::analysis::forms::Form;
use crate::machine::{BOTTOM, Prob, Read, Rule};

pub fn end_row() -> Option<Example> {
    let chain = built_in("restless", "1.3")?;
    let (m, n) = ends(&chain);
    let lambda = m.lambda_total(m.start, BOTTOM);
    let calm = state(&n.machine, "calm")?;
    let printed = if lambda.is_zero() { Prob::ONE } else { lambda };
    example(
        "restless",
        "the sum of the row (calm, $, top Z0)",
        printed,
        n.machine.row_total(calm, BOTTOM, Read::End),
    )
}

pub fn order() -> Option<Example> {
    let has_shape = |steps| {
        let chain = built_in("anbn", steps)?;
        let built = &chain.last().built;
        Some(
            if Form::IdealShape
                .breach(&built.machine, &built.reach)
                .is_none()
            {
                "yes"
            } else {
                "no"
            },
        )
    };
    example(
        "anbn",
        "whether Lemma 5.2 is given the ideal shape",
        has_shape("4.1,4.2,5.1")?,
        has_shape("5.1,4.1,4.2")?,
    )
}

pub fn end_twice() -> Option<Example> {
    let chain = built_in("binary-fraction", "4.1")?;
    let lines_1_and_6 =
        |rule: &Rule| &only_if(chain.loaded.machine.halts(rule.to).is_none(), rule) + &rule.p;
    row_sum(
        "binary-fraction",
        ends(&chain),
        Read::End,
        |rule| rule.read == Read::End,
        lines_1_and_6,
    )
}
