//! Asks what a new rule writes on the stack, given several old moves that it stands for. This
//! applies where the stage leaves the stack symbols as they are.

use fastrand::Rng;
use indexmap::IndexSet;

use super::question::{Fact, Picture, Question, sample};
use crate::construct::{Chain, PreludeEnd};
use crate::exercise::{Exercise, Form, Reply, Solution};
use crate::machine::word::Word;
use crate::machine::{Letter, Machine, Name, RuleId, Symbol};

const LONGEST_WORD: usize = 6;

pub fn candidates(chain: &Chain, stage: usize, rng: &mut Rng) -> Vec<Question> {
    let made = chain.stages[stage].by_case.iter().flatten().copied();
    let rules = sample(made, rng).into_iter();
    rules.filter_map(|id| question(chain, stage, id)).collect()
}

fn question(chain: &Chain, stage: usize, id: RuleId) -> Option<Question> {
    let own = &chain.stages[stage];
    let (old, new) = (chain.source(own.previous).machine(), own.machine());
    let rule = new.rule(id);
    let term = own.built.terms(id).first()?;
    let mut rows = vec![vec!["order".into(), "old move".into()]];
    // The word that stands in place of the original top symbol: at the start, and then after each
    // old move.
    let mut words: Vec<Vec<Symbol>> = Vec::new();
    if let Some(prelude) = &term.prelude {
        let PreludeEnd::Word(_, word) = &prelude.end else {
            return None;
        };
        let from = old.state_label(prelude.state);
        let leaves = format!(
            "λ-moves from {from} on {}, replace {}",
            old.symbol_label(prelude.top),
            old.symbols_text(word)
        );
        rows.push(vec!["1".into(), leaves]);
        words.extend([vec![prelude.top], word.to_vec()]);
    }
    for moved in term.moves().map(|id| old.rule(id)) {
        if words.is_empty() {
            words.push(vec![moved.top]);
        }
        let beneath = words.last()?.strip_prefix(&[moved.top])?;
        words.push([&moved.write[..], beneath].concat());
        rows.push(vec![rows.len().to_string(), old.rule_text(moved)]);
    }
    let (top, written) = (labels(old, words.first()?), labels(old, words.last()?));
    let alphabet: IndexSet<Name> = labels(old, &words.concat()).into_iter().collect();
    let is_same = top == labels(new, &[rule.top]) && written == labels(new, &rule.write);
    let is_short = words.iter().all(|word| word.len() <= LONGEST_WORD);
    let is_plain = |name: &Name| name.raw().chars().all(|c| c.is_ascii_alphanumeric());
    let is_copy = term
        .moves()
        .any(|id| labels(old, &old.rule(id).write) == written)
        || words[..words.len() - 1].contains(words.last()?);
    if !is_same || is_copy || !is_short || !alphabet.iter().all(is_plain) {
        return None;
    }
    let reply = |names: &[Name]| {
        let letters = names.iter().filter_map(|name| alphabet.get_index_of(name));
        Reply::Word(Word::from_iter(letters.map(Letter::at)))
    };
    let reversed = Vec::from_iter(written.iter().rev().cloned());
    let mut mistakes = vec![(
        reply(&reversed),
        "That lists the bottom first. List the top first.".into(),
    )];
    if let Some(above) = written.strip_suffix(&top[..]) {
        mistakes.push((
            reply(above),
            format!("{} is still there, so it is written too.", top[0]),
        ));
    }
    let stages = words.iter().map(|word| {
        if word.is_empty() {
            "λ".into()
        } else {
            old.symbols_text(word)
        }
    });
    Some(Question {
        facts: vec![
            Fact::Sentence("One new rule does the work of these old moves.".into()),
            Fact::Table(rows),
        ],
        ask: format!(
            "What stands in place of the top {} afterwards? Give the symbols top first.",
            top[0]
        ),
        exercise: Exercise {
            solution: Solution::Exactly(reply(&written)),
            mistakes,
            form: Form::Word(Vec::from_iter(alphabet.iter().cloned())),
        },
        working: vec![Vec::from_iter(stages).join(" → ")],
        picture: Picture::Rule(id),
    })
}

fn labels(machine: &Machine, symbols: &[Symbol]) -> Vec<Name> {
    let label = |&symbol| machine.symbol_label(symbol).clone();
    symbols.iter().map(label).collect()
}
