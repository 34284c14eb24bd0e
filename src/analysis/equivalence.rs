//! Decides whether two machines agree on every input up to a given length.
//!
//! The randomized test in `one_pass` covers all inputs at once. Where it does not apply, or cannot
//! decide the question, the words are evaluated one by one, shortest first.

use super::evaluate::{Agreement, Detail, Failure, Outcome, outcome, outcomes};
pub use super::one_pass::Difference;
use super::one_pass::{self, Counted};
use crate::limits::{Budget, COMPARE_LENGTH, Interrupt};
use crate::machine::Machine;
use crate::machine::word::{self, Word};

/// The length up to which machines are compared, unless the user asks for another.
pub const USUAL_LENGTH: usize = 16;

/// A word-by-word comparison evaluates at most this many words.
const WORD_BY_WORD: usize = 200_000;
/// Words are evaluated in batches. The batch size doubles from `FIRST_BATCH` to `LARGEST_BATCH`, so
/// that a difference on a short word is found quickly.
const FIRST_BATCH: usize = 16;
const LARGEST_BATCH: usize = 4096;

/// What is compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Probabilities,
    /// Only the probability of accepting.
    Acceptance,
    Verdicts,
    /// Whether the verdict is accept. Reject and undecided count alike.
    Language,
}

impl Subject {
    pub fn agreement(self, a: &Outcome, b: &Outcome) -> Agreement {
        match self {
            Self::Probabilities => a.against(b),
            Self::Verdicts => a.verdict.against(b.verdict),
            Self::Acceptance => Agreement::of(&a.accepted(), &b.accepted()),
            Self::Language => a.membership().against(b.membership()),
        }
    }

    /// Returns whether this comparison needs the probabilities of each word, or only its verdict.
    pub fn detail(self) -> Detail {
        match self {
            Self::Probabilities | Self::Acceptance => Detail::Probabilities,
            Self::Verdicts | Self::Language => Detail::Verdict,
        }
    }

    /// Returns the plural noun for a message such as "the probabilities differ".
    pub fn noun(self) -> &'static str {
        match self {
            Self::Probabilities => "probabilities",
            Self::Acceptance => "probabilities of accepting",
            Self::Verdicts => "verdicts",
            Self::Language => "languages",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// All inputs were tested at once. A difference is missed with probability below
    /// 10^−`miss_digits`.
    AllAtOnce { miss_digits: u32 },
    /// `words` inputs were evaluated. On `unsettled` of them only bounds were known, which neither
    /// show a difference nor rule one out.
    WordByWord { words: usize, unsettled: usize },
}

#[derive(Clone, Debug)]
pub struct Comparison {
    pub subject: Subject,
    /// If no difference was found, every input up to this length was covered.
    pub up_to: usize,
    pub method: Method,
    /// A word on which the machines differ. It is a shortest one, unless a shorter word is
    /// unsettled.
    pub difference: Option<Difference>,
}

impl Comparison {
    /// Computes the probabilities of both machines on the word where they differ, if only the
    /// verdicts have been computed so far.
    pub fn add_probabilities(
        &mut self,
        a: &Machine,
        b: &Machine,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        if let Some(found) = &mut self.difference {
            for (machine, known) in [(a, &mut found.a), (b, &mut found.b)] {
                if known.detail == Detail::Verdict {
                    *known = outcome(machine, &found.word, budget)?;
                }
            }
        }
        Ok(())
    }

    /// Returns the number of words that showed neither a difference nor equality.
    pub fn unsettled(&self) -> usize {
        match self.method {
            Method::AllAtOnce { .. } => 0,
            Method::WordByWord { unsettled, .. } => unsettled,
        }
    }

    /// Returns whether the machines agree on the inputs that were covered.
    pub fn agreement(&self) -> Agreement {
        if self.difference.is_some() {
            Agreement::Different
        } else if self.unsettled() > 0 {
            Agreement::Unsettled
        } else {
            Agreement::Equal
        }
    }
}

pub fn compare(
    a: &Machine,
    b: &Machine,
    subject: Subject,
    up_to: usize,
    budget: &Budget,
) -> Result<Comparison, Interrupt> {
    match subject {
        Subject::Probabilities => probabilities(a, b, up_to, budget),
        Subject::Acceptance => numbers(a, b, subject, up_to, budget),
        Subject::Verdicts | Subject::Language => languages(a, b, subject, up_to, budget),
    }
}

/// Compares accept and reject probabilities. The machines must have the same input symbols, in the
/// same order.
pub fn probabilities(
    a: &Machine,
    b: &Machine,
    up_to: usize,
    budget: &Budget,
) -> Result<Comparison, Interrupt> {
    numbers(a, b, Subject::Probabilities, up_to, budget)
}

/// Compares probabilities on all inputs at once. If a λ-loop may have an irrational probability, it
/// compares them word by word instead.
fn numbers(
    a: &Machine,
    b: &Machine,
    subject: Subject,
    up_to: usize,
    budget: &Budget,
) -> Result<Comparison, Interrupt> {
    if up_to > COMPARE_LENGTH {
        return Err(Interrupt::Limit(format!(
            "length {up_to} is past the limit of {COMPARE_LENGTH} for a comparison"
        )));
    }
    match all_at_once(a, b, subject, up_to, budget) {
        Ok(comparison) => Ok(comparison),
        Err(Failure::Interrupt(interrupt)) => Err(interrupt),
        Err(Failure::Irrational) => word_by_word(a, b, false, up_to, budget, subject),
    }
}

/// Compares verdicts only. With `reversed`, `b` gets each word backwards.
pub fn verdicts(
    a: &Machine,
    b: &Machine,
    reversed: bool,
    up_to: usize,
    budget: &Budget,
) -> Result<Comparison, Interrupt> {
    word_by_word(a, b, reversed, up_to, budget, Subject::Verdicts)
}

/// Compares verdicts or languages. Equal probabilities imply equal verdicts, so the test in
/// `one_pass` is tried first. If it does not show equality, the words are evaluated one by one.
fn languages(
    a: &Machine,
    b: &Machine,
    subject: Subject,
    up_to: usize,
    budget: &Budget,
) -> Result<Comparison, Interrupt> {
    // Equal probabilities imply equal verdicts only if the machines are of the same kind.
    if a.kind == b.kind && up_to <= COMPARE_LENGTH {
        match all_at_once(a, b, subject, up_to, budget) {
            Ok(same) if same.difference.is_none() => return Ok(same),
            Ok(_) | Err(Failure::Irrational) => {}
            Err(Failure::Interrupt(interrupt)) => return Err(interrupt),
        }
    }
    word_by_word(a, b, false, up_to, budget, subject)
}

/// Compares all inputs at once with `one_pass`, on the probabilities that `subject` depends on.
fn all_at_once(
    a: &Machine,
    b: &Machine,
    subject: Subject,
    up_to: usize,
    budget: &Budget,
) -> Result<Comparison, Failure> {
    let counted = match subject {
        Subject::Probabilities | Subject::Verdicts => Counted::Both,
        Subject::Acceptance | Subject::Language => Counted::Accept,
    };
    let finding = one_pass::compare(a, b, counted, up_to, budget)?;
    Ok(Comparison {
        subject,
        up_to,
        method: Method::AllAtOnce {
            miss_digits: finding.miss_digits,
        },
        difference: finding.difference,
    })
}

fn backwards(words: &[Word]) -> Vec<Word> {
    words
        .iter()
        .map(|word| word.iter().rev().copied().collect())
        .collect()
}

/// Compares the machines on each word in turn, up to the length `wanted` or as far as
/// `WORD_BY_WORD` allows. With `reversed`, `b` gets each word backwards.
pub fn word_by_word(
    a: &Machine,
    b: &Machine,
    reversed: bool,
    wanted: usize,
    budget: &Budget,
    subject: Subject,
) -> Result<Comparison, Interrupt> {
    let up_to = word::longest_batch(a.input.len(), wanted, WORD_BY_WORD);
    let all = || word::all(a.input.len()).take_while(|word| word.len() <= up_to);
    let total = all().count();
    let mut rest = all();
    let quiet = budget.quiet();
    let mut words = 0;
    let mut unsettled = 0;
    while words < total {
        budget.report(words, total);
        let size = words.clamp(FIRST_BATCH, LARGEST_BATCH);
        let batch: Vec<Word> = rest.by_ref().take(size).collect();
        let left = outcomes(a, &batch, subject.detail(), &quiet)?;
        let right = if reversed {
            outcomes(b, &backwards(&batch), subject.detail(), &quiet)?
        } else {
            outcomes(b, &batch, subject.detail(), &quiet)?
        };
        for (word, (a, b)) in batch.into_iter().zip(left.into_iter().zip(right)) {
            words += 1;
            match subject.agreement(&a, &b) {
                Agreement::Different => {
                    let method = Method::WordByWord { words, unsettled };
                    return Ok(Comparison {
                        subject,
                        up_to: wanted,
                        method,
                        difference: Some(Difference { word, a, b }),
                    });
                }
                Agreement::Equal => {}
                Agreement::Unsettled => unsettled += 1,
            }
        }
    }
    Ok(Comparison {
        subject,
        up_to,
        method: Method::WordByWord { words, unsettled },
        difference: None,
    })
}
