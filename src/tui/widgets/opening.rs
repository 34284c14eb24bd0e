//! Draws the first screen of a stage: the problem that the stage fixes, why the fix is needed, the
//! idea, and the invariant.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Line;

use super::storyboard::{self, Storyboard};
use crate::construct::Stage;
use crate::machine::RuleId;
use crate::machine::formatting::listing;
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::jobs::{Job, Jobs};
use crate::tui::scene::Scene;
use crate::tui::theme::{BOLD, FAINT, KEY, MARK, PLAIN};

const HEADING_WIDTH: u16 = 11;
const MOST_LINES_NAMED: usize = 4;
/// Limits the width of the text, because longer lines are hard to read.
const WIDEST: u16 = 110;
/// With fewer rows than this, the rule that illustrates the stage's problem is written as text
/// instead of drawn.
const LEAST_PICTURE: usize = 3;
const TALLEST_PICTURE: usize = 7;

pub struct Section {
    pub heading: &'static str,
    pub text: String,
    style: Style,
}

/// Returns the sections of the screen in order. The first section states the problem.
pub fn sections(stage: &Stage) -> Vec<Section> {
    let purpose = &stage.outline.purpose;
    let section = |heading, text: &str, style| Section {
        heading,
        text: text.into(),
        style,
    };
    if stage.is_passed_over() {
        return vec![
            section(
                "Its aim",
                &format!("{}: {}.", stage.lemma.title, stage.lemma.about),
                PLAIN,
            ),
            section("Here", stage.outline.idea, BOLD),
            section(
                "To see it",
                "T runs the whole proof, with this lemma too.",
                PLAIN,
            ),
        ];
    }
    let mut sections = vec![
        section("Problem", purpose.trouble, PLAIN),
        section("Needed for", purpose.need, PLAIN),
        section("Idea", stage.outline.idea, PLAIN),
        section("Invariant", purpose.invariant, BOLD),
        section("So", purpose.consequence, PLAIN),
    ];
    if !purpose.in_paper.is_empty() {
        sections.push(section("The paper", purpose.in_paper, PLAIN));
    }
    let kept = stage.built.keeps.caveat();
    if stage.lemma.is_extension() {
        let kept = kept.unwrap_or("every probability");
        let text = format!("Not the paper's: tested, not refereed. Keeps {kept}.");
        sections.push(section("Extension", &text, MARK));
    } else if let Some(kept) = kept {
        sections.push(section(
            "Keeps",
            &format!("It keeps {kept}. = shows more."),
            MARK,
        ));
    }
    sections
}

/// Returns a rule of the previous stage's machine that is an example of the problem which this
/// stage fixes.
pub fn violating_rule(jobs: &Jobs, scene: &Scene) -> Job<Option<RuleId>> {
    jobs.get(
        "searching",
        (scene.chain.clone(), scene.index),
        |(chain, index), budget| chain.rule_that_needs(index, budget),
    )
}

pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene) {
    let area = inset(Rect {
        width: area.width.min(WIDEST),
        ..area
    });
    let [mut headings, mut texts] =
        Layout::horizontal([Length(HEADING_WIDTH), Fill(1)]).areas(area);
    let sections = sections(scene.stage());
    let wrapped: Vec<Vec<Line>> = sections
        .iter()
        .map(|own| wrap(&own.text, texts.cols(), own.style))
        .collect();
    let spare = area
        .lines()
        .saturating_sub(wrapped.iter().map(Vec::len).sum());
    let gap = usize::from(spare >= TALLEST_PICTURE + sections.len());
    for (index, (section, lines)) in sections.iter().zip(wrapped).enumerate() {
        texts.cut_top(gap);
        headings.cut_top(usize::from(texts.y - headings.y));
        canvas.put(headings, 0, 0, span(section.heading, KEY));
        canvas.lines(texts.cut_top(lines.len()), lines);
        if index == 0 && !scene.stage().is_passed_over() {
            let rows = spare.clamp(1, TALLEST_PICTURE);
            let used = draw_violation(
                canvas,
                Rect {
                    height: texts.height.min(rows as u16),
                    ..texts
                },
                scene,
            );
            texts.cut_top(used);
        }
    }
}

/// Draws the rule that `violating_rule` finds, and returns the number of screen rows used.
fn draw_violation(canvas: &mut Canvas, area: Rect, scene: &Scene) -> usize {
    let before = scene.before();
    let mut rest = area;
    let id = match violating_rule(canvas.jobs, scene).as_deref() {
        Ok(&Some(id)) => id,
        Ok(None) => {
            let told = "No rule of this M does that. The stage runs all the same.";
            canvas.put(area, 0, 0, span(told, FAINT));
            return 1;
        }
        Err(missing) => {
            canvas.put(area, 0, 0, span(missing.to_string(), FAINT));
            return 1;
        }
    };
    // A rule that merges several lines can look like none of them, so all are named.
    let lines = scene.chain.lines_of(before.index, id);
    let cause = match lines.first() {
        Some(_) if lines.len() > 1 => {
            format!(
                "A rule made of your lines {} needs it",
                listing(&lines, MOST_LINES_NAMED)
            )
        }
        Some(line) => format!("Your line {line} needs it"),
        None if scene.chain.given_rule(before.index, id).is_some() => {
            "Your `otherwise: reject` needs it".into()
        }
        None => "A rule of an earlier stage needs it".into(),
    };
    let rule = before.machine().rule(id);
    let mut line = Line::from(span(format!("{cause}: "), MARK));
    if area.lines() > LEAST_PICTURE {
        canvas.put(rest.cut_top(1), 0, 0, line);
        let board = Storyboard::of_rule("in M", before.stage(), rule);
        storyboard::draw(canvas, &mut rest, &[board]);
    } else {
        line.push_span(span(before.machine().rule_text(rule), FAINT));
        canvas.put(rest.cut_top(1), 0, 0, line);
    }
    area.lines() - rest.lines()
}
