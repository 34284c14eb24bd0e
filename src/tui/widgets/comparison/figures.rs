//! Pieces that the pages of Compare share: the signs =, ≠ and ?, a verdict, and the probabilities
//! to show for an outcome.

use ratatui::text::Span;

use super::column::Column;
use crate::analysis::equivalence::{Comparison, Subject};
use crate::analysis::evaluate::{Agreement, Outcome};
use crate::machine::Interval;
use crate::tui::canvas::span;
use crate::tui::jobs::Job;
use crate::tui::theme::{FAINT, GOOD, MARK, of_verdict};

pub fn sign(agreement: Agreement) -> Span<'static> {
    match agreement {
        Agreement::Equal => span("=", GOOD.bold()),
        Agreement::Different => span("≠", MARK),
        Agreement::Unsettled => span("?", MARK),
    }
}

pub fn sign_of_check(check: &Job<Comparison>) -> Span<'static> {
    match check {
        Ok(comparison) => sign(comparison.agreement()),
        Err(_) => span("…", FAINT),
    }
}

pub fn verdict(outcome: &Outcome) -> Span<'static> {
    span(outcome.verdict.phrase(), of_verdict(outcome.verdict).bold())
}

/// Returns the probability of accepting, if that is shown for this column.
pub fn accept(column: &Column, outcome: &Outcome) -> Option<Interval> {
    column.shows_probabilities.then(|| outcome.accepted())
}

/// Returns the probability of rejecting, if that is shown for this column.
pub fn reject(column: &Column, outcome: &Outcome) -> Option<Interval> {
    (column.shows_probabilities && column.subject == Subject::Probabilities)
        .then(|| outcome.rejected())
}
