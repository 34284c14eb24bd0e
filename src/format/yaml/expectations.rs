//! Reads the `tests` of a machine file: input words with their expected probabilities or verdicts.

use super::fields::Fields;
use super::tree::Node;
use crate::analysis::evaluate::Verdict;
use crate::format::Assignment;
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::draft::Expectation;
use crate::format::number;
use crate::format::problems::Problems;
use crate::machine::word::{self, Word, WordError};
use crate::machine::{Name, Prob};

const KEYS: &[&str] = &["input", "accept", "reject", "verdict"];
const VERDICTS: &[(&str, Verdict)] = &[
    ("accept", Verdict::Accept),
    ("reject", Verdict::Reject),
    ("undecided", Verdict::Undecided),
];

pub fn read(
    list: &Node,
    alphabet: &[Name],
    parameters: &Assignment,
    problems: &mut Problems,
) -> Vec<Expectation> {
    let mut tests = Vec::new();
    let mut letters_so_far = 0;
    for node in problems.list(list, "`tests`") {
        let Some(fields) = problems.fields(node, "a test", KEYS) else {
            continue;
        };
        let accept = probability(&fields, "accept", problems);
        let reject = probability(&fields, "reject", problems);
        let verdict = problems.keyword(&fields, "verdict", VERDICTS);
        if !fields.has("accept") && !fields.has("reject") {
            let help = "a test expects something: give `accept`, `reject` or `verdict`";
            problems.required(&fields, "verdict", help);
        }
        let help = "give the word, or \"\" for the empty one";
        let Some(input) = problems.required_text(&fields, "input", help) else {
            continue;
        };
        match word_within_limit(alphabet, input.text, parameters, letters_so_far) {
            Ok(word) => {
                letters_so_far += word.len();
                tests.push(Expectation {
                    word,
                    accept,
                    reject,
                    verdict,
                    span: node.span,
                });
            }
            Err(WordError::Limit(message)) => {
                problems.add(Diagnostic::limit(message).at(input.span));
                break;
            }
            Err(error) => {
                let problem = Diagnostic::error(Code::Word, error.to_string())
                    .at(input.span)
                    .help("correct the word, or add the symbol to `input`");
                problems.add(problem);
            }
        }
    }
    tests
}

fn probability(fields: &Fields, key: &str, problems: &mut Problems) -> Option<Prob> {
    let typed = problems.optional_text(fields, key)?;
    problems.unless_failed(number::probability(typed.text, typed.span))
}

/// Parses a test's input word. The limit on a word's length applies to the total length of all
/// tests.
fn word_within_limit(
    alphabet: &[Name],
    text: &str,
    parameters: &Assignment,
    letters_so_far: usize,
) -> Result<Word, WordError> {
    let word = word::parse_in(alphabet, text, &|name| parameters.get(name).cloned())?;
    word::check_length(letters_so_far + word.len())?;
    Ok(word)
}
