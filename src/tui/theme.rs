//! The interface's colours and styles. Text colours are middle tones, so that they are readable on
//! both light and dark backgrounds.

use ratatui::style::{Color, Modifier, Style};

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
/// The style of a stack cell that the machine holds in its state instead of on its stack.
pub const HELD: Style = tinted(223);

const fn tinted(background: u8) -> Style {
    Style::new()
        .fg(Color::Indexed(16))
        .bg(Color::Indexed(background))
}

/// Returns a background colour from a repeating sequence, to mark things that belong together.
pub fn tint(index: usize) -> Style {
    const BACKGROUNDS: [u8; 5] = [153, 157, 219, 229, 183];
    tinted(BACKGROUNDS[index % BACKGROUNDS.len()])
}

/// Returns a fill character and a colour from a repeating sequence. They draw one layer (a set that
/// Lemma 5.3 can draw) in a bar. The fill tells neighbouring layers apart even without colour.
pub fn layer(index: usize) -> (&'static str, Style) {
    const LAYERS: [(&str, u8); 4] = [("█", 32), ("▒", 166), ("▓", 29), ("░", 134)];
    let (texture, colour) = LAYERS[index % LAYERS.len()];
    (texture, Style::new().fg(Color::Indexed(colour)))
}

pub fn of_verdict(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Accept => GOOD,
        Verdict::Reject => BAD,
        Verdict::Undecided | Verdict::Unknown => MARK,
    }
}

/// Returns the replacement for a theme colour on a terminal that has only 16 colours.
pub fn among_sixteen(colour: Color) -> Color {
    match colour {
        Color::Indexed(16) => Color::Black,
        Color::Indexed(29 | 157) => Color::Green,
        Color::Indexed(32) => Color::LightBlue,
        Color::Indexed(134 | 219) => Color::Magenta,
        Color::Indexed(153) => Color::Cyan,
        Color::Indexed(166 | 223 | 229) => Color::Yellow,
        Color::Indexed(167) => Color::LightRed,
        Color::Indexed(183) => Color::Gray,
        Color::Indexed(244) => Color::DarkGray,
        _ => Color::Reset,
    }
}
