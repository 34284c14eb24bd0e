//! From a YAML tree to a draft of a machine: the keys at the top of the file, and its tests.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::diagnostic::quoted;
use super::fields::{Fields, Problems, Text};
use super::yaml::{self, Node, Value};
use super::{Diagnostic, Draft, Expectation, Source, Span, number, rules};
use crate::analysis::evaluate::Verdict;
use crate::limits::Budget;
use crate::machine::word::{self, WordError};
use crate::machine::{Answer, Endmarkers, Kind, Name, Parts, State};

pub const KEYS: &[&str] = &[
    "format",
    "name",
    "description",
    "kind",
    "endmarkers",
    "input",
    "foreign",
    "stack",
    "states",
    "bottom",
    "start",
    "accept",
    "reject",
    "otherwise",
    "rules",
    "tests",
];
pub const TEST_KEYS: &[&str] = &["input", "accept", "reject", "verdict"];

/// States, stack symbols or input symbols, each with the place where it is first named.
pub struct Names<'a> {
    what: &'static str,
    /// The key that lists them all, if the file has it.
    listed_by: Option<&'static str>,
    pub all: IndexMap<&'a str, Span, FxBuildHasher>,
}

impl<'a> Names<'a> {
    fn new(what: &'static str) -> Self {
        Self {
            what,
            listed_by: None,
            all: IndexMap::default(),
        }
    }

    fn declare(&mut self, fields: &Fields<'a>, key: &'static str, problems: &mut Problems) {
        let Some(node) = fields.get(key) else { return };
        let mut seen = rustc_hash::FxHashSet::default();
        for name in names_in(node, problems) {
            if !seen.insert(name.text) {
                problems.add(
                    Diagnostic::warning(
                        "repeated-name",
                        format!("{} is listed twice", quoted(name.text)),
                    )
                    .at(name.span),
                );
            }
            self.id(name, problems);
        }
        self.listed_by = Some(key);
    }

    pub fn lists(&self, name: &str) -> bool {
        self.listed_by.is_some() && self.all.contains_key(name)
    }

    pub fn id(&mut self, name: Text<'a>, problems: &mut Problems) -> Option<usize> {
        if let Some(index) = self.all.get_index_of(name.text) {
            return Some(index);
        }
        let problem = match self.listed_by {
            _ if name.text.is_empty() => {
                Diagnostic::error("name", format!("{} needs a name", self.what))
                    .at(name.span)
                    .help("give it one")
            }
            None => return Some(self.all.insert_full(name.text, name.span).0),
            Some(_) if problems.is_full() => return None,
            Some(key) => {
                let problem = Diagnostic::error(
                    "unknown-name",
                    format!("{} is not {}", quoted(name.text), self.what),
                );
                let problem = problem.at(name.span);
                match self.as_letters(name.text).filter(|_| key == "stack") {
                    Some(pieces) => problem.replace_with(
                        &name.split_into(&pieces),
                        "a name can have several characters; for several symbols write {}",
                    ),
                    None => problem.correct(
                        name.text,
                        self.all.keys().copied(),
                        &format!("add it to `{key}`, or correct it"),
                    ),
                }
            }
        };
        problems.add(problem);
        None
    }

    /// A and B for `AB` or `A B`, if it can be cut into other known names.
    pub fn as_letters<'t>(&self, text: &'t str) -> Option<Vec<&'t str>> {
        let (mut rest, mut pieces) = (text, Vec::new());
        while !rest.is_empty() && text.len() <= 40 {
            let ends = (1..=rest.len())
                .rev()
                .filter(|&end| rest.is_char_boundary(end) && end < text.len());
            let piece = ends
                .map(|end| &rest[..end])
                .find(|piece| self.all.contains_key(piece))?;
            pieces.push(piece);
            rest = rest[piece.len()..].trim_start_matches([' ', ',']);
        }
        (pieces.len() > 1).then_some(pieces)
    }

    fn to_names(&self) -> Vec<Name> {
        self.all.keys().map(|&name| name.into()).collect()
    }
}

/// What the rules are read against.
pub struct Vocabulary<'a> {
    pub kind: Kind,
    pub endmarkers: Endmarkers,
    pub input: Names<'a>,
    pub states: Names<'a>,
    /// The bottom marker comes first.
    pub stack: Names<'a>,
    pub answers: IndexMap<usize, (Answer, Span), FxBuildHasher>,
}

/// Returns a draft whenever one can be made, so that its rows can be checked despite other errors.
pub fn machine<'a>(
    source: &Source,
    root: &'a Node<'a>,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Draft> {
    if !problems.known_format(root) {
        return None;
    }
    let fields = problems.fields(root, "a machine", KEYS)?;
    let mut prose = |key: &str| {
        let node = fields
            .get(key)
            .filter(|node| !matches!(node.value, Value::Missing))?;
        Some(problems.text(node)?.text.trim_end().to_owned())
    };
    let (name, description) = (
        prose("name").unwrap_or_else(|| source.stem()),
        prose("description").unwrap_or_default(),
    );
    let mut words = vocabulary(&fields, problems);
    let start = problems.required(
        &fields,
        "start",
        "name the initial state, as in `start: q0`",
    );
    let start = start
        .and_then(|node| problems.text(node))
        .and_then(|name| words.states.id(name, problems));
    answers(&fields, &mut words, problems);
    let otherwise = fields
        .get("otherwise")
        .and_then(|node| problems.keyword(node, &[("reject", true), ("error", false)]));
    let rejects_foreign = fields
        .get("foreign")
        .and_then(|node| problems.keyword(node, &[("reject", true), ("error", false)]));
    let listed = problems.required(
        &fields,
        "rules",
        "list them, as in `- {from: q0, read: a, to: q0, push: A}`",
    );
    let listed = listed.map_or(&[][..], |node| problems.list(node, "`rules`"));
    let expanded = rules::read(listed, &mut words, budget, problems)?;
    let input = words.input.to_names();
    let tests = fields
        .get("tests")
        .map_or(Vec::new(), |node| tests(node, &input, problems));
    let parts = Parts {
        name: name.into(),
        description,
        kind: words.kind,
        endmarkers: words.endmarkers,
        input,
        open_alphabet: rejects_foreign.unwrap_or(false),
        states: words.states.to_names(),
        answers: (0..words.states.all.len())
            .map(|state| words.answers.get(&state).map(|(answer, _)| *answer))
            .collect(),
        stack: words.stack.to_names(),
        start: State::at(start?),
        rules: expanded.rules,
    };
    Some(Draft {
        rule_spans: expanded.spans,
        state_spans: words.states.all.values().map(|&span| Some(span)).collect(),
        otherwise_reject: otherwise.unwrap_or(words.kind == Kind::Nondeterministic),
        shares_evenly: words.kind == Kind::Nondeterministic && !expanded.any_probability,
        parts,
        tests,
    })
}

fn names_in<'a>(node: &'a Node<'a>, problems: &mut Problems) -> Vec<Text<'a>> {
    if let Some(text) = node.text().filter(|text| text.contains(", ")) {
        let problem =
            Diagnostic::warning("one-name", format!("{} is one name", quoted(text))).at(node.span);
        let names = text
            .split(',')
            .map(str::trim)
            .filter(|name| !name.is_empty());
        problems.add(problem.replace_with(
            &format!("[{}]", yaml::items(names)),
            "for several, write {}",
        ));
    }
    if matches!(node.value, Value::Missing) {
        Vec::new()
    } else {
        problems.texts(node).into_vec()
    }
}

fn vocabulary<'a>(fields: &Fields<'a>, problems: &mut Problems) -> Vocabulary<'a> {
    let kinds = [
        Kind::Probabilistic,
        Kind::Deterministic,
        Kind::Nondeterministic,
    ]
    .map(|kind| (kind.keyword(), kind));
    let markers = [Endmarkers::Both, Endmarkers::Right, Endmarkers::None]
        .map(|markers| (markers.keyword(), markers));
    let mut words = Vocabulary {
        kind: fields
            .get("kind")
            .and_then(|node| problems.keyword(node, &kinds))
            .unwrap_or_default(),
        endmarkers: fields
            .get("endmarkers")
            .and_then(|node| problems.keyword(node, &markers))
            .unwrap_or_default(),
        input: Names::new("an input symbol"),
        states: Names::new("a state"),
        stack: Names::new("a stack symbol"),
        answers: IndexMap::default(),
    };
    problems.required(
        fields,
        "input",
        "list the input symbols, as in `input: [a, b]`",
    );
    words.input.declare(fields, "input", problems);
    for (name, span) in words
        .input
        .all
        .iter()
        .filter(|(name, _)| rules::reserved(name).is_some())
    {
        let problem = Diagnostic::error(
            "endmarker",
            format!("{} always means an endmarker", quoted(name)),
        );
        problems.add(
            problem
                .at(*span)
                .help("take it out of `input`; `endmarkers` says which the tape has"),
        );
    }
    let bottom = fields.get("bottom").and_then(|node| problems.text(node));
    if bottom
        .and_then(|name| words.stack.id(name, problems))
        .is_none()
    {
        words.stack.all.insert("Z0", fields.span);
    }
    words.stack.declare(fields, "stack", problems);
    words.states.declare(fields, "states", problems);
    words
}

fn answers<'a>(fields: &Fields<'a>, words: &mut Vocabulary<'a>, problems: &mut Problems) {
    for answer in [Answer::Accept, Answer::Reject] {
        for name in fields
            .get(answer.keyword())
            .map_or(Vec::new(), |node| names_in(node, problems))
        {
            let Some(state) = words.states.id(name, problems) else {
                continue;
            };
            let (first, span) = *words.answers.entry(state).or_insert((answer, name.span));
            if first != answer {
                let problem = Diagnostic::error(
                    "both-answers",
                    format!("{} both accepts and rejects", quoted(name.text)),
                );
                problems.add(
                    problem
                        .at(name.span)
                        .at(span)
                        .help("take it out of one list"),
                );
            }
        }
    }
}

fn tests(node: &Node, alphabet: &[Name], problems: &mut Problems) -> Vec<Expectation> {
    let (mut tests, mut symbols) = (Vec::new(), 0);
    for node in problems.list(node, "`tests`") {
        let Some(fields) = problems.fields(node, "a test", TEST_KEYS) else {
            continue;
        };
        let mut probability = |key: &str| {
            let text = problems.text(fields.get(key)?)?;
            number::probability(text)
                .map_err(|problem| problems.add(*problem))
                .ok()
        };
        let (accept, reject) = (probability("accept"), probability("reject"));
        let verdicts = [
            ("accept", Verdict::Accept),
            ("reject", Verdict::Reject),
            ("undecided", Verdict::Undecided),
        ];
        let verdict = fields
            .get("verdict")
            .and_then(|node| problems.keyword(node, &verdicts));
        if TEST_KEYS[1..].iter().all(|key| fields.get(key).is_none()) {
            problems.required(
                &fields,
                "verdict",
                "a test expects something: give `accept`, `reject` or `verdict`",
            );
        }
        let input = problems.required(&fields, "input", "give the word, or \"\" for the empty one");
        let Some(input) = input.and_then(|node| problems.text(node)) else {
            continue;
        };
        match word::parse(alphabet, input.text)
            .and_then(|word| word::check_length(symbols + word.len()).map(|()| word))
        {
            Ok(word) => {
                symbols += word.len();
                if let Some(message) = word::grouping_warning(alphabet, input.text) {
                    problems.add(Diagnostic::warning("grouping", message).at(input.span));
                }
                tests.push(Expectation {
                    word,
                    accept,
                    reject,
                    verdict,
                    span: node.span,
                });
            }
            Err(WordError::Limit(message)) => {
                problems.add(Diagnostic::limit(message).at(input.span));
                break;
            }
            Err(error) => problems.add(
                Diagnostic::error("word", error.to_string())
                    .at(input.span)
                    .help("correct the word, or add to `input`"),
            ),
        }
    }
    tests
}
