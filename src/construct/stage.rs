//! Stages, and the chain of them that a list of steps gives. Neither changes once built.

use std::fmt;
use std::sync::Arc;

use super::{Bound, Built, Case, Decoded, Lemma, Reversed};
use crate::format::Loaded;
use crate::limits::Interrupt;
use crate::machine::word::Word;
use crate::machine::{Letter, Machine, Prob, RuleId};
use crate::simulate::Point;

/// What a stage does, for any machine.
#[derive(Debug)]
pub struct Outline {
    pub lemma: Lemma,
    /// For the name of its file.
    pub slug: &'static str,
    pub title: &'static str,
    pub idea: &'static str,
    pub cases: &'static [&'static Case],
}

#[derive(Debug)]
pub struct Stage {
    pub outline: &'static Outline,
    /// Its place in its lemma, counted from 1, and the lemma's number of stages.
    pub part: (usize, usize),
    /// Where the stage is only part of a machine, this is the machine that it is part of.
    pub built: Arc<Built>,
    pub whole: bool,
    /// The whole stage that it was built from.
    pub previous: usize,
    /// For each case, the rules that it made.
    pub by_case: Vec<Vec<RuleId>>,
    /// What the paper allows once the lemma is finished.
    pub bound: Option<Bound>,
    /// How many reversals lead up to it, itself included.
    pub reversals: usize,
    /// For Lemma 5.3.
    pub automaton: Option<Reversed>,
    /// For reversal: C and D.
    pub scale: Option<(Prob, Prob)>,
}

impl Stage {
    pub fn machine(&self) -> &Machine {
        &self.built.machine
    }

    /// "Lemma 4.2, stage 3 of 4".
    pub fn name(&self) -> String {
        match self.part {
            (_, 1) => self.outline.lemma.name(),
            (part, parts) => format!("{}, stage {part} of {parts}", self.outline.lemma.name()),
        }
    }

    /// "4.2c".
    pub fn label(&self) -> String {
        let letter = (self.part.1 > 1).then(|| char::from(b'a' + self.part.0 as u8 - 1));
        self.outline.lemma.number().chars().chain(letter).collect()
    }

    pub fn ends_lemma(&self) -> bool {
        self.part.0 == self.part.1
    }

    /// The word that this stage is run on when the given machine is run on `word`.
    pub fn input(&self, word: &[Letter]) -> Word {
        if self.reversals % 2 == 1 {
            word.iter().rev().copied().collect()
        } else {
            word.to_vec()
        }
    }
}

/// A hypothesis that fails.
#[derive(Clone, Debug)]
pub struct Refusal {
    pub step: String,
    pub cause: String,
    /// The rules to blame, in the last stage that was built.
    pub rules: Vec<RuleId>,
    pub cure: String,
}

/// Why a chain ends before its last step.
#[derive(Clone, Debug)]
pub enum Obstacle {
    Refused(Refusal),
    Interrupted(Interrupt),
}

impl From<Interrupt> for Obstacle {
    fn from(interrupt: Interrupt) -> Self {
        Self::Interrupted(interrupt)
    }
}

#[derive(Debug)]
pub struct Chain {
    pub loaded: Arc<Loaded>,
    /// The first is the given machine, and the last is whole.
    pub stages: Vec<Stage>,
    pub obstacle: Option<Obstacle>,
    /// The last stage of Proposition 1.4, with what the proposition allows.
    pub overall: Option<(usize, Bound)>,
}

impl Chain {
    pub fn last(&self) -> &Stage {
        &self.stages[self.stages.len() - 1]
    }

    pub fn whole_stages(&self) -> impl Iterator<Item = (usize, &Stage)> {
        self.stages
            .iter()
            .enumerate()
            .filter(|(_, stage)| stage.whole)
    }

    /// The whole stage that a stage is, or is part of.
    pub fn whole(&self, stage: usize) -> usize {
        self.whole_stages()
            .map(|(index, _)| index)
            .find(|&index| index >= stage)
            .unwrap_or(0)
    }

    /// Follows a rule back, by its first origin each time, as far as it has one.
    pub fn trace(&self, stage: usize, rule: RuleId) -> impl Iterator<Item = (usize, RuleId)> {
        std::iter::successors(Some((stage, rule)), |&(stage, rule)| {
            let stage = &self.stages[stage];
            Some((stage.previous, *stage.built.sources(rule).first()?))
        })
    }

    /// The line of the user's file that a rule goes back to.
    pub fn line_of(&self, stage: usize, rule: RuleId) -> Option<usize> {
        let (_, rule) = self
            .trace(stage, rule)
            .last()
            .filter(|(stage, _)| *stage == 0)?;
        self.loaded.line_of(rule)
    }

    /// What a point of one stage stands for in an earlier whole stage, unless a stage between has no decoding.
    pub fn decode(&self, mut stage: usize, point: &Point, target: usize) -> Option<Decoded> {
        let mut decoded = Decoded::of(point);
        while stage > target {
            let Stage {
                built, previous, ..
            } = &self.stages[stage];
            decoded = built
                .decoder
                .as_ref()?
                .decode(self.stages[*previous].machine(), decoded);
            stage = *previous;
        }
        Some(decoded)
    }

    /// The obstacle in words, with the rules to blame and their lines.
    pub fn obstacle_text(&self) -> Option<String> {
        Some(ObstacleText(self, self.obstacle.as_ref()?).to_string())
    }
}

struct ObstacleText<'a>(&'a Chain, &'a Obstacle);

impl fmt::Display for ObstacleText<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (chain, last) = (self.0, self.0.stages.len() - 1);
        let refusal = match self.1 {
            Obstacle::Interrupted(interrupt) if last == 0 => return write!(f, "{interrupt}"),
            Obstacle::Interrupted(interrupt) => {
                return write!(f, "after {}, {interrupt}", chain.last().name());
            }
            Obstacle::Refused(refusal) => refusal,
        };
        writeln!(f, "{} does not apply: {}", refusal.step, refusal.cause)?;
        for &id in refusal.rules.iter().take(8) {
            let machine = chain.last().machine();
            let place = match (chain.line_of(last, id), last) {
                (Some(line), 0) => format!("{}:{line}", chain.loaded.source.name),
                (Some(line), _) => {
                    format!(
                        "after {}, from {}:{line}",
                        chain.last().outline.lemma.name(),
                        chain.loaded.source.name
                    )
                }
                (None, 0) => "added by `otherwise: reject`".into(),
                (None, _) => format!("made by {}", chain.last().outline.lemma.name()),
            };
            writeln!(
                f,
                "  rule: {}  [{place}]",
                machine.rule_text(machine.rule(id))
            )?;
        }
        write!(f, "  help: {}", refusal.cure)
    }
}
