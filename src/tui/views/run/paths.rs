//! The pane that shows the tree of all paths, one node to a row. A *node* is one step and all the
//! steps that follow it without a choice (see `tree.rs`). The pane marks the node reached by the
//! *followed path*, which is the path that the user is stepping through.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use super::all_paths;
use super::tree::{Node, Tip, Tree};
use crate::machine::Move;
use crate::machine::formatting::{clip_apart, count, pad};
use crate::narrate::Fate;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::jobs::{Job, Jobs, Same};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{ACCENT, BOLD, FAINT, MARK, PLAIN};
use crate::tui::widgets::run::walk::Walk;
use crate::tui::widgets::run::wording::{self, has_coins};

/// The greatest width of the box-drawing lines that indent a node. Longer ones are clipped at the
/// left.
const DEEPEST_STEM: usize = 12;
/// A node's text is shortened so that it still differs from its siblings' texts. At most this many
/// siblings are compared.
const MOST_SIBLINGS: usize = 16;
const FIGURE_COLUMNS: usize = 7;
/// A line shows at most this many symbols of the unread input, and this many of the stack.
const SYMBOLS: usize = 8;
/// The least height at which the pane also describes the selected node in full.
const ROWS_FOR_STORY: usize = 10;
const STORY_ROWS: usize = 2;

#[derive(Default)]
pub struct Paths {
    pub selection: Selection,
    /// The moves that lead to the tree's root, if the user has expanded a node at which the tree
    /// was cut off. With `None`, the tree begins at the initial configuration.
    root: Option<Same<Vec<Move>>>,
    /// How many steps the followed path had taken when the tree was last drawn. When that number
    /// changes, the selection jumps to the path's current node.
    centred: Option<usize>,
}

impl Paths {
    fn tree(&self, jobs: &Jobs, scene: &Scene) -> Job<Tree> {
        let key = (scene.clone(), self.root.clone());
        jobs.get("following all paths", key, |(scene, root), budget| {
            Tree::grow(&scene, root.as_ref().map_or(&[], |moves| moves), budget)
        })
    }

    /// Handles Enter on the selected node. If the tree is cut off at that node, makes it the new
    /// root. If it is such a new root, restores the whole tree. Otherwise returns the moves that
    /// lead to the node.
    pub fn enter(&mut self, jobs: &Jobs, scene: &Scene) -> Option<Vec<Move>> {
        let tree = self.tree(jobs, scene).ok()?;
        let node = &tree.nodes[*tree.rows.get(self.selection.selected)?];
        if matches!(node.tip, Tip::Cut) {
            self.root = Some(Same::new(node.moves()));
        } else if node.first.is_none() && self.root.is_some() {
            self.root = None;
        } else {
            return Some(node.moves());
        }
        self.selection = Selection::default();
        None
    }

    /// Draws the totals over all paths, if the machine is probabilistic.
    pub fn draw_mass(&self, canvas: &mut Canvas, area: Rect, scene: &Scene, walk: &Walk) {
        if has_coins(scene) {
            all_paths::draw(canvas, area, scene, walk);
        }
    }

    pub fn draw_tree(
        &mut self,
        canvas: &mut Canvas,
        mut area: Rect,
        scene: &Scene,
        walk: &Walk,
        focused: bool,
    ) {
        let tree = match self.tree(canvas.jobs, scene) {
            Ok(tree) => tree,
            Err(missing) => {
                let area = canvas.pane(area, "Tree of paths", "", focused);
                return canvas.missing(area, &missing);
            }
        };
        let mut joined_from = None;
        let here = self.node_of(&tree, walk, &mut joined_from);
        if self.centred.replace(walk.step()) != Some(walk.step()) {
            self.selection.selected = here.map_or(0, |node| tree.row_of(node));
        }
        let has_story = focused && area.lines() >= ROWS_FOR_STORY;
        let story = area.cut_bottom(if has_story { STORY_ROWS } else { 0 });
        let rows = self
            .selection
            .window(tree.rows.len(), area.lines().saturating_sub(1));
        let note = match tree.rows.len() - rows.len() {
            0 => span("◉ you are here", FAINT),
            hidden => span(format!("↑↓ {}", count(hidden, "more row")), MARK),
        };
        let area = canvas.pane(area, &title(&tree), note, focused);
        let table = Table {
            scene,
            tree: &tree,
            walk,
            here,
            joined_from,
            is_opened: self.root.is_some(),
        };
        let widest = rows.map(|row| table.branch(row, usize::MAX).width()).max();
        let width = widest.unwrap_or(0).min(area.cols() / 2);
        canvas.list(area, &mut self.selection, tree.rows.len(), focused, |row| {
            table.line(row, width)
        });
        canvas.text(inset(story), &table.story(self.selection.selected), FAINT);
    }

    /// Returns the last node that the followed path has entered, or `None` if the path does not
    /// pass through the root. Sets `joined_from` to the last `Tip::Joins` node that the path went
    /// through.
    fn node_of(&self, tree: &Tree, walk: &Walk, joined_from: &mut Option<usize>) -> Option<usize> {
        let made = |index: usize| {
            let (taken, _) = walk.path.steps().get(index + 1)?.by.as_ref()?;
            Some(*taken)
        };
        let mut to_root = self.root.iter().flat_map(|moves| moves.iter().enumerate());
        if !to_root.all(|(index, &taken)| made(index) == Some(taken)) {
            return None;
        }
        let mut here = 0;
        let mut moves = tree.nodes[here].trail.len();
        while let Some(next) = made(moves) {
            let fork = match tree.nodes[here].tip {
                Tip::Joins(other) => &tree.nodes[other],
                _ => &tree.nodes[here],
            };
            let is_taken = |child: &&usize| {
                let first = tree.nodes[**child].first.as_ref();
                first.is_some_and(|step| step.first_move() == next)
            };
            let Some(&child) = fork.children.iter().find(is_taken) else {
                break;
            };
            if matches!(tree.nodes[here].tip, Tip::Joins(_)) {
                *joined_from = Some(here);
            }
            moves += tree.nodes[child].trail.len() - fork.trail.len();
            here = child;
        }
        Some(here)
    }
}

/// Returns a title such as "Tree of paths: 1 accepting, 4 not".
fn title(tree: &Tree) -> String {
    let mut accepting = 0;
    let mut others = 0;
    let mut joining = 0;
    let mut cut = 0;
    for node in &tree.nodes {
        match &node.tip {
            Tip::Ended(reason) if reason.fate == Fate::Accepted => accepting += 1,
            Tip::Ended(_) | Tip::Loops => others += 1,
            Tip::Joins(_) => joining += 1,
            Tip::Cut => cut += 1,
            Tip::Fork => {}
        }
    }
    let mut title = format!("Tree of paths: {accepting} accepting, {others} not");
    if joining > 0 {
        title += &format!(", {joining} joining others");
    }
    if cut > 0 {
        title += &format!(", {cut} cut");
    }
    title
}

/// Formats the nodes of a tree as lines of text.
struct Table<'a> {
    scene: &'a Scene,
    tree: &'a Tree,
    walk: &'a Walk,
    /// The node that the followed path is in.
    here: Option<usize>,
    /// The last `Tip::Joins` node that the followed path went through.
    joined_from: Option<usize>,
    /// Whether the root is a node that the user has opened, rather than the initial configuration.
    is_opened: bool,
}

impl Table<'_> {
    fn node(&self, row: usize) -> &Node {
        &self.tree.nodes[self.tree.rows[row]]
    }

    fn line(&self, row: usize, width: usize) -> Line<'static> {
        let node = self.node(row);
        let digits = self.tree.rows.len().to_string().len();
        let is_here = self.here == Some(self.tree.rows[row]);
        let branch = pad(&self.branch(row, width), width + 2);
        let mut line = Line::from(vec![
            span(format!("{:>digits$} ", row + 1), FAINT),
            span(branch, if is_here { MARK } else { PLAIN }),
        ]);
        if has_coins(self.scene) {
            let mass = node.mass.brief(FIGURE_COLUMNS);
            line.push_span(span(pad(&mass, FIGURE_COLUMNS + 1), BOLD));
            // A node shows the probability of reaching it through its ancestors in the tree. The
            // followed path may have joined from another branch, so then show its probability too.
            let own = &self.walk.path.last().mass;
            if is_here && let Some(joined) = self.joined_from {
                let row = self.tree.row_of(joined) + 1;
                line.push_span(span(
                    format!("you: {}, by row {row}  ", own.brief(FIGURE_COLUMNS)),
                    MARK,
                ));
            }
        }
        line.push_span(self.tip(node));
        line
    }

    /// Returns the left part of a node's row: its indentation lines, its first step and the number
    /// of steps after that. The step's text is clipped so that the whole fits in `width`.
    fn branch(&self, row: usize, width: usize) -> String {
        let node = self.node(row);
        let depth = node.stem.chars().count();
        let stem = match depth.saturating_sub(DEEPEST_STEM) {
            0 => node.stem.clone(),
            lost => "…"
                .chars()
                .chain(node.stem.chars().skip(lost + 1))
                .collect(),
        };
        let is_here = self.here == Some(self.tree.rows[row]);
        let dot = if is_here { "◉" } else { "○" };
        let further = match node.further {
            0 => String::new(),
            steps => format!(", +{steps}"),
        };
        let room = width.saturating_sub(format!("{stem}{dot} {further}").width());
        // `clip_apart` shortens texts while keeping them distinct. Give it this node's step
        // followed by its siblings' steps, and use the first result.
        let index = self.tree.rows[row];
        let parent = self
            .tree
            .nodes
            .iter()
            .find(|other| other.children.contains(&index));
        let siblings = parent
            .into_iter()
            .flat_map(|parent| &parent.children)
            .take(MOST_SIBLINGS);
        let steps = [&index]
            .into_iter()
            .chain(siblings)
            .map(|&one| self.first_step(&self.tree.nodes[one]));
        format!(
            "{stem}{dot} {}{further}",
            clip_apart(&Vec::from_iter(steps), room)[0]
        )
    }

    fn first_step(&self, node: &Node) -> String {
        match &node.first {
            Some(step) => self.scene.narrator().step_text(step),
            None if self.is_opened => "… Enter shows the start".into(),
            None => "start".into(),
        }
    }

    fn tip(&self, node: &Node) -> Span<'static> {
        match &node.tip {
            Tip::Fork => span(self.configuration_text(node), FAINT),
            Tip::Ended(reason) => {
                let is_stuck =
                    reason.fate == Fate::Undecided && self.scene.narrator().is_nondeterministic();
                let fate = if is_stuck {
                    Fate::Rejected
                } else {
                    reason.fate
                };
                let text = format!("{} {}", wording::sign(fate), reason.text);
                span(text, wording::style(fate))
            }
            Tip::Joins(other) => {
                let row = self.tree.row_of(*other) + 1;
                span(format!("→ goes on as row {row}"), ACCENT)
            }
            Tip::Loops => span("⚠ goes round for ever", MARK),
            Tip::Cut => span("… cut here; Enter goes on", MARK),
        }
    }

    /// Returns a text such as "unread b a; stack B A Z0".
    fn configuration_text(&self, node: &Node) -> String {
        let machine = self.scene.machine();
        let narrator = self.scene.narrator();
        let at = &node.end.at;
        let unread = self.walk.course.tape().cells(at.head);
        let stack = at.stack.iter().filter(|&symbol| !narrator.hides(symbol));
        format!(
            "unread {}; stack {}",
            first_few(unread.map(|read| machine.read_text(read))),
            first_few(stack.map(|symbol| machine.symbol_label(symbol).to_string()))
        )
    }

    /// Returns the unclipped description of a node.
    fn story(&self, row: usize) -> String {
        let node = self.node(row);
        let mut story = format!("Row {}: {}", row + 1, self.first_step(node));
        if node.further > 0 {
            story += &format!(", then {} with no choice", count(node.further, "step"));
        }
        format!("{story}. {}", self.tip(node).content)
    }
}

fn first_few(mut symbols: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<String> = symbols.by_ref().take(SYMBOLS).collect();
    if symbols.next().is_some() {
        shown.push("…".into());
    }
    if shown.is_empty() {
        return "λ".into();
    }
    shown.join(" ")
}
