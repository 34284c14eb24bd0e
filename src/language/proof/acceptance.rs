//! Finds the probability with which a machine accepts each word of a shape.
//!
//! An observer follows each path, and keeps the current block and the *series* of the coin tosses so
//! far. A toss is a step whose probability is below 1. Two paths on one word part at such a step, so
//! a word has at most one accepting path for each series. Its probability of being accepted is
//! therefore the sum over the series that accept it, and each series accepts a semilinear set.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::automaton::Automaton;
use super::obstacle::{Obstacle, Stop};
use super::powers::Powers;
use super::semilinear::{self, MOST_BLOCKS, Semilinear, ZERO};
use super::shape::Shape;
use super::{addition, parikh};
use crate::language::paths::{Nonterminal, Observed, PathGrammar, Production, Step};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Kind, Letter, Machine, Prob, RuleId};

const MOST_SERIES: usize = 500;
/// The greatest number of tosses in one series. A coin that lies on a loop passes any such limit.
const MOST_TOSSES: usize = 40;

/// The observer's block once the word has left the shape.
const OUTSIDE: usize = MOST_BLOCKS;

fn observed(series: usize, block: usize) -> Observed {
    series * (OUTSIDE + 1) + block
}

fn series_and_block(observed: Observed) -> (usize, usize) {
    (observed / (OUTSIDE + 1), observed % (OUTSIDE + 1))
}

fn block_after(shape: &Shape, block: usize, step: Step) -> usize {
    let after = |letter| shape.block_after(block, letter).unwrap_or(OUTSIDE);
    step.letter.map_or(block, after)
}

pub struct Acceptance {
    /// The probability of accepting, for each vector of exponents. For a nondeterministic machine it
    /// is 1 or 0.
    pub inside: Automaton<Prob>,
    /// An upper bound on the probability of accepting a word outside the shape.
    pub outside: Prob,
    /// For each series that accepts outside the shape, a shortest such word.
    pub outside_words: Vec<Powers>,
}

pub struct AcceptingPaths<'m> {
    machine: &'m Machine,
    letters: &'m [Letter],
    /// The steps that occur on some accepting path. Other steps are left out, so that a coin counts
    /// only if it can lead to acceptance.
    useful: FxHashSet<Step>,
}

impl<'m> AcceptingPaths<'m> {
    pub fn of(
        machine: &'m Machine,
        letters: &'m [Letter],
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let grammar = PathGrammar::of(machine, letters, budget)?;
        let steps = grammar
            .all_productions()
            .map(|(_, production)| production.step);
        Ok(Self {
            machine,
            letters,
            useful: steps.collect(),
        })
    }

    /// Returns a shape that contains each of the lists, and every word that can be accepted. As long
    /// as some such word lies outside the shape, the letters of a shortest one are added to the lists.
    pub fn shape(
        &self,
        lists: &mut Vec<Vec<Letter>>,
        budget: &Budget,
    ) -> Result<Option<Shape>, Interrupt> {
        let letters = FxHashSet::from_iter(self.useful.iter().filter_map(|step| step.letter));
        while let Some(shape) = Shape::containing(lists).filter(|_| letters.len() <= MOST_BLOCKS) {
            match self.word_outside(&shape, budget)? {
                Some(word) if word.length < u64::MAX => lists.push(word.letters()),
                Some(_) => return Err(semilinear::too_large()),
                None => return Ok(Some(shape)),
            }
        }
        Ok(None)
    }

    /// Returns a shortest word outside the shape on which some path accepts.
    pub fn word_outside(
        &self,
        shape: &Shape,
        budget: &Budget,
    ) -> Result<Option<Powers>, Interrupt> {
        let observer = &mut |block, step, _: &Prob| {
            let is_useful = self.useful.contains(&step);
            is_useful.then(|| block_after(shape, block, step))
        };
        let grammar = PathGrammar::observed(self.machine, self.letters, observer, budget)?;
        let start = grammar.starts.iter().find(|(block, _)| *block == OUTSIDE);
        let word = start.map(|&(_, start)| Powers::shortest(&grammar, start, budget));
        word.transpose()
    }

    pub fn acceptance(&self, shape: &Shape, budget: &Budget) -> Result<Acceptance, Stop> {
        let (grammar, all_series) = self.by_series(shape, budget)?;
        let mut acceptance = Acceptance {
            inside: Automaton::constant(shape.blocks(), Prob::ZERO),
            outside: Prob::ZERO,
            outside_words: Vec::new(),
        };
        let mut inside_starts = IndexMap::<usize, Vec<Nonterminal>>::new();
        for &(observed, start) in &grammar.starts {
            let (series, block) = series_and_block(observed);
            if block == OUTSIDE {
                acceptance.outside += &all_series.0[series].probability;
                let word = Powers::shortest(&grammar, start, budget)?;
                acceptance.outside_words.push(word);
            } else {
                inside_starts.entry(series).or_default().push(start);
            }
        }
        let count = |production: &Production| match production.letter() {
            Some(_) => semilinear::unit(series_and_block(production.observed).1),
            None => ZERO,
        };
        let starts = inside_starts.values().flatten().copied();
        let sets = parikh::sets_of(&grammar, starts, count, budget)?;
        for (series, starts) in inside_starts {
            let set = Semilinear::from_iter(starts.iter().flat_map(|&start| sets[start].clone()));
            let accepted = addition::of_semilinear(shape.blocks(), &set, budget)?;
            let probability = &all_series.0[series].probability;
            let add = |sum: &Prob, accepts: &bool| match accepts {
                true => sum + probability,
                false => sum.clone(),
            };
            acceptance.inside = acceptance.inside.product(&accepted, add, budget)?;
        }
        Ok(acceptance)
    }

    /// Returns the grammar whose observer keeps the block and the series.
    fn by_series(&self, shape: &Shape, budget: &Budget) -> Result<(PathGrammar, AllSeries), Stop> {
        let has_coins = self.machine.kind != Kind::Nondeterministic;
        let mut all_series = AllSeries::new();
        let mut are_too_many = false;
        let observer = &mut |before, step: Step, p: &Prob| {
            if are_too_many || !self.useful.contains(&step) {
                return None;
            }
            let (mut series, block) = series_and_block(before);
            if has_coins && !p.is_one() {
                series = all_series.after_toss(series, step.rule, p);
                are_too_many = series >= MOST_SERIES || all_series.0[series].tosses > MOST_TOSSES;
            }
            Some(observed(series, block_after(shape, block, step)))
        };
        let grammar = PathGrammar::observed(self.machine, self.letters, observer, budget)?;
        if are_too_many {
            return Err(Obstacle::TooManyTosses.into());
        }
        Ok((grammar, all_series))
    }
}

/// The number of the series before a toss, and the rule and the probability of that toss.
type LastToss = (usize, Option<RuleId>, Prob);

/// Each series is known by its last toss. The first is the empty one.
struct AllSeries(IndexMap<Option<LastToss>, Series, FxBuildHasher>);

struct Series {
    probability: Prob,
    tosses: usize,
}

impl AllSeries {
    fn new() -> Self {
        let empty = Series {
            probability: Prob::ONE,
            tosses: 0,
        };
        Self(IndexMap::from_iter([(None, empty)]))
    }

    fn after_toss(&mut self, before: usize, rule: Option<RuleId>, p: &Prob) -> usize {
        let longer = Series {
            probability: &self.0[before].probability * p,
            tosses: self.0[before].tosses + 1,
        };
        self.0
            .insert_full(Some((before, rule, p.clone())), longer)
            .0
    }
}
