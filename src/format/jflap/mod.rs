//! Reads JFLAP 7's `.jff` files: pushdown automata, finite automata and grammars. Each becomes a
//! nondeterministic machine without endmarkers.

mod build;
mod drawing;
mod finite;
mod grammar;
mod symbols;
mod translation;
mod xml;

use roxmltree::Node;

use super::diagnostic::{Diagnostic, quoted};
use super::draft::Draft;
use super::options::{AcceptBy, ReadOptions};
use super::problems::Problems;
use super::source::Source;
use crate::format::code::Code;
use crate::limits::{Budget, Hint};
use crate::platform::IS_PAGE;
use drawing::Drawing;

/// The types of JFLAP file that can be read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Structure {
    Pushdown,
    Finite,
    Grammar,
}

pub fn recognises(text: &str) -> bool {
    let start = text.trim_start();
    // XML begins with `<`, but text that begins with `<<`, the merge key, is YAML.
    start.starts_with('<') && !start.starts_with("<<")
}

/// Returns "a grammar" or "a finite automaton" if the JFLAP file holds one, and otherwise `None`.
pub fn other_than_pushdown(source: &Source) -> Option<&'static str> {
    let document = xml::parse(source).ok()?;
    match structure(document.root_element()).ok()? {
        Structure::Pushdown => None,
        Structure::Finite => Some("a finite automaton"),
        Structure::Grammar => Some("a grammar"),
    }
}

pub fn read(
    source: &Source,
    options: &ReadOptions,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Draft> {
    let document = problems.unless_failed(xml::parse(source))?;
    let root = document.root_element();
    let structure = problems.unless_failed(structure(root))?;
    if structure == Structure::Grammar {
        let productions = grammar::read(root, budget, problems);
        let productions = problems.unless_failed(productions)?;
        return super::grammar::draft(productions, source, options, budget, problems);
    }
    let automaton = xml::child(root, "automaton").unwrap_or(root);
    let drawing = Drawing::read(automaton, problems);
    symbols::warn(&drawing.transitions, problems);
    let Some(initial) = drawing.initial else {
        let problem = Diagnostic::error(Code::NoInitialState, "the automaton has no initial state")
            .at(xml::span(automaton))
            .help("in JFLAP, right-click a state and tick Initial");
        problems.add(problem);
        return None;
    };
    let accept_by = options.accept_by.unwrap_or_default();
    if structure == Structure::Finite {
        if accept_by == AcceptBy::EmptyStack && !IS_PAGE {
            let message = "--accept-by has no effect on a finite automaton";
            problems.add(Diagnostic::warning(Code::IgnoredOption, message).help("leave it out"));
        }
        return finite::draft(&source.stem(), &drawing, initial, budget, problems);
    }
    if accept_by == AcceptBy::FinalState && !drawing.states.iter().any(|state| state.is_final) {
        let message = "there is no final state, so every word is rejected";
        let suggestion = budget.hint(Hint::AcceptByEmptyStack);
        let problem = Diagnostic::warning(Code::NoFinalState, message)
            .at(xml::span(automaton))
            .help(format!("if it accepts by empty stack, {suggestion}"));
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

fn structure(root: Node) -> Result<Structure, Box<Diagnostic>> {
    let kind = xml::field(root, "type");
    let found = match kind.trim().to_lowercase().as_str() {
        "pda" => return Ok(Structure::Pushdown),
        "fa" => return Ok(Structure::Finite),
        "grammar" => return Ok(Structure::Grammar),
        "turing" | "turingbb" => "holds a Turing machine".to_owned(),
        "" => "has no <type>".to_owned(),
        _ => format!("has the type {}", quoted(&kind)),
    };
    // JFLAP 8 nests structures, and gives their types as attributes.
    if kind.is_empty() && root.has_tag_name("structure") && root.has_attribute("type") {
        let message = "this file is in JFLAP 8's format, and only JFLAP 7's can be read";
        let problem = Diagnostic::error(Code::JflapType, message)
            .at(xml::span(root))
            .help("draw the automaton in JFLAP 7, and save it from there");
        return Err(problem.into());
    }
    let message =
        format!("this file {found}, and only JFLAP's `pda`, `fa` and `grammar` can be read");
    let problem = Diagnostic::error(Code::JflapType, message)
        .at(xml::field_span(root, "type"))
        .help("in JFLAP, choose Pushdown Automaton, Finite Automaton or Grammar");
    Err(problem.into())
}
