//! Builds the machine that a construction describes, as far as some input reaches.

use std::hash::Hash;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::SmallVec;

use super::decoding::{Decoder, Stands};
use super::keeps::Keeps;
use super::meaning::{Description, Glossary};
use super::origin::{Case, Term};
use crate::analysis::{Reach, Successor};
use crate::limits::{Budget, Interrupt, check_bits};
use crate::machine::{
    Answer, Endmarkers, Kind, Machine, Parts, Prob, Read, Rule, RuleId, StackWord, State, Symbol,
};

/// A lemma, or one stage of it. It answers one question: which rules leave this state with this top?
pub trait Construction {
    type State: Clone + Eq + Hash;
    type Symbol: Clone + Eq + Hash;

    fn start(&self) -> (Self::State, Self::Symbol);
    fn row(
        &mut self,
        state: &Self::State,
        top: &Self::Symbol,
        row: &mut Row<Self::State, Self::Symbol>,
    ) -> Result<(), Interrupt>;
    fn answer(&self, state: &Self::State) -> Option<Answer>;
    fn describe_state(&self, state: &Self::State) -> Description<State>;
    fn describe_symbol(&self, symbol: &Self::Symbol) -> Description<Symbol>;

    /// What a running state stands for. By default, the state that it is named after.
    fn decode_state(&self, state: &Self::State) -> Stands {
        self.describe_state(state).base.unwrap_or_default().into()
    }

    /// What a symbol stands for. By default, the symbol that it is named after, or nothing.
    fn decode_symbol(&self, symbol: &Self::Symbol) -> StackWord {
        self.describe_symbol(symbol).base.into_iter().collect()
    }

    fn traits(&self, previous: &Machine) -> Traits {
        Traits::of(previous)
    }
}

/// What a construction changes beside states and rules.
pub struct Traits {
    pub endmarkers: Endmarkers,
    pub kind: Kind,
    pub decodes: bool,
    pub keeps: Keeps,
}

impl Traits {
    pub fn of(machine: &Machine) -> Self {
        Self {
            endmarkers: machine.endmarkers,
            kind: machine.kind,
            decodes: true,
            keeps: Keeps::PROBABILITIES,
        }
    }
}

pub struct NewRule<Q, Y> {
    pub read: Read,
    pub to: Q,
    pub write: SmallVec<[Y; 3]>,
    pub term: Term,
}

/// The rules of one row. Equal ones are added up, and those with probability 0 are dropped.
pub struct Row<Q, Y>(pub Vec<NewRule<Q, Y>>);

impl<Q, Y> Row<Q, Y> {
    pub fn add(&mut self, read: Read, to: Q, write: impl IntoIterator<Item = Y>, term: Term) {
        self.0.push(NewRule {
            read,
            to,
            write: write.into_iter().collect(),
            term,
        });
    }
}

/// A whole machine, with all that ties it to the machine before it.
#[derive(Debug)]
pub struct Built {
    pub machine: Arc<Machine>,
    pub reach: Arc<Reach>,
    pub states: Glossary,
    pub symbols: Glossary,
    pub decoder: Option<Decoder>,
    /// What it keeps of the machine before it.
    pub keeps: Keeps,
    origins: Vec<Terms>,
}

type Terms = SmallVec<[Term; 1]>;

impl Built {
    pub fn original(machine: Arc<Machine>, reach: Arc<Reach>) -> Self {
        let (states, symbols) = (
            Glossary::of_original(&machine.states),
            Glossary::of_original(&machine.stack),
        );
        Self {
            machine,
            reach,
            states,
            symbols,
            decoder: None,
            keeps: Keeps::PROBABILITIES,
            origins: Vec::new(),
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
        terms
            .iter()
            .flat_map(|term| term.rules.iter().copied())
            .chain(terms.iter().flat_map(Term::sources))
            .collect()
    }
}

pub fn build<C: Construction>(
    construction: &mut C,
    previous: &Built,
    title: &str,
    budget: &Budget,
) -> Result<Built, Interrupt> {
    let (old, (start, bottom)) = (&*previous.machine, construction.start());
    let Traits {
        endmarkers,
        kind,
        decodes,
        keeps,
    } = construction.traits(old);
    let mut parts = Parts {
        kind,
        endmarkers,
        input: old.input.clone(),
        open_alphabet: old.open_alphabet,
        ..Parts::default()
    };
    let halts = |construction: &C, state: &C::State| {
        endmarkers != Endmarkers::None && construction.answer(state).is_some()
    };
    let mut states: IndexSet<_, FxBuildHasher> = IndexSet::from_iter([start]);
    let mut symbols: IndexSet<_, FxBuildHasher> = IndexSet::from_iter([bottom]);
    let (mut origins, mut terms, mut asked) = (Vec::new(), 0, FxHashSet::default());
    let mut row = Row(Vec::new());
    let mut merged: IndexMap<(Read, State, StackWord), (Prob, Terms), FxBuildHasher> =
        IndexMap::default();
    let mut reach = Reach::default();
    if !halts(construction, &states[0]) {
        reach = Reach::explore(
            (State(0), parts.first_phase()),
            budget,
            |from, top, phase, out| {
                construction.row(&states[from.index()], &symbols[top.index()], &mut row)?;
                terms += row.0.len();
                for NewRule {
                    read,
                    to,
                    write,
                    term,
                } in row
                    .0
                    .drain(..)
                    .filter(|rule| phase.after(rule.read).is_some())
                {
                    let p = term.value(old);
                    if !p.is_zero() {
                        let write = write
                            .into_iter()
                            .map(|symbol| Symbol::at(symbols.insert_full(symbol).0))
                            .collect();
                        let (sum, terms) = merged
                            .entry((read, State::at(states.insert_full(to).0), write))
                            .or_default();
                        *sum += &p;
                        terms.push(term);
                    }
                }
                // A row reached in two phases has the same λ-moves in both.
                let has_lambda_moves = !asked.insert((from, top));
                merged.sort_by(|(a, ..), _, (b, ..), _| a.cmp(b));
                for ((read, to, write), (p, terms)) in merged.drain(..) {
                    check_bits(p.bits())?;
                    if !halts(construction, &states[to.index()]) {
                        out.extend(phase.after(read).map(|phase| Successor {
                            state: to,
                            phase,
                            write: write.clone(),
                        }));
                    }
                    if !(has_lambda_moves && read == Read::Lambda) {
                        parts.rules.push(Rule {
                            from,
                            read,
                            top,
                            to,
                            write,
                            p,
                        });
                        origins.push(terms);
                    }
                }
                budget.report(parts.rules.len(), 0);
                budget.check_memory(terms * 160)?;
                budget.check_rules(parts.rules.len())
            },
        )?;
    }
    let described = states
        .iter()
        .map(|state| indexed(construction.describe_state(state), State::index))
        .collect();
    let (state_words, state_names) = previous.states.next(&old.states, described);
    let described = symbols
        .iter()
        .map(|symbol| indexed(construction.describe_symbol(symbol), Symbol::index))
        .collect();
    let (symbol_words, symbol_names) = previous.symbols.next(&old.stack, described);
    let decoder = decodes.then(|| Decoder {
        states: states
            .iter()
            .map(|state| construction.decode_state(state))
            .collect(),
        symbols: symbols
            .iter()
            .map(|symbol| construction.decode_symbol(symbol))
            .collect(),
    });
    let answers = states
        .iter()
        .map(|state| construction.answer(state))
        .collect();
    let machine = Machine::new(Parts {
        name: title.into(),
        states: state_names,
        stack: symbol_names,
        answers,
        ..parts
    });
    Ok(Built {
        machine: machine.into(),
        reach: reach.into(),
        states: state_words,
        symbols: symbol_words,
        decoder,
        keeps,
        origins,
    })
}

fn indexed<Old>(description: Description<Old>, index: fn(Old) -> usize) -> Description<usize> {
    Description {
        base: description.base.map(index),
        naming: description.naming,
        words: description.words,
    }
}
