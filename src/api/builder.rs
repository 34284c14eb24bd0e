//! Making a machine in code. The builder writes a machine file and loads it, so the two cannot
//! differ in what they check.

use indexmap::IndexMap;

use super::error::Error;
use super::limits::Limits;
use super::machine::Machine;
use super::rule::{Read, Rule};
use crate::format::yaml::scalar;
use crate::machine::{Endmarkers, Kind};

/// Makes a [`Machine`]. Each method sets a key of a machine file, with that key's meaning, default
/// and checks. An error quotes the lines of that file.
///
/// ```
/// use ppda::{Builder, NewRule};
///
/// let error = Builder::new(["a"], "start")
///     .accept(["yes"])
///     .rule(NewRule::new("start", "¢", "yes").probability("3/2"))
///     .build()
///     .unwrap_err();
/// assert!(error.to_string().contains("3/2"));
/// ```
#[derive(Clone, Debug)]
pub struct Builder {
    /// Each key of the file but `rules`, with its value in YAML.
    keys: IndexMap<&'static str, String>,
    rules: Vec<NewRule>,
    limits: Limits,
}

impl Builder {
    /// A machine with these input symbols and this initial state, and no rules yet.
    pub fn new(input: impl IntoIterator<Item = impl ToString>, start: impl ToString) -> Self {
        Self {
            keys: IndexMap::from([("input", list(input)), ("start", text(start))]),
            rules: Vec::new(),
            limits: Limits::default(),
        }
    }

    fn set(&mut self, key: &'static str, value: String) -> &mut Self {
        self.keys.insert(key, value);
        self
    }

    /// Names the machine.
    pub fn name(&mut self, name: impl ToString) -> &mut Self {
        self.set("name", text(name))
    }

    /// Says what the machine does.
    pub fn description(&mut self, description: impl ToString) -> &mut Self {
        self.set("description", text(description))
    }

    /// The default is [`Kind::Probabilistic`].
    pub fn kind(&mut self, kind: Kind) -> &mut Self {
        self.set("kind", text(kind.keyword()))
    }

    /// The default is [`Endmarkers::Both`].
    pub fn endmarkers(&mut self, endmarkers: Endmarkers) -> &mut Self {
        self.set("endmarkers", text(endmarkers.keyword()))
    }

    /// Declares the states, which makes any other name an error.
    pub fn states(&mut self, states: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        self.set("states", list(states))
    }

    /// Declares the stack symbols, which makes any other name an error.
    pub fn stack_symbols(&mut self, symbols: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        self.set("stack", list(symbols))
    }

    /// Names the bottom marker. The default is `Z0`.
    pub fn bottom(&mut self, symbol: impl ToString) -> &mut Self {
        self.set("bottom", text(symbol))
    }

    /// Sets the accepting states. With endmarkers they halt.
    pub fn accept(&mut self, states: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        self.set("accept", list(states))
    }

    /// Sets the rejecting states. With endmarkers they halt.
    pub fn reject(&mut self, states: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        self.set("reject", list(states))
    }

    /// Rejects with whatever probability a row lacks. Without this, that is a leak, which
    /// [`Machine::warnings`] tells of and the transforms refuse.
    pub fn otherwise_reject(&mut self) -> &mut Self {
        self.set("otherwise", text("reject"))
    }

    /// Makes a symbol outside the input symbols reject its word, where it would be an error.
    pub fn reject_foreign_symbols(&mut self) -> &mut Self {
        self.set("foreign", text("reject"))
    }

    /// Adds a [`NewRule`], or a [`Rule`] of another machine.
    pub fn rule(&mut self, rule: impl Into<NewRule>) -> &mut Self {
        self.rules.push(rule.into());
        self
    }

    /// Sets the limits for building the machine and all that follows.
    pub fn limits(&mut self, limits: Limits) -> &mut Self {
        self.limits = limits;
        self
    }

    /// Checks the machine as a file is checked.
    pub fn build(&self) -> Result<Machine, Error> {
        let mut file = String::new();
        for (key, value) in &self.keys {
            file += &format!("{key}: {value}\n");
        }
        file += if self.rules.is_empty() {
            "rules: []\n"
        } else {
            "rules:\n"
        };
        for rule in &self.rules {
            file += &format!("  - {}\n", rule.to_yaml());
        }
        Machine::from_yaml_within(&file, self.limits)
    }
}

/// A rule for [`Builder::rule`]. Until its methods say otherwise it applies to every top, leaves
/// the stack as it is, and has probability 1. It takes one of `push`, `replace` and `pop`.
#[derive(Clone, Debug)]
#[must_use]
pub struct NewRule {
    /// Each key of the rule, with its value in YAML.
    keys: IndexMap<&'static str, String>,
}

impl NewRule {
    /// `read` is an input symbol, `"λ"`, `"¢"` or `"$"`. Where those are input symbols, `""`,
    /// `"<begin>"` and `"<end>"` stand for them.
    pub fn new(from: impl ToString, read: impl ToString, to: impl ToString) -> Self {
        let keys = [("from", text(from)), ("read", text(read)), ("to", text(to))];
        Self { keys: keys.into() }
    }

    fn with(mut self, key: &'static str, value: String) -> Self {
        self.keys.insert(key, value);
        self
    }

    /// Applies only with this symbol on top.
    pub fn top(self, symbol: impl ToString) -> Self {
        self.with("top", text(symbol))
    }

    /// Puts symbols above the top, the first uppermost.
    pub fn push(self, symbols: impl IntoIterator<Item = impl ToString>) -> Self {
        self.with("push", list(symbols))
    }

    /// Puts symbols in place of the top, the first uppermost.
    pub fn replace(self, symbols: impl IntoIterator<Item = impl ToString>) -> Self {
        self.with("replace", list(symbols))
    }

    /// Removes the top. A rule for every top then leaves out the bottom marker.
    pub fn pop(self) -> Self {
        self.with("pop", "true".to_owned())
    }

    /// Text such as `"1/3"`, `"0.25"` or `"50%"`, which is read exactly, or a value that is
    /// displayed so: a [`Probability`](crate::Probability) or a fraction of `num-rational`.
    pub fn probability(self, probability: impl ToString) -> Self {
        self.with("p", text(probability))
    }

    fn to_yaml(&self) -> String {
        let entries: Vec<String> = self
            .keys
            .iter()
            .map(|(key, value)| format!("{key}: {value}"))
            .collect();
        format!("{{{}}}", entries.join(", "))
    }
}

impl From<Rule> for NewRule {
    fn from(rule: Rule) -> Self {
        let read = match &rule.read {
            Read::Begin => "<begin>",
            Read::Symbol(symbol) => symbol,
            Read::End => "<end>",
            Read::Lambda => "",
        };
        Self::new(rule.from, read, rule.to)
            .top(rule.top)
            .replace(rule.replace)
            .probability(rule.probability)
    }
}

/// A YAML scalar, quoted wherever the text could be taken for anything else.
fn text(value: impl ToString) -> String {
    scalar(&value.to_string()).into_owned()
}

fn list(values: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = values.into_iter().map(text).collect();
    format!("[{}]", items.join(", "))
}
