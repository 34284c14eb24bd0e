//! Inputs that once took minutes. They are not timed here: a relapse shows as a test that never ends.

use crate::support::{Ran, piped, ppda, root};

fn run(arguments: &str) -> String {
    ppda(root().join("tests/cases/slow"), &format!("run {arguments}")).out
}

#[test]
fn a_walk_on_a_grid_gives_what_plain_elimination_gives() {
    assert!(run("grid6.yaml λ --csv").contains(",49005/109897,"));
}

#[test]
fn verdicts_come_alone_in_every_format() {
    assert_eq!(
        run("null30.cfg abab --verdicts"),
        "input  verdict\nabab   accept\n"
    );
    assert_eq!(
        run("nfa60.jff a --verdicts --csv"),
        "input,verdict\na,accept\n"
    );
    let json: serde_json::Value = run("null30.cfg b --verdicts --json").parse().unwrap();
    assert_eq!(
        json,
        serde_json::json!([{"input": "b", "verdict": "accept"}])
    );
}

#[test]
fn a_treebank_grammar_gives_what_an_earley_parser_in_floats_gives() {
    let row = run("treebank.pcfg --inputs sentence.txt --csv");
    assert!(row.contains(",accept,6.65432531205e-58"));
}

fn run_on_loop(count: u32, rule: &str) -> Ran {
    let text = format!(
        "endmarkers: none\ninput: [a]\nstart: q0\naccept: q1\notherwise: reject\n\
         rules: [{{for: k in 1..{count}, rules: [{{{rule}}}]}}]"
    );
    piped(root(), "run - a --json", text.as_bytes())
}

#[test]
fn a_row_with_thousands_of_denominators_has_an_answer() {
    let ran = run_on_loop(16_000, "from: q0, read: a, to: q<k>, p: 1/(k+100000)");
    assert_eq!(ran.json()[0]["accept"], "1/100001");
}

#[test]
fn a_loop_whose_numbers_grow_too_long_is_refused_before_it_is_expanded() {
    for rule in [
        "from: q<k>, read: a, to: q0, p: 1/3^k",
        "from: q<k>, read: a, to: q0, p: 1 - (2/3)^k",
        "from: q<3^k>, read: a, to: q0",
    ] {
        let ran = run_on_loop(100_000, rule);
        assert!(
            ran.status == 3 && ran.err.contains("too large"),
            "{}",
            ran.err
        );
    }
}

#[test]
fn a_counter_that_pushes_long_runs_is_fooled_by_one_draw() {
    assert!(run("freivalds aabcc --param n=200 --csv").contains(",1/200,"));
}

#[test]
fn aliases_nest_no_deeper_than_brackets() {
    let mut text = "rules:\n- &r0 {for: k in 1..1, rules: []}\n".to_owned();
    for level in 1..1500 {
        text += &format!(
            "- &r{level} {{for: k{level} in 1..1, rules: [*r{}]}}\n",
            level - 1
        );
    }
    let ran = piped(root(), "run - a", text.as_bytes());
    assert!(
        ran.status == 3 && ran.err.contains("32 levels"),
        "{}",
        ran.err
    );
}
