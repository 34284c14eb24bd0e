//! Tests files that could be silently misread, either by `ppda` or by another program that reads
//! what `ppda` writes.

use super::{problems, tells};
use crate::analysis::alphabet::align;
use crate::analysis::evaluate::Verdict;
use crate::format::yaml::spelling;
use crate::format::{AcceptBy, write};
use crate::limits::Budget;
use crate::machine::name::LAMBDA;
use crate::machine::{Name, word};
use crate::testing::{load, on};
use crate::{Machine, Step};

const REPLACE_LAMBDA: &str = include_str!("../../../tests/cases/faults/replace-lambda.yaml");
const START_TYPO: &str = include_str!("../../../tests/cases/faults/start-typo.yaml");
const PLAIN: &str = include_str!("../../../tests/cases/faults/plain.jff");
const OVERLAP: &str = include_str!("../../../tests/cases/faults/overlap.jff");
const UNQUOTED: &str = include_str!("../../../tests/cases/faults/unquoted.yaml");

fn names(letters: &[&str]) -> Vec<Name> {
    letters.iter().map(|&letter| letter.into()).collect()
}

#[test]
fn every_spelling_of_lambda_serves_every_key() {
    let template = "input: [a]\nstart: s\nendmarkers: none\naccept: t\notherwise: reject\nrules:
  - {from: s, read: @, top: @, to: t, push: [A, @]}
  - {from: t, read: a, top: A, to: t, replace: @}
  - {from: t, read: [@], top: [B, @], to: u, push: @, p: 0}
tests: [{input: @, accept: 1}]";
    let spelled_out = "input: [a]\nstart: s\nendmarkers: none\naccept: t\notherwise: reject\nrules:
  - {from: s, read: '', to: t, push: A}
  - {from: t, read: a, top: A, to: t, pop: true}
  - {from: t, read: '', top: B, to: u, p: 0}";
    for spelling in LAMBDA.iter().copied().chain(["Lambda", "EPS", "Λ"]) {
        let loaded = load(&template.replace('@', &format!("'{spelling}'")));
        assert_eq!(
            loaded.machine.parts(),
            load(spelled_out).machine.parts(),
            "{spelling}"
        );
        assert!(loaded.tests[0].word.is_empty(), "{spelling}");
    }
    assert_eq!(
        on(&load(REPLACE_LAMBDA).machine, "ab").verdict,
        Verdict::Accept
    );
}

#[test]
fn a_declared_name_stays_a_symbol() {
    let listed = format!("stack: [A, lambda]\n{REPLACE_LAMBDA}");
    assert_eq!(on(&load(&listed).machine, "ab").verdict, Verdict::Reject);
    let as_input = REPLACE_LAMBDA.replace("[a, b]", "[a, b, lambda]");
    assert_eq!(on(&load(&as_input).machine, "a b").verdict, Verdict::Reject);
    let as_bottom = format!("bottom: Λ\n{}", REPLACE_LAMBDA.replace("Z0", "Λ"));
    assert_eq!(
        on(&load(&as_bottom).machine, "aab").verdict,
        Verdict::Reject
    );
    assert_eq!(
        word::parse(&names(&["e", "p", "s"]), "eps").unwrap().len(),
        3
    );
}

#[test]
fn a_lambda_typed_in_jflap_stays_a_symbol_with_a_warning() {
    for spelling in LAMBDA.iter().filter(|spelling| !spelling.is_empty()) {
        let text = PLAIN.replace("<pop></pop>", &format!("<pop>{spelling}</pop>"));
        let loaded = load(&text);
        assert_eq!(loaded.problems[0].code.name(), "literal-symbol");
        assert_eq!(on(&loaded.machine, "ab").verdict, Verdict::Reject);
    }
}

#[test]
fn the_first_warning_names_the_likeliest_cause() {
    let sound = START_TYPO.replace("start: S", "start: s");
    let cases = [
        (
            START_TYPO.to_owned(),
            "`S` has no rules and does not accept; did you mean `s`?",
        ),
        (
            START_TYPO.replace("otherwise: reject", ""),
            "did you mean `s`?",
        ),
        (sound.replace("to: y}", "to: Y}"), "did you mean `y`?"),
        (sound.replace("top: Z0", "top: z0"), "did you mean `Z0`?"),
        (
            sound.replace("read: cent", "read: a") + "endmarkers: both",
            "no rule reads it",
        ),
        (sound.replace("accept: y", ""), "no state accepts"),
        (
            include_str!("../../../tests/cases/faults/small-z.jff").to_owned(),
            "starts as `Z`",
        ),
        (
            include_str!("../../../tests/cases/faults/typed-Z0.jff").to_owned(),
            "`Z0` is two symbols",
        ),
        (
            PLAIN
                .replace("<pop></pop>", "<pop>A</pop>")
                .replace("A</pop><push><", "z</pop><push><"),
            "a capital",
        ),
        (
            PLAIN
                .replace("<pop>A", "<pop>Z0")
                .replace("<push>A", "<push>0"),
            "`Z0` is two symbols",
        ),
    ];
    for (text, cause) in cases {
        let warnings = load(&text).warnings();
        assert!(
            warnings[0].contains(cause),
            "{cause} is not first in {warnings:?}"
        );
    }
    assert!(load(&sound).warnings().is_empty());
    assert!(load(PLAIN).warnings().is_empty());
}

#[test]
fn passing_through_an_accepting_state_accepts_nothing() {
    let text = "endmarkers: none\ninput: [a]\nstart: s\naccept: s\notherwise: reject\n\
                rules: [{from: s, read: λ, to: t}]";
    assert_eq!(load(text).problems[0].code.name(), "accepts-nothing");
    assert!(
        load(&text.replace("to: t", "to: t, p: 1/2"))
            .problems
            .is_empty()
    );
}

#[test]
fn other_brackets_group_where_round_ones_are_symbols() {
    let alphabet = names(&["n", "+", "(", ")"]);
    let read = |text: &str| word::parse(&alphabet, text).map(|word| word::spell(&alphabet, &word));
    let told = read("(n+)^3 n").unwrap_err().to_string();
    assert!(
        told.contains("`{…}^3`") && told.contains("`{)}^3`"),
        "{told}"
    );
    assert_eq!(read("(n+{)}^3 n").unwrap(), "(n+)))n");
    assert!(crate::language::pattern::parse(&alphabet, "(n+)^i n").is_err());
    assert!(crate::language::pattern::parse(&alphabet, "( n )^i").is_ok());
    assert_eq!(read("{n+}^3 n").unwrap(), "n+n+n+n");
    assert!(read("{n}").is_err());
    for plain in ["(^3 n )^3", "(n)", "{(n)}^2"] {
        assert!(read(plain).is_ok(), "{plain}");
    }
}

#[test]
fn a_jflap_machine_rejects_foreign_symbols_in_every_form() {
    let given = Machine::from_jflap(PLAIN, AcceptBy::FinalState).unwrap();
    let exported = Machine::from_yaml(&given.to_yaml().unwrap()).unwrap();
    let transformed = given.transform(&[Step::AddEndmarkers]).unwrap();
    let wider =
        Machine::from_yaml(&given.to_yaml().unwrap().replace("[a, b]", "[a, b, x]")).unwrap();
    for machine in [given, exported, transformed] {
        assert_eq!(machine.evaluate("bx").unwrap().verdict, Verdict::Reject);
        assert_eq!(machine.evaluate("ab").unwrap().verdict, Verdict::Accept);
        assert_eq!(machine.first_difference(&wider, 4).unwrap(), None);
    }
}

#[test]
fn a_machine_that_accepts_early_is_not_given_more_letters() {
    let early =
        "input: [a]\nforeign: reject\nstart: s\naccept: f\nrules: [{from: s, read: ¢, to: f}]";
    let wider = early.replace("[a]", "[a, x]");
    assert!(
        align(
            &load(early).machine,
            &load(&wider).machine,
            &Budget::default()
        )
        .is_err()
    );
}

#[test]
fn what_another_reader_would_give_a_type_is_written_in_quotes() {
    let typed = "0110 0o17 0x1F 1_000 1e3 1.5 .5 +1 -1 1:30 2001-01-01 .inf .NaN \
                 ~ = << null Null y N yes No ON off True";
    for text in typed.split(' ') {
        assert_eq!(spelling::scalar(text), format!("\"{text}\""));
        assert_eq!(spelling::entry("name", text), format!("name: \"{text}\"\n"));
    }
    let loaded = load(include_str!(
        "../../../tests/cases/faults/quoted-names.yaml"
    ));
    let written = write::file_text(&loaded, None, &Budget::default()).unwrap();
    for piece in [
        r#"input: ["0", "1"]"#,
        r#"accept: ["yes"]"#,
        r#"to: "yes""#,
        r#"{input: "0110""#,
    ] {
        assert!(written.contains(piece), "{piece} is not in\n{written}");
    }
}

#[test]
fn a_covered_rule_is_the_one_to_remove() {
    tells(
        OVERLAP,
        "equal-rules",
        &[],
        &["the second rule is covered by the first"],
    );
    assert_eq!(problems(OVERLAP)[0].1, [8, 7]);
    let mut lines: Vec<&str> = OVERLAP.lines().collect();
    lines.swap(6, 7);
    let swapped = lines.join("\n");
    tells(
        &swapped,
        "equal-rules",
        &[],
        &["the first rule is covered by the second"],
    );
    assert_eq!(problems(&swapped)[0].1, [7, 8]);
}

#[test]
fn a_sign_without_quotes_is_blamed_where_it_stands() {
    for sign in ["#", "-", "*", "&", "%", "@"] {
        let text = UNQUOTED.replace('#', sign);
        tells(
            &text,
            "syntax",
            &[7],
            &["test:7:24", &format!("write `\"{sign}\"`")],
        );
    }
}

#[test]
fn jflap_8_is_named() {
    let text = include_str!("../../../tests/cases/faults/version-8.jflap");
    tells(text, "jflap-type", &[], &["JFLAP 8's format", "JFLAP 7"]);
}

#[test]
fn a_rule_that_comes_too_early_is_told_of_with_its_top() {
    let text = "input: [a]\nstart: s\naccept: y\notherwise: reject\nrules:
  - {from: s, read: ¢, top: Z0, to: s, push: A}
  - {from: s, read: a, to: s}
  - {from: s, read: $, to: y, top: A}
  - {from: s, read: $, to: y, top: Z0}";
    tells(
        text,
        "unreachable-rule",
        &[9],
        &["`s` has `Z0` on top only before ¢"],
    );
}

#[test]
fn a_top_is_not_blamed_where_no_rule_leads_to_acceptance() {
    let text = "kind: nondeterministic\nendmarkers: none\ninput: [a]\nstart: s\naccept: f\nrules:
  - {from: s, read: a, to: s}
  - {from: s, read: a, top: B, to: s, pop: true}";
    tells(
        text,
        "accepts-nothing",
        &[5],
        &["no input ends in the accepting state `f`"],
    );
}

#[test]
fn equal_rules_of_a_nondeterministic_file_add_up_if_it_gives_probabilities() {
    let twice = |p: &str| {
        let rule = format!("- {{from: s, read: a, to: t{p}}}\n");
        let head = "kind: nondeterministic\nendmarkers: none\ninput: [a]\nstart: s\naccept: t";
        format!("{head}\nrules:\n{rule}{rule}")
    };
    tells(
        &twice(", p: 1/4"),
        "equal-rules",
        &[7, 8],
        &["its probabilities add up"],
    );
    assert!(!problems(&twice(""))[0].2.contains("add up"));
}
