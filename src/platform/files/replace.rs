//! Replaces the contents of a file, and keeps its links, owner and permissions.
//!
//! Where possible, the text goes to a temporary file that is then renamed over the target, so that
//! a failure leaves the old contents intact. Otherwise the file is written in place.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// At most this many symbolic links are followed. A longer chain is taken for a loop, and opening
/// the file then reports the error.
const MOST_LINKS: usize = 40;

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// Returns whether the path names an open file descriptor, as `/dev/fd/1` does.
fn is_descriptor(path: &Path) -> bool {
    let Ok(folder) = fs::canonicalize(folder_of(path)) else {
        return false;
    };
    folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
}

/// Follows symbolic links, and returns the final path even if no file exists there. A link that
/// names a file descriptor is not followed.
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
    // Open the file first to check that it may be written. A rename alone would replace even a
    // read-only file.
    let mut file = match File::options().write(true).open(&target) {
        Err(error) if error.kind() == ErrorKind::NotFound => return swap_in(&target, text, None),
        opened => opened?,
    };
    let old = file.metadata()?;
    if !old.is_file() {
        return file.write_all(text.as_bytes());
    }
    // Windows cannot rename over a file that is open.
    drop(file);
    if !has_other_names(&old) {
        match swap_in(&target, text, Some(&old)) {
            Err(error) if forbids_swapping(&error) => {}
            result => return result,
        }
    }
    // The file is cut to length last, so that it is never empty in between.
    let mut file = File::options().write(true).open(&target)?;
    file.write_all(text.as_bytes())?;
    file.set_len(text.len() as u64)
}

/// Writes the file at `relative` in `folder`, and makes the folders between. It fails if any of those,
/// or the file, is a symbolic link. Other hard links to an old file keep the old text.
pub fn write_below(folder: &Path, relative: &Path, text: &str) -> io::Result<()> {
    let mut target = folder.to_owned();
    for part in relative {
        fs::create_dir_all(&target)?;
        target.push(part);
        if target.is_symlink() {
            return Err(io::Error::other("a link is in the way"));
        }
    }
    swap_in(&target, text, None)
}

/// Writes to an open file descriptor without truncating. Whoever opened the descriptor has already
/// chosen whether to empty the file, as a shell does with `>` or `>>`.
fn append(descriptor: &Path, text: &str) -> io::Result<()> {
    let mut stream: Box<dyn Write> = match descriptor.file_name().and_then(|name| name.to_str()) {
        Some("1") => Box::new(io::stdout()),
        Some("2") => Box::new(io::stderr()),
        _ => Box::new(File::options().append(true).open(descriptor)?),
    };
    stream.write_all(text.as_bytes())?;
    stream.flush()
}

/// Writes a temporary file beside the target, and renames it over the target once it is complete.
/// The new file gets the owner and permissions of `old`.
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

/// Returns whether the error rules out only the rename, so that writing in place may still work.
/// This happens if the folder is read-only, or the file is somebody else's or is a mount point.
fn forbids_swapping(error: &io::Error) -> bool {
    use ErrorKind::{PermissionDenied, ReadOnlyFilesystem, ResourceBusy, Unsupported};
    matches!(
        error.kind(),
        PermissionDenied | ReadOnlyFilesystem | ResourceBusy | Unsupported
    )
}

/// Returns whether the file has other hard links, which would keep the old text after a rename.
#[cfg(unix)]
fn has_other_names(file: &fs::Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(file) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &fs::Metadata) -> bool {
    false
}
