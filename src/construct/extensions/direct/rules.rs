//! The rules of the direct construction.
//!
//! Each move of M is split by two random draws: a set of states for each new cell (see `cells`),
//! and then the answer to give if the input ends there. M's moves never depend on a set or an
//! answer, so M's paths keep their probabilities.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::cases::{BEFORE, HALT, LOOK, POP, PUSH, READ_ON, STAY};
use super::cells::{Cells, SymbolWithSet};
use crate::analysis::{Reach, Successor};
use crate::construct::describe::anatomy::Addition;
use crate::construct::describe::meaning::Description;
use crate::construct::engine::built::Built;
use crate::construct::engine::construction::{Construction, Row, Traits};
use crate::construct::engine::decoding::DecodedState;
use crate::construct::engine::origin::Term;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Endmarkers, Machine, Prob, Read, Rule, RuleId, State, Symbol};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Q {
    /// M has not read ¢.
    Before(State),
    /// M's state, with the answer to give if the input ends here.
    Guess(State, Answer),
    /// The helper state p⁺, which looks at the top by a λ-move and then draws an answer.
    Look(State),
    /// M has halted before $.
    Halted(Answer),
}

pub struct Direct<'a> {
    m: &'a Machine,
    pub cells: Cells,
    budget: &'a Budget,
    start: Q,
    /// For each state that a pop enters, the probability d of accepting if the input ends there, or
    /// `None` if d depends on which cell the pop uncovers. Only in that case is the helper state
    /// `Look` needed.
    uniform: FxHashMap<State, Option<Prob>>,
}

/// One choice of the cells that a move writes, top first. `term` includes the probability of
/// drawing their sets.
struct Written {
    cells: Vec<SymbolWithSet>,
    term: Term,
}

impl<'a> Direct<'a> {
    pub fn new(previous: &'a Built, cells: Cells, budget: &'a Budget) -> Result<Self, Interrupt> {
        let m = &*previous.machine;
        let start = match m.halts(m.start) {
            Some(answer) => Q::Halted(answer),
            None if m.endmarkers == Endmarkers::Both => Q::Before(m.start),
            None => Q::Look(m.start),
        };
        let mut direct = Self {
            m,
            cells,
            budget,
            start,
            uniform: FxHashMap::default(),
        };
        direct.uniform = direct.survey_pops()?;
        direct.skip_certain_opening()?;
        Ok(direct)
    }

    /// Computes the field `uniform`: for each state that a pop enters, the probability of accepting
    /// on $, unless that depends on the uncovered cell. It finds the cells that pops can uncover by
    /// exploring M with sets in its cells, but without drawing answers.
    fn survey_pops(&mut self) -> Result<FxHashMap<State, Option<Prob>>, Interrupt> {
        let m = self.m;
        let mut uniform = FxHashMap::default();
        if m.halts(m.start).is_some() {
            return Ok(uniform);
        }
        // To tell pops from other moves, the search sends a pop into a copy of its target state,
        // numbered after all of M's states. The copy records the uncovered cell, and then continues
        // to the real state.
        let copy_of = |state: State| State::at(m.states.len() + state.index());
        let mut numbered = indexmap::IndexSet::from([SymbolWithSet::BOTTOM]);
        let mut rules = 0;
        Reach::explore(
            (m.start, m.first_phase()),
            self.budget,
            &mut |state, top, phase, out| {
                let cell = numbered[top.index()];
                if let Some(p) = state.index().checked_sub(m.states.len()).map(State::at) {
                    let probability = self.cells.probability(p, cell);
                    let known = uniform
                        .entry(p)
                        .or_insert_with(|| Some(probability.clone()));
                    known.take_if(|known| *known != probability);
                    out.push(Successor {
                        state: p,
                        phase,
                        write: [top][..].into(),
                    });
                    return Ok(0);
                }
                for (id, rule) in m.row(state, cell.symbol) {
                    let goes_on = rule.read != Read::End && m.halts(rule.to).is_none();
                    let Some(phase) = phase.after(rule.read).filter(|_| goes_on) else {
                        continue;
                    };
                    let state = if rule.write.is_empty() {
                        copy_of(rule.to)
                    } else {
                        rule.to
                    };
                    for Written { cells, .. } in self.write(rule, cell, STAY.of_rule(id))? {
                        let number = |cell| Symbol::at(numbered.insert_full(cell).0);
                        out.push(Successor {
                            state,
                            phase,
                            write: cells.into_iter().map(number).collect(),
                        });
                    }
                }
                // Each successor will become at least one rule, so the rule limit can be checked
                // now.
                rules += out.len();
                self.budget.check_rules(rules)?;
                Ok(size_of::<SymbolWithSet>() * numbered.len())
            },
        )?;
        Ok(uniform)
    }

    /// Moves the start state forward for as long as its only move is a λ-move with probability 1
    /// that leaves the stack unchanged.
    fn skip_certain_opening(&mut self) -> Result<(), Interrupt> {
        let mut seen = FxHashSet::default();
        while seen.insert(self.start) {
            let mut row = Row { rules: Vec::new() };
            self.row(&self.start.clone(), &SymbolWithSet::BOTTOM, &mut row)?;
            row.rules.retain(|rule| !rule.term.value(self.m).is_zero());
            match &row.rules[..] {
                [only]
                    if only.read == Read::Lambda
                        && only.write[..] == [SymbolWithSet::BOTTOM]
                        && only.term.value(self.m).is_one() =>
                {
                    self.start = only.to
                }
                _ => break,
            }
        }
        Ok(())
    }

    /// Returns every way to write the word of `rule` in place of the cell `top`. The lowest new
    /// cell inherits the set of `top`, and each cell above draws a new set.
    fn write(
        &mut self,
        rule: &Rule,
        top: SymbolWithSet,
        term: Term,
    ) -> Result<Vec<Written>, Interrupt> {
        let Some((&lowest, above)) = rule.write.split_last() else {
            return Ok(vec![Written {
                cells: Vec::new(),
                term,
            }]);
        };
        let mut ways = vec![Written {
            cells: vec![self.cells.rewritten(top, lowest)],
            term,
        }];
        for &symbol in above.iter().rev() {
            for Written { cells, term } in std::mem::take(&mut ways) {
                let cut = self.cells.cut(symbol, cells[0]);
                for (set, term) in cut.draws(&term) {
                    ways.push(Written {
                        cells: [&[SymbolWithSet { symbol, set }], &cells[..]].concat(),
                        term,
                    });
                }
                // The number of ways can be exponential in the length of the word.
                self.budget.check_rules(ways.len())?;
                let each = size_of_val(&cells[..]) + term.bytes();
                self.budget.check_memory(ways.len() * each)?;
            }
        }
        Ok(ways)
    }

    /// Adds the rules that imitate M's rule `id`. `before` says that M has not yet read ¢, in which
    /// case the move becomes a λ-move.
    fn follow(
        &mut self,
        id: RuleId,
        before: bool,
        top: SymbolWithSet,
        row: &mut Row<Q, SymbolWithSet>,
    ) -> Result<(), Interrupt> {
        let rule = self.m.rule(id);
        let read = if before { Read::Lambda } else { rule.read };
        if let Some(answer) = self.m.halts(rule.to) {
            row.add(read, Q::Halted(answer), [top], HALT.of_rule(id));
            return Ok(());
        }
        let case = match rule.write.len() {
            _ if before => &BEFORE,
            0 => &POP,
            1 => &STAY,
            _ => &PUSH,
        };
        for written in self.write(rule, top, case.of_rule(id))? {
            if before && rule.is_lambda() {
                row.add(read, Q::Before(rule.to), written.cells, written.term);
            } else if let Some(&top) = written.cells.first() {
                self.draw_on(read, rule.to, top, written, row);
            } else if let Some(Some(probability)) = self.uniform.get(&rule.to) {
                draw(read, rule.to, probability, written, row);
            } else {
                row.add(read, Q::Look(rule.to), [], written.term);
            }
        }
        Ok(())
    }

    /// Adds a move into `p` after which the cell `top` is known to be on top. The move also draws
    /// the answer to give if the input ends there.
    fn draw_on(
        &self,
        read: Read,
        p: State,
        top: SymbolWithSet,
        written: Written,
        row: &mut Row<Q, SymbolWithSet>,
    ) {
        let deciding = self.m.competing(p, top.symbol, Read::End);
        let via: Arc<[RuleId]> = deciding.map(|(id, _)| id).collect();
        let written = Written {
            term: written.term.via(&via),
            ..written
        };
        draw(read, p, &self.cells.probability(p, top), written, row);
    }
}

/// Adds a move into `p` as two rules: one that answers yes with `probability`, and one that answers
/// no with the rest.
fn draw(
    read: Read,
    p: State,
    probability: &Prob,
    Written { cells, term }: Written,
    row: &mut Row<Q, SymbolWithSet>,
) {
    row.add(
        read,
        Q::Guess(p, Answer::Accept),
        cells.clone(),
        term.clone().times("d", probability),
    );
    row.add(
        read,
        Q::Guess(p, Answer::Reject),
        cells,
        term.times("1 − d", &probability.complement()),
    );
}

impl Construction for Direct<'_> {
    type State = Q;
    type Symbol = SymbolWithSet;

    fn start(&self) -> (Q, SymbolWithSet) {
        (self.start, SymbolWithSet::BOTTOM)
    }

    fn row(
        &mut self,
        &state: &Q,
        &top: &SymbolWithSet,
        row: &mut Row<Q, SymbolWithSet>,
    ) -> Result<(), Interrupt> {
        let m = self.m;
        match state {
            Q::Before(q) => {
                for (id, _) in m.competing(q, top.symbol, Read::Begin) {
                    self.follow(id, true, top, row)?;
                }
            }
            Q::Guess(q, _) => {
                for (id, rule) in m.row(q, top.symbol) {
                    if matches!(rule.read, Read::Letter(_) | Read::Lambda) {
                        self.follow(id, false, top, row)?;
                    }
                }
            }
            Q::Look(p) => {
                let unchanged = Written {
                    cells: vec![top],
                    term: LOOK.certain(),
                };
                self.draw_on(Read::Lambda, p, top, unchanged, row);
            }
            Q::Halted(_) => {
                for letter in m.letters() {
                    row.add(Read::Letter(letter), state, [top], READ_ON.certain());
                }
            }
        }
        Ok(())
    }

    fn answer(&self, state: &Q) -> Option<Answer> {
        let accepts = matches!(
            state,
            Q::Guess(_, Answer::Accept) | Q::Halted(Answer::Accept)
        );
        accepts.then_some(Answer::Accept)
    }

    fn describe_state(&self, state: &Q) -> Description<State> {
        match *state {
            Q::Before(q) => Description::marked(q, "¢", "before ¢"),
            Q::Guess(p, answer) => Description::guessing(p, answer),
            Q::Look(p) => Description::looking(p),
            Q::Halted(answer) => {
                Description::new(answer.keyword(), "reading on after M has halted")
            }
        }
    }

    fn describe_symbol(
        &self,
        &SymbolWithSet { symbol, set }: &SymbolWithSet,
    ) -> Description<Symbol> {
        if self.cells.exits(symbol).is_empty() {
            return Description::same(symbol);
        }
        let sets = &self.cells.sets;
        let words = format!("beneath which M accepts from {}", sets.text(set));
        Description::bracketed(
            symbol,
            &[self.m.symbol_name(symbol).raw(), &sets.name(set)],
            ",",
            words,
        )
        .adding(Addition::Set {
            own: (sets.name(set), sets.members(set).to_vec()),
            beneath: None,
        })
    }

    fn decode_state(&self, state: &Q) -> DecodedState {
        match *state {
            Q::Before(q) => DecodedState {
                head: Some(0),
                ..q.into()
            },
            Q::Guess(q, _) | Q::Look(q) => q.into(),
            Q::Halted(answer) => DecodedState::halted(answer),
        }
    }

    fn traits(&self, m: &Machine) -> Traits {
        Traits {
            endmarkers: Endmarkers::None,
            ..Traits::of(m)
        }
    }
}
