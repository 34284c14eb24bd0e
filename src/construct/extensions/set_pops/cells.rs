//! The cells of `set-pops`, and how a new cell's landings are drawn.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::construct::engine::built::Built;
use crate::machine::{BOTTOM, Effect, Prob, Read, State, Symbol};

pub type Colour = usize;

/// The index of a cell in `Cells`.
pub type CellId = usize;

/// Where a series of λ-pops ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Landing {
    /// In this state, on the topmost cell that has this colour.
    On(Colour, State),
    /// In this halting state.
    Halts(State),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    pub symbol: Symbol,
    pub colour: Colour,
    /// For each running state into which this cell can be popped, where the series of λ-pops that
    /// follows will end.
    pub landings: BTreeMap<State, Landing>,
}

/// The cells that have been drawn so far, numbered in order of first appearance.
pub struct Cells<'a> {
    m: &'a Built,
    /// For each symbol, the running states into which it can be popped.
    exits: FxHashMap<Symbol, BTreeSet<State>>,
    all: IndexSet<Cell, FxBuildHasher>,
}

impl<'a> Cells<'a> {
    pub const BOTTOM: CellId = 0;

    pub fn new(m: &'a Built) -> Self {
        let mut exits = FxHashMap::<Symbol, BTreeSet<State>>::default();
        for rule in m.machine.rules.iter().filter(|rule| m.reach.fires(rule)) {
            if rule.effect() == Effect::Pop && m.machine.halts(rule.to).is_none() {
                exits.entry(rule.top).or_default().insert(rule.to);
            }
        }
        let bottom = Cell {
            symbol: BOTTOM,
            colour: 0,
            landings: BTreeMap::new(),
        };
        Self {
            m,
            exits,
            all: IndexSet::from_iter([bottom]),
        }
    }

    pub fn get(&self, cell: CellId) -> &Cell {
        &self.all[cell]
    }

    /// Returns the states into which `symbol` can be popped, and which can then see `beneath`.
    pub fn exits(&self, symbol: Symbol, beneath: Symbol) -> Vec<State> {
        let all = self.exits.get(&symbol).into_iter().flatten().copied();
        all.filter(|&p| !self.m.reach.phases(p, beneath).is_empty())
            .collect()
    }

    /// Returns each cell that can be drawn for `symbol` above `beneath`, with its probability.
    ///
    /// For each state the possible landings divide the line from 0 to 1, and one random point
    /// decides for all states at once. Only one of a cell's landings is ever used, so they need not
    /// be independent. This way their numbers add up, where independent coins would multiply them.
    pub fn draw(&mut self, symbol: Symbol, beneath: CellId) -> Vec<(CellId, Prob)> {
        let beneath = &self.all[beneath];
        let exits = self.exits(symbol, beneath.symbol);
        let lines = Vec::from_iter(exits.iter().map(|&p| self.line(p, beneath)));
        let ends = lines.iter().flatten().map(|(end, _)| end.clone());
        let mut drawn = Vec::new();
        let mut start = Prob::ZERO;
        for end in BTreeSet::from_iter(ends.chain([Prob::ONE])) {
            let landing = |(&p, line): (&State, &Vec<(Prob, Landing)>)| {
                let (_, landing) = line.iter().find(|(own, _)| *own >= end)?;
                Some((p, *landing))
            };
            let landings = BTreeMap::from_iter(exits.iter().zip(&lines).filter_map(landing));
            let cell = Cell {
                symbol,
                colour: least_free_colour(&landings),
                landings,
            };
            drawn.push((self.all.insert_full(cell).0, &end - &start));
            start = end;
        }
        drawn
    }

    /// Returns the landings of a series that begins in `p` with `top` on top, each with the upper
    /// end of its part of the line from 0 to 1. A landing is missing only if `top` cannot be
    /// uncovered in `p` on this stack.
    fn line(&self, p: State, top: &Cell) -> Vec<(Prob, Landing)> {
        let machine = &self.m.machine;
        let stops = machine.lambda_total(p, top.symbol).complement();
        let mut shares = BTreeMap::from([(Landing::On(top.colour, p), stops)]);
        for (_, rule) in machine.reading(p, top.symbol, Read::Lambda) {
            let landing = match machine.halts(rule.to) {
                Some(_) => Some(Landing::Halts(rule.to)),
                None => top.landings.get(&rule.to).copied(),
            };
            if let Some(landing) = landing {
                *shares.entry(landing).or_default() += &rule.p;
            }
        }
        shares.retain(|_, share| !share.is_zero());
        let mut end = Prob::ZERO;
        let placed = shares.into_iter().map(|(landing, share)| {
            end += &share;
            (end.clone(), landing)
        });
        placed.collect()
    }
}

fn least_free_colour(landings: &BTreeMap<State, Landing>) -> Colour {
    let has = |colour| {
        let mut all = landings.values();
        all.any(|landing| matches!(landing, Landing::On(own, _) if *own == colour))
    };
    (0..landings.len())
        .find(|&colour| !has(colour))
        .unwrap_or(landings.len())
}
