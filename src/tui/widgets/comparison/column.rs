//! A `Column` is one machine in a comparison, together with what must be equal between that machine
//! and the given machine. Despite the name, the table for a single word (see `lemmas`) draws each
//! `Column` as a row.

use crate::analysis::equivalence::{self, Comparison, Subject, USUAL_LENGTH};
use crate::analysis::evaluate::Moves;
use crate::analysis::evaluate::{self, Agreement, Detail, Outcome};
use crate::construct::{Chain, Keeps, Stage};
use crate::machine::Machine;
use crate::machine::word::{self, Word};
use crate::tui::jobs::{Job, Jobs, Missing, Same};

/// By default, a check of all short inputs covers at most this many words if the stage keeps only
/// the verdict or the language. Such a check goes word by word, which takes time exponential in the
/// length.
const USUAL_WORDS: usize = 600;

/// Where a compared machine comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The stage with this index in the chain of constructions that is on screen. The given machine
    /// is stage 0.
    Stage(usize),
    /// The result of the direct construction, shown for contrast with the paper's route.
    Contrast,
    /// The version of the open file from before it was last saved.
    Earlier,
    /// One of two files that are compared with each other.
    File,
}

#[derive(Clone)]
pub struct Column {
    pub role: Role,
    pub label: String,
    /// What is special about this machine, in two or three words, such as "no $".
    pub gist: &'static str,
    pub machine: Same<Machine>,
    /// The given machine, over the same alphabet as `machine`.
    pub given: Same<Machine>,
    pub keeps: Keeps,
    /// What is compared with the given machine. For a stage of a machine with uniform weights, this
    /// is the verdicts or the language, and never the probabilities.
    pub subject: Subject,
    /// Whether to show probabilities for this machine, rather than just a verdict.
    pub shows_probabilities: bool,
    pub detail: Detail,
}

impl Column {
    /// Returns a column for every stage, except those that build only a part of the next stage's
    /// machine.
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

    /// Returns columns for the given machine and for the result of each lemma. If the chain stops
    /// in the middle of a lemma, its last stage is included as "unfinished".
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
            Subject::Probabilities if loaded.has_uniform_weights => Subject::Verdicts,
            Subject::Acceptance if loaded.has_uniform_weights => Subject::Language,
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
            shows_probabilities: loaded.shows_probabilities() && compares_probabilities(subject),
            detail: loaded.detail(),
        }
    }

    /// Whether a construction built this machine, so that a proof backs the claim in `keeps`.
    pub fn is_built(&self) -> bool {
        matches!(self.role, Role::Stage(1..) | Role::Contrast)
    }

    /// Returns a phrase such as "only p_acc" if the constructions that built this machine do not
    /// keep every probability.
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

    pub fn moves(&self, jobs: &Jobs, word: &Same<Word>) -> Job<Moves> {
        let key = (self.machine.clone(), self.keeps, word.clone());
        jobs.get("counting moves", key, |(machine, keeps, word), budget| {
            evaluate::expected_moves(&machine, &keeps.input(&word), budget)
        })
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

    /// Compares this machine with the given machine on every input up to `length`, or up to a
    /// default length.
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
        if self.is_built() && !compares_probabilities(self.keeps.subject) {
            word::longest_batch(self.machine.input.len(), USUAL_LENGTH, USUAL_WORDS)
        } else {
            USUAL_LENGTH
        }
    }
}

/// The parameters of a comparison on all short inputs. They identify its background job in the
/// cache.
#[derive(Clone, PartialEq)]
struct Question {
    given: Same<Machine>,
    other: Same<Machine>,
    subject: Subject,
    reversed: bool,
    length: usize,
}

/// Requests the job `work` for each column: first for the indices in `first`, then from left to
/// right. Stops at the first unfinished job and reports the columns not reached as `Working`, so
/// that a long chain does not take a thread and memory for every stage at once.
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

pub fn compares_probabilities(subject: Subject) -> bool {
    matches!(subject, Subject::Probabilities | Subject::Acceptance)
}
