//! Collects the problems of one file, limits their number, and sorts them for reporting.

use super::code::Code;
use super::diagnostic::Diagnostic;
use super::instances::Instances;
use super::rejection::Rejection;
use super::source::Source;
use std::sync::Arc;

/// At most this many errors are reported, and at most this many warnings, since one typo can cause
/// a problem in every rule.
pub const MOST_PROBLEMS: usize = 200;

/// The codes of the problems that most often explain an unexpected verdict, the likeliest first. If
/// one problem can cause another, the cause is listed first.
const CAUSES: &[Code] = &[
    Code::IgnoredOption,
    Code::TypedZ0,
    Code::LiteralSymbol,
    Code::NeverPushed,
    Code::UnreadEndmarker,
    Code::NoFinalState,
    Code::AcceptsNothing,
    Code::Leak,
    Code::RoundedRow,
];

#[derive(Default)]
pub struct Problems {
    pub list: Vec<Diagnostic>,
    /// The number of errors, including those that were left out of `list`.
    pub errors: usize,
    warnings: usize,
    /// The names, such as "line 6, k = 3", of the copies that loops have made of rules. The
    /// problems' spans may refer to them.
    pub instances: Instances,
}

impl Problems {
    pub fn add(&mut self, problem: Diagnostic) {
        let seen = if problem.is_error() {
            &mut self.errors
        } else {
            &mut self.warnings
        };
        *seen += 1;
        // A problem about a limit is always kept, because it decides the exit status.
        if *seen <= MOST_PROBLEMS || problem.is_limit() {
            self.list.push(problem);
        } else if *seen == MOST_PROBLEMS + 1 {
            let note = format!("after {MOST_PROBLEMS} problems like these, the rest are left out");
            self.list.push(problem.note(note));
        }
    }

    /// Returns the value of `result`, or records its problem and returns `None`.
    pub fn unless_failed<T>(&mut self, result: Result<T, Box<Diagnostic>>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(problem) => {
                self.add(*problem);
                None
            }
        }
    }

    /// Returns `None` after any error, so that `?` stops a reader whose next pass would mislead.
    pub fn none_is_error(&self) -> Option<()> {
        (self.errors == 0).then_some(())
    }

    pub fn into_rejection(self, source: &Arc<Source>) -> Rejection {
        Rejection::new(source, self.instances.locate(self.list))
    }

    /// Returns whether further errors would be left out, so that looking for them is pointless.
    pub fn is_full(&self) -> bool {
        self.errors > MOST_PROBLEMS
    }
}

/// Sorts errors first, then the problems in `CAUSES`, then the rest. Ties are in file order.
pub fn sort(problems: &mut [Diagnostic]) {
    problems.sort_by_key(|problem| (rank(problem), problem.span()));
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Error,
    /// A problem with this index in `CAUSES`.
    Cause(usize),
    Other,
}

fn rank(problem: &Diagnostic) -> Rank {
    if problem.is_error() {
        return Rank::Error;
    }
    CAUSES
        .iter()
        .position(|code| *code == problem.code)
        .map_or(Rank::Other, Rank::Cause)
}
