//! Draws accepting paths of a chosen length at random, as derivations in the `PathGrammar`.
//!
//! Each nonterminal is given a number of *spare* letters, by which its word should be longer than
//! its shortest one. Most paths have *habits*: rules that they prefer, and a side to which each rule
//! passes its spare letters. Such a path goes round the same loop many times, as a^30 b^30 does.

use std::cmp::Ordering;

use fastrand::Rng;
use rustc_hash::FxHashMap;

use crate::language::paths::{Nonterminal, PathGrammar, Production, Step};
use crate::limits::{Budget, Interrupt};
use crate::machine::word::Word;
use crate::platform::random::Pick;

/// With more spare letters than this, a production that leads to a loop is preferred.
const FEW_LETTERS: u64 = 2;
/// A λ-loop uses up no spare letters. So after this many random choices for each letter, the
/// derivation is finished in the shortest way.
const CHOICES_PER_LETTER: u64 = 60;

/// How strongly a path keeps to its habits.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// It always takes the rule that it likes best.
    Steady,
    /// It takes some rules far more often than others.
    Biased,
    Uniform,
}

impl Style {
    pub const ALL: [Self; 3] = [Self::Steady, Self::Biased, Self::Uniform];
}

/// The habits of one path. Each is drawn when it is first needed.
struct Habits<'r> {
    style: Style,
    rng: &'r mut Rng,
    weights: FxHashMap<Step, usize>,
    /// For a rule and one of the symbols that it wrote, whether the spare letters go to what comes
    /// before that symbol, and how many are left to the other side.
    shares: FxHashMap<(Step, usize), (bool, u64)>,
}

impl Habits<'_> {
    fn weight(&mut self, step: Step) -> usize {
        *self
            .weights
            .entry(step)
            .or_insert_with(|| match self.style {
                Style::Steady => 1 + self.rng.index(1000),
                Style::Biased => [1, 1, 8, 64][self.rng.index(4)],
                Style::Uniform => 1,
            })
    }

    /// Returns one of the productions, of which there must be at least one.
    fn choose<'g>(&mut self, productions: &[&'g Production]) -> &'g Production {
        let mut chosen = productions[0];
        let mut total = 0;
        for &production in productions {
            let weight = self.weight(production.step);
            if self.style == Style::Steady {
                // Only the productions with the greatest weight take part in the draw.
                match weight.cmp(&self.weight(chosen.step)) {
                    Ordering::Less => continue,
                    Ordering::Greater => total = 0,
                    Ordering::Equal => {}
                }
            }
            total += weight;
            if self.rng.index(total) < weight {
                chosen = production;
            }
        }
        chosen
    }

    /// Returns how many of the spare letters go to the first nonterminal of the right side.
    fn share_of_first(&mut self, production: &Production, spare: u64) -> u64 {
        if self.style != Style::Steady {
            return [0, spare, self.rng.u64(..=spare)][self.rng.index(3)];
        }
        let habit = self.shares.entry((production.step, production.popped));
        let draw = || (self.rng.bool(), [0, 0, 2, 4][self.rng.index(4)]);
        let (favours_first, left_over) = *habit.or_insert_with(draw);
        match favours_first {
            true => spare.saturating_sub(left_over),
            false => spare.min(left_over),
        }
    }
}

pub struct RandomPaths<'g> {
    grammar: &'g PathGrammar,
    /// For each nonterminal, whether a derivation from it can go round a loop.
    has_loop: Vec<bool>,
}

impl<'g> RandomPaths<'g> {
    pub fn new(grammar: &'g PathGrammar) -> Self {
        let mut has_loop = vec![false; grammar.productions.len()];
        for component in grammar.components() {
            let productions = component
                .iter()
                .flat_map(|&left| &grammar.productions[left]);
            let mut parts = productions.flat_map(|production| &production.right);
            let loops =
                component.len() > 1 || parts.any(|&part| has_loop[part] || part == component[0]);
            for left in component {
                has_loop[left] = loops;
            }
        }
        Self { grammar, has_loop }
    }

    /// Returns a word of the nonterminal that is at most `spare` letters longer than its shortest.
    pub fn word(
        &self,
        nonterminal: Nonterminal,
        spare: u64,
        style: Style,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Result<Word, Interrupt> {
        let grammar = self.grammar;
        let mut habits = Habits {
            style,
            rng,
            weights: FxHashMap::default(),
            shares: FxHashMap::default(),
        };
        let mut choices_left = CHOICES_PER_LETTER * (spare + 1);
        let mut word = Word::new();
        let mut pending = vec![(nonterminal, spare)];
        while let Some((left, spare)) = pending.pop() {
            if choices_left == 0 {
                grammar.append_shortest(left, &mut word, budget)?;
                continue;
            }
            budget.spend(grammar.productions[left].len() as u64)?;
            choices_left -= u64::from(grammar.productions[left].len() > 1);
            let production = habits.choose(&self.fitting(left, spare));
            word.extend(production.letter());
            if let [first, second] = production.right[..] {
                let spare = spare - self.extra_length(left, production);
                let of_first = match (self.has_loop[first], self.has_loop[second]) {
                    (true, false) => spare,
                    (false, true) => 0,
                    _ => habits.share_of_first(production, spare),
                };
                pending.extend([(second, spare - of_first), (first, of_first)]);
            }
        }
        Ok(word)
    }

    fn extra_length(&self, left: Nonterminal, production: &Production) -> u64 {
        self.grammar.least_length_by(production) - self.grammar.least_length[left]
    }

    /// Returns the productions to choose from. That of the shortest derivation always fits, so there
    /// is at least one.
    fn fitting(&self, left: Nonterminal, spare: u64) -> Vec<&'g Production> {
        let leads_to_loop = |production: &&Production| {
            let mut parts = production.right.iter();
            parts.any(|&part| self.has_loop[part])
        };
        let mut fitting = Vec::from_iter(&self.grammar.productions[left]);
        fitting.retain(|production| self.extra_length(left, production) <= spare);
        if spare > FEW_LETTERS && fitting.iter().any(leads_to_loop) {
            fitting.retain(leads_to_loop);
        }
        fitting
    }
}
