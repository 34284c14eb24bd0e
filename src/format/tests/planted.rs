//! Plants faults in a correct machine. The tests measure how often they are among the suspects, and
//! check that the suggested fixes work.

use std::sync::Arc;

use fastrand::Rng;
use serde_json::{Value, json};

use crate::check::{LanguageReport, Suspect};
use crate::format::yaml::edit;
use crate::format::{Loaded, gallery};
use crate::language::{Extent, Goal, Language, Reference, WordGrade};
use crate::limits::Budget;
use crate::machine::{Name, Prob};
use crate::platform::threads;
use crate::testing::random::{Loops, Recipe};
use crate::testing::{load, seeded, try_load};

/// The first seed of the measurement. Lower seeds were used to choose the ranking method, and would
/// bias the result.
const FIRST_SEED: u64 = 10_000;
const RANDOM_MACHINES: usize = 60;
const CHANGES_PER_BUILT_IN: u64 = 5;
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

#[derive(Clone, Copy)]
enum Fault {
    /// One part of one line is replaced at random.
    Change,
    TwoChanges,
    MissingRule,
    /// One side of a coin gives some of its probability to another.
    WrongSplit,
}

/// A machine with planted faults, and its report against the original machine.
struct Planted {
    text: String,
    /// The lines that were changed or removed.
    lines: Vec<usize>,
    /// The number of lines that could have been changed.
    rule_lines: usize,
    sound: Arc<Loaded>,
    faulty: Loaded,
    language_report: LanguageReport,
}

impl Planted {
    /// Plants a random fault. Returns `None` if none is found that makes a word wrong.
    fn new(text: &str, fault: Fault, seed: u64, words: usize) -> Option<Self> {
        let sound = load(text);
        let is_wrong = |text: &str| {
            try_load(text)
                .is_ok_and(|own| language_report(&own, &sound, words).word_report.wrong() > 0)
        };
        // Skip a machine that fails against itself, as it does if it leaves a word undecided.
        if is_wrong(text) {
            return None;
        }
        let mut rule_lines: Vec<usize> = (1..=text.lines().count()).collect();
        rule_lines.retain(|&line| sound.source.line(line).starts_with("  - {from:"));
        let mut rng = Rng::with_seed(seed);
        let mut draw = || {
            let line = *rng.choice(&rule_lines)?;
            let edits = match fault {
                Fault::Change | Fault::TwoChanges => {
                    vec![(line, changed(sound.source.line(line), &sound, &mut rng))]
                }
                Fault::MissingRule => vec![(line, String::new())],
                Fault::WrongSplit => split_anew(line, &sound, &mut rng)?,
            };
            is_wrong(&with_rules(text, &edits)).then_some(edits)
        };
        let mut edits = (0..DRAWS).find_map(|_| draw())?;
        if let Fault::TwoChanges = fault {
            // Each of the two makes a word wrong by itself.
            let second =
                (0..DRAWS).find_map(|_| draw().filter(|other| other[0].0 != edits[0].0))?;
            edits.extend(second);
        }
        let text = with_rules(text, &edits);
        let faulty = try_load(&text).ok().filter(|_| is_wrong(&text))?;
        let mut language_report = language_report(&faulty, &sound, words);
        language_report
            .find_suspects(&faulty, Extent::ABOUT_A_SECOND, &Budget::default())
            .unwrap();
        let lines = edits.into_iter().map(|(line, _)| line).collect();
        Some(Self {
            text,
            lines,
            rule_lines: rule_lines.len(),
            sound,
            faulty,
            language_report,
        })
    }

    /// Returns whether a suspect names the line. If the line was removed, the suspect must be a
    /// missing rule for one of its states, on one of its input symbols.
    fn names(&self, suspect: &Suspect, line: usize) -> bool {
        if !self.text.lines().nth(line - 1).is_none_or(str::is_empty) {
            return suspect.rule.is_some() && suspect.line == line;
        }
        let machine = &self.sound.machine;
        let mut rules = machine
            .all_rules()
            .filter(|&(id, _)| self.sound.line_of(id) == Some(line));
        let text = suspect
            .text
            .replace('"', "")
            .replace("from: ", "")
            .replace("read: ", "");
        suspect.rule.is_none()
            && rules.any(|(_, rule)| {
                text.contains(&format!(
                    "{}, {},",
                    machine.state_name(rule.from),
                    machine.read_text(rule.read)
                ))
            })
    }

    /// Returns the number of planted lines that the first `most` suspects name.
    fn found_among(&self, most: usize) -> usize {
        let is_named = |&&line: &&usize| {
            self.language_report
                .suspects
                .iter()
                .take(most)
                .any(|suspect| self.names(suspect, line))
        };
        self.lines.iter().filter(is_named).count()
    }

    /// Makes each suggested edit, and asserts that the check then passes. Returns their number.
    fn try_fixes(&self) -> usize {
        let fixes = Vec::from_iter(
            self.language_report
                .suspects
                .iter()
                .flat_map(|suspect| &suspect.fix),
        );
        for fix in &fixes {
            let text = edit::apply(&self.faulty.source.text, &fix.edits);
            let fixed = language_report(&load(&text), &self.sound, WORDS_TO_MEASURE);
            let grade = fixed.word_report.grade();
            assert_eq!(grade, WordGrade::Right, "{} in\n{text}", fix.in_words);
        }
        fixes.len()
    }
}

/// Puts each rule in place of the line with its number. An empty rule leaves an empty line.
fn with_rules(text: &str, rules: &[(usize, String)]) -> String {
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    for (line, rule) in rules {
        lines[line - 1] = if rule.is_empty() {
            String::new()
        } else {
            format!("  - {rule}")
        };
    }
    lines.join("\n")
}

fn language_report(loaded: &Loaded, sound: &Loaded, words: usize) -> LanguageReport {
    let reference = Reference::new(sound.machine.clone(), &loaded.machine.input);
    let goal = Goal::new(Language::Like(reference), None, loaded.machine.input.len());
    let extent = Extent::Within {
        words,
        steps: Extent::QUICK.steps(),
    };
    LanguageReport::without_suspects(loaded, goal, extent, &Budget::default()).unwrap()
}

fn parsed(line: &str) -> Value {
    serde_yaml::from_str(line.trim_start_matches([' ', '-'])).unwrap()
}

/// Splits the probability of the line and of another side of its coin anew, in tenths.
fn split_anew(line: usize, sound: &Loaded, rng: &mut Rng) -> Option<Vec<(usize, String)>> {
    let machine = &sound.machine;
    let (own, rule) = machine
        .all_rules()
        .find(|&(id, _)| sound.line_of(id) == Some(line))?;
    let sides = machine
        .reading(rule.from, rule.top, rule.read)
        .filter(|&(id, _)| id != own);
    let (other, other_rule) = rng
        .choice(Vec::from_iter(sides))
        .filter(|_| !sound.has_uniform_weights)?;
    let both = &rule.p + &other_rule.p;
    let share = &both * &Prob::new(rng.u32(1..10), 10);
    let with_p = |line: usize, p: Prob| {
        let mut rule = parsed(sound.source.line(line));
        rule["p"] = json!(p.to_string());
        (line, rule.to_string())
    };
    Some(vec![
        with_p(sound.line_of(other)?, &both - &share),
        with_p(line, share),
    ])
}

/// Returns the rule line with one of its six parts replaced at random.
fn changed(line: &str, sound: &Loaded, rng: &mut Rng) -> String {
    let machine = &sound.machine;
    let mut rule = parsed(line);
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
    any_among_three: usize,
    all_among_three: usize,
}

impl Score {
    fn plant(&mut self, text: &str, fault: Fault, seed: u64) {
        let Some(planted) = Planted::new(text, fault, seed, WORDS_TO_MEASURE) else {
            return;
        };
        planted.try_fixes();
        self.planted += 1;
        self.lines += planted.rule_lines;
        self.first += planted.found_among(1);
        self.any_among_three += usize::from(planted.found_among(3) > 0);
        self.all_among_three += usize::from(planted.found_among(3) == planted.lines.len());
    }

    fn row(&self, fault: &str, machines: &str) -> String {
        let percent = |hits: usize| format!("{:.0}%", 100.0 * hits as f64 / self.planted as f64);
        format!(
            "| {fault} | {machines} | {} | {:.0} | {} | **{}** | {} |",
            self.planted,
            self.lines as f64 / self.planted as f64,
            percent(self.first),
            percent(self.any_among_three),
            percent(self.all_among_three),
        )
    }
}

const FAULTS: [(Fault, &str); 4] = [
    (Fault::Change, "one changed line"),
    (Fault::MissingRule, "a missing rule"),
    (Fault::TwoChanges, "two changed lines"),
    (Fault::WrongSplit, "a wrong split of a coin"),
];

#[test]
fn a_suggested_edit_puts_the_words_right() {
    let fixes = std::cell::Cell::new(0);
    seeded(12, 0..FIRST_SEED, |seed| {
        let text = Recipe::new(seed, Loops::None).text();
        let (fault, _) = FAULTS[seed as usize % FAULTS.len()];
        if let Some(planted) = Planted::new(&text, fault, seed, WORDS_TO_TEST) {
            fixes.set(fixes.get() + planted.try_fixes());
        }
    });
    assert!(fixes.get() > 0);
}

#[test]
#[ignore = "a measurement of some minutes"]
fn the_manual_says_how_often_a_planted_fault_is_found() {
    let measure = |&(fault, name): &(Fault, &str)| {
        let mut random = Score::default();
        let mut seed = FIRST_SEED;
        while random.planted < RANDOM_MACHINES {
            random.plant(&Recipe::new(seed, Loops::None).text(), fault, seed);
            seed += 1;
        }
        let mut built_in = Score::default();
        for machine in BUILT_IN {
            for seed in FIRST_SEED..FIRST_SEED + CHANGES_PER_BUILT_IN {
                built_in.plant(gallery::built_in(machine).unwrap().1, fault, seed);
            }
        }
        format!(
            "{}\n{}",
            random.row(name, "random"),
            built_in.row(name, "built-in")
        )
    };
    let table = threads::map(&FAULTS, measure).join("\n");
    let manual = include_str!("../../../docs/debugging.md");
    assert!(manual.contains(&table), "the table should be\n{table}");
}
