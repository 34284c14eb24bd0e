//! A context-free grammar, independent of the notation that it was written in.

use indexmap::IndexMap;

use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::source::Span;
use crate::limits::{Budget, Hint, SYMBOLS_PER_RULE};
use crate::machine::Prob;

#[derive(Default)]
pub struct Grammar {
    /// Maps each nonterminal to the span of its first occurrence. The start symbol comes first.
    pub nonterminals: IndexMap<String, Span>,
    pub terminals: IndexMap<String, Span>,
    pub productions: Vec<Production>,
    pub size: Size,
    /// Whether terminals need quotes, so that every word without quotes is a nonterminal, as in
    /// Python's NLTK library.
    pub needs_quotes: bool,
    /// What was decided about the file's notation, in phrases such as "weights after `;`".
    pub notation: Vec<String>,
}

/// A symbol, as an index into `nonterminals` or `terminals`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum GrammarSymbol {
    Nonterminal(usize),
    Terminal(usize),
}

pub struct Production {
    /// An index into `nonterminals`.
    pub left: usize,
    pub right: Vec<GrammarSymbol>,
    pub weight: Option<Prob>,
    pub span: Span,
}

/// The index of the start symbol.
pub const START: usize = 0;

impl Grammar {
    pub fn nonterminal(&mut self, name: &str, span: Span) -> usize {
        index_in(&mut self.nonterminals, name, span)
    }

    pub fn terminal(&mut self, name: &str, span: Span) -> usize {
        index_in(&mut self.terminals, name, span)
    }

    /// Returns the productions grouped by left side, indexed like `nonterminals`.
    pub fn by_left(&self) -> Vec<Vec<&Production>> {
        let mut groups = vec![Vec::new(); self.nonterminals.len()];
        for production in &self.productions {
            groups[production.left].push(production);
        }
        groups
    }

    pub fn has_weights(&self) -> bool {
        let is_weighted = |production: &Production| production.weight.is_some();
        self.productions.iter().any(is_weighted)
    }
}

impl Production {
    pub fn nonterminals(&self) -> impl Iterator<Item = usize> {
        self.right.iter().filter_map(|item| match item {
            GrammarSymbol::Nonterminal(index) => Some(*index),
            GrammarSymbol::Terminal(_) => None,
        })
    }

    /// Returns whether a derivation may use this production, that is, whether its weight is not 0.
    pub fn is_possible(&self) -> bool {
        !self.weight.as_ref().is_some_and(Prob::is_zero)
    }
}

fn index_in(names: &mut IndexMap<String, Span>, name: &str, span: Span) -> usize {
    match names.get_index_of(name) {
        Some(index) => index,
        None => names.insert_full(name.to_owned(), span).0,
    }
}

/// Counts the rules and symbols read so far, so that a reader can stop at the limit before a large
/// file takes much memory.
#[derive(Default)]
pub struct Size {
    rules: usize,
    symbols: usize,
}

impl Size {
    pub fn add_rules(
        &mut self,
        rules: usize,
        span: Span,
        budget: &Budget,
    ) -> Result<(), Box<Diagnostic>> {
        self.rules = self.rules.saturating_add(rules);
        check(self.rules, budget.file_rules(), "rules", span, budget)
    }

    pub fn add_symbol(&mut self, span: Span, budget: &Budget) -> Result<(), Box<Diagnostic>> {
        self.symbols += 1;
        let most = budget.file_rules().saturating_mul(SYMBOLS_PER_RULE);
        check(self.symbols, most, "pushed symbols", span, budget)
    }
}

fn check(
    count: usize,
    most: usize,
    noun: &str,
    span: Span,
    budget: &Budget,
) -> Result<(), Box<Diagnostic>> {
    if count <= most {
        return Ok(());
    }
    let message = format!("the grammar's machine passes the limit of {most} {noun} here");
    let problem = Diagnostic::limit(message)
        .at(span)
        .help(budget.hint(Hint::MoreRules));
    Err(problem.into())
}

pub fn not_context_free(left: &str, span: Span) -> Diagnostic {
    let found = if left.is_empty() {
        "this left side is empty".to_owned()
    } else {
        format!("{} is not one nonterminal", quoted(left))
    };
    let message = format!("the grammar is not context-free: {found}");
    Diagnostic::error(Code::NotContextFree, message)
        .at(span)
        .note("a pushdown automaton can follow only a context-free grammar")
        .help("put one nonterminal, such as `S`, on the left of each production")
}
