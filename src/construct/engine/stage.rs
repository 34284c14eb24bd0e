//! One stage of a lemma, applied to a particular machine. A stage never changes once built.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use super::bounds::Bound;
use super::built::Built;
use super::keeps::Keeps;
use super::lemma::{Lemma, Outline};

use crate::machine::word::Word;
use crate::machine::{Letter, Machine, RuleId};

/// What a stage has to show beside its rules, such as the automaton K of Lemma 5.3.
pub trait Exhibit: Any + Debug + Send + Sync {
    /// Returns a remark for a command to print after the step.
    fn remark(&self) -> Option<String> {
        None
    }
}

#[derive(Debug)]
pub struct Stage {
    pub lemma: &'static Lemma,
    pub outline: &'static Outline,
    /// The number of this stage within its lemma, counted from 1.
    pub part: usize,
    /// The machine that this stage built. If `whole` is false, this is the machine that a later
    /// stage of the lemma completes.
    pub built: Arc<Built>,
    /// Whether the stage yields a complete machine. Some stages, such as the first of Lemma 4.1,
    /// supply only a part of the next stage's machine.
    pub whole: bool,
    /// The index in `Chain::stages` of the stage whose complete machine this one was built from.
    pub previous: usize,
    /// For each kind of rule in `outline.cases`, the rules of that kind that the stage made.
    pub by_case: Vec<Vec<RuleId>>,
    /// The bound that the lemma states for the size of its final machine. For the paper's lemmas it
    /// is the printed one, which a repaired construction can exceed.
    pub bound: Option<Bound>,
    /// What all the stages up to and including this one preserve of the given machine.
    pub keeps: Keeps,
    pub exhibit: Option<Box<dyn Exhibit>>,
}

impl Stage {
    pub fn machine(&self) -> &Machine {
        &self.built.machine
    }

    /// Returns the number of stages in this stage's lemma.
    pub fn parts(&self) -> usize {
        self.lemma.stages.len()
    }

    /// Returns the stage's full name, such as "Lemma 4.2, stage 3 of 4".
    pub fn name(&self) -> String {
        match self.parts() {
            1 => self.lemma.title.into(),
            parts => format!("{}, stage {} of {parts}", self.lemma.title, self.part),
        }
    }

    /// Returns the stage's short label, such as "4.2c".
    pub fn label(&self) -> String {
        let letter = ('a'..).nth(self.part - 1).filter(|_| self.parts() > 1);
        self.lemma.label.chars().chain(letter).collect()
    }

    /// Returns whether this stage stands in for a lemma that the machine does not need. The `idea`
    /// of its outline then gives the reason.
    pub fn is_passed_over(&self) -> bool {
        self.outline.cases.is_empty() && !self.lemma.is_given()
    }

    pub fn ends_lemma(&self) -> bool {
        self.part == self.parts()
    }

    /// Returns the input for this stage's machine that corresponds to `word` for the given machine.
    pub fn input(&self, word: &[Letter]) -> Word {
        self.keeps.input(word)
    }

    /// Returns the stage's exhibit if it has the type `T`.
    pub fn exhibit<T: Exhibit>(&self) -> Option<&T> {
        let exhibit: &dyn Any = self.exhibit.as_deref()?;
        exhibit.downcast_ref()
    }
}
