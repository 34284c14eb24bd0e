//! Explains in words what a state or a stack cell on the screen stands for.

use std::sync::Arc;

use super::scene::{Scene, StageRule};
use super::widgets::names::{of_state, of_symbol};
use super::widgets::passages::Passage;
use crate::construct::{Anatomy, DrawnSet, Stage};
use crate::machine::formatting::{count, listing};
use crate::machine::{Answer, State, Symbol};

/// At most this many entries are listed of the symbols that a rule writes, of the symbols in a
/// block, or of the members of a set.
const MOST_PARTS: usize = 200;

/// A state or a stack symbol of some stage, with the parts that its name is made of.
#[derive(Clone)]
pub struct Named {
    /// Either "state" or "cell".
    pub noun: &'static str,
    pub anatomy: Arc<Anatomy>,
}

impl Named {
    pub fn state(stage: &Stage, state: State) -> Self {
        Self {
            noun: "state",
            anatomy: of_state(stage, state).clone(),
        }
    }

    pub fn cell(stage: &Stage, symbol: Symbol) -> Self {
        Self {
            noun: "cell",
            anatomy: of_symbol(stage, symbol).clone(),
        }
    }

    pub fn in_rule(scene: &Scene, rule: StageRule) -> Vec<Self> {
        let scene = scene.at_rule(rule);
        let stage = scene.stage();
        let rule = stage.machine().rule(rule.id);
        let mut named = vec![
            Self::state(stage, rule.from),
            Self::cell(stage, rule.top),
            Self::state(stage, rule.to),
        ];
        let written = rule.write.iter().take(MOST_PARTS);
        named.extend(written.map(|&symbol| Self::cell(stage, symbol)));
        named
    }

    pub fn title(&self) -> String {
        format!("{} {}", self.noun, self.anatomy.label())
    }

    /// Returns passages that give the meaning of the whole name, and then of each of its parts.
    pub fn explain(&self) -> Vec<Passage> {
        let anatomy = &self.anatomy;
        let entry = |term: &str, text: String| Passage::Entry(term.into(), text);
        let mut passages = vec![entry("is", meaning(anatomy))];
        // A state can hold stack cells, and the "is" entry above already names them. Such a cell
        // gets its own entry only if there is more to say about it than its label.
        for cell in anatomy
            .held
            .iter()
            .filter(|cell| cell.words != cell.label())
        {
            passages.push(entry("holds", with_meaning(cell)));
        }
        for symbol in anatomy.beneath.iter().take(MOST_PARTS) {
            passages.push(entry("beneath it", with_meaning(symbol)));
        }
        if let Some(answer) = anatomy.answer {
            let drawn = match answer {
                Answer::Accept => "yes: it accepts if the input ends here",
                Answer::Reject => "no: it rejects if the input ends here",
            };
            passages.push(entry("has drawn", drawn.into()));
        }
        let cells = anatomy.held.iter().chain([anatomy]);
        for set in cells.filter_map(|cell| cell.set.as_ref()) {
            passages.push(entry(&set.label(), members(set)));
        }
        if let Some(set) = &anatomy.set_beneath {
            let text = format!("the set of the cell beneath, which is {}", members(set));
            passages.push(entry(&format!("/{}", set.label()), text));
        }
        passages
    }
}

fn meaning(anatomy: &Anatomy) -> String {
    if anatomy.words == anatomy.label() {
        return format!("{}, as in the given machine", anatomy.words);
    }
    anatomy.words.clone()
}

fn with_meaning(anatomy: &Anatomy) -> String {
    let label = anatomy.label();
    if anatomy.words == label {
        return label;
    }
    format!("{label}, which is {}", anatomy.words)
}

fn members(set: &DrawnSet) -> String {
    if set.members.is_empty() {
        return "the empty set: from here M accepts only if it has accepted already".into();
    }
    let labels = set.members.iter().map(|member| member.label());
    let size = count(set.members.len(), "state");
    format!("a set of {size}: {}", listing(labels, MOST_PARTS))
}
