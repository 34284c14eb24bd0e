//! Covering words: for each rule of a machine, a shortest word with an accepting path that uses the
//! rule. The same is done for each pair of rules of which the second works on a symbol that the first
//! wrote. In a grammar, that is a production with a production for one of its symbols.
//!
//! Each word is the shortest word inside a production of the `PathGrammar`, in the shortest context
//! of its left side.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::language::paths::{Nonterminal, PathGrammar, Production, Step};
use crate::limits::{Budget, Interrupt};
use crate::machine::Letter;
use crate::machine::word::Word;

/// No test word is longer than this.
pub const LONGEST: usize = 20_000;

/// The shortest context of each nonterminal: the letters before and after it in a derivation from a
/// start symbol.
pub struct Contexts<'g> {
    grammar: &'g PathGrammar,
    lengths: Vec<u64>,
    /// For each nonterminal but a start symbol, where it stands in its shortest context.
    parents: Vec<Option<Parent<'g>>>,
}

#[derive(Clone, Copy)]
struct Parent<'g> {
    left: Nonterminal,
    production: &'g Production,
    /// Whether the child is the first of the two nonterminals on the right side.
    is_first: bool,
}

/// A place in a derivation at which a rule, or a pair of rules, is used.
#[derive(Clone, Copy)]
pub struct Use<'g> {
    length: u64,
    pub left: Nonterminal,
    pub production: &'g Production,
    /// For a pair, the production for the second nonterminal on the right side.
    inner: Option<&'g Production>,
}

impl<'g> Contexts<'g> {
    /// Runs Dijkstra's algorithm from the start symbols.
    pub fn of(grammar: &'g PathGrammar) -> Self {
        let mut lengths = vec![u64::MAX; grammar.productions.len()];
        let mut parents = vec![None; lengths.len()];
        let mut queue = BinaryHeap::new();
        for &(_, start) in &grammar.starts {
            lengths[start] = 0;
            queue.push(Reverse((0, start)));
        }
        while let Some(Reverse((length, left))) = queue.pop() {
            if length > lengths[left] {
                continue;
            }
            for production in &grammar.productions[left] {
                let [first, second] = production.right[..] else {
                    continue;
                };
                for (child, sibling, is_first) in [(first, second, true), (second, first, false)] {
                    let around = length.saturating_add(grammar.least_length[sibling]);
                    if around < lengths[child] {
                        lengths[child] = around;
                        parents[child] = Some(Parent {
                            left,
                            production,
                            is_first,
                        });
                        queue.push(Reverse((around, child)));
                    }
                }
            }
        }
        Self {
            grammar,
            lengths,
            parents,
        }
    }

    /// Returns the shortest use of each rule.
    pub fn uses_of_rules(&self) -> Vec<Use<'g>> {
        let mut best = Shortest::default();
        for (left, production) in self.grammar.all_productions() {
            keep_shortest(&mut best, production.step, self.use_of(left, production));
        }
        shortest_first(best)
    }

    /// Returns the shortest use of each rule that ends directly after the rule has fired, and of each
    /// that ends when one of the symbols that it wrote is popped.
    pub fn uses_of_places(&self) -> Vec<Use<'g>> {
        let mut best = Shortest::default();
        for (left, production) in self.grammar.all_productions() {
            let place = (production.step, production.popped);
            keep_shortest(&mut best, place, self.use_of(left, production));
        }
        shortest_first(best)
    }

    /// Returns the shortest use of each pair of rules.
    pub fn uses_of_pairs(&self, budget: &Budget) -> Result<Vec<Use<'g>>, Interrupt> {
        let grammar = self.grammar;
        let mut best = Shortest::<(Step, usize, Step)>::default();
        for (left, production) in grammar.all_productions() {
            let [_, summary] = production.right[..] else {
                continue;
            };
            let outer = self.use_of(left, production);
            for inner in &grammar.productions[summary] {
                budget.check()?;
                let extra = grammar.least_length_by(inner) - grammar.least_length[summary];
                let both = Use {
                    length: outer.length.saturating_add(extra),
                    inner: Some(inner),
                    ..outer
                };
                let pair = (production.step, production.popped, inner.step);
                keep_shortest(&mut best, pair, both);
            }
        }
        Ok(shortest_first(best))
    }

    fn use_of(&self, left: Nonterminal, production: &'g Production) -> Use<'g> {
        let inside = self.grammar.least_length_by(production);
        Use {
            length: self.lengths[left].saturating_add(inside),
            left,
            production,
            inner: None,
        }
    }

    /// Returns the shortest word for the use.
    pub fn word(&self, used: &Use, budget: &Budget) -> Result<Word, Interrupt> {
        self.around(used.left, &self.inside(used, budget)?, budget)
    }

    /// Returns the beginning of that word, up to the end of the use.
    pub fn beginning(&self, used: &Use, budget: &Budget) -> Result<Word, Interrupt> {
        let (before, _) = self.sides(used.left, budget)?;
        Ok([before, self.inside(used, budget)?].concat())
    }

    /// Returns `inside`, a word of the nonterminal, in the shortest context of that nonterminal.
    pub fn around(
        &self,
        nonterminal: Nonterminal,
        inside: &[Letter],
        budget: &Budget,
    ) -> Result<Word, Interrupt> {
        let (before, after) = self.sides(nonterminal, budget)?;
        Ok([&before, inside, &after].concat())
    }

    fn inside(&self, used: &Use, budget: &Budget) -> Result<Word, Interrupt> {
        let mut inside = Vec::from_iter(used.production.letter());
        let mut parts = used.production.right.to_vec();
        if let Some(inner) = used.inner {
            self.grammar
                .append_shortest(parts[0], &mut inside, budget)?;
            inside.extend(inner.letter());
            parts = inner.right.to_vec();
        }
        for part in parts {
            self.grammar.append_shortest(part, &mut inside, budget)?;
        }
        Ok(inside)
    }

    /// Returns the letters before and after the nonterminal in its shortest context.
    fn sides(
        &self,
        mut nonterminal: Nonterminal,
        budget: &Budget,
    ) -> Result<(Word, Word), Interrupt> {
        let mut parts_before = Vec::new();
        let mut after = Word::new();
        while let Some(parent) = self.parents[nonterminal] {
            budget.check()?;
            let right = &parent.production.right;
            if parent.is_first {
                self.grammar.append_shortest(right[1], &mut after, budget)?;
            } else {
                parts_before.push(right[0]);
            }
            nonterminal = parent.left;
        }
        let mut before = Word::new();
        for &part in parts_before.iter().rev() {
            self.grammar.append_shortest(part, &mut before, budget)?;
        }
        Ok((before, after))
    }
}

type Shortest<'g, K> = IndexMap<K, Use<'g>, FxBuildHasher>;

fn keep_shortest<'g, K: Eq + std::hash::Hash>(best: &mut Shortest<'g, K>, key: K, new: Use<'g>) {
    if new.length <= LONGEST as u64 {
        let kept = best.entry(key).or_insert(new);
        if new.length < kept.length {
            *kept = new;
        }
    }
}

fn shortest_first<K>(best: Shortest<'_, K>) -> Vec<Use<'_>> {
    let mut uses = Vec::from_iter(best.into_values());
    uses.sort_by_key(|used| used.length);
    uses
}
