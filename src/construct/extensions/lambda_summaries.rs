//! Computes λ-summaries, which say what λ-moves alone can do from a row.
//!
//! Start in a row, and follow λ-moves until the top cell is popped or the machine halts. The row's
//! λ-summary gives the probability of popping into each state, of accepting and of rejecting.
//! λ-loops turn these probabilities into a system of equations. The evaluator's `Program` solves
//! for the pops, after which accepting and rejecting each need one linear system. The equations are
//! solved once for all the rows that a construction needs.
//!
//! ```text
//! λ-moves of (q, A):  stay in q 1/2,  pop into p 1/4,  accept 1/8   (and read 1/8)
//! pop(p) = 1/2 · pop(p) + 1/4 = 1/2
//! accept = 1/2 · accept + 1/8 = 1/4
//! ```

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::analysis::evaluate::{
    Arithmetic, Boolean, Edge, Failure, Fractions, Linear, NodeId, Program,
};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Machine, Prob, State, Symbol};

/// A row: a state with a top symbol.
pub type RowKey = (State, Symbol);

/// The λ-summary of a state with one symbol, or a word of several, on top of the stack.
#[derive(Clone, Debug, Default)]
pub struct Summary {
    /// For each non-halting state, the probability that λ-moves pop the whole word and enter that
    /// state.
    pub pops: BTreeMap<State, Prob>,
    /// The probability of accepting before the word is popped, or by the move that pops it.
    pub accept: Prob,
    pub reject: Prob,
}

impl Summary {
    /// Returns the summary of the empty word in `state`. There is nothing to pop, so the machine
    /// has either halted or ends in `state`.
    pub fn at(machine: &Machine, state: State) -> Self {
        let mut summary = Self::default();
        match machine.halts(state) {
            Some(Answer::Accept) => summary.accept = Prob::ONE,
            Some(Answer::Reject) => summary.reject = Prob::ONE,
            None => summary.pops = BTreeMap::from([(state, Prob::ONE)]),
        }
        summary
    }

    /// Returns the probability of popping or halting. With the remaining probability the machine
    /// reads a symbol first, or makes λ-moves for ever.
    pub fn total(&self) -> Prob {
        self.pops.values().chain([&self.accept, &self.reject]).sum()
    }

    /// Returns the probability of accepting, given that `winners` are exactly the states from which
    /// the machine accepts once the word has been popped.
    pub fn win(&self, winners: &[State]) -> Prob {
        let won = winners.iter().filter_map(|state| self.pops.get(state));
        won.chain([&self.accept]).sum()
    }
}

#[derive(Debug)]
pub struct Summaries(FxHashMap<RowKey, Summary>);

impl Summaries {
    /// Computes the exact summaries of `rows`. Returns `None` if no rational value is found for
    /// some λ-loop.
    pub fn exact(
        machine: &Machine,
        rows: &[RowKey],
        budget: &Budget,
    ) -> Result<Option<Self>, Interrupt> {
        let program = match compile(Program::new(machine, Fractions, budget), rows) {
            Ok(program) => program,
            Err(Failure::Irrational) => return Ok(None),
            Err(Failure::Interrupt(interrupt)) => return Err(interrupt),
        };
        let accept = halting(&program, Answer::Accept)?;
        let reject = halting(&program, Answer::Reject)?;
        Ok(Some(Self::gather(&program, Prob::clone, &accept, &reject)))
    }

    /// Computes summaries that record only what is possible: every positive probability is replaced
    /// by 1. This works even where the true probabilities are irrational.
    pub fn possible(
        machine: &Machine,
        rows: &[RowKey],
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let program = compile(Program::new(machine, Boolean, budget), rows)
            .map_err(Failure::into_interrupt)?;
        let may_halt = |answer: Answer| -> Vec<Prob> {
            let halts = |node| {
                program
                    .body(node)
                    .halts
                    .iter()
                    .any(|(own, _)| *own == answer)
            };
            let weight = |may| if may { Prob::ONE } else { Prob::ZERO };
            program.leading_to(halts).into_iter().map(weight).collect()
        };
        Ok(Self::gather(
            &program,
            |_| Prob::ONE,
            &may_halt(Answer::Accept),
            &may_halt(Answer::Reject),
        ))
    }

    fn gather<A: Arithmetic>(
        program: &Program<A>,
        weight: fn(&A::Value) -> Prob,
        accept: &[Prob],
        reject: &[Prob],
    ) -> Self {
        let mut rows = FxHashMap::default();
        for index in 0..program.len() {
            let node = index as NodeId;
            if let Some(row) = program.as_row(node) {
                let summary = Summary {
                    pops: program
                        .exits(node)
                        .map(|(state, p)| (state, weight(p)))
                        .collect(),
                    accept: accept[index].clone(),
                    reject: reject[index].clone(),
                };
                rows.insert(row, summary);
            }
        }
        Self(rows)
    }

    /// Returns the summary of `row`, or `None` if the row was neither requested nor reached by
    /// λ-moves from a requested row.
    pub fn of(&self, row: RowKey) -> Option<&Summary> {
        self.0.get(&row)
    }

    /// Given the summary `above` of a word, returns the summary of that word with `symbol` beneath
    /// it.
    pub fn extended(&self, above: &Summary, symbol: Symbol) -> Summary {
        let mut whole = Summary {
            pops: BTreeMap::new(),
            accept: above.accept.clone(),
            reject: above.reject.clone(),
        };
        for (&state, reached) in &above.pops {
            let next = &self.0[&(state, symbol)];
            whole.accept += &(reached * &next.accept);
            whole.reject += &(reached * &next.reject);
            for (&state, p) in &next.pops {
                *whole.pops.entry(state).or_default() += &(reached * p);
            }
        }
        whole
    }
}

fn compile<'a, A: Arithmetic>(
    mut program: Program<'a, A>,
    rows: &[RowKey],
) -> Result<Program<'a, A>, Failure> {
    for &(state, top) in rows {
        let node = program.row(state, top);
        program.prepare(node)?;
    }
    Ok(program)
}

/// Returns, for each node of `program` (a state with a top), the probability that λ-moves halt with
/// `answer` before the node's top has been popped.
fn halting(program: &Program<Fractions>, answer: Answer) -> Result<Vec<Prob>, Interrupt> {
    let mut values = Vec::new();
    let mut edges = Vec::new();
    for node in 0..program.len() as NodeId {
        let body = program.body(node);
        let at_once = body.halts.iter().filter(|(own, _)| *own == answer);
        values.push(at_once.map(|(_, p)| p).sum());
        // After a push, the machine either halts while the pushed symbol is on the stack (a call),
        // or pops that symbol and continues on this level (a hop). The two cases are disjoint, so
        // their probabilities add up.
        let hops = body.level.iter().map(|hop| (hop.to, &hop.weight));
        let calls = body.calls.iter().map(|call| (call.to, &call.weight));
        for (next, weight) in hops.chain(calls) {
            edges.push(Edge {
                from: next,
                to: node,
                weight: weight.clone(),
            });
        }
    }
    Linear::default().solve(&mut Fractions, &mut values, &edges, program.budget)?;
    Ok(values)
}
