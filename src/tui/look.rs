//! `NO_COLOR` and `--ascii`: a last pass takes out of a frame what the terminal should not get.

use ratatui::buffer::Buffer;
use ratatui::style::Color;
use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthStr;

#[derive(Clone, Copy, Debug)]
pub struct Look {
    pub ascii: bool,
    pub colour: bool,
}

impl Look {
    pub fn apply(self, buffer: &mut Buffer) {
        if !self.colour {
            remove_colours(buffer);
        }
        if self.ascii {
            widen_comparisons(buffer);
            keep_to_ascii(buffer);
        }
    }
}

fn remove_colours(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        cell.set_fg(Color::Reset).set_bg(Color::Reset);
    }
}

/// `≥` as `>` would be false, so it takes the cell before it as well. So do `≤` and `≠`.
fn widen_comparisons(buffer: &mut Buffer) {
    for at in 1..buffer.content.len() {
        let first = match buffer.content[at].symbol() {
            "≥" => '>',
            "≤" => '<',
            "≠" => '!',
            _ => continue,
        };
        buffer.content[at - 1].set_char(first);
        buffer.content[at].set_char('=');
    }
}

fn keep_to_ascii(buffer: &mut Buffer) {
    // A wide character covers cells after it, which its narrow stand-in leaves bare.
    let mut covered = 0;
    for cell in &mut buffer.content {
        if covered > 0 {
            covered -= 1;
            cell.set_char(UNKNOWN);
        } else if !cell.symbol().is_ascii() {
            covered = cell.symbol().width().saturating_sub(1);
            cell.set_char(stand_in(cell.symbol()));
        }
    }
}

fn stand_in(symbol: &str) -> char {
    let listed = ASCII.iter().find(|(signs, _)| signs.contains(symbol));
    if let Some((_, plain)) = listed {
        return *plain;
    }
    let without_accents = symbol.nfkd().next().filter(char::is_ascii_graphic);
    without_accents.unwrap_or(UNKNOWN)
}

const UNKNOWN: char = '?';

/// Our signs, and the character that stands in for each.
const ASCII: &[(&str, char)] = &[
    ("─−–—▔", '-'),
    ("═━≡", '='),
    ("│║┃╟╢├┤", '|'),
    ("╭╮╰╯╔╗╚╝┌┐└┘┬┴┼╧┏┓┗┛⁺", '+'),
    ("█▉▊▋▌▇▆▅▄", '#'),
    ("▓", '%'),
    ("▒▍▎▏┄┊", ':'),
    ("░", '.'),
    ("▃▂▁␣", '_'),
    ("→⇒▶▸▷›", '>'),
    ("←‹◂◀", '<'),
    ("▲↑¢", '^'),
    ("▼↓✓", 'v'),
    ("●◆·°", '*'),
    ("◉", '@'),
    ("○", 'o'),
    ("✗ξ×", 'x'),
    ("⚠", '!'),
    ("λ", '\\'),
    ("÷", '/'),
    ("′’‘", '\''),
    ("″“”", '"'),
    ("δ", 'D'),
    ("σ", 's'),
    ("β", 'b'),
    ("ε∈", 'e'),
    ("Σ", 'S'),
    ("Γ", 'G'),
    ("∅", '0'),
    ("≈…", '~'),
];
