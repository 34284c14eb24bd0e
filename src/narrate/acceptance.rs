//! Explains why a word is accepted. It lists the likeliest accepting paths, and writes the
//! probability of each as a product over the user's rules.

use indexmap::IndexMap;
use unicode_width::UnicodeWidthStr;

use super::narrator::Narrator;
use crate::format::authored::Helper;
use crate::language::accepting_paths;
use crate::limits::{Budget, Interrupt};
use crate::machine::formatting::pad;
use crate::machine::{Interval, Letter, Move, Prob, Tape};

/// The greatest number of paths to list.
const MOST_PATHS: usize = 3;
/// The greatest width of a factor's probability, in characters.
const FACTOR_WIDTH: usize = 20;
/// The greatest number of configurations or sentential forms to list for one path. `FORM_COLUMNS`
/// is the width to which each form is shortened.
const MOST_STEPS: usize = 20;
const FORM_COLUMNS: usize = 60;

#[derive(Clone, Debug)]
pub struct Acceptance {
    /// The listed paths, the likeliest first.
    pub paths: Vec<Product>,
    /// The total probability of the accepting paths that are not listed.
    pub rest: Interval,
    /// Whether the paths are the derivations of a grammar.
    pub are_derivations: bool,
}

/// One accepting path. Its probability is the product of its factors.
#[derive(Clone, Debug)]
pub struct Product {
    pub moves: Vec<Move>,
    pub p: Prob,
    /// The factors, in the order in which the path first uses them.
    pub factors: Vec<Factor>,
    /// The path's steps in order. A grammar always has this text. Another machine has it only where
    /// it is needed to tell apart two paths with the same factors.
    pub order: Option<String>,
}

/// One factor of a path's probability: a step of probability `p` that the path makes `times` times.
#[derive(Clone, Debug)]
pub struct Factor {
    pub p: Prob,
    pub times: usize,
    pub line: Option<usize>,
    /// The text of the rule, with its line number.
    pub text: String,
}

impl Factor {
    fn value(&self) -> Prob {
        let (numerator, denominator) = self.p.parts();
        let times = self.times as u32;
        Prob::from_reduced(numerator.pow(times), denominator.pow(times))
    }

    /// Formats the factor as a power, such as "1/3" or "(1/3)^2".
    fn power(&self) -> String {
        let p = self.p.brief(FACTOR_WIDTH);
        if self.times == 1 || self.p.is_one() {
            p
        } else {
            format!("({p})^{}", self.times)
        }
    }
}

impl Product {
    /// Returns the lines to print: `order` if it is present, and then a line for each factor, such
    /// as "× (1/3)^2  line 7: …, 2 times".
    pub fn lines(&self, with_probabilities: bool) -> Vec<String> {
        let powers: Vec<String> = self.factors.iter().map(Factor::power).collect();
        let width = powers.iter().map(|power| power.width()).max().unwrap_or(0);
        let mut lines = Vec::from_iter(self.order.clone());
        for (factor, power) in self.factors.iter().zip(powers) {
            let mut line = factor.text.clone();
            if with_probabilities {
                line = format!("× {}  {line}", pad(&power, width));
            }
            if factor.times > 1 {
                line += &format!(", {} times", factor.times);
            }
            lines.push(line);
        }
        lines
    }
}

impl Acceptance {
    /// Returns a phrase for the accepting paths that are not listed, or `None` unless their
    /// probability is known to be positive.
    pub fn rest_phrase(&self) -> Option<&'static str> {
        if self.rest.low.is_zero() {
            None
        } else if self.paths.is_empty() {
            Some("paths that are too long to list")
        } else if self.are_derivations {
            Some("other derivations")
        } else {
            Some("other paths")
        }
    }
}

impl Narrator<'_> {
    /// Explains the acceptance of `word`. `accepted` is the probability that the word is accepted.
    pub fn acceptance(
        &self,
        word: &[Letter],
        accepted: &Interval,
        budget: &Budget,
    ) -> Result<Acceptance, Interrupt> {
        let tape = Tape::new(self.machine(), word);
        let mut paths = Vec::new();
        let mut told = Prob::ZERO;
        for moves in accepting_paths(self.machine(), word, MOST_PATHS, budget)? {
            let factors = self.factors(&moves, tape);
            let mut p = Prob::ONE;
            for factor in &factors {
                p = &p * &factor.value();
            }
            told += &p;
            paths.push(Product {
                moves,
                p,
                factors,
                order: None,
            });
        }
        let listings: Vec<Vec<String>> = paths.iter().map(|path| path.lines(true)).collect();
        for (path, own) in paths.iter_mut().zip(&listings) {
            if self.is_grammar() || listings.iter().filter(|other| *other == own).count() > 1 {
                path.order = Some(self.order(&path.moves, tape));
            }
        }
        let rest = Interval {
            low: (&accepted.low - &told).max(Prob::ZERO),
            high: &accepted.high - &told,
        };
        Ok(Acceptance {
            paths,
            rest,
            are_derivations: self.is_grammar(),
        })
    }

    /// Lists a path's steps: as a derivation such as "E ⇒ E+E ⇒ n+E ⇒ n+n" for a grammar, and
    /// otherwise as the state and the top symbol after each step.
    fn order(&self, moves: &[Move], tape: Tape) -> String {
        let start = self.start(tape);
        let user_steps = self.retell(moves, tape);
        let mut points = vec![&start];
        for step in user_steps
            .iter()
            .filter(|step| !self.is_grammar() || self.derives(step))
        {
            points.push(self.resting_point(points[points.len() - 1], step));
        }
        let shown = points.iter().take(MOST_STEPS).map(|point| {
            if self.is_grammar() {
                return self.form(&point.at, tape.word, FORM_COLUMNS).to_string();
            }
            let machine = self.machine();
            format!(
                "({}, {})",
                machine.state_name(point.at.state),
                machine.symbol_name(point.at.top())
            )
        });
        let mut shown: Vec<String> = shown.collect();
        if points.len() > MOST_STEPS {
            shown.push("…".into());
        }
        shown.join(if self.is_grammar() { " ⇒ " } else { " → " })
    }

    fn factors(&self, moves: &[Move], tape: Tape) -> Vec<Factor> {
        let mut factors = IndexMap::new();
        for step in self.retell(moves, tape) {
            let taken = step.first_move();
            if step.p.is_one() && self.is_formality(taken) {
                continue;
            }
            let entry = factors.entry((taken, step.p.clone()));
            let factor = entry.or_insert_with(|| self.factor(taken, step.p));
            factor.times += 1;
        }
        factors.into_values().collect()
    }

    /// Returns whether the move is one that the user did not write, such as stopping at the end of
    /// the input or detecting an empty stack.
    fn is_formality(&self, taken: Move) -> bool {
        let Move::Rule(id) = taken else {
            return true;
        };
        let empties = self.helper(self.machine().rule(id).to) == Some(Helper::EmptyStack);
        empties || (self.has_transitions() && self.transition_of(id).is_none())
    }

    fn factor(&self, taken: Move, p: Prob) -> Factor {
        let (line, text) = match taken {
            Move::Rule(id) if !self.is_formality(taken) => {
                (self.chain.line_of(self.stage, id), self.cite(id))
            }
            _ => (None, self.move_text(taken)),
        };
        Factor {
            p,
            times: 0,
            line,
            text,
        }
    }
}
