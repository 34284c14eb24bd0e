//! Do two machines agree on every input up to a length? One pass answers for all of them.
//!
//! The evaluator runs modulo a random prime on a tape where every position holds every letter,
//! each with a random weight. For each length that gives Σ p(x)·Π weights over the words x. If the
//! machines differ on some x, the difference is a nonzero polynomial in the weights, and it is
//! unlikely to vanish (Schwartz–Zippel). A difference that is reported is confirmed exactly.

use num_bigint::BigInt;

use super::evaluate::{
    Agreement, Arithmetic, Columns, Exact, Exits, Failure, Modular, Outcome, Program, Sweep,
    Totals, outcome, outcomes,
};
use crate::limits::{Budget, COMPARE_LENGTH, Interrupt};
use crate::machine::word::{self, Word};
use crate::machine::{Configuration, Letter, Machine, Prob};

/// The length up to which machines are compared, unless the user asks for another.
pub const USUAL_LENGTH: usize = 16;
/// The chance of a missed difference is kept below 10 to the minus this.
const MISS_DIGITS: u32 = 30;
/// Primes are drawn evenly from those between 2^61 and 2^62.
const PRIME_BITS: u64 = 61;
/// There are more than 2^54 such primes, by x/ln x < π(x) < 1.26·x/ln x (Rosser and Schoenfeld).
const PRIMES_LOG2: u64 = 54;
/// How many words are tried where the one-pass method does not apply.
const WORD_BY_WORD: usize = 200_000;

/// What is compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Probabilities,
    Verdicts,
}

impl Subject {
    pub fn agreement(self, a: &Outcome, b: &Outcome) -> Agreement {
        match self {
            Self::Probabilities => a.against(b),
            Self::Verdicts => a.verdict.against(b.verdict),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Difference {
    pub word: Word,
    pub a: Outcome,
    pub b: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// All inputs at once. A difference is missed with probability below 10 to the minus this.
    AllAtOnce { miss_digits: u32 },
    /// `unsettled` of the words had only bounds, which showed no difference but cannot rule one out.
    WordByWord { words: usize, unsettled: usize },
}

#[derive(Clone, Debug)]
pub struct Comparison {
    pub subject: Subject,
    /// Every input up to this length was covered.
    pub up_to: usize,
    pub method: Method,
    /// On a shortest word, unless a shorter one is unsettled.
    pub difference: Option<Difference>,
}

impl Comparison {
    /// The words that showed neither a difference nor equality.
    pub fn unsettled(&self) -> usize {
        match self.method {
            Method::AllAtOnce { .. } => 0,
            Method::WordByWord { unsettled, .. } => unsettled,
        }
    }

    /// On the inputs that were covered.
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
        Subject::Verdicts => languages(a, b, up_to, budget),
    }
}

/// Compares accept and reject probabilities. The machines have the same input symbols, in the same order.
pub fn probabilities(
    a: &Machine,
    b: &Machine,
    up_to: usize,
    budget: &Budget,
) -> Result<Comparison, Interrupt> {
    if up_to > COMPARE_LENGTH {
        return Err(Interrupt::Limit(format!(
            "length {up_to} is past the limit of {COMPARE_LENGTH} for a comparison"
        )));
    }
    match (Pair {
        a,
        b,
        budget,
        quiet: budget.quiet(),
    })
    .all_at_once(up_to)
    {
        Ok(comparison) => Ok(comparison),
        Err(Failure::Interrupt(interrupt)) => Err(interrupt),
        Err(Failure::Irrational) => {
            word_by_word(a, b, false, up_to, budget, Subject::Probabilities)
        }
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

/// Compares verdicts, and in one pass where the probabilities are equal too.
fn languages(
    a: &Machine,
    b: &Machine,
    up_to: usize,
    budget: &Budget,
) -> Result<Comparison, Interrupt> {
    // The same probabilities give the same verdicts only to machines of one kind.
    if a.kind == b.kind && up_to <= COMPARE_LENGTH {
        match (Pair {
            a,
            b,
            budget,
            quiet: budget.quiet(),
        })
        .all_at_once(up_to)
        {
            Ok(same) if same.difference.is_none() => {
                return Ok(Comparison {
                    subject: Subject::Verdicts,
                    ..same
                });
            }
            Ok(_) | Err(Failure::Irrational) => {}
            Err(Failure::Interrupt(interrupt)) => return Err(interrupt),
        }
    }
    verdicts(a, b, false, up_to, budget)
}

fn word_by_word(
    a: &Machine,
    b: &Machine,
    reversed: bool,
    wanted: usize,
    budget: &Budget,
    subject: Subject,
) -> Result<Comparison, Interrupt> {
    let up_to = word::longest_batch(a.input.len(), wanted, WORD_BY_WORD);
    let all = || word::all(a.input.len()).take_while(|word| word.len() <= up_to);
    let (total, mut rest, quiet) = (all().count(), all(), budget.quiet());
    let (mut words, mut unsettled) = (0, 0);
    while words < total {
        budget.report(words, total);
        let batch: Vec<Word> = rest.by_ref().take(words.clamp(16, 4096)).collect();
        let turned: Vec<Word> = batch
            .iter()
            .filter(|_| reversed)
            .map(|word| word.iter().rev().copied().collect())
            .collect();
        let (left, right) = (
            outcomes(a, &batch, &quiet)?,
            outcomes(b, if reversed { &turned } else { &batch }, &quiet)?,
        );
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

/// A fixed prefix, and then every letter at every position with the given weights.
struct AllWords<'a, V> {
    prefix: &'a [Letter],
    weights: &'a [Vec<V>],
    every_length: bool,
}

impl<V: Clone> Columns<V> for AllWords<'_, V> {
    fn len(&self) -> usize {
        self.weights.len()
    }

    fn letters(&self, position: usize) -> impl Iterator<Item = (Letter, Option<V>)> {
        let all = self.weights[position]
            .iter()
            .enumerate()
            .map(|(index, weight)| (Letter::at(index), Some(weight.clone())));
        all.filter(move |(letter, _)| {
            self.prefix
                .get(position)
                .is_none_or(|fixed| fixed == letter)
        })
    }

    fn may_end(&self, length: usize) -> bool {
        self.every_length || length == self.weights.len()
    }
}

/// One draw of a prime and weights, with both machines compiled for it.
struct Round<'a> {
    programs: [Program<'a, Modular>; 2],
    weights: Vec<Vec<u64>>,
}

impl Round<'_> {
    /// For each length at which the tape may end, whether the machines differ.
    fn differences(
        &mut self,
        prefix: &[Letter],
        length: usize,
        every_length: bool,
    ) -> Result<Vec<bool>, Failure> {
        let tape = AllWords {
            prefix,
            weights: &self.weights[..length],
            every_length,
        };
        let [a, b] = &mut self.programs;
        let (a, b) = rayon::join(|| run(a, &tape), || run(b, &tape));
        Ok(a?.iter().zip(b?).map(|(a, b)| *a != b).collect())
    }

    /// The first word of this length on which they differ, fixing one letter at a time.
    fn witness(&mut self, length: usize, letters: usize, budget: &Budget) -> Result<Word, Failure> {
        let mut word = Word::new();
        for position in 0..length {
            budget.report(position, length);
            word.push(Letter(0));
            while word[position].index() + 1 < letters
                && !self.differences(&word, length, false)?[0]
            {
                word[position].0 += 1;
            }
        }
        Ok(word)
    }
}

fn run<A: Arithmetic>(
    program: &mut Program<A>,
    tape: &AllWords<A::Value>,
) -> Result<Vec<Totals<A::Value>>, Failure> {
    let start = Configuration::initial(program.machine);
    Sweep::new(program).run(&start, tape)
}

/// What an exact pass finds out about one machine, for the modular ones.
struct Survey {
    /// It knows every denominator that can occur.
    denominators: Exact,
    /// The length of a denominator that is common to all words of a length.
    bits: u64,
    /// The least solution of a branching λ-loop cannot be found modulo a prime.
    exits: Exits<Prob>,
}

struct Pair<'a> {
    a: &'a Machine,
    b: &'a Machine,
    budget: &'a Budget,
    quiet: Budget,
}

impl Pair<'_> {
    fn all_at_once(&self, up_to: usize) -> Result<Comparison, Failure> {
        let length = if self.a.input.is_empty() { 0 } else { up_to };
        let (a, b) = rayon::join(
            || self.survey(self.a, length),
            || self.survey(self.b, length),
        );
        let surveys = [a?, b?];
        let (rounds, miss_digits) =
            rounds_needed(length, surveys[0].bits.saturating_add(surveys[1].bits))?;
        let mut difference: Option<Difference> = None;
        let mut done = 0;
        while done < rounds {
            self.budget.report(done, rounds);
            // After a difference, the other rounds only look for a shorter one.
            let Some(length) = difference
                .as_ref()
                .map_or(Some(length), |found| found.word.len().checked_sub(1))
            else {
                break;
            };
            let mut round = self.draw(length, &surveys)?;
            if let Some(length) = round
                .differences(&[], length, true)?
                .iter()
                .position(|&differs| differs)
            {
                let word = round.witness(length, self.a.input.len(), self.budget)?;
                let (a, b) = (
                    outcome(self.a, &word, &self.quiet)?,
                    outcome(self.b, &word, &self.quiet)?,
                );
                if a.against(&b) != Agreement::Different {
                    continue;
                }
                difference = Some(Difference { word, a, b });
            }
            done += 1;
        }
        Ok(Comparison {
            subject: Subject::Probabilities,
            up_to,
            method: Method::AllAtOnce { miss_digits },
            difference,
        })
    }

    /// With all weights 0 the numerators vanish, so this is about as cheap as a modular pass.
    fn survey(&self, machine: &Machine, length: usize) -> Result<Survey, Failure> {
        let mut program = Program::new(machine, Exact::uncancelled(), &self.quiet);
        let weights =
            vec![vec![program.arithmetic.constant(&Prob::ZERO); machine.input.len()]; length];
        let totals = run(
            &mut program,
            &AllWords {
                prefix: &[],
                weights: &weights,
                every_length: true,
            },
        )?;
        let bits = totals
            .iter()
            .flatten()
            .map(|total| program.arithmetic.bits(total))
            .max()
            .unwrap_or(0);
        let mut exits = Exits::default();
        for (exit, value) in program.all_exits() {
            exits.insert(exit, program.arithmetic.to_prob(value)?);
        }
        Ok(Survey {
            denominators: program.arithmetic,
            bits,
            exits,
        })
    }

    fn draw<'s>(&'s self, length: usize, surveys: &'s [Survey; 2]) -> Result<Round<'s>, Interrupt> {
        let usable = |prime| {
            !surveys
                .iter()
                .any(|survey| survey.denominators.divides_by(prime))
        };
        let prime = random_below(1 << (PRIME_BITS + 1), |n| {
            n >> PRIME_BITS == 1 && primal_check::miller_rabin(n) && usable(n)
        })?;
        let column = || {
            self.a
                .input
                .iter()
                .map(|_| random_below(prime, |_| true))
                .collect()
        };
        let weights = (0..length).map(|_| column()).collect::<Result<_, _>>()?;
        let program = |machine, survey: &'s Survey| {
            let mut program = Program::new(machine, Modular(prime), &self.quiet);
            program.known_exits = Some(&survey.exits);
            program
        };
        Ok(Round {
            programs: [program(self.a, &surveys[0]), program(self.b, &surveys[1])],
            weights,
        })
    }
}

/// Drawn from the operating system, since a seed of 64 bits could not back a claim of 10⁻³⁰.
fn random_below(bound: u64, wanted: impl Fn(u64) -> bool) -> Result<u64, Interrupt> {
    loop {
        let bits = getrandom::u64().map_err(|error| {
            Interrupt::Limit(format!("no random numbers are available: {error}"))
        })?;
        let n = bits >> (63 - PRIME_BITS);
        if n < bound && wanted(n) {
            return Ok(n);
        }
    }
}

/// A round misses a difference if the weights are a root of its polynomial, whose degree is the length,
/// or if the prime divides its numerator, which has at most `bits` bits and so few such factors.
fn rounds_needed(length: usize, bits: u64) -> Result<(usize, u32), Interrupt> {
    let over = |count: u64, log2: u64| Prob::from_parts(count.into(), BigInt::from(1) << log2);
    let per_round = &over(length as u64, PRIME_BITS) + &over(bits / PRIME_BITS + 1, PRIMES_LOG2);
    if per_round > Prob::HALF {
        return Err(Interrupt::Limit(
            "the probabilities are too long to compare".into(),
        ));
    }
    let (mut miss, mut rounds) = (Prob::ONE, 0);
    loop {
        (miss, rounds) = (&miss * &per_round, rounds + 1);
        let (numerator, denominator) = miss.parts();
        let digits = ((denominator - 1u32) / numerator).to_string().len() as u32 - 1;
        if digits > MISS_DIGITS {
            return Ok((rounds, digits));
        }
    }
}
