use super::{Pattern, PatternError, parse};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Letter, Name, word};
use crate::testing::seeded;

fn alphabet(letters: &str) -> Vec<Name> {
    letters.split(' ').map(Name::from).collect()
}

fn members(pattern: &Pattern, alphabet: &[Name], length: usize) -> Vec<String> {
    let all = word::all(alphabet.len());
    let mut words: Vec<_> = all.take_while(|word| word.len() <= length).collect();
    words.retain(|word| pattern.contains(word, &Budget::default()).unwrap());
    let spelled = words.iter().map(|word| word::spell(alphabet, word));
    spelled.collect()
}

#[test]
fn a_pattern_has_the_members_that_a_textbook_gives_it() {
    for (letters, text, length, expected) in [
        ("a b c", "a^n b^n c^n", 7, ",abc,aabbcc"),
        ("a b c", "a^i b^j c^(i+j)", 4, ",ac,bc,aacc,abcc,bbcc"),
        ("a b", "a^nb^2n", 6, ",abb,aabbbb"),
        ("a b", "a^{n + 1} b^(2*n)", 5, "a,aabb"),
        ("a b", "a^2b^2", 5, "aabb"),
        ("a b", "(a^n b)^m", 4, ",b,ab,bb,aab,bbb,aaab,abab,bbbb"),
        ("0 1", "0^n1^n", 4, ",01,0011"),
        ("( )", "{()}^n", 4, ",(),()()"),
        ("( )", "(^n )^n", 4, ",(),(())"),
        ("if fi", "if^n fi^n", 3, ",if fi"),
        ("a", "λ", 2, ""),
    ] {
        let alphabet = alphabet(letters);
        let pattern = parse(&alphabet, text).unwrap();
        let found = members(&pattern, &alphabet, length);
        assert_eq!(found.join(","), expected, "{text}");
    }
}

#[test]
fn any_text_is_refused_or_is_written_back_and_reversed_faithfully() {
    let alphabet = alphabet("a b");
    let texts = r"((a|b|\(ab\)|\(a\^i b\))(\^(n|i|2|2n|\(i\+n\+1\)))? ?|[()^+λ{-]){0,4}";
    seeded(400, texts, |text| {
        let Ok(pattern) = parse(&alphabet, &text) else {
            return;
        };
        let backwards = parse(&alphabet, &pattern.reversed().spell(&alphabet)).unwrap();
        for mut word in word::all(2).take_while(|word| word.len() <= 5) {
            let is_member = pattern.contains(&word, &Budget::default());
            word.reverse();
            assert_eq!(backwards.contains(&word, &Budget::default()), is_member);
        }
    });
}

#[test]
fn a_hostile_pattern_ends_at_a_limit_or_with_an_answer() {
    let alphabet = alphabet("a b");
    for text in ["(".repeat(40), "a^99999999999".into(), "a".repeat(20_000)] {
        assert!(matches!(
            parse(&alphabet, &text),
            Err(PatternError::Limit(_))
        ));
    }
    let contains = |text, length| {
        let pattern = parse(&alphabet, text).unwrap();
        pattern.contains(&vec![Letter(0); length], &Budget::default())
    };
    assert_eq!(contains("(()^4000000000)^4000000000 a", 1), Ok(true));
    assert_eq!(contains("((a^4000000000)^4000000000)^n", 1), Ok(false));
    let vast = contains("a^(c+d+e+f+g+h+i+j+k+l) b", 40);
    assert!(matches!(vast, Err(Interrupt::Limit(_))));
}

/// Holds a pattern against a test of membership that is written in Rust, on all short words.
#[track_caller]
fn agrees(text: &str, is_member: impl Fn(&str) -> bool) {
    let alphabet = alphabet("a b c");
    let pattern = parse(&alphabet, text).unwrap();
    let again = parse(&alphabet, &pattern.spell(&alphabet)).unwrap();
    assert_eq!(again, pattern);
    let mut members = Vec::new();
    for word in word::all(3).take_while(|word| word.len() <= 6) {
        let spelled: String = word
            .iter()
            .map(|letter| alphabet[letter.index()].raw())
            .collect();
        let found = pattern.contains(&word, &Budget::default()).unwrap();
        assert_eq!(found, is_member(&spelled), "{text} on {spelled}");
        let backwards = Vec::from_iter(word.iter().rev().copied());
        assert_eq!(
            pattern.reversed().contains(&backwards, &Budget::default()),
            Ok(found)
        );
        members.extend(found.then_some(word));
    }
    if members.len() >= 4 {
        let listed = pattern.shortest_members(4, &Budget::default()).unwrap();
        assert!(
            listed
                .iter()
                .map(Vec::len)
                .eq(members[..4].iter().map(Vec::len)),
            "{text}"
        );
        assert!(listed.iter().all(|word| members.contains(word)), "{text}");
    }
}

fn counts(word: &str) -> [i64; 3] {
    ['a', 'b', 'c'].map(|letter| word.matches(letter).count() as i64)
}

fn is_in_order(word: &str) -> bool {
    word.chars().is_sorted()
}

#[test]
fn the_languages_of_exercises_are_read_as_they_are_stated() {
    let mirror = |word: &str| String::from_iter(word.chars().rev());
    let in_order =
        |test: fn([i64; 3]) -> bool| move |word: &str| is_in_order(word) && test(counts(word));
    agrees(
        "a^n b^m where n <= m <= 2n",
        in_order(|[n, m, c]| c == 0 && n <= m && m <= 2 * n),
    );
    agrees(
        "a^i b^j c^k where i = j or j = k",
        in_order(|[i, j, k]| i == j || j == k),
    );
    agrees(
        "a^i b^j c^k where i = j mod 3, k ≠ 1",
        in_order(|[i, j, k]| i % 3 == j % 3 && k != 1),
    );
    agrees(
        "a^i b^j c^k where (i + j) mod 2 = 1 and not (k > 2(i - j))",
        in_order(|[i, j, k]| (i + j) % 2 == 1 && k <= 2 * (i - j)),
    );
    agrees("w where count(a) = 2 count(b)", |word| {
        counts(word)[0] == 2 * counts(word)[1]
    });
    agrees("w w^R", |word| word.len() % 2 == 0 && word == mirror(word));
    agrees("ww", |word| {
        word[..word.len() / 2] == word[word.len() / 2..]
    });
    agrees("u ab v", |word| word.contains("ab"));
    agrees("w c w^R where count(c, w) = 0 and |w| >= 1", |word| {
        word.len() > 1 && word == mirror(word) && counts(word)[2] == 1
    });
}

type Holds = Box<dyn Fn([i64; 3]) -> bool>;
type Relation = fn(&i64, &i64) -> bool;

/// Returns a random condition on a^i b^j c^k, as text and as a function.
fn random_condition(rng: &mut fastrand::Rng, depth: usize) -> (String, Holds) {
    if depth > 0 && rng.bool() {
        let ((left, first), (right, second)) = (
            random_condition(rng, depth - 1),
            random_condition(rng, depth - 1),
        );
        return match rng.usize(..3) {
            0 => (
                format!("({left} or {right})"),
                Box::new(move |x| first(x) || second(x)),
            ),
            1 => (
                format!("({left} and {right})"),
                Box::new(move |x| first(x) && second(x)),
            ),
            _ => (format!("not {left}"), Box::new(move |x| !first(x))),
        };
    }
    let [a, b, c, d] = [(); 4].map(|()| rng.i64(0..4));
    let modulus = rng.choice([None, Some(2), Some(3)]).unwrap();
    let relations: [(&str, Relation); 6] = [
        ("<", i64::lt),
        ("<=", i64::le),
        ("=", i64::eq),
        ("!=", i64::ne),
        (">", i64::gt),
        (">=", i64::ge),
    ];
    let (sign, holds) = rng.choice(relations).unwrap();
    let remainder = modulus.map_or(String::new(), |modulus| format!(" mod {modulus}"));
    let text = format!("{a}i - {b}*j{remainder} {sign} {c} count(c) + {d}");
    let test = move |[i, j, k]: [i64; 3]| {
        let left = a * i - b * j;
        holds(
            &modulus.map_or(left, |modulus| left.rem_euclid(modulus)),
            &(c * k + d),
        )
    };
    (text, Box::new(test))
}

#[test]
fn random_conditions_agree_with_brute_force() {
    seeded(60, proptest::prelude::any::<u64>(), |seed| {
        let (text, holds) = random_condition(&mut fastrand::Rng::with_seed(seed), 2);
        agrees(&format!("a^i b^j c^k where {text}"), |word| {
            is_in_order(word) && holds(counts(word))
        });
    });
}

#[test]
fn a_malformed_condition_is_refused_with_its_cause() {
    let alphabet = alphabet("a b");
    for (text, cause) in [
        ("w where", "`#` begins a comment"),
        ("w where #a = #b", "count(a)"),
        ("a^n where n = 2k", "not a variable of the pattern"),
        ("a^n where n mod 0 = 1", "above 0"),
        ("w where w > 1", "its length is |w|"),
        ("(a^n)^m where m > 9", "without changing the word"),
        ("a^n b^n for n > 0", "after `where`"),
        ("w w^r", "write w^R"),
        ("a^n c^n", "`c` is not an input symbol"),
        (
            &format!("a^n where {}n = 1", "not ".repeat(99)),
            "nests deeper",
        ),
    ] {
        let told = parse(&alphabet, text).unwrap_err().to_string();
        assert!(told.contains(cause), "{text}: {told}");
    }
    let texts = r"(w|a\^n|\(w b\)\^m|w\^R){1,2} where( ?(n|m|w|\|w\||count\(a\)|count\(|[0-9]|mod|not|and|or|[-+*(),=<#|é])){0,9}";
    seeded(2000, texts, |text| {
        if let Ok(pattern) = parse(&alphabet, &text) {
            assert_eq!(
                parse(&alphabet, &pattern.spell(&alphabet)),
                Ok(pattern.clone())
            );
            assert!(
                pattern
                    .contains(&[Letter(0), Letter(1)], &Budget::default())
                    .is_ok()
            );
        }
    });
}

#[test]
fn a_word_can_be_given_its_letters() {
    let only = |word: &str, letters: &str| word.chars().all(|c| letters.contains(c));
    agrees("w where w in {a,b}*", |word| only(word, "ab"));
    agrees("w where w ∈ {c, a, c}^+", |word| {
        !word.is_empty() && only(word, "ac")
    });
    agrees("w where w in {a}* or (w in {b}*)", |word| {
        only(word, "a") || only(word, "b")
    });
    agrees("w where not w in {a,b}*", |word| word.contains('c'));
    agrees("u c v where u, v in {a,b}*, |u| = |v|", |word| {
        word.split_once('c')
            .is_some_and(|(u, v)| u.len() == v.len() && !v.contains('c'))
    });
    for (text, cause) in [
        ("w where w in {a,b}", "`*`"),
        ("w where w in {a,d}*", "an input symbol"),
        ("a^n where n in {a}*", "is a number"),
    ] {
        let told = parse(&alphabet("a b"), text).unwrap_err().to_string();
        assert!(told.contains(cause), "{text}: {told}");
    }
}

#[test]
fn a_word_does_not_contain_its_marker() {
    let halves = |word: &str, mirrors: bool| {
        let (left, rest) = word.split_at(word.len() / 2);
        let copy = if mirrors {
            String::from_iter(left.chars().rev())
        } else {
            left.to_owned()
        };
        rest == format!("c{copy}")
    };
    let one_c = |word: &str| counts(word)[2] == 1;
    agrees("w c w^R", |word| halves(word, true) && one_c(word));
    agrees("wcw", |word| halves(word, false) && one_c(word));
    agrees("w c w where |w| = 0 or |w| = 2", |word| {
        halves(word, false) && one_c(word) && word.len() != 3
    });
    agrees("w c w^R where w in {a,b,c}*", |word| halves(word, true));
    agrees("w c w^R where count(c, w) = 1", |word| {
        halves(word, true) && counts(word)[2] == 3
    });
    agrees("u c v", |word| word.contains('c'));
    // Only one other symbol remains.
    let two = alphabet("a b");
    assert_eq!(
        members(&parse(&two, "w a w^R").unwrap(), &two, 3),
        ["a", "aaa", "bab"]
    );
}

#[test]
fn without_an_alphabet_a_pattern_names_its_own_symbols() {
    for (text, expected) in [
        ("a^n c b^n", "a b c"),
        ("a^nb^2nc^{n+1}", "a b c"),
        ("a^2b", "a b"),
        ("0^n # 1^n", "# 0 1"),
        ("x^n y^n", "x y"),
        ("(ab)^n w c w^R", "a b c"),
        ("(^n )^n", "( )"),
        ("{()}^n [^n ]^n", "( ) [ ]"),
        ("+^n a*", "+ a"),
        ("{a^n b^n}", "a b"),
        ("w where count(x) = count(,) and w in {a, b}*", ", a b x"),
        ("w then w where w in {if, fi}*", "fi if then"),
        ("eps", ""),
    ] {
        assert_eq!(
            Vec::from_iter(super::own_symbols(text)).join(" "),
            expected,
            "{text}"
        );
    }
}
