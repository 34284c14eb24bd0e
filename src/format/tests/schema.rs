//! The schema and the reader give the same answer.

use crate::format::SCHEMA;
use crate::testing::try_load;

fn with_rule(keys: &str) -> String {
    format!("input: [a]\nstart: s\nrules: [{{from: s, read: a, to: s, {keys}}}]\n")
}

#[track_caller]
fn both_say(valid: bool, texts: &[String]) {
    let schema = jsonschema::validator_for(&serde_json::from_str(SCHEMA).unwrap()).unwrap();
    for text in texts {
        assert_eq!(try_load(text).is_ok(), valid, "the reader, on\n{text}");
        assert_eq!(schema.is_valid(&serde_yaml::from_str(text).unwrap()), valid, "the schema, on\n{text}");
    }
}

#[test]
fn the_schema_refuses_what_the_reader_refuses() {
    let rules = [
        "push: A, pop: true",
        "replace: A, pop: Yes",
        "push: A, replace: B",
        "top: []",
        "pop: A",
        "push: [[A]]",
        "p: 1/0",
        "p: 1.2.3",
        "p: .",
        "p: 2",
        "p: -0.5",
    ];
    both_say(false, &rules.map(with_rule));
    let plain = with_rule("p: 1");
    let files = [
        plain.replace("from: s", "from: []"),
        plain.replace("read: a", "read: []"),
        plain.replace("to: s", "to: ''"),
        plain.replace("to: s", "to: [s]"),
        plain.replace("start: s", "start: ''"),
        plain.replace("[a]", "[a, '']"),
        plain.replace("[a]", "[a, <end>]"),
        plain.replace("read: a", "read: ¢") + "endmarkers: right",
        plain.replace("read: a", "read: [a, $]") + "endmarkers: none",
        with_rule("p: 1/2") + "kind: deterministic",
        with_rule("p: 0.5") + "kind: deterministic",
        plain.clone() + "foreign: accept",
        plain.clone() + "tests: [{input: a}]",
    ];
    both_say(false, &files);
}

#[test]
fn the_schema_accepts_what_the_reader_accepts() {
    let rules = [
        "push: A, pop: false",
        "replace: []",
        "push: ''",
        "top: ''",
        "pop: YES",
        "pop: 'true'",
        "p: 1⁄2",
        "p: 1/+2",
        "p: '0,5'",
        "p: 50 %",
        "p: 1/10",
        "p: 1./2",
    ];
    both_say(true, &rules.map(with_rule));
    let plain = with_rule("p: 1");
    let files = [
        plain.clone() + "kind: Deterministic\notherwise: REJECT\nendmarkers: None\nforeign: reject",
        plain.clone() + "kind: deterministic\naccept: []\ntests: [{input: '', verdict: Accept}]",
        plain.replace("[a]", "[a, $]").replace("read: a", "read: $") + "endmarkers: none",
    ];
    both_say(true, &files);
}
