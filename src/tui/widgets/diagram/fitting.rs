//! Choosing what to draw of a machine, and how generously, for the room that there is.

use ratatui::layout::Rect;

use super::fitted::{Fitted, Marks, model};
use crate::diagram::cells::{Drawing, Style};
use crate::diagram::layout::Spacing;
use crate::diagram::{Graph, Size};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;

/// A constructed machine with more is a tangle, and is shown around one state.
pub const MOST_STATES: usize = 24;
const MOST_ARROWS: usize = 48;
/// The user's own machine is theirs to know, and is drawn whole up to this.
const MOST_GIVEN_ARROWS: usize = 300;
const MOST_GIVEN_STATES: usize = 200;
/// On each side of the state in the middle.
const MOST_NEIGHBOURS: i32 = 16;

/// One box, and the row that says what is out of sight.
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
/// These say everything, from the most generous on.
const SPACINGS: [Spacing; 5] = [
    spacing(4, 1),
    spacing(2, 1),
    spacing(2, 0),
    spacing(1, 1),
    spacing(1, 0),
];
/// These leave out lines, which the list of rules has. They are not for the user's own machine.
const SPARING: [Style; 3] = [tight(6, 40), tight(3, 30), tight(2, 22)];

/// `None` if the area is too small for any diagram.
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

/// Where none fits, the most sparing.
fn largest_that_fits(graph: &Graph, room: Size, sparing: &[Style]) -> Drawing {
    let spaced = SPACINGS.map(|spacing| Style { spacing, ..FULL });
    let mut styles = spaced.iter().chain(sparing).rev();
    let mut drawing = Drawing::new(graph, *styles.next().unwrap_or(&FULL), room);
    if drawing.size.fits(room) {
        for &style in styles {
            let larger = Drawing::new(graph, style, room);
            // It is worth folding to say more, but not for wider spaces.
            let is_spaced = style.spacing.by_state > 1;
            if larger.size.fits(room) && !(is_spaced && larger.bands > drawing.bands) {
                drawing = larger;
            }
        }
    }
    drawing
}

/// As many neighbours as there are rows for.
fn neighbourhood(scene: Scene, room: Size, marks: Marks) -> Fitted {
    let model = model(&scene);
    let centre = marks.drawn_state(model).unwrap_or(model.start());
    let mut most = (room.height / 3).clamp(1, MOST_NEIGHBOURS) as usize;
    loop {
        let graph = Graph::around(model, centre, marks.rule, most);
        let drawing = largest_that_fits(&graph, room, &SPARING);
        // A drawing that is too wide needs a row to say so.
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
