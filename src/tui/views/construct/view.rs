//! The state of the Construct view, where its panes go, and what its keys do.

use ratatui::layout::Rect;

use super::derived_rules::DerivedRules;

use super::page::Page;
use super::practice::Practice;
use super::{all_cases, case_page, details, plan, sizes};
use crate::construct::{Case, Reveal, ReversedAutomaton};
use crate::machine::RuleId;
use crate::machine::formatting::count;
use crate::place::Place;
use crate::tui::action::{Action, Availability, require};
use crate::tui::canvas::{Canvas, span};
use crate::tui::component::{Activity, Component, Interception, Request};
use crate::tui::dialogs::{self, filter, reader, trouble};
use crate::tui::event::{Event, Key};
use crate::tui::jobs::Missing;
use crate::tui::named::Named;
use crate::tui::scene::{Scene, StageRule};
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::FAINT;
use crate::tui::views::navigation;
use crate::tui::widgets::case_panel::{CasePanel, Choice, Showing};
use crate::tui::widgets::folded::Folding;
use crate::tui::widgets::passages::Passage;
use crate::tui::widgets::{before_after, landing, opening, reversed_run};

/// The screen that Tab shows in place of the current page.
enum Aside {
    DerivedRules(DerivedRules),
    /// The run of K, the reversed automaton of Lemma 5.3.
    RunOfK,
    AllCases(Selection),
}

#[derive(Default)]
pub struct ConstructView {
    page: Page,
    /// The short name (`Outline::slug`) of the stage that was shown last. Switching between the
    /// whole proof and `as-needed` can change that stage's index, and this name lets the view stay
    /// on the same case.
    slug: &'static str,
    panel: CasePanel,
    aside: Option<Aside>,
    /// The questions that stand in place of the page, while the user practises.
    practice: Option<Practice>,
    folding: Folding,
    /// Whether to list only the rules that the current input can use.
    only_usable: bool,
    /// The first of the cases that the last turn of the page passed over.
    passed: Option<Page>,
}

impl ConstructView {
    fn turn_to(&mut self, page: Page) {
        self.slug = "";
        self.passed = None;
        self.page = page;
        self.panel = CasePanel::default();
        self.aside = None;
    }

    /// Keeps the view in line with the session's current stage. Goes to that stage's opening page
    /// if the stage does not have the page, or the Tab screen (`Aside`), that was being shown.
    fn follow(&mut self, scene: &Scene) {
        let slug = scene.stage().outline.slug;
        if self.slug == slug && self.page.stage != scene.index {
            self.turn_to(Page {
                stage: scene.index,
                ..self.page
            });
        }
        let has_k = scene.stage().exhibit::<ReversedAutomaton>().is_some();
        let is_aside_stale = matches!(self.aside, Some(Aside::RunOfK)) && !has_k;
        if !self.page.belongs_to(&scene.chain, scene.index) || is_aside_stale {
            self.turn_to(Page::opening(scene.index));
        }
        self.slug = slug;
    }

    /// Returns the case that is shown, with its index among the stage's cases.
    fn case(&self, scene: &Scene) -> Option<(usize, &'static Case)> {
        let is_in_sight = self.page.stage == scene.index && self.aside.is_none();
        let index = self.page.case.filter(|_| is_in_sight)?;
        Some((index, scene.stage().outline.cases.get(index)?))
    }

    fn try_showing(&self, session: &Session, case: usize) -> Result<Showing, Missing> {
        let choice = Choice {
            folding: self.folding,
            only_usable: self.only_usable,
            filter: session.filter.clone(),
        };
        Showing::new(&session.jobs, session.scene(), case, choice)
    }

    fn showing(&self, session: &Session) -> Option<Showing> {
        let (case, _) = self.case(session.scene())?;
        self.try_showing(session, case).ok()
    }

    /// Returns the selected rule among those that this stage makes. Returns `None` if the case is
    /// illustrated on a built-in machine instead of the user's, or lists random draws of sets
    /// instead of rules.
    fn new_rule(&self, session: &Session) -> Option<RuleId> {
        let showing = self
            .showing(session)
            .filter(|showing| showing.sample.is_none() && showing.reveal().is_none())?;
        Some(self.panel.worked(&session.jobs, &showing)?.rule)
    }

    /// Returns the rule of the previous machine that is in focus. On the screen of derived rules
    /// this is the selected old rule. On an opening page it is a rule that shows why the stage is
    /// needed. On the page of a case it is the first old rule from which the selected new rule was
    /// made.
    fn old_rule(&self, session: &Session) -> Option<RuleId> {
        let scene = session.scene();
        match &self.aside {
            _ if scene.index == 0 => None,
            Some(Aside::DerivedRules(derived)) => derived.selected(session),
            Some(Aside::RunOfK | Aside::AllCases(_)) => None,
            None if self.page.case.is_none() => {
                *opening::violating_rule(&session.jobs, scene).ok()?
            }
            None => scene
                .stage()
                .built
                .sources(self.new_rule(session)?)
                .first()
                .copied(),
        }
    }

    fn draw_case(&mut self, canvas: &mut Canvas, area: Rect, session: &Session, case: usize) {
        let showing = match self.try_showing(session, case) {
            Ok(showing) => showing,
            Err(missing) => return canvas.missing(area, &missing),
        };
        case_page::draw(canvas, area, session, &showing, &mut self.panel);
    }

    /// Goes back one stage, to show where the rule that `old_rule` returns comes from.
    fn trace(&self, session: &mut Session) -> Option<Request> {
        let (stage, id) = (session.scene().stage().previous, self.old_rule(session)?);
        Some(navigation::trace(StageRule { stage, id }, session))
    }

    fn step_to(&mut self, page: Page, scene: &Scene) -> Request {
        let is_about_sets = |page: Page| {
            page.stage == scene.index
                && page
                    .case
                    .is_some_and(|case| scene.stage().reveal(case).is_some())
        };
        // Successive cases of Lemma 5.3 explain the same random draw of a set, so do not reset the
        // selection when moving between them.
        if is_about_sets(self.page) && is_about_sets(page) {
            self.page = page;
            self.aside = None;
        } else {
            self.turn_to(page);
        }
        Request::Stage(page.stage)
    }

    /// Goes to the next page that has something to show on the user's machine. With `tells`, says how
    /// many cases lay between.
    fn forward(&mut self, session: &Session, tells: bool) -> Request {
        let scene = session.scene();
        let (page, idle) = self.page.turned(&scene.chain, Page::next);
        let mut requests = Vec::from_iter(page.map(|page| self.step_to(page, scene)));
        self.passed = idle.first().copied();
        let passed = format!(
            "Passed over {} with no rule for your machine. Shift-Tab lists all.",
            count(idle.len(), "case")
        );
        const LAST: &str = "That was the last case. 3 runs the result, and 4 compares it.";
        match page {
            Some(_) if idle.is_empty() || !tells => {}
            Some(_) => requests.push(Request::Say(passed)),
            None if scene.chain.obstacle.is_some() => requests.push(trouble::open(session)),
            None if idle.is_empty() => requests.push(Request::say(LAST)),
            None => requests.push(Request::Say(format!("{passed}\n{LAST}"))),
        }
        Request::All(requests)
    }

    /// Goes round the page, the screen that belongs to it, and the list of all cases.
    fn turn_aside(&mut self, action: Action, session: &Session) {
        let scene = session.scene();
        let is_forward = matches!(action, Action::NextPane);
        self.aside = match (&self.aside, is_forward) {
            _ if scene.index == 0 => None,
            (None, true) | (Some(Aside::AllCases(_)), false) => {
                self.aside = None;
                Some(match scene.stage().exhibit::<ReversedAutomaton>() {
                    Some(_) => Aside::RunOfK,
                    None => Aside::DerivedRules(DerivedRules::of(self.old_rule(session))),
                })
            }
            (Some(Aside::AllCases(_)), true) | (Some(_), false) => None,
            (None, false) | (Some(_), true) => {
                let page = self.passed.unwrap_or(self.page);
                Some(Aside::AllCases(all_cases::selection_at(&scene.chain, page)))
            }
        };
    }

    /// Pins the selected rule, so that it stays selected when the list changes.
    fn pin_selected(&mut self, session: &Session) {
        let worked = self
            .showing(session)
            .and_then(|showing| self.panel.worked(&session.jobs, &showing));
        if let Some(worked) = worked {
            self.panel.pin(worked.rule);
        }
    }

    fn shows_layers(&self, scene: &Scene) -> bool {
        let reveal = self
            .case(scene)
            .and_then(|(case, _)| scene.stage().reveal(case));
        reveal == Some(Reveal::Layers)
    }

    fn has_parts(&self, session: &Session) -> bool {
        let showing = self.showing(session);
        showing.is_some_and(|showing| case_page::has_parts(session, &showing, &self.panel))
    }

    fn lists_rules(&self, session: &Session) -> bool {
        let scene = session.scene();
        self.case(scene)
            .is_some_and(|(case, _)| scene.stage().reveal(case).is_none())
    }
}

impl Component for ConstructView {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let scene = session.scene();
        self.follow(scene);
        if let Some(practice) = &mut self.practice {
            return practice.draw(canvas, area, scene);
        }
        if scene.index == 0 {
            return plan::draw(canvas, area, scene);
        }
        let stage = scene.stage();
        let title = format!("{}: {}", stage.name(), stage.outline.title);
        let note = if self.page.case.is_none() && !stage.is_passed_over() {
            "M is the machine so far"
        } else {
            ""
        };
        let mut area = canvas.pane(area, &title, span(note, FAINT), false);
        before_after::draw(canvas, &mut area, scene);
        match (&mut self.aside, self.page.case) {
            (Some(Aside::DerivedRules(derived)), _) => derived.draw(canvas, area, session),
            (Some(Aside::RunOfK), _) => {
                if let Some(k) = stage.exhibit::<ReversedAutomaton>() {
                    reversed_run::draw(canvas, area, scene, k);
                }
            }
            (Some(Aside::AllCases(selection)), _) => {
                all_cases::draw(canvas, area, &scene.chain, selection)
            }
            (None, Some(case)) => self.draw_case(canvas, area, session, case),
            (None, None) => opening::draw(canvas, area, scene),
        }
    }

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request> {
        let scene = session.scene();
        self.follow(scene);
        match action {
            Action::Edit => return Some(navigation::edit_rule(self.rule(session), None, session)),
            Action::Escape if self.practice.is_some() => self.practice = None,
            _ if self.practice.is_some() => {
                self.practice.as_mut()?.act(action, &session.jobs, scene);
                return (action == Action::Beat).then_some(Request::Pause);
            }
            Action::Escape => self.aside = None,
            Action::Practice => self.practice = Some(Practice::default()),
            Action::DrawSet => self.panel.toss.forward(landing::LAST_STEP),
            Action::Errata => {
                let errata = self.case(scene)?.1.errata.iter().copied();
                let passages = errata.map(Passage::Erratum).collect();
                return Some(reader::open(
                    "Where this case differs from the paper",
                    passages,
                ));
            }
            Action::Sizes => return Some(sizes::open(scene)),
            Action::Names => return Some(dialogs::names::open(self.names(session))),
            Action::Details => {
                let (passages, rule) = (self.details(session), self.rule(session));
                return Some(dialogs::details::open(passages, rule, session));
            }
            Action::NextPart => match &mut self.aside {
                Some(Aside::DerivedRules(derived)) => derived.turn_page(),
                _ => self.panel.next_part(),
            },
            Action::OnlyFiring => {
                self.pin_selected(session);
                self.only_usable = !self.only_usable;
            }
            Action::Fold => {
                self.pin_selected(session);
                self.folding = match self.folding {
                    Folding::Folded => Folding::RuleByRule,
                    Folding::RuleByRule => Folding::Folded,
                };
            }
            Action::Pane(_) => {
                self.aside = None;
                self.turn_aside(Action::PreviousPane, session);
            }
            Action::Play | Action::Beat if self.shows_layers(session.scene()) => {
                return self.panel.toss.act(action, landing::LAST_STEP);
            }
            Action::Forward => return Some(self.forward(session, true)),
            // A notice would stop the playing.
            Action::Beat => return Some(self.forward(session, false)),
            Action::Back => {
                let (page, _) = self.page.turned(&session.scene().chain, Page::previous);
                return Some(self.step_to(page?, session.scene()));
            }
            Action::Enter => {
                let Some(Aside::AllCases(selection)) = self.aside else {
                    return self.trace(session);
                };
                let page = *Page::all_cases(&session.scene().chain).get(selection.selected)?;
                return Some(self.step_to(page, session.scene()));
            }
            Action::Search => return Some(filter::open(session)),
            Action::NextPane | Action::PreviousPane => self.turn_aside(action, session),
            _ => match &mut self.aside {
                Some(Aside::DerivedRules(derived)) => derived.act(action),
                Some(Aside::RunOfK) => {}
                Some(Aside::AllCases(selection)) => _ = selection.act(action),
                None => self.panel.act(action),
            },
        }
        None
    }

    fn available(&self, action: Action, session: &Session) -> Availability {
        let scene = session.scene();
        let case = self.case(scene);
        let lists_derived = matches!(self.aside, Some(Aside::DerivedRules(_)));
        let lists_cases = matches!(self.aside, Some(Aside::AllCases(_)));
        let is_sample = || {
            self.showing(session)
                .is_some_and(|own| own.sample.is_some())
        };
        const NO_LIST: &str = "No rules are listed here. → goes on.";
        match action {
            Action::Escape => require(
                self.practice.is_some() || self.aside.is_some(),
                "No inner screen is open.",
            ),
            Action::Forward
            | Action::NextStage
            | Action::PreviousStage
            | Action::Edit
            | Action::Trouble => Ok(()),
            _ if self.practice.is_some() => Err("That does not apply in Practice. Esc leaves it."),
            Action::Practice
            | Action::Sizes
            | Action::NextPane
            | Action::Pane(_)
            | Action::Names
                if scene.index == 0 =>
            {
                Err("The given machine has no construction. → begins the first.")
            }
            Action::Practice => require(
                !scene.stage().is_passed_over(),
                "This lemma is not needed here, so it has no questions.",
            ),
            Action::Errata => match case {
                _ if scene.stage().lemma.is_extension() => {
                    Err("This step is not in the paper, so it has no errata.")
                }
                Some((_, case)) => require(!case.errata.is_empty(), "This case has no erratum."),
                None => Err("Errata belong to the cases of a stage."),
            },
            Action::DrawSet => require(
                self.shows_layers(scene),
                "Sets are drawn in the last case of Lemma 5.3.",
            ),
            Action::NextPart => require(
                lists_derived || self.has_parts(session),
                "The picture has no other term or row.",
            ),
            Action::OnlyFiring if is_sample() => {
                Err("This is a built-in machine, which does not read your input.")
            }
            Action::OnlyFiring | Action::Fold => require(self.lists_rules(session), NO_LIST),
            Action::Search => require(lists_derived || self.lists_rules(session), NO_LIST),
            Action::Down => require(lists_derived || lists_cases || case.is_some(), NO_LIST),
            Action::Zoom => require(session.zoom || case.is_some(), NO_LIST),
            Action::Enter if lists_cases || self.old_rule(session).is_some() => Ok(()),
            Action::Enter if is_sample() => {
                Err("This example is a built-in machine, so its rules are not from your file.")
            }
            Action::Enter if self.new_rule(session).is_some() => {
                Err("This rule is new here: no older rule went into it.")
            }
            Action::Enter => Err("No rule is selected."),
            _ => Ok(()),
        }
    }

    fn intercept(&mut self, event: &Event, _: &mut Session) -> Interception {
        let Some(practice) = &mut self.practice else {
            return Interception::Ignored;
        };
        // Do not let the answer box take Esc, because Esc must leave the practice.
        let is_escape = matches!(event, Event::Key(press) if press.key == Key::Esc);
        match !is_escape && practice.intercept(event) {
            true => Interception::Taken(None),
            false => Interception::Ignored,
        }
    }

    fn tick(&mut self, _: &Session, animates: bool) -> Option<Request> {
        if animates {
            self.panel.toss.animate();
        }
        None
    }

    fn activity(&self) -> Activity {
        match &self.practice {
            Some(practice) if practice.takes_text() => Activity::Typing,
            _ if self.panel.toss.motion > 0 => Activity::Animating,
            _ => Activity::Idle,
        }
    }

    fn locate(&self, session: &Session) -> Place {
        let scene = session.scene();
        let (page, rule) = match &self.aside {
            _ if self.practice.is_some() => (Some("practice"), None),
            Some(Aside::DerivedRules(derived)) => (Some("old-rules"), derived.selected(session)),
            Some(Aside::RunOfK) => (Some("old-rules"), None),
            Some(Aside::AllCases(_)) => (Some("cases"), None),
            None => (None, self.new_rule(session)),
        };
        let case = self.page.case.filter(|_| self.page.stage == scene.index);
        let lists_draws = case.is_some_and(|case| scene.stage().reveal(case).is_some());
        Place {
            page: page.map(String::from),
            case,
            rule,
            draw: lists_draws.then(|| self.panel.selected_draw()),
            ..Place::default()
        }
    }

    fn go(&mut self, place: &Place, session: &mut Session) {
        let scene = session.scene();
        self.turn_to(match (place.case, place.rule, &place.page) {
            (None, Some(rule), None) => Page::making(&scene.chain, scene.whole().index, rule),
            (case, ..) => Page {
                stage: scene.index,
                case,
            },
        });
        session.go_to(self.page.stage);
        self.follow(session.scene());
        self.practice = None;
        // List all rules, since the current input might not use the place's rule.
        self.only_usable = false;
        match place.page.as_deref() {
            Some("practice") => self.practice = Some(Practice::default()),
            Some("cases") => self.turn_aside(Action::PreviousPane, session),
            Some("old-rules") => self.turn_aside(Action::NextPane, session),
            _ => self.panel = CasePanel::at(place),
        }
        if let Some(Aside::DerivedRules(derived)) = &mut self.aside {
            *derived = DerivedRules::of(place.rule);
        }
    }
}

impl ConstructView {
    fn rule(&self, session: &Session) -> Option<StageRule> {
        let scene = session.scene();
        if let Some(id) = self.new_rule(session) {
            return Some(StageRule {
                stage: scene.whole().index,
                id,
            });
        }
        Some(StageRule {
            stage: scene.stage().previous,
            id: self.old_rule(session)?,
        })
    }

    fn names(&self, session: &Session) -> Vec<Named> {
        let in_rule = || Some(Named::in_rule(session.scene(), self.rule(session)?));
        self.showing(session)
            .and_then(|showing| case_page::names(session, &showing, &self.panel))
            .or_else(in_rule)
            .unwrap_or_default()
    }

    fn details(&self, session: &Session) -> Vec<Passage> {
        let scene = session.scene();
        let Some((_, case)) = self.case(scene) else {
            return if scene.index > 0 {
                details::of_opening(scene.stage())
            } else {
                Vec::new()
            };
        };
        let draw = self
            .showing(session)
            .and_then(|showing| details::of_draw(&session.jobs, &showing, &self.panel));
        let mut passages = details::of_case(case);
        passages.extend(draw.unwrap_or_default());
        passages
    }
}
