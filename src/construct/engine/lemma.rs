//! The facts about a construction that are the same for every machine: its names, its size bound
//! and the text that explains each stage.

use super::bounds::Bound;
use super::origin::Case;
use crate::construct::describe::violation::Violation;

/// A result of the paper, or a construction that this project adds.
#[derive(Debug)]
pub struct Lemma {
    /// The name by which a user asks for the step, such as "remove-right".
    pub name: &'static str,
    /// The number in the paper, or `None` if the construction is not from the paper.
    pub number: Option<&'static str>,
    /// The short label in the bar of stages, such as "5.4".
    pub label: &'static str,
    /// The full title, such as "Lemma 5.4".
    pub title: &'static str,
    /// What the lemma does, in a few words.
    pub about: &'static str,
    /// The lemma's result in two or three words, for the Compare view.
    pub gist: &'static str,
    /// What the lemma is sure to preserve, such as "acc, rej", as shown in the list of steps. On a
    /// particular machine it may preserve more.
    pub keeps: &'static str,
    pub stages: &'static [&'static Outline],
    /// Computes the bound on the result's sizes from M's sizes and the number of input letters.
    pub bound: Option<fn(Bound, usize) -> Bound>,
    /// Lists of steps to try if this step refuses the machine. The first that works is suggested.
    pub alternatives: &'static [&'static str],
    /// Lists of steps to try if this step's result exceeds a limit.
    pub smaller: &'static [&'static str],
}

impl Lemma {
    /// Returns the lemma's number if it has one, and otherwise its name.
    pub fn shortest_name(&self) -> &'static str {
        self.number.unwrap_or(self.name)
    }

    pub fn is_given(&self) -> bool {
        self.is(&GIVEN)
    }

    /// Returns whether this is a construction that the paper does not contain.
    pub fn is_extension(&self) -> bool {
        self.number.is_none() && !self.is_given()
    }

    /// Returns `label`, followed by `*` if the construction is not from the paper.
    pub fn marked(&self, label: &str) -> String {
        if self.is_extension() {
            format!("{label}*")
        } else {
            label.into()
        }
    }

    pub fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// What one stage of a lemma does.
#[derive(Debug)]
pub struct Outline {
    /// A short name, used in the name of the file to which the stage is written.
    pub slug: &'static str,
    pub title: &'static str,
    pub idea: &'static str,
    pub purpose: Purpose,
    pub cases: &'static [&'static Case],
}

/// Why a stage is needed, and why it is correct. M is the machine that the stage starts from.
#[derive(Debug)]
pub struct Purpose {
    /// The property of M that the stage removes.
    pub trouble: &'static str,
    /// The kind of rule in M to show as an example of `trouble`. If the stage removes no kind of
    /// rule, this is any kind that it acts on.
    pub violation: Violation,
    /// Which later step needs the trouble fixed, and why.
    pub need: &'static str,
    /// How the new machine relates to M during a run, in one sentence.
    pub invariant: &'static str,
    /// Why the invariant keeps the probabilities, on every input.
    pub consequence: &'static str,
    /// What we call the things that the paper names otherwise. It is empty if there are none.
    pub in_paper: &'static str,
}

/// The placeholder lemma of stage 0, which holds the given machine.
pub static GIVEN: Lemma = Lemma {
    name: "given",
    number: None,
    label: "M",
    title: "The given machine",
    about: "",
    gist: "",
    keeps: "",
    stages: &[&Outline {
        slug: "given",
        title: "as it is in the file",
        idea: "",
        purpose: Purpose {
            trouble: "",
            violation: Violation::ReadsEnd,
            need: "",
            invariant: "",
            consequence: "",
            in_paper: "",
        },
        cases: &[],
    }],
    bound: None,
    alternatives: &[],
    smaller: &[],
};
