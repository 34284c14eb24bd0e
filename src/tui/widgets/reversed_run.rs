//! Lemma 5.3 on one stack: K reads it from the bottom, and its last set is checked against M.

use std::collections::BTreeMap;

use ratatui::layout::Rect;
use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use crate::analysis::evaluate::Evaluator;
use crate::construct::Reversed;
use crate::limits::{Budget, Interrupt};
use crate::machine::name::{listing, pad};
use crate::machine::{Configuration, Prob, Symbol, Tape};
use crate::simulate::{Point, toss};
use crate::tui::canvas::{Canvas, Cut, inset, span, wrap};
use crate::tui::scene::Scene;
use crate::tui::theme::{BOLD, FAINT, GOOD, MARK, PLAIN, tint};

/// Longer inputs make a picture that nobody can read.
const LONGEST: usize = 200;

type Cell = (Symbol, BTreeMap<usize, Prob>);

struct Trial {
    /// Each cell from the bottom, with the distribution of K's set once it is read.
    cells: Vec<Cell>,
    at: Configuration,
    in_set: Prob,
    accepts: Prob,
}

/// Where one seeded run stands once it has read $.
fn after_end(scene: &Scene, k: &Reversed) -> Option<Configuration> {
    let word = Some(scene.stage().input(&scene.word)).filter(|word| word.len() <= LONGEST)?;
    let (mut point, mut rng) = (Point::initial(&k.machine), fastrand::Rng::with_seed(1));
    while point.at.head <= word.len() + 1 {
        point = point.after(
            &k.machine,
            toss(
                &point.moves(&k.machine, Tape::new(&k.machine, &word)),
                &mut rng,
            )?,
        );
    }
    Some(point.at)
}

fn trial(scene: Scene, budget: &Budget) -> Result<Option<Trial>, Interrupt> {
    let Some((k, at)) = scene
        .stage()
        .exhibit::<Reversed>()
        .and_then(|k| Some((k, after_end(&scene, k)?)))
    else {
        return Ok(None);
    };
    let (mut sets, mut cells) = (BTreeMap::from([(Reversed::START, Prob::ONE)]), Vec::new());
    for symbol in at.stack.iter().collect::<Vec<_>>().into_iter().rev() {
        budget.check()?;
        for (set, mass) in std::mem::take(&mut sets) {
            let Some(step) = k.transitions.get(&(set, symbol)) else {
                return Ok(None);
            };
            step.layers
                .iter()
                .for_each(|(next, p)| *sets.entry(*next).or_default() += &(&mass * p));
        }
        cells.push((symbol, sets.clone()));
    }
    let in_set = sets
        .iter()
        .filter(|(set, _)| k.contains(**set, at.state))
        .map(|(_, mass)| mass)
        .sum();
    let accepts = Evaluator::new(&k.machine, budget)
        .outcome_from(&at, &scene.stage().input(&scene.word))?
        .accept;
    Ok(Some(Trial {
        cells,
        at,
        in_set,
        accepts,
    }))
}

pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene, k: &Reversed) {
    let title = format!("K reads a stack that {} leaves at $", scene.input_text());
    let mut area = inset(canvas.pane(area, &title, span("from the bottom up", FAINT), false));
    let found = canvas.jobs.get("running K", scene.clone(), trial);
    let Ok(Some(Trial {
        cells,
        at,
        in_set,
        accepts,
    })) = found.as_deref()
    else {
        return canvas.text(
            area,
            &found.err().map_or(
                format!("Choose an input of at most {LONGEST} symbols."),
                |missing| missing.to_string(),
            ),
            FAINT,
        );
    };
    let (state, names) = (
        k.machine.state_name(at.state),
        cells
            .iter()
            .map(|(symbol, _)| k.machine.symbol_name(*symbol).to_string()),
    );
    let told = format!(
        "After $, M is in {state}. K's last set contains {state} with probability {}, and from there M accepts with {}.",
        in_set.brief(24),
        accepts.brief(24)
    );
    let told = wrap(
        &told,
        area.cols(),
        if in_set == accepts { GOOD } else { MARK },
    );
    canvas.lines(
        area.cut_top(told.len() + usize::from(area.lines() > told.len() + cells.len() + 1)),
        told,
    );
    let widest = names.clone().map(|name| name.width()).max().unwrap_or(0);
    let row = |(height, (name, (_, sets))): (usize, (String, &Cell))| {
        let shares = listing(
            sets.iter()
                .map(|(set, mass)| format!("{} with {}", k.set_name(*set), mass.brief(9))),
            (area.cols() / 24).max(1),
        );
        Line::from(vec![
            span("│", FAINT),
            span(pad(&name, widest), tint(height)),
            span("│ ", FAINT),
            span(
                shares,
                if height + 1 == cells.len() {
                    BOLD
                } else {
                    PLAIN
                },
            ),
        ])
    };
    let mut rows: Vec<Line> = names.zip(cells).enumerate().map(row).collect();
    rows.insert(
        0,
        span(
            format!(
                "╰{}╯ {} to begin with",
                "─".repeat(widest),
                k.set_text(Reversed::START)
            ),
            FAINT,
        )
        .into(),
    );
    rows.reverse();
    canvas.lines(area, rows);
}
