//! States in columns, and rules gathered into labelled arrows.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::machine::{BOTTOM, Effect, Machine, Read, RuleId, State, Symbol};

/// One line on an arrow: "b, A: pop 1/2" reads b with A on top.
#[derive(Clone, Debug)]
pub struct Label {
    pub text: String,
    pub rules: Vec<RuleId>,
}

#[derive(Clone, Debug)]
pub struct Arrow {
    pub from: State,
    pub to: State,
    pub rules: Vec<RuleId>,
}

#[derive(Clone, Debug)]
pub struct Graph {
    /// No arrow skips a column on its way to the right.
    pub columns: Vec<Vec<State>>,
    pub arrows: Vec<Arrow>,
    /// Arrows to states that are drawn elsewhere or not at all. They end in the state's name.
    pub stubs: Vec<Arrow>,
    /// Neighbours that there was no room for.
    pub omitted: usize,
    /// For each state, how many tops it has rules for, and whether the bottom marker is one.
    tops: FxHashMap<State, (usize, bool)>,
}

fn arrows(machine: &Machine, rules: impl Iterator<Item = RuleId>) -> Vec<Arrow> {
    let mut pairs: IndexMap<(State, State), Vec<RuleId>, rustc_hash::FxBuildHasher> =
        IndexMap::default();
    rules.for_each(|id| {
        pairs
            .entry((machine.rule(id).from, machine.rule(id).to))
            .or_default()
            .push(id)
    });
    pairs
        .into_iter()
        .map(|((from, to), rules)| Arrow { from, to, rules })
        .collect()
}

impl Graph {
    fn new(machine: &Machine, columns: Vec<Vec<State>>, arrows: Vec<Arrow>) -> Self {
        let mut is_shown = vec![false; machine.states.len()];
        columns
            .iter()
            .flatten()
            .for_each(|state| is_shown[state.index()] = true);
        let rows: FxHashSet<_> = machine
            .rules
            .iter()
            .filter(|rule| is_shown[rule.from.index()])
            .map(|rule| (rule.from, rule.top))
            .collect();
        let mut tops: FxHashMap<State, (usize, bool)> = FxHashMap::default();
        for (state, top) in rows {
            let (count, bottom) = tops.entry(state).or_default();
            (*count, *bottom) = (*count + 1, *bottom || top == BOTTOM);
        }
        Self {
            columns,
            arrows,
            stubs: Vec::new(),
            omitted: 0,
            tops,
        }
    }

    /// Each state by its distance from the start. States that only hidden rules touch are left out.
    pub fn whole(machine: &Machine, shown: impl Fn(RuleId) -> bool) -> Self {
        let arrows = arrows(
            machine,
            machine
                .all_rules()
                .map(|(id, _)| id)
                .filter(|&id| shown(id)),
        );
        let mut next: FxHashMap<State, Vec<State>> = FxHashMap::default();
        arrows
            .iter()
            .for_each(|arrow| next.entry(arrow.from).or_default().push(arrow.to));
        let (mut columns, mut placed) = (Vec::<Vec<State>>::new(), FxHashSet::default());
        for root in std::iter::once(machine.start).chain(arrows.iter().map(|arrow| arrow.from)) {
            let mut column = Vec::from_iter(placed.insert(root).then_some(root));
            while !column.is_empty() {
                let following = column
                    .iter()
                    .flat_map(|state| next.get(state))
                    .flatten()
                    .copied()
                    .filter(|&state| placed.insert(state))
                    .collect();
                columns.push(std::mem::replace(&mut column, following));
            }
        }
        Self::new(machine, columns, arrows)
    }

    /// One state, with those that enter it on its left and those that it enters on its right.
    /// The ends of the `marked` rule come first.
    pub fn around(
        machine: &Machine,
        shown: impl Fn(RuleId) -> bool,
        centre: State,
        marked: Option<RuleId>,
    ) -> Self {
        let touches = |&id: &RuleId| [machine.rule(id).from, machine.rule(id).to].contains(&centre);
        let others = machine
            .all_rules()
            .map(|(id, _)| id)
            .filter(|&id| touches(&id) && Some(id) != marked && shown(id));
        let arrows = arrows(machine, marked.filter(touches).into_iter().chain(others));
        let right: IndexSet<State> = arrows
            .iter()
            .filter(|arrow| arrow.to != centre)
            .map(|arrow| arrow.to)
            .collect();
        let left = arrows
            .iter()
            .map(|arrow| arrow.from)
            .filter(|from| *from != centre && !right.contains(from))
            .collect();
        Self::new(
            machine,
            vec![left, vec![centre], right.into_iter().collect()],
            arrows,
        )
    }

    /// With at most this many states in each column.
    pub fn trimmed(&self, most: &[usize]) -> Self {
        let kept: FxHashSet<State> = self
            .columns
            .iter()
            .zip(most)
            .flat_map(|(column, &most)| column.iter().take(most))
            .copied()
            .collect();
        Self {
            stubs: Vec::new(),
            ..self.part(|state| kept.contains(&state))
        }
    }

    /// Only these states, with every arrow that leaves them.
    pub fn part(&self, kept: impl Fn(State) -> bool) -> Self {
        let columns: Vec<Vec<State>> = self
            .columns
            .iter()
            .map(|column| {
                column
                    .iter()
                    .copied()
                    .filter(|&state| kept(state))
                    .collect()
            })
            .collect();
        let leaving = self
            .arrows
            .iter()
            .chain(&self.stubs)
            .filter(|arrow| kept(arrow.from));
        let (arrows, stubs) = leaving.cloned().partition(|arrow| kept(arrow.to));
        let size = |columns: &[Vec<State>]| columns.iter().map(Vec::len).sum::<usize>();
        let tops = columns
            .iter()
            .flatten()
            .filter_map(|state| Some((*state, *self.tops.get(state)?)))
            .collect();
        Self {
            omitted: self.omitted + size(&self.columns) - size(&columns),
            columns,
            arrows,
            stubs,
            tops,
        }
    }

    /// An arrow's rules in at most `most` lines. Rules that differ only in their top or in what they read share one.
    pub fn labels(&self, machine: &Machine, arrow: &Arrow, most: usize) -> Vec<Label> {
        let looked_at = &arrow.rules[..arrow.rules.len().min(most.saturating_mul(150))];
        let mut by_tops: IndexMap<(Read, String), (Vec<Symbol>, Vec<RuleId>)> = IndexMap::new();
        for &id in looked_at {
            let rule = machine.rule(id);
            let effect = (rule.effect() != Effect::Stay).then(|| machine.effect_text(rule));
            let p = (!rule.p.is_one() && machine.kind == crate::machine::Kind::Probabilistic)
                .then(|| rule.p.brief(12));
            let (tops, rules) = by_tops
                .entry((
                    rule.read,
                    effect.into_iter().chain(p).collect::<Vec<_>>().join(" "),
                ))
                .or_default();
            tops.push(rule.top);
            rules.push(id);
        }
        let mut by_reads: IndexMap<(String, String), (Vec<String>, Vec<RuleId>)> = IndexMap::new();
        for ((read, action), (tops, more)) in by_tops {
            let pops = machine.rule(more[0]).write.is_empty();
            let (reads, rules) = by_reads
                .entry((self.tops_text(machine, arrow.from, &tops, pops), action))
                .or_default();
            reads.push(machine.read_text(read));
            rules.extend(more);
        }
        let label =
            |((tops, action), (reads, rules)): ((String, String), (Vec<String>, _))| Label {
                text: format!(
                    "{}{tops}{}{action}",
                    reads.join("|"),
                    if action.is_empty() { "" } else { ": " }
                ),
                rules,
            };
        let mut labels: Vec<Label> = by_reads.into_iter().map(label).collect();
        if labels.len() > most || looked_at.len() < arrow.rules.len() {
            labels.truncate(most.saturating_sub(1).max(1));
            let rest =
                arrow.rules.len() - labels.iter().map(|label| label.rules.len()).sum::<usize>();
            match &mut labels[..] {
                [only] if most == 1 => only.text += &format!(" +{rest}"),
                _ => labels.push(Label {
                    text: format!("+{rest} more"),
                    rules: Vec::new(),
                }),
            }
        }
        labels
    }

    /// Nothing, where the top makes no difference.
    fn tops_text(&self, machine: &Machine, state: State, tops: &[Symbol], pops: bool) -> String {
        let (count, meets_bottom) = self.tops.get(&state).copied().unwrap_or_default();
        let all = tops.len() + usize::from(pops && meets_bottom) == count;
        if all && (tops.len() > 1 || tops == [BOTTOM]) {
            return String::new();
        }
        format!(
            ", {}",
            tops.iter()
                .map(|&top| machine.symbol_name(top).to_string())
                .collect::<Vec<_>>()
                .join("|")
        )
    }
}
