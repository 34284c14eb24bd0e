//! The dialogs that change the open file: they apply a suggested fix, save the input as a test, and
//! undo either. A fix or test is shown before it is written. Nothing is written if the user has
//! saved the file in the meantime.

use std::sync::Arc;

use anyhow::{Result, ensure};

use super::prompt::{Choice, Prompt};
use crate::analysis::evaluate::Verdict;
use crate::format::yaml::edit::{self, Editor};
use crate::format::yaml::spelling::in_quotes;
use crate::format::{self, Fix, Origin, Source, YAML};
use crate::machine::name::visible;
use crate::machine::word;
use crate::platform::files;
use crate::tui::audit;
use crate::tui::component::Request;
use crate::tui::session::{FileChange, Session};

/// The preview of a change shows at most this many removed lines, and this many added lines.
const MOST_LINES: usize = 4;

pub fn fix(session: &Session, edits: Option<Vec<Fix>>) -> Request {
    let source = match &session.rejection {
        Some(rejection) => &rejection.source,
        None => &session.scene().chain.loaded.source,
    };
    match edits {
        Some(edits) => propose(
            "Apply this fix?",
            session,
            &source.text,
            edit::apply(&source.text, &edits),
        ),
        None => {
            Request::say("No fix is suggested here. Machine (1) lists the problems and suspects.")
        }
    }
}

pub fn save_test(session: &Session) -> Request {
    match with_test(session) {
        Ok(after) => propose(
            "Add this test?",
            session,
            &session.scene().chain.loaded.source.text,
            after,
        ),
        Err(why) => Request::say(why),
    }
}

/// Returns the file's text with a test on the present input. The test expects what the file's
/// `language` requires, or else what the machine does now.
fn with_test(session: &Session) -> Result<String, &'static str> {
    let scene = session.scene().at(0);
    let loaded = &scene.chain.loaded;
    if *loaded.format != YAML {
        return Err("Only a YAML file holds tests. w writes this machine as one.");
    }
    if !loaded.options.parameters.is_empty() {
        return Err("A test must hold for the file's own parameters, and you have changed them.");
    }
    if loaded.tests.iter().any(|test| test.word == *scene.word) {
        return Err("The file has a test on this word already.");
    }
    let not_known = "The answer on this word is not known yet. Try again in a moment.";
    let outcome = scene.outcome(&session.jobs).map_err(|_| not_known)?;
    let verdict = match loaded.claim.language {
        Some(_) => audit::expected(&session.jobs, &scene).ok_or(not_known)?,
        None => outcome.verdict,
    };
    let expectation = match verdict {
        Verdict::Unknown => {
            return Err("The verdict on this word is unsettled, so there is nothing to expect.");
        }
        _ if loaded.claim.language.is_none() && loaded.shows_probabilities() && outcome.exact => {
            format!("accept: {}", outcome.accept)
        }
        _ => format!("verdict: {verdict}"),
    };
    let test = format!(
        "{{input: {}, {expectation}}}",
        in_quotes(&word::spell(&loaded.machine.input, &scene.word))
    );
    let budget = &session.jobs.budget;
    let edit = Editor::new(&loaded.source, budget).and_then(|file| file.append("tests", &test));
    let text = edit.map(|edit| edit::apply(&loaded.source.text, &[edit]));
    let has_one_more = |text: &String| {
        let source = Arc::new(Source::new(&loaded.source.name, text));
        format::load(&source, loaded.options.clone(), budget)
            .is_ok_and(|new| new.tests.len() == loaded.tests.len() + 1)
    };
    text.filter(has_one_more)
        .ok_or("No place for a test was found in this file. e edits it.")
}

pub fn undo(session: &mut Session) -> Request {
    let Some(FileChange { before, after }) = session.changes.last().cloned() else {
        return Request::say("No fix or test has been written, so there is nothing to undo.");
    };
    match rewrite(session, &after, &before) {
        Ok(()) => {
            session.changes.pop();
            Request::say("The change is undone.")
        }
        Err(error) => Request::say(format!("Nothing was written: {error}")),
    }
}

fn propose(title: &str, session: &Session, before: &str, after: String) -> Request {
    if !matches!(session.origin, Origin::File(_)) {
        return Request::say("This machine has no file to change. e makes a copy of it first.");
    }
    let choice = |label: &str, detail: &str, value| Choice {
        label: label.into(),
        detail: detail.into(),
        value,
    };
    let choices = vec![
        choice("y", "change the file", true),
        choice("n", "leave it as it is", false),
    ];
    let change = FileChange {
        before: before.into(),
        after,
    };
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
    let mut lines = Vec::new();
    for (sign, text, other) in [
        ("−", &change.before, &change.after),
        ("+", &change.after, &change.before),
    ] {
        let mut unmatched = Vec::from_iter(other.lines());
        let is_new = |(_, line): &(usize, &str)| {
            let twin = unmatched.iter().position(|own| own == line);
            twin.map(|twin| unmatched.remove(twin)).is_none()
        };
        let changed = Vec::from_iter((1..).zip(text.lines()).filter(is_new));
        let shown = changed.iter().take(MOST_LINES);
        lines.extend(
            shown.map(|(number, line)| format!("{sign} {number:>3} {}", visible(line.trim()))),
        );
        if changed.len() > MOST_LINES {
            lines.push(format!("{sign} and {} more", changed.len() - MOST_LINES));
        }
    }
    lines.join("\n")
}

/// Replaces the file's text by `new`, and fails if the text on disk is no longer `expected`. The
/// file keeps its line endings and byte order mark.
fn rewrite(session: &Session, expected: &str, new: &str) -> Result<()> {
    let Origin::File(path) = &session.origin else {
        anyhow::bail!("the machine has no file");
    };
    let on_disk = String::from_utf8(files::read(path)?);
    let on_disk = on_disk
        .map_err(|_| anyhow::anyhow!("the file is not in UTF-8; change it in your editor"))?;
    ensure!(
        Source::new("", &on_disk).text == expected,
        "the file has been saved since, and that save would be lost"
    );
    let mark = if on_disk.starts_with('\u{feff}') {
        "\u{feff}"
    } else {
        ""
    };
    let new = if on_disk.contains("\r\n") {
        new.replace('\n', "\r\n")
    } else {
        new.into()
    };
    Ok(files::write(path, &format!("{mark}{new}"))?)
}
