//! The first line of the Run view, which gives the machine's answer on the whole input.

use ratatui::layout::Rect;

use crate::analysis::evaluate::{Outcome, Verdict};
use crate::machine::Kind;

use crate::machine::formatting::clip;
use crate::tui::canvas::{Canvas, Cut, span};
use crate::tui::jobs::Jobs;
use crate::tui::language_check;
use crate::tui::scene::Scene;
use crate::tui::theme::{FAINT, MARK};

const FIGURE_COLUMNS: usize = 14;

const TO_STAGES: &str = "Shift-Tab: every stage";

/// Draws the line. With `offers_stages`, it says how to see the path at every stage.
pub fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene, offers_stages: bool) {
    let word = clip(&scene.input_text(), area.cols() / 5);
    let title = match scene.outcome(canvas.jobs) {
        Ok(outcome) => match contradiction(canvas.jobs, scene, &outcome) {
            Some(membership) => wrong_text(scene.machine().kind, &word, &outcome, membership),
            None => answer_text(scene, &word, &outcome),
        },
        Err(missing) => format!("{word}: {missing}"),
    };
    let note = if scene.stage().lemma.is_extension() {
        span("not in the paper", MARK)
    } else if offers_stages {
        span(TO_STAGES, FAINT)
    } else {
        span(scene.given().name.to_string(), FAINT)
    };
    canvas.pane(area, &title, note, false);
}

/// Returns "in the language" or "not in the language" if the file's `language` contradicts the
/// machine's verdict on the input.
fn contradiction(jobs: &Jobs, scene: &Scene, outcome: &Outcome) -> Option<&'static str> {
    // The file's `language` describes the given machine, not the later stages.
    if scene.index > 0 {
        return None;
    }
    match (outcome.verdict, language_check::expected(jobs, scene)?) {
        (Verdict::Accept, Verdict::Reject) => Some("not in the language"),
        (Verdict::Reject, Verdict::Accept) => Some("in the language"),
        _ => None,
    }
}

fn wrong_text(kind: Kind, word: &str, outcome: &Outcome, membership: &str) -> String {
    let answer = match (kind, outcome.verdict) {
        (Kind::Probabilistic, _) => probabilities_text(word, outcome),
        (_, Verdict::Accept) => format!("{word} is accepted"),
        _ => format!("{word} is rejected"),
    };
    format!("⚠ {answer}, but it is {membership}")
}

fn answer_text(scene: &Scene, word: &str, outcome: &Outcome) -> String {
    match (scene.machine().kind, outcome.verdict) {
        (_, Verdict::Accept) if scene.narrator().is_grammar() && scene.shows_probabilities() => {
            let p = outcome.accepted().brief(FIGURE_COLUMNS);
            format!("✓ {word} is derived with probability {p}")
        }
        (Kind::Probabilistic, _) => probabilities_text(word, outcome),
        (Kind::Nondeterministic, Verdict::Accept) => {
            format!("✓ {word} is accepted: some path accepts")
        }
        (Kind::Nondeterministic, Verdict::Reject) => {
            format!("✗ {word} is rejected: no path accepts")
        }
        (_, Verdict::Accept) => format!("✓ {word} is accepted"),
        (_, Verdict::Reject) => format!("✗ {word} is rejected"),
        (_, verdict) => format!("⚠ {word} is {}", verdict.phrase()),
    }
}

fn probabilities_text(word: &str, outcome: &Outcome) -> String {
    let mut text = format!(
        "On {word}: accept {}, reject {}",
        outcome.accepted().brief(FIGURE_COLUMNS),
        outcome.rejected().brief(FIGURE_COLUMNS)
    );
    let left_over = outcome.left_over();
    if !left_over.low.is_zero() {
        text += &format!(", undecided {}", left_over.brief(FIGURE_COLUMNS / 2));
    }
    text
}
