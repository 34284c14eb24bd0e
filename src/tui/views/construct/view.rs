//! The state of the Construct view, where its panes go, and what its keys do.

use indexmap::IndexSet;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::keys::ConstructAction;
use super::plan;
use crate::construct::Reversed;
use crate::construct::Stage;
use crate::machine::RuleId;
use crate::machine::name::count;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::component::{Component, Request, Spot};
use crate::tui::dialogs::{filter, reader, trouble};
use crate::tui::jobs::{Job, Same};
use crate::tui::pane::Panes;
use crate::tui::scene::{Scene, StageRule};
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::{BOLD, FAINT, MARK, PLAIN};
use crate::tui::views::navigation;
use crate::tui::widgets::diagram::{self, Marks};
use crate::tui::widgets::passages::Passage;
use crate::tui::widgets::rules::{self, Emphasis};
use crate::tui::widgets::{before_after, case, reversed};

#[derive(Clone, Copy, Default, PartialEq)]
enum Pane {
    #[default]
    After,
    Before,
}

impl Panes for Pane {
    const ALL: &[Self] = &[Self::After, Self::Before];
}

impl Pane {
    fn name(self) -> &'static str {
        match self {
            Self::After => "After",
            Self::Before => "Before",
        }
    }

    /// What its marked rules are to the rule that is selected in the other pane.
    fn relation(self) -> &'static str {
        match self {
            Self::After => "it became",
            Self::Before => "it comes from",
        }
    }
}

#[derive(Clone, Default)]
pub struct ConstructView {
    /// The stage that `case` and the selections belong to.
    stage: usize,
    case: usize,
    focus: Pane,
    after: Selection,
    before: Selection,
    /// A new rule to select as soon as the list is there.
    wanted: Option<RuleId>,
}

/// The rules of this case. A filter searches every case of the stage.
fn of_case(session: &Session, case: usize) -> Job<Vec<RuleId>> {
    session.jobs.get(
        "listing",
        (session.scene().clone(), case, session.filter.to_owned()),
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

impl ConstructView {
    fn selection(&self, pane: Pane) -> &Selection {
        match pane {
            Pane::After => &self.after,
            Pane::Before => &self.before,
        }
    }

    fn selection_mut(&mut self, pane: Pane) -> &mut Selection {
        match pane {
            Pane::After => &mut self.after,
            Pane::Before => &mut self.before,
        }
    }

    fn show(&mut self, scene: &Scene, case: usize) {
        let first = scene
            .stage()
            .exhibit::<Reversed>()
            .map_or(0, reversed::most_telling);
        *self = Self {
            stage: scene.index,
            case,
            after: Selection::at(first),
            ..Self::default()
        };
    }

    /// Goes to the case that made a rule of a whole stage. Returns the stage that has that case.
    fn select(&mut self, scene: &Scene, rule: RuleId) -> usize {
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

    fn list(&self, pane: Pane, session: &Session) -> Job<Vec<RuleId>> {
        match pane {
            Pane::After => of_case(session, self.case),
            _ => rules::matching(
                &session.jobs,
                &session.scene().before(),
                if self.focus == Pane::Before {
                    session.filter.as_str()
                } else {
                    ""
                },
            ),
        }
    }

    fn selected(&self, session: &Session) -> Option<RuleId> {
        let has_rules =
            session.scene().index > 0 && session.scene().stage().exhibit::<Reversed>().is_none();
        self.list(self.focus, session)
            .ok()
            .filter(|_| has_rules)?
            .get(self.selection(self.focus).selected)
            .copied()
    }

    /// In the other pane: where the selected rule came from, or what it became. Sorted.
    fn related(&self, session: &Session) -> Same<Vec<RuleId>> {
        let find = |id| {
            session.jobs.get(
                "tracing",
                (session.scene().whole(), self.focus, id),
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
                    let mut ids: Vec<RuleId> = if focus == Pane::After {
                        built.sources(id).into_iter().collect()
                    } else {
                        all.filter(heir).collect()
                    };
                    ids.sort();
                    Ok(ids)
                },
            )
        };
        self.selected(session)
            .and_then(|id| find(id).ok())
            .unwrap_or_else(|| Same::new(Vec::new()))
    }

    fn draw_list(&mut self, canvas: &mut Canvas, area: Rect, pane: Pane, session: &Session) {
        let (scene, focused) = (
            if pane == Pane::After {
                session.scene().clone()
            } else {
                session.scene().before()
            },
            self.focus == pane,
        );
        let (ids, related) = match self.list(pane, session) {
            Ok(ids) => (ids, self.related(session)),
            Err(missing) => return canvas.missing(area, &missing),
        };
        canvas.on_click(area, pane.click());
        let filter = Some(session.filter.as_str())
            .filter(|filter| !filter.is_empty() && (focused || pane == Pane::After));
        let title = match (pane, filter) {
            (_, Some(filter)) => format!(
                "{}: {} with /{filter}",
                pane.name(),
                count(ids.len(), "rule")
            ),
            (Pane::After, _) if focused => {
                format!("After: {} from this case", count(ids.len(), "rule"))
            }
            (Pane::After, _) => format!("After: {}", scene.whole().stage().label()),
            _ => format!("Before: {}", scene.stage().label()),
        };
        let marked = format!("◆ {} {}", pane.relation(), count(related.len(), "rule"));
        let note = match focused {
            true => rules::note(self.selection(pane), ids.len(), ""),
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
                self.selection_mut(pane),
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
        let clicks = canvas.targets.len();
        rules::draw(
            canvas,
            area,
            scene.machine(),
            &shown,
            &mut Selection::default(),
            false,
            emphasis,
        );
        canvas.targets.truncate(clicks);
        *self.selection_mut(pane) = Selection::at(first);
    }

    /// The selected rule's arithmetic and line, and its names in words.
    fn footnote(&self, session: &Session, width: usize, rows: usize) -> Vec<Line<'static>> {
        let Some(StageRule { stage, id }) = self.rule(session) else {
            return Vec::new();
        };
        let scene = session.scene().at(stage);
        let line = scene
            .chain
            .line_of(stage, id)
            .map(|line| format!("   from line {line} of the file"))
            .unwrap_or_default();
        let p = scene.machine().rule(id).p.brief(24);
        let first = match scene.arithmetic(id, 6) {
            _ if self.focus == Pane::Before => {
                vec![span(
                    format!(
                        "It goes into {}",
                        count(self.related(session).len(), "new rule")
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

    fn draw_rules(&mut self, canvas: &mut Canvas, mut area: Rect, session: &Session) {
        let listed = |pane| {
            self.list(pane, session)
                .unwrap_or_else(|_| Same::new(Vec::new()))
        };
        let new_rules = listed(Pane::After);
        let old_rules = listed(Pane::Before);
        if let Some(row) = new_rules.iter().position(|&id| Some(id) == self.wanted) {
            self.after.selected = row;
            self.wanted = None;
        }
        let after = rules::width(session.scene().machine(), &new_rules).max(36);
        let before = rules::width(session.scene().before().machine(), &old_rules).max(36);
        let beside = after + before < area.cols();
        if area.lines() > 22 && !session.zoom {
            let mut pictures = area.cut_bottom(area.lines() - 14.max(area.lines() * 2 / 5));
            let left = canvas.divide(&mut pictures, (area.cols() - 1) / 2);
            self.draw_diagram(canvas, left, Pane::Before, session);
            self.draw_diagram(canvas, pictures, Pane::After, session);
        }

        let rows = if area.lines() > 11 || (beside && area.lines() > 8) {
            3
        } else {
            2
        };
        let footnote = self.footnote(session, area.cols().saturating_sub(2), rows);
        canvas.lines(inset(area.cut_bottom(rows)), footnote);
        let first = if beside {
            let spare = area.cols() - 1 - after - before;
            canvas.divide(
                &mut area,
                ((after + before + spare) / 2).clamp(before, before + spare),
            )
        } else {
            area.cut_top((area.lines() + usize::from(self.focus == Pane::Before)) / 2)
        };
        self.draw_list(canvas, first, Pane::Before, session);
        self.draw_list(canvas, area, Pane::After, session);
    }

    fn draw_diagram(&self, canvas: &mut Canvas, mut area: Rect, pane: Pane, session: &Session) {
        let scene = if pane == Pane::After {
            session.scene().whole()
        } else {
            session.scene().before()
        };
        let rule = if pane == self.focus {
            self.selected(session)
        } else {
            self.related(session).first().copied()
        };
        let marks = Marks {
            state: rule.map_or(scene.machine().start, |id| scene.machine().rule(id).from),
            rule,
        };
        diagram::pane(canvas, &mut area, usize::MAX, &scene, marks, true);
    }

    /// Follows the selected rule back by one stage.
    fn trace(&self, session: &mut Session) -> Option<Request> {
        let selected = self.selected(session)?;
        let stage = session.scene().stage();
        let origin = match self.focus {
            Pane::After => stage.built.sources(selected).first().copied(),
            Pane::Before => Some(selected),
        };
        let Some(id) = origin else {
            return Some(Request::say(
                "This rule is new here: no older rule went into it.",
            ));
        };
        let rule = StageRule {
            stage: stage.previous,
            id,
        };
        Some(navigation::trace(rule, session))
    }

    fn errata(&self, scene: &Scene) -> Option<Request> {
        let errata = scene.stage().outline.cases.get(self.case)?.errata;
        if errata.is_empty() {
            return Some(Request::say("This case follows the printed paper."));
        }
        let passages = errata.iter().copied().map(Passage::Erratum).collect();
        Some(reader::open(
            "Where this case differs from the print",
            passages,
        ))
    }

    fn step(&mut self, forward: bool, session: &Session) -> Option<Request> {
        let scene = session.scene();
        let cases = |stage: &Stage| stage.outline.cases.len();
        let (stage, case) = match forward {
            true if self.case + 1 < cases(scene.stage()) => (scene.index, self.case + 1),
            true if !scene.is_last() => (scene.index + 1, 0),
            true if scene.chain.obstacle.is_some() => return Some(trouble::open(session)),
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

impl Component for ConstructView {
    fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, session: &Session) {
        let (scene, stage) = (session.scene(), session.scene().stage());
        self.follow(scene);
        if scene.index == 0 {
            return plan::draw(canvas, area, scene);
        }
        if !session.zoom {
            area = canvas.pane(
                area,
                &format!("{}: {}", stage.name(), stage.outline.title),
                "",
                false,
            );
            canvas.paragraph(&mut area, stage.outline.idea, PLAIN, 3);
            case::draw(
                canvas,
                &mut area,
                stage,
                self.case,
                Some(Action::Own(&ConstructAction::Errata)),
            );
            before_after::draw(canvas, &mut area, scene);
        }
        match stage.exhibit::<Reversed>() {
            Some(k) => reversed::draw(canvas, area, scene, k, &mut self.after, self.case),
            None => self.draw_rules(canvas, area, session),
        }
    }

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request> {
        self.follow(session.scene());
        if let Some(next) = self.focus.after(action)
            && self.offers(Action::NextPane, session)
        {
            self.focus = next;
        }
        self.selection_mut(self.focus).act(action);
        if let Some(own) = action.own() {
            return match own {
                ConstructAction::Errata => self.errata(session.scene()),
            };
        }
        match action {
            Action::Forward | Action::Beat => self.step(true, session),
            Action::Back => self.step(false, session),
            Action::Enter => self.trace(session),
            Action::Filter => Some(filter::open(session)),
            _ => None,
        }
    }

    fn offers(&self, action: Action, session: &Session) -> bool {
        let scene = session.scene();
        let stage = scene.stage();
        if let Some(ConstructAction::Errata) = action.own() {
            let case = stage.outline.cases.get(self.case);
            return case.is_some_and(|case| !case.errata.is_empty());
        }
        match action {
            Action::Enter => self.selected(session).is_some(),
            Action::NextPane | Action::Filter => {
                scene.index > 0 && stage.exhibit::<Reversed>().is_none()
            }
            Action::Down | Action::Zoom => scene.index > 0,
            _ => true,
        }
    }

    /// Until a stage has been chosen, it opens on the first.
    fn enter(&mut self, session: &mut Session) {
        if !session.is_stage_chosen() {
            session.choose_stage(1);
        }
    }

    fn reveal(&mut self, spot: &Spot, session: &mut Session) {
        match *spot {
            Spot::Rule(rule) => {
                let stage = self.select(&session.scene().at(rule.stage), rule.id);
                session.go_to(stage);
            }
            Spot::Case(case) => self.show(session.scene(), case),
            _ => {}
        }
    }

    fn bookmark(&self) -> Option<Box<dyn Component>> {
        Some(Box::new(self.clone()))
    }

    fn rule(&self, session: &Session) -> Option<StageRule> {
        let stage = match self.focus {
            Pane::After => session.scene().whole().index,
            Pane::Before => session.scene().stage().previous,
        };
        let id = self.selected(session)?;
        Some(StageRule { stage, id })
    }
}
