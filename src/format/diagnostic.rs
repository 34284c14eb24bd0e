//! A problem in a file, reported as a compiler would: with a place, a cause and a suggestion.

use super::code::Code;
use super::nearest::nearest;
use super::source::{Source, Span};
use super::yaml::spelling::as_typed;
use crate::analysis::witness::Witness;
use crate::limits::Interrupt;
use crate::machine::name::visible;

/// The greatest number of characters that `quoted` keeps.
const LONGEST_QUOTE: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The file cannot be used.
    Error,
    /// The machine runs, but a row sums to less than 1.
    Leak,
    Warning,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    pub message: String,
    /// The places to mark in the file, the main place first.
    pub places: Vec<Annotation>,
    pub notes: Vec<String>,
    pub help: Option<String>,
    /// The edit that `help` suggests, if it is a simple replacement of text.
    pub fix: Option<Box<TextEdit>>,
    /// An input that exhibits the problem, together with its text as the user would type it.
    pub witness: Option<Box<(Witness, String)>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Annotation {
    pub span: Span,
    /// The label beside the mark, which may be empty.
    pub remark: String,
}

#[derive(Clone, Debug)]
pub struct TextEdit {
    pub span: Span,
    pub replacement: String,
}

/// Puts text from a file in backticks for a message, shortened and with control characters
/// escaped.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(LONGEST_QUOTE).collect();
    let ellipsis = if shown.len() < text.len() { "…" } else { "" };
    format!("`{}{ellipsis}`", visible(&shown))
}

impl Diagnostic {
    pub fn new(severity: Severity, code: Code, message: impl Into<String>) -> Self {
        Self {
            severity,
            code,
            message: message.into(),
            places: Vec::new(),
            notes: Vec::new(),
            help: None,
            fix: None,
            witness: None,
        }
    }

    pub fn error(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message)
    }

    pub fn warning(code: Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    /// Refuses text that has two readings which give different machines, and names both.
    pub fn two_readings(subject: &str, first: &str, second: &str) -> Self {
        Self::error(
            Code::TwoReadings,
            format!("{subject} may be {first}, or {second}"),
        )
    }

    pub fn limit(message: impl Into<String>) -> Self {
        Self::error(Code::Limit, message)
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn is_limit(&self) -> bool {
        self.code == Code::Limit
    }

    pub fn at(self, span: Span) -> Self {
        self.marking(span, "")
    }

    pub fn marking(mut self, span: Span, remark: impl Into<String>) -> Self {
        let remark = remark.into();
        self.places.push(Annotation { span, remark });
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Suggests replacing the text at the first of `places`. The replacement is substituted for
    /// `{}` in `help`, and is not shortened, so that the user can paste it.
    pub fn replace_with(mut self, replacement: &str, help: &str) -> Self {
        if let Some(span) = self.span() {
            let replacement = replacement.to_owned();
            self.fix = Some(Box::new(TextEdit { span, replacement }));
        }
        let shown = format!("`{}`", visible(replacement));
        self.help(help.replacen("{}", &shown, 1))
    }

    /// Works like `suggest`, and also records the closest candidate as a fix. The fix replaces the
    /// text at the first of `places`, so that place must be the span of `typed`.
    pub fn correct<'a>(
        self,
        typed: &str,
        candidates: impl IntoIterator<Item = &'a str>,
        fallback: &str,
    ) -> Self {
        match nearest(typed, candidates) {
            Some(near) => self.replace_with(&as_typed(near), "did you mean {}?"),
            None => self.help(fallback),
        }
    }

    /// Sets the help to "did you mean …?" if a candidate is close to `typed`, and otherwise to
    /// `fallback`.
    pub fn suggest<'a>(
        self,
        typed: &str,
        candidates: impl IntoIterator<Item = &'a str>,
        fallback: &str,
    ) -> Self {
        match nearest(typed, candidates) {
            Some(near) => self.help(did_you_mean(near)),
            None => self.help(fallback),
        }
    }

    pub fn span(&self) -> Option<Span> {
        self.places.first().map(|place| place.span)
    }

    pub fn label(&self) -> &'static str {
        match self.severity {
            Severity::Error => "error",
            Severity::Leak => "leak",
            Severity::Warning => "warning",
        }
    }

    /// Formats the problem as "warning: file:3: message".
    pub fn headline(&self, source: &Source) -> String {
        format!("{}: {}", self.label(), self.located_message(source))
    }

    /// Formats the problem as "file:3: message".
    pub fn located_message(&self, source: &Source) -> String {
        match self.span() {
            Some(span) => format!("{}:{}: {}", source.name, source.line_of(span), self.message),
            None => format!("{}: {}", source.name, self.message),
        }
    }
}

pub fn did_you_mean(name: &str) -> String {
    format!("did you mean {}?", quoted(&as_typed(name)))
}

impl From<Interrupt> for Diagnostic {
    fn from(interrupt: Interrupt) -> Self {
        Self::limit(interrupt.to_string())
    }
}
