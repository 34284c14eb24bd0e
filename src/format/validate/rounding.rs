//! Detects rows that fail to sum to 1 only because a fraction was typed as a rounded decimal, such
//! as 0.333 for 1/3.

use rustc_hash::FxHashSet;

use crate::analysis::rows::{self, RowFault};
use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::loaded::Loaded;
use crate::format::problems::Problems;
use crate::machine::formatting::listing;
use crate::machine::{Machine, Prob};

/// The largest denominator of a fraction that a decimal is assumed to approximate.
const LARGEST_DENOMINATOR: u32 = 12;
const DIGITS_SHOWN: u32 = 20;

/// Warns about rows that fall just short of 1 through rounding. With `otherwise: reject` such a row
/// is not a leak, so it would otherwise go unnoticed.
pub fn warn(loaded: &Loaded, problems: &mut Problems) {
    let machine = &loaded.machine;
    let mut seen = FxHashSet::default();
    for fault in rows::distinct_shortfalls(machine, &loaded.reach) {
        if fault.sum <= Prob::HALF {
            continue;
        }
        let first_rule = machine.competing(fault.state, fault.top, fault.next).next();
        let Some(span) = first_rule.and_then(|(id, _)| loaded.span_of(id)) else {
            continue;
        };
        if !seen.insert(span) {
            continue;
        }
        if let Some(suggestion) = suggestion(machine, &fault) {
            let row = machine.row_text(fault.state, fault.next, fault.top);
            let sum = &fault.sum;
            let rest = sum.complement();
            let message = format!(
                "the row {row} sums to {sum}, so the machine rejects with the remaining {rest}"
            );
            problems.add(
                Diagnostic::warning(Code::RoundedRow, message)
                    .at(span)
                    .help(suggestion),
            );
        }
    }
}

/// Suggests simple fractions for the row, if there are some that are close to its probabilities and
/// sum to exactly 1.
pub fn suggestion(machine: &Machine, fault: &RowFault) -> Option<String> {
    if distance(&fault.sum, &Prob::ONE) > tolerance() {
        return None;
    }
    let row = machine.competing(fault.state, fault.top, fault.next);
    // A long row need not be read to its end. Each suggested fraction is at least
    // 1/`LARGEST_DENOMINATOR`, so any `LARGEST_DENOMINATOR + 1` of them sum to more than 1.
    let typed: Vec<&Prob> = row
        .map(|(_, rule)| &rule.p)
        .take(LARGEST_DENOMINATOR as usize + 1)
        .collect();
    let mut meant = Vec::new();
    for p in &typed {
        meant.push(simple_fraction_near(p)?);
    }
    if typed.len() < 2 || !meant.iter().sum::<Prob>().is_one() {
        return None;
    }
    let rounded = (0..typed.len()).find(|&index| *typed[index] != meant[index])?;
    Some(format!(
        "decimals are read exactly, and {} is not {}: write {}",
        typed[rounded].decimal(DIGITS_SHOWN),
        meant[rounded],
        listing(meant.iter().map(|p| format!("`p: {p}`")), meant.len())
    ))
}

fn simple_fraction_near(p: &Prob) -> Option<Prob> {
    let mut best = None;
    let mut to_beat = tolerance();
    for denominator in 1..=LARGEST_DENOMINATOR {
        for numerator in 1..=denominator {
            let fraction = Prob::new(numerator, denominator);
            let gap = distance(&fraction, p);
            if gap < to_beat {
                to_beat = gap;
                best = Some(fraction);
            }
        }
    }
    best
}

fn tolerance() -> Prob {
    Prob::new(1, 100)
}

fn distance(a: &Prob, b: &Prob) -> Prob {
    (a - b).max(b - a)
}
