//! The text of a user's file, and places in it.

use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::machine::name::visible;

const BYTE_ORDER_MARK: char = '\u{feff}';
/// Ctrl-Z, which DOS programs put at the end of a text file.
const END_OF_FILE: char = '\u{1a}';

/// A range of byte offsets in the text of a `Source`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
    /// Which copy of the text is meant, if a loop has repeated it, and otherwise 0. See
    /// `Instances`.
    pub instance: u32,
}

impl Span {
    #[inline]
    pub fn new(range: Range<usize>) -> Self {
        Self {
            start: range.start as u32,
            end: range.end.max(range.start) as u32,
            instance: 0,
        }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Debug)]
pub struct Source {
    /// The file's path or name, escaped for display.
    pub name: String,
    /// The path, if the text was read from a file.
    pub path: Option<PathBuf>,
    /// The text, with every kind of line ending converted to `\n`.
    pub text: String,
    line_starts: Vec<u32>,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Self {
        let text = text
            .trim_start_matches(BYTE_ORDER_MARK)
            .trim_end_matches(END_OF_FILE);
        let text = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            text.to_owned()
        };
        let mut line_starts = vec![0];
        for (at, _) in text.match_indices('\n') {
            line_starts.push(at as u32 + 1);
        }
        Self {
            name: visible(name).into(),
            path: None,
            text,
            line_starts,
        }
    }

    /// Returns the line on which the span starts, counted from 1.
    pub fn line_of(&self, span: Span) -> usize {
        self.line_starts
            .partition_point(|&start| start <= span.start)
    }

    /// Returns the column at which the span starts, counted in characters from 1.
    pub fn column_of(&self, span: Span) -> usize {
        let line_start = self.line_start(self.line_of(span));
        self.text[line_start..span.start as usize].chars().count() + 1
    }

    pub fn line_start(&self, line: usize) -> usize {
        match self.line_starts.get(line.saturating_sub(1)) {
            Some(&start) => start as usize,
            None => self.text.len(),
        }
    }

    pub fn line(&self, line: usize) -> &str {
        self.text[self.line_start(line)..self.line_start(line + 1)].trim_end_matches('\n')
    }

    /// Returns the file's name without its folders and extension.
    pub fn stem(&self) -> String {
        match Path::new(&self.name).file_stem() {
            Some(stem) => stem.to_string_lossy().into(),
            None => self.name.clone(),
        }
    }
}
