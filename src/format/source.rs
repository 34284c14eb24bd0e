//! The text of a user's file, however it was saved, and places in it.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Diagnostic, Rejection};
use crate::limits::Budget;
use crate::machine::name::visible;

/// Byte offsets in a `Source`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(range: std::ops::Range<usize>) -> Self {
        Self {
            start: range.start as u32,
            end: range.end.max(range.start) as u32,
        }
    }
}

#[derive(Debug)]
pub struct Source {
    /// The path or name, safe to show.
    pub name: String,
    /// With `\n` for every kind of line end.
    pub text: String,
    /// Whether the bytes were not Unicode, so that their code page had to be guessed.
    pub guessed_encoding: bool,
    line_starts: Vec<u32>,
}

impl Source {
    pub fn new(name: &str, text: &str) -> Self {
        let text = text
            .trim_start_matches('\u{feff}')
            .trim_end_matches('\u{1a}');
        let text = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            text.to_owned()
        };
        let line_starts = std::iter::once(0)
            .chain(text.match_indices('\n').map(|(at, _)| at as u32 + 1))
            .collect();
        Self {
            name: visible(name).into(),
            text,
            guessed_encoding: false,
            line_starts,
        }
    }

    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Rejection> {
        let is_utf8 = std::str::from_utf8(bytes).is_ok();
        let known = Encoding::for_bom(bytes)
            .map(|(encoding, _)| encoding)
            .or(match bytes {
                [0, 1..=255, ..] => Some(UTF_16BE),
                [1..=255, 0, ..] => Some(UTF_16LE),
                _ if is_utf8 => Some(UTF_8),
                _ => declared_encoding(bytes),
            });
        let valid = || {
            bytes
                .utf8_chunks()
                .flat_map(|chunk| chunk.valid().chars())
                .filter(|c| !c.is_ascii())
                .count()
        };
        if known.is_none()
            && valid()
                >= bytes
                    .utf8_chunks()
                    .filter(|chunk| !chunk.invalid().is_empty())
                    .count()
        {
            let line = bytes
                .utf8_chunks()
                .next()
                .map_or(0, |chunk| chunk.valid().matches('\n').count())
                + 1;
            let message = format!(
                "{} is in UTF-8, but line {line} has a byte that is not",
                visible(name)
            );
            return Err(Rejection::unread(
                name,
                Diagnostic::error("encoding", message).help("retype that line, and save as UTF-8"),
            ));
        }
        let (text, _, damaged) = known.unwrap_or(WINDOWS_1252).decode(bytes);
        if damaged || text.contains('\0') {
            let problem = Diagnostic::error(
                "encoding",
                "this is not a text file in UTF-8, UTF-16 or Windows-1252",
            );
            return Err(Rejection::unread(name, problem.help("save it as UTF-8")));
        }
        Ok(Self {
            guessed_encoding: known.is_none(),
            ..Self::new(name, &text)
        })
    }

    pub fn open(path: &Path, budget: &Budget) -> Result<Self, Rejection> {
        let name = path.display().to_string();
        let file = std::fs::File::open(path).map_err(|error| unreadable(&name, &error))?;
        check_size(
            &name,
            file.metadata().map_or(0, |metadata| metadata.len()),
            budget,
        )?;
        Self::read(&name, file, budget)
    }

    pub fn read(name: &str, reader: impl Read, budget: &Budget) -> Result<Self, Rejection> {
        let mut bytes = Vec::new();
        reader
            .take(budget.file_bytes() as u64 + 1)
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(name, &error))?;
        check_size(name, bytes.len() as u64, budget)?;
        Self::decode(name, &bytes)
    }

    /// Counted from 1.
    pub fn line_of(&self, span: Span) -> usize {
        self.line_starts
            .partition_point(|&start| start <= span.start)
    }

    /// In characters, counted from 1.
    pub fn column_of(&self, span: Span) -> usize {
        self.text[self.line_start(self.line_of(span))..span.start as usize]
            .chars()
            .count()
            + 1
    }

    pub fn line_start(&self, line: usize) -> usize {
        self.line_starts
            .get(line.saturating_sub(1))
            .map_or(self.text.len(), |&start| start as usize)
    }

    pub fn line(&self, line: usize) -> &str {
        self.text[self.line_start(line)..self.line_start(line + 1)].trim_end_matches('\n')
    }

    /// The file's name without folders and extension.
    pub fn stem(&self) -> String {
        Path::new(&self.name)
            .file_stem()
            .map_or(self.name.clone(), |stem| stem.to_string_lossy().into())
    }
}

/// From `<?xml … encoding="…"?>`.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(100)]).into_owned();
    let label = head
        .strip_prefix("<?xml")?
        .split_once("encoding=")?
        .1
        .split(['"', '\''])
        .nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_single_byte())
}

fn unreadable(name: &str, error: &std::io::Error) -> Rejection {
    Rejection::unread(
        name,
        Diagnostic::error(
            "unreadable",
            format!("cannot read {}: {error}", visible(name)),
        ),
    )
}

fn check_size(name: &str, bytes: u64, budget: &Budget) -> Result<(), Rejection> {
    if bytes > budget.file_bytes() as u64 {
        let message = format!(
            "{} is larger than the limit of {} MiB",
            visible(name),
            budget.file_bytes() >> 20
        );
        return Err(Rejection::unread(name, Diagnostic::limit(message)));
    }
    Ok(())
}
