//! Reads a grammar from a text file, in whatever notation it is written.
//!
//! A character that is punctuation in one notation is often a terminal in another, and a single
//! line seldom shows which is meant. So each question about the notation is decided once, from all
//! lines, and every line is then read by that decision:
//!
//! | question | module |
//! |---|---|
//! | What is a comment? | `comments` |
//! | What is the arrow, and where does a production begin? | `arrow`, `lines` |
//! | Does a backslash in quotes escape? | `quotes`, `pieces` |
//! | Does a mark end each production? | `punctuation` |
//! | Does a bar before the first alternative mean ε? | `leading_bars` |
//! | Where do the weights stand? | `weight_place` |
//! | Are symbols characters or words? | `symbols` |
//! | Are brackets and stars operators? | `ebnf` |
//!
//! A file that could be read as two different grammars is refused, with both readings. `marks` and
//! `lookalikes` look for that. The time is linear in the length of the text.
//!
//! The text is taken apart in these steps:
//!
//! ```text
//! definition      S -> aSb 'if' [0.4] | ε [0.6]    a left side and all that follows its arrow
//! alternatives    aSb 'if' [0.4]   and   ε [0.6]   split at the bars
//! pieces          aSb   'if'   [0.4]               the first alternative, split at spaces
//! symbols         a   S   b   if                   with the weight 0.4 taken out
//! ```
//!
//! A piece or terminal is called *bare* if it is written without quotes.

use super::arrow::Arrow;
use super::excerpt::{self, Excerpt};
use super::leading_bars::LeadingBars;
use super::lines::Outline;
use super::lookalikes::Reading;
use super::names::is_in_angle_brackets;
use super::pieces::{Alternative, Kind, Piece, Tokenizer};
use super::productions::{Grammar, GrammarSymbol, Production, not_context_free};
use super::quotes::{self, Backslash};
use super::symbols::{Role, Spelled, Spelling, Style};
use super::{comments, ebnf, machine, marks, punctuation, weight_place, weights};
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::draft::Draft;
use crate::format::options::ReadOptions;
use crate::format::problems::Problems;
use crate::format::source::Source;
use crate::limits::Budget;

/// Limits how much of a file `is_mostly_productions` examines. This many bytes are enough to tell a
/// grammar from other text.
const BYTES_RECOGNISED: usize = 1 << 16;

/// Returns whether the first line, apart from blank lines and comments, is a production or a
/// `%start` directive. No YAML or XML file begins like that.
pub fn begins_like_a_grammar(text: &str) -> bool {
    let is_comment = |line: &str| line.starts_with('#') || line.starts_with("//");
    let mut lines = excerpt::lines(text).map(Excerpt::trimmed);
    let Some(first) = lines.find(|line| !line.text.is_empty() && !is_comment(line.text)) else {
        return false;
    };
    let is_name = |left: &str| {
        (left.starts_with(char::is_alphabetic) && !left.contains([':', '#']))
            || (is_in_angle_brackets(left) && !left.starts_with("<!"))
    };
    first.text.starts_with("%start")
        || Arrow::Usual
            .split(first)
            .is_some_and(|sides| is_name(sides.left.text))
}

/// Returns whether most lines near the start of the text are productions, in any notation.
pub fn is_mostly_productions(text: &str) -> bool {
    let lines = excerpt::lines(text).take_while(|line| line.at < BYTES_RECOGNISED);
    let end = lines.last().map_or(0, Excerpt::end);
    let uncommented = comments::remove(&text[..end]);
    let outline = Outline::of(&uncommented.text, usize::MAX);
    outline.is_mostly_productions() && outline.has_signs_of_a_grammar()
}

/// Reads the grammar in `source`, and returns the draft of its pushdown automaton.
pub fn read(
    source: &Source,
    options: &ReadOptions,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Draft> {
    let uncommented = comments::remove(&source.text);
    let text = &uncommented.text;
    let outline = Outline::of(text, budget.file_rules());
    outline.report_errors(problems);
    problems.none_is_error()?;
    let has_columns = outline.arrow == Arrow::Absent;

    // A mark such as `;` may begin comment lines in this file. In the middle of a line it begins a
    // comment only if the file puts terminals in quotes, since otherwise it may be a terminal.
    let has_quotes = outline
        .definitions
        .iter()
        .any(|one| one.right.text.contains(['"', '\'']));
    let mut comment_marks = uncommented.other_marks.clone();
    comment_marks.retain(|_| has_quotes);
    let mut cutter = Tokenizer::new(&outline, comment_marks);
    let mut alternatives = cut(&outline, &mut cutter, budget, problems)?;

    let mut closing_mark = None;
    if !has_columns {
        closing_mark = punctuation::remove_closing_mark(&mut alternatives, outline.arrow, problems);
    }
    let expects_weights = source.name.to_lowercase().ends_with(".pcfg");
    let weight_place =
        weight_place::take_weights(&outline, &mut alternatives, text, expects_weights, problems);
    if has_columns {
        marks::refuse_between_columns(&alternatives, problems);
    } else {
        marks::refuse(&alternatives, text, &uncommented.other_marks, problems);
    }
    problems.none_is_error()?;
    let leading_bars = LeadingBars::find(&alternatives, &source.text, closing_mark.is_some());

    let spelling = Spelling::of(&alternatives, has_columns, cutter.backslash);
    for definition in &outline.definitions {
        let left = definition.left;
        if !spelling.is_one_nonterminal(&left.composed()) {
            problems.add(not_context_free(left.text, left.span()));
        }
    }
    let mut productions: Vec<Spelled> = alternatives
        .into_iter()
        .map(|one| spelling.spell(one, problems))
        .collect();

    let is_prolog = closing_mark == Some(".")
        && !spelling.has_capital_names
        && outline.definitions.iter().all(|one| one.arrow == "-->");
    let is_iso_ebnf = has_quotes && (closing_mark.is_some() || outline.arrow == Arrow::Sign("="));
    let has_commas = (is_prolog || is_iso_ebnf) && punctuation::remove_commas(&mut productions);
    if is_prolog {
        punctuation::remove_list_brackets(&mut productions);
    }
    let is_formal = closing_mark.is_some()
        || outline
            .definitions
            .iter()
            .all(|one| is_in_angle_brackets(one.left.text));
    let is_ebnf = ebnf::expand(&mut productions, text, is_formal, problems);
    ebnf::expand_ranges(&mut productions, problems);
    if closing_mark.is_none() && !is_ebnf {
        marks::refuse_indented_lines(&outline, problems);
    }

    let mut grammar = problems.unless_failed(numbered(&outline, &productions, budget))?;
    grammar.needs_quotes = spelling.style == Style::QuotedWords;
    let reading = Reading {
        productions: &productions,
        spelling: &spelling,
        grammar: &grammar,
        text,
        terminals: &options.terminals,
        names_start: outline.start.is_some(),
    };
    reading.refuse_doubts(problems);
    leading_bars.settle(&mut grammar, problems);
    if cutter.backslash == Backslash::Escapes {
        grammar.notation.push("`\\` escapes in quotes".into());
    }
    if let Some(place) = weight_place {
        let are_counts = place.allows_counts() && weights::divide_counts(&mut grammar);
        let noun = if are_counts { "counts" } else { "weights" };
        grammar.notation.push(format!("{noun} {}", place.phrase()));
    } else if expects_weights && let Some(first) = grammar.productions.first() {
        let problem = Diagnostic::warning(Code::NoWeight, "this .pcfg file has no weights")
            .at(first.span)
            .help("end each production with a weight, such as `[0.5]`");
        problems.add(problem);
    }
    grammar
        .notation
        .extend(closing_mark.map(|mark| format!("`{mark}` ends a production")));
    grammar
        .notation
        .extend(has_commas.then(|| "`,` separates symbols".to_owned()));
    grammar.notation.extend(is_ebnf.then(|| "EBNF".to_owned()));
    machine::draft(grammar, source, options, budget, problems)
}

/// Splits every definition into alternatives. Returns `None` if any definition has an error.
///
/// This also decides what a backslash in quotes means. If the text may contain escapes, it is split
/// a second time with escapes enabled, and the more plausible result is kept.
fn cut<'a>(
    outline: &Outline<'a>,
    cutter: &mut Tokenizer<'a>,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Vec<Alternative<'a>>> {
    let definitions = &outline.definitions;
    let mut cut = cutter.cut(definitions, budget);
    if definitions
        .iter()
        .any(|one| quotes::has_escape(one.right.text))
    {
        cutter.backslash = Backslash::Escapes;
        let escaped = cutter.cut(definitions, budget);
        let pieces = || escaped.alternatives.iter().flat_map(|one| &one.pieces);
        let with_backslash = || {
            pieces().filter(|piece| piece.kind == Kind::Quoted && piece.excerpt.text.contains('\\'))
        };
        let has_only_escapes =
            with_backslash().all(|piece: &Piece| quotes::has_escape(piece.excerpt.text));
        let is_certain = outline.is_printed_by_nltk || !cut.errors.is_empty();
        if escaped.errors.is_empty() && (is_certain || has_only_escapes) {
            cut = escaped;
        } else {
            cutter.backslash = Backslash::Literal;
        }
    }
    // The later decisions about the notation need every production, so any error ends the reading.
    let is_whole = cut.errors.is_empty();
    for error in cut.errors {
        problems.add(error);
    }
    is_whole.then_some(cut.alternatives)
}

/// Builds the `Grammar`, in which symbols are indices instead of names. Fails at the size limit.
fn numbered(
    outline: &Outline,
    productions: &[Spelled],
    budget: &Budget,
) -> Result<Grammar, Box<Diagnostic>> {
    let mut grammar = Grammar::default();
    if let Some(start) = outline.start {
        grammar.nonterminal(&start.composed(), start.span());
    }
    for production in productions {
        grammar.size.add_rules(1, production.span, budget)?;
        let left = grammar.nonterminal(&production.left.name, production.left.span);
        let mut right = Vec::new();
        for symbol in production
            .symbols
            .iter()
            .filter(|one| one.role != Role::EmptyWord)
        {
            grammar.size.add_symbol(symbol.span, budget)?;
            right.push(match symbol.role {
                Role::Nonterminal => {
                    GrammarSymbol::Nonterminal(grammar.nonterminal(&symbol.name, symbol.span))
                }
                _ => GrammarSymbol::Terminal(grammar.terminal(&symbol.name, symbol.span)),
            });
        }
        grammar.productions.push(Production {
            left,
            right,
            weight: production.weight.clone(),
            span: production.span,
        });
    }
    Ok(grammar)
}
