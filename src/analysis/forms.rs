//! The normal forms that the lemmas require and produce, and the tests for them.

use super::reach::Reach;
use crate::machine::{BOTTOM, Effect, Endmarkers, Machine, Phase, Read, Rule, RuleId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// No path halts before it reads $.
    HaltsAtEnd,
    /// Every λ-move pops, apart from the exceptions in `Shape::lambda_fault`.
    LambdaOnlyPops,
    /// Every λ-move pops, and can only come after a move that pops. A reading move stays, pushes
    /// one symbol or pops.
    IdealShape,
    /// Like `IdealShape`, except that the first move of a run, if it reads, may change the stack in
    /// any way that adds at most two symbols.
    AlmostIdealShape,
    /// Every move that reads $ halts.
    NoFinalMoves,
    /// Every λ-move is part of an instruction "pop as long as the top is in this set": it is a certain
    /// pop that keeps its state, and it can only come after a move that pops.
    SetPops,
}

/// The reason why a machine lacks a form. If `rule` is `None`, the start state is the cause.
#[derive(Clone, Copy, Debug)]
pub struct Breach {
    pub rule: Option<RuleId>,
    pub reason: &'static str,
}

impl Form {
    const ALL: [Self; 6] = [
        Self::HaltsAtEnd,
        Self::LambdaOnlyPops,
        Self::IdealShape,
        Self::AlmostIdealShape,
        Self::NoFinalMoves,
        Self::SetPops,
    ];

    /// Returns the forms that apply to this kind of machine, each with whether the machine has it.
    pub fn all_of(machine: &Machine, reach: &Reach) -> Vec<(Self, bool)> {
        let applies = |form: &Self| {
            machine.endmarkers != Endmarkers::None
                || !matches!(form, Self::HaltsAtEnd | Self::NoFinalMoves)
        };
        Self::ALL
            .into_iter()
            .filter(applies)
            .map(|form| (form, form.breach(machine, reach).is_none()))
            .collect()
    }

    pub fn key(self) -> &'static str {
        match self {
            Self::HaltsAtEnd => "halts_at_end",
            Self::LambdaOnlyPops => "lambda_only_pops",
            Self::IdealShape => "ideal_shape",
            Self::AlmostIdealShape => "almost_ideal_shape",
            Self::NoFinalMoves => "no_final_moves",
            Self::SetPops => "set_pops",
        }
    }

    pub fn phrase(self) -> &'static str {
        match self {
            Self::HaltsAtEnd => "no halting before $",
            Self::LambdaOnlyPops => "λ-moves only pop",
            Self::IdealShape => "ideal shape",
            Self::AlmostIdealShape => "almost ideal shape",
            Self::NoFinalMoves => "no λ-moves after $",
            Self::SetPops => "λ-moves only in set pops",
        }
    }

    /// Returns the first violation of the form, or `None` if the machine has the form. Rules that
    /// no input can fire are ignored.
    pub fn breach(self, machine: &Machine, reach: &Reach) -> Option<Breach> {
        if self == Self::HaltsAtEnd && machine.halts(machine.start).is_some() {
            return Some(Breach {
                rule: None,
                reason: "halts before $",
            });
        }
        let shape = Shape {
            machine,
            start_recurs: start_recurs(machine, reach),
        };
        for (id, rule) in machine.all_rules() {
            if reach.fires(rule)
                && let Some(reason) = self.fault(rule, &shape, reach)
            {
                return Some(Breach {
                    rule: Some(id),
                    reason,
                });
            }
        }
        None
    }

    /// Returns how the rule violates the form, or `None` if it does not.
    fn fault(self, rule: &Rule, shape: &Shape, reach: &Reach) -> Option<&'static str> {
        let halts = shape.machine.halts(rule.to).is_some();
        match self {
            Self::HaltsAtEnd => {
                let is_early = reach.outcomes(rule).any(|phase| phase != Phase::After);
                (halts && is_early).then_some("halts before $")
            }
            Self::NoFinalMoves => {
                (rule.read == Read::End && !halts).then_some("does not halt on $")
            }
            Self::LambdaOnlyPops => shape.lambda_fault(rule),
            Self::SetPops if rule.is_lambda() => {
                let is_set_pop =
                    rule.p.is_one() && rule.effect() == Effect::Pop && rule.to == rule.from;
                (!is_set_pop).then_some("is a λ-move other than a certain pop that keeps its state")
            }
            Self::SetPops => shape.lambda_follows(rule),
            Self::AlmostIdealShape if shape.is_first(rule) && !rule.is_lambda() => {
                let pushed = rule.write.len().saturating_sub(1);
                (pushed > 2).then_some("pushes more than two symbols in the first step")
            }
            Self::IdealShape | Self::AlmostIdealShape => {
                shape.lambda_fault(rule).or_else(|| shape.fault(rule))
            }
        }
    }
}

/// Returns whether the start state may have the bottom marker on top again after the first step.
/// When in doubt, it returns `true`.
fn start_recurs(machine: &Machine, reach: &Reach) -> bool {
    let mut fired = machine.rules.iter().filter(|rule| reach.fires(rule));
    let uncovers_bottom = |rule: &Rule| rule.write.is_empty() || rule.write[0] == BOTTOM;
    let is_never_removed = |symbol| {
        let mut on_top = machine.rules.iter().filter(|rule| rule.top == symbol);
        on_top.all(|rule| rule.write.last() == Some(&symbol))
    };
    // The bottom marker stays covered if each first move either halts, or covers it with a symbol
    // that no rule removes.
    let stays_covered = machine.row(machine.start, BOTTOM).all(|(_, rule)| {
        let on_the_bottom = rule.write.iter().rev().nth(1).copied();
        machine.halts(rule.to).is_some() || on_the_bottom.is_some_and(is_never_removed)
    });
    !stays_covered && fired.any(|rule| rule.to == machine.start && uncovers_bottom(rule))
}

struct Shape<'a> {
    machine: &'a Machine,
    start_recurs: bool,
}

impl Shape<'_> {
    /// Returns whether the rule can fire only as the first step of a run.
    fn is_first(&self, rule: &Rule) -> bool {
        rule.from == self.machine.start && rule.top == BOTTOM && !self.start_recurs
    }

    /// Returns a violation if the rule is a λ-move that does not pop. As an exception, a λ-move may
    /// stay on the bottom marker in order to halt, or as the first step of a machine without
    /// endmarkers.
    fn lambda_fault(&self, rule: &Rule) -> Option<&'static str> {
        let opening_coin = self.machine.endmarkers == Endmarkers::None && self.is_first(rule);
        let exempt = rule.top == BOTTOM && (opening_coin || self.machine.halts(rule.to).is_some());
        let fine = !rule.is_lambda()
            || rule.effect() == Effect::Pop
            || (exempt && rule.effect() == Effect::Stay);
        (!fine).then_some("is a λ-move that does not pop")
    }

    /// Returns how the rule's effect on the stack violates the ideal shape, if it does.
    fn fault(&self, rule: &Rule) -> Option<&'static str> {
        match rule.effect() {
            Effect::Pop => None,
            Effect::Replace(_) => Some("replaces the top"),
            Effect::Push([_, _, ..]) => Some("pushes more than one symbol"),
            Effect::Stay | Effect::Push(_) => self.lambda_follows(rule),
        }
    }

    /// Returns a violation if the rule reads and does not pop, and a λ-move can come directly after it.
    fn lambda_follows(&self, rule: &Rule) -> Option<&'static str> {
        let mut next = self
            .machine
            .reading(rule.to, *rule.write.first()?, Read::Lambda);
        (next.next().is_some() && !rule.is_lambda())
            .then_some("does not pop, yet a λ-move can follow it")
    }
}
