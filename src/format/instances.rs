//! An *instance* is one of the copies that a loop makes of a rule. All instances of a rule have the
//! same text, so a `Span` also has the number of its instance, and messages name it as "line 6, k =
//! 3".

use rustc_hash::FxHashMap;

use super::diagnostic::Diagnostic;
use super::source::Span;

/// The name of each instance in a file, such as "line 6, k = 3". Instances are numbered from 1.
#[derive(Debug, Default)]
pub struct Instances(Vec<String>);

impl Instances {
    /// Adds an instance, and returns its number.
    pub fn add(&mut self, name: String) -> u32 {
        self.0.push(name);
        self.0.len() as u32
    }

    pub fn name(&self, span: Span) -> Option<&str> {
        Some(self.0.get((span.instance as usize).checked_sub(1)?)?)
    }

    /// Appends the name of the instance to each message about a rule in a loop. If the same problem
    /// occurs in several instances of a rule, it is kept only for the first.
    pub fn locate(&self, mut problems: Vec<Diagnostic>) -> Vec<Diagnostic> {
        let mut firsts = FxHashMap::default();
        problems.retain(|problem| {
            let span = problem.span().unwrap_or_default();
            *firsts
                .entry((problem.code, span.range()))
                .or_insert(span.instance)
                == span.instance
        });
        for problem in &mut problems {
            let Some((main, others)) = problem.places.split_first_mut() else {
                continue;
            };
            if let Some(name) = self.name(main.span) {
                problem.message += &format!(" ({name})");
            }
            for place in others {
                if let Some(name) = self.name(place.span) {
                    place.remark = format!("{} ({name})", place.remark).trim_start().into();
                }
            }
        }
        problems
    }
}
