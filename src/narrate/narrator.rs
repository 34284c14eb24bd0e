//! Describes the rules and moves of one stage in the terms that the machine's author used.
//!
//! Loading a file expands JFLAP transitions and grammar productions into rules, and adds helper
//! states. For stage 0, the given machine, the narrator maps these back to what the author wrote.

use crate::analysis::evaluate::Detail;
use crate::construct::Chain;
use crate::format::authored::{Helper, Transition};
use crate::machine::{Kind, Machine, Move, Read, RuleId, State, Symbol};

#[derive(Clone, Copy)]
pub struct Narrator<'a> {
    pub chain: &'a Chain,
    pub stage: usize,
    machine: &'a Machine,
}

impl<'a> Narrator<'a> {
    pub fn new(chain: &'a Chain, stage: usize) -> Self {
        let machine = chain.stages[stage].machine();
        Self {
            chain,
            stage,
            machine,
        }
    }

    /// Like `new`, except that stage 0 includes the rules that `otherwise: reject` stands for. See
    /// `Chain::source`.
    pub fn of_source(chain: &'a Chain, stage: usize) -> Self {
        let machine = chain.source(stage).machine();
        Self {
            chain,
            stage,
            machine,
        }
    }

    pub(super) fn machine(&self) -> &Machine {
        self.machine
    }

    /// Returns whether to show probabilities. This follows `Loaded::shows_probabilities`, except
    /// that none are shown after a step that preserves only the language.
    pub fn shows_probabilities(&self) -> bool {
        let kept = self.chain.stages[self.stage].keeps.subject;
        self.chain.loaded.shows_probabilities() && kept.detail() == Detail::Probabilities
    }

    /// Returns whether a word is accepted as soon as one path accepts, whatever the probabilities.
    pub fn is_nondeterministic(&self) -> bool {
        self.machine().kind == Kind::Nondeterministic
    }

    /// Returns the purpose of a helper state, or `None` for any other state. Only stage 0 has
    /// helper states.
    pub fn helper(&self, state: State) -> Option<Helper> {
        let helper = self.chain.loaded.authored.helper(state);
        helper.filter(|_| self.stage == 0)
    }

    /// Returns whether the symbol is hidden from the user, because it was added beneath the user's
    /// own stack symbols when the file was loaded.
    pub fn hides(&self, symbol: Symbol) -> bool {
        self.stage == 0 && self.chain.loaded.authored.is_helper_symbol(symbol)
    }

    /// Returns whether the user wrote transitions or productions, each of which may have become
    /// several rules.
    pub(super) fn has_transitions(&self) -> bool {
        self.stage == 0 && self.chain.loaded.authored.notation.is_some()
    }

    pub(super) fn transition_of(&self, rule: RuleId) -> Option<&Transition> {
        let transition = self.chain.loaded.authored.transition_of(rule);
        transition.filter(|_| self.stage == 0)
    }

    /// Returns the text of a rule, with its line number if the user wrote it.
    pub fn cite(&self, id: RuleId) -> String {
        if let Some(transition) = self.transition_of(id) {
            return self.cite_transition(transition);
        }
        let text = self.machine().rule_text(self.machine().rule(id));
        match self.chain.loaded.place_of(id) {
            Some(place) if self.stage == 0 => format!("{place}: {text}"),
            _ => text,
        }
    }

    /// Returns the text of a transition with its line, such as "line 20: q0 → q1 on a, Z ; AZ".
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

    /// Returns whether the machine has uniform weights and the author wrote a λ-move in this row.
    /// Uniform weights can give the λ-moves a total below 1, so a path may end here although a
    /// λ-move applies.
    pub(super) fn lambda_passed_up(&self, state: State, top: Symbol) -> bool {
        let has_uniform_weights = self.stage == 0 && self.chain.loaded.has_uniform_weights;
        if !has_uniform_weights || self.helper(state).is_some() {
            return false;
        }
        let mut moves = self.machine().reading(state, top, Read::Lambda);
        moves.any(|(_, rule)| self.helper(rule.to) != Some(Helper::EmptyStack))
    }

    /// Returns the text for the last move of a path that none of the author's transitions can
    /// continue.
    pub(super) fn stuck_text(&self) -> &'static str {
        if self.is_grammar() {
            "the derivation is stuck"
        } else {
            "no transition fits"
        }
    }

    /// Describes a move, for example "read b, pop → down". A move that belongs to a JFLAP
    /// transition or a production is described by the label of the whole transition.
    pub fn move_text(&self, taken: Move) -> String {
        let machine = self.machine();
        let id = match taken {
            Move::Rule(id) => id,
            Move::Stop => return "stop: the input is over".into(),
            Move::Reject if self.has_transitions() => return self.stuck_text().into(),
            Move::Reject => return "no rule: this rejects".into(),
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
        let read = if rule.is_lambda() {
            "λ".into()
        } else {
            format!("read {}", machine.read_text(rule.read))
        };
        let effect = match self.chain.stages[self.stage].built.pops_to_colour(rule.to) {
            Some(colour) => format!("pop down to colour {colour}"),
            None => machine.effect_text(rule),
        };
        format!("{read}, {effect} → {}", machine.state_label(rule.to))
    }
}
