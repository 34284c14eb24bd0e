//! Formats states, symbols and rules as text, so that all messages and screens use the same
//! notation.

use std::fmt;

use super::formatting::count;
use super::indexed::{Machine, Sizes};
use super::name::Name;
use super::parts::{Answer, Endmarkers, Kind, Parts};
use super::rule::{Effect, Read, Rule, State, Symbol};

impl Parts {
    /// Returns the state's name in a machine file. For display, use `Machine::state_label`.
    pub fn state_name(&self, state: State) -> &Name {
        &self.states[state.index()]
    }

    pub fn symbol_name(&self, symbol: Symbol) -> &Name {
        &self.stack[symbol.index()]
    }

    pub fn has_letter(&self, text: &str) -> bool {
        self.input.iter().any(|letter| letter.raw() == text)
    }

    /// Returns the text for what a rule reads. If λ, ¢ or $ is also the name of an input symbol,
    /// the special meaning is written as `""`, `<begin>` or `<end>` instead.
    pub fn read_text(&self, read: Read) -> String {
        let (usual, spelled) = match read {
            Read::Letter(letter) => return self.input[letter.index()].to_string(),
            Read::Lambda => ("λ", "\"\""),
            Read::Begin => ("¢", "<begin>"),
            Read::End => ("$", "<end>"),
        };
        let text = if self.has_letter(usual) {
            spelled
        } else {
            usual
        };
        text.to_owned()
    }
}

impl Machine {
    pub fn symbols_text(&self, symbols: &[Symbol]) -> String {
        symbols
            .iter()
            .map(|&symbol| self.symbol_label(symbol).to_string())
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub fn effect_text(&self, rule: &Rule) -> String {
        match rule.effect() {
            Effect::Stay => "stay".into(),
            Effect::Pop => "pop".into(),
            Effect::Push(word) => format!("push {}", self.symbols_text(word)),
            Effect::Replace(word) => format!("replace {}", self.symbols_text(word)),
        }
    }

    /// Returns text such as "(down, a, top A)".
    pub fn row_text(&self, state: State, read: Read, top: Symbol) -> String {
        format!(
            "({}, {}, top {})",
            self.state_label(state),
            self.read_text(read),
            self.symbol_label(top)
        )
    }

    /// Returns text such as "(up, b, top A) → down, pop".
    pub fn rule_text(&self, rule: &Rule) -> String {
        let row = self.row_text(rule.from, rule.read, rule.top);
        format!(
            "{row} → {}, {}",
            self.state_label(rule.to),
            self.effect_text(rule)
        )
    }
}

impl Kind {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Probabilistic => "probabilistic",
            Self::Deterministic => "deterministic",
            Self::Nondeterministic => "nondeterministic",
        }
    }
}

impl Endmarkers {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Both => "both",
            Self::Right => "right",
            Self::None => "none",
        }
    }

    pub(crate) fn phrase(self) -> &'static str {
        match self {
            Self::Both => "with ¢ and $",
            Self::Right => "with only $",
            Self::None => "without endmarkers",
        }
    }
}

impl Answer {
    pub(crate) fn keyword(self) -> &'static str {
        match self {
            Self::Accept => "accept",
            Self::Reject => "reject",
        }
    }
}

impl fmt::Display for Sizes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let states = count(self.states, "state");
        let stack = count(self.stack, "stack symbol");
        let rules = count(self.rules, "rule");
        write!(f, "{states}, {stack}, push size {}, {rules}", self.push)
    }
}
