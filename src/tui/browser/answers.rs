//! Keeps a lesson's answers in step with the browser's storage, so that they outlast a reload and
//! are the same in every tab.

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use crate::lesson::{Piece, Screen};
use crate::tui::views::lesson::{LessonView, Record};

/// The record of every question that the student has tried, by `name_of` the question.
#[derive(Default)]
pub struct Answers(FxHashMap<String, Record>);

impl Answers {
    /// Takes a record as `exchange` has returned it, in this tab or another.
    pub fn take(&mut self, question: String, record: &str) {
        let record: Value = record.parse().unwrap_or_default();
        let tries = record["wrongTries"].as_u64();
        let record = Record {
            wrong_tries: tries.map_or(0, |tries| u16::try_from(tries).unwrap_or(u16::MAX).into()),
            is_solved: record["isSolved"] == true,
            was_revealed: record["wasRevealed"] == true,
        };
        self.0.insert(question, record);
    }

    /// Gives the view what is known of its questions, and returns the records in which it has news.
    pub fn exchange(&mut self, view: &mut LessonView) -> Vec<(String, String)> {
        let lesson = view.name().map(|name| name.to_string_lossy().into_owned());
        let lesson = lesson.unwrap_or_default();
        let mut repeats: FxHashMap<String, usize> = FxHashMap::default();
        let mut news = Vec::new();
        view.revise_records(|screen, own| {
            let name = name_of(&lesson, screen);
            let count = repeats.entry(name.clone()).or_default();
            *count += 1;
            let question = format!("{name} {count}");
            let known = self.0.get(&question).copied().unwrap_or_default();
            let record = merged(known, own);
            if record != known {
                let stored = json!({
                    "wrongTries": record.wrong_tries,
                    "isSolved": record.is_solved,
                    "wasRevealed": record.was_revealed,
                });
                news.push((question.clone(), stored.to_string()));
                self.0.insert(question, record);
            }
            record
        });
        news
    }
}

/// A question stays the same if a new edition moves it, and is another if its words or its answer
/// change. Users keep these names, so their form must not change.
fn name_of(lesson: &str, screen: &Screen) -> String {
    let pieces = screen.question.iter().flat_map(|question| &question.ask);
    let words = String::from_iter(pieces.map(|piece| match piece {
        Piece::Words(words) => words,
        Piece::Figure(_) => "",
    }));
    let answer = screen.exercise().and_then(|asked| asked.answer_text());
    json!([lesson, screen.title, words, answer]).to_string()
}

/// Once a question is solved, nothing that happens in another tab changes its record.
fn merged(known: Record, own: Record) -> Record {
    if known.is_solved {
        return known;
    }
    Record {
        wrong_tries: known.wrong_tries.max(own.wrong_tries),
        is_solved: own.is_solved,
        was_revealed: known.was_revealed || own.was_revealed,
    }
}
