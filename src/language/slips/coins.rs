//! Slips in machines with coins. The judge follows every path, with plain fractions.

use std::collections::BTreeMap;

use fastrand::Rng;
use num_rational::Ratio;

use super::{FIRST_SEED, Score, check};
use crate::machine::word;
use crate::testing::load;

type Fraction = Ratio<i128>;

const SLIPS_PER_MACHINE: u64 = 60;
const RANDOM_WORDS: usize = 40_000;

/// States and stack symbols are single characters. The machine starts in s, on the bottom marker Z,
/// and accepts in y. Every rule reads, and `^` stands for ¢.
#[derive(Clone, Debug, PartialEq)]
struct Rule {
    from: char,
    read: char,
    top: char,
    to: char,
    write: String,
    twelfths: i128,
}

/// Reads rules such as `paZpXZ`, or `s^ZpZ/4` for one with probability 4/12. A top `*` stands for
/// each stack symbol.
fn rules(text: &str) -> Vec<Rule> {
    let mut rules = Vec::new();
    for short in text.split_whitespace() {
        let (short, twelfths) = short.split_once('/').unwrap_or((short, "12"));
        let tops = if short.contains('*') {
            &["Z", "X", "Y"][..]
        } else {
            &[""]
        };
        for top in tops {
            let short = short.replace('*', top);
            let [from, read, top, to] = [0, 1, 2, 3].map(|at| char::from(short.as_bytes()[at]));
            let (write, twelfths) = (short[4..].to_owned(), twelfths.parse().unwrap());
            rules.push(Rule {
                from,
                read,
                top,
                to,
                write,
                twelfths,
            });
        }
    }
    rules
}

/// Machines with their letters and their bound on the error, in twelfths. The proof applies only to
/// the first.
fn sound_machines() -> [(&'static str, Option<i128>, Vec<Rule>); 4] {
    let crossed = "s^ZpZ/4 s^ZtZ/4 pa*pX* pb*q* qb*q* pcXr qcXr rcXr pd*u* qd*u* rd*u* ud*u* \
        p$ZyZ q$ZyZ r$ZyZ u$ZyZ ta*t* tb*vX* vb*vX* tc*w* vc*w* wc*w* vdXx wdXx xdXx t$ZyZ w$ZyZ x$ZyZ";
    let equal_counts = "s^ZpZ/4 s^ZqZ/4 paZpXZ paXpXX paYp pbZpYZ pbYpYY pbXp pc*p* p$ZyZ \
        qaZqXZ qaXqXX qaYq qcZqYZ qcYqYY qcXq qb*q* q$ZyZ";
    let mirror_with_equal_counts = "s^ZpZ/4 s^ZtZ/4 pa*pX* pb*pY* pc*q* qaXq qbYq q$ZyZ \
        taZtXZ taXtXX taYt tbZtYZ tbYtYY tbXt tcZuZ ua*u* ub*u* u$ZyZ";
    let binary_fraction = "s^ZpZ paZpZ pbZpZ/6 pbZqZ/6 qbZqZ qaZpZ/6 qaZqZ/6 q$ZyZ";
    [
        ("abcd", Some(4), rules(crossed)),
        ("abc", Some(4), rules(equal_counts)),
        ("abc", Some(4), rules(mirror_with_equal_counts)),
        ("ab", None, rules(binary_fraction)),
    ]
}

fn yaml(letters: &str, bound: Option<i128>, rules: &[Rule]) -> String {
    let list = |text: &str| Vec::from_iter(text.chars().map(String::from)).join(", ");
    let mut text = format!(
        "input: [{}]\nbottom: Z\nstart: s\naccept: y\notherwise: reject\n",
        list(letters)
    );
    text.extend(bound.map(|bound| format!("error: {bound}/12\n")));
    text += "rules:\n";
    for Rule {
        from,
        read,
        top,
        to,
        write,
        twelfths,
    } in rules
    {
        let (read, write) = (if *read == '^' { '¢' } else { *read }, list(write));
        text += &format!(
            "- {{from: {from}, read: {read}, top: {top}, to: {to}, replace: [{write}], p: {twelfths}/12}}\n"
        );
    }
    text
}

fn acceptance(rules: &[Rule], word: &str) -> Fraction {
    let mut accepted = Fraction::from(0);
    let mut now = BTreeMap::from([(('s', "Z".to_owned()), Fraction::from(1))]);
    for read in format!("^{word}$").chars() {
        for ((state, stack), p) in std::mem::take(&mut now) {
            let applies = |rule: &&Rule| {
                rule.from == state && rule.read == read && stack.starts_with(rule.top)
            };
            for rule in rules.iter().filter(applies) {
                let p = p * Fraction::new(rule.twelfths, 12);
                match rule.to {
                    'y' => accepted += p,
                    to => {
                        *now.entry((to, format!("{}{}", rule.write, &stack[1..])))
                            .or_default() += p
                    }
                }
            }
        }
    }
    accepted
}

fn with_slip(sound: &[Rule], letters: &str, rng: &mut Rng) -> (Vec<Rule>, String) {
    let mut changed = sound.to_vec();
    let index = rng.usize(..sound.len());
    let other = rng.choice(sound).unwrap();
    let rule = &mut changed[index];
    match rng.usize(..6) {
        0 => _ = changed.remove(index),
        1 => rule.to = other.to,
        2 => rule.write = other.write.clone(),
        3 => rule.twelfths = rng.i128(1..12),
        4 => rule.read = rng.choice(Vec::from_iter(letters.chars())).unwrap(),
        _ => changed.push(Rule {
            from: other.from,
            ..sound[index].clone()
        }),
    }
    let new = changed.iter().find(|rule| !sound.contains(rule));
    let slip = format!("{:?} to {new:?}", sound[index]);
    (changed, slip)
}

/// Returns a word of random runs, sometimes with its mirror image behind a c.
fn random_word(letters: &str, rng: &mut Rng) -> String {
    let mut runs = Vec::from_iter(letters.chars());
    if rng.bool() {
        runs = (0..rng.usize(..9))
            .map(|_| rng.choice(&runs).copied().unwrap())
            .collect();
    }
    let longest = 18 / runs.len().max(1);
    let word = String::from_iter(
        runs.iter()
            .map(|run| run.to_string().repeat(rng.usize(..=longest))),
    );
    if letters.len() == 3 && rng.usize(..3) == 0 {
        let half = word.replace('c', "");
        return format!("{half}c{}", String::from_iter(half.chars().rev()));
    }
    word
}

#[test]
#[ignore = "a measurement of some minutes"]
fn slips_in_machines_with_coins_are_found() {
    let mut score = Score::default();
    for (letters, bound, sound) in sound_machines() {
        let text = yaml(letters, bound, &sound);
        let reference = load(&text);
        score.add_passed(&check(&text, &reference).unwrap().1, None, &text);
        for seed in FIRST_SEED..FIRST_SEED + SLIPS_PER_MACHINE {
            let mut rng = Rng::with_seed(seed);
            let (answer, slip) = with_slip(&sound, letters, &mut rng);
            let Some((loaded, word_report)) = check(&yaml(letters, None, &answer), &reference)
            else {
                continue;
            };
            let is_wrong = |word: &String| {
                let half = Fraction::new(1, 2);
                let (own, is_member) = (acceptance(&answer, word), acceptance(&sound, word) > half);
                let error = if is_member {
                    Fraction::from(1) - own
                } else {
                    own
                };
                (own > half) != is_member
                    || bound.is_some_and(|bound| error > Fraction::new(bound, 12))
            };
            if let Some(trial) = word_report.wrong_trials.first() {
                assert!(
                    is_wrong(&word::spell(&loaded.machine.input, &trial.word)),
                    "{slip}"
                );
                score.found += 1;
            } else {
                let mut words = (0..RANDOM_WORDS).map(|_| random_word(letters, &mut rng));
                score.add_passed(&word_report, words.find(is_wrong), &slip);
            }
        }
    }
    score.conclude("4 machines with coins");
}
