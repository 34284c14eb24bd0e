//! The one-line warnings about a file that are shown with its results, since they may explain an
//! unexpected verdict. The commands and the terminal interface share them.

use super::diagnostic::Diagnostic;
use super::loaded::Loaded;
use super::source::Source;
use crate::platform::IS_PAGE;

/// The greatest number of problems that `Loaded::warnings` lists. `ppda check` lists them all.
const MOST_TOLD: usize = 5;

/// Formats a problem as "warning: file:3: cause; suggestion".
pub fn line(problem: &Diagnostic, source: &Source) -> String {
    match &problem.help {
        Some(help) => format!("{}; {help}", problem.headline(source)),
        None => problem.headline(source),
    }
}

impl Loaded {
    /// Returns a line for each of the most important problems, to be shown before any answer.
    pub fn warnings(&self) -> Vec<String> {
        let told = self.problems.iter().take(MOST_TOLD);
        let mut lines: Vec<String> = told.map(|problem| line(problem, &self.source)).collect();
        if self.problems.len() > MOST_TOLD {
            let lister = if IS_PAGE {
                "Machine (1)"
            } else {
                "`ppda check`"
            };
            lines.push(format!("{lister} lists the other problems"));
        }
        lines
    }
}
