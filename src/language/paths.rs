//! A context-free grammar whose derivations are the accepting paths of a machine. Test words are
//! drawn from it, and the proof solves its equations.
//!
//! This is the textbook conversion of a pushdown automaton to a grammar, with only the useful
//! nonterminals. A *pop summary* derives what the machine can read from a row until it has popped
//! the top into a given state, or until it has accepted. A rule that writes several symbols gets
//! one more nonterminal for each of them, so that no right side has more than two:
//!
//! ```text
//! (p, a, top X) → q, replace by A B
//!
//! begun    → a
//! A gone   → begun   [q A r]     for each state r into which A can be popped
//! [p X s]  → A gone  [r B s]     for each state s into which B can be popped
//! ```
//!
//! An `Observer` is a finite automaton that runs beside the machine. Its state becomes part of the
//! nonterminals, so the accepting paths are sorted by the state in which it ends.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;
use smallvec::{SmallVec, smallvec};

use crate::analysis::evaluate::components;
use crate::limits::{Budget, Interrupt};
use crate::machine::word::Word;
use crate::machine::{
    Answer, BOTTOM, Endmarkers, Letter, Machine, Phase, Prob, Read, RuleId, State, Symbol,
};

/// The steps of work that one production counts for while the grammar is built.
const STEPS_PER_PRODUCTION: u64 = 16;

pub type Nonterminal = usize;

/// The state of an observer. It starts at 0.
pub type Observed = usize;

/// Returns the observer's state after a step that has the given probability, or `None` to leave out
/// the paths that take this step.
pub type Observer<'a> = dyn FnMut(Observed, Step, &Prob) -> Option<Observed> + 'a;

/// One step of an accepting path. It has no rule if the machine stops at the end of the input, or
/// if it has accepted early and the step passes over a letter that it never read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Step {
    pub rule: Option<RuleId>,
    pub letter: Option<Letter>,
}

#[derive(Clone, Debug)]
pub struct Production {
    /// The step that the production makes or, if it has a right side, continues.
    pub step: Step,
    /// The observer's state directly after that step.
    pub observed: Observed,
    /// How many of the symbols that the step wrote are gone at the end of the production.
    pub popped: usize,
    /// Nothing, or two nonterminals: what came before, and the summary of one written symbol.
    pub right: SmallVec<[Nonterminal; 2]>,
}

impl Production {
    /// Returns the letter that the production itself derives.
    pub fn letter(&self) -> Option<Letter> {
        self.step.letter.filter(|_| self.right.is_empty())
    }
}

pub struct PathGrammar {
    /// The productions of each nonterminal.
    pub productions: Vec<Vec<Production>>,
    /// A start symbol for each state in which the observer can be when the machine accepts.
    pub starts: Vec<(Observed, Nonterminal)>,
    /// For each nonterminal, the length of its shortest word.
    pub least_length: Vec<u64>,
    /// Each nonterminal with the index of the production that begins its shortest derivation. A
    /// nonterminal comes after those on the right side of that production.
    pub shortest: IndexMap<Nonterminal, usize, FxBuildHasher>,
}

impl PathGrammar {
    /// Returns the grammar with no observer. `letters` gives the letter to derive for each input
    /// symbol of the machine.
    pub fn of(machine: &Machine, letters: &[Letter], budget: &Budget) -> Result<Self, Interrupt> {
        Self::observed(machine, letters, &mut |_, _, _| Some(0), budget)
    }

    pub fn observed(
        machine: &Machine,
        letters: &[Letter],
        observer: &mut Observer,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let mut builder = Builder {
            machine,
            letters,
            observer,
            budget,
            rows: IndexMap::default(),
            steps: Vec::new(),
            items: IndexMap::default(),
        };
        builder.run()?;
        let mut grammar = builder.useful_part();
        grammar.find_shortest_derivations();
        Ok(grammar)
    }

    pub fn all_productions(&self) -> impl Iterator<Item = (Nonterminal, &Production)> {
        let with_left = |(left, all): (usize, _)| <[_]>::iter(all).map(move |one| (left, one));
        let lists = self.productions.iter().map(Vec::as_slice);
        lists.enumerate().flat_map(with_left)
    }

    /// Returns the groups of nonterminals that can derive each other. A group comes after those
    /// that its right sides use.
    pub fn components(&self) -> Vec<Vec<Nonterminal>> {
        let arcs = self.all_productions().flat_map(|(left, production)| {
            let parts = production.right.iter();
            parts.map(move |&part| (part as u32, left as u32))
        });
        let widened = |group: Vec<u32>| group.into_iter().map(|one| one as usize).collect();
        let groups = components(self.productions.len(), arcs);
        groups.into_iter().map(widened).collect()
    }

    /// Returns the length of the shortest word that can be derived by way of the production.
    pub fn least_length_by(&self, production: &Production) -> u64 {
        let own = u64::from(production.letter().is_some());
        let lengths = production.right.iter().map(|&part| self.least_length[part]);
        lengths.fold(own, u64::saturating_add)
    }

    pub fn shortest_production(&self, left: Nonterminal) -> &Production {
        &self.productions[left][self.shortest[&left]]
    }

    /// Appends the shortest word of the nonterminal to `word`.
    pub fn append_shortest(
        &self,
        nonterminal: Nonterminal,
        word: &mut Word,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        let mut pending = vec![nonterminal];
        while let Some(next) = pending.pop() {
            budget.check()?;
            // The empty word is skipped, since its derivation may be exponentially long.
            if self.least_length[next] > 0 {
                let production = self.shortest_production(next);
                word.extend(production.letter());
                pending.extend(production.right.iter().rev());
            }
        }
        Ok(())
    }

    /// Runs Knuth's generalisation of Dijkstra's algorithm: a production is queued once the lengths
    /// of its whole right side are known.
    fn find_shortest_derivations(&mut self) {
        let mut users = vec![Vec::new(); self.productions.len()];
        let mut queue = BinaryHeap::new();
        for (left, productions) in self.productions.iter().enumerate() {
            for (index, production) in productions.iter().enumerate() {
                if production.right.is_empty() {
                    queue.push(Reverse((self.least_length_by(production), left, index)));
                }
                for &part in &production.right {
                    users[part].push((left, index));
                }
            }
        }
        while let Some(Reverse((length, settled, index))) = queue.pop() {
            if self.shortest.contains_key(&settled) {
                continue;
            }
            self.shortest.insert(settled, index);
            self.least_length[settled] = length;
            for &(left, index) in &users[settled] {
                let production = &self.productions[left][index];
                let is_settled = |part| self.shortest.contains_key(part);
                if production.right.iter().all(is_settled) {
                    queue.push(Reverse((self.least_length_by(production), left, index)));
                }
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Progress {
    Running(State, Phase),
    /// The machine has accepted before $, so any letters may follow.
    AcceptedEarly,
    Accepted,
}

/// All that is known at a point of a path, apart from the stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Control {
    progress: Progress,
    observed: Observed,
}

/// What a nonterminal stands for. Each kind ends in the control that it holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Item {
    /// A pop summary of the row with this index.
    Summary(usize, Control),
    /// The step with this index has been made, and so many of the symbols that it wrote are gone.
    Unfinished(usize, usize, Control),
}

/// A step that can be made in some row.
#[derive(Clone, Copy)]
struct RowStep<'m> {
    row: usize,
    step: Step,
    observed: Observed,
    write: &'m [Symbol],
}

#[derive(Default)]
struct Row {
    summaries: Vec<Nonterminal>,
    /// The unfinished steps that go on once this row's top is popped.
    waiting: Vec<Nonterminal>,
}

struct Builder<'m, 'o> {
    machine: &'m Machine,
    letters: &'m [Letter],
    observer: &'m mut Observer<'o>,
    budget: &'m Budget,
    rows: IndexMap<(Control, Symbol), Row, FxBuildHasher>,
    steps: Vec<RowStep<'m>>,
    /// The nonterminals that are known to derive something, with their productions.
    items: IndexMap<Item, Vec<Production>, FxBuildHasher>,
}

impl<'m> Builder<'m, '_> {
    /// Takes the nonterminals in the order in which they are found. Each pair of a summary and an
    /// unfinished step that waits for it is joined once, when the later of the two is taken.
    fn run(&mut self) -> Result<(), Interrupt> {
        let machine = self.machine;
        let Some(progress) = self.entering(machine.start, machine.first_phase()) else {
            return Ok(());
        };
        let observed = 0;
        self.row(Control { progress, observed }, BOTTOM)?;
        let mut next = 0;
        while let Some((&item, _)) = self.items.get_index(next) {
            match item {
                Item::Summary(row, _) => {
                    self.rows[row].summaries.push(next);
                    for waiter in self.rows[row].waiting.clone() {
                        self.join(waiter, next)?;
                    }
                }
                Item::Unfinished(step, popped, control) => {
                    let row = self.row(control, self.steps[step].write[popped])?;
                    self.rows[row].waiting.push(next);
                    for summary in self.rows[row].summaries.clone() {
                        self.join(next, summary)?;
                    }
                }
            }
            next += 1;
        }
        Ok(())
    }

    /// Returns the progress of a path that enters the state, or `None` if it is then rejected.
    fn entering(&self, state: State, phase: Phase) -> Option<Progress> {
        match self.machine.halts(state) {
            None => Some(Progress::Running(state, phase)),
            Some(Answer::Reject) => None,
            Some(Answer::Accept) if phase == Phase::After => Some(Progress::Accepted),
            Some(Answer::Accept) => Some(Progress::AcceptedEarly),
        }
    }

    /// Returns the index of a row. For a new row, it adds a production for each step.
    fn row(&mut self, control: Control, top: Symbol) -> Result<usize, Interrupt> {
        if let Some(row) = self.rows.get_index_of(&(control, top)) {
            return Ok(row);
        }
        let (row, _) = self.rows.insert_full((control, top), Row::default());
        for (step, p, progress, write) in self.steps_from(control.progress, top) {
            if let Some(observed) = (self.observer)(control.observed, step, &p) {
                self.steps.push(RowStep {
                    row,
                    step,
                    observed,
                    write,
                });
                let after = Control { progress, observed };
                self.add(self.steps.len() - 1, 0, after, SmallVec::new())?;
            }
        }
        Ok(row)
    }

    /// Returns each step that is possible and does not reject, with its probability, the progress
    /// after it, and the symbols that it writes.
    fn steps_from(&self, from: Progress, top: Symbol) -> Vec<(Step, Prob, Progress, &'m [Symbol])> {
        // After an early acceptance the stack no longer matters, so one row stands for all.
        const ANY_STACK: &[Symbol] = &[BOTTOM];
        let machine = self.machine;
        let without_rule = |letter| Step { rule: None, letter };
        let stop = |p| (without_rule(None), p, Progress::Accepted, ANY_STACK);
        let Progress::Running(state, phase) = from else {
            let pass_over = |&letter| (without_rule(Some(letter)), Prob::ONE, from, ANY_STACK);
            let steps = self.letters.iter().map(pass_over);
            return steps.chain([stop(Prob::ONE)]).collect();
        };
        let mut steps = Vec::new();
        for (id, rule) in machine.row(state, top) {
            let phase = phase.after(rule.read);
            let Some(to) = phase.and_then(|phase| self.entering(rule.to, phase)) else {
                continue;
            };
            let letter = match rule.read {
                Read::Letter(letter) => Some(self.letters[letter.index()]),
                _ => None,
            };
            let write = match to {
                Progress::Running(..) => &rule.write[..],
                _ => ANY_STACK,
            };
            let step = Step {
                rule: Some(id),
                letter,
            };
            steps.push((step, rule.p.clone(), to, write));
        }
        if machine.endmarkers == Endmarkers::None && machine.answer(state) == Answer::Accept {
            steps.push(stop(machine.lambda_total(state, top).complement()));
        }
        steps.retain(|(_, p, ..)| *p > Prob::ZERO);
        steps
    }

    /// Adds the production in which `summary` pops the symbol that `waiter` has on top.
    fn join(&mut self, waiter: Nonterminal, summary: Nonterminal) -> Result<(), Interrupt> {
        let item = |index| self.items.get_index(index).map(|(&item, _)| item);
        let (Some(Item::Unfinished(step, popped, _)), Some(Item::Summary(_, after))) =
            (item(waiter), item(summary))
        else {
            unreachable!("a row keeps its summaries apart from what waits for them");
        };
        self.add(step, popped + 1, after, smallvec![waiter, summary])
    }

    fn add(
        &mut self,
        index: usize,
        popped: usize,
        after: Control,
        right: SmallVec<[Nonterminal; 2]>,
    ) -> Result<(), Interrupt> {
        self.budget.spend(STEPS_PER_PRODUCTION)?;
        let made = self.steps[index];
        let left = if popped == made.write.len() || after.progress == Progress::Accepted {
            Item::Summary(made.row, after)
        } else {
            Item::Unfinished(index, popped, after)
        };
        self.items.entry(left).or_default().push(Production {
            step: made.step,
            observed: made.observed,
            popped,
            right,
        });
        Ok(())
    }

    /// Returns the nonterminals that can be reached from a start symbol, numbered anew. The first
    /// row has the bottom marker, which is never popped, so all its summaries end by accepting.
    fn useful_part(mut self) -> PathGrammar {
        let mut useful = IndexSet::<usize, FxBuildHasher>::default();
        let mut starts = Vec::new();
        for (index, item) in self.items.keys().enumerate() {
            if let Item::Summary(0, after) = item {
                starts.push((after.observed, useful.insert_full(index).0));
            }
        }
        let mut productions = Vec::new();
        while let Some(&index) = useful.get_index(productions.len()) {
            let mut own = std::mem::take(&mut self.items[index]);
            for part in own.iter_mut().flat_map(|production| &mut production.right) {
                *part = useful.insert_full(*part).0;
            }
            productions.push(own);
        }
        PathGrammar {
            least_length: vec![0; productions.len()],
            shortest: IndexMap::default(),
            productions,
            starts,
        }
    }
}
