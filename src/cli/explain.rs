//! `ppda run --explain` and `--trace`

use std::fmt::Write;

use serde_json::{Value, json};

use super::output;
use crate::analysis::evaluate::{Outcome, Verdict};
use crate::analysis::explain::{explain, likeliest};
use crate::construct::Chain;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, Letter, Move, Prob, Tape};
use crate::narrate::{Narrator, Reason};
use crate::simulate::Path;

const COLUMNS: [&str; 7] = ["step", "line", "move", "p", "state", "unread", "stack"];
/// Symbols shown of the stack and of the unread input.
const SHOWN: usize = 12;

/// What was asked for about one word, beside its probabilities.
#[derive(Default)]
pub struct Story {
    causes: Option<Vec<(Prob, Reason)>>,
    exact: bool,
    /// The rows, and a closing line.
    trace: Option<(Vec<Vec<String>>, String)>,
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
        let (narrator, loaded) = (Narrator { chain, stage: 0 }, &chain.loaded);
        let accepts = outcome.verdict == Verdict::Accept;
        let found = if causes || !accepts {
            explain(&loaded.machine, &loaded.reach, loaded.sink, word, budget)?.causes
        } else {
            Vec::new()
        };
        let moves = match found.first() {
            _ if !trace => None,
            Some(cause) if !accepts => Some(cause.path.clone()),
            _ => Some(likeliest(&loaded.machine, word, Answer::Accept, budget)?),
        };
        let trace = moves.map(|moves| {
            moves.map_or((Vec::new(), "there is no path short enough to print".into()), |moves| {
                rows(narrator, word, &moves)
            })
        });
        let causes =
            causes.then(|| found.into_iter().map(|cause| (cause.mass, narrator.reason(cause.ending))).collect());
        Ok(Self { causes, exact: outcome.exact, trace })
    }

    pub fn text(&self, word: &str) -> String {
        let mut out = String::new();
        match self.causes.as_deref() {
            Some([]) => _ = writeln!(out, "\nOn {word}, no path rejects or leaks."),
            Some(causes) => {
                _ = writeln!(out, "\nOn {word}, what is not accepted goes to:");
                for (mass, reason) in causes {
                    let mass = if self.exact { mass.to_string() } else { format!("≥ {}", mass.decimal(15)) };
                    _ = writeln!(out, "  {mass}  {}: {}", reason.answer, reason.text);
                    out.extend(reason.nearest.iter().map(|rule| format!("       nearest, {rule}\n")));
                }
            }
            None => {}
        }
        if let Some((rows, closing)) = &self.trace {
            let table = output::table(&[vec![COLUMNS.map(String::from).to_vec()], rows.clone()].concat());
            _ = writeln!(out, "\nThe likeliest such path on {word}, with the stack top first:\n{table}{closing}");
        }
        out
    }

    pub fn add_to(&self, value: &mut Value) {
        if let Some(causes) = &self.causes {
            let cause = |(mass, reason): &(Prob, Reason)| json!({"probability": mass.to_string(), "outcome": reason.answer, "cause": reason.text, "line": reason.line, "nearest": reason.nearest});
            value["causes"] = causes.iter().map(cause).collect();
        }
        if let Some((rows, _)) = &self.trace {
            value["trace"] =
                rows.iter().map(|row| Value::from_iter(COLUMNS.into_iter().zip(row.iter().cloned()))).collect();
        }
    }
}

fn rows(narrator: Narrator, word: &[Letter], moves: &[Move]) -> (Vec<Vec<String>>, String) {
    let machine = &narrator.chain.loaded.machine;
    let tape = Tape::new(machine, word);
    let path = Path::following(machine, tape, moves);
    let brief = |symbols: &mut dyn Iterator<Item = String>| {
        let shown: Vec<String> = symbols.take(SHOWN).collect();
        shown.join(" ") + if symbols.next().is_some() { " …" } else { "" }
    };
    let row = |(number, step): (usize, &crate::simulate::Step)| {
        let at = &step.point.at;
        let line = step.rule().and_then(|id| narrator.chain.loaded.line_of(id));
        let (taken, p) = step
            .by
            .as_ref()
            .map_or(("start".into(), String::new()), |(taken, p)| (narrator.move_text(*taken), p.to_string()));
        let unread = brief(&mut tape.cells(at.head).map(|read| machine.read_text(read)));
        let stack = brief(&mut at.stack.iter().map(|symbol| machine.symbol_name(symbol).to_string()));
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
    let ending = narrator
        .end_of(&path, tape)
        .map_or("from here λ-moves go round".into(), |reason| format!("{}: {}", reason.answer, reason.text));
    (
        path.steps().iter().enumerate().map(row).collect(),
        format!("{ending}; this path has probability {}", path.last().mass),
    )
}
