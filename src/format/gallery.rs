//! The machines that are built into the program, and finding a machine by path or by name.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::diagnostic::{nearest, quoted};
use super::{Diagnostic, Rejection, Source};
use crate::limits::Budget;

macro_rules! gallery {
    ($($name:literal),* $(,)?) => {
        /// Names and texts, in the order in which they are best met.
        pub const GALLERY: &[(&str, &str)] = &[$(($name, include_str!(concat!("../../machines/", $name, ".yaml")))),*];
    };
}

gallery![
    "binary-fraction",
    "anbn",
    "anbncn",
    "brackets",
    "marked-palindromes",
    "equal-counts",
    "palindromes",
    "ambiguous",
    "restless",
    "coin-first",
    "early-exit",
    "long-push",
    "coin-per-cell",
    "halts-at-once",
    "slow-drain",
    "level-loop",
    "growing-loop",
    "irrational",
    "planted-bug",
];

/// What `ppda new` writes.
pub const STARTER: &str = include_str!("../../machines/templates/starter.yaml");

pub fn built_in(name: &str) -> Option<(&'static str, &'static str)> {
    GALLERY.iter().copied().find(|(own, _)| *own == name)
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
                let names = || GALLERY.iter().map(|(name, _)| *name);
                let help = match names().find(|name| *name == stem).or_else(|| nearest(&stem, names())) {
                    Some(near) => format!("did you mean the built-in machine `{near}`?"),
                    None => format!("the built-in machines are {}", names().collect::<Vec<_>>().join(", ")),
                };
                let problem =
                    Diagnostic::error("unreadable", format!("there is no file or built-in machine {}", quoted(&typed)));
                Err(Rejection::unread(&typed, problem.help(help)))
            }
        }
    }

    pub fn read(&self, budget: &Budget) -> Result<Arc<Source>, Rejection> {
        match self {
            Self::File(path) => Source::open(path, budget).map(Arc::new),
            Self::BuiltIn(name, text) => Ok(Arc::new(Source::new(name, text))),
            Self::Text(source) => Ok(source.clone()),
        }
    }
}
