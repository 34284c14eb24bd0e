//! Problems in a file, told as a compiler tells them: place, excerpt, cause and cure.

use std::fmt;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use super::{Source, Span};
use crate::analysis::witness::Witness;
use crate::limits::Interrupt;
use crate::machine::name::{count, visible};

/// Problems of one kind are reported up to this number, since one slip can repeat in every rule.
pub const MOST_PROBLEMS: usize = 200;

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
    /// A stable name for the kind of problem.
    pub code: &'static str,
    pub message: String,
    /// The main place first, each with a remark that may be empty.
    pub places: Vec<(Span, String)>,
    pub notes: Vec<String>,
    pub help: Option<String>,
    /// The edit that `help` suggests, where it is one piece of text for another.
    pub fix: Option<Box<Fix>>,
    /// An input that shows the problem, and the same as it would be typed.
    pub witness: Option<Box<(Witness, String)>>,
}

#[derive(Clone, Debug)]
pub struct Fix {
    pub span: Span,
    pub replacement: String,
}

/// Text from a file, safe and short enough to put in a message.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(60).collect();
    format!(
        "`{}{}`",
        visible(&shown),
        if shown.len() < text.len() { "…" } else { "" }
    )
}

/// The candidate that `typed` most likely is a slip for.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (lower, length) = (typed.to_lowercase(), typed.chars().count());
    let distance = |candidate: &str| match candidate.chars().count() {
        other if other.abs_diff(length) > 3 || other > 80 => usize::MAX,
        _ => strsim::osa_distance(
            &lower.replace('o', "0"),
            &candidate.to_lowercase().replace('o', "0"),
        ),
    };
    let scored = candidates
        .into_iter()
        .filter(|&candidate| candidate != typed)
        .take(5000)
        .map(|c| (distance(c), c));
    scored
        .min_by_key(|&(distance, _)| distance)
        .filter(|&(distance, _)| distance <= (length + 1) / 3)
        .map(|(_, c)| c)
}

impl Diagnostic {
    pub fn new(severity: Severity, code: &'static str, message: impl Into<String>) -> Self {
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

    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message)
    }

    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    pub fn limit(message: impl Into<String>) -> Self {
        Self::error("limit", message)
    }

    pub fn at(self, span: Span) -> Self {
        self.marking(span, "")
    }

    pub fn marking(mut self, span: Span, remark: impl Into<String>) -> Self {
        self.places.push((span, remark.into()));
        self
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    /// Suggests text for the main place. It stands in `help` for the `{}`, uncut, so that it can be pasted.
    pub fn replace_with(mut self, replacement: &str, help: &str) -> Self {
        self.fix = self.span().map(|span| {
            Box::new(Fix {
                span,
                replacement: replacement.to_owned(),
            })
        });
        self.help(help.replacen("{}", &format!("`{}`", visible(replacement)), 1))
    }

    /// As `suggest`, where the main place is the name that was typed.
    pub fn correct<'a>(
        self,
        typed: &str,
        candidates: impl IntoIterator<Item = &'a str>,
        fallback: &str,
    ) -> Self {
        match nearest(typed, candidates) {
            Some(near) => self.replace_with(&super::yaml::as_typed(near), "did you mean {}?"),
            None => self.help(fallback),
        }
    }

    /// "did you mean …?" if a candidate is near, and otherwise the fallback.
    pub fn suggest<'a>(
        self,
        typed: &str,
        candidates: impl IntoIterator<Item = &'a str>,
        fallback: impl Into<String>,
    ) -> Self {
        self.help(nearest(typed, candidates).map_or_else(
            || fallback.into(),
            |near| format!("did you mean {}?", quoted(&super::yaml::as_typed(near))),
        ))
    }

    pub fn span(&self) -> Option<Span> {
        self.places.first().map(|(span, _)| *span)
    }

    pub fn label(&self) -> &'static str {
        match self.severity {
            Severity::Error => "error",
            Severity::Leak => "leak",
            Severity::Warning => "warning",
        }
    }

    /// "warning: file:3: message", on one line.
    pub fn headline(&self, source: &Source) -> String {
        let line = self
            .span()
            .map(|span| format!(":{}", source.line_of(span)))
            .unwrap_or_default();
        format!("{}: {}{line}: {}", self.label(), source.name, self.message)
    }

    pub fn render(&self, source: &Source, width: usize) -> String {
        let level = if self.severity == Severity::Warning {
            Level::WARNING
        } else {
            Level::ERROR
        };
        let mut group =
            Group::with_title(level.with_name(self.label()).primary_title(&self.message));
        let excerpt = Excerpt::new(source, &self.places);
        if let Some(excerpt) = &excerpt {
            let marks = excerpt.marks.iter().map(|(index, range)| {
                let (kind, remark) = (
                    if *index == 0 {
                        AnnotationKind::Primary
                    } else {
                        AnnotationKind::Context
                    },
                    &self.places[*index].1,
                );
                kind.span(range.clone())
                    .label((!remark.is_empty()).then_some(remark))
            });
            group = group.element(
                Snippet::source(&excerpt.text)
                    .line_start(excerpt.first_line)
                    .path(&source.name)
                    .annotations(marks),
            );
        } else if let Some(span) = self.span() {
            let place = format!(
                "at {}:{}:{}",
                source.name,
                source.line_of(span),
                source.column_of(span)
            );
            group = group.element(Level::NOTE.message(place));
        }
        group = group.elements(self.notes.iter().map(|note| Level::NOTE.message(note)));
        group = group.elements(self.help.iter().map(|help| Level::HELP.message(help)));
        Renderer::plain().term_width(width.max(40)).render(&[group])
    }
}

/// The marked lines of a file, made harmless, with those far from any mark left empty.
struct Excerpt {
    text: String,
    first_line: usize,
    marks: Vec<(usize, std::ops::Range<usize>)>,
}

impl Excerpt {
    const WIDEST: usize = 20_000;

    fn new(source: &Source, places: &[(Span, String)]) -> Option<Self> {
        let lines: Vec<usize> = places
            .iter()
            .map(|(span, _)| source.line_of(*span))
            .collect();
        let (first_line, last_line) = (*lines.iter().min()?, *lines.iter().max()?);
        let mut excerpt = Self {
            text: String::new(),
            first_line,
            marks: Vec::new(),
        };
        for number in first_line..=last_line {
            let line = if lines.iter().any(|marked| marked.abs_diff(number) <= 1) {
                source.line(number)
            } else {
                ""
            };
            if line.len() > Self::WIDEST {
                return None;
            }
            let shown = |text: &str| visible(&text.replace('\t', "⇥")).into_owned();
            for (index, (span, _)) in places
                .iter()
                .enumerate()
                .filter(|(index, _)| lines[*index] == number)
            {
                let offset = |at: u32| {
                    excerpt.text.len()
                        + shown(&line[..(at as usize - source.line_start(number)).min(line.len())])
                            .len()
                };
                excerpt
                    .marks
                    .push((index, offset(span.start)..offset(span.end)));
            }
            excerpt.text += &shown(line);
            excerpt.text.push('\n');
        }
        Some(excerpt)
    }
}

impl From<Interrupt> for Diagnostic {
    fn from(interrupt: Interrupt) -> Self {
        Self::limit(interrupt.to_string())
    }
}

/// A file that cannot be used, with everything that was found in it.
#[derive(Clone, Debug)]
pub struct Rejection {
    pub source: Arc<Source>,
    pub problems: Vec<Diagnostic>,
}

impl Rejection {
    pub fn new(source: &Arc<Source>, mut problems: Vec<Diagnostic>) -> Self {
        sort(&mut problems);
        Self {
            source: source.clone(),
            problems,
        }
    }

    /// For a file whose text was never obtained.
    pub fn unread(name: &str, problem: Diagnostic) -> Self {
        Self::new(&Arc::new(Source::new(name, "")), vec![problem])
    }

    pub fn is_limit(&self) -> bool {
        self.problems.iter().any(|problem| problem.code == "limit")
    }
}

/// Errors first, then the likeliest causes of a surprise, and otherwise in the order of the file.
pub fn sort(problems: &mut [Diagnostic]) {
    problems.sort_by_key(|problem| {
        let is_error = problem.severity == Severity::Error;
        let rank = if is_error {
            None
        } else {
            Some(super::warnings::rank(problem))
        };
        (rank, problem.span())
    });
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reports: Vec<String> = self
            .problems
            .iter()
            .map(|problem| problem.render(&self.source, 120))
            .collect();
        f.write_str(&reports.join("\n\n"))?;
        match self
            .problems
            .iter()
            .filter(|problem| problem.severity == Severity::Error)
            .count()
        {
            0 | 1 => Ok(()),
            errors => write!(f, "\n\n{}: {}", self.source.name, count(errors, "error")),
        }
    }
}

impl std::error::Error for Rejection {}
