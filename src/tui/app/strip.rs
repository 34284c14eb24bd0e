//! Draws the strip of stages, such as `M ● ─ 5.1 ●● ─ 4.1 ●◉ ─ 4.2 ○○○○`, and the input word beside
//! it. Each dot is a stage, and ◉ is the current one. A small dot is a skipped lemma, which the
//! machine does not need.

use std::cmp::Ordering;
use std::ops::Range;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use crate::machine::formatting::clip;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, columns_of, span};
use crate::tui::scene::Scene;
use crate::tui::session::Session;
use crate::tui::theme::{ACCENT, BAD, BOLD, FAINT, KEY, MARK, PLAIN};

/// The separators between two lemmas. The narrow one is used if the wide one does not fit.
const LINKS: [&str; 2] = [" ─ ", " "];

/// Something in the strip that can be clicked.
struct Piece {
    line: Line<'static>,
    action: Action,
}

pub fn draw(canvas: &mut Canvas, area: Rect, session: &Session) {
    let scene = session.scene();
    let input = input_line(scene, area.cols() / 5);
    let [mut rest, right] = Layout::horizontal([Fill(1), Length(columns_of(&input))]).areas(area);
    canvas.button(right, input, Action::Input);
    for piece in fitted(session, rest.cols()) {
        rest = canvas.button(rest, piece.line, piece.action);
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

/// Returns the whole strip if it fits, and otherwise as many stages around the current one as fit.
fn fitted(session: &Session, columns: usize) -> Vec<Piece> {
    let scene = session.scene();
    let fits = |pieces: &[Piece]| {
        let widths = pieces.iter().map(|piece| piece.line.width());
        widths.sum::<usize>() <= columns
    };
    let mut in_sight = 0..scene.chain.stages.len();
    let [generous, spare] = LINKS;
    let mut strip = pieces(session, in_sight.clone(), generous);
    // Each stage takes at least one column, so stages more than `columns` away cannot fit.
    in_sight.start = scene.index.saturating_sub(columns);
    in_sight.end = in_sight.end.min(scene.index + columns);
    if !fits(&strip) {
        strip = pieces(session, in_sight.clone(), spare);
    }
    while !fits(&strip) && in_sight.len() > 1 {
        let before = scene.index - in_sight.start;
        let after = in_sight.end - 1 - scene.index;
        if before > after {
            in_sight.start += 1;
        } else {
            in_sight.end -= 1;
        }
        strip = pieces(session, in_sight.clone(), spare);
    }
    strip
}

/// Returns the pieces for the stages `in_sight`, with counts of the stages hidden on each side. One
/// more piece is added if stages are still being built, or if a step could not be applied.
fn pieces(session: &Session, in_sight: Range<usize>, link: &'static str) -> Vec<Piece> {
    let scene = session.scene();
    let mut pieces = Vec::new();
    if in_sight.start > 0 {
        pieces.push(Piece {
            line: span(format!(" ‹{} more", in_sight.start), KEY).into(),
            action: Action::Stage(in_sight.start - 1),
        });
    }
    for index in in_sight.clone() {
        let stage = &scene.chain.stages[index];
        let mut line = Line::default();
        if index == in_sight.start {
            line.extend([span(" ", FAINT), lemma_label(scene, index)]);
        } else if stage.part == 1 {
            line.extend([span(link, FAINT), lemma_label(scene, index)]);
        }
        let inner = stage.inner_lemma();
        line.extend(inner.map(|label| {
            span(
                format!(" ({label} "),
                if index == scene.index { MARK } else { PLAIN },
            )
        }));
        line.push_span(match index.cmp(&scene.index) {
            Ordering::Less | Ordering::Greater if stage.is_passed_over() => span("·", FAINT),
            Ordering::Less => span("●", ACCENT),
            Ordering::Equal => span("◉", MARK),
            Ordering::Greater => span("○", FAINT),
        });
        line.extend(inner.map(|_| span(") ", PLAIN)));
        let action = Action::Stage(index);
        pieces.push(Piece { line, action });
    }
    let hidden = scene.chain.stages.len() - in_sight.end;
    if hidden > 0 {
        pieces.push(Piece {
            line: span(format!(" {hidden} more›"), KEY).into(),
            action: Action::Stage(in_sight.end),
        });
    }
    if session.is_building() {
        pieces.push(Piece {
            line: span(format!("{link}…"), FAINT).into(),
            action: Action::NextStage,
        });
    } else if scene.chain.obstacle.is_some() {
        pieces.push(Piece {
            line: vec![span(link, FAINT), span("✗ ! shows why", BAD)].into(),
            action: Action::Trouble,
        });
    } else if session.detour().is_some() {
        pieces.push(Piece {
            line: span("  as needed: ! says why", MARK).into(),
            action: Action::Trouble,
        });
    }
    pieces
}

/// Returns the label of the lemma that stage `index` belongs to, such as "4.2 ". The label is
/// highlighted if the current stage belongs to that lemma too.
fn lemma_label(scene: &Scene, index: usize) -> Span<'static> {
    let stage = &scene.chain.stages[index];
    let first = index + 1 - stage.part;
    let is_current = (first..first + stage.parts()).contains(&scene.index);
    let style = if is_current { MARK } else { PLAIN };
    span(stage.lemma.marked(stage.lemma.label) + " ", style)
}
