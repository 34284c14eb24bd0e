//! Finds the keys that a text names, as in "e edits the file" or "Esc close", so that a click on
//! those words can press the key. Every text that is drawn is searched, a lesson's own included.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::event::Key;

/// These words name a key wherever they stand.
const UNMISTAKABLE: &str = "Enter Esc Tab Shift-Tab Space PgUp PgDn ↑↓ ←→ !";

/// Any other key could be a symbol or a number, so it counts only after "press" or before one of
/// these verbs.
const VERBS: &str = "asks begins changes chooses compares continues draws edits follows goes lists \
    leaves makes opens restarts returns reveals runs sets shows tries turns undoes writes";

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|own| own == word)
}

/// Returns each key that the text names, with the columns from its name to the end of its clause.
pub fn find(text: &str) -> Vec<(Range<usize>, Key)> {
    let words = Vec::from_iter(text.split(' '));
    let bare = |at: usize| {
        let word = words.get(at).copied().unwrap_or_default();
        word.trim_start_matches('(').trim_end_matches(ENDS_CLAUSE)
    };
    let mut found: Vec<(Range<usize>, Key)> = Vec::new();
    let mut is_in_clause = false;
    let mut start = 0;
    for (at, &word) in words.iter().enumerate() {
        let (name, end) = (bare(at), start + word.width());
        let has_verb = match name {
            // This is the usual name of a state, and a stray click must not end the program.
            "q" => bare(at + 1) == "quits",
            _ => name == word && is_among(VERBS, bare(at + 1)),
        };
        let follows_press = at > 0 && words[at - 1].eq_ignore_ascii_case("press");
        let is_named = has_verb || follows_press || is_among(UNMISTAKABLE, name);
        let keys = if is_named { keys(name) } else { Vec::new() };
        is_in_clause &= !["", "·"].contains(&word);
        is_in_clause |= !keys.is_empty();
        let columns = (start..).zip(keys);
        found.extend(columns.map(|(column, key)| (column..column + 1, key)));
        if let Some((columns, _)) = found.last_mut().filter(|_| is_in_clause) {
            columns.end = end;
        }
        is_in_clause &= word.ends_with(':') || !word.ends_with(ENDS_CLAUSE);
        start = end + 1;
    }
    found
}

const ENDS_CLAUSE: [char; 5] = ['.', ',', ';', ':', ')'];

fn keys(name: &str) -> Vec<Key> {
    match name {
        "↑↓" => vec![Key::Up, Key::Down],
        "←→" => vec![Key::Left, Key::Right],
        _ => Vec::from_iter(Key::named(name)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn clickable(text: &str) -> Vec<String> {
        let told = |(columns, key): (Range<usize>, Key)| {
            let words = text.chars().take(columns.end).skip(columns.start);
            format!("{key}: {}", String::from_iter(words))
        };
        find(text).into_iter().map(told).collect()
    }

    #[test]
    fn a_key_is_found_with_its_clause_and_a_symbol_is_not() {
        assert_eq!(
            clickable("The file has errors. e edits it, and o opens another."),
            ["e: e edits it,", "o: o opens another."]
        );
        assert_eq!(
            clickable("3 of 9 · ↑↓ select · Esc close"),
            ["↑: ↑", "↓: ↓ select", "Esc: Esc close"]
        );
        assert_eq!(clickable("Press a to follow it."), ["a: a to follow it."]);
        for text in ["q goes to p on a b", "s a Z0 → End push A", "5.3 shows 1/3"] {
            assert_eq!(clickable(text), [""; 0], "{text}");
        }
    }
}
