//! Finds the lines of a file that most likely cause its wrong words. The ranking and the search for
//! fixes are in `language`; this module translates between their rules and the file's lines.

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
    /// Among the rules that the line expands to, the rule that wrong words use most.
    pub rule: RuleId,
    /// The evidence, for example "used by 5 of 5 wrong words and 0 of 40 right ones".
    pub grounds: String,
    /// A replacement for the line, in YAML, with which the words that were examined are all right.
    pub fix: Option<String>,
}

/// Returns the suspect lines, the likeliest first. The ranking and the search for fixes may each
/// take up to `time`.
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

/// Groups the rules by the place in the file where they were written. Rules that leave or enter a
/// helper state are omitted.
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

/// Returns the machine that the file gives when the text of `rule` is replaced by `line`, or `None`
/// if the edited file does not load.
fn reload(loaded: &Loaded, rule: RuleId, line: &Line, budget: &Budget) -> Option<Arc<Machine>> {
    let mut text = loaded.source.text.clone();
    text.replace_range(loaded.span_of(rule)?.range(), &as_yaml(loaded, line));
    let source = Arc::new(Source::new(&loaded.source.name, &text));
    let reloaded = load(&source, ReadOptions::default(), budget).ok()?;
    Some(reloaded.machine)
}

/// Writes a rule line in YAML. Control characters are escaped, so the text is safe to show.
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
    // Keep `p` in a nondeterministic file even when it is 1. If no rule had a `p`, the file would
    // be given uniform weights.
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
