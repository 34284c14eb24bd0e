//! Checks that each rule leaves the bottom marker at the bottom of the stack, and writes it nowhere
//! else.

use super::line::{Line, Tops};
use super::names::Names;
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::machine::BOTTOM;

enum Misuse {
    Pushes,
    Misplaces,
    Pops,
    Replaces,
}

pub fn problem(line: &Line, stack: &Names) -> Option<Diagnostic> {
    if !line.has_fixed_bottom {
        return None;
    }
    let misuse = misuse(line, stack.all.len())?;
    let name = quoted(stack.name(BOTTOM.index()));
    let bottom = name.trim_matches('`');
    let does = |verb: &str| {
        let message = format!("this rule {verb} the bottom marker {name}");
        Diagnostic::error(Code::BottomMarker, message).at(line.action.span)
    };
    Some(match misuse {
        Misuse::Pushes => does("pushes").help(format!(
            "`push` goes above the top and keeps it, so leave {bottom} out, or use `replace`"
        )),
        Misuse::Misplaces => does("misplaces").help(format!(
            "only a rule with `top: {bottom}` writes it, once and last"
        )),
        Misuse::Pops => does("pops").help(format!(
            "leave it where it is: the stack counts as empty with {bottom} alone, \
             unless the file says `accept_by: empty-stack`"
        )),
        Misuse::Replaces => does("replaces").help(format!(
            "use `push`, end the word with {bottom}, or give a `top` other than {bottom}"
        )),
    })
}

/// Returns how this entry of `rules` misuses the bottom marker, if it does. `symbols` is the size
/// of the stack alphabet.
fn misuse(line: &Line, symbols: usize) -> Option<Misuse> {
    let action = &line.action;
    let times_written = action
        .word
        .iter()
        .filter(|&&symbol| symbol == BOTTOM)
        .count();
    if action.keeps_top {
        return (times_written > 0).then_some(Misuse::Pushes);
    }
    let meets_bottom = match &line.tops {
        Tops::Listed(tops) => tops.contains(&BOTTOM),
        Tops::Any => !action.pops(),
    };
    let meets_another = match &line.tops {
        Tops::Listed(tops) => tops.iter().any(|&top| top != BOTTOM),
        Tops::Any => symbols > 1,
    };
    let puts_it_back = times_written == 1 && action.word.last() == Some(&BOTTOM);
    if times_written > 0 && (meets_another || !puts_it_back) {
        Some(Misuse::Misplaces)
    } else if meets_bottom && action.pops() {
        Some(Misuse::Pops)
    } else if meets_bottom && !puts_it_back {
        Some(Misuse::Replaces)
    } else {
        None
    }
}
