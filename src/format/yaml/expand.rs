//! Expands each entry of `rules` into single rules, one for each combination of its `from`, `read`
//! and `top` values.

use super::bottom;
use super::line::Line;
use super::names::Names;
use crate::format::diagnostic::Diagnostic;
use crate::format::problems::Problems;
use crate::format::source::Span;
use crate::limits::{Budget, Hint, SYMBOLS_PER_RULE};
use crate::machine::Rule;

pub struct Expanded {
    pub rules: Vec<Rule>,
    /// For each rule, the span of the entry that it came from.
    pub spans: Vec<Span>,
}

pub fn expand(
    lines: &[Line],
    stack: &Names,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Expanded> {
    let symbols = stack.all.len();
    let count = problems.unless_failed(count_rules(lines, symbols, budget))?;
    let mut rules = Vec::with_capacity(count);
    let mut spans = Vec::with_capacity(count);
    for line in lines {
        if let Some(problem) = bottom::problem(line, stack) {
            problems.add(problem);
        } else if !line.p.is_zero() {
            add_rules(line, symbols, &mut rules);
            spans.resize(rules.len(), line.span);
        }
    }
    Some(Expanded { rules, spans })
}

fn add_rules(line: &Line, symbols: usize, rules: &mut Vec<Rule>) {
    let tops = line.each_top(symbols);
    for &from in &line.from {
        for &read in &line.read {
            for &top in &tops {
                let mut write = line.action.word.clone();
                if line.action.keeps_top {
                    write.push(top);
                }
                rules.push(Rule {
                    from,
                    read,
                    top,
                    to: line.to,
                    write,
                    p: line.p.clone(),
                });
            }
        }
    }
}

/// Counts the rules that the lines stand for, and fails if they exceed the limit. A short file can
/// stand for very many rules, so they are counted before any is made.
fn count_rules(lines: &[Line], symbols: usize, budget: &Budget) -> Result<usize, Box<Diagnostic>> {
    let most = budget.file_rules();
    let mut rules = 0usize;
    let mut pushed = 0usize;
    for line in lines {
        let per_top = line.from.len().saturating_mul(line.read.len());
        let own = per_top.saturating_mul(line.top_count(symbols));
        rules = rules.saturating_add(own);
        pushed = pushed.saturating_add(own.saturating_mul(line.action.word.len()));
        let limit = if rules > most {
            format!("{most} rules")
        } else if pushed / SYMBOLS_PER_RULE > most {
            format!("{} pushed symbols", most * SYMBOLS_PER_RULE)
        } else {
            continue;
        };
        let message =
            format!("with its lists expanded, the machine passes the limit of {limit} here");
        let problem = Diagnostic::limit(message)
            .at(line.span)
            .help(budget.hint(Hint::MoreRules));
        return Err(problem.into());
    }
    Ok(rules)
}
