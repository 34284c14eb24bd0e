//! All paths at once: their tree around the current step, and their mass.

use std::collections::BTreeMap;

use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::walk::{Course, Walk};
use crate::machine::name::{clip, count, pad};
use crate::machine::{Answer, Move, Prob};
use crate::simulate::{Branch, Frontier, Status};
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::jobs::{Job, Jobs, Same};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{ACCENT, BAD, BOLD, FAINT, GOOD, MARK, PLAIN};
use crate::tui::widgets::bars::bar;

/// The configurations that are followed at each step.
const WIDTH: usize = 200;
/// The steps that the tree shows before and after the current one.
const REACH: usize = 2;
/// Frontiers are computed in stretches of this many, and only the first of each is kept for long.
const STRETCH: usize = 32;

#[derive(Default)]
pub struct Paths {
    pub selection: Selection,
    /// The step for which the selection was put on the current configuration.
    centred: Option<usize>,
    kept: BTreeMap<usize, Same<Frontier>>,
}

/// A row of the tree: the lines left of it, and its place among the frontiers.
struct Node {
    stem: String,
    level: usize,
    index: usize,
}

impl Paths {
    /// The frontiers from a little before the walk's step to a little after it.
    fn frontiers(&mut self, jobs: &Jobs, walk: &Walk) -> Job<Vec<Frontier>> {
        let first = walk.step().saturating_sub(REACH) / STRETCH * STRETCH;
        let base = self
            .kept
            .range(..=first)
            .next_back()
            .map(|(_, frontier)| frontier.clone());
        let stretch = jobs.get(
            "following all paths",
            (walk.course.clone(), base, first),
            |(course, base, first): (Course, _, _), budget| {
                let (mut frontier, mut stretch) = (
                    base.map_or_else(
                        || Frontier::new(&course.machine),
                        |base| Frontier::clone(&base),
                    ),
                    Vec::new(),
                );
                while stretch.len() <= STRETCH + 2 * REACH {
                    budget.check()?;
                    budget.report(frontier.steps, first + STRETCH + 2 * REACH);
                    let next = frontier.next(&course.machine, course.tape(), WIDTH);
                    stretch.extend(
                        Some(std::mem::replace(&mut frontier, next))
                            .filter(|old| old.steps >= first),
                    );
                }
                Ok(stretch)
            },
        )?;
        self.kept
            .entry(first + STRETCH)
            .or_insert_with(|| Same::new(stretch[STRETCH].clone()));
        Ok(stretch)
    }

    fn nodes(stretch: &[Frontier], step: usize) -> Vec<Node> {
        let root = step.saturating_sub(REACH) - stretch[0].steps;
        let (mut nodes, mut pending) = (
            Vec::new(),
            Vec::from_iter(
                (0..stretch[root].branches.len())
                    .rev()
                    .map(|index| (root, index, String::new(), None)),
            ),
        );
        while let Some((level, index, above, is_last)) = pending.pop() {
            let (own, below) = is_last.map_or(("", ""), |last| {
                if last {
                    ("╰ ", "  ")
                } else {
                    ("├ ", "│ ")
                }
            });
            nodes.push(Node {
                stem: format!("{above}{own}"),
                level,
                index,
            });
            let next = stretch.get(level + 1).filter(|_| level < root + 2 * REACH);
            let children = next
                .iter()
                .flat_map(|next| next.branches.iter().enumerate().rev())
                .filter(|(_, child)| child.parent == index);
            pending.extend(children.enumerate().map(|(nth, (child, _))| {
                (level + 1, child, format!("{above}{below}"), Some(nth == 0))
            }));
        }
        nodes
    }

    /// The moves that lead to the selected configuration.
    pub fn selected(&mut self, jobs: &Jobs, walk: &Walk) -> Option<Vec<Move>> {
        let stretch = self.frontiers(jobs, walk).ok()?;
        let Node { level, index, .. } = Self::nodes(&stretch, walk.step())
            .into_iter()
            .nth(self.selection.selected)?;
        let mut moves: Vec<Move> = stretch[level].branches[index].trail.iter().collect();
        moves.reverse();
        Some(moves)
    }

    pub fn draw_tree(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        scene: &Scene,
        walk: &Walk,
        focused: bool,
    ) {
        let area = canvas.pane(
            area,
            "Tree of paths",
            span("◉ you are here; equal configurations merge", FAINT),
            focused,
        );
        let stretch = match self.frontiers(canvas.jobs, walk) {
            Ok(stretch) => stretch,
            Err(missing) => return canvas.missing(area, &missing),
        };
        let nodes = Self::nodes(&stretch, walk.step());
        let branch = |node: &Node| &stretch[node.level].branches[node.index];
        let is_here = |node: &Node| {
            stretch[node.level].steps == walk.step() && branch(node).point == walk.path.last().point
        };
        if self.centred.replace(walk.step()) != Some(walk.step()) {
            let here = nodes.iter().position(is_here).unwrap_or(0);
            (self.selection.selected, self.selection.offset) =
                (here, here.saturating_sub(area.lines() / 3));
        }
        let in_sight = &nodes[self.selection.window(nodes.len(), area.lines())];
        let widest = in_sight
            .iter()
            .map(|node| node.stem.width() + last_move(scene, branch(node)).width())
            .max()
            .unwrap_or(0);
        let column = widest.min(area.cols().saturating_sub(24));
        canvas.list(area, &mut self.selection, nodes.len(), focused, |row| {
            node_line(
                scene,
                &nodes[row].stem,
                branch(&nodes[row]),
                is_here(&nodes[row]),
                column,
            )
        });
    }

    /// Two lines.
    pub fn draw_mass(&mut self, canvas: &mut Canvas, area: Rect, scene: &Scene, walk: &Walk) {
        let end = scene.outcome(canvas.jobs).map(|outcome| {
            let mut told = format!("in the end: accept {}", outcome.accepted().brief(14));
            told += &format!(", reject {}", outcome.rejected().brief(14));
            told.extend(
                (!outcome.left_over().low.is_zero())
                    .then(|| format!(", undecided {}", outcome.left_over().brief(7))),
            );
            told
        });
        let stretch = self.frontiers(canvas.jobs, walk);
        let now = stretch
            .as_ref()
            .map(|stretch| &stretch[walk.step() - stretch[0].steps]);
        let title = match now {
            Ok(now) if !now.dropped.is_zero() => {
                format!(
                    "The {WIDTH} heaviest, step {}; the rest weigh {}",
                    walk.step(),
                    now.dropped.brief(9)
                )
            }
            _ => format!("All paths, step {}", walk.step()),
        };
        let area = canvas.pane(area, &title, span(end.unwrap_or_default(), BOLD), false);
        let now = match now {
            Ok(now) => now,
            Err(missing) => return canvas.missing(area, missing),
        };
        let running: Prob = now.running().map(|branch| &branch.mass).sum();
        let (exact, configurations) = (now.dropped.is_zero(), now.running().count());
        let mut parts = vec![
            ("accepted", &now.accepted, GOOD),
            ("rejected", &now.rejected, BAD),
        ];
        parts.extend((!now.leaked.is_zero()).then_some(("leaked", &now.leaked, MARK)));
        let rest = format!(" in {}", count(configurations, "configuration"));
        let line = |cells: usize| {
            let mut line = Line::default();
            for (name, p, style) in &parts {
                line.extend([
                    span(format!("{name} {}", if exact { "" } else { "≥" }), *style),
                    span(p.brief(9) + " ", BOLD),
                    span(bar(p, cells) + " ", *style),
                ]);
            }
            line.extend([
                span("running ", ACCENT),
                span(running.brief(9), BOLD),
                span(&rest, FAINT),
            ]);
            line
        };
        canvas.put(
            area,
            1,
            0,
            line((area.cols().saturating_sub(line(0).width() + 2) / parts.len()).min(24)),
        );
    }
}

fn last_move(scene: &Scene, branch: &Branch) -> String {
    branch
        .trail
        .iter()
        .next()
        .map_or("start".into(), |taken| scene.narrator().move_text(taken))
}

fn node_line(
    scene: &Scene,
    stem: &str,
    branch: &Branch,
    here: bool,
    width: usize,
) -> Line<'static> {
    let (machine, at) = (scene.machine(), &branch.point.at);
    let taken = last_move(scene, branch);
    let stack: Vec<_> = at.stack.iter().take(12).collect();
    let fate = match branch.point.status {
        Status::Answered(Answer::Accept) => span("✓ accepts", GOOD),
        Status::Answered(Answer::Reject) => span("✗ rejects", BAD),
        Status::Leaked => span("⚠ leaks", MARK),
        Status::Running => span(
            format!(
                "stack {}{}",
                machine.symbols_text(&stack),
                if at.stack.len() > stack.len() {
                    " …"
                } else {
                    ""
                }
            ),
            FAINT,
        ),
    };
    let ways = if branch.ways > 1 {
        format!("{} ways, ", branch.ways)
    } else {
        String::new()
    };
    let room = width.saturating_sub(stem.width());
    let text = span(
        pad(&clip(&taken, room), room + 2),
        if here { MARK } else { PLAIN },
    );
    Line::from(vec![
        span(stem, FAINT),
        span(
            if here { "◉ " } else { "○ " },
            if here { MARK } else { FAINT },
        ),
        text,
        span(pad(&branch.mass.brief(9), 8) + " ", BOLD),
        span(ways, ACCENT),
        fate,
    ])
}
