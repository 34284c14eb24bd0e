//! Reads a user's file and decodes it to text, detecting its encoding.

use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::diagnostic::Diagnostic;
use super::rejection::Rejection;
use super::source::Source;
use crate::limits::Budget;
use crate::machine::name::visible;
use crate::platform::files;

/// Only this many bytes at the start of a file are searched for an XML declaration.
const DECLARATION_BYTES: usize = 100;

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

    pub fn decode(name: &str, bytes: &[u8]) -> Result<Self, Rejection> {
        let known = known_encoding(bytes);
        if known.is_none()
            && let Some(line) = line_that_spoils_utf8(bytes)
        {
            let message = format!(
                "{} is in UTF-8, but line {line} has a byte that is not",
                visible(name)
            );
            let problem =
                Diagnostic::error("encoding", message).help("retype that line, and save as UTF-8");
            return Err(Rejection::unread(name, problem));
        }
        let (text, _, is_damaged) = known.unwrap_or(WINDOWS_1252).decode(bytes);
        if is_damaged || text.contains('\0') {
            let message = "this is not a text file in UTF-8, UTF-16 or Windows-1252";
            let problem = Diagnostic::error("encoding", message).help("save it as UTF-8");
            return Err(Rejection::unread(name, problem));
        }
        let mut source = Self::new(name, &text);
        source.guessed_encoding = known.is_none();
        Ok(source)
    }
}

fn known_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    if let Some((encoding, _)) = Encoding::for_bom(bytes) {
        return Some(encoding);
    }
    match bytes {
        // In UTF-16, one of the two bytes of a Latin letter is 0.
        [0, 1..=255, ..] => Some(UTF_16BE),
        [1..=255, 0, ..] => Some(UTF_16LE),
        _ if std::str::from_utf8(bytes).is_ok() => Some(UTF_8),
        _ => declared_encoding(bytes),
    }
}

/// Returns the single-byte encoding that a leading `<?xml … encoding="…"?>` names, if any.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(DECLARATION_BYTES)]);
    let (_, value) = head.strip_prefix("<?xml")?.split_once("encoding=")?;
    let label = value.split(['"', '\'']).nth(1)?;
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_single_byte())
}

/// Returns the number of the first line with an invalid byte, if the text is mostly UTF-8. The text
/// counts as such if it has at least as many valid multi-byte characters as invalid sequences,
/// since a legacy code page hardly ever forms such a character by accident.
fn line_that_spoils_utf8(bytes: &[u8]) -> Option<usize> {
    let mut good_characters = 0;
    let mut bad_places = 0;
    for chunk in bytes.utf8_chunks() {
        good_characters += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad_places += usize::from(!chunk.invalid().is_empty());
    }
    if good_characters < bad_places {
        return None;
    }
    let before = bytes.utf8_chunks().next()?.valid();
    Some(before.matches('\n').count() + 1)
}

fn unreadable(name: &str, error: &io::Error) -> Rejection {
    let message = format!("cannot read {}: {error}", visible(name));
    Rejection::unread(name, Diagnostic::error("unreadable", message))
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
