//! Colours and characters. Every colour is a middle tone, readable on light and on dark.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};
use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthStr;

use crate::analysis::evaluate::Verdict;

pub const PLAIN: Style = Style::new();
pub const BOLD: Style = Style::new().add_modifier(Modifier::BOLD);
pub const SELECTED: Style = Style::new().add_modifier(Modifier::REVERSED);
pub const FAINT: Style = Style::new().fg(Color::Indexed(244));
pub const ACCENT: Style = Style::new().fg(Color::Indexed(32));
pub const KEY: Style = ACCENT.add_modifier(Modifier::BOLD);
pub const GOOD: Style = Style::new().fg(Color::Indexed(29));
pub const BAD: Style = Style::new().fg(Color::Indexed(167));
pub const MARK: Style = Style::new()
    .fg(Color::Indexed(166))
    .add_modifier(Modifier::BOLD);
/// For what a state holds in place of the stack.
pub const HELD: Style = tinted(223);

const fn tinted(background: u8) -> Style {
    Style::new()
        .fg(Color::Indexed(16))
        .bg(Color::Indexed(background))
}

/// One of a cycle of backgrounds, for things that belong together.
pub fn tint(index: usize) -> Style {
    tinted([153, 157, 219, 229, 183][index % 5])
}

/// One of a cycle of colours, each with a texture so that neighbours differ without colour too.
pub fn layer(index: usize) -> (&'static str, Style) {
    let (texture, colour) = [("█", 32), ("▒", 166), ("▓", 29), ("░", 134)][index % 4];
    (texture, Style::new().fg(Color::Indexed(colour)))
}

pub fn of_verdict(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Accept => GOOD,
        Verdict::Reject => BAD,
        Verdict::Undecided | Verdict::Unknown => MARK,
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Look {
    pub ascii: bool,
    pub colour: bool,
}

const ASCII: &[(&str, char)] = &[
    ("─−–—▔", '-'),
    ("═━≡", '='),
    ("│║┃┊╟╢├┤", '|'),
    ("╭╮╰╯╔╗╚╝┌┐└┘┬┴┼╧┏┓┗┛⁺", '+'),
    ("█▉▊▋▌▇▆▅▄≠", '#'),
    ("▓", '%'),
    ("▒▍▎▏┄", ':'),
    ("░", '.'),
    ("▃▂▁␣", '_'),
    ("→⇒▶▸▷›", '>'),
    ("←‹◂◀", '<'),
    ("▲↑¢", '^'),
    ("▼↓✓", 'v'),
    ("●◆·", '*'),
    ("◉", '@'),
    ("○°", 'o'),
    ("✗ξ×", 'x'),
    ("⚠", '!'),
    ("λ", '\\'),
    ("÷", '/'),
    ("′’‘", '\''),
    ("″“”", '"'),
    ("δ", 'd'),
    ("σ", 's'),
    ("β", 'b'),
    ("ε∈", 'e'),
    ("Σ", 'S'),
    ("Γ", 'G'),
    ("∅", '0'),
    ("≈…", '~'),
];

/// `≥` as `>` would be false, so it takes the cell before it as well.
fn widen_comparisons(buffer: &mut Buffer) {
    for at in 1..buffer.content.len() {
        if let Some((_, strict)) = [("≥", '>'), ("≤", '<')]
            .iter()
            .find(|(sign, _)| *sign == buffer.content[at].symbol())
        {
            buffer.content[at - 1].set_char(*strict);
            buffer.content[at].set_char('=');
        }
    }
}

impl Look {
    /// Views draw in colour and Unicode. This takes out what the terminal should not get.
    pub fn apply(self, buffer: &mut Buffer) {
        if self.ascii {
            widen_comparisons(buffer);
        }
        let mut covered = 0;
        for cell in &mut buffer.content {
            if !self.colour {
                cell.set_fg(Color::Reset).set_bg(Color::Reset);
            }
            if covered > 0 {
                covered -= 1;
                cell.set_char('?');
            } else if self.ascii && !cell.symbol().is_ascii() {
                let symbol = cell.symbol();
                covered = symbol.width().saturating_sub(1);
                let listed = ASCII
                    .iter()
                    .find(|(signs, _)| signs.contains(symbol))
                    .map(|(_, plain)| *plain);
                cell.set_char(
                    listed
                        .or_else(|| symbol.nfkd().next().filter(char::is_ascii_graphic))
                        .unwrap_or('?'),
                );
            }
        }
    }
}
