//! Answers the generated questions as a student would, from their displayed text alone.

use std::cell::RefCell;
use std::collections::BTreeMap;

use num_rational::BigRational as Ratio;
use num_traits::{One, Zero};
use proptest::prelude::any;

use super::{Fact, Question, questions};
use crate::construct::{Chain, Step};
use crate::exercise::{Form, Mark};
use crate::limits::Budget;
use crate::testing::random::{Loops, Recipe};
use crate::testing::{chain, load, seeded};

fn number(text: &str) -> Ratio {
    text.parse().expect(text)
}

fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    let rest = text.split_once(before).expect(text).1;
    rest.rsplit_once(after).expect(text).0
}

fn members(set: &str) -> Vec<&str> {
    let inside = set
        .strip_prefix('{')
        .and_then(|set| set.strip_suffix('}'))
        .unwrap_or("");
    inside.split(", ").filter(|name| !name.is_empty()).collect()
}

/// Returns the kind of the question, and the answer to type.
fn solve(question: &Question) -> (&'static str, String) {
    let ask = &question.ask;
    let mut table = &[][..];
    let mut prose = String::new();
    for fact in &question.facts {
        match fact {
            Fact::Table(rows) => table = rows,
            Fact::Sentence(sentence) => prose += sentence,
        }
    }
    let (heading, rows) = table.split_first().unwrap();
    if ask.contains("probability of the new rule") {
        ("probability", probability(ask, rows).to_string())
    } else if ask.contains("in place of the top") {
        (
            "written",
            written(between(ask, "the top ", " afterwards"), rows),
        )
    } else if ask.starts_with("What is d") {
        let total = |kind| {
            rows.iter()
                .filter(|row| row[1].contains(kind))
                .map(|row| number(&row[0]))
                .sum::<Ratio>()
        };
        ("d", (total("accepts") / total("reads $")).to_string())
    } else if ask.starts_with("What is β") {
        let row = rows
            .iter()
            .find(|row| row[0] == between(ask, "β(", ")?"))
            .unwrap();
        let set = members(between(&prose, "beneath) has ", "."));
        let counted = heading
            .iter()
            .zip(row)
            .skip(1)
            .filter(|(name, _)| set.contains(&name.as_str()));
        (
            "beta",
            counted.map(|(_, p)| number(p)).sum::<Ratio>().to_string(),
        )
    } else if ask.contains("the set exactly") {
        let set = members(between(ask, "exactly ", "?"));
        let bars = |inside| {
            rows.iter()
                .filter(move |row| inside == set.contains(&row[0].as_str()))
                .map(|row| number(&row[1]))
        };
        let high = bars.clone()(true).min().unwrap_or(Ratio::one());
        (
            "layer",
            (high - bars(false).max().unwrap_or_default()).to_string(),
        )
    } else if ask.starts_with("The point") {
        let point = number(between(ask, "lands at ", ". Which"));
        let covering = rows
            .iter()
            .filter(|row| number(&row[1]) > point)
            .map(|row| row[0].as_str());
        let covering = Vec::from_iter(covering);
        match &question.exercise.form {
            Form::Choice(sets) => (
                "point",
                sets.iter()
                    .find(|set| members(set) == covering)
                    .unwrap()
                    .clone(),
            ),
            _ => ("point", format!("{{{}}}", covering.join(" "))),
        }
    } else {
        ("run", run_of_k(ask, rows).to_string())
    }
}

fn probability(ask: &str, rows: &[Vec<String>]) -> Ratio {
    let mut ways = BTreeMap::<&[String], Ratio>::new();
    for row in rows {
        let [way @ .., value, meaning] = &row[..] else {
            panic!("{row:?}")
        };
        let value = number(value);
        let rest = Ratio::one() - &value;
        let says_no = ask.split(" → ").nth(1).unwrap().contains(":no");
        *ways.entry(way).or_insert(Ratio::one()) *= match meaning.as_str() {
            text if text.starts_with("the old move") => value,
            text if text.contains("when none comes") => rest,
            text if text.contains("had the factor 1 − ℓ") => rest.recip(),
            text if text.starts_with("d, ") && says_no => rest,
            text if text.starts_with("the divisor") => value.recip(),
            _ => value,
        };
    }
    ways.into_values().sum()
}

fn written(top: &str, rows: &[Vec<String>]) -> String {
    let mut stack = vec![top];
    for row in rows {
        let mut effect = row[1].rsplit_once(", ").unwrap().1.split(' ');
        let kept = match effect.next().unwrap() {
            "stay" | "push" => 0,
            _ => 1,
        };
        stack.splice(..kept, effect);
    }
    if stack.is_empty() {
        "lambda".into()
    } else {
        stack.join(" ")
    }
}

fn run_of_k(ask: &str, rows: &[Vec<String>]) -> Ratio {
    let mut paths = vec![(between(ask, "starts in ", " and reads"), Ratio::one())];
    for symbol in between(ask, "and reads ", ". With").split(' ') {
        let mut longer = Vec::new();
        for (set, p) in &paths {
            let moves = rows.iter().filter(|row| row[0] == *set && row[1] == symbol);
            longer.extend(moves.map(|row| (row[2].as_str(), p * number(&row[3]))));
        }
        paths = longer;
    }
    let state = between(ask, "contain ", "?");
    let holding = paths
        .into_iter()
        .filter(|(set, _)| members(set).contains(&state));
    holding.fold(Ratio::zero(), |sum, (_, p)| sum + p)
}

#[test]
fn every_question_of_every_step_is_answered_by_what_it_displays() {
    let asked = RefCell::new(BTreeMap::<String, usize>::new());
    let check = |chain: &Chain, step: Step, seed| {
        for question in (1..chain.stages.len()).flat_map(|stage| questions(chain, stage, seed)) {
            let (kind, answer) = solve(&question);
            let mark = question.exercise.mark(&answer, &Budget::default()).unwrap();
            assert!(
                matches!(mark, Mark::Right(_)),
                "{answer}: {mark:?} in {question:#?}"
            );
            for key in [kind.to_owned(), step.to_string()] {
                *asked.borrow_mut().entry(key).or_default() += 1;
            }
        }
    };
    seeded(40, any::<u64>(), |seed| {
        let recipe = Recipe::new(
            seed,
            if seed % 2 == 0 {
                Loops::Level
            } else {
                Loops::Any
            },
        );
        let loaded = load(&recipe.text());
        for step in Step::all() {
            let steps = match step {
                Step::RemoveFinalMoves => vec![Step::IdealShape, step],
                Step::RemoveRight => vec![Step::IdealShape, Step::RemoveFinalMoves, step],
                _ => Step::with_round_trip(&[step], recipe.endmarkers),
            };
            check(
                &Chain::build(&loaded, &steps, &Budget::new(1500, 2048)),
                step,
                seed,
            );
        }
    });
    check(&chain("binary-fraction", "as-needed"), Step::AsNeeded, 1);
    let kinds = [
        "probability",
        "written",
        "d",
        "beta",
        "layer",
        "point",
        "run",
    ]
    .map(String::from);
    let steps = Step::all().into_iter().map(|step| step.to_string());
    for key in steps.chain(kinds) {
        assert!(
            asked.borrow().contains_key(&key),
            "nothing was asked for {key}: {asked:?}"
        );
    }
}

#[test]
fn a_known_mistake_is_named() {
    let fraction = chain("binary-fraction", "as-needed");
    let on_layers = questions(&fraction, 5, 0);
    let beta = on_layers
        .iter()
        .find(|question| question.ask == "What is β(toss)?")
        .unwrap();
    let mark = |typed| beta.exercise.mark(typed, &Budget::default()).unwrap();
    assert_eq!(mark("50%"), Mark::Right(String::new()));
    assert!(matches!(mark("1"), Mark::Wrong(remark) if remark.contains("whole row")));
    assert!(matches!(mark("half"), Mark::NoAnswer(_)));
}

#[test]
fn a_machine_without_probabilities_is_not_asked_for_any() {
    let chain = chain("palindromes", "4.2");
    let all = Vec::from_iter((1..chain.stages.len()).flat_map(|stage| questions(&chain, stage, 0)));
    assert!(!all.is_empty());
    assert!(all.iter().all(|question| solve(question).0 == "written"));
}
