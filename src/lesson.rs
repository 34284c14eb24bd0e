//! Lesson files: a talk whose examples are real machines. `docs/teaching.md` describes the format.

use std::path::Path;
use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::construct::Scale;
use crate::construct::errata::{self, Erratum};
use crate::construct::{Chain, parse_steps};
use crate::format::fields::{Fields, Problems, Text};
use crate::format::{
    Diagnostic, Origin, ReadOptions, Rejection, Source, gallery, nearest, quoted, warnings, yaml,
};
use crate::limits::Budget;
use crate::machine::name::{listing, visible};
use crate::machine::word::{self, Word};

pub const BUILT_IN: &str = include_str!("../machines/lessons/no-endmarker-theorem.yaml");

const KEYS: &[&str] = &["format", "title", "screens"];
const SCREEN_KEYS: &[&str] = &[
    "title", "text", "ask", "answer", "machine", "steps", "stage", "case", "input", "show",
    "erratum",
];

/// What stands under a screen's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panel {
    Diagram,
    Rules,
    Case,
    Run,
    Table,
    Sizes,
}

/// Which machine a figure is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Stage,
    Before,
    Given,
    Bound,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Accept,
    Reject,
    Verdict,
    States,
    Stack,
    Push,
    Rules,
    Input,
    C,
    D,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Words(String),
    /// Computed when the screen is shown.
    Figure(Subject, Measure),
}

pub type Prose = Vec<Piece>;

#[derive(Debug)]
pub struct Example {
    pub origin: Origin,
    pub chain: Arc<Chain>,
    pub steps: Vec<crate::construct::Step>,
    pub stage: usize,
    pub case: usize,
    pub word: Word,
    pub panel: Panel,
}

#[derive(Debug)]
pub struct Screen {
    pub title: String,
    pub text: Prose,
    /// A question for the class, and its answer. The example stays hidden until the answer is shown.
    pub question: Option<(Prose, Prose)>,
    pub example: Option<Example>,
    pub erratum: Option<&'static Erratum>,
}

#[derive(Debug)]
pub struct Lesson {
    pub title: String,
    /// Never empty.
    pub screens: Vec<Screen>,
    /// A line for each warning about the lesson's text, and about its machine files.
    pub warnings: Vec<String>,
}

fn figures() -> Vec<(String, Subject, Measure)> {
    use Measure::*;
    let sizes = [("states", States), ("stack", Stack), ("push", Push)];
    let all = [
        &sizes[..],
        &[
            ("rules", Rules),
            ("accept", Accept),
            ("reject", Reject),
            ("verdict", Verdict),
            ("input", Input),
        ],
    ]
    .concat();
    let groups = [
        ("", Subject::Stage, &all[..]),
        ("before.", Subject::Before, &all),
        ("given.", Subject::Given, &all),
        ("bound.", Subject::Bound, &sizes),
        ("scale.", Subject::Stage, &[("C", C), ("D", D)]),
    ];
    groups
        .iter()
        .flat_map(|(prefix, subject, measures)| {
            measures
                .iter()
                .map(move |(name, measure)| (format!("{prefix}{name}"), *subject, *measure))
        })
        .collect()
}

impl Lesson {
    /// Builds every example, so that a lesson that loads cannot fail in class. Machine files are looked for in `folder`, if there is one.
    pub fn load(
        source: &Arc<Source>,
        folder: Option<&Path>,
        options: ReadOptions,
        budget: &Budget,
    ) -> Result<Self, Rejection> {
        let mut reader = Reader {
            problems: Problems::default(),
            chains: FxHashMap::default(),
            machine_warnings: IndexSet::new(),
            figures: figures(),
            folder,
            options,
            budget,
        };
        let root = yaml::parse(source, budget)
            .map_err(|problem| Rejection::new(source, vec![*problem]))?;
        if let Some(problem) = warnings::of_encoding(source) {
            reader.problems.add(problem);
        }
        let lesson = reader.lesson(&root, source);
        lesson
            .filter(|_| reader.problems.errors == 0)
            .ok_or_else(|| Rejection::new(source, reader.problems.list))
    }
}

struct Reader<'r> {
    problems: Problems,
    chains: FxHashMap<(String, String), (Origin, Arc<Chain>)>,
    machine_warnings: IndexSet<String>,
    figures: Vec<(String, Subject, Measure)>,
    folder: Option<&'r Path>,
    options: ReadOptions,
    budget: &'r Budget,
}

impl Reader<'_> {
    fn fail<T>(
        &mut self,
        at: Text,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Option<T> {
        self.problems
            .add(Diagnostic::error("lesson", message).at(at.span).help(help));
        None
    }

    fn text<'a>(&mut self, fields: &Fields<'a>, key: &str) -> Option<Text<'a>> {
        self.problems.text(fields.get(key)?)
    }

    fn lesson<'a>(&mut self, root: &'a yaml::Node<'a>, source: &Source) -> Option<Lesson> {
        let fields = self
            .problems
            .known_format(root)
            .then(|| self.problems.fields(root, "a lesson", KEYS))??;
        let title = self
            .text(&fields, "title")
            .map_or(source.stem(), |title| visible(title.text).into());
        let listed = self.problems.required(
            &fields,
            "screens",
            "list them, each with a `title` and a `text`",
        )?;
        let nodes = self.problems.list(listed, "`screens`");
        if nodes.is_empty() {
            return self.fail(
                Text {
                    text: "",
                    span: listed.span,
                    in_list: false,
                },
                "the lesson has no screens",
                "add one, with a `title` and a `text`",
            );
        }
        let screens = nodes.iter().filter_map(|node| self.screen(node)).collect();
        let own = self
            .problems
            .list
            .iter()
            .map(|problem| warnings::line(problem, source));
        let warnings = own.chain(self.machine_warnings.iter().cloned()).collect();
        Some(Lesson {
            title,
            screens,
            warnings,
        })
    }

    fn screen<'a>(&mut self, node: &'a yaml::Node<'a>) -> Option<Screen> {
        let fields = self.problems.fields(node, "a screen", SCREEN_KEYS)?;
        let needs = |this: &mut Self, key: &str, by: &[&str], help: &str| {
            if by.iter().any(|other| fields.get(other).is_some()) {
                this.problems.required(&fields, key, help);
            }
        };
        self.problems.required(
            &fields,
            "title",
            "every screen has one, for the table of contents",
        );
        needs(
            self,
            "machine",
            &["steps", "stage", "case", "input", "show"],
            "name a built-in machine, or a file beside the lesson",
        );
        needs(self, "answer", &["ask"], "a question needs its answer");
        needs(self, "ask", &["answer"], "an answer needs its question");
        let example = self
            .text(&fields, "machine")
            .and_then(|machine| self.example(&fields, machine));
        let [text, ask, answer] = ["text", "ask", "answer"].map(|key| {
            self.text(&fields, key)
                .map(|text| self.prose(text, &fields, example.as_ref()))
        });
        let keys: Vec<_> = errata::ALL
            .iter()
            .map(|erratum| (erratum.key, *erratum))
            .collect();
        let erratum = fields
            .get("erratum")
            .and_then(|node| self.problems.keyword(node, &keys));
        let title = visible(self.text(&fields, "title")?.text).into();
        Some(Screen {
            title,
            text: text.unwrap_or_default(),
            question: ask.zip(answer),
            example,
            erratum,
        })
    }

    fn chain(
        &mut self,
        machine: Text,
        steps: Option<Text>,
    ) -> Option<(Origin, Arc<Chain>, Vec<crate::construct::Step>)> {
        let parsed = match steps.map(|steps| (steps, parse_steps(steps.text))) {
            Some((steps, Err(error))) => {
                return self.fail(steps, error.to_string(), "separate steps by commas");
            }
            parsed => parsed.and_then(|(_, steps)| steps.ok()).unwrap_or_default(),
        };
        let key = (
            machine.text.to_owned(),
            steps.map_or("", |steps| steps.text).to_owned(),
        );
        if !self.chains.contains_key(&key) {
            let built_in = gallery::built_in(machine.text)
                .filter(|_| self.folder.is_none())
                .map(|(name, text)| Ok(Origin::BuiltIn(name, text)));
            let found = built_in.unwrap_or_else(|| {
                Origin::find_in(
                    self.folder.unwrap_or(Path::new("")),
                    Path::new(machine.text),
                )
            });
            let (origin, loaded) = match found
                .and_then(|origin| Ok((origin.clone(), origin.load(self.options, self.budget)?)))
            {
                Ok(found) => found,
                Err(Rejection { source, problems }) => {
                    let cause = problems
                        .first()
                        .map(|problem| problem.headline(&source).replacen("error: ", "", 1))
                        .unwrap_or_default();
                    return self.fail(
                        machine,
                        format!("the machine {} cannot be used", quoted(machine.text)),
                        cause,
                    );
                }
            };
            if matches!(origin, Origin::File(_)) {
                self.machine_warnings.extend(loaded.warnings());
            }
            let chain = Chain::build(&loaded, &parsed, self.budget);
            if let Some(obstacle) = chain.obstacle_text() {
                return self.fail(
                    steps.unwrap_or(machine),
                    "these steps cannot be taken on this machine",
                    obstacle,
                );
            }
            self.chains.insert(key.clone(), (origin, Arc::new(chain)));
        }
        self.chains
            .get(&key)
            .cloned()
            .map(|(origin, chain)| (origin, chain, parsed))
    }

    fn example(&mut self, fields: &Fields, machine: Text) -> Option<Example> {
        let steps = self.text(fields, "steps");
        let (origin, chain, steps) = self.chain(machine, steps)?;
        let labels: Vec<String> = chain.stages.iter().map(|stage| stage.label()).collect();
        let stage = match self.text(fields, "stage") {
            None => labels.len() - 1,
            Some(given) => labels
                .iter()
                .position(|label| label == given.text)
                .or(given
                    .text
                    .parse()
                    .ok()
                    .filter(|&index| index < labels.len()))
                .or_else(|| {
                    self.fail(
                        given,
                        format!("there is no stage {}", quoted(given.text)),
                        format!("the stages are {}", listing(&labels, 30)),
                    )
                })?,
        };
        let cases = chain.stages[stage].outline.cases.len();
        let case = match self.text(fields, "case") {
            None => 1,
            Some(given) => given
                .text
                .parse()
                .ok()
                .filter(|case| (1..=cases).contains(case))
                .or_else(|| {
                    self.fail(
                        given,
                        format!("there is no case {}", quoted(given.text)),
                        format!("this stage has {cases}, counted from 1"),
                    )
                })?,
        };
        let word = match self
            .text(fields, "input")
            .map(|input| (input, word::parse(&chain.loaded.machine.input, input.text)))
        {
            Some((input, Err(error))) => {
                return self.fail(input, error.to_string(), "correct the word");
            }
            parsed => parsed.and_then(|(_, word)| word.ok()).unwrap_or_default(),
        };
        if let Some(input) = fields.get("input")
            && let Some(message) = word::grouping_warning(
                &chain.loaded.machine.input,
                input.text().unwrap_or_default(),
            )
        {
            self.problems
                .add(Diagnostic::warning("grouping", message).at(input.span));
        }
        let panels = [
            ("diagram", Panel::Diagram),
            ("rules", Panel::Rules),
            ("case", Panel::Case),
            ("run", Panel::Run),
            ("table", Panel::Table),
            ("sizes", Panel::Sizes),
        ];
        let panel = fields.get("show").map_or(Some(Panel::Diagram), |node| {
            self.problems.keyword(node, &panels)
        })?;
        if panel == Panel::Case && cases == 0 {
            return self.fail(
                machine,
                "the given machine has no cases to show",
                "add `steps`, or choose a later `stage`",
            );
        }
        Some(Example {
            origin,
            chain,
            steps,
            stage,
            case: case - 1,
            word,
            panel,
        })
    }

    /// Braces that hold nothing like a figure's name are ordinary text, so sets can be written freely.
    fn prose(&mut self, text: Text, fields: &Fields, example: Option<&Example>) -> Prose {
        let safe = text
            .text
            .trim_end()
            .lines()
            .map(visible)
            .collect::<Vec<_>>()
            .join("\n");
        let mut chunks = safe.split('{');
        let mut prose = vec![Piece::Words(chunks.next().unwrap_or_default().into())];
        for chunk in chunks {
            let (name, after) = chunk.split_once('}').unwrap_or(("", chunk));
            let Some(&(_, subject, measure)) =
                self.figures.iter().find(|(known, ..)| known == name)
            else {
                if let Some(near) = nearest(name, self.figures.iter().map(|(known, ..)| &**known))
                    .map(str::to_owned)
                {
                    self.fail::<()>(
                        text,
                        format!("{} is not a figure", quoted(name)),
                        format!("did you mean `{near}`?"),
                    );
                }
                prose.push(Piece::Words(format!("{{{chunk}")));
                continue;
            };
            let stage = example.map(|example| &example.chain.stages[example.stage]);
            let lacking = stage.is_some_and(|stage| {
                (subject == Subject::Bound && stage.bound.is_none())
                    || (matches!(measure, Measure::C | Measure::D)
                        && stage.exhibit::<Scale>().is_none())
            });
            if lacking || fields.get("machine").is_none() {
                self.fail::<()>(
                    text,
                    format!("this screen has no value for `{name}`"),
                    "give it a `machine`, and a `stage` that has such a figure",
                );
            }
            prose.extend([Piece::Figure(subject, measure), Piece::Words(after.into())]);
        }
        prose
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn load(text: &str) -> Result<Lesson, Rejection> {
        Lesson::load(
            &Arc::new(Source::new("talk", text)),
            None,
            ReadOptions::default(),
            &Budget::default(),
        )
    }

    #[test]
    fn the_built_in_lesson_covers_the_paper() {
        let lesson = load(BUILT_IN).unwrap_or_else(|rejection| panic!("{rejection}"));
        assert!(lesson.screens.len() >= 30);
        for result in [
            "Theorem 1.1",
            "Proposition 1.3",
            "Proposition 1.4",
            "Proposition 4.4",
            "Lemma 4.1",
            "Lemma 4.2",
            "Lemma 5.1",
            "Lemma 5.2",
            "Lemma 5.3",
            "Lemma 5.4",
        ] {
            assert!(
                lesson
                    .screens
                    .iter()
                    .any(|screen| screen.title.contains(result)),
                "{result}"
            );
        }
    }

    #[test]
    fn a_bad_lesson_says_where_and_why() {
        let cases = [
            ("machine: anbm", "cannot be used"),
            (
                "machine: anbn, steps: ideal-shap",
                "did you mean `ideal-shape`",
            ),
            ("machine: anbn, steps: 5.4", "`remove-left`"),
            (
                "machine: anbn, steps: 5.1, stage: 4.2a",
                "the stages are M, 5.1a, 5.1b",
            ),
            ("machine: anbn, steps: 5.1, case: 9", "no case"),
            ("machine: anbn, input: abc", "position 3"),
            ("machine: anbn, show: diagramm", "did you mean `diagram`"),
            ("machine: anbn, text: \"{acept}\"", "did you mean `accept`"),
            ("text: \"{accept}\"", "no value for `accept`"),
            ("ask: why", "`answer` is missing"),
        ];
        for (fields, cause) in cases {
            let told = load(&format!("screens:\n  - {{title: t, {fields}}}"))
                .unwrap_err()
                .to_string();
            assert!(
                told.contains(cause) && told.contains("talk:2"),
                "{fields}: {told}"
            );
        }
        assert!(
            load("format: 2\nscreens: []")
                .unwrap_err()
                .to_string()
                .contains("format `2`")
        );
        assert_eq!(
            load("screens: [{title: t, text: '{p, q}'}]")
                .unwrap()
                .screens[0]
                .text[1],
            Piece::Words("{p, q}".into())
        );
    }
}
