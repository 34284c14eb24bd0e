//! Parses ranges of characters, such as `[a-z]` and `[A-Za-z0-9_]`.

/// Limits how many bytes are searched for the closing bracket of a range.
const LONGEST: usize = 40;

/// Returns the length, with brackets, of the range that the text begins with.
pub fn length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('[')?;
    let end = inside.bytes().take(LONGEST).position(|byte| byte == b']')?;
    characters(&text[..end + "[]".len()]).map(|_| end + "[]".len())
}

/// Returns the sorted characters of a range such as `[a-z_]`. Returns `None` if the text is not a
/// range. A range needs at least one part of the form `a-z`.
pub fn characters(range: &str) -> Option<Vec<char>> {
    let mut rest = range.strip_prefix('[')?.strip_suffix(']')?.as_bytes();
    let mut characters = Vec::new();
    let mut has_span = false;
    loop {
        rest = match rest {
            [] => break,
            [first, b'-', last, rest @ ..] if is_span(*first, *last) => {
                has_span = true;
                characters.extend((*first..=*last).map(char::from));
                rest
            }
            // Apart from parts like `a-z`, a range may hold only `_` and `$`, so that an expression
            // such as `[x+a-b]` or `[2a-b]` is not taken for a range.
            [single, rest @ ..] if b"_$".contains(single) => {
                characters.push(char::from(*single));
                rest
            }
            _ => return None,
        };
    }
    characters.sort_unstable();
    characters.dedup();
    has_span.then_some(characters)
}

/// Returns whether `first` and `last` are two lowercase letters, two capitals or two digits, in
/// ascending order.
pub fn is_span(first: u8, last: u8) -> bool {
    let kinds = [
        u8::is_ascii_lowercase,
        u8::is_ascii_uppercase,
        u8::is_ascii_digit,
    ];
    first < last
        && kinds
            .iter()
            .any(|is_kind| is_kind(&first) && is_kind(&last))
}
