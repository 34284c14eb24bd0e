//! A machine that a construction has made, with all that ties it to the machine before it.

use std::sync::Arc;

use indexmap::IndexSet;
use smallvec::SmallVec;

use super::anatomy::{Anatomies, Anatomy};
use super::decoding::Decoder;
use super::keeps::Keeps;
use super::meaning::Glossary;
use super::meter::{BYTES_PER_NAME, BYTES_PER_RULE};
use super::origin::{Case, Term};
use crate::analysis::Reach;
use crate::machine::{Machine, RuleId};

/// The products that one rule's probability is the sum of.
pub type Terms = SmallVec<[Term; 1]>;

#[derive(Debug)]
pub struct Built {
    pub machine: Arc<Machine>,
    pub reach: Arc<Reach>,
    pub states: Glossary,
    pub symbols: Glossary,
    pub decoder: Option<Decoder>,
    /// What it keeps of the machine before it.
    pub keeps: Keeps,
    pub(super) origins: Vec<Terms>,
    /// An estimate of the memory for it and for all the machines before it.
    pub(super) bytes: usize,
}

impl Built {
    pub fn original(machine: Arc<Machine>, reach: Arc<Reach>) -> Self {
        let names = machine.states.len() + machine.stack.len();
        Self {
            states: Glossary::of_original(&machine.states),
            symbols: Glossary::of_original(&machine.stack),
            bytes: machine.rules.len() * BYTES_PER_RULE
                + names * (BYTES_PER_NAME + size_of::<Anatomy>()),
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

    /// Empty for the user's own machine.
    pub fn terms(&self, rule: RuleId) -> &[Term] {
        self.origins.get(rule.index()).map_or(&[], |terms| terms)
    }

    pub fn rules_made_by(&self, case: &Case) -> Vec<RuleId> {
        let ids = (0..self.machine.rules.len()).map(RuleId::at);
        ids.filter(|&id| self.terms(id).iter().any(|term| term.is(case)))
            .collect()
    }

    /// The rules of the previous machine that went into this one, the direct ones first.
    pub fn sources(&self, rule: RuleId) -> IndexSet<RuleId> {
        let terms = self.terms(rule);
        let direct = terms.iter().flat_map(|term| term.rules.iter().copied());
        direct.chain(terms.iter().flat_map(Term::sources)).collect()
    }
}
