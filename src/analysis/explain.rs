//! Explains the answer on one input. Lists the ways in which paths end without accepting, each with
//! its total probability and its likeliest path.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::evaluate::{self, Evaluation, row_visits};
use super::loops::{self, Loop};
use super::paths::{Finish, Paths};
use crate::limits::{Budget, Interrupt};
use crate::machine::{
    Answer, Interval, Letter, Machine, Move, Prob, Read, RuleId, State, Symbol, Tape,
};

/// The number of significant digits in the bounds of a probability that is not exact.
const DIGITS: u32 = 15;

/// A way in which paths end without accepting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Ending {
    /// This rule enters a halting state that rejects.
    Rule(RuleId),
    /// The row's rules sum to less than 1 on this symbol, and `otherwise: reject` takes the rest.
    NoRule(State, Read, Symbol),
    /// Without endmarkers: the input is over, and this state does not accept.
    Stop(State),
    /// The row's rules sum to less than 1 on this symbol, and the rest is lost.
    Leak(State, Read, Symbol),
    /// λ-moves go on for ever.
    Endless,
    /// The start state rejects.
    Start,
}

#[derive(Clone, Debug)]
pub struct Cause {
    pub ending: Ending,
    /// The total probability of the paths with this ending.
    pub mass: Interval,
    /// The likeliest path with this ending. For `Endless`, a path that enters a loop and goes round
    /// it at most once.
    pub path: Option<Vec<Move>>,
    /// For `Endless`, the loops in which paths can stay for ever.
    pub loops: Vec<Loop>,
}

/// Returns, for each state, whether some sequence of rules leads from it to this answer. The stack
/// and the input are ignored, so `true` does not guarantee that a real run can get there.
fn leading_to(machine: &Machine, wanted: Answer) -> Vec<bool> {
    if wanted == Answer::Reject && machine.otherwise_reject {
        return vec![true; machine.states.len()];
    }
    let mut sources = vec![Vec::new(); machine.states.len()];
    for rule in &machine.rules {
        sources[rule.to.index()].push(rule.from);
    }
    let answers = |&state: &State| machine.final_answer(state) == Some(wanted);
    let mut found = vec![false; sources.len()];
    let mut pending: Vec<State> = machine.all_states().filter(answers).collect();
    // `append` empties a state's list of sources, so each list is used once and the loop ends.
    while let Some(state) = pending.pop() {
        found[state.index()] = true;
        pending.append(&mut sources[state.index()]);
    }
    found
}

/// A move that ends a path.
struct LastMove {
    taken: Move,
    p: Prob,
    /// The answer that the move gives, or `None` for a leak.
    answer: Option<Answer>,
}

/// A machine on one word.
struct MachineOnTape<'a> {
    machine: &'a Machine,
    tape: Tape<'a>,
}

impl MachineOnTape<'_> {
    /// Returns the moves that end a path in this row, with `next` under the head.
    fn last_moves(&self, state: State, top: Symbol, next: Read) -> Vec<LastMove> {
        let machine = self.machine;
        let mut moves = Vec::new();
        for (id, rule) in machine.competing(state, top, next) {
            let answer = machine.halts(rule.to);
            if answer.is_some() {
                moves.push(LastMove {
                    taken: Move::Rule(id),
                    p: rule.p.clone(),
                    answer,
                });
            }
        }
        let rest = machine.row_total(state, top, next).complement();
        if rest > Prob::ZERO {
            let taken = self.tape.remainder(next);
            moves.push(LastMove {
                taken,
                p: rest,
                answer: match taken {
                    Move::Stop => Some(machine.answer(state)),
                    Move::Reject => Some(Answer::Reject),
                    _ => None,
                },
            });
        }
        moves
    }

    /// Returns the ways in which a path ends in this row without accepting.
    fn endings(&self, state: State, top: Symbol, next: Read) -> Vec<Finish<Ending>> {
        let mut endings = Vec::new();
        for LastMove { taken, p, answer } in self.last_moves(state, top, next) {
            if answer == Some(Answer::Accept) {
                continue;
            }
            let goal = match taken {
                Move::Rule(id) => Ending::Rule(id),
                Move::Stop => Ending::Stop(state),
                Move::Reject => Ending::NoRule(state, next, top),
                Move::Leak => Ending::Leak(state, next, top),
            };
            endings.push(Finish {
                goal,
                moves: vec![taken],
                p,
            });
        }
        endings
    }

    /// Returns the probability of each ending except `Endless`. A path ends only once, so a move
    /// contributes its probability times the expected number of visits to its row.
    fn masses(&self, evaluation: &Evaluation) -> Result<FxHashMap<Ending, Interval>, Interrupt> {
        let mut masses: FxHashMap<Ending, Interval> = FxHashMap::default();
        for (&(state, top, next), visits) in &evaluation.visits {
            for finish in self.endings(state, top, next) {
                let sum = masses.entry(finish.goal).or_default();
                *sum = sum.plus(&evaluate::mass(visits, &finish.p)?);
            }
        }
        if self.machine.halts(self.machine.start) == Some(Answer::Reject) {
            masses.insert(Ending::Start, Interval::point(Prob::ONE));
        }
        Ok(masses)
    }
}

/// Returns the probability of running for ever, which is the undecided probability minus the leaks.
fn endless_mass(undecided: &Interval, masses: &FxHashMap<Ending, Interval>) -> Interval {
    let mut leaked = Interval::default();
    for (ending, mass) in masses {
        if matches!(ending, Ending::Leak(..)) {
            leaked = leaked.plus(mass);
        }
    }
    Interval {
        low: (&undecided.low - &leaked.high).max(Prob::ZERO),
        high: &undecided.high - &leaked.low,
    }
}

/// Returns the likeliest path with this answer, or `None` if there is no such path.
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
    let run = MachineOnTape { machine, tape };
    let finishes = |state, top, next| {
        let mut finishes = Vec::new();
        for LastMove { taken, p, answer } in run.last_moves(state, top, next) {
            if answer == Some(wanted) {
                finishes.push(Finish {
                    goal: wanted,
                    moves: vec![taken],
                    p,
                });
            }
        }
        finishes
    };
    let paths = Paths {
        machine,
        tape,
        hopeful: leading_to(machine, wanted),
        goals: 1,
        finishes: &finishes,
    };
    match paths.best(budget)?.into_values().next() {
        Some(None) => Err(Interrupt::Limit(
            "that path is longer than the limit of a million moves".into(),
        )),
        path => Ok(path.flatten()),
    }
}

/// Returns the causes of not accepting the word, most probable first.
pub fn explain(
    machine: &Machine,
    word: &[Letter],
    budget: &Budget,
) -> Result<Vec<Cause>, Interrupt> {
    let tape = Tape::new(machine, word);
    let run = MachineOnTape { machine, tape };
    let evaluation = row_visits(machine, word, budget)?;
    let mut masses = run.masses(&evaluation)?;
    let endless = endless_mass(&evaluation.outcome.left_over(), &masses);
    let mut traps = Vec::new();
    if endless.high > Prob::ZERO {
        let visited = evaluation.visits.keys();
        let rows = Vec::from_iter(BTreeSet::from_iter(
            visited.map(|&(state, top, _)| (state, top)),
        ));
        traps = loops::traps(machine, rows.into_iter(), budget)?;
    }
    // A positive upper bound on the probability of running for ever may be only a rounding error.
    // So report endless runs only if the lower bound is positive, or a loop that traps paths has
    // been found.
    if !endless.low.is_zero() || !traps.is_empty() {
        masses.insert(Ending::Endless, endless);
    }
    let finishes = |state, top, next| {
        let mut finishes = run.endings(state, top, next);
        if let Some(trap) = traps.iter().find(|trap| trap.row == (state, top)) {
            finishes.push(Finish {
                goal: Ending::Endless,
                moves: trap.opening().map(Move::Rule).collect(),
                p: Prob::ONE,
            });
        }
        finishes
    };
    let sought = Paths {
        machine,
        tape,
        hopeful: vec![true; machine.states.len()],
        goals: masses.len(),
        finishes: &finishes,
    };
    let mut paths = sought.best(budget)?;
    let mut causes = Vec::new();
    for (ending, mut mass) in masses {
        mass.high = mass.high.min(Prob::ONE);
        causes.push(Cause {
            ending,
            mass: mass.widened(DIGITS),
            path: paths.remove(&ending).flatten(),
            loops: if ending == Ending::Endless {
                traps.clone()
            } else {
                Vec::new()
            },
        });
    }
    causes.sort_by(|a, b| b.mass.low.cmp(&a.mass.low).then(a.ending.cmp(&b.ending)));
    Ok(causes)
}
