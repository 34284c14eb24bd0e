//! Tests of the data from which the cases are illustrated: sample machines, notation, the old moves
//! behind a term, and layers.

use std::collections::BTreeSet;

use crate::construct::describe::violation::Violation;
use crate::construct::{Chain, PreludeEnd, Sample, Stage, Step, firing_rules};
use crate::format::gallery::GALLERY;
use crate::limits::Budget;
use crate::machine::{Prob, Read, RuleId, word};
use crate::testing::chain;

/// The factors whose names need no definition in `signs`.
const PLAIN_FACTORS: [&str; 3] = ["uniform weight", "two sides", "never ends"];

/// Returns chains that together contain every stage of every step.
fn chains() -> Vec<Chain> {
    let mut chains = vec![
        chain("restless", "1.3,1.4,minimize"),
        chain("slow-drain", "reverse"),
    ];
    for machine in [
        "long-push",
        "level-loop",
        "early-exit",
        "left-recursive",
        "anbn",
    ] {
        chains.push(chain(machine, "4.2"));
    }
    for (machine, ..) in GALLERY {
        let lemmas = Step::all().into_iter().map(Step::lemma);
        let ours = lemmas.filter(|lemma| lemma.is_extension());
        chains.extend(ours.map(|lemma| chain(machine, lemma.name)));
    }
    chains.push(chain("binary-fraction", "1.4"));
    chains
}

fn each_stage(mut check: impl FnMut(&Stage, &Stage)) {
    for chain in chains() {
        for stage in &chain.stages[1..] {
            check(stage, chain.source(stage.previous));
        }
    }
}

#[test]
fn every_case_of_every_step_has_a_sample() {
    let chains = chains();
    let mut lacking = BTreeSet::new();
    for outline in Step::all().into_iter().flat_map(|step| step.lemma().stages) {
        let mut stages = chains.iter().flat_map(|chain| &chain.stages);
        let stage = stages
            .find(|stage| std::ptr::eq(stage.outline, *outline))
            .expect(outline.slug);
        for (index, case) in outline.cases.iter().enumerate() {
            if Sample::find(stage, index).is_none() {
                lacking.insert((outline.slug, case.title));
            }
        }
    }
    assert_eq!(lacking, BTreeSet::new());
}

#[test]
fn the_old_moves_of_a_term_follow_one_another() {
    let mut joints = 0;
    each_stage(|stage, previous| {
        for (id, _) in stage.machine().all_rules() {
            for term in stage.built.terms(id) {
                let mut at = term
                    .prelude
                    .as_ref()
                    .and_then(|prelude| match &prelude.end {
                        PreludeEnd::Word(state, word) => Some((*state, word.to_vec())),
                        PreludeEnd::AboveSomeWord(state, top) => Some((*state, vec![*top])),
                        PreludeEnd::Halted(_) | PreludeEnd::Never => None,
                    });
                for rule in term.moves().map(|id| previous.machine().rule(id)) {
                    joints += usize::from(at.is_some());
                    let (state, stack) = at.unwrap_or((rule.from, vec![rule.top]));
                    assert_eq!(
                        (state, stack[0]),
                        (rule.from, rule.top),
                        "{}",
                        term.case.title
                    );
                    at = Some((rule.to, [&rule.write, &stack[1..]].concat()));
                }
            }
        }
    });
    assert!(joints > 0);
}

#[test]
fn every_factor_is_defined_by_its_case() {
    each_stage(|stage, _| {
        for (id, _) in stage.machine().all_rules() {
            for term in stage.built.terms(id) {
                for factor in &term.factors {
                    let mut signs = term
                        .case
                        .signs
                        .iter()
                        .flat_map(|sign| sign.name.split(", "));
                    let is_defined =
                        signs.any(|sign| factor.name.contains(sign.trim_start_matches("A ")));
                    assert!(
                        is_defined || PLAIN_FACTORS.contains(&factor.name),
                        "{} in {}",
                        factor.name,
                        term.case.title
                    );
                }
            }
        }
    });
}

#[test]
fn the_counted_entries_of_a_row_add_up_to_its_beta() {
    let mut uncertain = 0;
    each_stage(|stage, _| {
        let Some(layered) = stage.layered() else {
            return;
        };
        for layering in (0..layered.draws()).filter_map(|draw| layered.layering(draw)) {
            let rows = layered.matrix(&layering);
            for row in &rows {
                let counted = row
                    .entries
                    .iter()
                    .filter(|(column, _)| layering.counts(**column));
                assert_eq!(counted.map(|(_, p)| p).sum::<Prob>(), row.beta);
                uncertain += usize::from(!row.beta.is_zero() && !row.beta.is_one());
            }
            let positive = rows.iter().filter(|row| !row.beta.is_zero());
            assert_eq!(positive.count(), layering.cut.beta.len());
        }
    });
    assert!(uncertain > 0);
}

#[test]
fn a_stage_leaves_no_rule_with_the_violation_that_it_fixes() {
    let budget = Budget::default();
    let mut fixed = 0;
    each_stage(|stage, previous| {
        let violation = stage.outline.purpose.violation;
        // These violations may remain. The first two only select a rule to show, and the third also
        // matches a λ-move that halts, which need not pop. The last also matches a set pop.
        let may_stay = matches!(
            violation,
            Violation::EntersAccepting
                | Violation::ReadsLetter
                | Violation::LambdaWithoutPop
                | Violation::LambdaMove
        );
        if !may_stay
            && !stage.is_passed_over()
            && !violation
                .offenders(&previous.built, &budget)
                .unwrap()
                .is_empty()
        {
            assert_eq!(
                violation.offenders(&stage.built, &budget).unwrap(),
                [],
                "{}",
                stage.machine().name
            );
            fixed += 1;
        }
    });
    assert!(fixed > 0);
}

#[test]
fn an_input_can_use_only_the_rules_on_its_paths() {
    let chain = chain("coin-per-cell", "4.1");
    let machine = chain.stages[0].machine();
    let used = |text: &str| {
        let word: word::Word = text
            .chars()
            .map(|c| {
                machine
                    .letters()
                    .find(|&letter| machine.read_text(Read::Letter(letter)) == c.to_string())
                    .unwrap()
            })
            .collect();
        let ids = firing_rules(machine, &word, &Budget::default()).unwrap();
        let text = |id: RuleId| machine.rule_text(machine.rule(id));
        ids.into_iter().map(text).collect::<BTreeSet<_>>()
    };
    // The one A is popped on $, so no coin is ever tossed.
    let expected = [
        "(copy, a, top Z0) → copy, push A",
        "(copy, b, top A) → copy, stay",
        "(copy, $, top A) → hope, pop",
        "(hope, λ, top Z0) → no, stay",
    ];
    assert_eq!(used("ab"), expected.map(String::from).into());
    assert!(used("aa").contains("(won, λ, top Z0) → yes, stay"));
    assert!(!used("aa").contains("(won, λ, top A) → won, pop"));
}
