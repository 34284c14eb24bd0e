//! Why this answer: where the probability of one input went, and the likeliest path to each place.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::Reach;
use super::evaluate::{Outcome, row_visits};
use super::loops::{self, Loop};
use super::search::{Arrival, Metric, Route, Search};
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::{Answer, Configuration, Letter, Machine, Move, Prob, Read, Rule, RuleId, State, Symbol, Tape};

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
    pub mass: Prob,
    /// The likeliest path that ends so; for `Endless`, one that enters the loop and goes round it once.
    pub path: Option<Vec<Move>>,
}

/// The causes, largest first. Where the outcome is not exact, each mass is a lower bound.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub outcome: Outcome,
    pub causes: Vec<Cause>,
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
        if read == Read::Lambda { Some(head) } else { (self.tape.next(head) == read).then_some(head + 1) }
    }

    fn cost(&self, rule: &Rule) -> Self::Cost {
        Reverse(rule.p.clone())
    }

    fn join(a: &Self::Cost, b: &Self::Cost) -> Self::Cost {
        Reverse(&a.0 * &b.0)
    }

    fn is_hopeful(&self, state: State) -> bool {
        self.hopeful.get(state.index()).is_none_or(|&hopeful| hopeful)
    }
}

/// The states from which rules lead to one that gives this answer, whatever the stack.
fn leading_to(machine: &Machine, wanted: Answer) -> Vec<bool> {
    let mut sources = vec![Vec::new(); machine.states.len()];
    machine.rules.iter().for_each(|rule| sources[rule.to.index()].push(rule.from));
    let answers = |&state: &State| machine.final_answer(state) == Some(wanted);
    let (mut found, mut pending) = (vec![false; sources.len()], Vec::from_iter(machine.all_states().filter(answers)));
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
    let answer = |rule: &Rule| machine.halts(rule.to).or((sink == Some(rule.to)).then_some(Answer::Reject));
    let rules = machine.competing(state, top, next).filter(|(_, rule)| answer(rule).is_some());
    let mut moves: Vec<_> = rules.map(|(id, rule)| (Move::Rule(id), rule.p.clone(), answer(rule))).collect();
    let (rest, remainder) = (machine.row_total(state, top, next).complement(), tape.remainder(next));
    if rest > Prob::ZERO {
        moves.push((remainder, rest, (remainder == Move::Stop).then(|| machine.answer(state))));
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
        let ends = last_moves(machine, tape, row, None).into_iter().filter(|(.., answer)| *answer == Some(wanted));
        ends.map(|(last, p, _)| ((), vec![last], p)).collect()
    })?;
    match best.into_values().next() {
        Some(None) => Err(Interrupt::Limit("that path is longer than the limit of a million moves".into())),
        path => Ok(path.flatten()),
    }
}

pub fn explain(
    machine: &Machine,
    reach: &Reach,
    sink: Option<State>,
    word: &[Letter],
    budget: &Budget,
) -> Result<Explanation, Interrupt> {
    let tape = Tape::new(machine, word);
    let (outcome, visits) = row_visits(machine, word, budget)?;
    let endings = |row @ (state, top, next): (State, Symbol, Read)| {
        let lost =
            last_moves(machine, tape, row, sink).into_iter().filter(|(.., answer)| *answer != Some(Answer::Accept));
        lost.map(move |(last, p, _)| match last {
            Move::Rule(id) => (Ending::Rule(id), vec![last], p),
            Move::Stop => (Ending::Stop(state), vec![last], p),
            Move::Leak => (Ending::Leak(state, next, top), vec![last], p),
        })
    };
    let mut masses: FxHashMap<Ending, Prob> = FxHashMap::default();
    for (row, visits) in &visits {
        endings(*row).for_each(|(ending, _, p)| *masses.entry(ending).or_default() += &(visits * &p));
    }
    if machine.halts(machine.start) == Some(Answer::Reject) {
        masses.insert(Ending::Start, Prob::ONE);
    }
    let leaked: Prob = masses.iter().filter(|(ending, _)| matches!(ending, Ending::Leak(..))).map(|(_, p)| p).sum();
    let mut traps: Vec<Loop> = Vec::new();
    if outcome.exact && leaked < outcome.undecided {
        masses.insert(Ending::Endless, &outcome.undecided - &leaked);
        traps = loops::find(machine, reach, budget)?;
        traps.retain(|found| found.endless || found.grows);
    }
    let any_endless = traps.iter().any(|trap| trap.endless && visits.keys().any(|row| (row.0, row.1) == trap.row));
    let mut paths = Paths::new(machine, tape, Vec::new(), budget).best(masses.len(), |arrival| {
        let trap = traps.iter().find(|trap| trap.row == (arrival.state, arrival.top) && trap.endless == any_endless);
        let round = trap.map(|trap| (Ending::Endless, trap.opening().map(Move::Rule).collect(), Prob::ONE));
        endings((arrival.state, arrival.top, tape.next(arrival.place))).chain(round).collect()
    })?;
    let cause = |(ending, mass): (Ending, Prob)| Cause {
        ending,
        mass: if outcome.exact { mass } else { mass.rounded_down(15) },
        path: paths.remove(&ending).flatten(),
    };
    let mut causes: Vec<Cause> = masses.into_iter().map(cause).collect();
    causes.sort_by(|a, b| b.mass.cmp(&a.mass).then(a.ending.cmp(&b.ending)));
    Ok(Explanation { outcome, causes })
}

struct Paths<'a>(Search<'a, Likeliest<'a>>);

impl<'a> Paths<'a> {
    fn new(machine: &'a Machine, tape: Tape<'a>, hopeful: Vec<bool>, budget: &'a Budget) -> Self {
        Self(Search::new(machine, Likeliest { tape, head: Configuration::initial(machine).head, hopeful }, budget))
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
        let spell =
            |(_, route, last): Candidate| Some(self.0.rules(&route)?.into_iter().map(Move::Rule).chain(last).collect());
        Ok(best.into_iter().map(|(goal, candidate)| (goal, spell(candidate))).collect())
    }
}
