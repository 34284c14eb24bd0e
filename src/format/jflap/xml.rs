//! Parses the XML of a JFLAP file, and looks up elements by tag name, ignoring case.

use roxmltree::{Document, Node};
use unicode_normalization::UnicodeNormalization;
use xmlparser::{ElementEnd, Token, Tokenizer};

use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::source::{Source, Span};
use crate::limits::NESTING;
use crate::machine::name::visible;

pub fn parse(source: &Source) -> Result<Document<'_>, Box<Diagnostic>> {
    check_depth(source)?;
    Document::parse(&source.text)
        .map_err(|error| invalid(source, &error.to_string(), error.pos().row, error.pos().col))
}

/// `roxmltree` recurses, so the depth is measured first by a tokenizer that does not.
fn check_depth(source: &Source) -> Result<(), Box<Diagnostic>> {
    let mut depth = 0usize;
    for token in Tokenizer::from(source.text.as_str()) {
        let token = token.map_err(|error| {
            invalid(source, &error.to_string(), error.pos().row, error.pos().col)
        })?;
        let Token::ElementEnd { end, .. } = token else {
            continue;
        };
        match end {
            ElementEnd::Open => depth += 1,
            ElementEnd::Close(..) => depth = depth.saturating_sub(1),
            ElementEnd::Empty => {}
        }
        if depth > NESTING {
            let name = &source.name;
            let message = format!("{name} nests deeper than the limit of {NESTING} levels");
            return Err(Diagnostic::limit(message).into());
        }
    }
    Ok(())
}

/// Returns the error for invalid XML. `line` and `column` count from 1, and `column` counts
/// characters rather than bytes.
fn invalid(source: &Source, cause: &str, line: u32, column: u32) -> Box<Diagnostic> {
    let line = line as usize;
    let before = source
        .line(line)
        .chars()
        .take((column as usize).saturating_sub(1));
    let at = source.line_start(line) + before.map(char::len_utf8).sum::<usize>();
    let cause = visible(cause);
    let message = format!("this is not a JFLAP file, because it is not valid XML: {cause}");
    Box::new(
        Diagnostic::error(Code::Syntax, message)
            .at(Span::new(at..at))
            .help("save it again from JFLAP"),
    )
}

pub fn span(node: Node) -> Span {
    Span::new(node.range())
}

pub fn children<'a, 'x>(
    node: Node<'a, 'x>,
    tag: &'static str,
) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children()
        .filter(move |child| child.tag_name().name().eq_ignore_ascii_case(tag))
}

pub fn child<'a, 'x>(node: Node<'a, 'x>, tag: &'static str) -> Option<Node<'a, 'x>> {
    children(node, tag).next()
}

/// Returns the untrimmed text of a child element, or an empty string if there is no such child.
pub fn field(node: Node, tag: &'static str) -> String {
    let Some(element) = child(node, tag) else {
        return String::new();
    };
    let pieces = element.children().filter(Node::is_text);
    let text: String = pieces.filter_map(|piece| piece.text()).collect();
    text.nfc().collect()
}

/// Returns the span of a child element, or of `node` itself if there is no such child.
pub fn field_span(node: Node, tag: &'static str) -> Span {
    span(child(node, tag).unwrap_or(node))
}
