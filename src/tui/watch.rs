//! The one way to follow files: the open machine, the second one in Compare, and a lesson's.
//!
//! It looks each file up by its path in every frame. Unlike the system's notifications, that also
//! works for an editor that saves by renaming, and on a network drive.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::format::Origin;

/// In bytes. A file up to this size is told by its text, because a save may keep the size and the
/// time.
const READ_IN_FULL: u64 = 256 * 1024;

/// The version of each file that was last seen.
#[derive(Default)]
pub struct Watch {
    seen: FxHashMap<PathBuf, u64>,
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
