//! The kinds of unwanted rule (*violations*) that the stages of a construction remove, and the
//! search for such a rule in a machine, to show as an example.

use crate::analysis::loops;
use crate::construct::engine::built::Built;

use crate::construct::extensions::partition_refinement::Partition;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, BOTTOM, Effect, Phase, Read, Rule, RuleId};

/// A kind of rule that a stage removes or acts on.
#[derive(Clone, Copy, Debug)]
pub enum Violation {
    EntersAccepting,
    ReadsBegin,
    ReadsLetter,
    ReadsEnd,
    /// The rule halts before $ has been read.
    HaltsEarly,
    /// The rule halts, and writes a top symbol other than the bottom marker.
    HaltsAboveBottom,
    LambdaMove,
    LambdaWithoutPop,
    WritesSeveral,
    Replaces,
    /// The rule does not pop, and a λ-move can come directly after it.
    LambdaMayFollow,
    ChangesStackOnEnd,
    LambdaAfterEnd,
    /// The rule reads $ and does not halt.
    GoesOnAfterEnd,
    /// The rule's state or top symbol can be merged with another that behaves alike.
    HasTwin,
    /// The rule begins a λ-loop that grows the stack or never ends.
    OpensWildLoop,
}

impl Violation {
    /// Returns the rules that have this violation and that fire on some input.
    pub fn offenders(self, m: &Built, budget: &Budget) -> Result<Vec<RuleId>, Interrupt> {
        let mut offenders = Vec::new();
        let fired = m
            .machine
            .all_rules()
            .filter(|(_, rule)| m.reach.fires(rule));
        match self {
            Self::OpensWildLoop => {
                for found in loops::find(&m.machine, &m.reach, budget)? {
                    if found.grows || found.endless {
                        offenders.extend(found.opening());
                    }
                }
            }
            Self::HasTwin => {
                let partition = Partition::coarsest(&m.machine, &m.reach, budget)?;
                let has_twin = |rule: &Rule| {
                    partition.states_like(rule.from).len() > 1
                        || partition.symbols_like(rule.top).len() > 1
                };
                offenders.extend(fired.filter(|(_, rule)| has_twin(rule)).map(|(id, _)| id));
            }
            _ => offenders.extend(
                fired
                    .filter(|(_, rule)| self.is_in(rule, m))
                    .map(|(id, _)| id),
            ),
        }
        Ok(offenders)
    }

    /// Returns whether `rule` has this violation. The two violations that need an analysis of the
    /// whole machine are handled in `offenders`.
    fn is_in(self, rule: &Rule, m: &Built) -> bool {
        let halts = m.machine.halts(rule.to).is_some();
        let pops = rule.effect() == Effect::Pop;
        let mut phases = m.reach.outcomes(rule);
        match self {
            Self::EntersAccepting => m.machine.answer(rule.to) == Answer::Accept,
            Self::ReadsBegin => rule.read == Read::Begin,
            Self::ReadsLetter => matches!(rule.read, Read::Letter(_)),
            Self::ReadsEnd => rule.read == Read::End,
            Self::HaltsEarly => halts && phases.any(|phase| phase != Phase::After),
            Self::HaltsAboveBottom => halts && rule.write.first().is_some_and(|&top| top != BOTTOM),
            Self::LambdaMove => rule.is_lambda(),
            Self::LambdaWithoutPop => rule.is_lambda() && !pops,
            Self::WritesSeveral => match rule.effect() {
                Effect::Push(word) | Effect::Replace(word) => word.len() > 1,
                Effect::Stay | Effect::Pop => false,
            },
            Self::Replaces => matches!(rule.effect(), Effect::Replace(_)),
            Self::LambdaMayFollow => {
                let top = rule.write.first();
                top.is_some_and(|&top| !m.machine.lambda_total(rule.to, top).is_zero())
            }
            Self::ChangesStackOnEnd => rule.read == Read::End && rule.effect() != Effect::Stay,
            Self::LambdaAfterEnd => rule.is_lambda() && phases.any(|phase| phase == Phase::After),
            Self::GoesOnAfterEnd => rule.read == Read::End && !halts,
            Self::HasTwin | Self::OpensWildLoop => false,
        }
    }
}
