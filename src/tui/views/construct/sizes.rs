//! The dialog that shows a machine's sizes before and after a stage, and the bounds that the lemma
//! gives.

use crate::construct::{Bound, Magnitude};
use crate::tui::component::Request;
use crate::tui::dialogs::reader;
use crate::tui::scene::Scene;
use crate::tui::widgets::passages::Passage;

struct Measure {
    name: &'static str,
    of: fn(Bound) -> Magnitude,
}

const MEASURES: [Measure; 4] = [
    Measure {
        name: "states",
        of: |bound| bound.states,
    },
    Measure {
        name: "symbols",
        of: |bound| bound.stack,
    },
    Measure {
        name: "push size",
        of: |bound| bound.push.into(),
    },
    Measure {
        name: "complexity",
        of: |bound| bound.complexity(),
    },
];

const MEANINGS: &str = "Symbols are those of the stack. The push size is the longest word that a \
    rule writes. The complexity, |Q||Γ^≤e|, counts the pairs of a state and such a word. A bound \
    counts all that could be built; only what some input reaches is built here.";
const WHY_ABOVE: &str = "A size above a printed bound is no fault in the probabilities. The \
    printed rules need repairs, which d shows on their cases, and a repair can cost a few more \
    states or symbols, or a longer push.";

pub fn open(scene: &Scene) -> Request {
    let whole = scene.whole();
    let before = scene.before().machine().sizes();
    let after = whole.machine().sizes();
    let mut passages = vec![Passage::Heading("Before and after this stage".into())];
    for Measure { name, of } in MEASURES {
        let change = format!("{} → {}", of(before.into()), of(after.into()));
        passages.push(Passage::Entry(name.into(), change));
    }
    passages.push(Passage::Entry(
        "rules".into(),
        format!("{} → {}", before.rules, after.rules),
    ));

    let stage = whole.stage();
    let mut bounds = Vec::new();
    if let Some(bound) = stage.bound {
        bounds.push((stage.lemma.title, bound));
    }
    if let Some((last, bound)) = scene.chain.overall
        && last == whole.index
    {
        bounds.push(("Proposition 1.4", bound));
    }
    let mut is_above = false;
    for (title, bound) in bounds {
        let mut limits = Vec::new();
        for Measure { name, of } in MEASURES {
            let mut limit = format!("{name} {}", of(bound));
            // The bound is on the lemma's final result, so do not flag the lemma's earlier stages.
            if stage.ends_lemma() && of(after.into()) > of(bound) {
                limit += " (the result is above this)";
                is_above = true;
            }
            limits.push(limit);
        }
        passages.push(Passage::Heading(format!("{title} allows, in the end")));
        passages.push(Passage::Text(limits.join(", ")));
    }
    if is_above {
        passages.push(Passage::Text(WHY_ABOVE.into()));
    }
    passages.push(Passage::Heading("What is counted".into()));
    passages.push(Passage::Text(MEANINGS.into()));
    reader::open("Sizes", passages)
}
