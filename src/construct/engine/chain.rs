//! A *chain* is the sequence of stages that a list of steps builds from the given machine. If the
//! steps cannot all be run, the chain also records what stopped them.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::bounds::Bound;
use super::decoding::Decoded;
use super::origin::{FIGURE_WIDTH, named_factors, sum_text};
use super::stage::Stage;
use crate::format::Loaded;
use crate::limits::Interrupt;
use crate::machine::{RuleId, Sizes};
use crate::simulate::Point;

/// The message for a refused step lists at most this many of the rules at fault.
const MOST_BLAMED: usize = 8;

/// The refusal of a step to run, because the machine does not satisfy its hypothesis.
#[derive(Clone, Debug)]
pub struct Refusal {
    /// The name of the step that was asked for.
    pub step: &'static str,
    pub cause: String,
    /// The rules that violate the hypothesis. They belong to the last stage that was built.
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
    /// The first stage is the given machine. The last is always *whole*: it yields a complete
    /// machine, whereas some stages supply only a part of a later stage's machine.
    pub stages: Vec<Stage>,
    /// The given machine with `otherwise: reject` spelled out as rules, if a step has needed that.
    pub completed: Option<Stage>,
    pub obstacle: Option<Obstacle>,
    /// Advice on how to get past the obstacle.
    pub suggestion: Option<String>,
    /// If Proposition 1.4 was run, the index of its last stage and its size bound for that stage.
    pub overall: Option<(usize, Bound)>,
}

impl Chain {
    pub fn last(&self) -> &Stage {
        &self.stages[self.stages.len() - 1]
    }

    /// Returns a stage as the constructions see it. Stage 0 then includes the rules that
    /// `otherwise: reject` stands for, and any other stage is unchanged. When later stages refer
    /// back to rules, states or symbols, they mean those of the stage returned here.
    pub fn source(&self, stage: usize) -> &Stage {
        let completed = self.completed.as_ref().filter(|_| stage == 0);
        completed.unwrap_or(&self.stages[stage])
    }

    /// Returns the stage that a further step would start from.
    pub fn last_source(&self) -> &Stage {
        self.source(self.stages.len() - 1)
    }

    /// Returns the sizes of a stage as the paper counts them, with `otherwise: reject` spelled out.
    pub fn sizes(&self, stage: usize) -> Sizes {
        match stage {
            0 => self.loaded.complete_sizes(),
            _ => self.stages[stage].machine().sizes(),
        }
    }

    /// Returns the stage with this label, such as "4.2c", or else the first stage of its lemma.
    pub fn stage_like(&self, label: &str) -> Option<usize> {
        let stages = || self.stages.iter();
        let same = stages().position(|stage| stage.label() == label);
        same.or_else(|| stages().position(|stage| label.starts_with(stage.lemma.label)))
    }

    pub fn whole_stages(&self) -> impl Iterator<Item = (usize, &Stage)> {
        self.stages
            .iter()
            .enumerate()
            .filter(|(_, stage)| stage.whole)
    }

    /// Returns the size bound of all the steps composed, for any machine as large as the given one.
    /// Returns `None` if some step has no bound.
    pub fn bound_of_all_steps(&self) -> Option<Bound> {
        let given = &self.loaded.machine;
        let mut bound = self.sizes(0).into();
        let mut later = &self.stages[1..];
        // Proposition 1.4 states its own bound, which replaces the bounds of its lemmas.
        if let Some((last, stated)) = self.overall {
            bound = stated;
            later = &self.stages[last + 1..];
        }
        for stage in later.iter().filter(|stage| stage.part == stage.parts()) {
            bound = stage.lemma.bound?(bound, given.input.len());
        }
        Some(bound)
    }

    /// Returns `stage` if it yields a complete machine, and otherwise the index of the later stage
    /// that completes its machine.
    pub fn whole(&self, stage: usize) -> usize {
        (stage..self.stages.len())
            .find(|&index| self.stages[index].whole)
            .unwrap_or(0)
    }

    /// Follows a rule back through the stages, each time to the first rule that it was derived
    /// from. Yields the stage and the id of each rule on the way, starting with the rule itself.
    pub fn trace(&self, stage: usize, rule: RuleId) -> impl Iterator<Item = (usize, RuleId)> {
        std::iter::successors(Some((stage, rule)), |&(stage, rule)| {
            let stage = &self.stages[stage];
            Some((stage.previous, *stage.built.sources(rule).first()?))
        })
    }

    /// Returns the rule of the given machine from which `rule` is derived, or `None` if following
    /// it back with `trace` ends at a rule that some stage made from nothing.
    pub fn given_rule(&self, stage: usize, rule: RuleId) -> Option<RuleId> {
        let (stage, rule) = self.trace(stage, rule).last()?;
        (stage == 0).then_some(rule)
    }

    /// Returns the arithmetic behind the probability of a rule of `stage`, cut off after `most`
    /// summands, such as "1/2 · 1/3 + 1/4 = 5/12, where d = 1/3".
    pub fn calculation(&self, stage: usize, rule: RuleId, most: usize) -> String {
        let stage = &self.stages[stage];
        let terms = stage.built.terms(rule);
        let mut text = sum_text(terms, self.source(stage.previous).machine(), most);
        let result = stage.machine().rule(rule).p.brief(FIGURE_WIDTH);
        if text != result {
            text += &format!(" = {result}");
        }
        text + &named_factors(terms.iter().take(most))
    }

    /// Returns the line of the user's file from which a rule is derived.
    pub fn line_of(&self, stage: usize, rule: RuleId) -> Option<usize> {
        self.loaded.line_of(self.given_rule(stage, rule)?)
    }

    /// Returns every line of the user's file that has gone into a rule.
    pub fn lines_of(&self, mut stage: usize, rule: RuleId) -> BTreeSet<usize> {
        let mut rules = BTreeSet::from([rule]);
        while stage > 0 {
            let Stage {
                built, previous, ..
            } = &self.stages[stage];
            rules = rules.iter().flat_map(|&rule| built.sources(rule)).collect();
            stage = *previous;
        }
        rules
            .into_iter()
            .filter_map(|rule| self.loaded.line_of(rule))
            .collect()
    }

    /// Translates a configuration of `stage` into the configuration that it represents in the
    /// earlier stage `target`, which must yield a complete machine. Returns `None` if some stage in
    /// between cannot translate its configurations.
    pub fn decode(&self, mut stage: usize, point: &Point, target: usize) -> Option<Decoded> {
        let mut decoded = Decoded::of(point);
        while stage > target {
            let Stage {
                built, previous, ..
            } = &self.stages[stage];
            let decoder = built.decoder.as_ref()?;
            decoded = decoder.decode(&built.machine, self.source(*previous).machine(), decoded);
            stage = *previous;
        }
        Some(decoded)
    }

    /// Says why the chain stopped early, with the rules at fault, their lines in the file, and any
    /// advice. Returns `None` if every step was run.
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

    /// Formats a rule of the last stage, together with where it comes from.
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
