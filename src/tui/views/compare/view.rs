//! The state of the Compare view, where its panes go, and what its keys do.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::keys::CompareAction;
use super::second_file::SecondFile;
use super::table::{self, Column, OutcomeTable};
use super::{dialogs, plot};
use crate::analysis::equivalence::{Comparison, USUAL_LENGTH};
use crate::analysis::evaluate::{Agreement, Outcome};
use crate::construct::Keeps;
use crate::format::save::Input;
use crate::machine::name::clip;
use crate::machine::word::{self, Word};
use crate::machine::{Kind, Machine, Prob};
use crate::narrate::comparison_text;
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::component::{Component, Request, Spot};
use crate::tui::dialogs::open;
use crate::tui::files;
use crate::tui::jobs::{Job, Missing, Same};
use crate::tui::pane::Panes;
use crate::tui::selection::Selection;
use crate::tui::session::Session;
use crate::tui::theme::{FAINT, GOOD, MARK, PLAIN};
use crate::tui::views::navigation;
use crate::tui::widgets::passages::Passage;
use crate::tui::widgets::sizes::{self, Entry, MEASURES};

#[derive(Clone, Copy, Default, PartialEq)]
enum Pane {
    #[default]
    Table,
    Sizes,
    Plot,
}

impl Panes for Pane {
    const ALL: &[Self] = &[Self::Table, Self::Sizes, Self::Plot];
}

#[derive(Default)]
pub struct CompareView {
    focus: Pane,
    table: Selection,
    sizes: Selection,
    plot: Selection,
    family: Option<String>,
    length: Option<usize>,
    other: Option<SecondFile>,
}

impl CompareView {
    fn act_on_own(&mut self, action: CompareAction, session: &Session) -> Option<Request> {
        Some(match action {
            CompareAction::Family => {
                dialogs::family(&self.family(session.scene().given()), |family| {
                    Request::update(|view: &mut Self| view.family = Some(family))
                })
            }
            CompareAction::Length => {
                dialogs::length(self.length.unwrap_or(USUAL_LENGTH), |length| {
                    Request::update(move |view: &mut Self| view.length = Some(length))
                })
            }
            CompareAction::Versus if self.other.is_some() => {
                self.other = None;
                return None;
            }
            CompareAction::Versus => open::ask("Compare with", |origin, session| {
                let other = SecondFile::new(origin, session.options);
                Request::update(|view: &mut Self| view.other = Some(other))
            }),
        })
    }

    fn run_selected(&self, session: &mut Session) -> Option<Request> {
        let (words, index) = self.selection(&self.columns(session).ok()?, session)?;
        let word = words[index].clone();
        // The second file may have letters that the open one lacks.
        let letters = session.scene().machine().input.len();
        if word.iter().any(|letter| letter.index() >= letters) {
            return None;
        }
        Some(navigation::run(word, Spot::Path(Vec::new()), session))
    }

    fn columns(&self, session: &Session) -> Job<Vec<Column>> {
        match &self.other {
            Some(other) => other.columns(session),
            None => Ok(Same::new(Column::of_chain(&session.scene().chain))),
        }
    }

    /// The column of the current stage. For the given machine there is nothing to compare, so it is the last.
    fn current(columns: &[Column], session: &Session) -> usize {
        let stage = Some(session.scene().whole().index).filter(|&index| index > 0);
        columns
            .iter()
            .position(|column| stage.is_some() && column.stage == stage)
            .unwrap_or(columns.len() - 1)
    }

    fn family(&self, machine: &Machine) -> String {
        self.family
            .clone()
            .unwrap_or_else(|| plot::usual_family(machine))
    }

    /// A check that goes word by word is exponential, so by default it is shorter.
    fn length(&self, column: &Column) -> usize {
        self.length.unwrap_or(
            if column.stage.is_some() && column.keeps != Keeps::PROBABILITIES {
                word::longest_batch(column.machine.input.len(), USUAL_LENGTH, 600)
            } else {
                USUAL_LENGTH
            },
        )
    }

    /// The current column first, and then one at a time.
    fn checks(
        &self,
        columns: &[Column],
        current: usize,
        session: &Session,
    ) -> Vec<Job<Comparison>> {
        let mut checks = vec![Err(Missing::Working); columns.len()];
        for index in std::iter::once(current)
            .chain(0..columns.len())
            .filter(|&index| index > 0)
        {
            checks[index] =
                columns[index].check(&session.jobs, &columns[0], self.length(&columns[index]));
            if checks[index].is_err() {
                break;
            }
        }
        checks
    }

    fn words(&self, columns: &[Column], session: &Session) -> Job<Vec<Word>> {
        let found = self
            .checks(columns, Self::current(columns, session), session)
            .into_iter()
            .flatten();
        let witness = found
            .filter_map(|check| Some(check.difference.as_ref()?.word.clone()))
            .next();
        table::words(
            &session.jobs,
            session.scene(),
            columns[0].machine.input.len(),
            witness,
        )
    }

    /// The words of the focused pane, and the selected one's place among them.
    fn selection(&self, columns: &[Column], session: &Session) -> Option<(Same<Vec<Word>>, usize)> {
        let machine = &columns[0].machine;
        let words = match self.focus {
            Pane::Plot => plot::members(&session.jobs, machine, &self.family(machine)).ok()?,
            Pane::Table | Pane::Sizes => self.words(columns, session).ok()?,
        };
        let index = match self.focus {
            Pane::Plot => self.plot.selected,
            Pane::Table | Pane::Sizes => self.table.selected,
        };
        (index < words.len()).then_some((words, index))
    }

    fn draw_table(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        columns: &[Column],
        session: &Session,
    ) {
        let (current, machine) = (Self::current(columns, session), &columns[0].machine);
        canvas.on_click(area, Pane::Table.click());
        let title = if self.other.is_some() {
            "Two files, input by input"
        } else {
            "Every stage, input by input"
        };
        let mut area = canvas.pane(
            area,
            title,
            span("≠ marks a difference", FAINT),
            self.focus == Pane::Table,
        );
        let Ok(words) = self.words(columns, session) else {
            return;
        };
        let checks = self.checks(columns, current, session);
        let (column, check) = (&columns[current], &checks[current]);
        let told = check
            .as_ref()
            .map_or_else(Missing::to_string, |comparison| {
                comparison_text(machine, comparison)
            });
        let reversed = if column.keeps.reversed {
            " on x reversed"
        } else {
            ""
        };
        let told = wrap(
            &format!("{}{reversed}: {told}", column.label),
            area.cols().saturating_sub(2),
            sign(check).style,
        );
        let mut notes = area.cut_bottom(1 + told.len().min(2));
        let signs: Vec<Span> = checks[1..].iter().map(sign).collect();
        OutcomeTable {
            columns,
            current,
            words: &words,
            checks: &signs,
        }
        .draw(canvas, area, &mut self.table, self.focus == Pane::Table);
        let plotted = plot::members(&session.jobs, machine, &self.family(machine)).ok();
        let lists: Result<Vec<_>, _> = [Some(words), plotted]
            .into_iter()
            .flatten()
            .map(|words| Ok((columns[0].outcomes(&session.jobs, &words)?, words)))
            .collect();
        let error = lists.map_or_else(
            |missing: Missing| missing.to_string(),
            |lists| {
                error_text(
                    machine,
                    lists
                        .iter()
                        .flat_map(|(outcomes, words)| words.iter().zip(outcomes.iter()))
                        .collect(),
                )
            },
        );
        canvas.put(inset(notes.cut_bottom(1)), 0, 0, span(error, PLAIN));
        if current > 0 {
            canvas.lines(inset(notes), told);
        }
    }

    fn draw_chart(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        pane: Pane,
        columns: &[Column],
        session: &Session,
    ) {
        canvas.on_click(area, pane.click());
        let (focused, current) = (
            self.focus == pane,
            &columns[Self::current(columns, session)],
        );
        if pane == Pane::Plot {
            let plotted = if current.stage.is_some() && current.keeps != Keeps::PROBABILITIES {
                vec![&columns[0]]
            } else if self.other.is_some() {
                columns.iter().collect()
            } else {
                vec![current]
            };
            return plot::draw(
                canvas,
                area,
                &plotted,
                &self.family(&columns[0].machine),
                &mut self.plot,
                focused,
            );
        }
        let file = |column: &Column| Entry {
            label: column.label.clone(),
            sizes: column.machine.sizes(),
            bound: None,
        };
        let entries = if self.other.is_some() {
            columns.iter().map(file).collect()
        } else {
            sizes::of_chain(&session.scene().chain)
        };
        let (mut area, fitting) = (
            area,
            (area.lines() / (entries.len() + 1)).clamp(1, MEASURES.len()),
        );
        for measure in self.sizes.window(MEASURES.len(), fitting) {
            let rows = if fitting > 1 {
                entries.len() + 1 + usize::from(area.lines() > fitting * (entries.len() + 1))
            } else {
                area.lines()
            };
            sizes::draw(
                canvas,
                area.cut_top(rows),
                &entries,
                measure,
                focused && measure == self.sizes.selected,
            );
        }
    }
}

fn sign(check: &Job<Comparison>) -> Span<'static> {
    match check.as_deref().map(Comparison::agreement) {
        Ok(Agreement::Different) => span("≠", MARK),
        Ok(Agreement::Unsettled) => span("?", MARK),
        Ok(Agreement::Equal) => span("✓", GOOD),
        Err(_) => span("…", FAINT),
    }
}

/// The largest ε in the table and the plot. Some inputs can show that the error is not bounded, but never that it is.
fn error_text(machine: &Machine, results: Vec<(&Word, &Outcome)>) -> String {
    let on = |word: &Word| clip(&word::show(&machine.input, word), 15);
    if machine.kind == Kind::Nondeterministic {
        return "Nondeterministic: any probability above 0 accepts, so ε has no part here.".into();
    }
    if let Some((word, outcome)) = results
        .iter()
        .find(|(_, outcome)| outcome.error().is_none())
    {
        return format!(
            "There is no ε: on {} the verdict is {}.",
            on(word),
            outcome.verdict.phrase()
        );
    }
    let errors = results
        .iter()
        .rev()
        .filter_map(|(word, outcome)| Some((outcome.error()?, word)));
    let Some((error, word)) = errors.max_by(|a, b| a.0.high.cmp(&b.0.high)) else {
        return String::new();
    };
    let largest = format!("Largest ε = {}, on {}", error.brief(11), on(word));
    if error.high.is_zero() {
        "ε = 0 on every input of the table and the plot.".into()
    } else if error.high < Prob::HALF {
        format!("{largest}: below 1/2 in table and plot.")
    } else if error.low >= Prob::HALF {
        format!("{largest}: the error is not bounded below 1/2.")
    } else {
        format!("{largest}: whether it is below 1/2 is unsettled.")
    }
}

impl Component for CompareView {
    fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, session: &Session) {
        let columns = match self.columns(session) {
            Ok(columns) => columns,
            Err(missing) => return canvas.missing(area, &missing),
        };
        match self.focus {
            Pane::Table if session.zoom => self.draw_table(canvas, area, &columns, session),
            pane if session.zoom => self.draw_chart(canvas, area, pane, &columns, session),
            _ => {
                let rows = if area.lines() >= 38 {
                    17
                } else {
                    8 + area.lines().saturating_sub(22) / 3
                };
                let mut charts = area.cut_bottom(rows);
                self.draw_table(canvas, area, &columns, session);
                let left = canvas.divide(&mut charts, area.cols() / 2);
                self.draw_chart(canvas, left, Pane::Sizes, &columns, session);
                self.draw_chart(canvas, charts, Pane::Plot, &columns, session);
            }
        }
    }

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request> {
        self.focus = self.focus.after(action).unwrap_or(self.focus);
        let selection = match self.focus {
            Pane::Table => &mut self.table,
            Pane::Sizes => &mut self.sizes,
            Pane::Plot => &mut self.plot,
        };
        selection.act(action);
        if let Some(own) = action.own() {
            return self.act_on_own(own, session);
        }
        match action {
            Action::Enter => self.run_selected(session),
            _ => navigation::step_stage(action, session.scene()),
        }
    }

    fn tick(&mut self, session: &Session) -> Option<Request> {
        self.other.as_mut()?.poll(session).map(Request::Say)
    }

    fn inputs(&self, session: &Session) -> Vec<Input> {
        let Some(other) = &self.other else {
            return Vec::new();
        };
        Vec::from_iter(files::input(other.origin(), &session.jobs.budget))
    }

    fn offers(&self, action: Action, _: &Session) -> bool {
        !matches!(action, Action::Filter | Action::Play | Action::Faster)
    }

    fn details(&self, session: &Session) -> Vec<Passage> {
        let Ok(columns) = self.columns(session) else {
            return Vec::new();
        };
        let Some((words, index)) = self.selection(&columns, session) else {
            return Vec::new();
        };
        let told = |column: &Column| {
            let outcome = column.outcomes(&session.jobs, &words).ok()?[index].clone();
            let reversed = if column.keeps.reversed {
                ", reversed"
            } else {
                ""
            };
            Some([
                Passage::Heading(format!(
                    "{} on {}{reversed}",
                    column.label,
                    word::show(&column.machine.input, &words[index])
                )),
                Passage::Outcome(outcome),
            ])
        };
        let shown: indexmap::IndexSet<usize> = [0, Self::current(&columns, session)].into();
        shown
            .into_iter()
            .filter_map(|index| told(&columns[index]))
            .flatten()
            .collect()
    }
}
