//! Runs a list of steps. If a step is refused or reaches a limit, this module tries the
//! alternatives that the step's lemma lists, and suggests the first that works.

use std::sync::Arc;

use super::chain::{Chain, Obstacle};
use super::planner::{Done, Planner};
use crate::construct::step::{Step, parse_steps, steps_text};
use crate::format::{Loaded, Severity};
use crate::limits::{Budget, Interrupt};

impl Chain {
    /// Builds as many stages as possible. The chain's `obstacle` says why the rest were not built.
    pub fn build(loaded: &Arc<Loaded>, steps: &[Step], budget: &Budget) -> Self {
        let (mut chain, done) = attempt(loaded, steps, budget);
        let Some(&stopped) = steps.get(done) else {
            return chain;
        };
        let before = &steps[..done];
        let suggestion = match chain.obstacle {
            Some(Obstacle::Refused(_)) => way_round(
                loaded,
                before,
                stopped,
                stopped.lemma().alternatives,
                budget,
            ),
            Some(Obstacle::Interrupted(Interrupt::Limit(_))) => {
                smaller_way(loaded, before, stopped, budget)
            }
            _ => None,
        };
        chain.suggestion = suggestion.or(chain.suggestion.take());
        chain
    }
}

/// Runs the steps, and returns the chain and the number of steps that finished.
fn attempt(loaded: &Arc<Loaded>, steps: &[Step], budget: &Budget) -> (Chain, usize) {
    let mut planner = Planner::new(loaded, budget);
    for (done, &step) in steps.iter().enumerate() {
        planner.asked = step.lemma();
        let is_ready = needs_no_leak(&mut planner).and_then(|()| planner.complete_given_machine());
        if let Err(obstacle) = is_ready.and_then(|()| step.run(&mut planner)) {
            planner.chain.obstacle = Some(obstacle);
            return (planner.chain, done);
        }
    }
    (planner.chain, steps.len())
}

fn needs_no_leak(planner: &mut Planner) -> Done {
    let loaded = planner.chain.loaded.clone();
    let Some(leak) = loaded
        .problems
        .iter()
        .find(|problem| problem.severity == Severity::Leak)
    else {
        return Ok(());
    };
    let cause = format!("probability leaks\n  {}", leak.headline(&loaded.source));
    planner.refuse_with_suggestion(cause, Vec::new(), leak.help.as_deref().unwrap_or_default())
}

/// Suggests steps that stay within the limit, which `stopped` has reached after the steps `before`.
/// Those steps may have made the machine large, so the lemmas among them that only prepare for
/// removing the endmarkers are left out first.
fn smaller_way(
    loaded: &Arc<Loaded>,
    before: &[Step],
    stopped: Step,
    budget: &Budget,
) -> Option<String> {
    use Step::{IdealShape, PostponeHalting, RemoveFinalMoves, RemoveLeft};
    let candidates = stopped.lemma().smaller;
    let first = candidates.first()?;
    let mut needed = before.to_vec();
    needed.retain(|step| {
        !matches!(
            step,
            RemoveLeft | PostponeHalting | IdealShape | RemoveFinalMoves
        )
    });
    let mut prefixes = vec![&needed[..], before];
    prefixes.dedup();
    let mut ways = prefixes.into_iter();
    let found = ways.find_map(|prefix| way_round(loaded, prefix, stopped, candidates, budget));
    // A cancelled attempt shows nothing about its steps.
    budget.check().ok()?;
    Some(found.unwrap_or_else(|| match &needed[..] {
        [] => format!("`{first}` is often far smaller, but it fails on this machine too"),
        _ => format!(
            "`{first}` is often far smaller, but it fails too after the steps `{}`",
            steps_text(&needed)
        ),
    }))
}

/// Tries each candidate list in place of the step `stopped`, after the steps in `done`. Returns a
/// suggestion for the first list that runs to its end, so the suggestion is known to work.
fn way_round(
    loaded: &Arc<Loaded>,
    done: &[Step],
    stopped: Step,
    candidates: &[&str],
    budget: &Budget,
) -> Option<String> {
    for candidate in candidates {
        let instead = parse_steps(candidate).ok()?;
        let all = [done, &instead].concat();
        let (chain, _) = attempt(loaded, &all, budget);
        if chain.obstacle.is_some() {
            continue;
        }
        let mut text = advice(&instead, stopped);
        if let Some(caveat) = chain.last().keeps.caveat() {
            text += &format!(", which keeps {caveat}");
        }
        let all: Vec<&str> = all
            .iter()
            .map(|step| step.lemma().shortest_name())
            .collect();
        return Some(format!("{text}: the steps are `{}`", all.join(",")));
    }
    None
}

/// Returns the advice to run the steps `instead` in place of the step `stopped`, for example
/// "run `add-endmarkers` (1.3) first".
fn advice(instead: &[Step], stopped: Step) -> String {
    let cite = |step: &Step| match step.lemma().number {
        Some(number) => format!("`{step}` ({number})"),
        None => format!("`{step}`"),
    };
    let Some((last, before)) = instead.split_last() else {
        return String::new();
    };
    if *last != stopped {
        return format!("use {} instead", cite(last));
    }
    let mut names: Vec<String> = before.iter().map(cite).collect();
    let final_name = names.pop().unwrap_or_default();
    if names.is_empty() {
        format!("run {final_name} first")
    } else {
        format!("run {} and {final_name} first", names.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use crate::construct::engine::route::*;
    use crate::format::gallery::GALLERY;
    use crate::testing::chain;

    /// Returns the list of steps that is suggested when these steps are refused, if there is one.
    fn suggested(machine: &str, steps: &str) -> Option<String> {
        let suggestion = chain(machine, steps).suggestion?;
        let Some((_, rest)) = suggestion.split_once("the steps are `") else {
            assert!(
                !suggestion.contains('`'),
                "a step is named without a list to test: {suggestion}"
            );
            return None;
        };
        Some(rest.split('`').next()?.to_owned())
    }

    #[test]
    fn a_machine_without_endmarkers_is_sent_on_the_round_trip() {
        assert_eq!(
            suggested("restless", "remove-endmarkers").unwrap(),
            "1.3,1.4"
        );
        assert_eq!(
            suggested("restless", "minimize,1.4").unwrap(),
            "minimize,1.3,1.4"
        );
    }

    #[test]
    fn a_smaller_way_is_sought_without_the_lemmas_that_made_the_machine_large() {
        let loaded = crate::testing::load("binary-fraction");
        let build = |steps, rules| {
            Chain::build(
                &loaded,
                &parse_steps(steps).unwrap(),
                &Budget::new(rules, 100),
            )
        };
        let direct = build("direct", crate::limits::RULES);
        let enough = direct.last().machine().sizes().rules;
        let advice = build("5.1,4.2,5.2,5.4", enough).suggestion.unwrap();
        assert!(advice.ends_with("the steps are `direct`"), "{advice}");
    }

    #[test]
    fn every_list_that_a_refusal_suggests_runs_to_its_end() {
        let mut requests = Vec::new();
        for step in Step::all() {
            for (machine, ..) in GALLERY {
                requests.push((*machine, step.to_string()));
            }
            for before in ["5.1", "4.1", "4.2", "minimize"] {
                requests.push(("anbn", format!("{before},{step}")));
                requests.push(("restless", format!("{before},{step}")));
            }
        }
        let mut suggestions = std::collections::BTreeSet::new();
        for (machine, steps) in requests {
            suggestions.extend(suggested(machine, &steps).map(|suggestion| (machine, suggestion)));
        }
        assert!(suggestions.len() > GALLERY.len());
        for (machine, suggestion) in suggestions {
            assert_eq!(
                chain(machine, &suggestion).obstacle_text(),
                None,
                "{machine}: {suggestion}"
            );
        }
    }
}
