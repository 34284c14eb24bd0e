//! Tests of `direct`, `guess-end` and `tame-loops`, on machines whose λ-moves may push, loop and
//! never end.

use std::cell::Cell;
use std::collections::HashMap;

use proptest::prelude::any;

use super::super::{Chain, Keeps, Magnitude, Obstacle, Stage, Step, parse_steps};
use crate::analysis::equivalence::Subject;
use crate::analysis::evaluate::Detail;
use crate::analysis::evaluate::{Agreement, Evaluator, Verdict, outcomes};
use crate::analysis::{Reach, loops, rows};
use crate::construct::Decoded;
use crate::limits::Budget;
use crate::machine::{Configuration, Endmarkers, Kind, List, Machine, Prob, State, Tape, word};
use crate::simulate::{Frontier, Point, Status};
use crate::testing::random::{Loops, Recipe};
use crate::testing::{chain, enumerate, fraction, load, on, seeded};

/// Runs `steps` on random machines and checks the result of each lemma. Returns the fraction of the
/// chains that completed all their steps.
pub fn finished_share(cases: u32, steps: &str, kind: Option<Kind>, check: impl Fn(&Chain)) -> f64 {
    let finished = Cell::new(0);
    let tried = Cell::new(0);
    seeded(cases, any::<u64>(), |seed| {
        let mut recipe = Recipe::new(seed, Loops::Any);
        recipe.kind = kind.unwrap_or(recipe.kind);
        let steps = Step::with_round_trip(&parse_steps(steps).unwrap(), recipe.endmarkers);
        let chain = Chain::build(&load(&recipe.text()), &steps, &Budget::new(3000, 2048));
        if let Some(Obstacle::Refused(refusal)) = &chain.obstacle {
            assert_eq!(recipe.kind, Kind::Probabilistic, "{refusal:?}");
            assert!(!refusal.rules.is_empty(), "no loop is named: {refusal:?}");
        }
        for (_, stage) in chain
            .whole_stages()
            .filter(|(_, stage)| stage.ends_lemma())
            .skip(1)
        {
            check_stage(&chain, stage);
        }
        check(&chain);
        tried.set(tried.get() + 1);
        finished.set(finished.get() + u32::from(chain.obstacle.is_none()));
    });
    f64::from(finished.get()) / f64::from(tried.get())
}

fn check_stage(chain: &Chain, stage: &Stage) {
    let budget = Budget::default();
    let given = &chain.loaded.machine;
    let machine = stage.machine();
    let name = stage.name();
    let reach = Reach::of(machine, &budget).unwrap();
    assert!(
        rows::faults(machine, &reach).next().is_none(),
        "{name}: a row does not sum to 1"
    );
    if machine.kind == Kind::Deterministic {
        assert!(machine.rules.iter().all(|rule| rule.p.is_one()), "{name}");
    }
    if stage.lemma.name != "guess-end" {
        assert_eq!(machine.kind, given.kind, "{name}");
    }
    if stage.lemma.is_extension() {
        let bound = stage.bound.unwrap();
        let sizes = machine.sizes();
        assert!(Magnitude::from(sizes.states) <= bound.states, "{name}");
        assert!(
            Magnitude::from(sizes.stack) <= bound.stack && sizes.push <= bound.push,
            "{name}"
        );
    }
    let words = word::up_to(2, 2).unwrap();
    let before = outcomes(given, &words, Detail::Probabilities, &budget).unwrap();
    for (before, after) in before
        .iter()
        .zip(outcomes(machine, &words, Detail::Probabilities, &budget).unwrap())
    {
        let found = stage.keeps.subject.agreement(before, &after);
        let is_open = found == Agreement::Unsettled && !(before.exact && after.exact);
        assert!(
            found == Agreement::Equal || is_open,
            "{name}: {before:?} became {after:?}"
        );
    }
}

#[test]
fn direct_keeps_every_probability() {
    let share = finished_share(300, "direct", None, |chain| {
        let last = chain.last();
        if chain.obstacle.is_some() {
            return;
        }
        assert_eq!(last.machine().endmarkers, Endmarkers::None);
        assert_eq!(last.built.keeps, Keeps::PROBABILITIES);
        let input = chain.source(last.previous).machine();
        let copies = if input.endmarkers == Endmarkers::Both {
            4
        } else {
            3
        };
        assert!(last.machine().states.len() <= copies * input.states.len() + 2);
    });
    assert!(share > 0.8, "{share}");
}

#[test]
fn guess_end_keeps_the_language_of_every_machine_that_has_one() {
    for kind in [Kind::Nondeterministic, Kind::Deterministic] {
        assert_eq!(finished_share(120, "guess-end", Some(kind), |_| {}), 1.0);
    }
}

#[test]
fn tame_loops_leaves_only_loops_that_lemma_4_2_takes() {
    let tamed = Cell::new(0);
    let share = finished_share(300, "tame-loops", None, |chain| {
        let is_wild = |stage: &Stage| {
            let found = loops::find(stage.machine(), &stage.built.reach, &Budget::default());
            found
                .unwrap()
                .iter()
                .any(|found| found.grows || found.endless)
        };
        if chain.obstacle.is_none() {
            assert!(!is_wild(chain.last()));
            assert_eq!(
                chain.last().machine().endmarkers,
                chain.loaded.machine.endmarkers
            );
            tamed.set(tamed.get() + usize::from(is_wild(&chain.stages[0])));
        }
    });
    assert!(
        share > 0.8 && tamed.get() > 50,
        "{share}, and {} had a wild loop",
        tamed.get()
    );
}

#[test]
fn the_whole_proof_takes_wild_loops_and_never_loses_a_probability_unasked() {
    let share = finished_share(120, "1.4", None, |chain| {
        if chain.loaded.machine.kind == Kind::Probabilistic {
            assert_eq!(chain.last().keeps, Keeps::PROBABILITIES);
        }
    });
    assert!(share > 0.4, "{share}");
}

/// Returns the configurations in which M, on or after $, first uncovers each cell of a stack of
/// this `height`. The search follows at most `depth` moves from `point`.
fn uncovered(
    machine: &Machine,
    tape: Tape,
    point: &Point,
    height: usize,
    depth: usize,
) -> Vec<Configuration> {
    let mut found = Vec::new();
    for (taken, _) in point.moves(machine, tape) {
        let next = point.after(machine, taken);
        if next.status != Status::Running || depth == 0 {
            continue;
        }
        let is_past_end = next.at.head > tape.word.len() + 1;
        if next.at.stack.len() < height && is_past_end {
            found.push(next.at.clone());
        }
        // Do not follow a λ-move before $: the caller checks its target as a configuration of its
        // own.
        if is_past_end {
            found.extend(uncovered(
                machine,
                tape,
                &next,
                height.min(next.at.stack.len()),
                depth - 1,
            ));
        }
    }
    found
}

/// Checks the invariant of the direct construction by enumerating paths. The paths in `frontier`
/// are grouped by the configuration of M that they stand for. Within a group, a cell's set must
/// contain a state with the probability that M accepts from that state beneath the cell.
///
/// Returns how many of the checked probabilities lie strictly between 0 and 1.
fn check_invariant(chain: &Chain, frontier: &Frontier, word: &[crate::machine::Letter]) -> usize {
    let last = chain.stages.len() - 1;
    let stage = chain.last();
    let m = chain.source(stage.previous).machine();
    let mut groups: HashMap<Configuration, Vec<(&Prob, &List<_>)>> = HashMap::new();
    for branch in frontier.running() {
        if let Some(Decoded::Running { at, .. }) = chain.decode(last, &branch.point, stage.previous)
        {
            groups
                .entry(at)
                .or_default()
                .push((&branch.mass, &branch.point.at.stack));
        }
    }
    let budget = Budget::default();
    let mut checked = 0;
    for (at, paths) in groups
        .into_iter()
        .filter(|(at, _)| at.head == word.len() + 1)
    {
        let height = at.stack.len();
        for after in uncovered(m, Tape::new(m, word), &Point::new(m, at), height, 5) {
            let has = |stack: &List<crate::machine::Symbol>, q: State| {
                let popped = stack.iter().nth(height - after.stack.len() - 1).unwrap();
                let set = stage.built.symbols.parts[popped.index()]
                    .set
                    .as_ref()
                    .unwrap();
                set.members
                    .iter()
                    .any(|member| member.root == *m.state_name(q))
            };
            let all: Prob = paths.iter().map(|(mass, _)| *mass).sum();
            let with: Prob = paths
                .iter()
                .filter(|(_, stack)| has(stack, after.state))
                .map(|(mass, _)| *mass)
                .sum();
            let accepts = Evaluator::new(m, &budget)
                .outcome_from(&after, word)
                .unwrap()
                .accept;
            assert_eq!(&with / &all, accepts, "{after:?}");
            checked += usize::from(!accepts.is_zero() && !accepts.is_one());
        }
    }
    checked
}

#[test]
fn a_state_is_in_a_cells_set_as_often_as_m_accepts_from_it_beneath() {
    let checked = Cell::new(0);
    seeded(200, any::<u64>(), |seed| {
        let endmarkers = if seed % 2 == 0 {
            Endmarkers::Both
        } else {
            Endmarkers::Right
        };
        let recipe = Recipe {
            kind: Kind::Probabilistic,
            endmarkers,
            ..Recipe::new(seed, Loops::Any)
        };
        let chain = Chain::build(
            &load(&recipe.text()),
            &[Step::Direct],
            &Budget::new(500, 2048),
        );
        if chain.obstacle.is_some() {
            return;
        }
        // The number of steps depends only on M's path, and not on the sets drawn. So a frontier
        // contains all the draws for each of M's paths.
        for word in word::up_to(2, 2).unwrap() {
            for steps in 1..4 {
                let frontier = enumerate(chain.last().machine(), &word, steps, usize::MAX);
                checked.set(checked.get() + check_invariant(&chain, &frontier, &word));
            }
        }
    });
    assert!(
        checked.get() > 30,
        "only {} values lay between 0 and 1",
        checked.get()
    );
    for name in ["binary-fraction", "late-remainder"] {
        let chain = chain(name, "direct");
        for word in word::up_to(2, 4)
            .unwrap()
            .into_iter()
            .filter(|word| word.len() == 4)
        {
            let frontier = enumerate(chain.last().machine(), &word, word.len(), usize::MAX);
            let checked = check_invariant(&chain, &frontier, &word);
            assert!(checked > 0 || name == "binary-fraction");
        }
    }
}

/// The cell for X is popped on $ only after it has been rewritten to Y, so no pop rule mentions X.
/// The cell's set must cover that pop all the same.
#[test]
fn a_cell_answers_for_what_it_is_rewritten_to() {
    let text = "endmarkers: right\ninput: [a, b]\nstart: s\naccept: yes\notherwise: reject\nrules:
      - {from: s, read: a, top: Z0, to: t, push: X}
      - {from: t, read: b, top: X, to: u, replace: Y}
      - {from: u, read: $, top: Y, to: v, pop: true}
      - {from: v, read: λ, top: Z0, to: yes, p: 1/3}";
    assert_eq!(
        on(chain(text, "direct").last().machine(), "ab").accept,
        fraction("1/3")
    );
}

/// The reference gives the numbers of states, stack symbols and rules, as found by two independent
/// prototypes.
#[test]
fn sizes_stay_within_a_quarter_of_the_reference() {
    let reference = [
        ("binary-fraction", [2, 5, 33]),
        ("anbncn", [23, 2, 75]),
        ("coin-per-cell", [2, 3, 7]),
        ("late-remainder", [2, 65, 788]),
        ("left-recursive", [5, 9, 74]),
    ];
    for (name, theirs) in reference {
        let ours = chain(name, "direct").last().machine().sizes();
        let fits = |(ours, theirs): (usize, usize)| 4 * ours <= 5 * theirs;
        assert!(
            [ours.states, ours.stack, ours.rules]
                .into_iter()
                .zip(theirs)
                .all(fits),
            "{name}: {ours:?}"
        );
    }
    for (name, theirs) in [("left-recursive", 666), ("growing-loop", 18)] {
        let chain = chain(name, "1.4");
        let ours = chain.last().machine().sizes().rules;
        assert!(
            chain.obstacle.is_none() && 4 * ours <= 5 * theirs,
            "{name}: {ours}"
        );
    }
}

#[test]
fn left_recursion_keeps_the_probability_of_each_derivation() {
    for steps in ["1.4", "direct", "tame-loops"] {
        // E → E + T → T + T, and each T → F → n.
        let outcome = on(chain("left-recursive", steps).last().machine(), "n+n");
        assert_eq!(outcome.accept, fraction("2/25"), "{steps}");
    }
}

#[test]
fn what_never_halts_is_rejected_only_on_request() {
    let refused = chain("ruin", "5.1,4.2").obstacle_text().unwrap();
    assert!(
        refused.contains("(play, top C) → (play, top C)"),
        "{refused}"
    );
    assert!(
        refused.contains("only p_acc: the steps are `5.1,tame-loops,4.2`"),
        "{refused}"
    );
    assert!(
        chain("ruin", "direct")
            .obstacle_text()
            .unwrap()
            .contains("`tame-loops,direct`")
    );
    let asked = chain("ruin", "tame-loops,1.4");
    assert_eq!(asked.last().keeps.subject, Subject::Acceptance);
    let outcome = on(asked.last().machine(), "aaa");
    assert_eq!(
        [outcome.accept, outcome.reject],
        ["1/8", "7/8"].map(fraction)
    );
    let irrational = chain("irrational", "1.4").obstacle_text().unwrap();
    assert!(irrational.contains("may be irrational") && irrational.contains("(breed, top X)"));
}

#[test]
fn a_reversed_machine_goes_through_the_proof() {
    let twice = chain("slow-drain", "reverse,tame-loops,direct");
    assert_eq!(twice.obstacle_text(), None);
    assert_eq!(on(twice.last().machine(), "aa").verdict, Verdict::Accept);
}

#[test]
fn a_result_past_the_limit_names_direct() {
    let steps = [Step::RemoveEndmarkers];
    let stopped = Chain::build(&load("binary-fraction"), &steps, &Budget::new(100, 2048));
    assert!(
        stopped
            .obstacle_text()
            .unwrap()
            .ends_with("the steps are `direct`")
    );
}
