//! `ppda run --explain` and `--trace`

use std::fmt::Write;

use serde_json::{Value, json};

use super::figures::Figures;
use super::output;
use crate::analysis::evaluate::{Outcome, Verdict};
use crate::analysis::explain::{explain, likeliest};
use crate::construct::Chain;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Interval, Letter, Move, Prob, Tape};
use crate::narrate::{Narrator, Reason};
use crate::simulate::Path;

const COLUMNS: [&str; 7] = ["step", "line", "move", "p", "state", "unread", "stack"];
/// Symbols shown of the stack and of the unread input.
const SHOWN: usize = 12;

#[derive(Clone, Copy)]
pub struct Wanted {
    pub causes: bool,
    pub trace: bool,
}

/// What was asked for about one word, beside its probabilities.
#[derive(Default)]
pub struct Story {
    losses: Option<Vec<Loss>>,
    trace: Option<Trace>,
}

/// A part of the probability that is not accepted.
struct Loss {
    mass: Interval,
    reason: Reason,
}

/// One path, move by move.
struct Trace {
    /// "accepting path".
    kind: &'static str,
    rows: Vec<Vec<String>>,
    /// `None` if there is no path to print.
    end: Option<End>,
}

struct End {
    text: String,
    /// The probability of the whole path.
    mass: Prob,
}

impl Story {
    pub fn of(
        chain: &Chain,
        word: &[Letter],
        outcome: &Outcome,
        wanted: Wanted,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let narrator = Narrator { chain, stage: 0 };
        let machine = &chain.loaded.machine;
        let accepts = outcome.verdict == Verdict::Accept;
        // The trace of a word that is not accepted follows its largest cause.
        let causes = if wanted.causes || !accepts {
            explain(machine, chain.loaded.sink, word, budget)?
        } else {
            Vec::new()
        };
        let mut story = Self::default();
        if wanted.trace {
            story.trace = Some(if !accepts && let Some(largest) = causes.first() {
                Trace::new(
                    narrator,
                    word,
                    "path to the largest cause",
                    largest.path.as_deref(),
                )
            } else {
                let moves = likeliest(machine, word, Answer::Accept, budget)?;
                Trace::new(narrator, word, "accepting path", moves.as_deref())
            });
        }
        if wanted.causes {
            let losses = causes.iter().map(|cause| Loss {
                mass: cause.mass.clone(),
                reason: narrator.cause(cause),
            });
            story.losses = Some(losses.collect());
        }
        Ok(story)
    }

    pub fn text(&self, word: &str, figures: &Figures) -> String {
        let mut out = String::new();
        if let Some(losses) = &self.losses {
            out += &losses_text(losses, word, figures);
        }
        if let Some(trace) = &self.trace {
            out += &trace.text(word, figures);
        }
        out
    }

    pub fn add_to(&self, value: &mut Value) {
        if let Some(losses) = &self.losses {
            value["causes"] = losses.iter().map(loss_json).collect();
        }
        if let Some(trace) = &self.trace {
            value["trace"] = trace.rows.iter().map(|row| row_json(row)).collect();
        }
    }
}

fn losses_text(losses: &[Loss], word: &str, figures: &Figures) -> String {
    if losses.is_empty() {
        return format!("\nOn {word}, no path rejects or leaks.\n");
    }
    let mut out = format!("\nOn {word}, what is not accepted goes to:\n");
    for Loss { mass, reason } in losses {
        let mass = figures.text(mass);
        _ = writeln!(out, "  {mass}  {}: {}", reason.answer, reason.text);
        for rule in &reason.nearest {
            _ = writeln!(out, "       nearest, {rule}");
        }
    }
    out
}

fn loss_json(Loss { mass, reason }: &Loss) -> Value {
    let mut value = json!({
        "probability": mass.low.to_string(),
        "outcome": reason.answer,
        "cause": reason.text,
        "line": reason.line,
        "nearest": reason.nearest,
    });
    if !mass.is_point() {
        value["probability_max"] = mass.high.to_string().into();
    }
    value
}

fn row_json(row: &[String]) -> Value {
    Value::from_iter(COLUMNS.into_iter().zip(row.iter().cloned()))
}

impl Trace {
    fn new(
        narrator: Narrator,
        word: &[Letter],
        kind: &'static str,
        moves: Option<&[Move]>,
    ) -> Self {
        let Some(moves) = moves else {
            return Self {
                kind,
                rows: Vec::new(),
                end: None,
            };
        };
        let machine = &narrator.chain.loaded.machine;
        let tape = Tape::new(machine, word);
        let path = Path::following(machine, tape, moves);
        let text = match narrator.end_of(&path, tape) {
            Some(reason) => format!("{}: {}", reason.answer, reason.text),
            None => "from here λ-moves go round".into(),
        };
        let mass = path.last().mass.clone();
        Self {
            kind,
            rows: rows(narrator, tape, &path),
            end: Some(End { text, mass }),
        }
    }

    fn text(&self, word: &str, figures: &Figures) -> String {
        let kind = self.kind;
        let Some(end) = &self.end else {
            return format!("\nOn {word}, no {kind} is short enough to print.\n");
        };
        let table = output::table(&COLUMNS, &self.rows);
        let mass = figures.text(&Interval::point(end.mass.clone()));
        format!(
            "\nOn {word}, the likeliest {kind}, with the stack top first:\n\
             {table}{}; this path has probability {mass}\n",
            end.text
        )
    }
}

fn rows(narrator: Narrator, tape: Tape, path: &Path) -> Vec<Vec<String>> {
    let loaded = &narrator.chain.loaded;
    let machine = &loaded.machine;
    let mut rows = Vec::new();
    for (number, step) in path.steps().iter().enumerate() {
        let at = &step.point.at;
        let line = step.rule().and_then(|id| loaded.line_of(id));
        let mut row = vec![number.to_string()];
        row.push(line.map(|line| line.to_string()).unwrap_or_default());
        match &step.by {
            Some((taken, p)) => row.extend([narrator.move_text(*taken), p.to_string()]),
            None => row.extend(["start".to_owned(), String::new()]),
        }
        row.push(machine.state_name(at.state).to_string());
        row.push(first_few(
            tape.cells(at.head).map(|read| machine.read_text(read)),
        ));
        row.push(first_few(
            at.stack
                .iter()
                .map(|symbol| machine.symbol_name(symbol).to_string()),
        ));
        rows.push(row);
    }
    rows
}

fn first_few(mut symbols: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<String> = symbols.by_ref().take(SHOWN).collect();
    if symbols.next().is_some() {
        shown.push("…".to_owned());
    }
    shown.join(" ")
}
