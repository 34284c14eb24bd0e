//! A machine: loading it, reading it, running it and transforming it.

use std::path::Path;
use std::sync::Arc;

use super::error::Error;
use super::limits::Limits;
use super::outcome::ExpectedMoves;
use super::outcome::Outcome;
use super::rule::Rule;
use super::sizes::Sizes;
use crate::analysis::evaluate::{self, Agreement, Detail};
use crate::analysis::{alphabet, equivalence};
use crate::construct::{Chain, Step};
use crate::format::Assignment;
use crate::format::{self, AcceptBy, Loaded, Origin, ReadOptions, Source, warnings, write};
use crate::limits::WORDS;
use crate::machine::word::{self, Word, WordError};
use crate::machine::{self, Answer, Endmarkers, Kind, Name};
use crate::narrate::comparison_text;
use num_rational::BigRational;
use std::fmt::Display;

/// A one-way probabilistic pushdown automaton. It never changes, and is cheap to clone.
///
/// Names are given back as they were typed, control characters included.
#[derive(Clone, Debug)]
pub struct Machine {
    pub(super) loaded: Arc<Loaded>,
    pub(super) limits: Limits,
}

/// Loading and saving. To make a machine in code, see [`Builder`](crate::Builder).
impl Machine {
    /// Reads a YAML or JFLAP file, or a grammar. If there is no such file, it opens the built-in
    /// machine of that name.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_within(path, Limits::default())
    }

    /// Like [`Machine::open`], with limits for loading the machine and for its later use.
    pub fn open_within(path: impl AsRef<Path>, limits: Limits) -> Result<Self, Error> {
        let origin = Origin::find(path.as_ref())?;
        let loaded = origin.load(ReadOptions::default(), &limits.budget())?;
        Ok(Self { loaded, limits })
    }

    /// Reads the text of a machine file.
    pub fn from_yaml(text: &str) -> Result<Self, Error> {
        Self::from_yaml_within(text, Limits::default())
    }

    /// Like [`Machine::from_yaml`], with limits for loading the machine and for its later use.
    pub fn from_yaml_within(text: &str, limits: Limits) -> Result<Self, Error> {
        Self::load("machine", text, ReadOptions::default(), limits)
    }

    /// Reads the text of a JFLAP pushdown automaton, finite automaton or grammar.
    pub fn from_jflap(text: &str, accept_by: AcceptBy) -> Result<Self, Error> {
        Self::from_jflap_within(text, accept_by, Limits::default())
    }

    /// Like [`Machine::from_jflap`], with limits for loading the machine and for its later use.
    pub fn from_jflap_within(
        text: &str,
        accept_by: AcceptBy,
        limits: Limits,
    ) -> Result<Self, Error> {
        let options = ReadOptions {
            accept_by: Some(accept_by),
            ..ReadOptions::default()
        };
        Self::load("machine.jff", text, options, limits)
    }

    fn load(name: &str, text: &str, options: ReadOptions, limits: Limits) -> Result<Self, Error> {
        let budget = limits.budget();
        let source = Arc::new(Source::read(name, text.as_bytes(), &budget)?);
        let loaded = Arc::new(format::load(&source, options, &budget)?);
        Ok(Self { loaded, limits })
    }

    /// A machine that a step has built, as if it were saved and opened again.
    pub(super) fn from_built(chain: &Chain, stage: usize, limits: Limits) -> Result<Self, Error> {
        Self::from_yaml_within(&chain.machine_text(stage, None, &limits.budget())?, limits)
    }

    /// The same machine under other limits. The machines made from it inherit them.
    #[must_use]
    pub fn with_limits(&self, limits: Limits) -> Self {
        Self {
            loaded: self.loaded.clone(),
            limits,
        }
    }

    /// The member of the same family in which a parameter has another value, such as `8` or `"1/3"`.
    ///
    /// ```
    /// let machine = ppda::Machine::open("freivalds")?.with_parameter("n", 8)?;
    /// assert_eq!(machine.evaluate("aabcc")?.accept.to_string(), "1/8");
    /// # Ok::<(), ppda::Error>(())
    /// ```
    pub fn with_parameter(&self, name: &str, value: impl Display) -> Result<Self, Error> {
        let chosen: Assignment = format!("{name} = {value}")
            .parse()
            .map_err(Error::invalid)?;
        chosen
            .check_names(&self.loaded.parameters)
            .map_err(Error::invalid)?;
        let mut options = self.loaded.options.clone();
        options.parameters = options.parameters.with(&chosen);
        let loaded = format::load(&self.loaded.source, options, &self.limits.budget())?;
        Ok(Self {
            loaded: Arc::new(loaded),
            limits: self.limits,
        })
    }

    /// The name and the value of each parameter.
    pub fn parameters(&self) -> impl Iterator<Item = (&str, &BigRational)> {
        self.loaded.parameters.iter()
    }

    /// The limits that it works within.
    pub fn limits(&self) -> Limits {
        self.limits
    }

    /// The leaks and likely typos that loading found, a line each, the likeliest cause first.
    pub fn warnings(&self) -> Vec<String> {
        let problems = self.loaded.problems.iter();
        problems
            .map(|problem| warnings::line(problem, &self.loaded.source))
            .collect()
    }

    /// The text of a machine file, which [`Machine::from_yaml`] reads back unchanged.
    pub fn to_yaml(&self) -> Result<String, Error> {
        Ok(write::file_text(&self.loaded, None, &self.limits.budget())?)
    }
}

/// The machine's parts. They include the states and rules that `otherwise: reject` stands for.
impl Machine {
    /// Its name.
    pub fn name(&self) -> &str {
        self.loaded.machine.name.raw()
    }

    /// How it chooses between rules.
    pub fn kind(&self) -> Kind {
        self.loaded.machine.kind
    }

    /// Which endmarkers it reads.
    pub fn endmarkers(&self) -> Endmarkers {
        self.loaded.machine.endmarkers
    }

    /// The input symbols, without endmarkers.
    pub fn input_symbols(&self) -> impl ExactSizeIterator<Item = &str> {
        self.loaded.machine.input.iter().map(Name::raw)
    }

    /// The stack symbols. The first is the bottom marker.
    pub fn stack_symbols(&self) -> impl ExactSizeIterator<Item = &str> {
        self.loaded.machine.stack.iter().map(Name::raw)
    }

    /// The bottom marker.
    pub fn bottom(&self) -> &str {
        self.loaded.machine.symbol_name(machine::BOTTOM).raw()
    }

    /// All states.
    pub fn states(&self) -> impl ExactSizeIterator<Item = &str> {
        self.complete_parts().states.iter().map(Name::raw)
    }

    /// The initial state.
    pub fn start(&self) -> &str {
        let machine = &self.loaded.machine;
        machine.state_name(machine.start).raw()
    }

    /// The accepting states: a path that ends in one of them accepts.
    pub fn accepting_states(&self) -> impl Iterator<Item = &str> {
        self.states_that(Answer::Accept)
    }

    /// The rejecting states. In a machine without endmarkers, these are all states that do not
    /// accept.
    pub fn rejecting_states(&self) -> impl Iterator<Item = &str> {
        self.states_that(Answer::Reject)
    }

    /// The machine's parts, with the states that `otherwise: reject` adds.
    fn complete_parts(&self) -> &machine::Parts {
        match self.loaded.completion() {
            Some(completion) => &completion.parts,
            None => &self.loaded.machine,
        }
    }

    fn states_that(&self, answer: Answer) -> impl Iterator<Item = &str> {
        let machine = self.complete_parts();
        machine
            .all_states()
            .filter(move |&state| machine.final_answer(state) == Some(answer))
            .map(|state| machine.state_name(state).raw())
    }

    /// The rules, one for each entry of δ that is not 0.
    pub fn rules(&self) -> impl ExactSizeIterator<Item = Rule> {
        Rule::all_of(&self.loaded.machine, self.loaded.completion())
    }

    /// Its sizes.
    pub fn sizes(&self) -> Sizes {
        Sizes::of(self.loaded.complete_sizes())
    }
}

/// Running, comparing and transforming.
impl Machine {
    /// The probabilities on one word, such as `"aabb"`, `""` or `"a^100 b^100"`.
    pub fn evaluate(&self, word: &str) -> Result<Outcome, Error> {
        let outcome = match self.parse(word)? {
            Some(word) => evaluate::outcome(&self.loaded.machine, &word, &self.limits.budget())?,
            None => evaluate::Outcome::refused(),
        };
        Ok(Outcome::new(outcome))
    }

    /// The expected number of moves on one word.
    ///
    /// ```
    /// let moves = ppda::Machine::open("anbn")?.expected_moves("aabb")?;
    /// assert_eq!(moves.to_string(), "6");
    /// # Ok::<(), ppda::Error>(())
    /// ```
    pub fn expected_moves(&self, word: &str) -> Result<ExpectedMoves, Error> {
        let word = word::parse(&self.loaded.machine.input, word)?;
        let moves = evaluate::expected_moves(&self.loaded.machine, &word, &self.limits.budget())?;
        Ok(ExpectedMoves(moves))
    }

    /// The outcomes of a batch of words, in their order, computed on all cores.
    ///
    /// A batch has at most 1,000,000 words and 20,000,000 symbols.
    pub fn evaluate_all(
        &self,
        words: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Vec<Outcome>, Error> {
        let mut outcomes = Vec::new();
        let mut to_run = Vec::new();
        // For each word of `to_run`, its index in `outcomes`. The other words have a symbol outside
        // the alphabet, and keep the rejecting outcome that they start with.
        let mut places = Vec::new();
        let mut symbols = 0;
        for (place, text) in words.into_iter().enumerate() {
            if place == WORDS {
                return Err(Error::limit(format!(
                    "the batch is past the limit of {WORDS} words"
                )));
            }
            outcomes.push(Outcome::new(evaluate::Outcome::refused()));
            let parsed = self
                .parse(text.as_ref())
                .map_err(|error| error.in_word(place))?;
            if let Some(word) = parsed {
                symbols += word.len();
                word::check_length(symbols)?;
                to_run.push(word);
                places.push(place);
            }
        }
        let found = evaluate::outcomes(
            &self.loaded.machine,
            &to_run,
            Detail::Probabilities,
            &self.limits.budget(),
        )?;
        for (place, outcome) in places.into_iter().zip(found) {
            outcomes[place] = Outcome::new(outcome);
        }
        Ok(outcomes)
    }

    /// Parses a word. Returns `None` if it has a symbol outside the alphabet and the machine
    /// rejects such words without running.
    fn parse(&self, text: &str) -> Result<Option<Word>, Error> {
        let machine = &self.loaded.machine;
        match word::parse(&machine.input, text) {
            Ok(word) => Ok(Some(word)),
            Err(WordError::Foreign { .. }) if machine.open_alphabet => Ok(None),
            Err(error) => Err(error.into()),
        }
    }

    /// Every word of at most `length` input symbols, shortest first.
    pub fn words_up_to(&self, length: usize) -> impl Iterator<Item = String> {
        let alphabet = &self.loaded.machine.input;
        word::all(alphabet.len())
            .take_while(move |word| word.len() <= length)
            .map(|word| word::spell(alphabet, &word))
    }

    /// A shortest word of at most `up_to` symbols on which the two machines' probabilities differ.
    /// Where neither has probabilities of its own, only their verdicts count.
    ///
    /// The test is randomized: it misses a difference, and returns `None`, with probability below
    /// 10⁻³⁰. It gives an error of kind [`Limit`](crate::ErrorKind::Limit) if a λ-loop allows only
    /// bounds on a probability, and these do not settle whether the machines differ.
    pub fn first_difference(&self, other: &Self, up_to: usize) -> Result<Option<String>, Error> {
        let budget = self.limits.budget();
        let [a, b] = alphabet::align(&self.loaded.machine, &other.loaded.machine, &budget)?;
        let subject = self.loaded.subject_against(&other.loaded);
        let comparison = equivalence::compare(&a, &b, subject, up_to, &budget)?;
        if let Some(difference) = &comparison.difference {
            return Ok(Some(word::spell(&a.input, &difference.word)));
        }
        if comparison.up_to < up_to || comparison.agreement() == Agreement::Unsettled {
            return Err(Error::limit(comparison_text(&a, &comparison)));
        }
        Ok(None)
    }

    /// Applies the steps in order. [`Machine::stages`] keeps the machines in between.
    pub fn transform(&self, steps: &[Step]) -> Result<Self, Error> {
        let chain = self.chain(steps)?;
        Self::from_built(&chain, chain.stages.len() - 1, self.limits)
    }

    pub(super) fn chain(&self, steps: &[Step]) -> Result<Chain, Error> {
        let chain = Chain::build(&self.loaded, steps, &self.limits.budget());
        Error::unless_finished(&chain)?;
        Ok(chain)
    }
}
