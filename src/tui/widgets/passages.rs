//! Lays out a page of text. The layout runs in the background, because an exact fraction can have
//! millions of digits.

use ratatui::text::Line;
use unicode_width::UnicodeWidthStr;

use super::source;
use crate::analysis::evaluate::Outcome;
use crate::construct::errata::Erratum;
use crate::format::Rejection;
use crate::machine::formatting::pad;
use crate::machine::{Interval, Prob};
use crate::tui::canvas::{span, wrap};
use crate::tui::jobs::{Job, Jobs, Same};
use crate::tui::theme::{BAD, BOLD, FAINT, GOOD, KEY, PLAIN};

pub enum Passage {
    Heading(String),
    Text(String),
    /// A term, and what it means.
    Entry(String, String),
    Number(String, Prob),
    Outcome(Outcome),
    Erratum(&'static Erratum),
    Errors(Rejection),
}

impl Passage {
    pub fn of_outcome(outcome: Outcome, shows_probabilities: bool) -> Self {
        if !shows_probabilities {
            Self::Entry("verdict".into(), outcome.verdict.phrase().into())
        } else {
            Self::Outcome(outcome)
        }
    }
}

const TERM_COLUMNS: usize = 11;
const DECIMALS: u32 = 12;

pub fn lay_out(
    jobs: &Jobs,
    passages: &Same<Vec<Passage>>,
    width: usize,
) -> Job<Vec<Line<'static>>> {
    jobs.get(
        "writing",
        (passages.clone(), width),
        |(passages, width), _| {
            let lines = passages.iter().flat_map(|passage| lines(passage, width));
            Ok(lines.skip_while(|line| line.width() == 0).collect())
        },
    )
}

fn lines(passage: &Passage, width: usize) -> Vec<Line<'static>> {
    let gap = || vec![Line::default()];
    match passage {
        Passage::Heading(text) => [gap(), wrap(text, width, BOLD)].concat(),
        Passage::Text(text) => wrap(text, width, PLAIN),
        Passage::Entry(term, text) => entry(term, text, width),
        Passage::Number(term, p) => entry(term, &in_full(p), width),
        Passage::Outcome(outcome) => {
            let value = |p: Interval| {
                if p.is_point() {
                    in_full(&p.low)
                } else {
                    format!("within {p}")
                }
            };
            let rows = [
                ("accept", value(outcome.accepted())),
                ("reject", value(outcome.rejected())),
                ("undecided", value(outcome.left_over())),
                ("verdict", outcome.verdict.phrase().into()),
            ];
            rows.iter()
                .flat_map(|(term, text)| entry(term, text, width))
                .collect()
        }
        Passage::Erratum(erratum) => [gap(), printed_and_repaired(erratum, width)].concat(),
        Passage::Errors(Rejection { source, problems }) => problems
            .iter()
            .flat_map(|problem| [gap(), source::report(source, problem, width)].concat())
            .collect(),
    }
}

fn in_full(p: &Prob) -> String {
    let exact = p.to_string();
    if exact.contains('/') {
        format!("{exact} = {}", p.decimal(DECIMALS))
    } else {
        exact
    }
}

fn entry(term: &str, text: &str, width: usize) -> Vec<Line<'static>> {
    let indent = TERM_COLUMNS.max(term.width() + 1);
    beside(
        vec![span(term, KEY).into()],
        wrap(text, width.saturating_sub(indent), PLAIN),
        indent,
    )
}

fn beside(
    left: Vec<Line<'static>>,
    right: Vec<Line<'static>>,
    indent: usize,
) -> Vec<Line<'static>> {
    let join = |row: usize| {
        let mut line = left.get(row).cloned().unwrap_or_default();
        line.push_span(pad("", indent.saturating_sub(line.width())));
        line.extend(right.get(row).cloned().unwrap_or_default());
        line
    };
    (0..left.len().max(right.len())).map(join).collect()
}

fn printed_and_repaired(erratum: &Erratum, width: usize) -> Vec<Line<'static>> {
    let half = width / 2;
    let pair = |left: &str, right: &str, [a, b]: [_; 2]| {
        beside(
            wrap(left, half.saturating_sub(3), a),
            wrap(right, half, b),
            half,
        )
    };
    let mut lines = [
        wrap(erratum.place, width, BOLD),
        wrap(erratum.reason, width, PLAIN),
        pair("As printed", "As repaired", [BAD.bold(), GOOD.bold()]),
        pair(erratum.printed, erratum.repaired, [PLAIN; 2]),
    ]
    .concat();
    if let Some(example) = erratum.example() {
        lines.extend(wrap(
            &format!("On {}, {}:", example.machine, example.quantity),
            width,
            FAINT,
        ));
        lines.extend(pair(
            &format!("✗ {}", example.printed),
            &format!("✓ {}", example.repaired),
            [BAD.bold(), GOOD.bold()],
        ));
    }
    lines
}
