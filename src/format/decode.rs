//! Reads a user's file and decodes it to text.

use std::io::{self, Read};
use std::path::Path;

use encoding_rs::UTF_8;

use super::code::Code;
use super::diagnostic::Diagnostic;
use super::rejection::Rejection;
use super::source::{Source, Span};
use crate::limits::Budget;
use crate::machine::name::visible;
use crate::platform::files;

impl Source {
    pub fn open(path: &Path, budget: &Budget) -> Result<Self, Rejection> {
        let name = path.display().to_string();
        let (file, length) = files::open(path).map_err(|error| unreadable(&name, &error))?;
        if let Some(length) = length {
            check_size(&name, length, budget)?;
        }
        let mut source = Self::read(&name, file, budget)?;
        source.path = Some(path.to_owned());
        Ok(source)
    }

    pub fn read(name: &str, reader: impl Read, budget: &Budget) -> Result<Self, Rejection> {
        let mut bytes = Vec::new();
        // Read one byte more than the limit, to detect an oversized input even if it never ends.
        let mut limited = reader.take(budget.file_bytes() as u64 + 1);
        limited
            .read_to_end(&mut bytes)
            .map_err(|error| unreadable(name, &error))?;
        check_size(name, bytes.len() as u64, budget)?;
        Self::decode(name, &bytes)
    }

    /// Decodes UTF-8, or UTF-16 that begins with a byte order mark.
    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Rejection> {
        let (text, _, is_damaged) = UTF_8.decode(bytes);
        let source = Self::new(name, &text);
        // Other encodings of Unicode give valid UTF-8 in which every other character is NUL.
        let is_wrong = |c: char| c == '\0' || (is_damaged && c == char::REPLACEMENT_CHARACTER);
        let Some(at) = source.text.find(is_wrong) else {
            return Ok(source);
        };
        let line = source.line_of(Span::new(at..at));
        let message = format!("line {line} of {} is not text in UTF-8", source.name);
        let problem = Diagnostic::error(Code::Encoding, message).help("save it as UTF-8");
        Err(Rejection::unread(name, problem))
    }
}

fn unreadable(name: &str, error: &io::Error) -> Rejection {
    let message = format!("cannot read {}: {error}", visible(name));
    Rejection::unread(name, Diagnostic::error(Code::Unreadable, message))
}

fn check_size(name: &str, bytes: u64, budget: &Budget) -> Result<(), Rejection> {
    if bytes > budget.file_bytes() as u64 {
        let mebibytes = budget.file_bytes() >> 20;
        let message = format!(
            "{} is larger than the limit of {mebibytes} MiB",
            visible(name)
        );
        return Err(Rejection::unread(name, Diagnostic::limit(message)));
    }
    Ok(())
}
