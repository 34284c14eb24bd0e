//! Files that a release wrote or read still open, whole, and mean the same.

use std::path::PathBuf;

use ppda::{Machine, Verdict};

use crate::support::{ppda, root};

fn path(name: &str) -> PathBuf {
    root().join("tests/released").join(name)
}

fn open(name: &str) -> Machine {
    Machine::open(path(name)).unwrap_or_else(|error| panic!("{error}"))
}

/// States, stack symbols and rules, as that release counted them.
#[test]
fn nothing_is_left_out() {
    let files = [
        ("06de9a7/anbn-bare.yaml", 12, 6, 26),
        ("06de9a7/awkward-names.yaml", 5, 4, 33),
        ("06de9a7/coin-per-cell-bare.yaml", 2, 6, 15),
        ("06de9a7/exported.yaml", 5, 3, 15),
        ("06de9a7/from-jflap.yaml", 5, 4, 16),
        ("06de9a7/palindromes.jff", 6, 4, 24),
        ("06de9a7/quoted-names.yaml", 2, 1, 1),
        ("06de9a7/restless-marked.yaml", 5, 2, 16),
        ("06de9a7/slow-drain-reversed.yaml", 17, 7, 79),
        ("06de9a7/starter.yaml", 5, 2, 15),
        ("06de9a7/symbols-named-lambda.yaml", 4, 3, 12),
        ("d772bd1/backslash.cfg", 4, 6, 46),
        ("d772bd1/direct.yaml", 2, 5, 33),
        ("d772bd1/empty-stack.yaml", 5, 3, 18),
        ("d772bd1/finite.jff", 5, 1, 31),
        ("d772bd1/from-empty-stack.yaml", 5, 3, 18),
        ("d772bd1/from-grammar.jff", 6, 5, 18),
        ("d772bd1/from-grammar.yaml", 4, 7, 46),
        ("d772bd1/grammar.jff", 4, 4, 16),
        ("d772bd1/letters.cfg", 4, 4, 16),
        ("d772bd1/nltk.pcfg", 4, 7, 46),
        ("d772bd1/numbers.bnf", 4, 7, 47),
        ("d772bd1/primes.cfg", 4, 8, 47),
        ("d772bd1/short-weights.pcfg", 4, 4, 20),
        ("d772bd1/signs.cfg", 4, 7, 67),
        ("d772bd1/starter.yaml", 5, 2, 15),
        ("d772bd1/statements.cfg", 4, 13, 189),
        ("d772bd1/tamed.yaml", 4, 18, 75),
        ("d772bd1/with-language.yaml", 15, 2, 84),
        ("7c172d1/anbn-bare.yaml", 12, 6, 26),
        ("7c172d1/as-needed.yaml", 2, 8, 21),
        ("7c172d1/delta-lines.yaml", 3, 3, 30),
        ("7c172d1/direct.yaml", 2, 3, 7),
        ("7c172d1/family.yaml", 28, 2, 168),
        ("7c172d1/from-grammar.yaml", 4, 7, 46),
        ("7c172d1/from-jflap.yaml", 6, 4, 24),
        ("7c172d1/guess-end.yaml", 7, 3, 28),
        ("7c172d1/loops.yaml", 6, 3, 18),
        ("7c172d1/marked.yaml", 5, 3, 11),
        ("7c172d1/member.yaml", 10, 2, 54),
        ("7c172d1/middle-letter.yaml", 4, 4, 41),
        ("7c172d1/minimized.yaml", 5, 2, 13),
        ("7c172d1/palindromes.jff", 6, 4, 24),
        ("7c172d1/patterns-exported.yaml", 2, 1, 6),
        ("7c172d1/patterns.yaml", 2, 1, 6),
        ("7c172d1/reversed.yaml", 31, 7, 152),
        ("7c172d1/right-only.yaml", 6, 5, 15),
        ("7c172d1/starter.yaml", 5, 2, 15),
        ("7c172d1/tamed.yaml", 4, 18, 75),
    ];
    for (name, states, symbols, rules) in files {
        let sizes = open(name).sizes();
        assert_eq!(
            (sizes.states, sizes.stack_symbols, sizes.rules),
            (states, symbols, rules),
            "{name}"
        );
    }
}

#[test]
fn the_probabilities_are_those_of_the_closed_forms() {
    let runs = [
        ("06de9a7/anbn-bare.yaml", "aabb", "1"),
        ("06de9a7/anbn-bare.yaml", "aab", "0"),
        ("06de9a7/coin-per-cell-bare.yaml", "aaa", "5/9"),
        ("06de9a7/exported.yaml", "1011", "13/16"),
        ("06de9a7/quoted-names.yaml", "0110", "1"),
        ("06de9a7/restless-marked.yaml", "a", "17/81"),
        ("06de9a7/starter.yaml", "aabb", "81/100"),
        ("06de9a7/symbols-named-lambda.yaml", "ab", "1"),
        ("06de9a7/symbols-named-lambda.yaml", "a", "0"),
        ("d772bd1/direct.yaml", "1011", "13/16"),
        ("d772bd1/from-grammar.yaml", "she eats fish", "3/20"),
        ("d772bd1/nltk.pcfg", "she eats fish", "3/20"),
        ("d772bd1/short-weights.pcfg", "ab", "1089/10000"),
        ("d772bd1/starter.yaml", "aabb", "81/100"),
        ("d772bd1/tamed.yaml", "n+n", "2/25"),
        ("7c172d1/anbn-bare.yaml", "aabb", "1"),
        ("7c172d1/anbn-bare.yaml", "aab", "0"),
        ("7c172d1/as-needed.yaml", "1011", "13/16"),
        ("7c172d1/direct.yaml", "aaa", "5/9"),
        ("7c172d1/family.yaml", "bbc", "1/5"),
        ("7c172d1/from-grammar.yaml", "she eats fish", "3/20"),
        ("7c172d1/marked.yaml", "aaa", "5/9"),
        ("7c172d1/member.yaml", "bbc", "1/2"),
        ("7c172d1/starter.yaml", "aabb", "81/100"),
        ("7c172d1/tamed.yaml", "n+n", "2/25"),
    ];
    for (name, word, accept) in runs {
        assert_eq!(
            open(name).evaluate(word).unwrap().accept.to_string(),
            accept,
            "{name} on {word}"
        );
    }
}

#[test]
fn the_languages_are_the_same() {
    let runs = [
        ("06de9a7/awkward-names.yaml", "<&", "&"),
        ("06de9a7/from-jflap.yaml", "baa", "aab"),
        ("06de9a7/palindromes.jff", "abba", "abab"),
        ("06de9a7/slow-drain-reversed.yaml", "aa", ""),
        ("d772bd1/backslash.cfg", "\\ ( end )", "end end"),
        ("d772bd1/empty-stack.yaml", "aabb", "aab"),
        ("d772bd1/finite.jff", "-10e-2", "01"),
        ("d772bd1/from-empty-stack.yaml", "aabb", "aab"),
        ("d772bd1/from-grammar.jff", "aabb", "aab"),
        ("d772bd1/grammar.jff", "aabb", "aab"),
        ("d772bd1/guess-end.yaml", "abba", "abab"),
        ("d772bd1/letters.cfg", "aabb", "aab"),
        ("d772bd1/numbers.bnf", "-2", "22"),
        ("d772bd1/primes.cfg", "(x+x)+x", "x+"),
        ("d772bd1/signs.cfg", "0#1()", "0#"),
        (
            "d772bd1/statements.cfg",
            "{ id = ( - id + id ) ; }",
            "id = id",
        ),
        ("d772bd1/with-language.yaml", "aabbcc", "aabbc"),
        ("7c172d1/delta-lines.yaml", "([])[[]]", "([)]"),
        ("7c172d1/from-jflap.yaml", "abba", "abab"),
        ("7c172d1/guess-end.yaml", "abba", "abab"),
        ("7c172d1/loops.yaml", "100", "011"),
        ("7c172d1/middle-letter.yaml", "accca", "acb"),
        ("7c172d1/minimized.yaml", "aabb", "aab"),
        ("7c172d1/palindromes.jff", "abba", "abab"),
        ("7c172d1/reversed.yaml", "bbaa", "aabb"),
        ("7c172d1/right-only.yaml", "aabb", "aab"),
    ];
    for (name, member, stranger) in runs {
        let machine = open(name);
        assert_eq!(
            machine.evaluate(member).unwrap().verdict,
            Verdict::Accept,
            "{name}"
        );
        assert_eq!(
            machine.evaluate(stranger).unwrap().verdict,
            Verdict::Reject,
            "{name}"
        );
    }
}

/// Each of these machines accepts exactly its `language`, as that release read the pattern.
#[test]
fn the_claims_still_hold() {
    for name in [
        "anbn-bare",
        "family",
        "loops",
        "member",
        "middle-letter",
        "reversed",
    ] {
        let ran = ppda(path("7c172d1"), &format!("check {name}.yaml --up-to 6"));
        assert_eq!(ran.status, 0, "{name}: {}{}", ran.out, ran.err);
    }
}

/// A lesson is loaded, with all of its examples, before the terminal is asked for.
#[test]
fn the_lessons_load() {
    for name in [
        "06de9a7/lesson",
        "d772bd1/lesson",
        "d772bd1/short-lesson",
        "7c172d1/lesson",
        "7c172d1/short-lesson",
    ] {
        let told = ppda(root(), &format!("--lesson tests/released/{name}.yaml")).err;
        assert!(
            told.starts_with("error: the interface needs a terminal"),
            "{told}"
        );
    }
}
