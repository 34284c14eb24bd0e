//! The dialogs that change the open file: they apply a suggested fix, save the input as a test, and
//! undo either. A fix or test is checked and shown before it is written. Nothing is written if the
//! user has saved the file in the meantime.

use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use rustc_hash::FxHashMap;

use super::prompt::{Choice, Prompt};
use super::{reader, waiting};
use crate::analysis::evaluate::Verdict;
use crate::format::load::is_safe_edit;
use crate::format::yaml::edit::{self, Editor};
use crate::format::yaml::spelling::in_quotes;
use crate::format::{Origin, Source, TextEdit, YAML};
use crate::limits::DIGITS;
use crate::machine::name::visible;
use crate::machine::word;
use crate::platform::files;
use crate::tui::action::Action;
use crate::tui::component::Request;
use crate::tui::jobs::{Missing, Same};
use crate::tui::language_check;
use crate::tui::scene::Scene;
use crate::tui::session::{FileChange, Session};
use crate::tui::widgets::passages::Passage;

const NO_FILE: &str = "This machine has no file to change. e makes a copy of it first.";
const NO_PLACE: &str = "No place for a test was found in this file. e edits it.";
const SAVED_SINCE: &str = "the file has been saved since, and that save would be lost";

/// The preview of a change shows at most this many removed lines, and this many added lines.
const MOST_LINES: usize = 4;
/// Of a long line, such as a test on a long word, it shows this many characters at each end.
const CHARACTERS_AT_EACH_END: usize = 100;

pub fn fix(session: &Session, edits: Vec<TextEdit>) -> Request {
    let source = match &session.rejection {
        Some(rejection) => &rejection.source,
        None => &session.scene().chain.loaded.source,
    };

    let if_unsafe = "This fix cannot be made without changing more than it says. e edits the file.";
    check_and_propose("Apply this fix?", if_unsafe, source.clone(), edits)
}

/// Applies the fix once the search for suspects has ended.
pub fn fix_after_search() -> Request {
    waiting::open("Looking for a fix", |session| {
        language_check::of(&session.jobs, session.scene()).map(|_| Request::Act(Action::Fix))
    })
}

pub fn save_test(session: &Session) -> Request {
    if let Some(why) = why_no_test(session) {
        return Request::say(why);
    }
    let scene = session.scene().at(0);
    waiting::open("Computing what the test expects", move |session| {
        let Some(expectation) = expectation(session, &scene)? else {
            let why = "The verdict on this word is unsettled, so there is nothing to expect.";
            return Ok(Request::say(why));
        };
        let loaded = &scene.chain.loaded;
        let input = in_quotes(&word::spell(&loaded.machine.input, &scene.word));
        let test = format!("{{input: {input}, {expectation}}}");
        let file = Editor::new(&loaded.source, &session.jobs.budget);
        let Some(edit) = file.and_then(|file| file.append("tests", &test)) else {
            return Ok(Request::say(NO_PLACE));
        };
        let source = loaded.source.clone();
        Ok(check_and_propose(
            "Add this test?",
            NO_PLACE,
            source,
            vec![edit],
        ))
    })
}

fn why_no_test(session: &Session) -> Option<&'static str> {
    let scene = session.scene();
    let loaded = &scene.chain.loaded;
    if *loaded.format != YAML {
        Some("Only a YAML file holds tests. w writes this machine as one.")
    } else if session.rejection.is_some() {
        Some("The saved file has errors, so no test is added. Machine (1) shows them.")
    } else if !loaded.options.parameters.is_empty() {
        Some("A test must hold for the file's own parameters, and you have changed them.")
    } else if loaded.tests.iter().any(|test| test.word == *scene.word) {
        Some("The file has a test on this word already.")
    } else if !matches!(session.origin, Origin::File(_)) {
        Some(NO_FILE)
    } else {
        None
    }
}

/// Returns what a test on the scene's input expects, as YAML: what the file's `language` requires,
/// or else what the machine does now. Returns `None` if that verdict is unsettled.
fn expectation(session: &Session, scene: &Scene) -> Result<Option<String>, Missing> {
    let loaded = &scene.chain.loaded;
    let verdict = if loaded.claim.language.is_some() {
        *language_check::required(&session.jobs, scene)?
    } else {
        let outcome = scene.outcome(&session.jobs)?;
        if loaded.shows_probabilities() && outcome.exact {
            let accept = outcome.accept.to_string();
            // A file cannot hold a longer number.
            if accept.len() <= DIGITS {
                return Ok(Some(format!("accept: {accept}")));
            }
        }
        outcome.verdict
    };
    Ok((verdict != Verdict::Unknown).then(|| format!("verdict: {verdict}")))
}

pub fn undo(session: &mut Session) -> Option<Request> {
    let FileChange { before, after } = session.changes.last().cloned()?;
    Some(match rewrite(session, &after, &before) {
        Ok(()) => {
            session.changes.pop();
            Request::say("The change is undone.")
        }
        Err(error) => Request::say(format!("Nothing was written: {error}")),
    })
}

/// Checks the edits in the background. Then shows them, or says `if_unsafe`.
fn check_and_propose(
    title: &'static str,
    if_unsafe: &'static str,
    source: Arc<Source>,
    edits: Vec<TextEdit>,
) -> Request {
    let (source, edits) = (Same(source), Same::new(edits));
    waiting::open("Checking the change", move |session| {
        let Origin::File(path) = &session.origin else {
            let before = source.text.clone();
            let after = edit::apply(&before, &edits);
            let lines = differences(&FileChange { before, after });
            let passages = lines
                .lines()
                .chain([NO_FILE])
                .map(|line| Passage::Text(line.into()));
            return Ok(reader::open("The suggested change", passages.collect()));
        };
        let key = (source.clone(), edits.clone(), session.options.clone());
        let is_safe = session
            .jobs
            .get("reading the new text", key, |key, budget| {
                let (source, edits, options) = key;
                let is_safe = is_safe_edit(&source, &edits, &options, budget);
                budget.check().map(|()| is_safe)
            })?;
        if !*is_safe {
            return Ok(Request::say(if_unsafe));
        }
        Ok(match change_to(path, &source, &edits) {
            Ok(change) => propose(title, change),
            Err(error) => Request::say(format!("Nothing was written: {error}")),
        })
    })
}

fn change_to(path: &Path, source: &Source, edits: &[TextEdit]) -> Result<FileChange> {
    let before = String::from_utf8(files::read(path)?).ok();
    let before = before.context("the file is not in UTF-8; change it in your editor")?;
    let after = edit::apply_to_saved(&before, source, edits).context(SAVED_SINCE)?;
    Ok(FileChange { before, after })
}

fn propose(title: &str, change: FileChange) -> Request {
    let choices = vec![
        Choice::new("y", "change the file", true),
        Choice::new("n", "leave it as it is", false),
    ];
    let prompt = Prompt::list(
        title,
        differences(&change),
        choices,
        move |reply, session| {
            if reply.chosen != Some(&true) {
                return Ok(Some(Request::say("Nothing was written.")));
            }
            rewrite(session, &change.before, &change.after)?;
            session.changes.push(change.clone());
            // No notice is needed here: the session shows one when it has reloaded the file.
            Ok(None)
        },
    );
    prompt.with_hotkeys().open()
}

/// Lists the lines that only the old text has, and those that only the new text has.
fn differences(change: &FileChange) -> String {
    let [before, after] = [&change.before, &change.after].map(|text| Source::new("", text).text);
    let mut lines = Vec::new();
    for (sign, text, other) in [("−", &before, &after), ("+", &after, &before)] {
        let mut unmatched: FxHashMap<&str, isize> = FxHashMap::default();
        for line in other.lines() {
            *unmatched.entry(line).or_default() += 1;
        }
        let is_new = |&(_, line): &(usize, _)| {
            let twins = unmatched.entry(line).or_default();
            *twins -= 1;
            *twins < 0
        };
        let changed = Vec::from_iter((1..).zip(text.lines()).filter(is_new));
        let shown = changed.iter().take(MOST_LINES);
        lines.extend(
            shown.map(|(number, line)| format!("{sign} {number:>3} {}", abridged(line.trim()))),
        );
        if changed.len() > MOST_LINES {
            lines.push(format!("{sign} and {} more", changed.len() - MOST_LINES));
        }
    }
    lines.join("\n")
}

fn abridged(line: &str) -> String {
    let head = line.char_indices().nth(CHARACTERS_AT_EACH_END);
    let tail = line.char_indices().nth_back(CHARACTERS_AT_EACH_END);
    match head.zip(tail) {
        Some(((head, _), (tail, _))) if head < tail => {
            format!("{}…{}", visible(&line[..head]), visible(&line[tail..]))
        }
        _ => visible(line).into(),
    }
}

/// Replaces the file's contents by `new`, and fails if they are no longer `expected`.
fn rewrite(session: &Session, expected: &str, new: &str) -> Result<()> {
    let Origin::File(path) = &session.origin else {
        anyhow::bail!("the machine has no file");
    };
    ensure!(files::read(path)? == expected.as_bytes(), SAVED_SINCE);
    Ok(files::write(path, new)?)
}
