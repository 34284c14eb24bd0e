//! Grading a folder of answers with `ppda check`.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support;

const CLASS: &str = "tests/cases/class";
const PATTERN: &str = "a^n b^m where n <= m <= 2n";

/// Returns the exit status and the standard output.
fn ppda(arguments: &[&str]) -> (i32, String) {
    let ran = support::ppda(support::root(), &shell_words::join(arguments));
    (ran.status, ran.out)
}

fn write(folder: &Path, name: &str, text: &str) -> String {
    let path = folder.join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, text).unwrap();
    path.to_str().unwrap().into()
}

#[test]
fn the_class_gets_the_same_rows_from_a_pattern_and_from_a_grammar() {
    let folder = tempfile::tempdir().unwrap();
    let grammar = write(folder.path(), "answer.cfg", "S -> aSb | aSbb | ε");
    for language in [PATTERN, &grammar] {
        let (status, csv) = ppda(&["check", CLASS, "--language", language, "--csv"]);
        assert_eq!(status, 1);
        let rows = Vec::from_iter(csv.lines().skip(1).map(|row| &row[CLASS.len() + 1..]));
        let expected = [
            "empty-stack-and-final.jff,ok only by empty stack,,,,",
            "empty-stack.jff,ok only by empty stack,,,,",
            "missing-rule.jff,failed,,ab,11,\"a missing transition, such as q1 → q1 on b, A ; λ\"",
            "missing-rule.yaml,failed,,aabbbb,11,\"a missing rule, such as {from: p, read: a, top: A",
            "no-empty-word.jff,failed,,λ,11,",
            "right.jff,ok,,,11,",
            "right.yaml,ok,,,11,",
            "two-faults.jff,failed,a,,11,",
        ];
        assert_eq!(rows.len(), expected.len());
        for (row, expected) in rows.iter().zip(expected) {
            assert!(row.starts_with(expected), "{row}");
        }
    }
}

#[test]
fn feedback_names_both_faults_as_their_author_drew_them() {
    let folder = tempfile::tempdir().unwrap();
    ppda(&[
        "check",
        CLASS,
        "--language",
        PATTERN,
        "--feedback",
        folder.path().to_str().unwrap(),
    ]);
    let read = |name: &str| {
        fs::read_to_string(folder.path().join(format!("{name}.feedback.txt"))).unwrap()
    };
    let text = read("two-faults.jff");
    for part in [
        "accepts a,",
        "at q0 → q0 on a, λ ; AAA.",
        "at q1 → q3 on λ, λ ; λ.",
    ] {
        assert!(text.contains(part), "{part} in {text}");
    }
    assert!(
        !text.contains("line") && !text.contains("Z0") && !text.contains("start"),
        "{text}"
    );
    assert!(!read("empty-stack.jff").contains("Look"));
}

#[test]
fn a_broken_or_endless_answer_fails_alone_and_every_run_is_the_same() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path();
    write(at, "ann/hw.cfg", "S -> aSb | aSbb");
    write(at, "bob/hw.cfg", "S -> aS | ε");
    write(at, "broken.jff", "<structure><type>pda");
    write(
        at,
        "endless.yaml",
        "input: [a, b]\nstart: s\naccept: f\nrules: [{from: s, read: λ, to: s, push: A}]",
    );
    write(at, "notes.md", "not an answer");
    write(at, "=right.cfg", "S -> aSb | aSbb | ε");
    let arguments = [
        "check",
        at.to_str().unwrap(),
        "--language",
        PATTERN,
        "--json",
    ];
    let (status, json) = ppda(&arguments);
    assert_eq!((status, &json), (1, &ppda(&arguments).1));
    let reports: Vec<Value> = serde_json::from_str(&json).unwrap();
    assert!(
        reports
            .iter()
            .map(|report| report["ok"] == true)
            .eq([true, false, false, false, false])
    );
    assert_eq!(
        reports[1]["language"]["culprits"][0]["advice"],
        "adding [S → λ]"
    );
    // This answer has no b, which is still a symbol of the exercise.
    assert_eq!(reports[2]["language"]["wrong"][1]["input"], "aa");
    assert!(reports[3]["file"].as_str().unwrap().ends_with("broken.jff"));
}

#[test]
fn one_file_gives_one_object_and_a_bad_pattern_is_bad_usage() {
    let (status, json) = ppda(&["check", "palindromes", "--language", "w w^R", "--json"]);
    assert_eq!(
        (status, &serde_json::from_str::<Value>(&json).unwrap()["ok"]),
        (0, &true.into())
    );
    assert_eq!(
        ppda(&["check", "anbn", "--language", "w where #a = #b"]).0,
        2
    );
    assert_eq!(ppda(&["check", "anbn", "--language", "nowhere.cfg"]).0, 2);
}

#[test]
fn long_members_of_a_reference_are_tried() {
    let (status, text) = ppda(&["check", "tests/cases/faults/brackets-coin.yaml"]);
    // 0.9^7 is below 1/2.
    assert_eq!(status, 1);
    assert!(
        text.contains("): rejected with probability 5217031/10000000"),
        "{text}"
    );
}

#[test]
fn a_wrong_split_of_a_coin_is_blamed_on_the_coin() {
    let (_, json) = ppda(&[
        "check",
        "tests/cases/faults/union-wrong-coin.yaml",
        "--json",
    ]);
    let suspects = &serde_json::from_str::<Value>(&json).unwrap()["language"]["culprits"];
    assert!(
        suspects
            .as_array()
            .unwrap()
            .iter()
            .map(|suspect| &suspect["line"])
            .eq([10, 11, 12].iter())
    );
    assert!(
        suspects[0]["advice"]
            .as_str()
            .unwrap()
            .contains("{from: open, read: ¢, to: fa, p: 1/3}")
    );
}

#[test]
fn compare_is_told_each_files_way_of_accepting() {
    let files = [
        format!("{CLASS}/right.jff"),
        format!("{CLASS}/empty-stack.jff"),
    ];
    let compare = |more: &[&str]| {
        ppda(&[&["compare", &files[0], &files[1], "--up-to", "8"], more].concat()).0
    };
    assert_eq!(compare(&[]), 1);
    assert_eq!(compare(&["--second-accepts-by", "empty-stack"]), 0);
    assert_eq!(
        compare(&[
            "--accept-by",
            "empty-stack",
            "--first-accepts-by",
            "final-state"
        ]),
        0
    );
}

/// Grades one changed answer of the class, and returns its row and its feedback.
fn grade_changed(name: &str, old: &str, new: &str) -> String {
    let text = fs::read_to_string(support::root().join(CLASS).join(name)).unwrap();
    assert!(text.contains(old));
    let folder = tempfile::tempdir().unwrap();
    let file = write(folder.path(), name, &text.replace(old, new));
    ppda(&["check", &file, "--language", PATTERN]).1
}

#[test]
fn a_wrong_machine_without_a_final_state_is_judged_by_empty_stack() {
    // Each A stands for one or two b's, so an a that pushes two can stand for three.
    let text = grade_changed("empty-stack.jff", "<push>A</push>", "<push>AA</push>");
    assert!(
        text.contains("failed by empty stack") && text.contains("accepts abbb,"),
        "{text}"
    );
}

#[test]
fn a_typed_z0_is_named_once_and_gets_no_repair() {
    let text = grade_changed("right.jff", ">Z<", ">Z0<");
    assert_eq!(text.matches("write `Z` alone").count(), 1, "{text}");
    assert!(!text.contains("Look first"), "{text}");
}

#[test]
fn text_files_are_graded_and_earlier_feedback_is_not() {
    let folder = tempfile::tempdir().unwrap();
    let at = folder.path().to_str().unwrap();
    write(folder.path(), "one.txt", "S -> aSb | aSbb | ε");
    write(folder.path(), "two.txt", "S -> aSa | bSb | a");
    let arguments = ["check", at, "--language", PATTERN, "--feedback", at];
    let first = ppda(&arguments);
    assert!(first.1.ends_with("1 of 2 files ok\n"), "{}", first.1);
    assert_eq!(ppda(&arguments), first);
}

#[test]
fn the_advice_for_a_union_works_on_the_command_line() {
    let ran = support::ppda(support::root(), "check palindromes --language 'w w^R | λ'");
    assert!(ran.err.contains("repeat --language"), "{}", ran.err);
    assert_eq!(
        ppda(&[
            "check",
            "palindromes",
            "--language",
            "w w^R",
            "--language",
            "λ"
        ])
        .0,
        0
    );
}

fn feedback_on(name: &str, text: &str, language: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    ppda(&[
        "check",
        &write(folder.path(), name, text),
        "--language",
        language,
    ])
    .1
}

#[test]
fn a_missing_base_case_is_found_and_a_harmful_one_is_not_suggested() {
    let text = feedback_on("odd.cfg", "S -> aSa | bSb | a", "w x w^R where |x| = 1");
    assert!(text.contains("After adding [S → b]"), "{text}");
    // The empty word does not have more a's than b's.
    let text = feedback_on(
        "more.cfg",
        "S -> aSb | bSa | aS | a",
        "w where count(a) > count(b)",
    );
    assert!(
        text.contains("does not derive") && !text.contains("S → λ"),
        "{text}"
    );
}

#[test]
fn a_file_of_delta_lines_is_repaired_in_delta_lines() {
    let machine = "kind: nondeterministic
endmarkers: none
input: [a, b]
start: p
accept: r
rules:
  - δ(p, a, λ) = (p, A A)
  - δ(p, λ, λ) = (q, λ)
  - δ(q, b, A) = (q, λ)
  - δ(q, λ, Z0) = (r, Z0)
";
    let text = feedback_on("pushes.yaml", machine, "a^n b^n");
    assert!(
        text.contains("After changing line 7 to δ(p, a, λ) = (p, A),"),
        "{text}"
    );
    let text = feedback_on(
        "lacks.yaml",
        &machine.replace("  - δ(q, b, A) = (q, λ)\n", ""),
        "a^n b^2n",
    );
    assert!(text.contains("After adding δ(q, b, A) = (q, λ),"), "{text}");
}
