//! Warns of stack symbols that were run together. `push: AB` pushes one symbol named `AB`. If no
//! rule has `AB` on top, and `A` and `B` are symbols, then `push: [A, B]` was probably meant.

use rustc_hash::FxHashSet;

use super::line::{Line, Tops};
use super::names::Names;
use super::spelling;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;
use crate::machine::{BOTTOM, Symbol};

pub fn warn(lines: &[Line], stack: &Names, problems: &mut Problems) {
    // The symbols that need no check: those that some rule has on top, and those already checked.
    let mut settled = FxHashSet::from_iter([BOTTOM]);
    for line in lines {
        if let Tops::Listed(tops) = &line.tops {
            settled.extend(tops);
        }
    }
    for line in lines {
        for &symbol in &line.action.word {
            if !settled.insert(symbol) {
                continue;
            }
            if let Some(problem) = warning(line, symbol, stack) {
                problems.add(problem);
                // Warn at most once for each line. A warning repeats the whole pushed word, so one
                // for each symbol would take quadratic time.
                break;
            }
        }
    }
}

fn warning(line: &Line, suspect: Symbol, stack: &Names) -> Option<Diagnostic> {
    let name = stack.name(suspect.index());
    if stack.lists(name) {
        return None;
    }
    let pieces = stack.split(name)?;
    let mut meant = Vec::new();
    for &symbol in &line.action.word {
        if symbol == suspect {
            meant.extend(&pieces);
        } else {
            meant.push(stack.name(symbol.index()));
        }
    }
    let message = format!(
        "{} is one stack symbol, and no rule has it on top",
        quoted(name)
    );
    let problem = Diagnostic::warning("joined-symbols", message).at(line.action.span);
    Some(problem.replace_with(&spelling::list(meant), "{} was probably meant"))
}
