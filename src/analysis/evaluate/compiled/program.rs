//! A machine compiled for the evaluator, one node at a time and only as far as a run asks.
//!
//! A node is a state with a top. A word below the top counts as one symbol, so that every move
//! either stays on its level or pushes exactly one. λ-moves do not see the input, so the
//! probability that they pop a node's top, its *exits*, is found here once for all positions.
//! Those are the only equations that can fail to be linear.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::smallvec;

use super::closure::{Closure, Excursion, Listener, News, lambda_components, mark_as_circuit};
use super::lookahead::FirstSet;
use super::node::{Body, Call, Exit, ExitId, Hop, NodeId, Reading, Target, Top};
use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, Failure, Monomial};
use crate::analysis::evaluate::equations::polynomial;
use crate::limits::Budget;
use crate::machine::{Answer, Endmarkers, Machine, Prob, RuleId, State, Symbol};

/// An estimate of the memory for one term, piece of news or exit.
const BYTES_PER_ENTRY: usize = 160;

/// For a state, a top and a next state, the probability that λ-moves alone pop the top into it.
pub type Exits<V> = FxHashMap<(State, Symbol, State), V>;

/// After an error a program is half built, and must be dropped.
pub struct Program<'a, A: Arithmetic> {
    pub machine: &'a Machine,
    pub arithmetic: A,
    pub budget: &'a Budget,
    nodes: IndexSet<(State, Top), FxBuildHasher>,
    bodies: Vec<Body<A::Value>>,
    /// Each word of several symbols, as its first and the rest. `Top` numbers them after the
    /// symbols.
    words: IndexSet<(Symbol, Top), FxBuildHasher>,
    exit_values: Vec<A::Value>,
    /// Exits that need not be solved for.
    pub known_exits: Option<&'a Exits<Prob>>,
    /// Whether it has a λ-loop that is no circuit, from which configurations would never get away.
    pub has_loop: bool,
    /// False only if every series of λ-moves from a compiled node ends with probability 1.
    pub may_never_end: bool,
    /// Whether an error has left it half built.
    pub is_broken: bool,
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

    /// The row that a pop into `state` uncovers. It is often the same as the last time.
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

    /// The row of the machine that a node is, if it is one.
    pub fn as_row(&self, node: NodeId) -> Option<(State, Symbol)> {
        let (state, top) = self.nodes[node as usize];
        Some((state, self.as_symbol(top)?))
    }

    /// The symbol of the machine that a top is, if it is one.
    #[inline]
    pub fn as_symbol(&self, Top(top): Top) -> Option<Symbol> {
        ((top as usize) < self.machine.stack.len()).then_some(Symbol(top))
    }

    /// The state after the pop that a node stands for, if it stands for one.
    #[inline]
    pub fn as_pop(&self, node: NodeId) -> Option<State> {
        self.body(node).pops_into
    }

    #[inline]
    pub fn body(&self, node: NodeId) -> &Body<A::Value> {
        &self.bodies[node as usize]
    }

    /// The probability, for each state, that λ-moves alone pop the node's top into it.
    pub fn exits(&self, node: NodeId) -> impl Iterator<Item = (State, &A::Value)> {
        self.body(node)
            .exits
            .iter()
            .map(|exit| (exit.state, &self.exit_values[exit.id as usize]))
    }

    /// The same as `exits`, for a caller that goes on to add nodes.
    pub fn copied_exits(&self, node: NodeId) -> Vec<(State, A::Value)> {
        let exits = self.exits(node);
        exits.map(|(state, p)| (state, p.clone())).collect()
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
        self.body(node).lambda_moves()
    }

    /// For each node, whether λ-moves lead from it to a goal without popping its top.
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

    /// The symbols of a top, first to last.
    pub fn spell(&self, top: Top) -> impl Iterator<Item = Symbol> {
        let rests = std::iter::successors(Some(top), |&top| self.split(top).map(|(_, rest)| rest));
        rests.map(|top| self.split(top).map_or(Symbol(top.0), |(first, _)| first))
    }

    /// The first symbol of a word and the rest; `None` for a single symbol, and for `GONE`.
    fn split(&self, top: Top) -> Option<(Symbol, Top)> {
        self.words
            .get_index((top.0 as usize).checked_sub(self.machine.stack.len())?)
            .copied()
    }

    /// Compiles a node and all that λ-moves lead to from it.
    #[inline]
    pub fn prepare(&mut self, node: NodeId) -> Result<(), Failure> {
        if self.body(node).compiled {
            return Ok(());
        }
        self.close(node).inspect_err(|_| self.is_broken = true)
    }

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
            // A word unfolds by a move of no rule, which pushes its first symbol above the rest.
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

    /// Compiles what becomes of the probability that no rule of a row takes.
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

    /// Finds which exits exist, with their equations, and solves them.
    ///
    /// An exit is made only once some series of moves shows it, so every unknown is above 0. A node
    /// of an earlier closure has all its exits and their values, so it needs no second look.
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
        // Only now do these become hops: the equations have them already, as `Listener::Return`.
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

    /// Notes what λ-moves can do from a strongly connected component. The components that it leads
    /// to have been summarised already.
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
        // A path that returns to a loop for ever would sooner or later take any way out that has a
        // probability above 0. A pop is a way out only of a loop that does not grow the stack.
        self.may_never_end |= is_loop && !can_end && (grows || !can_pop);
        let first = FirstSet::of_component(&nodes, &self.bodies);
        for &node in &nodes {
            self.bodies[node as usize].can_end = can_end;
            self.bodies[node as usize].first = first.clone();
        }
        if is_loop {
            self.has_loop |= !mark_as_circuit(&nodes, &mut self.bodies);
        }
    }

    /// Puts constants in place of the equations for rows. Every cycle passes a row, so none is
    /// left.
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

    /// Compiles a node, and has each of its λ-moves wait for the exits of the node it leads to.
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

    /// Adds what follows for a move, now that the node it waits on has this exit.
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
            // The two pops are independent, so their probabilities multiply. No other term has
            // two unknowns.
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

    /// The unknown for popping the node's top into this state. A new one is told to all who wait.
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
