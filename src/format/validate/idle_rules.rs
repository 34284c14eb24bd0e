//! Warns about lines whose rules no input ever reaches, and says why not.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::usage;
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::loaded::Loaded;
use crate::format::problems::MOST_PROBLEMS;
use crate::format::source::Span;
use crate::machine::{Phase, Read, Rule, State, Symbol};

/// The codes of warnings that already explain why a line is never used. Such a line gets no second
/// warning here.
const EXPLAINED_BY: &[Code] = &[Code::NeverPushed, Code::TypedZ0];

pub fn warnings(loaded: &Loaded, entered: &FxHashSet<State>) -> Vec<Diagnostic> {
    let pushed = usage::pushed_symbols(&loaded.machine);
    let mut running: FxHashSet<State> = loaded.reach.rows().map(|(state, ..)| state).collect();
    running.retain(|state| entered.contains(state));
    let mut warnings = Vec::new();
    for (span, rule) in idle_lines(loaded).into_iter().take(MOST_PROBLEMS) {
        warnings.push(explain(loaded, rule, &running, &pushed).at(span));
    }
    warnings
}

/// Returns the lines whose rules never fire, each with the first rule that it expands to.
fn idle_lines(loaded: &Loaded) -> IndexMap<Span, &Rule> {
    let mut excused = FxHashSet::default();
    for problem in &loaded.problems {
        if EXPLAINED_BY.contains(&problem.code)
            && let Some(span) = problem.span()
        {
            excused.insert(span);
        }
    }
    let mut lines = IndexMap::new();
    for (id, rule) in loaded.machine.all_rules() {
        let Some(span) = loaded.span_of(id) else {
            continue;
        };
        lines.entry(span).or_insert(rule);
        let is_added_by_reader = loaded.state_span(rule.from) == Some(span);
        if is_added_by_reader || loaded.reach.fires(rule) {
            excused.insert(span);
        }
    }
    lines.retain(|span, _| !excused.contains(span));
    lines
}

fn explain(
    loaded: &Loaded,
    rule: &Rule,
    running: &FxHashSet<State>,
    pushed: &FxHashSet<Symbol>,
) -> Diagnostic {
    let machine = &loaded.machine;
    let state = quoted(machine.state_name(rule.from).raw());
    let top = machine.symbol_name(rule.top).raw();
    let phases = loaded.reach.phases(rule.from, rule.top);
    if !running.contains(&rule.from) {
        because(format!("nothing enters {state}")).help("add a rule that does, or remove this one")
    } else if !pushed.contains(&rule.top) {
        let known = Vec::from_iter(BTreeSet::from_iter(
            pushed
                .iter()
                .map(|&symbol| machine.symbol_name(symbol).raw()),
        ));
        let suggestion = "check `top`; names keep their letter case";
        because(format!("nothing pushes {}", quoted(top))).suggest(top, known, suggestion)
    } else if phases.is_empty() {
        because(format!("{state} never has {} on top", quoted(top)))
            .help("check `top`, and the rules that enter the state")
    } else {
        let (when, suggestion) = match (rule.read, phases) {
            (Read::Begin, _) => ("after ¢", "¢ is read once, first"),
            (_, [Phase::Before]) => ("before ¢", "¢ is read once, first"),
            (_, [Phase::After]) => ("after $", "after $ only λ-moves are possible"),
            _ => ("before ¢ or after $", "after $ only λ-moves are possible"),
        };
        because(format!("{state} has {} on top only {when}", quoted(top))).help(suggestion)
    }
}

fn because(cause: String) -> Diagnostic {
    Diagnostic::warning(
        Code::UnreachableRule,
        format!("no input reaches this rule: {cause}"),
    )
}
