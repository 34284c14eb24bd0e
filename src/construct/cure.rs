//! What to tell a user whose step needs others before it: the whole list that works.

use super::{STEPS, Step};
use crate::machine::Endmarkers;

/// The steps that give any machine with these endmarkers the hypothesis of `step`.
pub fn preparation(step: Step, endmarkers: Endmarkers) -> Vec<Step> {
    let mut steps = Vec::new();
    if endmarkers == Endmarkers::None {
        steps.push(Step::AddEndmarkers);
    }
    if matches!(step, Step::RemoveFinalMoves | Step::RemoveRight) {
        if endmarkers != Endmarkers::Right {
            steps.push(Step::RemoveLeft);
        }
        steps.push(Step::IdealShape);
    }
    if step == Step::RemoveRight {
        steps.push(Step::RemoveFinalMoves);
    }
    steps
}

/// "run `add-endmarkers` (1.3) first: the steps are `1.3,1.4`".
pub fn advice(done: &[Step], missing: &[Step], wanted: Step) -> String {
    let mut names: Vec<String> = missing
        .iter()
        .map(|&step| format!("`{step}` ({})", shortest(step)))
        .collect();
    let last = names.pop().unwrap_or_default();
    let first = if names.is_empty() {
        last
    } else {
        format!("{} and {last}", names.join(", "))
    };
    let all: Vec<&str> = [done, missing, &[wanted]]
        .concat()
        .into_iter()
        .map(shortest)
        .collect();
    format!("run {first} first: the steps are `{}`", all.join(","))
}

/// Its number, if it has one.
fn shortest(step: Step) -> &'static str {
    let Some((_, name, number, _)) = STEPS.iter().find(|(own, ..)| *own == step) else {
        return "";
    };
    if number.is_empty() { name } else { number }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::construct::Obstacle;
    use crate::format::gallery::GALLERY;
    use crate::testing::chain;

    /// The list that the refusal of these steps suggests, if it does.
    fn suggested(machine: &str, steps: &str) -> Option<String> {
        let Obstacle::Refused(refusal) = chain(machine, steps).obstacle? else {
            return None;
        };
        let Some((_, rest)) = refusal.cure.split_once("the steps are `") else {
            assert!(
                !refusal.cure.contains('`'),
                "a step is named without a list to test: {}",
                refusal.cure
            );
            return None;
        };
        Some(rest.split('`').next()?.to_owned())
    }

    #[test]
    fn a_machine_without_endmarkers_is_sent_on_the_round_trip() {
        assert_eq!(
            suggested("restless", "remove-endmarkers").unwrap(),
            "1.3,1.4"
        );
        assert_eq!(
            suggested("restless", "minimize,1.4").unwrap(),
            "minimize,1.3,1.4"
        );
    }

    #[test]
    fn every_list_that_a_refusal_suggests_runs_to_its_end() {
        let mut requests = Vec::new();
        for (_, step, ..) in STEPS {
            for (machine, ..) in GALLERY {
                requests.push((*machine, step.to_owned()));
            }
            for before in ["5.1", "4.1", "4.2", "minimize"] {
                requests.push(("anbn", format!("{before},{step}")));
                requests.push(("restless", format!("{before},{step}")));
            }
        }
        let mut cures = std::collections::BTreeSet::new();
        for (machine, steps) in requests {
            cures.extend(suggested(machine, &steps).map(|cure| (machine, cure)));
        }
        assert!(cures.len() > GALLERY.len());
        for (machine, cure) in cures {
            assert_eq!(
                chain(machine, &cure).obstacle_text(),
                None,
                "{machine}: {cure}"
            );
        }
    }
}
