//! Loads a machine from text in any format, or reports everything that is wrong with the file.

use std::sync::Arc;

use super::finish::finish;
use super::loaded::Loaded;
use super::options::ReadOptions;
use super::problems::{self, Problems};
use super::rejection::Rejection;
use super::source::Source;
use super::validate::accepts_nothing;
use super::validate::lint;
use super::yaml::edit;
use super::{formats, warnings};
use crate::limits::Budget;

pub fn load(
    source: &Arc<Source>,
    options: ReadOptions,
    budget: &Budget,
) -> Result<Loaded, Rejection> {
    let mut result = load_with_unchecked_fixes(source, options.clone(), budget);
    let problems = match &mut result {
        Ok(loaded) => &mut loaded.problems,
        Err(rejection) => &mut rejection.problems,
    };
    edit::withdraw_unsafe_fixes(source, problems, &options, budget);
    result
}

pub(super) fn load_with_unchecked_fixes(
    source: &Arc<Source>,
    options: ReadOptions,
    budget: &Budget,
) -> Result<Loaded, Rejection> {
    let mut problems = Problems::default();
    if let Some(problem) = warnings::of_encoding(source) {
        problems.add(problem);
    }
    let format = formats::of(source);
    let Some(draft) = (format.read)(source, &options, budget, &mut problems) else {
        return Err(problems.into_rejection(source));
    };
    // Rules with errors are dropped during parsing. The checks below that need the whole machine
    // are then skipped, since their warnings would mislead.
    let has_all_rules = problems.errors == 0;
    let mut loaded = match finish(source, format, draft, budget, &mut problems) {
        Ok(loaded) => loaded,
        Err(interrupt) => {
            problems.add(interrupt.into());
            return Err(problems.into_rejection(source));
        }
    };
    loaded.options = options;
    loaded.problems = problems.list;
    loaded.instances = problems.instances;
    if has_all_rules && let Some(warning) = accepts_nothing::warning(&loaded, budget) {
        loaded.problems.push(warning);
    }
    loaded.problems = loaded.instances.locate(loaded.problems);
    problems::sort(&mut loaded.problems);
    if problems.errors == 0 {
        return Ok(loaded);
    }
    if has_all_rules && let Ok(with_warnings) = lint::all_problems(&loaded, budget) {
        return Err(Rejection::new(source, with_warnings));
    }
    Err(Rejection::new(source, loaded.problems))
}
