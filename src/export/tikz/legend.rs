//! The legend under a TikZ diagram, which explains how to read the diagram.

use crate::diagram::{Graph, Model, layout};
use crate::export::tex::escape;
use crate::machine::{Answer, Kind};

/// Returns the sentences of the legend, as LaTeX source.
pub fn sentences(model: Model, graph: &Graph) -> Vec<String> {
    let mut sentences = Vec::new();
    if let Some(notation) = model.authored().and_then(|authored| authored.notation) {
        sentences.push(format!("An arrow reads \\emph{{{}}}.", escape(notation)));
        sentences.push(escape("λ is the empty word."));
    } else {
        let probability = match model.machine.kind {
            Kind::Probabilistic => ", then the probability unless it is 1",
            _ => "",
        };
        sentences.push(format!(
            "An arrow reads \\emph{{input, top of the stack: change to the stack}}{probability}."
        ));
        sentences.push(escape("λ reads nothing, and | means “or”."));
        sentences.push("The top is left out where it makes no difference.".into());
    }
    if !layout::starts_on_the_left(graph) {
        sentences.push("A triangle marks the start.".into());
    }
    let is_drawn = |answer| graph.nodes.iter().any(|node| node.answer == Some(answer));
    if is_drawn(Answer::Accept) {
        sentences.push("A state with a double border accepts.".into());
    }
    if is_drawn(Answer::Reject) {
        sentences.push("A dashed state rejects.".into());
    }
    sentences.extend(model.caption());
    sentences
}
