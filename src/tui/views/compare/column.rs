//! One of the machines that are compared, and what it should share with the first.

use crate::analysis::equivalence::{self, Comparison, Subject, USUAL_LENGTH};
use crate::analysis::evaluate::{self, Agreement, Detail, Outcome};
use crate::construct::{Chain, Keeps, Stage};
use crate::format::Loaded;
use crate::machine::word::{self, Word};
use crate::machine::{Kind, Machine};
use crate::tui::jobs::{Job, Jobs, Missing, Same};

/// A check that goes word by word is exponential, so unless a length is set it ends here.
const USUAL_WORDS: usize = 600;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Of the open chain. The given machine is stage 0.
    Stage(usize),
    /// What `direct` makes of the given machine, if the chain takes the paper's route.
    Contrast,
    /// The open file before it was last saved.
    Earlier,
    /// One of two files.
    File,
}

#[derive(Clone)]
pub struct Column {
    pub role: Role,
    pub label: String,
    /// What sets it apart, in two or three words.
    pub gist: &'static str,
    pub machine: Same<Machine>,
    /// The given machine, over the same alphabet.
    pub given: Same<Machine>,
    pub keeps: Keeps,
    /// What is checked. Probabilities that we made up never are.
    pub subject: Subject,
    /// Whether its probabilities say more than its verdict does.
    pub has_odds: bool,
    pub detail: Detail,
}

impl Column {
    /// Every stage that is a whole machine.
    pub fn of_stages(chain: &Chain) -> Vec<Self> {
        let mut columns = Vec::new();
        for (index, stage) in chain.whole_stages() {
            let mut column = Self::of_stage(chain, stage, Role::Stage(index));
            if index > 0 {
                column.label = stage.lemma.marked(&stage.label());
            }
            columns.push(column);
        }
        columns
    }

    /// The given machine, and what each lemma ends with.
    pub fn of_lemmas(chain: &Chain) -> Vec<Self> {
        let mut columns = Vec::new();
        for (index, stage) in chain.whole_stages() {
            let mut column = Self::of_stage(chain, stage, Role::Stage(index));
            if stage.ends_lemma() {
                columns.push(column);
            } else if index + 1 == chain.stages.len() {
                column.gist = "unfinished";
                columns.push(column);
            }
        }
        columns
    }

    pub fn of_stage(chain: &Chain, stage: &Stage, role: Role) -> Self {
        let loaded = &chain.loaded;
        let subject = match stage.keeps.subject {
            Subject::Probabilities if loaded.has_made_up_probabilities => Subject::Verdicts,
            Subject::Acceptance if loaded.has_made_up_probabilities => Subject::Language,
            kept => kept,
        };
        let label = if stage.lemma.is_given() {
            "given".into()
        } else {
            stage.lemma.marked(stage.lemma.label)
        };
        Self {
            role,
            label,
            gist: stage.lemma.gist,
            machine: Same(stage.built.machine.clone()),
            given: Same(loaded.machine.clone()),
            keeps: stage.keeps,
            subject,
            has_odds: has_odds(loaded) && is_about_odds(subject),
            detail: loaded.detail(),
        }
    }

    /// Whether a step made it, so that a proof stands behind what it keeps.
    pub fn is_built(&self) -> bool {
        matches!(self.role, Role::Stage(1..) | Role::Contrast)
    }

    /// "only p_acc", if its steps keep less than every probability.
    pub fn caveat(&self) -> Option<&'static str> {
        self.keeps.caveat().filter(|_| self.is_built())
    }

    pub fn agreement(&self, given: &Outcome, own: &Outcome) -> Agreement {
        self.subject.agreement(given, own)
    }

    pub fn outcome(&self, jobs: &Jobs, word: &Same<Word>) -> Job<Outcome> {
        let key = (self.machine.clone(), self.keeps, self.detail, word.clone());
        jobs.get(
            "evaluating",
            key,
            |(machine, keeps, detail, word), budget| {
                evaluate::outcome_with(&machine, &keeps.input(&word), detail, budget)
            },
        )
    }

    pub fn outcomes(&self, jobs: &Jobs, words: &Same<Vec<Word>>) -> Job<Vec<Outcome>> {
        let key = (self.machine.clone(), self.keeps, self.detail, words.clone());
        jobs.get(
            "evaluating",
            key,
            |(machine, keeps, detail, words), budget| {
                let inputs: Vec<Word> = words.iter().map(|word| keeps.input(word)).collect();
                evaluate::outcomes(&machine, &inputs, detail, budget)
            },
        )
    }

    /// Against the given machine, on every input up to a length.
    pub fn check(&self, jobs: &Jobs, length: Option<usize>) -> Job<Comparison> {
        let question = Question {
            given: self.given.clone(),
            other: self.machine.clone(),
            subject: self.subject,
            reversed: self.keeps.reversed,
            length: length.unwrap_or_else(|| self.usual_length()),
        };
        jobs.get("checking all inputs", question, |question, budget| {
            let Question {
                given,
                other,
                subject,
                reversed,
                length,
            } = question;
            if reversed {
                equivalence::word_by_word(&given, &other, true, length, budget, subject)
            } else {
                equivalence::compare(&given, &other, subject, length, budget)
            }
        })
    }

    fn usual_length(&self) -> usize {
        if self.is_built() && !is_about_odds(self.keeps.subject) {
            word::longest_batch(self.machine.input.len(), USUAL_LENGTH, USUAL_WORDS)
        } else {
            USUAL_LENGTH
        }
    }
}

#[derive(Clone, PartialEq)]
struct Question {
    given: Same<Machine>,
    other: Same<Machine>,
    subject: Subject,
    reversed: bool,
    length: usize,
}

/// Does some work for each column, in this order and then from the left. It waits for one at a
/// time, so that a long chain does not take a thread and memory for every stage at once.
pub fn in_turn<T>(
    columns: &[Column],
    first: &[usize],
    work: impl Fn(&Column) -> Job<T>,
) -> Vec<Job<T>> {
    let mut results = vec![Err(Missing::Working); columns.len()];
    for index in first.iter().copied().chain(0..columns.len()) {
        results[index] = work(&columns[index]);
        if matches!(results[index], Err(Missing::Working)) {
            break;
        }
    }
    results
}

pub fn has_odds(loaded: &Loaded) -> bool {
    loaded.machine.kind != Kind::Deterministic && !loaded.has_made_up_probabilities
}

pub fn is_about_odds(subject: Subject) -> bool {
    matches!(subject, Subject::Probabilities | Subject::Acceptance)
}
