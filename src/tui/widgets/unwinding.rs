//! Finds the cells that a run has popped since it read $, each labelled with the probability of the
//! move that popped it. They are drawn crossed out above the stack, to show how the machine uses up
//! its stack to reach an answer. The cells that a set pop has passed are shown in the same way.

use crate::construct::Stage;
use crate::machine::{Effect, Machine, Rule, Symbol};
use crate::simulate::Moment;

/// At most this many popped cells are listed.
const MOST_POPPED: usize = 12;
const FIGURE_COLUMNS: usize = 5;
/// The width that is kept free for a label such as "● 1/2: accept".
pub const LABEL_COLUMNS: usize = 15;

#[derive(Default)]
pub struct Unwinding {
    /// The cells that the latest moves popped, the most recent first, each with its label.
    pub popped: Vec<(Symbol, String)>,
    /// The label of the top cell, if the last move halted there or a set pop landed there.
    pub halt: Option<String>,
}

impl Unwinding {
    /// Collects the popped cells from `moments`, the history of a path from just before $ is read.
    pub fn of(machine: &Machine, moments: &[Moment]) -> Self {
        let mut unwinding = Self::default();
        for moment in moments.iter().skip(1).rev().take(MOST_POPPED) {
            let Some(rule) = moment.rule().map(|id| machine.rule(id)) else {
                continue;
            };
            let coin = match rule.p.is_one() {
                true => String::new(),
                false => format!("● {}: ", rule.p.brief(FIGURE_COLUMNS)),
            };
            let pops = rule.effect() == Effect::Pop;
            let label = match machine.halts(rule.to) {
                Some(answer) => format!("{coin}{}", answer.keyword()),
                None if pops => format!("{coin}pop"),
                None => break,
            };
            if pops {
                unwinding.popped.push((rule.top, label));
            } else {
                unwinding.halt = Some(label);
            }
        }
        unwinding
    }

    /// Collects the cells that the last step popped, if it was a set pop. `moments` is the history of
    /// that step.
    pub fn of_set_pop(stage: &Stage, moments: &[Moment]) -> Option<Self> {
        let machine = stage.machine();
        let colour = stage
            .built
            .pops_to_colour(machine.rule(moments.get(1)?.rule()?).to)?;
        let rules = moments[1..]
            .iter()
            .filter_map(Moment::rule)
            .map(|id| machine.rule(id));
        let cell = |rule: &Rule| match rule.is_lambda() {
            true => (rule.top, format!("not @{colour}")),
            false => (rule.top, format!("says @{colour}")),
        };
        Some(Self {
            popped: rules.rev().take(MOST_POPPED).map(cell).collect(),
            halt: Some("◀ lands".into()),
        })
    }
}
