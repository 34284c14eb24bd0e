//! The Compare view as a `Component`: what its keys do, and which page is drawn.

use std::path::PathBuf;

use anyhow::{Context, ensure};
use indexmap::IndexSet;
use ratatui::layout::Rect;

use super::both::Both;

use super::page::Page;
use super::second_file::SecondFile;
use super::state::CompareView;
use crate::analysis::equivalence::USUAL_LENGTH;
use crate::analysis::evaluate::Outcome;
use crate::construct::steps_text;
use crate::language::pattern;
use crate::limits::COMPARE_LENGTH;
use crate::machine::word::{self, Word};
use crate::place::{Place, View};
use crate::tui::action::{Action, Availability, require};
use crate::tui::canvas::Canvas;
use crate::tui::component::{Activity, Component, Request};
use crate::tui::dialogs::prompt::Prompt;
use crate::tui::dialogs::{details, names, open, waiting};
use crate::tui::jobs::{Missing, Same};
use crate::tui::named::Named;
use crate::tui::pane::Panes;
use crate::tui::scene::StageRule;
use crate::tui::session::Session;
use crate::tui::user_files;
use crate::tui::views::navigation;
use crate::tui::widgets::comparison::column::{Column, Role};
use crate::tui::widgets::comparison::extras;
use crate::tui::widgets::comparison::plot;
use crate::tui::widgets::passages::Passage;

impl CompareView {
    /// Makes the stage of the selected table row the current stage.
    fn go_to_row(&mut self, session: &Session) -> Option<Request> {
        let rows = self.columns(session).ok()?;
        let Role::Stage(stage) = rows.get(self.rows.selected)?.role else {
            return None;
        };
        self.followed = Some(stage);
        Some(Request::Stage(stage))
    }

    /// Selects the table row of the current stage, if the stage has changed.
    fn follow_stage(&mut self, rows: &[Column], session: &Session) {
        let scene = session.scene();
        if self.followed != Some(scene.index)
            && let Some(row) = Self::place_of_stage(rows, scene)
        {
            self.followed = Some(scene.index);
            self.rows.selected = row;
        }
    }

    fn run_selected(&self, session: &mut Session) -> Option<Request> {
        let columns = self.columns(session).ok()?;
        let run = Request::go(Place::of(View::Run));
        if let Some(word) = self.selected_word(&columns, session) {
            return Some(navigation::run(word, Place::default(), session));
        }
        let row = self.rows.selected;
        match columns.get(row).filter(|_| self.page == Page::Word) {
            Some(column) if column.role == Role::Contrast => {
                let contrast = extras::contrast(&session.jobs, &session.scene().chain)?;
                session.choose_steps(contrast.steps.clone());
                session.choose_stage(contrast.stage);
                let steps = steps_text(&contrast.steps);
                Some(run.then(Request::say(format!(
                    "The steps are {steps}; t changes them."
                ))))
            }
            Some(column) if row > 0 && !column.is_built() => Some(Request::say(
                "Run shows only the open file, as it is saved.",
            )),
            _ => Some(run),
        }
    }

    /// Opens the side-by-side screen on the selected word, or else on a word on which the two files
    /// differ, or else on the session's input.
    fn run_both(&mut self, session: &mut Session) -> Option<Request> {
        let columns = self.columns(session).ok()?;
        let mut chosen = self.selected_word(&columns, session);
        if chosen.is_none() {
            match columns[1].check(&session.jobs, self.length) {
                Ok(check) => chosen = check.difference.as_ref().map(|found| found.word.clone()),
                Err(Missing::Working) => {
                    let (column, length) = (columns[1].clone(), self.length);
                    let title = "Looking for an input on which they differ";
                    return Some(waiting::open(title, move |session| {
                        match column.check(&session.jobs, length) {
                            Err(Missing::Working) => Err(Missing::Working),
                            _ => Ok(Request::Act(Action::Enter)),
                        }
                    }));
                }
                Err(_) => {}
            }
        }
        let word = chosen.unwrap_or_else(|| Word::clone(&session.scene().word));
        // Make this word the input of the other views too, unless the word has a letter that only
        // the second file has.
        let letters = session.scene().given().input.len();
        if word.iter().all(|letter| letter.index() < letters) {
            session.set_word(Same::new(word.clone()));
        }
        self.both = Some(Both::new(&columns[0].machine.input, &word, session));
        Some(Request::Stage(0))
    }

    /// Returns the selected word and the outcome on it of the machine `columns[place]`, once that
    /// outcome has been computed.
    fn selected_outcome(
        &self,
        columns: &[Column],
        place: usize,
        session: &Session,
    ) -> Option<(Word, Outcome)> {
        let jobs = &session.jobs;
        let scene = session.scene();
        let column = columns.get(place)?;
        let given = &columns[0].machine;
        let (words, index) = match self.page {
            Page::Word | Page::Sizes => {
                let outcome = column.outcome(jobs, &scene.word).ok()?;
                return Some((Word::clone(&scene.word), Outcome::clone(&outcome)));
            }
            Page::Inputs => {
                let words = self.inputs_page(columns, scene).words(jobs);
                (words.ok()?, self.inputs.selected)
            }
            Page::Plot => {
                let words = plot::members(jobs, given, &self.family(given));
                (words.ok()?, self.members.selected)
            }
        };
        let outcomes = column.outcomes(jobs, &words).ok()?;
        Some((words.get(index)?.clone(), outcomes.get(index)?.clone()))
    }
}

impl Component for CompareView {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let columns = match self.columns(session) {
            Ok(columns) => columns,
            Err(missing) => return canvas.missing(area, &missing),
        };
        if let (Some(both), Some(other)) = (&self.both, &self.other) {
            return both.draw(canvas, area, &columns, other, session);
        }
        match self.page {
            Page::Word => {
                self.follow_stage(&columns, session);
                self.draw_word(canvas, area, &columns, session);
            }
            Page::Inputs => self.draw_inputs(canvas, area, &columns, session),
            Page::Sizes => self.draw_sizes(canvas, area, &columns, session),
            Page::Plot => self.draw_plot(canvas, area, &columns, session),
        }
    }

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request> {
        match action {
            Action::Escape => self.both = None,
            Action::Versus if self.other.is_some() => {
                (self.other, self.both, self.followed) = (None, None, None)
            }
            Action::Versus => {
                return Some(open::ask("Compare with", |origin, session| {
                    let other = SecondFile::new(origin, session.options.clone());
                    Request::update(|view: &mut Self| view.other = Some(other))
                }));
            }
            Action::Edit => return Some(navigation::edit_rule(self.rule(), None, session)),
            Action::Details => {
                return Some(details::open(self.details(session), self.rule(), session));
            }
            Action::Names => {
                return Some(names::open(Named::in_rule(session.scene(), self.rule()?)));
            }
            _ if self.both.is_some() => return self.both.as_mut()?.act(action, session),
            Action::Family => return Some(ask_for_family(&self.family(session.scene().given()))),
            Action::Length => return Some(ask_for_length(self.length.unwrap_or(USUAL_LENGTH))),
            Action::Enter if self.other.is_some() => return self.run_both(session),
            Action::Enter => return self.run_selected(session),
            _ if self.selection().act(action) => {
                return (self.page == Page::Word).then(|| self.go_to_row(session))?;
            }
            _ => {
                self.page = self.page.after(action).unwrap_or(self.page);
                return navigation::step_stage(action, session.scene());
            }
        }
        None
    }

    fn available(&self, action: Action, _: &Session) -> Availability {
        match action {
            Action::Escape => require(self.both.is_some(), "No inner screen is open."),
            Action::Names => require(
                self.rule().is_some(),
                "This screen shows no state or stack cell to explain.",
            ),
            Action::Down
            | Action::NextPane
            | Action::Pane(_)
            | Action::Enter
            | Action::Family
            | Action::Length => require(
                self.both.is_none(),
                "That applies to the tables. Esc returns to them.",
            ),
            _ => Ok(()),
        }
    }

    fn tick(&mut self, session: &Session, _: bool) -> Option<Request> {
        let other = self.other.as_mut()?;
        let warning = other.poll(session).map(Request::Say);
        warning.or_else(|| self.both.as_mut()?.tick(other, session))
    }

    fn activity(&self) -> Activity {
        match &self.both {
            Some(both) if both.is_running_on() => Activity::Working,
            _ => Activity::Idle,
        }
    }

    fn locate(&self, _: &Session) -> Place {
        Place {
            page: Some(self.page.name().into()),
            ..Place::default()
        }
    }

    fn go(&mut self, place: &Place, _: &mut Session) {
        self.page = Page::of(place).unwrap_or_default();
    }

    fn inputs(&self) -> Vec<PathBuf> {
        Vec::from_iter(
            self.other
                .iter()
                .filter_map(|other| user_files::input(other.origin())),
        )
    }
}

impl CompareView {
    fn rule(&self) -> Option<StageRule> {
        let id = self.both.as_ref()?.own_rule()?;
        Some(StageRule { stage: 0, id })
    }

    fn details(&self, session: &Session) -> Vec<Passage> {
        let Ok(columns) = self.columns(session) else {
            return Vec::new();
        };
        if let Some(both) = &self.both {
            return both.details(&columns, session);
        }
        let other = match self.page {
            Page::Word if self.other.is_none() => self.rows.selected,
            _ => Self::current(&columns, session.scene()),
        };
        let mut passages = Vec::new();
        for place in IndexSet::from([0, other]) {
            if let Some((word, outcome)) = self.selected_outcome(&columns, place, session) {
                let column = &columns[place];
                let input = word::show(&column.machine.input, &column.keeps.input(&word));
                passages.push(Passage::Heading(format!("{} on {input}", column.label)));
                passages.push(Passage::of_outcome(outcome, column.shows_probabilities));
            }
        }
        passages
    }
}

/// Asks for the family of inputs on which the machines are compared.
fn ask_for_family(proposal: &str) -> Request {
    let hint = "A pattern as in `language`, such as a^n b^(n+2). Every variable stands for n.";
    let prompt = Prompt::text("Family of inputs", hint, proposal, move |typed, session| {
        let alphabet = &session.scene().machine().input;
        ensure!(
            pattern::parse(alphabet, typed)?.variable_count() > 0,
            "no exponent is n, so every member would be the same; write a^n"
        );
        let family = Some(typed.trim().into());
        let set = |view: &mut CompareView| (view.family, view.page) = (family, Page::Plot);
        Ok(Some(Request::update(set)))
    });
    prompt.open()
}

fn ask_for_length(proposal: usize) -> Request {
    let title = "Check all inputs up to length";
    let hint =
        "The time grows as a polynomial, except after a reversal or with a branching λ-loop.";
    let prompt = Prompt::text(title, hint, &proposal.to_string(), move |typed, _| {
        let number = typed.trim().parse().ok();
        let length = number
            .filter(|&length| length <= COMPARE_LENGTH)
            .with_context(|| format!("type a whole number from 0 to {COMPARE_LENGTH}"))?;
        let set = move |view: &mut CompareView| view.length = Some(length);
        Ok(Some(Request::update(set)))
    });
    prompt.open()
}
