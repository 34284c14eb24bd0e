//! Turns a frame into the escape sequences that a terminal emulator understands.

use std::fmt::Write;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

const HIDE_CURSOR: &str = "\x1b[?25l";
const SHOW_CURSOR: &str = "\x1b[?25h";
/// The ANSI code of each text attribute that the interface uses.
const MODIFIERS: [(Modifier, u8); 3] = [
    (Modifier::BOLD, 1),
    (Modifier::REVERSED, 7),
    (Modifier::CROSSED_OUT, 9),
];

/// Returns the escape sequences and text that change the screen from `old` to `new`, and put the
/// cursor at `caret`.
pub fn update(old: &Buffer, new: &Buffer, caret: Option<Position>) -> String {
    let mut out = String::from(HIDE_CURSOR);
    let width = usize::from(new.area.width).max(1);
    for (row, cells) in new.content.chunks(width).enumerate() {
        if old.area != new.area || *cells != old.content[row * width..][..width] {
            write_row(&mut out, row, cells);
        }
    }
    if let Some(Position { x, y }) = caret {
        _ = write!(out, "\x1b[{};{}H{SHOW_CURSOR}", y + 1, x + 1);
    }
    out
}

fn write_row(out: &mut String, row: usize, cells: &[Cell]) {
    _ = write!(out, "\x1b[{};1H", row + 1);
    let mut style = None;
    let mut column = 0;
    while let Some(cell) = cells.get(column) {
        if style.replace(cell.style()) != Some(cell.style()) {
            write_style(out, cell);
        }
        *out += cell.symbol();
        column += cell.symbol().width().max(1);
        if !cell.symbol().is_ascii() {
            // Move the cursor to the next column explicitly, because the emulator may disagree
            // about this character's width.
            _ = write!(out, "\x1b[{}G", column + 1);
        }
    }
}

fn write_style(out: &mut String, cell: &Cell) {
    *out += "\x1b[0";
    for (modifier, code) in MODIFIERS {
        if cell.modifier.contains(modifier) {
            _ = write!(out, ";{code}");
        }
    }
    for (colour, code) in [(cell.fg, 38), (cell.bg, 48)] {
        if let Color::Indexed(index) = colour {
            _ = write!(out, ";{code};5;{index}");
        }
    }
    out.push('m');
}
