//! Loads a machine from text in any format, or reports everything that is wrong with the file.

use std::sync::Arc;

use super::claim::typed_language;
use super::code::Code;
use super::diagnostic::{Diagnostic, TextEdit};
use super::finish::finish;
use super::formats;
use super::loaded::Loaded;
use super::options::ReadOptions;
use super::problems::{self, Problems};
use super::rejection::Rejection;
use super::source::Source;
use super::validate::accepts_nothing;
use super::validate::lint;
use super::yaml::edit;
use crate::limits::Budget;

/// Checking a fix reads the whole file again. So the fixes of one file are checked until this many
/// bytes have been read, and the later ones are given in words only.
const MOST_BYTES_READ_AGAIN: usize = 4 << 20;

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
    withdraw_unsafe_fixes(source, problems, &options, budget);
    result
}

/// Removes each fix that fails the check. The problem's help still gives it in words.
fn withdraw_unsafe_fixes(
    source: &Source,
    problems: &mut [Diagnostic],
    options: &ReadOptions,
    budget: &Budget,
) {
    let mut bytes_read = 0;
    for problem in problems {
        problem.fix.take_if(|fix| {
            let is_too_late = bytes_read > MOST_BYTES_READ_AGAIN;
            bytes_read += source.text.len();
            is_too_late || !is_safe_edit(source, std::slice::from_ref(fix), options, budget)
        });
    }
}

/// Returns whether the edits may be offered: the new text loads, and differs only where they say. A
/// file with several errors is fixed one error at a time, so if the old text does not load either,
/// it is enough that no error is left in the new parts.
pub fn is_safe_edit(
    source: &Source,
    edits: &[TextEdit],
    options: &ReadOptions,
    budget: &Budget,
) -> bool {
    let Some(new_parts) = edit::new_parts(source, edits, budget) else {
        return false;
    };
    let load = |text: &str| {
        let mut copy = Source::new(&source.name, text);
        copy.path.clone_from(&source.path);
        load_with_unchecked_fixes(&Arc::new(copy), options.clone(), budget)
    };
    let Err(rejection) = load(&edit::apply(&source.text, edits)) else {
        return true;
    };
    let errors = rejection.problems.iter().filter(|own| own.is_error());
    let is_in_new_part = errors.filter_map(Diagnostic::span).any(|span| {
        new_parts
            .iter()
            .any(|new| new.contains(&span.range().start))
    });
    !is_in_new_part && load(&source.text).is_err()
}

fn load_with_unchecked_fixes(
    source: &Arc<Source>,
    options: ReadOptions,
    budget: &Budget,
) -> Result<Loaded, Rejection> {
    let mut problems = Problems::default();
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
    if let (Some(text), None) = (&options.language, &loaded.claim.language) {
        match typed_language(text, &loaded.machine.input) {
            Ok((language, alphabet)) => {
                loaded.add_letters(&alphabet);
                loaded.claim.language = Some(language);
            }
            Err(error) => {
                let message = format!("the language that you set no longer fits: {error}");
                problems.add(Diagnostic::error(Code::Pattern, message));
            }
        }
    }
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
