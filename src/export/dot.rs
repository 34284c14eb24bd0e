//! Writes the state diagram in Graphviz's DOT language.

use std::fmt::Write;

use crate::diagram::{Graph, Model};
use crate::machine::Answer;

/// The maximum number of lines in an arrow's label.
const MOST_LINES: usize = 24;
const WIDEST_LINE: usize = 200;

/// Escapes text for a quoted DOT string. Graphviz interprets `\N` and `&amp;` even inside quotes.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

pub fn diagram(model: Model) -> String {
    let graph = Graph::whole(model);
    let mut title = escape(&model.machine.name.to_string());
    if let Some(caption) = model.caption() {
        _ = write!(title, "\\n{caption}");
    }
    let mut out = String::from("digraph machine {\n  rankdir=LR;\n");
    _ = writeln!(out, "  label=\"{title}\";");
    out += "  node [shape=ellipse];\n  start [shape=point];\n";
    _ = writeln!(out, "  start -> q{};", model.start().index());
    for node in &graph.nodes {
        let look = match node.answer {
            Some(Answer::Accept) => ", peripheries=2",
            Some(Answer::Reject) => ", style=dashed",
            None => "",
        };
        let name = escape(&node.name);
        _ = writeln!(out, "  q{} [label=\"{name}\"{look}];", node.state.index());
    }
    for arrow in &graph.arrows {
        let mut lines = Vec::new();
        for line in arrow.label.lines(MOST_LINES, WIDEST_LINE) {
            lines.push(escape(&line.text));
        }
        let from = graph.nodes[arrow.from].state.index();
        let to = graph.nodes[arrow.to].state.index();
        _ = writeln!(out, "  q{from} -> q{to} [label=\"{}\"];", lines.join("\\n"));
    }
    out + "}\n"
}
