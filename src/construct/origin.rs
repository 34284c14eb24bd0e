//! Where a new rule comes from: the case of the construction, and the arithmetic of its
//! probability.

use std::sync::Arc;

use smallvec::SmallVec;

use super::errata::Erratum;
use super::signs::Sign;
use crate::machine::{Answer, Machine, Prob, Read, RuleId, StackWord, State, Symbol};

const FIGURE_WIDTH: usize = 16;

/// One kind of rule that a construction makes.
#[derive(Debug)]
pub struct Case {
    /// The paper's line; "added" where it has none, and "ours" in a step of our own.
    pub line: &'static str,
    pub title: &'static str,
    pub schema: &'static str,
    pub why: &'static str,
    /// The signs in its reason and its arithmetic.
    pub signs: &'static [&'static Sign],
    pub errata: &'static [&'static Erratum],
}

/// A factor that is not the probability of one rule.
#[derive(Clone, Debug)]
pub struct Factor {
    pub name: &'static str,
    pub value: Prob,
    pub divides: bool,
}

/// A product that a rule's probability is the sum of. The driver computes the probability from
/// its terms, so the arithmetic that is shown is the arithmetic that was done.
#[derive(Clone, Debug)]
pub struct Term {
    pub case: &'static Case,
    /// Rules of the previous machine, whose probabilities are multiplied.
    pub rules: SmallVec<[RuleId; 4]>,
    pub factors: Vec<Factor>,
    /// Rules of the previous machine that went into a factor.
    pub via: Option<Arc<[RuleId]>>,
    /// The λ-moves of the previous machine that come before `rules`.
    pub prelude: Option<Box<Prelude>>,
    /// A rule of the previous machine whose move is kept, though its probability is not.
    pub imitates: Option<RuleId>,
}

/// All series of λ-moves from one row to one end, taken as one move.
#[derive(Clone, Debug)]
pub struct Prelude {
    pub state: State,
    pub top: Symbol,
    pub end: PreludeEnd,
    /// `None` where it only matters that there is such a series.
    pub weight: Option<Prob>,
}

#[derive(Clone, Debug)]
pub enum PreludeEnd {
    /// In this state, with this word in place of the top.
    Word(State, StackWord),
    /// In this row, above a word that differs from series to series.
    AboveSomeWord(State, Symbol),
    Halted(Answer),
    Never,
}

impl Prelude {
    /// Whether the only series is the one of no moves.
    fn is_empty(&self) -> bool {
        let is_in_place = matches!(
            &self.end,
            PreludeEnd::Word(state, word) if *state == self.state && word[..] == [self.top]
        );
        is_in_place && self.weight.as_ref().is_none_or(Prob::is_one)
    }
}

impl Case {
    /// A rule of this case with probability 1.
    pub fn certain(&'static self) -> Term {
        Term {
            case: self,
            rules: SmallVec::new(),
            factors: Vec::new(),
            via: None,
            prelude: None,
            imitates: None,
        }
    }

    /// A rule of this case with the probability of `rule`.
    pub fn of_rule(&'static self, rule: RuleId) -> Term {
        self.certain().and(rule)
    }
}

impl Term {
    /// An estimate of its memory. Of a list that it shares, it counts its part.
    pub fn bytes(&self) -> usize {
        let mut bytes = size_of::<Self>() + self.factors.capacity() * size_of::<Factor>();
        for factor in &self.factors {
            bytes += factor.value.heap_bytes();
        }
        if let Some(via) = &self.via {
            bytes += size_of_val(&via[..]) / Arc::strong_count(via);
        }
        if let Some(prelude) = &self.prelude {
            bytes += size_of::<Prelude>() + prelude.weight.as_ref().map_or(0, Prob::heap_bytes);
            if let PreludeEnd::Word(_, word) = &prelude.end {
                bytes += size_of_val(&word[..]);
            }
        }
        bytes
    }

    pub fn and(mut self, rule: RuleId) -> Self {
        self.rules.push(rule);
        self
    }

    /// With the λ-moves that come first. Their weight is a factor, under this name.
    pub fn after(self, name: &'static str, prelude: Prelude) -> Self {
        let mut term = match &prelude.weight {
            Some(weight) => self.times(name, weight),
            None => self,
        };
        if !prelude.is_empty() {
            term.prelude = Some(Box::new(prelude));
        }
        term
    }

    /// The same moves, with probability 1 and no origins.
    pub fn without_probability(&self) -> Self {
        let mut bare = self.case.certain();
        bare.imitates = self.rules.first().copied();
        bare.prelude = self.prelude.clone();
        if let Some(prelude) = &mut bare.prelude {
            prelude.weight = None;
        }
        bare
    }

    /// The moves of the previous machine that it stands for, in order, after its prelude.
    pub fn moves(&self) -> impl Iterator<Item = RuleId> {
        self.rules.iter().copied().chain(self.imitates)
    }

    pub fn times(self, name: &'static str, value: &Prob) -> Self {
        self.factor(name, value, false)
    }

    pub fn over(self, name: &'static str, value: &Prob) -> Self {
        self.factor(name, value, true)
    }

    fn factor(mut self, name: &'static str, value: &Prob, divides: bool) -> Self {
        if !value.is_one() {
            self.factors.push(Factor {
                name,
                value: value.clone(),
                divides,
            });
        }
        self
    }

    pub fn via(mut self, rules: &Arc<[RuleId]>) -> Self {
        if rules.is_empty() {
            return self;
        }
        self.via = Some(match self.via {
            Some(known) => [&known[..], rules].concat().into(),
            None => rules.clone(),
        });
        self
    }

    /// For a factor made from ℓ of this row.
    pub fn via_lambda(self, machine: &Machine, state: State, top: Symbol) -> Self {
        self.via(
            &machine
                .reading(state, top, Read::Lambda)
                .map(|(id, _)| id)
                .collect(),
        )
    }

    pub fn in_case(self, case: &'static Case) -> Self {
        Self { case, ..self }
    }

    pub fn is(&self, case: &Case) -> bool {
        std::ptr::eq(self.case, case)
    }

    pub fn value(&self, previous: &Machine) -> Prob {
        let mut product = Prob::ONE;
        for &id in &self.rules {
            product = &product * &previous.rule(id).p;
        }
        for Factor { value, divides, .. } in &self.factors {
            product = if *divides {
                &product / value
            } else {
                &product * value
            };
        }
        product
    }

    pub fn sources(&self) -> impl Iterator<Item = RuleId> {
        self.rules
            .iter()
            .chain(self.via.iter().flat_map(|via| via.iter()))
            .copied()
    }

    /// "1/2 · 1/3 (1 − ℓ)".
    pub fn arithmetic(&self, previous: &Machine) -> String {
        let rules: Vec<String> = self
            .rules
            .iter()
            .map(|&id| previous.rule(id).p.brief(FIGURE_WIDTH))
            .collect();
        let mut text = rules.join(" · ");
        for Factor {
            name,
            value,
            divides,
        } in &self.factors
        {
            text += match (divides, text.is_empty()) {
                (true, true) => "1 ÷ ",
                (true, false) => " ÷ ",
                (false, true) => "",
                (false, false) => " · ",
            };
            text += &format!("{} ({name})", value.brief(FIGURE_WIDTH));
        }
        if text.is_empty() { "1".into() } else { text }
    }
}
