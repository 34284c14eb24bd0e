//! Detects changes to files: the open machine, the second machine in Compare, and a lesson's files.
//!
//! Each file is polled by its path in every frame. Unlike the operating system's notifications,
//! polling also works on a network drive, and with an editor that saves by renaming.

use std::path::{Path, PathBuf};
use std::time::Duration;

use rustc_hash::FxHashMap;

use crate::format::Origin;
use crate::platform::clock::Instant;
use crate::platform::files;

/// A file that is missing for this long is taken to be deleted, not in the middle of a save.
const LONGEST_SAVE: Duration = Duration::from_secs(1);

/// Remembers a hash of the last version seen of each file.
#[derive(Default)]
pub struct Watch {
    seen: FxHashMap<PathBuf, u64>,
    missing_since: FxHashMap<PathBuf, Instant>,
}

impl Watch {
    /// Returns whether the file has changed since the last call. A file not seen before counts as
    /// changed.
    pub fn has_changed(&mut self, path: &Path) -> bool {
        // The file may be missing for a moment during a save, which does not count as a change.
        let Some(version) = files::version(path) else {
            return false;
        };
        self.seen.insert(path.to_owned(), version) != Some(version)
    }

    /// Returns whether a known file has been missing for at least `LONGEST_SAVE`. The file is then
    /// forgotten, so each loss is reported once.
    pub fn was_deleted(&mut self, path: &Path, now: Instant) -> bool {
        if !self.knows(path) || files::is_file(path) {
            self.missing_since.remove(path);
            return false;
        }
        let since = *self.missing_since.entry(path.to_owned()).or_insert(now);
        now >= since + LONGEST_SAVE && self.seen.remove(path).is_some()
    }

    pub fn machine_has_changed(&mut self, origin: &Origin) -> bool {
        match origin {
            Origin::File(path) => self.has_changed(path),
            Origin::BuiltIn(..) | Origin::Text(_) => false,
        }
    }

    pub fn knows(&self, path: &Path) -> bool {
        self.seen.contains_key(path)
    }
}
