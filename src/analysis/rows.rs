//! Checks that each reachable row sums to 1: with any symbol under the head, the rules that read
//! the symbol and the λ-moves must have a total probability of 1. Also assigns uniform weights to a
//! nondeterministic machine.

use rustc_hash::FxHashMap;

use super::reach::Reach;
use crate::machine::{Answer, Endmarkers, Machine, Phase, Prob, Read, State, Symbol};

/// A reached row that does not sum to 1 with `next` under the head.
#[derive(Debug, Clone)]
pub struct RowFault {
    pub state: State,
    pub top: Symbol,
    pub phase: Phase,
    pub next: Read,
    pub sum: Prob,
}

/// Returns the rows that sum to more than 1, and the rows that leak.
pub fn faults<'a>(machine: &'a Machine, reach: &'a Reach) -> impl Iterator<Item = RowFault> + 'a {
    let leaks = (!machine.otherwise_reject).then(|| shortfalls(machine, reach));
    excesses(machine, reach).chain(leaks.into_iter().flatten())
}

/// Returns the rows that sum to more than 1.
pub fn excesses<'a>(machine: &'a Machine, reach: &'a Reach) -> impl Iterator<Item = RowFault> + 'a {
    Row::all(machine, reach).flat_map(|row| {
        // On a symbol that no rule reads, the sum is that of the λ-moves alone. So such symbols
        // need checking only if the λ-moves alone sum to more than 1.
        let has_excess_alone = row.lambda_total > Prob::ONE;
        let sums = row.sums(has_excess_alone);
        sums.filter(|fault| fault.sum > Prob::ONE)
    })
}

/// Returns the rows that sum to less than 1, whether or not `otherwise: reject` takes the rest.
pub fn shortfalls<'a>(
    machine: &'a Machine,
    reach: &'a Reach,
) -> impl Iterator<Item = RowFault> + 'a {
    Row::all(machine, reach).flat_map(Row::shortfalls)
}

/// Like `shortfalls`, but of the symbols that a row has no rule for, it reports only one, since
/// they all give the same sum.
pub fn distinct_shortfalls<'a>(
    machine: &'a Machine,
    reach: &'a Reach,
) -> impl Iterator<Item = RowFault> + 'a {
    Row::all(machine, reach).flat_map(|row| {
        let is_unread = |fault: &RowFault| fault.sum == row.lambda_total;
        let unread = row.clone().shortfalls().find(is_unread);
        let read = row.sums(false).filter(|fault| fault.sum < Prob::ONE);
        read.chain(unread)
    })
}

/// A reached row in one phase of the run.
#[derive(Clone)]
pub struct Row<'a> {
    machine: &'a Machine,
    state: State,
    pub top: Symbol,
    phase: Phase,
    lambda_total: Prob,
}

impl<'a> Row<'a> {
    pub fn all(machine: &'a Machine, reach: &'a Reach) -> impl Iterator<Item = Self> {
        reach.rows().flat_map(move |(state, top, phases)| {
            let lambda_total = machine.lambda_total(state, top);
            phases.iter().map(move |&phase| Self {
                machine,
                state,
                top,
                phase,
                lambda_total: lambda_total.clone(),
            })
        })
    }

    /// Returns a fault for each symbol on which the row sums to less than 1, in the order of the
    /// alphabet.
    pub fn shortfalls(self) -> impl Iterator<Item = RowFault> + 'a {
        let can_fall_short = self.lambda_total < Prob::ONE;
        let sums = self.sums(can_fall_short);
        sums.filter(|fault| fault.sum < Prob::ONE)
    }

    /// Returns the number of `shortfalls`, without going through the whole alphabet.
    pub fn shortfall_count(self) -> usize {
        if self.lambda_total >= Prob::ONE {
            return 0;
        }
        let (symbols, _) = self.machine.next_symbols(self.phase).size_hint();
        let full = self.sums(false).filter(|fault| fault.sum >= Prob::ONE);
        symbols - full.count()
    }

    /// Returns the row's sum for each symbol that can be under the head. If `of_every_symbol` is
    /// false, only the symbols that some rule of the row reads are included.
    fn sums(self, of_every_symbol: bool) -> Box<dyn Iterator<Item = RowFault> + Send + Sync + 'a> {
        let Self {
            machine,
            state,
            top,
            phase,
            lambda_total,
        } = self;
        let with_sum = move |(next, read_total): (Read, Prob)| RowFault {
            state,
            top,
            phase,
            next,
            sum: &read_total + &lambda_total,
        };
        let totals = machine.read_totals(state, top);
        let mut totals = totals
            .filter(move |&(read, _)| phase.after(read).is_some())
            .peekable();
        if !of_every_symbol {
            return Box::new(totals.map(with_sum));
        }
        let all = machine.next_symbols(phase).map(move |next| {
            let total = totals.next_if(|&(read, _)| read == next);
            total.unwrap_or((next, Prob::ZERO))
        });
        Box::new(all.map(with_sum))
    }
}

/// Returns the machine with uniform weights, under which p_acc > 0 exactly if the nondeterministic
/// machine accepts in the textbook sense.
///
/// Rules with the same row and the same input symbol get equal probabilities. A row with λ-moves
/// may offer another choice too: to read or, without endmarkers, to stop and accept. Its λ-moves
/// then share only half of the probability, so that the other choice stays possible.
pub fn assign_uniform_weights(machine: &Machine) -> Machine {
    let mut counts: FxHashMap<(State, Symbol, Read), u32> = FxHashMap::default();
    for rule in &machine.rules {
        *counts.entry((rule.from, rule.top, rule.read)).or_default() += 1;
    }
    let mut parts = machine.parts().clone();
    for rule in &mut parts.rules {
        let has_lambda = counts.contains_key(&(rule.from, rule.top, Read::Lambda));
        // λ-moves sort last, so the row has a reading rule exactly if its first rule reads.
        let reads = machine
            .row(rule.from, rule.top)
            .next()
            .is_some_and(|(_, first)| !first.is_lambda());
        let may_stop =
            machine.endmarkers == Endmarkers::None && machine.answer(rule.from) == Answer::Accept;
        let sides = if has_lambda && (reads || may_stop) {
            2
        } else {
            1
        };
        rule.p = Prob::new(1, sides * counts[&(rule.from, rule.top, rule.read)]);
    }
    Machine::new(parts)
}
