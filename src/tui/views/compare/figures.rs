//! What every page draws of an outcome, and of how two agree.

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

/// The probability of accepting, if the column is held to it.
pub fn accept(column: &Column, outcome: &Outcome) -> Option<Interval> {
    column.has_odds.then(|| outcome.accepted())
}

/// The probability of rejecting, if the column is held to it.
pub fn reject(column: &Column, outcome: &Outcome) -> Option<Interval> {
    (column.has_odds && column.subject == Subject::Probabilities).then(|| outcome.rejected())
}
