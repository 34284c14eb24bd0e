//! Collects the words for `ppda run` from its arguments, from a file, and from `--up-to`.

use anyhow::{Context as _, Result};

use super::output;
use crate::analysis::evaluate::Outcome;
use crate::analysis::evaluate::{Moves, expected_moves};
use crate::format::{Source, quoted};
use crate::limits::Budget;
use crate::limits::{Interrupt, WORDS};
use crate::machine::Machine;
use crate::machine::name::visible;
use crate::machine::word::{self, Word, WordError};
use crate::machine::{Interval, Prob};

pub enum Input {
    Word(Word),
    /// The text of a word that has a symbol outside the input alphabet. A machine with an open
    /// alphabet rejects such a word without being run.
    Foreign(String),
}

impl Input {
    pub fn word(&self) -> Option<&Word> {
        match self {
            Self::Word(word) => Some(word),
            Self::Foreign(_) => None,
        }
    }

    /// Returns the expected number of moves. It is 0 for a word with a symbol outside the alphabet,
    /// which is rejected without being run.
    pub fn moves(&self, machine: &Machine, budget: &Budget) -> Result<Moves, Interrupt> {
        match self {
            Self::Word(word) => expected_moves(machine, word, budget),
            Self::Foreign(_) => Ok(Moves::Finite(Interval::point(Prob::ZERO))),
        }
    }

    /// Returns the input as the user would type it.
    pub fn spelled(&self, machine: &Machine) -> String {
        match self {
            Self::Word(word) => word::spell(&machine.input, word),
            Self::Foreign(text) => text.clone(),
        }
    }

    /// Returns the input in a form for display.
    pub fn shown(&self, machine: &Machine) -> String {
        match self {
            Self::Word(word) => word::show(&machine.input, word),
            Self::Foreign(text) => visible(text).into(),
        }
    }
}

/// Returns an outcome for each input. `evaluate` computes the outcomes of the words over the
/// machine's alphabet, and every other word is rejected.
pub fn outcomes_of(
    inputs: &[Input],
    evaluate: impl FnOnce(&[&Word]) -> Result<Vec<Outcome>, Interrupt>,
) -> Result<Vec<Outcome>> {
    let words: Vec<&Word> = inputs.iter().filter_map(Input::word).collect();
    let mut found = evaluate(&words)?.into_iter();
    let mut outcomes = Vec::with_capacity(inputs.len());
    for input in inputs {
        outcomes.push(match input {
            Input::Word(_) => found.next().context("a word was left without an outcome")?,
            Input::Foreign(_) => Outcome::refused(),
        });
    }
    Ok(outcomes)
}

/// The words to run. While words are added, the warning of a foreign symbol is printed only once.
pub struct WordList<'m> {
    inputs: Vec<Input>,
    /// The number of words that `--up-to` appends to `inputs`. They are generated lazily, shortest
    /// first.
    shortest: usize,
    machine: &'m Machine,
    lexicon: word::Lexicon<'m>,
    /// The total length of the words in `inputs`. The limit on a word's length applies to this sum.
    letters: usize,
    has_warned_of_foreign: bool,
}

impl<'m> WordList<'m> {
    pub fn new(machine: &'m Machine) -> Self {
        Self {
            inputs: Vec::new(),
            shortest: 0,
            machine,
            lexicon: word::Lexicon::new(&machine.input),
            letters: 0,
            has_warned_of_foreign: false,
        }
    }

    pub fn add(&mut self, text: &str) -> Result<(), WordError> {
        let parsed = self.lexicon.parse(text);
        if self.machine.open_alphabet
            && let Err(WordError::Foreign { symbol, .. }) = &parsed
        {
            if !self.has_warned_of_foreign {
                self.has_warned_of_foreign = true;
                output::remark(&format!(
                    "warning: no transition reads `{symbol}`, so {} is rejected, \
                     as is any word like it",
                    quoted(text)
                ));
            }
            self.inputs.push(Input::Foreign(text.to_owned()));
            return Ok(());
        }
        let word = parsed?;
        self.letters += word.len();
        word::check_length(self.letters)?;
        self.inputs.push(Input::Word(word));
        Ok(())
    }

    /// Adds the words of a file that has one word on each line.
    pub fn add_file(&mut self, source: &Source) -> Result<()> {
        let name = &source.name;
        let all_lines = source.text.lines().count();
        if all_lines > WORDS {
            let message = format!("{name} has more than the limit of {WORDS} words");
            return Err(Interrupt::Limit(message).into());
        }
        let listed = source.text.trim_end().lines().count().max(1);
        if all_lines > listed {
            output::remark(&format!(
                "note: the blank lines at the end of {name} are left out; \
                 write λ there for the empty word"
            ));
        }
        for (index, line) in source.text.lines().take(listed).enumerate() {
            self.add(self.unquoted(line))
                .with_context(|| format!("{name}:{}", index + 1))?;
        }
        Ok(())
    }

    pub fn add_all_up_to(&mut self, length: usize) -> Result<()> {
        self.shortest = word::count_up_to(self.machine.input.len(), length)?;
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.inputs.len() + self.shortest
    }

    pub fn into_inputs(self) -> impl Iterator<Item = Input> {
        let shortest = word::all(self.machine.input.len()).take(self.shortest);
        self.inputs.into_iter().chain(shortest.map(Input::Word))
    }

    /// Removes the double quotes that a spreadsheet puts around a cell with spaces or commas,
    /// unless `"` is an input symbol.
    fn unquoted<'t>(&self, line: &'t str) -> &'t str {
        if let Some(rest) = line.trim().strip_prefix('"')
            && let Some(cell) = rest.strip_suffix('"')
            && !self.machine.has_letter("\"")
        {
            return cell;
        }
        line
    }
}
