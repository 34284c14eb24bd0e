//! The lesson panel that sets the probabilities of a shortcut beside those of the given machine.

use ratatui::layout::Rect;

use crate::lesson::Shortcut;
use crate::tui::canvas::{Canvas, Cut};
use crate::tui::jobs::Same;
use crate::tui::scene::Scene;
use crate::tui::widgets::run::pair::{self, Half};

/// An empty row, the titles, and the probabilities of accepting and of rejecting.
pub const ROWS: usize = 4;

pub fn scene(shortcut: &Shortcut) -> Scene {
    Scene::new(Same(shortcut.chain.clone()), 0, Same(shortcut.word.clone()))
}

pub fn draw(canvas: &mut Canvas, mut area: Rect, given: &Scene, shortcut: &Shortcut) {
    let wrong = scene(shortcut);
    let sides = [("The given machine", given), ("The shortcut", &wrong)];
    let halves = sides.map(|(title, scene)| Half {
        title,
        note: format!("on {}", scene.input_text()),
        scene: Ok(scene),
    });
    let mut area = area.cut_top(ROWS);
    area.cut_top(1);
    pair::draw(canvas, area, halves);
}
