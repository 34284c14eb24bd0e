//! Opening, writing and editing files from the interface.

use std::io::ErrorKind;
use std::path::PathBuf;

use anyhow::{Result, anyhow};

use super::App;
use super::desk::Desk;
use super::questions::Answer;
use crate::export::{Format, export};
use crate::format::gallery::GALLERY;
use crate::format::save::{Content, Destination, Input};
use crate::format::{Origin, Source};
use crate::machine::name::visible;
use crate::tui::keys::View;
use crate::tui::overlay::Choice;
use crate::tui::scene::Scene;
use crate::tui::views::broken;
use crate::tui::workspace::Workspace;

/// The built-in machines, and then the files in the current folder that may hold one.
pub fn machines() -> Vec<Choice<Answer>> {
    let built_in = GALLERY.iter().map(|&(name, text, about)| Choice {
        label: name.into(),
        detail: about.into(),
        answer: Answer::Machine(Origin::BuiltIn(name, text)),
    });
    let holds_machine = |path: &PathBuf| {
        path.extension().is_some_and(|ending| {
            ["yaml", "yml", "jff"]
                .iter()
                .any(|known| ending.eq_ignore_ascii_case(known))
        })
    };
    let mut paths: Vec<PathBuf> = std::fs::read_dir(".")
        .into_iter()
        .flatten()
        .flatten()
        .take(5000)
        .map(|entry| entry.file_name().into())
        .filter(holds_machine)
        .collect();
    paths.sort();
    let file = |path: PathBuf| Choice {
        label: visible(&path.to_string_lossy()).into(),
        detail: "in this folder".into(),
        answer: Answer::Machine(Origin::File(path)),
    };
    built_in.chain(paths.into_iter().map(file)).collect()
}

/// A typed path, with `~/` for the home folder.
pub fn expand(typed: &str) -> PathBuf {
    typed
        .trim()
        .strip_prefix("~/")
        .zip(std::env::home_dir())
        .map_or(typed.trim().into(), |(rest, home)| home.join(rest))
}

pub fn find(typed: &str) -> Result<Origin> {
    let path = expand(typed);
    anyhow::ensure!(
        !path.exists() || path.is_file(),
        "{} is not a file",
        path.display()
    );
    Origin::find(&path).map_err(|rejection| {
        let causes = rejection
            .problems
            .iter()
            .flat_map(|problem| [Some(problem.message.clone()), problem.help.clone()])
            .flatten();
        anyhow!(causes.collect::<Vec<_>>().join("; "))
    })
}

pub fn proposal(scene: &Scene, format: Format) -> String {
    let slug = match scene.index {
        _ if format == Format::Handout => "-handout".into(),
        0 if format == Format::Yaml => "-copy".into(),
        0 => String::new(),
        _ => format!("-{}", scene.stage().outline.slug),
    };
    format!(
        "{}{slug}.{}",
        scene.chain.loaded.source.stem(),
        format.content().extension()
    )
}

/// Under the first name of `stem.yaml`, `stem-2.yaml` and so on that is free.
fn copy(stem: &str, source: &Source) -> std::io::Result<PathBuf> {
    let content = Content::of(source);
    let ending = content.extension();
    let mut number = 1;
    loop {
        let path = PathBuf::from(if number == 1 {
            format!("{stem}.{ending}")
        } else {
            format!("{stem}-{number}.{ending}")
        });
        match Destination::new(&path, content, &[])?.create(&source.text) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            result => return result.map(|()| path),
        }
    }
}

impl App {
    pub(super) fn open_machine(&mut self, origin: Origin) {
        if !matches!((&origin, &self.desk.workspace.origin), (Origin::BuiltIn(new, _), Origin::BuiltIn(old, _)) if new == old)
        {
            self.desk = Desk::new(Workspace::new(origin, self.desk.workspace.options));
            self.desk.workspace.reload(&self.jobs);
        }
        self.show(if self.view == View::Lesson {
            View::Machine
        } else {
            self.view
        });
    }

    /// Every file that something in the interface was read from.
    pub(super) fn inputs(&self) -> Vec<Input> {
        let mut origins = Vec::new();
        for desk in std::iter::once(&self.desk).chain(&self.set_aside) {
            origins.push(&desk.workspace.origin);
            origins.extend(
                desk.views
                    .compare
                    .other
                    .as_deref()
                    .map(|(origin, _)| origin),
            );
        }
        for screen in self.talk.iter().flat_map(|talk| &talk.lesson.screens) {
            origins.extend(screen.example.as_ref().map(|example| &example.origin));
        }
        let mut inputs = Vec::new();
        for origin in origins {
            let path = match origin {
                Origin::File(path) => path.clone(),
                // The shell may have opened a file as standard input.
                Origin::Text(_) => "/dev/stdin".into(),
                Origin::BuiltIn(..) => continue,
            };
            if path.is_file() {
                let content = Source::open(&path, &self.jobs.budget)
                    .map_or(Content::Yaml, |source| Content::of(&source));
                inputs.push(Input { path, content });
            }
        }
        if let Some(file) = &self.lesson_file {
            inputs.push(Input {
                path: file.path.clone(),
                content: Content::Lesson,
            });
        }
        inputs
    }

    pub(super) fn write(&mut self, format: Format, destination: Destination) {
        let Some(scene) = self.desk.workspace.scene().map(|scene| scene.whole()) else {
            return;
        };
        self.writing = Some(self.jobs.spawn("writing", move |budget| {
            let write = || -> Result<()> {
                let text = export(&scene.chain, scene.index, format, false, budget)?;
                budget.check()?;
                Ok(destination.replace(&text)?)
            };
            match (write(), &destination.warning) {
                (Err(error), _) => format!("Nothing was written: {error}"),
                (Ok(()), None) => format!("Wrote {}", destination.path.display()),
                (Ok(()), Some(warning)) => format!("Wrote it, though {warning}"),
            }
        }));
    }

    pub(super) fn edit(&mut self) {
        let of_error = self
            .desk
            .workspace
            .rejection
            .as_ref()
            .and_then(|rejection| broken::line(rejection, &self.desk.errors));
        let line = of_error.or_else(|| {
            self.desk
                .with_view(self.view, &self.jobs, |view, shared| view.line(shared))
                .flatten()
        });
        let path = match &self.desk.workspace.origin {
            Origin::File(path) => Ok(path.clone()),
            Origin::BuiltIn(name, text) => copy(name, &Source::new(name, text)),
            Origin::Text(source) => copy("machine", source),
        };
        match path {
            Ok(path) => {
                if !matches!(
                    std::mem::replace(&mut self.desk.workspace.origin, Origin::File(path.clone())),
                    Origin::File(_)
                ) {
                    self.say(format!("Copied to {}", path.display()));
                }
                self.editing = Some((path, line.unwrap_or(1)));
            }
            Err(error) => self.say(error.to_string()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_copy_to_edit_has_the_ending_of_its_format_and_replaces_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let stem = folder.path().join("m");
        let copies = [
            ("<structure/>", "m.jff"),
            ("<<: {name: a}", "m.yaml"),
            ("name: b", "m-2.yaml"),
        ];
        for (text, name) in copies {
            assert_eq!(
                copy(stem.to_str().unwrap(), &Source::new("-", text)).unwrap(),
                folder.path().join(name)
            );
        }
        for (text, name) in copies {
            assert_eq!(
                std::fs::read_to_string(folder.path().join(name)).unwrap(),
                text
            );
        }
    }
}
