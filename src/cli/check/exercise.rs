//! Reads the exercise that `--language` gives: a reference, or patterns with their alphabet. No answer
//! can change how a pattern is read.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::{Result, anyhow, bail, ensure};

use super::answers::Answer;
use super::arguments::Arguments;
use crate::check::{Grader, Specification};
use crate::cli::context::Context;
use crate::format::validate::accepts_nothing::can_accept;
use crate::format::{AcceptBy, Origin, has_machine_ending, quoted};
use crate::language::Pattern;
use crate::language::pattern::{self, REFERENCE_SUGGESTION, UNION_SUGGESTION};
use crate::machine::Name;
use crate::machine::formatting::{count, listing};
use crate::machine::name::visible;
use crate::platform::threads;

const MOST_SYMBOLS_NAMED: usize = 20;

type Symbols = BTreeSet<String>;

pub struct Exercise {
    pub specification: Specification,
    /// A line that says how the language and its alphabet were read.
    pub heading: String,
}

impl Exercise {
    /// Returns `None` if there is no `--language`. `grader` loads the answers, if their symbols are needed.
    pub fn read(
        arguments: &Arguments,
        answers: &[Answer],
        grader: &Grader,
        context: &Context,
    ) -> Result<Option<Self>> {
        let texts = &arguments.language;
        if texts.is_empty() {
            return Ok(None);
        }
        if let Some(specification) = reference(
            texts,
            arguments.language_accepts_by.map(Into::into),
            context,
        )? {
            return Ok(Some(Self::new(specification, texts, "")?));
        }
        let (symbols, remark) = match arguments.alphabet.as_deref() {
            Some(typed) if typed.contains(' ') => {
                (typed.split_whitespace().map(Into::into).collect(), "")
            }
            Some(typed) => (typed.chars().map(Into::into).collect(), ""),
            None => symbols_of(texts, answers, grader)?,
        };
        let specification = Specification::Patterns(texts.clone(), names(&symbols));
        Ok(Some(Self::new(specification, texts, remark)?))
    }

    fn new(specification: Specification, texts: &[String], remark: &str) -> Result<Self> {
        let alphabet = specification.alphabet();
        let language = match &specification {
            Specification::Patterns(..) => {
                let phrase = |(text, pattern): (&String, Pattern)| match pattern.word_variables()[..]
                {
                    [] => text.clone(),
                    _ => pattern.phrase(alphabet),
                };
                Vec::from_iter(texts.iter().zip(parse(texts, alphabet)?).map(phrase)).join(", or ")
            }
            Specification::Reference(reference) => format!("that of {}", reference.source.name),
        };
        let symbols = listing(alphabet, MOST_SYMBOLS_NAMED);
        Ok(Self {
            heading: format!(
                "The language is {}, over {{{symbols}}}{remark}.\n",
                visible(&language)
            ),
            specification,
        })
    }
}

/// Loads the reference machine, whose language is the right one, if `--language` names a file or a
/// built-in machine.
fn reference(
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

fn names(symbols: &Symbols) -> Vec<Name> {
    symbols
        .iter()
        .map(|symbol| symbol.as_str().into())
        .collect()
}

fn parse(texts: &[String], alphabet: &[Name]) -> Result<Vec<Pattern>> {
    let patterns = texts.iter().map(|text| pattern::parse(alphabet, text));
    patterns.collect::<Result<_, _>>().map_err(|error| {
        // The error's suggestions are worded for the `language` key of a file, so reword them for
        // the command line.
        let error = error
            .to_string()
            .replace(UNION_SUGGESTION, "for several patterns, repeat --language")
            .replace(REFERENCE_SUGGESTION, "give --language a machine or a grammar");
        let symbols = listing(alphabet, usize::MAX);
        anyhow!("in --language, {error}\n  the input symbols were taken to be {{{symbols}}}; --alphabet sets them")
    })
}

/// Returns the alphabet of the patterns, and a remark on where it comes from. It is their own symbols,
/// unless a word in them may have any letter. Then the answers must agree on theirs.
fn symbols_of(
    texts: &[String],
    answers: &[Answer],
    grader: &Grader,
) -> Result<(Symbols, &'static str)> {
    let own = Symbols::from_iter(texts.iter().flat_map(|text| pattern::own_symbols(text)));
    let alphabets = alphabets_of(answers, &own, grader);
    let most_common = alphabets.iter().min_by_key(|&(_, files)| Reverse(files));
    let usual = most_common.map_or(Symbols::new(), |(symbols, _)| symbols.clone());

    // In `if^n fi^n`, each letter would be taken for a symbol.
    let is_split = |symbol: &&String| {
        symbol.chars().count() > 1
            && !own.contains(*symbol)
            && texts.iter().any(|text| {
                text.split("where")
                    .next()
                    .is_some_and(|body| body.contains(*symbol))
            })
            && alphabets.keys().all(|symbols| symbols.contains(*symbol))
    };
    if let Some(long) = usual.iter().find(is_split) {
        bail!(
            "in --language, {} may be one symbol, as in the answers, or several; for one, add {}",
            quoted(long),
            option(&usual)
        );
    }

    let words = open_words(texts, &own)?;
    let Some(word) = words.first().filter(|_| !alphabets.is_empty()) else {
        return Ok((own, ""));
    };
    let all = &usual | &own;
    if let Some(letter) = words.iter().find(|word| usual.contains(&word.to_string())) {
        bail!(
            "in --language, `{letter}` may be any word, or the symbol that answers have; \
             for the symbol, add {}, and for a word, use another letter from u to z",
            option(&all)
        );
    }
    let have = |(symbols, &files): (&Symbols, &usize)| {
        format!(
            "{{{}}} in {}",
            listing(names(symbols), MOST_SYMBOLS_NAMED),
            count(files, "file")
        )
    };
    ensure!(
        alphabets.len() == 1,
        "in --language, `{word}` is any word, but the answers have different symbols: {}\n  \
         say which the exercise has, for example by adding {}",
        listing(alphabets.iter().map(have), MOST_SYMBOLS_NAMED),
        option(&all)
    );
    Ok((all, ", with the symbols that all answers have"))
}

/// Returns the word variables that no condition gives their letters. They are those that would take
/// one more symbol, if the alphabet had it.
fn open_words(texts: &[String], own: &Symbols) -> Result<Vec<char>> {
    let mut alphabet = names(own);
    parse(texts, &alphabet)?;
    alphabet.push(char::REPLACEMENT_CHARACTER.to_string().into());
    let mut open = Vec::new();
    for pattern in parse(texts, &alphabet)? {
        for (name, letters) in pattern.word_variables() {
            open.extend(
                letters
                    .iter()
                    .any(|letter| letter.index() == own.len())
                    .then_some(name),
            );
        }
    }
    Ok(open)
}

/// Returns each alphabet that some readable answers have, with the number of those answers.
fn alphabets_of(answers: &[Answer], own: &Symbols, grader: &Grader) -> BTreeMap<Symbols, usize> {
    let alphabets = threads::map(answers, |answer| {
        let options = grader.options.with_terminals(&names(own));
        let loaded = answer
            .examine(grader.budget, |source| grader.load(source, options))
            .ok()?;
        Some(Symbols::from_iter(
            loaded.machine.input.iter().map(|name| name.raw().into()),
        ))
    });
    let mut files = BTreeMap::new();
    for alphabet in alphabets.into_iter().flatten() {
        *files.entry(alphabet).or_default() += 1;
    }
    files
}

/// Returns the option that sets this alphabet, as it is typed in a shell.
fn option(symbols: &Symbols) -> String {
    let typed = match &Vec::from_iter(symbols.iter().map(String::as_str))[..] {
        all if all.iter().all(|symbol| symbol.chars().count() == 1) => all.concat(),
        // Only a space shows that the symbols are longer than one character.
        [only] => format!("{only} "),
        all => all.join(" "),
    };
    let separator = if typed.starts_with('-') { '=' } else { ' ' };
    format!(
        "--alphabet{separator}{}",
        visible(&shell_words::quote(&typed))
    )
}
