//! From a file's claim to a goal that can be checked, which may take reading the file in `like`.
//!
//! Whoever wrote the machine chose that path, and it may lead to any file of whoever checks it. So
//! what is wrong in there is never told here.

use std::path::PathBuf;
use std::sync::Arc;

use super::claim::{Like, Stated};
use super::diagnostic::{Diagnostic, quoted};
use super::gallery;
use super::loaded::Loaded;
use super::options::ReadOptions;
use super::origin::Origin;
use crate::language::{Goal, Language, Reference};
use crate::limits::{Budget, NESTING};

/// The codes of the warnings that a machine accepts no word.
const ACCEPTS_NOTHING: [&str; 2] = ["accepts-nothing", "no-final-state"];

impl Loaded {
    /// `None` if the file has neither `language` nor `error`. It may read another file.
    pub fn goal(&self, budget: &Budget) -> Result<Option<Goal>, Box<Diagnostic>> {
        let language = match &self.claim.language {
            Some(Stated::Patterns(patterns)) => Language::Patterns(patterns.clone()),
            Some(Stated::Like(like)) => Language::Like(reference(self, like, budget)?),
            None if self.claim.error.is_some() => Language::Own,
            None => return Ok(None),
        };
        let bound = self.claim.error.clone();
        Ok(Some(Goal { language, bound }))
    }
}

fn reference(loaded: &Loaded, like: &Like, budget: &Budget) -> Result<Reference, Box<Diagnostic>> {
    let other = open(like, budget)?;
    let name = quoted(&like.name);
    if leads_in_a_circle(loaded, other.clone(), budget) {
        let message = format!("{name} leads in a circle of files that are `like` each other");
        let help = "one of them must stand by itself: give it a pattern, or no `language`";
        return Err(problem(like, message, help));
    }
    let alphabet = &loaded.machine.input;
    let mut symbols = other.machine.input.iter();
    if let Some(symbol) = symbols.find(|symbol| !alphabet.contains(symbol)) {
        let symbol = quoted(symbol.raw());
        let message = format!("{name} has the input symbol {symbol}, which this machine lacks");
        return Err(problem(like, message, "add it to `input`"));
    }
    let mut codes = other.problems.iter().map(|problem| problem.code);
    if codes.any(|code| ACCEPTS_NOTHING.contains(&code)) {
        let help = "if it is a JFLAP file that accepts by empty stack, add `accept_by: \
                    empty-stack` beside `like`; if no word is meant, write `language: []`";
        return Err(problem(like, format!("{name} accepts no word"), help));
    }
    Ok(Reference::new(other.machine.clone(), alphabet))
}

fn open(like: &Like, budget: &Budget) -> Result<Arc<Loaded>, Box<Diagnostic>> {
    let name = quoted(&like.name);
    let origin = match like.path() {
        // A pipe or a device could keep us waiting for ever.
        Some(path) => path.is_file().then_some(Origin::File(path)),
        None => gallery::built_in(&like.name).map(|(name, text)| Origin::BuiltIn(name, text)),
    };
    let Some(origin) = origin else {
        let message = format!("there is no file or built-in machine {name}");
        let help = "give its path from the folder of this machine";
        return Err(problem(like, message, help));
    };
    let options = ReadOptions {
        accept_by: like.accept_by,
    };
    origin.load(options, budget).map_err(|rejection| {
        let help = "name a machine or a grammar; `ppda check` on that file says what is wrong";
        if rejection.is_limit() {
            let problem = Diagnostic::limit(format!("{name} is past a limit"));
            return Box::new(problem.at(like.span).help(help));
        }
        problem(like, format!("{name} does not load as a machine"), help)
    })
}

/// Only the verdicts of `next` are needed, but files that vouch for each other show nothing.
fn leads_in_a_circle(first: &Loaded, mut next: Arc<Loaded>, budget: &Budget) -> bool {
    let mut seen: Vec<PathBuf> = Vec::from_iter(first.source.path.clone());
    // The first may have come through a pipe, which must not be opened again.
    seen.retain(|path| path.is_file());
    for _ in 0..NESTING {
        let Some(path) = next.source.path.clone() else {
            return false;
        };
        let is_same = |known| same_file::is_same_file(known, &path).unwrap_or(false);
        if seen.iter().any(is_same) {
            return true;
        }
        seen.push(path);
        let Some(Stated::Like(like)) = &next.claim.language else {
            return false;
        };
        let Ok(further) = open(like, budget) else {
            return false;
        };
        next = further;
    }
    false
}

fn problem(like: &Like, message: String, help: &str) -> Box<Diagnostic> {
    Box::new(Diagnostic::error("like", message).at(like.span).help(help))
}
