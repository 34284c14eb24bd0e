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

/// What was asked for about one word, beside its probabilities.
#[derive(Default)]
pub struct Story {
    causes: Option<Vec<(Interval, Reason)>>,
    trace: Option<Trace>,
}

/// One path, move by move.
struct Trace {
    /// "accepting path".
    kind: &'static str,
    rows: Vec<Vec<String>>,
    /// How it ends and its probability, unless there is no path to print.
    end: Option<(String, Prob)>,
}

impl Story {
    pub fn of(
        chain: &Chain,
        word: &[Letter],
        outcome: &Outcome,
        causes: bool,
        trace: bool,
        budget: &Budget,
    ) -> Result<Self, Interrupt> {
        let narrator = Narrator { chain, stage: 0 };
        let machine = &chain.loaded.machine;
        let accepts = outcome.verdict == Verdict::Accept;
        let found = if causes || !accepts {
            explain(machine, chain.loaded.sink, word, budget)?
        } else {
            Vec::new()
        };
        let trace = match found.first() {
            _ if !trace => None,
            Some(cause) if !accepts => Some(Trace::new(
                narrator,
                word,
                "path to the largest cause",
                &cause.path,
            )),
            _ => Some(Trace::new(
                narrator,
                word,
                "accepting path",
                &likeliest(machine, word, Answer::Accept, budget)?,
            )),
        };
        let causes = causes.then(|| {
            found
                .iter()
                .map(|cause| (cause.mass.clone(), narrator.cause(cause)))
                .collect()
        });
        Ok(Self { causes, trace })
    }

    pub fn text(&self, word: &str, figures: &Figures) -> String {
        let mut out = String::new();
        match self.causes.as_deref() {
            Some([]) => _ = writeln!(out, "\nOn {word}, no path rejects or leaks."),
            Some(causes) => {
                _ = writeln!(out, "\nOn {word}, what is not accepted goes to:");
                for (mass, reason) in causes {
                    _ = writeln!(
                        out,
                        "  {}  {}: {}",
                        figures.text(mass),
                        reason.answer,
                        reason.text
                    );
                    out.extend(
                        reason
                            .nearest
                            .iter()
                            .map(|rule| format!("       nearest, {rule}\n")),
                    );
                }
            }
            None => {}
        }
        match &self.trace {
            Some(Trace {
                kind,
                rows,
                end: Some((end, mass)),
            }) => {
                let table = output::table(
                    &[vec![COLUMNS.map(String::from).to_vec()], rows.clone()].concat(),
                );
                let mass = figures.text(&Interval::point(mass.clone()));
                _ = writeln!(
                    out,
                    "\nOn {word}, the likeliest {kind}, with the stack top first:"
                );
                _ = writeln!(out, "{table}{end}; this path has probability {mass}");
            }
            Some(Trace { kind, .. }) => {
                _ = writeln!(out, "\nOn {word}, no {kind} is short enough to print.")
            }
            None => {}
        }
        out
    }

    pub fn add_to(&self, value: &mut Value) {
        if let Some(causes) = &self.causes {
            value["causes"] = causes
                .iter()
                .map(|(mass, reason)| cause_json(mass, reason))
                .collect();
        }
        if let Some(Trace { rows, .. }) = &self.trace {
            value["trace"] = rows
                .iter()
                .map(|row| Value::from_iter(COLUMNS.into_iter().zip(row.iter().cloned())))
                .collect();
        }
    }
}

fn cause_json(mass: &Interval, reason: &Reason) -> Value {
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

impl Trace {
    fn new(
        narrator: Narrator,
        word: &[Letter],
        kind: &'static str,
        moves: &Option<Vec<Move>>,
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
        let end = match narrator.end_of(&path, tape) {
            Some(reason) => format!("{}: {}", reason.answer, reason.text),
            None => "from here λ-moves go round".into(),
        };
        Self {
            kind,
            rows: rows(narrator, tape, &path),
            end: Some((end, path.last().mass.clone())),
        }
    }
}

fn rows(narrator: Narrator, tape: Tape, path: &Path) -> Vec<Vec<String>> {
    let machine = &narrator.chain.loaded.machine;
    let brief = |symbols: &mut dyn Iterator<Item = String>| {
        let shown: Vec<String> = symbols.take(SHOWN).collect();
        shown.join(" ") + if symbols.next().is_some() { " …" } else { "" }
    };
    let row = |(number, step): (usize, &crate::simulate::Moment)| {
        let at = &step.point.at;
        let line = step.rule().and_then(|id| narrator.chain.loaded.line_of(id));
        let (taken, p) = step
            .by
            .as_ref()
            .map_or(("start".into(), String::new()), |(taken, p)| {
                (narrator.move_text(*taken), p.to_string())
            });
        let unread = brief(&mut tape.cells(at.head).map(|read| machine.read_text(read)));
        let stack = brief(
            &mut at
                .stack
                .iter()
                .map(|symbol| machine.symbol_name(symbol).to_string()),
        );
        vec![
            number.to_string(),
            line.map(|line| line.to_string()).unwrap_or_default(),
            taken,
            p,
            machine.state_name(at.state).to_string(),
            unread,
            stack,
        ]
    };
    path.steps().iter().enumerate().map(row).collect()
}
