//! The states and labelled arrows of a diagram, before they have places.

use indexmap::IndexSet;

use super::labels::{Label, Labeller};
use super::model::{Bundle, Model};
use crate::format::authored::Position;
use crate::machine::{Answer, RuleId, State};

#[derive(Clone, Debug)]
pub struct Node {
    pub state: State,
    pub name: String,
    pub is_start: bool,
    pub answer: Option<Answer>,
    pub halts: bool,
}

#[derive(Clone, Debug)]
pub struct Arrow {
    /// Both are indices into `Graph::nodes`.
    pub from: usize,
    pub to: usize,
    pub label: Label,
}

/// What is settled about the places of the nodes.
#[derive(Clone, Debug)]
pub enum Plan {
    /// Nothing but that the first node is on the left.
    Free,
    /// The author's position of each.
    Drawn(Vec<Position>),
    /// The column of each.
    Columns(Vec<usize>),
}

#[derive(Clone, Debug)]
pub struct Graph {
    pub nodes: Vec<Node>,
    /// At most one for each ordered pair of nodes.
    pub arrows: Vec<Arrow>,
    pub plan: Plan,
    /// Neighbours that are left out.
    pub omitted: usize,
}

impl Arrow {
    pub fn is_loop(&self) -> bool {
        self.from == self.to
    }
}

impl Graph {
    fn new(model: Model, states: &IndexSet<State>, bundles: &[Bundle], plan: Plan) -> Self {
        let mut nodes = Vec::new();
        for &state in states {
            nodes.push(Node {
                state,
                name: model.state_text(state),
                is_start: state == model.start(),
                answer: model.machine.answers[state.index()],
                halts: model.machine.halts(state).is_some(),
            });
        }
        let labeller = Labeller::new(model, bundles);
        let mut arrows = Vec::new();
        for bundle in bundles {
            if let Some(from) = states.get_index_of(&bundle.from)
                && let Some(to) = states.get_index_of(&bundle.to)
            {
                let label = labeller.label(bundle);
                arrows.push(Arrow { from, to, label });
            }
        }
        Self {
            nodes,
            arrows,
            plan,
            omitted: 0,
        }
    }

    /// The start, every state that an arrow touches, and every state that an author drew.
    pub fn whole(model: Model) -> Self {
        let bundles = model.bundles(|_, _| true);
        let mut states = IndexSet::from([model.start()]);
        for bundle in &bundles {
            states.extend([bundle.from, bundle.to]);
        }
        if let Some(authored) = model.authored() {
            let all = model.machine.all_states();
            states.extend(all.filter(|&state| authored.helper(state).is_none()));
        }
        let plan = drawn_positions(model, &states).map_or(Plan::Free, Plan::Drawn);
        Self::new(model, &states, &bundles, plan)
    }

    /// One state, with at most `most` that enter it on its left, and as many that it enters on its
    /// right. The `marked` rule is the last to be left out.
    pub fn around(model: Model, centre: State, marked: Option<RuleId>, most: usize) -> Self {
        let mut bundles = model.bundles(|from, to| from == centre || to == centre);
        if let Some(rule) = marked
            && let Some(index) = bundles.iter_mut().position(|bundle| bundle.lead_with(rule))
        {
            bundles[..=index].rotate_right(1);
        }
        // A state that both enters and is entered goes where its first arrow puts it.
        let mut neighbours = IndexSet::new();
        let mut left = Vec::new();
        let mut right = Vec::new();
        for bundle in &bundles {
            if bundle.to != centre && neighbours.insert(bundle.to) {
                right.push(bundle.to);
            } else if bundle.from != centre && neighbours.insert(bundle.from) {
                left.push(bundle.from);
            }
        }
        left.truncate(most);
        right.truncate(most);

        let mut states = IndexSet::new();
        let mut columns = Vec::new();
        for (column, members) in [left, vec![centre], right].into_iter().enumerate() {
            states.extend(members);
            columns.resize(states.len(), column);
        }
        Self {
            omitted: neighbours.len() + 1 - states.len(),
            ..Self::new(model, &states, &bundles, Plan::Columns(columns))
        }
    }
}

/// `None` unless every state has a position of its own. Programs that write JFLAP's format often
/// put all states on one spot.
fn drawn_positions(model: Model, states: &IndexSet<State>) -> Option<Vec<Position>> {
    let authored = model.authored()?;
    let mut positions = Vec::new();
    let mut taken = IndexSet::new();
    for &state in states {
        let position = authored.position(state)?;
        if !taken.insert([position.x.to_bits(), position.y.to_bits()]) {
            return None;
        }
        positions.push(position);
    }
    Some(positions)
}
