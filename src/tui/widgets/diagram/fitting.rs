//! Chooses how much of a machine to draw, and with what spacing, for the available area.
//!
//! A machine within the size limits is drawn whole. If the most compact style fits, the larger
//! styles are laid out in turn, and the last suitable one is kept. A machine beyond the limits is
//! drawn only around the highlighted state.

use ratatui::layout::Rect;

use super::fitted::{Fitted, Marks, model};
use crate::diagram::cells::{Drawing, Style};
use crate::diagram::layout::Spacing;
use crate::diagram::{Graph, Size};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;

/// A constructed machine with more states than this would be unreadable if drawn whole, so only the
/// neighbourhood of one state is drawn.
pub const MOST_STATES: usize = 24;
const MOST_ARROWS: usize = 48;
/// The given machine has higher limits, because users need to see all of their own machine.
const MOST_GIVEN_ARROWS: usize = 300;
const MOST_GIVEN_STATES: usize = 200;
/// Limits the neighbours drawn on each side of the central state.
const MOST_NEIGHBOURS: i32 = 16;

/// The smallest usable area: room for one state's box, and the row that says what is out of sight.
const LEAST_ROOM: Size = Size::new(12, 4);

const fn spacing(beside: i32, between: i32) -> Spacing {
    Spacing {
        by_state: beside,
        by_label: beside,
        between,
    }
}

const fn tight(lines: usize, widest: usize) -> Style {
    Style {
        lines,
        widest,
        spacing: spacing(1, 0),
    }
}

const FULL: Style = tight(24, 48);
/// The spacings to try with the style `FULL`, from the widest to the tightest.
const SPACINGS: [Spacing; 5] = [
    spacing(4, 1),
    spacing(2, 1),
    spacing(2, 0),
    spacing(1, 1),
    spacing(1, 0),
];
/// Styles that shorten the arrows' labels. The list of rules still shows the full text. These
/// styles are not used when the given machine is drawn whole.
const SPARING: [Style; 3] = [tight(6, 40), tight(3, 30), tight(2, 22)];

/// Returns a diagram laid out for `area`, or `None` if the area is too small for any diagram.
pub fn fit(jobs: &Jobs, scene: &Scene, area: Rect, marks: Marks) -> Job<Option<Fitted>> {
    let room = Size::new(area.width.into(), area.height.into());
    let found = jobs.get("drawing", (scene.whole(), room), |(scene, room), _| {
        Ok(whole(scene, room))
    })?;
    if found.is_some() || !LEAST_ROOM.fits(room) {
        return Ok(found);
    }
    let key = (scene.whole(), room, marks);
    jobs.get("drawing", key, |(scene, room, marks), _| {
        Ok(Some(neighbourhood(scene, room, marks)))
    })
}

fn whole(scene: Scene, room: Size) -> Option<Fitted> {
    let model = model(&scene);
    let is_given = model.given.is_some();
    let most_arrows = if is_given {
        MOST_GIVEN_ARROWS
    } else {
        MOST_ARROWS
    };
    let most_states = if is_given {
        MOST_GIVEN_STATES
    } else {
        MOST_STATES
    };
    if !LEAST_ROOM.fits(room) || model.count_arrows() > most_arrows {
        return None;
    }
    let graph = Graph::whole(model);
    if graph.nodes.len() > most_states {
        return None;
    }
    let drawing = largest_that_fits(&graph, room, if is_given { &[] } else { &SPARING });
    Some(Fitted::new(scene, drawing, None))
}

/// Returns the drawing in the largest style that fits in `room`. If even the most compact style
/// does not fit, that style is used anyway.
fn largest_that_fits(graph: &Graph, room: Size, sparing: &[Style]) -> Drawing {
    let spaced = SPACINGS.map(|spacing| Style { spacing, ..FULL });
    let mut styles = spaced.iter().chain(sparing).rev();
    let mut drawing = Drawing::new(graph, *styles.next().unwrap_or(&FULL), room);
    if drawing.size.fits(room) {
        for &style in styles {
            let larger = Drawing::new(graph, style, room);
            // A diagram that is too wide is wrapped into horizontal bands. More bands are
            // worthwhile for fuller labels, but not merely for wider spacing.
            let is_spaced = style.spacing.by_state > 1;
            if larger.size.fits(room) && !(is_spaced && larger.bands > drawing.bands) {
                drawing = larger;
            }
        }
    }
    drawing
}

/// Draws the highlighted state with as many of its neighbours as fit in the height of `room`.
fn neighbourhood(scene: Scene, room: Size, marks: Marks) -> Fitted {
    let model = model(&scene);
    let centre = marks.drawn_state(model).unwrap_or(model.start());
    let mut most = (room.height / 3).clamp(1, MOST_NEIGHBOURS) as usize;
    loop {
        let graph = Graph::around(model, centre, marks.rule, most);
        let drawing = largest_that_fits(&graph, room, &SPARING);
        // A drawing that is too wide needs one more row, which says what is out of sight.
        let rows = drawing.size.height + i32::from(drawing.size.width > room.width);
        if rows <= room.height || most == 1 {
            let mut part = format!("Around {}", model.state_text(centre));
            if graph.omitted > 0 {
                part += &format!("; no room for {} more", graph.omitted);
            }
            return Fitted::new(scene, drawing, Some(part));
        }
        most -= 1;
    }
}
