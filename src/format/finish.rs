//! From a draft to a machine that can run: equal rules merged, rows completed and checked.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::diagnostic::MOST_PROBLEMS;
use super::fields::Problems;
use super::{Diagnostic, Draft, Loaded, Severity, Source, Span, equal_rules};
use crate::analysis::rows::{self, RowFault};
use crate::analysis::{Reach, witness};
use crate::limits::{Budget, Interrupt};
use crate::machine::name::listing;
use crate::machine::{Endmarkers, Kind, Machine, Move, Phase, Prob, Read, Rule, RuleId, word};

pub fn finish(
    source: &Arc<Source>,
    draft: Draft,
    budget: &Budget,
    problems: &mut Problems,
) -> Result<Loaded, Interrupt> {
    // Rules that were dropped for their errors would show up again as leaks.
    let whole = problems.errors == 0;
    let mut written = Machine::new(draft.parts);
    if draft.shares_evenly {
        written = rows::share_evenly(&written);
    }
    let clashed = written.kind == Kind::Deterministic
        && report_clashes(&written, &draft.rule_spans, problems);
    let count = written.rules.len();
    let (written, spans) = merge_equal_rules(written, draft.rule_spans, !clashed, problems);
    let (reach, written) = (Reach::of(&written, budget)?, Arc::new(written));
    let (mut machine, mut reach, mut rule_spans) = (
        written.clone(),
        reach,
        spans.iter().copied().map(Some).collect(),
    );
    if draft.otherwise_reject && rows::faults(&written, &reach).any(|fault| fault.sum < Prob::ONE) {
        warn_of_rounded_rows(&written, &reach, &spans, problems);
        let completed = rows::complete(&written, &reach, budget)?;
        rule_spans = completed
            .sources
            .iter()
            .map(|source| source.map(|id| spans[id.index()]))
            .collect();
        reach = Reach::of(&completed.machine, budget)?;
        machine = Arc::new(completed.machine);
    }
    let sink = machine
        .all_states()
        .nth(written.states.len())
        .filter(|_| machine.endmarkers == Endmarkers::None);
    let loaded = Loaded {
        source: source.clone(),
        is_jflap: super::is_jflap(source),
        has_made_up_probabilities: draft.shares_evenly,
        shares_evenly: draft.shares_evenly && written.rules.len() == count,
        otherwise_reject: draft.otherwise_reject,
        state_spans: draft.state_spans,
        tests: draft.tests,
        reach: Arc::new(reach),
        problems: Vec::new(),
        machine,
        written,
        rule_spans,
        sink,
    };
    let wanted = |fault: &RowFault| {
        if fault.sum > Prob::ONE {
            !clashed
        } else {
            whole
        }
    };
    let (over, under): (Vec<_>, Vec<_>) = rows::faults(&loaded.machine, &loaded.reach)
        .filter(wanted)
        .take(1_000_000)
        .partition(|fault| fault.sum > Prob::ONE);
    for faults in [over, under] {
        report_rows(&loaded, &faults, budget, problems)?;
    }
    Ok(loaded)
}

fn report_clashes(machine: &Machine, spans: &[Span], problems: &mut Problems) -> bool {
    let mut reported = FxHashSet::default();
    for (id, rule) in machine.all_rules() {
        let first = |read: Read| {
            machine
                .reading(rule.from, rule.top, read)
                .next()
                .filter(|(other, _)| *other != id)
        };
        let Some((other_id, other)) = first(rule.read).or_else(|| first(Read::Lambda)) else {
            continue;
        };
        let (a, b) = (spans[id.index()], spans[other_id.index()]);
        if !reported.insert((a.min(b), a.max(b))) {
            continue;
        }
        let message = format!(
            "the machine is not deterministic: two rules apply to {}",
            machine.row_text(rule.from, rule.read, rule.top)
        );
        let mut problem = Diagnostic::error("clash", message)
            .marking(a, machine.rule_text(rule))
            .marking(b, machine.rule_text(other));
        if other.read != rule.read {
            problem = problem.note("a λ-move can fire whatever the next symbol is");
        }
        problems.add(
            problem.help("give them different tops, remove one, or use `kind: nondeterministic`"),
        );
    }
    !reported.is_empty()
}

fn merge_equal_rules(
    machine: Machine,
    spans: Vec<Span>,
    warn: bool,
    problems: &mut Problems,
) -> (Machine, Vec<Span>) {
    let mut first: FxHashMap<_, usize> = FxHashMap::default();
    first.reserve(machine.rules.len());
    let earliest: Vec<usize> = (machine.rules.iter().enumerate())
        .map(|(index, rule)| {
            *first
                .entry((rule.from, rule.read, rule.top, rule.to, &rule.write[..]))
                .or_insert(index)
        })
        .collect();
    if first.len() == machine.rules.len() {
        return (machine, spans);
    }
    if warn {
        equal_rules::warn(&machine, &spans, &earliest, problems);
    }
    let mut parts = machine.parts().clone();
    for (index, &twin) in earliest
        .iter()
        .enumerate()
        .filter(|(index, twin)| index != *twin)
    {
        parts.rules[twin].p += &machine.rules[index].p;
    }
    let kept = parts
        .rules
        .into_iter()
        .zip(spans)
        .enumerate()
        .filter(|(index, _)| earliest[*index] == *index);
    let (rules, spans): (Vec<Rule>, Vec<Span>) = kept.map(|(_, rule)| rule).unzip();
    (
        Machine::new(crate::machine::Parts { rules, ..parts }),
        spans,
    )
}

/// For a row that misses 1 only because decimals such as 0.333 stand for fractions.
fn rounding_cure(machine: &Machine, fault: &RowFault) -> Option<String> {
    let near = |a: &Prob, b: &Prob| (a - b).max(b - a) < Prob::new(1, 100);
    if !near(&fault.sum, &Prob::ONE)
        && fault.sum != Prob::new(99, 100)
        && fault.sum != Prob::new(101, 100)
    {
        return None;
    }
    let simple = |p: &Prob| {
        let fractions = (1..=12).flat_map(|d| (1..=d).map(move |n| Prob::new(n, d)));
        fractions
            .min_by_key(|fraction| (fraction - p).max(p - fraction))
            .filter(|fraction| near(fraction, p))
    };
    let rules: Vec<&Prob> = machine
        .competing(fault.state, fault.top, fault.next)
        .map(|(_, rule)| &rule.p)
        .take(13)
        .collect();
    let fractions: Vec<Prob> = rules.iter().map(|p| simple(p)).collect::<Option<_>>()?;
    let (typed, meant) = rules
        .iter()
        .zip(&fractions)
        .find(|(typed, meant)| **typed != *meant)?;
    let all = listing(
        fractions.iter().map(|fraction| format!("`p: {fraction}`")),
        fractions.len(),
    );
    let cure = format!(
        "decimals are read exactly, and {} is not {meant}: write {all}",
        typed.decimal(20)
    );
    (rules.len() > 1 && fractions.iter().sum::<Prob>().is_one()).then_some(cure)
}

fn warn_of_rounded_rows(machine: &Machine, reach: &Reach, spans: &[Span], problems: &mut Problems) {
    let mut warned = FxHashSet::default();
    for fault in
        rows::faults(machine, reach).filter(|fault| fault.sum > Prob::HALF && fault.sum < Prob::ONE)
    {
        let first = machine
            .competing(fault.state, fault.top, fault.next)
            .next()
            .map(|(id, _)| spans[id.index()]);
        if let Some(span) = first.filter(|span| warned.insert(*span))
            && let Some(cure) = rounding_cure(machine, &fault)
        {
            let row = machine.row_text(fault.state, fault.next, fault.top);
            let message = format!(
                "the row {row} sums to {}, and the last {} is rejected",
                fault.sum,
                fault.sum.complement()
            );
            problems.add(
                Diagnostic::warning("rounded-row", message)
                    .at(span)
                    .help(cure),
            );
        }
    }
}

/// Rows that are made of the same lines of the file are reported together.
fn report_rows(
    loaded: &Loaded,
    faults: &[RowFault],
    budget: &Budget,
    problems: &mut Problems,
) -> Result<(), Interrupt> {
    let machine = &loaded.machine;
    let mut groups: indexmap::IndexMap<_, Vec<&RowFault>> = indexmap::IndexMap::new();
    for fault in faults {
        let spans: Vec<_> = machine
            .competing(fault.state, fault.top, fault.next)
            .map(|(id, _)| loaded.span_of(id))
            .collect();
        let lone = spans.is_empty().then_some((fault.state, fault.next));
        groups
            .entry((spans, lone, fault.phase))
            .or_default()
            .push(fault);
    }
    groups.truncate(MOST_PROBLEMS + 1);
    let members: Vec<&RowFault> = groups
        .values()
        .flat_map(|group| group.iter().copied().take(50))
        .collect();
    let targets: Vec<witness::Target> = members
        .iter()
        .map(|fault| (fault.state, fault.top, fault.phase, fault.next))
        .collect();
    let mut witnessed = members
        .into_iter()
        .zip(witness::shortest(machine, &targets, budget)?);
    for group in groups.values() {
        let own = witnessed.by_ref().take(group.len().min(50));
        let Some((fault, witness)) =
            own.min_by_key(|(_, witness)| witness.as_ref().map_or(usize::MAX, |w| w.word.len()))
        else {
            continue;
        };
        let mut problem = row_problem(
            loaded,
            fault,
            witness.as_ref().and_then(|witness| witness.moves.last()),
        );
        problem = match witness {
            Some(witness) => {
                let (shown, typed) = (
                    word::show(&machine.input, &witness.word),
                    word::spell(&machine.input, &witness.word),
                );
                let shown = if witness.word.is_empty() {
                    "the empty word".to_owned()
                } else {
                    shown
                };
                Diagnostic {
                    witness: Some(Box::new((witness, typed))),
                    ..problem.note(format!("the shortest input that reaches it is {shown}"))
                }
            }
            None => problem.note("the shortest path that reaches it has over a million moves"),
        };
        if group.len() > 1 {
            let others = group.iter().filter(|other| !std::ptr::eq(**other, fault));
            problem = problem.note(format!(
                "the same goes for {}",
                listing(others.map(|f| machine.row_text(f.state, f.next, f.top)), 3)
            ));
        }
        problems.add(problem);
    }
    Ok(())
}

fn row_problem(loaded: &Loaded, fault: &RowFault, arrival: Option<&Move>) -> Diagnostic {
    let machine = &loaded.machine;
    let row = machine.row_text(fault.state, fault.next, fault.top)
        + if fault.phase == Phase::After {
            " after $"
        } else {
            ""
        };
    let rules: Vec<(RuleId, &Rule)> = machine
        .competing(fault.state, fault.top, fault.next)
        .collect();
    let sum = fault.sum.brief(40);
    let mut problem = match (fault.sum > Prob::ONE, rules.is_empty()) {
        (true, _) => Diagnostic::error(
            "row-sum",
            format!("the row {row} sums to {sum}, more than 1"),
        ),
        (false, false) => Diagnostic::new(
            Severity::Leak,
            "leak",
            format!(
                "the row {row} sums to {sum}, so {} is lost",
                fault.sum.complement().brief(40)
            ),
        ),
        (false, true) => Diagnostic::new(
            Severity::Leak,
            "leak",
            format!("there is no rule for {row}, so the row sums to 0"),
        ),
    };
    for (id, rule) in rules.iter().take(12) {
        problem.places.extend(
            loaded
                .span_of(*id)
                .map(|span| (span, format!("p = {}", rule.p.brief(20)))),
        );
    }
    if rules.is_empty() {
        let entering = arrival.and_then(|&last| {
            if let Move::Rule(id) = last {
                loaded.span_of(id)
            } else {
                None
            }
        });
        let place = entering.map(|span| (span, "this rule leads there".to_owned()));
        problem.places.extend(
            place.or(loaded
                .state_span(fault.state)
                .map(|span| (span, String::new()))),
        );
    }
    if rules.iter().any(|(_, rule)| rule.is_lambda())
        && rules.iter().any(|(_, rule)| !rule.is_lambda())
    {
        problem = problem.note("λ-moves share the row with the moves on each symbol");
    }
    problem.help(rounding_cure(machine, fault).unwrap_or_else(|| match fault.next {
        _ if fault.sum > Prob::ONE && rules.iter().all(|(_, rule)| rule.p.is_one()) => "give each rule its `p`, or use `kind: nondeterministic`".into(),
        _ if fault.sum > Prob::ONE => "lower a probability, or give the rules different tops".into(),
        Read::Begin => "the tape begins with ¢: add a rule that reads it, or use `endmarkers: right` or `none`".into(),
        Read::Lambda => "after $ only λ-moves are left: add one, list the state in `accept` or `reject`, or use `otherwise: reject`".into(),
        _ => "add a rule for the rest, or use `otherwise: reject`".into(),
    }))
}
