//! A machine that a construction has built, with the data that relates its states, symbols and
//! rules to those of the previous machine.

use std::sync::Arc;

use indexmap::IndexSet;
use smallvec::SmallVec;

use super::decoding::Decoder;
use super::keeps::Keeps;
use super::meter::{BYTES_PER_NAME, BYTES_PER_RULE};
use super::origin::{Case, Term};
use crate::analysis::Reach;
use crate::construct::describe::anatomy::{Anatomies, Anatomy};
use crate::construct::describe::meaning::Glossary;
use crate::machine::{Answer, Configuration, Machine, RuleId, State};
use crate::simulate::{Point, Status};

/// The summands of one rule's probability. Each `Term` also records which old rules it comes from.
pub type Terms = SmallVec<[Term; 1]>;

#[derive(Debug)]
pub struct Built {
    pub machine: Arc<Machine>,
    pub reach: Arc<Reach>,
    pub states: Glossary,
    pub symbols: Glossary,
    /// Maps configurations back to the previous machine, if the construction has such a map.
    pub decoder: Option<Decoder>,
    /// For each state, its answer if it halts, or if it stands for a state in which an earlier machine
    /// has halted. Lemma 4.1 makes such states, which only have to empty the stack.
    pub settled: Arc<[Option<Answer>]>,
    /// What this machine preserves of the previous machine's behaviour.
    pub keeps: Keeps,
    /// For each rule, by its id, the summands of its probability and the old rules behind them.
    pub origins: Vec<Terms>,
    /// An estimate of the memory used by this machine and all the machines before it.
    pub bytes: usize,
}

impl Built {
    /// Wraps the given machine, which has no previous machine.
    pub fn original(machine: Arc<Machine>, reach: Arc<Reach>) -> Self {
        let names = machine.states.len() + machine.stack.len();
        Self {
            states: Glossary::of_original(&machine.states),
            symbols: Glossary::of_original(&machine.stack),
            bytes: machine.rules.len() * BYTES_PER_RULE
                + names * (BYTES_PER_NAME + size_of::<Anatomy>()),
            settled: machine
                .all_states()
                .map(|state| machine.halts(state))
                .collect(),
            machine,
            reach,
            decoder: None,
            keeps: Keeps::PROBABILITIES,
            origins: Vec::new(),
        }
    }

    pub fn anatomies(&self) -> Anatomies<'_> {
        Anatomies {
            states: &self.states.parts,
            symbols: &self.symbols.parts,
        }
    }

    /// Returns the summands of a rule's probability. The rules of the given machine have none.
    pub fn terms(&self, rule: RuleId) -> &[Term] {
        self.origins.get(rule.index()).map_or(&[], |terms| terms)
    }

    /// Returns the answer of the `previous` machine, if `point` stands for it having halted.
    pub fn settled_answer(&self, previous: &Machine, point: &Point) -> Option<Answer> {
        match point.status {
            Status::Answered(answer) => Some(answer),
            _ => self.decoder.as_ref()?.states[point.at.state.index()].answer(previous),
        }
    }

    /// Returns the colour down to which `state` pops, if it is the instruction of `set-pops`.
    pub fn pops_to_colour(&self, state: State) -> Option<usize> {
        self.decoder.as_ref()?.states[state.index()].pops_to_colour
    }

    /// Returns whether the machine is in the middle of that instruction.
    pub fn is_popping_set(&self, at: &Configuration) -> bool {
        let pops = |decoder: &Decoder| decoder.pops_set(&self.machine, at.state, at.top());
        self.decoder.as_ref().is_some_and(pops)
    }

    pub fn rules_made_by(&self, case: &Case) -> Vec<RuleId> {
        let ids = (0..self.machine.rules.len()).map(RuleId::at);
        ids.filter(|&id| self.terms(id).iter().any(|term| term.is(case)))
            .collect()
    }

    /// Returns the rules of the previous machine from which `rule` was made. First come the rules
    /// whose probabilities are factors of its own. Then come those that contributed indirectly, for
    /// example through 1 − ℓ.
    pub fn sources(&self, rule: RuleId) -> IndexSet<RuleId> {
        let terms = self.terms(rule);
        let direct = terms.iter().flat_map(|term| term.rules.iter().copied());
        direct.chain(terms.iter().flat_map(Term::sources)).collect()
    }
}
