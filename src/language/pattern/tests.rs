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
