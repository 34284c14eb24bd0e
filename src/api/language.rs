//! Checking a machine against the language that it is meant to recognise.

use super::error::Error;
use super::machine::Machine;
use super::outcome::Probability;
use crate::check::{LanguageReport, Specification};
use crate::language::pattern::PatternError;
use crate::language::{Extent, WordGrade};
use crate::machine::word::{self, Word};

/// What the check of a machine against a language has shown. Unless `proved` is true, it holds only
/// for the words that were tried.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LanguageCheck {
    /// Whether every word that was tried is shown to get the right verdict, within any bound on the
    /// error that the reference claims.
    pub passed: bool,
    /// Whether the machine is proved right on every word.
    pub proved: bool,
    /// Why the machine is not proved right, although no wrong word was found.
    pub why_not_proved: Option<String>,
    /// Patterns for exactly the words that the machine accepts, if a few are enough.
    pub accepts: Option<Vec<String>>,
    /// Every word up to this length was tried.
    pub up_to: usize,
    /// The number of words tried, which includes those that the rules suggest.
    pub words: usize,
    /// The shortest word found that is not in the language, and is accepted.
    pub wrongly_accepted: Option<String>,
    /// The shortest word found that is in the language, and is rejected.
    pub wrongly_rejected: Option<String>,
    /// The shortest word found that is neither accepted nor rejected.
    pub undecided: Option<String>,
    /// The largest error on the words that were tried or, with `proved`, on any word. Where only
    /// bounds are known, it is the lower one.
    pub error: Probability,
    /// A shortest word found that has this error.
    pub witness: String,
    /// The parts of the machine that may be at fault, the likeliest first.
    pub suspects: Vec<String>,
}

/// Checking against a language. Every word of length at most `up_to` is tried. If `up_to` is
/// `None`, words are tried up to the length that a fixed amount of work allows.
impl Machine {
    /// Tries words against a pattern over the machine's input symbols.
    ///
    /// ```
    /// let machine = ppda::Machine::open("anbn")?;
    /// let found = machine.check_language("a^n b^m where n <= m <= 2n", Some(8))?;
    /// assert_eq!(found.wrongly_rejected.as_deref(), Some("abb"));
    /// # Ok::<(), ppda::Error>(())
    /// ```
    pub fn check_language(
        &self,
        pattern: &str,
        up_to: Option<usize>,
    ) -> Result<LanguageCheck, Error> {
        let alphabet = self.loaded.machine.input.clone();
        self.check(
            &Specification::Patterns(vec![pattern.into()], alphabet),
            up_to,
        )
    }

    /// Tries words against the language of `reference`, whose input symbols this machine must have.
    pub fn check_against(
        &self,
        reference: &Self,
        up_to: Option<usize>,
    ) -> Result<LanguageCheck, Error> {
        self.check(&Specification::Reference(reference.loaded.clone()), up_to)
    }

    fn check(
        &self,
        specification: &Specification,
        up_to: Option<usize>,
    ) -> Result<LanguageCheck, Error> {
        let alphabet = &self.loaded.machine.input;
        if let Some(symbol) = specification
            .alphabet()
            .iter()
            .find(|symbol| !alphabet.contains(symbol))
        {
            return Err(Error::invalid(format!(
                "the reference has the input symbol `{symbol}`, which this machine lacks"
            )));
        }
        let goal = specification.goal(alphabet).map_err(|error| match error {
            PatternError::Limit(_) => Error::limit(error),
            PatternError::Syntax { .. } => Error::invalid(error),
        })?;
        let extent = up_to.map_or(Extent::QUICK, Extent::UpTo);
        let language_report =
            LanguageReport::of(&self.loaded, goal, extent, &self.limits.budget())?;
        let word_report = &language_report.word_report;
        let typed = |word: &Option<Word>| word.as_ref().map(|word| word::typed(alphabet, word));
        let too_long = |is_member| language_report.shortest_wrong(&self.loaded.machine, is_member);
        let suspects = language_report.suspects.iter();
        Ok(LanguageCheck {
            passed: word_report.grade() == WordGrade::Right,
            proved: word_report.is_proved(),
            why_not_proved: language_report.why_not_proved(),
            accepts: language_report.accepts.clone(),
            up_to: word_report.up_to,
            words: word_report.words,
            wrongly_accepted: typed(&word_report.wrongly_accepted).or_else(|| too_long(false)),
            wrongly_rejected: typed(&word_report.wrongly_rejected).or_else(|| too_long(true)),
            undecided: typed(&word_report.undecided),
            error: Probability(word_report.error.low.clone()),
            witness: word::typed(alphabet, &word_report.witness),
            suspects: suspects
                .map(|suspect| suspect.headline(&self.loaded))
                .collect(),
        })
    }
}
