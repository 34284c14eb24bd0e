//! The state diagram in TikZ, on a page of its own size.

mod legend;
mod picture;
mod sizes;
#[cfg(test)]
mod tests;

use crate::diagram::{Graph, Model};
use crate::limits::Interrupt;

/// More would pass TeX's limits on dimensions and memory, and nobody could read it.
const MOST_STATES: usize = 100;
const MOST_ARROWS: usize = 400;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{tikz}
\begin{document}";

/// Shrinks the picture that follows it, if that is wider than the line. TikZ loads `\resizebox`.
const FIT_TO_LINE: &str =
    r"\noindent\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}";

/// Ships the picture in box 0 on a page that is 1 cm larger.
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
