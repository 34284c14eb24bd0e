//! Finds a machine by its path, or by its name if it is built in.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::code::Code;
use super::diagnostic::{Diagnostic, quoted};
use super::gallery;
use super::load::load;
use super::loaded::Loaded;
use super::nearest::nearest;
use super::options::ReadOptions;
use super::rejection::Rejection;
use super::source::Source;
use crate::limits::Budget;
use crate::platform::files;

/// Where a machine comes from.
#[derive(Clone, Debug)]
pub enum Origin {
    File(PathBuf),
    /// The name and the text of a built-in machine.
    BuiltIn(&'static str, &'static str),
    /// Text that cannot be read again, such as standard input.
    Text(Arc<Source>),
}

impl Origin {
    /// Finds the file at `path` if there is one, and otherwise the built-in machine of that name.
    pub fn find(path: &Path) -> Result<Self, Rejection> {
        Self::find_in(Path::new(""), path)
    }

    pub fn find_in(folder: &Path, path: &Path) -> Result<Self, Rejection> {
        let file = folder.join(path);
        if let Some((name, text)) = gallery::built_in(&path.to_string_lossy())
            && !files::is_file(&file)
        {
            return Ok(Self::BuiltIn(name, text));
        }
        // If the file's existence cannot be determined, go on: opening it will report the reason.
        if files::exists(&file).unwrap_or(true) {
            return Ok(Self::File(file));
        }
        Err(not_found(path))
    }

    pub fn source(&self, budget: &Budget) -> Result<Arc<Source>, Rejection> {
        Ok(match self {
            Self::File(path) => Arc::new(Source::open(path, budget)?),
            Self::BuiltIn(name, text) => Arc::new(Source::new(name, text)),
            Self::Text(source) => source.clone(),
        })
    }

    pub fn load(&self, options: ReadOptions, budget: &Budget) -> Result<Arc<Loaded>, Rejection> {
        load(&self.source(budget)?, options, budget).map(Arc::new)
    }
}

fn not_found(path: &Path) -> Rejection {
    let typed = path.to_string_lossy();
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let names = gallery::names();
    let meant = if names.contains(&&*stem) {
        Some(&*stem)
    } else {
        nearest(&stem, names.iter().copied())
    };
    let help = match meant {
        Some(meant) => format!("did you mean the built-in machine `{meant}`?"),
        None => format!("the built-in machines are {}", names.join(", ")),
    };
    let message = format!("there is no file or built-in machine {}", quoted(&typed));
    Rejection::unread(
        &typed,
        Diagnostic::error(Code::Unreadable, message).help(help),
    )
}
