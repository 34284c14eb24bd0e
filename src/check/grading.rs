//! Grades one answer to an exercise: checks a file against a language that the teacher gives,
//! whatever the file itself claims.

use std::sync::Arc;

use super::file_report::Grade;
use super::language_report::LanguageReport;
use super::report::Report;
use crate::analysis::evaluate::Detail;
use crate::format::{
    self, AcceptBy, Claim, Code, Diagnostic, Loaded, ReadOptions, Rejection, Source,
};
use crate::language::pattern::{self, PatternError};
use crate::language::{Extent, Goal, Language, Reference};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Letter, Name, Prob, word};

/// An answer is not passed if the limit on work allows fewer than this many words to be tried.
const FEWEST_WORDS: usize = 30;
/// Loading an answer, and running its tests, may each take this many times as much work as is
/// allowed for trying words against the language.
const STEPS_TO_READ: u64 = 4;

/// The language of an exercise.
pub enum Specification {
    /// The union of some patterns, over these input symbols.
    Patterns(Vec<String>, Vec<Name>),
    Reference(Arc<Loaded>),
}

pub struct Graded {
    pub loaded: Loaded,
    pub report: Report,
    /// Set if this is a JFLAP machine that is wrong in the requested way of accepting (by final
    /// state or by empty stack), but right in the other way. It holds that other way.
    pub right_only_by: Option<AcceptBy>,
    /// The check in that other way.
    pub other_way: Option<LanguageReport>,
    /// Whether this is a JFLAP machine that has no final state, and is wrong both by final state
    /// and by empty stack. The report is then for accepting by empty stack, which its author must
    /// have meant.
    pub fails_by_empty_stack: bool,
}

/// Returns the warning, if any, that JFLAP misreads a label, as when it takes `Z0` for two symbols.
/// Such a warning explains wrong words better than any suggested fix.
pub fn mistyped_symbol(loaded: &Loaded) -> Option<&Diagnostic> {
    loaded
        .problems
        .iter()
        .find(|problem| matches!(problem.code, Code::TypedZ0 | Code::LiteralSymbol))
}

impl Specification {
    pub fn alphabet(&self) -> &[Name] {
        match self {
            Self::Patterns(_, alphabet) => alphabet,
            Self::Reference(reference) => &reference.machine.input,
        }
    }

    /// Returns the language to test a machine against. `alphabet` is the machine's input alphabet,
    /// which must include every input symbol of the exercise.
    pub fn goal(&self, alphabet: &[Name]) -> Result<Goal, PatternError> {
        let language = match self {
            Self::Patterns(texts, own_symbols) => {
                let patterns = texts
                    .iter()
                    .map(|text| pattern::parse_among(alphabet, own_symbols, text));
                Language::Patterns(patterns.collect::<Result<_, _>>()?)
            }
            Self::Reference(reference) => {
                Language::Like(Reference::new(reference.machine.clone(), alphabet))
            }
        };
        let is_used = |letter: &Letter| self.alphabet().contains(&alphabet[letter.index()]);
        let mut goal = Goal::new(language, self.bound(), alphabet.len());
        goal.letters.retain(is_used);
        Ok(goal)
    }

    /// Returns the bound on the error that a reference claims for itself. The answers must keep it too.
    pub fn bound(&self) -> Option<Prob> {
        match self {
            Self::Patterns(..) => None,
            Self::Reference(reference) => reference.claim.error.clone(),
        }
    }
}

/// How answers are graded. Without a specification, each answer is checked against the `language`
/// key of its own file.
pub struct Grader<'a> {
    pub specification: Option<&'a Specification>,
    /// A bound on the error, in place of any that the reference or the answer has.
    pub bound: Option<Prob>,
    pub options: &'a ReadOptions,
    pub extent: Extent,
    pub detail: Detail,
    pub budget: &'a Budget,
}

impl Grader<'_> {
    pub fn load(&self, source: &Arc<Source>, options: ReadOptions) -> Result<Loaded, Rejection> {
        format::load(source, options, &self.reading_budget())
    }

    fn reading_budget(&self) -> Budget {
        self.budget.within(STEPS_TO_READ * self.extent.steps())
    }

    pub fn grade(&self, source: &Arc<Source>) -> Result<Graded, Rejection> {
        let has_two_ways = format::is_jflap_pushdown(source);
        let read_by = |accept_by| ReadOptions {
            accept_by,
            ..self
                .options
                .with_terminals(self.specification.map_or(&[], Specification::alphabet))
        };
        let asked = self.options.accept_by.filter(|_| has_two_ways);
        let (mut loaded, mut report) = self.report(source, read_by(asked))?;
        let mut right_only_by = None;
        let mut other_way = None;
        let mut fails_by_empty_stack = false;
        if has_two_ways && report.grade() == Grade::Failed {
            let other = match asked.unwrap_or_default() {
                AcceptBy::FinalState => AcceptBy::EmptyStack,
                AcceptBy::EmptyStack => AcceptBy::FinalState,
            };
            let has_no_final_state = loaded
                .problems
                .iter()
                .any(|problem| problem.code == Code::NoFinalState);
            match self.report(source, read_by(Some(other))) {
                Ok((_, other_report)) if other_report.grade() == Grade::Passed => {
                    right_only_by = Some(other);
                    other_way = other_report.language;
                }
                Ok(by_empty_stack) if other == AcceptBy::EmptyStack && has_no_final_state => {
                    (loaded, report) = by_empty_stack;
                    fails_by_empty_stack = true;
                }
                _ => {}
            }
        }
        let needs_suspects = right_only_by.is_none() && mistyped_symbol(&loaded).is_none();
        if let Some(language_report) = report.language.as_mut().filter(|_| needs_suspects) {
            let found = language_report.find_suspects(&loaded, self.extent, self.budget);
            found.map_err(|interrupt| Rejection::new(source, vec![interrupt.into()]))?;
        }
        Ok(Graded {
            loaded,
            report,
            right_only_by,
            other_way,
            fails_by_empty_stack,
        })
    }

    /// Returns the report on the file, without suspects.
    fn report(
        &self,
        source: &Arc<Source>,
        options: ReadOptions,
    ) -> Result<(Loaded, Report), Rejection> {
        let rejection = |problem: Diagnostic| Rejection::new(source, vec![problem]);
        let mut loaded = self.load(source, options)?;
        loaded.claim.error = self.bound.clone().or(loaded.claim.error.take());
        let mut goal = match self.specification {
            Some(specification) => {
                loaded.tests.clear();
                loaded.claim = Claim::default();
                loaded.add_letters(specification.alphabet());
                let goal = specification.goal(&loaded.machine.input);
                Some(goal.map_err(|error| {
                    rejection(Diagnostic::error(Code::Pattern, error.to_string()))
                })?)
            }
            None => loaded
                .goal(&self.reading_budget())
                .map_err(|problem| rejection(*problem))?,
        };
        if let Some(goal) = &mut goal {
            goal.bound = self.bound.clone().or(goal.bound.take());
        }
        let report = self.examine(&loaded, goal);
        Ok((
            loaded,
            report.map_err(|interrupt| rejection(interrupt.into()))?,
        ))
    }

    fn examine(&self, loaded: &Loaded, goal: Option<Goal>) -> Result<Report, Interrupt> {
        let mut report = Report::without_language(loaded, self.detail, &self.reading_budget())?;
        let Some(goal) = goal else {
            return Ok(report);
        };
        let budget = self.budget.quiet();
        let language_report = report.language.insert(LanguageReport::without_suspects(
            loaded,
            goal,
            self.extent,
            &budget,
        )?);
        let tried = word::count_up_to(
            language_report.goal.letters.len(),
            language_report.word_report.up_to,
        )
        .unwrap_or(0);
        let was_cut_short = matches!(self.extent, Extent::Within { .. })
            && !language_report.goal.letters.is_empty()
            && tried < FEWEST_WORDS;
        if was_cut_short
            && language_report.word_report.wrong() == 0
            && !language_report.word_report.is_proved()
        {
            return Err(Interrupt::Limit(format!(
                "only {tried} words could be tried within the limit on work; --up-to lifts it"
            )));
        }
        if self.detail == Detail::Probabilities {
            language_report.add_probabilities(&loaded.machine, &self.reading_budget())?;
        }
        Ok(report)
    }
}
