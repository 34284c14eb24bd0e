//! Tests that the constructions preserve what they claim, on the gallery and on random machines.

mod as_needed;
mod carrying;
mod decoders;
mod memory;
mod ours;
mod paper;
mod pictures;
mod set_pops;

use std::cell::Cell;

use proptest::prelude::any;

use super::*;
use crate::analysis::evaluate::Agreement;
use crate::analysis::evaluate::Detail;
use crate::analysis::forms::Form;
use crate::analysis::{Reach, rows};
use crate::format::Claim;
use crate::format::gallery::GALLERY;
use crate::format::write::machine_text;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, BOTTOM, Effect, Endmarkers, Kind, Letter, Machine, Prob, Read, word};
use crate::testing::random::{Loops, Recipe};
use crate::testing::{chain, enumerate, fraction, load, on, on_letters, seeded};

/// Runs `check` on chains built from random machines, and fails unless more than half of the chains
/// complete all their steps.
fn random_chains(cases: u32, steps: impl Fn(Endmarkers) -> &'static str, check: impl Fn(&Chain)) {
    let finished = Cell::new(0);
    let tried = Cell::new(0);
    seeded(cases, any::<u64>(), |seed| {
        let recipe = Recipe::new(
            seed,
            if seed % 5 < 3 {
                Loops::Level
            } else {
                Loops::None
            },
        );
        let chain = Chain::build(
            &load(&recipe.text()),
            &parse_steps(steps(recipe.endmarkers)).unwrap(),
            &Budget::new(6000, 2048),
        );
        if let Some(Obstacle::Refused(refusal)) = &chain.obstacle {
            assert!(
                recipe.kind == Kind::Probabilistic && refusal.cause.contains("λ-loop"),
                "{refusal:?}"
            );
        }
        check(&chain);
        tried.set(tried.get() + 1);
        finished.set(finished.get() + u32::from(chain.obstacle.is_none()));
    });
    assert!(
        finished.get() * 2 > tried.get(),
        "only {} of {} chains were finished",
        finished.get(),
        tried.get()
    );
}

fn there_and_back(endmarkers: Endmarkers) -> &'static str {
    if endmarkers == Endmarkers::None {
        "add-endmarkers,remove-endmarkers"
    } else {
        "remove-endmarkers"
    }
}

fn has(form: Form, stage: &Stage) -> bool {
    form.breach(stage.machine(), &stage.built.reach).is_none()
}

/// Returns whether a stage's machine has the form and size that the stage promises.
fn claim_holds(chain: &Chain, stage: &Stage) -> bool {
    let m = stage.machine();
    let before = chain.source(stage.previous).machine();
    let now = m.sizes();
    let was = before.sizes();
    let all = |holds: &dyn Fn(&crate::machine::Rule) -> bool| m.rules.iter().all(holds);
    match stage.outline.slug {
        "add-endmarkers" => {
            m.endmarkers != Endmarkers::None
                && now.states <= 2 * was.states + 1
                && now.stack <= was.stack
        }
        "remove-left" => {
            m.endmarkers == Endmarkers::Right
                && m.lambda_total(m.start, BOTTOM).is_zero()
                && now.push <= was.push + 1
        }
        "postpone-halting" => {
            let halts_empty = all(&|rule| m.halts(rule.to).is_none() || rule.write[..] == [BOTTOM]);
            has(Form::HaltsAtEnd, stage) && halts_empty && now.states <= 2 * was.states + 2
        }
        "only-pop" => all(&|rule| !rule.is_lambda() || rule.effect() == Effect::Pop),
        "push-blocks" => all(&|rule| {
            rule.write.len() <= 1
                || (!rule.is_lambda() && matches!(rule.effect(), Effect::Push([_])))
        }),
        "never-replace" => {
            has(Form::LambdaOnlyPops, stage)
                && all(&|rule| {
                    matches!(
                        rule.effect(),
                        Effect::Stay | Effect::Pop | Effect::Push([_])
                    )
                })
        }
        "ideal-shape" => has(Form::IdealShape, stage),
        "stay-on-end" => all(&|rule| rule.read != Read::End || rule.effect() == Effect::Stay),
        "remove-final-moves" => {
            has(Form::NoFinalMoves, stage) && has(Form::AlmostIdealShape, stage)
        }
        "remove-right" => {
            m.endmarkers == Endmarkers::None && now.states <= 3 * was.states && now.push <= was.push
        }
        "minimize" => now.states <= was.states && now.stack <= was.stack && now.rules <= was.rules,
        "direct" | "guess-end" => m.endmarkers == Endmarkers::None,
        "set-pops" => has(Form::SetPops, stage),
        "tame-loops" => now.states <= was.states + 1,
        "reverse" => m.endmarkers == Endmarkers::Both,
        other => panic!("no claim for {other}"),
    }
}

/// Checks each whole stage: its rows sum to 1, it has the promised form, and, if it claims to keep
/// every probability, it has the given machine's kind and outcomes on short words.
fn check_stages(chain: &Chain) {
    let words = word::up_to(
        chain.loaded.machine.input.len(),
        if chain.loaded.machine.input.len() > 2 {
            2
        } else {
            3
        },
    )
    .unwrap();
    let budget = Budget::default();
    let outcomes = |machine: &Machine| {
        crate::analysis::evaluate::outcomes(machine, &words, Detail::Probabilities, &budget)
            .unwrap()
    };
    let expected = outcomes(&chain.loaded.machine);
    for (_, stage) in chain.whole_stages().skip(1) {
        let machine = stage.machine();
        let name = stage.name();
        assert!(
            rows::faults(machine, &Reach::of(machine, &budget).unwrap())
                .next()
                .is_none(),
            "{name}: a row does not sum to 1"
        );
        assert!(claim_holds(chain, stage), "{name}: the claim fails");
        assert!(
            machine.kind != Kind::Deterministic || machine.rules.iter().all(|rule| rule.p.is_one()),
            "{name}"
        );
        if stage.keeps == Keeps::PROBABILITIES {
            assert_eq!(machine.kind, chain.loaded.machine.kind);
            assert_eq!(outcomes(machine), expected, "{name}");
        }
    }
}

#[test]
fn removing_the_endmarkers_keeps_every_probability() {
    random_chains(240, there_and_back, |chain| {
        check_stages(chain);
        assert!(chain.obstacle.is_some() || chain.last().machine().sizes().push <= 3);
    });
}

#[test]
fn the_ideal_shape_is_reached_with_any_endmarkers() {
    random_chains(
        240,
        |_| "ideal-shape",
        |chain| {
            check_stages(chain);
            let same_markers = chain.last().machine().endmarkers == chain.loaded.machine.endmarkers;
            assert!(
                chain.obstacle.is_some() || (has(Form::IdealShape, chain.last()) && same_markers)
            );
        },
    );
}

#[test]
fn minimizing_keeps_every_probability() {
    random_chains(150, |_| "minimize,ideal-shape,minimize", check_stages);
    seeded(150, any::<u64>(), |seed| {
        let chain = chain(&Recipe::new(seed, Loops::Any).text(), "minimize");
        let before = on(&chain.loaded.machine, "ab");
        let after = on(chain.last().machine(), "ab");
        assert_ne!(
            before.against(&after),
            crate::analysis::evaluate::Agreement::Different
        );
    });
}

#[test]
fn minimizing_merges_twins_and_keeps_a_counter_apart() {
    let twins = "endmarkers: none\ninput: [a]\nstart: s\naccept: [p, q]\nrules:
      - {from: s, read: a, to: p, push: A, p: 1/3}\n      - {from: s, read: a, to: q, push: B, p: 2/3}
      - {from: [p, q], read: a, top: [A, B], to: s, pop: true}";
    let sizes = chain(twins, "minimize").last().machine().sizes();
    assert_eq!((sizes.states, sizes.stack, sizes.rules), (2, 2, 2));
    let ring: String = (0..3000)
        .map(|n| format!("- {{from: q{n}, read: a, to: q{}}}\n", (n + 1) % 3000))
        .collect();
    let ring = chain(
        &format!("endmarkers: none\ninput: [a]\nstart: q0\naccept: [q0, q1500]\nrules:\n{ring}"),
        "minimize",
    );
    assert_eq!(ring.last().machine().sizes().states, 1500);
}

#[test]
fn reversal_obeys_its_formula() {
    random_chains(
        120,
        |_| "reverse",
        |chain| {
            check_stages(chain);
            let m = &chain.loaded.machine;
            let n = chain.last();
            let Some(Scale { c, d, .. }) = n.exhibit() else {
                return;
            };
            for word in word::up_to(2, 3).unwrap() {
                let before = on_letters(m, &word);
                let after = on_letters(n.machine(), &n.input(&word));
                let lead = |o: &crate::analysis::evaluate::Outcome| {
                    if m.kind == Kind::Probabilistic {
                        &o.accept - &o.reject
                    } else {
                        o.accept.clone()
                    }
                };
                assert_eq!(
                    (0..2 * word.len() + 4).fold(&lead(&after) * d, |lead, _| &lead * c),
                    lead(&before)
                );
                // `tame-loops` turns paths that never halt into rejections, so compare only what
                // the stage claims to keep.
                assert_eq!(n.keeps.subject.agreement(&before, &after), Agreement::Equal);
                assert!(after.undecided.is_zero() && after.exact);
            }
        },
    );
    assert_eq!(
        chain("anbn", "reverse").last().machine().kind,
        Kind::Nondeterministic
    );
}

#[test]
fn the_gallery_goes_through_the_whole_proof() {
    for (name, ..) in GALLERY {
        let chain = chain(
            name,
            &format!("{},minimize", there_and_back(load(name).machine.endmarkers)),
        );
        assert_eq!(
            chain.obstacle.is_some(),
            ["ruin", "irrational"].contains(name),
            "{name}"
        );
        check_stages(&chain);
        for (_, stage) in chain.whole_stages().skip(1) {
            let names = stage.machine().states.iter().chain(&stage.machine().stack);
            assert!(
                names
                    .clone()
                    .all(|name| name.raw().chars().count() <= 18
                        && name.raw().matches('[').count() <= 1),
                "{name}"
            );
        }
    }
    assert_eq!(
        on(chain("binary-fraction", "1.4").last().machine(), "1011").accept,
        fraction("13/16")
    );
}

/// The reference gives the numbers of states, stack symbols and rules after each lemma, as found by
/// two independent prototypes.
#[test]
fn sizes_stay_near_the_reference() {
    let reference = [
        (
            "anbn",
            [
                [6, 5, 15],
                [10, 5, 27],
                [19, 5, 43],
                [14, 6, 37],
                [12, 6, 26],
            ],
        ),
        (
            "anbncn",
            [
                [18, 6, 111],
                [24, 6, 127],
                [80, 9, 355],
                [70, 10, 339],
                [68, 10, 262],
            ],
        ),
        (
            "binary-fraction",
            [
                [6, 6, 19],
                [9, 6, 30],
                [45, 7, 182],
                [13, 111, 2402],
                [19, 111, 3959],
            ],
        ),
    ];
    for (name, table) in reference {
        let chain = chain(name, "1.4");
        let ours: Vec<_> = chain.stages[1..]
            .iter()
            .filter(|stage| stage.ends_lemma())
            .map(|stage| stage.machine().sizes())
            .collect();
        assert_eq!(ours.len(), table.len());
        for (ours, theirs) in ours.iter().zip(table) {
            assert!(
                [ours.states, ours.stack, ours.rules]
                    .iter()
                    .zip(theirs)
                    .all(|(ours, theirs)| 2 * ours <= 3 * theirs),
                "{name}: {ours:?} against {theirs:?}"
            );
        }
    }
    assert_eq!(
        chain("coin-per-cell", "5.2,5.4")
            .last()
            .machine()
            .sizes()
            .rules,
        13
    );
}

#[test]
fn lemma_5_2_applies_directly_to_a_machine_that_halts_on_a_full_stack() {
    let chain = chain("halts-at-once", "5.2,5.4");
    check_stages(&chain);
    assert_eq!(on(chain.last().machine(), "aaa").accept, Prob::ONE);
}

#[test]
fn the_result_agrees_with_plain_enumeration() {
    let chain = chain("binary-fraction", "1.4");
    let paths = enumerate(
        chain.last().machine(),
        &[1, 0, 1, 1].map(Letter),
        usize::MAX,
        usize::MAX,
    );
    assert_eq!(
        (paths.accepted, paths.rejected),
        (fraction("13/16"), fraction("3/16"))
    );
}

#[test]
fn every_stage_is_written_and_loads_back_unchanged() {
    random_chains(40, there_and_back, |chain| {
        for (_, stage) in chain.whole_stages().skip(1) {
            let text =
                machine_text(stage.machine(), Claim::default(), false, &Budget::default()).unwrap();
            assert_eq!(load(&text).machine.parts(), stage.machine().parts());
        }
    });
}

#[test]
fn a_series_of_exponential_length_is_merged() {
    let doubling: String = (0..40)
        .map(|n| {
            format!(
                "- {{from: q, read: λ, top: X{n}, to: q, replace: [X{0}, X{0}]}}\n",
                n + 1
            )
        })
        .collect();
    let text = format!(
        "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\nrules:\n- {{from: s, read: a, top: Z0, to: s}}\n- {{from: s, read: $, top: Z0, to: q, push: X0}}
{doubling}- {{from: q, read: λ, top: X40, to: q, pop: true}}\n- {{from: q, read: λ, top: Z0, to: yes}}"
    );
    let chain = chain(&text, "1.4");
    assert!(chain.obstacle.is_none());
    assert_eq!(on(chain.last().machine(), "aa").accept, Prob::ONE);
}

#[test]
fn a_start_state_that_halts_goes_through_every_step() {
    for steps in ["1.4", "reverse", "minimize", "4.2"] {
        let chain = chain(
            "endmarkers: both\ninput: [a]\nstart: yes\naccept: yes\nrules: []",
            steps,
        );
        assert!(chain.obstacle.is_none(), "{steps}");
        assert!(on(chain.last().machine(), "a").accept > Prob::ZERO);
        assert_eq!(
            chain
                .last()
                .machine()
                .answers
                .contains(&Some(Answer::Reject)),
            steps == "reverse"
        );
    }
}

#[test]
fn a_refusal_names_the_rule_and_the_cure() {
    let told = |name, steps| chain(name, steps).obstacle_text().unwrap();
    let text = told("binary-fraction", "5.1,5.2");
    assert!(
        text.contains("needs ideal shape")
            && text.contains("test:")
            && text.contains("`ideal-shape` (4.2)"),
        "{text}"
    );
    let text = told("ruin", "1.4");
    assert!(
        text.contains("may run for ever") && text.contains("test:12"),
        "{text}"
    );
    assert!(told("coin-per-cell", "5.4").contains("does not halt on $"));
    assert!(told("anbn", "5.4").contains("`remove-left`"));
    assert!(told("input: [a]\nstart: s\nrules: []", "minimize").contains("leaks"));
    let stopped = Chain::build(
        &load("binary-fraction"),
        &[Step::RemoveEndmarkers],
        &Budget::new(500, 2048),
    );
    assert!(matches!(
        stopped.obstacle,
        Some(Obstacle::Interrupted(Interrupt::Limit(_)))
    ));
}

#[test]
fn a_rule_is_followed_back_to_its_line() {
    let chain = chain("binary-fraction", "1.4");
    let last = chain.stages.len() - 1;
    let machine = chain.last().machine();
    for (id, rule) in machine
        .all_rules()
        .filter(|(_, rule)| rule.read == Read::Letter(Letter(1)) && rule.from != machine.start)
    {
        let line = chain.loaded.source.line(chain.line_of(last, id).unwrap());
        assert!(
            line.contains("read: 1"),
            "{} goes back to {line}",
            machine.rule_text(rule)
        );
    }
}
