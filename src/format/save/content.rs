//! The kinds of content that a file can hold, and the kind that a file name's extension implies.

use std::path::Path;

use crate::format::file_format::FileFormat;
use crate::format::source::Source;
use crate::format::{formats, jflap};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Machine(&'static FileFormat),
    /// A JFLAP file that holds a grammar or a finite automaton. The text says which, for messages.
    /// It is a separate kind so that an exported JFLAP pushdown automaton cannot overwrite it.
    OtherJflap(&'static str),
    Dot,
    Svg,
    Tex,
    Lesson,
}

impl Content {
    /// Returns the kind of content in a machine file that was read.
    pub fn of(source: &Source) -> Self {
        let format = formats::of(source);
        let other = (*format == formats::JFLAP).then(|| jflap::other_than_pushdown(source));
        other
            .flatten()
            .map_or(Self::Machine(format), Self::OtherJflap)
    }

    /// Returns the kind of content that the path's extension implies, if any.
    pub(super) fn promised_by(path: &Path) -> Option<Self> {
        if let Some(format) = formats::by_ending(path) {
            return Some(Self::Machine(format));
        }
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "dot" | "gv" => Some(Self::Dot),
            "svg" => Some(Self::Svg),
            "tex" => Some(Self::Tex),
            _ => None,
        }
    }

    /// Returns whether this is a machine that would load in its own format from a file named
    /// `path`.
    pub(super) fn opens_from(self, path: &Path) -> bool {
        matches!(self, Self::Machine(format) if formats::opens_as(format, path))
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Machine(format) => format.endings[0],
            Self::OtherJflap(_) => "jff",
            Self::Dot => "dot",
            Self::Svg => "svg",
            Self::Tex => "tex",
            Self::Lesson => "yaml",
        }
    }

    pub(super) fn phrase(self) -> &'static str {
        match self {
            Self::Machine(format) => format.phrase,
            Self::OtherJflap(phrase) => phrase,
            Self::Dot => "a Graphviz file",
            Self::Svg => "an SVG picture",
            Self::Tex => "a LaTeX file",
            Self::Lesson => "a lesson",
        }
    }

    /// Returns the value of `export --to` that writes this kind of content, if there is one.
    pub(super) fn export_name(self) -> Option<&'static str> {
        match self {
            Self::Machine(format) => format.export_name,
            Self::Dot => Some("dot"),
            Self::Svg => Some("svg"),
            Self::Tex => Some("latex"),
            Self::OtherJflap(_) | Self::Lesson => None,
        }
    }
}
