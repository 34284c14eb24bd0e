//! Reads the head of a loop, such as `for: k in 1..n`.

use std::ops::RangeInclusive;

use num_rational::BigRational;

use super::parameters::check_new_name;
use super::template;
use crate::format::Assignment;
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::yaml::tree::Node;

pub const KEYS: &[&str] = &["for", "rules"];

/// Returns whether an item of `rules` is a loop.
pub fn is_one(item: &Node) -> bool {
    item.field("for").is_some()
}

pub struct Loop<'t> {
    pub variable: &'t str,
    /// Both ends are included. The range is empty if its end is below its start.
    range: RangeInclusive<i64>,
}

impl<'t> Loop<'t> {
    /// Reads the value of `for`.
    pub fn read(head: &'t Node, scope: &Assignment) -> Result<Self, Box<Diagnostic>> {
        let text = head.text().unwrap_or_default();
        let Some((variable, range)) = text
            .split_once(" in ")
            .filter(|(_, range)| range.contains(".."))
        else {
            let problem = Diagnostic::error(
                Code::Loop,
                format!("{} is not a variable with a range", quoted(text)),
            );
            return Err(problem
                .at(head.span)
                .help("write it as in `for: k in 1..n`")
                .into());
        };
        let variable = variable.trim();
        check_new_name(variable, scope).map_err(|problem| problem.at(head.span))?;
        let range = template::range(range, scope)
            .map_err(|fault| fault.problem(text, scope).at(head.span))?;
        Ok(Self { variable, range })
    }

    pub fn rounds(&self) -> usize {
        template::length(&self.range)
    }

    pub fn values(&self) -> impl DoubleEndedIterator<Item = BigRational> + use<> {
        self.range
            .clone()
            .map(|value| BigRational::from_integer(value.into()))
    }
}
