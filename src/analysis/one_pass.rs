//! Compares the probabilities of two machines on all inputs up to a length at once, by polynomial
//! identity testing.
//!
//! The evaluator runs modulo a random prime, on a tape where every position holds every letter with
//! a random weight. For each length, the result is the sum over all words x of p(x) times the
//! weights of x's letters. With the weights a₁, b₁ at the first position and a₂, b₂ at the second:
//!
//! ```text
//! p(aa)·a₁a₂ + p(ab)·a₁b₂ + p(ba)·b₁a₂ + p(bb)·b₁b₂
//! ```
//!
//! If the machines differ on some word, the difference of their sums is a nonzero polynomial in the
//! weights, which is unlikely to vanish at a random point (the Schwartz–Zippel lemma). Each *round*
//! tests one random point. It takes one pass over the tape for each machine, rather than one for
//! each word, and a few rounds are enough. A reported difference is always confirmed by evaluating
//! its word exactly.

use num_bigint::BigInt;

use super::evaluate::{
    Agreement, Arithmetic, Columns, Exact, Exits, Failure, Modular, Outcome, Program, Sweep,
    Totals, outcome,
};
use crate::limits::{Budget, Interrupt};
use crate::machine::word::Word;
use crate::machine::{Answer, Configuration, Letter, Machine, Prob};
use crate::platform::threads;

/// The probability of missing a difference is kept below 10^−`MISS_DIGITS`.
const MISS_DIGITS: u32 = 30;
/// The prime is drawn uniformly from the primes between 2^61 and 2^62.
const PRIME_BITS: u64 = 61;
/// There are more than 2^54 such primes, by x/ln x < π(x) < 1.26·x/ln x (Rosser and Schoenfeld).
const PRIMES_LOG2: u64 = 54;

#[derive(Clone, Debug)]
pub struct Difference {
    pub word: Word,
    pub a: Outcome,
    pub b: Outcome,
}

pub struct Finding {
    /// A shortest word on which the machines differ, if one was found.
    pub difference: Option<Difference>,
    /// A difference is missed with probability below 10^−`miss_digits`.
    pub miss_digits: u32,
}

pub fn compare(
    a: &Machine,
    b: &Machine,
    counted: Counted,
    up_to: usize,
    budget: &Budget,
) -> Result<Finding, Failure> {
    let pair = Pair {
        a,
        b,
        counted,
        budget,
        quiet: budget.quiet(),
    };
    pair.compare(up_to)
}

/// Which probabilities must be equal.
#[derive(Clone, Copy)]
pub enum Counted {
    Both,
    Accept,
}

/// A tape for all the words that start with `prefix`. After the prefix, every position holds every
/// letter. `weights[position][letter]` is the weight of a letter.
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

/// One random choice of a prime and weights, with both machines compiled modulo that prime.
struct Round<'a> {
    programs: [Program<'a, Modular>; 2],
    weights: Vec<Vec<u64>>,
    counted: Counted,
}

impl Round<'_> {
    /// Returns whether the machines' sums over the words with this prefix differ. There is one
    /// result for each length up to `length` if `every_length` is set, and otherwise only for
    /// `length`.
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
        let (a, b) = threads::both(|| run(a, &tape), || run(b, &tape));
        let differ = |(a, b): (Totals<u64>, Totals<u64>)| match self.counted {
            Counted::Both => a != b,
            Counted::Accept => a[Answer::Accept as usize] != b[Answer::Accept as usize],
        };
        Ok(a?.into_iter().zip(b?).map(differ).collect())
    }

    /// Returns the first word of this length on which the machines are seen to differ. The word is
    /// found by fixing one letter at a time.
    fn witness(&mut self, length: usize, letters: usize, budget: &Budget) -> Result<Word, Failure> {
        let mut word = Word::new();
        for position in 0..length {
            budget.report(position, length);
            word.push(Letter(0));
            // The machines are known to differ on some word with the prefix fixed so far. So if no
            // other letter at this position shows a difference, the alphabet's last letter must,
            // and needs no test.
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

/// What the rounds modulo a prime need to know about one machine. It is found beforehand, by one
/// pass over the tape in exact arithmetic.
struct Survey {
    /// The arithmetic of the exact pass, which has recorded every denominator that can occur.
    denominators: Exact,
    /// An upper bound on the size, in bits, of a common denominator of the probabilities of all
    /// words of the same length.
    bits: u64,
    /// The exact probabilities that λ-moves alone pop a row's top into each state. They are least
    /// solutions of equations that may be quadratic, and cannot be found modulo a prime.
    exits: Exits<Prob>,
}

struct Pair<'a> {
    a: &'a Machine,
    b: &'a Machine,
    counted: Counted,
    budget: &'a Budget,
    quiet: Budget,
}

impl Pair<'_> {
    fn compare(&self, up_to: usize) -> Result<Finding, Failure> {
        let mut longest = if self.a.input.is_empty() { 0 } else { up_to };
        let (a, b) = threads::both(
            || self.survey(self.a, longest),
            || self.survey(self.b, longest),
        );
        let surveys = [a?, b?];
        let bits = surveys[0].bits.saturating_add(surveys[1].bits);
        let Plan {
            rounds,
            miss_digits,
        } = plan(longest, bits)?;
        let mut difference = None;
        let mut done = 0;
        while done < rounds {
            self.budget.report(done, rounds);
            let mut round = self.draw(longest, &surveys)?;
            let by_length = round.differences(&[], longest, true)?;
            if let Some(length) = by_length.iter().position(|&differs| differs) {
                let word = round.witness(length, self.a.input.len(), self.budget)?;
                let a = outcome(self.a, &word, &self.quiet)?;
                let b = outcome(self.b, &word, &self.quiet)?;
                // If exact evaluation does not confirm the difference, repeat the round.
                if a.against(&b) != Agreement::Different {
                    continue;
                }
                difference = Some(Difference { word, a, b });
                // The remaining rounds only look for a shorter word.
                let Some(shorter) = length.checked_sub(1) else {
                    break;
                };
                longest = shorter;
            }
            done += 1;
        }
        Ok(Finding {
            difference,
            miss_digits,
        })
    }

    /// Evaluates the machine once in exact arithmetic, to find its denominators. All letter weights
    /// are 0, so the numerators vanish and this is about as cheap as a pass modulo a prime.
    fn survey(&self, machine: &Machine, length: usize) -> Result<Survey, Failure> {
        let mut program = Program::new(machine, Exact::uncancelled(), &self.quiet);
        let weights =
            vec![vec![program.arithmetic.constant(&Prob::ZERO); machine.input.len()]; length];
        let tape = AllWords {
            prefix: &[],
            weights: &weights,
            every_length: true,
        };
        let totals = run(&mut program, &tape)?;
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

    /// Draws the weights for a round, and a prime that divides no denominator of either machine.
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
            counted: self.counted,
        })
    }
}

/// Returns a uniformly random number below `bound` that satisfies `wanted`. The bits come from the
/// operating system, since a generator with a 64-bit seed could not guarantee that a difference is
/// missed with probability below 10⁻³⁰.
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

struct Plan {
    rounds: usize,
    miss_digits: u32,
}

/// Returns the number of rounds that bring the probability of a miss below 10^−`MISS_DIGITS`.
///
/// A round can miss a difference in two ways. The weights may be a root of the polynomial, whose
/// degree is `length`. Or the prime may divide the numerator of the difference, which has at most
/// `bits` bits and therefore few prime factors of this size.
fn plan(length: usize, bits: u64) -> Result<Plan, Interrupt> {
    let over = |count: u64, log2: u64| Prob::from_parts(count.into(), BigInt::from(1) << log2);
    let per_round = &over(length as u64, PRIME_BITS) + &over(bits / PRIME_BITS + 1, PRIMES_LOG2);
    if per_round > Prob::HALF {
        return Err(Interrupt::Limit(
            "the exact probabilities have too many digits to compare".into(),
        ));
    }
    let mut miss = Prob::ONE;
    let mut rounds = 0;
    loop {
        // The rounds are independent, so their probabilities of a miss multiply.
        miss = &miss * &per_round;
        rounds += 1;
        let (numerator, denominator) = miss.parts();
        // `digits` is the greatest integer with miss < 10^−digits.
        let digits = ((denominator - 1u32) / numerator).to_string().len() as u32 - 1;
        if digits > MISS_DIGITS {
            return Ok(Plan {
                rounds,
                miss_digits: digits,
            });
        }
    }
}
