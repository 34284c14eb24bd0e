//! Routes the *links* (pieces of arrows) through one *gutter*, the space between two layers of the
//! layout. This is the channel routing problem of circuit layout.
//!
//! A link that changes its row does so along a *lane*, which is one column of the gutter. Links
//! that meet a state at the same point form a *net*, and share a lane. Lines of different nets may
//! cross, but must never run along each other.
//!
//! If net A enters the gutter on the row on which net B leaves it, then A's lane must be to the
//! left of B's. The nets are sorted topologically by these constraints. A cycle of constraints is
//! broken by a *dogleg*: one net uses a lane on the far left and a lane on the far right, joined
//! along a free row. The sort takes at worst cubic time in the number of nets.
//!
//! ```text
//! A ────╮        A enters on row 0 and leaves on row 2.
//! B ──╮ │        B enters on row 1 and leaves on row 3.
//!     │ ╰── A    Their rows overlap, so they need two lanes.
//!     ╰──── B    With B's lane on the left, they do not cross.
//! ```

use std::ops::RangeInclusive;

/// The rows at which a net meets the two sides of the gutter.
#[derive(Default)]
pub struct Net {
    pub left: Vec<i32>,
    pub right: Vec<i32>,
}

/// How a net crosses the gutter. Lanes are numbered from the left.
#[derive(Clone, Copy)]
pub enum Way {
    /// The net is horizontal, and needs no lane.
    Level,
    Lane(i32),
    /// The net runs along lane `first` to `row`, which no other net uses, crosses there to lane
    /// `second`, and runs along that lane.
    Dogleg {
        first: i32,
        row: i32,
        second: i32,
    },
}

pub struct Gutter {
    /// The course of each net.
    pub ways: Vec<Way>,
    /// The number of lanes used.
    pub lanes: i32,
}

impl Net {
    fn span(&self) -> RangeInclusive<i32> {
        let rows = || self.left.iter().chain(&self.right).copied();
        rows().min().unwrap_or(0)..=rows().max().unwrap_or(0)
    }

    /// Returns whether this net's lane must be to the left of `other`'s. That is so if this net
    /// enters on a row on which `other` leaves, since the two would otherwise overlap on that row.
    fn must_precede(&self, other: &Self) -> bool {
        self.left.iter().any(|row| other.right.contains(row))
    }

    /// Returns the number of crossings between the two nets if this net's lane is on the left.
    fn crossings_before(&self, other: &Self) -> i32 {
        let within = |rows: &[i32], span: RangeInclusive<i32>| {
            rows.iter().filter(|row| span.contains(row)).count() as i32
        };
        within(&other.left, self.span()) + within(&self.right, other.span())
    }
}

pub fn assign(nets: &[Net]) -> Gutter {
    let mut waiting = by_preference(nets);
    let mut in_lanes = Vec::new();
    let mut doglegs = Vec::new();
    while !waiting.is_empty() {
        let is_ready = |&net: &usize| {
            let mut others = waiting.iter().filter(|&&other| other != net);
            !others.any(|&other| nets[other].must_precede(&nets[net]))
        };
        match waiting.iter().position(is_ready) {
            Some(place) => in_lanes.push(waiting.remove(place)),
            // The constraints have a cycle. A dogleg frees a net from its constraints, because its
            // two lanes lie on either side of all ordinary lanes.
            None => doglegs.push(waiting.remove(0)),
        }
    }

    let mut ways = vec![Way::Level; nets.len()];
    let outer_lanes = doglegs.len() as i32;
    let mut lanes = outer_lanes;
    let mut taken: Vec<(RangeInclusive<i32>, i32)> = Vec::new();
    for net in in_lanes {
        let span = nets[net].span();
        let mut lane = outer_lanes;
        for (other, other_lane) in &taken {
            if other.start() <= span.end() && span.start() <= other.end() {
                lane = lane.max(other_lane + 1);
            }
        }
        ways[net] = Way::Lane(lane);
        lanes = lanes.max(lane + 1);
        taken.push((span, lane));
    }

    let mut used_rows: Vec<i32> = Vec::new();
    for net in nets {
        used_rows.extend(net.left.iter().chain(&net.right));
    }
    for (first, net) in (0..).zip(doglegs) {
        let mut row = *nets[net].span().start();
        while used_rows.contains(&row) {
            row += 1;
        }
        used_rows.push(row);
        let second = lanes;
        ways[net] = Way::Dogleg { first, row, second };
        lanes += 1;
    }
    Gutter { ways, lanes }
}

/// Returns the nets that need a lane, in a left-to-right order that gives few crossings.
fn by_preference(nets: &[Net]) -> Vec<usize> {
    let mut bent = Vec::from_iter(0..nets.len());
    bent.retain(|&net| nets[net].span().start() != nets[net].span().end());
    let mut sorted = Vec::new();
    // Insert each net at the position where it adds the fewest crossings.
    for net in bent {
        let mut best_place = 0;
        let mut least = 0;
        let mut cost = 0;
        for (place, &other) in sorted.iter().enumerate() {
            let other: &Net = &nets[other];
            cost += other.crossings_before(&nets[net]) - nets[net].crossings_before(other);
            if cost <= least {
                least = cost;
                best_place = place + 1;
            }
        }
        sorted.insert(best_place, net);
    }
    sorted
}
