//! Decides which endmarkers the tape has, and warns if the rules ignore one of them.

use super::fields::Fields;
use super::names::Names;
use super::read_key::special;
use super::tree::Node;
use super::vocabulary::Vocabulary;
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::problems::Problems;
use crate::machine::{Answer, Endmarkers, Read, Rule};

/// Reads the key `endmarkers`. Without it, the tape has the endmarkers that the rules read. A tape
/// with ¢ always has $ too.
pub fn read(fields: &Fields, input: &Names, problems: &mut Problems) -> Endmarkers {
    let all = [Endmarkers::Both, Endmarkers::Right, Endmarkers::None];
    let keywords = all.map(|markers| (markers.keyword(), markers));
    if let Some(declared) = problems.keyword(fields, "endmarkers", &keywords) {
        return declared;
    }
    let rules = fields.get("rules").map_or(&[][..], Node::items);
    let values = rules.iter().filter_map(|rule| rule.field("read"));
    let names = values.flat_map(Node::one_or_items).filter_map(Node::text);
    let mut found = Endmarkers::None;
    for name in names.filter(|name| !input.lists(name)) {
        match special(name) {
            Some(Read::Begin) => return Endmarkers::Both,
            Some(Read::End) => found = Endmarkers::Right,
            _ => {}
        }
    }
    found
}

/// Warns if the tape has $ and no rule reads it. An accepting state then halts wherever it is
/// entered, which is not how a textbook machine accepts.
pub fn warn_if_unread(fields: &Fields, tape: &Vocabulary, rules: &[Rule], problems: &mut Problems) {
    let reads = |marker| rules.iter().any(|rule| rule.read == marker);
    if tape.endmarkers == Endmarkers::None || reads(Read::End) {
        return;
    }
    // An author who reads ¢ knows the model, and may well accept on a symbol without reading on.
    let accepts_by_lambda = |rule: &Rule| {
        let listed = tape.answers.get(&rule.to.index());
        rule.read == Read::Lambda && listed.is_some_and(|listed| listed.answer == Answer::Accept)
    };
    if reads(Read::Begin) && !rules.iter().any(accepts_by_lambda) {
        return;
    }
    let message = "no rule reads the `$` at the end of the tape, so an accepting state accepts at \
                   once, whatever input is left";
    let problem = Diagnostic::warning(Code::UnreadEndmarker, message)
        .at(fields.get("endmarkers").map_or(fields.span, |key| key.span))
        .help("to accept only at the end, read $ first, or write `endmarkers: none` and read no ¢");
    problems.add(problem);
}
