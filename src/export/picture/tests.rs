//! Checks the geometry of TikZ pictures by parsing their source.

use crate::construct::Chain;
use crate::export::{Format, export};
use crate::format::gallery;
use crate::limits::Budget;
use crate::testing::{chain, load};

const JFLAP: &str = include_str!("../../../tests/cases/left-recursive.jff");
const CELL_MM: f64 = 1.7;

/// A rectangle, in millimetres. A segment of an arrow is a rectangle of zero width or zero height.
#[derive(Debug)]
struct Patch {
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

impl Patch {
    fn overlaps(&self, other: &Self) -> bool {
        // An arrow may touch the border of its state.
        let depth = 0.01;
        self.left + depth < other.right
            && other.left + depth < self.right
            && self.top + depth < other.bottom
            && other.top + depth < self.bottom
    }
}

fn tikz(chain: &Chain) -> String {
    let stage = chain.stages.len() - 1;
    export(chain, stage, Format::Tikz, true, None, &Budget::default()).unwrap()
}

fn given(machine: &str) -> String {
    tikz(&Chain::build(&load(machine), &[], &Budget::default()))
}

fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    let rest = text.split_once(before).unwrap().1;
    rest.split_once(after).unwrap().0
}

/// Parses a coordinate such as `(3, 4.5)`, and converts it to millimetres.
fn spot(text: &str) -> [f64; 2] {
    [between(text, "(", ","), between(text, ", ", ")")]
        .map(|number| number.parse::<f64>().unwrap() * CELL_MM)
}

/// Returns the rectangles of the states and of the label lines. Each character of a label is taken
/// to be 0.4 em wide, in an 8-point font.
fn boxes(source: &str) -> Vec<Patch> {
    let mut found = Vec::new();
    for line in source.lines() {
        let is_state = line.starts_with("  \\node[state");
        if !is_state && !line.starts_with("  \\node[rules") {
            continue;
        }
        let [x, y] = spot(line.split_once(" at ").unwrap().1);
        let half = |name| between(line, name, "mm").parse::<f64>().unwrap() / 2.0;
        let [across, up, down] = if is_state {
            [half("width="), half("height="), half("height=")]
        } else {
            let text = line.split_once('{').unwrap().1;
            let text = text.replace("\\mbox{\\rlap{/}c}", "c");
            let commands = text.matches('\\').count().div_ceil(2);
            let words = text
                .split(['{', '}', ';'])
                .filter(|word| !word.contains('\\'));
            let characters = commands + words.map(str::len).sum::<usize>();
            [0.56 * characters as f64, 2.1, 0.7]
        };
        found.push(Patch {
            left: x - across,
            right: x + across,
            top: y - up,
            bottom: y + down,
        });
    }
    found
}

fn arrow_pieces(source: &str) -> Vec<Patch> {
    let mut pieces = Vec::new();
    for line in source.lines() {
        let Some(path) = line.strip_prefix("  \\draw[arrow]") else {
            continue;
        };
        let spots = Vec::from_iter(path.split("--").map(spot));
        for pair in spots.windows(2) {
            pieces.push(Patch {
                left: pair[0][0].min(pair[1][0]),
                right: pair[0][0].max(pair[1][0]),
                top: pair[0][1].min(pair[1][1]),
                bottom: pair[0][1].max(pair[1][1]),
            });
        }
    }
    pieces
}

#[test]
fn no_arrow_crosses_a_label_or_a_state() {
    let mut sources = Vec::from_iter(gallery::names().into_iter().map(given));
    sources.push(given(JFLAP));
    sources.push(tikz(&chain("binary-fraction", "1.4")));
    for source in sources {
        let boxes = boxes(&source);
        assert!(!boxes.is_empty());
        for (index, own) in boxes.iter().enumerate() {
            let is_clear = |others: &[Patch]| !others.iter().any(|other| other.overlaps(own));
            assert!(is_clear(&arrow_pieces(&source)), "{own:?}\n{source}");
            assert!(is_clear(&boxes[..index]), "{own:?}\n{source}");
        }
    }
}

#[test]
fn anbncn_fits_a_slide_in_legible_type() {
    let source = given("anbncn");
    let scale: f64 = between(&source, "scale=", ",").parse().unwrap();
    let points: f64 = between(&source, "\\fontsize{", "pt").parse().unwrap();
    assert!(points * scale >= 6.5);
    for patch in boxes(&source).iter().chain(&arrow_pieces(&source)) {
        // A slide is 160 by 90 mm, and the margins and the legend need the remainder.
        assert!(
            patch.right * scale <= 150.0 && patch.bottom * scale <= 76.0,
            "{patch:?}"
        );
    }
}

#[test]
fn a_jflap_file_is_exported_as_it_was_drawn() {
    let chain = Chain::build(&load(JFLAP), &[], &Budget::default());
    let dot = export(&chain, 0, Format::Dot, false, None, &Budget::default()).unwrap();
    let tikz = tikz(&chain);
    let states = JFLAP.matches("<state ").count();
    let transitions = JFLAP.matches("<transition>").count();
    assert_eq!(tikz.matches("\\node[state").count(), states);
    assert_eq!(tikz.matches("\\node[rules").count(), transitions);
    assert_eq!(dot.matches(" ; ").count(), transitions);
    assert!(!dot.contains("Z0") && !tikz.contains("Z0"));
}
