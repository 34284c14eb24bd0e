//! The state diagram in TikZ, on a page of its own size.

use std::fmt::Write;

use rustc_hash::FxHashMap;
use unicode_width::UnicodeWidthStr;

use super::tex::escape;
use crate::diagram::curves::{self, Route};
use crate::diagram::{Arrow, Graph};
use crate::limits::Interrupt;
use crate::machine::name::clip;
use crate::machine::{Answer, Kind, Machine, State};

/// More would pass TeX's limits on dimensions and memory, and nobody could read it.
const MOST_STATES: usize = 100;
const MOST_ARROWS: usize = 400;
const MOST_LINES: usize = 6;
/// In centimetres.
const LARGEST: f64 = 250.0;

pub fn diagram(
    machine: &Machine,
    graph: &Graph,
    caption: Option<&str>,
    fragment: bool,
) -> Result<String, Interrupt> {
    if graph.columns.iter().map(Vec::len).sum::<usize>() > MOST_STATES
        || graph.arrows.len() > MOST_ARROWS
    {
        return Err(Interrupt::Limit(format!(
            "the diagram is past the limit of {MOST_STATES} states or {MOST_ARROWS} arrows for TikZ; `dot` has none"
        )));
    }
    let lines = |arrow: &Arrow| {
        graph
            .labels(machine, arrow, MOST_LINES)
            .iter()
            .map(|label| clip(&label.text, 60))
            .collect::<Vec<_>>()
    };
    let labels: Vec<Vec<String>> = graph.arrows.iter().map(lines).collect();
    let name = |state: State| clip(&machine.state_name(state).to_string(), 60);
    let widest = labels
        .iter()
        .flatten()
        .map(|line| line.width())
        .max()
        .unwrap_or(0)
        + graph
            .columns
            .iter()
            .flatten()
            .map(|&state| name(state).width())
            .max()
            .unwrap_or(0);
    let tallest = graph.columns.iter().map(Vec::len).max().unwrap_or(1) as f64;
    let across = (1.8 + 0.17 * widest as f64).min(LARGEST / graph.columns.len() as f64);
    let down =
        (2.2 + 0.45 * labels.iter().map(Vec::len).max().unwrap_or(0) as f64).min(LARGEST / tallest);
    let mut out = String::from(
        "\\begin{tikzpicture}[->, >=stealth, initial text=, every state/.style={rectangle, rounded corners=3mm, inner sep=2mm},\n",
    );
    out += "    rules/.style={align=center, font=\\footnotesize, sloped, inner sep=2pt}]\n";
    let mut boxes = FxHashMap::default();
    for (x, column) in graph.columns.iter().enumerate() {
        for (y, &state) in column.iter().enumerate() {
            let role = machine.answers[state.index()].map_or("", |answer| {
                if answer == Answer::Accept {
                    ", accepting"
                } else {
                    ", dashed"
                }
            });
            let initial = if state == machine.start {
                ", initial"
            } else {
                ""
            };
            let at = (
                x as f64 * across,
                ((column.len() - 1) as f64 / 2.0 - y as f64) * down,
            );
            _ = writeln!(
                out,
                "  \\node[state{initial}{role}] (q{}) at ({:.2}, {:.2}) {{{}}};",
                state.0,
                at.0,
                at.1,
                escape(&name(state))
            );
            boxes.insert(
                state,
                (
                    at,
                    ((0.4 + 0.17 * name(state).width() as f64).max(0.9), 0.9),
                ),
            );
        }
    }
    let size = |lines: &Vec<String>| {
        (
            0.14 * lines.iter().map(|line| line.width()).max().unwrap_or(0) as f64,
            0.35 * lines.len() as f64,
        )
    };
    let routes = curves::routes(graph, &boxes, &labels.iter().map(size).collect::<Vec<_>>());
    for ((Arrow { from, to, .. }, lines), route) in graph.arrows.iter().zip(labels).zip(routes) {
        let (shape, place) = route.map_or(
            ("loop above".into(), ", above".into()),
            |Route { bend, place, above }| {
                let shape = if bend == 0 {
                    String::new()
                } else {
                    format!("bend left={bend}")
                };
                (
                    shape,
                    format!(", pos={place}, {}", if above { "above" } else { "below" }),
                )
            },
        );
        let text: Vec<String> = lines.iter().map(|line| escape(line)).collect();
        _ = writeln!(
            out,
            "  \\path (q{}) edge[{shape}] node[rules{place}] {{{}}} (q{});",
            from.0,
            text.join(" \\\\ "),
            to.0
        );
    }
    _ = writeln!(
        out,
        "  \\node[below=3mm, align=left, font=\\footnotesize] at (current bounding box.south) {{{}}};",
        legend(machine, graph, caption).join(" \\\\\n    ")
    );
    out += "\\end{tikzpicture}";
    if fragment {
        return Ok(format!(
            "% Needs \\usepackage{{tikz}} and \\usetikzlibrary{{automata}}.\n{out}\n"
        ));
    }
    Ok(format!(
        "\\documentclass{{article}}\n\\usepackage{{tikz}}\n\\usetikzlibrary{{automata}}\n\\begin{{document}}\n\\setbox0=\\hbox{{{out}}}\n\
         \\ifdefined\\pdfpagewidth\\else\\let\\pdfpagewidth\\pagewidth\\let\\pdfpageheight\\pageheight\\fi % for lualatex\n\
         \\pdfpagewidth=\\dimexpr\\wd0+1cm\\relax\n\\pdfpageheight=\\dimexpr\\ht0+\\dp0+1cm\\relax\n\
         \\hoffset=\\dimexpr5mm-1in\\relax\n\\voffset=\\hoffset\n\\shipout\\box0\n\\end{{document}}\n"
    ))
}

/// How to read the diagram, as lines of LaTeX.
fn legend(machine: &Machine, graph: &Graph, caption: Option<&str>) -> Vec<String> {
    let has_probabilities = machine.kind == Kind::Probabilistic;
    let probability = if has_probabilities {
        ", then the probability unless it is 1"
    } else {
        ""
    };
    let mut lines = vec![
        format!(
            "An arrow reads \\emph{{input, top of the stack: change to the stack}}{probability}."
        ),
        escape(
            "λ reads nothing, and | means “or”. The top is left out where it makes no difference.",
        ),
    ];
    let is_drawn = |answer| {
        graph
            .columns
            .iter()
            .flatten()
            .any(|state| machine.answers[state.index()] == Some(answer))
    };
    let mut borders = Vec::new();
    if is_drawn(Answer::Accept) {
        borders.push("A state with a double border accepts.");
    }
    if is_drawn(Answer::Reject) {
        borders.push("A dashed state rejects.");
    }
    borders.extend(caption);
    if !borders.is_empty() {
        lines.push(borders.join(" "));
    }
    lines
}
