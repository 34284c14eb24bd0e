//! The warnings that explain a surprising answer. Every command and the interface take them from
//! here.

use super::diagnostic::Diagnostic;
use super::loaded::Loaded;
use super::source::Source;

/// So many are told in passing. `check` tells them all.
const MOST_TOLD: usize = 5;

/// For any text that a user gives: a machine, a lesson or a list of words.
pub fn of_encoding(source: &Source) -> Option<Diagnostic> {
    if !source.guessed_encoding {
        return None;
    }
    let message = "the file is not UTF-8, so it was read as Windows-1252";
    Some(Diagnostic::warning("encoding", message).help("if names look wrong, save it as UTF-8"))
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
