//! Warns of textbook notation that means something else in a JFLAP transition, such as a typed `λ`
//! or `Z0`, and of popped symbols that are never on the stack.

use rustc_hash::FxHashSet;

use super::drawing::{INITIAL_SYMBOL, Transition};
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;
use crate::machine::name::spells_lambda;

pub fn warn(transitions: &[Transition], problems: &mut Problems) {
    let missing = never_pushed(transitions);
    // JFLAP reads a typed `Z0` as `Z` and `0`. If the machine pushes that pair itself, then popping
    // it is no mistake.
    let pushes_z0 = transitions.iter().any(|transition| {
        typed_z0(&transition.push).is_some() && typed_z0(&transition.pop).is_none()
    });
    for transition in transitions {
        let fields = [&transition.read, &transition.pop, &transition.push];
        if let Some(message) = fields.into_iter().find_map(|field| typed_nothing(field)) {
            let problem = Diagnostic::warning(Code::LiteralSymbol, message)
                .at(transition.span)
                .help("to mean nothing, leave the field empty");
            problems.add(problem);
        }
        if !pushes_z0 && let Some(typed) = typed_z0(&transition.pop) {
            problems.add(pops_z0(&typed).at(transition.span));
        } else if let Some(&symbol) = transition.pop.iter().find(|c| missing.contains(c)) {
            problems.add(pops_missing(symbol).at(transition.span));
        }
    }
}

/// Returns the symbols that some transition pops, but that can never be on the stack.
fn never_pushed(transitions: &[Transition]) -> FxHashSet<char> {
    let mut pushed = FxHashSet::from_iter([INITIAL_SYMBOL]);
    let mut missing = FxHashSet::default();
    for transition in transitions {
        let popped: FxHashSet<char> = transition.pop.iter().copied().collect();
        // Pushing a symbol that the same transition pops does not count, since the symbol must have
        // been on the stack already.
        pushed.extend(transition.push.iter().filter(|c| !popped.contains(c)));
        missing.extend(popped);
    }
    missing.retain(|symbol| !pushed.contains(symbol));
    // A missing `z` is probably a typo for the initial `Z`. Report it alone, since it is the likely
    // reason why other symbols are missing.
    if missing.contains(&'z') {
        return FxHashSet::from_iter(['z']);
    }
    missing
}

/// Returns a warning message if a field, such as a transition's read, pop or push, holds a spelling
/// of λ or a space. The author probably meant the empty word, but JFLAP reads these as ordinary
/// symbols.
pub fn typed_nothing(field: &[char]) -> Option<String> {
    let text: String = field.iter().collect();
    let length = field.len();
    if length > 1 && spells_lambda(&text) {
        return Some(format!(
            "a typed {text} is {length} ordinary symbols in JFLAP"
        ));
    }
    if field.iter().any(|c| c.is_whitespace()) {
        return Some("a space is an ordinary symbol in JFLAP".to_owned());
    }
    let sign = field.iter().find(|c| spells_lambda(&c.to_string()))?;
    Some(format!("a typed {sign} is an ordinary symbol in JFLAP"))
}

/// Returns the textbook bottom marker `Z0`, as it was typed, if the field ends in it.
fn typed_z0(field: &[char]) -> Option<String> {
    match field {
        [.., letter @ ('Z' | 'z'), digit @ ('0' | '₀')] => Some(format!("{letter}{digit}")),
        _ => None,
    }
}

fn pops_z0(typed: &str) -> Diagnostic {
    let typed = quoted(typed);
    let message = format!("JFLAP's stack starts as `Z`, and {typed} is two symbols there");
    Diagnostic::warning(Code::TypedZ0, message)
        .help("write `Z` alone, in what is popped and in what is pushed")
}

fn pops_missing(symbol: char) -> Diagnostic {
    let name = quoted(&symbol.to_string());
    let message = format!("this transition pops {name}, which is never on the stack");
    let help = if symbol == 'z' {
        "JFLAP's stack starts as `Z`, a capital"
    } else {
        "it can never fire; JFLAP's stack starts as `Z`"
    };
    Diagnostic::warning(Code::NeverPushed, message).help(help)
}
