//! `ppda check LESSON` builds every example of a lesson, and checks that each question has a right
//! answer.

use std::path::Path;
use std::sync::Arc;

use anyhow::Result;
use serde_json::json;

use crate::cli::context::Context;
use crate::cli::output;
use crate::cli::status::Status;
use crate::exercise::condition::WORDS_SEARCHED;
use crate::exercise::{Exercise, Reply, Solution};
use crate::format::Source;
use crate::lesson::{BuiltIn, Lesson};
use crate::limits::{Budget, Interrupt};
use crate::machine::formatting::count;
use crate::platform::files;

/// Loads the lesson that `path` names. Returns `None` if it names something else.
pub fn find(path: &Path, context: &Context) -> Result<Option<Lesson>> {
    if let Some(built_in) = BuiltIn::find_in(Path::new(""), path) {
        return Ok(Some(built_in.load()?));
    }
    // Only an ordinary file is checked for being a lesson. A pipe can be read only once, so it is
    // left unread, to be loaded as a machine.
    let source = files::is_file(path).then(|| Source::open(path, &context.budget).ok());
    let Some(source) = source
        .flatten()
        .filter(|source| Lesson::is_one(source, &context.budget))
    else {
        return Ok(None);
    };
    let folder = path.parent().unwrap_or(Path::new(""));
    Ok(Some(Lesson::load(
        &Arc::new(source),
        Some(folder),
        context.options.clone(),
        &context.budget,
    )?))
}

pub fn run(lesson: &Lesson, as_json: bool, budget: &Budget) -> Result<Status> {
    for warning in &lesson.warnings {
        output::remark(warning);
    }
    let examples = lesson
        .screens
        .iter()
        .filter(|screen| screen.example.is_some());
    let mut text = format!(
        "{}: a lesson of {}, with {} built\n",
        lesson.title,
        count(lesson.screens.len(), "screen"),
        count(examples.count(), "example")
    );
    let mut questions = Vec::new();
    let mut status = Status::Done;
    for (number, screen) in (1..).zip(&lesson.screens) {
        let Some(exercise) = screen.exercise() else {
            continue;
        };
        let answer = right_answer(exercise, budget)?;
        text += &match &answer {
            Some(answer) => format!("screen {number} has the right answer {answer}\n"),
            None => {
                status = Status::CheckFailed;
                format!(
                    "screen {number}: no right answer was found among the shortest words (up to {WORDS_SEARCHED} of them)\n"
                )
            }
        };
        questions.push(json!({"screen": number, "title": screen.title, "answer": answer}));
    }
    if as_json {
        let screens = lesson.screens.len();
        output::print_json(
            &json!({"title": lesson.title, "screens": screens, "questions": questions}),
        )?;
    } else {
        output::print(&text)?;
    }
    Ok(status)
}

fn right_answer(exercise: &Exercise, budget: &Budget) -> Result<Option<String>, Interrupt> {
    let Solution::AnyWord(condition) = &exercise.solution else {
        return Ok(exercise.answer_text());
    };
    let word = condition.search(budget)?;
    Ok(word.map(|word| exercise.form.show(&Reply::Word(word))))
}
