//! Writes a stage in the web page, where the result is a download and replaces none of the user's
//! files.

use std::path::Path;

use anyhow::{Result, ensure};

use super::prompt::Prompt;
use crate::export::{self, Format};
use crate::format::save::{Content, Destination};
use crate::format::{AcceptBy, Origin};
use crate::limits::Budget;
use crate::platform::files;
use crate::tui::component::Request;
use crate::tui::scene::Scene;
use crate::tui::session::Session;

/// Downloads the open file, which does not load, as it is written.
pub fn draft(session: &Session) -> Request {
    let Origin::File(path) = &session.origin else {
        return Request::say("This machine has no file.");
    };
    Request::Say(
        match text_of(path).and_then(|text| Ok(files::deliver(path, &text)?)) {
            Ok(()) => format!("Downloaded {} as it is, errors and all.", path.display()),
            Err(error) => format!("Nothing was downloaded: {error}"),
        },
    )
}

pub fn ask_for_name(scene: &Scene, format: Format, hint: String, proposal: &str) -> Request {
    let proposal = match is_as_written(scene, format) {
        true => format!(
            "{}.{}",
            scene.chain.loaded.source.stem(),
            format.content().extension()
        ),
        false => proposal.into(),
    };
    let prompt = Prompt::text("Download as", hint, &proposal, move |typed, session| {
        ensure!(!typed.trim().is_empty(), "type the name of a file");
        ensure!(!typed.contains(['/', '\\']), "a download has no folder");
        let destination = Destination::new(Path::new(typed.trim()), format.content(), &[])?;
        let scene = session.scene().clone();
        let task = session.jobs.spawn("writing", move |budget| {
            download(&scene, format, &destination, budget)
                .unwrap_or_else(|error| format!("Nothing was downloaded: {error}"))
        });
        Ok(Some(Request::Report(task)))
    });
    prompt.open()
}

/// Returns whether the user's own text, with its comments, is this stage in this format.
fn is_as_written(scene: &Scene, format: Format) -> bool {
    let loaded = &scene.chain.loaded;
    scene.index == 0
        && format.content() == Content::Machine(loaded.format)
        && loaded.options.parameters.is_empty()
        && loaded.options.accept_by != Some(AcceptBy::EmptyStack)
}

fn text_of(path: &Path) -> Result<String> {
    Ok(String::from_utf8(files::read(path)?)?)
}

/// Returns the notice that says what was done.
fn download(
    scene: &Scene,
    format: Format,
    destination: &Destination,
    budget: &Budget,
) -> Result<String> {
    let Destination { path, warning } = destination;
    let (chain, stage) = (&scene.chain, scene.index);
    let (text, loss) = match (is_as_written(scene, format), &chain.loaded.source.path) {
        (true, Some(own)) => (text_of(own)?, None),
        (true, None) => (chain.loaded.source.text.clone(), None),
        (false, _) => (
            export::export(chain, stage, format, false, Some(path), budget)?,
            export::loss(chain, stage, format),
        ),
    };
    // If the user has pressed Esc, offer no file, even though the text is ready.
    budget.check()?;
    destination.replace(&text)?;
    let mut notice = format!("Downloaded {}", path.display());
    // A machine file is written in order to work on it, so one with a new name stays at hand.
    if matches!(format, Format::Yaml) && files::create(path, &text).is_ok() {
        notice += " and added it to your files";
    }
    Ok(match warning.as_deref().or(loss) {
        Some(warning) => format!("{notice}, but {warning}"),
        None => notice,
    })
}
