//! Presents the calculation behind each random set of states, for display.
//!
//! A *draw* is one random choice of a set. Its calculation has three parts: a matrix of λ-move
//! probabilities; the vector β, which sums some columns of that matrix and gives each state's
//! probability of being in the set; and the *layers* of β, which are the sets that can be drawn
//! (see `lemma_5_3_layers`). Both the automaton K of Lemma 5.3 and the direct construction draw
//! their sets in this way.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ptr;

use rustc_hash::FxHashSet;

use crate::construct::engine::chain::Chain;
use crate::construct::engine::stage::Stage;
use crate::construct::extensions::direct::cases;
use crate::construct::extensions::direct::cells::Cells;
use crate::construct::paper::lemma_5_3_layers::{Cut, SetId, Sets};
use crate::construct::paper::lemma_5_3_reversed_automaton::{self, ReversedAutomaton};
use crate::machine::{Answer, Prob, Read, RuleId, State, Symbol};

/// A draw with more layers makes a better example, but only up to this many layers.
const ENOUGH_LAYERS: usize = 3;

/// How much of the calculation is shown: only the matrix, also the sums β, or also the layers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reveal {
    Matrix,
    Sums,
    Layers,
}

/// A column of the matrix: one way in which the λ-moves on a cell can end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Column {
    State(State),
    Halted(Answer),
}

pub struct MatrixRow {
    pub state: State,
    /// The positive entries of this matrix row.
    pub entries: BTreeMap<Column, Prob>,
    pub beta: Prob,
}

/// The data for one draw of a set.
pub struct Layering<'a> {
    pub sets: &'a Sets,
    /// The set S that belongs to the stack beneath the symbol `popped`.
    pub set: SetId,
    pub popped: Symbol,
    /// The symbol of the cell that gets the new set, if that is not `popped` itself.
    pub above: Option<Symbol>,
    pub cut: &'a Cut,
}

impl Layering<'_> {
    /// Returns whether β includes this column in its sum.
    pub fn counts(&self, column: Column) -> bool {
        match column {
            Column::State(state) => self.sets.contains(self.set, state),
            Column::Halted(answer) => answer == Answer::Accept,
        }
    }

    pub fn column_name(&self, column: Column) -> String {
        match column {
            Column::State(state) => self.sets.machine().state_label(state).to_string(),
            Column::Halted(Answer::Accept) => "accepts".into(),
            Column::Halted(Answer::Reject) => "rejects".into(),
        }
    }

    fn row(&self, state: State, mut entries: BTreeMap<Column, Prob>) -> MatrixRow {
        entries.retain(|_, p| !p.is_zero());
        let beta = match self.cut.beta.binary_search_by_key(&state, |(q, _)| *q) {
            Ok(place) => self.cut.beta[place].1.clone(),
            Err(_) => Prob::ZERO,
        };
        MatrixRow {
            state,
            entries,
            beta,
        }
    }
}

/// The record of a stage's draws. Only Lemma 5.3 and the direct construction have one.
#[derive(Clone, Copy)]
pub enum Layered<'a> {
    Automaton(&'a ReversedAutomaton),
    Direct(&'a Cells),
}

impl<'a> Layered<'a> {
    /// Returns the number of different draws, which `layering` takes by index.
    pub fn draws(self) -> usize {
        match self {
            Self::Automaton(k) => k.transitions.len(),
            Self::Direct(cells) => cells.cuts.len(),
        }
    }

    pub fn layering(self, draw: usize) -> Option<Layering<'a>> {
        Some(match self {
            Self::Automaton(k) => {
                let (&(set, popped), cut) = k.transitions.get_index(draw)?;
                Layering {
                    sets: &k.sets,
                    set,
                    popped,
                    above: None,
                    cut,
                }
            }
            Self::Direct(cells) => {
                let (&(above, beneath), cut) = cells.cuts.get_index(draw)?;
                Layering {
                    sets: &cells.sets,
                    set: beneath.set,
                    popped: beneath.symbol,
                    above: Some(above),
                    cut,
                }
            }
        })
    }

    /// Returns the index of the best draw to show as an example: the first with the most layers,
    /// counted up to `ENOUGH_LAYERS`. Returns `None` if β is zero in every draw.
    pub fn most_telling(self) -> Option<usize> {
        let mut best = None;
        let mut most = 0;
        for draw in 0..self.draws() {
            let cut = self.layering(draw)?.cut;
            let layers = cut.layers.len().min(ENOUGH_LAYERS);
            if !cut.beta.is_empty() && layers > most {
                best = Some(draw);
                most = layers;
            }
        }
        best
    }

    /// Returns the matrix of a draw. One row for each distinct value of β comes first, so that the
    /// first few rows are enough to show every layer.
    pub fn matrix(self, layering: &Layering) -> Vec<MatrixRow> {
        let mut rows = match self {
            Self::Automaton(k) => automaton_rows(k, layering),
            Self::Direct(cells) => direct_rows(cells, layering),
        };
        rows.sort_by_key(|row| (Reverse(row.beta.clone()), Reverse(row.entries.len())));
        let mut values = FxHashSet::default();
        let (mut leading, others): (Vec<_>, Vec<_>) = rows
            .into_iter()
            .partition(|row| values.insert(row.beta.clone()));
        leading.extend(others);
        leading
    }
}

fn automaton_rows(k: &ReversedAutomaton, layering: &Layering) -> Vec<MatrixRow> {
    let mut rows = Vec::new();
    for &state in k.states_meeting(layering.popped) {
        let mut entries = BTreeMap::<Column, Prob>::new();
        for (_, rule) in k.machine.reading(state, layering.popped, Read::Lambda) {
            let column = k
                .sets
                .settled(rule.to)
                .map_or(Column::State(rule.to), Column::Halted);
            *entries.entry(column).or_default() += &rule.p;
        }
        rows.push(layering.row(state, entries));
    }
    rows
}

fn direct_rows(cells: &Cells, layering: &Layering) -> Vec<MatrixRow> {
    let mut rows = Vec::new();
    for &state in cells.exits(layering.above.unwrap_or(layering.popped)) {
        let Some(summary) = cells.summaries.of((state, layering.popped)) else {
            continue;
        };
        let mut entries = BTreeMap::from([
            (Column::Halted(Answer::Accept), summary.accept.clone()),
            (Column::Halted(Answer::Reject), summary.reject.clone()),
        ]);
        for (&to, p) in &summary.pops {
            entries.insert(Column::State(to), p.clone());
        }
        rows.push(layering.row(state, entries));
    }
    rows
}

impl Stage {
    /// Returns the number of the lemma that this stage proves within its own, as Lemma 5.2 has Lemma
    /// 5.3.
    pub fn inner_lemma(&self) -> Option<&'static str> {
        self.exhibit::<ReversedAutomaton>().map(|_| "5.3")
    }

    pub fn layered(&self) -> Option<Layered<'_>> {
        let automaton = self.exhibit().map(Layered::Automaton);
        automaton.or(self.exhibit().map(Layered::Direct))
    }

    /// Returns how much of the calculation the case with this index shows, or `None` if the case
    /// makes rules instead of sets.
    pub fn reveal(&self, case: usize) -> Option<Reveal> {
        let case = *self.outline.cases.get(case)?;
        let reveals = [
            (&lemma_5_3_reversed_automaton::MATRIX, Reveal::Matrix),
            (&lemma_5_3_reversed_automaton::COLUMNS, Reveal::Sums),
            (&lemma_5_3_reversed_automaton::LAYERS, Reveal::Layers),
            (&cases::LAYERS, Reveal::Layers),
        ];
        let (_, reveal) = reveals.into_iter().find(|(own, _)| ptr::eq(*own, case))?;
        Some(reveal)
    }

    /// Returns whether the case with this index has anything to show on this machine.
    pub fn shows(&self, case: usize) -> bool {
        match self.reveal(case) {
            Some(_) => self.layered().and_then(Layered::most_telling).is_some(),
            None => self
                .by_case
                .get(case)
                .is_some_and(|rules| !rules.is_empty()),
        }
    }
}

impl Chain {
    /// If a rule of `stage` draws a set for a new cell, or imitates a rule that does, returns that
    /// draw and the index of the layer that the rule takes.
    pub fn draw_of(&self, mut stage: usize, mut rule: RuleId) -> Option<(Layering<'_>, usize)> {
        loop {
            let Stage {
                built, previous, ..
            } = &self.stages[stage];
            let [term] = built.terms(rule) else {
                return None;
            };
            if let Some(drawn) = term.drawn {
                let layered = self.stages[previous + 1..=stage]
                    .iter()
                    .find_map(Stage::layered)?;
                return Some((layered.layering(drawn.cut as usize)?, drawn.layer as usize));
            }
            (stage, rule) = (*previous, *term.rules.first()?);
        }
    }
}
