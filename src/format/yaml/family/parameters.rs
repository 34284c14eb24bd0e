//! Reads the key `parameters`.

use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::yaml::tree::{Node, Value};
use crate::format::{Assignment, Problems, expression};

/// Reads the `parameters` of `owner`, which is the YAML mapping of a machine or of a lesson's
/// screen. A value may refer to earlier parameters. A value in `chosen` overrides the one in the
/// file.
pub fn read(owner: &Node, chosen: &Assignment, problems: &mut Problems) -> Option<Assignment> {
    let mut parameters = Assignment::default();
    let Some(node) = owner.field("parameters").filter(|node| !node.is_missing()) else {
        return Some(parameters);
    };
    let Value::Map(entries) = &node.value else {
        let problem = Diagnostic::error(
            Code::Shape,
            "`parameters` must be a set of `name: value` pairs",
        );
        problems.add(
            problem
                .at(node.span)
                .help("write them as in `parameters: {n: 5}`"),
        );
        return None;
    };
    for (key, value) in entries.iter() {
        let name = problems.text(key)?;
        problems.unless_failed(
            check_new_name(name.text, &parameters).map_err(|problem| problem.at(name.span).into()),
        )?;
        let typed = problems.text(value)?;
        let value = match chosen.get(name.text) {
            Some(value) => Ok(value.clone()),
            None => expression::evaluate(typed.text, &parameters),
        };
        let value =
            value.map_err(|fault| fault.problem(typed.text, &parameters).at(typed.span).into());
        parameters.set(name.text, problems.unless_failed(value)?);
    }
    Some(parameters)
}

/// Fails unless `name` is a valid name for a parameter or loop variable, and is not yet in `scope`.
pub(super) fn check_new_name(name: &str, scope: &Assignment) -> Result<(), Box<Diagnostic>> {
    let error =
        |what: &str| Diagnostic::error(Code::Expression, format!("{} {what}", quoted(name)));
    if !expression::is_name(name) {
        let problem = error("cannot name a parameter or a loop variable");
        return Err(problem
            .help("begin with a letter, and go on with letters, digits or _")
            .into());
    }
    match scope.get(name) {
        Some(_) => Err(error("already has a value")
            .help("choose another name")
            .into()),
        None => Ok(()),
    }
}
