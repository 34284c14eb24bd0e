//! A machine compiled for the evaluator, one node at a time and only as far as a run asks.
//!
//! A node is a state with a top. A word below the top counts as one symbol, so that every move
//! either stays on its level or pushes exactly one. λ-moves do not see the input, so the
//! probability that they pop a node's top, its *exits*, is found here once for all positions.
//! Those are the only equations that can fail to be linear.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::smallvec;

use super::number::{Arithmetic, Failure, Monomial};
use super::polynomial;
use crate::limits::Budget;
use crate::machine::{Answer, Endmarkers, Machine, Prob, Read, RuleId, State, Symbol};

pub type NodeId = u32;

/// For a state, a top and a next state, the probability that λ-moves alone pop the top into it.
pub type Exits<V> = FxHashMap<(State, Symbol, State), V>;

/// A stack symbol; past the machine's own, a word of several; or `GONE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Top(u32);

impl Top {
    /// The top of a node that stands for "popped, and now in this state".
    const GONE: Self = Self(u32::MAX);
}

impl From<Symbol> for Top {
    fn from(symbol: Symbol) -> Self {
        Self(symbol.0)
    }
}

/// A λ-move that ends on the level where it began.
pub struct Hop<V> {
    pub to: NodeId,
    pub weight: V,
    pub rule: Option<RuleId>,
    /// Whether the rule pushed, and further λ-moves popped that again.
    pub popped: bool,
}

/// A λ-move to a new level, which leaves `below` on its own.
pub struct Call<V> {
    pub to: NodeId,
    pub below: Top,
    pub weight: V,
    pub rule: Option<RuleId>,
}

#[derive(Clone, Copy)]
pub enum Target {
    Level(NodeId),
    Call(NodeId, Top),
    Halt(Answer),
}

pub struct Body<V> {
    pub level: Vec<Hop<V>>,
    pub calls: Vec<Call<V>>,
    pub halts: Vec<(Answer, V)>,
    /// Ordered by what is read.
    pub reads: Vec<(Read, Target, V)>,
    /// Without endmarkers: the answer if the input ends here, with the probability 1 − ℓ of giving it.
    pub stop: Option<(Answer, V)>,
    /// The state after each exit, with the index of its probability.
    exits: Vec<(State, u32)>,
    compiled: bool,
}

/// After an error a program is half built, and must be dropped.
pub struct Program<'a, A: Arithmetic> {
    pub machine: &'a Machine,
    pub arithmetic: A,
    pub budget: &'a Budget,
    nodes: IndexSet<(State, Top), FxBuildHasher>,
    bodies: Vec<Body<A::Value>>,
    words: IndexSet<(Symbol, Top), FxBuildHasher>,
    exit_values: Vec<A::Value>,
    /// Exits that need not be solved for.
    pub known_exits: Option<&'a Exits<Prob>>,
}

impl<'a, A: Arithmetic> Program<'a, A> {
    pub fn new(machine: &'a Machine, arithmetic: A, budget: &'a Budget) -> Self {
        let (nodes, bodies, words, exit_values) = Default::default();
        Self {
            machine,
            arithmetic,
            budget,
            nodes,
            bodies,
            words,
            exit_values,
            known_exits: None,
        }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&mut self, state: State, top: Top) -> NodeId {
        let (index, new) = self.nodes.insert_full((state, top));
        if new {
            let (level, calls, halts, reads, exits) = Default::default();
            self.bodies.push(Body {
                level,
                calls,
                halts,
                reads,
                stop: None,
                exits,
                compiled: false,
            });
        }
        index as NodeId
    }

    pub fn row(&mut self, state: State, top: Symbol) -> NodeId {
        self.node(state, top.into())
    }

    /// The row of the machine that a node is, if it is one.
    pub fn as_row(&self, node: NodeId) -> Option<(State, Symbol)> {
        let (state, Top(top)) = self.nodes[node as usize];
        ((top as usize) < self.machine.stack.len()).then_some((state, Symbol(top)))
    }

    /// The state after the pop that a node stands for, if it stands for one.
    pub fn as_pop(&self, node: NodeId) -> Option<State> {
        let (state, top) = self.nodes[node as usize];
        (top == Top::GONE).then_some(state)
    }

    pub fn body(&self, node: NodeId) -> &Body<A::Value> {
        &self.bodies[node as usize]
    }

    /// The probability, for each state, that λ-moves alone pop the node's top into it.
    pub fn exits(&self, node: NodeId) -> impl Iterator<Item = (State, &A::Value)> {
        self.body(node)
            .exits
            .iter()
            .map(|&(state, value)| (state, &self.exit_values[value as usize]))
    }

    /// The exits of every row that is compiled.
    pub fn all_exits(&self) -> Exits<&A::Value> {
        let mut all = Exits::default();
        for node in 0..self.len() as NodeId {
            if let Some((state, top)) = self.as_row(node) {
                all.extend(self.exits(node).map(|(next, p)| ((state, top, next), p)));
            }
        }
        all
    }

    /// Where the λ-moves of a node lead, on its level or above, each with its rule.
    pub fn lambda_moves(&self, node: NodeId) -> impl Iterator<Item = (NodeId, Option<RuleId>)> {
        let body = self.body(node);
        body.level
            .iter()
            .map(|hop| (hop.to, hop.rule))
            .chain(body.calls.iter().map(|call| (call.to, call.rule)))
    }

    /// For each node, whether λ-moves lead from it to a goal without popping its top.
    pub fn leading_to(&self, goal: impl Fn(NodeId) -> bool) -> Vec<bool> {
        let (nodes, mut sources) = (0..self.len() as NodeId, vec![Vec::new(); self.len()]);
        nodes.clone().for_each(|from| {
            self.lambda_moves(from)
                .for_each(|(to, _)| sources[to as usize].push(from as usize))
        });
        let mut marked: Vec<bool> = nodes.map(goal).collect();
        let mut stack: Vec<usize> = (0..self.len()).filter(|&node| marked[node]).collect();
        while let Some(node) = stack.pop() {
            stack.extend(
                sources[node]
                    .iter()
                    .filter(|&&source| !std::mem::replace(&mut marked[source], true)),
            );
        }
        marked
    }

    /// The symbols of a top, first to last.
    pub fn spell(&self, top: Top) -> impl Iterator<Item = Symbol> {
        let rests = std::iter::successors(Some(top), |&top| self.split(top).map(|(_, rest)| rest));
        rests.map(|top| self.split(top).map_or(Symbol(top.0), |(first, _)| first))
    }

    fn split(&self, top: Top) -> Option<(Symbol, Top)> {
        self.words
            .get_index((top.0 as usize).checked_sub(self.machine.stack.len())?)
            .copied()
    }

    /// Compiles a node and all that λ-moves lead to from it.
    #[inline]
    pub fn prepare(&mut self, node: NodeId) -> Result<(), Failure> {
        if self.body(node).compiled {
            Ok(())
        } else {
            self.close(node)
        }
    }

    fn target(&mut self, to: State, write: &[Symbol]) -> Target {
        match (self.machine.halts(to), write) {
            (Some(answer), _) => Target::Halt(answer),
            (_, []) => Target::Level(self.node(to, Top::GONE)),
            (_, &[top]) => Target::Level(self.row(to, top)),
            (_, &[top, ref middle @ .., last]) => {
                let first_word = self.machine.stack.len();
                let prefixed = |rest, &symbol| {
                    Top((first_word + self.words.insert_full((symbol, rest)).0) as u32)
                };
                let below = middle.iter().rev().fold(last.into(), prefixed);
                Target::Call(self.row(to, top), below)
            }
        }
    }

    fn compile(&mut self, node: NodeId) {
        let (machine, (state, top)) = (self.machine, self.nodes[node as usize]);
        self.bodies[node as usize].compiled = true;
        if let Some((first, below)) = self.split(top) {
            let call = Call {
                to: self.row(state, first),
                below,
                weight: self.arithmetic.constant(&Prob::ONE),
                rule: None,
            };
            self.bodies[node as usize].calls.push(call);
        }
        let Some((state, top)) = self.as_row(node) else {
            return;
        };
        for (id, rule) in machine.row(state, top) {
            let (target, weight) = (
                self.target(rule.to, &rule.write),
                self.arithmetic.constant(&rule.p),
            );
            let body = &mut self.bodies[node as usize];
            match target {
                _ if !rule.is_lambda() => body.reads.push((rule.read, target, weight)),
                Target::Level(to) => body.level.push(Hop {
                    to,
                    weight,
                    rule: Some(id),
                    popped: false,
                }),
                Target::Call(to, below) => body.calls.push(Call {
                    to,
                    below,
                    weight,
                    rule: Some(id),
                }),
                Target::Halt(answer) => body.halts.push((answer, weight)),
            }
        }
        if machine.endmarkers == Endmarkers::None {
            let stops = machine.lambda_total(state, top).complement();
            self.bodies[node as usize].stop = (stops > Prob::ZERO)
                .then(|| (machine.answer(state), self.arithmetic.constant(&stops)));
        }
    }

    /// Finds which exits exist, with their equations, and solves them.
    fn close(&mut self, root: NodeId) -> Result<(), Failure> {
        let first = self.exit_values.len() as u32;
        let mut closure = Closure {
            fresh: vec![root],
            ..Closure::default()
        };
        loop {
            self.budget.check_memory(
                (closure.terms.len() + closure.news.len() + self.exit_values.len()) * 160,
            )?;
            if let Some(node) = closure.fresh.pop() {
                if !self.body(node).compiled {
                    self.open(node, &mut closure);
                }
            } else if let Some((listener, state, exit)) = closure.news.pop() {
                self.hear(listener, state, exit, &mut closure);
            } else {
                break;
            }
        }
        if let Some(known) = self.known_exits {
            self.take_known_exits(known, &mut closure);
        }
        if !closure.terms.is_empty() {
            polynomial::solve(
                &mut self.arithmetic,
                &mut self.exit_values,
                first,
                closure.terms,
                self.budget,
            )?;
        }
        for (node, call, exit, to) in closure.excursions {
            let call = &self.body(node).calls[call];
            let weight = self
                .arithmetic
                .mul(&call.weight, &self.exit_values[exit as usize]);
            let hop = Hop {
                to,
                weight,
                rule: call.rule,
                popped: true,
            };
            self.bodies[node as usize].level.push(hop);
        }
        Ok(())
    }

    /// Puts constants in place of the equations for rows. Every cycle passes a row, so none is left.
    fn take_known_exits(&mut self, known: &Exits<Prob>, closure: &mut Closure<A::Value>) {
        let mut values = FxHashMap::default();
        for (&(node, next), &exit) in &closure.exits {
            if let Some(p) = self
                .as_row(node)
                .and_then(|(state, top)| known.get(&(state, top, next)))
            {
                values.insert(exit, self.arithmetic.constant(p));
            }
        }
        closure
            .terms
            .retain(|monomial| !values.contains_key(&monomial.target));
        let constant = |(target, coefficient)| Monomial {
            target,
            coefficient,
            factors: smallvec![],
        };
        closure.terms.extend(values.into_iter().map(constant));
    }

    fn open(&mut self, node: NodeId, closure: &mut Closure<A::Value>) {
        self.compile(node);
        if let Some(state) = self.as_pop(node) {
            let (target, coefficient) = (
                self.exit(node, state, closure),
                self.arithmetic.constant(&Prob::ONE),
            );
            closure.terms.push(Monomial {
                target,
                coefficient,
                factors: smallvec![],
            });
        }
        for (hop, Hop { to, .. }) in self.body(node).level.iter().enumerate() {
            closure.listen(*to, self.body(*to), Listener::Hop { node, hop });
        }
        for (call, Call { to, .. }) in self.body(node).calls.iter().enumerate() {
            closure.listen(*to, self.body(*to), Listener::Call { node, call });
        }
    }

    /// The node that `listener` waits on can be popped into `state`, with the probability at index `exit`.
    fn hear(
        &mut self,
        listener: Listener,
        state: State,
        exit: u32,
        closure: &mut Closure<A::Value>,
    ) {
        let (node, coefficient, factors) = match listener {
            Listener::Hop { node, hop } => (
                node,
                self.body(node).level[hop].weight.clone(),
                smallvec![exit],
            ),
            Listener::Return { node, call, first } => (
                node,
                self.body(node).calls[call].weight.clone(),
                smallvec![first, exit],
            ),
            Listener::Call { node, call } => {
                let uncovered = self.node(state, self.body(node).calls[call].below);
                closure.excursions.push((node, call, exit, uncovered));
                return closure.listen(
                    uncovered,
                    self.body(uncovered),
                    Listener::Return {
                        node,
                        call,
                        first: exit,
                    },
                );
            }
        };
        let target = self.exit(node, state, closure);
        closure.terms.push(Monomial {
            target,
            coefficient,
            factors,
        });
    }

    fn exit(&mut self, node: NodeId, state: State, closure: &mut Closure<A::Value>) -> u32 {
        *closure.exits.entry((node, state)).or_insert_with(|| {
            let exit = self.exit_values.len() as u32;
            self.exit_values.push(self.arithmetic.constant(&Prob::ZERO));
            self.bodies[node as usize].exits.push((state, exit));
            closure.news.extend(
                closure
                    .listeners
                    .get(&node)
                    .into_iter()
                    .flatten()
                    .map(|&listener| (listener, state, exit)),
            );
            exit
        })
    }
}

/// A move of `node` that waits for the exits of another node.
#[derive(Clone, Copy)]
enum Listener {
    Hop {
        node: NodeId,
        hop: usize,
    },
    /// Waits for the pushed symbol to go.
    Call {
        node: NodeId,
        call: usize,
    },
    /// The pushed symbol went by exit `first`; waits for the one below.
    Return {
        node: NodeId,
        call: usize,
        first: u32,
    },
}

struct Closure<V> {
    fresh: Vec<NodeId>,
    news: Vec<(Listener, State, u32)>,
    listeners: FxHashMap<NodeId, Vec<Listener>>,
    exits: FxHashMap<(NodeId, State), u32>,
    terms: Vec<Monomial<V>>,
    /// A node, its call, the exit that undoes the call, and the node that this uncovers.
    excursions: Vec<(NodeId, usize, u32, NodeId)>,
}

impl<V> Default for Closure<V> {
    fn default() -> Self {
        let (fresh, news, listeners, exits, terms, excursions) = Default::default();
        Self {
            fresh,
            news,
            listeners,
            exits,
            terms,
            excursions,
        }
    }
}

impl<V> Closure<V> {
    fn listen(&mut self, node: NodeId, body: &Body<V>, listener: Listener) {
        self.fresh.push(node);
        self.listeners.entry(node).or_default().push(listener);
        self.news.extend(
            body.exits
                .iter()
                .map(|&(state, exit)| (listener, state, exit)),
        );
    }
}
