//! Converts arbitrary text to LaTeX source that `pdflatex` and `lualatex` can typeset with their
//! default fonts and no packages.

use unicode_normalization::UnicodeNormalization;

/// The LaTeX commands for α to ω, in Unicode order. Omicron has no command, so its entry is an
/// unused placeholder.
const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "circ",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

/// Returns the math-mode source for a character that is typeset in math mode.
fn math(c: char) -> Option<String> {
    let source = match c {
        'ο' => "o",
        'α'..='ω' => return Some(format!("\\{}", GREEK[c as usize - 'α' as usize])),
        '<' | '>' | '|' => return Some(format!("{{{c}}}")),
        '\\' => "\\backslash",
        '{' => "\\{",
        '}' => "\\}",
        '~' => "{\\sim}",
        'Γ' => "\\Gamma",
        'Δ' => "\\Delta",
        'Θ' => "\\Theta",
        'Λ' => "\\Lambda",
        'Π' => "\\Pi",
        'Σ' => "\\Sigma",
        'Φ' => "\\Phi",
        'Ω' => "\\Omega",
        'ℓ' => "\\ell",
        '′' => "'",
        '″' => "''",
        '°' => "^\\circ",
        'ₛ' => "_S",
        '↓' => "{\\downarrow}",
        '→' => "\\rightarrow",
        '▷' => "{\\triangleright}",
        '·' => "\\cdot",
        '÷' => "\\div",
        '−' => "-",
        '≠' => "\\neq",
        '≥' => "\\geq",
        '≤' => "\\leq",
        '∈' => "\\in",
        '∅' => "\\emptyset",
        '⊥' => "\\bot",
        '␣' => "\\sqcup",
        '₀'..='₎' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵪ' | 'ⱼ' => return script('_', c),
        '¹' | '²' | '³' | '⁰'..='ⁿ' => return script('^', c),
        'ʰ'..='ʸ' | 'ˡ'..='ˣ' | 'ᴬ'..='ᵡ' | 'ᶜ' | 'ᶠ' | 'ᶻ' => return script('^', c),
        _ => return None,
    };
    Some(source.into())
}

/// Returns the source for a Unicode superscript or subscript: `sign`, followed by the ordinary
/// character into which `c` decomposes.
fn script(sign: char, c: char) -> Option<String> {
    let plain = std::iter::once(c)
        .nfkd()
        .next()
        .filter(|&plain| plain != c)?;
    let source = if plain.is_ascii() {
        plain.to_string()
    } else {
        math(plain)?
    };
    Some(format!("{sign}{source}"))
}

fn text(c: char) -> Option<String> {
    let source = match c {
        '&' | '%' | '#' | '_' => return Some(format!("\\{c}")),
        // Braces keep these from joining a ligature or being read as an argument.
        '[' | ']' | '-' | '*' | '\'' | '!' | '?' => return Some(format!("{{{c}}}")),
        '$' => "{\\upshape\\char36}",
        '^' => "\\^{}",
        '`' => "\\`{}",
        '"' => "{\\ttfamily\\char34}",
        '¢' => "\\mbox{\\rlap{/}c}",
        '…' => "\\dots{}",
        '“' => "``",
        '”' => "''",
        '’' => "{'}",
        '–' => "{--}",
        'ß' => "\\ss{}",
        'ø' => "\\o{}",
        'Ø' => "\\O{}",
        'æ' => "\\ae{}",
        'ł' => "\\l{}",
        ' '..='~' => return Some(c.into()),
        _ => return None,
    };
    Some(source.into())
}

fn accented(c: char) -> Option<String> {
    let mut parts = std::iter::once(c).nfd();
    let base = parts.next().filter(char::is_ascii_alphabetic)?;
    // An accent takes the place of the dot on an i.
    let mut source = if base == 'i' {
        "\\i".to_owned()
    } else {
        base.into()
    };
    for mark in parts {
        source = format!("\\{}{{{source}}}", accent_command(mark)?);
    }
    Some(source)
}

fn accent_command(combining_mark: char) -> Option<char> {
    Some(match combining_mark {
        '\u{300}' => '`',
        '\u{301}' => '\'',
        '\u{302}' => '^',
        '\u{303}' => '~',
        '\u{304}' => '=',
        '\u{306}' => 'u',
        '\u{307}' => '.',
        '\u{308}' => '"',
        '\u{30a}' => 'r',
        '\u{30b}' => 'H',
        '\u{30c}' => 'v',
        '\u{327}' => 'c',
        _ => return None,
    })
}

/// Returns `source` as LaTeX. A character that the default fonts lack is written as its code point,
/// such as `U+754C`.
pub fn escape(source: &str) -> String {
    source.chars().map(character).collect()
}

fn character(c: char) -> String {
    if let Some(math) = math(c) {
        return format!("\\ensuremath{{{math}}}");
    }
    match text(c).or_else(|| accented(c)) {
        Some(source) => source,
        None => format!("{{\\ttfamily\\scriptsize U+{:04X}}}", u32::from(c)),
    }
}
