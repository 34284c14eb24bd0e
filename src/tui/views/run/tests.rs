//! Tests that press keys in the Run view and check the screen.

use crate::tui::tester::{Tester, check_snapshots};

/// The keys that run 1011 on the result of the direct construction, which has no endmarkers.
const DIRECT: &str = "i1011⏎tdirect⏎3]";

/// A JFLAP machine whose first transition reads two letters, and whose second pops two symbols.
const JFLAP: &str = "<structure><type>pda</type><automaton>
<state id=\"0\" name=\"p\"><initial/></state>
<state id=\"1\" name=\"q\"/>
<state id=\"2\" name=\"r\"><final/></state>
<transition><from>0</from><to>1</to><read>ab</read><pop>Z</pop><push>XZ</push></transition>
<transition><from>1</from><to>2</to><read>c</read><pop>XZ</pop><push/></transition>
</automaton></structure>";

const PARITY: &str = include_str!("../../../../tests/cases/faults/parity.yaml");

/// The keys that choose a path of `PARITY` on `ab` by hand: the less likely outcome of most coins.
const BY_HAND: &str = "iab⏎tas-needed⏎3m↓→→→→";

/// Returns the line of the screen that shows the stages.
fn strip(screen: &Tester) -> String {
    screen.text().lines().nth(1).unwrap().to_owned()
}

#[test]
fn options_that_are_cut_short_still_show_the_answers_that_tell_them_apart() {
    let mut screen = Tester::open("binary-fraction");
    screen
        .keys("3]]]]]]]]]]]]")
        .shows(&["After: Lemma 5.4", "…:yes", ":no "]);
}

#[test]
fn whole_screens() {
    let screens = [
        ("run", "i1011⏎3→→→→→→"),
        ("run-tree", "i1011⏎3→→→→→→⇥"),
        ("run-causes", "i1011⏎3y"),
        ("run-ended", "i1011⏎3ac"),
        ("run-zoomed", "i1011⏎3→→z"),
        ("run-answers", "i1011⏎tdirect⏎3]?head to⏎4⏎"),
        ("run-tally", "i1011⏎tdirect⏎3]c?tally⏎"),
    ];
    check_snapshots("binary-fraction", &screens);
    check_snapshots("long-push", &[("run-two-machines", "t4.2⏎]]]]3→")]);
    check_snapshots("palindromes", &[("run-branches", "iabba⏎3⇥")]);
    check_snapshots(
        "anbn",
        &[("page-help-run", "3?⏎"), ("dialog-breakpoint", "3b")],
    );
}

#[test]
fn a_toss_shows_its_options_and_then_the_one_drawn() {
    let mut screen = Tester::open("binary-fraction");
    screen.keys("i1011⏎3→→→→→→").shows(&[
        "state toss",
        "A toss",
        "○ 1/2 λ, pop → toss then accepts 5/8",
        "○ 1/2 λ, stay → yes then accepts 1",
    ]);
    screen.lacks("● 1/2");
    screen.keys("→").shows(&["Drawn", "● 1/2", "step 6"]);
    screen.keys("→").shows(&["step 7", "path so far 1/2"]);
    screen.keys("←←←←←←←←←").shows(&["step 0", "state open"]);
}

#[test]
fn a_path_can_be_the_likeliest_or_chosen_by_hand() {
    let mut screen = Tester::open("binary-fraction");
    screen.keys("i1011⏎3rc");
    screen.shows(&["✗ rejected: by line 16", "path so far 1/8"]);
    screen.keys("ac").shows(&["✓ accepted", "path so far 1/2"]);
    screen.keys("smc").shows(&["Your choice", "step 6"]);
    screen.keys("↓→").shows(&["state yes"]);
}

#[test]
fn each_cell_has_the_exact_chance_of_its_prefix() {
    // The prefixes of 1011, read backwards as binary fractions.
    let mut screen = Tester::open("binary-fraction");
    screen.keys(DIRECT);
    screen.shows(&["P(yes) 0 1/2 1/4 5/8 13/16", "says [no] · · · ·", "direct*"]);
    screen.keys("ac").shows(&["[yes]", "✓ accepted"]);
}

#[test]
fn one_key_tallies_runs_beside_the_exact_value() {
    let mut screen = Tester::open("binary-fraction");
    screen.keys("i1011⏎3?tally⏎").lacks("of 16 runs").wait(7);
    screen.shows(&["of 16 runs accept", "exactly 13/16 0.8125"]);
    let text = screen.text();
    let row = text.lines().find(|row| row.contains("of 16000")).unwrap();
    let accepted: usize = row.split_whitespace().next().unwrap().parse().unwrap();
    // The standard deviation is √(16000 · 13/16 · 3/16), about 49.
    assert!(accepted.abs_diff(13_000) < 200, "{accepted}");
    Tester::open("anbn")
        .keys("3?tally⏎")
        .shows(&["tosses no coins"]);
}

#[test]
fn the_mean_over_the_draws_is_the_old_value() {
    let mut screen = Tester::open("binary-fraction");
    screen.keys(DIRECT).keys("?head to⏎5⏎").shows(&[
        "accepts from here with 13/16",
        "13/16 give 1 and 3/16 give 0: mean 13/16 ✓ as on the left",
    ]);
}

#[test]
fn the_two_sides_agree_at_every_step_of_every_stage() {
    let routes = [
        ("binary-fraction", "1.4", "101"),
        ("binary-fraction", "direct", "101"),
        ("coin-first", "1.4", "aa"),
        ("coin-per-cell", "1.4", "aa"),
        ("long-push", "1.4", "aa"),
        ("early-exit", "1.4", "aa"),
        ("palindromes", "1.3,1.4", "abba"),
        ("palindromes", "1.3,guess-end", "abba"),
    ];
    let agrees = |screen: &mut Tester| {
        if !screen.has("✓ as on the left") && !screen.has("pops after $ to decide") {
            screen.shows(&["✓ equal on both sides"]);
        }
    };
    for (machine, steps, word) in routes {
        let mut screen = Tester::open(machine);
        screen.keys(&format!("i{word}⏎t{steps}⏎3"));
        while strip(&screen).contains('○') {
            screen.keys("]");
            // Against the previous stage, and then against the given machine.
            for _ in 0..2 {
                agrees(screen.keys("?on the left⏎g"));
                while !screen.has("This path has ended") {
                    agrees(screen.keys("→"));
                }
            }
        }
    }
}

#[test]
fn a_wrongly_guessed_end_leaves_the_left_side_on_a_prefix() {
    let mut screen = Tester::open("anbn");
    screen.keys("iaabb⏎tguess-end⏎3]→m");
    screen
        .keys("↓→")
        .shows(&["guessed too early", "M on the 0 letters"]);
    screen.lacks("equal");
}

#[test]
fn a_stage_without_a_decoding_says_so() {
    let mut screen = Tester::open("left-recursive");
    screen.keys("ttame-loops⏎3]").shows(&["not in step"]);
}

#[test]
fn a_nondeterministic_machine_leads_with_its_verdict() {
    let mut screen = Tester::open("palindromes");
    screen.keys("iabba⏎3G");
    screen
        .shows(&["abba is accepted", "✓ accepted"])
        .lacks("/8");
    screen.keys("rG");
    screen.shows(&["this path fails", "Another path accepts the word"]);
    // The middle can be guessed in five places, and only one is right.
    screen
        .keys("⇥")
        .shows(&["1 accepting, 4 not", "✗ no rule for"]);
    screen.lacks("more row");
    screen
        .keys("iab⏎")
        .shows(&["ab is rejected: no path accepts"]);
}

#[test]
fn a_drawn_transition_is_one_step() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("words.jff");
    std::fs::write(&path, JFLAP).unwrap();
    let mut screen = Tester::open(path.to_str().unwrap());
    screen
        .keys("iabc⏎3")
        .shows(&["state p", "step 0"])
        .lacks("Z0");
    screen.keys("→").shows(&["state q", "step 1", "│ X │"]);
    screen.keys("→").shows(&["state r", "step 2"]).lacks("Z0");
    screen
        .keys("iac⏎G")
        .shows(&["state p", "only the beginning matches"]);
    screen.keys("y").shows(&["line 5: p → q"]).lacks("Z0");
}

#[test]
fn playing_goes_on_to_the_end_and_tosses_no_coins_without_a_choice() {
    let mut screen = Tester::open("anbn");
    screen.keys("iaabb⏎3").lacks("seed").keys(" ").wait(8);
    screen.shows(&["✓ accepted", "step 6"]).lacks("pause");
}

#[test]
fn all_paths_go_on_after_the_followed_one() {
    let mut screen = Tester::open("anbncn");
    screen.keys("iaabbcc⏎3 ").wait(20).keys("⇥");
    screen.shows(&["All paths, in the end"]).lacks("running");
}

#[test]
fn what_is_out_of_sight_is_counted_and_can_be_reached() {
    let mut screen = Tester::open("binary-fraction");
    screen.keys("i1011⏎3]]]]]]]]]]]]→→");
    screen.shows(&["more, with"]);
    let mut screen = Tester::open("growing-loop");
    screen.keys("3⇥").shows(&["more rows", " cut"]);
    for _ in 0..20 {
        if screen.has("cut here") {
            break;
        }
        screen.keys("⇟");
    }
    screen.click("cut here").keys("⏎");
    screen.shows(&["Enter shows the start"]);
}

#[test]
fn the_nearest_rules_stand_under_their_own_cause() {
    let mut screen = Tester::open(
        "input: [a, b]\nstart: s\naccept: t\nreject: r\notherwise: reject\nrules:
        - {from: s, read: ¢, to: p, p: 2/3}
        - {from: s, read: ¢, to: q, p: 1/3}
        - {from: [p, q], read: b, to: t}",
    );
    screen.keys("ia⏎3y");
    for state in ["(p, ", "(q, "] {
        let text = screen.text();
        let rows: Vec<&str> = text
            .lines()
            .skip_while(|row| !row.starts_with('▸'))
            .collect();
        assert!(rows[0].contains(&format!("no rule for {state}")), "{text}");
        assert!(
            rows[1].contains("nearest") && rows[1].contains(state),
            "{text}"
        );
        screen.keys("↓");
    }
}

#[test]
fn stage_keys_keep_the_place_and_stop_only_where_a_machine_runs() {
    let mut screen = Tester::open("coin-first");
    screen
        .keys("3]")
        .shows(&["5.1 ●◉", "After: Lemma 5.1, stage 2"]);
    screen.keys("[").shows(&["M ◉"]);
    // Construct, unlike Run, can stop at a stage that is only part of a machine.
    screen.keys("2").click("○○").keys("3").shows(&["5.1 ●◉"]);
    let mut screen = Tester::open("anbn");
    screen
        .keys("ia^50 b^50⏎3?head to⏎70⏎")
        .shows(&["70/100", "step 70"]);
    screen.keys("]]][").shows(&["70/100"]);
}

#[test]
fn a_click_or_a_number_seeks() {
    let mut screen = Tester::open("anbn");
    screen.keys("iaabb⏎3").click("b   b").shows(&["step 3"]);
    screen.keys("?head to⏎1⏎").shows(&["step 1"]);
    screen.keys("?head to⏎0⏎").shows(&["step 0"]);
    screen.keys("?head to⏎9⏎").shows(&["from 0 to 5"]);
}

#[test]
fn the_filter_key_says_why_it_does_nothing() {
    Tester::open("anbn").keys("3/").shows(&["but in Machine"]);
}

#[test]
fn two_machines_move_in_lockstep() {
    let mut screen = Tester::open("long-push");
    screen.keys("t4.2⏎]]]]3?on the left⏎→").shows(&[
        "Before: Lemma 4.2, stage 1",
        "After: Lemma 4.2, stage 2",
        "│ B │ 4 (held)",
        "│ B │ in state",
        "│ A │ 3 (right: 2)",
        "│ A·Z0 │ 2",
    ]);
    screen
        .keys("?on the left⏎")
        .shows(&["Before: the given machine", "│ Z0 │ 1 (right: 2)"]);
}

#[test]
fn continuing_stops_at_each_kind_of_breakpoint() {
    let mut screen = Tester::open("anbn");
    screen
        .keys("ia^50 b^50⏎3b31⏎c")
        .shows(&["Breakpoint: stack height 31", "step 31", "more"]);
    screen
        .keys("b31⏎bstate down⏎c")
        .shows(&["Breakpoint: state down", "step 52"]);
    screen
        .keys("bstate down⏎b(down, $⏎c")
        .shows(&["Breakpoint: rule (down, $", "step 102"]);
    Tester::open("input: [a]\nstart: s\nrules: [{from: s, read: λ, to: s}]")
        .keys("3c")
        .shows(&["Paused after 10000 λ-moves"]);
}

#[test]
fn a_grammar_takes_one_step_for_each_production_and_shows_the_derivation() {
    let sums = include_str!("../../../../tests/cases/course/sums.cfg");
    check_snapshots(sums, &[("run-derivation", "ix+x*x⏎3→→→→→")]);
    let mut screen = Tester::open("S -> aSb [1/3]\n  | ε [2/3]");
    screen.keys("iaabb⏎3→→").shows(&[
        "aabb is derived with probability 2/27",
        "step 2 S → aSb [1/3] line 1",
        "path so far 1/9",
        "⇒ aSb",
        "⇒ aaSbb",
    ]);
    screen.keys("→").shows(&["S → λ [2/3] line 2", "⇒ aabb"]);
    screen.keys("c").shows(&["the whole word is derived"]);
    screen.keys("iaba⏎y").shows(&[
        "the derivation has a where the input has b",
        "the derivation ends where the input has a",
    ]);
}

#[test]
fn the_headline_says_when_the_verdict_goes_against_the_language() {
    let mut screen = Tester::open("planted-bug");
    screen
        .keys("iaabbb⏎3")
        .shows(&["⚠ aabbb is accepted, but it is not in the language"])
        .lacks("✓ aabbb");
    screen
        .keys("iaabbbb⏎")
        .shows(&["⚠ aabbbb is rejected, but it is in the language"]);
    screen.keys("iabb⏎").shows(&["✓ abb is accepted"]);
    screen.keys("iab⏎").shows(&["✗ ab is rejected"]);
}

#[test]
fn the_old_machine_pops_after_the_new_one_has_answered() {
    let mut screen = Tester::open("binary-fraction");
    screen
        .keys("T3]]]]]]")
        .shows(&["Before: the given machine", "After: Lemma 5.4"]);
    screen
        .keys("→")
        .shows(&["A set is drawn", "cover the point"]);
    screen
        .keys("c")
        .shows(&["● 1/2: pop", "✓ equal on both sides"]);
    screen
        .keys("←")
        .shows(&["The left machine pops after $", "has answered"]);
    screen.keys("?on the left⏎").shows(&["Before: Lemma 5.2"]);
}

#[test]
fn space_tosses_anew_once_a_run_has_ended() {
    let mut screen = Tester::open("binary-fraction");
    screen
        .keys("3c")
        .shows(&["● 1/2: accept"])
        .lacks("● 1/2: pop");
    screen
        .keys(" ")
        .wait(12)
        .shows(&["● 1/2: pop", "● 1/2: reject"]);
}

#[test]
fn a_path_chosen_by_hand_is_kept_at_every_stage_and_on_the_way_back() {
    let mut screen = Tester::open(PARITY);
    screen.keys(BY_HAND).keys("↓→");
    let chosen = screen.wait(1).text();
    screen.keys("⇤").shows(&["▸M"]);
    let rows = |screen: &Tester| {
        let text = screen.text().replace('▸', " ");
        Vec::from_iter(
            text.lines()
                .filter(|line| line.contains('│'))
                .map(str::to_owned),
        )
    };
    let at_first = rows(&screen);
    assert!(at_first.len() >= 7, "{}", screen.text());
    for keys in ["]", "["] {
        for _ in 1..at_first.len() {
            assert_eq!(rows(screen.keys(keys)), at_first);
        }
    }
    assert_eq!(screen.keys("⇥").wait(1).text(), chosen);
}

#[test]
fn the_picture_of_every_stage_moves_with_the_tape() {
    check_snapshots("binary-fraction", &[("run-stages", "i101⏎3⇤→→→")]);
    let mut screen = Tester::open("binary-fraction");
    screen
        .keys("i101⏎3⇤→→")
        .shows(&["M copy │I│Z0│", "5.1b copy │I│Z0(1)│Z0│"]);
    screen
        .keys("→")
        .shows(&["M copy │O│I│Z0│", "4.2b copy[O] │I·Z0(1)│"]);
    screen
        .keys("rc")
        .lacks("✓")
        .shows(&["M ✗ no │O│I│Z0│", "5.4 ✗ copy[I|O]:no"]);
    assert_eq!(
        screen
            .text()
            .lines()
            .filter(|line| line.contains('✗') && line.contains('│'))
            .count(),
        10
    );
}

#[test]
fn the_path_is_kept_when_the_route_is_switched() {
    let mut screen = Tester::open("binary-fraction");
    screen
        .keys("i1011⏎3rc]]]]]]]]]")
        .shows(&["After: Lemma 5.4", "✗ rejected"]);
    screen
        .keys("T")
        .shows(&["After: Lemma 5.4", "✗ rejected", "4.2 ·"]);
    screen.keys("[[[[[[").shows(&["M ◉", "path so far 1/8"]);
}

#[test]
fn a_path_that_cannot_be_carried_is_said_to_be_another() {
    let mut screen = Tester::open("binary-fraction");
    screen.keys("tminimize⏎3→→]");
    screen.shows(&["This is another path: no path can be carried across minimize"]);
    screen
        .keys("⇤")
        .shows(&["M no path can be carried across minimize"]);
}

#[test]
fn a_coin_that_is_tossed_in_advance_is_not_called_a_difference() {
    let machine = "endmarkers: right\ninput: [a]\nstart: s\naccept: yes\nreject: no\nrules:
- {from: s, read: a, top: Z0, to: t, push: [A, B]}
- {from: s, read: $, top: Z0, to: no}
- {from: t, read: a, top: [A, B], to: t, push: A, p: 1/2}
- {from: t, read: $, top: [A, B], to: yes, p: 1/2}
- {from: t, read: λ, top: [A, B], to: t, pop: true, p: 1/2}
- {from: t, read: [a, $], top: Z0, to: no}";
    let mut screen = Tester::open(machine);
    screen.keys("iaaa⏎t4.2⏎3]]]]]");
    let mut is_told = false;
    for _ in 0..6 {
        screen.keys("s");
        while !screen.has("This path has ended") {
            screen.keys("→").lacks("≠");
            is_told |= screen.has("no λ-pop comes next");
        }
    }
    assert!(is_told);
}

#[test]
fn a_stage_that_has_to_wait_for_the_users_choices_says_so() {
    let mut screen = Tester::open("binary-fraction");
    screen
        .keys("i10⏎T3m→→→→→⇤")
        .shows(&["M toss │I│Z0│", "5.2c copy", "5.2c is behind"]);
    screen
        .keys("⇥]]]]]")
        .shows(&["After: Lemma 5.2, stage 3", "This stage is behind"]);
}

#[test]
fn a_set_pop_is_one_step_that_lands_on_its_colour() {
    let sinks = include_str!("../../../construct/describe/samples/sinks.yaml");
    // By hand: b pops one A, a coin pops a second, and the next coin stops the series.
    let keys = "iaaaab⏎tset-pops⏎3m→→→→→↓→↑→]←";
    check_snapshots(sinks, &[("run-set-pop", keys)]);
    let mut screen = Tester::open(sinks);
    screen.keys(keys).shows(&[
        "step 5 read b, pop down to colour",
        "│ A@0 │ 3 (sink→sink@1) ◀ lands",
    ]);
    assert_eq!(screen.text().matches("not @").count(), 1);
}
