//! Chooses the brackets that group symbols in a word, as in `(ab)^3`. Round brackets cannot be used
//! if they are input symbols themselves.

use super::basics::{has, is_compact};
use crate::machine::name::Name;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Brackets {
    pub open: char,
    pub close: char,
}

pub const ROUND: Brackets = Brackets {
    open: '(',
    close: ')',
};
const CURLY: Brackets = Brackets {
    open: '{',
    close: '}',
};
const SQUARE: Brackets = Brackets {
    open: '[',
    close: ']',
};
const ANGLED: Brackets = Brackets {
    open: '<',
    close: '>',
};

impl Brackets {
    /// Returns whether neither bracket is an input symbol.
    pub fn are_free(self, alphabet: &[Name]) -> bool {
        !has(alphabet, &self.open.to_string()) && !has(alphabet, &self.close.to_string())
    }

    /// Returns whether the text seems to use these brackets to repeat a group, as in `(ab)^3`. The
    /// text `(^3 )^3` does not, because each bracket in it has its own exponent.
    fn seem_to_group(self, text: &str) -> bool {
        let mut opened_plainly = Vec::new();
        for (at, c) in text.char_indices() {
            let is_repeated = text[at + c.len_utf8()..].starts_with('^');
            if c == self.open {
                opened_plainly.push(!is_repeated);
            } else if c == self.close && opened_plainly.pop() == Some(true) && is_repeated {
                return true;
            }
        }
        false
    }
}

/// Returns the brackets to use for grouping: the first pair in which neither is an input symbol.
pub fn free_brackets(alphabet: &[Name]) -> Option<Brackets> {
    [ROUND, CURLY, SQUARE, ANGLED]
        .into_iter()
        .find(|brackets| brackets.are_free(alphabet))
}

/// Names both readings if the text seems to repeat a group, but the brackets that it uses are input
/// symbols.
pub fn doubtful_group(alphabet: &[Name], text: &str) -> Option<String> {
    if !text.contains('^') || has(alphabet, "^") {
        return None;
    }
    let misleads =
        |brackets: &Brackets| !brackets.are_free(alphabet) && brackets.seem_to_group(text);
    let Brackets { open, close } = [ROUND, CURLY, SQUARE, ANGLED].into_iter().find(misleads)?;
    let suggestion = match free_brackets(alphabet) {
        Some(free) => format!(
            "for the group, write `{0}…{1}^3`, and for the symbol, `{0}{close}{1}^3`",
            free.open, free.close
        ),
        None => "write it out".to_owned(),
    };
    Some(format!(
        "`{open}` and `{close}` are input symbols, so `{close}^` may repeat a group, or only the \
         `{close}`; {suggestion}"
    ))
}

/// Returns an example of a repeated group for a message, such as `(ab)^3` or `{()}^3`, made from
/// the first two input symbols. Returns `None` if no group can be written over this alphabet.
pub fn group_example(alphabet: &[Name], exponent: &str) -> Option<String> {
    let Brackets { open, close } = free_brackets(alphabet).filter(|_| !has(alphabet, "^"))?;
    let separator = if is_compact(alphabet) { "" } else { " " };
    let names: Vec<String> = alphabet.iter().take(2).map(Name::to_string).collect();
    (!names.is_empty()).then(|| format!("{open}{}{close}^{exponent}", names.join(separator)))
}
