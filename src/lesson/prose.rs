//! Reads a screen's text. A placeholder such as `{accept}` stands for a *figure*: a value that is
//! computed from the screen's example.

use std::sync::LazyLock;

use indexmap::IndexMap;

use super::example::{Example, error};
use crate::analysis::evaluate::{self, Verdict};
use crate::construct::Scale;
use crate::format::yaml::fields::Fields;
use crate::format::{Problems, nearest, quoted};
use crate::limits::{Budget, Interrupt};
use crate::machine::name::visible;
use crate::machine::{Interval, Prob, word};

/// Which machine a figure is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Subject {
    Stage,
    /// The stage before the screen's stage.
    Before,
    Given,
    /// The machine that the screen names as its `shortcut`.
    Shortcut,
    /// The paper's size bound for the stage's lemma.
    Bound,
    /// The paper's size bound for all the steps together.
    Overall,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Measure {
    Accept,
    Reject,
    Verdict,
    States,
    Stack,
    Push,
    Rules,
    Input,
    /// The constant C of Proposition 4.4, which reverses a machine (see `Scale`).
    C,
    /// The constant D of Proposition 4.4.
    D,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Words(String),
    /// A placeholder, whose value is computed when the screen is shown.
    Figure(Figure),
}

pub type Prose = Vec<Piece>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Figure {
    subject: Subject,
    measure: Measure,
}

pub enum Value {
    Probability(Interval),
    Verdict(Verdict),
    Text(String),
}

/// The measures that the paper bounds.
const SIZES: &[(&str, Measure)] = &[
    ("states", Measure::States),
    ("stack", Measure::Stack),
    ("push", Measure::Push),
];
const OTHER_MEASURES: &[(&str, Measure)] = &[
    ("rules", Measure::Rules),
    ("accept", Measure::Accept),
    ("reject", Measure::Reject),
    ("verdict", Measure::Verdict),
    ("input", Measure::Input),
];

/// Every figure, by the name that stands between the braces.
static FIGURES: LazyLock<IndexMap<String, Figure>> = LazyLock::new(|| {
    let mut figures = IndexMap::new();
    let mut add = |prefix: &str, subject: Subject, measures: &[(&str, Measure)]| {
        for &(name, measure) in measures {
            figures.insert(format!("{prefix}{name}"), Figure { subject, measure });
        }
    };
    let all = [SIZES, OTHER_MEASURES].concat();
    add("", Subject::Stage, &all);
    add("before.", Subject::Before, &all);
    add("given.", Subject::Given, &all);
    add("shortcut.", Subject::Shortcut, &all);
    add("bound.", Subject::Bound, SIZES);
    add("overall.", Subject::Overall, SIZES);
    add(
        "scale.",
        Subject::Stage,
        &[("C", Measure::C), ("D", Measure::D)],
    );
    figures
});

/// Reads the text under `key`, and splits it into words and figures. Braces that hold nothing like
/// a figure's name are ordinary text, so a set such as `{p, q}` needs no escaping.
pub fn read(
    fields: &Fields,
    key: &str,
    example: Option<&Example>,
    problems: &mut Problems,
) -> Option<Prose> {
    let typed = problems.optional_text(fields, key)?;
    let lines: Vec<_> = typed.text.trim_end().lines().map(visible).collect();
    let safe = lines.join("\n");
    let mut chunks = safe.split('{');
    let mut prose = vec![Piece::Words(chunks.next().unwrap_or_default().into())];
    for chunk in chunks {
        let (name, after) = chunk.split_once('}').unwrap_or(("", chunk));
        let Some(&figure) = FIGURES.get(name) else {
            if let Some(near) = nearest(name, FIGURES.keys().map(String::as_str)) {
                let problem = error(
                    typed,
                    format!("{} is not a known placeholder", quoted(name)),
                );
                problems.add(problem.help(format!("did you mean `{near}`?")));
            }
            prose.push(Piece::Words(format!("{{{chunk}")));
            continue;
        };
        let has_value = match example {
            Some(example) => figure.has_value_in(example),
            // If the screen names a machine but has no example, that error is already reported.
            None => fields.has("machine"),
        };
        if !has_value {
            let problem = error(typed, format!("this screen has no value for `{name}`"));
            problems.add(problem.help(match figure.subject {
                Subject::Shortcut => "give it a `machine` and a `shortcut`",
                _ => "give it a `machine`, and a `stage` that has such a figure",
            }));
        }
        prose.push(Piece::Figure(figure));
        prose.push(Piece::Words(after.into()));
    }
    Some(prose)
}

impl Figure {
    /// Computes the figure. Returns `None` if the example has no such figure.
    pub fn value(self, example: &Example, budget: &Budget) -> Result<Option<Value>, Interrupt> {
        let (chain, word) = match (self.subject, &example.shortcut) {
            (Subject::Shortcut, Some(shortcut)) => (&shortcut.chain, &*shortcut.word),
            (Subject::Shortcut, None) => return Ok(None),
            _ => (&example.chain, &example.word),
        };
        let own = &example.chain.stages[example.stage];
        let index = match self.subject {
            Subject::Stage | Subject::Bound | Subject::Overall => chain.whole(example.stage),
            Subject::Before => own.previous,
            Subject::Given | Subject::Shortcut => 0,
        };
        let stage = &chain.stages[index];
        let input = stage.input(word);
        let outcome = || evaluate::outcome(stage.machine(), &input, budget);
        let sizes = match self.subject {
            Subject::Bound => own.bound,
            Subject::Overall => chain.bound_of_all_steps(),
            _ => Some(chain.sizes(index).into()),
        };
        let scale = stage.exhibit::<Scale>();
        let exactly = |p: &Prob| Value::Probability(Interval::point(p.clone()));
        Ok(match self.measure {
            Measure::Accept => Some(Value::Probability(outcome()?.accepted())),
            Measure::Reject => Some(Value::Probability(outcome()?.rejected())),
            Measure::Verdict => Some(Value::Verdict(outcome()?.verdict)),
            Measure::States => sizes.map(|sizes| Value::Text(sizes.states.to_string())),
            Measure::Stack => sizes.map(|sizes| Value::Text(sizes.stack.to_string())),
            Measure::Push => sizes.map(|sizes| Value::Text(sizes.push.to_string())),
            Measure::Rules => Some(Value::Text(stage.machine().rules.len().to_string())),
            Measure::Input => Some(Value::Text(word::show(&stage.machine().input, &input))),
            Measure::C => scale.map(|scale| exactly(&scale.c)),
            Measure::D => scale.map(|scale| exactly(&scale.d)),
        })
    }

    fn has_value_in(self, example: &Example) -> bool {
        let stage = &example.chain.stages[example.stage];
        match (self.subject, self.measure) {
            (Subject::Shortcut, _) => example.shortcut.is_some(),
            (Subject::Bound, _) => stage.bound.is_some(),
            (Subject::Overall, _) => example.chain.bound_of_all_steps().is_some(),
            (_, Measure::C | Measure::D) => stage.exhibit::<Scale>().is_some(),
            _ => true,
        }
    }
}
