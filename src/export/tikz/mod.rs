//! Writes the state diagram in TikZ, either as a fragment or as a document whose page is cut to the
//! size of the picture.

mod legend;
mod picture;
mod sizes;
#[cfg(test)]
mod tests;

use crate::diagram::{Graph, Model};
use crate::limits::Interrupt;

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
    let picture = picture::Picture::new(model, &graph).source(&legend::sentences(model, &graph));
    Ok(if fragment {
        format!("% Needs \\usepackage{{tikz}}.\n{FIT_TO_LINE}{{{picture}}}\n")
    } else {
        format!("{PREAMBLE}\n\\setbox0=\\hbox{{{picture}}}\n{ENDING}\n")
    })
}
