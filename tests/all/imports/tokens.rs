//! Rust source as words and signs. This is all that imports need, and `syn` would take longer to
//! compile than these tests.

/// Without comments, literals and whatever is under `#[cfg(test)]`.
pub fn of(source: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = source.trim_start();
    while !rest.is_empty() {
        let length = match comment_or_literal(rest) {
            Some(length) => length,
            None => {
                let token = word_or_sign(rest);
                tokens.push(token);
                token.len()
            }
        };
        rest = rest[length..].trim_start();
    }
    without_tests(&tokens)
}

pub fn is_word(token: &str) -> bool {
    token.starts_with(is_in_word)
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn word_or_sign(text: &str) -> &str {
    let length = if text.starts_with("::") {
        2
    } else if is_word(text) {
        text.find(|c| !is_in_word(c)).unwrap_or(text.len())
    } else {
        text.chars().next().map_or(0, char::len_utf8)
    };
    &text[..length]
}

/// Its length, if the text begins with one.
fn comment_or_literal(text: &str) -> Option<usize> {
    let through = |end: &str, start: usize| Some(start + text[start..].find(end)? + end.len());
    if text.starts_with("//") {
        return through("\n", 0);
    }
    if text.starts_with("/*") {
        return through("*/", 0);
    }
    if let Some(raw) = text.strip_prefix('r') {
        let (hashes, rest) = raw.split_at(raw.find(|c| c != '#')?);
        return through(&format!("\"{hashes}"), hashes.len() + 2).filter(|_| rest.starts_with('"'));
    }
    let is_character = text.starts_with("'\\") || text.chars().nth(2) == Some('\'');
    let quote = text
        .chars()
        .next()
        .filter(|&c| c == '"' || (c == '\'' && is_character))?;
    let mut inside = text.char_indices().skip(1);
    while let Some((at, c)) = inside.next() {
        if c == '\\' {
            inside.next();
        } else if c == quote {
            return Some(at + 1);
        }
    }
    None
}

fn without_tests<'a>(mut tokens: &[&'a str]) -> Vec<&'a str> {
    let mut kept = Vec::new();
    while let Some(first) = tokens.first() {
        if tokens.starts_with(&["#", "[", "cfg", "(", "test", ")", "]"]) {
            tokens = &tokens[item_length(tokens)..];
        } else {
            kept.push(*first);
            tokens = &tokens[1..];
        }
    }
    kept
}

fn item_length(tokens: &[&str]) -> usize {
    let mut depth = 0;
    for (index, &token) in tokens.iter().enumerate() {
        match token {
            "{" => depth += 1,
            "}" if depth > 1 => depth -= 1,
            "}" => return index + 1,
            ";" if depth == 0 => return index + 1,
            _ => {}
        }
    }
    tokens.len()
}
