//! The state diagram for Graphviz.

use std::fmt::Write;

use crate::diagram::Graph;
use crate::machine::name::clip;
use crate::machine::{Answer, Machine};

/// Of an arrow's label.
const MOST_LINES: usize = 24;
const WIDEST_LINE: usize = 200;

/// Graphviz reads `\N` and `&amp;` even inside quotes.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

pub fn diagram(machine: &Machine, graph: &Graph, caption: Option<&str>) -> String {
    let mut title = escape(&machine.name.to_string());
    if let Some(caption) = caption {
        _ = write!(title, "\\n{caption}");
    }
    let mut out = String::from("digraph machine {\n  rankdir=LR;\n");
    _ = writeln!(out, "  label=\"{title}\";");
    out += "  node [shape=ellipse];\n  start [shape=point];\n";
    _ = writeln!(out, "  start -> q{};", machine.start.index());
    for &state in graph.columns.iter().flatten() {
        let look = match machine.answers[state.index()] {
            Some(Answer::Accept) => ", peripheries=2",
            Some(Answer::Reject) => ", style=dashed",
            None => "",
        };
        let name = escape(&machine.state_name(state).to_string());
        _ = writeln!(out, "  q{} [label=\"{name}\"{look}];", state.index());
    }
    for arrow in &graph.arrows {
        let mut lines = Vec::new();
        for label in graph.labels(machine, arrow, MOST_LINES) {
            lines.push(escape(&clip(&label.text, WIDEST_LINE)));
        }
        let from = arrow.from.index();
        let to = arrow.to.index();
        _ = writeln!(out, "  q{from} -> q{to} [label=\"{}\"];", lines.join("\\n"));
    }
    out + "}\n"
}
