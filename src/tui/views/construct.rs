//! View 2: one stage, case by case, with where each new rule comes from.

use indexmap::IndexSet;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{MachineView, Request, Shared, plan, refocus};
use crate::construct::Reversed;
use crate::construct::Stage;
use crate::machine::RuleId;
use crate::machine::name::count;
use crate::tui::canvas::{Canvas, Cursor, Cut, inset, span};
use crate::tui::jobs::{Job, Same};
use crate::tui::keys::Action;
use crate::tui::scene::Scene;
use crate::tui::theme::{BOLD, FAINT, MARK, PLAIN};
use crate::tui::widgets::diagram::{self, Marks};
use crate::tui::widgets::page::Block;
use crate::tui::widgets::rules::{self, Emphasis};
use crate::tui::widgets::{case, ledger, reversed};

const AFTER: usize = 0;
const BEFORE: usize = 1;

#[derive(Clone, Default)]
pub struct Construction {
    /// The stage that `case` and the cursors belong to.
    stage: usize,
    case: usize,
    focus: usize,
    cursors: [Cursor; 2],
    /// A new rule to select as soon as the list is there.
    wanted: Option<RuleId>,
}

/// The rules of this case. A filter searches every case of the stage.
fn of_case(shared: Shared, case: usize) -> Job<Vec<RuleId>> {
    shared.jobs.get(
        "listing",
        (shared.scene.clone(), case, shared.filter.to_owned()),
        |(scene, case, filter), budget| {
            let lists = scene
                .stage()
                .by_case
                .iter()
                .enumerate()
                .filter(|(own, _)| *own == case || !filter.is_empty());
            let ids: IndexSet<RuleId, rustc_hash::FxBuildHasher> =
                lists.flat_map(|(_, ids)| ids).copied().collect();
            rules::keep(scene.machine(), ids.into_iter(), &filter, budget)
        },
    )
}

impl Construction {
    pub fn show(&mut self, scene: &Scene, case: usize) {
        let first = scene
            .stage()
            .exhibit::<Reversed>()
            .map_or(0, reversed::most_telling);
        *self = Self {
            stage: scene.index,
            case,
            cursors: [Cursor::at(first), Cursor::default()],
            ..Self::default()
        };
    }

    /// Goes to the case that made a rule of a whole stage. Returns the stage that has that case.
    pub fn select(&mut self, scene: &Scene, rule: RuleId) -> usize {
        let parts = (scene.stage().previous + 1..=scene.index)
            .filter(|&part| scene.chain.stages[part].exhibit::<Reversed>().is_none());
        let case_in = |part: usize| {
            Some((
                part,
                scene.chain.stages[part]
                    .by_case
                    .iter()
                    .position(|ids| ids.binary_search(&rule).is_ok())?,
            ))
        };
        let (stage, case) = parts
            .into_iter()
            .find_map(case_in)
            .unwrap_or((scene.index, 0));
        *self = Self {
            stage,
            case,
            wanted: Some(rule),
            ..Self::default()
        };
        stage
    }

    fn follow(&mut self, scene: &Scene) {
        if self.stage != scene.index || self.case >= scene.stage().outline.cases.len() {
            self.show(scene, 0);
        }
    }

    fn list(&self, pane: usize, shared: Shared) -> Job<Vec<RuleId>> {
        match pane {
            AFTER => of_case(shared, self.case),
            _ => rules::matching(
                shared.jobs,
                &shared.scene.before(),
                if self.focus == BEFORE {
                    shared.filter
                } else {
                    ""
                },
            ),
        }
    }

    fn selected(&self, shared: Shared) -> Option<RuleId> {
        let has_rules =
            shared.scene.index > 0 && shared.scene.stage().exhibit::<Reversed>().is_none();
        self.list(self.focus, shared)
            .ok()
            .filter(|_| has_rules)?
            .get(self.cursors[self.focus].selected)
            .copied()
    }

    /// In the other pane: where the selected rule came from, or what it became. Sorted.
    fn related(&self, shared: Shared) -> Same<Vec<RuleId>> {
        let find = |id| {
            shared.jobs.get(
                "tracing",
                (shared.scene.whole(), self.focus, id),
                |(scene, focus, id), _| {
                    let (built, all) = (
                        &scene.stage().built,
                        scene.machine().all_rules().map(|(id, _)| id),
                    );
                    let heir = |&new: &RuleId| {
                        built
                            .terms(new)
                            .iter()
                            .any(|term| term.sources().any(|old| old == id))
                    };
                    let mut ids: Vec<RuleId> = if focus == AFTER {
                        built.sources(id).into_iter().collect()
                    } else {
                        all.filter(heir).collect()
                    };
                    ids.sort();
                    Ok(ids)
                },
            )
        };
        self.selected(shared)
            .and_then(|id| find(id).ok())
            .unwrap_or_else(|| Same::new(Vec::new()))
    }

    fn draw_list(&mut self, canvas: &mut Canvas, area: Rect, pane: usize, shared: Shared) {
        let (scene, focused) = (
            if pane == AFTER {
                shared.scene.clone()
            } else {
                shared.scene.before()
            },
            self.focus == pane,
        );
        let (ids, related) = match self.list(pane, shared) {
            Ok(ids) => (ids, self.related(shared)),
            Err(missing) => return canvas.missing(area, &missing),
        };
        canvas.clicks.push((area, Action::Pane(pane)));
        let filter =
            Some(shared.filter).filter(|filter| !filter.is_empty() && (focused || pane == AFTER));
        let title = match (pane, filter) {
            (_, Some(filter)) => format!(
                "{}: {} with /{filter}",
                ["After", "Before"][pane],
                count(ids.len(), "rule")
            ),
            (AFTER, _) if focused => format!("After: {} from this case", count(ids.len(), "rule")),
            (AFTER, _) => format!("After: {}", scene.whole().stage().label()),
            _ => format!("Before: {}", scene.stage().label()),
        };
        let marked = format!(
            "◆ {} {}",
            ["it became", "it comes from"][pane],
            count(related.len(), "rule")
        );
        let note = match focused {
            true => rules::note(&self.cursors[pane], ids.len(), ""),
            false => span(
                if related.is_empty() {
                    String::new()
                } else {
                    marked
                },
                MARK,
            )
            .into(),
        };
        let area = canvas.pane(area, &title, note, focused);
        if ids.is_empty() && related.is_empty() {
            let told = if filter.is_some() {
                "No rule matches. Esc clears the filter."
            } else {
                "This machine has nothing that this case applies to. → goes on."
            };
            return canvas.text(inset(area), told, FAINT);
        }
        let emphasis = |id| {
            if !focused && related.binary_search(&id).is_ok() {
                Emphasis::Related
            } else {
                Emphasis::Plain
            }
        };
        if focused {
            return rules::draw(
                canvas,
                area,
                scene.machine(),
                &ids,
                &mut self.cursors[pane],
                true,
                emphasis,
            );
        }
        // The marked rules come first, and then those that follow them in the list.
        let first = ids
            .iter()
            .position(|id| related.binary_search(id).is_ok())
            .unwrap_or(0);
        let others = ids[first..]
            .iter()
            .chain(&ids[..first])
            .filter(|id| related.binary_search(id).is_err());
        let shown: Vec<RuleId> = related
            .iter()
            .chain(others)
            .take(area.lines() + 1)
            .copied()
            .collect();
        let clicks = canvas.clicks.len();
        rules::draw(
            canvas,
            area,
            scene.machine(),
            &shown,
            &mut Cursor::default(),
            false,
            emphasis,
        );
        canvas.clicks.truncate(clicks);
        self.cursors[pane] = Cursor::at(first);
    }

    /// The selected rule's arithmetic and line, and its names in words.
    fn footnote(&self, shared: Shared, width: usize, rows: usize) -> Vec<Line<'static>> {
        let Some((stage, id)) = self.rule(shared) else {
            return Vec::new();
        };
        let scene = shared.scene.at(stage);
        let line = scene
            .chain
            .line_of(stage, id)
            .map(|line| format!("   from line {line} of the file"))
            .unwrap_or_default();
        let p = scene.machine().rule(id).p.brief(24);
        let first = match scene.arithmetic(id, 6) {
            _ if self.focus == BEFORE => {
                vec![span(
                    format!(
                        "It goes into {}",
                        count(self.related(shared).len(), "new rule")
                    ),
                    BOLD,
                )]
            }
            sum if sum == p => vec![
                span(format!("p = {p}"), BOLD),
                span(
                    if scene.stage().built.sources(id).is_empty() {
                        ", by construction"
                    } else {
                        ", as before"
                    },
                    PLAIN,
                ),
            ],
            sum => vec![
                span(format!("p = {p}"), BOLD),
                span(format!(" = {sum}"), PLAIN),
            ],
        };
        let first = Line::from([first, vec![span(line, FAINT)]].concat());
        [vec![first], rules::glossary(&scene, id, width, rows - 1)].concat()
    }

    fn draw_rules(&mut self, canvas: &mut Canvas, mut area: Rect, shared: Shared) {
        let lists = [AFTER, BEFORE].map(|pane| {
            self.list(pane, shared)
                .unwrap_or_else(|_| Same::new(Vec::new()))
        });
        if let Some(row) = self
            .wanted
            .and_then(|rule| lists[AFTER].iter().position(|&id| id == rule))
        {
            (self.cursors[AFTER].selected, self.wanted) = (row, None);
        }
        let scenes = [shared.scene.clone(), shared.scene.before()];
        let [after, before] =
            [AFTER, BEFORE].map(|pane| rules::width(scenes[pane].machine(), &lists[pane]).max(36));
        let beside = after + before < area.cols();
        if area.lines() > 22 && !shared.zoom {
            let mut pictures = area.cut_bottom(area.lines() - 14.max(area.lines() * 2 / 5));
            let left = canvas.divide(&mut pictures, (area.cols() - 1) / 2);
            self.draw_diagram(canvas, left, BEFORE, shared);
            self.draw_diagram(canvas, pictures, AFTER, shared);
        }

        let rows = if area.lines() > 11 || (beside && area.lines() > 8) {
            3
        } else {
            2
        };
        let footnote = self.footnote(shared, area.cols().saturating_sub(2), rows);
        canvas.lines(inset(area.cut_bottom(rows)), footnote);
        let first = if beside {
            let spare = area.cols() - 1 - after - before;
            canvas.divide(
                &mut area,
                ((after + before + spare) / 2).clamp(before, before + spare),
            )
        } else {
            area.cut_top((area.lines() + usize::from(self.focus == BEFORE)) / 2)
        };
        self.draw_list(canvas, first, BEFORE, shared);
        self.draw_list(canvas, area, AFTER, shared);
    }

    fn draw_diagram(&self, canvas: &mut Canvas, mut area: Rect, pane: usize, shared: Shared) {
        let scene = if pane == AFTER {
            shared.scene.whole()
        } else {
            shared.scene.before()
        };
        let rule = if pane == self.focus {
            self.selected(shared)
        } else {
            self.related(shared).first().copied()
        };
        let marks = Marks {
            state: rule.map_or(scene.machine().start, |id| scene.machine().rule(id).from),
            rule,
        };
        diagram::pane(canvas, &mut area, usize::MAX, &scene, marks, true);
    }

    fn step(&mut self, forward: bool, scene: &Scene) -> Option<Request> {
        let cases = |stage: &Stage| stage.outline.cases.len();
        let (stage, case) = match forward {
            true if self.case + 1 < cases(scene.stage()) => (scene.index, self.case + 1),
            true if !scene.is_last() => (scene.index + 1, 0),
            true if scene.chain.obstacle.is_some() => return Some(Request::Trouble),
            true => {
                return Some(Request::Say(
                    "That was the last case. 3 runs the result, and 4 compares it.".into(),
                ));
            }
            false if self.case > 0 => (scene.index, self.case - 1),
            false => (
                scene.index.checked_sub(1)?,
                cases(&scene.chain.stages[scene.index - 1]).saturating_sub(1),
            ),
        };
        if stage == scene.index && scene.stage().exhibit::<Reversed>().is_some() {
            self.case = case;
        } else {
            self.show(&scene.at(stage), case);
        }
        Some(Request::Stage(stage))
    }
}

impl MachineView for Construction {
    fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, shared: Shared) {
        let (scene, stage) = (shared.scene, shared.scene.stage());
        self.follow(scene);
        if scene.index == 0 {
            return plan::draw(canvas, area, scene);
        }
        if !shared.zoom {
            area = canvas.pane(
                area,
                &format!("{}: {}", stage.name(), stage.outline.title),
                "",
                false,
            );
            canvas.paragraph(&mut area, stage.outline.idea, PLAIN, 3);
            case::draw(canvas, &mut area, stage, self.case, true);
            ledger::draw(canvas, &mut area, scene);
        }
        match stage.exhibit::<Reversed>() {
            Some(k) => reversed::draw(canvas, area, scene, k, &mut self.cursors[AFTER], self.case),
            None => self.draw_rules(canvas, area, shared),
        }
    }

    fn act(&mut self, action: Action, shared: Shared) -> Option<Request> {
        let scene = shared.scene;
        self.follow(scene);
        self.focus = refocus(self.focus, 2, action)
            .filter(|_| self.offers(Action::NextPane, shared))
            .unwrap_or(self.focus);
        self.cursors[self.focus].act(action);
        match action {
            Action::Forward | Action::Beat | Action::Back => {
                self.step(action != Action::Back, scene)
            }
            Action::Enter => {
                let (id, previous) = (self.selected(shared)?, scene.stage().previous);
                let origin = if self.focus == AFTER {
                    scene.stage().built.sources(id).first().copied()
                } else {
                    Some(id)
                };
                Some(origin.map_or_else(
                    || Request::Say("This rule is new here: no older rule went into it.".into()),
                    |origin| Request::Rule(previous, origin),
                ))
            }
            Action::Errata => Some(match scene.stage().outline.cases.get(self.case)?.errata {
                [] => Request::Say("This case follows the printed paper.".into()),
                errata => Request::Page(
                    "Where this case differs from the print".into(),
                    errata
                        .iter()
                        .map(|&erratum| Block::Erratum(erratum))
                        .collect(),
                ),
            }),
            _ => None,
        }
    }

    fn offers(&self, action: Action, shared: Shared) -> bool {
        let stage = shared.scene.stage();
        match action {
            Action::Enter => self.selected(shared).is_some(),
            Action::NextPane | Action::Filter => {
                shared.scene.index > 0 && stage.exhibit::<Reversed>().is_none()
            }
            Action::Down | Action::Zoom => shared.scene.index > 0,
            Action::Errata => stage
                .outline
                .cases
                .get(self.case)
                .is_some_and(|case| !case.errata.is_empty()),
            _ => true,
        }
    }

    fn rule(&self, shared: Shared) -> Option<(usize, RuleId)> {
        Some((
            if self.focus == AFTER {
                shared.scene.whole().index
            } else {
                shared.scene.stage().previous
            },
            self.selected(shared)?,
        ))
    }
}
