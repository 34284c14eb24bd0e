//! Answers the generated questions as a student would, from their displayed text alone.

mod student;

use std::cell::RefCell;
use std::collections::{BTreeSet, HashSet};

use proptest::prelude::any;

use super::{Fact, Question, rounds, sheet};
use crate::construct::{Chain, Step};
use crate::exercise::Mark;
use crate::limits::Budget;
use crate::testing::random::{Loops, Recipe};
use crate::testing::{chain, load, seeded};

/// On $ it pushes a cell, so that Lemma 5.2 has a word to unwind.
const PUSHES_ON_END: &str =
    "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\nreject: no\nrules:
- {from: s, read: a, to: s, push: A}
- {from: s, read: $, to: p, push: A}
- {from: p, read: λ, top: A, to: p, pop: true, p: 2/3}
- {from: p, read: λ, top: A, to: q, pop: true, p: 1/3}
- {from: q, read: λ, top: A, to: p, pop: true, p: 1/5}
- {from: q, read: λ, top: A, to: q, pop: true, p: 4/5}
- {from: p, read: λ, top: Z0, to: yes}
- {from: q, read: λ, top: Z0, to: no}";

fn mark(question: &Question, typed: &str) -> Mark {
    question.exercise.mark(typed, &Budget::default()).unwrap()
}

fn all_rounds(chain: &Chain) -> Vec<Vec<Question>> {
    (0..chain.stages.len())
        .flat_map(|stage| rounds(chain, stage))
        .collect()
}

fn shown(question: &Question) -> String {
    let lines = Vec::from_iter(question.facts.iter().flat_map(Fact::lines));
    format!("{} {}", lines.join("\n"), question.ask)
}

fn prints_answer(text: &str, question: &Question) -> bool {
    let answer = question.exercise.answer_text().unwrap();
    let mut numbers = text.split(|c: char| !c.is_ascii_digit() && c != '/');
    numbers.any(|own| own == answer)
}

#[test]
fn every_question_is_answered_by_what_it_displays() {
    let asked = RefCell::new(BTreeSet::new());
    let check = |chain: &Chain| {
        let on_paper = sheet(chain, chain.stages.len() - 1, 1)
            .into_iter()
            .map(|section| section.questions);
        for question in &all_rounds(chain)
            .into_iter()
            .chain(on_paper)
            .flatten()
            .collect::<Vec<_>>()
        {
            let (kind, answer) = student::solve(question);
            let is_right = matches!(mark(question, &answer), Mark::Right(_));
            assert!(
                is_right,
                "{answer} for\n{}\n{:#?}",
                shown(question),
                question.working
            );
            asked.borrow_mut().insert(kind);
        }
    };
    seeded(16, any::<u64>(), |seed| {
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
                Step::RemoveFinalMoves | Step::RemoveRight => continue,
                _ => Step::with_round_trip(&[step], recipe.endmarkers),
            };
            check(&Chain::build(&loaded, &steps, &Budget::new(1500, 2048)));
        }
    });
    for machine in [
        PUSHES_ON_END,
        "flip-last",
        "second-try",
        "hesitates",
        "nth-from-end",
        "long-push",
    ] {
        check(&chain(machine, "as-needed"));
    }
    check(&chain("restless", "4.2"));
    let kinds = [
        "merge",
        "fold",
        "unwind",
        "sets",
        "answer",
        "layer",
        "rows",
        "undivided",
        "run",
        "only set",
        "written",
        "before",
        "after",
    ];
    assert_eq!(asked.into_inner(), kinds.into());
}

#[test]
fn no_answer_is_printed_before_it_is_asked_for_and_no_question_comes_twice() {
    for machine in ["binary-fraction", PUSHES_ON_END] {
        let chain = chain(machine, "as-needed");
        for stage in 1..chain.stages.len() {
            let mut asked = HashSet::new();
            for round in rounds(&chain, stage) {
                let mut seen = String::new();
                for question in round {
                    assert!(asked.insert(shown(&question)));
                    seen += &shown(&question);
                    assert!(!prints_answer(&seen, &question), "{seen}");
                    seen += &format!(" {} ", question.working.join(" "));
                }
            }
        }
    }
}

#[test]
fn a_sheet_leaves_out_the_stages_that_only_copy_and_has_variants() {
    let chain = chain("any-luck", "as-needed");
    let last = chain.stages.len() - 1;
    let stages = sheet(&chain, last, 1)
        .into_iter()
        .filter_map(|section| section.stage);
    let labels = Vec::from_iter(stages.map(|stage| chain.stages[stage].label()));
    assert_eq!(labels, ["5.2b"]);
    let first = |number| shown(&sheet(&chain, last, number)[0].questions[0]);
    assert_ne!(first(1), first(2));
    assert!(!first(0).is_empty() && !first(u64::MAX).is_empty());
}

#[test]
fn no_question_on_a_sheet_prints_the_answer_of_another() {
    for machine in ["flip-last", "hesitates", PUSHES_ON_END] {
        let chain = chain(machine, "as-needed");
        let sections = sheet(&chain, chain.stages.len() - 1, 1);
        let all = Vec::from_iter(sections.iter().flat_map(|section| &section.questions));
        assert!(all.len() > 1, "{machine}");
        let page = Vec::from_iter(all.iter().map(|question| shown(question))).join(" ");
        for question in all {
            assert!(!prints_answer(&page, question), "{}", question.ask);
        }
    }
}

#[test]
fn a_known_mistake_is_named() {
    let all = all_rounds(&chain("hesitates", "5.4")).concat();
    let row = all
        .iter()
        .find(|own| own.ask.contains("all new rules"))
        .unwrap();
    let (right, wrong) = if row.ask.contains("p:yes") {
        ("5/6", "1/6")
    } else {
        ("1/6", "5/6")
    };
    assert_eq!(mark(row, right), Mark::Right(String::new()));
    assert!(matches!(mark(row, wrong), Mark::Wrong(remark) if remark.contains("complement")));
    assert!(matches!(mark(row, "half"), Mark::NoAnswer(_)));
}

#[test]
fn a_machine_without_probabilities_is_not_asked_for_any() {
    let grammar =
        "kind: nondeterministic\nendmarkers: right\ninput: [a]\nstart: s\naccept: yes\nrules:
- {from: s, read: λ, to: t, push: A}
- {from: s, read: λ, to: t, push: B}
- {from: t, read: a, to: s, push: C}
- {from: s, read: $, top: C, to: yes}";
    let all = all_rounds(&chain(grammar, "4.2")).concat();
    assert!(!all.is_empty());
    assert!(
        all.iter()
            .all(|question| student::solve(question).0 == "written")
    );
}
