//! The kinds of rule that a stage is there to get rid of.

use super::built::Built;
use super::partition::Partition;
use crate::analysis::loops;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, BOTTOM, Effect, Phase, Read, Rule, RuleId};

#[derive(Clone, Copy, Debug)]
pub enum Offence {
    EntersAccepting,
    ReadsBegin,
    ReadsLetter,
    ReadsEnd,
    HaltsEarly,
    HaltsAboveBottom,
    LambdaWithoutPop,
    WritesSeveral,
    Replaces,
    LambdaMayFollow,
    ChangesStackOnEnd,
    LambdaAfterEnd,
    GoesOnAfterEnd,
    HasTwin,
    OpensWildLoop,
}

impl Offence {
    /// A rule that some input fires and that offends. One that tosses a coin shows the most.
    pub fn find(self, m: &Built, budget: &Budget) -> Result<Option<RuleId>, Interrupt> {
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
        let tossing = offenders.iter().find(|&&id| !m.machine.rule(id).p.is_one());
        Ok(tossing.or(offenders.first()).copied())
    }

    /// For an offence that can be seen in the rule and its neighbours.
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
