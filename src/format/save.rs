//! The one way to write a file: as a shell's `>` would, with two more promises.
//!
//! A file that was read is never replaced by another format, and a machine file that is written
//! opens again. Where the folder allows it, a failure leaves the old file whole.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::{Source, is_jflap};

/// A longer chain of links is a loop, which opening the file reports.
const MOST_LINKS: usize = 40;

/// What a file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Yaml,
    Jflap,
    Dot,
    Tex,
    Lesson,
}

impl Content {
    /// The format of a machine file.
    pub fn of(source: &Source) -> Self {
        if is_jflap(source) {
            Self::Jflap
        } else {
            Self::Yaml
        }
    }

    fn promised_by(path: &Path) -> Option<Self> {
        if is_jflap(&Source::new(&path.to_string_lossy(), "")) {
            return Some(Self::Jflap);
        }
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "yaml" | "yml" => Some(Self::Yaml),
            "dot" | "gv" => Some(Self::Dot),
            "tex" => Some(Self::Tex),
            _ => None,
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Yaml | Self::Lesson => "yaml",
            Self::Jflap => "jff",
            Self::Dot => "dot",
            Self::Tex => "tex",
        }
    }

    fn phrase(self) -> &'static str {
        match self {
            Self::Yaml => "a machine in YAML",
            Self::Jflap => "a JFLAP file",
            Self::Dot => "a Graphviz file",
            Self::Tex => "a LaTeX file",
            Self::Lesson => "a lesson",
        }
    }

    /// The value of `export --to` that writes it.
    fn export_name(self) -> &'static str {
        if self == Self::Tex {
            "latex"
        } else {
            self.extension()
        }
    }
}

/// A file that was read, and so must not be lost.
#[derive(Clone, Debug)]
pub struct Input {
    pub path: PathBuf,
    pub content: Content,
}

impl Input {
    /// Whether `path` leads to this file, by any spelling or link.
    pub fn is_at(&self, path: &Path) -> bool {
        // Comparing opens both, and opening a pipe could wait for ever.
        self.path.is_file()
            && path.is_file()
            && same_file::is_same_file(&self.path, path).unwrap_or(false)
    }
}

/// A path that may be written, since it has passed the checks.
#[derive(Clone, Debug)]
pub struct Destination {
    pub path: PathBuf,
    /// What the user should know about the name.
    pub warning: Option<String>,
}

impl Destination {
    pub fn new(path: &Path, content: Content, inputs: &[Input]) -> io::Result<Self> {
        if let Some(input) = inputs
            .iter()
            .find(|input| input.content != content && input.is_at(path))
        {
            let (old, new) = (input.content.phrase(), content.phrase());
            return Err(refusal(
                path,
                &format!(
                    "it is the source, {old}, and {new} would replace it; choose another name"
                ),
            ));
        }
        let mut warning = None;
        for name in [path, &follow_links(path)] {
            let Some(promised) = Content::promised_by(name).filter(|&promised| promised != content)
            else {
                continue;
            };
            let cause = format!(
                "the name {} promises {}, but this is {}; end the name in .{}, or use `ppda export --to {}`",
                name.display(),
                promised.phrase(),
                content.phrase(),
                content.extension(),
                promised.export_name(),
            );
            // The reader goes by the ending for JFLAP, and otherwise by the text.
            let would_not_open = promised == Content::Jflap
                || (promised == Content::Yaml && content != Content::Jflap);
            if would_not_open {
                return Err(refusal(path, &cause));
            }
            warning = Some(cause);
        }
        Ok(Self {
            path: path.to_owned(),
            warning,
        })
    }

    /// Writes the text in place of whatever the file holds.
    pub fn replace(&self, text: &str) -> io::Result<()> {
        match write(&self.path, text) {
            // A reader that has closed the pipe wants no more.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            result => result.map_err(|error| named(&self.path, &error)),
        }
    }

    /// Fails with `AlreadyExists` if there is such a file.
    pub fn create(&self, text: &str) -> io::Result<()> {
        let mut file = File::create_new(&self.path).map_err(|error| named(&self.path, &error))?;
        if let Err(error) = file.write_all(text.as_bytes()) {
            _ = fs::remove_file(&self.path);
            return Err(named(&self.path, &error));
        }
        Ok(())
    }
}

fn refusal(path: &Path, cause: &str) -> io::Error {
    io::Error::new(
        ErrorKind::InvalidInput,
        format!("cannot write {}: {cause}", path.display()),
    )
}

fn named(path: &Path, error: &io::Error) -> io::Error {
    let cause = match error.kind() {
        ErrorKind::AlreadyExists => "it exists already".to_owned(),
        ErrorKind::NotFound => "its folder does not exist".to_owned(),
        _ => error.to_string(),
    };
    io::Error::new(
        error.kind(),
        format!("cannot write {}: {cause}", path.display()),
    )
}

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
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) if !is_descriptor(&path) => path = folder_of(&path).join(target),
            _ => break,
        }
    }
    path
}

fn write(path: &Path, text: &str) -> io::Result<()> {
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

/// The folder is read-only, the file is somebody else's, or it is a mount point. It can still be written in place.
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
