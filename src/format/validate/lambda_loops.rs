//! Warns about cycles of λ-moves, and finds for each cycle an input that enters it.

use rustc_hash::FxHashSet;

use crate::analysis::loops::{self, Loop};
use crate::analysis::witness::{self, Witness};
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::loaded::Loaded;
use crate::format::problems::MOST_PROBLEMS;
use crate::format::source::Span;
use crate::limits::{Budget, Interrupt};
use crate::machine::{Move, Read, word};

const MOST_RULES_MARKED: usize = 8;

pub fn warnings(loaded: &Loaded, budget: &Budget) -> Result<Vec<Diagnostic>, Interrupt> {
    let machine = &loaded.machine;
    let mut cycles = loops::find(machine, &loaded.reach, budget)?;
    // Loops through the same lines of the file are reported only once.
    let mut told = FxHashSet::default();
    cycles.retain(|cycle| told.insert(spans(loaded, cycle)));
    cycles.truncate(MOST_PROBLEMS);

    let mut targets = Vec::new();
    for cycle in &cycles {
        let (state, top) = cycle.row;
        let phase = loaded.reach.phases(state, top).first().copied();
        targets.push((
            state,
            top,
            phase.unwrap_or(machine.first_phase()),
            Read::Lambda,
        ));
    }
    let witnesses = witness::shortest(machine, &targets, budget)?;
    let mut warnings = Vec::new();
    for (cycle, witness) in cycles.iter().zip(witnesses) {
        warnings.push(describe(loaded, cycle, witness));
    }
    Ok(warnings)
}

fn spans(loaded: &Loaded, cycle: &Loop) -> Vec<Option<Span>> {
    cycle
        .steps
        .iter()
        .map(|&(id, _)| loaded.span_of(id))
        .collect()
}

fn describe(loaded: &Loaded, cycle: &Loop, witness: Option<Witness>) -> Diagnostic {
    let machine = &loaded.machine;
    let suggestion = if cycle.endless {
        "a path that enters the loop stays undecided; give it a way out"
    } else if cycle.grows {
        "if it is meant, as left recursion is, `loops: intended` turns this warning off"
    } else {
        "it is solved exactly; if it is meant, `loops: intended` turns this warning off"
    };
    let message = format!("a λ-loop that {}", cycle.character());
    let mut problem = Diagnostic::warning(Code::LambdaLoop, message)
        .note(format!("the cycle is {}", cycle.cycle_text(machine)))
        .help(suggestion);
    for span in spans(loaded, cycle)
        .into_iter()
        .take(MOST_RULES_MARKED)
        .flatten()
    {
        problem = problem.at(span);
    }
    problem.places.dedup();
    if let Some(mut witness) = witness {
        witness.moves.extend(cycle.opening().map(Move::Rule));
        let typed = word::spell(&machine.input, &witness.word);
        problem.witness = Some(Box::new((witness, typed)));
    }
    problem
}
