//! The plain way to evaluate a word: carry the probability of each configuration along the tape.
//!
//! It is the quickest way while paths meet again in few configurations, as on a counter. But there
//! may be exponentially many, and a λ-loop never lets it go on, so `race` watches over it.

use std::mem::take;

use super::exact::{Exact, Scaled};
use super::node::{NodeId, Target};
use super::number::{Arithmetic, Failure};
use super::program::Program;
use super::stacks::{Cell, StackId, Stacks};
use super::sweep::Totals;
use super::wave::{Place, Wave};
use crate::machine::{Configuration, Prob, Read, StackWord, Tape};

/// An estimate of the memory for one configuration, apart from the digits of its weight.
const BYTES_PER_CONFIGURATION: usize = 2 * size_of::<Resting>();

/// A configuration whose λ-moves are made, and which waits for the head to move.
pub struct Resting {
    pub node: NodeId,
    pub below: StackId,
    pub weight: Scaled,
}

pub struct Configurations<'t> {
    tape: Tape<'t>,
    pub head: usize,
    pub stacks: Stacks,
    /// The configurations whose λ-moves are still to be made.
    pub wave: Wave,
    pub resting: Vec<Resting>,
    pub halted: Totals<Scaled>,
    /// The moves made and the symbols pushed so far.
    pub work: usize,
    /// The latest estimate of the memory in use.
    pub bytes: usize,
    /// Empty between steps, and kept for its buffer.
    spare: Vec<(Place, Scaled)>,
}

impl<'t> Configurations<'t> {
    pub fn new(program: &mut Program<Exact>, from: &Configuration, tape: Tape<'t>) -> Self {
        let zero = program.arithmetic.constant(&Prob::ZERO);
        let one = program.arithmetic.constant(&Prob::ONE);
        let mut all = Self {
            tape,
            head: from.head,
            stacks: Stacks::new(),
            wave: Wave::default(),
            resting: Vec::new(),
            halted: [zero.clone(), zero],
            work: 0,
            bytes: 0,
            spare: Vec::new(),
        };
        if let Some(answer) = program.machine.halts(from.state) {
            all.halted[answer as usize] = one;
            return all;
        }
        let covered: StackWord = from.stack.iter().skip(1).collect();
        let place = Place {
            state: from.state,
            stack: Cell {
                top: from.top(),
                below: all.push(StackId::EMPTY, &covered),
            },
        };
        all.wave.add(&program.arithmetic, place, one);
        all
    }

    /// How many there are.
    pub fn width(&self) -> usize {
        self.wave.entries().len() + self.resting.len()
    }

    /// Makes one wave of λ-moves, or else moves the head. Returns false if neither is left to do,
    /// and `halted` is the result.
    #[inline]
    pub fn step(&mut self, program: &mut Program<Exact>) -> Result<bool, Failure> {
        if !self.wave.entries().is_empty() {
            self.make_lambda_moves(program)?;
            return Ok(true);
        }
        match self.tape.next(self.head) {
            Read::Lambda => self.stop(program),
            read => self.read(program, read)?,
        }
        Ok(self.width() > 0)
    }

    fn make_lambda_moves(&mut self, program: &mut Program<Exact>) -> Result<(), Failure> {
        let mut sources = take(&mut self.spare);
        self.wave.empty_into(&mut sources);
        while let Some((Place { state, stack }, weight)) = sources.pop() {
            let node = program.row(state, stack.top);
            program.prepare(node)?;
            let from = Resting {
                node,
                below: stack.below,
                weight,
            };
            self.check(program, &from, sources.len())?;
            let body = program.body(node);
            for hop in &body.level {
                // Such a hop sums up moves that are made one by one here.
                if !hop.popped {
                    self.make(program, &from, Target::Level(hop.to), &hop.weight);
                }
            }
            for call in &body.calls {
                let target = Target::Call(call.to, call.below);
                self.make(program, &from, target, &call.weight);
            }
            for (answer, p) in &body.halts {
                self.make(program, &from, Target::Halt(*answer), p);
            }
            if !body.reads.is_empty() || body.stop.is_some() {
                self.resting.push(from);
            }
        }
        self.spare = sources;
        Ok(())
    }

    fn read(&mut self, program: &Program<Exact>, read: Read) -> Result<(), Failure> {
        program.budget.report(self.head, self.tape.word.len() + 1);
        while let Some(from) = self.resting.pop() {
            self.check(program, &from, 0)?;
            let body = program.body(from.node);
            for reading in &body.reads[body.reading(read)] {
                self.make(program, &from, reading.target, &reading.weight);
            }
        }
        self.head += 1;
        Ok(())
    }

    /// The tape is over. Only a machine without endmarkers answers to that.
    fn stop(&mut self, program: &Program<Exact>) {
        while let Some(from) = self.resting.pop() {
            if let Some((answer, p)) = &program.body(from.node).stop {
                self.make(program, &from, Target::Halt(*answer), p);
            }
        }
    }

    /// Makes one move, whose probability is `p`.
    #[inline]
    fn make(&mut self, program: &Program<Exact>, from: &Resting, target: Target, p: &Scaled) {
        self.work += 1;
        let exact = &program.arithmetic;
        let (node, below) = match target {
            Target::Halt(answer) => {
                return exact.add_product(&mut self.halted[answer as usize], &from.weight, p);
            }
            Target::Level(node) => (node, from.below),
            // Symbol by symbol, so that equal stacks are equal however they were pushed.
            Target::Call(node, covered) => {
                let covered: StackWord = program.spell(covered).collect();
                (node, self.push(from.below, &covered))
            }
        };
        if let Some(place) = self.place(program, node, below) {
            self.wave.add(exact, place, exact.mul(&from.weight, p));
        }
    }

    /// Where a move to this node arrives; nowhere if it pops the last symbol.
    #[inline]
    fn place(&self, program: &Program<Exact>, node: NodeId, below: StackId) -> Option<Place> {
        if let Some((state, top)) = program.as_row(node) {
            let stack = Cell { top, below };
            return Some(Place { state, stack });
        }
        Some(Place {
            state: program.as_pop(node)?,
            stack: self.stacks.pop(below)?,
        })
    }

    #[inline]
    fn push(&mut self, mut stack: StackId, top_first: &StackWord) -> StackId {
        self.work += top_first.len();
        for &symbol in top_first.iter().rev() {
            stack = self.stacks.push(stack, symbol);
        }
        stack
    }

    /// Takes the weight of `sample` to be of the usual length. `elsewhere` counts the
    /// configurations that are in neither list just now.
    #[inline]
    fn check(
        &mut self,
        program: &Program<Exact>,
        sample: &Resting,
        elsewhere: usize,
    ) -> Result<(), Failure> {
        let each = BYTES_PER_CONFIGURATION + Exact::heap_bytes(&sample.weight);
        self.bytes = self.stacks.bytes() + (self.width() + elsewhere) * each;
        Ok(program.budget.check_memory(self.bytes)?)
    }
}
