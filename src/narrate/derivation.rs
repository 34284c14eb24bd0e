//! Presents a path of a grammar's machine as the leftmost derivation that it follows.

use std::fmt;

use unicode_width::UnicodeWidthStr;

use super::narrator::Narrator;
use super::user_step::UserStep;
use crate::machine::{Configuration, Letter, Name, Read, Symbol, Tape};
use crate::simulate::Point;

/// A sentential form, escaped for display. The ends of a long form are replaced by `…`.
pub struct Form {
    /// The terminals that have been matched with the input.
    pub matched: String,
    /// The rest of the form, which is still on the stack.
    pub pending: String,
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.matched, self.pending)
    }
}

impl Narrator<'_> {
    pub fn is_grammar(&self) -> bool {
        self.stage == 0 && self.chain.loaded.authored.is_grammar()
    }

    /// Returns whether the step applies a production of the grammar.
    pub fn derives(&self, step: &UserStep) -> bool {
        let is_production = |id| self.chain.loaded.authored.is_production(id);
        self.is_grammar() && step.first_rule().is_some_and(is_production)
    }

    /// Returns whether the top of the stack is a terminal that matches the next input symbol.
    /// Matching involves no choice, so it is grouped into one `UserStep` with the production before
    /// it.
    pub(super) fn can_match(&self, point: &Point, tape: Tape) -> bool {
        let next = tape.next(point.at.head);
        if !self.is_grammar() || next == Read::Lambda {
            return false;
        }
        let mut rules = self.machine().reading(point.at.state, point.at.top(), next);
        rules.next().is_some()
    }

    /// Returns the sentential form of a configuration, shortened to about `columns` columns.
    pub fn form(&self, at: &Configuration, word: &[Letter], columns: usize) -> Form {
        let machine = self.machine();
        let separator = self.chain.loaded.authored.separator();
        let letters = word[..at.head - 1].iter().rev();
        let letters = letters.map(|letter| &machine.input[letter.index()]);
        let symbols = || {
            let own = at.stack.iter().filter(|&symbol| !self.hides(symbol));
            own.map(|symbol| machine.symbol_name(symbol))
        };
        // The matched part and the pending part each get half of the width, plus whatever the other
        // does not need.
        let least_pending = fitting(symbols(), separator, columns / 2).join(separator);
        let room = columns.saturating_sub(least_pending.width());
        let mut matched = fitting(letters, separator, room);
        matched.reverse();
        let mut matched = matched.join(separator);
        let room = columns.saturating_sub(matched.width()).max(columns / 2);
        let pending = fitting(symbols(), separator, room).join(separator);
        match (matched.is_empty(), pending.is_empty()) {
            (true, true) => matched.push('λ'),
            (false, false) => matched += separator,
            _ => {}
        }
        Form { matched, pending }
    }

    /// Explains why a derivation cannot continue when `top` is on the stack and `next` is the next
    /// input symbol.
    pub(super) fn dead_end(&self, next: Read, top: Symbol) -> String {
        let machine = self.machine();
        let authored = &self.chain.loaded.authored;
        let name = machine.symbol_name(top);
        let letter = machine.read_text(next);
        if self.hides(top) {
            return format!("the derivation ends where the input has {letter}");
        }
        if authored.is_terminal(top) {
            return format!("the derivation has {name} where the input has {letter}");
        }
        if machine.lambda_total(authored.start, top).is_zero() {
            format!("{name} has no production")
        } else {
            format!("the weights of {name} sum to less than 1")
        }
    }
}

/// Returns as many of the names as fit in `columns`, but at least one, followed by `…` if any are
/// left out.
fn fitting<'n>(
    names: impl Iterator<Item = &'n Name>,
    separator: &str,
    columns: usize,
) -> Vec<String> {
    let mut shown = Vec::new();
    let mut width = "…".width();
    for name in names {
        let text = name.to_string();
        width += text.width().max(1) + separator.len();
        if width > columns && !shown.is_empty() {
            shown.push("…".to_owned());
            break;
        }
        shown.push(text);
    }
    shown
}
