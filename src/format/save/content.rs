//! What a file holds, and what its name promises.

use std::path::Path;

use crate::format::file_format::FileFormat;
use crate::format::source::Source;
use crate::format::{formats, jflap};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Machine(&'static FileFormat),
    /// A JFLAP file with a grammar or a finite automaton. What we export is a pushdown automaton.
    OtherJflap(&'static str),
    Dot,
    Tex,
    Lesson,
}

impl Content {
    /// Of a machine file.
    pub fn of(source: &Source) -> Self {
        let format = formats::of(source);
        let other = (*format == formats::JFLAP).then(|| jflap::other_than_pushdown(source));
        other
            .flatten()
            .map_or(Self::Machine(format), Self::OtherJflap)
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
            Self::OtherJflap(_) => "jff",
            Self::Dot => "dot",
            Self::Tex => "tex",
            Self::Lesson => "yaml",
        }
    }

    pub(super) fn phrase(self) -> &'static str {
        match self {
            Self::Machine(format) => format.phrase,
            Self::OtherJflap(phrase) => phrase,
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
            Self::OtherJflap(_) | Self::Lesson => None,
        }
    }
}
