//! Chooses the test words that go beyond the exhaustive test.
//!
//! A fault lives in a rule, so the words come from the rules of both sides. Those of the machine
//! under test show what it accepts too much, and those of the language show what it lacks. The seed
//! is fixed and the work is counted, so the words are the same every time.

mod covering;
mod departures;
pub mod edits;
mod random_paths;

use std::ops::Range;

use fastrand::Rng;
use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::goal::{Goal, Language};
use super::paths::PathGrammar;
use super::pattern::Pattern;
use crate::analysis::{Reach, loops, witness};
use crate::limits::{Budget, Interrupt, unless_limit};
use crate::machine::word::Word;
use crate::machine::{Kind, Letter, Machine, Read};
use crate::platform::random::Pick;
use covering::{Contexts, LONGEST, Use};
use random_paths::{RandomPaths, Style};

/// The limit on the steps of work (see `Budget::within`) for each way of making words.
const STEPS: u64 = 2_000_000;
/// For each rule, this many words are drawn at random inside its shortest context.
const DRAWS_PER_RULE: u64 = 4;
/// The number of times that a place in a rule is chosen for a long loop.
const INNER_LOOPS: usize = 300;
/// The number of letters that such a loop adds.
const INNER_LETTERS: Range<u64> = 10..70;
/// The long words of each size and style have a few times this many letters in all.
const LETTERS_PER_SIZE: usize = 200;
const FEWEST_PER_SIZE: usize = 12;
/// The sizes of long words go up to the number of a machine's states and stack symbols, but at least
/// to the first of these and at most to the second.
const TOP_SIZES: (usize, usize) = (34, 2000);
const MISSES_PER_PATH: usize = 1;
const MISSES_PER_MEMBER: usize = 2;
/// A pattern without variables has only one word, so more of its near misses are tried.
const MISSES_OF_ONLY_WORD: usize = 100;

pub struct TestWords {
    /// Words that use each rule and each pair of rules, in the order in which to try them.
    pub covering: Vec<Word>,
    /// Words that go round the same loop again and again, shortest first.
    pub steady: Vec<Word>,
    /// Other words that go round loops many times, and their near misses, in the order in which to try
    /// them.
    pub long: Vec<Word>,
}

/// The kinds of covering words, in the order in which they are tried.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Covered {
    Rule,
    Pair,
    Departure,
    RuleWithRandomInside,
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Language,
    Machine,
}

struct Collector<'a> {
    goal: &'a Goal,
    sizes: Vec<usize>,
    rng: Rng,
    budget: &'a Budget,
    /// For each word, what it covers, and which of the two sides gave it.
    covering: IndexMap<Word, (Covered, [bool; 2])>,
    steady: Vec<Word>,
    long: Vec<Word>,
}

impl TestWords {
    /// Fails only if it is cancelled. Past a limit on work there are fewer words.
    pub fn of(machine: &Machine, goal: &Goal, budget: &Budget) -> Result<Self, Interrupt> {
        let mut collector = Collector {
            goal,
            sizes: sizes(machine),
            rng: Rng::with_seed(0),
            budget,
            covering: IndexMap::new(),
            steady: Vec::new(),
            long: Vec::new(),
        };
        match &goal.language {
            Language::Own => {}
            Language::Like(reference) => {
                collector.add_paths(&reference.machine, &reference.alphabet, Side::Language)?;
            }
            Language::Patterns(patterns) => {
                let budget = budget.within(STEPS);
                unless_limit(collector.add_samples(patterns, &budget))?;
            }
        }
        collector.add_paths(machine, &Vec::from_iter(machine.letters()), Side::Machine)?;
        let into_loops = unless_limit(words_into_loops(machine, &budget.within(STEPS)))?;
        // A word that both sides gave has an accepting path in each, so it is the least likely to
        // show a fault.
        let mut covering = Vec::from_iter(collector.covering);
        covering
            .sort_by_key(|(word, (covered, sides))| (*sides == [true; 2], *covered, word.len()));
        let covering = covering.into_iter().map(|(word, _)| word);
        // A word of a few long runs shows a fake counter, and is cheap even for an ambiguous grammar.
        let runs = |word: &Word| word.chunk_by(|a, b| a == b).count();
        collector
            .long
            .sort_by_cached_key(|word| word.len() * runs(word));
        collector.steady.sort_by_key(Vec::len);
        Ok(Self {
            covering: into_loops.into_iter().flatten().chain(covering).collect(),
            steady: collector.steady,
            long: collector.long,
        })
    }
}

/// Returns the sizes of the long words, which grow by about a half each time. A machine can fake a
/// counter up to the number of its states and symbols, so the last size is larger than that.
fn sizes(machine: &Machine) -> Vec<usize> {
    let (least, most) = TOP_SIZES;
    let top = (machine.states.len() + machine.stack.len() + 1).clamp(least, most);
    let smaller = |&size: &usize| (size > 3).then_some(size * 5 / 8);
    let mut sizes = Vec::from_iter(std::iter::successors(Some(top), smaller));
    sizes.reverse();
    sizes
}

fn words_of_size(size: usize) -> usize {
    (LETTERS_PER_SIZE / size).max(FEWEST_PER_SIZE)
}

/// Returns a word that leads into each λ-loop. A loop that never ends lies on no accepting path, and
/// yet it is a fault unless the machine is nondeterministic.
fn words_into_loops(machine: &Machine, budget: &Budget) -> Result<Vec<Word>, Interrupt> {
    if machine.kind == Kind::Nondeterministic {
        return Ok(Vec::new());
    }
    let reach = Reach::of(machine, budget)?;
    let mut targets = Vec::new();
    for found in loops::find(machine, &reach, budget)? {
        let (state, top) = found.row;
        let phases = reach.phases(state, top).iter();
        targets.extend(phases.map(|&phase| (state, top, phase, Read::Lambda)));
    }
    let witnesses = witness::shortest(machine, &targets, budget)?;
    Ok(witnesses
        .into_iter()
        .flatten()
        .map(|found| found.word)
        .collect())
}

impl Collector<'_> {
    fn add_paths(
        &mut self,
        machine: &Machine,
        letters: &[Letter],
        side: Side,
    ) -> Result<(), Interrupt> {
        let budget = self.budget;
        let share = || budget.within(STEPS);
        let Some(grammar) = unless_limit(PathGrammar::of(machine, letters, &share()))? else {
            return Ok(());
        };
        let contexts = Contexts::of(&grammar);
        let paths = RandomPaths::new(&grammar);
        let rules = contexts.uses_of_rules();
        unless_limit(self.add_shortest(&contexts, &rules, Covered::Rule, side, &share()))?;
        let pairs = unless_limit(contexts.uses_of_pairs(&share()))?.unwrap_or_default();
        unless_limit(self.add_shortest(&contexts, &pairs, Covered::Pair, side, &share()))?;
        unless_limit(self.add_random_insides(&contexts, &paths, &rules, side, &share()))?;
        unless_limit(match side {
            Side::Machine => self.add_departures(&contexts, &share()),
            Side::Language => self.add_inner_loops(&contexts, &paths, &share()),
        })?;
        unless_limit(self.add_long_paths(&grammar, &paths, &share()))?;
        Ok(())
    }

    fn add_covering(&mut self, word: Word, covered: Covered, side: Side) {
        let (_, sides) = self.covering.entry(word).or_insert((covered, [false; 2]));
        sides[side as usize] = true;
    }

    fn add_shortest(
        &mut self,
        contexts: &Contexts,
        uses: &[Use],
        covered: Covered,
        side: Side,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        for used in uses {
            self.add_covering(contexts.word(used, budget)?, covered, side);
        }
        Ok(())
    }

    /// The places that are hardest to reach come first, since other words pass the nearer ones.
    fn add_departures(&mut self, contexts: &Contexts, budget: &Budget) -> Result<(), Interrupt> {
        let mut seen = FxHashSet::default();
        for used in contexts.uses_of_places().iter().rev() {
            let beginning = contexts.beginning(used, budget)?;
            if seen.insert(beginning.clone()) {
                for word in departures::from(&beginning, self.goal, budget)? {
                    self.add_covering(word, Covered::Departure, Side::Language);
                }
            }
        }
        Ok(())
    }

    /// The shortest word of a rule may have another accepting path, which hides a fault in the
    /// rule. So the rule is also tried on some words that are a little longer.
    fn add_random_insides(
        &mut self,
        contexts: &Contexts,
        paths: &RandomPaths,
        uses: &[Use],
        side: Side,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        for draw in 1..=DRAWS_PER_RULE {
            for used in uses.iter().filter(|used| !used.production.right.is_empty()) {
                let mut inside = Word::new();
                for &part in &used.production.right {
                    inside.extend(paths.word(
                        part,
                        2 * draw,
                        Style::Uniform,
                        &mut self.rng,
                        budget,
                    )?);
                }
                let word = contexts.around(used.left, &inside, budget)?;
                self.add_covering(word, Covered::RuleWithRandomInside, side);
            }
        }
        Ok(())
    }

    /// Goes round loops at each place in a rule, and not only from the start. A machine may allow any
    /// number of brackets side by side, but only a few inside another bracket.
    fn add_inner_loops(
        &mut self,
        contexts: &Contexts,
        paths: &RandomPaths,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        let places = contexts.uses_of_places();
        for used in places.iter().cycle().take(INNER_LOOPS) {
            if let [before, symbol] = used.production.right[..] {
                let spare = self.rng.u64(INNER_LETTERS);
                let mut inside = paths.word(before, 0, Style::Steady, &mut self.rng, budget)?;
                inside.extend(paths.word(symbol, spare, Style::Steady, &mut self.rng, budget)?);
                self.steady
                    .push(contexts.around(used.left, &inside, budget)?);
            }
        }
        Ok(())
    }

    fn add_long_paths(
        &mut self,
        grammar: &PathGrammar,
        paths: &RandomPaths,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        let Some(&(_, start)) = grammar.starts.first() else {
            return Ok(());
        };
        for size in self.sizes.clone() {
            for style in Style::ALL.repeat(words_of_size(size)) {
                // A loop that counts adds two letters each time, one on either side.
                let spare = 2 * size + self.rng.index(size);
                let word = paths.word(start, spare as u64, style, &mut self.rng, budget)?;
                if style == Style::Steady {
                    self.steady.push(word.clone());
                }
                self.add_long(word, MISSES_PER_PATH);
            }
        }
        Ok(())
    }

    /// Adds words of each pattern. Where a condition asks for more than the usual sizes, the size
    /// goes on doubling until a member is found.
    fn add_samples(&mut self, patterns: &[Pattern], budget: &Budget) -> Result<(), Interrupt> {
        let usual = self.sizes.clone();
        let top = usual.last().copied().unwrap_or(1);
        let larger = std::iter::successors(Some(2 * top), |size| Some(2 * size));
        let mut has_member = vec![false; patterns.len()];
        for size in usual
            .into_iter()
            .chain(larger.take_while(|&size| size <= LONGEST))
        {
            for (pattern, has_member) in patterns.iter().zip(&mut has_member) {
                let (draws, misses) = match pattern.variable_count() {
                    0 if *has_member => continue,
                    0 => (1, MISSES_OF_ONLY_WORD),
                    _ if *has_member && size > top => continue,
                    _ => (words_of_size(size), MISSES_PER_MEMBER),
                };
                for _ in 0..draws {
                    if let Some(sample) = pattern.sample(size, LONGEST, &mut self.rng, budget)? {
                        *has_member |= sample.is_member;
                        let miscounted = self.rng.pick_several(sample.miscounted, misses);
                        self.long.extend(miscounted);
                        self.add_long(sample.word, misses);
                    }
                }
            }
        }
        Ok(())
    }

    fn add_long(&mut self, word: Word, misses: usize) {
        if word.len() <= LONGEST {
            let near = edits::near_misses(&word, &self.goal.letters, &mut self.rng);
            self.long.push(word);
            self.long.extend(self.rng.pick_several(near, misses));
        }
    }
}
