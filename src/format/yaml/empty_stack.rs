//! Converts a machine with `accept_by: empty-stack` into one that accepts by final state.
//!
//! This is the textbook construction. The file's bottom marker can be popped, so a new bottom
//! marker is put beneath it. When the new marker is uncovered, a λ-move enters an accepting helper
//! state.

use std::collections::BTreeSet;

use super::fields::Fields;
use crate::format::authored::Helper;
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::draft::Draft;
use crate::format::options::AcceptBy;
use crate::format::problems::Problems;
use crate::format::source::Span;
use crate::machine::{Answer, BOTTOM, Endmarkers, Read, Rule, State, Symbol, name};

pub const VALUES: &[(&str, AcceptBy)] = &[
    ("final-state", AcceptBy::FinalState),
    ("empty-stack", AcceptBy::EmptyStack),
];

/// Returns the span of the value of `accept_by`, if the file accepts by empty stack. Reports any
/// other key that conflicts with that.
pub fn read(fields: &Fields, endmarkers: Endmarkers, problems: &mut Problems) -> Option<Span> {
    if problems.keyword(fields, "accept_by", VALUES)? != AcceptBy::EmptyStack {
        return None;
    }
    let span = fields.get("accept_by")?.span;
    if endmarkers != Endmarkers::None {
        let message = "only a machine without endmarkers can accept by empty stack";
        let problem = Diagnostic::error(Code::AcceptBy, message)
            .at(span)
            .help("write `endmarkers: none`");
        problems.add(problem);
    }
    if let Some(accept) = fields.get("accept") {
        let message = "a machine that accepts by empty stack has no accepting states";
        let problem = Diagnostic::error(Code::AcceptBy, message)
            .at(accept.span)
            .at(span)
            .help("remove `accept`, or remove `accept_by`");
        problems.add(problem);
    }
    Some(span)
}

/// Makes the draft accept in a helper state, which is entered when the file's stack is empty. The
/// added rules get `key`, the span of the `accept_by` value, as their source location.
pub fn convert(draft: &mut Draft, key: Span) {
    put_bottom_beneath(draft);
    let pops = draft
        .parts
        .rules
        .iter()
        .filter(|rule| rule.write.is_empty());
    let after_a_pop = Vec::from_iter(BTreeSet::from_iter(pops.map(|rule| rule.to)));

    let opening = add_helper(draft, "start", None, Helper::Opening);
    let first_stack = [moved_up(BOTTOM), BOTTOM];
    let first_rule = Rule::on_bottom(opening, Read::Lambda, draft.parts.start, &first_stack);
    draft.parts.start = opening;
    let mut rules = vec![first_rule];

    let empty = add_helper(draft, "empty", Some(Answer::Accept), Helper::EmptyStack);
    for state in after_a_pop {
        rules.push(Rule::on_bottom(state, Read::Lambda, empty, &[BOTTOM]));
    }
    // Reject any input that remains once the stack is empty. The author cannot write rules for the
    // helper state, so its rows must not be reported as leaks.
    if !draft.parts.otherwise_reject {
        let sink = add_helper(draft, "rejected", Some(Answer::Reject), Helper::Sink);
        for letter in draft.parts.letters() {
            rules.push(Rule::on_bottom(
                empty,
                Read::Letter(letter),
                sink,
                &[BOTTOM],
            ));
            rules.push(Rule::on_bottom(sink, Read::Letter(letter), sink, &[BOTTOM]));
        }
    }
    draft.parts.rules.extend(rules);
    draft.rule_spans.resize(draft.parts.rules.len(), key);
}

fn put_bottom_beneath(draft: &mut Draft) {
    let parts = &mut draft.parts;
    let is_taken = |name: &str| parts.stack.iter().any(|symbol| symbol.raw() == name);
    let bottom = name::unused("⊥", is_taken);
    parts.stack.insert(BOTTOM.index(), bottom.into());
    for rule in &mut parts.rules {
        rule.top = moved_up(rule.top);
        for symbol in &mut rule.write {
            *symbol = moved_up(*symbol);
        }
    }
    draft.authored.helper_symbols.push(BOTTOM);
}

/// Returns the new id of one of the file's stack symbols, after the new bottom marker takes id 0.
fn moved_up(symbol: Symbol) -> Symbol {
    Symbol::at(symbol.index() + 1)
}

fn add_helper(draft: &mut Draft, name: &str, answer: Option<Answer>, helper: Helper) -> State {
    let state = draft.parts.add_state(name, answer);
    draft.state_spans.push(None);
    draft.authored.helpers.insert(state, helper);
    state
}
