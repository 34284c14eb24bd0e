//! Finds the files (the students' answers) that `ppda check` is to grade, and the language to check
//! them against.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context as _, Result, anyhow, ensure};
use indexmap::IndexMap;

use crate::check::{Grader, Specification};
use crate::cli::context::Context;
use crate::cli::output;
use crate::format::validate::accepts_nothing::can_accept;
use crate::format::{AcceptBy, Origin, Rejection, Source, has_machine_ending, quoted};
use crate::language::pattern::{REFERENCE_SUGGESTION, UNION_SUGGESTION};
use crate::limits::{Budget, NESTING};
use crate::machine::Name;
use crate::machine::name::{count, listing, visible};
use crate::platform::{files, threads};

const MOST_NAMED: usize = 5;
pub const FEEDBACK_ENDING: &str = ".feedback.txt";

/// A file to grade.
pub struct Answer {
    /// The path as it is printed.
    pub name: String,
    /// The path within the folder that was given, or else the file's own name.
    pub short_name: PathBuf,
    origin: Result<Origin, Rejection>,
}

impl Answer {
    pub fn source(&self, budget: &Budget) -> Result<Arc<Source>, Rejection> {
        self.origin.clone()?.source(budget)
    }
}

/// Returns the files among `paths`, and those in the folders among them, in the order of their names.
pub fn find(paths: &[PathBuf], context: &Context) -> Result<Vec<Answer>> {
    let mut answers = Vec::new();
    let mut skipped = Vec::new();
    for path in paths {
        if !files::is_folder(path) {
            let short_name = path.file_name().unwrap_or_default().into();
            answers.push(Answer {
                name: path.display().to_string(),
                short_name,
                origin: context.origin(path),
            });
            continue;
        }
        for short_name in files::below(path, NESTING)
            .with_context(|| format!("cannot read {}", path.display()))?
        {
            let file = path.join(&short_name);
            let name = file.display().to_string();
            if may_be_an_answer(&file) && files::is_file(&file) {
                answers.push(Answer {
                    name,
                    short_name,
                    origin: Ok(Origin::File(file)),
                });
            } else {
                skipped.push(visible(&name).into_owned());
            }
        }
    }
    if !skipped.is_empty() {
        output::remark(&format!(
            "note: passed over {} whose extension is not that of a machine or a grammar: {}",
            count(skipped.len(), "file"),
            listing(&skipped, MOST_NAMED)
        ));
    }
    ensure!(
        !answers.is_empty(),
        "there is no machine or grammar to check"
    );
    Ok(answers)
}

/// Returns whether the file's extension marks it as an answer. `.txt` counts, because students
/// often save a grammar that way, except for the feedback files that `ppda check` itself writes.
fn may_be_an_answer(file: &Path) -> bool {
    let name = file.to_string_lossy().to_lowercase();
    has_machine_ending(file) || (name.ends_with(".txt") && !name.ends_with(FEEDBACK_ENDING))
}

/// Loads the reference machine, whose language is the right one, if `--language` names a file or a
/// built-in machine.
pub fn reference(
    languages: &[String],
    accept_by: Option<AcceptBy>,
    context: &Context,
) -> Result<Option<Specification>> {
    let names_file = |text: &&String| {
        Origin::find(Path::new(text)).is_ok_and(|_| !text.is_empty())
            || has_machine_ending(Path::new(text))
    };
    let Some(name) = languages.iter().find(names_file) else {
        return Ok(None);
    };
    ensure!(
        languages.len() == 1,
        "a reference must be the only --language"
    );
    let reference = context
        .accepting_by(accept_by)
        .load_one_of_several(Path::new(name))?;
    ensure!(
        can_accept(&reference),
        "{} accepts no word; if it is a JFLAP file that accepts by empty stack, pass --language-accepts-by empty-stack",
        quoted(name)
    );
    Ok(Some(Specification::Reference(reference)))
}

/// Returns the patterns with their alphabet, and checks that they can be read.
pub fn patterns(
    texts: &[String],
    alphabet: Option<&str>,
    answers: &[Answer],
    grader: &Grader,
) -> Result<Specification> {
    let mut alphabet: Vec<Name> = match alphabet {
        Some(typed) if typed.contains(' ') => typed.split_whitespace().map(Name::from).collect(),
        Some(typed) => typed
            .chars()
            .map(|symbol| symbol.to_string().into())
            .collect(),
        None => usual_alphabet(texts, answers, grader),
    };
    alphabet.sort_by(|a, b| a.raw().cmp(b.raw()));
    alphabet.dedup();
    let specification = Specification::Patterns(texts.to_vec(), alphabet.clone());
    specification.goal(&alphabet).map_err(|error| {
        // The error's suggestions are worded for the `language` key of a file, so reword them for
        // the command line.
        let error = error.to_string()
            .replace(UNION_SUGGESTION, "for several patterns, repeat --language")
            .replace(REFERENCE_SUGGESTION, "give --language a machine or a grammar");
        anyhow!("in --language, {error}\n  the input symbols were taken to be {{{}}}; --alphabet sets them", listing(&alphabet, usize::MAX))
    })?;
    Ok(specification)
}

/// Guesses the input alphabet: the symbols that more than half of the answers have. One student's
/// file must not decide, since a pattern would read a symbol that the file lacks as a variable. A
/// letter that a pattern repeats or counts, as in `a^n` or `count(a)`, is added too.
fn usual_alphabet(texts: &[String], answers: &[Answer], grader: &Grader) -> Vec<Name> {
    let alphabets = threads::map(answers, |answer| {
        let loaded = grader.load(&answer.source(grader.budget).ok()?, grader.options.clone());
        Some(loaded.ok()?.machine.input.clone())
    });
    let alphabets = Vec::from_iter(alphabets.into_iter().flatten());
    let mut votes = IndexMap::<Name, usize>::new();
    for symbol in alphabets.iter().flatten() {
        *votes.entry(symbol.clone()).or_default() += 1;
    }
    votes.retain(|_, votes| 2 * *votes > alphabets.len());
    let mut alphabet = Vec::from_iter(votes.into_keys());
    if alphabet
        .iter()
        .all(|symbol| symbol.raw().chars().count() == 1)
    {
        let is_used = |&letter: &char| {
            texts.iter().any(|text| {
                text.replace("^R", "").contains(&format!("{letter}^"))
                    || text.contains(&format!("count({letter}"))
            })
        };
        alphabet.extend(
            ('a'..='z')
                .chain('0'..='9')
                .filter(is_used)
                .map(|letter| letter.to_string().into()),
        );
    }
    alphabet
}
