//! The lessons that come with the program.

use std::path::Path;
use std::sync::Arc;

use super::read::Lesson;
use crate::format::{ReadOptions, Rejection, Source};
use crate::limits::Budget;
use crate::platform::files;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum BuiltIn {
    Short,
    #[default]
    Full,
}

impl BuiltIn {
    pub const ALL: [Self; 2] = [Self::Short, Self::Full];

    /// Returns the built-in lesson that `path` names, unless `folder` has a file of that name.
    pub fn find_in(folder: &Path, path: &Path) -> Option<Self> {
        if files::is_file(&folder.join(path)) {
            return None;
        }
        Self::ALL
            .into_iter()
            .find(|lesson| path == Path::new(lesson.name()))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Short => "short",
            Self::Full => "full",
        }
    }

    pub fn about(self) -> &'static str {
        match self {
            Self::Short => "the idea of the theorem, in ten minutes",
            Self::Full => "the paper's proof, lemma by lemma",
        }
    }

    pub fn text(self) -> &'static str {
        match self {
            Self::Short => include_str!("../../machines/lessons/short.yaml"),
            Self::Full => include_str!("../../machines/lessons/no-endmarker-theorem.yaml"),
        }
    }

    pub fn load(self) -> Result<Lesson, Rejection> {
        let source = Arc::new(Source::new(self.name(), self.text()));
        // Pass no folder, so that a user's file cannot take the place of a built-in machine.
        Lesson::load(&source, None, ReadOptions::default(), &Budget::default())
    }
}
