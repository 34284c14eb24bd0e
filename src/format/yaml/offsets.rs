//! Converts the YAML parser's lines and columns to byte offsets.

use saphyr_parser::Marker;

use crate::format::source::{Source, Span};

/// Converts each position by walking through the text from the previous one. A conversion therefore
/// takes amortised constant time, as long as the positions mostly advance.
pub struct OffsetFinder<'a> {
    source: &'a Source,
    line: usize,
    column: usize,
    offset: usize,
}

impl<'a> OffsetFinder<'a> {
    pub fn new(source: &'a Source) -> Self {
        Self {
            source,
            line: 0,
            column: 0,
            offset: 0,
        }
    }

    pub fn span_of(&mut self, place: saphyr_parser::Span) -> Span {
        let start = self.offset_of(place.start);
        Span::new(start..self.offset_of(place.end))
    }

    pub fn offset_of(&mut self, marker: Marker) -> usize {
        let text = &self.source.text;
        if marker.line() != self.line {
            self.line = marker.line();
            self.column = 0;
            self.offset = self.source.line_start(marker.line());
        }
        while self.column < marker.col()
            && let Some(c) = text[self.offset..].chars().next()
            && c != '\n'
        {
            self.column += 1;
            self.offset += c.len_utf8();
        }
        while self.column > marker.col()
            && let Some(c) = text[..self.offset].chars().next_back()
        {
            self.column -= 1;
            self.offset -= c.len_utf8();
        }
        self.offset
    }
}
