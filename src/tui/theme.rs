//! The colours. Each is a middle tone, readable on light and on dark.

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
/// For what a state holds in place of the stack.
pub const HELD: Style = tinted(223);

const fn tinted(background: u8) -> Style {
    Style::new()
        .fg(Color::Indexed(16))
        .bg(Color::Indexed(background))
}

/// One of a cycle of backgrounds, for things that belong together.
pub fn tint(index: usize) -> Style {
    const BACKGROUNDS: [u8; 5] = [153, 157, 219, 229, 183];
    tinted(BACKGROUNDS[index % BACKGROUNDS.len()])
}

/// One of a cycle of colours, each with a texture so that neighbours differ without colour too.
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

/// What stands for one of our colours on a terminal that has only 16.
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
