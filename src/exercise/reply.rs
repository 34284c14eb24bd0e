//! Reads what a student types as the answer to a question.

use std::collections::BTreeSet;

use crate::format::{number, quoted};
use crate::machine::formatting::listing;
use crate::machine::word::{self, Word};
use crate::machine::{Name, Prob};

/// The letters that stand before the choices of a question.
pub const CHOICE_LETTERS: &str = "abcdefgh";
const MOST_LISTED: usize = 8;
const FIGURE_WIDTH: usize = 40;

/// The kind of answer that a question takes.
#[derive(Clone, Debug)]
pub enum Form {
    Number,
    /// One of these texts.
    Choice(Vec<String>),
    /// Any set of these states.
    Set(Vec<String>),
    /// A word over this alphabet.
    Word(Vec<Name>),
}

/// An answer that has been read. A choice and the members of a set are indices into their `Form`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    Number(Prob),
    Choice(usize),
    Set(BTreeSet<usize>),
    Word(Word),
}

impl Form {
    /// Says what to type.
    pub fn invitation(&self) -> &'static str {
        match self {
            Self::Number => "Type a number, such as 2/7",
            Self::Choice(_) => "Click a choice or type its letter",
            Self::Set(_) => "Type the states, or {} for none",
            Self::Word(_) => "Type a word, or lambda if empty",
        }
    }

    /// Returns the choices, each preceded by its letter, as in "a) accept". The list is empty
    /// unless this is a multiple-choice question.
    pub fn lettered_choices(&self) -> Vec<String> {
        let Self::Choice(choices) = self else {
            return Vec::new();
        };
        let lettered = CHOICE_LETTERS.chars().zip(choices);
        lettered
            .map(|(letter, choice)| format!("{letter}) {choice}"))
            .collect()
    }

    /// Reads an answer. The error says why the text is not one.
    pub fn read(&self, typed: &str) -> Result<Reply, String> {
        let typed = typed.trim();
        match self {
            Self::Number => number::parse(typed)
                .map(Reply::Number)
                .map_err(|_| format!("{} is not a number such as 2/7, 0.25 or 25%", quoted(typed))),
            Self::Choice(choices) => read_choice(choices, typed).map(Reply::Choice),
            Self::Set(states) => read_set(states, typed).map(Reply::Set),
            Self::Word(alphabet) => word::parse(alphabet, typed)
                .map(Reply::Word)
                .map_err(|fault| fault.to_string()),
        }
    }

    /// Writes a reply that this form has read.
    pub fn show(&self, reply: &Reply) -> String {
        match (self, reply) {
            (_, Reply::Number(number)) => number.brief(FIGURE_WIDTH),
            (Self::Choice(choices), Reply::Choice(index)) => choices[*index].clone(),
            (Self::Set(states), Reply::Set(members)) => {
                let names = members.iter().map(|&member| states[member].as_str());
                format!("{{{}}}", Vec::from_iter(names).join(", "))
            }
            (Self::Word(alphabet), Reply::Word(word)) => word::show(alphabet, word),
            _ => String::new(),
        }
    }
}

/// Returns the index of the choice that the student typed, either in full or by its letter.
fn read_choice(choices: &[String], typed: &str) -> Result<usize, String> {
    let letters = || CHOICE_LETTERS.chars().take(choices.len());
    let by_text = choices
        .iter()
        .position(|choice| choice.eq_ignore_ascii_case(typed));
    let letter = typed.trim_end_matches(')').to_lowercase();
    let by_letter = letters().position(|own| own.to_string() == letter);
    by_text.or(by_letter).ok_or_else(|| {
        let letters = listing(letters(), CHOICE_LETTERS.len());
        format!("{} is not one of the choices {letters}", quoted(typed))
    })
}

fn read_set(states: &[String], typed: &str) -> Result<BTreeSet<usize>, String> {
    let inside = typed.strip_prefix('{').unwrap_or(typed);
    let inside = inside.strip_suffix('}').unwrap_or(inside);
    let mut members = BTreeSet::new();
    for name in inside.split([',', ' ']).filter(|name| !name.is_empty()) {
        match states.iter().position(|state| state == name) {
            Some(index) => _ = members.insert(index),
            None if matches!(inside.trim(), "∅" | "none") => {}
            None => {
                let states = listing(states, MOST_LISTED);
                return Err(format!(
                    "{} is not one of the states {states}",
                    quoted(name)
                ));
            }
        }
    }
    Ok(members)
}
