//! A machine that accepts no word at all, and the slip that most likely made it so.

use rustc_hash::FxHashSet;

use super::diagnostic::{nearest, quoted};
use super::yaml::as_typed;
use super::{Diagnostic, Loaded, Span};
use crate::machine::{Answer, BOTTOM, Endmarkers, Prob, Read, State, Symbol};

/// Only so many names are held against the others, which keeps the search linear.
const MOST_SUSPECTS: usize = 20;

struct Slip {
    cause: String,
    place: Option<Span>,
    cure: String,
}

pub fn warning(loaded: &Loaded) -> Option<Diagnostic> {
    let already_said = loaded
        .problems
        .iter()
        .any(|problem| problem.code == "no-final-state");
    if already_said || can_accept(loaded) {
        return None;
    }
    let slip = likely_slip(loaded);
    let problem = Diagnostic::warning(
        "accepts-nothing",
        format!("the machine accepts nothing: {}", slip.cause),
    );
    let problem = problem.help(slip.cure);
    Some(match slip.place {
        Some(span) => problem.at(span),
        None => problem,
    })
}

/// Whether some input has an accepting path. This is exact, because `Reach` is.
fn can_accept(loaded: &Loaded) -> bool {
    let machine = &loaded.machine;
    let accepts = |state: State| machine.answer(state) == Answer::Accept;
    if machine.endmarkers == Endmarkers::None {
        // The machine can stop only where its λ-moves leave some probability over.
        return loaded
            .reach
            .rows()
            .any(|(state, top, _)| accepts(state) && machine.lambda_total(state, top) < Prob::ONE);
    }
    accepts(machine.start)
        || machine
            .rules
            .iter()
            .any(|rule| accepts(rule.to) && loaded.reach.fires(rule))
}

fn likely_slip(loaded: &Loaded) -> Slip {
    let machine = &loaded.written;
    let Some(accepting) = machine
        .all_states()
        .find(|&state| machine.answer(state) == Answer::Accept)
    else {
        return Slip {
            cause: "no state accepts".into(),
            place: None,
            cure: "list one in `accept`".into(),
        };
    };
    // JFLAP's states are drawn, not named, and its reader warns of its symbols.
    if !loaded.is_jflap
        && let Some(slip) = misspelt_state(loaded)
            .or_else(|| unread_marker(loaded))
            .or_else(|| misspelt_top(loaded))
    {
        return slip;
    }
    let place = loaded.state_span(accepting);
    let cause = match place {
        Some(_) => format!(
            "no input ends in the accepting state {}",
            quoted(machine.state_name(accepting).raw())
        ),
        None => "no input empties the stack".to_owned(),
    };
    Slip {
        cause,
        place,
        cure: "`ppda run --explain` shows where a word ends instead".into(),
    }
}

/// A state that is entered and leads nowhere, with a name like that of one which is never entered.
fn misspelt_state(loaded: &Loaded) -> Option<Slip> {
    let machine = &loaded.written;
    let has_rules: FxHashSet<State> = machine.rules.iter().map(|rule| rule.from).collect();
    let leads_on =
        |state: State| has_rules.contains(&state) || machine.answers[state.index()].is_some();
    let mut entries = vec![(machine.start, loaded.state_span(machine.start))];
    for (id, rule) in loaded.machine.all_rules() {
        if rule.to.index() < machine.states.len() && loaded.reach.fires(rule) {
            entries.push((rule.to, loaded.span_of(id)));
        }
    }
    let entered: FxHashSet<State> = entries.iter().map(|&(state, _)| state).collect();
    let missed = machine
        .all_states()
        .filter(|&state| leads_on(state) && !entered.contains(&state));
    let missed: Vec<&str> = missed
        .map(|state| machine.state_name(state).raw())
        .collect();
    for &(state, place) in entries
        .iter()
        .filter(|&&(state, _)| !leads_on(state))
        .take(MOST_SUSPECTS)
    {
        let name = machine.state_name(state).raw();
        let what = if state == machine.start {
            "the start state"
        } else {
            "the state"
        };
        let cause = format!("{what} {} has no rules and does not accept", quoted(name));
        if let Some(meant) = nearest(name, missed.iter().copied()) {
            return Some(Slip {
                cause,
                place,
                cure: format!("did you mean {}?", quoted(&as_typed(meant))),
            });
        }
        if state == machine.start {
            return Some(Slip {
                cause,
                place,
                cure: "give it rules, or correct `start`".into(),
            });
        }
    }
    None
}

fn unread_marker(loaded: &Loaded) -> Option<Slip> {
    let machine = &loaded.written;
    if machine.endmarkers != Endmarkers::Both
        || machine.rules.iter().any(|rule| rule.read == Read::Begin)
    {
        return None;
    }
    Some(Slip {
        cause: "the tape begins with ¢, and no rule reads it".into(),
        place: loaded.state_span(machine.start),
        cure: "add a rule that does, or use `endmarkers: right` or `none`".into(),
    })
}

/// A rule that waits for a symbol which is never on the stack.
fn misspelt_top(loaded: &Loaded) -> Option<Slip> {
    let machine = &loaded.machine;
    let mut pushed = FxHashSet::from_iter([BOTTOM]);
    for rule in &machine.rules {
        pushed.extend(rule.write.iter().filter(|&&symbol| symbol != rule.top));
    }
    // A line that stands for several tops has a use as long as one of them is pushed.
    let useful = machine
        .all_rules()
        .filter(|(_, rule)| pushed.contains(&rule.top));
    let useful: FxHashSet<Option<Span>> = useful.map(|(id, _)| loaded.span_of(id)).collect();
    let (id, rule) = machine
        .all_rules()
        .find(|&(id, _)| !useful.contains(&loaded.span_of(id)))?;
    let top = machine.symbol_name(rule.top).raw();
    let known = (0..machine.stack.len())
        .map(Symbol::at)
        .filter(|symbol| pushed.contains(symbol));
    let cure = match nearest(top, known.map(|symbol| machine.symbol_name(symbol).raw())) {
        Some(meant) => format!("did you mean {}?", quoted(&as_typed(meant))),
        None => format!(
            "check `top`; the bottom marker is {}",
            quoted(machine.symbol_name(BOTTOM).raw())
        ),
    };
    Some(Slip {
        cause: format!("nothing pushes {}", quoted(top)),
        place: loaded.span_of(id),
        cure,
    })
}
