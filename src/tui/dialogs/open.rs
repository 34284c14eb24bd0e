//! Asks for a machine: a built-in one, or a file.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use ratatui::layout::Rect;

use super::prompt::{Choice, Prompt, Reply};
use crate::format::gallery::GALLERY;
use crate::format::{Origin, has_machine_ending};
use crate::lesson::BuiltIn;
use crate::machine::name::visible;
use crate::platform::files;
use crate::tui::action::Action;
use crate::tui::canvas::Canvas;
use crate::tui::component::{Activity, Component, Interception, Request};
use crate::tui::event::{Event, Key};
use crate::tui::session::Session;
use crate::tui::user_files;

/// Limits how many entries of the current folder are examined, so that a huge folder does not delay
/// the dialog.
const MOST_ENTRIES: usize = 5000;

const HINT: &str = "Choose one, or type the path of a .yaml, .jff, .cfg or .pcfg file.";
/// The index of the first machine in the list, which begins with the lessons.
const FIRST_MACHINE: usize = BuiltIn::ALL.len();

/// Asks for a machine to replace the open one, or for a lesson.
pub fn another(give_lesson: fn(BuiltIn) -> Request) -> Request {
    offers("Open a machine or a lesson", HINT, give_lesson).open()
}

pub fn ask(title: &str, effect: fn(Origin, &Session) -> Request) -> Request {
    let prompt = Prompt::list(title, HINT, machines(), move |reply, session| {
        Ok(Some(effect(origin(reply)?, session)))
    });
    prompt.typing().open()
}

/// An entry in the list of things to open.
enum Offer {
    Lesson(BuiltIn),
    Machine(Origin),
}

/// Opens the gallery, which is the first screen when no file was named.
pub fn gallery(give_lesson: fn(BuiltIn) -> Request) -> Request {
    let title = "ppda: choose a lesson or a machine";
    let hint = "Until you type: 2 shows the proof, 3 a run, 5 the lesson, ? help; q quits.";
    Request::dialog(Gallery(offers(title, hint, give_lesson)))
}

fn offers(title: &str, hint: &str, give_lesson: fn(BuiltIn) -> Request) -> Prompt {
    let mut choices = Vec::new();
    for lesson in BuiltIn::ALL {
        choices.push(Choice {
            label: format!("{} lesson", lesson.name()),
            detail: lesson.about().into(),
            value: Offer::Lesson(lesson),
        });
    }
    for machine in machines() {
        choices.push(Choice {
            label: machine.label,
            detail: machine.detail,
            value: Offer::Machine(machine.value),
        });
    }
    let prompt = Prompt::list(title, hint, choices, move |Reply { typed, chosen }, _| {
        let chosen = match chosen {
            Some(&Offer::Lesson(lesson)) if !is_file(typed) => {
                return Ok(Some(give_lesson(lesson)));
            }
            Some(Offer::Machine(origin)) => Some(origin),
            _ => None,
        };
        Ok(Some(Request::Load(origin(Reply { typed, chosen })?)))
    });
    prompt.selecting(FIRST_MACHINE).typing()
}

/// A list that is filtered by typing. While nothing is typed, `q` quits, and the keys `1` to `5`
/// and `?` open the selected entry and then have their usual effect.
struct Gallery(Prompt);

impl Component for Gallery {
    fn draw(&mut self, canvas: &mut Canvas, area: Rect, session: &Session) {
        self.0.draw(canvas, area, session);
    }

    fn intercept(&mut self, event: &Event, session: &mut Session) -> Interception {
        if let Event::Key(press) = event
            && matches!(press.key, Key::Char('1'..='5' | '?' | 'q'))
            && self.0.is_blank()
        {
            return Interception::Ignored;
        }
        self.0.intercept(event, session)
    }

    fn act(&mut self, action: Action, session: &mut Session) -> Option<Request> {
        match action {
            Action::Show(_) | Action::Help => {
                let load = self.0.act(Action::Enter, session)?;
                Some(load.then(Request::Act(action)))
            }
            _ => self.0.act(action, session),
        }
    }

    fn activity(&self) -> Activity {
        if self.0.is_blank() {
            Activity::Idle
        } else {
            Activity::Typing
        }
    }
}

/// Returns the built-in machines, and then the files in the current folder whose extension is that
/// of a machine file.
fn machines() -> Vec<Choice<Origin>> {
    let mut choices = Vec::new();
    for &(name, text, about) in GALLERY.iter() {
        choices.push(Choice {
            label: name.into(),
            detail: about.into(),
            value: Origin::BuiltIn(name, text),
        });
    }
    for path in files_here() {
        choices.push(Choice {
            label: visible(&path.to_string_lossy()).into(),
            detail: "in this folder".into(),
            value: Origin::File(path),
        });
    }
    choices
}

fn files_here() -> Vec<PathBuf> {
    let names = files::list(Path::new("."))
        .into_iter()
        .flatten()
        .take(MOST_ENTRIES);
    let mut paths: Vec<PathBuf> = names.filter(|path| has_machine_ending(path)).collect();
    paths.sort();
    paths
}

fn is_file(typed: &str) -> bool {
    files::is_file(Path::new(typed.trim()))
}

/// Returns the machine that the reply names. A typed path to an existing file takes precedence over
/// the selected choice.
fn origin(reply: Reply<Origin>) -> Result<Origin> {
    match reply.chosen {
        Some(origin) if !is_file(reply.typed) => Ok(origin.clone()),
        _ => find(&user_files::expand(reply.typed)),
    }
}

fn find(path: &Path) -> Result<Origin> {
    ensure!(
        files::is_file(path) || !files::exists(path).unwrap_or(false),
        "{} is not a file",
        path.display()
    );
    Origin::find(path).map_err(|rejection| {
        let mut causes = Vec::new();
        for problem in rejection.problems.iter() {
            causes.push(problem.message.clone());
            causes.extend(problem.help.clone());
        }
        anyhow!(causes.join("; "))
    })
}
