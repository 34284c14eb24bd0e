//! Checks the evaluator on large λ-loops and grammars, against simple methods that share no code
//! with it.

use std::fmt::Write;

use fastrand::Rng;
use num_rational::BigRational;
use num_traits::{One, Zero};
use proptest::prelude::any;
use rustc_hash::FxHashMap;

use crate::analysis::Reach;
use crate::analysis::equivalence;
use crate::analysis::evaluate::{Detail, Evaluator, Verdict};
use crate::analysis::forms::Form;
use crate::limits::Budget;
use crate::machine::{Kind, Letter, word};
use crate::testing::random::{Loops, Recipe};
use crate::testing::{fraction, load, on, on_letters, seeded, try_load};

fn ratio(numerator: u32, denominator: u32) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// Solves x = c + W·x by Gauss–Jordan elimination on fractions.
fn plain_solution(w: &[Vec<BigRational>], c: &[BigRational]) -> Vec<BigRational> {
    let n = c.len();
    let mut rows: Vec<Vec<BigRational>> = Vec::new();
    for i in 0..n {
        let mut row: Vec<BigRational> = w[i].iter().map(|weight| -weight).collect();
        row[i] += BigRational::one();
        row.push(c[i].clone());
        rows.push(row);
    }
    for i in 0..n {
        let pivot: Vec<BigRational> = rows[i].iter().map(|value| value / &rows[i][i]).collect();
        for row in &mut rows {
            let factor = row[i].clone();
            for (value, of_pivot) in row.iter_mut().zip(&pivot) {
                if !factor.is_zero() && !of_pivot.is_zero() {
                    *value -= &factor * of_pivot;
                }
            }
        }
        rows[i] = pivot;
    }
    rows.into_iter().map(|mut row| row.remove(n)).collect()
}

#[test]
fn a_large_lambda_loop_agrees_with_plain_elimination() {
    seeded(12, any::<u64>(), |seed| {
        let mut rng = Rng::with_seed(seed);
        let n = rng.usize(12..30);
        let mut text =
            "endmarkers: right\ninput: [a]\nstart: q0\naccept: yes\nreject: no\nrules:\n"
                .to_owned();
        let mut lambda = vec![vec![BigRational::zero(); n]; n];
        // For each state: the probability of reading, the state after an `a`, and the answer on $.
        let mut reads = Vec::new();
        for (state, row) in lambda.iter_mut().enumerate() {
            let mut targets = rng.choose_multiple(0..n, 3);
            targets.retain(|&target| target != (state + 1) % n);
            targets.push((state + 1) % n);
            let weights: Vec<u32> = targets.iter().map(|_| rng.u32(1..9)).collect();
            let total = weights.iter().sum::<u32>() + 1;
            for (&to, weight) in targets.iter().zip(weights) {
                row[to] = ratio(weight, total);
                _ = writeln!(
                    text,
                    "- {{from: q{state}, read: λ, to: q{to}, p: {weight}/{total}}}"
                );
            }
            let (next, accepts) = (rng.usize(..n), rng.bool());
            let answer = if accepts { "yes" } else { "no" };
            _ = writeln!(
                text,
                "- {{from: q{state}, read: a, to: q{next}, p: 1/{total}}}"
            );
            _ = writeln!(
                text,
                "- {{from: q{state}, read: $, to: {answer}, p: 1/{total}}}"
            );
            reads.push((ratio(1, total), next, accepts));
        }
        let loaded = load(&text);
        let budget = Budget::default();
        let mut evaluator = Evaluator::new(&loaded.machine, &budget);
        // Compare the probability of accepting with 0, 1 and then 2 letters left to read.
        let on_end = reads
            .iter()
            .map(|(p, _, accepts)| p * ratio((*accepts).into(), 1));
        let mut constants: Vec<BigRational> = on_end.collect();
        for length in 0..3 {
            let expected = plain_solution(&lambda, &constants);
            let found = evaluator.outcome(&vec![Letter(0); length]).unwrap();
            assert_eq!(found.accept.to_ratio(), expected[0]);
            assert_eq!(found.reject, found.accept.complement());
            constants = reads
                .iter()
                .map(|(p, next, _)| p * &expected[*next])
                .collect();
        }
        let same = equivalence::probabilities(&loaded.machine, &loaded.machine, 4, &budget);
        assert!(same.unwrap().difference.is_none());
    });
}

#[test]
fn a_fair_walk_on_a_long_line_ends_on_the_right_as_the_closed_form_says() {
    let mut text =
        "endmarkers: right\ninput: [a]\nstart: q7\naccept: q500\nreject: q0\nrules:\n".to_owned();
    for state in 1..500 {
        for to in [state - 1, state + 1] {
            _ = writeln!(text, "- {{from: q{state}, read: λ, to: q{to}, p: 1/2}}");
        }
    }
    assert_eq!(on(&load(&text).machine, "").accept, fraction("7/500"));
}

/// A weighted grammar in which nothing derives λ, and unit productions form no cycle. A symbol below
/// `NONTERMINALS` is a nonterminal, and the next numbers are the terminals `a`, `b` and so on.
struct Grammar(Vec<(usize, Vec<usize>, BigRational)>);

const NONTERMINALS: usize = 5;

impl Grammar {
    fn random(rng: &mut Rng) -> Self {
        let mut productions = Vec::new();
        for left in 0..NONTERMINALS {
            let mut rights = vec![vec![NONTERMINALS + rng.usize(..2)]];
            for _ in 0..4 {
                let length = rng.usize(2..=3);
                rights.push((0..length).map(|_| rng.usize(..NONTERMINALS + 2)).collect());
            }
            // Some nonterminals have many words, as a part of speech does, and a unit production.
            if rng.bool() {
                rights.extend((NONTERMINALS + 1..NONTERMINALS + 11).map(|word| vec![word]));
                rights.extend(rng.choice(left + 1..NONTERMINALS).map(|other| vec![other]));
            }
            let total = rights.len() as u32 + rng.u32(..4);
            productions.extend(
                rights
                    .into_iter()
                    .map(|right| (left, right, ratio(1, total))),
            );
        }
        Self(productions)
    }

    fn text(&self) -> String {
        let name = |&symbol: &usize| &"SABCDabcdfghijkl"[symbol..=symbol];
        let mut text = String::new();
        for (left, right, p) in &self.0 {
            let right: Vec<&str> = right.iter().map(name).collect();
            _ = writeln!(text, "{} -> {} [{p}]", name(left), right.join(" "));
        }
        text
    }

    /// Returns the probability that the symbols derive the word, by trying every way to split the
    /// word. This is the inside algorithm.
    fn inside(
        &self,
        symbols: &[usize],
        word: &[usize],
        known: &mut FxHashMap<(Vec<usize>, Vec<usize>), BigRational>,
    ) -> BigRational {
        let key = (symbols.to_vec(), word.to_vec());
        if let Some(p) = known.get(&key) {
            return p.clone();
        }
        let mut sum = BigRational::zero();
        match *symbols {
            _ if word.len() < symbols.len() => {}
            [terminal] if terminal >= NONTERMINALS => sum += ratio((word == [terminal]).into(), 1),
            [nonterminal] => {
                for (_, right, p) in self.0.iter().filter(|(left, ..)| *left == nonterminal) {
                    sum += p * self.inside(right, word, known);
                }
            }
            _ => {
                for split in 1..word.len() {
                    let first = self.inside(&symbols[..1], &word[..split], known);
                    sum += first * self.inside(&symbols[1..], &word[split..], known);
                }
            }
        }
        known.insert(key, sum.clone());
        sum
    }
}

#[test]
fn an_ambiguous_grammar_with_left_recursion_agrees_with_the_inside_algorithm() {
    let positive = std::cell::Cell::new(0);
    seeded(25, any::<u64>(), |seed| {
        let mut rng = Rng::with_seed(seed);
        let grammar = Grammar::random(&mut rng);
        let machine = &load(&grammar.text()).machine;
        let mut known = FxHashMap::default();
        for _ in 0..3 {
            let letters: Vec<usize> = (0..rng.usize(6..11)).map(|_| rng.usize(..2)).collect();
            let symbols: Vec<usize> = letters.iter().map(|letter| NONTERMINALS + letter).collect();
            let expected = grammar.inside(&[0], &symbols, &mut known);
            let found = on_letters(
                machine,
                &Vec::from_iter(letters.into_iter().map(Letter::at)),
            );
            assert_eq!(found.accept.to_ratio(), expected, "{}", grammar.text());
            positive.set(positive.get() + usize::from(!expected.is_zero()));
        }
    });
    assert!(
        positive.get() > 20,
        "only {} words were derived",
        positive.get()
    );
}

#[test]
fn implicit_rejection_gives_what_its_rules_give_when_they_are_spelled_out() {
    let budget = Budget::default();
    let compared = std::cell::Cell::new(0);
    seeded(240, any::<u64>(), |seed| {
        let loops = if seed % 5 == 0 {
            Loops::Any
        } else {
            Loops::Level
        };
        let text = Recipe::new(seed, loops).text();
        let loaded = load(&text);
        let Some(completion) = loaded.completion() else {
            return;
        };
        compared.set(compared.get() + 1);
        let complete = completion.machine(&budget).unwrap();
        assert_eq!(loaded.complete_sizes(), complete.sizes(), "{text}");
        let forms = Form::all_of(&complete, &Reach::of(&complete, &budget).unwrap());
        assert_eq!(loaded.forms(&budget).unwrap(), forms, "{text}");
        let mut for_verdicts = Evaluator::with_detail(&loaded.machine, Detail::Verdict, &budget);
        for word in word::up_to(2, 3).unwrap() {
            let expected = on_letters(&complete, &word);
            if !expected.exact {
                return;
            }
            assert_eq!(on_letters(&loaded.machine, &word), expected, "{text}");
            let quick = for_verdicts.outcome(&word).unwrap();
            assert_eq!(quick.verdict, expected.verdict, "{text}");
            assert_eq!(
                quick.detail == Detail::Verdict,
                complete.kind == Kind::Nondeterministic
            );
        }
    });
    assert!(
        compared.get() > 100,
        "only {} machines had implicit rules",
        compared.get()
    );
}

#[test]
fn a_grammar_whose_expansion_may_never_end_leaves_that_probability_undecided() {
    // The probability that the derivation ends is the least solution of x = 2x²/3 + 1/3.
    let found = on(&load("S -> S S [2/3] | ε [1/3]\nT -> a [1]").machine, "");
    assert_eq!(
        (found.accept, found.undecided),
        (fraction("1/2"), fraction("1/2"))
    );
}

#[test]
fn a_grammar_with_thousands_of_terminals_opens_and_runs() {
    let words: Vec<String> = (0..3000).map(|index| format!("'w{index}'")).collect();
    let loaded = try_load(&format!("S -> W S | W\nW -> {}", words.join(" | "))).unwrap();
    assert_eq!(loaded.machine.rules.len(), 2 + 3000 + 3000 + 2);
    let found = on(&loaded.machine, "w7 w2999");
    assert_eq!(found.verdict, Verdict::Accept);
    assert_eq!(found.accept, fraction("1/36000000"));
}
