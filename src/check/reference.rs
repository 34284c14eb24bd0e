//! Turns the `language` and `error` keys of a file into a `Goal` that can be tested. If the
//! language is given as `like` another file, that file is loaded here.
//!
//! The machine's author chose the path in `like`, and it could point to any private file of the
//! person who runs the check. The messages here therefore never repeat the other file's own
//! diagnostics, which would quote its contents.

use std::path::PathBuf;
use std::sync::Arc;

use crate::format::claim::{Like, Stated};
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::formats::GRAMMAR;
use crate::format::gallery;
use crate::format::loaded::Loaded;
use crate::format::options::ReadOptions;
use crate::format::origin::Origin;
use crate::format::validate::accepts_nothing::can_accept;
use crate::format::validate::lint;
use crate::format::{Assignment, Code};
use crate::language::{Goal, Language, Reference};
use crate::limits::{Budget, NESTING};
use crate::machine::{Name, Read};
use crate::platform::{IS_PAGE, files};

const HOW_TO_SEE_WARNINGS: &str = match IS_PAGE {
    true => "open that file to see its warnings",
    false => "`ppda check` on that file lists its warnings",
};

impl Loaded {
    /// Returns the goal that the file states, or `None` if it has neither `language` nor `error`.
    /// This may read the file named in `like`.
    pub fn goal(&self, budget: &Budget) -> Result<Option<Goal>, Box<Diagnostic>> {
        let language = match &self.claim.language {
            Some(Stated::Patterns(patterns)) => Language::Patterns(patterns.clone()),
            Some(Stated::Like(like)) => Language::Like(reference(self, like, budget)?),
            None if self.claim.error.is_some() => Language::Own,
            None => return Ok(None),
        };
        let bound = self.claim.error.clone();
        Ok(Some(Goal::new(language, bound, self.machine.input.len())))
    }

    /// Returns a warning if the file named in `like` has problems of its own, since a wrong word
    /// may then be that file's fault. `goal` must be the result of `self.goal`.
    pub fn warning_of_like(&self, goal: &Goal) -> Option<Diagnostic> {
        let Some(Stated::Like(like)) = &self.claim.language else {
            return None;
        };
        if !matches!(&goal.language, Language::Like(reference) if reference.has_problems) {
            return None;
        }
        let name = quoted(&like.name);
        let message = format!("{name} has warnings, so its language may not be the one meant");
        let warning = Diagnostic::warning(Code::Like, message).at(like.span);
        Some(warning.help(HOW_TO_SEE_WARNINGS))
    }
}

fn reference(loaded: &Loaded, like: &Like, budget: &Budget) -> Result<Reference, Box<Diagnostic>> {
    let other = open(like, &loaded.parameters, budget)?;
    let name = quoted(&like.name);
    if leads_in_a_circle(loaded, other.clone(), budget) {
        let message = format!("{name} leads in a circle of files that are `like` each other");
        let help = "one of them must stand by itself: give it a pattern, or no `language`";
        return Err(problem(like, message, help));
    }
    let alphabet = &loaded.machine.input;
    let mut symbols = other.machine.input.iter();
    if let Some(symbol) = symbols.find(|symbol| !alphabet.contains(symbol)) {
        return Err(missing_symbol(like, &other, symbol));
    }
    if !can_accept(&other) {
        let help = "if it is a JFLAP file that accepts by empty stack, add `accept_by: \
                    empty-stack` beside `like`; if no word is meant, write `language: []`";
        let error = problem(like, format!("{name} accepts no word"), help);
        return Err(error.note(HOW_TO_SEE_WARNINGS).into());
    }
    let mut reference = Reference::new(other.machine.clone(), alphabet);
    let problems = lint::all_problems(&other, budget).unwrap_or_else(|_| other.problems.clone());
    reference.has_problems = !problems.is_empty();
    Ok(reference)
}

fn missing_symbol(like: &Like, other: &Loaded, symbol: &Name) -> Box<Diagnostic> {
    let name = quoted(&like.name);
    // A configuration file also ends in .cfg and may parse as a grammar. To avoid disclosing its
    // contents, give the line of a long terminal and not its text.
    if *other.format == GRAMMAR && symbol.raw().chars().count() > 1 {
        let place = line_of_symbol(other, symbol).map(|line| format!(" on line {line}"));
        let place = place.unwrap_or_default();
        let message =
            format!("{name} has a terminal of several characters{place}, which this machine lacks");
        let help = "if it stands for several symbols, put spaces between them there; \
                    if it is one, add it to `input`";
        return problem(like, message, help);
    }
    let symbol = quoted(symbol.raw());
    let message = format!("{name} has the input symbol {symbol}, which this machine lacks");
    problem(like, message, "add it to `input`")
}

/// Returns the first line of the file that has a rule reading `symbol`.
fn line_of_symbol(loaded: &Loaded, symbol: &Name) -> Option<usize> {
    let machine = &loaded.machine;
    let read = Read::Letter(machine.letter_named(symbol)?);
    let rules = machine.all_rules().filter(|(_, rule)| rule.read == read);
    rules.filter_map(|(id, _)| loaded.line_of(id)).min()
}

/// Loads the file that `like` names. Any of the `parameters` that this file also has are set to the
/// same values.
fn open(
    like: &Like,
    parameters: &Assignment,
    budget: &Budget,
) -> Result<Arc<Loaded>, Box<Diagnostic>> {
    let name = quoted(&like.name);
    let origin = match like.path() {
        // Reading a pipe or a device could block for ever.
        Some(path) if files::exists(&path).unwrap_or(false) && !files::is_file(&path) => {
            let what = if files::is_folder(&path) {
                "a folder"
            } else {
                "no ordinary file"
            };
            let help = "name the file of a machine or a grammar";
            return Err(problem(like, format!("{name} is {what}"), help));
        }
        Some(path) => files::is_file(&path).then_some(Origin::File(path)),
        None => gallery::built_in(&like.name).map(|(name, text)| Origin::BuiltIn(name, text)),
    };
    let Some(origin) = origin else {
        let message = format!("there is no file or built-in machine {name}");
        let help = match IS_PAGE {
            true => "drop that file on the page too",
            false => "give its path from the folder of this machine",
        };
        return Err(problem(like, message, help));
    };
    let options = ReadOptions {
        accept_by: like.accept_by,
        parameters: parameters.clone(),
        ..ReadOptions::default()
    };
    let help = &format!(
        "name a machine, or a grammar whose file ends in .cfg or .pcfg; {} that file says what is wrong",
        if IS_PAGE {
            "opening"
        } else {
            "`ppda check` on"
        },
    );
    match origin.load(options, budget) {
        Ok(other) if !is_grammar_by_chance(&other) => Ok(other),
        Err(rejection) if rejection.is_limit() => {
            let problem = Diagnostic::limit(format!("{name} is past a limit"));
            Err(Box::new(problem.at(like.span).help(help)))
        }
        _ => Err(problem(
            like,
            format!("{name} does not load as a machine"),
            help,
        )),
    }
}

/// Returns whether a file was parsed as a grammar although its extension does not say that it is
/// one. Any line with an arrow parses as a production, so only the extension shows the intent.
/// Symbolic links are resolved first, because a link can have any name.
fn is_grammar_by_chance(other: &Loaded) -> bool {
    let Some(path) = &other.source.path else {
        return false;
    };
    let has_ending = files::real_path(path).is_some_and(|real| GRAMMAR.is_ending_of(&real));
    *other.format == GRAMMAR && !has_ending
}

/// Returns whether following `like` from file to file comes back to a file already seen. Such a
/// cycle is refused, because files that are checked only against each other prove nothing.
fn leads_in_a_circle(first: &Loaded, mut next: Arc<Loaded>, budget: &Budget) -> bool {
    let mut seen: Vec<PathBuf> = Vec::from_iter(first.source.path.clone());
    for _ in 0..NESTING {
        let Some(path) = next.source.path.clone() else {
            return false;
        };
        let is_same = |known: &PathBuf| files::are_same(known, &path);
        if seen.iter().any(is_same) {
            return true;
        }
        seen.push(path);
        let Some(Stated::Like(like)) = &next.claim.language else {
            return false;
        };
        let Ok(further) = open(like, &next.parameters, budget) else {
            return false;
        };
        next = further;
    }
    false
}

fn problem(like: &Like, message: String, help: &str) -> Box<Diagnostic> {
    Box::new(
        Diagnostic::error(Code::Like, message)
            .at(like.span)
            .help(help),
    )
}
