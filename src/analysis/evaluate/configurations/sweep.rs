//! The configuration method: carry the probability of each configuration along the tape.
//!
//! This is the forward algorithm of hidden Markov models, run on pairs of a state and a whole
//! stack. Paths that reach the same configuration are merged. If each `a` pushes A or leaves the
//! stack alone, with probability 1/2 each:
//!
//! ```text
//! start      Z0: 1
//! after a    Z0: 1/2   A Z0: 1/2
//! after aa   Z0: 1/4   A Z0: 1/2   A A Z0: 1/4
//! ```
//!
//! The work for each symbol grows with the number of configurations, so this is the quickest method
//! while there are few, as on a counter. But there may be exponentially many, and a λ-loop that
//! pushes makes infinitely many. `race` switches to the summary method in those cases.

use std::mem::take;

use super::circuits::Circuits;
use super::configuration_set::{ConfigurationSet, RowAndStack, Weighted};
use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, Failure};
use crate::analysis::evaluate::compiled::node::{Target, Top};
use crate::analysis::evaluate::compiled::program::Program;
use crate::analysis::evaluate::summaries::sweep::{Totals, Visits};
use crate::analysis::stacks::{StackId, StackNode, Stacks};
use crate::machine::{Answer, Configuration, Prob, Read, StackWord, Symbol, Tape};

/// `read_while_certain` checks the budget each time it has read or pushed this many symbols.
const CHECK_EVERY: usize = 1024;

pub struct Configurations<'t, A: Arithmetic> {
    pub tape: Tape<'t>,
    pub head: usize,
    pub stacks: Stacks,
    circuits: Circuits<A>,
    zero: A::Value,
    /// The configurations whose λ-moves are still to be made.
    pub pending: ConfigurationSet<A::Value>,
    /// The configurations whose λ-moves have been made, and which wait for the head to move.
    pub resting: Vec<Weighted<A::Value>>,
    /// The probabilities of the paths that have accepted and rejected so far.
    pub halted: Totals<A::Value>,
    /// If this is false, only the probability of accepting is summed.
    pub sums_rejection: bool,
    /// The expected visits to each row, if they are wanted. A configuration in `resting` is counted
    /// when the head moves on or the run stops.
    pub visits: Option<Visits<A::Value>>,
    /// The number of weights multiplied and symbols pushed so far. `race` uses this count to share
    /// the time between the two evaluation methods.
    pub work: usize,
    /// The latest estimate of the memory in use.
    pub bytes: usize,
}

impl<'t, A: Arithmetic> Configurations<'t, A> {
    pub fn new(program: &mut Program<A>, from: &Configuration, tape: Tape<'t>) -> Self {
        let zero = program.arithmetic.constant(&Prob::ZERO);
        let one = program.arithmetic.constant(&Prob::ONE);
        let mut all = Self {
            tape,
            head: from.head,
            stacks: Stacks::new(),
            circuits: Circuits::new(),
            pending: ConfigurationSet::new(),
            resting: Vec::new(),
            halted: [zero.clone(), zero.clone()],
            zero,
            sums_rejection: true,
            visits: None,
            work: 0,
            bytes: 0,
        };
        if let Some(answer) = program.machine.halts(from.state) {
            all.halted[answer as usize] = one;
            return all;
        }
        let covered: StackWord = from.stack.iter().skip(1).collect();
        let place = RowAndStack {
            row: program.row(from.state, from.top()),
            below: all.push_word(StackId::EMPTY, &covered),
        };
        all.pending.add(&program.arithmetic, place, one);
        all
    }

    /// Returns the number of configurations.
    #[inline]
    pub fn width(&self) -> usize {
        self.pending.entries().len() + self.resting.len()
    }

    /// Lets each configuration in `pending` make one λ-move. If `pending` is empty, moves the
    /// head instead. Returns false once no configuration is left, and `halted` is then the result.
    pub fn step(&mut self, program: &mut Program<A>) -> Result<bool, Failure> {
        // `read_while_certain` is a shortcut that does not count visits to rows, so it is skipped
        // when `visits` is wanted.
        if self.resting.is_empty() && self.visits.is_none() {
            self.read_while_certain(program)?;
        }
        if self.pending.entries().is_empty() {
            match self.tape.next(self.head) {
                Read::Lambda => self.stop(program),
                read => self.read(program, read)?,
            }
        } else {
            self.make_lambda_moves(program)?;
        }
        Ok(self.width() > 0)
    }

    /// The fast path for deterministic stretches. While there is a single configuration and its
    /// move has probability 1, follows the moves without merging or multiplying.
    #[inline(never)]
    fn read_while_certain(&mut self, program: &mut Program<A>) -> Result<(), Failure> {
        let (&[Weighted { mut place, .. }], Some(read_so_far)) =
            (self.pending.entries(), self.head.checked_sub(1))
        else {
            return Ok(());
        };
        let word = self.tape.word;
        let mut next_check = self.head + self.work + CHECK_EVERY;
        for &letter in word.get(read_so_far..).unwrap_or_default() {
            program.prepare(place.row)?;
            let Some(target) = program.body(place.row).certain_move(Read::Letter(letter)) else {
                break;
            };
            let Some(next) = self.arrival(program, place, target) else {
                break;
            };
            place = next;
            self.head += 1;
            if self.head + self.work >= next_check {
                next_check = self.head + self.work + CHECK_EVERY;
                program.budget.report(self.head, word.len() + 1);
                program.budget.check_memory(self.stacks.bytes())?;
            }
        }
        self.pending.move_lone(place);
        Ok(())
    }

    fn make_lambda_moves(&mut self, program: &mut Program<A>) -> Result<(), Failure> {
        let mut sources = self.pending.take();
        while let Some(from) = sources.pop() {
            program.prepare(from.place.row)?;
            self.check(program, &from, sources.len())?;
            if !program.body(from.place.row).is_on_circuit {
                self.leave(program, from);
                continue;
            }
            for (row, visits) in self.circuits.visits(program, from.place.row)?.iter() {
                let visitor = Weighted {
                    place: RowAndStack {
                        row: *row,
                        ..from.place
                    },
                    weight: program.arithmetic.mul(&from.weight, visits),
                };
                self.work += 1;
                self.leave(program, visitor);
            }
        }
        self.pending.give_back(sources);
        Ok(())
    }

    /// Makes the λ-moves of one configuration, except for those that stay within a circuit (a small
    /// λ-loop, which `circuits` sums). The configuration then joins `resting` if its row can also
    /// read or stop.
    #[inline(always)]
    fn leave(&mut self, program: &mut Program<A>, from: Weighted<A::Value>) {
        let row = from.place.row;
        // Loop by index, because a pop may add a row to the program.
        for index in 0..program.body(row).level.len() {
            let hop = &program.body(row).level[index];
            // A hop is a λ-move that does not push. Skip those marked `popped`, which stand for a
            // push and its later pop, since the configuration method makes such moves one by one.
            // Also skip the hops within a circuit, which `Circuits` has summed.
            if !hop.popped && !hop.circles {
                let weight = program.arithmetic.mul(&from.weight, &hop.weight);
                self.make(program, from.place, Target::Level(hop.to), weight);
            }
        }
        for index in 0..program.body(row).calls.len() {
            let call = &program.body(row).calls[index];
            let target = Target::Call(call.to, call.below);
            let weight = program.arithmetic.mul(&from.weight, &call.weight);
            self.make(program, from.place, target, weight);
        }
        let body = program.body(row);
        for (answer, p) in &body.halts {
            self.halt(program, *answer, &from.weight, p);
        }
        if !body.reads.is_empty() || body.stop.is_some() {
            self.resting.push(from);
        } else {
            self.count_visit(program, &from);
        }
    }

    fn read(&mut self, program: &mut Program<A>, read: Read) -> Result<(), Failure> {
        program.budget.report(self.head, self.tape.word.len() + 1);
        while let Some(mut from) = self.resting.pop() {
            self.check(program, &from, 0)?;
            self.count_visit(program, &from);
            // A sink is a row that paths leave only by halting. They never pop, so they can forget
            // their stacks and merge.
            if program.body(from.place.row).is_sink {
                from.place.below = StackId::EMPTY;
            }
            let moves = program.body(from.place.row).reading(read);
            if moves.is_empty()
                && let Some(p) = &program.body(from.place.row).otherwise
            {
                self.halt(program, Answer::Reject, &from.weight, p);
            }
            for index in moves {
                let reading = &program.body(from.place.row).reads[index];
                if let Target::Halt(answer) = reading.target {
                    self.halt(program, answer, &from.weight, &reading.weight);
                } else {
                    let weight = program.arithmetic.mul(&from.weight, &reading.weight);
                    self.make(program, from.place, reading.target, weight);
                }
            }
        }
        self.head += 1;
        Ok(())
    }

    /// Lets the resting configurations give their answers at the end of the tape.
    fn stop(&mut self, program: &Program<A>) {
        for from in take(&mut self.resting) {
            self.count_visit(program, &from);
            if let Some((answer, p)) = &program.body(from.place.row).stop {
                self.halt(program, *answer, &from.weight, p);
            }
        }
    }

    /// Adds `weight` · `p` to the total for this answer, if that total is being summed.
    #[inline]
    fn halt(&mut self, program: &Program<A>, answer: Answer, weight: &A::Value, p: &A::Value) {
        if answer == Answer::Accept || self.sums_rejection {
            let total = &mut self.halted[answer as usize];
            program.arithmetic.add_product(total, weight, p);
        }
    }

    #[inline]
    fn count_visit(&mut self, program: &Program<A>, visitor: &Weighted<A::Value>) {
        if let Some(visits) = &mut self.visits
            && let Some((state, top)) = program.as_row(visitor.place.row)
        {
            let row = (state, top, self.tape.next(self.head));
            let sum = visits.entry(row).or_insert_with(|| self.zero.clone());
            program.arithmetic.add(sum, visitor.weight.clone());
        }
    }

    /// Makes one move that does not halt. `weight` already includes the move's probability.
    #[inline(always)]
    fn make(
        &mut self,
        program: &mut Program<A>,
        from: RowAndStack,
        target: Target,
        weight: A::Value,
    ) {
        self.work += 1;
        if let Some(place) = self.arrival(program, from, target) {
            self.pending.add(&program.arithmetic, place, weight);
        }
    }

    /// Returns the configuration after a move, or `None` if the move halts or pops the last symbol.
    #[inline(always)]
    fn arrival(
        &mut self,
        program: &mut Program<A>,
        from: RowAndStack,
        to: Target,
    ) -> Option<RowAndStack> {
        match to {
            Target::Halt(_) => None,
            Target::Call(row, covered) => {
                let below = self.push(program, from.below, covered);
                Some(RowAndStack { row, below })
            }
            Target::Level(row) => {
                let Some(state) = program.as_pop(row) else {
                    return Some(RowAndStack { row, ..from });
                };
                let StackNode { top, below } = self.stacks.pop(from.below)?;
                let row = program.uncovered(row, state, top);
                Some(RowAndStack { row, below })
            }
        }
    }

    /// Pushes `covered` onto the stack. If it stands for several symbols, they are pushed one at a
    /// time, so that equal stacks get the same id however they were built.
    #[inline(always)]
    fn push(&mut self, program: &Program<A>, stack: StackId, covered: Top) -> StackId {
        match program.as_symbol(covered) {
            Some(symbol) => self.push_word(stack, &[symbol]),
            None => self.push_several(program, stack, covered),
        }
    }

    #[inline(never)]
    fn push_several(&mut self, program: &Program<A>, stack: StackId, word: Top) -> StackId {
        self.push_word(stack, &program.spell(word).collect::<StackWord>())
    }

    #[inline(always)]
    fn push_word(&mut self, stack: StackId, top_first: &[Symbol]) -> StackId {
        self.work += top_first.len();
        self.stacks.push_word(stack, top_first)
    }

    /// Estimates the memory in use and checks it against the budget. The estimate assumes that
    /// every weight is as long as that of `sample`. `elsewhere` counts the configurations that are
    /// currently in neither `pending` nor `resting`.
    #[inline(always)]
    fn check(
        &mut self,
        program: &Program<A>,
        sample: &Weighted<A::Value>,
        elsewhere: usize,
    ) -> Result<(), Failure> {
        let each = 2 * size_of_val(sample) + A::heap_bytes(&sample.weight);
        self.bytes = self.stacks.bytes() + (self.width() + elsewhere) * each;
        Ok(program.budget.check_memory(self.bytes)?)
    }
}
