//! The states and labelled arrows of a diagram, before they are laid out.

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
    /// `from` and `to` are indices into `Graph::nodes`.
    pub from: usize,
    pub to: usize,
    pub label: Label,
}

/// The constraints on where the layout may put the nodes.
#[derive(Clone, Debug)]
pub enum Plan {
    /// The only constraint is that the first node is in the leftmost column.
    Free,
    /// The position at which the author drew each node.
    Drawn(Vec<Position>),
    /// A fixed column for each node.
    Columns(Vec<usize>),
}

#[derive(Clone, Debug)]
pub struct Graph {
    pub nodes: Vec<Node>,
    /// There is at most one arrow for each ordered pair of nodes.
    pub arrows: Vec<Arrow>,
    pub plan: Plan,
    /// The number of neighbouring states that `Graph::around` left out.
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

    /// Returns the graph of the whole machine. Its nodes are the start state, which comes first,
    /// every state that an arrow touches, and every state that the author drew.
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

    /// Returns the neighbourhood of `centre`, with up to `most` predecessors on its left and up to
    /// `most` successors on its right. The arrow of the `marked` rule, and that rule's line in the
    /// label, are put first, so that they are still shown when there is no room for all.
    pub fn around(model: Model, centre: State, marked: Option<RuleId>, most: usize) -> Self {
        let mut bundles = model.bundles(|from, to| from == centre || to == centre);
        if let Some(rule) = marked
            && let Some(index) = bundles.iter_mut().position(|bundle| bundle.lead_with(rule))
        {
            bundles[..=index].rotate_right(1);
        }
        // A state can be both a predecessor and a successor. The first of its two arrows in
        // `bundles` then decides which side it goes on.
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

/// Returns the author's position for each state, or `None` if a position is missing or two are
/// equal. Programs that generate JFLAP files often put all states at the same point.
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
