//! What the rest of the program needs to know about a format of machine files.

use std::path::Path;

use super::draft::Draft;
use super::options::ReadOptions;
use super::problems::Problems;
use super::source::Source;
use crate::limits::Budget;

/// Adds whatever is wrong to the problems. It returns a draft whenever one can be made, so that
/// its rows can be checked despite other errors.
pub type Reader = fn(&Source, ReadOptions, &Budget, &mut Problems) -> Option<Draft>;

#[derive(Debug)]
pub struct FileFormat {
    /// What such a file is called in a sentence.
    pub phrase: &'static str,
    /// In lower case and without the dot. A file that we write gets the first.
    pub endings: &'static [&'static str],
    pub read: Reader,
    /// The value of `export --to` that writes it, if there is one.
    pub export_name: Option<&'static str>,
    /// Whether rules name their states by typed text, so that a misspelling makes a new state.
    pub has_typed_names: bool,
}

impl FileFormat {
    pub fn is_ending_of(&self, path: &Path) -> bool {
        let name = path.to_string_lossy().to_lowercase();
        name.rsplit_once('.')
            .is_some_and(|(_, ending)| self.endings.contains(&ending))
    }
}

/// No two formats share an ending.
impl PartialEq for FileFormat {
    fn eq(&self, other: &Self) -> bool {
        self.endings == other.endings
    }
}

impl Eq for FileFormat {}
