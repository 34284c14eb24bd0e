//! The one way to follow files: the open machine, the second one in Compare, and a lesson's.
//!
//! It looks each file up by its path in every frame. Unlike the system's notifications, that also
//! works for an editor that saves by renaming, and on a network drive.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;

use crate::format::Origin;

/// In bytes. A file up to this size is told by its text, because a save may keep the size and the
/// time.
const READ_IN_FULL: u64 = 256 * 1024;

/// No save leaves a file missing for so long.
const LONGEST_SAVE: Duration = Duration::from_secs(1);

/// The version of each file that was last seen.
#[derive(Default)]
pub struct Watch {
    seen: FxHashMap<PathBuf, u64>,
    missing_since: FxHashMap<PathBuf, Instant>,
}

impl Watch {
    /// Whether the file differs from when this was last asked. A file that is new to it does.
    pub fn notices(&mut self, path: &Path) -> bool {
        // For a moment in the middle of a save there may be no file, which is no change.
        let Some(version) = version(path) else {
            return false;
        };
        self.seen.insert(path.to_owned(), version) != Some(version)
    }

    /// Whether a file that was seen has stayed missing. It says so once, and forgets the file.
    pub fn notices_loss(&mut self, path: &Path, now: Instant) -> bool {
        if !self.knows(path) || path.is_file() {
            self.missing_since.remove(path);
            return false;
        }
        let since = *self.missing_since.entry(path.to_owned()).or_insert(now);
        now >= since + LONGEST_SAVE && self.seen.remove(path).is_some()
    }

    pub fn notices_machine(&mut self, origin: &Origin) -> bool {
        match origin {
            Origin::File(path) => self.notices(path),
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
        // No program can set the time of the last change back.
        (metadata.ino(), metadata.ctime(), metadata.ctime_nsec()).hash(&mut hasher);
    }
    Some(hasher.finish())
}
