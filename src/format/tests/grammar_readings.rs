//! Tests that a grammar is read as its author meant it, or is refused with both readings.

use super::grammars::understood;
use super::problems;
use super::two_readings::{case, decides, refuses};

#[test]
fn the_last_production_may_end_differently() {
    for text in [
        &case("commas-then-dot.cfg"),
        &case("last-semicolon-missing.bnf"),
        "S -> aSb,\nS -> c",
        "S -> a S b ,\nS -> c ;",
        "S -> aSb;\nS -> c.",
        "S -> aSb;\nS -> c",
        "S -> aSb | c.",
        "S -> a T ;\nT -> S b | U b ;\nU -> c",
        "s : a t ;\nt : s b | c b",
        "S -> 'a' T;\nT -> U 'b'\nU -> S | 'c';",
    ] {
        decides(text, &["acb", "aacbb"], &["ac", ""]);
    }
}

#[test]
fn a_bar_before_the_first_alternative_is_read_by_what_the_file_shows() {
    decides(&case("leading-bar.cfg"), &["x", "x,x"], &["", "x,"]);
    for (text, expected) in [
        ("S ->\n  | aT\nT ->\n  | b\n  | S", "S: a T; T: b; T: S"),
        ("S -> | aSb | ε", "S: a S b; S:"),
        ("S ->\n | aS [0.5]\n | b [0.5]", "S: a S; S: b"),
        ("S -> | aSb", "S:; S: a S b"),
        ("list:\n | list ITEM\n ;", "list:; list: list ITEM"),
        ("opt: /* empty */ | ITEM ;", "opt:; opt: ITEM"),
    ] {
        assert_eq!(understood(text), expected, "{text}");
    }
}

#[test]
fn a_heading_is_blamed_and_the_productions_are_not() {
    for text in [
        case("header-lines.cfg"),
        case("header-lines.cfg")
            .replace(" =", ":")
            .replace("Start", "Initial"),
        "V = {S}\nT = {a, b}\nP:\n  S -> aSb | ε".to_owned(),
    ] {
        let lines = Vec::from_iter(problems(&text).into_iter().map(|(_, lines, _)| lines[0]));
        assert_eq!(lines, [1, 2, 3], "{text}");
    }
}

#[test]
fn two_readings_are_refused_and_both_are_named() {
    let weight = "may be a weight, or terminals";
    let lambda = "may be the empty word, or";
    let notation = "may be part of the notation, or";
    let ending = "may be the end of the production, or a terminal";
    let joined = "may be one terminal, or several";
    let bar = "may be a bar, or a terminal";
    let comment = "may be the start of a comment, or a terminal";
    for (text, line, told) in [
        (&*case("round-weights-optional.cfg"), 1, weight),
        ("S -> a S 0.4 | b", 1, weight),
        ("S -> a S 3 | b 1", 1, weight),
        (
            "S -> NP VP 80\nS -> NP 20\nNP -> dogs\nVP -> bark",
            1,
            weight,
        ),
        ("S -> a S (3)\nS -> b (1)\nS -> c", 1, weight),
        ("S -> a S b\nS -> c .", 2, ending),
        ("S -> a^2 S b | ε", 1, "may be a power"),
        ("S -> a^nb^n", 1, "may be a power"),
        ("S -> aSb | {}", 1, lambda),
        ("S -> aSb | ab (base case)", 1, "may be a word"),
        ("S -> aSb | empty string", 1, "may be a word"),
        ("S -> aSb | (empty)", 1, "may be a word"),
        ("S -> aS [p=0.4] | b [p=0.6]", 1, weight),
        ("S -> aS {40%} | b", 1, weight),
        ("S -> aT [0.4] | b [0.6]\nT -> c (1.0)", 2, weight),
        (&case("token-LAMBDA.bnf"), 1, lambda),
        ("word ::= LAMBDA | ID", 1, lambda),
        ("term ::= ID lambda | ID", 1, lambda),
        ("E -> λx.E | (EE) | x", 1, lambda),
        ("S -> aSb + ε", 1, lambda),
        ("S -> aSb | c | e", 1, lambda),
        ("S -> aSb | T\nT -> _", 2, lambda),
        ("S -> aT | e\nT -> Sb", 1, lambda),
        ("S -> a | empty", 1, lambda),
        ("<s> ::= a <s> | <empty>", 1, lambda),
        (&case("triple-bar.cfg"), 1, notation),
        ("S ~> a S 0.5\nS ~> b 0.5", 1, notation),
        ("S = a S 0.5 S\nS = b", 1, weight),
        ("0.5 S a S | b\n0.5 S c", 1, notation),
        ("S -> x;S | x;", 1, ending),
        ("S -> id = E ;\nE -> id", 1, ending),
        ("S -> aT\nT -> b.", 2, ending),
        ("S -> aT;\nT -> bU\nU -> c;", 1, ending),
        ("S -> S S | aa | bb", 1, joined),
        ("S -> a S b | ab", 1, joined),
        ("S -> a S b | cd", 1, joined),
        ("Sum -> Sum num | num+other", 1, joined),
        ("S -> aSb / ε", 1, bar),
        ("S -> aSb/ab", 1, bar),
        ("S -> aSb, ab", 1, bar),
        ("S -> aSb or ab", 1, bar),
        ("S -> aSb ¦ ab", 1, bar),
        ("S -> DS | D\nD -> 0, 1, 2", 2, bar),
        ("S -> a # b", 1, comment),
        ("S -> aS #Sa | b", 1, comment),
        ("E -> E // T | T\nT -> x", 1, comment),
        ("% sums\nE -> E % x | x", 2, comment),
        ("S -> aSb || ab", 1, "two bars"),
        ("S -> A || B\nA -> a\nB -> b", 1, "two bars"),
        ("S -> a |\n  | b", 1, "two bars"),
        ("S -> | a | b", 1, "first bar"),
        ("S ->\n  | aSb\n  | ab", 1, "first bar"),
        ("S -> aSb\n  c", 2, "a new alternative"),
        ("S -> (ab)*", 1, "may be EBNF"),
        ("D -> 0 | 1 | ... | 9", 1, "more alternatives"),
        ("Sum -> Sum PLUS NUM | NUM", 1, "has no production"),
        ("E -> E '+' 'x' | id", 1, "has no production"),
        ("A -> a\nS -> AA", 2, "the start symbol may be `A`"),
        (
            "digit -> 0 | 1\nnumber -> digit | number digit",
            2,
            "or `number`",
        ),
        ("Terminals = a b\nS = a S b | c", 1, "a heading"),
    ] {
        refuses(text, line, told);
    }
    for name in r"e E # ^ & $ - ∈ ∅ € empty EMPTY null lamda $\epsilon$".split(' ') {
        for separator in ["", " "] {
            refuses(
                &format!("S -> x{separator}S{separator}y | {name}"),
                1,
                lambda,
            );
        }
    }
}

#[test]
fn what_the_file_shows_is_not_in_doubt() {
    for (text, expected) in [
        ("E -> E || E | x && x", "E: E || E; E: x && x"),
        ("S -> a S | 'e'", "S: a S; S: e"),
        ("S -> eS | e", "S: e S; S: e"),
        ("S -> aSb | e | ε", "S: a S b; S: e; S:"),
        ("V -> a | e | i", "V: a; V: e; V: i"),
        ("A -> 0A1 | B\nB -> #", "A: 0 A 1; A: B; B: #"),
        ("S -> aSb | '#'", "S: a S b; S: #"),
        ("E -> 'λ'x.E | x", "E: λ x . E; E: x"),
        ("E -> E / x | x", "E: E / x; E: x"),
        ("E -> E ^ 2 | E ^ 3 | x", "E: E ^ 2; E: E ^ 3; E: x"),
        ("S -> 0 S 2 | 0 2", "S: 0 S 2; S: 0 2"),
        ("N -> 0.5 | x", "N: 0 . 5; N: x"),
        (
            "E -> add E E | sub E E | 10",
            "E: add E E; E: sub E E; E: 10",
        ),
        ("S -> a\n     b\n   | c", "S: a b; S: c"),
        ("S -> 'a' # b", "S: a"),
        (r#"S -> "\\""#, r"S: \"),
    ] {
        assert_eq!(understood(text), expected, "{text}");
    }
}
