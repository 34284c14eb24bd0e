//! What is said about a construction, for any machine.

use super::bounds::Bound;
use super::offence::Offence;
use super::origin::Case;

/// A result of the paper, or a construction of our own.
#[derive(Debug)]
pub struct Lemma {
    /// As a step: "remove-right".
    pub name: &'static str,
    /// Its number in the paper, if it is the paper's.
    pub number: Option<&'static str>,
    /// For the bar of stages: "5.4".
    pub label: &'static str,
    /// "Lemma 5.4".
    pub title: &'static str,
    /// What it does, in a few words.
    pub about: &'static str,
    /// Its result in two or three words, for a row of Compare.
    pub gist: &'static str,
    /// What it keeps of any machine, for the list of steps. Of a particular one it may keep more.
    pub keeps: &'static str,
    pub stages: &'static [&'static Outline],
    /// The sizes that it allows, for a machine of the given sizes over this many letters.
    pub bound: Option<fn(Bound, usize) -> Bound>,
    /// Lists of steps to try in its place if it refuses. The first that works is suggested.
    pub alternatives: &'static [&'static str],
    /// The same, if its result passes a limit.
    pub smaller: &'static [&'static str],
}

impl Lemma {
    /// Its number if it has one, and otherwise its name.
    pub fn shortest_name(&self) -> &'static str {
        self.number.unwrap_or(self.name)
    }

    pub fn is_given(&self) -> bool {
        self.is(&GIVEN)
    }

    pub fn is_ours(&self) -> bool {
        self.number.is_none() && !self.is_given()
    }

    /// A label of it or of one of its stages, marked if it is ours: "4.2", or "our direct".
    pub fn marked(&self, label: &str) -> String {
        if self.is_ours() {
            format!("our {label}")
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
    /// For the name of its file.
    pub slug: &'static str,
    pub title: &'static str,
    pub idea: &'static str,
    pub purpose: Purpose,
    pub cases: &'static [&'static Case],
}

/// Why a stage is there, and why it is right. M is the machine that it starts from.
#[derive(Debug)]
pub struct Purpose {
    /// What is wrong with M.
    pub trouble: &'static str,
    /// The rules of M that show it. A step that mends nothing names any rules that it acts on.
    pub offence: Offence,
    /// Which later step needs that mended.
    pub need: &'static str,
    /// One sentence.
    pub invariant: &'static str,
    /// Why the invariant keeps the probabilities, on every input.
    pub consequence: &'static str,
}

/// The user's own machine, as the stage before all others.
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
            offence: Offence::ReadsEnd,
            need: "",
            invariant: "",
            consequence: "",
        },
        cases: &[],
    }],
    bound: None,
    alternatives: &[],
    smaller: &[],
};
