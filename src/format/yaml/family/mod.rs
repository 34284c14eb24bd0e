//! Turns the file of a *family* of machines, which has `parameters` or loops, into that of one
//! machine.
//!
//! The work is done on the YAML tree, before the machine is read, so the readers of rules know
//! nothing of families. With n = 2:
//!
//! ```text
//! - for: k in 1..n                                   - {to: a1, push: [], p: 1/2}
//!   rules:                                    →      - {to: a2, push: X, p: 1/2}
//!     - {to: a<k>, push: X^(k-1), p: 1/n}
//! ```
//!
//! The module `size` first counts the rules that the loops would make, so that an oversized machine
//! is refused before it is built. Then `expand` makes the new tree. Its nodes keep the spans of the
//! text that they came from.

mod expand;
mod loops;
pub mod parameters;
mod size;
mod template;

pub use loops::Loop;

use super::tree::Node;
use crate::format::{Assignment, Problems, Source};
use crate::limits::Budget;

/// Returns whether the file has parameters or loops. In any other file, `<` and `^` are ordinary
/// characters.
pub fn is_one(root: &Node) -> bool {
    let rules = root.field("rules").map_or(&[][..], Node::items);
    root.field("parameters").is_some() || rules.iter().any(loops::is_one)
}

/// Returns the tree of the family's member with these values of the parameters.
pub fn member<'a>(
    root: &Node<'a>,
    parameters: &Assignment,
    source: &Source,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Node<'a>> {
    problems.unless_failed(size::check(root, parameters, budget))?;
    let errors_before = problems.errors;
    let member = expand::machine(root, parameters, source, budget, problems);
    (problems.errors == errors_before).then_some(member)
}
