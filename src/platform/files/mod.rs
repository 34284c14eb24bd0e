//! Reading, writing and finding files.

mod replace;

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

pub use replace::{follow_links, write, write_below};

/// To detect that a file has changed, `version` hashes its content if it has at most this many
/// bytes, because a save may change neither the size nor the modification time. For a larger file
/// it hashes the metadata.
const READ_IN_FULL: u64 = 256 * 1024;

/// Whether the path leads to an ordinary file, and not to a folder, a pipe or a device.
pub fn is_file(path: &Path) -> bool {
    path.is_file()
}

pub fn is_folder(path: &Path) -> bool {
    path.is_dir()
}

/// Whether the path leads to anything. It fails if that cannot be told.
pub fn exists(path: &Path) -> io::Result<bool> {
    path.try_exists()
}

/// Whether two paths lead to the same ordinary file, by any spelling or link.
pub fn are_same(a: &Path, b: &Path) -> bool {
    // `is_same_file` opens both, and opening a pipe could block for ever.
    a.is_file() && b.is_file() && same_file::is_same_file(a, b).unwrap_or(false)
}

/// Returns the absolute path with every link followed, if the file or folder exists.
pub fn real_path(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok()
}

pub fn absolute(path: &Path) -> Option<PathBuf> {
    std::path::absolute(path).ok()
}

pub fn home() -> Option<PathBuf> {
    std::env::home_dir()
}

/// Returns the names in a folder, in no particular order.
pub fn list(folder: &Path) -> io::Result<impl Iterator<Item = PathBuf>> {
    Ok(fs::read_dir(folder)?
        .flatten()
        .map(|entry| entry.file_name().into()))
}

/// Lists the files in `folder` and in up to `depth` levels of subfolders, as sorted paths relative
/// to `folder`. Names that begin with a dot are left out, and links to folders are not followed.
pub fn below(folder: &Path, depth: usize) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for name in list(folder)?.filter(|name| !name.to_string_lossy().starts_with('.')) {
        let path = folder.join(&name);
        match (depth > 0 && !path.is_symlink()).then(|| below(&path, depth - 1)) {
            Some(Ok(inside)) => paths.extend(inside.iter().map(|inner| name.join(inner))),
            _ => paths.push(name),
        }
    }
    paths.sort();
    Ok(paths)
}

/// Writes a file that the user has asked for. A browser offers such a file as a download.
pub fn deliver(path: &Path, text: &str) -> io::Result<()> {
    write(path, text)
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    fs::read(path)
}

pub fn create_folder(path: &Path) -> io::Result<()> {
    fs::create_dir_all(path)
}

/// Returns the file's contents as a stream, and its length in bytes where that is known.
pub fn open(path: &Path) -> io::Result<(impl Read, Option<u64>)> {
    let file = File::open(path)?;
    let length = file.metadata().ok().map(|metadata| metadata.len());
    Ok((file, length))
}

/// Writes a new file. Fails with `AlreadyExists` if the path is taken. If writing fails, the
/// partial file is removed.
pub fn create(path: &Path, text: &str) -> io::Result<()> {
    let mut file = File::create_new(path)?;
    file.write_all(text.as_bytes())
        .inspect_err(|_| _ = fs::remove_file(path))
}

pub fn version(path: &Path) -> Option<u64> {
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
