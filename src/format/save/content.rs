//! The kinds of content that a file can hold, and the kind that a file name's extension implies.

use std::path::Path;

use crate::format::file_format::FileFormat;
use crate::format::formats;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Machine(&'static FileFormat),
    Dot,
    Svg,
    Tex,
}

impl Content {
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
            Self::Dot => "dot",
            Self::Svg => "svg",
            Self::Tex => "tex",
        }
    }

    pub(super) fn phrase(self) -> &'static str {
        match self {
            Self::Machine(format) => format.phrase,
            Self::Dot => "a Graphviz file",
            Self::Svg => "an SVG picture",
            Self::Tex => "a LaTeX file",
        }
    }

    /// Returns the value of `export --to` that writes this kind of content, if there is one.
    pub(super) fn export_name(self) -> Option<&'static str> {
        match self {
            Self::Machine(format) => format.export_name,
            Self::Dot => Some("dot"),
            Self::Svg => Some("svg"),
            Self::Tex => Some("latex"),
        }
    }
}
