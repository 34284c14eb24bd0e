//! The file system of the browser version: one folder, held in memory. The page's script puts files
//! in, and collects what the program has written.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Cursor, ErrorKind, Read};
use std::path::{Path, PathBuf};

/// The name and the text of a file.
pub type NamedText = (String, String);

struct File {
    text: String,
    version: u64,
}

thread_local! {
    static FOLDER: RefCell<BTreeMap<String, File>> = RefCell::default();
    static WRITTEN: RefCell<Vec<NamedText>> = RefCell::default();
    static DOWNLOADS: RefCell<Vec<NamedText>> = RefCell::default();
}

/// There are no subfolders, so only the last part of a path counts.
pub fn name_of(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into()
}

pub fn put(name: &str, text: &str) {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    let file = File {
        text: text.into(),
        version: hasher.finish(),
    };
    FOLDER.with_borrow_mut(|folder| folder.insert(name.into(), file));
}

pub fn remove(name: &str) {
    FOLDER.with_borrow_mut(|folder| folder.remove(name));
}

/// Returns the files that the program has made or changed since the last call.
pub fn take_written() -> Vec<NamedText> {
    WRITTEN.take()
}

pub fn take_downloads() -> Vec<NamedText> {
    DOWNLOADS.take()
}

fn named(path: &Path, text: &str) -> io::Result<NamedText> {
    match name_of(path) {
        name if name.is_empty() => Err(ErrorKind::InvalidInput.into()),
        name => Ok((name, text.into())),
    }
}

pub fn write(path: &Path, text: &str) -> io::Result<()> {
    let file = named(path, text)?;
    put(&file.0, text);
    WRITTEN.with_borrow_mut(|written| written.push(file));
    Ok(())
}

/// Offers the text as a download. The folder stays as it is.
pub fn deliver(path: &Path, text: &str) -> io::Result<()> {
    let file = named(path, text)?;
    DOWNLOADS.with_borrow_mut(|downloads| downloads.push(file));
    Ok(())
}

pub fn create(path: &Path, text: &str) -> io::Result<()> {
    if is_file(path) {
        return Err(ErrorKind::AlreadyExists.into());
    }
    write(path, text)
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    let bytes = FOLDER.with_borrow(|folder| Some(folder.get(&name_of(path))?.text.clone().into()));
    bytes.ok_or(ErrorKind::NotFound.into())
}

pub fn open(path: &Path) -> io::Result<(impl Read, Option<u64>)> {
    Ok((Cursor::new(read(path)?), None))
}

pub fn list(_folder: &Path) -> io::Result<impl Iterator<Item = PathBuf>> {
    Ok(FOLDER
        .with_borrow(|folder| Vec::from_iter(folder.keys().map(PathBuf::from)))
        .into_iter())
}

pub fn version(path: &Path) -> Option<u64> {
    FOLDER.with_borrow(|folder| Some(folder.get(&name_of(path))?.version))
}

pub fn is_file(path: &Path) -> bool {
    version(path).is_some()
}

pub fn is_folder(_path: &Path) -> bool {
    false
}

pub fn exists(path: &Path) -> io::Result<bool> {
    Ok(is_file(path))
}

pub fn are_same(a: &Path, b: &Path) -> bool {
    is_file(a) && name_of(a) == name_of(b)
}

pub fn real_path(path: &Path) -> Option<PathBuf> {
    absolute(path).filter(|_| is_file(path))
}

pub fn absolute(path: &Path) -> Option<PathBuf> {
    Some(name_of(path).into())
}

pub fn follow_links(path: &Path) -> PathBuf {
    path.into()
}

pub fn home() -> Option<PathBuf> {
    None
}
