//! Reads the keys of a machine file that are needed to interpret its rules: the kind, the
//! endmarkers, the alphabets and the states.

use rustc_hash::FxHashMap;

use super::endmarkers;
use super::fields::Fields;
use super::names::{Names, Role, names_in};
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;
use crate::format::source::Span;
use crate::machine::{Answer, Endmarkers, Kind, Read};

pub const USUAL_BOTTOM: &str = "Z0";

pub struct Vocabulary<'a> {
    pub kind: Kind,
    pub endmarkers: Endmarkers,
    pub input: Names<'a>,
    pub states: Names<'a>,
    /// The stack alphabet. The bottom marker comes first.
    pub stack: Names<'a>,
    /// Whether no rule may remove or move the bottom marker. This holds unless the machine accepts
    /// by empty stack.
    pub has_fixed_bottom: bool,
    /// The accepting and rejecting states, by id.
    pub answers: FxHashMap<usize, ListedAnswer>,
}

/// A state's entry in `accept` or `reject`.
#[derive(Clone, Copy)]
pub struct ListedAnswer {
    pub answer: Answer,
    pub span: Span,
}

impl<'a> Vocabulary<'a> {
    pub fn read(fields: &Fields<'a>, problems: &mut Problems) -> Self {
        let kinds = [
            Kind::Probabilistic,
            Kind::Deterministic,
            Kind::Nondeterministic,
        ];
        let kinds = kinds.map(|kind| (kind.keyword(), kind));
        let input = input(fields, problems);
        Self {
            kind: problems.keyword(fields, "kind", &kinds).unwrap_or_default(),
            endmarkers: endmarkers::read(fields, &input, problems),
            input,
            stack: stack(fields, problems),
            has_fixed_bottom: true,
            states: states(fields, problems),
            answers: FxHashMap::default(),
        }
    }

    pub fn read_answers(&mut self, fields: &Fields<'a>, problems: &mut Problems) {
        for answer in [Answer::Accept, Answer::Reject] {
            let Some(node) = fields.get(answer.keyword()) else {
                continue;
            };
            for name in names_in(node, problems) {
                let Some(state) = self.states.id(name, problems) else {
                    continue;
                };
                let span = name.span;
                let first = self
                    .answers
                    .entry(state)
                    .or_insert(ListedAnswer { answer, span });
                if first.answer != answer {
                    let message = format!("{} both accepts and rejects", quoted(name.text));
                    let problem = Diagnostic::error(Code::BothAnswers, message)
                        .at(span)
                        .at(first.span)
                        .help("take it out of one list");
                    problems.add(problem);
                }
            }
        }
    }
}

/// Returns the endmarker that `<begin>` or `<end>` stands for. These spellings work even where
/// `input` lists `¢` or `$` as an ordinary symbol.
pub fn reserved(text: &str) -> Option<Read> {
    if text.eq_ignore_ascii_case("<begin>") {
        Some(Read::Begin)
    } else if text.eq_ignore_ascii_case("<end>") {
        Some(Read::End)
    } else {
        None
    }
}

fn input<'a>(fields: &Fields<'a>, problems: &mut Problems) -> Names<'a> {
    problems.required(
        fields,
        "input",
        "list the input symbols, as in `input: [a, b]`",
    );
    let mut input = Names::new(Role::Input);
    input.declare(fields, problems);
    for (name, &span) in &input.all {
        if reserved(name).is_some() {
            let message = format!("{} always means an endmarker", quoted(name));
            let problem = Diagnostic::error(Code::Endmarker, message)
                .at(span)
                .help("take it out of `input`; `endmarkers` says which the tape has");
            problems.add(problem);
        }
    }
    input
}

fn stack<'a>(fields: &Fields<'a>, problems: &mut Problems) -> Names<'a> {
    let mut stack = Names::new(Role::Stack);
    if let Some(bottom) = problems.optional_text(fields, "bottom") {
        stack.id(bottom, problems);
    }
    if stack.all.is_empty() {
        stack.all.insert(USUAL_BOTTOM, fields.span);
    }
    stack.declare(fields, problems);
    stack
}

fn states<'a>(fields: &Fields<'a>, problems: &mut Problems) -> Names<'a> {
    let mut states = Names::new(Role::State);
    states.declare(fields, problems);
    states
}
