//! Reads the keys by which a lesson's screen picks a place in a construction: `stage`, `case`,
//! `rule` and `draw`.

use super::example::error;
use crate::construct::{Chain, Stage};
use crate::format::yaml::fields::{Fields, Text};
use crate::format::{Diagnostic, Problems, quoted};
use crate::machine::RuleId;
use crate::machine::formatting::listing;
use crate::machine::name::spells_lambda;
use crate::place::Place;

const MOST_NAMED: usize = 30;

type Found<T> = Result<T, Box<Diagnostic>>;

/// Returns a place that has a stage and a case, or `None` after an error.
pub fn read(chain: &Chain, fields: &Fields, problems: &mut Problems) -> Option<Place> {
    let typed = ["stage", "case", "rule", "draw"].map(|key| problems.optional_text(fields, key));
    problems.unless_failed(find(chain, typed))
}

fn find(chain: &Chain, [stage, case, rule, draw]: [Option<Text>; 4]) -> Found<Place> {
    let index = stage.map_or(Ok(chain.stages.len() - 1), |typed| find_stage(chain, typed))?;
    let stage = &chain.stages[index];
    let case = case.map(|typed| find_case(stage, typed)).transpose()?;
    let rule = rule
        .map(|typed| find_rule(stage, case, typed))
        .transpose()?;
    let draw = draw
        .map(|typed| find_draw(chain, stage, case, typed))
        .transpose()?;
    // Without `case`, take the case that made the rule, or the last that explains the draw.
    let mut cases = 0..stage.outline.cases.len();
    let fitting = match (rule, draw) {
        (Some(id), _) => cases.find(|&case| stage.by_case[case].contains(&id)),
        (_, Some(_)) => cases.rfind(|&case| stage.reveal(case).is_some()),
        _ => None,
    };
    Ok(Place {
        stage: Some(index),
        case: case.or(fitting).or(Some(0)),
        rule,
        draw,
        ..Place::default()
    })
}

fn missing(noun: &str, typed: Text, help: String) -> Box<Diagnostic> {
    let message = format!("there is no {noun} {}", quoted(typed.text));
    error(typed, message).help(help).into()
}

/// Returns the index that `typed` gives, if it is a number from 1 to `count`.
fn counted(typed: Text, count: usize) -> Option<usize> {
    let index = typed.text.parse::<usize>().ok()?.checked_sub(1)?;
    (index < count).then_some(index)
}

/// Finds a stage by its label, or else by its number.
fn find_stage(chain: &Chain, typed: Text) -> Found<usize> {
    let labels = Vec::from_iter(chain.stages.iter().map(Stage::label));
    let labelled = labels.iter().position(|label| label == typed.text);
    let numbered = typed.text.parse().ok().filter(|&own| own < labels.len());
    let help = format!("the stages are {}", listing(&labels, MOST_NAMED));
    labelled.or(numbered).ok_or(missing("stage", typed, help))
}

fn find_case(stage: &Stage, typed: Text) -> Found<usize> {
    let cases = stage.outline.cases.len();
    let help = format!("this stage has {cases}, counted from 1");
    counted(typed, cases).ok_or(missing("case", typed, help))
}

/// Finds the first rule, of the case if one is named, whose text has the typed words in their order.
fn find_rule(stage: &Stage, case: Option<usize>, typed: Text) -> Found<RuleId> {
    let machine = stage.machine();
    let ids = match case {
        Some(case) => stage.by_case[case].clone(),
        None => machine.all_rules().map(|(id, _)| id).collect(),
    };
    let text = |id: RuleId| machine.rule_text(machine.rule(id));
    let is_meant = |&id: &RuleId| {
        let text = text(id);
        let mut own = words(&text);
        words(typed.text)
            .all(|word| own.any(|own| own == word || (own == "λ" && spells_lambda(word))))
    };
    ids.iter().copied().find(is_meant).ok_or_else(|| {
        let help = match ids.first() {
            Some(&first) => format!("give words of a rule in their order, as in {}", text(first)),
            None => "no rule is made here; choose another `stage` or `case`".into(),
        };
        missing("rule", typed, help)
    })
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split([' ', ',', '(', ')']);
    words.filter(|word| !["", "→", "->"].contains(word))
}

/// Finds the first draw of a set that is about popping the typed symbol, or else a draw by its number.
fn find_draw(chain: &Chain, stage: &Stage, case: Option<usize>, typed: Text) -> Found<usize> {
    let has_draws = case.is_none_or(|case| stage.reveal(case).is_some());
    let Some(layered) = stage.layered().filter(|_| has_draws) else {
        let help = "sets are drawn in the stage of Lemma 5.3, and in the first case of `direct`";
        return Err(missing("draw", typed, help.into()));
    };
    let machine = chain.source(stage.previous).machine();
    let draws = layered.draws();
    let pops_it = |&draw: &usize| {
        let popped = layered.layering(draw).map(|layering| layering.popped);
        popped.is_some_and(|symbol| machine.symbol_label(symbol).raw() == typed.text)
    };
    let help = format!("name the stack symbol that is popped, or a number from 1 to {draws}");
    let found = (0..draws).find(pops_it).or(counted(typed, draws));
    found.ok_or(missing("draw", typed, help))
}
