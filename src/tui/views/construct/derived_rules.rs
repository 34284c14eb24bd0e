//! The screen of derived rules. It lists the rules of the machine before a stage, and below them
//! the new rules that are derived from the selected old rule.

use ratatui::layout::Constraint::Fill;
use ratatui::layout::{Layout, Rect};

use crate::machine::RuleId;
use crate::machine::formatting::count;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::FAINT;
use crate::tui::widgets::case_panel::NO_MATCH;
use crate::tui::widgets::rules;

#[derive(Default)]
pub struct DerivedRules {
    selection: Selection,
    /// An old rule to select as soon as the list has been computed.
    wanted: Option<RuleId>,
    /// How many times the user has asked for the next page of derived rules.
    pages_turned: usize,
}

fn old_rules(session: &Session) -> Job<Vec<RuleId>> {
    rules::matching(&session.jobs, &session.scene().before(), &session.filter)
}

/// Returns the new rules that were made from the rule `old`. A new rule's probability is a sum of
/// terms, and each term records the old rules that it came from.
fn derived_from(jobs: &Jobs, scene: &Scene, old: RuleId) -> Job<Vec<RuleId>> {
    jobs.get("tracing", (scene.whole(), old), |(scene, old), _| {
        let built = &scene.stage().built;
        let is_heir = |&new: &RuleId| {
            built
                .terms(new)
                .iter()
                .any(|term| term.sources().any(|id| id == old))
        };
        Ok(scene
            .machine()
            .all_rules()
            .map(|(id, _)| id)
            .filter(is_heir)
            .collect())
    })
}

impl DerivedRules {
    pub fn of(wanted: Option<RuleId>) -> Self {
        Self {
            wanted,
            ..Self::default()
        }
    }

    pub fn selected(&self, session: &Session) -> Option<RuleId> {
        old_rules(session)
            .ok()?
            .get(self.selection.selected)
            .copied()
    }

    pub fn act(&mut self, action: Action) {
        if self.selection.act(action) {
            self.pages_turned = 0;
        }
    }

    pub fn turn_page(&mut self) {
        self.pages_turned += 1;
    }

    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let ids = match old_rules(session) {
            Ok(ids) => ids,
            Err(missing) => return canvas.missing(area, &missing),
        };
        if let Some(wanted) = self.wanted.take() {
            self.selection = Selection::at(ids.binary_search(&wanted).unwrap_or(0));
        }
        let [upper, lower] = Layout::vertical([Fill(1), Fill(1)]).areas(area);
        let before = session.scene().before();
        let title = format!("The old rules, of {}", before.stage().label());
        let note = rules::note(&self.selection, ids.len(), &session.filter);
        let list = canvas.pane(upper, &title, note, true);
        rules::draw(
            canvas,
            list,
            before.machine(),
            &ids,
            &mut self.selection,
            true,
        );
        match self.selected(session) {
            Some(old) => self.draw_derived(canvas, lower, session.scene(), old),
            None => canvas.text(inset(list), NO_MATCH, FAINT),
        }
    }

    fn draw_derived(&self, canvas: &mut Canvas, area: Rect, scene: &Scene, old: RuleId) {
        let derived = match derived_from(canvas.jobs, scene, old) {
            Ok(derived) => derived,
            Err(missing) => return canvas.missing(area, &missing),
        };
        // The title and the headings of the columns take a row each.
        let per_page = area.lines().saturating_sub(2).max(1);
        let pages = derived.len().div_ceil(per_page).max(1);
        let page = self.pages_turned % pages;
        let shown = derived.chunks(per_page).nth(page).unwrap_or_default();
        let title = format!("Derived from it: {}", count(derived.len(), "new rule"));
        let note = if pages > 1 {
            format!("page {} of {pages}; n turns", page + 1)
        } else {
            String::new()
        };
        let list = canvas.pane(area, &title, span(note, FAINT), false);
        // Discard the click targets of this list. Otherwise a click on a derived rule would select
        // the old rule with the same index.
        let targets = canvas.targets.len();
        rules::draw(
            canvas,
            list,
            scene.machine(),
            shown,
            &mut Selection::default(),
            false,
        );
        canvas.targets.truncate(targets);
    }
}
