//! What the commands advise and write does not mislead, and loses nothing.

use crate::support::{folder, ppda, read, root};

#[test]
fn an_export_does_not_replace_a_jflap_grammar_or_finite_automaton() {
    for text in [
        include_str!("../cases/course/anbn-grammar.jff"),
        include_str!("../cases/course/number.jff"),
    ] {
        let here = folder(&[("g.jff", text)]);
        let ran = ppda(&here, "export g.jff --to jff -o g.jff");
        assert!(
            ran.status != 0 && ran.err.contains("it is the source"),
            "{}",
            ran.err
        );
        assert_eq!(read(&here, "g.jff"), text);
    }
}

#[test]
fn the_advice_on_a_condition_keeps_the_language() {
    let machine = |language: &str| {
        format!(
            "kind: nondeterministic\nendmarkers: none\ninput: [a, b]\nstart: p\naccept: f\nrules:
  - {{from: p, read: a, to: p, push: A}}
  - {{from: p, read: a, to: p, push: [A, A]}}
  - {{from: p, read: λ, to: q}}
  - {{from: q, read: b, top: A, to: q, pop: true}}
  - {{from: q, read: λ, top: Z0, to: f}}\nlanguage: {language}"
        )
    };
    let advised = "a^n b^m where n <= m";
    let here = folder(&[
        ("typed.yaml", &machine("{a^n b^m | n <= m <= 2n}")),
        ("advised.yaml", &machine(&format!("{advised} <= 2n"))),
    ]);
    assert!(ppda(&here, "check typed.yaml").err.contains(advised));
    assert_eq!(ppda(&here, "check advised.yaml --up-to 9").status, 0);
}

#[test]
fn every_unquoted_bracket_is_reported_at_once_and_the_fixes_work() {
    let text = "description: >\n  See: ]\ninput: [(, ), [, ], {, }]\nstart: up\naccept: yes\notherwise: reject\nrules:
  - {from: up, read: [¢, {], to: up}
  - {from: up, read: [, to: up, push: S}
  - {from: up, read: ], top: S, to: up, pop: true}
  - {from: up, to: up, read: }}
  - from: up\n    read: [\n    to: yes\n    p: 0
tests:\n  - {input: ()[], accept: 0}\n";
    let here = folder(&[("m.yaml", text)]);
    let report = ppda(&here, "check m.yaml --json").json();
    let fixes: Vec<_> = report["problems"]
        .as_array()
        .unwrap()
        .iter()
        .map(|one| &one["fix"])
        .collect();
    let lines: Vec<_> = fixes
        .iter()
        .map(|fix| fix["line"].as_u64().unwrap())
        .collect();
    assert_eq!(lines, [3, 3, 3, 3, 8, 9, 10, 11, 13, 17]);
    let mut fixed: Vec<Vec<char>> = text.lines().map(|line| line.chars().collect()).collect();
    for fix in fixes.iter().rev() {
        let [line, column] = ["line", "column"].map(|key| fix[key].as_u64().unwrap() as usize - 1);
        let old = column..column + fix["old"].as_str().unwrap().len();
        fixed[line].splice(old, fix["new"].as_str().unwrap().chars());
    }
    let fixed: String = fixed
        .iter()
        .map(|line| String::from_iter(line) + "\n")
        .collect();
    let ran = ppda(folder(&[("m.yaml", &fixed)]), "check m.yaml");
    assert_eq!(ran.status, 0, "{fixed}{}", ran.err);
}

#[test]
fn a_machine_that_is_deterministic_in_fact_needs_no_kind() {
    let text = "endmarkers: right\ninput: [a, b]\nstart: r\naccept: yes\nreject: no\notherwise: reject\nrules:
  - {from: r, read: a, to: r, push: A}
  - {from: r, read: b, to: r, push: B}
  - {from: r, read: $, top: A, to: yes}";
    let here = folder(&[("m.yaml", text)]);
    for (command, file) in [
        ("transform guess-end m.yaml", "out.yaml"),
        ("export m.yaml --to jff", "out.jff"),
    ] {
        assert_eq!(ppda(&here, &format!("{command} -o {file}")).status, 0);
        let results = ppda(&here, &format!("run {file} ba ab --json")).json();
        assert_eq!(
            [&results[0]["verdict"], &results[1]["verdict"]],
            ["accept", "reject"]
        );
    }
}

#[test]
fn only_says_how_many_words_have_no_settled_verdict() {
    for options in ["--only accept", "--only reject --csv"] {
        let ran = ppda(
            root(),
            &format!("run tests/cases/faults/half.yaml '' {options}"),
        );
        assert!(
            ran.err
                .contains("leaves out 1 word whose verdict is unsettled"),
            "{}",
            ran.err
        );
    }
}

#[test]
fn a_written_file_has_no_warning_that_its_source_lacked() {
    let codes = |file: &str| {
        let report = ppda(root(), &format!("check {file} --json")).json();
        let problems = report["problems"].as_array().unwrap().iter();
        Vec::from_iter(problems.map(|problem| problem["code"].to_string()))
    };
    let here = folder(&[]);
    let written = here.path().join("out.yaml").display().to_string();
    for (source, steps) in [
        ("tests/released/06de9a7/palindromes.jff", ""),
        ("tests/cases/course/empty-stack.yaml", ""),
        ("tests/cases/course/sums.cfg", ""),
        ("tests/cases/course/sums.cfg", "--steps 1.3"),
        ("binary-fraction", ""),
        ("coin-per-cell", "--steps 4.4"),
    ] {
        assert_eq!(
            ppda(
                root(),
                &format!("export {source} --to yaml {steps} -o {written}")
            )
            .status,
            0
        );
        let known = codes(source);
        assert!(
            codes(&written).iter().all(|code| known.contains(code)),
            "{source} {steps}"
        );
    }
}

#[test]
fn the_report_on_a_correct_machine_has_nothing_that_reads_as_a_failure() {
    let report = ppda(root(), "check tests/cases/course/sums.cfg").out;
    assert!(
        report.contains("read with start symbol `E`; no weights; 5 terminals"),
        "{report}"
    );
    assert!(
        !report.contains(" no  ") && report.ends_with("ok: 0 leaks, 0 warnings\n"),
        "{report}"
    );
}

#[test]
fn an_ambiguous_word_shows_both_of_its_derivations() {
    let told = ppda(
        folder(&[("g.cfg", "E -> E+E | n")]),
        "run g.cfg n+n+n --explain",
    )
    .out;
    for phrase in [
        "has 2 leftmost derivations",
        "E ⇒ E+E ⇒ E+E+E ⇒ n+E+E",
        "E ⇒ E+E ⇒ n+E ⇒ n+E+E",
    ] {
        assert!(told.contains(phrase), "{told}");
    }
}
