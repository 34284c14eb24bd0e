//! Recognises what people type for the empty word when they cannot type ε. None of it is read as ε.
//! The readers refuse such a name where it may as well be meant as a symbol.

use crate::machine::name::spells_lambda;

/// Names that are hardly ever meant as a symbol.
const LIKELY: [&str; 17] = [
    "e",
    "∈",
    "∊",
    "є",
    "ɛ",
    "€",
    "∅",
    "ø",
    "ë",
    "𝜀",
    "𝜖",
    "𝜆",
    "𝛆",
    "𝛌",
    "empty",
    "emptyset",
    "varepsilon",
];

/// Names that are ordinary symbols just as often.
const POSSIBLE: [&str; 14] = [
    "#", "$", "^", "&", "@", "_", "~", "!", "-", "?", "null", "nil", "none", "nothing",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Likeness {
    Likely,
    Possible,
}

/// Returns how much the name looks like the empty word, in any letter case. The marks of TeX and
/// brackets round the name are ignored, as in `$\epsilon$` and `<empty>`.
pub fn likeness(name: &str) -> Option<Likeness> {
    let name = name.to_lowercase();
    if POSSIBLE.contains(&&*name) {
        return Some(Likeness::Possible);
    }
    let core = name.trim_matches(['\\', '$', '<', '>']);
    let is_misspelt =
        |word: &str| word.len().abs_diff(core.len()) <= 1 && strsim::osa_distance(word, core) <= 1;
    let is_likely = LIKELY.contains(&core)
        || (!core.is_empty() && spells_lambda(core))
        || ["lambda", "epsilon"].into_iter().any(is_misspelt);
    is_likely.then_some(Likeness::Likely)
}
