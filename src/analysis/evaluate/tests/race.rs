//! Checks that the configuration method and the summary method agree, wherever the run switches
//! from the first to the second.

use num_bigint::BigInt;
use proptest::prelude::any;

use crate::analysis::evaluate::arithmetic::exact::{Exact, Scaled};
use crate::analysis::evaluate::arithmetic::semiring::{Arithmetic, Failure};
use crate::analysis::evaluate::compiled::program::Program;
use crate::analysis::evaluate::configurations::sweep::Configurations;
use crate::analysis::evaluate::evaluator::Evaluator;
use crate::analysis::evaluate::outcome::Outcome;
use crate::analysis::evaluate::race::{self, Pace};
use crate::analysis::evaluate::summaries::sweep::{Sweep, Totals, Visits};
use crate::limits::{Budget, Interrupt};
use crate::machine::{Configuration, Letter, Machine, Prob, Tape, word};
use crate::testing::random::{Loops, Recipe};
use crate::testing::{load, on, seeded};

type Found = Result<Totals<Prob>, Failure>;

fn found_by(
    machine: &Machine,
    budget: &Budget,
    way: impl FnOnce(&mut Program<Exact>, &Configuration) -> Result<Totals<Scaled>, Failure>,
) -> Found {
    let mut program = Program::new(machine, Exact::default(), budget);
    let totals = way(&mut program, &Configuration::initial(machine))?;
    Ok(totals.map(|total| program.arithmetic.to_prob(&total).unwrap()))
}

fn by_summaries(machine: &Machine, word: &[Letter]) -> Found {
    found_by(machine, &Budget::default(), |program, from| {
        Ok(Sweep::new(program).run(from, word)?.swap_remove(0))
    })
}

fn by_race(machine: &Machine, word: &[Letter], pace: Pace, budget: &Budget) -> Found {
    found_by(machine, budget, |program, from| {
        Ok(race::run(
            program,
            from,
            Tape::new(machine, word),
            pace,
            race::Sums::Answers,
        )?
        .totals)
    })
}

/// Returns a pace at which the summary method starts once the work of the configuration method
/// exceeds `first_work`.
fn switching_after(first_work: usize, share: usize) -> Pace {
    Pace {
        few: usize::MAX,
        first_work,
        work_per_cell: 0,
        share,
        excess: usize::MAX,
    }
}

#[test]
fn both_ways_agree_wherever_the_switch_falls() {
    let letters = proptest::collection::vec(0..2u32, 0..7);
    seeded(80, (any::<u64>(), letters), |(seed, letters)| {
        let word: Vec<Letter> = letters.into_iter().map(Letter).collect();
        for loops in [Loops::None, Loops::Level, Loops::Any] {
            let machine = &load(&Recipe::new(seed, loops).text()).machine;
            let expected = by_summaries(machine, &word);
            // Failing to find an exact value for a λ-loop is slow, so try only one switch then.
            let switches = if expected.is_ok() { 40 } else { 1 };
            for first_work in (0..switches).chain([100, 300, 100_000]) {
                for share in [0, 1, 50] {
                    let pace = switching_after(first_work, share);
                    let found = by_race(machine, &word, pace, &Budget::default());
                    assert_eq!(found, expected, "{loops:?}, {pace:?}");
                }
                if expected.is_err() {
                    break;
                }
            }
        }
    });
}

/// Returns the visits that the race counts at this pace, or that the summary method alone counts if
/// `pace` is `None`. Returns `None` if no exact value is found.
fn visits(machine: &Machine, word: &[Letter], pace: Option<Pace>) -> Option<Visits<Prob>> {
    let budget = Budget::default();
    let mut program = Program::new(machine, Exact::default(), &budget);
    let from = Configuration::initial(machine);
    let empty = Some(Visits::default());
    let counted = if let Some(pace) = pace {
        let tape = Tape::new(machine, word);
        race::run(
            &mut program,
            &from,
            tape,
            pace,
            race::Sums::AnswersAndVisits,
        )
        .ok()?
        .visits
    } else {
        let mut sweep = Sweep::new(&mut program);
        sweep.visits = empty;
        sweep.run(&from, word).ok()?;
        sweep.visits
    };
    let reduced = |(row, count)| (row, program.arithmetic.to_prob(&count).unwrap());
    Some(counted.unwrap().into_iter().map(reduced).collect())
}

#[test]
fn both_ways_count_the_same_visits() {
    let letters = proptest::collection::vec(0..2u32, 0..7);
    seeded(80, (any::<u64>(), letters), |(seed, letters)| {
        let word: Vec<Letter> = letters.into_iter().map(Letter).collect();
        for loops in [Loops::None, Loops::Level, Loops::Any] {
            let machine = &load(&Recipe::new(seed, loops).text()).machine;
            let Some(expected) = visits(machine, &word, None) else {
                continue;
            };
            let may_be_endless = |&(state, top, _): &_| {
                let mut rules = machine.row(state, top);
                loops != Loops::None
                    && rules.all(|(_, rule)| rule.is_lambda() && machine.halts(rule.to).is_none())
            };
            for first_work in [0, 1, 2, 3, 5, 8, 13, 30, 100, 100_000] {
                for share in [0, 1, 50] {
                    let pace = switching_after(first_work, share);
                    let found = visits(machine, &word, Some(pace)).unwrap();
                    assert_eq!(found.len(), expected.len(), "{loops:?}, {pace:?}");
                    for (row, count) in &expected {
                        let is_right = found[row] == *count || may_be_endless(row);
                        assert!(is_right, "{loops:?}, {pace:?}");
                    }
                }
            }
        }
    });
}

const CHIPS: u32 = 3;
const CLOCKED_RUIN: &str = include_str!("../../../../tests/cases/clocked-ruin.yaml");

/// Returns each number of chips, with the probability that the gambler has that many after these
/// bets and has never been broke. By the reflection principle, C(n, l) − C(n, l − chips) of the
/// walks with n bets and l losses are never broke.
fn survivors(bets: u32) -> Vec<(u32, Prob)> {
    let mut choose = vec![BigInt::from(1)];
    for k in 0..bets {
        choose.push(&choose[k as usize] * (bets - k) / (k + 1));
    }
    let mut found = Vec::new();
    for losses in (0..=bets).take_while(|losses| 2 * losses < bets + CHIPS) {
        let mut walks = choose[losses as usize].clone();
        if let Some(reflected) = losses.checked_sub(CHIPS) {
            walks -= &choose[reflected as usize];
        }
        let weight = walks * BigInt::from(2).pow(bets - losses) * BigInt::from(3).pow(losses);
        let probability = Prob::from_parts(weight, BigInt::from(5).pow(bets));
        found.push((CHIPS + bets - 2 * losses, probability));
    }
    found
}

fn after_bets(text: &str, bets: u32) -> Outcome {
    on(&load(text).machine, &format!("c^{CHIPS} t^{bets}"))
}

#[test]
fn a_long_walk_on_a_counter_matches_its_closed_form() {
    let alive: Prob = survivors(600)
        .iter()
        .map(|(_, probability)| probability)
        .sum();
    assert_eq!(after_bets(CLOCKED_RUIN, 600).reject, alive);
}

/// The same gambler as in `CLOCKED_RUIN`, but each bet is decided by a die that is thrown again on
/// a six. That makes a λ-loop that does not push.
const RUIN_BY_A_DIE: &str = "\
input: [c, t]
start: q0
accept: broke
reject: alive
otherwise: reject
rules:
- {from: q0, read: ¢, to: play}
- {from: play, read: c, to: play, push: C}
- {from: play, read: t, top: Z0, to: play}
- {from: play, read: t, top: C, to: throw}
- {from: throw, read: λ, to: play, push: C, p: 1/3}
- {from: throw, read: λ, to: play, pop: true, p: 1/2}
- {from: throw, read: λ, to: again, p: 1/6}
- {from: again, read: λ, to: throw}
- {from: play, read: $, top: Z0, to: broke}
";

#[test]
fn configurations_sum_a_loop_that_does_not_push() {
    let machine = &load(RUIN_BY_A_DIE).machine;
    let word = word::parse(&machine.input, &format!("c^{CHIPS} t^100")).unwrap();
    let found = found_by(machine, &Budget::default(), |program, from| {
        let mut configurations = Configurations::new(program, from, Tape::new(machine, &word));
        while configurations.step(program)? {
            assert!(!program.has_loop);
        }
        Ok(configurations.halted)
    });
    let alive: Prob = survivors(100)
        .iter()
        .map(|(_, probability)| probability)
        .sum();
    assert_eq!(found, Ok([alive.complement(), alive]));
}

/// λ-moves go both ways round a ring, and every state reads, so paths enter the ring at every row.
/// Every value should then be a fraction over a power of one determinant, which has fewer than 12
/// bits for each state.
#[test]
fn the_numbers_stay_short_where_a_circuit_is_entered_at_every_row() {
    const STATES: usize = 8;
    const LENGTH: usize = 20;
    let mut text = "endmarkers: none\ninput: [a]\nstart: q0\naccept: q0\nrules:\n".to_owned();
    for q in 0..STATES {
        let (on, back) = (1 + q % 4, 1 + q % 3);
        for (read, step, tenths) in [
            ("λ", 1, on),
            ("λ", STATES - 1, back),
            ("a", 0, 10 - on - back),
        ] {
            let to = (q + step) % STATES;
            text += &format!("- {{from: q{q}, read: {read}, to: q{to}, p: {tenths}/10}}\n");
        }
    }
    let machine = &load(&text).machine;
    let word = [Letter(0); LENGTH];
    let found = found_by(machine, &Budget::default(), |program, from| {
        let mut configurations = Configurations::new(program, from, Tape::new(machine, &word));
        while configurations.step(program)? {}
        let bits = program.arithmetic.bits(&configurations.halted[0]);
        assert!(bits as usize <= 12 * STATES * (LENGTH + 1), "{bits} bits");
        Ok(configurations.halted)
    });
    assert_eq!(found, by_summaries(machine, &word));
}

/// After $ the gambler keeps betting for ever, and now wins with probability 2/3. So each chip is
/// eventually lost with probability 1/2.
#[test]
fn a_loop_that_pushes_after_a_long_walk_matches_its_closed_form() {
    let more_rules = "\
- {from: play, read: $, top: C, to: on}
- {from: on, read: λ, top: C, to: on, push: C, p: 2/3}
- {from: on, read: λ, top: C, to: on, pop: true, p: 1/3}
- {from: on, read: λ, top: Z0, to: broke}
";
    let mut never_broke = Prob::ZERO;
    for (chips, probability) in survivors(200) {
        let all_lost = Prob::from_parts(1.into(), BigInt::from(2).pow(chips));
        never_broke += &(&probability * &all_lost.complement());
    }
    let outcome = after_bets(&format!("{RUIN_BY_A_DIE}{more_rules}"), 200);
    assert_eq!(outcome.accept, never_broke.complement());
}

/// Returns a machine that reads each `a` by pushing either `heads` or `tails`, with probability 1/2
/// each, and accepts if A is on top at the end.
fn tossing(heads: &str, tails: &str) -> String {
    format!(
        "endmarkers: right\ninput: [a]\nstart: q\naccept: yes\nreject: no\notherwise: reject\n\
         rules:\n\
         - {{from: q, read: a, to: q, push: {heads}, p: 1/2}}\n\
         - {{from: q, read: a, to: q, push: {tails}, p: 1/2}}\n\
         - {{from: q, read: $, top: A, to: yes}}\n"
    )
}

#[test]
fn exponentially_many_configurations_give_way() {
    let machine = &load(&tossing("A", "B")).machine;
    let word = word::parse(&machine.input, "a^500").unwrap();
    let halves = Ok([Prob::HALF, Prob::HALF]);
    let small = Budget::new(10, 1);
    assert_eq!(by_race(machine, &word, Pace::USUAL, &small), halves);
    // With this share the summary method never gets ahead, so it is the memory limit that stops the
    // configuration method.
    let favoured = switching_after(0, 1 << 30);
    assert_eq!(by_race(machine, &word, favoured, &small), halves);
}

#[test]
fn equal_stacks_are_merged_however_they_were_pushed() {
    let machine = &load(&tossing("[A, A]", "[A, A, A]")).machine;
    let word = word::parse(&machine.input, "a^30").unwrap();
    let mut widest = 0;
    let found = found_by(machine, &Budget::default(), |program, from| {
        let mut configurations = Configurations::new(program, from, Tape::new(machine, &word));
        while configurations.step(program)? {
            widest = widest.max(configurations.width());
        }
        Ok(configurations.halted)
    });
    assert_eq!(found, Ok([Prob::ONE, Prob::ZERO]));
    assert_eq!(widest, 31, "one for each height from 60 to 90");
}

/// Each `a` is pushed or rejected, with probability 1/2 each. So paths are rejected at every height
/// of the stack.
#[test]
fn paths_in_a_sink_are_merged_whatever_their_stacks() {
    const LENGTH: u32 = 20;
    let text = "endmarkers: none\ninput: [a]\nstart: q\naccept: q\notherwise: reject\n\
                rules: [{from: q, read: a, to: q, push: A, p: 1/2}]";
    let machine = &load(text).machine;
    let word = vec![Letter(0); LENGTH as usize];
    let accepted = Prob::new(1, 1 << LENGTH);
    let expected = Ok([accepted.clone(), accepted.complement()]);
    // One path is alive, one has just been rejected, and the rest have Z0 or A on top.
    const WIDEST: usize = 4;
    let by_configurations = found_by(machine, &Budget::default(), |program, from| {
        let mut configurations = Configurations::new(program, from, Tape::new(machine, &word));
        while configurations.step(program)? {
            assert!(configurations.width() <= WIDEST);
        }
        Ok(configurations.halted)
    });
    assert_eq!(by_configurations, expected);
    let by_summaries = found_by(machine, &Budget::default(), |program, from| {
        let mut sweep = Sweep::new(program);
        let totals = sweep.run(from, &word[..])?.swap_remove(0);
        assert!(sweep.live.len() <= WIDEST);
        Ok(totals)
    });
    assert_eq!(by_summaries, expected);
}

/// The words come first sorted by length, and then in dictionary order, where a word follows its
/// own prefixes. Both orders exercise the evaluator's cache of a prefix on which all paths end.
#[test]
fn a_word_in_a_batch_fares_as_it_does_alone() {
    let mut words = word::up_to(2, 4).unwrap();
    let mut dictionary = words.clone();
    dictionary.sort();
    words.extend(dictionary);
    seeded(60, any::<u64>(), |seed| {
        let machine = &load(&Recipe::new(seed, Loops::None).text()).machine;
        let budget = Budget::default();
        let mut evaluator = Evaluator::new(machine, &budget);
        for word in &words {
            let outcome = evaluator.outcome(word).unwrap();
            assert_eq!(
                Ok([outcome.accept, outcome.reject]),
                by_summaries(machine, word)
            );
        }
    });
}

#[test]
fn a_cancelled_run_ends_whichever_way_it_goes() {
    let machine = &load("anbn").machine;
    let budget = Budget::default();
    budget.cancel();
    for pace in [Pace::USUAL, switching_after(0, 0)] {
        let found = by_race(machine, &[Letter(0)], pace, &budget);
        assert_eq!(found, Err(Interrupt::Cancelled.into()));
    }
}
