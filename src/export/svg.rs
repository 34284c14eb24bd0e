//! Writes a state diagram as SVG, for slides and web pages.

use std::fmt::Write;

use super::picture::{Picture, Spot};
use super::xml::escape;
use crate::diagram::Model;
use crate::limits::Interrupt;
use crate::machine::Answer;

/// The size of a grid cell in pixels. The other lengths here are in pixels too.
const CELL: f64 = 10.0;
const FONT_SIZE: f64 = 16.0;
const LEGEND_FONT_SIZE: f64 = 12.0;
const LEGEND_LINE: f64 = 16.0;
/// The margin also holds the arrow into the start state.
const MARGIN: f64 = 30.0;
/// The gap between the two borders of an accepting state.
const DOUBLE_GAP: f64 = 3.0;
const LEAST_WIDTH: f64 = 560.0;

const ARROWHEAD: &str = r#"<marker id="ppda-head" viewBox="0 0 10 10" refX="10" refY="5" markerWidth="7" markerHeight="7" orient="auto"><path d="M0 0L10 5L0 10z"/></marker>"#;

pub fn diagram(model: Model) -> Result<String, Interrupt> {
    let picture = Picture::new(model)?;
    let mut shapes = String::new();
    let mut texts = String::new();
    for (index, node) in picture.graph.nodes.iter().enumerate() {
        let area = picture.layout.states[index];
        let [x, y, width, height] =
            [area.x, area.y, area.width, area.height].map(|cells| f64::from(cells) * CELL);
        let mut border = |inset: f64, style: &str| {
            let (x, y, width, height) = (
                x + inset,
                y + inset,
                width - 2.0 * inset,
                height - 2.0 * inset,
            );
            _ = writeln!(
                shapes,
                r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{}"{style}/>"#,
                CELL - inset
            );
        };
        border(
            0.0,
            if node.answer == Some(Answer::Reject) {
                r#" stroke-dasharray="5 3""#
            } else {
                ""
            },
        );
        if node.answer == Some(Answer::Accept) {
            border(DOUBLE_GAP, "");
        }
        let middle = Spot::middle_of(area);
        if node.is_start && picture.has_start_arrow {
            shapes += &arrow(&[-2, 0].map(|cells| Spot {
                x: f64::from(area.x + cells),
                ..middle
            }));
        }
        // The baseline of a name lies half a cell below the middle of its state.
        texts += &text(
            Spot {
                y: middle.y + 0.5,
                ..middle
            },
            &picture.names[index],
        );
    }
    for index in 0..picture.graph.arrows.len() {
        shapes += &arrow(&picture.course(index));
        texts.extend(picture.label(index).map(|(spot, line)| text(spot, line)));
    }
    let mut legend = String::new();
    let mut bottom = f64::from(picture.layout.size.height + 1) * CELL;
    for sentence in &picture.legend {
        bottom += LEGEND_LINE;
        _ = writeln!(legend, r#"<text y="{bottom}">{}</text>"#, escape(sentence));
    }
    let width = (f64::from(picture.layout.size.width) * CELL).max(LEAST_WIDTH) + 2.0 * MARGIN;
    let height = bottom + 2.0 * MARGIN;
    let title = escape(&model.machine.name.to_string());
    Ok(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="-{MARGIN} -{MARGIN} {width} {height}" font-family="Helvetica, Arial, sans-serif">
<title>{title}</title>
{ARROWHEAD}
<rect x="-{MARGIN}" y="-{MARGIN}" width="{width}" height="{height}" fill="white"/>
<g fill="none" stroke="black" stroke-width="1.2" stroke-linejoin="round">
{shapes}</g>
<g font-size="{FONT_SIZE}" text-anchor="middle">
{texts}</g>
<g font-size="{LEGEND_FONT_SIZE}" fill="dimgray">
{legend}</g>
</svg>
"#
    ))
}

fn arrow(course: &[Spot]) -> String {
    let points = course
        .iter()
        .map(|spot| format!("{},{}", spot.x * CELL, spot.y * CELL));
    format!(
        "<polyline points=\"{}\" marker-end=\"url(#ppda-head)\"/>\n",
        Vec::from_iter(points).join(" ")
    )
}

fn text(spot: Spot, text: &str) -> String {
    format!(
        "<text x=\"{}\" y=\"{}\">{}</text>\n",
        spot.x * CELL,
        spot.y * CELL,
        escape(text)
    )
}
