//! Rewrites EBNF operators and ranges of characters as plain productions.
//!
//! A recursive-descent parser replaces each bracketed or repeated expression by a helper
//! nonterminal, whose name is the text of the expression. Here R stands for the helper that is
//! named `("," x)*`:
//!
//! ```text
//! L -> x ("," x)*    becomes    L -> x R
//!                               R -> "," x R | ε
//! ```
//!
//! Brackets, `*`, `+` and `?` are common terminals too. They are read as operators only in a file
//! that puts every other terminal in quotes.

use rustc_hash::FxHashSet;

use super::ranges;
use super::symbols::{Role, Spelled, Symbol};
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;
use crate::format::source::Span;
use crate::limits::NESTING;

const OPENING: [&str; 3] = ["(", "[", "{"];
const CLOSING: [&str; 3] = [")", "]", "}"];
const POSTFIX: [&str; 3] = ["*", "+", "?"];
/// Terminals that may need quotes even in a plain grammar, so quoting them is no evidence of EBNF.
const ALWAYS_QUOTED: [&str; 8] = ["#", "|", "/", "\\", "'", "\"", "->", "λ"];

/// One token of the text after an arrow: a symbol, or `None` for a bar between two alternatives.
type Token<'s, 'a> = Option<&'s Symbol<'a>>;

fn is_one_of(token: Token, signs: &[&str]) -> bool {
    token.is_some_and(|symbol| signs.iter().any(|sign| symbol.is_bare(sign)))
}

fn is_operator(symbol: &Symbol) -> bool {
    [OPENING, CLOSING, POSTFIX]
        .iter()
        .any(|signs| is_one_of(Some(symbol), signs))
}

fn share_definition(first: &Spelled, second: &Spelled) -> bool {
    first.left.span == second.left.span
}

fn tokens<'s, 'a>(definition: &'s [Spelled<'a>]) -> Vec<Token<'s, 'a>> {
    let mut tokens = Vec::new();
    for alternative in definition {
        tokens.extend(alternative.symbols.iter().map(Some));
        tokens.push(None);
    }
    tokens.pop();
    tokens
}

/// The evidence for and against a file being EBNF.
#[derive(Default)]
struct Evidence {
    /// The first repetition, such as `x*`, or choice in brackets, such as `(x | y)`.
    strong: Option<Span>,
    /// The first `[x]` or `{x}`. This is weak evidence, since the brackets may well be terminals.
    weak: Option<Span>,
    /// Whether a bracket, `*`, `+` or `?` stands where an EBNF operator would be useless or wrong,
    /// as in `( E )` or `E + T`. This is evidence against EBNF.
    has_plain_signs: bool,
}

impl Evidence {
    fn add(&mut self, definition: &[Spelled]) {
        let tokens = tokens(definition);
        let is_own_left =
            |token: Token| token.is_some_and(|symbol| symbol.name == definition[0].left.name);
        // For each open bracket: its token index, and whether a bar has been seen inside it.
        let mut open: Vec<(usize, bool)> = Vec::new();
        for (index, &token) in tokens.iter().enumerate() {
            let previous = index.checked_sub(1).and_then(|index| tokens[index]);
            let next = tokens.get(index + 1).copied().flatten();
            let Some(symbol) = token else {
                if let Some((start, has_bar)) = open.last_mut() {
                    *has_bar |= *start + 1 < index;
                }
                continue;
            };
            if is_one_of(token, &OPENING) {
                open.push((index, false));
            } else if is_one_of(token, &CLOSING)
                && let Some((start, has_bar)) = open.pop()
            {
                let from = tokens[start].map_or(symbol.span, |opening| opening.span);
                let span = Span {
                    end: symbol.span.end,
                    ..from
                };
                // In `S -> [S]` and `S -> []`, the brackets are terminals of a language of
                // brackets.
                let is_empty = start + 1 == index || (start + 2 == index && is_own_left(previous));
                if has_bar {
                    self.strong.get_or_insert(span);
                } else if is_empty || symbol.is_bare(")") {
                    self.has_plain_signs |= !is_one_of(next, &POSTFIX);
                } else {
                    self.weak.get_or_insert(span);
                }
            } else if is_one_of(token, &POSTFIX) {
                let is_last = next.is_none() || is_one_of(next, &CLOSING);
                let touches_next = next.is_some_and(|next| next.span.start == symbol.span.end);
                let operand = previous.filter(|operand| {
                    let touches = operand.span.end == symbol.span.start;
                    (touches || (is_last && is_one_of(previous, &CLOSING)))
                        && (!is_operator(operand) || is_one_of(previous, &CLOSING))
                });
                // In `R -> R*`, the star is a terminal: the grammar describes regular expressions.
                if operand.is_some() && (is_last || !touches_next) && !is_own_left(previous) {
                    self.strong.get_or_insert(symbol.span);
                } else {
                    self.has_plain_signs = true;
                }
            }
        }
    }
}

/// Rewrites the productions if the file is EBNF, and returns whether it is. `is_formal` says that
/// the file ends each definition with a mark such as `;`, or writes nonterminals as `<name>`, as
/// EBNF files mostly do.
pub fn expand<'a>(
    productions: &mut Vec<Spelled<'a>>,
    text: &str,
    is_formal: bool,
    problems: &mut Problems,
) -> bool {
    let mut evidence = Evidence::default();
    for definition in productions.chunk_by(share_definition) {
        evidence.add(definition);
    }
    let symbols = || productions.iter().flat_map(|one| &one.symbols);
    let has_quotes = symbols().any(|one| matches!(one.role, Role::QuotedTerminal | Role::Range));
    let quotes_all =
        has_quotes && symbols().all(|one| one.role != Role::BareTerminal || is_operator(one));
    let quotes_signs = symbols().any(|one| {
        one.role == Role::QuotedTerminal
            && !one.name.contains(char::is_alphanumeric)
            && !ALWAYS_QUOTED.contains(&&*one.name)
    });
    let has_weights = productions.iter().any(|one| one.weight.is_some());
    let Some(span) = evidence
        .strong
        .or(evidence.weak.filter(|_| has_quotes || is_formal))
    else {
        return false;
    };
    let is_likely = quotes_signs || (evidence.strong.is_some() && !evidence.has_plain_signs);
    let expanded =
        (quotes_all && is_likely && !has_weights).then(|| Expander::run(productions, text));
    let shown = quoted(&text[span.range()]);
    let Some(Some(expanded)) = expanded else {
        let problem = Diagnostic::two_readings(&shown, "EBNF", "terminals")
            .at(span)
            .help(
                "for terminals, put the signs in quotes. For EBNF, write plain productions: \
             `R -> X R | ε` for `X*` or `{X}`, `R -> X R | X` for `X+`, \
             `R -> X | ε` for `X?` or `[X]`, and `R -> X | Y` for `(X | Y)`",
            );
        problems.add(problem);
        return false;
    };
    *productions = expanded;
    true
}

/// A recursive-descent parser that collects the plain productions.
struct Expander<'t, 'a> {
    text: &'t str,
    helpers: Vec<Spelled<'a>>,
    helper_names: FxHashSet<String>,
}

type Choice<'a> = Vec<Vec<Symbol<'a>>>;

impl<'t, 'a> Expander<'t, 'a> {
    /// Returns the plain productions, or `None` if the brackets do not match, an operator has no
    /// operand, or the nesting is too deep.
    fn run(productions: &[Spelled<'a>], text: &'t str) -> Option<Vec<Spelled<'a>>> {
        let mut expander = Self {
            text,
            helpers: Vec::new(),
            helper_names: FxHashSet::default(),
        };
        let mut plain = Vec::new();
        for definition in productions.chunk_by(share_definition) {
            let tokens = tokens(definition);
            let mut rest = &tokens[..];
            for symbols in expander.choice(&mut rest, 0)? {
                let ends = symbols.first().zip(symbols.last());
                let span = ends.map_or(definition[0].span, |(first, last)| Span {
                    end: last.span.end,
                    ..first.span
                });
                plain.push(production(&definition[0].left, symbols, span));
            }
            if !rest.is_empty() {
                return None;
            }
        }
        plain.extend(expander.helpers);
        Some(plain)
    }

    /// Reads alternatives up to a closing bracket or the end.
    fn choice(&mut self, rest: &mut &[Token<'_, 'a>], depth: usize) -> Option<Choice<'a>> {
        let mut choice = vec![Vec::new()];
        while let Some(&token) = rest.first().filter(|&&token| !is_one_of(token, &CLOSING)) {
            *rest = &rest[1..];
            match token {
                Some(first) => {
                    let symbol = self.factor(first, rest, depth)?;
                    choice.last_mut()?.push(symbol);
                }
                None => choice.push(Vec::new()),
            }
        }
        Some(choice)
    }

    /// Reads one symbol or one bracketed expression, with any postfix operator. Returns the symbol
    /// that stands for it.
    fn factor(
        &mut self,
        first: &Symbol<'a>,
        rest: &mut &[Token<'_, 'a>],
        depth: usize,
    ) -> Option<Symbol<'a>> {
        if is_one_of(Some(first), &POSTFIX) || depth > NESTING {
            return None;
        }
        let mut span = first.span;
        let (mut is_optional, mut repeats) =
            (first.is_bare("[") || first.is_bare("{"), first.is_bare("{"));
        let mut choice = vec![vec![first.clone()]];
        if let Some(kind) = OPENING.iter().position(|sign| first.is_bare(sign)) {
            choice = self.choice(rest, depth + 1)?;
            let closing = (*rest.split_off_first()?)?;
            if !closing.is_bare(CLOSING[kind]) {
                return None;
            }
            span.end = closing.span.end;
        }
        if let Some(Some(sign)) = rest.first().filter(|&&token| is_one_of(token, &POSTFIX)) {
            *rest = &rest[1..];
            span.end = sign.span.end;
            is_optional = !sign.is_bare("+") || first.is_bare("[");
            repeats |= !sign.is_bare("?");
        }
        if span == first.span {
            return Some(first.clone());
        }
        Some(self.helper(span, choice, is_optional, repeats))
    }

    /// Returns the helper nonterminal for the expression at `span`, and adds its productions if it
    /// is new. Expressions with the same text share a helper.
    fn helper(
        &mut self,
        span: Span,
        choice: Choice<'a>,
        is_optional: bool,
        repeats: bool,
    ) -> Symbol<'a> {
        let words: Vec<&str> = self.text[span.range()].split_whitespace().collect();
        let name = words.join(" ");
        let helper = Symbol {
            role: Role::Nonterminal,
            name: name.clone().into(),
            span,
        };
        if !self.helper_names.insert(name) {
            return helper;
        }
        let mut rights = Vec::new();
        for once in choice {
            if repeats {
                rights.push([&once[..], std::slice::from_ref(&helper)].concat());
            }
            if !(repeats && is_optional) {
                rights.push(once);
            }
        }
        if is_optional {
            rights.push(Vec::new());
        }
        let productions = rights
            .into_iter()
            .map(|right| production(&helper, right, span));
        self.helpers.extend(productions);
        helper
    }
}

fn production<'a>(left: &Symbol<'a>, symbols: Vec<Symbol<'a>>, span: Span) -> Spelled<'a> {
    Spelled {
        left: left.clone(),
        symbols,
        weight: None,
        span,
    }
}

/// Makes each range, such as `[a-z]`, a nonterminal with one production for each of its characters.
pub fn expand_ranges(productions: &mut Vec<Spelled>, problems: &mut Problems) {
    let has_weights = productions.iter().any(|one| one.weight.is_some());
    let mut symbols = productions.iter().flat_map(|one| &one.symbols);
    let has_bare_brackets = symbols.any(|symbol| symbol.is_bare("["));
    let mut names = FxHashSet::default();
    let mut helpers = Vec::new();
    let symbols = productions.iter_mut().flat_map(|one| &mut one.symbols);
    for range in symbols.filter(|symbol| symbol.role == Role::Range) {
        range.role = Role::Nonterminal;
        if !names.insert(range.name.clone()) {
            continue;
        }
        let shown = quoted(&range.name);
        let help =
            "write an alternative for each character; if you mean the bracket itself, write `'['`";
        if has_weights {
            let message = format!("the range {shown} gives its characters no weights");
            problems.add(
                Diagnostic::error(Code::NoWeight, message)
                    .at(range.span)
                    .help(help),
            );
        } else if has_bare_brackets {
            problems.add(
                Diagnostic::two_readings(&shown, "a range of characters", "terminals")
                    .at(range.span)
                    .help(help),
            );
        }
        for character in ranges::characters(&range.name).unwrap_or_default() {
            let terminal = Symbol {
                role: Role::QuotedTerminal,
                name: character.to_string().into(),
                span: range.span,
            };
            helpers.push(production(range, vec![terminal], range.span));
        }
    }
    productions.extend(helpers);
}
