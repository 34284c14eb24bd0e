//! A graph on a page: states on a grid, arrows bent round them, and labels where they cover least.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Graph;
use crate::machine::State;

/// In centimetres, with y upwards.
pub type Spot = (f64, f64);
pub type Size = (f64, f64);

/// Degrees to the left, in the order of preference.
const BENDS: [i32; 11] = [0, 15, -15, 30, -30, 45, -45, 60, -60, 80, -80];
const LABEL_PLACES: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];
/// The distance of a curve's control points from its ends, for each unit of length, as TikZ has it.
const CONTROL: f64 = 0.3915;
const LOOP_HEIGHT: f64 = 0.75;

/// An arrow between two states.
#[derive(Clone, Copy)]
pub struct Route {
    pub bend: i32,
    /// How far along it the label stands, from 0 to 1.
    pub place: f64,
    pub above: bool,
}

/// The squares of the page that something covers, each with how bad it is to cover it again.
#[derive(Default)]
struct Page(FxHashMap<(i32, i32), u32>);

const LINE: u32 = 4;
const TEXT: u32 = 20;
/// A label is measured from this far off its arrow, so that its own line does not count against it.
const CLEAR: f64 = 0.25;

fn square((x, y): Spot) -> (i32, i32) {
    ((x * 5.0).floor() as i32, (y * 5.0).floor() as i32)
}

impl Page {
    fn cost(&self, spots: &[Spot]) -> u32 {
        spots
            .iter()
            .filter_map(|&spot| self.0.get(&square(spot)))
            .sum()
    }

    fn cover(&mut self, spots: &[Spot], weight: u32) {
        spots.iter().for_each(|&spot| {
            _ = self
                .0
                .entry(square(spot))
                .and_modify(|known| *known = weight.max(*known))
                .or_insert(weight)
        });
    }
}

/// Spots all over a box that stands on `foot` and is turned by `angle`. A negative height hangs from it.
fn filled(foot: Spot, (width, height): Size, angle: f64) -> Vec<Spot> {
    let along = |length: f64| {
        (0..=(length.abs() * 7.0) as usize).map(move |step| step as f64 / 7.0 * length.signum())
    };
    let spot = |u: f64, v: f64| {
        (
            foot.0 + u * angle.cos() - v * angle.sin(),
            foot.1 + u * angle.sin() + v * angle.cos(),
        )
    };
    along(width)
        .flat_map(|u| {
            along(height).map(move |v| spot(u - width / 2.0, v + CLEAR * height.signum()))
        })
        .collect()
}

/// The Bézier curve between two spots, from 0 to 1.
fn curve(from: Spot, to: Spot, bend: i32) -> impl Fn(f64) -> Spot {
    let (heading, reach) = (
        (to.1 - from.1).atan2(to.0 - from.0),
        CONTROL * (to.0 - from.0).hypot(to.1 - from.1),
    );
    let (out, back) = (
        heading + f64::from(bend).to_radians(),
        heading - f64::from(bend).to_radians(),
    );
    let points = [
        from,
        (from.0 + reach * out.cos(), from.1 + reach * out.sin()),
        (to.0 - reach * back.cos(), to.1 - reach * back.sin()),
        to,
    ];
    move |t| {
        let weights = [
            (1.0 - t).powi(3),
            3.0 * t * (1.0 - t).powi(2),
            3.0 * t * t * (1.0 - t),
            t.powi(3),
        ];
        points
            .iter()
            .zip(weights)
            .fold((0.0, 0.0), |sum, (point, weight)| {
                (sum.0 + point.0 * weight, sum.1 + point.1 * weight)
            })
    }
}

/// Where an arrow that leaves at this angle meets the border of a state.
fn border((centre, (width, height)): (Spot, Size), angle: f64) -> Spot {
    let distance = (width / 2.0 / angle.cos().abs()).min(height / 2.0 / angle.sin().abs());
    (
        centre.0 + distance * angle.cos(),
        centre.1 + distance * angle.sin(),
    )
}

/// A route for each arrow but the loops, which stand above their states. `labels` has the size of each arrow's label.
pub fn routes(
    graph: &Graph,
    states: &FxHashMap<State, (Spot, Size)>,
    labels: &[Size],
) -> Vec<Option<Route>> {
    let mut page = Page::default();
    states.values().for_each(|&((x, y), size)| {
        page.cover(&filled((x, y - size.1 / 2.0 - CLEAR), size, 0.0), TEXT)
    });
    for (arrow, &(width, height)) in graph
        .arrows
        .iter()
        .zip(labels)
        .filter(|(arrow, _)| arrow.from == arrow.to)
    {
        let ((x, y), size) = states[&arrow.from];
        page.cover(
            &filled((x, y + size.1 / 2.0), (0.4, LOOP_HEIGHT), 0.0),
            TEXT,
        );
        page.cover(
            &filled((x, y + size.1 / 2.0 + LOOP_HEIGHT), (width, height), 0.0),
            TEXT,
        );
    }
    let pairs: FxHashSet<(State, State)> = graph
        .arrows
        .iter()
        .map(|arrow| (arrow.from, arrow.to))
        .collect();
    let mut route = |from: State, to: State| {
        let (a, b) = (states[&from], states[&to]);
        let heading = (b.0.1 - a.0.1).atan2(b.0.0 - a.0.0);
        let turn = |bend: i32| f64::from(bend).to_radians();
        let bent = |bend: i32| {
            curve(
                border(a, heading + turn(bend)),
                border(b, heading + std::f64::consts::PI - turn(bend)),
                bend,
            )
        };
        let trace = |bend: i32| {
            Vec::from_iter(
                (0..=200)
                    .map(|step| f64::from(step) / 200.0)
                    .map(bent(bend)),
            )
        };
        // Two arrows between the same states both bend to their left, and so part.
        let bends = BENDS
            .into_iter()
            .filter(|&bend| bend > 0 || !pairs.contains(&(to, from)));
        let bend = bends
            .min_by_key(|&bend| page.cost(&trace(bend)[12..189]) + bend.unsigned_abs())
            .unwrap_or(0);
        page.cover(&trace(bend), LINE);
        (bend, bent(bend))
    };
    let curves: Vec<_> = graph
        .arrows
        .iter()
        .map(|arrow| (arrow.from != arrow.to).then(|| route(arrow.from, arrow.to)))
        .collect();
    let mut label = |(bend, curve): (i32, &dyn Fn(f64) -> Spot), (width, height): Size| {
        let area = |route: &Route| {
            let (here, next) = (curve(route.place), curve(route.place + 0.01));
            filled(
                here,
                (
                    width,
                    (height - 0.15) * if route.above { 1.0 } else { -1.0 },
                ),
                ((next.1 - here.1) / (next.0 - here.0)).atan(),
            )
        };
        let choices = LABEL_PLACES
            .into_iter()
            .flat_map(|place| [true, false].map(|above| Route { bend, place, above }));
        let (_, best) = choices
            .enumerate()
            .min_by_key(|(rank, route)| page.cost(&area(route)) + *rank as u32)?;
        page.cover(&area(&best), TEXT);
        Some(best)
    };
    curves
        .iter()
        .zip(labels)
        .map(|(found, &size)| {
            found
                .as_ref()
                .and_then(|(bend, curve)| label((*bend, curve), size))
        })
        .collect()
}
