//! A machine compiled for the evaluator. Nodes are compiled on demand, as a run reaches them.
//!
//! A *node* is a state with a top. When a rule writes several symbols, all but the topmost are
//! treated as one compound symbol. So every λ-move that does not halt is either a *hop*, which
//! stays on its level of the stack, or a *call*, which pushes exactly one symbol. A pop is a hop to
//! a special *pop node*.
//!
//! An *exit* of a node is a state into which λ-moves alone can pop the node's top. λ-moves do not
//! see the input, so the probability of each exit is computed once, for all positions. These
//! probabilities are the least solution of a system of equations of degree at most 2, and are the
//! only place where the evaluator meets equations that are not linear. For example:
//!
//! ```text
//! in state q with top A:   pop with 1/3, or push another A with 2/3, staying in q
//! the exit of (q, A):      x = 1/3 + 2/3 · x · x, whose least solution is 1/2
//! ```

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::smallvec;

use super::closure::{Closure, Excursion, Listener, News, lambda_components, mark_as_circuit};
use super::lookahead::{FirstSet, HopIndex};
use super::node::{Body, Call, Exit, ExitId, Hop, NodeId, Reading, Target, Top};
use super::starts::Starts;
use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, Failure, Monomial};
use crate::analysis::evaluate::equations::polynomial;
use crate::limits::Budget;
use crate::machine::{Answer, Endmarkers, Machine, Prob, Read, RuleId, State, Symbol};

/// An estimate of the memory for one entry of the lists that `close` builds: a term of an equation,
/// an exit that waits in `Closure::news`, or the probability of an exit.
const BYTES_PER_ENTRY: usize = 160;

/// Maps (state, top, next state) to the probability that λ-moves alone pop the top into the next
/// state.
pub type Exits<V> = FxHashMap<(State, Symbol, State), V>;

/// A compiled machine. An error may leave the program half built, and it must then be dropped.
pub struct Program<'a, A: Arithmetic> {
    pub machine: &'a Machine,
    pub arithmetic: A,
    pub budget: &'a Budget,
    nodes: IndexSet<(State, Top), FxBuildHasher>,
    bodies: Vec<Body<A::Value>>,
    /// Each compound symbol, as its first symbol and the rest. A compound symbol's `Top` is its
    /// index here plus the number of the machine's own stack symbols.
    words: IndexSet<(Symbol, Top), FxBuildHasher>,
    exit_values: Vec<A::Value>,
    /// Exit probabilities that were computed elsewhere, and are used instead of solving for them.
    pub known_exits: Option<&'a Exits<Prob>>,
    /// Whether some compiled λ-loop pushes, or is too large to be a circuit (see
    /// `configurations::circuits`). The configuration method cannot sum such a loop, and would
    /// follow it for ever.
    pub has_loop: bool,
    /// If this is false, the λ-moves from every compiled node end with probability 1.
    pub may_never_end: bool,
    /// Whether an error has left the program half built.
    pub is_broken: bool,
    /// Working memory of the summary method, which has an entry for each node.
    pub starts: Starts,
}

impl<'a, A: Arithmetic> Program<'a, A> {
    pub fn new(machine: &'a Machine, arithmetic: A, budget: &'a Budget) -> Self {
        Self {
            machine,
            arithmetic,
            budget,
            nodes: IndexSet::default(),
            bodies: Vec::new(),
            words: IndexSet::default(),
            exit_values: Vec::new(),
            known_exits: None,
            has_loop: false,
            may_never_end: false,
            is_broken: false,
            starts: Starts::default(),
        }
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub fn node(&mut self, state: State, top: Top) -> NodeId {
        match self.nodes.get_index_of(&(state, top)) {
            Some(index) => index as NodeId,
            None => self.add_node(state, top),
        }
    }

    #[cold]
    fn add_node(&mut self, state: State, top: Top) -> NodeId {
        let pops_into = (top == Top::GONE).then_some(state);
        self.bodies.push(Body::new(pops_into));
        self.nodes.insert_full((state, top)).0 as NodeId
    }

    #[inline]
    pub fn row(&mut self, state: State, top: Symbol) -> NodeId {
        self.node(state, top.into())
    }

    /// Returns the row (`state`, `top`) that the pop node `pop` leads to when it uncovers `top`.
    /// The pop node caches the last result, since it often uncovers the same symbol again.
    #[inline(always)]
    pub fn uncovered(&mut self, pop: NodeId, state: State, top: Symbol) -> NodeId {
        match self.body(pop).last_uncovered {
            Some((last, row)) if last == top => row,
            _ => {
                let row = self.row(state, top);
                self.bodies[pop as usize].last_uncovered = Some((top, row));
                row
            }
        }
    }

    /// Returns the node's state and top symbol, or `None` for a pop node or a compound top.
    pub fn as_row(&self, node: NodeId) -> Option<(State, Symbol)> {
        let (state, top) = self.nodes[node as usize];
        Some((state, self.as_symbol(top)?))
    }

    /// Returns the top as a symbol of the machine, or `None` for `GONE` or a compound symbol.
    #[inline]
    pub fn as_symbol(&self, Top(top): Top) -> Option<Symbol> {
        ((top as usize) < self.machine.stack.len()).then_some(Symbol(top))
    }

    /// Returns the state after the pop, if the node is a pop node.
    #[inline]
    pub fn as_pop(&self, node: NodeId) -> Option<State> {
        self.body(node).pops_into
    }

    #[inline]
    pub fn body(&self, node: NodeId) -> &Body<A::Value> {
        &self.bodies[node as usize]
    }

    /// Returns each state into which λ-moves alone can pop the node's top, with the probability.
    pub fn exits(&self, node: NodeId) -> impl Iterator<Item = (State, &A::Value)> {
        self.body(node)
            .exits
            .iter()
            .map(|exit| (exit.state, &self.exit_values[exit.id as usize]))
    }

    /// Returns the same list as `exits`, but copied, so that nodes can be added to the program
    /// while the list is in use.
    pub fn copied_exits(&self, node: NodeId) -> Vec<(State, A::Value)> {
        let exits = self.exits(node);
        exits.map(|(state, p)| (state, p.clone())).collect()
    }

    /// Returns, for every row compiled so far, the probability that λ-moves alone pop its top into
    /// each state.
    pub fn all_exits(&self) -> Exits<&A::Value> {
        let mut all = Exits::default();
        for node in 0..self.len() as NodeId {
            if let Some((state, top)) = self.as_row(node) {
                all.extend(self.exits(node).map(|(next, p)| ((state, top, next), p)));
            }
        }
        all
    }

    /// Returns the target of each hop and each call of the node, with the move's rule.
    pub fn lambda_moves(&self, node: NodeId) -> impl Iterator<Item = (NodeId, Option<RuleId>)> {
        self.body(node).lambda_moves()
    }

    /// Returns, for each node, whether hops and calls lead from it to a node that satisfies `goal`.
    /// The search does not go below the starting node's level of the stack.
    pub fn leading_to(&self, goal: impl Fn(NodeId) -> bool) -> Vec<bool> {
        let nodes = 0..self.len() as NodeId;
        let mut sources = vec![Vec::new(); self.len()];
        for from in nodes.clone() {
            for (to, _) in self.lambda_moves(from) {
                sources[to as usize].push(from as usize);
            }
        }
        let mut marked: Vec<bool> = nodes.map(goal).collect();
        let mut stack: Vec<usize> = (0..self.len()).filter(|&node| marked[node]).collect();
        while let Some(node) = stack.pop() {
            for &source in &sources[node] {
                if !marked[source] {
                    marked[source] = true;
                    stack.push(source);
                }
            }
        }
        marked
    }

    /// Returns the symbols of a top, topmost first.
    pub fn spell(&self, top: Top) -> impl Iterator<Item = Symbol> {
        let rests = std::iter::successors(Some(top), |&top| self.split(top).map(|(_, rest)| rest));
        rests.map(|top| self.split(top).map_or(Symbol(top.0), |(first, _)| first))
    }

    /// Splits a compound symbol into its first symbol and the rest. Returns `None` for a single
    /// symbol and for `GONE`.
    fn split(&self, top: Top) -> Option<(Symbol, Top)> {
        self.words
            .get_index((top.0 as usize).checked_sub(self.machine.stack.len())?)
            .copied()
    }

    /// Compiles a node and every node that λ-moves reach from it, unless that has been done.
    #[inline]
    pub fn prepare(&mut self, node: NodeId) -> Result<(), Failure> {
        if self.body(node).compiled {
            return Ok(());
        }
        self.close(node).inspect_err(|_| self.is_broken = true)
    }

    /// Returns the compiled node, unless a path there cannot accept with `next` under the head.
    #[inline]
    pub fn hopeful_node(
        &mut self,
        state: State,
        top: Top,
        next: Option<Read>,
    ) -> Result<Option<NodeId>, Failure> {
        let node = self.node(state, top);
        self.prepare(node)?;
        Ok((!self.body(node).is_hopeless(next)).then_some(node))
    }

    /// Returns the target of a rule that enters the state `to` and replaces the top by `write`.
    fn target(&mut self, to: State, write: &[Symbol]) -> Target {
        match (self.machine.halts(to), write) {
            (Some(answer), _) => Target::Halt(answer),
            (_, []) => Target::Level(self.node(to, Top::GONE)),
            (_, &[top]) => Target::Level(self.row(to, top)),
            (_, &[top, ref middle @ .., last]) => {
                let mut below = Top::from(last);
                for &symbol in middle.iter().rev() {
                    let (word, _) = self.words.insert_full((symbol, below));
                    below = Top((self.machine.stack.len() + word) as u32);
                }
                Target::Call(self.row(to, top), below)
            }
        }
    }

    fn compile(&mut self, node: NodeId) {
        let machine = self.machine;
        let (state, top) = self.nodes[node as usize];
        debug_assert!(!self.body(node).compiled);
        self.bodies[node as usize].compiled = true;
        if let Some((first, below)) = self.split(top) {
            // A compound symbol on top is split by an extra call, which belongs to no rule of the
            // machine. The call puts the first symbol on a new level, above the rest.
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
            let target = self.target(rule.to, &rule.write);
            let weight = self.arithmetic.constant(&rule.p);
            let body = &mut self.bodies[node as usize];
            if !rule.is_lambda() {
                body.reads.push(Reading {
                    read: rule.read,
                    target,
                    weight,
                    is_certain: rule.p.is_one()
                        && machine.competing(state, top, rule.read).nth(1).is_none(),
                });
                continue;
            }
            match target {
                Target::Level(to) => body.level.push(Hop {
                    to,
                    weight,
                    rule: Some(id),
                    popped: false,
                    circles: false,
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
        self.add_remainders(node, state, top);
        let body = &mut self.bodies[node as usize];
        debug_assert!(body.reads.is_sorted_by_key(|reading| reading.read));
        let stays = |reading: &Reading<_>| match reading.target {
            Target::Level(to) => to == node,
            Target::Call(..) => false,
            Target::Halt(_) => true,
        };
        body.is_sink =
            body.level.is_empty() && body.calls.is_empty() && body.reads.iter().all(stays);
        body.can_end |= !body.halts.is_empty();
        body.accepts = matches!(body.stop, Some((Answer::Accept, _)))
            || machine
                .row(state, top)
                .any(|(_, rule)| machine.halts(rule.to) == Some(Answer::Accept));
    }

    /// Compiles what happens when no rule of the row is taken: the path gives its answer at the end
    /// of the tape, or is rejected by `otherwise: reject`.
    fn add_remainders(&mut self, node: NodeId, state: State, top: Symbol) {
        let machine = self.machine;
        let waiting = machine.lambda_total(state, top).complement();
        if waiting <= Prob::ZERO {
            return;
        }
        let body = &mut self.bodies[node as usize];
        body.can_end = true;
        if machine.endmarkers == Endmarkers::None || machine.otherwise_reject {
            body.stop = Some((machine.answer(state), self.arithmetic.constant(&waiting)));
        }
        if !machine.otherwise_reject {
            return;
        }
        body.otherwise = Some(self.arithmetic.constant(&waiting));
        for (read, sum) in machine.read_totals(state, top) {
            if sum < waiting {
                body.reads.push(Reading {
                    read,
                    target: Target::Halt(Answer::Reject),
                    weight: self.arithmetic.constant(&(&waiting - &sum)),
                    is_certain: false,
                });
            }
        }
        body.reads.sort_by_key(|reading| reading.read);
    }

    /// Compiles the nodes that λ-moves reach from `root`, finds their exits, and solves the
    /// equations for the exits' probabilities.
    ///
    /// An exit is created only once some sequence of moves leads to it, so every unknown is
    /// positive. A node compiled by an earlier call already has all its exits and their values.
    #[cold]
    fn close(&mut self, root: NodeId) -> Result<(), Failure> {
        let first_unknown = self.exit_values.len() as ExitId;
        let mut closure = Closure::new(root);
        loop {
            let entries = closure.terms.len() + closure.news.len() + self.exit_values.len();
            self.budget.check_memory(entries * BYTES_PER_ENTRY)?;
            if let Some(node) = closure.fresh.pop() {
                if !self.body(node).compiled {
                    self.open(node, &mut closure);
                }
            } else if let Some(news) = closure.news.pop() {
                self.hear(news, &mut closure);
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
                first_unknown,
                closure.terms,
                self.budget,
            )?;
        }
        // For each push that later λ-moves undo, add one hop that stands for all those moves.
        // Adding these hops before solving would count their paths twice, since `Listener::Return`
        // has already put them into the equations.
        for excursion in closure.excursions {
            let call = &self.body(excursion.node).calls[excursion.call];
            let popped_again = &self.exit_values[excursion.exit as usize];
            let hop = Hop {
                to: excursion.uncovered,
                weight: self.arithmetic.mul(&call.weight, popped_again),
                rule: call.rule,
                popped: true,
                circles: false,
            };
            self.bodies[excursion.node as usize].level.push(hop);
        }
        for nodes in lambda_components(&closure.opened, &self.bodies) {
            self.summarise(nodes);
        }
        Ok(())
    }

    /// Records what λ-moves can do from a strongly connected component of nodes: whether they can
    /// end, which symbols can be read next (see `lookahead`), and whether they loop. The components
    /// that this one leads to must have been summarised already.
    fn summarise(&mut self, mut nodes: Vec<NodeId>) {
        nodes.sort_unstable();
        let is_inside = |node: NodeId| nodes.binary_search(&node).is_ok();
        let bodies = || nodes.iter().map(|&node| self.body(node));
        let successors = || bodies().flat_map(Body::lambda_moves).map(|(next, _)| next);
        let is_loop = successors().any(is_inside);
        let can_end =
            bodies().any(|body| body.can_end) || successors().any(|next| self.body(next).can_end);
        let grows = bodies().any(|body| body.calls.iter().any(|call| is_inside(call.to)));
        let can_pop = bodies().any(|body| !body.exits.is_empty());
        let hop_targets = bodies().flat_map(|body| &body.level).map(|hop| hop.to);
        let hopped_back_to = Vec::from_iter(hop_targets.filter(|&to| is_inside(to)));
        // A loop can run for ever only if it has no way out, since a path that keeps going round
        // takes a way out sooner or later, with probability 1. A pop is a way out only if the loop
        // does not grow the stack.
        self.may_never_end |= is_loop && !can_end && (grows || !can_pop);
        let first = FirstSet::of_component(&nodes, &self.bodies);
        for node in hopped_back_to {
            self.bodies[node as usize].is_hopped_back_to = true;
        }
        for &node in &nodes {
            self.bodies[node as usize].can_end = can_end;
            self.bodies[node as usize].first = first.clone();
        }
        for &node in &nodes {
            self.bodies[node as usize].hop_index = HopIndex::of(self.body(node), &self.bodies);
        }
        if is_loop {
            self.has_loop |= !mark_as_circuit(&nodes, &mut self.bodies);
        }
    }

    /// Replaces the equation of each exit in `known` by its value. `known` covers the nodes that
    /// are rows (not pop nodes or compound tops). Every cycle of equations passes through such a
    /// node, so no cycle is left to solve.
    fn take_known_exits(&mut self, known: &Exits<Prob>, closure: &mut Closure<A::Value>) {
        let mut values = FxHashMap::default();
        for (&(node, next), &exit) in &closure.exits {
            if let Some((state, top)) = self.as_row(node)
                && let Some(p) = known.get(&(state, top, next))
            {
                values.insert(exit, self.arithmetic.constant(p));
            }
        }
        closure
            .terms
            .retain(|monomial| !values.contains_key(&monomial.target));
        for (exit, value) in values {
            closure.add_constant(exit, value);
        }
    }

    /// Compiles a node, and makes each of its λ-moves listen for the exits of the move's target.
    fn open(&mut self, node: NodeId, closure: &mut Closure<A::Value>) {
        self.compile(node);
        closure.opened.push(node);
        if let Some(state) = self.as_pop(node) {
            let exit = self.exit(node, state, closure);
            closure.add_constant(exit, self.arithmetic.constant(&Prob::ONE));
        }
        for (hop, Hop { to, .. }) in self.body(node).level.iter().enumerate() {
            closure.listen(*to, self.body(*to), Listener::Hop { node, hop });
        }
        for (call, Call { to, .. }) in self.body(node).calls.iter().enumerate() {
            closure.listen(*to, self.body(*to), Listener::Call { node, call });
        }
    }

    /// Delivers an exit to a move that waits for it (see `closure`). For `Listener::Hop` and
    /// `Listener::Return`, this adds a term to the equation for an exit of the move's own node. A
    /// `Listener::Call` goes on to wait for the exits of the node that the pop uncovers.
    fn hear(&mut self, News { listener, exit }: News, closure: &mut Closure<A::Value>) {
        match listener {
            Listener::Hop { node, hop } => {
                let term = Monomial {
                    target: self.exit(node, exit.state, closure),
                    coefficient: self.body(node).level[hop].weight.clone(),
                    factors: smallvec![exit.id],
                };
                closure.terms.push(term);
            }
            Listener::Call { node, call } => {
                let uncovered = self.node(exit.state, self.body(node).calls[call].below);
                closure.excursions.push(Excursion {
                    node,
                    call,
                    exit: exit.id,
                    uncovered,
                });
                let next = Listener::Return {
                    node,
                    call,
                    first: exit.id,
                };
                closure.listen(uncovered, self.body(uncovered), next);
            }
            // `first` pops the pushed symbol, and `exit` then pops the symbol that was uncovered.
            // These pops are independent, so their probabilities multiply. This is the only kind of
            // term with two unknowns.
            Listener::Return { node, call, first } => {
                let term = Monomial {
                    target: self.exit(node, exit.state, closure),
                    coefficient: self.body(node).calls[call].weight.clone(),
                    factors: smallvec![first, exit.id],
                };
                closure.terms.push(term);
            }
        }
    }

    /// Returns the unknown for popping the node's top into this state. If the unknown is new, it is
    /// announced to the node's listeners.
    fn exit(&mut self, node: NodeId, state: State, closure: &mut Closure<A::Value>) -> ExitId {
        if let Some(&id) = closure.exits.get(&(node, state)) {
            return id;
        }
        let exit = Exit {
            state,
            id: self.exit_values.len() as ExitId,
        };
        self.exit_values.push(self.arithmetic.constant(&Prob::ZERO));
        self.bodies[node as usize].exits.push(exit);
        closure.announce(node, exit);
        exit.id
    }
}
