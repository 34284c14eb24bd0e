//! Reads JFLAP's grammars. Each character is a symbol, capitals are the nonterminals, and the left
//! side of the first production is the start symbol.

use roxmltree::Node;

use super::{symbols, xml};
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::grammar::{Grammar, GrammarSymbol, Production, not_context_free};
use crate::format::problems::Problems;
use crate::format::source::Span;
use crate::limits::Budget;

/// Reads the productions. Returns `Err` only at a size limit, and adds other errors to `problems`.
pub fn read(
    root: Node,
    budget: &Budget,
    problems: &mut Problems,
) -> Result<Grammar, Box<Diagnostic>> {
    let mut grammar = Grammar::default();
    for node in xml::children(root, "production") {
        let left = xml::field(node, "left");
        let left_span = xml::field_span(node, "left");
        let right: Vec<char> = xml::field(node, "right").chars().collect();
        let span = xml::field_span(node, "right");
        if left.chars().count() != 1 || !left.starts_with(char::is_uppercase) {
            problems.add(wrong_left_side(&left, left_span));
            continue;
        }
        warn_of_typed_signs(&right, span, problems);
        grammar.size.add_rules(1, span, budget)?;
        let mut production = Production {
            left: grammar.nonterminal(&left, left_span),
            right: Vec::new(),
            weight: None,
            span,
        };
        for symbol in right {
            grammar.size.add_symbol(span, budget)?;
            let name = symbol.to_string();
            production.right.push(if symbol.is_uppercase() {
                GrammarSymbol::Nonterminal(grammar.nonterminal(&name, span))
            } else {
                GrammarSymbol::Terminal(grammar.terminal(&name, span))
            });
        }
        grammar.productions.push(production);
    }
    Ok(grammar)
}

/// Returns the error for a left side that is not one capital. It may be meant as a longer name.
fn wrong_left_side(left: &str, span: Span) -> Diagnostic {
    let length = left.chars().count();
    let message = match length {
        0 => return not_context_free(left, span),
        1 => format!(
            "JFLAP takes only capitals for nonterminals, and {} is none",
            quoted(left)
        ),
        _ => format!(
            "JFLAP takes each character for a symbol, so the left side {} is {length} symbols",
            quoted(left)
        ),
    };
    Diagnostic::error(Code::NotContextFree, message)
        .at(span)
        .note("in a context-free grammar, each left side is one nonterminal")
        .help("name each nonterminal by one capital letter, wherever it stands")
}

fn warn_of_typed_signs(right: &[char], span: Span, problems: &mut Problems) {
    if right.contains(&'|') {
        let problem =
            Diagnostic::warning(Code::LiteralSymbol, "a | is an ordinary terminal in JFLAP")
                .at(span)
                .help("give each alternative a row of its own");
        problems.add(problem);
    } else if let Some(message) = symbols::typed_nothing(right) {
        let problem = Diagnostic::warning(Code::LiteralSymbol, message)
            .at(span)
            .help("to mean nothing, leave the field empty");
        problems.add(problem);
    }
}
