//! Draws and filters lists of a machine's rules.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::rule_table::{RuleLine, RuleTable};
use crate::limits::{Budget, Interrupt};
use crate::machine::name::spells_lambda;
use crate::machine::{Machine, RuleId};
use crate::tui::canvas::{Canvas, span};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{FAINT, MARK};

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    machine: &Machine,
    ids: &[RuleId],
    selection: &mut Selection,
    focused: bool,
) {
    let line = |index: usize| RuleLine::of(machine, machine.rule(ids[index]));
    let table = RuleTable {
        len: ids.len(),
        line,
    };
    table.draw(canvas, area, selection, focused);
}

/// Returns the rules of the stage's machine whose text contains every word of the filter.
pub fn matching(jobs: &Jobs, scene: &Scene, filter: &str) -> Job<Vec<RuleId>> {
    let key = (scene.shared_machine(), filter.to_owned());
    jobs.get("filtering", key, |(machine, filter), budget| {
        let all = machine.all_rules().map(|(id, _)| id);
        keep(&machine, all, &filter, budget)
    })
}

pub fn keep(
    machine: &Machine,
    ids: impl Iterator<Item = RuleId>,
    filter: &str,
    budget: &Budget,
) -> Result<Vec<RuleId>, Interrupt> {
    let mut words = Vec::new();
    for word in filter.split_whitespace() {
        let means_lambda = spells_lambda(word) && !is_a_name(machine, word);
        words.push(if means_lambda { "λ" } else { word });
    }
    if words.is_empty() {
        return Ok(ids.collect());
    }
    let mut kept = Vec::new();
    for id in ids {
        budget.check()?;
        let text = RuleLine::of(machine, machine.rule(id)).cells().join(" ");
        if words.iter().all(|word| text.contains(word)) {
            kept.push(id);
        }
    }
    Ok(kept)
}

fn is_a_name(machine: &Machine, word: &str) -> bool {
    let lists = [&machine.input, &machine.stack, &machine.states];
    lists.into_iter().flatten().any(|name| name.raw() == word)
}

/// Returns the text at the right of a list's title: the filter, if any, and a position such as "3
/// of 120".
pub fn note(selection: &Selection, len: usize, filter: &str) -> Line<'static> {
    let mut line = Line::default();
    if !filter.is_empty() {
        line.push_span(span(format!("/{filter} "), MARK));
    }
    line.push_span(span(selection.place(len), FAINT));
    line
}
