//! The state of the Machine view, where its panes go, and what its keys do.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::checks::{self, Check};
use super::keys::MachineAction;
use super::{rule_list, summary};
use crate::format::Diagnostic;
use crate::machine::RuleId;
use crate::tui::action::Action;
use crate::tui::breakpoints::Breakpoint;
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::component::{Component, Request, Spot};
use crate::tui::dialogs::filter;
use crate::tui::pane::Panes;
use crate::tui::scene::StageRule;
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::FAINT;
use crate::tui::views::navigation;
use crate::tui::widgets::diagram::{self, Marks};
use crate::tui::widgets::{rules, source};

/// The rows that the lists keep: at least, and when the diagram is zoomed.
const LEAST_LIST_ROWS: usize = 5;
const ZOOMED_LIST_ROWS: usize = 2;
const GLOSSARY_ROWS: usize = 2;
const LEAST_EXCERPT_ROWS: usize = 6;
/// With fewer columns left for the checks, only the pane that has the focus is shown.
const LEAST_CHECK_COLUMNS: usize = 30;
/// Short rules get this many columns all the same, if that is at most 2/5 of the window.
const USUAL_RULE_COLUMNS: usize = 44;
/// In a window wider than this, the rules get room for headings and wide gaps.
const WIDE: usize = 100;

#[derive(Clone, Copy, PartialEq)]
enum Pane {
    Rules,
    Checks,
}

impl Panes for Pane {
    const ALL: &[Self] = &[Self::Rules, Self::Checks];
}

#[derive(Default)]
pub struct MachineView {
    /// `None` until the user chooses.
    focus: Option<Pane>,
    rules: Selection,
    checks: Selection,
}

impl MachineView {
    /// Until the user chooses, it is on the checks if one of them fails.
    fn focus(&self, session: &Session) -> Pane {
        if let Some(chosen) = self.focus {
            return chosen;
        }
        match checks::all(session) {
            Ok(checks) if checks.first().is_some_and(Check::fails) => Pane::Checks,
            _ => Pane::Rules,
        }
    }

    /// The check that is in focus.
    fn check(&self, session: &Session) -> Option<Check> {
        if self.focus(session) != Pane::Checks {
            return None;
        }
        checks::all(session)
            .ok()?
            .get(self.checks.selected)
            .cloned()
    }

    fn selection(&mut self, pane: Pane) -> &mut Selection {
        match pane {
            Pane::Rules => &mut self.rules,
            Pane::Checks => &mut self.checks,
        }
    }

    /// Draws all but the lists, and leaves the area with the room for them.
    fn draw_machine(&self, canvas: &mut Canvas, area: &mut Rect, session: &Session) {
        let scene = session.scene().whole();
        let machine = scene.machine();
        let list_rows = list_rows(*area, session);
        if !session.zoom {
            summary::draw(canvas, area, &scene);
            let footnote = self.footnote(session, inset(*area).cols());
            canvas.lines(inset(area.cut_bottom(footnote.len())), footnote);
        }
        let mut most_rows = area.lines().saturating_sub(list_rows);
        if machine.states.len() > diagram::MOST_STATES && !session.zoom {
            // Only a part of it can be drawn anyway, so the rules get about half.
            most_rows = most_rows.min(area.lines() / 2 + 2);
        }
        let rule = self.rule(session).map(|rule| rule.id);
        let marks = Marks {
            state: rule.map_or(machine.start, |id| machine.rule(id).from),
            rule,
        };
        diagram::pane(canvas, area, most_rows, &scene, marks, session.zoom);
    }

    /// What the selection's names mean, and its line of the file.
    fn footnote(&self, session: &Session, width: usize) -> Vec<Line<'static>> {
        let scene = session.scene().whole();
        let rule = self.rule(session);
        let mut lines = Vec::new();
        if let Some(Check::Test(result)) = self.check(session) {
            let text = format!("Test {}. Enter shows why.", result.summary);
            lines = wrap(&text, width, checks::sign(result.grade).style);
        } else if let Some(rule) = rule
            && rule.stage > 0
        {
            lines = rules::glossary(&scene, rule.id, width, GLOSSARY_ROWS);
            // A fixed height keeps the lists still as the selection moves.
            lines.resize(GLOSSARY_ROWS, Line::default());
        }
        lines.push(if let Some(number) = self.line(session) {
            source::line(&scene.chain.loaded.source, number, false)
        } else if rule.is_some_and(|rule| scene.narrator().is_filler(rule.id)) {
            span(
                "Added by `otherwise: reject`, for what the row lacks.",
                FAINT,
            )
            .into()
        } else {
            Line::default()
        });
        lines
    }

    fn draw_lists(&mut self, canvas: &mut Canvas, mut area: Rect, session: &Session) {
        let scene = session.scene().whole();
        let measured = match rules::matching(&session.jobs, &scene, "") {
            Ok(ids) => rules::width(scene.machine(), &ids),
            Err(_) => 0,
        };
        let needed = measured.max(USUAL_RULE_COLUMNS.min(area.cols() * 2 / 5));
        let most = area.cols().saturating_sub(LEAST_CHECK_COLUMNS);
        if needed > most {
            return self.draw_pane(canvas, area, self.focus(session), session);
        }
        let slack = if area.cols() > WIDE { 12 } else { 2 };
        let left = canvas.divide(&mut area, most.min(needed + slack));
        self.draw_pane(canvas, left, Pane::Rules, session);
        self.draw_pane(canvas, area, Pane::Checks, session);
    }

    fn draw_pane(&mut self, canvas: &mut Canvas, mut area: Rect, pane: Pane, session: &Session) {
        let focused = self.focus(session) == pane;
        match pane {
            Pane::Rules => rule_list::draw(canvas, area, session, &mut self.rules, focused),
            Pane::Checks => {
                self.draw_excerpt(canvas, &mut area, session);
                checks::draw(canvas, area, session, &mut self.checks, focused);
            }
        }
        canvas.on_click(area, pane.click());
    }

    /// Shows the file in the rows that the checks do not need, if there are enough.
    fn draw_excerpt(&self, canvas: &mut Canvas, area: &mut Rect, session: &Session) {
        let count = checks::all(session).map_or(0, |checks| checks.len());
        // Their title, at least two rows, and an empty one.
        let spare = area.lines().saturating_sub(1 + count.max(2) + 1);
        if spare >= LEAST_EXCERPT_ROWS {
            let file = &session.scene().chain.loaded.source;
            source::excerpt(canvas, area.cut_bottom(spare), file, self.line(session));
        }
    }

    /// With no filter, a rule's row is its number.
    fn select(&mut self, rule: RuleId) {
        self.focus = Some(Pane::Rules);
        self.rules.selected = rule.index();
    }

    fn follow(&self, session: &mut Session) -> Option<Request> {
        if let Some(check) = self.check(session) {
            return check.run(session);
        }
        let rule = self.rule(session).filter(|rule| rule.stage > 0)?;
        Some(navigation::trace(rule, session))
    }

    fn toggle_breakpoint(&self, session: &mut Session) -> Option<Request> {
        let rule = self.rule(session)?;
        let breakpoint = Breakpoint::rule(session.scene().machine(), rule.id);
        Some(Request::Say(session.breakpoints.toggle(breakpoint)))
    }
}

fn list_rows(area: Rect, session: &Session) -> usize {
    if session.zoom {
        ZOOMED_LIST_ROWS
    } else {
        LEAST_LIST_ROWS.max((area.lines() / 3).saturating_sub(2))
    }
}

/// Draws a problem in the machine's place, and leaves the area with the room for the lists.
fn draw_problem(canvas: &mut Canvas, area: &mut Rect, problem: &Diagnostic, session: &Session) {
    let file = &session.scene().chain.loaded.source;
    let report = source::report(file, problem, inset(*area).cols());
    let most_rows = area.lines().saturating_sub(list_rows(*area, session));
    let rows = (report.len() + 1).max(area.lines() / 2).min(most_rows);
    let [top, rest] = Layout::vertical([Length(rows as u16), Fill(1)]).areas(*area);
    let inside = canvas.pane(top, "Cause and cure", "", false);
    canvas.lines(inset(inside), report);
    *area = rest;
}

impl Component for MachineView {
    fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, session: &Session) {
        match self.check(session) {
            Some(Check::Problem(problem)) => draw_problem(canvas, &mut area, &problem, session),
            _ => self.draw_machine(canvas, &mut area, session),
        }
        self.draw_lists(canvas, area, session);
    }

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request> {
        let focus = self.focus(session);
        if let Some(next) = focus.after(action) {
            self.focus = Some(next);
        } else if self.selection(focus).act(action) {
            self.focus = Some(focus);
        }
        if let Some(own) = action.own() {
            return match own {
                MachineAction::Breakpoint => self.toggle_breakpoint(session),
            };
        }
        match action {
            Action::Enter => self.follow(session),
            Action::Filter => {
                self.focus = Some(Pane::Rules);
                Some(filter::open(session))
            }
            _ => navigation::step_stage(action, session.scene()),
        }
    }

    fn offers(&self, action: Action, session: &Session) -> bool {
        match action {
            Action::Enter => self.check(session).is_some_and(|check| check.can_run()),
            Action::Play | Action::Faster => false,
            _ => true,
        }
    }

    fn reveal(&mut self, spot: &Spot, _: &mut Session) {
        if let Spot::Rule(rule) = spot {
            self.select(rule.id);
        }
    }

    fn rule(&self, session: &Session) -> Option<StageRule> {
        let scene = session.scene().whole();
        let ids = rules::matching(&session.jobs, &scene, &session.filter).ok()?;
        if self.focus(session) != Pane::Rules {
            return None;
        }
        // Until the list is drawn again, the selection may be past the end of a shorter one.
        let &id = ids.get(self.rules.selected).or(ids.last())?;
        Some(StageRule {
            stage: scene.index,
            id,
        })
    }

    fn line(&self, session: &Session) -> Option<usize> {
        match self.check(session) {
            Some(check) => check.line(&session.scene().chain.loaded.source),
            None => session.scene().line_of(self.rule(session)?),
        }
    }
}
