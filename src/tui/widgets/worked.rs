//! Draws one constructed rule as a worked example: the old machine's moves above the new move that
//! replaces them. The new rule's probability is a sum of *terms*. Each term is a product of old
//! moves' probabilities, and sometimes of other factors.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::storyboard::{self, Beneath, Figure, Step, Storyboard};
use crate::construct::{Postlude, Prelude, PreludeEnd, Stage, Term};
use crate::machine::formatting::count;
use crate::machine::{Answer, RuleId};
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::scene::Scene;
use crate::tui::theme::{ACCENT, FAINT, KEY, MARK, PLAIN};

/// Limits how many terms of a sum are written out. A longer sum is written as the pictured term
/// plus the total of the others.
const MOST_TERMS: usize = 3;
const FIGURE_WIDTH: usize = 16;
/// The picture keeps this many screen rows, however long the notes below it are.
const LEAST_PICTURE: usize = 6;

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
    let goes_on = stage
        .machine()
        .halts(stage.machine().rule(rule).to)
        .is_none();
    let merges_moves =
        term.prelude.is_some() || term.rules.len() > 1 || (term.postlude.is_some() && goes_on);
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
    if let Some(postlude) = term.postlude.as_deref() {
        board.steps.push(of_postlude(postlude, board.end()));
    }
    Some(board)
}

/// Returns the step for the λ-moves that follow the figure `last`.
fn of_postlude(postlude: &Postlude, last: &Figure) -> Step {
    let (state, arithmetic) = match postlude {
        Postlude::Unwinds { end, weight } => {
            (*end, format!("{} in all", weight.brief(FIGURE_WIDTH)))
        }
        Postlude::Lands(end) => (*end, "as drawn".into()),
    };
    let target = match *last {
        Figure::At { beneath, .. } => Figure::At {
            state,
            word: Vec::new(),
            beneath,
        },
        Figure::Told(text) => Figure::Told(text),
    };
    Step {
        reads: "λ-pops".into(),
        arithmetic,
        target,
    }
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

/// Returns the notes needed to read the picture: which term is shown, the case's general formula,
/// and what the notation in it, such as ℓ, means.
fn notes(stage: &Stage, worked: Worked, width: usize) -> Vec<Line<'static>> {
    let case = worked.term_in(stage).case;
    let mut lines = Vec::new();
    let terms = stage.built.terms(worked.rule).len();
    if terms > 1 {
        let place = worked.term + 1;
        let text = format!(
            "The rule is a sum, and “before” shows only term {place} of {terms}. n shows the next."
        );
        lines.extend(wrap(&text, width, MARK));
    }
    lines.extend(wrap(case.schema, width, ACCENT));
    for sign in case.signs {
        let mut wrapped = wrap(&format!("{} {}", sign.name, sign.meaning), width, PLAIN);
        if let Some(rest) = wrapped[0].to_string().strip_prefix(sign.name) {
            wrapped[0] = Line::from(vec![span(sign.name, KEY), span(rest, PLAIN)]);
        }
        lines.extend(wrapped);
    }
    lines
}

/// Returns a sentence that names the old rules from which the term's factors were computed. It is
/// shown only if there is room.
fn sources_of_factors(previous: &Stage, term: &Term) -> Option<String> {
    let via = term
        .via
        .as_deref()
        .filter(|_| !term.factors.is_empty() && term.imitates.is_none())?;
    let machine = previous.machine();
    let rule = machine.rule(*via.first()?);
    let mut text = format!(
        "Worked out from {} with {}",
        machine.rule_text(rule),
        rule.p.brief(FIGURE_WIDTH)
    );
    if via.len() > 1 {
        text += &format!(", and {}", count(via.len() - 1, "more old rule"));
    }
    Some(text + ".")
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
    if let Some(text) = sources_of_factors(previous, term) {
        let lines = wrap(&text, area.cols(), FAINT);
        if lines.len() <= area.lines() {
            canvas.lines(area, lines);
        }
    }
}
