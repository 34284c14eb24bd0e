//! What the rest of the program needs to know about a format of machine files.

use std::path::Path;

use super::draft::Draft;
use super::options::ReadOptions;
use super::problems::Problems;
use super::source::Source;
use crate::limits::Budget;

/// A function that parses one format, and adds whatever is wrong to `Problems`. It returns a draft
/// whenever it can, so that the rows can be checked despite other errors.
pub type Reader = fn(&Source, &ReadOptions, &Budget, &mut Problems) -> Option<Draft>;

#[derive(Debug)]
pub struct FileFormat {
    /// What such a file is called in a sentence.
    pub phrase: &'static str,
    /// The file extensions, in lower case and without the dot. The first is used for new files.
    pub endings: &'static [&'static str],
    pub read: Reader,
    /// The value of `export --to` that writes this format, if there is one.
    pub export_name: Option<&'static str>,
    /// Whether the author types state names in each rule, as in YAML, so that a misspelling
    /// silently makes a new state.
    pub has_typed_names: bool,
}

impl FileFormat {
    pub fn is_ending_of(&self, path: &Path) -> bool {
        let name = path.to_string_lossy().to_lowercase();
        name.rsplit_once('.')
            .is_some_and(|(_, ending)| self.endings.contains(&ending))
    }
}

/// Formats are compared by their extensions, since no two formats share one.
impl PartialEq for FileFormat {
    fn eq(&self, other: &Self) -> bool {
        self.endings == other.endings
    }
}

impl Eq for FileFormat {}
