//! Parikh's theorem, as an algorithm: the vectors that count the letters in the words of a
//! nonterminal are a semilinear set.
//!
//! The productions are equations over such sets. S → a S b | λ gives S = (1, 1) + S ∪ {0}. They are
//! solved for one strongly connected component at a time, by Newton's method. Where a right side has
//! two unknowns, a round puts the previous round's value for either one, and solves the linear
//! equations that result. Every round gives a subset of the solution. Hopkins and Kozen (1999) and
//! Esparza, Kiefer and Luttenberger (2010) show that n further rounds reach it, for n unknowns.

use rustc_hash::FxHashMap;

use super::semilinear::{LinearSet, Semilinear, Sets, Vector};
use crate::analysis::evaluate::{Arithmetic, Edge};
use crate::language::paths::{Nonterminal, PathGrammar, Production};
use crate::limits::{Budget, Interrupt};

/// Returns the set of each nonterminal that `starts` lead to, and the empty set for others. `count`
/// gives the vector of a production that has no right side.
pub fn sets_of(
    grammar: &PathGrammar,
    starts: impl Iterator<Item = Nonterminal>,
    count: impl Fn(&Production) -> Vector,
    budget: &Budget,
) -> Result<Vec<Semilinear>, Interrupt> {
    let is_needed = reached_from(grammar, starts);
    let mut sets = Sets::new(budget);
    let mut solved = vec![Semilinear::new(); grammar.productions.len()];
    for component in grammar.components() {
        if is_needed[component[0]] {
            let equations = Equations::of(grammar, &component, &solved, &count, &sets);
            let solution = equations.solve(&mut sets, budget)?;
            for (left, set) in component.into_iter().zip(solution) {
                solved[left] = set;
            }
        }
    }
    Ok(solved)
}

fn reached_from(grammar: &PathGrammar, starts: impl Iterator<Item = Nonterminal>) -> Vec<bool> {
    let mut is_reached = vec![false; grammar.productions.len()];
    let mut pending = Vec::from_iter(starts);
    while let Some(left) = pending.pop() {
        if !std::mem::replace(&mut is_reached[left], true) {
            let productions = grammar.productions[left].iter();
            pending.extend(productions.flat_map(|production| &production.right));
        }
    }
    is_reached
}

/// The equations of one component, with the terms sorted by how many unknowns they have.
struct Equations {
    constants: Vec<Semilinear>,
    linear: Vec<Edge<Semilinear>>,
    /// The left side, and the two unknowns on the right side.
    quadratic: Vec<(u32, u32, u32)>,
}

impl Equations {
    fn of(
        grammar: &PathGrammar,
        component: &[Nonterminal],
        solved: &[Semilinear],
        count: impl Fn(&Production) -> Vector,
        sets: &Sets,
    ) -> Self {
        let unknowns = FxHashMap::from_iter(component.iter().copied().zip(0..));
        let mut equations = Self {
            constants: vec![Semilinear::new(); component.len()],
            linear: Vec::new(),
            quadratic: Vec::new(),
        };
        for (to, &left) in (0..).zip(component) {
            let constant = &mut equations.constants[to as usize];
            for production in &grammar.productions[left] {
                let [first, second] = production.right[..] else {
                    sets.add(constant, vec![LinearSet::point(count(production))]);
                    continue;
                };
                let edge = |from, known: Nonterminal| Edge {
                    from,
                    to,
                    weight: solved[known].clone(),
                };
                match (unknowns.get(&first), unknowns.get(&second)) {
                    (None, None) => sets.add_product(constant, &solved[first], &solved[second]),
                    (Some(&from), None) => equations.linear.push(edge(from, second)),
                    (None, Some(&from)) => equations.linear.push(edge(from, first)),
                    (Some(&x), Some(&y)) => equations.quadratic.push((to, x, y)),
                }
            }
        }
        equations
    }

    fn solve(&self, sets: &mut Sets, budget: &Budget) -> Result<Vec<Semilinear>, Interrupt> {
        let mut values = vec![Semilinear::new(); self.constants.len()];
        for _ in 0..=self.constants.len() {
            let mut edges = self.linear.clone();
            for &(to, x, y) in &self.quadratic {
                for (from, known) in [(x, y), (y, x)] {
                    let weight = values[known as usize].clone();
                    edges.extend((!weight.is_empty()).then_some(Edge { from, to, weight }));
                }
            }
            values = self.constants.clone();
            if !edges.is_empty() {
                sets.solve_cycle(&mut values, edges, budget)?;
            }
            // The values satisfy the other terms, so they are the solution if these add nothing.
            let adds_nothing = |&(to, x, y): &(u32, u32, u32)| {
                let sum = sets.mul(&values[x as usize], &values[y as usize]);
                sets.is_seen_inside(&sum, &values[to as usize])
            };
            let is_solved = self.quadratic.iter().all(adds_nothing);
            sets.status()?;
            if is_solved {
                break;
            }
        }
        Ok(values)
    }
}
