//! Asks what to open: a lesson, a machine or a grammar, which is built in or a file, or a new machine.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use ratatui::layout::Rect;

use super::prompt::{Choice, Prompt, Reply};
use crate::format::gallery::{GALLERY, STARTER};
use crate::format::save::{Content, Destination};
use crate::format::{Origin, ReadOptions, YAML, has_machine_ending};
use crate::lesson::{BuiltIn, Lesson};
use crate::machine::name::visible;
use crate::place::View;
use crate::platform::{IS_PAGE, files};
use crate::tui::action::Action;
use crate::tui::canvas::Canvas;
use crate::tui::component::{Activity, Component, Interception, Request};
use crate::tui::event::{Event, Key};
use crate::tui::session::Session;
use crate::tui::user_files;
use crate::tui::views::lesson::LessonChoice;

/// Limits how many entries of the current folder are examined, so that a huge folder does not delay
/// the dialog.
const MOST_ENTRIES: usize = 5000;

const HINT: &str = match IS_PAGE {
    true => "Choose one. Open files, above the screen, brings in a file of yours.",
    false => "Choose one, or type the path of a file.",
};

/// An entry in the list of things to open.
enum Offer {
    Lesson(BuiltIn),
    New,
    Found(Origin),
}

/// Asks for a machine to replace the open one, or for a lesson.
pub fn another() -> Request {
    offers("Open a machine, a grammar or a lesson", HINT).open()
}

/// Asks for a machine, and passes it to `effect`.
pub fn ask(title: &str, effect: fn(Origin, &Session) -> Request) -> Request {
    let prompt = Prompt::list(
        title,
        HINT,
        found(|origin| origin),
        move |reply, session| Ok(Some(effect(origin(reply)?, session))),
    );
    prompt.open()
}

/// Opens the gallery, which is the first screen when no file was named.
pub fn gallery() -> Request {
    let title = "ppda: choose a lesson or a machine";
    let hint = match IS_PAGE {
        true => "Until you type: 2 shows the proof, 3 runs the machine, ? lists more.",
        false => "Until you type: 2 shows the proof, 3 runs it, ? lists more, q quits.",
    };
    Request::dialog(Gallery(offers(title, hint)))
}

fn offers(title: &str, hint: &str) -> Prompt {
    let new = Choice::new("new machine", "a file of your own, to edit", Offer::New);
    let mut choices = vec![new];
    for lesson in BuiltIn::ALL {
        choices.extend(copy_of(lesson.name()).map(|path| file_choice(path, Offer::Found)));
        let label = format!("{} lesson", lesson.name());
        choices.push(Choice::new(label, lesson.about(), Offer::Lesson(lesson)));
    }

    let first_machine = choices.len();
    choices.extend(found(Offer::Found));
    let prompt = Prompt::list(title, hint, choices, |Reply { typed, chosen }, session| {
        Ok(Some(match chosen.filter(|_| !is_file(typed)) {
            Some(Offer::Lesson(lesson)) => show_lesson(LessonChoice::BuiltIn(*lesson)),
            Some(Offer::New) => new_machine(),
            Some(Offer::Found(origin)) => by_content(origin.clone(), session),
            None => by_content(find(&user_files::expand(typed))?, session),
        }))
    });
    prompt.selecting(first_machine)
}

/// Opens a file as a lesson if it is one, and otherwise as a machine or a grammar.
fn by_content(origin: Origin, session: &Session) -> Request {
    match origin {
        Origin::File(path) if Lesson::is_in(&path, &session.jobs.budget) => {
            let options = ReadOptions {
                accept_by: session.options.accept_by,
                ..ReadOptions::default()
            };
            show_lesson(LessonChoice::unread(path, options))
        }
        _ => Request::Load(origin),
    }
}

fn show_lesson(lesson: LessonChoice) -> Request {
    lesson.give().then(Request::Act(Action::Show(View::Lesson)))
}

/// Returns the text of a new machine. Its first two lines are about commands, which the page lacks.
pub fn starter() -> &'static str {
    let after_two_lines = STARTER.splitn(3, '\n').last();
    after_two_lines.filter(|_| IS_PAGE).unwrap_or(STARTER)
}

fn new_machine() -> Request {
    let hint = "It starts as a small example, with comments. No file is overwritten.";
    let prompt = Prompt::text(
        "File for the new machine",
        hint,
        "machine.yaml",
        |typed, _| {
            ensure!(!typed.trim().is_empty(), "type the name of a file");
            let path = user_files::expand(typed);
            Destination::new(&path, Content::Machine(&YAML), &[])?.create(starter())?;
            let show = Request::Act(Action::Show(View::Machine));
            let notice = Request::say(format!("Wrote {}. e edits it.", path.display()));
            Ok(Some(
                Request::Load(Origin::File(path)).then(show).then(notice),
            ))
        },
    );
    prompt.open()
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
            Action::Show(_) | Action::ListActions => {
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
/// of a machine file. The user's copy of a built-in machine stands before the original.
fn found<T>(value: fn(Origin) -> T) -> Vec<Choice<T>> {
    let mut choices = Vec::new();
    for &(name, text, about) in GALLERY.iter() {
        let copy = copy_of(name);
        // The name alone must choose the copy, so it is not the whole label of the original.
        let label = format!("{name}{}", if copy.is_some() { " (built in)" } else { "" });
        choices.extend(copy.map(|path| file_choice(path, value)));
        choices.push(Choice::new(
            label,
            about,
            value(Origin::BuiltIn(name, text)),
        ));
    }
    let built_in = (GALLERY.iter().map(|entry| entry.0)).chain(BuiltIn::ALL.map(BuiltIn::name));
    let copies = Vec::from_iter(built_in.filter_map(copy_of));
    let others = files_here()
        .into_iter()
        .filter(|path| !copies.contains(path));
    choices.extend(others.map(|path| file_choice(path, value)));
    choices
}

/// Returns the file to which `e` has copied this built-in machine or lesson, if there is one.
fn copy_of(name: &str) -> Option<PathBuf> {
    Some(PathBuf::from(format!("{name}.yaml"))).filter(|path| files::is_file(path))
}

fn file_choice<T>(path: PathBuf, value: fn(Origin) -> T) -> Choice<T> {
    let name = visible(&path.to_string_lossy()).into_owned();
    let detail = if IS_PAGE {
        "in this page"
    } else {
        "in this folder"
    };
    Choice::new(name, detail, value(Origin::File(path)))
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
