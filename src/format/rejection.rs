//! The error for a file that cannot be loaded, with all the problems that were found in it.

use std::fmt;
use std::sync::Arc;

use super::diagnostic::Diagnostic;
use super::problems::sort;
use super::source::Source;
use crate::machine::formatting::count;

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

    /// Creates the rejection of a file whose text could not be read.
    pub fn unread(name: &str, problem: Diagnostic) -> Self {
        Self::new(&Arc::new(Source::new(name, "")), vec![problem])
    }

    pub fn is_limit(&self) -> bool {
        self.problems.iter().any(Diagnostic::is_limit)
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut reports = Vec::new();
        for problem in &self.problems {
            reports.push(problem.render(&self.source, Diagnostic::PRINTED_WIDTH));
        }
        let errors = self
            .problems
            .iter()
            .filter(|problem| problem.is_error())
            .count();
        if errors > 1 {
            reports.push(format!("{}: {}", self.source.name, count(errors, "error")));
        }
        f.write_str(&reports.join("\n\n"))
    }
}

impl std::error::Error for Rejection {}
