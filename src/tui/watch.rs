//! Detects changes to files: the open machine, the second machine in Compare, and a lesson's files.
//!
//! Each file is polled by its path in every frame. Unlike the operating system's notifications,
//! polling also works on a network drive, and with an editor that saves by renaming.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use crate::format::Origin;

/// Files of up to this many bytes are compared by content, because a save may change neither the
/// size nor the modification time. Larger files are compared by their metadata.
const READ_IN_FULL: u64 = 256 * 1024;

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
        let Some(version) = version(path) else {
            return false;
        };
        self.seen.insert(path.to_owned(), version) != Some(version)
    }

    /// Returns whether a known file has been missing for at least `LONGEST_SAVE`. The file is then
    /// forgotten, so each loss is reported once.
    pub fn was_deleted(&mut self, path: &Path, now: Instant) -> bool {
        if !self.knows(path) || path.is_file() {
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

fn version(path: &Path) -> Option<u64> {
    let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
    let mut hasher = DefaultHasher::new();
    if metadata.len() <= READ_IN_FULL {
        fs::read(path).ok()?.hash(&mut hasher);
        return Some(hasher.finish());
    }
    metadata.len().hash(&mut hasher);
    metadata.modified().ok().hash(&mut hasher);
    metadata.created().ok().hash(&mut hasher);
    #[cfg(unix)]
    {
        use std::os::unix::fs::MetadataExt;
        // Unlike the modification time, the inode's change time cannot be set back by a program.
        (metadata.ino(), metadata.ctime(), metadata.ctime_nsec()).hash(&mut hasher);
    }
    Some(hasher.finish())
}
