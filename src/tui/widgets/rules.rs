//! Rules as a table.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::limits::{Budget, Interrupt};
use crate::machine::name::pad;
use crate::machine::{Machine, RuleId};
use crate::tui::canvas::{Canvas, Cut, span, wrap};
use crate::tui::jobs::{Job, Jobs, Same};
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::{ACCENT, FAINT, MARK, PLAIN};

const HEADINGS: [&str; 6] = ["from", "read", "top", "to", "stack", "p"];
/// Rules that are measured for the widths of the columns, beside those in sight.
const SAMPLE: usize = 60;

fn cells(machine: &Machine, id: RuleId) -> [String; 6] {
    let rule = machine.rule(id);
    let (from, to) = (
        machine.state_name(rule.from).to_string(),
        machine.state_name(rule.to).to_string(),
    );
    [
        from,
        machine.read_text(rule.read),
        machine.symbol_name(rule.top).to_string(),
        to,
        machine.effect_text(rule),
        rule.p.brief(9),
    ]
}

fn widen(widths: [usize; 6], cells: &[String; 6]) -> [usize; 6] {
    std::array::from_fn(|column| widths[column].max(cells[column].width()))
}

fn row(cells: &[String; 6], widths: [usize; 6], gap: usize, style: Style) -> Line<'static> {
    let cell = |column: usize| pad(&cells[column], widths[column]) + &" ".repeat(gap);
    let lively = |own: Style| if style == PLAIN { own } else { style };
    Line::from(vec![
        span(cell(0), style),
        span(cell(1), lively(ACCENT)),
        span(cell(2), style),
        span("→ ", lively(FAINT)),
        span(cell(3) + &cell(4), style),
        span(cells[5].clone(), lively(ACCENT)),
    ])
}

/// The columns that a list of these rules takes, with its margin.
pub fn width(machine: &Machine, ids: &[RuleId]) -> usize {
    total(sampled(machine, ids), 1)
}

fn sampled(machine: &Machine, ids: &[RuleId]) -> [usize; 6] {
    ids.iter()
        .step_by(ids.len().div_ceil(SAMPLE).max(1))
        .fold([0; 6], |widths, &id| widen(widths, &cells(machine, id)))
}

fn total(widths: [usize; 6], gap: usize) -> usize {
    widths.iter().sum::<usize>() + 5 * gap + 5
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Emphasis {
    Plain,
    Faint,
    /// It is where the selected rule came from, or what it became.
    Related,
    Breakpoint,
}

/// The columns line up if there is room, and have headings if there is room for those too.
pub fn draw(
    canvas: &mut Canvas,
    mut area: Rect,
    machine: &Machine,
    ids: &[RuleId],
    selection: &mut Selection,
    focused: bool,
    emphasis: impl Fn(RuleId) -> Emphasis,
) {
    let in_sight = &ids[selection.clone().window(ids.len(), area.lines())];
    let mut widths = in_sight.iter().fold(sampled(machine, ids), |widths, &id| {
        widen(widths, &cells(machine, id))
    });
    let headings = HEADINGS.map(String::from);
    let headed = !ids.is_empty()
        && (area.lines() > 7 || area.lines() > ids.len())
        && total(widen(widths, &headings), 1) <= area.cols();
    if headed {
        widths = widen(widths, &headings);
    } else if total(widths, 1) > area.cols() {
        widths = in_sight
            .iter()
            .fold([0; 6], |widths, &id| widen(widths, &cells(machine, id)));
        widths = if total(widths, 1) > area.cols() {
            [0; 6]
        } else {
            widths
        };
    }
    let gap = if widths != [0; 6] && total(widths, 2) <= area.cols() {
        2
    } else {
        1
    };
    if headed {
        canvas.put(area.cut_top(1), 2, 0, row(&headings, widths, gap, FAINT));
    }
    canvas.list(area, selection, ids.len(), focused, |index| {
        let (sign, style) = match emphasis(ids[index]) {
            Emphasis::Plain => (" ", PLAIN),
            Emphasis::Faint => (" ", FAINT),
            Emphasis::Related => ("◆", MARK),
            Emphasis::Breakpoint => ("●", MARK),
        };
        let mut line = row(&cells(machine, ids[index]), widths, gap, style);
        line.spans.insert(0, span(sign, style));
        line
    });
}

/// The rules of a stage's machine in which every word of the filter occurs.
pub fn matching(jobs: &Jobs, scene: &Scene, filter: &str) -> Job<Vec<RuleId>> {
    jobs.get(
        "filtering",
        (scene.shared_machine(), filter.to_owned()),
        |(machine, filter): (Same<Machine>, String), budget| {
            keep(
                &machine,
                machine.all_rules().map(|(id, _)| id),
                &filter,
                budget,
            )
        },
    )
}

pub fn keep(
    machine: &Machine,
    ids: impl Iterator<Item = RuleId>,
    filter: &str,
    budget: &Budget,
) -> Result<Vec<RuleId>, Interrupt> {
    let is_a_name = |word: &str| {
        [&machine.input, &machine.stack, &machine.states]
            .into_iter()
            .flatten()
            .any(|name| name.raw() == word)
    };
    let words: Vec<&str> = filter
        .split_whitespace()
        .map(|word| {
            if crate::machine::name::spells_lambda(word) && !is_a_name(word) {
                "λ"
            } else {
                word
            }
        })
        .collect();
    let passes = |&id: &RuleId| {
        words.is_empty()
            || Some(cells(machine, id).join(" "))
                .is_some_and(|text| words.iter().all(|word| text.contains(word)))
    };
    let kept = ids
        .take_while(|_| budget.check().is_ok())
        .filter(passes)
        .collect();
    budget.check().map(|()| kept)
}

/// As many of a rule's names in words as fit whole.
pub fn glossary(scene: &Scene, id: RuleId, width: usize, rows: usize) -> Vec<Line<'static>> {
    let meanings = scene.meanings(id);
    let first = |count: usize| {
        wrap(
            &(meanings[..count].join("; ")
                + if count < meanings.len() {
                    "; = for more"
                } else {
                    ""
                }),
            width,
            FAINT,
        )
    };
    let fitting = (1..=meanings.len())
        .rev()
        .map(first)
        .find(|lines| lines.len() <= rows);
    fitting.unwrap_or_else(|| {
        wrap(&meanings.first().cloned().unwrap_or_default(), width, FAINT)
            .into_iter()
            .take(rows + 1)
            .collect()
    })
}

/// "3 of 120", with the filter if there is one.
pub fn note(selection: &Selection, len: usize, filter: &str) -> Line<'static> {
    let filter = if filter.is_empty() {
        String::new()
    } else {
        format!("/{filter} ")
    };
    Line::from(vec![span(filter, MARK), span(selection.place(len), FAINT)])
}
