//! Why this answer: where the probability of one input went, and the likeliest path to each place.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::evaluate::{self, Evaluation, row_visits};
use super::loops::{self, Loop};
use super::search::{Arrival, Metric, Route, Search};
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::{
    Answer, Configuration, Interval, Letter, Machine, Move, Prob, Read, Rule, RuleId, State,
    Symbol, Tape,
};

/// The significant digits of a mass that is not exact.
const DIGITS: u32 = 15;

/// A place where paths end without accepting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Ending {
    /// The rule enters a rejecting state for good.
    Rule(RuleId),
    /// Without endmarkers: the input is over, and this state does not accept.
    Stop(State),
    Leak(State, Read, Symbol),
    /// λ-moves go on for ever.
    Endless,
    /// The start state rejects.
    Start,
}

#[derive(Clone, Debug)]
pub struct Cause {
    pub ending: Ending,
    pub mass: Interval,
    /// The likeliest path that ends so; for `Endless`, one that enters the loop and goes round it once.
    pub path: Option<Vec<Move>>,
    /// For `Endless`: the loops in which that happens.
    pub loops: Vec<Loop>,
}

struct Likeliest<'a> {
    tape: Tape<'a>,
    head: usize,
    /// By state, or empty for all.
    hopeful: Vec<bool>,
}

impl Metric for Likeliest<'_> {
    type Place = usize;
    type Cost = Reverse<Prob>;

    fn start(&self) -> (usize, Self::Cost) {
        (self.head, Reverse(Prob::ONE))
    }

    fn advance(&self, head: usize, read: Read) -> Option<usize> {
        if read == Read::Lambda {
            Some(head)
        } else {
            (self.tape.next(head) == read).then_some(head + 1)
        }
    }

    fn cost(&self, rule: &Rule) -> Self::Cost {
        Reverse(rule.p.clone())
    }

    fn join(a: &Self::Cost, b: &Self::Cost) -> Self::Cost {
        Reverse(&a.0 * &b.0)
    }

    fn is_hopeful(&self, state: State) -> bool {
        self.hopeful
            .get(state.index())
            .is_none_or(|&hopeful| hopeful)
    }
}

/// The states from which rules lead to one that gives this answer, whatever the stack.
fn leading_to(machine: &Machine, wanted: Answer) -> Vec<bool> {
    let mut sources = vec![Vec::new(); machine.states.len()];
    machine
        .rules
        .iter()
        .for_each(|rule| sources[rule.to.index()].push(rule.from));
    let answers = |&state: &State| machine.final_answer(state) == Some(wanted);
    let (mut found, mut pending) = (
        vec![false; sources.len()],
        Vec::from_iter(machine.all_states().filter(answers)),
    );
    while let Some(state) = pending.pop() {
        found[state.index()] = true;
        pending.append(&mut sources[state.index()]);
    }
    found
}

/// The moves of a row that end a path, each with its probability and its answer, if it gives one.
/// `sink` is a state of a machine without endmarkers that is only ever entered to reject.
fn last_moves(
    machine: &Machine,
    tape: Tape,
    (state, top, next): (State, Symbol, Read),
    sink: Option<State>,
) -> Vec<(Move, Prob, Option<Answer>)> {
    if sink == Some(state) {
        return Vec::new();
    }
    let answer = |rule: &Rule| {
        machine
            .halts(rule.to)
            .or((sink == Some(rule.to)).then_some(Answer::Reject))
    };
    let rules = machine
        .competing(state, top, next)
        .filter(|(_, rule)| answer(rule).is_some());
    let mut moves: Vec<_> = rules
        .map(|(id, rule)| (Move::Rule(id), rule.p.clone(), answer(rule)))
        .collect();
    let (rest, remainder) = (
        machine.row_total(state, top, next).complement(),
        tape.remainder(next),
    );
    if rest > Prob::ZERO {
        moves.push((
            remainder,
            rest,
            (remainder == Move::Stop).then(|| machine.answer(state)),
        ));
    }
    moves
}

/// The likeliest path with this answer, or `None` if there is none.
pub fn likeliest(
    machine: &Machine,
    word: &[Letter],
    wanted: Answer,
    budget: &Budget,
) -> Result<Option<Vec<Move>>, Interrupt> {
    if let Some(answer) = machine.halts(machine.start) {
        return Ok((answer == wanted).then(Vec::new));
    }
    let tape = Tape::new(machine, word);
    let mut paths = Paths::new(machine, tape, leading_to(machine, wanted), budget);
    let best = paths.best(1, |arrival| {
        let row = (arrival.state, arrival.top, tape.next(arrival.place));
        let ends = last_moves(machine, tape, row, None)
            .into_iter()
            .filter(|(.., answer)| *answer == Some(wanted));
        ends.map(|(last, p, _)| ((), vec![last], p)).collect()
    })?;
    match best.into_values().next() {
        Some(None) => Err(Interrupt::Limit(
            "that path is longer than the limit of a million moves".into(),
        )),
        path => Ok(path.flatten()),
    }
}

/// The causes, largest first.
pub fn explain(
    machine: &Machine,
    sink: Option<State>,
    word: &[Letter],
    budget: &Budget,
) -> Result<Vec<Cause>, Interrupt> {
    let tape = Tape::new(machine, word);
    let Evaluation { outcome, visits } = row_visits(machine, word, budget)?;
    let endings = |row @ (state, top, next): (State, Symbol, Read)| {
        let lost = last_moves(machine, tape, row, sink)
            .into_iter()
            .filter(|(.., answer)| *answer != Some(Answer::Accept));
        lost.map(move |(last, p, _)| match last {
            Move::Rule(id) => (Ending::Rule(id), vec![last], p),
            Move::Stop => (Ending::Stop(state), vec![last], p),
            Move::Leak => (Ending::Leak(state, next, top), vec![last], p),
        })
    };
    let mut masses: FxHashMap<Ending, Interval> = FxHashMap::default();
    let mut leaked = Interval::default();
    for (row, visits) in &visits {
        for (ending, _, p) in endings(*row) {
            let mass = evaluate::mass(visits, &p)?;
            if matches!(ending, Ending::Leak(..)) {
                leaked = leaked.plus(&mass);
            }
            let sum = masses.entry(ending).or_default();
            *sum = sum.plus(&mass);
        }
    }
    if machine.halts(machine.start) == Some(Answer::Reject) {
        masses.insert(Ending::Start, Interval::point(Prob::ONE));
    }
    let undecided = outcome.left_over();
    let endless = Interval {
        low: (&undecided.low - &leaked.high).max(Prob::ZERO),
        high: &undecided.high - &leaked.low,
    };
    let mut traps = Vec::new();
    if endless.high > Prob::ZERO {
        let rows: BTreeSet<(State, Symbol)> =
            visits.keys().map(|&(state, top, _)| (state, top)).collect();
        traps = loops::traps(machine, rows.into_iter(), budget)?;
    }
    // Bounds alone may leave a sliver open, and that shows no endless run.
    if !endless.low.is_zero() || !traps.is_empty() {
        masses.insert(Ending::Endless, endless);
    }
    let mut paths =
        Paths::new(machine, tape, Vec::new(), budget).best(masses.len(), |arrival| {
            let trap = traps
                .iter()
                .find(|trap| trap.row == (arrival.state, arrival.top));
            let round = trap.map(|trap| {
                (
                    Ending::Endless,
                    trap.opening().map(Move::Rule).collect(),
                    Prob::ONE,
                )
            });
            endings((arrival.state, arrival.top, tape.next(arrival.place)))
                .chain(round)
                .collect()
        })?;
    let cause = |(ending, mass): (Ending, Interval)| Cause {
        ending,
        mass: Interval {
            high: mass.high.min(Prob::ONE),
            ..mass
        }
        .widened(DIGITS),
        path: paths.remove(&ending).flatten(),
        loops: if ending == Ending::Endless {
            traps.clone()
        } else {
            Vec::new()
        },
    };
    let mut causes: Vec<Cause> = masses.into_iter().map(cause).collect();
    causes.sort_by(|a, b| b.mass.low.cmp(&a.mass.low).then(a.ending.cmp(&b.ending)));
    Ok(causes)
}

struct Paths<'a>(Search<'a, Likeliest<'a>>);

impl<'a> Paths<'a> {
    fn new(machine: &'a Machine, tape: Tape<'a>, hopeful: Vec<bool>, budget: &'a Budget) -> Self {
        Self(Search::new(
            machine,
            Likeliest {
                tape,
                head: Configuration::initial(machine).head,
                hopeful,
            },
            budget,
        ))
    }

    /// The likeliest path to each of `goals` goals. `finish` says how a row can reach which, and with what probability.
    fn best<G: Eq + std::hash::Hash>(
        &mut self,
        goals: usize,
        finish: impl Fn(&Arrival<Likeliest<'a>>) -> Vec<(G, Vec<Move>, Prob)>,
    ) -> Result<FxHashMap<G, Option<Vec<Move>>>, Interrupt> {
        type Candidate = (Prob, Route<Reverse<Prob>>, Vec<Move>);
        let mut best: FxHashMap<G, Candidate> = FxHashMap::default();
        while let Some(arrival) = self.0.next()? {
            let so_far = &arrival.route.cost.0;
            check_bits(so_far.bits())?;
            if best.len() >= goals && best.values().all(|(p, ..)| p >= so_far) {
                break;
            }
            for (goal, last, p) in finish(&arrival) {
                let p = so_far * &p;
                if best.get(&goal).is_none_or(|(known, ..)| p > *known) {
                    best.insert(goal, (p, arrival.route.clone(), last));
                }
            }
        }
        let spell = |(_, route, last): Candidate| {
            Some(
                self.0
                    .rules(&route)?
                    .into_iter()
                    .map(Move::Rule)
                    .chain(last)
                    .collect(),
            )
        };
        Ok(best
            .into_iter()
            .map(|(goal, candidate)| (goal, spell(candidate)))
            .collect())
    }
}
