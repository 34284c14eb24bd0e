//! The help dialog, which explains how to read the front view and lists every key.

use super::reader;
use crate::tui::component::{Profile, Request};
use crate::tui::keys::{self, Binding};
use crate::tui::look::Look;
use crate::tui::widgets::passages::Passage;

const ABOUT_ASCII: &str = "In ASCII, λ is lambda, ¢ is the left endmarker, ✓ is a tick, δ is delta, \
    σ sigma, ξ xi, and Σ a sum. After a name, ° is a small circle and ↓ an arrow down.";

pub fn open(view: Profile, look: Look) -> Request {
    let mut passages = vec![Passage::Text(view.help.into())];
    if look.ascii {
        passages.push(Passage::Text(ABOUT_ASCII.into()));
    }
    passages.push(Passage::Heading(format!("Keys in {}", view.name)));
    passages.extend(view.keys.iter().map(entry));
    passages.push(Passage::Heading("Keys everywhere".into()));
    passages.extend(keys::GENERAL.iter().map(entry));
    reader::open("Help", passages)
}

fn entry(binding: &Binding) -> Passage {
    Passage::Entry(binding.label.into(), binding.help.into())
}
