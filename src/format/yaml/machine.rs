//! Reads a YAML machine file into a `Draft`.

use super::delta;
use super::expand::expand;
use super::family;
use super::fields::Fields;
use super::lookalikes::Notation;
use super::other_formats;
use super::parse::parse;
use super::tree::Node;
use super::vocabulary::Vocabulary;
use super::{claim, empty_stack, endmarkers, expectations, lookalikes, rules};
use crate::format::Assignment;
use crate::format::authored::Authored;
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::draft::Draft;
use crate::format::options::ReadOptions;
use crate::format::problems::Problems;
use crate::format::source::Source;
use crate::limits::Budget;
use crate::machine::{Endmarkers, Kind, Parts, State};
use crate::platform::IS_PAGE;

pub const KEYS: &[&str] = &[
    "format",
    "name",
    "description",
    "parameters",
    "kind",
    "endmarkers",
    "input",
    "foreign",
    "stack",
    "states",
    "bottom",
    "start",
    "accept",
    "accept_by",
    "reject",
    "otherwise",
    "loops",
    "rules",
    "language",
    "error",
    "tests",
];

/// The values of the keys `otherwise` and `foreign`, each paired with whether it means "reject".
const REJECTS: &[(&str, bool)] = &[("reject", true), ("error", false)];

/// The values of the key `loops`, each paired with whether it silences the warning about λ-loops.
const LOOPS: &[(&str, bool)] = &[("intended", true), ("warn", false)];

pub fn read(
    source: &Source,
    options: &ReadOptions,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Draft> {
    if options.accept_by.is_some() && !IS_PAGE {
        let message = "--accept-by has no effect on this machine: it is for JFLAP files";
        let problem = Diagnostic::warning(Code::IgnoredOption, message)
            .help("a YAML machine accepts by the states in `accept`, or as `accept_by` says");
        problems.add(problem);
    }
    if let Some(problem) = other_formats::problem(source) {
        problems.add(problem);
        return None;
    }
    let root = match parse(source, budget) {
        Ok(root) => root,
        Err(errors) => {
            errors.into_iter().for_each(|error| problems.add(error));
            return None;
        }
    };
    if !problems.known_format(&root) {
        return None;
    }
    let rewritten = delta::rewrite(&root, source, problems);
    let notation = Notation {
        has_delta_lines: rewritten.is_some(),
        is_family: family::is_one(&root),
    };
    let root = rewritten.unwrap_or(root);
    let parameters = family::parameters::read(&root, &options.parameters, problems)?;
    if !notation.is_family {
        return draft(&root, parameters, notation, source, budget, problems);
    }
    let member = family::member(&root, &parameters, source, budget, problems)?;
    let draft = draft(&member, parameters, notation, source, budget, problems);
    // Drop the suggested edits that would overwrite an expression such as `a<k>`. They would
    // replace it by its value in just one member of the family.
    for problem in &mut problems.list {
        problem
            .fix
            .take_if(|fix| source.text[fix.span.range()].contains(['<', '^']));
    }
    draft
}

/// Reads a tree that has no loops and no expressions.
fn draft(
    root: &Node,
    parameters: Assignment,
    notation: Notation,
    source: &Source,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Draft> {
    let fields = problems.fields(root, "a machine", KEYS)?;
    let name = prose(&fields, "name", problems).unwrap_or_else(|| source.stem());
    let description = prose(&fields, "description", problems).unwrap_or_default();

    // Unless `states` lists them, states are numbered in the order of reading: the start state, the
    // accepting and rejecting states, and then the others as the rules name them.
    let mut vocabulary = Vocabulary::read(&fields, problems);
    let start = problems.required_text(
        &fields,
        "start",
        "name the initial state, as in `start: q0`",
    );
    let start = start.and_then(|name| vocabulary.states.id(name, problems));
    vocabulary.read_answers(&fields, problems);
    let empty_stack_key = empty_stack::read(&fields, vocabulary.endmarkers, problems);
    vocabulary.has_fixed_bottom = empty_stack_key.is_none();
    let otherwise_reject = problems.keyword(&fields, "otherwise", REJECTS);
    let rejects_foreign = problems.keyword(&fields, "foreign", REJECTS);

    let help = "list them, as in `- {from: q0, read: a, to: q0, push: A}`";
    let nodes = match problems.required(&fields, "rules", help) {
        Some(node) => problems.list(node, "`rules`"),
        None => &[],
    };
    let written = rules::read(nodes, &mut vocabulary, problems)?;
    // How a name is used is known only if no rule was dropped for an error.
    if let Some(start) = start.filter(|_| problems.errors == 0) {
        lookalikes::refuse(&written.lines, start, &vocabulary, notation, problems);
        problems.none_is_error()?;
    }
    let expanded = expand(&written.lines, &vocabulary.stack, budget, problems)?;
    if problems.errors == 0 {
        endmarkers::warn_if_unread(&fields, &vocabulary, &expanded.rules, problems);
    }
    let input = vocabulary.input.to_names();
    let tests = match fields.get("tests") {
        Some(node) => expectations::read(node, &input, &parameters, problems),
        None => Vec::new(),
    };
    let claim = claim::read(source, &fields, &input, &parameters, problems);

    let mut answers = vec![None; vocabulary.states.all.len()];
    for (&state, listed) in &vocabulary.answers {
        answers[state] = Some(listed.answer);
    }
    let is_nondeterministic = vocabulary.kind == Kind::Nondeterministic;
    let start = State::at(start?);
    let mut draft = Draft {
        parts: Parts {
            name: name.into(),
            description,
            kind: vocabulary.kind,
            endmarkers: vocabulary.endmarkers,
            input,
            open_alphabet: rejects_foreign.unwrap_or(false),
            otherwise_reject: otherwise_reject.unwrap_or(is_nondeterministic),
            states: vocabulary.states.to_names(),
            answers,
            stack: vocabulary.stack.to_names(),
            start,
            rules: expanded.rules,
        },
        authored: Authored::plain(start),
        rule_spans: expanded.spans,
        state_spans: vocabulary.states.all.values().copied().map(Some).collect(),
        has_uniform_weights: is_nondeterministic && !written.has_probabilities,
        tests,
        claim,
        parameters,
    };
    draft.authored.intends_loops = problems.keyword(&fields, "loops", LOOPS).unwrap_or(false);
    if let Some(key) = empty_stack_key {
        // The conversion needs a machine without endmarkers. `empty_stack::read` has already
        // reported the conflict, and going on would only cause more errors.
        if draft.parts.endmarkers != Endmarkers::None {
            return None;
        }
        empty_stack::convert(&mut draft, key);
    }
    Some(draft)
}

/// Returns the free text under `key`, or `None` if the key is absent or has no value.
fn prose(fields: &Fields, key: &str, problems: &mut Problems) -> Option<String> {
    let node = fields.get(key).filter(|node| !node.is_missing())?;
    Some(problems.text(node)?.text.trim_end().to_owned())
}
