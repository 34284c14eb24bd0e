//! Writes a change to a machine in its author's own notation: a rule in YAML, a JFLAP transition or
//! a production. Helper states and symbols never appear. A *δ line* is a YAML rule that is written
//! as an equation, such as `δ(q, a, A) = (p, λ)`.

use crate::format::Span;
use crate::format::yaml::delta;
use crate::format::yaml::edit::{self, RuleKeys};
use crate::format::yaml::spelling::as_typed;
use crate::format::{Loaded, TextEdit, YAML};
use crate::language::{Change, Line, StackChange};
use crate::limits::Budget;
use crate::machine::name::visible;
use crate::machine::{BOTTOM, Kind, Machine, Read, StackWord, State, Symbol};

/// Returns whether the file's notation has a way to make the change.
pub fn can_write(loaded: &Loaded, change: &Change) -> bool {
    if *loaded.format == YAML {
        return true;
    }
    // No change is offered for a grammar with weights: one production cannot change alone, since
    // the weights must sum to 1.
    loaded.has_uniform_weights
        && change
            .new
            .as_ref()
            .is_none_or(|line| text(loaded, line).is_some())
}

/// Returns the line as its author would write it, if the notation allows it.
pub fn text(loaded: &Loaded, line: &Line) -> Option<String> {
    if *loaded.format == YAML {
        return Some(yaml_text(loaded, line));
    }
    let (&[from], &[read]) = (&line.from[..], &line.read[..]) else {
        return None;
    };
    if loaded.authored.is_grammar() {
        production(loaded, line, from).filter(|_| read == Read::Lambda)
    } else {
        transition(loaded, line, from, read)
    }
}

fn production(loaded: &Loaded, line: &Line, from: State) -> Option<String> {
    let (machine, authored) = (&loaded.machine, &loaded.authored);
    let (&[left], StackChange::Replace(right)) = (&line.top[..], &line.action) else {
        return None;
    };
    let deriving = authored.transitions.first()?.from;
    if [from, line.to] != [deriving; 2] || authored.is_terminal(left) || left == BOTTOM {
        return None;
    }
    Some(format!(
        "{} → {}",
        machine.symbol_name(left),
        word(machine, right, authored.separator())
    ))
}

fn transition(loaded: &Loaded, line: &Line, from: State, read: Read) -> Option<String> {
    let (machine, authored) = (&loaded.machine, &loaded.authored);
    let (popped, pushed) = popped_and_pushed(machine, line)?;
    let has_helper = [from, line.to]
        .iter()
        .any(|&state| authored.helper(state).is_some())
        || popped.iter().chain(&pushed).any(|&symbol| symbol == BOTTOM);
    let mut label = machine.read_text(read);
    // A finite automaton has only the bottom marker, and its labels do not speak of the stack.
    if machine.stack.len() > 1 {
        label += &format!(
            ", {} ; {}",
            word(machine, &popped, ""),
            word(machine, &pushed, "")
        );
    }
    let (from, to) = (machine.state_name(from), machine.state_name(line.to));
    (!has_helper).then(|| format!("{from} → {to} on {label}"))
}

/// Returns the symbols that the line pops and those that it pushes, as textbooks write them. A line
/// that applies to every top symbol pops nothing.
fn popped_and_pushed(machine: &Machine, line: &Line) -> Option<(StackWord, StackWord)> {
    match (&line.top[..], &line.action) {
        (all, StackChange::Push(pushed)) if all.len() == machine.stack.len() => {
            Some((StackWord::new(), pushed.clone()))
        }
        (&[top], action) => Some((StackWord::from_slice(&[top]), action.write(top))),
        _ => None,
    }
}

fn word(machine: &Machine, symbols: &[Symbol], separator: &str) -> String {
    if symbols.is_empty() {
        return "λ".into();
    }
    Vec::from_iter(
        symbols
            .iter()
            .map(|&symbol| machine.symbol_name(symbol).to_string()),
    )
    .join(separator)
}

/// Returns whether the changes can be made by editing the file's text. A family is not edited,
/// since the edit would be right for one member only. Nor is one pair in a δ line such as
/// `δ(q, a, A) = {(p, A), (r, λ)}`, since the pairs share the left side.
fn can_edit(loaded: &Loaded, changes: &[Change]) -> bool {
    let is_pair = |change| typed(loaded, change).is_some_and(|(_, text)| text.starts_with('('));
    *loaded.format == YAML && !loaded.is_family() && !changes.iter().any(is_pair)
}

/// Returns the span and the text of the line that the change is made to.
fn typed<'l>(loaded: &'l Loaded, change: &Change) -> Option<(Span, &'l str)> {
    let span = loaded.span_of(*change.old.first()?)?;
    Some((span, &loaded.source.text[span.range()]))
}

/// Returns the text of a new entry for the YAML list `rules`. It is written as a δ line if the
/// file's first rule is.
fn yaml_text(loaded: &Loaded, line: &Line) -> String {
    let first = loaded
        .machine
        .all_rules()
        .find_map(|(id, _)| loaded.span_of(id));
    let model = first.map_or("", |span| &loaded.source.text[span.range()]);
    delta_text(loaded, line, model).unwrap_or_else(|| edit::flow_mapping(&yaml_keys(loaded, line)))
}

/// Returns the edit that changes a δ line into another one.
fn delta_edit(loaded: &Loaded, change: &Change) -> Option<TextEdit> {
    let (span, old) = typed(loaded, change)?;
    let replacement = delta_text(loaded, change.new.as_ref()?, old)?;
    Some(TextEdit { span, replacement })
}

/// Writes the line in the style of `model` if that is a δ line, unless a name would need quotes.
fn delta_text(loaded: &Loaded, line: &Line, model: &str) -> Option<String> {
    let machine = &loaded.machine;
    let (&[from], &[read], true) = (&line.from[..], &line.read[..], delta::is_one(model)) else {
        return None;
    };
    let (popped, pushed) = popped_and_pushed(machine, line)?;
    let (top, written) = (word(machine, &popped, " "), word(machine, &pushed, " "));
    let (from, read, to) = (
        machine.state_name(from),
        machine.read_text(read),
        machine.state_name(line.to),
    );
    let text = if !loaded.has_uniform_weights && (model.contains('|') || !line.p.is_one()) {
        format!("δ({from}, {read}, {top} | {to}, {written}) = {}", line.p)
    } else {
        format!("δ({from}, {read}, {top}) = ({to}, {written})")
    };
    (!text.contains(['#', ':', '"'])).then_some(text)
}

/// Returns the edits to a YAML file that make the changes, or `None` if that cannot be done
/// without losing a comment or changing another value.
pub fn edits(loaded: &Loaded, changes: &[Change], budget: &Budget) -> Option<Vec<TextEdit>> {
    if !can_edit(loaded, changes) {
        return None;
    }
    let file = edit::Editor::new(&loaded.source, budget)?;
    let mut edits = Vec::new();
    for change @ Change { old, new } in changes {
        if let Some(edit) = delta_edit(loaded, change) {
            edits.push(edit);
            continue;
        }
        match (old.first(), new) {
            (Some(&id), Some(new)) => {
                let old = yaml_keys(loaded, Line::readings(&loaded.machine, old).first()?);
                edits.extend(file.change_rule(
                    loaded.span_of(id)?,
                    &old,
                    &yaml_keys(loaded, new),
                )?);
            }
            (Some(&id), None) => edits.push(file.remove_item(loaded.span_of(id)?)?),
            (None, line) => edits.push(file.append("rules", &yaml_text(loaded, line.as_ref()?))?),
        }
    }
    file.changes_nothing_else(&edits, budget).then_some(edits)
}

/// Returns the text of a changed line or transition. A rule in YAML that stands on one line keeps its
/// author's spelling.
pub fn changed_text(loaded: &Loaded, change: &Change, budget: &Budget) -> Option<String> {
    let as_edited = || {
        let span = loaded.span_of(*change.old.first()?)?;
        let text = &loaded.source.text;
        let edited = edit::apply(text, &edits(loaded, std::slice::from_ref(change), budget)?);
        let rule = edited.get(
            span.start as usize..(span.end as usize + edited.len()).checked_sub(text.len())?,
        )?;
        ((rule.starts_with('{') || delta::is_one(rule)) && !rule.contains('\n'))
            .then(|| visible(rule).into_owned())
    };
    let line = change.new.as_ref()?;
    as_edited().or_else(|| text(loaded, line))
}

/// Returns what the file's notation calls one of its rules.
pub fn unit(loaded: &Loaded) -> &'static str {
    match loaded.authored.is_grammar() {
        true => "production",
        false if *loaded.format == YAML => "rule",
        false => "transition",
    }
}

/// Returns the keys of a rule with their values in YAML. Control characters are escaped, so the text
/// is safe to show.
fn yaml_keys(loaded: &Loaded, line: &Line) -> RuleKeys {
    let machine = &*loaded.machine;
    let state = |&state: &State| as_typed(machine.state_name(state).raw()).into_owned();
    let symbol = |&symbol: &Symbol| as_typed(machine.symbol_name(symbol).raw()).into_owned();
    let mut keys = vec![
        ("from", one_or_list(&line.from, state)),
        (
            "read",
            one_or_list(&line.read, |&read| read_name(machine, read)),
        ),
        ("top", one_or_list(&line.top, symbol)),
        ("to", state(&line.to)),
    ];
    match &line.action {
        StackChange::Push(word) if word.is_empty() => {}
        StackChange::Push(word) => keys.push(("push", one_or_list(word, symbol))),
        StackChange::Replace(word) if word.is_empty() => keys.push(("pop", "true".into())),
        StackChange::Replace(word) => keys.push(("replace", one_or_list(word, symbol))),
    }
    // Keep `p` in a nondeterministic file even when it is 1. If no rule had a `p`, the file would
    // be given uniform weights.
    let needs_p = machine.kind == Kind::Nondeterministic || !line.p.is_one();
    if needs_p && !loaded.has_uniform_weights {
        keys.push(("p", line.p.to_string()));
    }
    keys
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
