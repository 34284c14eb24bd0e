//! Warnings about a machine that is valid, but probably not what its author meant.

use super::idle_rules;
use super::lambda_loops;
use super::states;
use super::usage;
use crate::format::diagnostic::Diagnostic;
use crate::format::loaded::Loaded;
use crate::format::problems::sort;
use crate::limits::{Budget, Interrupt};

/// Returns the problems found while loading, together with the warnings about states, unused rules
/// and λ-loops.
pub fn all_problems(loaded: &Loaded, budget: &Budget) -> Result<Vec<Diagnostic>, Interrupt> {
    // A grammar needs none of these warnings. Its parser has already warned of useless
    // nonterminals, and its λ-loops are ordinary recursion.
    if loaded.authored.is_grammar() {
        return Ok(loaded.problems.clone());
    }
    let entered = usage::entered_states(loaded);
    let mut warnings = states::warnings(loaded, &entered, budget);
    warnings.extend(idle_rules::warnings(loaded, &entered));
    if !loaded.authored.intends_loops {
        warnings.extend(lambda_loops::warnings(loaded, budget)?);
    }
    let mut problems = loaded.problems.clone();
    problems.extend(loaded.instances.locate(warnings));
    sort(&mut problems);
    Ok(problems)
}
