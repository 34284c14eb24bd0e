//! Writes a stage to a file, after asking for the format, the path, and permission to overwrite.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::download;
use super::prompt::{Choice, NO_MATCH, Prompt};
use crate::construct::ReversedAutomaton;
use crate::export::Sheet;
use crate::export::{self, Format};
use crate::format::save::Destination;
use crate::limits::Budget;
use crate::platform::{IS_PAGE, files};
use crate::tui::component::Request;
use crate::tui::scene::Scene;
use crate::tui::session::Session;
use crate::tui::user_files;

/// `inputs` are the files that the interface has read, which must not be destroyed.
pub fn export(scene: &Scene, inputs: Vec<PathBuf>) -> Request {
    let mut choices = vec![
        Choice::new(
            "yaml",
            "the machine, as a file that ppda opens",
            Format::Yaml,
        ),
        Choice::new("tikz", "the state diagram, for pdflatex", Format::Tikz),
        Choice::new("dot", "the state diagram, for Graphviz", Format::Dot),
        Choice::new(
            "svg",
            "the state diagram, for slides and web pages",
            Format::Svg,
        ),
        Choice::new("latex", "the tuple and δ, for pdflatex", Format::Latex),
        Choice::new(
            "handout",
            "every stage up to this one, for pdflatex",
            Format::Handout,
        ),
        Choice::new(
            "worksheet",
            "questions on those stages, for pdflatex",
            Format::Worksheet(Sheet {
                seed: 1,
                has_solutions: false,
            }),
        ),
        Choice::new(
            "jff",
            "a JFLAP automaton with the same language",
            Format::Jff,
        ),
    ];
    let mut hint = format!("{}, as:", scene.machine().name);
    if scene.stage().exhibit::<ReversedAutomaton>().is_some() {
        hint = "The reversed automaton K, as:".into();
        choices[0].detail = "the whole machine that K is a part of".into();
        choices
            .retain(|choice| matches!(choice.value, Format::Yaml) || shows_k(scene, choice.value));
    }
    let prompt = Prompt::list("Write this stage", hint, choices, move |reply, session| {
        let &format = reply.chosen.context(NO_MATCH)?;
        Ok(Some(ask_for_path(session.scene(), format, inputs.clone())))
    });
    prompt.open()
}

/// Returns whether the export shows K, the reversed automaton of Lemma 5.3. K is only a part of a
/// machine, so the formats that need a complete machine export the later stage that contains K.
fn shows_k(scene: &Scene, format: Format) -> bool {
    let is_drawing = matches!(
        format,
        Format::Tikz | Format::Svg | Format::Dot | Format::Latex
    );
    is_drawing && scene.stage().exhibit::<ReversedAutomaton>().is_some()
}

fn ask_for_path(scene: &Scene, format: Format, inputs: Vec<PathBuf>) -> Request {
    let (hint, proposal) = if shows_k(scene, format) {
        (
            "The reversed automaton K".into(),
            proposed_name(scene, format),
        )
    } else {
        let whole = scene.whole();
        let name = match whole.index {
            0 => whole.machine().name.to_string(),
            _ => whole.stage().name(),
        };
        (
            format!("{name}: {}", whole.machine().sizes()),
            proposed_name(&whole, format),
        )
    };
    if IS_PAGE {
        return download::ask_for_name(scene, format, hint, &proposal);
    }
    let prompt = Prompt::text("Write to", hint, &proposal, move |typed, session| {
        ensure!(!typed.trim().is_empty(), "type the name of a file");
        let path = user_files::expand(typed);
        ensure!(!files::is_folder(&path), "{} is a folder", path.display());
        let destination = Destination::new(&path, format.content(), &inputs)?;
        Ok(Some(if files::exists(&path).unwrap_or(false) {
            ask_to_overwrite(format, destination)
        } else {
            start_writing(session, format, destination)
        }))
    });
    prompt.open()
}

fn proposed_name(scene: &Scene, format: Format) -> String {
    let suffix = match (format, scene.index) {
        (Format::Handout, _) => "-handout".into(),
        (Format::Worksheet(_), _) => "-worksheet".into(),
        (Format::Yaml, 0) => "-copy".into(),
        (_, 0) => String::new(),
        _ => format!("-{}", scene.stage().outline.slug),
    };
    let stem = scene.chain.loaded.source.stem();
    format!("{stem}{suffix}.{}", format.content().extension())
}

fn ask_to_overwrite(format: Format, destination: Destination) -> Request {
    let hint = format!("{} exists already.", destination.path.display());
    let choices = vec![
        Choice::new("n", "keep the file", false),
        Choice::new("y", "overwrite it", true),
    ];
    let prompt = Prompt::list("Overwrite?", hint, choices, move |reply, session| {
        Ok(Some(match reply.chosen {
            Some(true) => start_writing(session, format, destination.clone()),
            _ => Request::say("Nothing was written."),
        }))
    });
    prompt.with_hotkeys().open()
}

fn start_writing(session: &Session, format: Format, destination: Destination) -> Request {
    let scene = session.scene().clone();
    Request::Report(session.jobs.spawn("writing", move |budget| {
        if let Err(error) = write(&scene, format, &destination, budget) {
            return format!("Nothing was written: {error}");
        }
        let loss = export::loss(&scene.chain, scene.index, format);
        match destination.warning.as_deref().or(loss) {
            Some(warning) => format!("Wrote the file, but {warning}"),
            None => format!("Wrote {}", destination.path.display()),
        }
    }))
}

fn write(scene: &Scene, format: Format, destination: &Destination, budget: &Budget) -> Result<()> {
    let file = Some(destination.path.as_path());
    let text = export::export(&scene.chain, scene.index, format, false, file, budget)?;
    // If the user has pressed Esc, write no file, even though the text is ready.
    budget.check()?;
    Ok(destination.replace(&text)?)
}
