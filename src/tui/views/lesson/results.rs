//! The student's results on a lesson's questions, and the last screen, which lists them.

use indexmap::IndexMap;
use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::exercise::Mark;
use crate::lesson::Lesson;
use crate::machine::formatting::{clip, count, pad};
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::selection::Selection;
use crate::tui::theme::{BAD, BOLD, FAINT, GOOD, PLAIN};

const RESULT_COLUMNS: usize = 20;

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Record {
    pub wrong_tries: usize,
    pub is_solved: bool,
    /// Whether the answer was revealed before the student had given it.
    pub was_revealed: bool,
}

#[derive(Default)]
pub struct Results {
    /// The record of each screen whose question takes an answer, by the screen's index.
    pub records: IndexMap<usize, Record>,
    pub selection: Selection,
}

impl Results {
    pub fn new(lesson: &Lesson) -> Self {
        let screens = lesson.screens.iter().enumerate();
        let asking = screens.filter(|(_, screen)| screen.exercise().is_some());
        Self {
            records: asking
                .map(|(index, _)| (index, Record::default()))
                .collect(),
            selection: Selection::default(),
        }
    }

    /// Returns the results for a new version of the lesson. Screens are matched by their titles.
    pub fn carried_over(&self, old: &Lesson, new: &Lesson) -> Self {
        let mut results = Self::new(new);
        for (&index, record) in &mut results.records {
            let is_same =
                |&(&own, _): &(&usize, _)| old.screens[own].title == new.screens[index].title;
            if let Some((_, known)) = self.records.iter().find(is_same) {
                *record = *known;
            }
        }
        results
    }

    pub fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    pub fn is_solved(&self, screen: usize) -> bool {
        self.records
            .get(&screen)
            .is_some_and(|record| record.is_solved)
    }

    pub fn record(&mut self, screen: usize, mark: &Mark) {
        match (self.records.get_mut(&screen), mark) {
            (Some(record), Mark::Right(_)) => record.is_solved = true,
            (Some(record), Mark::Wrong(_)) => record.wrong_tries += 1,
            _ => {}
        }
    }

    pub fn reveal(&mut self, screen: usize) {
        if let Some(record) = self.records.get_mut(&screen) {
            record.was_revealed = true;
        }
    }

    pub fn select_first_missed(&mut self) {
        let missed = self.records.values().position(|record| !record.is_solved);
        self.selection = Selection::at(missed.unwrap_or(0));
    }

    pub fn selected_screen(&self) -> Option<usize> {
        self.records.keys().nth(self.selection.selected).copied()
    }

    pub fn draw(&mut self, canvas: &mut Canvas, area: Rect, lesson: &Lesson) {
        let mut area = canvas.pane(area, "Your answers", "", true);
        let solved = self
            .records
            .values()
            .filter(|record| record.is_solved)
            .count();
        let total = format!(
            "You have answered {solved} of {}.",
            count(self.records.len(), "question")
        );
        canvas.put(inset(area.cut_top(2)), 0, 0, span(total, BOLD));
        let guidance = "Enter goes back to the selected question, and End returns here.";
        canvas.put(inset(area.cut_bottom(1)), 0, 0, span(guidance, FAINT));
        let width = area.cols().saturating_sub(RESULT_COLUMNS + 8);
        canvas.list(area, &mut self.selection, self.records.len(), true, |row| {
            let (screen, record) = self
                .records
                .get_index(row)
                .expect("the list has a row for each record");
            let (result, style) = match record {
                Record {
                    is_solved: true,
                    was_revealed: true,
                    ..
                } => ("✓ after seeing it".into(), GOOD),
                Record {
                    is_solved: true,
                    wrong_tries: 0,
                    ..
                } => ("✓ at once".into(), GOOD),
                Record {
                    is_solved: true,
                    wrong_tries,
                    ..
                } => (format!("✓ on try {}", wrong_tries + 1), GOOD),
                Record { wrong_tries: 0, .. } => ("− not answered".into(), FAINT),
                Record { .. } => ("✗ missed".into(), BAD),
            };
            let title = clip(&lesson.screens[*screen].title, width);
            Line::from(vec![
                span(pad(&result, RESULT_COLUMNS), style),
                span(format!("{:>2}  {title}", screen + 1), PLAIN),
            ])
        });
    }
}
