//! Reports rows that do not sum to 1, each with the shortest input that reaches it. Rows with the
//! same cause are grouped into one diagnostic.

use indexmap::IndexMap;

use super::rounding;
use crate::analysis::rows::RowFault;
use crate::analysis::witness::{self, Witness};
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, Severity};
use crate::format::loaded::Loaded;
use crate::format::problems::{MOST_PROBLEMS, Problems};
use crate::format::source::Span;
use crate::limits::{Budget, Interrupt};
use crate::machine::formatting::listing;
use crate::machine::{Machine, Move, NUMBER_WIDTH, Phase, Prob, Read, Rule, State, word};

/// The search for a shortest input covers at most this many rows of each group.
const MOST_SEARCHED: usize = 50;
const MOST_OTHER_ROWS_NAMED: usize = 3;
const MOST_RULES_MARKED: usize = 12;
const PROBABILITY_WIDTH: usize = 20;

/// The key by which rows are grouped: the lines that give their rules, or the lack of any rule.
#[derive(PartialEq, Eq, Hash)]
enum Cause {
    Lines(Vec<Option<Span>>, Phase),
    NoRule(State, Read, Phase),
}

impl Cause {
    fn of(loaded: &Loaded, fault: &RowFault) -> Self {
        let rules = loaded.machine.competing(fault.state, fault.top, fault.next);
        let spans: Vec<_> = rules.map(|(id, _)| loaded.span_of(id)).collect();
        if spans.is_empty() {
            Self::NoRule(fault.state, fault.next, fault.phase)
        } else {
            Self::Lines(spans, fault.phase)
        }
    }
}

pub fn report(
    loaded: &Loaded,
    faults: &[RowFault],
    budget: &Budget,
    problems: &mut Problems,
) -> Result<(), Interrupt> {
    let machine = &loaded.machine;
    let mut groups: IndexMap<Cause, Vec<&RowFault>> = IndexMap::new();
    for fault in faults {
        groups
            .entry(Cause::of(loaded, fault))
            .or_default()
            .push(fault);
    }
    // Keep one group more than `MOST_PROBLEMS`, so that `Problems` sees the limit exceeded and adds
    // its note that the rest are left out.
    groups.truncate(MOST_PROBLEMS + 1);

    // A single search finds the witnesses (shortest inputs that reach the rows) for all groups.
    // They come back in the order of `targets`.
    let mut targets = Vec::new();
    for group in groups.values() {
        for fault in group.iter().take(MOST_SEARCHED) {
            targets.push((fault.state, fault.top, fault.phase, fault.next));
        }
    }
    let mut witnesses = witness::shortest(machine, &targets, budget)?.into_iter();
    for mut group in groups.into_values() {
        let own = witnesses.by_ref().take(group.len().min(MOST_SEARCHED));
        let shortest = own
            .enumerate()
            .min_by_key(|(_, witness)| length(witness.as_ref()));
        let Some((index, witness)) = shortest else {
            continue;
        };
        let fault = group.remove(index);
        let arrival = witness.as_ref().and_then(|witness| witness.moves.last());
        let mut problem = describe(loaded, fault, arrival);
        problem = with_witness(problem, machine, witness);
        if !group.is_empty() {
            let others = group
                .iter()
                .map(|other| machine.row_text(other.state, other.next, other.top));
            let others = listing(others, MOST_OTHER_ROWS_NAMED);
            problem = problem.note(format!("the same goes for {others}"));
        }
        problems.add(problem);
    }
    Ok(())
}

fn length(witness: Option<&Witness>) -> usize {
    witness.map_or(usize::MAX, |witness| witness.word.len())
}

fn with_witness(
    mut problem: Diagnostic,
    machine: &Machine,
    witness: Option<Witness>,
) -> Diagnostic {
    let Some(witness) = witness else {
        return problem.note("the shortest path that reaches it has over a million moves");
    };
    let shown = if witness.word.is_empty() {
        "the empty word".to_owned()
    } else {
        word::show(&machine.input, &witness.word)
    };
    let typed = word::spell(&machine.input, &witness.word);
    problem.witness = Some(Box::new((witness, typed)));
    problem.note(format!("the shortest input that reaches it is {shown}"))
}

/// Builds the diagnostic for a row. `arrival` is the last move of a path that reaches the row.
fn describe(loaded: &Loaded, fault: &RowFault, arrival: Option<&Move>) -> Diagnostic {
    let machine = &loaded.machine;
    let competing = || machine.competing(fault.state, fault.top, fault.next);
    let rules: Vec<&Rule> = competing().map(|(_, rule)| rule).collect();
    let mut problem = headline(machine, fault, &rules);
    for (id, rule) in competing().take(MOST_RULES_MARKED) {
        if let Some(span) = loaded.span_of(id) {
            problem = problem.marking(span, format!("p = {}", rule.p.brief(PROBABILITY_WIDTH)));
        }
    }
    if rules.is_empty() {
        // The row has no rule to mark, so mark the rule that leads to it. If that rule leaves a
        // helper state, the author did not write it, so mark the row's state instead.
        if let Some(&Move::Rule(id)) = arrival
            && loaded.authored.helper(machine.rule(id).from).is_none()
            && let Some(span) = loaded.span_of(id)
        {
            problem = problem.marking(span, "this rule leads there");
        } else if let Some(span) = loaded.state_span(fault.state) {
            problem = problem.at(span);
        }
    }
    let lambda_moves = rules.iter().filter(|rule| rule.is_lambda()).count();
    if 0 < lambda_moves && lambda_moves < rules.len() {
        problem = problem.note("λ-moves share the row with the moves on each symbol");
    }
    match rounding::suggestion(machine, fault) {
        Some(suggestion) => problem.help(suggestion),
        None => problem.help(usual_cure(fault, &rules)),
    }
}

fn headline(machine: &Machine, fault: &RowFault, rules: &[&Rule]) -> Diagnostic {
    let mut row = machine.row_text(fault.state, fault.next, fault.top);
    if fault.phase == Phase::After {
        row += " after $";
    }
    let sum = fault.sum.brief(NUMBER_WIDTH);
    if fault.sum > Prob::ONE {
        let message = format!("the row {row} sums to {sum}, more than 1");
        return Diagnostic::error(Code::RowSum, message);
    }
    let message = if rules.is_empty() {
        format!("there is no rule for {row}, so the row sums to 0")
    } else {
        let lost = fault.sum.complement().brief(NUMBER_WIDTH);
        format!("the row {row} sums to {sum}, so {lost} is lost")
    };
    Diagnostic::new(Severity::Leak, Code::Leak, message)
}

fn usual_cure(fault: &RowFault, rules: &[&Rule]) -> &'static str {
    if fault.sum > Prob::ONE {
        return if rules.iter().all(|rule| rule.p.is_one()) {
            "give each rule its `p`, or use `kind: nondeterministic`"
        } else {
            "lower a probability, or give the rules different tops"
        };
    }
    match fault.next {
        Read::Begin => {
            "the tape begins with ¢: add a rule that reads it, or use `endmarkers: right` or `none`"
        }
        Read::Lambda => {
            "after $ only λ-moves are left: add one, list the state in `accept` or `reject`, \
             or use `otherwise: reject`"
        }
        Read::Letter(_) | Read::End => "add a rule for the rest, or use `otherwise: reject`",
    }
}
