//! The public face of the library. It is kept small, because it is promised to stay.

use std::fmt;
use std::path::Path;
use std::sync::Arc;

use num_rational::BigRational;

use crate::analysis::alphabet::{self, Mismatch};
use crate::analysis::equivalence;
use crate::analysis::evaluate::{self, Agreement, Verdict};
use crate::construct::{Chain, Obstacle, Step};
use crate::format::{self, AcceptBy, Loaded, Origin, ReadOptions, Rejection, Source, write};
use crate::limits::{Budget, Interrupt};
use crate::machine::Prob;
use crate::machine::word::{self, WordError};

/// A one-way probabilistic pushdown automaton. It never changes, and is cheap to clone.
#[derive(Clone, Debug)]
pub struct Machine(Arc<Loaded>);

impl Machine {
    /// Reads a YAML or JFLAP file. If there is no such file, the built-in machine of that name.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self(
            Origin::find(path.as_ref())?.load(ReadOptions::default(), &Budget::default())?,
        ))
    }

    /// Reads the text of a machine file.
    pub fn from_yaml(text: &str) -> Result<Self, Error> {
        Self::load(
            &Arc::new(Source::read(
                "machine",
                text.as_bytes(),
                &Budget::default(),
            )?),
            ReadOptions::default(),
        )
    }

    /// Reads the text of a JFLAP pushdown automaton.
    pub fn from_jflap(text: &str, accept_by: AcceptBy) -> Result<Self, Error> {
        Self::load(
            &Arc::new(Source::read(
                "machine.jff",
                text.as_bytes(),
                &Budget::default(),
            )?),
            ReadOptions {
                accept_by: Some(accept_by),
            },
        )
    }

    fn load(source: &Arc<Source>, options: ReadOptions) -> Result<Self, Error> {
        Ok(Self(Arc::new(format::load(
            source,
            options,
            &Budget::default(),
        )?)))
    }

    /// The text of a machine file, which [`Machine::from_yaml`] reads back unchanged.
    pub fn to_yaml(&self) -> Result<String, Error> {
        Ok(write::file_text(&self.0, &Budget::default())?)
    }

    /// Applies the steps in order.
    pub fn transform(&self, steps: &[Step]) -> Result<Self, Error> {
        let chain = Chain::build(&self.0, steps, &Budget::default());
        Error::unless_finished(&chain)?;
        Self::from_yaml(&write::machine_text(
            chain.last().machine(),
            &Budget::default(),
        )?)
    }

    /// The probabilities on one word, written as on the command line: `"aabb"`, `""` or `"a^100 b^100"`.
    pub fn evaluate(&self, word: &str) -> Result<Outcome, Error> {
        let outcome = match word::parse(&self.0.machine.input, word) {
            Err(WordError::Foreign { .. }) if self.0.machine.open_alphabet => {
                evaluate::Outcome::refused()
            }
            word => evaluate::outcome(&self.0.machine, &word?, &Budget::default())?,
        };
        Ok(Outcome {
            accept: Probability(outcome.accept),
            reject: Probability(outcome.reject),
            undecided: Probability(outcome.undecided),
            accept_max: Probability(outcome.accept_max),
            reject_max: Probability(outcome.reject_max),
            exact: outcome.exact,
            verdict: outcome.verdict,
        })
    }

    /// A shortest word of at most `up_to` symbols on which the two machines' probabilities differ.
    /// Where neither has probabilities of its own, only their verdicts count.
    ///
    /// `None` is wrong with probability below 10⁻³⁰. It is an error of kind [`ErrorKind::Limit`] if
    /// a λ-loop with no exact value leaves the question open.
    pub fn first_difference(&self, other: &Self, up_to: usize) -> Result<Option<String>, Error> {
        let [a, b] = alphabet::align(&self.0.machine, &other.0.machine, &Budget::default())?;
        let comparison = equivalence::compare(
            &a,
            &b,
            self.0.subject_against(&other.0),
            up_to,
            &Budget::default(),
        )?;
        let open = comparison.up_to < up_to || comparison.agreement() == Agreement::Unsettled;
        match &comparison.difference {
            None if open => {
                Err(Interrupt::Limit(crate::narrate::comparison_text(&a, &comparison)).into())
            }
            difference => Ok(difference
                .as_ref()
                .map(|found| word::spell(&a.input, &found.word))),
        }
    }

    /// Its sizes, with whatever `otherwise: reject` adds.
    pub fn sizes(&self) -> Sizes {
        let sizes = self.0.machine.sizes();
        Sizes {
            states: sizes.states,
            stack_symbols: sizes.stack,
            push_size: sizes.push,
            rules: sizes.rules,
        }
    }
}

/// The paper's three measures of a machine, and its number of rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sizes {
    /// n, with the halting states.
    pub states: usize,
    /// m, with the bottom marker.
    pub stack_symbols: usize,
    /// e: the longest word that a rule puts in place of the top.
    pub push_size: usize,
    /// The entries of δ that are not 0.
    pub rules: usize,
}

/// What a machine makes of one word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The probability of accepting.
    pub accept: Probability,
    /// The probability of rejecting.
    pub reject: Probability,
    /// The rest, which leaks or never halts.
    pub undecided: Probability,
    /// An upper bound on the probability of accepting. It is `accept` where that is exact.
    pub accept_max: Probability,
    /// An upper bound on the probability of rejecting. It is `reject` where that is exact.
    pub reject_max: Probability,
    /// If false, `accept` and `reject` are lower bounds and `undecided` is an upper bound.
    pub exact: bool,
    /// The machine's decision.
    pub verdict: Verdict,
}

/// An exact fraction. It is displayed in lowest terms, as `13/16`, `0` or `1`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Probability(Prob);

impl Probability {
    /// As a fraction of `num-rational` 0.4.
    pub fn to_ratio(&self) -> BigRational {
        self.0.to_ratio()
    }

    /// An approximation, for plotting.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64()
    }
}

impl fmt::Display for Probability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file or a word is not valid.
    Invalid,
    /// The hypothesis of a step does not hold.
    NotApplicable,
    /// A limit on size or memory was reached.
    Limit,
}

/// A failure, displayed as the `ppda` command would report it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

impl Error {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(is_limit: bool, message: impl ToString) -> Self {
        Self {
            kind: if is_limit {
                ErrorKind::Limit
            } else {
                ErrorKind::Invalid
            },
            message: message.to_string(),
        }
    }

    pub(crate) fn unless_finished(chain: &Chain) -> Result<(), Self> {
        let kind = if matches!(chain.obstacle, Some(Obstacle::Refused(_))) {
            ErrorKind::NotApplicable
        } else {
            ErrorKind::Limit
        };
        chain
            .obstacle_text()
            .map_or(Ok(()), |message| Err(Self { kind, message }))
    }
}

macro_rules! error_from {
    ($($source:ty, $error:ident => $is_limit:expr;)*) => {$(
        #[doc(hidden)]
        impl From<$source> for Error {
            fn from($error: $source) -> Self {
                Self::new($is_limit, &$error)
            }
        }
    )*};
}

error_from! {
    Rejection, error => error.is_limit();
    Interrupt, error => true;
    WordError, error => matches!(error, WordError::Limit(_));
    Mismatch, error => matches!(error, Mismatch::Interrupt(_));
    crate::export::ExportError, error => matches!(error, crate::export::ExportError::Interrupt(_));
}
