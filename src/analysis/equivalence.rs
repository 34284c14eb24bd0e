//! Do two machines agree on every input up to a length? One pass answers for all of them.
//!
//! The evaluator runs modulo a random prime on a tape where every position holds every letter,
//! each with a random weight. For each length that gives Σ p(x)·Π weights over the words x. If the
//! machines differ on some x, the difference is a nonzero polynomial in the weights, and it is
//! unlikely to vanish (Schwartz–Zippel). A difference that is reported is confirmed exactly.

use num_bigint::BigInt;

use super::evaluate::{
    Arithmetic, Columns, Exact, Failure, Modular, Outcome, Program, Sweep, Totals, Verdict, outcome, outcomes,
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
    /// Every input up to this length was covered.
    pub up_to: usize,
    pub method: Method,
    /// On a shortest word.
    pub difference: Option<Difference>,
}

/// Compares accept and reject probabilities. The machines have the same input symbols, in the same order.
pub fn probabilities(a: &Machine, b: &Machine, up_to: usize, budget: &Budget) -> Result<Comparison, Interrupt> {
    if up_to > COMPARE_LENGTH {
        return Err(Interrupt::Limit(format!("length {up_to} is past the limit of {COMPARE_LENGTH} for a comparison")));
    }
    match (Pair { a, b, budget, quiet: budget.quiet() }).all_at_once(up_to) {
        Ok(comparison) => Ok(comparison),
        Err(Failure::Interrupt(interrupt)) => Err(interrupt),
        Err(Failure::NonLinear) => {
            let judge = |a: &Outcome, b: &Outcome| (a.differs(b) || (a.exact && b.exact)).then(|| a.differs(b));
            word_by_word(a, b, false, up_to, budget, judge)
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
    let judge = |a: &Outcome, b: &Outcome| {
        (![a.verdict, b.verdict].contains(&Verdict::Unknown)).then_some(a.verdict != b.verdict)
    };
    word_by_word(a, b, reversed, up_to, budget, judge)
}

/// `differ` gives `None` where it cannot tell.
fn word_by_word(
    a: &Machine,
    b: &Machine,
    reversed: bool,
    wanted: usize,
    budget: &Budget,
    differ: impl Fn(&Outcome, &Outcome) -> Option<bool>,
) -> Result<Comparison, Interrupt> {
    let up_to = word::longest_batch(a.input.len(), wanted, WORD_BY_WORD);
    let all = || word::all(a.input.len()).take_while(|word| word.len() <= up_to);
    let (total, mut rest, quiet) = (all().count(), all(), budget.quiet());
    let (mut words, mut unsettled) = (0, 0);
    while words < total {
        budget.report(words, total);
        let batch: Vec<Word> = rest.by_ref().take(words.clamp(16, 4096)).collect();
        let turned: Vec<Word> =
            batch.iter().filter(|_| reversed).map(|word| word.iter().rev().copied().collect()).collect();
        let (left, right) =
            (outcomes(a, &batch, &quiet)?, outcomes(b, if reversed { &turned } else { &batch }, &quiet)?);
        for (word, (a, b)) in batch.into_iter().zip(left.into_iter().zip(right)) {
            words += 1;
            match differ(&a, &b) {
                Some(true) => {
                    let method = Method::WordByWord { words, unsettled };
                    return Ok(Comparison { up_to: wanted, method, difference: Some(Difference { word, a, b }) });
                }
                Some(false) => {}
                None => unsettled += 1,
            }
        }
    }
    Ok(Comparison { up_to, method: Method::WordByWord { words, unsettled }, difference: None })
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
        let all =
            self.weights[position].iter().enumerate().map(|(index, weight)| (Letter::at(index), Some(weight.clone())));
        all.filter(move |(letter, _)| self.prefix.get(position).is_none_or(|fixed| fixed == letter))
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
    fn differences(&mut self, prefix: &[Letter], length: usize, every_length: bool) -> Result<Vec<bool>, Failure> {
        let tape = AllWords { prefix, weights: &self.weights[..length], every_length };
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
            while word[position].index() + 1 < letters && !self.differences(&word, length, false)?[0] {
                word[position].0 += 1;
            }
        }
        Ok(word)
    }
}

fn run<A: Arithmetic>(program: &mut Program<A>, tape: &AllWords<A::Value>) -> Result<Vec<Totals<A::Value>>, Failure> {
    let start = Configuration::initial(program.machine);
    Sweep::new(program).run(&start, tape)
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
        let (a, b) = rayon::join(|| self.denominators(self.a, length), || self.denominators(self.b, length));
        let ((a_exact, a_bits), (b_exact, b_bits)) = (a?, b?);
        let (rounds, miss_digits) = rounds_needed(length, a_bits.saturating_add(b_bits))?;
        let mut difference: Option<Difference> = None;
        let mut done = 0;
        while done < rounds {
            self.budget.report(done, rounds);
            // After a difference, the other rounds only look for a shorter one.
            let Some(length) = difference.as_ref().map_or(Some(length), |found| found.word.len().checked_sub(1)) else {
                break;
            };
            let mut round = self.draw(length, |prime| !a_exact.divides_by(prime) && !b_exact.divides_by(prime))?;
            if let Some(length) = round.differences(&[], length, true)?.iter().position(|&differs| differs) {
                let word = round.witness(length, self.a.input.len(), self.budget)?;
                let (a, b) = (outcome(self.a, &word, &self.quiet)?, outcome(self.b, &word, &self.quiet)?);
                if !a.differs(&b) {
                    continue;
                }
                difference = Some(Difference { word, a, b });
            }
            done += 1;
        }
        Ok(Comparison { up_to, method: Method::AllAtOnce { miss_digits }, difference })
    }

    /// Every denominator that can occur, and the bits of one that is common to all words of a length.
    /// With all weights 0 the numerators vanish, so this is about as cheap as a modular pass.
    fn denominators(&self, machine: &Machine, length: usize) -> Result<(Exact, u64), Failure> {
        let mut program = Program::new(machine, Exact::uncancelled(), &self.quiet);
        let weights = vec![vec![program.arithmetic.constant(&Prob::ZERO); machine.input.len()]; length];
        let totals = run(&mut program, &AllWords { prefix: &[], weights: &weights, every_length: true })?;
        let bits = totals.iter().flatten().map(|total| program.arithmetic.bits(total)).max().unwrap_or(0);
        Ok((program.arithmetic, bits))
    }

    fn draw(&self, length: usize, usable: impl Fn(u64) -> bool) -> Result<Round<'_>, Interrupt> {
        let prime = random_below(1 << (PRIME_BITS + 1), |n| {
            n >> PRIME_BITS == 1 && primal_check::miller_rabin(n) && usable(n)
        })?;
        let column = || self.a.input.iter().map(|_| random_below(prime, |_| true)).collect();
        let weights = (0..length).map(|_| column()).collect::<Result<_, _>>()?;
        Ok(Round {
            programs: [self.a, self.b].map(|machine| Program::new(machine, Modular(prime), &self.quiet)),
            weights,
        })
    }
}

/// Drawn from the operating system, since a seed of 64 bits could not back a claim of 10⁻³⁰.
fn random_below(bound: u64, wanted: impl Fn(u64) -> bool) -> Result<u64, Interrupt> {
    loop {
        let bits =
            getrandom::u64().map_err(|error| Interrupt::Limit(format!("no random numbers are available: {error}")))?;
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
        return Err(Interrupt::Limit("the probabilities are too long to compare".into()));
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
