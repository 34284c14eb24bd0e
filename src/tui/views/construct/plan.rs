//! An overview of all the stages. Construct shows this page at stage 0, because the given machine
//! has no construction to show.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Span;

use crate::construct::Keeps;
use crate::machine::formatting::{clip, count};
use crate::tui::action::Action;
use crate::tui::canvas::{Canvas, Cut, inset, span};
use crate::tui::jobs::Jobs;
use crate::tui::scene::Scene;
use crate::tui::theme::{BOLD, FAINT, GOOD, KEY, MARK, PLAIN};
use crate::tui::widgets::opening;

const LABEL_WIDTH: u16 = 10;
const TITLE_WIDTH: u16 = 39;
const LINE_WIDTH: u16 = 10;
const RULES_WIDTH: u16 = 7;
const INPUT_WIDTH: usize = 5;
const ROWS_OF_REMARK: usize = 3;
const REMARK: &str = "Each stage is built from the one before it, for the line of your file that \
                      is named. The last column is worked out anew on each machine. A stage without \
                      figures only builds a part of the next one.";

/// Splits a line into areas for a stage's label, its title, the line that needs it, its number of
/// rules and its result.
fn columns(row: Rect) -> [Rect; 5] {
    let widths = [LABEL_WIDTH, TITLE_WIDTH, LINE_WIDTH, RULES_WIDTH].map(Length);
    Layout::horizontal(widths.into_iter().chain([Fill(1)])).areas(row)
}

/// Returns the stage's probability of accepting the input, or its verdict if the stage does not
/// keep every probability.
fn result(jobs: &Jobs, scene: &Scene, width: usize) -> Span<'static> {
    match scene.outcome(jobs) {
        Ok(outcome)
            if scene.shows_probabilities() && scene.stage().keeps == Keeps::PROBABILITIES =>
        {
            span(outcome.accepted().brief(width), GOOD.bold())
        }
        Ok(outcome) => span(outcome.verdict.phrase(), BOLD),
        Err(_) => span("…", FAINT),
    }
}

pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    let mut area = inset(canvas.pane(area, "The plan", span("→ begins", FAINT), false));
    let [_, _, cause, size, heading] = columns(area.cut_top(1));
    canvas.put(cause, 0, 0, span("for", FAINT));
    canvas.put(size, 0, 0, span("rules", FAINT));
    let input = clip(&scene.input_text(), INPUT_WIDTH);
    canvas.put(heading, 0, 0, span(format!("accepts {input}"), FAINT));

    let stages = &scene.chain.stages;
    let shown = stages
        .len()
        .min(area.lines().saturating_sub(ROWS_OF_REMARK + 1));
    for (index, stage) in stages[..shown].iter().enumerate() {
        let row = area.cut_top(1);
        let [label, mut title, cause, size, figure] = columns(row);
        title.cut_right(1);
        canvas.put(label, 0, 0, span(stage.lemma.marked(&stage.label()), KEY));
        let style = if stage.is_passed_over() { FAINT } else { PLAIN };
        canvas.put(title, 0, 0, span(stage.outline.title, style));
        if let Ok(&Some(rule)) = opening::violating_rule(canvas.jobs, &scene.at(index)).as_deref() {
            let line = match scene.chain.line_of(stage.previous, rule) {
                Some(line) => format!("line {line}"),
                None if scene.chain.given_rule(stage.previous, rule).is_some() => {
                    "otherwise".into()
                }
                None => String::new(),
            };
            canvas.put(cause, 0, 0, span(line, PLAIN));
        }
        if stage.whole {
            canvas.put(
                size,
                0,
                0,
                span(stage.machine().rules.len().to_string(), PLAIN),
            );
            let result = result(canvas.jobs, &scene.at(index), figure.cols());
            canvas.put(figure, 0, 0, result);
        }
        canvas.on_click(row, Action::Stage(index));
    }
    let gap = area.cut_top(1);
    if shown < stages.len() {
        let hidden = count(stages.len() - shown, "more stage");
        canvas.put(
            gap,
            0,
            0,
            span(format!("and {hidden}; press ] to reach them"), FAINT),
        );
    }
    if stages.iter().any(|stage| stage.lemma.is_extension()) && shown == stages.len() {
        canvas.put(gap, 0, 0, span("* is not in the paper.", MARK));
    }
    match scene.chain.obstacle_text() {
        Some(obstacle) => canvas.text(area, &obstacle, MARK),
        None => canvas.text(area, REMARK, FAINT),
    }
}
