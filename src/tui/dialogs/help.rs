//! The help dialog, which explains how to read the front view.

use super::reader;
use crate::place::View;
use crate::tui::component::{Profile, Request};
use crate::tui::look::Look;
use crate::tui::widgets::passages::Passage;

const ABOUT_ASCII: &str = "In ASCII, λ is lambda, ¢ is the left endmarker, ✓ is a tick, δ is delta, \
    σ sigma, ξ xi, and Σ a sum. After a name, ° is a small circle and ↓ an arrow down.";

pub fn open(view: View, profile: Profile, look: Look) -> Request {
    let mut passages = vec![Passage::Text(profile.help.into())];
    if look.ascii {
        passages.push(Passage::Text(ABOUT_ASCII.into()));
    }
    reader::open(format!("How to read {}", view.name()), passages)
}
