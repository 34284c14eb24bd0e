//! Loads a lesson file, with its title and all its screens.

use std::path::Path;
use std::sync::Arc;

use super::example::ExampleReader;
use super::screen::Screen;
use crate::format::{Code, Diagnostic, Problems, ReadOptions, Rejection, Source, warnings, yaml};
use crate::limits::Budget;
use crate::machine::name::visible;
use crate::platform::files;

const KEYS: &[&str] = &["format", "title", "screens"];

#[derive(Debug)]
pub struct Lesson {
    pub source: Arc<Source>,
    pub title: String,
    /// The screens in order. There is at least one.
    pub screens: Vec<Screen>,
    /// A line for each warning about the lesson's text, and about its machine files.
    pub warnings: Vec<String>,
}

impl Lesson {
    /// Loads a lesson and builds every example at once, so that errors show up now and not in
    /// class. Machine files are looked for in `folder`, if there is one.
    pub fn load(
        source: &Arc<Source>,
        folder: Option<&Path>,
        options: ReadOptions,
        budget: &Budget,
    ) -> Result<Self, Rejection> {
        let root =
            yaml::parse(source, budget).map_err(|problems| Rejection::new(source, problems))?;
        let mut problems = Problems::default();
        let examples = ExampleReader::new(folder, options, budget);
        match Self::read(&root, source, examples, &mut problems) {
            Some(lesson) if problems.errors == 0 => Ok(lesson),
            _ => Err(Rejection::new(source, problems.list)),
        }
    }

    /// Returns whether the text is a YAML mapping with the key `screens`, which no machine has.
    pub fn is_one(source: &Source, budget: &Budget) -> bool {
        let has_screens = |root: yaml::Node| root.field("screens").is_some();
        let mentions_screens = source.text.to_ascii_lowercase().contains("screens");
        mentions_screens && yaml::parse(source, budget).is_ok_and(has_screens)
    }

    /// Returns whether the file can be read, and holds a lesson.
    pub fn is_in(path: &Path, budget: &Budget) -> bool {
        files::is_file(path)
            && Source::open(path, budget).is_ok_and(|source| Self::is_one(&source, budget))
    }

    fn read(
        root: &yaml::Node,
        source: &Arc<Source>,
        mut examples: ExampleReader,
        problems: &mut Problems,
    ) -> Option<Self> {
        if !problems.known_format(root) {
            return None;
        }
        let fields = problems.fields(root, "a lesson", KEYS)?;
        let title = match problems.optional_text(&fields, "title") {
            Some(title) => visible(title.text).into(),
            None => source.stem(),
        };
        let help = "list them, each with a `title` and a `text`";
        let listed = problems.required(&fields, "screens", help)?;
        let nodes = problems.list(listed, "`screens`");
        if nodes.is_empty() {
            let problem = Diagnostic::error(Code::Lesson, "the lesson has no screens")
                .at(listed.span)
                .help("add one, with a `title` and a `text`");
            problems.add(problem);
            return None;
        }
        let screens = nodes
            .iter()
            .filter_map(|node| Screen::read(node, &mut examples, problems))
            .collect();
        let mut warnings = Vec::new();
        for problem in &problems.list {
            warnings.push(warnings::line(problem, source));
        }
        warnings.extend(examples.machine_warnings);
        Some(Self {
            source: source.clone(),
            title,
            screens,
            warnings,
        })
    }
}
