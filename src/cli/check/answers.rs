//! Finds the students' answers that `ppda check` is to grade, in folders as a course site hands them
//! out. A submission that holds no machine or grammar is an answer too, which cannot be read.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context as _, Result, ensure};

use crate::cli::context::{Context, is_dash};
use crate::cli::output;
use crate::format::{Code, Diagnostic, Origin, Rejection, Source, has_machine_ending, quoted};
use crate::limits::{Budget, NESTING};
use crate::machine::formatting::{count, listing};
use crate::machine::name::visible;
use crate::platform::files;

const MOST_NAMED: usize = 5;
pub const FEEDBACK_ENDING: &str = ".feedback.txt";
/// The name that stands for the missing file of an empty folder.
const NOTHING: &str = "submission";
/// What Gradescope and file managers add to a download, in small letters.
const NOT_SUBMITTED: [&str; 4] = [
    "submission_metadata.yml",
    "__macosx",
    "thumbs.db",
    "desktop.ini",
];
/// The extensions of the notes and lists of grades that a teacher keeps beside the answers.
const TEACHERS_ENDINGS: [&str; 5] = ["md", "csv", "tsv", "xlsx", "ods"];
const ARCHIVE_ENDINGS: [&str; 6] = ["zip", "7z", "rar", "tar", "gz", "tgz"];

/// A file to grade.
pub struct Answer {
    /// The path as it is printed.
    pub name: String,
    /// The path below the folder that holds all the answers.
    pub short_name: PathBuf,
    origin: Result<Origin, Rejection>,
}

impl Answer {
    /// Reads the answer and calls `work` on it. A panic is an error of this answer alone.
    pub fn examine<T>(
        &self,
        budget: &Budget,
        work: impl FnOnce(&Arc<Source>) -> Result<T, Rejection>,
    ) -> Result<T, Rejection> {
        let attempt = AssertUnwindSafe(|| work(&self.origin.clone()?.source(budget)?));
        catch_unwind(attempt).unwrap_or_else(|_| {
            let message = "ppda itself failed on this file, which is a bug in ppda";
            Err(Rejection::unread(
                &self.name,
                Diagnostic::error(Code::Internal, message),
            ))
        })
    }

    /// Returns the path, if the answer is a file that can be read.
    pub fn file(&self) -> Option<&Path> {
        match &self.origin {
            Ok(Origin::File(path)) => Some(path),
            _ => None,
        }
    }
}

/// Returns the answers among `paths`, and those in the folders among them in the order of their names.
pub fn find(paths: &[PathBuf], context: &Context) -> Result<Vec<Answer>> {
    let common = common_folder(paths);
    let mut answers = Vec::new();
    let mut passed_over = Vec::new();
    for path in paths {
        let below_common =
            place_of(path).and_then(|place| Some(place.strip_prefix(&common).ok()?.to_owned()));
        let short_name =
            below_common.unwrap_or_else(|| path.file_name().unwrap_or_default().into());
        if paths.len() > 1
            && path
                .file_name()
                .is_some_and(|name| is_no_submission(Path::new(name)))
        {
            continue;
        }
        if !files::is_folder(path) {
            let is_packed = packaging(path).is_some();
            answers.push(Answer {
                name: path.display().to_string(),
                short_name,
                origin: if is_packed {
                    Err(no_answer_in(path))
                } else {
                    context.origin(path)
                },
            });
            continue;
        }
        let folder =
            Folder::read(path).with_context(|| format!("cannot read {}", path.display()))?;
        passed_over.extend(
            folder
                .passed_over
                .iter()
                .map(|file| visible(&path.join(file).to_string_lossy()).into_owned()),
        );
        answers.extend(folder.submissions.into_iter().map(|(inner, holds)| {
            let file = path.join(&inner);
            let name = file.display().to_string();
            let (short_name, origin) = match holds {
                Holds::Answer => (short_name.join(inner), Ok(Origin::File(file))),
                Holds::OtherFile => (short_name.join(inner), Err(no_answer_in(&file))),
                Holds::Nothing => (
                    short_name.join(inner).join(NOTHING),
                    Err(no_answer(&name, "this folder is empty")),
                ),
            };
            Answer {
                name,
                short_name,
                origin,
            }
        }));
    }
    if !passed_over.is_empty() {
        output::remark(&format!(
            "note: passed over {} whose extension is not that of a machine or a grammar: {}",
            count(passed_over.len(), "file"),
            listing(&passed_over, MOST_NAMED)
        ));
    }
    ensure!(
        !answers.is_empty(),
        "there is no machine or grammar to check"
    );
    Ok(answers)
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Holds {
    Answer,
    OtherFile,
    Nothing,
}

/// What a folder of the command line holds. The paths are relative to it.
#[derive(Default)]
struct Folder {
    submissions: BTreeSet<(PathBuf, Holds)>,
    passed_over: Vec<PathBuf>,
}

impl Folder {
    fn read(root: &Path) -> std::io::Result<Self> {
        let all = files::below(root, NESTING)?;
        let submitted = all.iter().filter(|file| !is_no_submission(file));
        let (answers, others): (Vec<_>, Vec<_>) =
            submitted.partition(|file| may_be_an_answer(file) && files::is_file(&root.join(file)));
        // The root belongs to the class, unless it is the folder of one student.
        let is_personal = |folder: &&Path| *folder != Path::new("") || is_students_folder(root);
        let beside_answers = BTreeSet::from_iter(
            answers
                .iter()
                .filter_map(|file| file.parent())
                .filter(is_personal),
        );
        let above_answers = BTreeSet::from_iter(answers.iter().flat_map(|file| file.ancestors()));
        let mut folder = Self::default();
        let mut without_answers = BTreeSet::new();
        for file in others {
            // The submission is the largest folder round the file that holds no answer, or else the
            // file itself. It gets one row, which is named after its first file.
            let submission = file
                .ancestors()
                .filter(is_personal)
                .take_while(|own| !above_answers.contains(own))
                .last();
            let is_attachment = file.ancestors().any(|own| beside_answers.contains(own));
            let is_teachers = submission == Some(file) && has_ending(file, &TEACHERS_ENDINGS);
            if !is_attachment && !is_teachers && without_answers.insert(submission) {
                folder.submissions.insert((file.clone(), Holds::OtherFile));
            } else {
                folder.passed_over.push(file.clone());
            }
        }
        folder.submissions.extend(
            answers
                .into_iter()
                .map(|file| (file.clone(), Holds::Answer)),
        );

        let stands_for_nothing = |file: &&PathBuf| {
            file.ends_with(format!("{NOTHING}{FEEDBACK_ENDING}")) && file.iter().count() == 2
        };
        let filled = BTreeSet::from_iter(
            all.iter()
                .filter(|file| !stands_for_nothing(file))
                .filter_map(|file| file.iter().next()),
        );
        for name in files::list(root)?.filter(|_| !is_students_folder(root)) {
            let is_hidden = name.to_string_lossy().starts_with('.');
            if !is_hidden && !is_no_submission(&name) && !filled.contains(name.as_os_str()) {
                folder.submissions.insert((name, Holds::Nothing));
            }
        }
        if folder.submissions.is_empty() && is_students_folder(root) {
            folder.submissions.insert((PathBuf::new(), Holds::Nothing));
        }
        Ok(folder)
    }
}

/// Returns whether the file's extension marks it as an answer. Students often save a grammar as `.txt`.
fn may_be_an_answer(file: &Path) -> bool {
    has_machine_ending(file) || has_ending(file, &["txt"])
}

/// Returns whether the path is, or lies in, something that no student handed in.
fn is_no_submission(path: &Path) -> bool {
    let mut names = path
        .iter()
        .map(|name| name.to_string_lossy().to_lowercase());
    names.any(|name| NOT_SUBMITTED.contains(&&*name) || name.ends_with(FEEDBACK_ENDING))
}

/// Returns whether the folder is named as Moodle or Gradescope names that of one submission.
fn is_students_folder(folder: &Path) -> bool {
    let name = folder.file_name().unwrap_or_default().to_string_lossy();
    name.contains("_assignsubmission_") || name.starts_with("submission_")
}

fn has_ending(file: &Path, endings: &[&str]) -> bool {
    let own = file.extension().unwrap_or_default();
    endings
        .iter()
        .any(|ending| own.eq_ignore_ascii_case(ending))
}

/// Says what the file is, if an answer may be packed inside it.
fn packaging(file: &Path) -> Option<&'static str> {
    if has_ending(file, &ARCHIVE_ENDINGS) {
        Some("is an archive, which must be unpacked first")
    } else {
        has_ending(file, &["html", "htm"])
            .then_some("is a web page, and not a machine or a grammar")
    }
}

fn no_answer_in(file: &Path) -> Rejection {
    let name = quoted(&file.file_name().unwrap_or_default().to_string_lossy());
    let cause =
        packaging(file).unwrap_or("is not a file with the extension of a machine or a grammar");
    no_answer(&file.to_string_lossy(), &format!("{name} {cause}"))
}

fn no_answer(name: &str, message: &str) -> Rejection {
    let problem = Diagnostic::error(Code::NoAnswer, message)
        .help("hand in the .jff, .yaml or .cfg file itself");
    Rejection::unread(name, problem)
}

/// Returns the absolute path without `..`, or `None` for standard input or a built-in machine.
fn place_of(path: &Path) -> Option<PathBuf> {
    if is_dash(path) || !files::exists(path).unwrap_or(false) {
        return None;
    }
    let mut place = PathBuf::new();
    for part in files::absolute(path)?.components() {
        match part {
            Component::ParentDir => _ = place.pop(),
            _ => place.push(part),
        }
    }
    Some(place)
}

/// Returns the deepest folder that holds all the paths, and is not that of one student.
fn common_folder(paths: &[PathBuf]) -> PathBuf {
    let folders = paths
        .iter()
        .filter_map(|path| place_of(path))
        .map(|mut place| {
            while !files::is_folder(&place) || is_students_folder(&place) {
                if !place.pop() {
                    break;
                }
            }
            place
        });
    let shared = |first: PathBuf, second: PathBuf| {
        let parts = first.components().zip(second.components());
        parts
            .take_while(|(one, other)| one == other)
            .map(|(one, _)| one)
            .collect()
    };
    folders.reduce(shared).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::platform::threads;

    #[test]
    fn a_panic_fails_its_answer_alone() {
        let answers = ["first", "second", "third"].map(|name| Answer {
            name: name.into(),
            short_name: name.into(),
            origin: Ok(Origin::BuiltIn(name, "")),
        });
        let results = threads::map(&answers, |answer| {
            let result = answer.examine(&Budget::default(), |source| match &*source.name {
                "second" => panic!("a planted fault"),
                _ => Ok(()),
            });
            result
                .err()
                .map(|rejection| rejection.problems[0].code.name())
        });
        assert_eq!(results, [None, Some("internal"), None]);
    }
}
