//! The steps that a user can ask for, and the results of the paper that they are made of.

use std::fmt;
use std::str::FromStr;

use crate::format::{nearest, quoted};
use crate::machine::Endmarkers;

/// A transformation. It parses from its name, such as `"ideal-shape"`, or its number in the paper, `"4.2"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Step {
    /// Proposition 1.3: add ¢ and $.
    AddEndmarkers,
    /// Proposition 1.4: remove ¢ and $, by Lemmas 5.1, 4.1, 4.2, 5.2 and 5.4.
    RemoveEndmarkers,
    /// Lemma 4.1: halt only on or after $, on an empty stack.
    PostponeHalting,
    /// Lemma 4.2: the ideal shape. It runs what it needs first.
    IdealShape,
    /// Proposition 4.4: give the same verdict on the reversed word. It runs what it needs first.
    Reverse,
    /// Lemma 5.1: remove ¢.
    RemoveLeft,
    /// Lemmas 5.2 and 5.3: make no λ-moves after $.
    RemoveFinalMoves,
    /// Lemma 5.4: remove $.
    RemoveRight,
    /// Merge the states and the stack symbols that behave alike.
    Minimize,
}

/// Each step with its name, its number and what it does.
pub const STEPS: [(Step, &str, &str, &str); 9] = [
    (
        Step::RemoveEndmarkers,
        "remove-endmarkers",
        "1.4",
        "the whole proof: 5.1, 4.1, 4.2, 5.2, 5.4",
    ),
    (Step::AddEndmarkers, "add-endmarkers", "1.3", "add ¢ and $"),
    (Step::RemoveLeft, "remove-left", "5.1", "remove ¢"),
    (
        Step::PostponeHalting,
        "postpone-halting",
        "4.1",
        "halt only at $, on an empty stack",
    ),
    (
        Step::IdealShape,
        "ideal-shape",
        "4.2",
        "push one symbol, and only pop by λ",
    ),
    (
        Step::RemoveFinalMoves,
        "remove-final-moves",
        "5.2",
        "no λ-moves after $",
    ),
    (Step::RemoveRight, "remove-right", "5.4", "remove $"),
    (
        Step::Reverse,
        "reverse",
        "4.4",
        "the same verdict on the reversed word",
    ),
    (Step::Minimize, "minimize", "", "merge what behaves alike"),
];

impl Step {
    /// These steps, with the endmarkers added first if the whole proof is asked of a machine that has none.
    pub(crate) fn with_round_trip(steps: &[Self], endmarkers: Endmarkers) -> Vec<Self> {
        let mut steps = steps.to_vec();
        if endmarkers == Endmarkers::None && steps.first() == Some(&Self::RemoveEndmarkers) {
            steps.insert(0, Self::AddEndmarkers);
        }
        steps
    }
}

/// The error for text that names no [`Step`].
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct UnknownStep(String);

impl FromStr for Step {
    type Err = UnknownStep;

    fn from_str(text: &str) -> Result<Self, UnknownStep> {
        let text = text.trim();
        let named = |name: &str| !name.is_empty() && name.eq_ignore_ascii_case(text);
        STEPS
            .iter()
            .find(|(_, name, number, _)| named(name) || named(number))
            .map(|(step, ..)| *step)
            .ok_or_else(|| {
                let names = STEPS.map(|(_, name, ..)| name);
                let cure = nearest(text, names).map_or_else(
                    || format!("the steps are {}", names.join(", ")),
                    |near| format!("did you mean `{near}`?"),
                );
                UnknownStep(format!("{} is not a step; {cure}", quoted(text)))
            })
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(
            STEPS
                .iter()
                .find(|(step, ..)| step == self)
                .map_or("", |(_, name, ..)| name),
        )
    }
}

/// Reads a comma-separated list.
pub fn parse_steps(text: &str) -> Result<Vec<Step>, UnknownStep> {
    text.split(',').map(str::parse).collect()
}

pub fn steps_text(steps: &[Step]) -> String {
    steps
        .iter()
        .map(Step::to_string)
        .collect::<Vec<_>>()
        .join(",")
}

/// What a stage belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lemma {
    /// The user's own machine.
    Given,
    AddEndmarkers,
    PostponeHalting,
    IdealShape,
    Reverse,
    RemoveLeft,
    RemoveFinalMoves,
    RemoveRight,
    Minimize,
}

impl Lemma {
    pub fn number(self) -> &'static str {
        match self {
            Self::Given => "M",
            Self::AddEndmarkers => "1.3",
            Self::PostponeHalting => "4.1",
            Self::IdealShape => "4.2",
            Self::Reverse => "4.4",
            Self::RemoveLeft => "5.1",
            Self::RemoveFinalMoves => "5.2",
            Self::RemoveRight => "5.4",
            Self::Minimize => "min",
        }
    }

    pub fn name(self) -> String {
        match self {
            Self::Given => "The given machine".into(),
            Self::Minimize => "Minimize".into(),
            Self::AddEndmarkers | Self::Reverse => format!("Proposition {}", self.number()),
            _ => format!("Lemma {}", self.number()),
        }
    }
}
