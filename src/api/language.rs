//! Checking a machine against the language that it is meant to recognise.

use super::error::Error;
use super::machine::Machine;
use crate::check::{Audit, Specification};
use crate::language::pattern::PatternError;
use crate::language::{Extent, Finding};
use crate::machine::word::{self, Word};

/// What trying words against a language has shown. It proves nothing about other words.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LanguageCheck {
    /// Whether every word that was tried is shown to get the right verdict.
    pub passed: bool,
    /// Every word up to this length was tried.
    pub up_to: usize,
    /// The number of words tried, which includes a sample of longer ones.
    pub words: usize,
    /// The shortest word found that is not in the language, and is not rejected.
    pub wrongly_accepted: Option<String>,
    /// The shortest word found that is in the language, and is not accepted.
    pub wrongly_rejected: Option<String>,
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
        let Audit {
            survey, suspects, ..
        } = Audit::of(&self.loaded, goal, extent, &self.limits.budget())?;
        let spelled = |word: &Option<Word>| word.as_ref().map(|word| word::spell(alphabet, word));
        Ok(LanguageCheck {
            passed: survey.finding() == Finding::Right,
            up_to: survey.up_to,
            words: survey.words,
            wrongly_accepted: spelled(&survey.wrongly_accepted),
            wrongly_rejected: spelled(&survey.wrongly_rejected),
            suspects: suspects
                .iter()
                .map(|suspect| suspect.headline(&self.loaded))
                .collect(),
        })
    }
}
