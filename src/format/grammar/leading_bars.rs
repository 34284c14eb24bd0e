//! Decides what a bar before the first alternative means. In Yacc, `list: | list item` begins with
//! an empty alternative. Other authors put a bar before every alternative, only to line them up.

use rustc_hash::FxHashSet;

use super::names::{BARS, spells_empty_word};
use super::pieces::{Alternative, share_definition};
use super::productions::Grammar;
use super::usefulness::productive;
use crate::format::diagnostic::Diagnostic;
use crate::format::problems::Problems;
use crate::format::source::Span;

pub struct LeadingBars {
    /// The empty place before each such bar.
    places: FxHashSet<Span>,
    /// Whether the file shows that its bars only line the alternatives up.
    are_layout: bool,
}

impl LeadingBars {
    /// `text` still has its comments, since `/* empty */` before a bar leaves no doubt.
    pub fn find(alternatives: &[Alternative], text: &str, has_closing_mark: bool) -> Self {
        let mut places = FxHashSet::default();
        let mut definitions = 0;
        let mut begin_lines = true;
        for definition in alternatives.chunk_by(share_definition) {
            definitions += 1;
            let place = definition[0].span;
            let rest = &text[place.start as usize..];
            if place.range().is_empty()
                && definition.len() > 1
                && rest.trim_start().starts_with(BARS)
            {
                places.insert(place);
                begin_lines &= rest.trim_start_matches([' ', '\t']).starts_with('\n');
            }
        }
        let mut pieces = alternatives.iter().flat_map(Alternative::bare_pieces);
        let spells_lambda = pieces.any(|piece| spells_empty_word(piece.text));
        let are_everywhere = definitions > 1 && places.len() == definitions && !has_closing_mark;
        Self {
            places,
            are_layout: begin_lines && (spells_lambda || are_everywhere),
        }
    }

    /// Removes the empty productions that are not meant, and refuses those that are in doubt.
    pub fn settle(mut self, grammar: &mut Grammar, problems: &mut Problems) {
        if self.places.is_empty() {
            return;
        }
        let mut doubtful = Vec::new();
        let mut has_other_lambda = vec![false; grammar.nonterminals.len()];
        for (index, production) in grammar.productions.iter().enumerate() {
            if production.right.is_empty() && self.places.remove(&production.span) {
                doubtful.push(index);
            } else {
                has_other_lambda[production.left] |= production.right.is_empty();
            }
        }
        // If a nonterminal derives nothing without these productions, then they are meant.
        let productive_with = productive(grammar, &[]);
        let are_needed = productive(grammar, &doubtful) != productive_with;
        if are_needed && !self.are_layout {
            return;
        }
        let are_layout = (self.are_layout && !are_needed) || grammar.has_weights();
        for &index in &doubtful {
            let production = &grammar.productions[index];
            if !are_layout && !has_other_lambda[production.left] {
                let problem = Diagnostic::two_readings(
                    "the place before this first bar",
                    "the empty word",
                    "no alternative",
                )
                .help("for the empty word, write ε there; otherwise remove the bar");
                problems.add(problem.at(production.span));
            }
        }
        let mut indices = 0..;
        grammar.productions.retain(|_| {
            indices
                .next()
                .is_some_and(|index| doubtful.binary_search(&index).is_err())
        });
    }
}
