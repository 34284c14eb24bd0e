//! `ppda [FILE]`: the terminal interface.

use std::io::IsTerminal;
use std::path::PathBuf;

use anyhow::{Context as _, Result};

use super::{BAD_INPUT, Context, Steps, steps};
use crate::construct::steps_help;
use crate::format::{Origin, gallery};
use crate::machine::word;
use crate::tui::{self, LessonFile, View};

const WITHOUT_INTERFACE: &str = "the subcommands check, run, transform, compare and export work without one (see `ppda --help`)";

#[derive(Clone, Copy, clap::ValueEnum)]
enum ViewName {
    Machine,
    Construct,
    Run,
    Compare,
    Lesson,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// The machine to open; without one, the gallery
    file: Option<PathBuf>,
    /// The input word
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    input: Option<String>,
    #[arg(long, value_parser = steps, help = steps_help())]
    steps: Option<Steps>,
    /// The stage to open on; 0 is the given machine
    #[arg(long, value_name = "N")]
    stage: Option<usize>,
    /// The view to open on
    #[arg(long, value_name = "NAME", ignore_case = true)]
    view: Option<ViewName>,
    /// Give this lesson instead of the built-in one
    #[arg(long, value_name = "F")]
    lesson: Option<PathBuf>,
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
}

impl Arguments {
    pub fn is_empty(&self) -> bool {
        self.file.is_none()
            && self.input.is_none()
            && self.steps.is_none()
            && self.stage.is_none()
            && self.view.is_none()
            && self.lesson.is_none()
    }
}

pub fn run(arguments: Arguments, context: &Context) -> Result<u8> {
    let Arguments {
        file,
        input,
        steps,
        stage,
        view,
        lesson,
        ascii,
    } = arguments;
    let lesson = lesson
        .map(|path| LessonFile::open(path, context.options, &context.budget))
        .transpose()?;
    for warning in lesson.iter().flat_map(|(_, lesson)| &lesson.warnings) {
        super::output::remark(warning);
    }
    let origin = file.as_deref().map_or(
        Ok(Origin::BuiltIn(
            gallery::GALLERY[0].0,
            gallery::GALLERY[0].1,
        )),
        |file| context.origin(file),
    )?;
    let (loaded, in_terminal) = (
        context.load_quietly(&origin),
        std::io::stdout().is_terminal(),
    );
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    match (&loaded, &input) {
        // A file with errors opens all the same, so that it can be mended with them in sight.
        (Err(rejection), _)
            if !in_terminal
                || is_dumb
                || rejection.is_limit()
                || rejection.source.text.is_empty() =>
        {
            return Err(rejection.clone().into());
        }
        (Ok(loaded), Some(input)) => {
            _ = word::parse(&loaded.machine.input, input).context("in --input")?
        }
        _ => {}
    }
    anyhow::ensure!(
        in_terminal,
        "the interface needs a terminal; {WITHOUT_INTERFACE}"
    );
    anyhow::ensure!(
        !is_dumb,
        "the interface needs a terminal that can move its cursor, and TERM is dumb; {WITHOUT_INTERFACE}"
    );
    let show_gallery = file.is_none() && view.is_none() && lesson.is_none() && input.is_none();
    let view = match view {
        Some(ViewName::Construct) => View::Construct,
        Some(ViewName::Run) => View::Run,
        Some(ViewName::Compare) => View::Compare,
        Some(ViewName::Lesson) => View::Lesson,
        None if lesson.is_some() => View::Lesson,
        Some(ViewName::Machine) | None => View::Machine,
    };
    let look = tui::Look {
        ascii,
        colour: std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
    };
    let steps = steps.map(|steps| steps.0);
    let start = tui::Start {
        origin,
        loaded,
        input,
        steps,
        stage,
        view,
        lesson,
        show_gallery,
        look,
    };
    match tui::run(start, context.options, &context.budget)? {
        Some(rejection) => {
            super::output::remark(&rejection.to_string());
            Ok(BAD_INPUT)
        }
        None => Ok(0),
    }
}
