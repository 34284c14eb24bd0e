//! What the page's script tells the program about files, and asks it. The answers are JSON, in the
//! forms of `Queries` in `web/messages.ts`.

use std::path::Path;
use std::sync::Arc;

use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::format::{self, ReadOptions, Rejection, Source, YAML, has_machine_ending};
use crate::lesson::Lesson;
use crate::limits::Budget;
use crate::platform::files;
use crate::tui::dialogs::open;

/// Adds, replaces or removes a file in the folder that serves as the page's file system.
#[wasm_bindgen]
pub fn set_file(name: &str, text: Option<String>) {
    match text {
        Some(text) => files::put(name, &text),
        None => files::remove(name),
    }
}

#[wasm_bindgen]
pub fn inspect(name: &str, bytes: &[u8]) -> String {
    let answer = match text_to_keep(name, bytes) {
        Ok(text) => json!({"text": text}),
        Err(refusal) => json!({"refusal": refusal}),
    };
    answer.to_string()
}

/// A text with errors is kept as a draft if its name says that it is meant for ppda.
fn text_to_keep(name: &str, bytes: &[u8]) -> Result<String, String> {
    let budget = Budget::default();
    let cause = |rejection: Rejection| rejection.problems[0].message.clone();
    let source = Arc::new(Source::decode(name, bytes).map_err(cause)?);
    let is_draft = has_machine_ending(Path::new(name)) || name.ends_with(".txt");
    if !is_draft
        && !Lesson::is_one(&source, &budget)
        && format::load(&source, ReadOptions::default(), &budget).is_err()
    {
        return Err("it is no machine, grammar or lesson that ppda can read".into());
    }
    // A file in UTF-8 keeps its bytes. `Source` has dropped its byte order mark and its line endings.
    Ok(match str::from_utf8(bytes) {
        Ok(text) if Source::new(name, text).text == source.text => text.into(),
        _ => source.text.clone(),
    })
}

#[wasm_bindgen]
pub fn beginning(names: Vec<String>) -> String {
    let answer = match first_of_each_kind(&names) {
        (None, None) => json!({}),
        (machine, lesson) => json!({"machine": machine, "lesson": lesson}),
    };
    answer.to_string()
}

/// Returns the first machine and the first lesson among the files.
pub fn first_of_each_kind(names: &[String]) -> (Option<&String>, Option<&String>) {
    let is_lesson = |name: &&String| Lesson::is_in(Path::new(name), &Budget::default());
    let machine = names.iter().find(|name| !is_lesson(name));
    (machine, names.iter().find(is_lesson))
}

#[wasm_bindgen]
pub fn starter(name: &str) -> String {
    let is_yaml = YAML.is_ending_of(Path::new(name));
    json!(if is_yaml { open::starter() } else { "" }).to_string()
}
