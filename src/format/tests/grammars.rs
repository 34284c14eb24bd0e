//! Tests the notations, languages and probabilities of grammars in text files.

use std::collections::BTreeSet;
use std::sync::Arc;

use proptest::prelude::any;

use crate::analysis::evaluate::Verdict;
use crate::format::{self, Loaded, ReadOptions, Source};
use crate::limits::{Budget, RULES};
use crate::machine::word;
use crate::testing::{chain, fraction, load, on, on_letters, seeded, try_load};

/// Asserts that the grammar loads without problems, and returns its productions as they were
/// parsed, with spaces between the symbols.
pub fn understood(text: &str) -> String {
    let loaded = load(text);
    assert!(loaded.problems.is_empty(), "{text}: {:?}", loaded.problems);
    productions(&loaded)
}

pub fn productions(loaded: &Loaded) -> String {
    let machine = &loaded.machine;
    let mut productions = Vec::new();
    for (id, rule) in machine.all_rules() {
        if loaded.authored.is_production(id) {
            let mut names = vec![format!("{}:", machine.symbol_name(rule.top))];
            for &symbol in &rule.write {
                names.push(machine.symbol_name(symbol).to_string());
            }
            productions.push(names.join(" "));
        }
    }
    productions.join("; ")
}

#[test]
fn one_grammar_in_many_notations() {
    for text in [
        "S -> aSb | ε",
        "S→aSb|λ",
        "S --> a S b | epsilon",
        "S −→ 'a'S'b' ∣ 𝜀",
        "S -> aSb | \\varepsilon",
        "S ::= aSb |",
        "S\t->\taSb\t|\teps\t# equal counts",
        "\u{feff}# a^n b^n\r\n\r\nS -> aSb // more\r\n  | ε\r\n",
        "S -> aSb\n#\n# or | else\n  | ε",
        "S -> aSb\nS -> ",
        "S -> 'a' S \"b\" | ''",
        "S -> 'a'S'b' \\\n | ",
        "S → ‘a’ S “b” | Λ",
        "%start S\nS -> 'a' S 'b' [0.4] | [0.6]",
        "S -> aSb[2/5] | ε [60%]",
    ] {
        assert_eq!(understood(text), "S: a S b; S:", "{text}");
    }
}

#[test]
fn names_and_signs_are_told_apart() {
    for (text, expected) in [
        (
            "E -> E + T | T\nT -> (E) | id",
            "E: E + T; E: T; T: ( E ); T: id",
        ),
        ("E -> aE'\nE' -> +aE' | ε", "E: a E'; E': + a E'; E':"),
        ("S -> S1S2\nS1 -> 0\nS2 -> 1", "S: S1 S2; S1: 0; S2: 1"),
        ("S -> 0S1 | 2 | #", "S: 0 S 1; S: 2; S: #"),
        ("S -> # | a#S", "S: #; S: a # S"),
        ("S -> [S] | [] | SS", "S: [ S ]; S: [ ]; S: S S"),
        ("S -> ab", "S: a b"),
        (
            "Sum -> Sum+Term | Term\nTerm -> x",
            "Sum: Sum + Term; Sum: Term; Term: x",
        ),
        (
            "<a list> ::= x<a list> | y",
            "<a list>: x <a list>; <a list>: y",
        ),
        (
            "NP -> N P\nN -> 'dog'\nP -> \"'s\"",
            "NP: N P; N: dog; P: 's",
        ),
        ("s -> 's' NP-SBJ\nNP-SBJ -> '|'", "s: 's' NP-SBJ; NP-SBJ: |"),
        ("%start B\nA -> a\nB -> AA", "A: a; B: A A"),
        ("S -> e\u{301}S | é", "S: é S; S: é"),
    ] {
        assert_eq!(understood(text), expected, "{text}");
    }
}

#[test]
fn a_grammar_that_is_not_context_free_is_refused_at_its_line() {
    for text in [
        "S -> aSBC | aBC\nCB -> BC\naB -> ab",
        "S -> a B\nB C -> b",
        "S -> aB\naB -> ab",
        "S -> aSb\na -> b",
        "S -> AB\nAB -> BA\nA -> a\nB -> b",
        "S -> a\n -> b",
    ] {
        super::tells(text, "not-context-free", &[2], &[]);
    }
}

#[test]
fn with_weights_a_word_has_the_sum_over_its_derivations() {
    // a^n has Catalan(n − 1) trees, each with n − 1 branchings and n leaves.
    let loaded = load("S -> S S [1/3] | 'a' [2/3]");
    for (word, expected) in [("a", "2/3"), ("aaa", "16/243"), ("aaaa", "80/2187")] {
        let outcome = on(&loaded.machine, word);
        assert_eq!(outcome.accept, fraction(expected));
        assert_eq!(outcome.verdict, Verdict::Accept);
    }
    // The unit cycle is a geometric series: (1/2) / (1 − 1/4).
    let loaded = load("S -> T [1/2] | a [1/2]\nT -> S [1/2] | b [1/2]");
    assert_eq!(on(&loaded.machine, "a").accept, fraction("2/3"));
    // Weights that sum to less than 1 are not rescaled.
    let loaded = load("S -> aS [0.33] | b [0.33]");
    assert_eq!(on(&loaded.machine, "ab").accept, fraction("1089/10000"));
}

/// Returns random productions over the nonterminals S, A, B and the terminals a, b. They may have
/// left recursion, empty right sides and unit cycles.
fn random_productions(seed: u64) -> Vec<(char, String)> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut productions = Vec::new();
    for left in "SAB".chars() {
        for _ in 0..rng.usize(1..4) {
            let symbols = (0..rng.usize(..3)).map(|_| char::from(b"SABab"[rng.usize(..5)]));
            productions.push((left, symbols.collect()));
        }
    }
    productions
}

/// Returns the words up to `length` that S derives, computed as a least fixed point over sets of
/// words.
fn language(productions: &[(char, String)], length: usize) -> BTreeSet<String> {
    let mut known = BTreeSet::from([('a', "a".to_owned()), ('b', "b".to_owned())]);
    loop {
        let before = known.clone();
        for (left, right) in productions {
            let mut words = BTreeSet::from([String::new()]);
            for symbol in right.chars() {
                let mut longer = BTreeSet::new();
                for (_, end) in before.iter().filter(|(own, _)| *own == symbol) {
                    longer.extend(words.iter().map(|start| format!("{start}{end}")));
                }
                longer.retain(|word| word.len() <= length);
                words = longer;
            }
            known.extend(words.into_iter().map(|word| (*left, word)));
        }
        if known == before {
            known.retain(|(own, _)| *own == 'S');
            return known.into_iter().map(|(_, word)| word).collect();
        }
    }
}

#[test]
fn a_random_grammar_keeps_its_language_before_and_after_the_endmarkers_go() {
    const LENGTH: usize = 3;
    seeded(40, any::<u64>(), |seed| {
        let productions = random_productions(seed);
        let lines = productions
            .iter()
            .map(|(left, right)| format!("{left} -> {right}\n"));
        let text: String = lines.collect();
        let expected = language(&productions, LENGTH);
        let built = chain(&text, "1.3,direct");
        let last = built.last().machine();
        assert!(built.obstacle.is_none(), "{text}");
        for machine in [&*built.loaded.machine, last] {
            let words = word::all(machine.input.len()).take_while(|word| word.len() <= LENGTH);
            let mut accepted = BTreeSet::new();
            for word in words {
                match on_letters(machine, &word).verdict {
                    Verdict::Accept => {
                        let names = word
                            .iter()
                            .map(|letter| machine.input[letter.index()].raw());
                        accepted.insert(names.collect::<String>());
                    }
                    verdict => assert_eq!(verdict, Verdict::Reject, "{text}"),
                }
            }
            assert_eq!(accepted, expected, "{text}");
        }
    });
}

#[test]
fn a_grammar_stops_at_the_stated_limits() {
    for text in [
        format!("S -> a{}", "|a".repeat(RULES)),
        format!("S -> {}", "a".repeat(16 * RULES + 1)),
        format!("S -> a [0.{}]", "1".repeat(10_000)),
    ] {
        let rejection = try_load(&text).unwrap_err();
        assert!(rejection.is_limit());
        assert!(rejection.problems[0].span().is_some());
    }
}

#[test]
fn a_machine_named_like_a_grammar_opens_as_a_machine() {
    for text in [format::gallery::STARTER, super::JFF] {
        let source = Arc::new(Source::new("machine.cfg", text));
        let loaded = format::load(&source, ReadOptions::default(), &Budget::default()).unwrap();
        assert!(!loaded.authored.is_grammar());
    }
}

#[test]
fn decomposed_accents_do_not_change_the_notation() {
    for text in ["É -> ab | Éc", "E\u{301} -> ab | E\u{301}c"] {
        assert_eq!(understood(text), "É: a b; É: É c", "{text}");
    }
}

#[test]
fn the_start_directive_takes_a_comment_and_is_no_part_of_a_production() {
    assert_eq!(understood("%start S // the top\nS -> a"), "S: a");
    assert_eq!(
        understood("S -> a\n%start S\nS -> b\n| c"),
        "S: a; S: b; S: c"
    );
    assert!(try_load("S -> a\n%start S\n| b").is_err());
}
