//! Compares a machine with its language on all words, by the product of two automata. The product
//! labels each vector of exponents with its probability of being accepted, and with whether it is a
//! member. So the labels that occur show every error that the machine makes.

use std::collections::BTreeSet;

use super::acceptance::{Acceptance, AcceptingPaths};
use super::automaton::Automaton;
use super::description::Description;
use super::membership;
use super::obstacle::{Obstacle, Stop};
use super::powers::Powers;
use super::shape::Shape;
use crate::analysis::{Reach, loops, rows};
use crate::language::goal::{Goal, Language};
use crate::language::pattern::{Block, Pattern};
use crate::limits::{Budget, Interrupt, unless_limit};
use crate::machine::{Kind, Letter, Machine, Prob};

/// The limits on the steps of work (see `Budget::within`) for the proof, and for the description.
const STEPS_TO_PROVE: u64 = 20_000_000;
const STEPS_TO_DESCRIBE: u64 = 1_000_000;

/// What the proof has found. None of it has been confirmed by the evaluator yet.
pub struct Comparison {
    /// The shortest words with each kind of fault, and a shortest word with the largest error.
    pub witnesses: Vec<Witness>,
    /// Words that some path accepts, and on which a machine with coins is worth testing.
    pub doubtful: Vec<Powers>,
    /// The largest error in the shape, and an upper bound on the error outside it.
    pub errors: Result<(Prob, Prob), Obstacle>,
    /// The words on which the machine has the verdict accept.
    pub accepts: Option<Description>,
}

#[derive(Clone, Debug)]
pub struct Witness {
    pub word: Powers,
    pub label: Label,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    /// The probability of accepting. For a nondeterministic machine it is 1 or 0.
    pub accept: Prob,
    pub is_member: bool,
}

impl Label {
    pub fn is_accepted(&self) -> bool {
        is_accepted(&self.accept)
    }

    /// Returns the error, if all that is not accepted is rejected. Otherwise the error is larger.
    pub fn error(&self) -> Prob {
        match self.is_member {
            true => self.accept.complement(),
            false => self.accept.clone(),
        }
    }
}

fn is_accepted(probability: &Prob) -> bool {
    *probability > Prob::HALF
}

/// A language whose words all lie in one shape.
enum Bounded<'a> {
    Patterns(Vec<(&'a Pattern, Vec<Block>)>),
    Reference(AcceptingPaths<'a>),
    Own,
}

impl Comparison {
    /// Fails only if it is cancelled.
    pub fn of(machine: &Machine, goal: &Goal, budget: &Budget) -> Result<Self, Interrupt> {
        let mut comparison = Self {
            witnesses: Vec::new(),
            doubtful: Vec::new(),
            errors: Err(Obstacle::TooMuchWork),
            accepts: None,
        };
        comparison.errors = match comparison.run(machine, goal, &budget.within(STEPS_TO_PROVE)) {
            Ok(errors) => Ok(errors),
            Err(Stop::Obstacle(obstacle)) => Err(obstacle),
            Err(Stop::Cancelled) => return Err(Interrupt::Cancelled),
        };
        Ok(comparison)
    }

    fn run(
        &mut self,
        machine: &Machine,
        goal: &Goal,
        budget: &Budget,
    ) -> Result<(Prob, Prob), Stop> {
        let Some((language, mut lists, narrow)) = Bounded::of(&goal.language, budget)? else {
            // There is nothing to compare with, but the machine can still be examined.
            return match self.examine_alone(machine, &budget.within(STEPS_TO_DESCRIBE)) {
                Err(Stop::Cancelled) => Err(Stop::Cancelled),
                _ => Err(Obstacle::OtherLanguage.into()),
            };
        };
        let letters = Vec::from_iter(machine.letters());
        let paths = AcceptingPaths::of(machine, &letters, budget)?;
        if !matches!(language, Bounded::Own) {
            self.note_word_outside(machine, paths.word_outside(&narrow, budget)?);
        }
        // A shape that also has all that the machine accepts leaves no doubt about other words.
        let shape = match paths.shape(&mut lists, budget)? {
            Some(wide) => wide,
            None if matches!(language, Bounded::Own) => return Err(Obstacle::OtherLanguage.into()),
            None => narrow,
        };
        let acceptance = paths.acceptance(&shape, budget)?;
        self.describe(&shape, &acceptance, budget)?;
        let members = language.members(&shape, &acceptance, budget)?;
        let label = |accept: &Prob, is_member: &bool| Label {
            accept: accept.clone(),
            is_member: *is_member,
        };
        let product = acceptance.inside.product(&members, label, budget)?;
        let largest = product
            .labels()
            .iter()
            .map(Label::error)
            .max()
            .unwrap_or_default();
        self.find_witnesses(&product, &shape, &largest, goal.bound.as_ref(), budget)?;
        self.doubtful.extend(acceptance.outside_words);
        ensure_that_it_halts(machine, budget)?;
        Ok((largest, acceptance.outside.min(Prob::ONE)))
    }

    /// Records a word outside the shape of the language that some path accepts. Without coins, the
    /// machine is wrong on it.
    fn note_word_outside(&mut self, machine: &Machine, word: Option<Powers>) {
        if machine.kind_in_fact() == Kind::Probabilistic {
            return self.doubtful.extend(word);
        }
        let label = Label {
            accept: Prob::ONE,
            is_member: false,
        };
        self.witnesses
            .extend(word.map(|word| Witness { word, label }));
    }

    fn find_witnesses(
        &mut self,
        product: &Automaton<Label>,
        shape: &Shape,
        largest: &Prob,
        bound: Option<&Prob>,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        let kinds: [&dyn Fn(&Label) -> bool; 4] = [
            &|label| label.is_accepted() && !label.is_member,
            &|label| !label.is_accepted() && label.is_member,
            &|label| bound.is_some_and(|bound| label.error() > *bound),
            &|label| !largest.is_zero() && label.error() == *largest,
        ];
        for is_wanted in kinds {
            if let Some(exponents) = product.least(is_wanted, budget)? {
                let word = shape.word(exponents);
                let label = product.label_of(&exponents).clone();
                if self.witnesses.iter().all(|known| known.word != word) {
                    self.witnesses.push(Witness { word, label });
                }
            }
        }
        Ok(())
    }

    fn examine_alone(&mut self, machine: &Machine, budget: &Budget) -> Result<(), Stop> {
        let letters = Vec::from_iter(machine.letters());
        let paths = AcceptingPaths::of(machine, &letters, budget)?;
        // The sides of a coin can agree first on a long word, as counts modulo 7 and 11 do on a^77.
        // So a shortest power of each letter is noted for each probability of being accepted.
        if machine.kind_in_fact() == Kind::Probabilistic {
            for &letter in &letters {
                let shape = Shape {
                    letters: vec![letter],
                };
                let inside = paths.acceptance(&shape, budget)?.inside;
                for probability in BTreeSet::from_iter(inside.labels()) {
                    let least = inside.least(|own| own == probability, budget)?;
                    self.doubtful
                        .extend(least.map(|exponents| shape.word(exponents)));
                }
            }
        }
        if let Some(shape) = paths.shape(&mut Vec::new(), budget)? {
            self.describe(&shape, &paths.acceptance(&shape, budget)?, budget)?;
        }
        Ok(())
    }

    fn describe(
        &mut self,
        shape: &Shape,
        acceptance: &Acceptance,
        budget: &Budget,
    ) -> Result<(), Interrupt> {
        if !is_accepted(&acceptance.outside) {
            let accepted = acceptance.inside.map(is_accepted, budget)?;
            let description = Description::of(shape, &accepted, &budget.within(STEPS_TO_DESCRIBE));
            self.accepts = unless_limit(description)?.flatten();
        }
        Ok(())
    }
}

impl<'a> Bounded<'a> {
    /// Returns the language, with lists of letters that its shape must contain, and that shape.
    /// Returns `None` if it has no shape.
    fn of(language: &'a Language, budget: &Budget) -> Result<Option<Shaped<'a>>, Interrupt> {
        let mut lists = Vec::new();
        let bounded = match language {
            Language::Own => Self::Own,
            Language::Patterns(patterns) => {
                let with_blocks = |pattern: &'a Pattern| Some((pattern, pattern.blocks()?));
                let Some(patterns) = patterns.iter().map(with_blocks).collect::<Option<Vec<_>>>()
                else {
                    return Ok(None);
                };
                for (_, blocks) in &patterns {
                    lists.push(blocks.iter().map(|block| block.letter).collect());
                }
                Self::Patterns(patterns)
            }
            Language::Like(reference) => {
                let paths = AcceptingPaths::of(&reference.machine, &reference.alphabet, budget)?;
                let Some(shape) = paths.shape(&mut Vec::new(), budget)? else {
                    return Ok(None);
                };
                lists.push(shape.letters);
                Self::Reference(paths)
            }
        };
        Ok(Shape::containing(&lists).map(|shape| (bounded, lists, shape)))
    }

    fn members(
        &self,
        shape: &Shape,
        own: &Acceptance,
        budget: &Budget,
    ) -> Result<Automaton<bool>, Stop> {
        match self {
            Self::Own => Ok(own.inside.map(is_accepted, budget)?),
            Self::Reference(paths) => match paths.acceptance(shape, budget) {
                Err(Stop::Obstacle(Obstacle::TooManyTosses)) => {
                    Err(Obstacle::ReferenceTosses.into())
                }
                acceptance => Ok(acceptance?.inside.map(is_accepted, budget)?),
            },
            Self::Patterns(patterns) => {
                let mut members = Automaton::constant(shape.blocks(), false);
                for (pattern, blocks) in patterns {
                    let own = membership::of_pattern(pattern, blocks, shape, budget)?;
                    members = members.union(&own, budget)?;
                }
                Ok(members)
            }
        }
    }
}

type Shaped<'a> = (Bounded<'a>, Vec<Vec<Letter>>, Shape);

/// The errors assume that a path that does not accept rejects. Without a leak and a λ-loop it does.
/// A nondeterministic machine needs neither condition, since it rejects unless a path accepts.
fn ensure_that_it_halts(machine: &Machine, budget: &Budget) -> Result<(), Stop> {
    if machine.kind == Kind::Nondeterministic {
        return Ok(());
    }
    let reach = Reach::of(machine, budget)?;
    if rows::faults(machine, &reach).next().is_some() {
        return Err(Obstacle::Leak.into());
    }
    if !loops::find(machine, &reach, budget)?.is_empty() {
        return Err(Obstacle::LambdaLoop.into());
    }
    Ok(())
}
