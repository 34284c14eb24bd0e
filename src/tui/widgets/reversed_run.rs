//! Demonstrates Lemma 5.3 on one stack.
//!
//! A random run of M gives a state and a stack just after $ is read. The reversed automaton K reads
//! that stack from the bottom up, and the picture shows the distribution over K's sets after each
//! cell. The probability that K's last set contains M's state should equal the probability that M
//! accepts from there, and both are shown.

use std::collections::BTreeMap;

use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::analysis::evaluate::Evaluator;
use crate::construct::ReversedAutomaton;
use crate::limits::{Budget, Interrupt};
use crate::machine::formatting::{count, listing, pad};
use crate::machine::{Configuration, Prob, State, Symbol, Tape};
use crate::simulate::{Point, toss};
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::scene::Scene;
use crate::tui::theme::{BOLD, FAINT, GOOD, MARK, PLAIN};

/// Limits the length of the input, because a longer one would make the picture unreadable.
const LONGEST: usize = 200;
const SEED: u64 = 1;
const FIGURE_WIDTH: usize = 12;
/// A rough width for one list item such as "S12 with 13/16", used to decide how many items fit.
const SHARE_WIDTH: usize = 24;

struct CellDistribution {
    symbol: Symbol,
    /// The probability of each of K's sets after K has read this cell.
    sets: BTreeMap<usize, Prob>,
}

struct Trial {
    /// The cells of the stack, bottom first.
    cells: Vec<CellDistribution>,
    state: State,
    /// The probability that K's last set contains `state`.
    in_set: Prob,
    /// The probability that M accepts from `state` with this stack.
    accepts: Prob,
}

/// Returns the configuration just after $ is read, in one random run with a fixed seed. Returns
/// `None` if the run stops earlier.
fn after_end(scene: &Scene, k: &ReversedAutomaton) -> Option<Configuration> {
    let word = scene.stage().input(&scene.word);
    let tape = Tape::new(&k.machine, &word);
    let mut point = Point::initial(&k.machine);
    let mut coins = fastrand::Rng::with_seed(SEED);
    while point.at.head <= word.len() + 1 {
        let drawn = toss(&point.moves(&k.machine, tape), &mut coins)?;
        point = point.after(&k.machine, drawn);
    }
    Some(point.at)
}

fn trial(scene: Scene, budget: &Budget) -> Result<Option<Trial>, Interrupt> {
    let Some(k) = scene.stage().exhibit::<ReversedAutomaton>() else {
        return Ok(None);
    };
    let Some(at) = after_end(&scene, k) else {
        return Ok(None);
    };
    let stack: Vec<Symbol> = at.stack.iter().collect();
    let mut sets = BTreeMap::from([(ReversedAutomaton::START, Prob::ONE)]);
    let mut cells = Vec::new();
    for &symbol in stack.iter().rev() {
        budget.check()?;
        let Some(after) = k.after(&sets, symbol) else {
            return Ok(None);
        };
        sets = after;
        cells.push(CellDistribution {
            symbol,
            sets: sets.clone(),
        });
    }
    let holding = sets.iter().filter(|(set, _)| k.contains(**set, at.state));
    let word = scene.stage().input(&scene.word);
    Ok(Some(Trial {
        cells,
        state: at.state,
        in_set: holding.map(|(_, mass)| mass).sum(),
        accepts: Evaluator::new(&k.machine, budget)
            .outcome_from(&at, &word)?
            .accept,
    }))
}

pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene, k: &ReversedAutomaton) {
    let title = format!("K reads a stack that {} leaves at $", scene.input_text());
    let area = inset(canvas.pane(area, &title, span("from the bottom up", FAINT), false));
    if scene.word.len() > LONGEST {
        let advice = format!("Choose an input of at most {LONGEST} symbols.");
        return canvas.text(area, &advice, FAINT);
    }
    match canvas
        .jobs
        .get("running K", scene.clone(), trial)
        .as_deref()
    {
        Ok(Some(trial)) => draw_trial(canvas, area, trial, k),
        Ok(None) => canvas.text(
            area,
            "The run that was tried leaves no stack for K to read. Choose another input.",
            FAINT,
        ),
        Err(missing) => canvas.missing(area, missing),
    }
}

fn draw_trial(canvas: &mut Canvas, mut area: Rect, trial: &Trial, k: &ReversedAutomaton) {
    let state = k.machine.state_label(trial.state);
    let told = format!(
        "After $, M is in {state}. K's last set contains it with probability {}, and from there M \
         accepts with {}.",
        trial.in_set.brief(FIGURE_WIDTH),
        trial.accepts.brief(FIGURE_WIDTH)
    );
    let told = wrap(
        &told,
        area.cols(),
        if trial.in_set == trial.accepts {
            GOOD
        } else {
            MARK
        },
    );
    canvas.lines(area.cut_top(told.len() + 1), told);

    let label = |cell: &CellDistribution| k.machine.symbol_label(cell.symbol).to_string();
    let widest = trial
        .cells
        .iter()
        .map(|cell| label(cell).width())
        .max()
        .unwrap_or(0);
    let shown = trial.cells.len().min(area.lines().saturating_sub(1));
    let mut lines = Vec::new();
    for cell in trial.cells.iter().rev().take(shown) {
        let share = |(set, mass): (&usize, &Prob)| {
            format!("{} with {}", k.set_name(*set), mass.brief(FIGURE_WIDTH))
        };
        let shares = listing(
            cell.sets.iter().map(share),
            (area.cols() / SHARE_WIDTH).max(1),
        );
        let style = if lines.is_empty() { BOLD } else { PLAIN };
        lines.push(Line::from(vec![
            span("│ ", FAINT),
            span(pad(&label(cell), widest), PLAIN),
            span(" │ ", FAINT),
            span(shares, style),
        ]));
    }
    let floor = match trial.cells.len() - shown {
        0 => format!(
            "╰─{}─╯ {} to begin with",
            "─".repeat(widest),
            k.set_text(ReversedAutomaton::START)
        ),
        hidden => format!("and {} beneath", count(hidden, "cell")),
    };
    lines.push(span(floor, FAINT).into());
    canvas.lines(area, lines);
}
