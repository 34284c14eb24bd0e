//! The one list of the steps that a user can ask for.

use std::fmt;
use std::str::FromStr;

use super::engine::lemma::Lemma;
use super::engine::planner::{Done, Planner};
use crate::format::{nearest, quoted};
use crate::machine::Endmarkers;

/// Declares the enum `Step`. Each entry names a module that has a `LEMMA` and a function `run`.
macro_rules! steps {
    ($($(#[$doc:meta])* $step:ident => $folder:ident::$module:ident,)*) => {
        /// A transformation of a machine. It can be parsed from its name, such as `"ideal-shape"`,
        /// or its number in the paper, `"4.2"`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Step {
            $($(#[$doc])* $step,)*
        }

        impl Step {
            const DECLARED: &[Self] = &[$(Self::$step),*];

            pub(crate) fn lemma(self) -> &'static Lemma {
                match self {
                    $(Self::$step => &super::$folder::$module::LEMMA,)*
                }
            }

            pub(super) fn run(self, planner: &mut Planner) -> Done {
                match self {
                    $(Self::$step => super::$folder::$module::run(planner),)*
                }
            }
        }
    };
}

// Add a new step at the end: `Step` is public, and other programs may cast it to a number.
steps! {
    /// Proposition 1.3: add ¢ and $.
    AddEndmarkers => paper::proposition_1_3_add_endmarkers,
    /// Proposition 1.4: remove ¢ and $, by Lemmas 5.1, 4.1, 4.2, 5.2 and 5.4.
    RemoveEndmarkers => paper::proposition_1_4_remove_endmarkers,
    /// Lemma 4.1: halt only on or after $, on an empty stack.
    PostponeHalting => paper::lemma_4_1_postpone_halting,
    /// Lemma 4.2: bring the machine into the ideal shape. Any steps that this needs run first.
    IdealShape => paper::lemma_4_2_ideal_shape,
    /// Proposition 4.4: give the same verdict on the reversed word. Any steps that this needs run
    /// first.
    Reverse => paper::proposition_4_4_reverse,
    /// Lemma 5.1: remove ¢.
    RemoveLeft => paper::lemma_5_1_remove_left,
    /// Lemmas 5.2 and 5.3: make no λ-moves after $.
    RemoveFinalMoves => paper::lemma_5_2_remove_final_moves,
    /// Lemma 5.4: remove $.
    RemoveRight => paper::lemma_5_4_remove_right,
    /// Merge the states and the stack symbols that behave alike.
    Minimize => extensions::minimize,
    /// The direct construction: remove ¢ and $ in one step, and keep every probability. It is not
    /// from the paper.
    Direct => extensions::direct,
    /// Remove ¢ and $ from a nondeterministic machine, and keep only the language. This step is not
    /// from the paper.
    GuessEnd => extensions::guess_end,
    /// Remove the λ-loops that grow the stack or never end. Paths that never halt are rejected.
    /// This step is not from the paper.
    TameLoops => extensions::tame_loops,
    /// Remove ¢ and $ by the lemmas of Proposition 1.4, and pass over each lemma that the machine
    /// does not need. The choice of lemmas is not from the paper.
    AsNeeded => extensions::as_needed,
    /// Replace all λ-moves by one instruction that pops as long as the top is in a set, as the paper
    /// remarks after Lemma 4.2. Any steps that this needs run first. The construction is not from
    /// the paper.
    SetPops => extensions::set_pops,
}

impl Step {
    /// Returns every step: first those of the proof, in the order in which they run, and then the
    /// others.
    pub(crate) fn all() -> Vec<Self> {
        const PROOF: [&str; 8] = ["1.4", "as-needed", "1.3", "5.1", "4.1", "4.2", "5.2", "5.4"];
        let place = |step: &Self| {
            PROOF
                .iter()
                .position(|&own| step.lemma().shortest_name() == own)
        };
        let mut all = Self::DECLARED.to_vec();
        all.sort_by_key(|step| place(step).unwrap_or(PROOF.len()));
        all
    }

    /// Returns `steps`, preceded by `AddEndmarkers` if the first step removes the endmarkers and
    /// the machine has none.
    pub(crate) fn with_round_trip(steps: &[Self], endmarkers: Endmarkers) -> Vec<Self> {
        let mut steps = steps.to_vec();
        let removes = matches!(
            steps[..],
            [
                Self::RemoveEndmarkers | Self::AsNeeded | Self::Direct | Self::GuessEnd,
                ..
            ]
        );
        if endmarkers == Endmarkers::None && removes {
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
        let all = Self::all();
        for &step in &all {
            let lemma = step.lemma();
            if lemma.name.eq_ignore_ascii_case(text) || lemma.number == Some(text) {
                return Ok(step);
            }
        }
        let names: Vec<&str> = all.iter().map(|step| step.lemma().name).collect();
        let suggestion = match nearest(text, names.iter().copied()) {
            Some(near) => format!("did you mean `{near}`?"),
            None => format!("the steps are {}", names.join(", ")),
        };
        Err(UnknownStep(format!(
            "{} is not a step; {suggestion}",
            quoted(text)
        )))
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.lemma().name)
    }
}

/// Parses a comma-separated list of steps.
pub fn parse_steps(text: &str) -> Result<Vec<Step>, UnknownStep> {
    text.split(',').map(str::parse).collect()
}

pub fn steps_text(steps: &[Step]) -> String {
    let names: Vec<&str> = steps.iter().map(|step| step.lemma().name).collect();
    names.join(",")
}

/// Returns the help text for a command-line option that takes a list of steps.
pub fn steps_help() -> String {
    let entry = |step: Step| match step.lemma().number {
        Some(number) => format!("{step} {number}"),
        None => step.to_string(),
    };
    let entries: Vec<String> = Step::all().into_iter().map(entry).collect();
    format!(
        "Steps with commas between, by name or number: {}",
        entries.join(", ")
    )
}
