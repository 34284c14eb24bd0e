//! The strip of stages, " M ● ─ 5.1 ●● ─ 4.1 ●◉ ─ 4.2 ○○○○", and the input.

use std::cmp::Ordering;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use crate::machine::name::clip;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, columns_of, span};
use crate::tui::scene::Scene;
use crate::tui::session::Session;
use crate::tui::theme::{ACCENT, BAD, BOLD, FAINT, MARK, PLAIN};

/// Columns that are kept for what follows the current stage.
const LOOK_AHEAD: usize = 12;
const LINK: &str = " ─ ";

pub fn draw(canvas: &mut Canvas, area: Rect, session: &Session) {
    let scene = session.scene();
    let input = input_line(scene, area.cols() / 5);
    let [mut rest, right] = Layout::horizontal([Fill(1), Length(columns_of(&input))]).areas(area);
    canvas.button(right, input, Action::Input);

    let first = first_in_sight(scene, rest.cols());
    let lead = span(if first > 0 { " …" } else { " " }, FAINT);
    canvas.put(rest.cut_left(lead.width()), 0, 0, lead);
    for index in first..scene.chain.stages.len() {
        rest = canvas.button(rest, piece(scene, index), Action::Stage(index));
    }
    if session.is_building() {
        canvas.put(rest, 0, 0, span(format!("{LINK}…"), FAINT));
    } else if scene.chain.obstacle.is_some() {
        let refusal = vec![span(LINK, FAINT), span("✗ ! shows why", BAD)];
        canvas.button(rest, refusal, Action::Trouble);
    }
}

fn input_line(scene: &Scene, most_columns: usize) -> Line<'static> {
    let word = clip(&scene.at(0).input_text(), most_columns);
    let mut line = Line::from(vec![span(" input ", FAINT), span(word + " ", BOLD)]);
    if scene.stage().keeps.reversed {
        line.push_span(span("reversed ", MARK));
    }
    line
}

/// The earliest stage from which the strip still reaches the current one.
fn first_in_sight(scene: &Scene, columns: usize) -> usize {
    let mut first = scene.index;
    let mut needed = piece(scene, first).width() + LOOK_AHEAD;
    while first > 0 {
        needed += piece(scene, first - 1).width();
        if needed >= columns {
            break;
        }
        first -= 1;
    }
    first
}

/// A stage's dot, after the number of its lemma if it is the lemma's first.
fn piece(scene: &Scene, index: usize) -> Line<'static> {
    let stage = &scene.chain.stages[index];
    let dot = match index.cmp(&scene.index) {
        Ordering::Less => span("●", ACCENT),
        Ordering::Equal => span("◉", MARK),
        Ordering::Greater => span("○", FAINT),
    };
    if stage.part > 1 {
        return dot.into();
    }
    let is_current_lemma = (index..index + stage.parts()).contains(&scene.index);
    let style = if is_current_lemma { MARK } else { PLAIN };
    let link = span(if index > 0 { LINK } else { "" }, FAINT);
    let number = span(format!("{} ", stage.lemma.label), style);
    vec![link, number, dot].into()
}
