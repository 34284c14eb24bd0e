//! Estimates how many cells of the layout's grid a state or a label needs once TeX has typeset it.

use crate::diagram::Size;
use crate::diagram::layout::LabelSize;
use crate::export::tex::escape;

/// The side length of one grid cell, in millimetres.
pub const CELL_MM: f64 = 1.7;
/// The font size. The picture sets it explicitly, so that these estimates hold in any document.
pub const TYPE_POINTS: f64 = 8.0;
const POINT_MM: f64 = 0.3515;
/// The rows that a line of text takes.
pub const LINE_ROWS: i32 = 2;
/// The rows that a loop takes under its label, and the columns between its ends.
pub const LOOP_ROWS: i32 = 2;
pub const LOOP_COLUMNS: i32 = 2;
const STATE_ROWS: i32 = 3;
const LEAST_STATE_COLUMNS: i32 = 4;

/// Returns an upper estimate of the character's width in ems, for Computer Modern at `TYPE_POINTS`,
/// with or without serifs.
fn width_of(c: char) -> f64 {
    match c {
        'i' | 'j' | 'l' | '.' | ',' | ':' | ';' | '!' | '|' | '\'' | '[' | ']' | '·' => 0.33,
        ' ' | 'f' | '-' => 0.36,
        'r' | 's' | 't' | 'I' | '(' | ')' => 0.42,
        'm' | 'w' | '+' | '=' | '<' | '>' | '#' | '%' | '&' | '@' | '~' => 0.89,
        'M' | 'W' => 1.1,
        'A'..='Z' => 0.84,
        '0'..='9' | '/' | '$' | '¢' | 'a' | 'c' | 'e' | 'g' | 'o' | 'z' => 0.54,
        '!'..='~' | 'λ' => 0.62,
        // The fonts lack this character, so it is printed as its code point.
        _ if escape(&c.to_string()).contains("U+") => 4.0,
        _ => 1.4,
    }
}

fn columns(text: &str) -> i32 {
    let ems: f64 = text.chars().map(width_of).sum();
    (ems * TYPE_POINTS * POINT_MM / CELL_MM).ceil() as i32
}

pub fn of_state(name: &str) -> Size {
    Size::new((columns(name) + 1).max(LEAST_STATE_COLUMNS), STATE_ROWS)
}

/// Returns the size of a label, including the rows below the text for its arrow or loop.
pub fn of_label(lines: &[String], is_loop: bool) -> LabelSize {
    let width = lines.iter().map(|line| columns(line)).fold(1, i32::max);
    let text_rows = LINE_ROWS * lines.len() as i32;
    let below = if is_loop { LOOP_ROWS } else { 1 };
    LabelSize {
        size: Size::new(width, text_rows + below),
        arrow_row: text_rows,
    }
}
