//! Helpers that the unit tests share.

pub mod random;

use std::sync::Arc;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::analysis::evaluate::{self, Outcome};
use crate::construct::{Chain, parse_steps};
use crate::format::{self, Loaded, ReadOptions, Rejection, Source, gallery};
use crate::limits::Budget;
use crate::machine::{Letter, Machine, Prob, Tape, word};
use crate::simulate::Frontier;

/// Tests a property on the same random cases every time, and shrinks a failing case. The
/// environment variable `PPDA_CASES` multiplies the number of cases.
pub fn seeded<S: Strategy>(cases: u32, strategy: S, property: impl Fn(S::Value)) {
    let factor = std::env::var("PPDA_CASES").map_or(1, |factor| factor.parse().unwrap());
    let config = Config {
        cases: cases * factor,
        failure_persistence: None,
        max_shrink_iters: 50,
        ..Config::default()
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let result = runner.run(&strategy, |value| {
        property(value);
        Ok(())
    });
    result.unwrap_or_else(|error| panic!("{error}"));
}

pub fn try_load(text: &str) -> Result<Loaded, Rejection> {
    format::load(
        &Arc::new(Source::new("test", text)),
        ReadOptions::default(),
        &Budget::default(),
    )
}

/// Loads a machine from its text, or by its name in the gallery.
pub fn load(text: &str) -> Arc<Loaded> {
    let text = gallery::built_in(text).map_or(text, |(_, text)| text);
    Arc::new(try_load(text).unwrap_or_else(|rejection| panic!("{rejection}\n{text}")))
}

pub fn chain(text: &str, steps: &str) -> Chain {
    Chain::build(
        &load(text),
        &parse_steps(steps).unwrap(),
        &Budget::default(),
    )
}

pub fn on_letters(machine: &Machine, word: &[Letter]) -> Outcome {
    evaluate::outcome(machine, word, &Budget::default()).unwrap()
}

pub fn on(machine: &Machine, text: &str) -> Outcome {
    on_letters(machine, &word::parse(&machine.input, text).unwrap())
}

pub fn fraction(text: &str) -> Prob {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    Prob::from_parts(numerator.parse().unwrap(), denominator.parse().unwrap())
}

/// Enumerates the paths on `word` for at most `steps` steps, keeping at most `width`
/// configurations.
pub fn enumerate(machine: &Machine, word: &[Letter], steps: usize, width: usize) -> Frontier {
    let mut frontier = Frontier::new(machine);
    while frontier.steps < steps && frontier.running().next().is_some() {
        frontier = frontier.next(machine, Tape::new(machine, word), width);
    }
    frontier
}
