//! Tests every reader on randomly damaged files.

use proptest::prelude::any;

use super::*;
use crate::testing::random::{Loops, Recipe};
use crate::testing::seeded;

/// A sample file for each format or notation that the gallery's machines do not use.
const OTHER_FILES: [&str; 6] = [
    JFF,
    include_str!("../../../tests/cases/course/number.jff"),
    include_str!("../../../tests/cases/course/anbn-grammar.jff"),
    include_str!("../../../tests/cases/course/sums.cfg"),
    include_str!("../../../tests/cases/course/sentences.pcfg"),
    include_str!("../../../tests/cases/course/empty-stack.yaml"),
];

fn mangled(text: &str, seed: u64) -> String {
    const PIECES: &[&str] = &[
        "[", "]", "{", "}", ": ", ",", "\n", "\n  - ", "\t", "\"", "'", "&a ", "*a", "<<: ", "λ",
        "$", "¢", "Z0", "0", "1/0", "-", "#", "|", "!!", "?", "<", ">", "</", "&#27;", "é",
        "\u{1b}", "\u{202e}", "界", "->", "\\\n", "%start ", "‘", "[0.5]",
    ];
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut chars: Vec<char> = text.chars().collect();
    for _ in 0..rng.usize(1..4) {
        let at = rng.usize(..=chars.len());
        let from = rng.usize(..=chars.len());
        let copied = chars[from..chars.len().min(from + rng.usize(..40))].to_vec();
        let insert = [
            Vec::new(),
            copied,
            PIECES[rng.usize(..PIECES.len())].chars().collect(),
        ][rng.usize(..3)]
        .clone();
        chars.splice(at..chars.len().min(at + rng.usize(..4)), insert);
    }
    chars.into_iter().collect()
}

#[test]
fn a_mangled_file_is_refused_safely_or_written_back_whole() {
    seeded(3000, any::<u64>(), |seed| {
        let original = match seed % 3 {
            0 => OTHER_FILES[(seed / 3) as usize % OTHER_FILES.len()].into(),
            1 => gallery::GALLERY[(seed / 3) as usize % gallery::GALLERY.len()]
                .1
                .into(),
            _ => Recipe::new(seed / 3, Loops::Any).text(),
        };
        let text = mangled(&original, seed);
        let reports = problems(&text);
        assert!(
            reports
                .iter()
                .all(|(.., report)| !report.contains(['\u{1b}', '\u{202e}'])),
            "{text}"
        );
        match try_load(&text) {
            Err(_) => assert!(!reports.is_empty(), "{text}"),
            Ok(loaded) => {
                let again = load(&write::file_text(&loaded, None, &Budget::default()).unwrap());
                for word in crate::machine::word::all(loaded.machine.input.len()).take(4) {
                    assert_eq!(
                        crate::testing::on_letters(&again.machine, &word),
                        crate::testing::on_letters(&loaded.machine, &word),
                        "{text}"
                    );
                }
            }
        }
    });
}
