//! What a machine is meant to do, and how it fares on one word.

use std::sync::Arc;

use super::pattern::Pattern;
use crate::analysis::evaluate::{Detail, Outcome, Verdict, outcomes};
use crate::limits::{Budget, Interrupt};
use crate::machine::word::Word;
use crate::machine::{Interval, Kind, Letter, Machine, Name, Prob};

/// To recognise a language, with an error of at most `bound` on every word.
#[derive(Clone, Debug)]
pub struct Goal {
    pub language: Language,
    pub bound: Option<Prob>,
}

#[derive(Clone, Debug)]
pub enum Language {
    /// The members of any of them.
    Patterns(Vec<Pattern>),
    Like(Reference),
    /// Whatever the machine itself accepts.
    Own,
}

/// Another machine, which stands for the words that it accepts.
#[derive(Clone, Debug)]
pub struct Reference {
    machine: Arc<Machine>,
    /// For each letter of the machine on trial, the same letter here.
    letters: Vec<Option<Letter>>,
    /// Whether its file has warnings or leaks, so that it may not mean what it seems to.
    pub has_problems: bool,
}

/// From the best to the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Finding {
    Right,
    /// Only bounds are known, and they show neither that it is right nor that it is wrong.
    Unsettled,
    /// The verdict is not shown to be wrong, but the error is above the bound.
    BrokenBound,
    WrongVerdict,
}

/// A machine on one word, against its goal.
#[derive(Clone, Debug)]
pub struct Trial {
    pub word: Word,
    pub outcome: Outcome,
    /// Accept for a member, reject for any other word, and unknown if bounds leave that open.
    pub due: Verdict,
    /// 1 minus the probability of the answer that is due.
    pub error: Interval,
    pub finding: Finding,
}

impl Finding {
    pub fn is_fault(self) -> bool {
        self >= Self::BrokenBound
    }
}

impl Goal {
    pub fn trials(
        &self,
        machine: &Machine,
        words: Vec<Word>,
        budget: &Budget,
    ) -> Result<Vec<Trial>, Interrupt> {
        let found = outcomes(machine, &words, Detail::Verdict, budget)?;
        let dues = self.language.dues(&words, &found, budget)?;
        let mut trials = Vec::new();
        for ((word, outcome), due) in words.into_iter().zip(found).zip(dues) {
            trials.push(self.judge(word, outcome, machine.kind, due));
        }
        Ok(trials)
    }

    /// Accept for a member and reject for any other word. It is unknown if no language is stated,
    /// or if bounds leave that open.
    pub fn due(&self, word: &[Letter], budget: &Budget) -> Result<Verdict, Interrupt> {
        match &self.language {
            Language::Patterns(patterns) => due_by_patterns(patterns, word, budget),
            Language::Like(reference) => Ok(reference.dues(&[word.to_vec()], budget)?[0]),
            Language::Own => Ok(Verdict::Unknown),
        }
    }

    pub(super) fn judge(&self, word: Word, outcome: Outcome, kind: Kind, due: Verdict) -> Trial {
        let error = error(kind, &outcome, due);
        Trial {
            finding: verdict_finding(&outcome, due).max(self.bound_finding(&error)),
            word,
            outcome,
            due,
            error,
        }
    }

    fn bound_finding(&self, error: &Interval) -> Finding {
        match &self.bound {
            Some(bound) if error.low > *bound => Finding::BrokenBound,
            Some(bound) if error.high > *bound => Finding::Unsettled,
            _ => Finding::Right,
        }
    }
}

impl Language {
    /// The verdict that each word should get. `own` is what the machine on trial makes of them.
    fn dues(
        &self,
        words: &[Word],
        own: &[Outcome],
        budget: &Budget,
    ) -> Result<Vec<Verdict>, Interrupt> {
        match self {
            Self::Patterns(patterns) => words
                .iter()
                .map(|word| due_by_patterns(patterns, word, budget))
                .collect(),
            Self::Like(reference) => reference.dues(words, budget),
            Self::Own => Ok(own.iter().map(Outcome::membership).collect()),
        }
    }
}

fn due_by_patterns(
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
    /// For words over `alphabet`. One with a letter that `machine` lacks is no member.
    pub fn new(machine: Arc<Machine>, alphabet: &[Name]) -> Self {
        let letters = alphabet
            .iter()
            .map(|name| machine.letter_named(name))
            .collect();
        Self {
            machine,
            letters,
            has_problems: false,
        }
    }

    fn dues(&self, words: &[Word], budget: &Budget) -> Result<Vec<Verdict>, Interrupt> {
        let mut readable = Vec::new();
        // For each readable word, its place in `words`.
        let mut places = Vec::new();
        for (place, word) in words.iter().enumerate() {
            let letters = word.iter().map(|letter| self.letters[letter.index()]);
            if let Some(word) = letters.collect::<Option<Word>>() {
                readable.push(word);
                places.push(place);
            }
        }
        let mut dues = vec![Verdict::Reject; words.len()];
        let found = outcomes(&self.machine, &readable, Detail::Verdict, budget)?;
        for (place, outcome) in places.into_iter().zip(found) {
            dues[place] = outcome.membership();
        }
        Ok(dues)
    }
}

fn verdict_finding(outcome: &Outcome, due: Verdict) -> Finding {
    // Bounds that show no verdict may still rule one out.
    let is_ruled_out = match due {
        Verdict::Accept => outcome.accept_max <= Prob::HALF,
        Verdict::Reject => outcome.reject_max < Prob::HALF,
        Verdict::Undecided | Verdict::Unknown => return Finding::Unsettled,
    };
    if outcome.verdict == due {
        Finding::Right
    } else if outcome.verdict == Verdict::Unknown && !is_ruled_out {
        Finding::Unsettled
    } else {
        Finding::WrongVerdict
    }
}

fn error(kind: Kind, outcome: &Outcome, due: Verdict) -> Interval {
    let if_due = |due: Verdict| match (kind, due) {
        // One path is enough for it, however unlikely, so it is either right or wrong.
        (Kind::Nondeterministic, _) if outcome.verdict == due => Interval::point(Prob::ZERO),
        (Kind::Nondeterministic, _) => Interval::point(Prob::ONE),
        (_, Verdict::Accept) => outcome.accepted().complement(),
        _ => outcome.rejected().complement(),
    };
    if due != Verdict::Unknown {
        return if_due(due);
    }
    let as_member = if_due(Verdict::Accept);
    let as_other = if_due(Verdict::Reject);
    Interval {
        low: as_member.low.min(as_other.low),
        high: as_member.high.max(as_other.high),
    }
}
