use super::batch::up_to;
use super::read::parse;
use super::show::spell;
use crate::machine::Name;
use crate::testing::seeded;

fn names(letters: &[&str]) -> Vec<Name> {
    letters.iter().map(|&letter| letter.into()).collect()
}

fn read(letters: &[&str], text: &str) -> String {
    let alphabet = names(letters);
    parse(&alphabet, text).map_or_else(|error| error.to_string(), |word| spell(&alphabet, &word))
}

#[test]
fn words_as_people_type_them() {
    for (text, word) in [
        ("a^3 b^2", "aaabb"),
        ("(ab)^3", "ababab"),
        (" a b ", "ab"),
        ("(a(b)^2)^2a^0", "abbabb"),
    ] {
        assert_eq!(read(&["a", "b"], text), word);
    }
    for empty in ["", "λ", "ε", "\"\"", " λ "] {
        assert_eq!(read(&["a"], empty), "");
    }
    assert_eq!(read(&["λ"], "λ"), "λ");
    assert_eq!(read(&["(", ")"], "(^2)^2"), "(())");
    assert_eq!(read(&["a", "^"], "a^a"), "a^a");
    assert_eq!(read(&["if", "iff"], "(iff  if)^2"), "iff if iff if");
    assert_eq!(read(&["é"], "e\u{301}"), "é");
}

#[test]
fn bad_words_name_the_cause() {
    assert_eq!(
        read(&["a", "b"], "abc"),
        "`c` at position 3 is not an input symbol; use a, b"
    );
    assert!(read(&["if", "then"], "ifthen").ends_with("with spaces between"));
    assert!(read(&["a"], "a^").contains("needs a number"));
    assert!(read(&["a"], "(a").contains("still open"));
    assert!(read(&["a"], "(a^9999)^99999999999999999999999").contains("limit"));
    assert!(up_to(2, 64).is_err() && up_to(1, usize::MAX).is_err());
    assert_eq!(up_to(3, 2).unwrap().len(), 1 + 3 + 9);
}

#[test]
fn any_text_is_refused_or_spells_back() {
    let alphabets = [
        names(&["a", "b"]),
        names(&["(", "1"]),
        names(&["ab", "a", "λ"]),
        names(&["^", " "]),
    ];
    seeded(3000, "[ab1()^ λε\"é0-2]{0,9}", |text| {
        for alphabet in &alphabets {
            if let Ok(word) = parse(alphabet, &text) {
                assert_eq!(parse(alphabet, &spell(alphabet, &word)), Ok(word));
            }
        }
    });
}
