//! View 4: the stages, or two files, against each other.

pub mod plot;
pub mod table;

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::{MachineView, Request, Shared, refocus, step_stage};
use crate::analysis::alphabet::align;
use crate::analysis::equivalence::{Comparison, USUAL_LENGTH};
use crate::analysis::evaluate::{Agreement, Outcome};
use crate::construct::Keeps;
use crate::format::{Origin, ReadOptions};
use crate::limits::Interrupt;
use crate::machine::name::clip;
use crate::machine::word::{self, Word};
use crate::machine::{Kind, Machine, Prob};
use crate::narrate::comparison_text;
use crate::tui::canvas::{Canvas, Cursor, Cut, inset, span, wrap};
use crate::tui::jobs::{Job, Missing, Same};
use crate::tui::keys::Action;
use crate::tui::theme::{FAINT, GOOD, MARK, PLAIN};
use crate::tui::watch::Watch;
use crate::tui::widgets::page::Block;
use crate::tui::widgets::sizes::{self, Entry, MEASURES};
use table::{Column, Table};

const TABLE: usize = 0;
const SIZES: usize = 1;
const PLOT: usize = 2;

#[derive(Default)]
pub struct Comparing {
    focus: usize,
    cursors: [Cursor; 3],
    pub family: Option<String>,
    pub length: Option<usize>,
    pub other: Option<Same<(Origin, ReadOptions)>>,
    watch: Watch,
}

impl Comparing {
    pub fn compare_with(&mut self, origin: Origin, options: ReadOptions) {
        self.watch.notices_machine(&origin);
        self.other = Some(Same::new((origin, options)));
    }

    /// Follows the second file. Results are kept under `other`, so a new one has them computed afresh.
    pub fn poll(&mut self) {
        if let Some(other) = &mut self.other
            && self.watch.notices_machine(&other.0.0)
        {
            *other = Same::new((**other).clone());
        }
    }

    fn columns(&self, shared: Shared) -> Job<Vec<Column>> {
        let Some(other) = self.other.clone() else {
            return Ok(Same::new(Column::of_chain(&shared.scene.chain)));
        };
        shared.jobs.get(
            "reading",
            (Same(shared.scene.chain.loaded.clone()), other),
            |(first, other), budget| {
                let refused = |cause: String| {
                    Interrupt::Limit(format!("{cause}\nv goes back to the stages."))
                };
                let (origin, options) = &*other;
                let second = origin
                    .load(*options, budget)
                    .map_err(|rejection| refused(rejection.to_string()))?;
                let machines = align(&first.machine, &second.machine, budget)
                    .map_err(|mismatch| refused(mismatch.to_string()))?;
                let subject = first.subject_against(&second);
                let column = |(machine, label)| Column {
                    label,
                    machine: Same(machine),
                    stage: None,
                    keeps: Keeps {
                        subject,
                        reversed: false,
                    },
                };
                Ok(machines
                    .into_iter()
                    .zip([first.source.stem(), second.source.stem()])
                    .map(column)
                    .collect())
            },
        )
    }

    /// The column of the current stage. For the given machine there is nothing to compare, so it is the last.
    fn current(columns: &[Column], shared: Shared) -> usize {
        let stage = Some(shared.scene.whole().index).filter(|&index| index > 0);
        columns
            .iter()
            .position(|column| stage.is_some() && column.stage == stage)
            .unwrap_or(columns.len() - 1)
    }

    pub fn family(&self, machine: &Machine) -> String {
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
    fn checks(&self, columns: &[Column], current: usize, shared: Shared) -> Vec<Job<Comparison>> {
        let mut checks = vec![Err(Missing::Working); columns.len()];
        for index in std::iter::once(current)
            .chain(0..columns.len())
            .filter(|&index| index > 0)
        {
            checks[index] =
                columns[index].check(shared.jobs, &columns[0], self.length(&columns[index]));
            if checks[index].is_err() {
                break;
            }
        }
        checks
    }

    fn words(&self, columns: &[Column], shared: Shared) -> Job<Vec<Word>> {
        let found = self
            .checks(columns, Self::current(columns, shared), shared)
            .into_iter()
            .flatten();
        let witness = found
            .filter_map(|check| Some(check.difference.as_ref()?.word.clone()))
            .next();
        table::words(
            shared.jobs,
            shared.scene,
            columns[0].machine.input.len(),
            witness,
        )
    }

    /// The words of the focused pane, and the selected one's place among them.
    fn selection(&self, columns: &[Column], shared: Shared) -> Option<(Same<Vec<Word>>, usize)> {
        let machine = &columns[0].machine;
        let (words, pane) = match self.focus {
            PLOT => (
                plot::members(shared.jobs, machine, &self.family(machine)),
                PLOT,
            ),
            _ => (self.words(columns, shared), TABLE),
        };
        words
            .ok()
            .map(|words| (words, self.cursors[pane].selected))
            .filter(|(words, index)| *index < words.len())
    }

    fn draw_table(&mut self, canvas: &mut Canvas, area: Rect, columns: &[Column], shared: Shared) {
        let (current, machine) = (Self::current(columns, shared), &columns[0].machine);
        canvas.clicks.push((area, Action::Pane(TABLE)));
        let title = if self.other.is_some() {
            "Two files, input by input"
        } else {
            "Every stage, input by input"
        };
        let mut area = canvas.pane(
            area,
            title,
            span("≠ marks a difference", FAINT),
            self.focus == TABLE,
        );
        let Ok(words) = self.words(columns, shared) else {
            return;
        };
        let checks = self.checks(columns, current, shared);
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
        Table {
            columns,
            current,
            words: &words,
            checks: &signs,
        }
        .draw(canvas, area, &mut self.cursors[TABLE], self.focus == TABLE);
        let plotted = plot::members(shared.jobs, machine, &self.family(machine)).ok();
        let lists: Result<Vec<_>, _> = [Some(words), plotted]
            .into_iter()
            .flatten()
            .map(|words| Ok((columns[0].outcomes(shared.jobs, &words)?, words)))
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
        pane: usize,
        columns: &[Column],
        shared: Shared,
    ) {
        canvas.clicks.push((area, Action::Pane(pane)));
        let (focused, current) = (self.focus == pane, &columns[Self::current(columns, shared)]);
        if pane == PLOT {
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
                &mut self.cursors[PLOT],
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
            sizes::of_chain(&shared.scene.chain)
        };
        let (mut area, fitting) = (
            area,
            (area.lines() / (entries.len() + 1)).clamp(1, MEASURES.len()),
        );
        for measure in self.cursors[SIZES].window(MEASURES.len(), fitting) {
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
                focused && measure == self.cursors[SIZES].selected,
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

impl MachineView for Comparing {
    fn draw(&mut self, canvas: &mut Canvas, mut area: Rect, shared: Shared) {
        let columns = match self.columns(shared) {
            Ok(columns) => columns,
            Err(missing) => return canvas.missing(area, &missing),
        };
        match self.focus {
            TABLE if shared.zoom => self.draw_table(canvas, area, &columns, shared),
            pane if shared.zoom => self.draw_chart(canvas, area, pane, &columns, shared),
            _ => {
                let rows = if area.lines() >= 38 {
                    17
                } else {
                    8 + area.lines().saturating_sub(22) / 3
                };
                let mut charts = area.cut_bottom(rows);
                self.draw_table(canvas, area, &columns, shared);
                let left = canvas.divide(&mut charts, area.cols() / 2);
                self.draw_chart(canvas, left, SIZES, &columns, shared);
                self.draw_chart(canvas, charts, PLOT, &columns, shared);
            }
        }
    }

    fn act(&mut self, action: Action, shared: Shared) -> Option<Request> {
        self.focus = refocus(self.focus, 3, action).unwrap_or(self.focus);
        self.cursors[self.focus].act(action);
        if action != Action::Enter {
            return step_stage(action, shared.scene);
        }
        let (words, index) = self.selection(&self.columns(shared).ok()?, shared)?;
        let letters = shared.scene.machine().input.len();
        let word = Some(words[index].clone())
            .filter(|word| word.iter().all(|letter| letter.index() < letters))?;
        Some(Request::Run {
            stage: shared.scene.index,
            word: Same::new(word),
            moves: Some(Vec::new()),
        })
    }

    fn offers(&self, action: Action, _: Shared) -> bool {
        !matches!(action, Action::Filter | Action::Play | Action::Faster)
    }

    fn details(&self, shared: Shared) -> Vec<Block> {
        let Ok(columns) = self.columns(shared) else {
            return Vec::new();
        };
        let Some((words, index)) = self.selection(&columns, shared) else {
            return Vec::new();
        };
        let told = |column: &Column| {
            let outcome = column.outcomes(shared.jobs, &words).ok()?[index].clone();
            let reversed = if column.keeps.reversed {
                ", reversed"
            } else {
                ""
            };
            Some([
                Block::Heading(format!(
                    "{} on {}{reversed}",
                    column.label,
                    word::show(&column.machine.input, &words[index])
                )),
                Block::Outcome(outcome),
            ])
        };
        let shown: indexmap::IndexSet<usize> = [0, Self::current(&columns, shared)].into();
        shown
            .into_iter()
            .filter_map(|index| told(&columns[index]))
            .flatten()
            .collect()
    }
}
