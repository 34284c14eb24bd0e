//! Plants a bug in one line of a correct machine. The tests measure how often that line is among
//! the suspects, and check that the suggested fixes work.

use std::time::Duration;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::check::Audit;
use crate::check::suspects;
use crate::format::{Loaded, gallery};
use crate::language::{Extent, Finding, Goal, Language, Ranking, Reference, Trial};
use crate::limits::Budget;
use crate::machine::Name;
use crate::testing::random::{Loops, Recipe};
use crate::testing::{load, seeded, try_load};

/// The first seed of the measurement. Lower seeds were used to choose the ranking method, and would
/// bias the result.
const FIRST_SEED: u64 = 10_000;
const RANDOM_MACHINES: usize = 200;
const CHANGES_PER_BUILT_IN: u64 = 10;
const BUILT_IN: [&str; 10] = [
    "anbn",
    "anbncn",
    "binary-fraction",
    "brackets",
    "coin-per-cell",
    "equal-counts",
    "late-remainder",
    "marked-palindromes",
    "palindromes",
    "restless",
];
/// The number of random changes to try on a machine in search of one that loads and alters a
/// verdict.
const DRAWS: usize = 30;
/// The limit on the number of words tried on each machine in the measurement. `WORDS_TO_TEST` is
/// the limit in the ordinary test.
const WORDS_TO_MEASURE: usize = 400;
const WORDS_TO_TEST: usize = 31;

/// A machine with one changed line, and its audit against the original machine.
struct Planted {
    text: String,
    line: usize,
    /// The number of lines that could have been changed.
    rule_lines: usize,
    faulty: Loaded,
    audit: Audit,
}

impl Planted {
    /// Plants a random change. Returns `None` if no change is found that makes a word wrong.
    fn new(text: &str, seed: u64, words: usize) -> Option<Self> {
        let sound = load(text);
        // Skip a machine that fails against itself, as it does if it leaves a word undecided.
        if audit(&sound, &sound, words).survey.wrong() > 0 {
            return None;
        }
        let mut rule_lines: Vec<usize> = (1..=text.lines().count()).collect();
        rule_lines.retain(|&line| sound.source.line(line).starts_with("  - {from:"));
        let mut rng = Rng::with_seed(seed);
        for _ in 0..DRAWS {
            let line = *rng.choice(&rule_lines)?;
            let text = with_rule(
                text,
                line,
                &changed(sound.source.line(line), &sound, &mut rng),
            );
            let Ok(faulty) = try_load(&text) else {
                continue;
            };
            let audit = audit(&faulty, &sound, words);
            if audit.survey.wrong() > 0 {
                return Some(Self {
                    text,
                    line,
                    rule_lines: rule_lines.len(),
                    faulty,
                    audit,
                });
            }
        }
        None
    }

    fn place_among_suspects(&self) -> Option<usize> {
        let mut suspects = self.audit.suspects.iter();
        suspects.position(|suspect| suspect.line == self.line)
    }

    fn is_suspected_by_use(&self) -> bool {
        let faulty = &self.faulty;
        let lines = suspects::lines(faulty);
        let ranking = Ranking::by_use(
            &faulty.machine,
            lines,
            &self.audit.survey,
            &Budget::default(),
        );
        let mut named = ranking.unwrap().likeliest();
        named.any(|suspect| faulty.line_of(suspect.rule) == Some(self.line))
    }

    /// Pastes each suggested fix into the file, and asserts that the words are then right. Returns
    /// the number of fixes.
    fn try_mends(&self) -> usize {
        let mut tried = 0;
        for suspect in &self.audit.suspects {
            let Some(fix) = &suspect.fix else {
                continue;
            };
            let text = with_rule(&self.text, suspect.line, fix);
            let words = self.audit.survey.settled().map(|trial| trial.word.clone());
            let machine = &load(&text).machine;
            let trials = self
                .audit
                .goal
                .trials(machine, words.collect(), &Budget::default());
            let is_right = |trial: &Trial| trial.finding == Finding::Right;
            assert!(
                trials.unwrap().iter().all(is_right),
                "{fix} fails in\n{text}"
            );
            tried += 1;
        }
        tried
    }
}

fn with_rule(text: &str, line: usize, rule: &str) -> String {
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    lines[line - 1] = format!("  - {rule}");
    lines.join("\n")
}

fn audit(loaded: &Loaded, sound: &Loaded, words: usize) -> Audit {
    let alphabet = &loaded.machine.input;
    let goal = Goal {
        language: Language::Like(Reference::new(sound.machine.clone(), alphabet)),
        bound: None,
    };
    let time = Duration::MAX;
    Audit::of(
        loaded,
        goal,
        Extent::Within { words, time },
        &Budget::default(),
    )
    .unwrap()
}

/// Returns the rule line with one of its six parts replaced at random.
fn changed(line: &str, sound: &Loaded, rng: &mut Rng) -> String {
    let machine = &sound.machine;
    let mut rule: Value = serde_yaml::from_str(line.trim_start_matches([' ', '-'])).unwrap();
    let pick = |names: &[Name], rng: &mut Rng| json!(rng.choice(names).unwrap().raw());
    match rng
        .choice(["from", "read", "top", "to", "stack", "p"])
        .unwrap()
    {
        key @ ("from" | "to") => rule[key] = pick(&machine.states, rng),
        "top" => rule["top"] = pick(&machine.stack, rng),
        "read" => {
            let reads = [&machine.input[..], &["λ".into(), "$".into()]].concat();
            rule["read"] = pick(&reads, rng);
        }
        "p" => rule["p"] = json!(format!("{}/6", rng.u32(1..=6))),
        _ => {
            let keys = rule.as_object_mut().unwrap();
            keys.retain(|key, _| !["push", "pop", "replace"].contains(&key.as_str()));
            let symbols = (0..rng.usize(..=2)).map(|_| pick(&machine.stack, rng));
            let symbols = Value::from_iter(symbols);
            rule[if rng.bool() { "push" } else { "replace" }] = symbols;
        }
    }
    rule.to_string()
}

#[derive(Default)]
struct Score {
    planted: usize,
    lines: usize,
    first: usize,
    among_three: usize,
    among_three_by_use: usize,
    /// The expected number of hits if three lines were named at random.
    by_chance: f64,
}

impl Score {
    fn plant(&mut self, text: &str, seed: u64) {
        let Some(planted) = Planted::new(text, seed, WORDS_TO_MEASURE) else {
            return;
        };
        planted.try_mends();
        let place = planted.place_among_suspects();
        self.planted += 1;
        self.lines += planted.rule_lines;
        self.first += usize::from(place == Some(0));
        self.among_three += usize::from(place.is_some());
        self.among_three_by_use += usize::from(planted.is_suspected_by_use());
        self.by_chance += (3.0 / planted.rule_lines as f64).min(1.0);
    }

    fn row(&self, machines: &str) -> String {
        let percent = |hits: f64| format!("{:.0}%", 100.0 * hits / self.planted as f64);
        format!(
            "| {machines} | {} | {:.0} | {} | **{}** | {} | {} |",
            self.planted,
            self.lines as f64 / self.planted as f64,
            percent(self.first as f64),
            percent(self.among_three as f64),
            percent(self.among_three_by_use as f64),
            percent(self.by_chance),
        )
    }
}

#[test]
fn a_mend_that_is_pasted_puts_the_words_right() {
    let mends = std::cell::Cell::new(0);
    seeded(12, 0..FIRST_SEED, |seed| {
        let text = Recipe::new(seed, Loops::None).text();
        if let Some(planted) = Planted::new(&text, seed, WORDS_TO_TEST) {
            mends.set(mends.get() + planted.try_mends());
        }
    });
    assert!(mends.get() > 0);
}

#[test]
#[ignore = "a measurement of some minutes"]
fn the_manual_says_how_often_a_planted_change_is_found() {
    let mut random = Score::default();
    let mut seed = FIRST_SEED;
    while random.planted < RANDOM_MACHINES {
        random.plant(&Recipe::new(seed, Loops::None).text(), seed);
        seed += 1;
    }
    let mut built_in = Score::default();
    for name in BUILT_IN {
        for _ in 0..CHANGES_PER_BUILT_IN {
            built_in.plant(gallery::built_in(name).unwrap().1, seed);
            seed += 1;
        }
    }
    let rows = [
        random.row("random, one change in each"),
        built_in.row("ten built-in ones"),
    ];
    let table = rows.join("\n");
    let manual = include_str!("../../../docs/debugging.md");
    assert!(manual.contains(&table), "the table should be\n{table}");
}
