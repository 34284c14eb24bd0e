//! The basic types: machines, rules, ids, exact probabilities, words, arithmetic expressions and
//! configurations.

mod configuration;
mod decimal;
pub mod expression;
pub mod formatting;
mod indexed;
mod interval;
mod list;
pub mod name;
mod notation;
mod parts;
mod probability;
mod rule;
pub mod word;

pub use configuration::{Configuration, Move, Tape};
pub use decimal::NUMBER_WIDTH;
pub use indexed::{Labels, Machine, Sizes};
pub use interval::Interval;
pub use list::List;
pub use name::Name;
pub use parts::{Answer, Endmarkers, Kind, Parts};
pub use probability::{Prob, gcd};
pub use rule::{BOTTOM, Effect, Letter, Phase, Read, Rule, RuleId, StackWord, State, Symbol};
