//! A final pass over each frame that replaces the colours and characters that the terminal cannot
//! show.

use ratatui::buffer::Buffer;
use ratatui::style::Color;
use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthStr;

use super::theme;

#[derive(Clone, Copy, Debug)]
pub struct Look {
    pub ascii: bool,
    pub colours: Colours,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colours {
    None,
    Sixteen,
    All,
}

/// The values of `TERM` for terminals that have no more than 16 colours.
const PLAIN_TERMINALS: [&str; 12] = [
    "ansi",
    "cons25",
    "cygwin",
    "linux",
    "rxvt",
    "screen",
    "tmux",
    "vt100",
    "vt102",
    "vt220",
    "xterm",
    "xterm-color",
];

impl Look {
    /// Infers what the terminal can show from environment variables, which `variable` looks up.
    pub fn of_environment(variable: impl Fn(&str) -> Option<String>) -> Self {
        let setting = |name: &str| variable(name).filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(setting);
        let is_plain =
            |name: String| PLAIN_TERMINALS.contains(&&*name) || name.ends_with("-16color");
        let colours = if setting("NO_COLOR").is_some() {
            Colours::None
        } else if setting("COLORTERM").is_none() && setting("TERM").is_some_and(is_plain) {
            Colours::Sixteen
        } else {
            Colours::All
        };
        Self {
            // With no locale, assume UTF-8: Windows and most containers set none, yet show UTF-8.
            ascii: locale
                .is_some_and(|name| !name.to_lowercase().replace('-', "").contains("utf8")),
            colours,
        }
    }

    pub fn apply(self, buffer: &mut Buffer) {
        match self.colours {
            Colours::None => recolour(buffer, |_| Color::Reset),
            Colours::Sixteen => recolour(buffer, theme::among_sixteen),
            Colours::All => {}
        }
        if self.ascii {
            widen_comparisons(buffer);
            keep_to_ascii(buffer);
        }
    }
}

fn recolour(buffer: &mut Buffer, change: fn(Color) -> Color) {
    for cell in &mut buffer.content {
        (cell.fg, cell.bg) = (change(cell.fg), change(cell.bg));
    }
}

/// Replaces `≥`, `≤` and `≠` by `>=`, `<=` and `!=`, overwriting the cell before the sign. A single
/// character would change the meaning, as `>` would for `≥`.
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
    // A wide character also covers the next cell, but its ASCII replacement does not. `covered`
    // counts the cells that remain to be filled.
    let mut covered = 0;
    for cell in &mut buffer.content {
        if covered > 0 {
            covered -= 1;
            cell.set_char(UNKNOWN);
        } else if !cell.symbol().is_ascii() {
            covered = cell.symbol().width().saturating_sub(1);
            cell.set_char(ascii_for(cell.symbol()));
        }
    }
}

fn ascii_for(symbol: &str) -> char {
    let listed = ASCII.iter().find(|(signs, _)| signs.contains(symbol));
    if let Some((_, plain)) = listed {
        return *plain;
    }
    let without_accents = symbol.nfkd().next().filter(char::is_ascii_graphic);
    without_accents.unwrap_or(UNKNOWN)
}

const UNKNOWN: char = '?';

/// The non-ASCII characters that the interface draws, in groups, each with its ASCII replacement.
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
    ("μ", 'm'),
    ("β", 'b'),
    ("ε∈", 'e'),
    ("Σ", 'S'),
    ("Γ", 'G'),
    ("∅", '0'),
    ("≈…", '~'),
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_environment_says_what_the_terminal_can_show() {
        for (settings, ascii, colours) in [
            ("TERM=linux LANG=C", true, Colours::Sixteen),
            (
                "TERM=linux LANG=C LC_ALL=de_DE.utf8",
                false,
                Colours::Sixteen,
            ),
            (
                "TERM=xterm COLORTERM=truecolor LANG=en_GB.ISO-8859-1",
                true,
                Colours::All,
            ),
            (
                "TERM=xterm-256color LC_ALL= LANG=C.UTF-8",
                false,
                Colours::All,
            ),
            ("NO_COLOR=1", false, Colours::None),
        ] {
            let look = Look::of_environment(|name| {
                let mut pairs = settings.split(' ').filter_map(|pair| pair.split_once('='));
                pairs
                    .find(|(own, _)| *own == name)
                    .map(|(_, value)| value.into())
            });
            assert_eq!((look.ascii, look.colours), (ascii, colours), "{settings}");
        }
    }
}
