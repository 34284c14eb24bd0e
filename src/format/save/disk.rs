//! Replacing what a file holds, with its links, owner and permissions kept.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// A longer chain of links is a loop, which opening the file reports.
const MOST_LINKS: usize = 40;

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Whether the path names a file that is open already, as `/dev/fd/1` does.
fn is_descriptor(path: &Path) -> bool {
    let Ok(folder) = fs::canonicalize(folder_of(path)) else {
        return false;
    };
    folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
}

/// Where the links lead, whether or not a file is there. A descriptor is not followed.
pub fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) if !is_descriptor(&path) => path = folder_of(&path).join(target),
            _ => break,
        }
    }
    path
}

pub fn write(path: &Path, text: &str) -> io::Result<()> {
    let target = follow_links(path);
    if is_descriptor(&target) {
        return append(&target, text);
    }
    // Opening asks for the file's own permission, which a rename would go round.
    let mut file = match File::options().write(true).open(&target) {
        Err(error) if error.kind() == ErrorKind::NotFound => return swap_in(&target, text, None),
        opened => opened?,
    };
    let old = file.metadata()?;
    if !old.is_file() {
        return file.write_all(text.as_bytes());
    }
    if !has_other_names(&old) {
        match swap_in(&target, text, Some(&old)) {
            Err(error) if forbids_swapping(&error) => {}
            result => return result,
        }
    }
    file.set_len(0)?;
    file.write_all(text.as_bytes())
}

/// Whoever opened the descriptor has chosen already whether to empty its file.
fn append(descriptor: &Path, text: &str) -> io::Result<()> {
    let mut stream: Box<dyn Write> = match descriptor.file_name().and_then(|name| name.to_str()) {
        Some("1") => Box::new(io::stdout()),
        Some("2") => Box::new(io::stderr()),
        _ => Box::new(File::options().append(true).open(descriptor)?),
    };
    stream.write_all(text.as_bytes())?;
    stream.flush()
}

/// Writes a draft beside the target, and renames it once it is complete.
fn swap_in(target: &Path, text: &str, old: Option<&fs::Metadata>) -> io::Result<()> {
    let mut draft = tempfile::Builder::new()
        .prefix(".ppda")
        .make_in(folder_of(target), |path| File::create_new(path))?;
    if let Some(old) = old {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            fchown(draft.as_file(), Some(old.uid()), Some(old.gid()))?;
        }
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file_mut().write_all(text.as_bytes())?;
    draft.persist(target).map_err(|failure| failure.error)?;
    Ok(())
}

/// The folder is read-only, the file is somebody else's, or it is a mount point. It can still be
/// written in place.
fn forbids_swapping(error: &io::Error) -> bool {
    use ErrorKind::{PermissionDenied, ReadOnlyFilesystem, ResourceBusy, Unsupported};
    matches!(
        error.kind(),
        PermissionDenied | ReadOnlyFilesystem | ResourceBusy | Unsupported
    )
}

/// A rename would leave the old text under a file's other hard links.
#[cfg(unix)]
fn has_other_names(file: &fs::Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &fs::Metadata) -> bool {
    false
}
