//! The machines that are built into the program, and finding a machine by path or by name.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::diagnostic::{nearest, quoted};
use super::{Diagnostic, Loaded, ReadOptions, Rejection, Source};
use crate::limits::Budget;

macro_rules! gallery {
    ($($name:literal: $about:literal),* $(,)?) => {
        /// Names, texts and what each shows, in the order in which they are best met.
        pub const GALLERY: &[(&str, &str, &str)] = &[$(($name, include_str!(concat!("../../machines/", $name, ".yaml")), $about)),*];
    };
}

gallery! {
    "binary-fraction": "tosses its coins after $, and needs the whole proof",
    "anbn": "the classic deterministic machine",
    "anbncn": "not context-free, yet the error is at most 1/3",
    "brackets": "balanced brackets",
    "marked-palindromes": "w#w reversed, deterministically",
    "equal-counts": "as many a as b",
    "palindromes": "nondeterministic: it guesses the middle",
    "ambiguous": "exponentially many paths",
    "restless": "no endmarkers, for Proposition 1.3",
    "coin-first": "a coin before any input, for Lemma 5.1",
    "early-exit": "halts before $, for Lemma 4.1",
    "long-push": "pushes two symbols at once, for Lemma 4.2",
    "coin-per-cell": "a coin for each cell, for Lemmas 5.2 to 5.4",
    "halts-at-once": "halts on $ with a full stack",
    "slow-drain": "paths of unequal length, for reversal",
    "level-loop": "a λ-loop with an exact answer",
    "growing-loop": "a λ-loop that grows the stack",
    "irrational": "accepts with an irrational probability",
    "planted-bug": "one line is wrong: find it",
}

/// What `ppda new` writes.
pub const STARTER: &str = include_str!("../../machines/templates/starter.yaml");

pub fn built_in(name: &str) -> Option<(&'static str, &'static str)> {
    GALLERY
        .iter()
        .find(|(own, ..)| *own == name)
        .map(|&(name, text, _)| (name, text))
}

/// Where a machine comes from.
#[derive(Clone, Debug)]
pub enum Origin {
    File(PathBuf),
    BuiltIn(&'static str, &'static str),
    /// Text that cannot be read again, such as standard input.
    Text(Arc<Source>),
}

impl Origin {
    /// A file if there is one, and otherwise a built-in machine.
    pub fn find(path: &Path) -> Result<Self, Rejection> {
        Self::find_in(Path::new(""), path)
    }

    pub fn find_in(folder: &Path, path: &Path) -> Result<Self, Rejection> {
        let (file, typed) = (folder.join(path), path.to_string_lossy());
        match built_in(&typed) {
            Some((name, text)) if !file.is_file() => Ok(Self::BuiltIn(name, text)),
            _ if file.try_exists().unwrap_or(true) => Ok(Self::File(file)),
            _ => {
                let stem = path.file_stem().unwrap_or_default().to_string_lossy();
                let names = || GALLERY.iter().map(|(name, ..)| *name);
                let help = match names()
                    .find(|name| *name == stem)
                    .or_else(|| nearest(&stem, names()))
                {
                    Some(near) => format!("did you mean the built-in machine `{near}`?"),
                    None => format!(
                        "the built-in machines are {}",
                        names().collect::<Vec<_>>().join(", ")
                    ),
                };
                let problem = Diagnostic::error(
                    "unreadable",
                    format!("there is no file or built-in machine {}", quoted(&typed)),
                );
                Err(Rejection::unread(&typed, problem.help(help)))
            }
        }
    }

    pub fn load(&self, options: ReadOptions, budget: &Budget) -> Result<Arc<Loaded>, Rejection> {
        super::load(&self.read(budget)?, options, budget).map(Arc::new)
    }

    fn read(&self, budget: &Budget) -> Result<Arc<Source>, Rejection> {
        match self {
            Self::File(path) => Source::open(path, budget).map(Arc::new),
            Self::BuiltIn(name, text) => Ok(Arc::new(Source::new(name, text))),
            Self::Text(source) => Ok(source.clone()),
        }
    }
}
