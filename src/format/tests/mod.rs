mod as_saved;
mod authored;
mod delta_lines;
mod determinism;
mod empty_stack;
mod exponents;
mod families;
mod grammar_readings;
mod grammars;
mod jflap_types;
mod limits;
mod mangled;
mod misread;
mod notations;
mod planted;
pub mod suggestions;
mod two_readings;

use std::sync::Arc;

use super::*;
use crate::analysis::evaluate::Detail;
use crate::analysis::evaluate::Verdict;
use crate::check::{FileReport, Grade, LanguageReport};
use crate::language::Extent;
use crate::limits::Budget;
use crate::testing::{fraction, load, on, try_load};

const HEAD: &str = "input: [a, b]\nstart: s\naccept: yes\nreject: no\notherwise: reject\nrules:\n";
const JFF: &str = include_str!("../../../tests/cases/left-recursive.jff");

fn with_rules(rules: &[&str]) -> String {
    HEAD.to_owned()
        + &rules
            .iter()
            .map(|rule| format!("  - {{{rule}}}\n"))
            .collect::<String>()
}

/// Returns the code, the marked lines and the rendered report of each problem in a file.
fn problems(text: &str) -> Vec<(&'static str, Vec<usize>, String)> {
    let (source, problems) = match try_load(text) {
        Ok(loaded) => (
            loaded.source.clone(),
            FileReport::of(&loaded, Detail::Verdict, &Budget::default())
                .unwrap()
                .problems,
        ),
        Err(rejection) => (rejection.source, rejection.problems),
    };
    let lines = |problem: &Diagnostic| {
        problem
            .places
            .iter()
            .map(|place| source.line_of(place.span))
            .collect()
    };
    problems
        .iter()
        .map(|problem| {
            (
                problem.code.name(),
                lines(problem),
                problem.render(&source, 200),
            )
        })
        .collect()
}

/// Asserts that the file has a problem with this code that marks all of `lines` and whose report
/// contains all of `phrases`.
#[track_caller]
fn tells(text: &str, code: &str, lines: &[usize], phrases: &[&str]) {
    let all = problems(text);
    let fits = |(own, at, report): &(&str, Vec<usize>, String)| {
        *own == code
            && lines.iter().all(|line| at.contains(line))
            && phrases.iter().all(|phrase| report.contains(phrase))
    };
    assert!(
        all.iter().any(fits),
        "{code} {lines:?} {phrases:?} is not among\n{}",
        all.iter()
            .map(|(code, at, report)| format!("[{code} {at:?}] {report}\n"))
            .collect::<String>()
    );
}

#[test]
fn every_error_of_a_file_is_told_at_once() {
    let text = with_rules(&[
        "from: s, read: ¢, to: t, psuh: A",
        "from: t, read: c, to: t",
        "from: t, read: a, to: t, p: 3/2",
        "from: t, read: b, top: Z0, to: t, pop: true",
        "from: yes, read: a, to: t",
        "from: t, read: $, to: yes, push: Z0",
        "from: t, read: a, to: t, push: A, pop: true",
        "from: t, read: a, to: t, to: s",
    ]);
    tells(
        &text,
        "unknown-key",
        &[7],
        &["did you mean `push`", "psuh: A"],
    );
    tells(&text, "unknown-name", &[8], &["`c` is not an input symbol"]);
    tells(&text, "probability", &[9], &["3/2"]);
    tells(&text, "bottom-marker", &[10], &[]);
    tells(&text, "halting-state", &[11], &[]);
    tells(&text, "bottom-marker", &[12], &[]);
    tells(&text, "stack-action", &[13], &[]);
    tells(&text, "repeated-key", &[14], &[]);
}

#[test]
fn declared_names_catch_slips() {
    let text = format!(
        "states: [s, copy, yes, no]\nstack: [Z0, A]\n{}",
        with_rules(&["from: s, read: ¢, top: ZO, to: cpoy"])
    );
    tells(&text, "unknown-name", &[9], &["did you mean `copy`"]);
    tells(&text, "unknown-name", &[9], &["did you mean `Z0`"]);
    tells(
        &format!(
            "endmarkers: right\n{}",
            with_rules(&["from: s, read: ¢, to: s"])
        ),
        "endmarker",
        &[8],
        &[],
    );
    tells(
        &with_rules(&["from: s, read: ¢, too: s, top: Z0"]),
        "unknown-key",
        &[7],
        &["did you mean `to`"],
    );
    tells(
        &format!("format: 2\nnovel: key\n{HEAD}"),
        "format",
        &[1],
        &["format `2`"],
    );
}

#[test]
fn a_wrong_sum_comes_with_its_rules_and_the_shortest_input() {
    let opening = [
        "from: s, read: ¢, to: t",
        "from: t, read: b, to: u",
        "from: t, read: [a, $], to: no",
        "from: u, read: [b, $], to: no",
    ];
    let over = with_rules(
        &[
            &opening[..],
            &[
                "from: u, read: a, to: yes, p: 2/3",
                "from: u, read: a, to: no, p: 1/2",
            ],
        ]
        .concat(),
    );
    tells(&over, "row-sum", &[11, 12], &["7/6", "ba"]);
    let under = over
        .replace("1/2", "1/6")
        .replace("otherwise: reject", "otherwise: error");
    tells(&under, "leak", &[11, 12], &["5/6", "ba"]);
    let outcome = on(&load(&under).machine, "ba");
    assert_eq!(
        [outcome.accept, outcome.reject, outcome.undecided],
        ["2/3", "1/6", "1/6"].map(fraction)
    );
}

#[test]
fn a_clash_names_both_rules() {
    let text = format!(
        "kind: deterministic\n{}",
        with_rules(&[
            "from: s, read: ¢, to: t",
            "from: t, read: a, to: yes",
            "from: t, read: λ, to: no"
        ])
    );
    tells(&text, "clash", &[9, 10], &[]);
}

#[test]
fn warnings_point_at_what_is_idle_or_loops() {
    let text = with_rules(&[
        "from: s, read: ¢, to: t, push: AB",
        "from: t, read: a, top: [A, B], to: yes",
        "from: far, read: a, to: t",
    ]);
    tells(&text, "two-readings", &[7], &["[A, B]"]);
    let text = text.replace("AB", "C");
    tells(&text, "unreachable-accept", &[], &["`yes`"]);
    tells(&text, "unreachable-state", &[], &["`far`"]);
    tells(&text, "unreachable-rule", &[8], &[]);
    tells(
        &with_rules(&["from: s, read: λ, to: t", "from: t, read: λ, to: s"]),
        "lambda-loop",
        &[7, 8],
        &["never ends"],
    );
    tells(
        &with_rules(&["from: s, read: λ, to: s, push: A, p: 1/2"]),
        "lambda-loop",
        &[7],
        &["grows the stack"],
    );
    tells(
        &with_rules(&[
            "from: s, read: ¢, to: yes, p: 1/2",
            "from: s, read: ¢, to: yes, p: 1/2",
        ]),
        "equal-rules",
        &[7, 8],
        &[],
    );
}

#[test]
fn ambiguous_forms_name_their_cure() {
    tells(
        &with_rules(&["from: s, read: ¢, to: yes, p: 0,5"]),
        "decimal-comma",
        &[7],
        &["0.5"],
    );
    tells(
        &format!("{HEAD}\t- {{from: s, read: ¢, to: yes}}\n"),
        "indentation",
        &[7],
        &["tab"],
    );
    tells(
        &format!("```yaml\n{}```", with_rules(&["from: s, read: ¢, to: yes"])),
        "syntax",
        &[],
        &["Markdown"],
    );
    tells(
        &HEAD.replacen(": ", ":\u{a0}", 1),
        "syntax",
        &[1],
        &["special space character"],
    );
    let mixed =
        Source::decode("test", b"read: \xce\xbb\nname: caf\xe9\nread: \xc2\xa2").unwrap_err();
    assert!(mixed.to_string().contains("line 2"));
    let thirds = with_rules(&[
        "from: s, read: ¢, to: yes, p: 0.333",
        "from: s, read: ¢, to: no, p: 0.333",
        "from: s, read: ¢, to: t, p: 0.333",
    ]);
    tells(&thirds, "rounded-row", &[], &["1/3"]);
    tells(
        &thirds.replace("otherwise: reject", "otherwise: error"),
        "leak",
        &[7, 8, 9],
        &["1/3"],
    );
}

/// The file encodes the grammar S → Sa | b. On a word that it rejects, a naive search through
/// configurations would never end.
#[test]
fn left_recursion_in_a_jflap_file_gets_an_exact_verdict() {
    for accept_by in [AcceptBy::FinalState, AcceptBy::EmptyStack] {
        let loaded = super::load(
            &Arc::new(Source::new("test.jff", JFF)),
            ReadOptions {
                accept_by: Some(accept_by),
                ..ReadOptions::default()
            },
            &Budget::default(),
        )
        .unwrap();
        for word in crate::machine::word::up_to(2, 5).unwrap() {
            let text = crate::machine::word::spell(&loaded.machine.input, &word);
            let member = text
                .strip_prefix('b')
                .is_some_and(|rest| !rest.contains('b'));
            assert_eq!(
                on(&loaded.machine, &text).verdict,
                if member {
                    Verdict::Accept
                } else {
                    Verdict::Reject
                },
                "{text}"
            );
        }
    }
}

#[test]
fn a_faulty_jflap_file_says_what_is_wrong() {
    tells(&JFF.replace("<initial/>", ""), "no-initial-state", &[], &[]);
    tells(
        &JFF.replace(">pda<", ">turing<"),
        "jflap-type",
        &[],
        &["turing"],
    );
    tells(
        &JFF.replace("<to>2</to>", "<to>9</to>"),
        "unknown-name",
        &[],
        &["`9`"],
    );
    tells(&JFF.replace("id=\"2\"", "id=\"1\""), "state-id", &[], &[]);
    tells(
        &JFF.replace("<pop>Z</pop><push/>", "<pop>z</pop><push/>"),
        "never-pushed",
        &[],
        &["`z`"],
    );
    tells(
        &JFF.replacen("<read/>", "<read>λ</read>", 1),
        "literal-symbol",
        &[],
        &[],
    );
    tells(&JFF[..200], "syntax", &[], &["XML"]);
}

#[test]
fn the_gallery_passes_its_own_checks() {
    for (name, text) in gallery::GALLERY
        .iter()
        .map(|&(name, text, _)| (name, text))
        .chain([("starter", gallery::STARTER)])
    {
        let loaded = load(text);
        let budget = Budget::default();
        let expected = if name == "planted-bug" {
            Grade::Failed
        } else {
            Grade::Passed
        };
        let file_report = FileReport::of(&loaded, Detail::Verdict, &budget).unwrap();
        assert_eq!(file_report.grade(), expected, "{name}");
        if let Some(goal) = loaded.goal(&budget).unwrap() {
            let language_report =
                LanguageReport::of(&loaded, goal, Extent::UpTo(6), &budget).unwrap();
            assert_eq!(language_report.grade(), expected, "{name}");
        }
    }
}
