//! What a file holds, and what its name promises.

use std::path::Path;

use crate::format::file_format::FileFormat;
use crate::format::formats;
use crate::format::source::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Machine(&'static FileFormat),
    Dot,
    Tex,
    Lesson,
}

impl Content {
    /// Of a machine file.
    pub fn of(source: &Source) -> Self {
        Self::Machine(formats::of(source))
    }

    pub(super) fn promised_by(path: &Path) -> Option<Self> {
        if let Some(format) = formats::by_ending(path) {
            return Some(Self::Machine(format));
        }
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "dot" | "gv" => Some(Self::Dot),
            "tex" => Some(Self::Tex),
            _ => None,
        }
    }

    /// Whether it is a machine, and would be read as what it is from a file of that name.
    pub(super) fn opens_from(self, path: &Path) -> bool {
        matches!(self, Self::Machine(format) if formats::opens_as(format, path))
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Machine(format) => format.endings[0],
            Self::Dot => "dot",
            Self::Tex => "tex",
            Self::Lesson => "yaml",
        }
    }

    pub(super) fn phrase(self) -> &'static str {
        match self {
            Self::Machine(format) => format.phrase,
            Self::Dot => "a Graphviz file",
            Self::Tex => "a LaTeX file",
            Self::Lesson => "a lesson",
        }
    }

    /// The value of `export --to` that writes it, if there is one.
    pub(super) fn export_name(self) -> Option<&'static str> {
        match self {
            Self::Machine(format) => format.export_name,
            Self::Dot => Some("dot"),
            Self::Tex => Some("latex"),
            Self::Lesson => None,
        }
    }
}
