//! The result of testing a machine against the `language` and `error` keys of its file. Both
//! `ppda check` and the Machine view show it.

use super::file_report::Grade;
use super::suspects::{self, Suspect};
use crate::analysis::evaluate::{Detail, Evaluator, Verdict};
use crate::format::loaded::Loaded;
use crate::language::{Extent, Goal, Scope, Trial, Witness, WordGrade, WordReport, pattern};
use crate::limits::{Budget, Interrupt, WORD_LENGTH, unless_limit};
use crate::machine::formatting::{count, listing};
use crate::machine::name::visible;
use crate::machine::word::Word;
use crate::machine::{Interval, Kind, Machine, NUMBER_WIDTH, word};

/// The number of wrong words whose probabilities `add_probabilities` computes.
pub const MOST_DETAILED_WORDS: usize = 20;

/// The names for the variables of a pattern, in the order of preference.
const VARIABLES: &str = "nmkijlpqrst";
const MOST_SYMBOLS_NAMED: usize = 12;

#[derive(Clone, Debug)]
pub struct LanguageReport {
    pub goal: Goal,
    pub word_report: WordReport,
    /// The lines that may be at fault, the likeliest first.
    pub suspects: Vec<Suspect>,
    /// Patterns for exactly the words that the machine accepts, if a few are enough.
    pub accepts: Option<Vec<String>>,
}

/// A word on which the machine is not shown to be right.
#[derive(Clone)]
pub struct Complaint {
    /// It is `None` if the word is too long to be an input.
    pub word: Option<Word>,
    pub is_member: bool,
    pub grade: Grade,
    /// What is wrong, such as "on aacc: accepted, but it is not in the language".
    pub text: String,
}

impl LanguageReport {
    pub fn of(
        loaded: &Loaded,
        goal: Goal,
        extent: Extent,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let mut language_report = Self::without_suspects(loaded, goal, extent, budget)?;
        language_report.find_suspects(loaded, extent, budget)?;
        Ok(language_report)
    }

    pub fn without_suspects(
        loaded: &Loaded,
        goal: Goal,
        extent: Extent,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let word_report = WordReport::of(&loaded.machine, &goal, extent, budget)?;
        Ok(Self {
            accepts: accepted_patterns(loaded, &word_report),
            goal,
            word_report,
            suspects: Vec::new(),
        })
    }

    pub fn find_suspects(
        &mut self,
        loaded: &Loaded,
        extent: Extent,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        let found = suspects::suspects(
            loaded,
            &self.goal,
            &self.word_report,
            extent,
            &budget.quiet(),
        );
        // If the search for suspects hits a limit, the wrong words are still worth reporting.
        self.suspects = unless_limit(found)?.unwrap_or_default();
        Ok(())
    }

    /// Computes the probabilities of the first wrong words, for each of which the report may have
    /// found only the verdict.
    pub fn add_probabilities(
        &mut self,
        machine: &Machine,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        let mut evaluator = Evaluator::new(machine, budget);
        for trial in self
            .word_report
            .wrong_trials
            .iter_mut()
            .take(MOST_DETAILED_WORDS)
        {
            if trial.outcome.detail == Detail::Verdict {
                trial.outcome = evaluator.outcome(&trial.word)?;
            }
        }
        Ok(())
    }

    pub fn grade(&self) -> Grade {
        match self.word_report.grade() {
            WordGrade::Right => Grade::Passed,
            WordGrade::Unsettled => Grade::Unsettled,
            WordGrade::BrokenBound | WordGrade::WrongVerdict => Grade::Failed,
        }
    }

    /// Says how far the result is known: that it is proved, or which words were tried and why that
    /// is all. It also gives the largest error. Each line is a clause in small letters.
    pub fn grounds(&self, machine: &Machine) -> Vec<String> {
        let word_report = &self.word_report;
        let error = self.largest_error(machine);
        if word_report.is_proved() {
            let error =
                error.map(|(error, word)| format!(": the largest error is {error}, as on {word}"));
            return vec![format!(
                "proved for every word{}",
                error.unwrap_or_default()
            )];
        }
        let mut lines = vec![format!("tested on {}", self.coverage(machine))];
        lines.extend(error.map(|(error, word)| match word_report.scope {
            Scope::EveryWord => format!("the largest error on any word is {error}, as on {word}"),
            Scope::WordsTried(_) => format!("the largest error among them is {error}, on {word}"),
        }));
        lines.extend(
            self.why_not_proved()
                .map(|why| format!("not proved, since {why}")),
        );
        if word_report.lacks_members && word_report.wrong() == 0 {
            lines.push(
                "no word of the language was among them, so the test shows too little".into(),
            );
        }
        lines
    }

    /// Returns why a machine with no wrong word is not proved right.
    pub fn why_not_proved(&self) -> Option<String> {
        match &self.word_report.scope {
            Scope::WordsTried(obstacle) if self.word_report.wrong() == 0 => {
                Some(obstacle.to_string())
            }
            _ => None,
        }
    }

    /// Returns the largest error with a word that has it, if the machine has coins and errs at all.
    /// Without coins the error is 0 or 1, which says no more than the verdicts do.
    pub fn largest_error(&self, machine: &Machine) -> Option<(String, String)> {
        let error = &self.word_report.error;
        let is_telling = machine.kind_in_fact() == Kind::Probabilistic && !error.high.is_zero();
        let word = || word::show(&machine.input, &self.word_report.witness);
        is_telling.then(|| (error.brief(NUMBER_WIDTH), word()))
    }

    /// Describes the words that were tested, for example "every word up to length 9, and 80 others
    /// up to length 30".
    fn coverage(&self, machine: &Machine) -> String {
        let word_report = &self.word_report;
        let mut text = "every word".to_owned();
        if self.goal.letters.len() < machine.input.len() {
            let names = self
                .goal
                .letters
                .iter()
                .map(|at| &machine.input[at.index()]);
            text += &format!(" over {{{}}}", listing(names, MOST_SYMBOLS_NAMED));
        }
        text += &format!(" up to length {}", word_report.up_to);
        if word_report.further_words > 0 {
            let others = count(word_report.further_words, "other");
            text += &format!(
                ", and {others} up to length {}",
                word_report.greatest_length
            );
        }
        text
    }

    /// Says what a wrong machine accepts, as in "it accepts exactly λ and a^(n+1) b^(n+2)".
    pub fn accepted_words(&self) -> Option<String> {
        let patterns = self
            .accepts
            .as_ref()
            .filter(|_| self.word_report.wrong_verdicts > 0)?;
        let listed = match patterns.split_last() {
            None => return Some("it accepts no word".into()),
            Some((only, [])) => only.clone(),
            Some((last, others)) => format!("{} and {last}", others.join(", ")),
        };
        Some(format!("it accepts exactly {}", visible(&listed)))
    }

    /// Summarizes the result, for example "2 of 511 tested words wrong".
    pub fn tally(&self) -> String {
        let word_report = &self.word_report;
        if word_report.is_proved() {
            return "proved for every word".into();
        }
        let words = count(word_report.words, "tested word");
        let mut text = format!("{} of {words} wrong", word_report.wrong());
        if word_report.unsettled > 0 {
            text += &format!(", {} unsettled", word_report.unsettled);
        }
        text
    }

    /// Returns the `most` shortest wrong words, then those that are too long for the evaluator, and
    /// then the first unsettled word.
    pub fn complaints(&self, machine: &Machine, most: usize) -> Vec<Complaint> {
        let word_report = &self.word_report;
        let of_trial = |trial: &Trial, grade| Complaint {
            word: Some(trial.word.clone()),
            is_member: trial.expected != Verdict::Reject,
            grade,
            text: self.complaint(machine, trial),
        };
        let wrong = word_report.wrong_trials.iter().take(most);
        let mut complaints = Vec::from_iter(wrong.map(|trial| of_trial(trial, Grade::Failed)));
        complaints.extend(word_report.unconfirmed.iter().map(|witness| Complaint {
            word: witness.word.written_out(WORD_LENGTH),
            is_member: witness.label.is_member,
            grade: Grade::Failed,
            text: self.unconfirmed_complaint(machine, witness),
        }));
        let unsettled = word_report.unsettled_trials.first();
        complaints.extend(unsettled.map(|trial| of_trial(trial, Grade::Unsettled)));
        complaints
    }

    pub fn unconfirmed_complaint(&self, machine: &Machine, witness: &Witness) -> String {
        let Witness { word, label } = witness;
        let fault = match (label.is_accepted(), label.is_member) {
            (true, false) => "accepted, but it is not in the language".into(),
            (false, true) => "not accepted, but it is in the language".into(),
            _ => format!(
                "error {} is above the bound",
                label.error().brief(NUMBER_WIDTH)
            ),
        };
        let word = word.show(&machine.input);
        format!("on {word}: {fault} (by the proof alone, since the word is too long to check)")
    }

    /// Returns the shortest word that is wrongly accepted or, for `is_member`, wrongly rejected.
    pub fn shortest_wrong(&self, machine: &Machine, is_member: bool) -> Option<String> {
        let word_report = &self.word_report;
        let tried = match is_member {
            true => &word_report.wrongly_rejected,
            false => &word_report.wrongly_accepted,
        };
        let is_such = |Witness { label, .. }: &&Witness| {
            label.is_member == is_member && label.is_accepted() != is_member
        };
        let too_long = || {
            Some(
                word_report
                    .unconfirmed
                    .iter()
                    .find(is_such)?
                    .word
                    .show(&machine.input),
            )
        };
        let shown = tried.as_ref().map(|word| word::show(&machine.input, word));
        shown.or_else(too_long)
    }

    /// Describes what went wrong on one word, for example "on aacc: accepted, but it is not in the
    /// language".
    pub fn complaint(&self, machine: &Machine, trial: &Trial) -> String {
        let word = word::show(&machine.input, &trial.word);
        format!("on {word}: {}", self.what_is_wrong(machine, trial))
    }

    fn what_is_wrong(&self, machine: &Machine, trial: &Trial) -> String {
        let outcome = &trial.outcome;
        let error = trial.error.brief(NUMBER_WIDTH);
        let membership = match trial.expected {
            Verdict::Accept => "it is in the language",
            Verdict::Reject => "it is not in the language",
            _ => return "bounds leave unsettled whether it is in the language".to_owned(),
        };
        if outcome.verdict == trial.expected
            && let Some(bound) = &self.goal.bound
        {
            let bound = bound.brief(NUMBER_WIDTH);
            return match trial.grade {
                WordGrade::Unsettled => format!("error {error} leaves the bound {bound} unsettled"),
                _ => format!("error {error} is above the bound {bound}"),
            };
        }
        let with = |p: Interval| {
            if machine.kind == Kind::Probabilistic && !p.low.is_one() {
                format!(" with probability {}", p.brief(NUMBER_WIDTH))
            } else {
                String::new()
            }
        };
        match outcome.verdict {
            Verdict::Accept => format!("accepted{}, but {membership}", with(outcome.accepted())),
            Verdict::Reject => format!("rejected{}, but {membership}", with(outcome.rejected())),
            Verdict::Undecided => format!("undecided, but {membership}"),
            _ => format!("{membership}, and the error is {error}"),
        }
    }
}

/// Writes the report's description as patterns that the file's `language` would take. Each is read
/// back, since some alphabets leave a pattern no way to be written.
fn accepted_patterns(loaded: &Loaded, word_report: &WordReport) -> Option<Vec<String>> {
    let alphabet = &loaded.machine.input;
    let is_free = |name: &char| {
        let name = name.to_string();
        !word::has(alphabet, &name) && loaded.parameters.get(&name).is_none()
    };
    let names = Vec::from_iter(VARIABLES.chars().filter(is_free));
    let mut texts = Vec::new();
    for own in word_report.accepts.as_ref()?.patterns(&names)? {
        let mut text = own.spell(alphabet);
        if text.is_empty() && !word::has(alphabet, "λ") {
            text = "λ".into();
        }
        if pattern::parse(alphabet, &text).ok()?.blocks() != own.blocks() {
            return None;
        }
        texts.push(text);
    }
    Some(texts)
}
