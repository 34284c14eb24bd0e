//! Reads context-free grammars, and converts each to a pushdown automaton by the top-down
//! construction. The module `text` reads a grammar from a text file. The JFLAP reader builds a
//! `Grammar` itself, and uses only the conversion.

mod arrow;
mod comments;
mod ebnf;
mod excerpt;
mod leading_bars;
mod lines;
mod lookalikes;
mod machine;
mod marks;
mod names;
mod pieces;
mod productions;
mod punctuation;
mod quotes;
mod ranges;
mod symbols;
mod text;
mod usefulness;
mod weight_place;
mod weights;

pub use machine::draft;
pub use productions::{Grammar, GrammarSymbol, Production, not_context_free};
pub use text::{begins_like_a_grammar, is_mostly_productions, read};
