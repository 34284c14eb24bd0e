//! JFLAP's `.jff` pushdown automata, as nondeterministic machines without endmarkers.

mod build;
mod drawing;
mod symbols;
mod xml;

use roxmltree::Node;

use super::diagnostic::{Diagnostic, quoted};
use super::draft::Draft;
use super::options::{AcceptBy, ReadOptions};
use super::problems::Problems;
use super::source::Source;
use crate::limits::{Budget, Hint};
use drawing::Drawing;

pub fn recognises(text: &str) -> bool {
    let start = text.trim_start();
    // `<<` is YAML's merge key.
    start.starts_with('<') && !start.starts_with("<<")
}

pub fn read(
    source: &Source,
    options: ReadOptions,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Draft> {
    let accept_by = options.accept_by.unwrap_or_default();
    let document = problems.unless_failed(xml::parse(source))?;
    let automaton = problems.unless_failed(automaton(document.root_element()))?;
    let drawing = Drawing::read(automaton, problems);
    symbols::warn(&drawing.transitions, problems);
    let Some(initial) = drawing.initial else {
        let problem = Diagnostic::error("no-initial-state", "the automaton has no initial state")
            .at(xml::span(automaton))
            .help("in JFLAP, right-click a state and tick Initial");
        problems.add(problem);
        return None;
    };
    if accept_by == AcceptBy::FinalState && !drawing.states.iter().any(|state| state.is_final) {
        let message = "there is no final state, so every word is rejected";
        let cure = budget.hint(Hint::AcceptByEmptyStack);
        let problem = Diagnostic::warning("no-final-state", message)
            .at(xml::span(automaton))
            .help(format!("if it accepts by empty stack, {cure}"));
        problems.add(problem);
    }
    problems.unless_failed(build::draft(
        &source.stem(),
        &drawing,
        initial,
        accept_by,
        budget,
    ))
}

/// The element that holds the states and transitions, if the file is of the type that we read.
fn automaton<'a, 'x>(root: Node<'a, 'x>) -> Result<Node<'a, 'x>, Box<Diagnostic>> {
    let kind = xml::field(root, "type");
    if kind.trim().eq_ignore_ascii_case("pda") {
        return Ok(xml::child(root, "automaton").unwrap_or(root));
    }
    // JFLAP 8 nests structures, and gives their types as attributes.
    if kind.is_empty() && root.has_tag_name("structure") && root.has_attribute("type") {
        let message = "this file is in JFLAP 8's format, and only JFLAP 7's can be read";
        let problem = Diagnostic::error("jflap-type", message)
            .at(xml::span(root))
            .help("draw the automaton in JFLAP 7, and save it from there");
        return Err(problem.into());
    }
    let found = if kind.is_empty() {
        "has no <type>".to_owned()
    } else {
        format!("has the type {}", quoted(&kind))
    };
    let message = format!("this file {found}, and only JFLAP's `pda` can be read");
    let problem = Diagnostic::error("jflap-type", message)
        .at(xml::field_span(root, "type"))
        .help("in JFLAP, choose Pushdown Automaton");
    Err(problem.into())
}
