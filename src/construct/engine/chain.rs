//! The stages that a list of steps gives, and what stopped them if they end early.

use std::sync::Arc;

use super::bounds::Bound;
use super::decoding::Decoded;
use super::stage::Stage;
use crate::format::Loaded;
use crate::limits::Interrupt;
use crate::machine::{RuleId, Sizes};
use crate::simulate::Point;

/// The rules that a refusal lists.
const MOST_BLAMED: usize = 8;

/// A hypothesis that fails.
#[derive(Clone, Debug)]
pub struct Refusal {
    /// The name of the step that was asked for.
    pub step: &'static str,
    pub cause: String,
    /// The rules to blame, in the last stage that was built.
    pub rules: Vec<RuleId>,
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
    /// The given machine with `otherwise: reject` spelled out as rules, if a step has needed that.
    pub completed: Option<Stage>,
    pub obstacle: Option<Obstacle>,
    /// What to do about the obstacle.
    pub suggestion: Option<String>,
    /// The last stage of Proposition 1.4, with what the proposition allows.
    pub overall: Option<(usize, Bound)>,
}

impl Chain {
    pub fn last(&self) -> &Stage {
        &self.stages[self.stages.len() - 1]
    }

    /// A stage as the constructions see it. The origins and decodings of later stages speak of this
    /// machine, which for stage 0 has the rules that `otherwise: reject` stands for.
    pub fn source(&self, stage: usize) -> &Stage {
        let completed = self.completed.as_ref().filter(|_| stage == 0);
        completed.unwrap_or(&self.stages[stage])
    }

    /// The machine that a further step would start from.
    pub fn last_source(&self) -> &Stage {
        self.source(self.stages.len() - 1)
    }

    /// The sizes of a stage as the paper counts them.
    pub fn sizes(&self, stage: usize) -> Sizes {
        match stage {
            0 => self.loaded.complete_sizes(),
            _ => self.stages[stage].machine().sizes(),
        }
    }

    pub fn whole_stages(&self) -> impl Iterator<Item = (usize, &Stage)> {
        self.stages
            .iter()
            .enumerate()
            .filter(|(_, stage)| stage.whole)
    }

    /// What all the steps together allow, for any machine as large as the given one. `None` if one
    /// of them has no bound.
    pub fn bound_of_all_steps(&self) -> Option<Bound> {
        let given = &self.loaded.machine;
        let mut bound = self.sizes(0).into();
        let mut later = &self.stages[1..];
        // Proposition 1.4 states a bound of its own, which stands for those of its lemmas.
        if let Some((last, stated)) = self.overall {
            bound = stated;
            later = &self.stages[last + 1..];
        }
        for stage in later.iter().filter(|stage| stage.part == stage.parts()) {
            bound = stage.lemma.bound?(bound, given.input.len());
        }
        Some(bound)
    }

    /// The whole stage that a stage is, or is part of.
    pub fn whole(&self, stage: usize) -> usize {
        (stage..self.stages.len())
            .find(|&index| self.stages[index].whole)
            .unwrap_or(0)
    }

    /// Follows a rule back, by its first origin each time, as far as it has one.
    pub fn trace(&self, stage: usize, rule: RuleId) -> impl Iterator<Item = (usize, RuleId)> {
        std::iter::successors(Some((stage, rule)), |&(stage, rule)| {
            let stage = &self.stages[stage];
            Some((stage.previous, *stage.built.sources(rule).first()?))
        })
    }

    /// The rule of the given machine that a rule goes back to.
    pub fn given_rule(&self, stage: usize, rule: RuleId) -> Option<RuleId> {
        let (stage, rule) = self.trace(stage, rule).last()?;
        (stage == 0).then_some(rule)
    }

    /// The line of the user's file that a rule goes back to.
    pub fn line_of(&self, stage: usize, rule: RuleId) -> Option<usize> {
        self.loaded.line_of(self.given_rule(stage, rule)?)
    }

    /// What a point of one stage stands for in an earlier whole stage, unless a stage between has
    /// no decoding.
    pub fn decode(&self, mut stage: usize, point: &Point, target: usize) -> Option<Decoded> {
        let mut decoded = Decoded::of(point);
        while stage > target {
            let Stage {
                built, previous, ..
            } = &self.stages[stage];
            let decoder = built.decoder.as_ref()?;
            decoded = decoder.decode(self.source(*previous).machine(), decoded);
            stage = *previous;
        }
        Some(decoded)
    }

    /// The obstacle in words, with the rules to blame, their lines, and the cure.
    pub fn obstacle_text(&self) -> Option<String> {
        let mut lines = match self.obstacle.as_ref()? {
            Obstacle::Interrupted(limit) if self.stages.len() == 1 => vec![limit.to_string()],
            Obstacle::Interrupted(limit) => vec![format!("after {}, {limit}", self.last().name())],
            Obstacle::Refused(Refusal { step, cause, rules }) => {
                let mut lines = vec![format!("`{step}` does not apply: {cause}")];
                lines.extend(rules.iter().take(MOST_BLAMED).map(|&id| self.blame(id)));
                lines
            }
        };
        if let Some(suggestion) = &self.suggestion {
            lines.push(format!("  help: {suggestion}"));
        }
        Some(lines.join("\n"))
    }

    /// A rule of the last stage, with where it comes from.
    fn blame(&self, id: RuleId) -> String {
        let last = self.stages.len() - 1;
        let file = &self.loaded.source.name;
        let lemma = self.last().lemma.title;
        let given = self.source(0).machine();
        let place = match self.given_rule(last, id).zip(self.line_of(last, id)) {
            Some((_, line)) if last == 0 => format!("{file}:{line}"),
            Some((own, line)) => format!(
                "made by {lemma} from {file}:{line}, {}",
                given.rule_text(given.rule(own))
            ),
            None if last == 0 => "added by `otherwise: reject`".into(),
            None => format!("made by {lemma}"),
        };
        let machine = self.last_source().machine();
        format!("  rule: {}  [{place}]", machine.rule_text(machine.rule(id)))
    }
}
