//! Making a machine in code. The builder writes the text of a machine file and loads it, so a
//! machine made in code is checked exactly as a file is.

use indexmap::IndexMap;

use super::error::Error;
use super::limits::Limits;
use super::machine::Machine;
use super::rule::{Read, Rule};
use crate::format::yaml::scalar;
use crate::machine::{Endmarkers, Kind};

/// Makes a [`Machine`]. Each method sets a key of a machine file, with that key's meaning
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
    /// Each key of the machine file except `rules`, with its value in YAML.
    keys: IndexMap<&'static str, String>,
    rules: Vec<NewRule>,
    limits: Limits,
}

impl Builder {
    /// A machine with these input symbols and this initial state, and no rules yet.
    pub fn new(input: impl IntoIterator<Item = impl ToString>, start: impl ToString) -> Self {
        Self {
            keys: IndexMap::from([
                ("input", list(input)),
                ("start", text(start)),
                ("endmarkers", text(Endmarkers::Both.keyword())),
            ]),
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

    /// Declares the states. A rule that names any other state is then an error.
    pub fn states(&mut self, states: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        self.set("states", list(states))
    }

    /// Declares the stack symbols. A rule that names any other stack symbol is then an error.
    pub fn stack_symbols(&mut self, symbols: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        self.set("stack", list(symbols))
    }

    /// Names the bottom marker. The default is `Z0`.
    pub fn bottom(&mut self, symbol: impl ToString) -> &mut Self {
        self.set("bottom", text(symbol))
    }

    /// Sets the accepting states. A machine with endmarkers halts when it enters one.
    pub fn accept(&mut self, states: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        self.set("accept", list(states))
    }

    /// Sets the rejecting states. A machine with endmarkers halts when it enters one.
    pub fn reject(&mut self, states: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        self.set("reject", list(states))
    }

    /// Makes the machine reject with the remaining probability wherever the rules that apply sum to
    /// less than 1. Without this, the remainder is a leak, which [`Machine::warnings`] reports and
    /// the transforms refuse.
    pub fn otherwise_reject(&mut self) -> &mut Self {
        self.set("otherwise", text("reject"))
    }

    /// Makes the machine reject a word that has a symbol outside its input alphabet. By default,
    /// such a word is an error.
    pub fn reject_foreign_symbols(&mut self) -> &mut Self {
        self.set("foreign", text("reject"))
    }

    /// Adds a [`NewRule`], or a [`Rule`] of another machine.
    pub fn rule(&mut self, rule: impl Into<NewRule>) -> &mut Self {
        self.rules.push(rule.into());
        self
    }

    /// Sets the limits for building the machine, and for running or transforming it later.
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

/// A rule for [`Builder::rule`]. By default it applies whatever is on top of the stack, leaves the
/// stack as it is, and has probability 1. Call at most one of `push`, `replace` and `pop`.
#[derive(Clone, Debug)]
#[must_use]
pub struct NewRule {
    /// Each key of the rule, with its value in YAML.
    keys: IndexMap<&'static str, String>,
}

impl NewRule {
    /// Creates a rule. `read` is an input symbol, `"λ"`, `"¢"` or `"$"`. If λ, ¢ or $ is itself an
    /// input symbol, write `""`, `"<begin>"` or `"<end>"` for its special meaning.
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

    /// Pushes symbols onto the stack. The first of them becomes the new top.
    pub fn push(self, symbols: impl IntoIterator<Item = impl ToString>) -> Self {
        self.with("push", list(symbols))
    }

    /// Replaces the top of the stack by these symbols. The first of them becomes the new top.
    pub fn replace(self, symbols: impl IntoIterator<Item = impl ToString>) -> Self {
        self.with("replace", list(symbols))
    }

    /// Pops the top of the stack. If no [`top`](Self::top) is given, the rule applies to every
    /// stack symbol except the bottom marker.
    pub fn pop(self) -> Self {
        self.with("pop", "true".to_owned())
    }

    /// Sets the rule's probability, which is read exactly. Pass text such as `"1/3"`, `"0.25"` or
    /// `"50%"`, a [`Probability`](crate::Probability), or a fraction of `num-rational`.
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
