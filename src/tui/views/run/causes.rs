//! The pane that explains the machine's answer: where the non-accepting paths end, and which rules
//! the likeliest accepting paths use.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::analysis::evaluate;
use crate::analysis::explain::explain;
use crate::limits::{Budget, Interrupt};
use crate::machine::formatting::pad;
use crate::machine::{Interval, Letter, Move};
use crate::narrate::{Fate, Reason};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{BOLD, FAINT, KEY, PLAIN, SELECTED};
use crate::tui::widgets::run::wording::{self};

const FIGURE_COLUMNS: usize = 9;

/// One entry of the pane: a share of the probability, and how the paths with that share end.
pub struct CauseEntry {
    mass: Interval,
    pub reason: Reason,
    /// The moves of one such path, if there is one that the user can follow.
    pub path: Option<Vec<Move>>,
    /// For an accepting path, the lines of text that list its rules.
    factors: Vec<String>,
}

#[derive(Default)]
pub struct Causes {
    pub selection: Selection,
    /// Whether to select the likeliest accepting path, once the list is known.
    pub seeks_acceptance: bool,
}

/// Returns the causes of not accepting, the likeliest first, and then the likeliest accepting
/// paths.
pub fn find(jobs: &Jobs, scene: &Scene) -> Job<Vec<CauseEntry>> {
    jobs.get("explaining", scene.clone(), |scene, budget| {
        let narrator = scene.narrator();
        let word = scene.stage().input(&scene.word);
        let mut told = Vec::new();
        let causes = explain(scene.machine(), &word, budget)?;
        for loss in narrator.losses(&causes, budget)? {
            told.push(CauseEntry {
                reason: loss.reason,
                mass: loss.mass,
                path: loss.path,
                factors: Vec::new(),
            });
        }
        told.extend(accepting(&scene, &word, budget)?);
        Ok(told)
    })
}

fn accepting(
    scene: &Scene,
    word: &[Letter],
    budget: &Budget,
) -> Result<Vec<CauseEntry>, Interrupt> {
    let accepted = evaluate::outcome(scene.machine(), word, budget)?.accepted();
    if !wording::is_possible(&accepted) {
        return Ok(Vec::new());
    }
    let acceptance = scene.narrator().acceptance(word, &accepted, budget)?;
    let mut told = Vec::new();
    for product in &acceptance.paths {
        told.push(CauseEntry {
            mass: Interval::point(product.p.clone()),
            reason: accepted_by("one path"),
            path: Some(product.moves.clone()),
            factors: product.lines(scene.shows_probabilities()),
        });
    }
    if let Some(phrase) = acceptance.rest_phrase() {
        told.push(CauseEntry {
            mass: acceptance.rest,
            reason: accepted_by(phrase),
            path: None,
            factors: Vec::new(),
        });
    }
    Ok(told)
}

fn accepted_by(paths: &str) -> Reason {
    Reason {
        fate: Fate::Accepted,
        answer: Fate::Accepted.word(),
        text: format!("by {paths}"),
        line: None,
        nearest: Vec::new(),
    }
}

impl Causes {
    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect, scene: &Scene, focused: bool) {
        let causes = match find(canvas.jobs, scene) {
            Ok(causes) => causes,
            Err(missing) => {
                let area = canvas.pane(area, "Why?", "", focused);
                return canvas.missing(area, &missing);
            }
        };
        let selection = &mut self.selection;
        if std::mem::take(&mut self.seeks_acceptance) {
            selection.selected = causes.iter().position(CauseEntry::accepts).unwrap_or(0);
        }
        selection.selected = selection.selected.min(causes.len().saturating_sub(1));
        let Some(selected) = causes.get(selection.selected) else {
            return;
        };
        let title = match causes.iter().filter(|cause| cause.accepts()).count() {
            0 => "Why not accepted?",
            accepting if accepting == causes.len() => "Why accepted?",
            _ => "How the paths end",
        };
        let note = span(selection.place(causes.len()), FAINT);
        let mut area = canvas.pane(area, title, note, focused);
        let details = selected.details(area.lines().saturating_sub(1));
        for index in selection.window(causes.len(), area.lines() - details.len()) {
            let row = area.cut_top(1);
            let mut line = causes[index].headline(scene);
            canvas.on_click(row, Action::Row(index));
            if index == selection.selected {
                canvas.put(row, 0, 0, span("▸", KEY));
                canvas.lines(inset(area.cut_top(details.len())), details.clone());
                if focused {
                    line = span(line.to_string(), SELECTED).into();
                }
            }
            canvas.put(row, 1, 0, line);
        }
    }
}

impl CauseEntry {
    fn accepts(&self) -> bool {
        self.reason.fate == Fate::Accepted
    }

    fn headline(&self, scene: &Scene) -> Line<'static> {
        let reason = &self.reason;
        let mut line = Line::default();
        if scene.shows_probabilities() {
            let mass = pad(&self.mass.brief(FIGURE_COLUMNS), FIGURE_COLUMNS);
            line.push_span(span(mass + " ", BOLD));
        }
        if self.accepts() || !scene.narrator().is_nondeterministic() {
            let answer = format!("{}: ", reason.answer);
            line.push_span(span(answer, wording::style(reason.fate)));
        }
        line.push_span(span(&reason.text, PLAIN));
        line
    }

    /// Returns at most `rows` lines to show under this cause while it is selected.
    fn details(&self, rows: usize) -> Vec<Line<'static>> {
        let mut lines = wording::nearest(&self.reason);
        for factor in self.factors.iter().take(rows) {
            lines.push(span(format!("    {factor}"), PLAIN).into());
        }
        lines.truncate(rows);
        if self.factors.len() > rows
            && let Some(last) = lines.last_mut()
        {
            let hidden = self.factors.len() - rows + 1;
            let text = format!("    … and {hidden} more; Enter follows the path");
            *last = span(text, FAINT).into();
        }
        lines
    }
}
