//! Tests that press keys in the Machine view and check the screen.

use crate::tui::tester::{Tester, check_snapshots, coin};

const BROKEN: &str = "input: [a]\nstart: s\nrules:\n- {from: s, read: b, to: s, p: half}";

#[test]
fn whole_screens() {
    check_snapshots(
        "binary-fraction",
        &[
            ("machine", ""),
            ("machine-other-pane", "⇥"),
            ("machine-diagram", "z"),
        ],
    );
    check_snapshots("planted-bug", &[("machine-failing-test", "")]);
    check_snapshots(BROKEN, &[("machine-broken", ""), ("page-errors", "!")]);
    check_snapshots(
        "anbn",
        &[("page-help-machine", "?⏎"), ("dialog-actions", "?")],
    );
}

#[test]
fn a_failing_test_leads_to_its_cause() {
    let mut screen = Tester::open("planted-bug");
    screen.shows(&["1 failing", "expected verdict accept, got reject"]);
    screen
        .keys("⏎")
        .shows(&["rejected: no rule for (down, b, top Z0)"])
        .keys("⏎")
        .shows(&["nearest, line 15", "step 7"]);
    screen
        .keys("←←←←")
        .shows(&["step 3 read a, push A → up line 14"]);
}

#[test]
fn a_key_that_has_nothing_to_act_on_says_so() {
    let mut screen = Tester::open("anbn");
    screen.keys("⏎").shows(&["the file's own"]);
    screen.keys("?diagram on⏎").shows(&["No part of a diagram"]);
    screen.keys("3?on the left⏎").shows(&["no other machine"]);
    screen.keys("2→n").shows(&["no other term"]);
}

#[test]
fn a_leak_opens_its_witness() {
    let mut screen = Tester::open(
        "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\nrules:\n- {from: s, read: a, to: t}\n- {from: [s, t], read: $, to: yes}\n- {from: t, read: a, to: yes, p: 1/3}",
    );
    screen.shows(&["sums to 1/3"]).keys("⏎").shows(&[
        "input aa",
        "state t",
        "2/3 no rule: this leaks",
    ]);
}

#[test]
fn a_drawn_machine_is_listed_by_its_transitions() {
    let drawing = "<structure><type>pda</type><automaton>
        <state id=\"0\" name=\"p\"><initial/></state><state id=\"1\" name=\"q\"><final/></state>
        <transition><from>0</from><to>1</to><read>abc</read><pop/><push>X</push></transition>
        <transition><from>1</from><to>1</to><read>d</read><pop>X</pop><push/></transition>
        </automaton></structure>";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.jff");
    std::fs::write(&path, drawing).unwrap();
    let mut screen = Tester::open(path.to_str().unwrap());
    screen.shows(&["Transition 1 of 2", "p abc, λ ; X → q", "q d, X ; λ → q"]);
    screen.keys("b").shows(&["●p abc"]);
    screen.keys("/abc⏎").shows(&["Transition 1 of 1"]);
}

#[test]
fn made_up_probabilities_are_not_listed() {
    Tester::open("palindromes")
        .shows(&["first a Z0 → first push A"])
        .lacks("push A 1/2");
    Tester::open("binary-fraction")
        .keys("/pop⏎")
        .shows(&["→ toss pop 1/2"]);
}

#[test]
fn the_sizes_and_the_checks_are_a_key_away() {
    let mut screen = Tester::open("binary-fraction");
    screen.lacks("5 states").shows(&["Tab: ✓ 3 tests"]);
    screen.keys("=").shows(&["5 states", "no halting before $"]);
    screen.keys("⎋⇥").shows(&["✓ on 1011: accept 13/16"]);
}

#[test]
fn a_grammar_is_a_list_of_productions_with_their_lines() {
    Tester::open("S -> aSb [0.4]\n  | ε [0.6]")
        .shows(&["1 S → aSb [2/5]", "2 S → λ [3/5]", "1 match a"])
        .lacks("Diagram");
}

#[test]
fn a_wrong_word_leads_to_the_rules_that_accept_it() {
    let mut screen = Tester::open("planted-bug");
    screen
        .keys("↓")
        .shows(&["▸✗ on aabbb: accepted, but it is not in the language"]);
    screen.keys("⏎").shows(&[
        "input aabbb",
        "Why accepted?",
        "line 14: (up, a, top A) → up, push A",
        "line 15: (down, b, top A) → down, pop, 2 times",
    ]);
}

#[test]
fn a_broken_bound_opens_on_the_accepting_path_and_its_factors() {
    let (_, text) = crate::format::gallery::built_in("anbncn").unwrap();
    let mut screen = Tester::open(&text.replace("error: 1/3", "error: 1/4"));
    screen.shows(&["on bbc: error 1/3 is above the bound 1/4"]);
    screen.keys("⏎").shows(&[
        "▸1/3 accepted: by one path",
        "× 1/3 line 12: (open, ¢, top Z0) → a2",
    ]);
}

#[test]
fn the_suspects_are_marked_among_the_rules() {
    let mut screen = Tester::open("planted-bug");
    screen.shows(&["Line 14 is the first suspect"]);
    screen.keys("⇥").shows(&[
        "▸ up a A → up push A ← suspect 1",
        "Suspect 1: used by",
        "The check passes after changing line 14 to {from: up, read: a, top: A, to: up,",
    ]);
    Tester::open("anbn").lacks("suspect");
}

#[test]
fn a_save_of_the_file_in_like_is_followed() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.yaml");
    std::fs::write(&path, coin("1") + "\nlanguage: {like: key.cfg}").unwrap();
    let mut screen = Tester::open(path.to_str().unwrap());
    screen.shows(&["there is no file or built-in machine `key.cfg`"]);
    std::fs::write(folder.path().join("key.cfg"), "S -> a | aa").unwrap();
    screen.settle().shows(&["1 wrong word", "on aa: rejected"]);
    std::fs::write(folder.path().join("key.cfg"), "S -> a").unwrap();
    screen.settle().shows(&["✓ proved"]);
    // A missing file is not reported at once, since an editor may be saving it by renaming.
    std::fs::remove_file(folder.path().join("key.cfg")).unwrap();
    screen.settle().shows(&["✓ proved"]);
    screen.wait(2).lacks("✓").shows(&["there is no file"]);
    std::fs::write(folder.path().join("key.cfg"), "S -> a").unwrap();
    screen.settle().shows(&["✓ proved"]);
}

const ONE_WRONG_STATE: &str = "# Counts with the stack.
input: [a, b]
start: open
accept: yes
otherwise: reject
language: a^n b^n
rules:
  - {from: open, read: ¢, to: up}
  - {from: up, read: a, to: up, push: A}
  - from: [up, down]  # either half
    read: b
    top: A
    to: up            # the fault
    pop: true
  - {from: [up, down], read: $, top: Z0, to: yes}
";

fn open_saved(folder: &tempfile::TempDir, text: &str) -> (Tester, std::path::PathBuf) {
    let path = folder.path().join("mine.yaml");
    std::fs::write(&path, text).unwrap();
    (Tester::open(path.to_str().unwrap()), path)
}

#[test]
fn a_fix_is_shown_then_written_with_all_comments_and_can_be_undone() {
    let folder = tempfile::tempdir().unwrap();
    let text = ONE_WRONG_STATE.replace('\n', "\r\n");
    let (mut screen, path) = open_saved(&folder, &text);
    let on_disk = || std::fs::read_to_string(&path).unwrap();
    screen
        .shows(&["F fix"])
        .keys("F")
        .shows(&["− 13 to: up", "+ 13 to: down"]);
    assert_eq!(on_disk(), text);
    screen
        .keys("y")
        .shows(&["U undoes that"])
        .lacks("wrong word");
    assert_eq!(on_disk(), text.replace("to: up      ", "to: down      "));
    screen.keys("U");
    assert_eq!(on_disk(), text);
}

#[test]
fn edits_find_keys_that_are_written_with_capitals() {
    let folder = tempfile::tempdir().unwrap();
    let text = ONE_WRONG_STATE
        .replace("rules:", "Rules:")
        .replace("    to: up", "    To: up");
    let (mut screen, path) = open_saved(&folder, &text);
    screen.keys("Fy");
    let fixed = text.replace("To: up      ", "to: down      ");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), fixed);

    let tested = fixed + "Tests:\n  - {input: ab, verdict: accept}\n";
    let (mut screen, path) = open_saved(&folder, &tested);
    screen.keys("iaabb⏎Sy");
    let saved = std::fs::read_to_string(&path).unwrap();
    let added = saved.strip_prefix(&tested).unwrap();
    assert!(added.starts_with("  - {input: \"aabb"), "{added}");
}

#[test]
fn a_save_made_meanwhile_is_never_written_over() {
    let folder = tempfile::tempdir().unwrap();
    let (mut screen, path) = open_saved(&folder, ONE_WRONG_STATE);
    let saved = format!("{ONE_WRONG_STATE}# mine\n");
    screen.keys("F");
    std::fs::write(&path, &saved).unwrap();
    screen
        .keys("y")
        .shows(&["has been saved since"])
        .keys("⎋Fy");
    let fixed_and_saved = std::fs::read_to_string(&path).unwrap() + "# more\n";
    assert!(fixed_and_saved.contains("# mine"));
    std::fs::write(&path, &fixed_and_saved).unwrap();
    screen.settle().keys("U").shows(&["Nothing was written"]);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), fixed_and_saved);
}

#[test]
fn the_input_is_saved_as_a_test_of_what_the_language_requires() {
    let item = "{input: \"abab\", verdict: reject}";
    for (tests, with_test) in [
        ("", format!("tests:\n  - {item}\n")),
        ("tests: []\n", format!("tests: [{item}]\n")),
        (
            "tests: [{input: a, accept: 0}]\n",
            format!("tests: [{{input: a, accept: 0}}, {item}]\n"),
        ),
        (
            "tests:\n- input: a\n  accept: 0 # no\n# end\n",
            format!("tests:\n- input: a\n  accept: 0 # no\n- {item}\n# end\n"),
        ),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let (mut screen, path) = open_saved(&folder, &format!("{ONE_WRONG_STATE}{tests}"));
        screen.keys("iabab⏎3S").shows(&["Add this test?"]).keys("y");
        assert_eq!(
            std::fs::read_to_string(&path).unwrap(),
            format!("{ONE_WRONG_STATE}{with_test}")
        );
    }
}

#[test]
fn a_jflap_file_is_given_a_language_and_a_way_to_accept() {
    let mut screen = Tester::open("tests/cases/class/empty-stack.jff");
    screen.keys("?language⏎a^n b^m where⏎").shows(&["Language"]);
    screen.keys(" n <= m <= 2n⏎").shows(&["wrong words"]);
    screen
        .keys("?accept by⏎empty⏎")
        .lacks("wrong words")
        .shows(&["proved"]);
    Tester::open("anbn")
        .keys("?language⏎")
        .shows(&["`language` of its own"]);
}

#[test]
fn a_missing_rule_as_first_suspect_is_not_called_a_line() {
    let mut screen = Tester::open("tests/cases/class/missing-rule.yaml");
    screen.keys("?language⏎a^n b^m where n <= m <= 2n⏎");
    screen
        .shows(&["The first suspect is a missing rule"])
        .lacks("Tab shows it");
}
