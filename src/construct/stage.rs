//! One stage of a lemma, as it came out on one machine. It never changes once built.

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
    /// What a command should say after the step.
    fn remark(&self) -> Option<String> {
        None
    }

    /// At most so many lines, for a handout.
    fn lines(&self, _most: usize) -> Vec<String> {
        Vec::new()
    }
}

#[derive(Debug)]
pub struct Stage {
    pub lemma: &'static Lemma,
    pub outline: &'static Outline,
    /// Its place in its lemma, counted from 1.
    pub part: usize,
    /// Where the stage is only part of a machine, this is the machine that it is part of.
    pub built: Arc<Built>,
    pub whole: bool,
    /// The whole stage that it was built from.
    pub previous: usize,
    /// For each case, the rules that it made.
    pub by_case: Vec<Vec<RuleId>>,
    /// What the lemma allows once it is finished.
    pub bound: Option<Bound>,
    /// What is kept of the given machine, through all stages up to this one.
    pub keeps: Keeps,
    pub exhibit: Option<Box<dyn Exhibit>>,
}

impl Stage {
    pub fn machine(&self) -> &Machine {
        &self.built.machine
    }

    /// The number of stages in its lemma.
    pub fn parts(&self) -> usize {
        self.lemma.stages.len()
    }

    /// "Lemma 4.2, stage 3 of 4".
    pub fn name(&self) -> String {
        match self.parts() {
            1 => self.lemma.title.into(),
            parts => format!("{}, stage {} of {parts}", self.lemma.title, self.part),
        }
    }

    /// "4.2c".
    pub fn label(&self) -> String {
        let letter = ('a'..).nth(self.part - 1).filter(|_| self.parts() > 1);
        self.lemma.label.chars().chain(letter).collect()
    }

    pub fn ends_lemma(&self) -> bool {
        self.part == self.parts()
    }

    /// The word that this stage is run on when the given machine is run on `word`.
    pub fn input(&self, word: &[Letter]) -> Word {
        self.keeps.input(word)
    }

    /// Its exhibit, if that is of this type.
    pub fn exhibit<T: Exhibit>(&self) -> Option<&T> {
        let exhibit: &dyn Any = self.exhibit.as_deref()?;
        exhibit.downcast_ref()
    }
}
