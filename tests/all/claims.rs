//! The commands say "equal", "differ" or a verdict only where it is shown, and explain with true
//! causes.

use serde_json::{Value, json};

use crate::support::{Ran, ppda, root};

fn among_cases(line: &str) -> Ran {
    ppda(root().join("tests/cases"), line)
}

#[track_caller]
fn says(line: &str, status: i32, phrase: &str) {
    let ran = among_cases(line);
    assert!(
        ran.status == status && ran.out.contains(phrase),
        "{line} ends with {}:\n{}",
        ran.status,
        ran.out
    );
}

fn json(line: &str) -> Value {
    among_cases(&format!("{line} --json")).json()
}

#[test]
fn a_loop_that_surely_ends_is_exact_however_slowly_it_is_entered() {
    says(
        "compare faults/sure-fast.yaml faults/sure-slow.yaml",
        0,
        "equal on every input",
    );
    says("check faults/sure-slow.yaml", 0, "1 of 1 test passed");
    says(
        "compare faults/sure-slow.yaml faults/never.yaml --verdicts --up-to 2",
        1,
        "the verdicts differ",
    );
}

#[test]
fn what_intervals_leave_open_is_unsettled() {
    says("compare irrational irrational --up-to 2", 3, "unsettled");
    let found = json("compare irrational irrational --up-to 2");
    assert_eq!(
        [&found["equivalent"], &found["witness"], &found["unsettled"]],
        [&json!(false), &Value::Null, &json!(3)]
    );
    says(
        "compare irrational irrational --up-to 2 --verdicts",
        0,
        "equal verdicts",
    );
    says("compare irrational ruin", 1, "the probabilities differ");
}

#[test]
fn a_test_fails_only_outside_the_interval() {
    let folder = tempfile::tempdir().unwrap();
    let check = |machine: &str, test: &str, status: i32, phrase: &str| {
        let file = folder.path().join("m.yaml");
        std::fs::write(&file, format!("{machine}tests: [{{input: '', {test}}}]")).unwrap();
        says(
            &format!("check {}", shell_words::quote(file.to_str().unwrap())),
            status,
            phrase,
        );
    };
    let golden = include_str!("../../machines/irrational.yaml");
    check(golden, "accept: 0.618033988750", 0, "to within 10^-12");
    check(
        golden,
        "accept: 0.61803",
        1,
        "got 0.6180339887498948..0.6180339887498949",
    );
    check(
        include_str!("../cases/half-of-irrationals.yaml"),
        "verdict: reject",
        3,
        "unsettled",
    );
}

#[test]
fn probabilities_that_we_made_up_are_not_compared() {
    says(
        "compare faults/one-path.jff faults/dead-end.jff",
        0,
        "equal verdicts",
    );
    says(
        "compare faults/one-path.jff faults/no-rule.jff",
        1,
        "the verdicts differ, and a shortest witness is ab",
    );
    let open = |name| ppda::Machine::open(root().join("tests/cases/faults").join(name));
    assert_eq!(
        open("one-path.jff")
            .unwrap()
            .first_difference(&open("dead-end.jff").unwrap(), 8)
            .unwrap(),
        None
    );
}

#[test]
fn the_loop_that_never_halts_is_named() {
    let mut lines = include_str!("../../machines/ruin.yaml").lines();
    let line_of_the_push = 1 + lines.position(|line| line.contains("p: 2/3")).unwrap();
    let found = &json("run ruin a --explain")[0];
    assert_eq!([&found["accept"], &found["verdict"]], ["1/2", "undecided"]);
    assert_eq!(
        [
            &found["causes"][0]["probability"],
            &found["causes"][0]["line"]
        ],
        [&json!("1/2"), &json!(line_of_the_push)]
    );
    says(
        "run ruin a --explain",
        0,
        "for ever in the loop (play, top C) → (play, top C)",
    );
}

#[test]
fn a_missing_rule_is_told_as_missing_beside_rules_that_nearly_fit() {
    says(
        "run faults/no-rule.jff b --explain",
        0,
        "no rule for (p, b, top Z)",
    );
    says(
        "run course/number.jff 0 --explain",
        0,
        "no rule for (first, 0)",
    );
    let found = json("run left-recursive n+n --explain");
    let causes = found[0]["causes"].as_array().unwrap();
    let nearest: Vec<&Value> = causes
        .iter()
        .flat_map(|cause| cause["nearest"].as_array().unwrap())
        .collect();
    assert!(
        !nearest.is_empty()
            && nearest
                .iter()
                .all(|rule| !rule.as_str().unwrap().contains('λ')),
        "{nearest:?}"
    );
}

#[test]
fn a_trace_says_which_kind_of_path_it_is() {
    says(
        "run faults/dead-end.jff a --explain --trace",
        0,
        "one accepting path",
    );
    says("run binary-fraction 1 --trace", 0, "the likeliest");
    says(
        "run anbncn aab --trace",
        0,
        "the likeliest path to the largest cause",
    );
    says("run anbn aab --trace", 0, "one path that does not accept");
}

/// He is broke after 2k + 1 bets with probability Catalan(k) · (2/5)^k · (3/5)^(k+1).
#[test]
fn a_pipe_gets_a_long_fraction_whole() {
    let fraction =
        |above: u32, below: u32| num_rational::BigRational::new(above.into(), below.into());
    let mut term = fraction(3, 5);
    let mut broke = fraction(0, 1);
    for k in 0..100 {
        broke += &term;
        term *= fraction(2 * (2 * k + 1), k + 2) * fraction(6, 25);
    }
    says("run clocked-ruin.yaml 'c t^200'", 0, &broke.to_string());
}

#[test]
fn a_surprising_answer_comes_with_its_likeliest_cause() {
    let warnings = [
        ("run faults/start-typo.yaml ab", "did you mean `s`"),
        (
            "transform minimize faults/start-typo.yaml",
            "did you mean `s`",
        ),
        ("run faults/small-z.jff ab", "`Z`"),
        ("run left-recursive '(n+)^3 n'", "{…}^3"),
        (
            "run faults/no-accepting-state.yaml ab --accept-by empty-stack",
            "no effect",
        ),
        ("export anbn --to dot --fragment", "no effect"),
    ];
    for (line, phrase) in warnings {
        let remarks = among_cases(line).err;
        assert!(remarks.contains(phrase), "{line}: {remarks}");
    }
}

#[test]
fn a_fragment_of_a_worksheet_gets_no_warning() {
    let ran = among_cases("export coin-per-cell --to worksheet --fragment");
    assert!(ran.status == 0 && !ran.out.contains("documentclass"));
    assert!(!ran.err.contains("no effect"), "{}", ran.err);
}
