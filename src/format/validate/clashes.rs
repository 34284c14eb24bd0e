//! Finds clashes: two rules that apply at once in a machine that is declared deterministic.

use rustc_hash::FxHashSet;

use crate::format::code::Code;
use crate::format::diagnostic::Diagnostic;
use crate::format::problems::Problems;
use crate::format::source::Span;
use crate::machine::{Machine, Read, RuleId};

/// Adds an error for each pair of lines that clash, and returns whether there is any.
pub fn report(machine: &Machine, spans: &[Span], problems: &mut Problems) -> bool {
    let mut reported = FxHashSet::default();
    for (id, rule) in machine.all_rules() {
        let Some(rival_id) = rival_of(machine, id) else {
            continue;
        };
        let rival = machine.rule(rival_id);
        let span = spans[id.index()];
        let rival_span = spans[rival_id.index()];
        // Report each pair of lines only once, in whichever order it is found.
        if !reported.insert((span.min(rival_span), span.max(rival_span))) {
            continue;
        }
        let row = machine.row_text(rule.from, rule.read, rule.top);
        let message = format!("the machine is not deterministic: two rules apply to {row}");
        let mut problem = Diagnostic::error(Code::Clash, message)
            .marking(span, machine.rule_text(rule))
            .marking(rival_span, machine.rule_text(rival))
            .help("give them different tops, remove one, or use `kind: nondeterministic`");
        if rival.read != rule.read {
            problem = problem.note("a λ-move can fire whatever the next symbol is");
        }
        problems.add(problem);
    }
    !reported.is_empty()
}

/// Returns another rule of the same row that competes with rule `id`: the first rule that reads the
/// same symbol, or else the first λ-move.
fn rival_of(machine: &Machine, id: RuleId) -> Option<RuleId> {
    let rule = machine.rule(id);
    for read in [rule.read, Read::Lambda] {
        if let Some((first, _)) = machine.reading(rule.from, rule.top, read).next()
            && first != id
        {
            return Some(first);
        }
    }
    None
}
