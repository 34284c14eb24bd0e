//! Writes a state diagram as a `tikzpicture`.

use std::fmt::Write;

use super::picture::sizes::{CELL_MM, LINE_ROWS, TYPE_POINTS};
use super::picture::{Picture, SLIDE, Spot};
use super::tex::escape;
use crate::diagram::Model;
use crate::limits::Interrupt;
use crate::machine::Answer;

/// A picture is shrunk to fit a slide only if its font stays at least this large, in points.
const LEAST_TYPE_POINTS: f64 = 6.0;
/// The minimum width of the legend, in cells.
const LEGEND_COLUMNS: i32 = 60;
/// The maximum width and height of a picture. TeX cannot handle lengths above about 5.7 m.
const LARGEST_MM: f64 = 2500.0;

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
    let picture = Picture::new(model)?.tikz();
    Ok(if fragment {
        format!("% Needs \\usepackage{{tikz}}.\n{FIT_TO_LINE}{{{picture}}}\n")
    } else {
        format!("{PREAMBLE}\n\\setbox0=\\hbox{{{picture}}}\n{ENDING}\n")
    })
}

impl Picture {
    fn tikz(&self) -> String {
        let mut out = self.opening();
        for index in 0..self.graph.nodes.len() {
            self.write_state(&mut out, index);
        }
        for index in 0..self.graph.arrows.len() {
            self.write_arrow(&mut out, index);
        }
        let size = self.layout.size;
        let width = size.width.clamp(LEGEND_COLUMNS, SLIDE.width);
        _ = writeln!(
            out,
            "  \\node[legend, text width={}] at ({}, {}) {{{}}};",
            length(width),
            size.width / 2,
            size.height + 1,
            Vec::from_iter(self.legend.iter().map(|sentence| escape(sentence))).join("\n    ")
        );
        out + "\\end{tikzpicture}"
    }

    /// Returns the scale factor. A picture is shrunk to fit a slide if its text stays legible, and
    /// otherwise only as far as `LARGEST_MM` requires.
    fn scale(&self) -> f64 {
        let width = f64::from(self.layout.size.width);
        let height = f64::from(self.layout.size.height);
        let to_slide = (f64::from(SLIDE.width) / width).min(f64::from(SLIDE.height) / height);
        if to_slide * TYPE_POINTS >= LEAST_TYPE_POINTS {
            to_slide.min(1.0)
        } else {
            (LARGEST_MM / CELL_MM / width.max(height)).min(1.0)
        }
    }

    fn opening(&self) -> String {
        let scale = self.scale();
        let line = length(LINE_ROWS);
        format!(
            r"\begin{{tikzpicture}}[x={CELL_MM}mm, y=-{CELL_MM}mm, scale={scale:.3}, >=stealth,
    font=\fontsize{{{TYPE_POINTS}pt}}{{{line}}}\selectfont,
    state/.style={{draw, rectangle, rounded corners=1.7mm, inner sep=0pt,
      text height=1.5ex, text depth=0.2ex, transform shape}},
    arrow/.style={{->, rounded corners=0.8mm}},
    rules/.style={{anchor=base, inner sep=0pt, transform shape}},
    legend/.style={{below, align=flush left, inner sep=0pt,
      font=\fontsize{{6pt}}{{7pt}}\selectfont}}]
"
        )
    }

    fn write_state(&self, out: &mut String, index: usize) {
        let node = &self.graph.nodes[index];
        let area = self.layout.states[index];
        let look = match node.answer {
            Some(Answer::Accept) => ", double",
            Some(Answer::Reject) => ", dashed",
            None => "",
        };
        let id = node.state.index();
        _ = writeln!(
            out,
            "  \\node[state{look}, minimum width={}, minimum height={}] (q{id}) at {} {{{}}};",
            length(area.width),
            length(area.height),
            coordinates(Spot::middle_of(area)),
            escape(&self.names[index])
        );
        if node.is_start && self.has_start_arrow {
            _ = writeln!(out, "  \\draw[<-] (q{id}.west) -- +(-2, 0);");
        }
    }

    fn write_arrow(&self, out: &mut String, index: usize) {
        let spots = Vec::from_iter(self.course(index).into_iter().map(coordinates));
        _ = writeln!(out, "  \\draw[arrow] {};", spots.join(" -- "));
        for (spot, line) in self.label(index) {
            _ = writeln!(
                out,
                "  \\node[rules] at {} {{{}}};",
                coordinates(spot),
                escape(line)
            );
        }
    }
}

fn coordinates(spot: Spot) -> String {
    format!("({}, {})", spot.x, spot.y)
}

fn length(cells: i32) -> String {
    format!("{:.1}mm", f64::from(cells) * CELL_MM)
}
