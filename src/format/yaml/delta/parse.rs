//! Splits a δ line, which is a rule such as `δ(q, a, A) = (p, B A)`, into its parts.
//!
//! A bracket can be an input or stack symbol, as in `δ(q, ), () = (q, λ)`, so the parser never
//! matches brackets. Instead it accepts any character as the first of a name, and finds where a
//! name ends from the punctuation that must follow it.

const SIGNS: [&str; 3] = ["δ", "delta", "\\delta"];

/// The parts of a line. Each is a slice of the line's text.
pub struct Delta<'t> {
    pub from: &'t str,
    pub read: &'t str,
    pub top: &'t str,
    pub results: Vec<Pair<'t>>,
    /// The probability. Only the paper's form, `δ(q, a, A | p, B A) = 1/2`, has one.
    pub p: Option<&'t str>,
}

/// A next state, with the word that replaces the top.
pub struct Pair<'t> {
    pub to: &'t str,
    pub word: Vec<&'t str>,
    /// The text that messages about this pair point at: the pair itself if it stands in a set
    /// or among others, and otherwise the whole line.
    pub text: &'t str,
}

/// A syntax error: `what` was expected at the beginning of `rest`, the unparsed text.
pub struct Expected<'t> {
    pub what: &'static str,
    pub rest: &'t str,
}

pub fn is_one(text: &str) -> bool {
    arguments(text).is_some()
}

/// Returns what follows `δ(`.
fn arguments(text: &str) -> Option<&str> {
    let rest = SIGNS.iter().find_map(|sign| text.strip_prefix(sign))?;
    rest.trim_start().strip_prefix('(')
}

pub fn parse(line: &str) -> Result<Delta<'_>, Expected<'_>> {
    let mut rest = arguments(line).unwrap_or(line).trim_end();
    let from = name_before_comma(&mut rest, "a state and a comma")?;
    let read = name_before_comma(&mut rest, "an input symbol and a comma")?;
    let top = name(&mut rest, |rest| {
        rest.starts_with('|') || after_row(rest).is_some()
    });
    let mut delta = Delta {
        from,
        read,
        top,
        results: Vec::new(),
        p: None,
    };
    if let Some(result) = rest.strip_prefix('|') {
        let parts = result.rsplit_once('=');
        let (inside, p) = parts
            .and_then(|(inside, p)| Some((inside.trim_end().strip_suffix(')')?, p.trim())))
            .filter(|(_, p)| !p.is_empty())
            .ok_or(Expected {
                what: "`) =` and a probability",
                rest: &rest[rest.len()..],
            })?;
        delta.results.push(pair(inside, line)?);
        delta.p = Some(p);
        return Ok(delta);
    }
    let result = after_row(rest).ok_or(Expected {
        what: "`|` or `) =` after its one top symbol (to pop a second, add a λ-move)",
        rest,
    })?;
    if between(result, '(', ')').is_some() {
        delta.results = pairs(result)?;
        if let [only] = &mut delta.results[..] {
            only.text = line;
        }
    } else if result != "∅" {
        let what = "a pair such as `(q, A)` or a set of pairs, with nothing after it,";
        delta.results = pairs(between(result, '{', '}').ok_or(Expected { what, rest: result })?)?;
    }
    Ok(delta)
}

/// Returns what follows the `) =` that the text begins with.
fn after_row(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(')')?.trim_start();
    Some(rest.strip_prefix(['=', '∋'])?.trim_start())
}

fn between(text: &str, open: char, close: char) -> Option<&str> {
    text.strip_prefix(open)?.strip_suffix(close)
}

/// Reads pairs with commas between them, such as `(p, B), (r, λ)`. A pair ends at the first `)` that
/// is followed by `, (` and a state. Anything else that follows a pair is taken for more symbols of
/// its word, and the module `lookalikes` refuses those.
fn pairs(set: &str) -> Result<Vec<Pair<'_>>, Expected<'_>> {
    let mut pairs = Vec::new();
    let mut rest = set.trim();
    while !rest.is_empty() {
        let mut splits = rest
            .match_indices(',')
            .map(|(at, _)| (rest[..at].trim_end(), rest[at + 1..].trim_start()));
        let (text, later) = splits
            .find(|(text, later)| text.ends_with(')') && begins_pair(later))
            .unwrap_or((rest, ""));
        let inside = between(text, '(', ')').ok_or(Expected {
            what: "a pair such as `(q, A)`",
            rest,
        })?;
        pairs.push(pair(inside, text)?);
        rest = later;
    }
    Ok(pairs)
}

fn begins_pair(text: &str) -> bool {
    let Some(mut rest) = text.strip_prefix('(') else {
        return false;
    };
    !rest.starts_with(',') && name_before_comma(&mut rest, "").is_ok()
}

/// Reads `state, word`. The symbols of the word are separated by spaces or commas.
fn pair<'t>(mut rest: &'t str, text: &'t str) -> Result<Pair<'t>, Expected<'t>> {
    let to = name_before_comma(&mut rest, "the next state and a comma")?;
    let mut word = Vec::new();
    while !rest.trim().is_empty() {
        word.push(name(&mut rest, |rest| rest.starts_with(',')));
        rest = rest.strip_prefix(',').unwrap_or(rest);
    }
    if word.is_empty() {
        return Err(Expected {
            what: "the symbols to write, or λ,",
            rest,
        });
    }
    Ok(Pair { to, word, text })
}

fn name_before_comma<'t>(rest: &mut &'t str, what: &'static str) -> Result<&'t str, Expected<'t>> {
    let expected = Expected {
        what,
        rest: rest.trim_start(),
    };
    let name = name(rest, |rest| rest.starts_with(','));
    *rest = rest.strip_prefix(',').ok_or(expected)?;
    Ok(name)
}

/// Removes a name and the spaces around it from the start of `rest`, and returns the name. The name
/// ends at a space, or where `ends` is true of the remaining text. Double quotes around it are
/// kept.
fn name<'t>(rest: &mut &'t str, ends: fn(&str) -> bool) -> &'t str {
    let text = rest.trim_start();
    let mut end = unit_length(text);
    while end < text.len() && !text[end..].starts_with(char::is_whitespace) && !ends(&text[end..]) {
        end += unit_length(&text[end..]);
    }
    *rest = text[end..].trim_start();
    &text[..end]
}

/// Returns the length in bytes of the first unit of the text, inside which a name cannot end. A
/// unit is one character, a name in quotes, or an expression such as `<k + 1>` or `^(k - 1)`.
fn unit_length(text: &str) -> usize {
    /// At most this many characters are searched for the closing quote or bracket, so that parsing
    /// takes linear time.
    const LONGEST: usize = 200;
    let mut characters = text.char_indices().take(LONGEST);
    let Some((_, first)) = characters.next() else {
        return 0;
    };
    let close = match first {
        '"' if !text.starts_with("\", ") => '"',
        '<' if !text.starts_with("< ") => '>',
        '^' if text.starts_with("^(") => ')',
        '^' if text.starts_with("^{") => '}',
        _ => return first.len_utf8(),
    };
    let last = characters.find(|&(_, c)| c == close || (c == ',' && close != '"'));
    last.filter(|&(_, c)| c == close)
        .map_or(1, |(at, _)| at + 1)
}
