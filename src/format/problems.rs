//! The problems of one file: how many are kept, and in which order they are told.

use super::diagnostic::Diagnostic;

/// Problems of one kind are reported up to this number, since one slip can repeat in every rule.
pub const MOST_PROBLEMS: usize = 200;

/// What most often lies behind a surprising answer, the likeliest first. A slip comes before its
/// effects.
const CAUSES: &[&str] = &[
    "ignored-option",
    "typed-z0",
    "encoding",
    "literal-symbol",
    "never-pushed",
    "one-name",
    "lambda-as-symbol",
    "joined-symbols",
    "no-final-state",
    "accepts-nothing",
    "leak",
    "rounded-row",
];

#[derive(Default)]
pub struct Problems {
    pub list: Vec<Diagnostic>,
    /// With those that are left out of the list.
    pub errors: usize,
    warnings: usize,
}

impl Problems {
    pub fn add(&mut self, problem: Diagnostic) {
        let seen = if problem.is_error() {
            &mut self.errors
        } else {
            &mut self.warnings
        };
        *seen += 1;
        // A limit is always kept, because it decides the exit status.
        if *seen <= MOST_PROBLEMS || problem.is_limit() {
            self.list.push(problem);
        } else if *seen == MOST_PROBLEMS + 1 {
            let note = format!("after {MOST_PROBLEMS} problems like these, the rest are left out");
            self.list.push(problem.note(note));
        }
    }

    /// The value, or else nothing, with the problem added.
    pub fn unless_failed<T>(&mut self, result: Result<T, Box<Diagnostic>>) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(problem) => {
                self.add(*problem);
                None
            }
        }
    }

    /// Whether further errors would be left out, so that looking for them is wasted.
    pub fn is_full(&self) -> bool {
        self.errors > MOST_PROBLEMS
    }
}

/// Errors first, then the likeliest causes of a surprise, and otherwise in the order of the file.
pub fn sort(problems: &mut [Diagnostic]) {
    problems.sort_by_key(|problem| (rank(problem), problem.span()));
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Error,
    /// With its place in `CAUSES`.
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
