//! Sums the probabilities of all paths round a circuit, the only kind of λ-loop that the
//! configuration method can handle.
//!
//! A *circuit* is a small strongly connected set of rows among which λ-moves go round without
//! pushing. The stack beneath the top does not change, so one linear system gives the expected
//! number of visits to each row, over any number of rounds. For example, a row that returns to
//! itself with probability 1/3 is visited 1 + 1/3 + 1/9 + … = 3/2 times.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, Failure};
use crate::analysis::evaluate::arithmetic::star_elimination::Edge;
use crate::analysis::evaluate::compiled::node::NodeId;
use crate::analysis::evaluate::compiled::program::Program;
use crate::analysis::evaluate::equations::linear::Linear;
use crate::machine::Prob;

/// Each row of a circuit, with the expected number of visits to it before a path leaves the
/// circuit. If no path can leave, the number is given as 0, since such paths add to neither answer.
type RowVisits<V> = Rc<[(NodeId, V)]>;

/// A cache of the solved circuits, by the row at which a path enters.
pub struct Circuits<A: Arithmetic> {
    by_entry: FxHashMap<NodeId, RowVisits<A::Value>>,
}

impl<A: Arithmetic> Circuits<A> {
    pub fn new() -> Self {
        Self {
            by_entry: FxHashMap::default(),
        }
    }

    /// Returns the expected visits to each row, for a path that enters the circuit at `entry`.
    pub fn visits(
        &mut self,
        program: &mut Program<A>,
        entry: NodeId,
    ) -> Result<RowVisits<A::Value>, Failure> {
        if let Some(known) = self.by_entry.get(&entry) {
            return Ok(known.clone());
        }
        let visits = solve(program, entry)?;
        self.by_entry.insert(entry, visits.clone());
        Ok(visits)
    }
}

fn solve<A: Arithmetic>(
    program: &mut Program<A>,
    entry: NodeId,
) -> Result<RowVisits<A::Value>, Failure> {
    let mut rows = IndexSet::<NodeId, FxBuildHasher>::from_iter([entry]);
    let mut edges = Vec::new();
    let mut from = 0;
    while let Some(&row) = rows.get_index(from) {
        for hop in program.body(row).level.iter().filter(|hop| hop.circles) {
            edges.push(Edge {
                from: from as u32,
                to: rows.insert_full(hop.to).0 as u32,
                weight: hop.weight.clone(),
            });
        }
        from += 1;
    }
    let mut visits = vec![program.arithmetic.constant(&Prob::ZERO); rows.len()];
    visits[0] = program.arithmetic.constant(&Prob::ONE);
    Linear::default().solve(&mut program.arithmetic, &mut visits, &edges, program.budget)?;
    Ok(rows.into_iter().zip(visits).collect())
}
