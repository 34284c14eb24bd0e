//! The dialog "In full", which shows without abbreviation the values that the front view shortens.

use super::reader;
use crate::tui::component::Request;
use crate::tui::jobs::Jobs;
use crate::tui::scene::{Scene, StageRule};
use crate::tui::session::Session;
use crate::tui::widgets::passages::Passage;

/// A constructed rule's probability is a sum. At most this many of its terms are shown.
const MOST_TERMS: usize = 200;

/// Opens the dialog on a view's own passages, followed by its selected rule and the outcomes.
pub fn open(mut passages: Vec<Passage>, rule: Option<StageRule>, session: &Session) -> Request {
    let scene = session.scene();

    if let Some(rule) = rule {
        passages.extend(about_rule(scene, rule));
    }
    if scene.index > 0 {
        passages.extend(about_outcome(&scene.before(), &session.jobs));
    }
    passages.extend(about_outcome(&scene.whole(), &session.jobs));
    let description = scene.given().description.trim();
    if !description.is_empty() {
        passages.push(Passage::Heading("About the machine".into()));
        passages.push(Passage::Text(description.into()));
    }
    reader::open("In full", passages)
}

fn about_rule(scene: &Scene, StageRule { stage, id }: StageRule) -> Vec<Passage> {
    let scene = scene.at_rule(StageRule { stage, id });
    let rule = scene.machine().rule(id);
    let heading = format!("Rule {}", scene.machine().rule_text(rule));
    let mut passages = vec![Passage::Heading(heading)];
    if scene.shows_probabilities() {
        passages.push(Passage::Number("p".into(), rule.p.clone()));
        if stage > 0 {
            let sum = scene.chain.calculation(stage, id, MOST_TERMS);
            passages.push(Passage::Entry("computed as".into(), sum));
        }
    }
    // List the rules of earlier stages that this rule comes from. The first entry of `trace` is the
    // rule itself, so skip it.
    for (stage, origin) in scene.chain.trace(stage, id).skip(1) {
        let earlier = scene.source_at(stage);
        let term = format!("from {}", earlier.stage().label());
        passages.push(Passage::Entry(term, earlier.narrator().cite(origin)));
    }
    for meaning in scene.meanings(id) {
        passages.push(Passage::Entry("name".into(), meaning));
    }
    passages
}

fn about_outcome(scene: &Scene, jobs: &Jobs) -> [Passage; 2] {
    let heading = format!("{}, on {}", scene.stage().name(), scene.input_text());
    let outcome = match scene.outcome(jobs) {
        Ok(outcome) => Passage::of_outcome((*outcome).clone(), scene.shows_probabilities()),
        Err(missing) => Passage::Text(missing.to_string()),
    };
    [Passage::Heading(heading), outcome]
}
