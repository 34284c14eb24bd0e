//! The entries in the Machine view's list: the machine's rules or, for a JFLAP file or a grammar,
//! the transitions as the author wrote them. One transition may have become several rules.

use crate::format::authored::Transition;
use crate::machine::RuleId;
use crate::machine::name::spells_lambda;
use crate::tui::jobs::{Job, Jobs, Missing, Same};
use crate::tui::scene::Scene;
use crate::tui::widgets::rules;

const FIGURE_COLUMNS: usize = 9;

pub enum Listing {
    Rules(Same<Vec<RuleId>>),
    /// Indices into the author's transitions.
    Transitions(Same<Vec<usize>>),
}

impl Listing {
    /// Returns the rules or transitions whose text contains every word of the filter.
    pub fn of(jobs: &Jobs, scene: &Scene, filter: &str) -> Result<Self, Missing> {
        Ok(if transitions(scene).is_empty() {
            Self::Rules(rules::matching(jobs, scene, filter)?)
        } else {
            Self::Transitions(matching_transitions(jobs, scene, filter)?)
        })
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Rules(ids) => ids.len(),
            Self::Transitions(places) => places.len(),
        }
    }

    pub fn headings(&self, scene: &Scene) -> Vec<String> {
        let headings = match self {
            Self::Transitions(_) if scene.narrator().is_grammar() => {
                vec!["line", "production or match"]
            }
            Self::Transitions(_) => {
                let notation = scene.chain.loaded.authored.notation;
                vec!["from", notation.unwrap_or_default(), "  to"]
            }
            Self::Rules(_) if has_probabilities(scene) => {
                vec!["from", "read", "top", "  to", "stack", "p"]
            }
            Self::Rules(_) => vec!["from", "read", "top", "  to", "stack"],
        };
        headings.into_iter().map(String::from).collect()
    }

    /// Returns the texts of one entry, one text for each heading.
    pub fn cells(&self, scene: &Scene, row: usize) -> Vec<String> {
        let machine = scene.machine();
        let target = |state| format!("→ {}", machine.state_label(state));
        match self {
            Self::Transitions(places) if scene.narrator().is_grammar() => {
                let transition = &transitions(scene)[places[row]];
                let line = scene.chain.loaded.source.line_of(transition.span);
                vec![line.to_string(), transition.label.clone()]
            }
            Self::Transitions(places) => {
                let Transition {
                    from, to, label, ..
                } = &transitions(scene)[places[row]];
                let from = machine.state_label(*from).to_string();
                vec![from, label.clone(), target(*to)]
            }
            Self::Rules(ids) => {
                let rule = machine.rule(ids[row]);
                let mut cells = vec![
                    machine.state_label(rule.from).to_string(),
                    machine.read_text(rule.read),
                    machine.symbol_label(rule.top).to_string(),
                    target(rule.to),
                    machine.effect_text(rule),
                ];
                if has_probabilities(scene) {
                    cells.push(rule.p.brief(FIGURE_COLUMNS));
                }
                cells
            }
        }
    }

    /// Returns the rules that make the first move of entry `row`. If the entry is a rule, that is
    /// the rule itself. If it is a transition, there is one rule for each top symbol that it
    /// allows.
    pub fn first_rules(&self, scene: &Scene, row: usize) -> Vec<RuleId> {
        match self {
            Self::Rules(ids) => Vec::from_iter(ids.get(row).copied()),
            Self::Transitions(places) => {
                let Some(&place) = places.get(row) else {
                    return Vec::new();
                };
                let transition = &transitions(scene)[place];
                let ids = transition.rules.iter().copied();
                ids.take_while(|&id| scene.machine().rule(id).from == transition.from)
                    .collect()
            }
        }
    }
}

/// Returns the index of the entry that holds `rule` in the unfiltered list.
pub fn row_of(scene: &Scene, rule: RuleId) -> usize {
    let transitions = transitions(scene);
    if transitions.is_empty() {
        return rule.index();
    }
    let holds_it = |transition: &Transition| transition.rules.contains(&rule);
    transitions.iter().position(holds_it).unwrap_or(0)
}

/// Returns the author's transitions. There are none if the file lists rules, or after stage 0.
pub fn transitions(scene: &Scene) -> &[Transition] {
    match scene.index {
        0 => &scene.chain.loaded.authored.transitions,
        _ => &[],
    }
}

/// Whether to list probabilities: the machine is not deterministic, and its probabilities are the
/// author's rather than uniform weights.
fn has_probabilities(scene: &Scene) -> bool {
    scene.shows_probabilities()
}

fn matching_transitions(jobs: &Jobs, scene: &Scene, filter: &str) -> Job<Vec<usize>> {
    let key = (Same(scene.chain.loaded.clone()), filter.to_owned());
    jobs.get("filtering", key, |(loaded, filter), budget| {
        let machine = &loaded.machine;
        let mut places = Vec::new();
        for (place, transition) in loaded.authored.transitions.iter().enumerate() {
            budget.check()?;
            let from = machine.state_label(transition.from);
            let to = machine.state_label(transition.to);
            let text = format!("{from} {} {to}", transition.label);
            let occurs = |word| text.contains(word) || (spells_lambda(word) && text.contains('λ'));
            if filter.split_whitespace().all(occurs) {
                places.push(place);
            }
        }
        Ok(places)
    })
}
