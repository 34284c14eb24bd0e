//! Draws one constructed rule as a worked example: the old machine's moves above the new move that
//! replaces them. The new rule's probability is a sum of *terms*. Each term is a product of old
//! moves' probabilities, and sometimes of other factors.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::storyboard::{self, Beneath, Figure, Step, Storyboard};
use crate::construct::{Prelude, PreludeEnd, Stage, Term};
use crate::machine::name::count;
use crate::machine::{Answer, RuleId};
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::scene::Scene;
use crate::tui::theme::{FAINT, KEY, MARK, PLAIN};

/// Limits how many terms of a sum are written out. A longer sum is written as the pictured term
/// plus the total of the others.
const MOST_TERMS: usize = 3;
const FIGURE_WIDTH: usize = 16;
/// The notes below the picture are shown only once the picture has this many screen rows.
const LEAST_PICTURE: usize = 8;

/// A constructed rule, and the index of the term of its probability whose old moves are drawn.
#[derive(Clone, Copy)]
pub struct Worked {
    pub rule: RuleId,
    pub term: usize,
}

impl Worked {
    pub fn term_in(self, stage: &Stage) -> &Term {
        &stage.built.terms(self.rule)[self.term]
    }
}

/// Scores from 0 to 4 how well a rule illustrates its case. A rule gains a point each for merging
/// several moves, having a probability other than 1, having extra factors, and having just one
/// term.
pub fn interest(stage: &Stage, rule: RuleId) -> usize {
    let terms = stage.built.terms(rule);
    let term = &terms[0];
    let merges_moves = term.prelude.is_some() || term.rules.len() > 1;
    let merits = [
        merges_moves,
        !stage.machine().rule(rule).p.is_one(),
        !term.factors.is_empty(),
        terms.len() == 1,
    ];
    merits.into_iter().filter(|&has| has).count()
}

/// Returns a storyboard of the old moves that a term stands for, or `None` if there are no such
/// moves.
fn old_moves<'a>(previous: &'a Stage, term: &Term) -> Option<Storyboard<'a>> {
    let mut rules = term.moves().map(|id| previous.machine().rule(id));
    let mut board = match &term.prelude {
        Some(prelude) => of_prelude(previous, prelude),
        None => Storyboard::of_rule("before", previous, rules.next()?),
    };
    for rule in rules {
        board.add_rule(rule);
    }
    Some(board)
}

fn of_prelude<'a>(previous: &'a Stage, prelude: &Prelude) -> Storyboard<'a> {
    let start = Figure::row(prelude.state, prelude.top);
    let target = match prelude.end {
        PreludeEnd::Word(state, ref word) => start.rewritten(state, word),
        PreludeEnd::AboveSomeWord(state, top) => Figure::At {
            state,
            word: vec![top],
            beneath: Beneath::SomeWord,
        },
        PreludeEnd::Halted(Answer::Accept) => Figure::Told("accepts"),
        PreludeEnd::Halted(Answer::Reject) => Figure::Told("rejects"),
        PreludeEnd::Never => Figure::Told("never ends"),
    };
    let arithmetic = match &prelude.weight {
        Some(weight) => format!("{} in all", weight.brief(FIGURE_WIDTH)),
        None => "possible".into(),
    };
    let steps = vec![Step {
        reads: "λ-moves".into(),
        arithmetic,
        target,
    }];
    Storyboard {
        label: "before",
        stage: previous,
        start,
        steps,
    }
}

/// Returns the calculation of the rule's probability, such as "1/2 · 1/3 + 1/4 = 5/12".
fn equation(scene: &Scene, worked: Worked) -> String {
    let terms = scene.stage().built.terms(worked.rule);
    if terms.len() <= MOST_TERMS {
        return scene
            .chain
            .calculation(scene.index, worked.rule, MOST_TERMS);
    }
    let p = &scene.machine().rule(worked.rule).p;
    let before = scene.before();
    let shown = &terms[worked.term];
    format!(
        "{} + {} from {} other terms = {}",
        shown.product(before.machine()),
        (p - &shown.value(before.machine())).brief(FIGURE_WIDTH),
        terms.len() - 1,
        p.brief(FIGURE_WIDTH)
    )
}

/// Returns the notes needed to read the picture: which term is shown, and what the notation in the
/// case's formula, such as ℓ, means.
fn notes(stage: &Stage, worked: Worked, width: usize) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    let terms = stage.built.terms(worked.rule).len();
    if terms > 1 {
        let place = worked.term + 1;
        let text = format!(
            "The rule is a sum, and “before” shows only term {place} of {terms}. n shows the next."
        );
        lines.extend(wrap(&text, width, MARK));
    }
    for sign in worked.term_in(stage).case.signs {
        lines.push(Line::from(vec![
            span(sign.name, KEY),
            span(format!(" {}", sign.meaning), PLAIN),
        ]));
    }
    lines
}

/// Returns the paragraphs that are shown only if there is room: the old rules from which the
/// factors were computed, and the case's general formula.
fn extras(previous: &Stage, term: &Term, width: usize) -> Vec<Vec<Line<'static>>> {
    let mut extras = Vec::new();
    if let Some(via @ [first, ..]) = term.via.as_deref()
        && !term.factors.is_empty()
        && term.imitates.is_none()
    {
        let machine = previous.machine();
        let rule = machine.rule(*first);
        let mut text = format!(
            "Worked out from {} with {}",
            machine.rule_text(rule),
            rule.p.brief(FIGURE_WIDTH)
        );
        if via.len() > 1 {
            text += &format!(", and {}", count(via.len() - 1, "more old rule"));
        }
        extras.push(wrap(&format!("{text}."), width, FAINT));
    }
    extras.push(wrap(term.case.schema, width, FAINT));
    extras
}

/// Draws the old moves above the new move at the top of `area`, and removes the rows used from
/// `area`.
pub fn draw_moves(canvas: &mut Canvas, area: &mut Rect, scene: &Scene, worked: Worked) {
    let stage = scene.stage();
    let previous = scene.chain.source(stage.previous);
    let term = worked.term_in(stage);
    let mut new = Storyboard::of_rule("after", stage, stage.machine().rule(worked.rule));
    new.steps[0].arithmetic = equation(scene, worked);
    match old_moves(previous, term) {
        Some(old) => storyboard::draw(canvas, area, &[old, new]),
        None => {
            let none = vec![
                span("before  ", FAINT),
                span("no move: the old machine makes no such step", PLAIN),
            ];
            canvas.put(area.cut_top(2), 0, 0, none);
            storyboard::draw(canvas, area, &[new]);
        }
    }
}

pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene, worked: Worked) {
    let mut area = inset(area);
    let stage = scene.stage();
    let previous = scene.chain.source(stage.previous);
    let term = worked.term_in(stage);

    let notes = notes(stage, worked, area.cols());
    let noted = notes.len().min(area.lines().saturating_sub(LEAST_PICTURE));
    let mut picture = Rect {
        height: area.height - noted as u16,
        ..area
    };
    draw_moves(canvas, &mut picture, scene, worked);
    area.cut_top(usize::from(picture.y - area.y));
    canvas.lines(area.cut_top(notes.len()), notes);
    for lines in extras(previous, term, area.cols()) {
        if lines.len() <= area.lines() {
            canvas.lines(area.cut_top(lines.len()), lines);
        }
    }
}
