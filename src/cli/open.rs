//! `ppda [FILE]`, without a subcommand, opens the terminal interface.

use std::io::IsTerminal;
use std::path::PathBuf;

use anyhow::{Context as _, Result};

use super::context::Context;
use super::output;
use super::status::Status;
use super::steps::Steps;
use crate::construct::steps_help;
use crate::format::{Origin, gallery};
use crate::lesson::Lesson;
use crate::machine::word;
use crate::place::{Place, View};
use crate::tui::{self, LessonChoice};

const WITHOUT_INTERFACE: &str = "the subcommands check, run, transform, compare and export \
                                 work without one (see `ppda --help`)";

// In the order of `View::ALL`.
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
    /// The machine, grammar or lesson to open; without one, the gallery
    file: Option<PathBuf>,
    /// The input word
    #[arg(long, value_name = "WORD", allow_hyphen_values = true)]
    input: Option<String>,
    #[arg(long, value_parser = Steps::parse, help = steps_help())]
    steps: Option<Steps>,
    /// The stage to open on; 0 is the given machine
    #[arg(long, value_name = "N")]
    stage: Option<usize>,
    /// The view to open on
    #[arg(long, value_name = "NAME", ignore_case = true)]
    view: Option<ViewName>,
    /// Give this lesson: a file, or the built-in `short` or `full`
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

    fn place(&self) -> Place {
        let of_lesson = self.lesson.as_ref().map(|_| View::Lesson);
        Place {
            view: self.view.map(|name| View::ALL[name as usize]).or(of_lesson),
            steps: self.steps.clone().map(|steps| steps.0),
            stage: self.stage,
            input: self.input.clone(),
            ..Place::default()
        }
    }
}

fn check_terminal() -> Result<()> {
    anyhow::ensure!(
        std::io::stdout().is_terminal(),
        "the interface needs a terminal; {WITHOUT_INTERFACE}"
    );
    anyhow::ensure!(
        std::env::var_os("TERM").is_none_or(|name| name != "dumb"),
        "the interface needs a terminal that can move its cursor, and TERM is dumb; \
         {WITHOUT_INTERFACE}"
    );
    Ok(())
}

pub fn run(mut arguments: Arguments, context: &Context) -> Result<Status> {
    if arguments.lesson.is_none() {
        arguments.lesson = arguments
            .file
            .take_if(|file| Lesson::is_in(file, &context.budget));
    }
    let show_gallery = arguments.file.is_none()
        && arguments.view.is_none()
        && arguments.lesson.is_none()
        && arguments.input.is_none();
    let place = arguments.place();
    let Arguments {
        file,
        lesson,
        ascii,
        ..
    } = arguments;
    let lesson = lesson
        .map(|path| LessonChoice::open(path, context.options.clone(), &context.budget))
        .transpose()?;
    if let Some(lesson) = &lesson {
        for warning in lesson.warnings() {
            output::remark(warning);
        }
    }
    let origin = match file {
        Some(file) => context.origin(&file)?,
        None => {
            let (name, text, _) = gallery::GALLERY[0];
            Origin::BuiltIn(name, text)
        }
    };
    let loaded = context.load_quietly(&origin);
    let terminal = check_terminal();
    if let Err(rejection) = &loaded {
        // A file with errors is still opened, so that the user can see the errors while fixing
        // them.
        let can_be_fixed = !rejection.is_limit() && !rejection.source.text.is_empty();
        if terminal.is_err() || !can_be_fixed {
            return Err(rejection.clone().into());
        }
    }
    // With a lesson, the parameters may be meant for the lesson's machines.
    if let (Ok(loaded), None) = (&loaded, &lesson) {
        context.check_parameters(&loaded.parameters)?;
    }
    if let Ok(loaded) = &loaded
        && let Some(input) = &place.input
    {
        word::parse(&loaded.machine.input, input).context("in --input")?;
    }
    terminal?;
    let mut look = tui::Look::of_environment(|name| std::env::var(name).ok());
    look.ascii |= ascii;

    let start = tui::Start {
        origin,
        loaded: Some(loaded),
        place,
        lesson,
        show_gallery,
        look,
    };
    match tui::run(start, context.options.clone(), &context.budget)? {
        Some(rejection) => {
            output::remark(&rejection.to_string());
            Ok(Status::BadInput)
        }
        None => Ok(Status::Done),
    }
}
