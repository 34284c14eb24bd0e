//! Checks that a path is safe to write, and writes to it.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::content::Content;
use crate::platform::{IS_PAGE, files};

/// A path that has passed the checks of `Destination::new`, and so may be written.
#[derive(Clone, Debug)]
pub struct Destination {
    pub path: PathBuf,
    /// A warning for the user, if the extension does not match the content.
    pub warning: Option<String>,
}

impl Destination {
    /// Checks the path. `inputs` are the files that the program has read. A generated text lacks
    /// their comments, layout and parameters, so it never replaces one, by any spelling or link.
    pub fn new(path: &Path, content: Content, inputs: &[PathBuf]) -> io::Result<Self> {
        if inputs.iter().any(|input| files::are_same(input, path)) {
            let cause =
                "it is the source, and what you wrote there would be lost; choose another name";
            return Err(failure(path, ErrorKind::InvalidInput, cause));
        }
        let mut warning = None;
        for name in [path, &files::follow_links(path)] {
            let Some(promised) = Content::promised_by(name) else {
                continue;
            };
            if promised == content {
                continue;
            }
            let cause = broken_promise(name, promised, content);
            if matches!(promised, Content::Machine(_)) && !content.opens_from(name) {
                return Err(failure(path, ErrorKind::InvalidInput, &cause));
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
        match files::deliver(&self.path, text) {
            // A broken pipe only means that the receiving program, such as `head`, wants no more
            // output, so it is not an error.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            result => result.map_err(|error| self.named(&error)),
        }
    }

    /// Writes the text to a new file. Fails with `AlreadyExists` if the file exists.
    pub fn create(&self, text: &str) -> io::Result<()> {
        files::create(&self.path, text).map_err(|error| self.named(&error))
    }

    fn named(&self, error: &io::Error) -> io::Error {
        let cause = match error.kind() {
            ErrorKind::AlreadyExists => "it exists already".to_owned(),
            ErrorKind::NotFound => "its folder does not exist".to_owned(),
            _ => error.to_string(),
        };
        failure(&self.path, error.kind(), &cause)
    }
}

fn broken_promise(name: &Path, promised: Content, content: Content) -> String {
    let mut cause = format!(
        "the ending of {} suggests {}, but this is {}; end the name in .{}",
        name.display(),
        promised.phrase(),
        content.phrase(),
        content.extension(),
    );
    if let Some(target) = promised.export_name().filter(|_| !IS_PAGE) {
        cause += &format!(", or use `ppda export --to {target}`");
    }
    cause
}

fn failure(path: &Path, kind: ErrorKind, cause: &str) -> io::Error {
    io::Error::new(kind, format!("cannot write {}: {cause}", path.display()))
}
