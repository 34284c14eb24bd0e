//! What the list of a machine holds: its rules, or the transitions that its author drew.

use crate::format::authored::Transition;
use crate::machine::name::spells_lambda;
use crate::machine::{Kind, RuleId};
use crate::tui::jobs::{Job, Jobs, Missing, Same};
use crate::tui::scene::Scene;
use crate::tui::widgets::rules;

const FIGURE_COLUMNS: usize = 9;

pub enum Listing {
    Rules(Same<Vec<RuleId>>),
    /// Their places among the author's transitions.
    Transitions(Same<Vec<usize>>),
}

impl Listing {
    /// Those in which every word of the filter occurs.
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

    /// One for each heading.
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

    /// The rules by which a row begins. A transition has one for each top that it allows.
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

/// The row that holds a rule, when there is no filter.
pub fn row_of(scene: &Scene, rule: RuleId) -> usize {
    let transitions = transitions(scene);
    if transitions.is_empty() {
        return rule.index();
    }
    let holds_it = |transition: &Transition| transition.rules.contains(&rule);
    transitions.iter().position(holds_it).unwrap_or(0)
}

/// Empty where the file lists rules, and at every later stage.
pub fn transitions(scene: &Scene) -> &[Transition] {
    match scene.index {
        0 => &scene.chain.loaded.authored.transitions,
        _ => &[],
    }
}

/// Whether the rules have probabilities that are the author's, and not all 1.
fn has_probabilities(scene: &Scene) -> bool {
    scene.machine().kind != Kind::Deterministic && !scene.chain.loaded.has_made_up_probabilities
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
