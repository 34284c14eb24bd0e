//! Writes the state diagram in TikZ, either as a fragment or as a document whose page is cut to the
//! size of the picture.

mod picture;
mod sizes;
#[cfg(test)]
mod tests;

use crate::diagram::layout;
use crate::diagram::{Graph, Model};
use crate::export::tex::escape;
use crate::limits::Interrupt;
use crate::machine::{Answer, Kind};

/// The limits on a diagram's states and arrows. A larger diagram would exceed TeX's limits on
/// dimensions and memory, and would be unreadable.
const MOST_STATES: usize = 100;
const MOST_ARROWS: usize = 400;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{tikz}
\begin{document}";

/// Shrinks the picture that follows if it is wider than the line. Loading TikZ also provides
/// `\resizebox`.
const FIT_TO_LINE: &str =
    r"\noindent\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}";

/// Outputs the picture, which is in TeX's box 0, on a page that is 1 cm wider and taller than it.
const ENDING: &str = r"\ifdefined\pdfpagewidth\else % for lualatex
  \let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight
\fi
\pdfpagewidth=\dimexpr\wd0+1cm\relax
\pdfpageheight=\dimexpr\ht0+\dp0+1cm\relax
\hoffset=\dimexpr5mm-1in\relax
\voffset=\hoffset
\shipout\box0
\end{document}";

pub fn diagram(model: Model, fragment: bool) -> Result<String, Interrupt> {
    let graph = Graph::whole(model);
    if graph.nodes.len() > MOST_STATES || graph.arrows.len() > MOST_ARROWS {
        return Err(Interrupt::Limit(format!(
            "the diagram is past the limit of {MOST_STATES} states or {MOST_ARROWS} arrows for \
             TikZ; `dot` has none"
        )));
    }
    let picture = picture::Picture::new(model, &graph).source(&legend(model, &graph));
    Ok(if fragment {
        format!("% Needs \\usepackage{{tikz}}.\n{FIT_TO_LINE}{{{picture}}}\n")
    } else {
        format!("{PREAMBLE}\n\\setbox0=\\hbox{{{picture}}}\n{ENDING}\n")
    })
}

/// Returns the sentences of the legend, as LaTeX source.
fn legend(model: Model, graph: &Graph) -> Vec<String> {
    let mut sentences = Vec::new();
    if let Some(notation) = model.authored().and_then(|authored| authored.notation) {
        sentences.push(format!(
            "Arrows are labelled \\emph{{{}}}.",
            escape(notation)
        ));
        sentences.push(escape("λ is the empty word."));
    } else {
        let probability = match model.machine.kind {
            Kind::Probabilistic => ", then the probability unless it is 1",
            _ => "",
        };
        sentences.push(format!(
            "Arrows are labelled \\emph{{input, top of the stack: change to the stack}}{probability}."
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
