//! Writing files so that a failure never leaves half of one.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

fn named(path: &Path, error: &io::Error) -> io::Error {
    let cause = match error.kind() {
        io::ErrorKind::AlreadyExists => "it exists already".to_owned(),
        io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
        kind => kind.to_string(),
    };
    io::Error::new(error.kind(), format!("cannot write {}: {cause}", path.display()))
}

/// Replaces the file only once the new text is complete.
pub fn replace(path: &Path, text: &str) -> io::Result<()> {
    let write = || {
        let existing = fs::metadata(path).ok();
        // A device or a pipe must be written to, never replaced.
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return fs::write(path, text);
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut draft = tempfile::Builder::new().prefix(".ppda").make_in(folder, |path| fs::File::create_new(path))?;
        draft.write_all(text.as_bytes())?;
        if let Some(metadata) = existing {
            draft.as_file().set_permissions(metadata.permissions())?;
        }
        draft.persist(&target).map(drop).map_err(|error| error.error)
    };
    write().map_err(|error| named(path, &error))
}

/// Fails with `AlreadyExists` if there is such a file.
pub fn create(path: &Path, text: &str) -> io::Result<()> {
    fs::File::create_new(path).and_then(|mut file| file.write_all(text.as_bytes())).map_err(|error| named(path, &error))
}
