//! The warnings that explain a surprising answer. Every command and the interface take them from here.

use super::{Diagnostic, Loaded, Source};

/// What most often lies behind a surprising answer, the likeliest first. A slip comes before its effects.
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

/// So many are told in passing. `check` tells them all.
const MOST_TOLD: usize = 5;

/// Less is likelier.
pub fn rank(problem: &Diagnostic) -> usize {
    CAUSES
        .iter()
        .position(|code| *code == problem.code)
        .unwrap_or(CAUSES.len())
}

/// For any text that a user gives: a machine, a lesson or a list of words.
pub fn of_encoding(source: &Source) -> Option<Diagnostic> {
    if !source.guessed_encoding {
        return None;
    }
    let problem = Diagnostic::warning(
        "encoding",
        "the file is not UTF-8, so it was read as Windows-1252",
    );
    Some(problem.help("if names look wrong, save it as UTF-8"))
}

/// For a file that is not JFLAP's.
pub fn of_accept_by() -> Diagnostic {
    let message = "--accept-by has no effect on this machine: it is for JFLAP files";
    Diagnostic::warning("ignored-option", message)
        .help("a YAML machine accepts by the states in `accept`")
}

/// "warning: file:3: cause; cure".
pub fn line(problem: &Diagnostic, source: &Source) -> String {
    match &problem.help {
        Some(help) => format!("{}; {help}", problem.headline(source)),
        None => problem.headline(source),
    }
}

impl Loaded {
    /// A line for each of the likeliest causes of a surprise, to be shown before any answer.
    pub fn warnings(&self) -> Vec<String> {
        let told = self.problems.iter().take(MOST_TOLD);
        let mut lines: Vec<String> = told.map(|problem| line(problem, &self.source)).collect();
        if self.problems.len() > MOST_TOLD {
            lines.push("`ppda check` lists the other problems".to_owned());
        }
        lines
    }
}
