//! Prints the accepting paths that `ppda run --explain` lists.

use std::fmt::Write;

use serde_json::{Value, json};

use super::figures::Figures;
use crate::machine::Interval;
use crate::machine::formatting::count;
use crate::narrate::{Acceptance, Factor};

/// Formats the accepting paths on `word`. Probabilities are omitted if `figures` is `None`.
pub fn text(acceptance: &Acceptance, word: &str, figures: Option<&Figures>) -> String {
    let mut out = match figures {
        _ if acceptance.are_derivations && !acceptance.paths.is_empty() => {
            let at_least = if acceptance.rest.high.is_zero() {
                ""
            } else {
                "at least "
            };
            let derivations = count(acceptance.paths.len(), "leftmost derivation");
            format!("\nThe word {word} has {at_least}{derivations}:\n")
        }
        Some(_) => format!("\nOn {word}, the probability of accepting comes from:\n"),
        None => format!("\nOn {word}, these paths accept:\n"),
    };
    let mass = |p: &Interval| figures.map_or(String::new(), |figures| figures.text(p) + "  ");
    for product in &acceptance.paths {
        let p = Interval::point(product.p.clone());
        let title = if acceptance.are_derivations {
            "a derivation"
        } else {
            "a path by these rules"
        };
        _ = writeln!(out, "  {}{title}:", mass(&p));
        for line in product.lines(figures.is_some()) {
            _ = writeln!(out, "       {line}");
        }
    }
    if let Some(phrase) = acceptance.rest_phrase() {
        _ = writeln!(out, "  {}{phrase}", mass(&acceptance.rest));
    }
    out
}

pub fn json(acceptance: &Acceptance) -> Value {
    let paths = acceptance.paths.iter().map(|product| {
        json!({
            "probability": product.p.to_string(),
            "order": product.order,
            "rules": Value::from_iter(product.factors.iter().map(factor_json)),
        })
    });
    paths.collect()
}

fn factor_json(factor: &Factor) -> Value {
    json!({
        "line": factor.line,
        "rule": factor.text,
        "factor": factor.p.to_string(),
        "times": factor.times,
    })
}
