//! Asks for the probability of a new rule. That is a sum of *terms*, one for each way in which the
//! construction makes the rule. The student is given the old moves and the other factors that are
//! multiplied in each term.

use super::question::{Fact, Picture, Question, is_fraction, short, table};
use crate::construct::{Chain, Factor, Term};
use crate::exercise::Exercise;
use crate::machine::{Machine, Prob, RuleId};

const MOST_TERMS: usize = 3;

pub fn question(chain: &Chain, stage: usize, id: RuleId) -> Option<Question> {
    let own = &chain.stages[stage];
    let old = chain.source(own.previous).machine();
    let rule = own.machine().rule(id);
    let terms = own.built.terms(id);
    let case = terms.first()?.case;
    if terms.len() > MOST_TERMS || terms.iter().any(|term| !term.is(case)) {
        return None;
    }
    let mut rows = Vec::new();
    let mut interest = terms.len() - 1;
    for (way, term) in (1..).zip(terms) {
        let moves = term.rules.iter().map(|&id| old.rule(id));
        let moves = moves.map(|rule| {
            (
                rule.p.clone(),
                format!("the old move {}", old.rule_text(rule)),
            )
        });
        let data = Vec::from_iter(moves.chain(term.factors.iter().map(datum)));
        if data.is_empty() {
            return None;
        }
        for (value, meaning) in data {
            interest += usize::from(is_fraction(&value));
            rows.push([way.to_string(), short(&value)?, meaning]);
        }
    }
    let mut facts = vec![Fact::Sentence(format!("The construction: {}", case.schema))];
    if terms.len() > 1 {
        facts.push(Fact::Sentence("Several ways give this one rule.".into()));
        facts.push(table(["way", "value", "of"], rows)?);
    } else {
        facts.push(table(
            ["value", "of"],
            rows.into_iter().map(|[_, value, of]| [value, of]).collect(),
        )?);
    }
    short(&rule.p)?;
    Some(Question {
        facts,
        ask: format!(
            "What is the probability of the new rule {}?",
            own.machine().rule_text(rule)
        ),
        exercise: Exercise::of_number(rule.p.clone(), mistakes(terms, old, &rule.p)),
        working: chain.calculation(stage, id, MOST_TERMS),
        picture: Picture::Rule(id),
        interest,
    })
}

/// Returns the number that the student is given for a factor, with a description of it. For the
/// factors 1 − ℓ and 1 − d, the student is given ℓ and d, and has to see that the complement is
/// needed.
fn datum(factor: &Factor) -> (Prob, String) {
    let meaning = match (factor.name, factor.divides) {
        ("1 − ℓ", false) => {
            "ℓ, the probability of a λ-move next; this rule is for when none comes".into()
        }
        ("1 − ℓ", true) => "ℓ in the old state; an earlier move had the factor 1 − ℓ".into(),
        ("d" | "1 − d", _) => {
            "d, the probability that M accepts if $ comes right after this move".into()
        }
        ("δ*", _) => "δ*, the total weight of the series of λ-moves that come first".into(),
        ("layer of β", _) => "the layer of β that gives a new cell its set".into(),
        ("pop", _) => "pop, the total probability of the λ-moves that pop those symbols".into(),
        ("draw", _) => "the draw that gives the new cell its landings".into(),
        (name, false) => format!("the factor {name}"),
        (name, true) => format!("the divisor {name}"),
    };
    match factor.name {
        "1 − ℓ" | "1 − d" => (factor.value.complement(), meaning),
        _ => (factor.value.clone(), meaning),
    }
}

fn mistakes(terms: &[Term], old: &Machine, right: &Prob) -> Vec<(Prob, String)> {
    let mut mistakes = Vec::new();
    for (way, term) in (1..).zip(terms) {
        let value = term.value(old);
        let others = right - &value;
        if terms.len() > 1 {
            mistakes.push((
                others.clone(),
                format!("That leaves out way {way}. The ways add up."),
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
