//! States what a machine is meant to do, and judges its outcome on a word against that.

use std::sync::Arc;

use super::pattern::Pattern;
use crate::analysis::evaluate::{Detail, Evaluator, Outcome, Verdict, outcomes};
use crate::limits::{Budget, Interrupt};
use crate::machine::word::Word;
use crate::machine::{Interval, Kind, Letter, Machine, Name, Prob};

/// A language to recognise, optionally with a bound on the error probability on every word.
#[derive(Clone, Debug)]
pub struct Goal {
    pub language: Language,
    pub bound: Option<Prob>,
    /// The alphabet of the exercise. The exhaustive test uses only these letters, so that a machine
    /// with more input symbols gets no shorter a test.
    pub letters: Vec<Letter>,
}

#[derive(Clone, Debug)]
pub enum Language {
    /// The union of the patterns' languages.
    Patterns(Vec<Pattern>),
    Like(Reference),
    /// Whatever language the machine under test accepts. This serves to measure its error
    /// probability when no language is given.
    Own,
}

/// Another machine, whose language is the one to recognise.
#[derive(Clone, Debug)]
pub struct Reference {
    pub(super) machine: Arc<Machine>,
    /// For each letter of the reference machine, the tested machine's letter of the same name.
    pub(super) alphabet: Vec<Letter>,
    /// For each letter of the machine under test, the reference machine's letter of the same name.
    letters: Vec<Option<Letter>>,
    /// Whether the reference machine's file has warnings or rows that sum to less than 1, so that
    /// its language may not be what its author intended.
    pub has_problems: bool,
}

/// The judgement of a machine on one word. The variants are ordered from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum WordGrade {
    Right,
    /// Only bounds on the probabilities are known, and they do not show whether the machine is
    /// right.
    Unsettled,
    /// The verdict is not shown to be wrong, but the error is above the bound.
    BrokenBound,
    WrongVerdict,
}

/// The result of testing a machine on one word.
#[derive(Clone, Debug)]
pub struct Trial {
    pub word: Word,
    pub outcome: Outcome,
    /// The expected verdict: accept for a member of the language, and reject for any other word. It
    /// is unknown if a machine defines the language, and the bounds on that machine's probabilities
    /// are too wide to decide membership.
    pub expected: Verdict,
    /// The error probability: 1 minus the probability of the expected answer. For a
    /// nondeterministic machine it is 0 or 1.
    pub error: Interval,
    pub grade: WordGrade,
}

impl WordGrade {
    pub fn is_fault(self) -> bool {
        self >= Self::BrokenBound
    }
}

impl Goal {
    /// Returns a goal whose exhaustive test is over the symbols of the reference, or else over all of
    /// the machine's `letters` input symbols.
    pub fn new(language: Language, bound: Option<Prob>, letters: usize) -> Self {
        let mut letters = match &language {
            Language::Like(reference) => reference.alphabet.clone(),
            _ => (0..letters).map(Letter::at).collect(),
        };
        letters.sort_unstable();
        Self {
            language,
            bound,
            letters,
        }
    }

    /// Tests the machine on many words at once, on all cores.
    pub fn trials(
        &self,
        machine: &Machine,
        words: Vec<Word>,
        budget: &Budget,
    ) -> Result<Vec<Trial>, Interrupt> {
        let found = outcomes(machine, &words, Detail::Verdict, budget)?;
        let expected_verdicts = self.language.expected_verdicts(&words, &found, budget)?;
        let mut trials = Vec::new();
        for ((word, outcome), expected) in words.into_iter().zip(found).zip(expected_verdicts) {
            trials.push(self.judge(word, outcome, machine.kind, expected));
        }
        Ok(trials)
    }

    /// Returns a function that tests the machine on one word after another. It keeps what the
    /// evaluators have compiled.
    pub(super) fn tester<'a>(
        &'a self,
        machine: &'a Machine,
        budget: &'a Budget,
    ) -> impl FnMut(Word) -> Result<Trial, Interrupt> + 'a {
        let evaluator = move |machine| Evaluator::with_detail(machine, Detail::Verdict, budget);
        let mut own = evaluator(machine);
        let mut of_reference = None;
        move |word| {
            let outcome = own.outcome(&word)?;
            let expected = match &self.language {
                Language::Own => outcome.membership(),
                Language::Patterns(patterns) => expected_by_patterns(patterns, &word, budget)?,
                Language::Like(reference) => match reference.translated(&word) {
                    Some(word) => of_reference
                        .get_or_insert_with(|| evaluator(&reference.machine))
                        .outcome(&word)?
                        .membership(),
                    None => Verdict::Reject,
                },
            };
            Ok(self.judge(word, outcome, machine.kind, expected))
        }
    }

    /// Returns the expected verdict: accept for a member of the language, and reject for any other
    /// word. Returns unknown for `Language::Own`, or if the bounds on the reference machine's
    /// probabilities are too wide to decide.
    pub fn expected(&self, word: &[Letter], budget: &Budget) -> Result<Verdict, Interrupt> {
        match &self.language {
            Language::Patterns(patterns) => expected_by_patterns(patterns, word, budget),
            Language::Like(reference) => {
                Ok(reference.expected_verdicts(&[word.to_vec()], budget)?[0])
            }
            Language::Own => Ok(Verdict::Unknown),
        }
    }

    pub(super) fn judge(
        &self,
        word: Word,
        outcome: Outcome,
        kind: Kind,
        expected: Verdict,
    ) -> Trial {
        let error = error(kind, &outcome, expected);
        Trial {
            grade: verdict_grade(&outcome, expected).max(self.bound_grade(&error)),
            word,
            outcome,
            expected,
            error,
        }
    }

    fn bound_grade(&self, error: &Interval) -> WordGrade {
        match &self.bound {
            Some(bound) if error.low > *bound => WordGrade::BrokenBound,
            Some(bound) if error.high > *bound => WordGrade::Unsettled,
            _ => WordGrade::Right,
        }
    }
}

impl Language {
    /// Returns the expected verdict for each word. `own` holds the outcomes of the machine under
    /// test.
    fn expected_verdicts(
        &self,
        words: &[Word],
        own: &[Outcome],
        budget: &Budget,
    ) -> Result<Vec<Verdict>, Interrupt> {
        match self {
            Self::Patterns(patterns) => words
                .iter()
                .map(|word| expected_by_patterns(patterns, word, budget))
                .collect(),
            Self::Like(reference) => reference.expected_verdicts(words, budget),
            Self::Own => Ok(own.iter().map(Outcome::membership).collect()),
        }
    }
}

fn expected_by_patterns(
    patterns: &[Pattern],
    word: &[Letter],
    budget: &Budget,
) -> Result<Verdict, Interrupt> {
    for pattern in patterns {
        if pattern.contains(word, budget)? {
            return Ok(Verdict::Accept);
        }
    }
    Ok(Verdict::Reject)
}

impl Reference {
    /// Makes `machine` a reference for words over `alphabet`, which must have all of its input symbols.
    /// A word that contains a letter unknown to `machine` is not in the language.
    pub fn new(machine: Arc<Machine>, alphabet: &[Name]) -> Self {
        let letters = alphabet
            .iter()
            .map(|name| machine.letter_named(name))
            .collect();
        let place = |name| alphabet.iter().position(|own| own == name);
        Self {
            alphabet: machine
                .input
                .iter()
                .filter_map(place)
                .map(Letter::at)
                .collect(),
            machine,
            letters,
            has_problems: false,
        }
    }

    /// Returns the word in the reference machine's letters, if it has them all.
    fn translated(&self, word: &[Letter]) -> Option<Word> {
        word.iter()
            .map(|letter| self.letters[letter.index()])
            .collect()
    }

    fn expected_verdicts(
        &self,
        words: &[Word],
        budget: &Budget,
    ) -> Result<Vec<Verdict>, Interrupt> {
        let mut readable = Vec::new();
        // For each word that the reference machine can read, its index in `words`.
        let mut places = Vec::new();
        for (place, word) in words.iter().enumerate() {
            if let Some(word) = self.translated(word) {
                readable.push(word);
                places.push(place);
            }
        }
        let mut expected_verdicts = vec![Verdict::Reject; words.len()];
        let found = outcomes(&self.machine, &readable, Detail::Verdict, budget)?;
        for (place, outcome) in places.into_iter().zip(found) {
            expected_verdicts[place] = outcome.membership();
        }
        Ok(expected_verdicts)
    }
}

fn verdict_grade(outcome: &Outcome, expected: Verdict) -> WordGrade {
    // Bounds that are too wide to give a verdict may still rule out the expected one.
    let is_ruled_out = match expected {
        Verdict::Accept => outcome.accept_max <= Prob::HALF,
        Verdict::Reject => outcome.reject_max < Prob::HALF,
        Verdict::Undecided | Verdict::Unknown => return WordGrade::Unsettled,
    };
    if outcome.verdict == expected {
        WordGrade::Right
    } else if outcome.verdict == Verdict::Unknown && !is_ruled_out {
        WordGrade::Unsettled
    } else {
        WordGrade::WrongVerdict
    }
}

fn error(kind: Kind, outcome: &Outcome, expected: Verdict) -> Interval {
    let if_due = |expected: Verdict| match (kind, expected) {
        // A nondeterministic machine accepts if any path does, however unlikely that path is. So
        // its error is either 0 or 1.
        (Kind::Nondeterministic, _) if outcome.verdict == expected => Interval::point(Prob::ZERO),
        (Kind::Nondeterministic, _) => Interval::point(Prob::ONE),
        (_, Verdict::Accept) => outcome.accepted().complement(),
        _ => outcome.rejected().complement(),
    };
    if expected != Verdict::Unknown {
        return if_due(expected);
    }
    // It is unknown whether the word is in the language, so the interval must cover the error for a
    // member and the error for a non-member.
    let as_member = if_due(Verdict::Accept);
    let as_other = if_due(Verdict::Reject);
    Interval {
        low: as_member.low.min(as_other.low),
        high: as_member.high.max(as_other.high),
    }
}
