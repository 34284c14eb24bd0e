//! From a `.cfg` or `.pcfg` file to a grammar.

use super::lines::{self, Excerpt};
use super::notation::{Notation, Role};
use super::pieces::{Alternative, Cutter, Piece};
use super::productions::{Grammar, Item, Production, not_context_free};
use super::{joined, machine, slips};
use crate::format::diagnostic::Diagnostic;
use crate::format::draft::Draft;
use crate::format::options::ReadOptions;
use crate::format::problems::Problems;
use crate::format::source::{Source, Span};
use crate::limits::Budget;

pub fn read(
    source: &Source,
    options: ReadOptions,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Draft> {
    let found = lines::read(&source.text, budget.file_rules(), problems);
    let mut cutter = Cutter::new(&found.groups, budget);
    for group in &found.groups {
        if let Err(problem) = cutter.cut(group, problems) {
            let is_limit = problem.is_limit();
            problems.add(*problem);
            if is_limit || problems.is_full() {
                return None;
            }
        }
    }
    let mut reader = Reader {
        notation: Notation::of(&cutter.alternatives),
        grammar: Grammar::default(),
        bare_words: Vec::new(),
        lone_es: Vec::new(),
        inner_lambdas: Vec::new(),
        last_lambda: None,
        budget,
    };
    reader.grammar.needs_quotes = reader.notation.needs_quotes();
    if let Some(start) = found.start {
        reader.grammar.nonterminal(&start.composed(), start.span());
    }
    slips::warn_of_slashes(&cutter.alternatives, problems);
    let mut last_left = None;
    for alternative in cutter.alternatives {
        if let Some(problem) = slips::warning(&alternative) {
            problems.add(problem);
        }
        let left = alternative.left;
        if reader.notation.is_one_nonterminal(&left.composed()) {
            problems.unless_failed(reader.add(alternative))?;
        } else if last_left != Some(left.at) {
            problems.add(not_context_free(left.text, left.span()));
        }
        last_left = Some(left.at);
    }
    joined::warn(&reader.grammar, &reader.bare_words, problems);
    slips::warn_of_lone_e(&reader.grammar, &reader.lone_es, problems);
    slips::warn_of_inner_lambdas(&reader.inner_lambdas, problems);
    warn_of_missing_weights(&reader.grammar, source, problems);
    machine::draft(reader.grammar, source, options, budget, problems)
}

struct Reader<'b> {
    notation: Notation,
    grammar: Grammar,
    /// The terminals of several characters that first appear without quotes.
    bare_words: Vec<usize>,
    /// The productions whose right side is `e`, without quotes.
    lone_es: Vec<usize>,
    /// Each λ that a symbol follows in its alternative.
    inner_lambdas: Vec<Span>,
    /// The latest λ of this alternative, until a symbol follows it.
    last_lambda: Option<Span>,
    budget: &'b Budget,
}

impl Reader<'_> {
    fn add(&mut self, alternative: Alternative) -> Result<(), Box<Diagnostic>> {
        let Alternative { left, span, .. } = alternative;
        self.grammar.size.add_rules(1, span, self.budget)?;
        let left = self.grammar.nonterminal(&left.composed(), left.span());
        if slips::is_lone_e(&alternative) {
            self.lone_es.push(self.grammar.productions.len());
        }
        self.last_lambda = None;
        let mut right = Vec::new();
        for piece in alternative.pieces {
            match piece {
                Piece::Quoted(name) if name.text.is_empty() => {}
                Piece::Quoted(name) => {
                    right.push(self.item(Role::Terminal, &name.composed(), name.span())?);
                }
                Piece::Bracketed(name) => {
                    right.push(self.item(Role::Nonterminal, &name.composed(), name.span())?);
                }
                Piece::Bare(symbols) => self.add_bare(symbols, &mut right)?,
            }
        }
        self.grammar.productions.push(Production {
            left,
            right,
            weight: alternative.weight,
            span,
        });
        Ok(())
    }

    fn add_bare(&mut self, piece: Excerpt, right: &mut Vec<Item>) -> Result<(), Box<Diagnostic>> {
        let text = piece.composed();
        // Composing accents moves the offsets, and then a symbol has the place of its piece.
        let keeps_offsets = text == piece.text;
        let mut at = 0;
        while at < text.len() {
            let (role, name) = self.notation.first_symbol(&text[at..], at == 0);
            let mut span = piece.span();
            if keeps_offsets {
                span = piece.after(at).before(name.len()).span();
            }
            at += name.len();
            if role == Role::Lambda {
                self.last_lambda = Some(span);
                continue;
            }
            let known = self.grammar.terminals.len();
            right.push(self.item(role, name, span)?);
            if self.grammar.terminals.len() > known && name.chars().count() > 1 {
                self.bare_words.push(known);
            }
        }
        Ok(())
    }

    fn item(&mut self, role: Role, name: &str, span: Span) -> Result<Item, Box<Diagnostic>> {
        self.grammar.size.add_symbol(span, self.budget)?;
        // A sign that ends the line has a warning of its own.
        if !slips::is_stop(name) {
            self.inner_lambdas.extend(self.last_lambda.take());
        }
        Ok(if role == Role::Nonterminal {
            Item::Nonterminal(self.grammar.nonterminal(name, span))
        } else {
            Item::Terminal(self.grammar.terminal(name, span))
        })
    }
}

/// Weights in another notation, such as `(0.4)`, would pass for terminals.
fn warn_of_missing_weights(grammar: &Grammar, source: &Source, problems: &mut Problems) {
    if source.name.to_lowercase().ends_with(".pcfg")
        && !grammar.has_weights()
        && let Some(first) = grammar.productions.first()
    {
        let problem = Diagnostic::warning("no-weight", "this .pcfg file has no weights")
            .at(first.span)
            .help("end each production in one, such as `[0.5]`");
        problems.add(problem);
    }
}
