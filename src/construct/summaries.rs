//! λ-summaries: what becomes of a row if λ-moves alone are followed, until its top is gone or the
//! machine halts. They are solved once for a machine.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::analysis::evaluate::{
    Arithmetic, Boolean, Edge, Failure, Fractions, Linear, NodeId, Program,
};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Machine, Prob, State, Symbol};

/// A state with a top.
pub type RowKey = (State, Symbol);

#[derive(Clone, Debug, Default)]
pub struct Summary {
    /// For each running state, the probability of removing the top and entering it.
    pub pops: BTreeMap<State, Prob>,
    /// The probability of accepting first, or by that very move.
    pub accept: Prob,
    pub reject: Prob,
}

impl Summary {
    /// Of the empty word, in this state.
    pub fn at(machine: &Machine, state: State) -> Self {
        let mut summary = Self::default();
        match machine.halts(state) {
            Some(Answer::Accept) => summary.accept = Prob::ONE,
            Some(Answer::Reject) => summary.reject = Prob::ONE,
            None => summary.pops = BTreeMap::from([(state, Prob::ONE)]),
        }
        summary
    }

    /// The rest comes to a read, or runs for ever.
    pub fn total(&self) -> Prob {
        self.pops.values().chain([&self.accept, &self.reject]).sum()
    }

    /// The probability of accepting, if the states in `winners` do so once the word is gone.
    pub fn win(&self, winners: &[State]) -> Prob {
        let won = winners.iter().filter_map(|state| self.pops.get(state));
        won.chain([&self.accept]).sum()
    }
}

#[derive(Debug)]
pub struct Summaries(FxHashMap<RowKey, Summary>);

impl Summaries {
    /// `None` if no exact value is found for some λ-loop.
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

    /// With 1 for whatever can happen at all.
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

    /// `None` for a row that was not asked for, and that λ-moves from those do not reach.
    pub fn of(&self, row: RowKey) -> Option<&Summary> {
        self.0.get(&row)
    }

    /// From the summary of a word, that of the word with one more symbol beneath it.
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

/// For each node, the probability that λ-moves give this answer before they pop its top.
fn halting(program: &Program<Fractions>, answer: Answer) -> Result<Vec<Prob>, Interrupt> {
    let mut values = Vec::new();
    let mut edges = Vec::new();
    for node in 0..program.len() as NodeId {
        let body = program.body(node);
        let at_once = body.halts.iter().filter(|(own, _)| *own == answer);
        values.push(at_once.map(|(_, p)| p).sum());
        // After a push it halts above, which is the call, or pops that again, which is a hop.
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
