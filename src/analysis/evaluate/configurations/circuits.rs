//! λ-loops, as configurations meet them.
//!
//! A *circuit* is a small strongly connected set of rows, among which λ-moves go round without
//! pushing. The stack below stays as it is, so all the rounds can be summed at once.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, Failure};
use crate::analysis::evaluate::arithmetic::star_elimination::Edge;
use crate::analysis::evaluate::compiled::node::NodeId;
use crate::analysis::evaluate::compiled::program::Program;
use crate::analysis::evaluate::equations::linear::Linear;
use crate::machine::Prob;

/// Each row of a circuit, with the expected number of visits to it before a path leaves. Where
/// none can leave that is given as 0, since such paths add to no result.
type RowVisits<V> = Rc<[(NodeId, V)]>;

pub struct Circuits<A: Arithmetic> {
    by_entry: FxHashMap<NodeId, RowVisits<A::Value>>,
}

impl<A: Arithmetic> Circuits<A> {
    pub fn new() -> Self {
        Self {
            by_entry: FxHashMap::default(),
        }
    }

    /// For a path that enters its circuit at this row.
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
