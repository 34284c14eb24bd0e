//! Tests the many notations in which grammars are written.

use std::sync::Arc;

use proptest::prelude::any;

use super::grammars::{productions, understood};
use crate::analysis::evaluate::Verdict;
use crate::format::{self, ReadOptions, Source};
use crate::limits::Budget;
use crate::machine::Prob;
use crate::testing::{fraction, load, on, seeded, try_load};

#[test]
fn a_mark_is_punctuation_only_if_every_production_uses_it_so() {
    for (text, expected) in [
        (
            "<s> ::= 'x' <s> | <t> ;\n<t> ::= 'z' ;",
            "<s>: x <s>; <s>: <t>; <t>: z",
        ),
        ("S -> aT.\nT -> b | ε.", "S: a T; T: b; T:"),
        ("S -> aT,\nT -> b,", "S: a T; T: b"),
        (
            "S -> id = E ; | { S }\nE -> id",
            "S: id = E ;; S: { S }; E: id",
        ),
        (
            "P -> S P | S\nS -> a T ;\nT -> b",
            "P: S P; P: S; S: a T ;; T: b",
        ),
        ("s = \"a\", s | \"b\";", "s: a s; s: b"),
        (
            "list\n  : list ITEM\n  | /* empty */\n  ;\n",
            "list: list ITEM; list:",
        ),
        (
            "s --> np, [runs].\nnp --> [the, dog].",
            "s: np runs; np: the dog",
        ),
        ("<s> := a <s> | b", "<s>: a <s>; <s>: b"),
        ("Fn -> id => Fn | id", "Fn: id => Fn; Fn: id"),
        ("1. S -> aS\n2. S -> b", "S: a S; S: b"),
    ] {
        assert_eq!(understood(text), expected, "{text}");
    }
}

#[test]
fn comments_and_wrapped_lines() {
    for text in [
        "S -> x S | y /* one */",
        "/* two\n -> lines */\nS -> x S (* more *) | y",
        "; brackets\n;\nS ::= \"x\" S | \"y\" ; the end",
        "% a list\n% start of the rules\nS -> x S | y",
        "-- a list\nS -> x S | y",
        "S ::= \"x\" S |\n        \"y\"",
        "S ::=\n    x S\n  | y",
        "S\nS -> x S | y",
    ] {
        assert_eq!(understood(text), "S: x S; S: y", "{text}");
    }
}

#[test]
fn a_line_may_name_the_start_symbol() {
    for line in [
        "S",
        "S ; 1.0",
        "% start S",
        "%start S",
        "Grammar with 2 productions (start state = S)",
    ] {
        let loaded = load(&format!("{line}\n    T -> 'x' [1.0]\n    S -> T T [1.0]"));
        assert_eq!(on(&loaded.machine, "xx").accept, Prob::ONE, "{line}");
    }
}

#[test]
fn a_left_side_is_one_name_wherever_it_stands() {
    for name in [
        "NP^<S>",
        "PRP$",
        "S|<A-A>",
        "NP|<,--RRB->",
        "-LRB-",
        "''",
        "``",
        ",",
        ".",
        "$",
        "ADVP|PRT",
        "<a, b'>",
        "⟨a b⟩",
    ] {
        let text = format!("Top -> {name} 'x' {name} | 'z'\n{name} -> 'y'");
        assert_eq!(
            understood(&text),
            format!("Top: {name} x {name}; Top: z; {name}: y")
        );
    }
    assert_eq!(
        understood("QP -> # CD\n# -> '#'\nCD -> '1'"),
        "QP: # CD; #: '#'; CD: 1"
    );
}

#[test]
fn between_spaces_a_symbol_is_whole_unless_its_parts_are_symbols() {
    for (right, expected) in [
        ("Top == Top", "Top == Top"),
        ("id := num", "id := num"),
        ("Top<=Top", "Top <= Top"),
        ("the-dog runs", "the-dog runs"),
        ("don't run", "don't run"),
        ("3.14 id", "3.14 id"),
        ("print(id); Top", "print ( id ) ; Top"),
        ("a+b Top", "a + b Top"),
        ("() Top", "( ) Top"),
    ] {
        assert_eq!(
            understood(&format!("Top -> {right} | end")),
            format!("Top: {expected}; Top: end")
        );
    }
    assert_eq!(understood("<l> ::= A | B"), "<l>: A; <l>: B");
    assert_eq!(understood("S -> if S fi | 'end'"), "S: if S fi; S: end");
}

#[test]
fn quotes_as_they_are_typed() {
    for (right, expected) in [
        ("‘(‘ S ‘)’", "( S )"),
        ("”a” S „b“", "a S b"),
        ("'a’ S 'b’", "a S b"),
        (r#""\\" "\"""#, r#"\ ""#),
        (r"'\'' S", "' S"),
        (r"'\' S '\'", r"\ S \"),
        (r#"""" S"#, r#"" S"#),
    ] {
        assert_eq!(
            understood(&format!("S ::= {right} | 'x'")),
            format!("S: {expected}; S: x")
        );
    }
}

#[test]
fn ebnf_and_ranges_have_their_languages() {
    for (text, members, strangers) in [
        (
            "<l> ::= <i> ( \",\" <i> )*\n<i> ::= \"x\"",
            &["x", "x,x,x"][..],
            &["", "x,"][..],
        ),
        ("s = \"a\"+ \"b\"? ;", &["a", "aab"], &["b", "abb"]),
        (
            "s = [\"-\"], (\"0\" | \"1\"), {\"0\"} ;",
            &["1", "-100"],
            &["-", "11"],
        ),
        ("<v> ::= [a-c]", &["a", "b", "c"], &["", "ab"]),
        ("<v> ::= [a-b_] [0-1]*", &["_", "b010"], &["0", "ab"]),
    ] {
        let loaded = load(text);
        assert!(loaded.problems.is_empty(), "{text}: {:?}", loaded.problems);
        for (words, verdict) in [(members, Verdict::Accept), (strangers, Verdict::Reject)] {
            for word in words {
                assert_eq!(
                    on(&loaded.machine, word).verdict,
                    verdict,
                    "{text} on {word}"
                );
            }
        }
    }
    assert_eq!(
        understood("E -> E + E | ( E ) | 'id'"),
        "E: E + E; E: ( E ); E: id"
    );
    assert_eq!(understood("R -> R* | [R] | 'a'"), "R: R *; R: [ R ]; R: a");
}

#[test]
fn a_warning_says_what_does_not_change_the_verdicts() {
    for (text, told, expected) in [
        ("1 S -> aS\n2 S -> b", "serial numbers", "S: a S; S: b"),
        (
            "S -> Name runs\nName -> Ann",
            "read as terminals",
            "S: Name runs; Name: Ann",
        ),
    ] {
        let loaded = load(text);
        assert_eq!(productions(&loaded), expected, "{text}");
        let [only] = &loaded.problems[..] else {
            panic!("{text}: {:?}", loaded.problems);
        };
        assert!(only.message.contains(told), "{text}: {}", only.message);
    }
}

#[test]
fn a_sum_just_above_one_is_scaled_with_one_warning() {
    let loaded = load("S -> T [0.505] | 'y' [0.5]\nT -> 'x' [1.0000001]");
    assert_eq!(on(&loaded.machine, "x").accept, fraction("101/201"));
    assert_eq!(loaded.problems.len(), 1);
    assert!(try_load("S -> 'x' [0.51] | 'y' [0.5]").is_err());
}

#[test]
fn the_summary_says_how_the_file_was_read() {
    let summary = |text| load(text).authored.grammar_summary().unwrap().to_owned();
    assert_eq!(
        summary("3\tS\tx S y\n1\tS\tz"),
        "start symbol `S`; counts beside the left side; 3 terminals: `x`, `y`, `z`"
    );
    assert_eq!(
        summary("T -> 'a' ;"),
        "start symbol `T`; no weights; `;` ends a production; 1 terminal: `a`"
    );
}

#[test]
fn a_file_that_is_not_yaml_gets_no_error_about_yaml() {
    for (name, text, told) in [
        (
            "a.json",
            r#"{"projectType":"PDA","initialState":0,"states":[],"transitions":[]}"#,
            "Automatarium",
        ),
        (
            "a.json",
            "{\n\"name\": \"x\",\n\"delta\": []\n}",
            "another program's format",
        ),
        ("a.txt", "q0 q1\nq0 a Z q1 AZ", "is not a machine in YAML"),
        (
            "a.dot",
            "digraph {\n  rankdir=LR\n  a -> b\n}",
            "is not a machine in YAML",
        ),
        ("a.txt", "My grammar\nS -> aS\nS -> b", "it has no arrow"),
        ("a.gr", "-0.5 S a\n-0.9 S b", "is negative"),
    ] {
        let source = Arc::new(Source::new(name, text));
        let rejection =
            format::load(&source, ReadOptions::default(), &Budget::default()).unwrap_err();
        assert!(rejection.problems[0].message.contains(told), "{rejection}");
    }
}

const NONTERMINALS: usize = 3;
/// The counts of each nonterminal's productions sum to this.
const TOTAL: u32 = 20;

/// A production with the weight `count / TOTAL`. Symbols below `NONTERMINALS` are nonterminals, and
/// the next two numbers are the terminals `a` and `b`.
struct Production {
    left: usize,
    right: Vec<usize>,
    count: u32,
}

/// Returns a random grammar in which each right side has a terminal, so that a word has finitely
/// many derivations.
fn random_grammar(rng: &mut fastrand::Rng) -> Vec<Production> {
    let mut productions = Vec::new();
    for left in 0..NONTERMINALS {
        let first = rng.u32(1..10);
        let second = rng.u32(1..10);
        for (length, count) in [first, second, TOTAL - first - second]
            .into_iter()
            .enumerate()
        {
            let mut right: Vec<usize> =
                (0..length).map(|_| rng.usize(..NONTERMINALS + 2)).collect();
            right.insert(rng.usize(..=length), NONTERMINALS + rng.usize(..2));
            productions.push(Production { left, right, count });
        }
    }
    productions
}

/// Returns the inside probability: the probability that `symbols` derive `word`. It tries every
/// split of the word.
fn inside(grammar: &[Production], symbols: &[usize], word: &[usize]) -> Prob {
    let mut sum = Prob::ZERO;
    match symbols {
        _ if symbols.len() > word.len() => {}
        [] => sum = Prob::new(word.is_empty().into(), 1),
        [terminal] if *terminal >= NONTERMINALS => sum = Prob::new((word == symbols).into(), 1),
        [nonterminal] => {
            for production in grammar.iter().filter(|one| one.left == *nonterminal) {
                sum += &(&Prob::new(production.count, TOTAL)
                    * &inside(grammar, &production.right, word));
            }
        }
        [first, rest @ ..] => {
            for split in 1..=word.len() - rest.len() {
                sum += &(&inside(grammar, &[*first], &word[..split])
                    * &inside(grammar, rest, &word[split..]));
            }
        }
    }
    sum
}

/// Ways to spell the five symbols, each with the separator to put between symbols.
const SPELLINGS: [([&str; 5], &str); 7] = [
    (["S", "A", "B", "a", "b"], ""),
    (["S", "A", "B", "a", "b"], " "),
    (["Top", "Noun", "Verb", "a", "b"], " "),
    (["top", "noun", "verb", "'a'", "\"b\""], " "),
    (["<s>", "<a list>", "<b>", "\"a\"", "\"b\""], " "),
    (["S", "NP^<S>", "S|<A-A>", "'a'", "'b'"], " "),
    (["S", "PRP$", "-LRB-", "‘a’", "“b”"], " "),
];
/// Templates for a right side with its weight. R stands for the right side, P for the weight as a
/// decimal, and F for the weight as a fraction.
const WEIGHTS: [&str; 12] = [
    "R [P]", "R [F]", "R (P)", "R {P}", "R <F>", "R P", "R\tF", "R ; P", "R : P", "R # P",
    "R // P", "[P] R",
];
/// Templates for a whole production with the weight before the right side. In addition to the
/// letters of `WEIGHTS`, L stands for the left side, A for the arrow, and N for the weight as a
/// count.
const WEIGHTS_ON_THE_LEFT: [&str; 5] = ["P L A R", "P: L A R", "L [F] A R", "N L A R", "N\tL\tR"];

fn write(grammar: &[Production], template: &str, rng: &mut fastrand::Rng) -> String {
    let has_columns = template == "N\tL\tR";
    let (names, separator) = SPELLINGS[if has_columns {
        1 + rng.usize(..2)
    } else {
        rng.usize(..SPELLINGS.len())
    }];
    let arrow = ["->", "→", "::=", "-->", "=>"][rng.usize(..5)];
    let fill = |production: &Production| -> String {
        let right: Vec<&str> = production
            .right
            .iter()
            .map(|&symbol| names[symbol])
            .collect();
        let part = |c: char| match c {
            'L' => names[production.left].to_owned(),
            'A' => arrow.to_owned(),
            'R' => right.join(separator),
            'P' => format!("0.{:02}", production.count * 100 / TOTAL),
            'F' => format!("{}/{TOTAL}", production.count),
            'N' => production.count.to_string(),
            other => other.to_string(),
        };
        template.chars().map(part).collect()
    };
    let mut text =
        ["", "# one\n", "// two\n", "/* three\n*/\n", "% four\n"][rng.usize(..5)].to_owned();
    if template.contains('L') {
        return text
            + &grammar
                .iter()
                .map(|one| fill(one) + "\n")
                .collect::<String>();
    }
    let end = if template.contains(['#', '/']) {
        ""
    } else {
        ["", " ;", " ."][rng.usize(..3)]
    };
    let end = if template.contains(';') { "" } else { end };
    let layout = rng.usize(..4);
    for group in grammar.chunk_by(|one, next| one.left == next.left) {
        let head = format!("{} {arrow} ", names[group[0].left]);
        let between = [" | ", "\n  | ", " |\n  ", &format!("{end}\n{head}")][layout].to_owned();
        text += &format!(
            "{head}{}{end}\n",
            group.iter().map(fill).collect::<Vec<_>>().join(&between)
        );
    }
    text
}

#[test]
fn a_random_grammar_has_the_same_probabilities_in_every_notation() {
    seeded(40, any::<u64>(), |seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let grammar = random_grammar(&mut rng);
        let uses = |terminal| grammar.iter().any(|one| one.right.contains(&terminal));
        let letters: Vec<usize> = (NONTERMINALS..NONTERMINALS + 2)
            .filter(|&one| uses(one))
            .collect();
        let words: Vec<Vec<usize>> = (1..=8)
            .map(|index| {
                (0..=index / 3)
                    .map(|_| letters[rng.usize(..letters.len())])
                    .collect()
            })
            .collect();
        for template in WEIGHTS.iter().chain(&WEIGHTS_ON_THE_LEFT) {
            let text = write(&grammar, template, &mut rng);
            let loaded = load(&text);
            for word in &words {
                let typed: String = word
                    .iter()
                    .map(|&letter| ["a", "b"][letter - NONTERMINALS])
                    .collect();
                assert_eq!(
                    on(&loaded.machine, &typed).accept,
                    inside(&grammar, &[0], word),
                    "{typed} by\n{text}"
                );
            }
        }
    });
}
