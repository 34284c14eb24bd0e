//! Where a new rule comes from: the case of the construction, and the arithmetic of its
//! probability.

use std::sync::Arc;

use indexmap::IndexSet;
use smallvec::SmallVec;

use crate::construct::describe::notation::Sign;
use crate::construct::paper::errata::{self, Erratum};
use crate::machine::{Answer, Machine, Prob, Read, RuleId, StackWord, State, Symbol};

/// The width, in characters, allowed for each probability when a calculation is shown.
pub const FIGURE_WIDTH: usize = 16;

/// One kind of rule that a construction makes.
#[derive(Debug)]
pub struct Case {
    /// The line of the paper that defines this case. It is "added" if the paper needs such a
    /// line and has none, and "ours" if the construction is not the paper's.
    pub line: &'static str,
    pub title: &'static str,
    /// The general form of the rule, as a formula.
    pub schema: &'static str,
    pub why: &'static str,
    /// The notation that the explanation and the factors of this case use.
    pub signs: &'static [&'static Sign],
    pub errata: &'static [&'static Erratum],
}

/// A factor in a new rule's probability, such as 1 − ℓ, that is not simply the probability of an
/// old rule.
#[derive(Clone, Debug)]
pub struct Factor {
    pub name: &'static str,
    pub value: Prob,
    /// Whether the term is divided by `value` instead of multiplied.
    pub divides: bool,
}

/// One summand of a new rule's probability: a product of old rules' probabilities and other
/// factors. The driver computes the probability from the terms, so the arithmetic that is shown is
/// the arithmetic that was done.
#[derive(Clone, Debug)]
pub struct Term {
    pub case: &'static Case,
    /// Rules of the previous machine, whose probabilities are multiplied.
    pub rules: SmallVec<[RuleId; 4]>,
    pub factors: Vec<Factor>,
    /// Rules of the previous machine that are recorded as origins but not multiplied in, such as
    /// those from which a factor was computed.
    pub via: Option<Arc<[RuleId]>>,
    /// The λ-moves of the previous machine that come before `rules`.
    pub prelude: Option<Box<Prelude>>,
    /// The λ-moves of the previous machine that come after `rules`.
    pub postlude: Option<Box<Postlude>>,
    /// A rule of the previous machine whose move this term copies without using its probability.
    pub imitates: Option<RuleId>,
    /// If the move chooses a random set of states for the topmost cell that it writes, which set
    /// this term stands for.
    pub drawn: Option<DrawnLayer>,
}

/// One outcome of a random choice of a set of states. `cut` is the index of the choice, and `layer`
/// is the index of the chosen set among those possible (see `lemma_5_3_layers`).
#[derive(Clone, Copy, Debug)]
pub struct DrawnLayer {
    pub cut: u32,
    pub layer: u32,
}

/// The λ-moves that the old machine makes at the start of a new rule's move. A prelude stands for
/// all the series of λ-moves that begin in the row (`state`, `top`) and finish as `end` says.
#[derive(Clone, Debug)]
pub struct Prelude {
    pub state: State,
    pub top: Symbol,
    pub end: PreludeEnd,
    /// The total weight of the series, or `None` if it matters only that such a series exists.
    pub weight: Option<Prob>,
}

/// How the series of λ-moves in a `Prelude` end.
#[derive(Clone, Debug)]
pub enum PreludeEnd {
    /// The series end in this state, with this word in place of the original top.
    Word(State, StackWord),
    /// The series end in this row. The word left beneath the top may differ from one series to
    /// another.
    AboveSomeWord(State, Symbol),
    Halted(Answer),
    /// The series go on for ever.
    Never,
}

/// The λ-moves that the old machine makes at the end of a new rule's move.
#[derive(Clone, Debug)]
pub enum Postlude {
    /// They pop the word that the rule wrote and enter the state `end`, or halt in `end` on the way.
    /// `weight` is the probability of that.
    Unwinds { end: State, weight: Prob },
    /// They pop some cells and end in this state, as was drawn in advance.
    Lands(State),
}

impl Prelude {
    /// Returns whether the prelude makes no λ-move at all.
    fn is_empty(&self) -> bool {
        let is_in_place = matches!(
            &self.end,
            PreludeEnd::Word(state, word) if *state == self.state && word[..] == [self.top]
        );
        is_in_place && self.weight.as_ref().is_none_or(Prob::is_one)
    }
}

impl Case {
    /// Returns whether the paper's rule for this case gives a wrong probability.
    pub fn corrects_paper(&self) -> bool {
        self.worst_erratum() == Some(errata::Kind::WrongProbability)
    }

    /// Returns where the case stands in the paper, such as "Line 3" or "⚠ corrects Line 6".
    pub fn place_in_paper(&self) -> String {
        match (self.line, self.worst_erratum()) {
            ("ours", _) => "not in the paper".into(),
            ("added", Some(errata::Kind::WrongProbability)) => "⚠ corrects the paper".into(),
            ("added" | "unchanged", _) => "no line in the paper".into(),
            (line, Some(errata::Kind::WrongProbability)) => format!("⚠ corrects {line}"),
            (line, Some(errata::Kind::Omission)) => format!("{line}, extended"),
            (line, _) => line.into(),
        }
    }

    fn worst_erratum(&self) -> Option<errata::Kind> {
        self.errata.iter().map(|erratum| erratum.kind).max()
    }

    /// Returns a term of this case with probability 1.
    pub fn certain(&'static self) -> Term {
        Term {
            case: self,
            rules: SmallVec::new(),
            factors: Vec::new(),
            via: None,
            prelude: None,
            postlude: None,
            imitates: None,
            drawn: None,
        }
    }

    /// Returns a term of this case with the probability of `rule`.
    pub fn of_rule(&'static self, rule: RuleId) -> Term {
        self.certain().and(rule)
    }
}

impl Term {
    /// Estimates the term's memory. A shared `via` list is divided among the terms that share it.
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
        bytes + self.postlude.as_deref().map_or(0, size_of_val)
    }

    /// Records the λ-moves that come after the term's rules.
    pub fn then(mut self, postlude: Postlude) -> Self {
        self.postlude = Some(Box::new(postlude));
        self
    }

    /// Multiplies the term by the probability of one more rule of the previous machine.
    pub fn and(mut self, rule: RuleId) -> Self {
        self.rules.push(rule);
        self
    }

    /// Records the λ-moves that come before the term's rules, and multiplies the term by their
    /// weight as a factor called `name`.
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

    /// Returns a copy of this term with probability 1. The copy still records which moves it
    /// imitates (the prelude and the first rule), but lists no old rules as its origins.
    pub fn without_probability(&self) -> Self {
        let mut bare = self.case.certain();
        bare.imitates = self.rules.first().copied();
        bare.prelude = self.prelude.clone();
        if let Some(prelude) = &mut bare.prelude {
            prelude.weight = None;
        }
        bare
    }

    /// Returns the moves of the previous machine that the term stands for after its prelude, in
    /// order.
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

    /// Records `rules` as origins of the term, without changing its value.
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

    /// Records the λ-rules of a row as origins. Use this for a factor computed from that row's ℓ.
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

    /// Returns the product as text, such as "1/2 · 1/3".
    pub fn product(&self, previous: &Machine) -> String {
        self.product_with(previous, |_| String::new())
    }

    /// Returns the product as text for the public API, with the name of each `Factor` after its
    /// value, such as "1/2 · 1/3 (1 − ℓ)".
    pub fn arithmetic(&self, previous: &Machine) -> String {
        self.product_with(previous, |name| format!(" ({name})"))
    }

    fn product_with(&self, previous: &Machine, label: fn(&str) -> String) -> String {
        let rules = self.rules.iter();
        let rules = rules.map(|&id| previous.rule(id).p.brief(FIGURE_WIDTH));
        let mut text = Vec::from_iter(rules).join(" · ");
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
            text += &value.brief(FIGURE_WIDTH);
            text += &label(name);
        }
        if text.is_empty() { "1".into() } else { text }
    }
}

/// Returns the sum of the first `most` terms as text, such as "1/2 · 1/3 + 1/4 + 2 more".
pub fn sum_text(terms: &[Term], previous: &Machine, most: usize) -> String {
    let shown = terms.iter().take(most);
    let mut summands = Vec::from_iter(shown.map(|term| term.product(previous)));
    if terms.len() > most {
        summands.push(format!("{} more", terms.len() - most));
    }
    summands.join(" + ")
}

/// Returns a clause such as ", where 1 − ℓ = 1/3", or nothing if the terms have no factors.
pub fn named_factors<'a>(terms: impl IntoIterator<Item = &'a Term>) -> String {
    let factors = terms.into_iter().flat_map(|term| &term.factors);
    let named = |factor: &Factor| format!("{} = {}", factor.name, factor.value.brief(FIGURE_WIDTH));
    let named: IndexSet<String> = factors.map(named).collect();
    if named.is_empty() {
        return String::new();
    }
    format!(", where {}", Vec::from_iter(named).join(" and "))
}
