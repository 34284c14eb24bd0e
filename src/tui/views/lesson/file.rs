//! A lesson file on disk. The lesson is reloaded when that file, or a machine file that it names,
//! is saved.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::format::yaml::{self, Node, Value};
use crate::format::{ReadOptions, Rejection, Source};
use crate::lesson::Lesson;
use crate::limits::Budget;
use crate::tui::jobs::{Jobs, Task};
use crate::tui::watch::Watch;

/// The result of reading the lesson once, with the paths of the machines that it names.
struct Version {
    lesson: Result<Lesson, Rejection>,
    machines: Vec<PathBuf>,
}

pub struct LessonFile {
    pub path: PathBuf,
    /// Why the latest version did not load.
    pub rejection: Option<Rejection>,
    options: ReadOptions,
    /// The paths to watch for the machines that the lesson names, whether or not those files exist.
    machines: Vec<PathBuf>,
    watch: Watch,
    reading: Option<Task<Version>>,
}

impl LessonFile {
    /// Returns a file that the first `poll` begins to read.
    pub fn new(path: PathBuf, options: ReadOptions) -> Self {
        Self {
            path,
            rejection: None,
            options,
            machines: Vec::new(),
            watch: Watch::default(),
            reading: None,
        }
    }

    /// Reads the file at once.
    pub fn open(
        path: PathBuf,
        options: ReadOptions,
        budget: &Budget,
    ) -> Result<(Self, Arc<Lesson>), Rejection> {
        let mut file = Self::new(path, options);
        file.watch.has_changed(&file.path);
        let lesson = file.take(read(&file.path, file.options.clone(), budget))?;
        Ok((file, lesson))
    }

    pub fn reload(&mut self, jobs: &Jobs) {
        let path = self.path.clone();
        let options = self.options.clone();
        self.reading = Some(jobs.spawn("preparing the lesson", move |budget| {
            read(&path, options.clone(), budget)
        }));
    }

    /// Starts a reload if a watched file has changed. Returns the new lesson once it has loaded.
    pub fn poll(&mut self, jobs: &Jobs) -> Option<Arc<Lesson>> {
        let mut changed = self.watch.has_changed(&self.path);
        for machine in &self.machines {
            changed |= self.watch.has_changed(machine);
        }
        if changed {
            self.reload(jobs);
        }
        let version = jobs.finish(&mut self.reading)?;
        self.take(version).ok()
    }

    fn take(&mut self, Version { lesson, machines }: Version) -> Result<Arc<Lesson>, Rejection> {
        for machine in &machines {
            if !self.watch.knows(machine) {
                self.watch.has_changed(machine);
            }
        }
        self.machines = machines;
        self.rejection = lesson.as_ref().err().cloned();
        lesson.map(Arc::new)
    }
}

fn read(path: &Path, options: ReadOptions, budget: &Budget) -> Version {
    let source = match Source::open(path, budget) {
        Ok(source) => Arc::new(source),
        Err(rejection) => {
            return Version {
                lesson: Err(rejection),
                machines: Vec::new(),
            };
        }
    };
    let folder = path.parent().unwrap_or(Path::new(""));
    let machines = named_machines(&source, budget)
        .iter()
        .map(|name| folder.join(name))
        .collect();
    Version {
        lesson: Lesson::load(&source, Some(folder), options, budget),
        machines,
    }
}

/// Returns the names of the machines that the lesson uses. They are read straight from the YAML,
/// because a lesson that fails to load must still be reloaded when one of its machines is fixed.
fn named_machines(source: &Source, budget: &Budget) -> Vec<String> {
    let Ok(root) = yaml::parse(source, budget) else {
        return Vec::new();
    };
    let Some(Node {
        value: Value::List(screens),
        ..
    }) = root.get("screens")
    else {
        return Vec::new();
    };
    let mut names = Vec::new();
    for screen in screens.iter() {
        let other = screen
            .get("expect")
            .and_then(|expect| expect.get("differs_from"));
        let machines = [screen.get("machine"), other].into_iter().flatten();
        names.extend(machines.filter_map(Node::text).map(String::from));
    }
    Vec::from_iter(BTreeSet::from_iter(names))
}
