//! Reads one screen of a lesson: its title, text, question and example.

use std::sync::Arc;

use super::example::{Example, ExampleReader};
use super::expect::ExpectReader;
use super::prose::{self, Piece, Prose};
use crate::construct::errata::{self, Erratum};
use crate::exercise::Exercise;
use crate::format::yaml::Node;
use crate::format::yaml::fields::Fields;
use crate::format::{Problems, Span};
use crate::machine::name::visible;

const KEYS: &[&str] = &[
    "title",
    "text",
    "ask",
    "answer",
    "machine",
    "steps",
    "stage",
    "case",
    "rule",
    "draw",
    "input",
    "show",
    "erratum",
    "expect",
    "choices",
    "hints",
    "meanwhile",
    "inputs",
    "family",
    "seed",
    "parameters",
    "for",
    "shortcut",
];
const KEYS_ABOUT_MACHINE: &[&str] = &[
    "steps",
    "stage",
    "case",
    "rule",
    "draw",
    "input",
    "show",
    "meanwhile",
    "inputs",
    "family",
    "seed",
    "parameters",
    "for",
    "shortcut",
];

#[derive(Debug)]
pub struct Screen {
    /// Where the screen is written in the lesson's file.
    pub span: Span,
    pub title: String,
    pub text: Prose,
    pub question: Option<Question>,
    pub example: Option<Example>,
    pub erratum: Option<&'static Erratum>,
}

/// A question on a screen. The screen's example stays hidden until the answer is given or revealed.
#[derive(Debug)]
pub struct Question {
    pub ask: Prose,
    pub answer: Prose,
    /// The expected answer and how to mark it, if the student is to type one.
    pub exercise: Option<Arc<Exercise>>,
}

impl Screen {
    pub fn exercise(&self) -> Option<&Arc<Exercise>> {
        self.question.as_ref()?.exercise.as_ref()
    }

    pub(super) fn read(
        node: &Node,
        examples: &mut ExampleReader,
        problems: &mut Problems,
    ) -> Option<Self> {
        let fields = problems.fields(node, "a screen", KEYS)?;
        check_required_keys(&fields, problems);
        let example = examples.read(node, &fields, problems);
        let text = prose::read(&fields, "text", example.as_ref(), problems);
        let ask = prose::read(&fields, "ask", example.as_ref(), problems);
        let answer = prose::read(&fields, "answer", example.as_ref(), problems);
        let mut expect = ExpectReader {
            fields: &fields,
            example: example.as_ref(),
            examples,
            problems,
        };
        let exercise = expect.read().map(Arc::new);
        let bare_answer = exercise
            .as_ref()
            .and_then(|exercise| exercise.answer_text());
        let bare_answer =
            bare_answer.map(|right| vec![Piece::Words(format!("The answer is {right}."))]);
        let errata: Vec<_> = errata::ALL
            .iter()
            .map(|&erratum| (erratum.key, erratum))
            .collect();
        let erratum = problems.keyword(&fields, "erratum", &errata);
        let title = problems.optional_text(&fields, "title")?;
        Some(Self {
            span: node.span,
            title: visible(title.text).into(),
            text: text.unwrap_or_default(),
            question: ask.map(|ask| Question {
                ask,
                answer: answer.or(bare_answer).unwrap_or_default(),
                exercise,
            }),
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
    if fields.has("ask") && !fields.has("expect") {
        problems.required(fields, "answer", "a question needs its answer");
    }
    if fields.has("choices") || fields.has("hints") {
        problems.required(fields, "expect", "a question needs its answer");
    }
    if fields.has("answer") || fields.has("expect") {
        problems.required(fields, "ask", "an answer needs its question");
    }
}
