//! Warnings about a machine that is valid, but probably not what its author meant.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::diagnostic::{MOST_PROBLEMS, nearest, quoted, sort};
use super::{Diagnostic, Loaded, Span};
use crate::analysis::{loops, witness};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Answer, BOTTOM, Endmarkers, Move, Name, Read, Rule, State, Symbol, word};

/// The problems found while loading, and these warnings.
pub fn all_problems(loaded: &Loaded, budget: &Budget) -> Result<Vec<Diagnostic>, Interrupt> {
    let machine = &loaded.machine;
    let fired = machine.rules.iter().filter(|rule| loaded.reach.fires(rule));
    let entered: FxHashSet<State> = fired.map(|rule| rule.to).chain([machine.start]).collect();
    let mut problems = loaded.problems.clone();
    problems.extend(states(loaded, &entered).take(MOST_PROBLEMS));
    problems.extend(idle_rules(loaded, &entered));
    problems.extend(lambda_loops(loaded, budget)?);
    sort(&mut problems);
    Ok(problems)
}

fn states<'a>(
    loaded: &'a Loaded,
    entered: &'a FxHashSet<State>,
) -> impl Iterator<Item = Diagnostic> + 'a {
    let machine = &loaded.written;
    let has_rules: FxHashSet<State> = machine.rules.iter().map(|rule| rule.from).collect();
    machine.all_states().filter_map(move |state| {
        let (name, answer, span) =
            (machine.state_name(state).raw(), machine.answers[state.index()], loaded.state_span(state)?);
        let (problem, fallback) = match answer {
            Some(Answer::Accept) if !entered.contains(&state) => (
                Diagnostic::warning(
                    "unreachable-accept",
                    format!("no input reaches the accepting state {}", quoted(name)),
                ),
                "check the rules that should lead to it; `ppda run --explain` shows where a word ends instead",
            ),
            _ if !entered.contains(&state) => (
                Diagnostic::warning("unreachable-state", format!("no input reaches the state {}", quoted(name))),
                "add a rule that enters it, or remove it",
            ),
            None if !has_rules.contains(&state) && machine.endmarkers != Endmarkers::None => (
                Diagnostic::warning("dead-end", format!("the state {} has no rules and does not halt", quoted(name))),
                "give it rules, or list it in `accept` or `reject`",
            ),
            None if !has_rules.contains(&state) && !loaded.is_jflap => {
                nearest(name, machine.states.iter().map(Name::raw)).filter(|_| name.chars().count() > 3)?;
                (
                    Diagnostic::warning(
                        "dead-end",
                        format!("the state {} has no rules and does not accept", quoted(name)),
                    ),
                    "",
                )
            }
            _ => return None,
        };
        // Short names such as q1 and q2 are always near each other.
        let others = machine
            .states
            .iter()
            .map(Name::raw)
            .filter(|other| name.chars().count() > 2 || other.eq_ignore_ascii_case(name));
        Some(problem.at(span).suggest(name, others, fallback))
    })
}

/// Lines of which no rule ever fires.
fn idle_rules(loaded: &Loaded, entered: &FxHashSet<State>) -> Vec<Diagnostic> {
    let machine = &loaded.machine;
    let mut lines: IndexMap<Span, Option<&Rule>> = IndexMap::new();
    let said: FxHashSet<Span> = loaded
        .problems
        .iter()
        .filter(|p| matches!(p.code, "never-pushed" | "typed-z0"))
        .filter_map(Diagnostic::span)
        .collect();
    for (span, rule) in machine
        .all_rules()
        .filter_map(|(id, rule)| Some((loaded.span_of(id)?, rule)))
    {
        // JFLAP's acceptance by empty stack adds a rule to every state, which its author never wrote.
        let added = loaded.is_jflap && loaded.state_span(rule.from) == Some(span);
        let line = lines.entry(span).or_insert(Some(rule));
        *line = line.filter(|_| !loaded.reach.fires(rule) && !added && !said.contains(&span));
    }
    let pushed: FxHashSet<Symbol> = machine
        .rules
        .iter()
        .flat_map(|rule| rule.write.iter().filter(|&&s| s != rule.top))
        .copied()
        .chain([BOTTOM])
        .collect();
    let met: FxHashSet<State> = loaded.reach.rows().map(|(state, ..)| state).collect();
    let idle = lines
        .into_iter()
        .filter_map(|(span, rule)| Some((span, rule?)));
    let warning = |(span, rule): (Span, &Rule)| {
        let (state, top) = (
            quoted(machine.state_name(rule.from).raw()),
            machine.symbol_name(rule.top).raw(),
        );
        let unreached = |cause: String| {
            Diagnostic::warning(
                "unreachable-rule",
                format!("no input reaches this rule: {cause}"),
            )
            .at(span)
        };
        let meets_top = !loaded.reach.phases(rule.from, rule.top).is_empty();
        match rule.read {
            _ if !entered.contains(&rule.from) || !met.contains(&rule.from) => {
                unreached(format!("nothing enters {state}"))
                    .help("add a rule that does, or remove this one")
            }
            _ if !pushed.contains(&rule.top) => {
                let known = pushed
                    .iter()
                    .map(|&symbol| machine.symbol_name(symbol).raw())
                    .collect::<std::collections::BTreeSet<_>>();
                unreached(format!("nothing pushes {}", quoted(top))).suggest(
                    top,
                    known,
                    "check `top`; names keep their letter case",
                )
            }
            _ if !meets_top => unreached(format!("{state} never has {} on top", quoted(top)))
                .help("check `top`, and the rules that enter the state"),
            Read::Begin => unreached(format!("in {state}, ¢ has already been read"))
                .help("¢ is read once, first"),
            _ => unreached(format!("{state} is only entered before ¢ or after $"))
                .help("after $ only λ-moves are possible"),
        }
    };
    idle.take(MOST_PROBLEMS).map(warning).collect()
}

fn lambda_loops(loaded: &Loaded, budget: &Budget) -> Result<Vec<Diagnostic>, Interrupt> {
    let machine = &loaded.machine;
    let mut found = loops::find(machine, &loaded.reach, budget)?;
    let mut lines = FxHashSet::default();
    found.retain(|found| {
        lines.insert(
            found
                .steps
                .iter()
                .map(|&(id, _)| loaded.span_of(id))
                .collect::<Vec<_>>(),
        )
    });
    found.truncate(MOST_PROBLEMS);
    let target = |found: &loops::Loop| {
        let phase = loaded
            .reach
            .phases(found.row.0, found.row.1)
            .first()
            .copied();
        (
            found.row.0,
            found.row.1,
            phase.unwrap_or(machine.first_phase()),
            Read::Lambda,
        )
    };
    let witnesses = witness::shortest(
        machine,
        &found.iter().map(target).collect::<Vec<_>>(),
        budget,
    )?;
    let warning = |(found, witness): (loops::Loop, Option<witness::Witness>)| {
        let mut problem = Diagnostic::warning(
            "lambda-loop",
            format!("a λ-loop that {}", found.character()),
        );
        problem.places.extend(
            found
                .steps
                .iter()
                .take(8)
                .filter_map(|&(id, _)| Some((loaded.span_of(id)?, String::new()))),
        );
        problem.places.dedup();
        problem.witness = witness.map(|mut witness| {
            witness.moves.extend(found.opening().map(Move::Rule));
            let typed = word::spell(&machine.input, &witness.word);
            Box::new((witness, typed))
        });
        problem
            .note(format!("the cycle is {}", found.cycle_text(machine)))
            .help(match found {
                loops::Loop { endless: true, .. } => {
                    "what enters it stays undecided; give it a way out"
                }
                loops::Loop { grows: true, .. } => {
                    "the machine can be run as it is, but `ideal-shape` needs the loop removed"
                }
                _ => "nothing needs mending if it is meant: it is solved exactly",
            })
    };
    Ok(found.into_iter().zip(witnesses).map(warning).collect())
}
