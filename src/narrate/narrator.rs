//! The rules and moves of one stage, in the terms of whoever wrote the machine.

use crate::construct::Chain;
use crate::format::authored::{Helper, Transition};
use crate::machine::{Kind, Machine, Move, Read, RuleId, State, Symbol};

#[derive(Clone, Copy)]
pub struct Narrator<'a> {
    pub chain: &'a Chain,
    pub stage: usize,
}

impl Narrator<'_> {
    pub(super) fn machine(&self) -> &Machine {
        self.chain.stages[self.stage].machine()
    }

    /// Whether a word is accepted as soon as one path accepts, whatever the probabilities.
    pub fn is_nondeterministic(&self) -> bool {
        self.machine().kind == Kind::Nondeterministic
    }

    /// Whether `otherwise: reject` added the rule, which the user thinks of as a missing one.
    pub fn is_filler(&self, rule: RuleId) -> bool {
        self.stage == 0 && self.chain.loaded.span_of(rule).is_none()
    }

    pub fn sink(&self) -> Option<State> {
        self.chain.loaded.sink.filter(|_| self.stage == 0)
    }

    /// Why we added the state to the user's machine, if we did.
    pub fn helper(&self, state: State) -> Option<Helper> {
        if self.sink() == Some(state) {
            return Some(Helper::Sink);
        }
        let helper = self.chain.loaded.authored.helper(state);
        helper.filter(|_| self.stage == 0)
    }

    /// Whether we put the symbol beneath the user's stack.
    pub fn hides(&self, symbol: Symbol) -> bool {
        self.stage == 0 && self.chain.loaded.authored.is_helper_symbol(symbol)
    }

    /// Whether the user drew transitions, each of which may have become several rules.
    pub(super) fn has_transitions(&self) -> bool {
        self.stage == 0 && self.chain.loaded.authored.notation.is_some()
    }

    pub(super) fn transition_of(&self, rule: RuleId) -> Option<&Transition> {
        let transition = self.chain.loaded.authored.transition_of(rule);
        transition.filter(|_| self.stage == 0)
    }

    /// The rule, with its line if the user wrote it.
    pub fn cite(&self, id: RuleId) -> String {
        if let Some(transition) = self.transition_of(id) {
            return self.cite_transition(transition);
        }
        let text = self.machine().rule_text(self.machine().rule(id));
        match self.chain.line_of(self.stage, id) {
            Some(line) if self.stage == 0 => format!("line {line}: {text}"),
            _ => text,
        }
    }

    /// "line 20: q0 → q1 on a, Z ; AZ".
    pub(super) fn cite_transition(&self, transition: &Transition) -> String {
        let line = self.chain.loaded.source.line_of(transition.span);
        if self.is_grammar() {
            return format!("line {line}: {}", transition.label);
        }
        format!(
            "line {line}: {} → {} on {}",
            self.machine().state_label(transition.from),
            self.machine().state_label(transition.to),
            transition.label
        )
    }

    /// Whether the author has a λ-move in this row, and the probabilities are ours. They may leave
    /// a share beside it, so that a path ends here although the move fits.
    pub(super) fn lambda_passed_up(&self, state: State, top: Symbol) -> bool {
        let is_made_up = self.stage == 0 && self.chain.loaded.has_made_up_probabilities;
        if !is_made_up || self.helper(state).is_some() {
            return false;
        }
        let mut moves = self.machine().reading(state, top, Read::Lambda);
        moves.any(|(_, rule)| self.helper(rule.to) != Some(Helper::EmptyStack))
    }

    /// Whether the move rejects where a λ-move fits.
    pub(super) fn passes_up_lambda(&self, id: RuleId) -> bool {
        let rule = self.machine().rule(id);
        self.is_filler(id) && self.lambda_passed_up(rule.from, rule.top)
    }

    /// The move of a path that none of the author's transitions takes further.
    pub(super) fn stuck_text(&self) -> &'static str {
        if self.is_grammar() {
            "the derivation is stuck"
        } else {
            "no transition fits"
        }
    }

    /// "read b, pop → down". The first move of a drawn transition stands for all of it.
    pub fn move_text(&self, taken: Move) -> String {
        let machine = self.machine();
        let id = match taken {
            Move::Rule(id) => id,
            Move::Stop => return "stop: the input is over".into(),
            Move::Leak => return "no rule: this leaks".into(),
        };
        if let Some(transition) = self.transition_of(id) {
            if self.is_grammar() {
                return transition.label.clone();
            }
            let to = machine.state_label(transition.to);
            return format!("{} → {to}", transition.label);
        }
        let rule = machine.rule(id);
        if self.helper(rule.to) == Some(Helper::EmptyStack) {
            return "the stack is empty".into();
        }
        if self.passes_up_lambda(id) {
            return "the λ-move is not taken".into();
        }
        if self.has_transitions() && self.is_filler(id) {
            return self.stuck_text().into();
        }
        let read = if rule.is_lambda() {
            "λ".into()
        } else {
            format!("read {}", machine.read_text(rule.read))
        };
        let effect = if self.is_filler(id) {
            "otherwise".into()
        } else {
            machine.effect_text(rule)
        };
        format!("{read}, {effect} → {}", machine.state_label(rule.to))
    }
}
