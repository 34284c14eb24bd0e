//! Asks for all new rules of one row. The student is given the construction in words, and every old
//! rule that goes into them, so that factors such as d, ℓ and β have to be found too.

use fastrand::Rng;
use indexmap::IndexSet;

use super::draw::step_text;
use super::mistakes;
use super::question::{Fact, LAYERS, Picture, Question, answers_text, is_new, rule_table, sample};
use crate::construct::{Chain, ReversedAutomaton, Stage};
use crate::exercise::Exercise;
use crate::machine::{BOTTOM, Effect, Machine, Read, Rule, RuleId, State, Symbol};
use crate::platform::random::Pick;

const MOST_NEW_RULES: usize = 8;
const MOST_TERMS: usize = 4;

/// A stage whose rules take some arithmetic.
#[derive(Clone, Copy)]
enum Task<'a> {
    /// Lemma 4.2, stage 1.
    Merge,
    /// Lemma 4.2, stage 4.
    Fold,
    /// Lemma 5.2, stage 1.
    Unwind,
    /// Lemma 5.2, stage 3.
    DrawSets(&'a ReversedAutomaton),
    /// Lemma 5.4.
    DrawAnswer,
}

pub fn candidates(chain: &Chain, stage: usize, rng: &mut Rng) -> Vec<Question> {
    let Some(task) = Task::of(chain, stage) else {
        return Vec::new();
    };
    let rules = chain.stages[stage].machine().rules.iter();
    let rows: IndexSet<_> = rules.map(|rule| (rule.from, rule.top, rule.read)).collect();
    let rows = sample(rows, rng).into_iter();
    rows.filter_map(|row| question(chain, stage, task, row, rng))
        .collect()
}

impl<'a> Task<'a> {
    fn of(chain: &'a Chain, stage: usize) -> Option<Self> {
        Some(match chain.stages[stage].outline.slug {
            "only-pop" => Self::Merge,
            "ideal-shape" => Self::Fold,
            "stay-on-end" => Self::Unwind,
            "remove-final-moves" => Self::DrawSets(chain.stages[stage - 1].exhibit()?),
            "remove-right" => Self::DrawAnswer,
            _ => return None,
        })
    }

    fn instruction(self) -> String {
        match self {
            Self::Merge => "A new move stands for any series of M's λ-moves, together with the move \
                that ends it: one that reads, or one that uncovers the cell beneath the first top. \
                Series with the same result add up."
                .into(),
            Self::Fold => "After a move into p that reads and does not pop, the new machine tosses \
                the coin for M's next λ-move at once. If none comes, it enters p°, or p if none \
                could. If one comes, the two moves are merged; if that makes a push a stay, it \
                tosses again."
                .into(),
            Self::Unwind => "On $ the new machine must leave the stack alone. So it merges M's move \
                on $ with the λ-moves that pop all that stands in place of the top, and stays. If M \
                is then in r, it enters r↓. If M has halted on the way, so does it."
                .into(),
            Self::DrawSets(_) => format!(
                "A{{p}} is a cell A with the set {{p}}. Each cell that M writes draws a set, lowest \
                 first. β(q) is the probability that a λ-move from q on that cell accepts or enters \
                 the set beneath. {LAYERS}"
            ),
            Self::DrawAnswer => "Where M enters p, the new machine enters p:yes with d, and p:no \
                otherwise. Both go on as p does. d is the probability that M, with the new top, \
                reads $ and accepts, given that it makes no λ-move."
                .into(),
        }
    }

    /// Returns whether the instruction covers what the construction does with this old move.
    fn covers(self, old: &Machine, rule: &Rule) -> bool {
        let halts = old.halts(rule.to).is_some();
        match self {
            Self::Merge => !halts,
            Self::Fold => true,
            Self::Unwind => {
                let writes = matches!(rule.effect(), Effect::Push(_) | Effect::Replace(_));
                rule.read == Read::End && writes && !halts
            }
            Self::DrawSets(_) => rule.read != Read::End,
            Self::DrawAnswer => !rule.write.is_empty(),
        }
    }

    /// Returns the old rules on which the new `rules` depend, unless the instruction leaves out
    /// something that those need.
    fn given(self, stage: &Stage, old: &Machine, rules: &[RuleId]) -> Option<IndexSet<RuleId>> {
        let mut moves = IndexSet::new();
        for term in rules.iter().flat_map(|&id| stage.built.terms(id)) {
            let &first = term.rules.first()?;
            if !self.covers(old, old.rule(first)) || term.factors.iter().any(|own| own.divides) {
                return None;
            }
            moves.insert(first);
        }
        let mut given = moves.clone();
        given.extend(rules.iter().flat_map(|&id| stage.built.sources(id)));
        match self {
            Self::Merge => given.sort(),
            Self::DrawSets(k) => {
                given = moves.clone();
                for rule in moves.iter().map(|&id| old.rule(id)) {
                    if let Effect::Push(word) | Effect::Replace(word) = rule.effect() {
                        given.extend(word.iter().rev().flat_map(|&symbol| k.moves_on(symbol)));
                    }
                }
            }
            _ => {}
        }
        Some(given)
    }

    fn answers_text(self, old: &Machine, given: &IndexSet<RuleId>) -> String {
        answers_text(old, given, |state| match self {
            Self::DrawSets(k) => k.sets.settled(state),
            _ => old.halts(state),
        })
    }
}

fn question(
    chain: &Chain,
    stage: usize,
    task: Task,
    (state, top, read): (State, Symbol, Read),
    rng: &mut Rng,
) -> Option<Question> {
    let own = &chain.stages[stage];
    let (old, new) = (chain.source(own.previous).machine(), own.machine());
    let rules = Vec::from_iter(new.reading(state, top, read).map(|(id, _)| id));
    // These two stages put a new bottom marker under the old one with their first move.
    let is_first_move = top == BOTTOM && matches!(task, Task::Merge | Task::DrawSets(_));
    let is_long = |&id: &RuleId| own.built.terms(id).len() > MOST_TERMS;
    if is_first_move || !(2..=MOST_NEW_RULES).contains(&rules.len()) || rules.iter().any(is_long) {
        return None;
    }
    let given = task.given(own, old, &rules)?;
    let table = rule_table(old, &given);
    let lines = table.lines();
    let calculated = rules.iter().filter(|&&id| is_new(&new.rule(id).p, &lines));
    let &asked = rng.pick(Vec::from_iter(calculated))?;
    let rule = new.rule(asked);
    let outcome = |id: RuleId| {
        let rule = new.rule(id);
        format!("to {}, {}", new.state_label(rule.to), new.effect_text(rule))
    };
    let solved = |&id: &RuleId| {
        format!(
            "{}:  {}",
            outcome(id),
            chain.calculation(stage, id, MOST_TERMS)
        )
    };
    let mistakes = mistakes::of_rule(own.built.terms(asked), old, &rule.p);
    let row = new.row_text(state, read, top);
    let ask = format!(
        "Find all new rules for {row}. How likely is the one {}?",
        outcome(asked)
    );
    let mut told = task.instruction();
    if ask.contains("}/{") {
        told += " A set after / is that of the cell beneath.";
    }
    told += &task.answers_text(old, &given);
    let mut working = IndexSet::new();
    if let Task::DrawSets(_) = task {
        let draws = rules.iter().filter_map(|&id| chain.draw_of(stage, id));
        working.extend(draws.map(|(layering, _)| step_text(&layering)));
    }
    working.extend(rules.iter().map(solved));
    Some(Question {
        facts: vec![Fact::Sentence(told), table],
        ask,
        exercise: Exercise::of_number(rule.p.clone(), mistakes),
        working: Vec::from_iter(working),
        picture: Picture::Rule(asked),
    })
}
