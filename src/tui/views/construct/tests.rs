//! Tests that press keys in the Construct view and check the screen.

use crate::tui::tester::{Tester, check_snapshots, coin};

#[test]
fn whole_screens() {
    let screens = [
        ("construct-plan", "2["),
        ("construct-opening", "2]]"),
        ("construct", "2→"),
        ("construct-old-rules", "2→⇥"),
        ("construct-zoomed", "2→z"),
        ("construct-sample", "2→⇤↓⏎"),
        ("construct-all-cases", "2→→⇤"),
        ("construct-reversed-automaton", "iaaa⏎2t5.2⏎]→→→"),
        ("construct-direct-layers", "2tdirect⏎→"),
        ("page-sizes", "2?sizes⏎"),
    ];
    check_snapshots("coin-per-cell", &screens);
    check_snapshots("long-push", &[("construct-series", "2]]→→")]);
    check_snapshots(
        "restless",
        &[("construct-round-trip", "2→→→"), ("page-erratum", "2→→→d")],
    );
    check_snapshots(
        "anbn",
        &[("page-help-construct", "2?⏎"), ("page-details", "2→=")],
    );
}

#[test]
fn every_stage_shows_thirteen_sixteenths_before_and_after() {
    let line = ["accept 13/16 = 13/16 reject 3/16 = 3/16"];
    let mut screen = Tester::open("binary-fraction");
    screen.keys("i1011⏎2").shows(&["Lemma 5.1, stage 1 of 2"]);
    for _ in 0..11 {
        screen.shows(&line).keys("→").shows(&line).keys("]");
    }
    screen.shows(&["Lemma 5.4"]).shows(&line);
    screen
        .keys("i110⏎")
        .shows(&["accept 3/8 = 3/8 reject 5/8 = 5/8"]);
}

#[test]
fn bounds_appear_only_when_asked_for() {
    let mut screen = Tester::open("binary-fraction");
    screen.keys("2").keys(&"]".repeat(11)).lacks("allows");
    screen
        .keys("?sizes⏎")
        .shows(&["Proposition 1.4 allows", "≈10^10^382"]);
}

#[test]
fn every_page_is_whole_in_the_smallest_window() {
    let routes = [
        ("binary-fraction", "2"),
        ("restless", "2"),
        ("slow-drain", "2t4.4⏎"),
        ("coin-per-cell", "2tdirect,minimize⏎"),
        ("anbn", "2tguess-end⏎"),
        ("left-recursive", "2ttame-loops⏎"),
    ];
    for (machine, keys) in routes {
        let mut screen = Tester::open(machine);
        screen.keys(keys);
        while !screen.has("That was the last case") {
            if screen.has("Case ") {
                assert!(
                    screen.has("after ") && screen.has("▶") || screen.has("from \\ to"),
                    "{}",
                    screen.text()
                );
            } else {
                screen.shows(&["Problem", "Needed for", "Invariant", "So "]);
            }
            let is_cut = |line: &str| line.trim_end().ends_with(" …");
            assert!(!screen.text().lines().any(is_cut), "{}", screen.text());
            screen.keys("→");
        }
    }
}

#[test]
fn a_case_has_its_arithmetic_its_signs_and_its_errata() {
    let mut screen = Tester::open("restless");
    screen.keys("2→").shows(&["Case 1 of 3"]).lacks("corrects");
    screen.keys("→→").shows(&[
        "Case 3 of 3",
        "2/3, where 1 − ℓ = 2/3",
        "ℓ is the probability",
        "⚠ corrects Line 3",
    ]);
    screen
        .keys("d")
        .shows(&["As printed", "As repaired", "✗ 1/3", "✓ 1"]);
    screen.keys("⎋←←←←").shows(&["The plan"]);
}

/// A machine that can accept on $ from state `t` in two ways: at once, or after a λ-move to `s`.
const TWO_WAYS: &str = "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\nrules:
  - {from: s, read: a, to: t}
  - {from: t, read: a, to: s, p: 1/3}
  - {from: t, read: $, to: yes, p: 1/3}
  - {from: t, read: λ, to: s, p: 2/3}
  - {from: s, read: $, to: yes}\n";

#[test]
fn a_sum_says_which_term_is_drawn() {
    // On $, t accepts at once with 1/3, or by way of s with 2/3.
    let mut screen = Tester::open(TWO_WAYS);
    screen.keys("2]]→→/t $⏎g").shows(&["Lemma 4.2, stage 1"]);
    while !screen.has("term 1 of 2") {
        let before = screen.text();
        assert_ne!(screen.keys("↓").text(), before, "no sum is listed");
    }
    screen
        .shows(&["1/3 + 1 · 2/3 = 1, where δ* = 2/3"])
        .lacks("in all");
    screen.keys("n").shows(&["term 2 of 2", "2/3 in all"]);
}

#[test]
fn rules_fold_and_can_be_kept_to_those_of_the_input() {
    let mut screen = Tester::open("coin-per-cell");
    screen.keys("ia⏎2→").shows(&[
        "4 rules from this case, in 2 lines",
        "copy a Z0, A → copy push A",
    ]);
    screen
        .keys("?fold⏎")
        .shows(&["copy a A → copy"])
        .lacks("in 2 lines");
    screen
        .keys("u")
        .shows(&["1 rule from this case that a can use", "copy a Z0 → copy"]);
    screen.keys("i⌫⏎").shows(&["uses no rule of this case"]);
}

#[test]
fn a_case_that_makes_no_rule_says_whose_rules_it_shows() {
    let mut screen = Tester::open("coin-per-cell");
    screen
        .keys("2→→")
        .shows(&["Lemma 4.1, stage 2", "Passed over 4 cases"]);
    screen
        .keys("⇤⏎")
        .shows(&["M halts early", "small built-in one, gives-up", "no~"]);
    screen.keys("⏎").shows(&["rules are not from your file"]);
}

#[test]
fn a_rule_is_followed_back_to_its_line_and_an_old_rule_lists_its_heirs() {
    let mut screen = Tester::open("coin-per-cell");
    screen.keys("2t5.2,5.4⏎]]]→").shows(&["Lemma 5.4"]);
    screen.keys("⏎").shows(&["Lemma 5.2, stage 3"]);
    screen.keys("⇥").shows(&["Derived from it: 4 new rules"]);
    screen
        .keys("⇤⏎⏎")
        .shows(&["{from: copy, read: a, to: copy, push: A}"]);
    screen.keys("⎋⎋⎋").shows(&["Lemma 5.4: answer"]);
    screen.keys("/zzz⏎").shows(&["0 rules with /zzz"]);
}

#[test]
fn a_nondeterministic_machine_keeps_its_verdict_in_sight_and_no_made_up_probability() {
    let mut screen = Tester::open("palindromes");
    screen.keys("iabba⏎2").shows(&["verdict accept = accept"]);
    screen.keys("iab⏎").shows(&["verdict reject = reject"]);
}

#[test]
fn lemma_5_3_and_direct_have_the_same_panel() {
    let mut screen = Tester::open("coin-per-cell");
    screen.keys("iaaa⏎2t5.2⏎]→→→").shows(&[
        "K reads A in {won}",
        "β(hope) = 1/3 (◆won) = 1/3",
        "with 1/3 the new set is {hope, won}",
        "with 2/3 the new set is {won}",
    ]);
    screen.keys("⇥").shows(&["probability 5/9"]);
    screen
        .keys("tdirect⏎[[]→")
        .shows(&["not in the paper", "β(hope) = 1/3 (◆won) = 1/3"]);
}

#[test]
fn a_step_that_keeps_less_says_so_and_claims_no_more() {
    let mut screen = Tester::open("anbn");
    screen.keys("iab⏎2tguess-end⏎").shows(&[
        "Not the paper's",
        "Keeps only the language",
        "verdict accept = accept",
    ]);
}

#[test]
fn a_refusal_leaves_the_earlier_stages_to_explore() {
    let mut screen = Tester::open("coin-per-cell");
    screen
        .keys("2t4.1,5.4⏎]")
        .shows(&["Lemma 4.1, stage 2", "shows why"]);
    screen.keys("]").shows(&["does not apply"]);
}

#[test]
fn a_machine_without_endmarkers_opens_on_the_round_trip() {
    for keys in ["", "t5.1⏎t⏎", "t5.1⏎t1.4⏎"] {
        let mut screen = Tester::open(&coin("1/3"));
        screen
            .keys(keys)
            .keys("ia⏎2")
            .shows(&["Proposition 1.3", "accept 1/3 = 1/3"]);
        screen
            .keys(&"]".repeat(12))
            .shows(&["Lemma 5.4", "accept 1/3 = 1/3"]);
    }
}

#[test]
fn the_route_is_switched_on_the_same_case_and_input() {
    let mut screen = Tester::open("binary-fraction");
    screen
        .keys("i110⏎2]]]]]]]]]→→→")
        .shows(&["Case 3 of 3", "toss$[", "T shorter names"]);
    screen.keys("T").shows(&[
        "5.1 · ─ 4.1 · ─ 4.2 ·",
        "Case 3 of 3",
        "β(toss) = 1/2",
        "input 110",
    ]);
    screen.keys("[[").shows(&["Lemma 4.2: not needed", "our"]);
    screen.keys("T").shows(&["Lemma 4.2, stage 1 of 4"]);
    screen.keys("T4").shows(&["4.2 not needed = 3/8"]);
}

#[test]
fn a_point_lands_and_its_set_moves_into_the_new_cell() {
    let mut screen = Tester::open("binary-fraction");
    screen
        .keys("T2]]]]→→→?draw a set⏎")
        .shows(&["A point lands", "●"]);
    screen
        .click("draw a set")
        .shows(&["cover the point"])
        .click("draw a set")
        .wait(1)
        .shows(&["The new cell: │ I │ "]);
    let mut has_toss = Vec::new();
    for _ in 0..12 {
        screen.keys(" ").wait(12);
        assert_eq!(screen.has("✓toss"), screen.has("│ I │ {toss}"));
        has_toss.push(screen.has("✓toss"));
    }
    assert!(has_toss.contains(&true) && has_toss.contains(&false));
}

#[test]
fn practice_names_a_mistake_and_shows_the_worked_picture() {
    let mut screen = Tester::open("hesitates");
    screen
        .keys("t5.4⏎2p")
        .shows(&["Practice on Lemma 5.4", "Find all new rules for (begin"])
        .lacks("──▶");
    // Either rule may be asked for. d is 1/2 ÷ 3/5.
    let wrong = if screen.has("to p:yes") {
        "1/6⏎"
    } else {
        "5/6⏎"
    };
    screen
        .keys(wrong)
        .shows(&["is not right. That uses the complement", "──▶"]);
    screen
        .keys("→0.3⏎")
        .shows(&["question 2 of", "✓ 0.3 is right"]);
    screen.keys("→").shows(&["That was the last question"]);
    screen.keys("⎋").lacks("Practice on");
}

const PARITY: &str = include_str!("../../../../tests/cases/faults/parity.yaml");

/// Returns the text on the screen as one line, with single spaces.
fn prose(screen: &Tester) -> String {
    Vec::from_iter(screen.text().split_whitespace()).join(" ")
}

#[test]
fn every_case_shows_its_line_its_formula_and_its_definitions_in_the_smallest_window() {
    for (machine, steps) in [(PARITY, "as-needed"), ("backspace", "1.4")] {
        let chain = crate::testing::chain(machine, steps);
        let mut screen = Tester::open(machine);
        screen.keys(&format!("t{steps}⏎2"));
        for stage in &chain.stages[1..] {
            assert!(prose(&screen).contains(
                &stage.outline.purpose.in_paper[..stage.outline.purpose.in_paper.len().min(20)]
            ));
            screen.keys("→");
            for (index, case) in stage.outline.cases.iter().enumerate() {
                if !stage.shows(index) {
                    continue;
                }
                let text = prose(&screen);
                let mut wanted = vec![case.place_in_paper()];
                if stage.reveal(index).is_none() {
                    wanted.push(case.schema.replace("  ", " "));
                    wanted.extend(case.signs.iter().map(|sign| sign.meaning.to_owned()));
                }
                for phrase in wanted {
                    assert!(text.contains(&phrase), "{phrase}\n{}", screen.text());
                }
                screen.keys("→");
            }
        }
        screen.shows(&["That was the last case"]);
    }
}

#[test]
fn a_stage_names_the_line_that_needs_it_and_the_notation_of_the_paper() {
    let mut screen = Tester::open(PARITY);
    // Line 8 is a coin on ¢, and line 15 reads $ without halting.
    screen
        .keys("tas-needed⏎2")
        .shows(&["Your line 8 needs it", "(5.3 ○)"]);
    screen
        .keys("[")
        .shows(&["read first, then replay ¢ line 8"]);
    screen
        .click("the reversed automaton")
        .shows(&["s(p)", "T(q)"]);
    screen.keys("]").shows(&["Condition (*)", "μ"]);
}

#[test]
fn only_a_printed_rule_with_a_wrong_probability_has_the_warning() {
    let mut screen = Tester::open("coin-per-cell");
    screen.keys("2→").shows(&["Line 1"]).lacks("⚠");
    screen.keys("d").shows(&["As printed", "The prose means"]);
}

#[test]
fn the_interface_goes_on_with_as_needed_where_the_whole_proof_stops() {
    // The λ-loop before $ may never end, which the whole proof cannot keep.
    let machine = "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\nrules:
- {from: s, read: a, to: s, p: 1/2}
- {from: s, read: a, to: t, p: 1/2}
- {from: s, read: $, to: yes}
- {from: t, read: λ, to: t}";
    let mut screen = Tester::open(machine);
    screen.shows(&["The whole proof does not get through", "5.4 ○", "as needed"]);
    screen.keys("!").shows(&["may run for ever"]);
    screen
        .keys("⎋iaa⏎2]]]")
        .shows(&["Lemma 5.4", "accept 1/4 = 1/4"]);
    screen
        .keys("T")
        .shows(&["The whole proof does not get through"])
        .lacks("✗");
}
