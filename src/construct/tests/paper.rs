//! Tests of the errata's examples and of the size bounds that the paper states.

use crate::construct::paper::errata;
use crate::construct::{Bound, Magnitude, Step};
use crate::testing::chain;

#[test]
fn each_printed_rule_gives_the_wrong_value_and_each_repair_the_right_one() {
    let expected = [
        ("end-row", "1/3", "1"),
        ("order", "no", "yes"),
        ("end-twice", "2", "1"),
        ("block-pop", "0", "1"),
        ("held-pop", "0", "1"),
        ("wrong-block", "0", "1"),
        ("merged-twice", "2", "1"),
        ("plain-moves", "0", "1"),
        ("one-fold", "1", "0"),
        ("dropped-push", "1/2", "1"),
        ("end-read-twice", "reject", "accept"),
        ("uneven-scale", "-1/10", "1/5"),
        ("replay-replace", "0", "1"),
        ("second-bottom", "2", "1"),
        ("first-end", "0", "1"),
        ("never-end", "0", "1"),
        ("left-sizes", "4 and 2", "6 and 3"),
        ("two-starts", "2", "1"),
        ("wrong-test", "1", "1/3"),
        ("cell-count", "2048", "524288"),
        ("bottom-matrix", "0", "1"),
        (
            "rows-for-columns",
            "β = (2, 0), and -1 for ∅",
            "β = (1, 1), and 0 for ∅",
        ),
        ("guess-on-stack", "0", "1/3"),
        ("stale-guess", "1/3", "2/3"),
        ("paid-twice", "1/2", "1"),
        ("empty-input", "0", "1/2"),
    ];
    assert_eq!(errata::ALL.len(), expected.len());
    let chains = [chain("restless", "1.3,1.4"), chain("anbn", "reverse")];
    let marked: Vec<&str> = chains
        .iter()
        .flat_map(|c| &c.stages)
        .flat_map(|s| s.outline.cases)
        .flat_map(|case| case.errata)
        .map(|e| e.key)
        .collect();
    for (erratum, (key, printed, repaired)) in errata::ALL.iter().zip(expected) {
        let example = erratum
            .example()
            .unwrap_or_else(|| panic!("{key} has no example"));
        assert_eq!(
            (erratum.key, &*example.printed, &*example.repaired),
            (key, printed, repaired)
        );
        assert!(marked.contains(&key), "no case is marked with {key}");
    }
}

#[test]
fn bounds_follow_the_statements() {
    let stated = |step: Step, states: usize, stack: usize, letters: usize| {
        let given = Bound {
            states: states.into(),
            stack: stack.into(),
            push: 2,
        };
        step.lemma().bound.unwrap()(given, letters)
    };
    let ideal = stated(Step::IdealShape, 1, 2, 1);
    assert_eq!(ideal.states, Magnitude::Exact(48 * 2 * 4 * 65536));
    assert_eq!(ideal.stack, Magnitude::Exact(16 * 65536));
    let states = stated(Step::RemoveFinalMoves, 1, 2, 1).states;
    assert_eq!(states, Magnitude::Exact(2 * 3 * (3 * 8 + 1)));
    let tiny = Bound {
        states: 1.into(),
        stack: 2.into(),
        push: 2,
    };
    assert_eq!(tiny.complexity(), Magnitude::Exact(1 + 2 + 4));
    // These are the sizes of `binary-fraction`. In base 10, the paper's constant d has log d =
    // log(97536·4·15³) + 480·log 6 = 382.63. The bound on the states is about 2^(2d), so its log
    // log is log(2d·log 2) = 382.41.
    let whole = stated(Step::RemoveEndmarkers, 5, 3, 2);
    assert!((whole.states.scale() - 382.41).abs() < 0.01, "{whole:?}");
    assert_eq!(whole.states.to_string(), "≈10^10^382");
}
