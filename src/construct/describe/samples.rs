//! Small built-in example machines. A *case* is one kind of rule that a construction makes. If the
//! user's machine gives rise to no rule of some case, one of these machines is shown instead.

use std::sync::Arc;

use crate::construct::engine::chain::Chain;
use crate::construct::engine::stage::Stage;
use crate::construct::step::{Step, parse_steps};
use crate::format::{self, ReadOptions, Source, gallery};
use crate::limits::Budget;

/// Each entry is a machine's name and a list of steps that ends in the lemma to be illustrated. The
/// first entry that shows the wanted case is used, so the simplest machines come first.
const CANDIDATES: &[(&str, &str)] = &[
    ("restless", "1.3"),
    ("slow-start", "5.1"),
    ("gives-up", "4.1"),
    ("may-drop", "4.2"),
    ("long-push", "4.2"),
    ("coin-per-cell", "4.2"),
    ("drops-twice", "4.2"),
    ("restless", "4.2"),
    ("coin-per-cell", "5.2"),
    ("drops-twice", "5.2"),
    ("top-decides", "5.4"),
    ("slow-drain", "4.4"),
    ("anbn", "4.4"),
    ("coin-per-cell", "5.2,minimize"),
    ("coin-per-cell", "direct"),
    ("gives-up", "direct"),
    ("top-decides", "direct"),
    ("slow-start", "direct"),
    ("has-an-a", "guess-end"),
    ("climbs", "tame-loops"),
    ("growing-loop", "tame-loops"),
    ("left-recursive", "tame-loops"),
    ("ruin", "tame-loops"),
    ("gives-up", "as-needed"),
    ("rewrites", "as-needed"),
    ("sinks", "set-pops"),
];

/// The YAML text of the candidates that are not in the gallery.
const OWN: &[(&str, &str)] = &[
    ("slow-start", include_str!("samples/slow-start.yaml")),
    ("gives-up", include_str!("samples/gives-up.yaml")),
    ("drops-twice", include_str!("samples/drops-twice.yaml")),
    ("top-decides", include_str!("samples/top-decides.yaml")),
    ("may-drop", include_str!("samples/may-drop.yaml")),
    ("rewrites", include_str!("samples/rewrites.yaml")),
    ("sinks", include_str!("samples/sinks.yaml")),
    ("climbs", include_str!("samples/climbs.yaml")),
    ("has-an-a", include_str!("samples/has-an-a.yaml")),
];

/// A stage of a small built-in machine.
pub struct Sample {
    pub name: &'static str,
    pub chain: Arc<Chain>,
    pub stage: usize,
}

impl Sample {
    /// Finds a sample machine to illustrate the case with index `case` in the stage `like`. The
    /// same stage is built from each candidate, until one has something to show for that case.
    pub fn find(like: &Stage, case: usize) -> Option<Self> {
        for &(name, steps) in CANDIDATES {
            let steps = parse_steps(steps).ok()?;
            // Skip a candidate that ends in another lemma. One that ends in `as-needed` is never
            // skipped, because which lemmas that step runs is known only once it has run.
            let last = *steps.last()?;
            if last.lemma().name != like.lemma.name && last != Step::AsNeeded {
                continue;
            }
            // The user's limits apply only to the given machine, so a sample gets the defaults.
            let budget = Budget::default();
            let source = Arc::new(Source::new(name, text_of(name)?));
            let loaded = format::load(&source, ReadOptions::default(), &budget).ok()?;
            let chain = Chain::build(&Arc::new(loaded), &steps, &budget);
            let fits =
                |stage: &Stage| std::ptr::eq(stage.outline, like.outline) && stage.shows(case);
            if let Some(stage) = chain.stages.iter().position(fits) {
                let chain = Arc::new(chain);
                return Some(Self { name, chain, stage });
            }
        }
        None
    }
}

fn text_of(name: &str) -> Option<&'static str> {
    let (_, text) = match OWN.iter().find(|(own, _)| *own == name) {
        Some(&own) => own,
        None => gallery::built_in(name)?,
    };
    Some(text)
}
