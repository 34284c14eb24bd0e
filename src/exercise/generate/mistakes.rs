//! The likely wrong values of a new rule's probability, each with a sentence that names the mistake.

use crate::construct::{Factor, Term};
use crate::machine::{Machine, Prob};

/// `terms` are the summands of the probability `right`, and `old` is the machine they come from.
pub fn of_rule(terms: &[Term], old: &Machine, right: &Prob) -> Vec<(Prob, String)> {
    let mut mistakes = Vec::new();
    for term in terms {
        let value = term.value(old);
        let others = right - &value;
        if terms.len() > 1 {
            mistakes.push((
                others.clone(),
                format!("That leaves out a way with {value}. The ways to one rule add up."),
            ));
        }
        let mut add = |instead: Prob, remark: String| mistakes.push((&others + &instead, remark));
        for Factor {
            name,
            value: factor,
            divides,
        } in &term.factors
        {
            if *divides {
                let undivided = &value * factor;
                add(
                    &undivided * factor,
                    format!("That multiplies by {name}, where it should divide."),
                );
                add(
                    undivided,
                    format!("That is the value without dividing by {name}."),
                );
            } else {
                let without = &value / factor;
                if *factor < Prob::ONE {
                    add(
                        &without * &factor.complement(),
                        format!("That uses the complement of {name}."),
                    );
                }
                add(
                    without,
                    format!("That is the value without the factor {name}."),
                );
            }
        }
        for &id in &term.rules {
            let forgotten = &old.rule(id).p;
            add(
                &value / forgotten,
                format!("That forgets the old move with {forgotten}."),
            );
        }
    }
    mistakes.push((
        right.complement(),
        "That is the complement: 1 minus the answer.".into(),
    ));
    mistakes
}
