//! Warns about options that have no effect, given the rest of the command line. An option that has
//! no effect on a particular file is reported when that file is loaded instead.

use clap::ArgMatches;
use clap::parser::ValueSource;

const READ_NO_MACHINE: &[&str] = &["new", "schema", "completions", "man"];
const HAVE_A_PREAMBLE: &[&str] = &["tikz", "latex", "worksheet"];
const MACHINE_OPTIONS: &[&str] = &["accept_by", "max_rules", "max_memory"];

/// Returns whether the user gave the option explicitly, as opposed to leaving its default.
pub fn is_typed(matches: &ArgMatches, id: &str) -> bool {
    matches.value_source(id) == Some(ValueSource::CommandLine)
}

pub fn warnings(matches: &ArgMatches) -> Vec<String> {
    let mut warnings = Vec::new();
    let Some((command, own)) = matches.subcommand() else {
        return warnings;
    };
    if is_typed(matches, "ascii") {
        warnings.push(warning("ascii", "it is for the interface"));
    }
    if READ_NO_MACHINE.contains(&command) {
        for id in MACHINE_OPTIONS.iter().filter(|id| is_typed(own, id)) {
            warnings.push(warning(id, &format!("`{command}` runs no machine")));
        }
        if command != "new" && is_typed(own, "param") {
            warnings.push(warning("param", &format!("`{command}` reads no machine")));
        }
    }
    if command == "export" && is_typed(own, "fragment") {
        let target = own.get_raw("to").and_then(|mut values| values.next());
        if !target.is_some_and(|target| HAVE_A_PREAMBLE.iter().any(|name| target == *name)) {
            let reason = "only tikz, latex and worksheet have a preamble";
            warnings.push(warning("fragment", reason));
        }
    }
    warnings
}

fn warning(id: &str, reason: &str) -> String {
    format!(
        "warning: --{} has no effect here: {reason}",
        id.replace('_', "-")
    )
}
