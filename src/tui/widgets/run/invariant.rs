//! Checks the proof's invariant at the current step of a run: from corresponding configurations,
//! the old and the new machine accept the rest of the input with the same probability.
//!
//! Both probabilities are computed by the evaluator, and often they are simply equal. But a new
//! machine that tosses coins in advance, as in Lemma 5.2, may already know an outcome that is still
//! open for the old machine. The old probability then equals a conditional expectation: the
//! weighted mean of the new probability over all *draws*. A draw is a path of the new machine that
//! stands, move by move, for the same configurations of the old machine as the path that the user
//! is following.
//!
//! For example, `binary-fraction` accepts with probability 13/16 after reading 1011. The result of
//! the direct construction has already drawn its answer at that point:
//!
//! ```text
//! old machine   13/16
//! new machine   1 on draws of total weight 13/16, and 0 on the others
//! mean          13/16 · 1 + 3/16 · 0 = 13/16
//! ```
//!
//! The draws are found by a breadth-first search that merges equal configurations. Their number can
//! grow exponentially, so `MOST_DRAWS` and `MOST_CELLS` limit the search.

use indexmap::IndexMap;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::pairing::PathToDecode;
use super::wording::{has_coins, is_possible};
use crate::analysis::equivalence::Subject;
use crate::analysis::evaluate::{Agreement, Evaluator, Outcome};
use crate::construct::Decoded;
use crate::limits::{Budget, Interrupt};
use crate::machine::formatting::count;
use crate::machine::{Answer, Interval, Kind, Letter, Prob, Tape};
use crate::simulate::{Point, Status};
use crate::tui::canvas::{Canvas, inset, span};
use crate::tui::scene::Scene;
use crate::tui::theme::{BAD, BOLD, FAINT, GOOD, MARK, PLAIN};

/// The search for draws gives up if they reach more than this many configurations after some move.
const MOST_DRAWS: usize = 1024;
/// The search also gives up after it has visited this many stack cells in all.
const MOST_CELLS: usize = 5_000_000;
/// The terms of the weighted mean are written out only if there are exactly this many. Otherwise
/// only its value is shown.
const TERMS_SPELLED_OUT: usize = 2;
const FIGURE_COLUMNS: usize = 12;

/// What is compared between the two machines.
#[derive(Clone, Copy, PartialEq)]
enum Measure {
    /// The probability of accepting.
    Probability,
    /// Only whether some path accepts.
    Possibility,
}

impl Measure {
    fn of(scene: &Scene) -> Self {
        let subject = scene.stage().keeps.subject;
        if has_coins(scene) && matches!(subject, Subject::Probabilities | Subject::Acceptance) {
            Self::Probability
        } else {
            Self::Possibility
        }
    }

    fn agreement(self, old: &Interval, new: &Interval) -> Agreement {
        match self {
            Self::Probability => Agreement::of(old, new),
            Self::Possibility if is_possible(old) == is_possible(new) => Agreement::Equal,
            Self::Possibility => Agreement::Different,
        }
    }

    fn side(self, accepted: &Interval) -> Line<'static> {
        let (label, value) = match self {
            Self::Probability => ("accepts from here with ", accepted.brief(FIGURE_COLUMNS)),
            Self::Possibility if is_possible(accepted) => ("can accept from here: ", "yes".into()),
            Self::Possibility => ("can accept from here: ", "no".into()),
        };
        vec![span(label, FAINT), span(value, BOLD)].into()
    }
}

/// One term of the weighted mean. `weight` is the share of the draws from which the new machine
/// accepts with probability `accepted`.
struct Term {
    weight: Prob,
    accepted: Interval,
}

struct Mean {
    terms: Vec<Term>,
}

impl Mean {
    fn value(&self) -> Interval {
        let mut sum = Interval::default();
        for Term { weight, accepted } in &self.terms {
            sum = sum.plus(&Interval {
                low: weight * &accepted.low,
                high: weight * &accepted.high,
            });
        }
        sum
    }
}

/// What the old machine's probability of accepting is compared with, or why there is no comparison.
enum Counterpart {
    /// The new machine's probability of accepting from its current configuration.
    Own,
    /// The weighted mean, over all draws, of the new machine's probability of accepting.
    Mean(Mean),
    TooManyDraws,
    /// No comparison, because the new machine knows that the old one will not make a λ-pop next.
    MustRead,
    /// No comparison, because the new machine guessed $ too early, after this many letters.
    EarlyEnd(usize),
    Leaked,
}

pub struct Invariant {
    measure: Measure,
    old: Interval,
    new: Interval,
    /// The old machine's answer, if it has halted. The configuration on the screen is then its last.
    old_answer: Option<Answer>,
    counterpart: Counterpart,
}

impl Invariant {
    pub fn at(place: PathToDecode, budget: &Budget) -> Result<Self, Interrupt> {
        let scene = &place.scene;
        let measure = Measure::of(scene);
        let word = scene.stage().input(&scene.word);
        let early_end = place.early_end();
        let mut old_answer = None;
        let old = match place.decode(&place.point) {
            Decoded::Halted(answer) => certain(*old_answer.insert(answer)),
            Decoded::Running { at, .. } => {
                let machine = scene.chain.source(place.target).machine();
                let read = &word[..early_end.unwrap_or(word.len())];
                let outcome = Evaluator::new(machine, budget).outcome_from(&at, read)?;
                outcome.accepted()
            }
        };
        let mut evaluator = Evaluator::new(scene.machine(), budget);
        let new = probability(&mut evaluator, &place.point, &word)?;
        let counterpart = if place.point.status == Status::Leaked {
            Counterpart::Leaked
        } else if let Some(letters) = early_end {
            Counterpart::EarlyEnd(letters)
        } else if measure.agreement(&old, &new) != Agreement::Different {
            Counterpart::Own
        } else if let Some(draws) = draws(&place, &word, budget)? {
            let mean = mean(&mut evaluator, &draws, &word)?;
            // The draws all agree on that coin, so their mean is the old probability only given its outcome.
            match measure.agreement(&old, &mean.value()) {
                Agreement::Different if place.must_read() => Counterpart::MustRead,
                _ => Counterpart::Mean(mean),
            }
        } else {
            Counterpart::TooManyDraws
        };
        Ok(Self {
            measure,
            old,
            new,
            old_answer,
            counterpart,
        })
    }

    /// Returns whether the old and the new machine agree, or `None` if there is no comparison.
    pub fn agreement(&self) -> Option<Agreement> {
        match &self.counterpart {
            Counterpart::Own => Some(self.measure.agreement(&self.old, &self.new)),
            Counterpart::Mean(mean) => Some(self.measure.agreement(&self.old, &mean.value())),
            _ => None,
        }
    }

    fn conclusion(&self) -> Vec<Span<'static>> {
        let mut spans = Vec::new();
        match &self.counterpart {
            Counterpart::Own => {}
            Counterpart::Mean(mean) => spans.push(span(self.mean_text(mean), PLAIN)),
            Counterpart::TooManyDraws => spans.push(span(
                "The right side has tossed coins in advance, too many to average here.",
                FAINT,
            )),
            Counterpart::MustRead => spans.push(span(
                "The right side has tossed a coin in advance: no λ-pop comes next.",
                FAINT,
            )),
            Counterpart::EarlyEnd(letters) => spans.push(span(
                format!(
                    "$ was guessed too early: the left side is M on the {} read so far.",
                    count(*letters, "letter")
                ),
                MARK,
            )),
            Counterpart::Leaked => spans.push(span("The path has leaked.", FAINT)),
        }
        let is_mean = matches!(self.counterpart, Counterpart::Mean(_));
        spans.extend(self.agreement().map(|agreement| match agreement {
            Agreement::Equal if is_mean => span("✓ as on the left", GOOD),
            Agreement::Equal => span("✓ equal on both sides", GOOD),
            Agreement::Different => span("≠ the sides differ here", BAD),
            Agreement::Unsettled => span("unsettled: only bounds are known", MARK),
        }));
        spans
    }

    fn mean_text(&self, mean: &Mean) -> String {
        let value = mean.value();
        if self.measure == Measure::Possibility {
            let some = if is_possible(&value) { "some" } else { "none" };
            return format!("It guesses in advance, and {some} of its guesses can accept  ");
        }
        let value = value.brief(FIGURE_COLUMNS);
        if mean.terms.len() != TERMS_SPELLED_OUT {
            return format!("The mean over all its coin tosses is {value}  ");
        }
        let share = |term: &Term| {
            let weight = term.weight.brief(FIGURE_COLUMNS / 2);
            format!("{weight} give {}", term.accepted.brief(FIGURE_COLUMNS / 2))
        };
        let shares: Vec<String> = mean.terms.iter().map(share).collect();
        format!("Of its draws, {}: mean {value}  ", shares.join(" and "))
    }
}

/// The screen areas, one line each, for the two machines' values and for the conclusion.
pub struct Areas {
    pub old: Rect,
    pub new: Rect,
    pub conclusion: Rect,
}

pub fn draw(canvas: &mut Canvas, areas: &Areas, place: &PathToDecode) {
    let found = canvas.jobs.get("comparing", place.clone(), Invariant::at);
    let invariant = match found {
        Ok(invariant) => invariant,
        Err(missing) => return canvas.missing(areas.conclusion, &missing),
    };
    let measure = invariant.measure;
    let old = match invariant.old_answer {
        Some(Answer::Accept) => span("went on from here, and accepted", FAINT).into(),
        Some(Answer::Reject) => span("went on from here, and rejected", FAINT).into(),
        None => measure.side(&invariant.old),
    };
    canvas.put(inset(areas.old), 0, 0, old);
    canvas.put(inset(areas.new), 0, 0, measure.side(&invariant.new));
    let mut line = Line::from(invariant.conclusion());
    if let Some(caveat) = place.scene.stage().keeps.caveat()
        && invariant.agreement().is_some()
    {
        line.push_span(span(format!("; it keeps {caveat}"), MARK));
    }
    let margin = usize::from(areas.conclusion.width).saturating_sub(line.width()) / 2;
    canvas.put(areas.conclusion, margin, 0, line);
}

/// Replaces `draw` while the new machine has answered but the old one is still popping its stack
/// (see `epilogue`). `old` is the old machine's probability of accepting from here.
pub fn draw_unfinished(canvas: &mut Canvas, areas: &Areas, old: &Interval) {
    canvas.put(inset(areas.old), 0, 0, Measure::Probability.side(old));
    canvas.put(inset(areas.new), 0, 0, span("has answered at once", FAINT));
    let text = "The left machine pops after $ to decide. This run gives the same answer.";
    canvas.put(inset(areas.conclusion), 0, 0, span(text, MARK));
}

fn certain(answer: Answer) -> Interval {
    Interval::point(match answer {
        Answer::Accept => Prob::ONE,
        Answer::Reject => Prob::ZERO,
    })
}

/// Returns the outcome on `word` from `point`, for a machine of this kind.
pub fn outcome_at(
    evaluator: &mut Evaluator,
    kind: Kind,
    point: &Point,
    word: &[Letter],
) -> Result<Outcome, Interrupt> {
    match point.status {
        Status::Running => evaluator.outcome_from(&point.at, word),
        Status::Answered(answer) => Ok(Outcome::certain(kind, Some(answer))),
        Status::Leaked => Ok(Outcome::certain(kind, None)),
    }
}

fn probability(
    evaluator: &mut Evaluator,
    point: &Point,
    word: &[Letter],
) -> Result<Interval, Interrupt> {
    Ok(outcome_at(evaluator, Kind::Probabilistic, point, word)?.accepted())
}

/// Returns the configurations that the draws have reached, each with its probability, or `None` if
/// the search exceeds its limits.
fn draws(
    place: &PathToDecode,
    word: &[Letter],
    budget: &Budget,
) -> Result<Option<IndexMap<Point, Prob>>, Interrupt> {
    let machine = place.scene.machine();
    let tape = Tape::new(machine, word);
    let mut followed = Point::initial(machine);
    let mut draws = IndexMap::from([(followed.clone(), Prob::ONE)]);
    let mut cells = 0;
    for taken in place.moves() {
        followed = followed.after(machine, taken);
        let wanted = place.decode(&followed);
        let mut next: IndexMap<Point, Prob> = IndexMap::new();
        for (point, mass) in &draws {
            budget.check()?;
            for (option, p) in point.moves(machine, tape) {
                let after = point.after(machine, option);
                cells += after.at.stack.len();
                let is_level = after.at.head == followed.at.head && after.status == followed.status;
                if is_level && stand_alike(&place.decode(&after), &wanted) {
                    *next.entry(after).or_default() += &(mass * &p);
                }
            }
        }
        if next.len() > MOST_DRAWS || cells > MOST_CELLS {
            return Ok(None);
        }
        draws = next;
    }
    Ok(Some(draws))
}

/// Whether two decoded configurations are the same configuration of the old machine, or have both
/// halted with the same answer.
fn stand_alike(first: &Decoded, second: &Decoded) -> bool {
    match (first, second) {
        (Decoded::Running { at: a, .. }, Decoded::Running { at: b, .. }) => a == b,
        (Decoded::Halted(a), Decoded::Halted(b)) => a == b,
        _ => false,
    }
}

fn mean(
    evaluator: &mut Evaluator,
    draws: &IndexMap<Point, Prob>,
    word: &[Letter],
) -> Result<Mean, Interrupt> {
    // The followed path is one of the draws, so the total is positive.
    let total: Prob = draws.values().sum();
    let mut terms: Vec<Term> = Vec::new();
    for (point, mass) in draws {
        let weight = mass / &total;
        let accepted = probability(evaluator, point, word)?;
        match terms.iter_mut().find(|term| term.accepted == accepted) {
            Some(term) => term.weight += &weight,
            None => terms.push(Term { weight, accepted }),
        }
    }
    terms.sort_by(|a, b| b.accepted.low.cmp(&a.accepted.low));
    Ok(Mean { terms })
}
