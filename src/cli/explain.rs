//! `ppda run --explain` says why a word is accepted or not, and `--trace` prints one path on it.

use std::fmt::Write;

use serde_json::{Value, json};

use super::figures::Figures;
use super::{acceptance, output};
use crate::analysis::evaluate::{self, Detail, Outcome, Verdict};
use crate::analysis::explain::explain;
use crate::construct::Chain;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Configuration, Interval, Letter, Move, Prob, Tape};
use crate::narrate::{Acceptance, Loss, Narrator, PathChoice, ToldPath};

/// The greatest number of symbols shown of the stack, and of the unread input.
const SHOWN: usize = 12;
/// The width to which a sentential form is shortened, in terminal columns.
const FORM_COLUMNS: usize = 200;

/// The column headings of a trace, which are also its keys in JSON. Only a grammar has "derived".
const COLUMNS: [&str; 8] = [
    "step", "line", "move", "p", "state", "unread", "stack", "derived",
];
/// The columns to print, as indices into `COLUMNS`. This constant is for a path with probabilities;
/// the next two are for a path without them, and for a grammar's derivation.
const WITH_PROBABILITIES: &[usize] = &[0, 1, 2, 3, 4, 5, 6];
const WITHOUT_PROBABILITIES: &[usize] = &[0, 1, 2, 4, 5, 6];
const OF_DERIVATION: &[usize] = &[0, 1, 2, 7];

#[derive(Clone, Copy)]
pub struct Wanted {
    pub causes: bool,
    pub trace: Option<Which>,
}

/// The path to trace.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Which {
    /// One that gives the verdict
    Verdict,
    /// One that accepts
    Accept,
    /// One that rejects
    Reject,
}

/// The explanation and the trace of one word, as far as the user asked for them.
#[derive(Default)]
pub struct Story {
    losses: Option<Vec<Loss>>,
    /// The accepting paths. This is `None` without `--explain`, or if no path accepts the word.
    acceptance: Option<Acceptance>,
    trace: Option<Trace>,
    shows_probabilities: bool,
}

/// One path, move by move.
struct Trace {
    /// What to call the path, such as "accepting path".
    kind: &'static str,
    rows: Vec<Vec<String>>,
    is_derivation: bool,
    /// How the path ends, or a message that says why there is no path to print.
    end: Result<End, String>,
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
        let narrator = Narrator::new(chain, 0);
        let machine = &chain.loaded.machine;
        let accepts = outcome.verdict == Verdict::Accept;
        // The causes are the ways in which paths fail to accept. They are needed for `--explain`,
        // and also to trace a word that is not accepted, because that trace follows the path to one
        // of them.
        let causes = if wanted.causes || !accepts {
            explain(machine, word, budget)?
        } else {
            Vec::new()
        };
        let mut story = Self {
            shows_probabilities: narrator.shows_probabilities(),
            ..Self::default()
        };
        let trace_to = |answer, kind| {
            let moves = narrator.choose_path(word, PathChoice::Likeliest(answer), budget)?;
            let missing = format!("there is no {kind}");
            Ok::<_, Interrupt>(Trace::new(narrator, word, kind, moves.as_deref(), missing))
        };
        story.trace = match (wanted.trace, causes.first()) {
            (None, _) => None,
            (Some(Which::Verdict), Some(_)) if !accepts => {
                let kind = if story.shows_probabilities {
                    "path to the largest cause"
                } else {
                    "path that does not accept"
                };
                let missing = format!("no {kind} is short enough to print");
                Some(Trace::new(
                    narrator,
                    word,
                    kind,
                    narrator.failing_path(&causes),
                    missing,
                ))
            }
            (Some(Which::Reject), _) => Some(trace_to(Answer::Reject, "rejecting path")?),
            (Some(_), _) => Some(trace_to(Answer::Accept, "accepting path")?),
        };
        if wanted.causes && outcome.can_accept() {
            // The probability is needed even if only verdicts were asked for. Comparing it with the
            // sum over the listed paths shows whether there are other accepting paths.
            let accepted = match outcome.detail {
                Detail::Probabilities => outcome.accepted(),
                Detail::Verdict => evaluate::outcome(machine, word, budget)?.accepted(),
            };
            story.acceptance = Some(narrator.acceptance(word, &accepted, budget)?);
        }
        if wanted.causes {
            story.losses = Some(narrator.losses(&causes, budget)?);
        }
        Ok(story)
    }

    pub fn text(&self, word: &str, figures: &Figures) -> String {
        let figures = self.shows_probabilities.then_some(figures);
        let mut out = String::new();
        if let Some(losses) = &self.losses {
            out += &losses_text(losses, word, figures);
        }
        if let Some(found) = &self.acceptance {
            out += &acceptance::text(found, word, figures);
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
        if let Some(found) = &self.acceptance {
            value["accepting"] = acceptance::json(found);
        }
        if let Some(trace) = &self.trace {
            value["trace"] = trace.rows.iter().map(|row| row_json(row)).collect();
        }
    }
}

/// Formats the ways in which paths on `word` fail to accept. Probabilities are omitted if `figures`
/// is `None`.
fn losses_text(losses: &[Loss], word: &str, figures: Option<&Figures>) -> String {
    if losses.is_empty() {
        return format!("\nOn {word}, no path rejects or leaks.\n");
    }
    let mut out = format!("\nOn {word}, the paths that do not accept end as follows:\n");
    for Loss { mass, reason, .. } in losses {
        let mass = figures.map_or(String::new(), |figures| figures.text(mass) + "  ");
        _ = writeln!(out, "  {mass}{}: {}", reason.answer, reason.text);
        for rule in &reason.nearest {
            _ = writeln!(out, "       nearest, {rule}");
        }
    }
    out
}

fn loss_json(Loss { mass, reason, .. }: &Loss) -> Value {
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
        if_missing: String,
    ) -> Self {
        let Some(moves) = moves else {
            return Self {
                kind,
                rows: Vec::new(),
                is_derivation: narrator.is_grammar(),
                end: Err(if_missing),
            };
        };
        let machine = &narrator.chain.loaded.machine;
        let tape = Tape::new(machine, word);
        let path = narrator.tell(moves, tape);
        let text = match &path.ending {
            Some(reason) => format!("{}: {}", reason.answer, reason.text),
            None => "from here the path goes round a λ-loop".into(),
        };
        let mass = path.probability();
        Self {
            kind,
            rows: rows(narrator, tape, &path),
            is_derivation: narrator.is_grammar(),
            end: Ok(End { text, mass }),
        }
    }

    /// Formats the trace as a table. Probabilities are omitted if `figures` is `None`.
    fn text(&self, word: &str, figures: Option<&Figures>) -> String {
        let kind = self.kind;
        let end = match &self.end {
            Ok(end) => end,
            Err(missing) => return format!("\nOn {word}, {missing}.\n"),
        };
        let (places, how) = match figures {
            _ if self.is_derivation => (OF_DERIVATION, "as a leftmost derivation"),
            Some(_) => (WITH_PROBABILITIES, "with the stack top first"),
            None => (WITHOUT_PROBABILITIES, "with the stack top first"),
        };
        let table = self.table(places);
        let Some(figures) = figures else {
            return format!("\nOn {word}, one {kind}, {how}:\n{table}{}\n", end.text);
        };
        let mass = figures.text(&Interval::point(end.mass.clone()));
        format!(
            "\nOn {word}, the likeliest {kind}, {how}:\n\
             {table}{}; this path has probability {mass}\n",
            end.text
        )
    }

    fn table(&self, places: &[usize]) -> String {
        let headings: Vec<&str> = places.iter().map(|&place| COLUMNS[place]).collect();
        let cells = |row: &Vec<String>| places.iter().map(|&place| row[place].clone()).collect();
        let rows: Vec<Vec<String>> = self.rows.iter().map(cells).collect();
        output::table(&headings, &rows)
    }
}

fn rows(narrator: Narrator, tape: Tape, path: &ToldPath) -> Vec<Vec<String>> {
    let mut first = ["0", "", "start", ""].map(String::from).to_vec();
    first.extend(configuration_cells(narrator, tape, &path.start.at));
    let mut rows = vec![first];
    for (index, step) in path.steps.iter().enumerate() {
        // A derivation lists only productions. The text below the table says how it ends.
        if narrator.is_grammar() && !narrator.derives(step) {
            break;
        }
        let line = step
            .first_rule()
            .and_then(|id| narrator.chain.loaded.line_of(id));
        let mut row = vec![
            rows.len().to_string(),
            line.map(|line| line.to_string()).unwrap_or_default(),
            narrator.step_text(step),
            step.p.to_string(),
        ];
        let rest = narrator.point_after(path, index + 1);
        row.extend(configuration_cells(narrator, tape, &rest.at));
        rows.push(row);
    }
    rows
}

/// Returns the table cells for the state, the unread input and the stack. For a grammar, the
/// sentential form follows them.
fn configuration_cells(narrator: Narrator, tape: Tape, at: &Configuration) -> Vec<String> {
    let machine = &narrator.chain.loaded.machine;
    let stack = at.stack.iter().filter(|&symbol| !narrator.hides(symbol));
    let mut cells = vec![
        machine.state_name(at.state).to_string(),
        first_few(tape.cells(at.head).map(|read| machine.read_text(read))),
        first_few(stack.map(|symbol| machine.symbol_name(symbol).to_string())),
    ];
    if narrator.is_grammar() {
        cells.push(narrator.form(at, tape.word, FORM_COLUMNS).to_string());
    }
    cells
}

fn first_few(mut symbols: impl Iterator<Item = String>) -> String {
    let mut shown: Vec<String> = symbols.by_ref().take(SHOWN).collect();
    if symbols.next().is_some() {
        shown.push("…".to_owned());
    }
    shown.join(" ")
}
