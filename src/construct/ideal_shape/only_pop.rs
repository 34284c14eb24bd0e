//! Lemma 4.2, stage 1: λ-moves only pop.
//!
//! δ*(q,a; r,w) is the expected number of visits to (r,w), w ≠ λ, on λ-moves from (q,a) that touch
//! nothing below a. Each such series is merged with the move that ends it. What a series pushes and
//! pops again is taken from the evaluator's summaries, since it can be exponentially long.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::analysis::evaluate::{Edge, Failure, Fractions, Linear, NodeId, Program, Top};
use crate::construct::built::Built;
use crate::construct::construction::{Construction, Row};
use crate::construct::lemma::Outline;
use crate::construct::meaning::Description;
use crate::construct::origin::Case;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, BOTTOM, Prob, Read, RuleId, StackWord, State, Symbol};

pub static OUTLINE: Outline = Outline {
    slug: "only-pop",
    title: "λ-moves only pop",
    idea: "Merge each series of λ-moves with the read or the pop that ends it. δ* is the total \
           weight of all series from here to there, loops included.",
    cases: &[&START, &READ, &POP, &HALT],
};

static START: Case = Case {
    line: "Line 1",
    title: "put a new bottom marker underneath",
    schema: "δ₁(q₀, σ, Z₁ | p, w Z₁) = δ₁(q₀, σ, Z₀ | p, w)",
    why: "Z₀ becomes an ordinary symbol, so that even the λ-move that halts can be a pop.",
    picture: "q₀ | Z₁ | σ | p | u Z₀ Z₁",
    errata: &[],
};

static READ: Case = Case {
    line: "Lines 2, 3",
    title: "λ-moves and then a read become one read",
    schema: "δ₁(q, σ, a | p, u′u) = Σ δ*(q,a; r,bu) · δ(r, σ, b | p, u′)",
    why: "The series turns a into bu, and the read turns b into u′. One rule writes the result at \
          once.",
    picture: "q | a … | σ | p | u′ u …",
    errata: &[],
};

static POP: Case = Case {
    line: "Lines 4, 5",
    title: "λ-moves and then a λ-pop become one λ-pop",
    schema: "δ₁(q, λ, a | p, λ) = Σ δ*(q,a; r,b) · δ(r, λ, b | p, λ)",
    why: "A series that removes a must stop there: what it does next depends on a symbol that \
          this row cannot see.",
    picture: "q | a … | λ | p | …",
    errata: &[],
};

static HALT: Case = Case {
    line: "Line 6",
    title: "the move that halts pops Z₀",
    schema: "δ₁(q, ξ, Z₀ | p, λ) = Σ δ*(q,Z₀; r,Z₀) · δ(r, ξ, Z₀ | p, Z₀)",
    why: "By Lemma 4.1 only Z₀ is left when M halts, and now it can go too.",
    picture: "q | Z₀ Z₁ | ξ | halt | Z₁",
    errata: &[],
};

/// The λ-rules named as the origin of one δ*. A series may use far more.
const MOST_VIA: usize = 48;

/// `None` is the new bottom marker Z₁.
type Y = Option<Symbol>;

pub struct OnlyPop<'a> {
    program: Program<'a, Fractions>,
    /// Whether Lemma 4.1 came first, so that M halts on an empty stack.
    halts_empty: bool,
    /// For each node, whether λ-moves lead from it to a reading move without popping its top.
    leads_to_read: Vec<bool>,
}

/// Where a series of λ-moves can be: a node, and what it has left below.
struct Visit {
    node: NodeId,
    below: StackWord,
    expected: Prob,
    via: Arc<[RuleId]>,
}

impl<'a> OnlyPop<'a> {
    pub fn new(
        previous: &'a Built,
        halts_empty: bool,
        budget: &'a Budget,
    ) -> Result<Self, Interrupt> {
        let mut program = Program::new(&previous.machine, Fractions, budget);
        for (state, top, _) in previous.reach.rows() {
            let node = program.row(state, top);
            program.prepare(node).map_err(Failure::into_interrupt)?;
        }
        let leads_to_read = program.leading_to(|node| !program.body(node).reads.is_empty());
        Ok(Self {
            program,
            halts_empty,
            leads_to_read,
        })
    }

    /// δ* from one row. No λ-loop grows the stack, so there are finitely many places.
    fn visits(&mut self, state: State, top: Symbol) -> Result<Vec<Visit>, Interrupt> {
        let start = self.program.row(state, top);
        let program = &self.program;
        let mut places: IndexSet<(NodeId, Option<usize>), FxBuildHasher> =
            IndexSet::from_iter([(start, None)]);
        let mut words: IndexSet<(Top, Option<usize>), FxBuildHasher> = IndexSet::default();
        let (mut edges, mut came_by) = (Vec::new(), vec![Vec::new()]);
        let mut from = 0;
        while let Some(&(node, below)) = places.get_index(from) {
            program.budget.check_rules(places.len())?;
            let body = program.body(node);
            let hops = body
                .level
                .iter()
                .map(|hop| (hop.to, below, &hop.weight, hop.rule, hop.popped));
            let calls = body.calls.iter().map(|call| {
                (
                    call.to,
                    Some(words.insert_full((call.below, below)).0),
                    &call.weight,
                    call.rule,
                    false,
                )
            });
            for (next, below, weight, rule, popped) in hops.chain(calls) {
                if program.as_pop(next).is_none()
                    && (below.is_none() || self.leads_to_read[next as usize])
                {
                    let to = places.insert_full((next, below)).0;
                    edges.push(Edge {
                        from: from as u32,
                        to: to as u32,
                        weight: weight.clone(),
                    });
                    came_by.resize(places.len(), Vec::new());
                    came_by[to].push((from, rule, popped));
                }
            }
            from += 1;
        }
        let mut expected = vec![Prob::ZERO; places.len()];
        expected[0] = Prob::ONE;
        Linear::default().solve(&mut Fractions, &mut expected, &edges, program.budget)?;
        let visit = |(index, expected): (usize, Prob)| {
            let (node, below) = places[index];
            let tops =
                std::iter::successors(below, |&word| words[word].1).map(|word| words[word].0);
            let via = self.rules_towards(index, &came_by, |place| places[place].0);
            Visit {
                node,
                below: tops.flat_map(|top| program.spell(top)).collect(),
                expected,
                via,
            }
        };
        Ok(expected.into_iter().enumerate().map(visit).collect())
    }

    /// The λ-rules on the ways to a place, those that pop a pushed symbol again included.
    fn rules_towards(
        &self,
        place: usize,
        came_by: &[Vec<(usize, Option<RuleId>, bool)>],
        node_of: impl Fn(usize) -> NodeId,
    ) -> Arc<[RuleId]> {
        let (mut rules, mut seen, mut stack) =
            (IndexSet::<RuleId>::new(), FxHashSet::default(), vec![place]);
        let mut inner: IndexSet<NodeId> = IndexSet::new();
        while let Some(place) = stack.pop().filter(|_| rules.len() < MOST_VIA) {
            for &(from, rule, popped) in &came_by[place] {
                rules.extend(rule);
                stack.extend(seen.insert(from).then_some(from));
                let calls = self.program.body(node_of(from)).calls.iter();
                inner.extend(
                    calls
                        .filter(|call| popped && call.rule == rule)
                        .map(|call| call.to),
                );
            }
        }
        let mut next = 0;
        while let Some(&node) = inner.get_index(next).filter(|_| rules.len() < MOST_VIA) {
            for (to, rule) in self
                .program
                .lambda_moves(node)
                .filter(|&(to, _)| self.program.exits(to).next().is_some())
            {
                rules.extend(rule);
                inner.insert(to);
            }
            next += 1;
        }
        rules.into_iter().collect()
    }
}

impl Construction for OnlyPop<'_> {
    type State = State;
    type Symbol = Y;

    fn start(&self) -> (State, Y) {
        (self.program.machine.start, None)
    }

    fn row(&mut self, &state: &State, &top: &Y, row: &mut Row<State, Y>) -> Result<(), Interrupt> {
        let m = self.program.machine;
        for Visit {
            node,
            below,
            expected,
            via,
        } in self.visits(state, top.unwrap_or(BOTTOM))?
        {
            let Some((r, b)) = self.program.as_row(node) else {
                continue;
            };
            for (id, rule) in m.row(r, b) {
                let pops_bottom = self.halts_empty && m.halts(rule.to).is_some();
                let ends_series = pops_bottom || (rule.write.is_empty() && below.is_empty());
                let case = match rule.read {
                    Read::Lambda if !ends_series => continue,
                    _ if top.is_none() => &START,
                    _ if pops_bottom => &HALT,
                    Read::Lambda => &POP,
                    _ => &READ,
                };
                let written = rule
                    .write
                    .iter()
                    .chain(&below)
                    .filter(|_| !pops_bottom)
                    .map(|&symbol| Some(symbol));
                let write = written.chain(top.is_none().then_some(None));
                row.add(
                    rule.read,
                    rule.to,
                    write,
                    case.from(id).times("δ*", &expected).via(&via),
                );
            }
        }
        Ok(())
    }

    fn answer(&self, &state: &State) -> Option<Answer> {
        self.program.machine.halts(state)
    }

    fn describe_state(&self, &state: &State) -> Description<State> {
        Description::same(state)
    }

    fn describe_symbol(&self, symbol: &Y) -> Description<Symbol> {
        symbol.map_or_else(
            || Description::new("Z1", "the new bottom marker"),
            Description::same,
        )
    }
}
