//! A file's *claim* about what its machine does: the keys `language` and `error`.

use std::path::{Component, Path, PathBuf};

use super::gallery;
use super::options::AcceptBy;
use super::source::Span;
use crate::language::Pattern;
use crate::language::pattern::{self, PatternError};
use crate::machine::name::visible;
use crate::machine::{Name, Prob, word};
use crate::platform::files;

#[derive(Clone, Debug, Default)]
pub struct Claim {
    pub language: Option<Stated>,
    /// The claimed upper bound on the error probability.
    pub error: Option<Prob>,
    /// Where the file gives `language`, or where it gives `error` if it has no `language`.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Stated {
    Patterns(Vec<Pattern>),
    Like(Like),
}

/// The value of `language: {like: FILE}`, which claims the same language as another machine or
/// grammar. The other file is read only when the claim is checked, so the machine can run without
/// it.
#[derive(Clone, Debug)]
pub struct Like {
    /// The name as typed: a path relative to `folder`, or the name of a built-in machine.
    pub name: String,
    /// The folder of the file that makes the claim. It is `None` for a built-in machine, which
    /// cannot refer to the user's files.
    pub folder: Option<PathBuf>,
    pub accept_by: Option<AcceptBy>,
    pub span: Span,
}

impl Claim {
    pub fn is_empty(&self) -> bool {
        self.language.is_none() && self.error.is_none()
    }

    /// Returns the path of the file named in `like`, unless that is built in.
    pub fn other_file(&self) -> Option<PathBuf> {
        match &self.language {
            Some(Stated::Like(like)) => like.path(),
            _ => None,
        }
    }

    /// Returns the claim for a copy of the machine that is written to `file`, or to an unknown
    /// place if `file` is `None`. The path in `like` is adjusted; if that is impossible, the
    /// language is dropped.
    pub fn moved_to(&self, file: Option<&Path>) -> Self {
        let mut claim = self.clone();
        if let Some(Stated::Like(like)) = &self.language {
            let folder = file.and_then(Path::parent).unwrap_or(Path::new(""));
            claim.language = like.name_from(file).map(|name| {
                Stated::Like(Like {
                    name,
                    folder: Some(folder.to_owned()),
                    ..like.clone()
                })
            });
        }
        claim
    }

    /// Describes the claim, escaped for display, for example "a^n b^n, with error at most 1/3".
    pub fn phrase(&self, alphabet: &[Name]) -> String {
        let language = match &self.language {
            Some(Stated::Patterns(patterns)) if patterns.is_empty() => "no word".to_owned(),
            Some(Stated::Patterns(patterns)) => {
                let phrases = patterns.iter().map(|pattern| pattern.phrase(alphabet));
                Vec::from_iter(phrases).join(" or ")
            }
            Some(Stated::Like(like)) => format!("like {}", like.name),
            None => "its own verdicts".to_owned(),
        };
        let language = visible(&language);
        match &self.error {
            Some(bound) => format!("{language}, with error at most {bound}"),
            None => language.into(),
        }
    }
}

/// Reads a language that the user has typed for a machine with these input symbols: the name of a
/// reference, or else a pattern. Also returns the symbols over which it was read, which include any
/// that only the pattern has.
pub fn typed_language(text: &str, input: &[Name]) -> Result<(Stated, Vec<Name>), PatternError> {
    let mut alphabet = input.to_vec();
    if files::is_file(Path::new(text)) || gallery::built_in(text).is_some() {
        let like = Like {
            name: text.into(),
            folder: Some(PathBuf::new()),
            accept_by: None,
            span: Span::default(),
        };
        return Ok((Stated::Like(like), alphabet));
    }
    if word::is_compact(input) {
        let named = pattern::own_symbols(text).into_iter().map(Name::from);
        alphabet.extend(named.filter(|symbol| !input.contains(symbol)));
    }
    let pattern = pattern::parse(&alphabet, text)?;
    Ok((Stated::Patterns(vec![pattern]), alphabet))
}

impl Like {
    /// Returns the path of the other file, or `None` if a built-in machine is meant. An existing
    /// file takes precedence over a built-in machine of the same name.
    pub fn path(&self) -> Option<PathBuf> {
        let path = self.folder.as_ref()?.join(&self.name);
        let is_built_in = gallery::built_in(&self.name).is_some() && !files::is_file(&path);
        (!is_built_in).then_some(path)
    }

    /// Returns the name to write after `like` in a copy of the machine that is saved as `file`. If
    /// `file` is `None`, the copy may end up anywhere, so the name is an absolute path. Returns
    /// `None` if no name would work.
    fn name_from(&self, file: Option<&Path>) -> Option<String> {
        let Some(path) = self.path() else {
            return Some(self.name.clone());
        };
        let mut target = in_real_folder(&path)?;
        // Output to a device such as `/dev/stdout` may be saved in any folder, so the path must
        // stay absolute.
        if let Some(file) = file.filter(|file| !file.starts_with("/dev"))
            && Path::new(&self.name).is_relative()
            && let Some(file) = in_real_folder(file)
            && let Some(relative) = way_between(file.parent()?, &target)
        {
            target = relative;
        }
        target.to_str().map(str::to_owned)
    }
}

/// Returns the absolute path, with symbolic links resolved in those of its folders that exist.
fn in_real_folder(path: &Path) -> Option<PathBuf> {
    let path = files::absolute(path)?;
    for folder in path.ancestors().skip(1) {
        if let Some(real) = files::real_path(folder) {
            return Some(real.join(path.strip_prefix(folder).ok()?));
        }
    }
    Some(path)
}

/// Returns the relative path from `folder` to `target`. Returns `None` if they are on different
/// drives, or if `folder` contains `..`.
fn way_between(folder: &Path, target: &Path) -> Option<PathBuf> {
    if folder.components().any(|part| part == Component::ParentDir) {
        return None;
    }
    let mut up = PathBuf::new();
    for ancestor in folder.ancestors() {
        if let Ok(down) = target.strip_prefix(ancestor) {
            return Some(up.join(down));
        }
        up.push("..");
    }
    None
}
