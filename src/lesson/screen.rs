//! Reads one screen of a lesson: its title, text, question and example.

use super::example::{Example, ExampleReader};
use super::prose::{self, Prose};
use crate::construct::errata::{self, Erratum};
use crate::format::Problems;
use crate::format::yaml::Node;
use crate::format::yaml::fields::Fields;
use crate::machine::name::visible;

const KEYS: &[&str] = &[
    "title", "text", "ask", "answer", "machine", "steps", "stage", "case", "input", "show",
    "erratum",
];
const KEYS_ABOUT_MACHINE: &[&str] = &["steps", "stage", "case", "input", "show"];

#[derive(Debug)]
pub struct Screen {
    pub title: String,
    pub text: Prose,
    /// A question for the class, and its answer. The example stays hidden until the answer is
    /// shown.
    pub question: Option<(Prose, Prose)>,
    pub example: Option<Example>,
    pub erratum: Option<&'static Erratum>,
}

impl Screen {
    pub(super) fn read(
        node: &Node,
        examples: &mut ExampleReader,
        problems: &mut Problems,
    ) -> Option<Self> {
        let fields = problems.fields(node, "a screen", KEYS)?;
        check_required_keys(&fields, problems);
        let example = examples.read(&fields, problems);
        let text = prose::read(&fields, "text", example.as_ref(), problems);
        let ask = prose::read(&fields, "ask", example.as_ref(), problems);
        let answer = prose::read(&fields, "answer", example.as_ref(), problems);
        let errata: Vec<_> = errata::ALL
            .iter()
            .map(|&erratum| (erratum.key, erratum))
            .collect();
        let erratum = problems.keyword(&fields, "erratum", &errata);
        let title = problems.optional_text(&fields, "title")?;
        Some(Self {
            title: visible(title.text).into(),
            text: text.unwrap_or_default(),
            question: ask.zip(answer),
            example,
            erratum,
        })
    }
}

fn check_required_keys(fields: &Fields, problems: &mut Problems) {
    problems.required(
        fields,
        "title",
        "every screen has one, for the table of contents",
    );
    if KEYS_ABOUT_MACHINE.iter().any(|key| fields.has(key)) {
        let help = "name a built-in machine, or a file beside the lesson";
        problems.required(fields, "machine", help);
    }
    if fields.has("ask") {
        problems.required(fields, "answer", "a question needs its answer");
    }
    if fields.has("answer") {
        problems.required(fields, "ask", "an answer needs its question");
    }
}
