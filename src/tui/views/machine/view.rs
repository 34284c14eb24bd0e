//! The state of the Machine view, where its panes go, and what its keys do.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::checks::{self, Check};

use super::listing::{self, Listing};
use super::{rule_list, summary, suspects};
use crate::check::Suspect;
use crate::format::Diagnostic;
use crate::format::TextEdit;
use crate::machine::RuleId;
use crate::place::Place;
use crate::tui::action::{Action, Availability, require};
use crate::tui::breakpoints::Breakpoint;
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::component::{Component, Request};
use crate::tui::dialogs::exercise;
use crate::tui::dialogs::{change, details, filter, names};
use crate::tui::jobs::{Missing, Same};
use crate::tui::language_check;
use crate::tui::named::Named;
use crate::tui::pane::Panes;
use crate::tui::scene::StageRule;
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::{FAINT, MARK, PLAIN};
use crate::tui::views::navigation;
use crate::tui::widgets::diagram::{self, Fitted, Marks};

use crate::tui::widgets::source;

/// The least height of the lists of rules and checks, normally and when the diagram is zoomed.
const LEAST_LIST_ROWS: usize = 6;
const ZOOMED_LIST_ROWS: usize = 3;
/// The height of the footnote that spells out a constructed rule.
const IN_FULL_ROWS: usize = 2;
const LEAST_EXCERPT_ROWS: usize = 6;
/// From this width on, the checks stand beside the rules.
const WIDE: usize = 140;

#[derive(Clone, Copy, PartialEq)]
enum Pane {
    Rules,
    Checks,
}

impl Panes for Pane {
    const ALL: &[(Self, &str)] = &[(Self::Rules, "rules"), (Self::Checks, "checks")];
}

#[derive(Default)]
pub struct MachineView {
    /// The pane that has the focus, or `None` until the user chooses one.
    focus: Option<Pane>,
    rules: Selection,
    checks: Selection,
    /// The diagram that was last drawn, kept so that it can be scrolled.
    diagram: Option<Same<Option<Fitted>>>,
}

impl MachineView {
    /// Returns the pane that has the focus. Until the user chooses, that is the checks if one of
    /// them fails, and otherwise the rules.
    fn focus(&self, session: &Session) -> Pane {
        if let Some(chosen) = self.focus {
            return chosen;
        }
        match checks::all(session) {
            Ok(checks) if checks.first().is_some_and(Check::fails) => Pane::Checks,
            _ => Pane::Rules,
        }
    }

    /// Returns the selected check, if the checks have the focus.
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

    /// Draws everything but the lists, and shrinks `area` to the space that is left for them.
    fn draw_machine(&mut self, canvas: &mut Canvas, area: &mut Rect, session: &Session) {
        let scene = session.scene().whole();
        let machine = scene.machine();
        let list_rows = list_rows(*area, session);
        if !session.zoom {
            summary::draw(canvas, area, &scene);
            let footnote = self.footnote(session, inset(*area).cols());
            canvas.lines(inset(area.cut_bottom(footnote.len())), footnote);
        }
        // A grammar gets no diagram: it would be one state whose loops repeat the list of
        // productions.
        if scene.narrator().is_grammar() {
            self.diagram = None;
            return;
        }
        let mut most_rows = area.lines().saturating_sub(list_rows);
        if scene.index > 0 && machine.states.len() > diagram::MOST_STATES && !session.zoom {
            // Only a part of so large a diagram can be drawn anyway, so give the rules about half
            // of the height.
            most_rows = most_rows.min(area.lines() / 2 + 2);
        }
        let rule = self.rule(session).map(|rule| rule.id);
        let marks = Marks {
            state: rule.map_or(machine.start, |id| machine.rule(id).from),
            rule,
        };
        self.diagram = diagram::pane(canvas, area, most_rows, &scene, marks, session.zoom);
    }

    /// Returns the diagram, if part of it is out of sight.
    fn cut_diagram(&self) -> Option<&Fitted> {
        let fitted = self.diagram.as_deref()?.as_ref()?;
        fitted.is_cut().then_some(fitted)
    }

    /// Returns the text under the lists: the selected check or constructed rule in full, or the
    /// line of the file that holds the selected rule.
    fn footnote(&self, session: &Session, width: usize) -> Vec<Line<'static>> {
        let scene = session.scene().whole();
        let rule = self.rule(session);
        if let Some(check) = self.check(session)
            && let Some(in_full) = check.in_full()
        {
            let mut lines = wrap(&in_full.content, width, in_full.style);
            if check.fails() {
                let suspect = self.suspect(session);
                let suspect = suspect.map(|one| suspects::pointer(&scene.chain.loaded, &one));
                for text in checks::accepted(session).into_iter().chain(suspect) {
                    lines.extend(wrap(&text, width, MARK));
                }
            }
            return lines;
        }
        let Some(StageRule { stage, id }) = rule else {
            return vec![Line::default()];
        };
        if stage > 0 {
            let text = scene.machine().rule_text(scene.machine().rule(id));
            let mut lines = wrap(&text, width, PLAIN);
            if lines.len() > IN_FULL_ROWS {
                lines[IN_FULL_ROWS - 1] = span("… = shows it all.", FAINT).into();
            }
            // A fixed height keeps the lists still as the selection moves.
            lines.resize(IN_FULL_ROWS, Line::default());
            return lines;
        }
        let mut lines = match self.line(session) {
            // The source of a transition, such as JFLAP's XML, adds nothing to its entry in the
            // list.
            _ if !listing::transitions(&scene).is_empty() => Vec::new(),
            Some(number) => vec![source::line(&scene.chain.loaded.source, number, false)],
            None => {
                let text = "Added by `otherwise: reject`, for what the row lacks.";
                vec![span(text, FAINT).into()]
            }
        };
        if let Some(instance) = scene.chain.loaded.instance_of(id) {
            lines.push(span(format!("A loop made this rule: {instance}."), FAINT).into());
        }
        for remark in suspects::remarks(&scene.chain.loaded, &suspects::all(session), id) {
            lines.extend(wrap(&remark, width, MARK));
        }
        lines
    }

    /// Returns the first suspect, while a failing test or a wrong word is selected.
    fn suspect(&self, session: &Session) -> Option<Suspect> {
        let check = self.check(session)?;
        if !check.fails() || !matches!(check, Check::Test(_) | Check::Word(_)) {
            return None;
        }
        suspects::all(session).into_iter().next()
    }

    fn draw_lists(&mut self, canvas: &mut Canvas, mut area: Rect, session: &Session) {
        let focus = self.focus(session);
        if area.cols() >= WIDE {
            let columns = area.cols() * 3 / 5;
            let left = canvas.divide(&mut area, columns);
            let focused = focus == Pane::Rules;
            rule_list::draw(canvas, left, session, &mut self.rules, focused, Vec::new());
            canvas.on_click(left, Pane::Rules.click());
            self.draw_checks(canvas, area, session);
        } else if focus == Pane::Checks {
            self.draw_checks(canvas, area, session);
        } else {
            let mut beside = Vec::new();
            if let Ok(checks) = checks::all(session) {
                beside = vec![span("Tab: ", FAINT), checks::tally(&checks)];
            }
            rule_list::draw(canvas, area, session, &mut self.rules, true, beside);
            canvas.on_click(area.cut_top(1), Pane::Checks.click());
        }
    }

    fn draw_checks(&mut self, canvas: &mut Canvas, mut area: Rect, session: &Session) {
        let focused = self.focus(session) == Pane::Checks;
        if canvas.buffer.area.cols() >= WIDE {
            self.draw_excerpt(canvas, &mut area, session);
        }
        checks::draw(canvas, area, session, &mut self.checks, focused);
        canvas.on_click(area, Pane::Checks.click());
    }

    /// Shows an excerpt of the file in the space that the checks do not need, if there is enough.
    fn draw_excerpt(&self, canvas: &mut Canvas, area: &mut Rect, session: &Session) {
        let count = checks::all(session).map_or(0, |checks| checks.len());
        // The checks need a title, at least two lines, and an empty line.
        let spare = area.lines().saturating_sub(1 + count.max(2) + 1);
        if spare >= LEAST_EXCERPT_ROWS {
            let file = &session.scene().chain.loaded.source;
            source::excerpt(canvas, area.cut_bottom(spare), file, self.line(session));
        }
    }

    /// Returns the selected rule or, for a JFLAP or grammar transition, the rules for its first
    /// move. Returns none unless the list of rules has the focus.
    fn selected_rules(&self, session: &Session) -> Vec<RuleId> {
        let scene = session.scene().whole();
        match Listing::of(&session.jobs, &scene, &session.filter) {
            Ok(listing) if self.focus(session) == Pane::Rules => {
                // The list may have become shorter since it was drawn, so clamp the selection.
                let row = self.rules.selected.min(listing.len().saturating_sub(1));
                listing.first_rules(&scene, row)
            }
            _ => Vec::new(),
        }
    }

    fn follow(&self, session: &mut Session) -> Option<Request> {
        if let Some(check) = self.check(session) {
            return check.run(session);
        }
        Some(navigation::trace(self.rule(session)?, session))
    }

    fn toggle_breakpoint(&self, session: &mut Session) -> Option<Request> {
        let mut has_changed = Vec::new();
        for id in self.selected_rules(session) {
            let breakpoint = Breakpoint::rule(session.scene().machine(), id);
            has_changed.push(session.breakpoints.toggle(breakpoint));
        }
        let mut notice = has_changed.first()?.clone();
        if has_changed.len() > 1 {
            notice += ", and likewise with every other top";
        }
        Some(Request::Say(notice))
    }
}

fn list_rows(area: Rect, session: &Session) -> usize {
    if session.zoom {
        ZOOMED_LIST_ROWS
    } else {
        LEAST_LIST_ROWS.max((area.lines() / 3).saturating_sub(2))
    }
}

/// Draws a problem's report in place of the machine, and shrinks `area` to the space that is left
/// for the lists.
fn draw_problem(canvas: &mut Canvas, area: &mut Rect, problem: &Diagnostic, session: &Session) {
    let file = &session.scene().chain.loaded.source;
    let report = source::report(file, problem, inset(*area).cols());
    let most_rows = area.lines().saturating_sub(list_rows(*area, session));
    let rows = (report.len() + 1).max(area.lines() / 2).min(most_rows);
    let [top, rest] = Layout::vertical([Length(rows as u16), Fill(1)]).areas(*area);
    let inside = canvas.pane(top, "Cause and suggestion", "", false);
    canvas.lines(inset(inside), report);
    *area = rest;
}

impl Component for MachineView {
    fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, session: &Session) {
        self.diagram = None;
        match self.check(session) {
            Some(Check::Problem(problem)) => draw_problem(canvas, &mut area, &problem, session),
            _ => self.draw_machine(canvas, &mut area, session),
        }
        self.draw_lists(canvas, area, session);
    }

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request> {
        let focus = self.focus(session);
        if let Some(next) = focus.after(action) {
            if next == Pane::Rules
                && let Some(rule) = self.suspect(session).and_then(|suspect| suspect.rule)
            {
                // Select the first suspect's rule, and clear any filter that might hide it.
                session.filter.clear();
                self.rules.selected = listing::row_of(session.scene(), rule);
            }
            self.focus = Some(next);
        } else if self.selection(focus).act(action) {
            self.focus = Some(focus);
        }
        match action {
            Action::Enter => self.follow(session),
            Action::Breakpoint => self.toggle_breakpoint(session),
            Action::ScrollOn | Action::ScrollBack => {
                self.cut_diagram()?
                    .pan(if action == Action::ScrollOn { 1 } else { -1 });
                None
            }
            Action::Search => {
                self.focus = Some(Pane::Rules);
                Some(filter::open(session))
            }
            Action::SetLanguage => Some(exercise::language(session)),
            Action::ChooseAcceptance => Some(exercise::acceptance(session)),
            Action::Fix => Some(match self.fix(session) {
                Some(edits) => change::fix(session, edits),
                None => change::fix_after_search(),
            }),
            Action::Edit => Some(navigation::edit_rule(None, self.line(session), session)),
            Action::Names => Some(names::open(Named::in_rule(
                session.scene(),
                self.rule(session)?,
            ))),
            Action::Details => {
                let passages = summary::details(&session.jobs, &session.scene().whole());
                Some(details::open(passages, self.rule(session), session))
            }
            _ => navigation::step_stage(action, session.scene()),
        }
    }

    fn available(&self, action: Action, session: &Session) -> Availability {
        match action {
            Action::Enter => match (self.check(session), self.rule(session)) {
                (Some(check), _) => require(check.can_run(), "This check has no word to run."),
                (None, Some(rule)) => require(
                    rule.stage > 0,
                    "This rule is the file's own. e opens it at its line.",
                ),
                (None, None) => Err("Nothing is selected."),
            },
            Action::SetLanguage => exercise::can_set_language(session),
            Action::ChooseAcceptance => exercise::can_choose_acceptance(session),
            Action::Fix => {
                let is_searching = matches!(
                    language_check::of(&session.jobs, session.scene()),
                    Err(Missing::Working)
                );
                require(
                    self.fix(session).is_some() || is_searching,
                    "No edit is suggested here. e edits the file.",
                )
            }
            Action::Breakpoint | Action::Names => {
                require(self.rule(session).is_some(), "No rule is selected.")
            }
            Action::ScrollOn | Action::ScrollBack => require(
                self.cut_diagram().is_some(),
                "No part of a diagram is out of sight.",
            ),
            Action::Escape => Err("This view has no inner screen."),
            _ => Ok(()),
        }
    }

    fn locate(&self, session: &Session) -> Place {
        Place {
            page: self.focus.map(|pane| pane.name().into()),
            rule: self.rule(session).map(|rule| rule.id),
            ..Place::default()
        }
    }

    fn go(&mut self, place: &Place, session: &mut Session) {
        self.focus = Pane::of(place);
        if let Some(rule) = place.rule {
            self.focus = Some(Pane::Rules);
            self.rules.selected = listing::row_of(&session.scene().whole(), rule);
        }
    }
}

impl MachineView {
    fn rule(&self, session: &Session) -> Option<StageRule> {
        Some(StageRule {
            stage: session.scene().whole().index,
            id: *self.selected_rules(session).first()?,
        })
    }

    fn fix(&self, session: &Session) -> Option<Vec<TextEdit>> {
        if let Some(Check::Problem(problem)) = self.check(session)
            && let Some(fix) = problem.fix
        {
            return Some(vec![*fix]);
        }
        suspects::edits(
            &suspects::all(session),
            self.rule(session).map(|rule| rule.id),
        )
    }

    fn line(&self, session: &Session) -> Option<usize> {
        match self.check(session) {
            Some(check) => check.line(&session.scene().chain.loaded),
            None => session.scene().line_of(self.rule(session)?),
        }
    }
}
