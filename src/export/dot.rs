//! The state diagram for Graphviz.

use std::fmt::Write;

use crate::diagram::Graph;
use crate::machine::{Answer, Machine};

const MOST_LINES: usize = 24;

/// Graphviz reads `\N` and `&amp;` even inside quotes.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

pub fn diagram(machine: &Machine, graph: &Graph, caption: Option<&str>) -> String {
    let title = escape(&machine.name.to_string())
        + &caption
            .map(|caption| format!("\\n{caption}"))
            .unwrap_or_default();
    let mut out = format!(
        "digraph machine {{\n  rankdir=LR;\n  label=\"{title}\";\n  node [shape=ellipse];\n"
    );
    _ = writeln!(
        out,
        "  start [shape=point];\n  start -> q{};",
        machine.start.0
    );
    for &state in graph.columns.iter().flatten() {
        let look = match machine.answers[state.index()] {
            Some(Answer::Accept) => ", peripheries=2",
            Some(Answer::Reject) => ", style=dashed",
            None => "",
        };
        _ = writeln!(
            out,
            "  q{} [label=\"{}\"{look}];",
            state.0,
            escape(&machine.state_name(state).to_string())
        );
    }
    for arrow in &graph.arrows {
        let lines: Vec<String> = graph
            .labels(machine, arrow, MOST_LINES)
            .iter()
            .map(|label| escape(&crate::machine::name::clip(&label.text, 200)))
            .collect();
        _ = writeln!(
            out,
            "  q{} -> q{} [label=\"{}\"];",
            arrow.from.0,
            arrow.to.0,
            lines.join("\\n")
        );
    }
    out + "}\n"
}
