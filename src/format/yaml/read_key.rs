//! Interprets the `read` value of a rule: an input symbol, an endmarker or λ.

use super::fields::Text;
use super::spelling;
use super::vocabulary::{Vocabulary, reserved};
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::nearest::nearest;
use crate::format::problems::Problems;
use crate::machine::name::{LAMBDA, spells_lambda};
use crate::machine::{Endmarkers, Letter, Read};

pub fn meaning<'a>(
    name: Text<'a>,
    vocabulary: &mut Vocabulary<'a>,
    problems: &mut Problems,
) -> Option<Read> {
    // A name that `input` lists is an ordinary symbol, even `$` or `λ`.
    if let Some(index) = vocabulary.input.all.get_index_of(name.text) {
        return Some(Read::Letter(Letter::at(index)));
    }
    if let Some(read) = special(name.text) {
        return problems.unless_failed(on_the_tape(read, name, vocabulary.endmarkers));
    }
    if let Some(problem) = likely_typo(name, vocabulary) {
        problems.add(problem);
        return None;
    }
    let index = vocabulary.input.id(name, problems)?;
    Some(Read::Letter(Letter::at(index)))
}

/// Returns the meaning of a name for λ or for an endmarker.
pub fn special(text: &str) -> Option<Read> {
    if spells_lambda(text) {
        return Some(Read::Lambda);
    }
    match text.to_lowercase().as_str() {
        "¢" | "cent" => Some(Read::Begin),
        "$" => Some(Read::End),
        _ => reserved(text),
    }
}

/// Returns `read`, or an error if it is an endmarker that this machine's tape does not have.
fn on_the_tape(read: Read, name: Text, endmarkers: Endmarkers) -> Result<Read, Box<Diagnostic>> {
    let lacks = |marker: &str, needed: Endmarkers| {
        let given = endmarkers.keyword();
        let needed = needed.keyword();
        let message = format!("with `endmarkers: {given}` the tape has no {marker}");
        let help =
            format!("use `endmarkers: {needed}`, or list it in `input` as an ordinary symbol");
        Box::new(
            Diagnostic::error(Code::Endmarker, message)
                .at(name.span)
                .help(help),
        )
    };
    match read {
        Read::Begin if endmarkers != Endmarkers::Both => Err(lacks("¢", Endmarkers::Both)),
        Read::End if endmarkers == Endmarkers::None => Err(lacks("$", Endmarkers::Right)),
        _ => Ok(read),
    }
}

/// Returns a specific error for a name that is not an input symbol, if the cause can be guessed: a
/// λ that the editor saved as `?`, several symbols run together, or a typo for `lambda` or `cent`.
fn likely_typo(name: Text, vocabulary: &Vocabulary) -> Option<Diagnostic> {
    let message = format!("{} is not an input symbol", quoted(name.text));
    let problem = Diagnostic::error(Code::UnknownName, message).at(name.span);
    if name.text == "?" {
        return Some(problem.help(
            "if this was λ, the editor's code page lost it: write `lambda`, or save as UTF-8",
        ));
    }
    if let Some(pieces) = vocabulary.input.split(name.text) {
        let help = "a rule reads one symbol; to allow any one of several, write {}";
        return Some(problem.replace_with(&name.split_into(&pieces), help));
    }
    let near = nearest(name.text, LAMBDA.iter().copied().chain(["cent"]))?;
    Some(problem.replace_with(&spelling::as_typed(near), "did you mean {}?"))
}
