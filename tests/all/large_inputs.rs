//! Inputs that once took minutes. They are not timed here: a relapse shows as a test that never ends.

use crate::support::{ppda, root};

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
