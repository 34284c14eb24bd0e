//! The lines of a file that are the likeliest culprits for its wrong words.

use std::sync::Arc;
use std::time::Duration;

use indexmap::IndexMap;

use crate::format::load::load;
use crate::format::loaded::Loaded;
use crate::format::options::ReadOptions;
use crate::format::source::{Source, Span};
use crate::format::yaml::spelling::as_typed;
use crate::language::{FixSearch, Goal, Line, Original, Ranking, StackChange, Survey};
use crate::limits::{Budget, Interrupt};
use crate::machine::name::count;
use crate::machine::{Kind, Machine, Read, RuleId, State, Symbol};

#[derive(Clone, Debug)]
pub struct Suspect {
    pub line: usize,
    /// Of the rules that the line stands for, the one that wrong words use most.
    pub rule: RuleId,
    /// "used by 5 of 5 wrong words and 0 of 40 right ones".
    pub grounds: String,
    /// A rule in YAML. With it in place of the line, all those words are right.
    pub fix: Option<String>,
}

/// The likeliest first. The ranking and the search for mends each end after `time`.
pub fn suspects(
    loaded: &Loaded,
    goal: &Goal,
    survey: &Survey,
    time: Duration,
    budget: &Budget,
) -> Result<Vec<Suspect>, Interrupt> {
    if survey.wrong_trials.is_empty() {
        return Ok(Vec::new());
    }
    let machine = &*loaded.machine;
    let written = Original {
        machine,
        uniform_weights: loaded.has_uniform_weights,
        reload: &|rule, line| reload(loaded, rule, line, budget),
    };
    let mut ranking = Ranking::by_use(machine, lines(loaded), survey, &budget.within(time))?;
    if let Some(fix_search) = FixSearch::new(written, goal, survey, time, budget)? {
        ranking.put_fixable_first(fix_search)?;
    }
    let all = ranking.words;
    let mut suspects = Vec::new();
    for suspect in ranking.likeliest() {
        let grounds = format!(
            "used by {} of {} and {} of {}",
            suspect.users.wrong,
            count(all.wrong, "wrong word"),
            suspect.users.right(),
            count(all.right(), "right one"),
        );
        suspects.push(Suspect {
            line: loaded.line_of(suspect.rule).unwrap_or_default(),
            rule: suspect.rule,
            grounds,
            fix: suspect.fix.map(|line| as_yaml(loaded, &line)),
        });
    }
    Ok(suspects)
}

/// The user's rules, those together that were written together. A written rule has the same id in
/// the machine that runs.
pub fn lines(loaded: &Loaded) -> Vec<Vec<RuleId>> {
    let is_helper = |state| loaded.authored.helper(state).is_some();
    let mut lines: IndexMap<Span, Vec<RuleId>> = IndexMap::new();
    for (id, rule) in loaded.machine.all_rules() {
        if let Some(span) = loaded.span_of(id)
            && !is_helper(rule.from)
            && !is_helper(rule.to)
        {
            lines.entry(span).or_default().push(id);
        }
    }
    lines.into_values().collect()
}

fn reload(loaded: &Loaded, rule: RuleId, line: &Line, budget: &Budget) -> Option<Arc<Machine>> {
    let mut text = loaded.source.text.clone();
    text.replace_range(loaded.span_of(rule)?.range(), &as_yaml(loaded, line));
    let source = Arc::new(Source::new(&loaded.source.name, &text));
    let reloaded = load(&source, ReadOptions::default(), budget).ok()?;
    Some(reloaded.machine)
}

/// Hidden characters are escaped, so it is safe to show.
fn as_yaml(loaded: &Loaded, line: &Line) -> String {
    let machine = &*loaded.machine;
    let state = |&state: &State| as_typed(machine.state_name(state).raw()).into_owned();
    let symbol = |&symbol: &Symbol| as_typed(machine.symbol_name(symbol).raw()).into_owned();
    let symbols = |word: &[Symbol]| one_or_list(word, symbol);
    let mut text = format!(
        "{{from: {}, read: {}, top: {}, to: {}",
        one_or_list(&line.from, state),
        one_or_list(&line.read, |&read| read_name(machine, read)),
        symbols(&line.top),
        state(&line.to),
    );
    match &line.action {
        StackChange::Push(word) if word.is_empty() => {}
        StackChange::Push(word) => text += &format!(", push: {}", symbols(word)),
        StackChange::Replace(word) if word.is_empty() => text += ", pop: true",
        StackChange::Replace(word) => text += &format!(", replace: {}", symbols(word)),
    }
    // A nondeterministic file with no `p` left would be given new probabilities.
    let needs_p = machine.kind == Kind::Nondeterministic || !line.p.is_one();
    if needs_p && !loaded.has_uniform_weights {
        text += &format!(", p: {}", line.p);
    }
    text + "}"
}

fn read_name(machine: &Machine, read: Read) -> String {
    match read {
        Read::Letter(letter) => as_typed(machine.input[letter.index()].raw()).into_owned(),
        _ => machine.read_text(read),
    }
}

fn one_or_list<T>(items: &[T], spell: impl Fn(&T) -> String) -> String {
    match items {
        [item] => spell(item),
        _ => format!("[{}]", Vec::from_iter(items.iter().map(spell)).join(", ")),
    }
}
