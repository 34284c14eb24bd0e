//! Tests of the route `as-needed`.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::any;

use super::carrying::check_carrying;
use super::decoders::check_decoding;
use crate::analysis::evaluate::{Detail, outcomes};
use crate::construct::{Chain, Keeps, Sample, Step};
use crate::limits::Budget;
use crate::machine::{Endmarkers, Machine, word};
use crate::testing::{chain, load, seeded};

/// Returns the labels of the lemmas that ran, with "part" for the part of Lemma 4.1.
fn lemmas_run(chain: &Chain) -> String {
    let ran = chain.stages[1..].iter();
    let ran = ran.filter(|stage| stage.ends_lemma() && !stage.is_passed_over());
    let labels = ran.map(|stage| match stage.outline.slug {
        "read-on" => "part",
        _ => stage.lemma.label,
    });
    Vec::from_iter(labels).join(" ")
}

#[test]
fn the_results_are_as_small_as_those_of_an_independent_prototype() {
    for (machine, lemmas, rules) in [
        ("binary-fraction", "5.2 5.4", 15),
        ("late-remainder", "5.2 5.4", 374),
        ("brackets", "part 5.4", 27),
        ("coin-per-cell", "5.2 5.4", 13),
        ("anbncn", "5.1 part 5.2 5.4", 104),
        (super::carrying::PARITY, "5.1 4.1 4.2 5.2 5.4", 437),
    ] {
        let chain = chain(machine, "as-needed");
        assert_eq!(lemmas_run(&chain), lemmas, "{machine}");
        let made = chain.last().machine().rules.len();
        assert!(4 * made <= 5 * rules, "{machine}: {made} rules");
    }
    for (machine, rules) in [("binary-fraction", 1007), ("late-remainder", 13_540)] {
        let made = chain(machine, "1.4").last().machine().rules.len();
        assert!(4 * made <= 5 * rules, "{machine}: {made} rules");
    }
}

#[test]
fn a_lemma_that_is_passed_over_keeps_its_place_and_its_rules_keep_their_lines() {
    let chain = chain("binary-fraction", "as-needed");
    let labels = Vec::from_iter(chain.stages.iter().map(|stage| stage.label()));
    assert_eq!(labels.join(" "), "M 5.1 4.1 4.2 5.2a 5.2b 5.2c 5.4");
    let mut rules = chain.last().machine().all_rules();
    assert!(rules.all(|(id, _)| chain.line_of(7, id).is_some()));
}

#[test]
fn every_case_of_the_part_of_lemma_4_1_has_a_sample() {
    let chain = chain("brackets", "as-needed");
    let part = &chain.stages[2];
    assert!((0..4).all(|case| Sample::find(part, case).is_some()));
}

/// Writes a random machine. The low bits of `seed` decide which lemmas it is likely to need. Its
/// states are used both before and after $ unless bit 4 is set, and its λ-moves before $ may loop.
fn random_machine(seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let [
        works_on_begin,
        halts_early,
        goes_on,
        is_untidy,
        has_late_states,
        lingers,
    ] = [0, 1, 2, 3, 4, 5].map(|bit| seed >> bit & 1 == 1);
    let mut text = String::from("input: [a, b]\nstart: open\naccept: yes\nreject: no\nrules:\n");
    let mut add = |from: &str, read: &str, top: &str, to: &str, write: &str, p: &str| {
        text +=
            &format!("  - {{from: {from}, read: {read}, top: {top}, to: {to}{write}, p: {p}}}\n");
    };
    let pick = |rng: &mut fastrand::Rng, options: &[&'static str]| *rng.choice(options).unwrap();
    let opening = if works_on_begin { ", push: A" } else { "" };
    add("open", "¢", "Z0", "p", opening, "1");
    for top in ["Z0", "A", "B"] {
        let pop = if top == "Z0" { "" } else { ", pop: true" };
        let mut writes = vec!["", ", push: A", ", push: B", pop];
        if is_untidy {
            writes = vec![
                "",
                ", push: [A, B]",
                if top == "Z0" {
                    ", push: A"
                } else {
                    ", replace: [B, A]"
                },
                pop,
            ];
            if top != "Z0" {
                writes[0] = ", replace: B";
            }
        }
        let mut targets = vec!["p", "q", "p", "q"];
        targets.extend(halts_early.then_some("no"));
        let mut on_end = vec!["yes", "no"];
        if goes_on {
            on_end.extend(if has_late_states {
                ["r", "s"]
            } else {
                ["p", "r"]
            });
        }
        for state in ["p", "q"] {
            // A state that is used after $ too must then only pop, or the row would leak.
            if state == "p" && goes_on && !has_late_states {
                let to = if top == "Z0" { "yes" } else { "p" };
                add(state, "λ", top, to, pop, "1");
                continue;
            }
            let has_lambda_move = rng.u8(..if is_untidy { 6 } else { 2 }) == 0;
            if has_lambda_move {
                add(
                    state,
                    "λ",
                    top,
                    pick(&mut rng, &targets),
                    pick(&mut rng, &writes[..4]),
                    "1/4",
                );
            }
            let shares = if has_lambda_move {
                ["1/4", "1/2"]
            } else {
                ["1/3", "2/3"]
            };
            for (index, p) in shares.into_iter().enumerate() {
                for read in ["a", "b"] {
                    let to = [state, pick(&mut rng, &targets)][index];
                    let write = pick(&mut rng, &writes[2 * index..2 * index + 2]);
                    add(state, read, top, to, write, p);
                }
                add(
                    state,
                    "$",
                    top,
                    pick(&mut rng, &on_end),
                    if is_untidy {
                        pick(&mut rng, &writes)
                    } else {
                        ["", pop][index]
                    },
                    p,
                );
            }
        }
        for state in ["r", "s"] {
            let later = if top == "Z0" {
                ["yes", "no"]
            } else {
                ["r", "s"]
            };
            match (lingers, state) {
                (true, "r") => add(state, "λ", top, "s", "", "3/5"),
                _ => add(state, "λ", top, pick(&mut rng, &later), pop, "3/5"),
            }
            add(
                state,
                "λ",
                top,
                pick(&mut rng, &["yes", "no"]),
                ", push: B",
                "2/5",
            );
        }
    }
    text
}

#[test]
fn every_combination_of_lemmas_keeps_every_probability() {
    let combinations = RefCell::new(BTreeMap::<String, usize>::new());
    seeded(300, any::<u64>(), |seed| {
        let loaded = load(&random_machine(seed));
        let chain = Chain::build(&loaded, &[Step::AsNeeded], &Budget::new(20_000, 2048));
        let words = word::up_to(2, 3).unwrap();
        let on_words = |machine: &Machine| {
            outcomes(machine, &words, Detail::Probabilities, &Budget::default()).unwrap()
        };
        let expected = on_words(&loaded.machine);
        for (_, stage) in chain.whole_stages().filter(|(_, own)| own.ends_lemma()) {
            assert_eq!(stage.keeps, Keeps::PROBABILITIES);
            assert_eq!(on_words(stage.machine()), expected, "{}", stage.name());
        }
        if chain.obstacle.is_none() {
            assert_eq!(chain.last().machine().endmarkers, Endmarkers::None);
            let ran = lemmas_run(&chain);
            if !ran.contains("4.2") {
                check_decoding(&chain);
            }
            check_carrying(&chain);
            for stage in &chain.stages {
                let cases = stage.outline.cases.iter().zip(&stage.by_case);
                let ours = cases.filter(|(case, rules)| {
                    stage.lemma.label == "5.2" && case.line == "ours" && !rules.is_empty()
                });
                for (case, _) in ours {
                    *combinations
                        .borrow_mut()
                        .entry(case.title.into())
                        .or_default() += 1;
                }
            }
            *combinations.borrow_mut().entry(ran).or_default() += 1;
        }
    });
    let combinations = combinations.into_inner();
    for later in [
        "5.4",
        "part 5.4",
        "5.2 5.4",
        "part 5.2 5.4",
        "4.1 4.2 5.2 5.4",
        "a word written on $ is popped in advance",
        "a long push takes K several steps",
        "a replacement takes K one step back first",
    ] {
        assert!(
            combinations.contains_key(later),
            "{later}: {combinations:?}"
        );
    }
    // On the empty word Lemma 5.1 replays its moves after $, so the first stage of 4.2 follows it.
    assert!(combinations.contains_key("5.1 4.1 4.2 5.2 5.4"));
}

#[test]
fn machines_of_every_kind_and_with_any_loops_keep_what_is_claimed() {
    assert!(super::ours::finished_share(200, "as-needed", None, |_| {}) > 0.5);
}

#[test]
fn a_cell_keeps_the_set_beneath_it_only_if_its_symbol_can_be_replaced() {
    let keeping = |machine, steps| {
        let chain = chain(machine, steps);
        let cells = chain.last().built.symbols.parts.iter();
        assert!(cells.clone().any(|cell| cell.set.is_some()));
        let keeping = cells.filter(|cell| cell.set_beneath.is_some());
        BTreeSet::from_iter(keeping.map(|cell| cell.root.to_string()))
    };
    assert!(keeping("binary-fraction", "1.4").is_empty());
    // Its rule that writes B in place of B is a stay.
    let rewrites = include_str!("../describe/samples/rewrites.yaml");
    assert_eq!(keeping(rewrites, "as-needed"), BTreeSet::from(["A".into()]));
}

#[test]
fn a_long_push_with_too_many_draws_stops_at_the_limit() {
    let word = ["I", "O"].repeat(40).join(", ");
    let text = format!(
        "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\notherwise: reject\nrules:
- {{from: s, read: a, to: s, push: [{word}]}}\n- {{from: s, read: $, to: t}}
- {{from: t, read: λ, top: [I, O], to: t, pop: true, p: 1/2}}
- {{from: t, read: λ, top: I, to: yes, p: 1/2}}"
    );
    let chain = Chain::build(&load(&text), &[Step::AsNeeded], &Budget::new(2000, 2048));
    assert!(chain.obstacle_text().unwrap().contains("limit of 2000"));
}

#[test]
fn no_set_lists_a_state_in_which_the_given_machine_has_halted() {
    let members = |machine, steps| {
        let chain = chain(machine, steps);
        let cells = chain.last().built.symbols.parts.iter();
        let sets = cells.filter_map(|cell| cell.set.as_ref());
        let roots = sets
            .flat_map(|set| &set.members)
            .map(|own| own.root.to_string());
        Vec::from_iter(BTreeSet::from_iter(roots))
    };
    assert_eq!(members(super::carrying::PARITY, "as-needed"), ["e", "o"]);
    assert_eq!(members("binary-fraction", "1.4"), ["toss"]);
}

#[test]
fn the_first_stage_of_lemma_4_2_does_not_blame_a_line_that_halts() {
    let chain = chain(super::carrying::PARITY, "as-needed");
    let stage = chain.stage_like("4.2").unwrap();
    let rule = chain.rule_that_needs(stage, &Budget::default()).unwrap();
    // Line 15 stays on $. On the empty word, Lemma 5.1 replays that as a λ-move after $.
    let line = chain.line_of(chain.stages[stage].previous, rule.unwrap());
    assert_eq!(line, Some(15));
}
