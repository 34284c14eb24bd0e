//! Inputs down, machines across.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::analysis::equivalence::{self, Comparison, Subject};
use crate::analysis::evaluate::{Agreement, Outcome, outcomes};
use crate::construct::Chain;
use crate::construct::Keeps;
use crate::machine::name::{clip, pad};
use crate::machine::word::{self, Word};
use crate::machine::{Interval, Machine};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::jobs::{Job, Jobs, Missing, Same};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{BAD, BOLD, FAINT, GOOD, KEY, MARK, PLAIN, SELECTED, of_verdict};
use crate::tui::widgets::bars::bar;

/// The short words that are listed after the chosen one and the file's first tests.
const SHORT_WORDS: usize = 40;

#[derive(Clone, PartialEq)]
pub struct Column {
    pub label: String,
    pub machine: Same<Machine>,
    /// Its stage, unless it is a second file.
    pub stage: Option<usize>,
    /// What it should share with the first column.
    pub keeps: Keeps,
}

impl Column {
    pub fn of_chain(chain: &Chain) -> Vec<Self> {
        let column = |(index, stage): (usize, &crate::construct::Stage)| Self {
            label: stage.label(),
            machine: Same(stage.built.machine.clone()),
            stage: Some(index),
            keeps: stage.keeps,
        };
        chain.whole_stages().map(column).collect()
    }

    pub fn outcomes(&self, jobs: &Jobs, words: &Same<Vec<Word>>) -> Job<Vec<Outcome>> {
        jobs.get(
            "evaluating",
            (self.clone(), words.clone()),
            |(column, words), budget| {
                outcomes(
                    &column.machine,
                    &words
                        .iter()
                        .map(|word| column.keeps.input(word))
                        .collect::<Vec<_>>(),
                    budget,
                )
            },
        )
    }

    /// Against the first column, on every input up to a length.
    pub fn check(&self, jobs: &Jobs, first: &Self, length: usize) -> Job<Comparison> {
        jobs.get(
            "checking all inputs",
            (first.machine.clone(), self.clone(), length),
            |(first, column, length), budget| {
                if column.keeps.reversed {
                    equivalence::verdicts(&first, &column.machine, true, length, budget)
                } else {
                    equivalence::compare(
                        &first,
                        &column.machine,
                        column.keeps.subject,
                        length,
                        budget,
                    )
                }
            },
        )
    }
}

/// A `witness` of a difference comes right after the chosen word.
pub fn words(jobs: &Jobs, scene: &Scene, letters: usize, witness: Option<Word>) -> Job<Vec<Word>> {
    jobs.get(
        "listing inputs",
        (
            Same(scene.chain.loaded.clone()),
            scene.word.clone(),
            letters,
            witness,
        ),
        |(loaded, chosen, letters, witness), _| {
            let tests = loaded
                .tests
                .iter()
                .map(|test| test.word.clone())
                .filter(|word| word.len() <= 40)
                .take(2);
            let short = word::all(letters)
                .take_while(|word| word.len() <= 12)
                .take(SHORT_WORDS);
            Ok(std::iter::once(Word::clone(&chosen))
                .chain(witness)
                .chain(tests)
                .chain(short)
                .collect::<indexmap::IndexSet<_>>()
                .into_iter()
                .collect())
        },
    )
}

pub struct OutcomeTable<'a> {
    pub columns: &'a [Column],
    pub current: usize,
    pub words: &'a Same<Vec<Word>>,
    /// For each column but the first, a sign for its check of all inputs.
    pub checks: &'a [Span<'static>],
}

impl OutcomeTable<'_> {
    /// One column at a time, so that a large chain does not take a thread and memory for every stage at once.
    fn results(&self, jobs: &Jobs) -> Vec<Job<Vec<Outcome>>> {
        let mut results = vec![Err(Missing::Working); self.columns.len()];
        for index in [0, self.current].into_iter().chain(0..self.columns.len()) {
            results[index] = self.columns[index].outcomes(jobs, self.words);
            if matches!(results[index], Err(Missing::Working)) {
                break;
            }
        }
        results
    }

    /// Two rows for each word: accept, and reject.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        mut area: Rect,
        selection: &mut Selection,
        focused: bool,
    ) {
        let (results, alphabet) = (self.results(canvas.jobs), &self.columns[0].machine.input);
        let head = area.cut_top(1);
        let foot = area.cut_bottom(usize::from(!self.checks.is_empty()));
        let rows = selection.window(self.words.len(), area.lines() / 2);
        let names: Vec<String> = self.words[rows.clone()]
            .iter()
            .map(|word| clip(&word::show(alphabet, word), area.cols() / 7))
            .collect();
        let name = names
            .iter()
            .map(|name| name.width())
            .max()
            .unwrap_or(0)
            .max(6)
            + 2;
        let in_sight = results
            .iter()
            .zip(self.columns)
            .filter(|(_, column)| column.keeps.subject == Subject::Probabilities)
            .flat_map(|(result, _)| result.iter().flat_map(|outcomes| &outcomes[rows.clone()]));
        let most = (area.cols() / 8).clamp(9, 20);
        let figure = in_sight
            .flat_map(|outcome| {
                [outcome.accepted(), outcome.rejected()].map(|p| p.brief(most).width())
            })
            .max()
            .unwrap_or(0);
        let figure = figure.max(
            if self
                .columns
                .iter()
                .any(|column| column.keeps.subject == Subject::Verdicts)
            {
                9
            } else {
                4
            },
        );
        let (others, start) = (self.columns.len() - 1, name + 4);
        let lead = figure
            + if area.cols() < 100 && others > 3 {
                12
            } else {
                22
            };
        let room = area.cols().saturating_sub(start + lead);
        let cell = (room / others.max(1)).clamp(figure + 1, figure + 22);
        let shown = (room / cell).min(others);
        let first = 1 + self
            .current
            .saturating_sub(shown / 2 + 1)
            .min(others - shown);
        canvas.put(head, 1, 0, span("input", FAINT));
        canvas.put(foot, 1, 0, span("all short inputs", FAINT));
        let mut x = start;
        for index in std::iter::once(0).chain(first..first + shown) {
            let (column, width) = (&self.columns[index], if index == 0 { lead } else { cell });
            let more = |hidden: bool, sign: &str| span(if hidden { sign } else { " " }, KEY);
            let label = span(
                clip(&column.label, width - 1),
                if index == self.current {
                    SELECTED.bold()
                } else {
                    BOLD
                },
            );
            canvas.put(
                head,
                x,
                0,
                vec![
                    more(index == first && first > 1, "‹"),
                    label,
                    more(index + 1 == first + shown && index < others, "›"),
                ],
            );
            if let Some(stage) = column.stage {
                let heading = Rect {
                    x: head.x + x as u16,
                    width: width as u16,
                    ..head
                };
                canvas.on_click(heading, Action::Stage(stage));
            }
            if let Some(sign) = index
                .checked_sub(1)
                .and_then(|index| self.checks.get(index))
            {
                canvas.put(foot, x + 1, 0, sign.clone());
            }
            for (row, word) in rows.clone().enumerate() {
                let found = results[index].as_ref().ok().zip(results[0].as_ref().ok());
                let lines = found.map_or(
                    [span(" …", FAINT).into(), Line::default()],
                    |(own, given)| {
                        self.cell(
                            column,
                            &own[word],
                            &given[word],
                            word,
                            (figure, most, width),
                        )
                    },
                );
                lines
                    .into_iter()
                    .enumerate()
                    .for_each(|(half, line)| _ = canvas.put(area, x, 2 * row + half, line));
            }
            x += width;
        }
        for ((row, word), text) in rows.enumerate().zip(names) {
            let chosen = word == selection.selected;
            canvas.put(
                area,
                0,
                2 * row,
                vec![
                    span(if chosen { "▸" } else { " " }, KEY),
                    span(
                        text,
                        if chosen && focused {
                            SELECTED.bold()
                        } else {
                            BOLD
                        },
                    ),
                ],
            );
            canvas.put(area, name, 2 * row, span(" acc", GOOD));
            canvas.put(area, name, 2 * row + 1, span(" rej", BAD));
            canvas.on_click(
                Rect {
                    y: area.y + 2 * row as u16,
                    height: 2,
                    ..area
                },
                Action::Row(word),
            );
        }
    }

    fn cell(
        &self,
        column: &Column,
        own: &Outcome,
        given: &Outcome,
        word: usize,
        (figure, most, width): (usize, usize, usize),
    ) -> [Line<'static>; 2] {
        let differs = column.keeps.subject.agreement(given, own) == Agreement::Different;
        let sign = span(if differs { "≠" } else { " " }, MARK);
        if column.keeps.subject == Subject::Verdicts {
            let on = format!(
                " on {}",
                word::show(
                    &column.machine.input,
                    &column.keeps.input(&self.words[word])
                )
            );
            return [
                vec![sign, span(own.verdict.phrase(), of_verdict(own.verdict))].into(),
                span(clip(&on, width), FAINT).into(),
            ];
        }
        let line = |(p, style): (Interval, _)| {
            let text = p.brief(most);
            let p = &p.low;
            let spare = width - 1 - figure;
            let decimal = if spare < 11 {
                String::new()
            } else {
                pad(
                    &if text.contains('/') {
                        Some(p.decimal(2))
                            .filter(|decimal| decimal.width() < 7)
                            .unwrap_or_default()
                    } else {
                        String::new()
                    },
                    7,
                )
            };
            let cells = spare
                .saturating_sub(decimal.width() + if spare > 7 && spare != 11 { 3 } else { 1 });
            let gap = if spare > 0 { " " } else { "" };
            Line::from(vec![
                sign.clone(),
                span(pad(&text, figure) + gap, if differs { MARK } else { PLAIN }),
                span(decimal, FAINT),
                span(bar(p, if cells < 2 { 0 } else { cells }), style),
            ])
        };
        [(own.accepted(), GOOD), (own.rejected(), BAD)].map(line)
    }
}
