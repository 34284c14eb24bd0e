//! Tests of the step `set-pops`.

use std::cell::Cell;

use proptest::prelude::any;

use super::carrying::check_carrying;
use super::decoders::check_decoding;
use super::{check_stages, has, random_chains};
use crate::analysis::forms::Form;
use crate::construct::Chain;
use crate::limits::Budget;
use crate::machine::Letter;
use crate::testing::{chain, enumerate, fraction, load, seeded};

const SINKS: &str = include_str!("../describe/samples/sinks.yaml");

fn check(chain: &Chain) {
    check_stages(chain);
    check_decoding(chain);
    check_carrying(chain);
    if chain.obstacle.is_none() {
        let text = chain.machine_text(chain.stages.len() - 1, None, &Budget::default());
        let written = load(&text.unwrap());
        assert!(
            Form::SetPops
                .breach(&written.machine, &written.reach)
                .is_none()
        );
    }
}

#[test]
fn set_pops_keeps_every_probability() {
    random_chains(150, |_| "set-pops", check);
}

/// Writes a random machine in ideal shape whose series of λ-pops are long and change state. `p`
/// follows the stays and pushes, and the other states follow the pops.
fn with_long_series(seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut text = String::from(
        "endmarkers: right\ninput: [a, b]\nstart: p\naccept: yes\nreject: no\nrules:\n",
    );
    for state in ["p", "q", "r"] {
        for top in ["Z0", "A", "B"] {
            let mut add = |read: &str, moves: &[&str], sixths: u32| {
                let rest = rng.choice(moves).unwrap();
                if sixths > 0 {
                    text += &format!(
                        "- {{from: {state}, read: {read}, top: {top}, to: {rest}, p: {sixths}/6}}\n"
                    );
                }
            };
            let pops = match top {
                "Z0" => ["p", "p", "no"],
                _ => ["q, pop: true", "r, pop: true", "p, pop: true"],
            };
            let lambda = if state == "p" || top == "Z0" {
                0
            } else {
                2 + seed as u32 % 3
            };
            add("λ", &pops[..1], lambda / 2);
            add("λ", &pops[1..], lambda - lambda / 2);
            add("a", &["p, push: A", "p, push: B"], 6 - lambda);
            add("b", &pops[..2], 6 - lambda);
            add("$", &["yes", "no"], 6 - lambda);
        }
    }
    text
}

#[test]
fn long_series_land_on_the_right_cell() {
    let most_colours = Cell::new(0);
    seeded(40, any::<u64>(), |seed| {
        let chain = chain(&with_long_series(seed), "set-pops");
        assert_eq!(chain.stages.len(), 2, "it has the ideal shape already");
        check(&chain);
        // Plain enumeration of paths, on words that pile up more cells than there are colours.
        for word in ["aaaaab", "aaaabab", "aaabaabb"] {
            let word = Vec::from_iter(word.bytes().map(|c| Letter(u32::from(c - b'a'))));
            let [old, new] = [0, 1].map(|stage| {
                let paths = enumerate(chain.stages[stage].machine(), &word, usize::MAX, usize::MAX);
                (paths.accepted, paths.rejected)
            });
            assert_eq!(new, old);
        }
        let decoder = chain.last().built.decoder.as_ref().unwrap();
        let colours = decoder.states.iter().filter_map(|own| own.pops_to_colour);
        most_colours.set(most_colours.get().max(colours.max().unwrap_or(0) + 1));
    });
    assert!(most_colours.get() >= 3);
}

#[test]
fn a_series_that_pops_each_cell_with_one_half_reaches_the_bottom_as_often() {
    let chain = chain(SINKS, "set-pops");
    assert!(!has(Form::SetPops, &chain.stages[0]) && has(Form::SetPops, chain.last()));
    // b pops one of the four cells, and three coins must pop the others.
    assert_eq!(
        crate::testing::on(chain.last().machine(), "aaaab").accept,
        fraction("1/8")
    );
}

#[test]
fn the_results_are_as_small_as_those_of_an_independent_prototype() {
    for (machine, rules) in [("coin-per-cell", 24), ("binary-fraction", 191)] {
        let made = chain(machine, "4.2,set-pops").last().machine().rules.len();
        assert!(4 * made <= 5 * rules, "{machine}: {made} rules");
    }
}
