//! Runs, causes and comparisons in words, the same for the commands and the screens.

use indexmap::IndexMap;

use crate::analysis::equivalence::{Comparison, Method};
use crate::analysis::explain::Ending;
use crate::construct::Chain;
use crate::machine::name::count;
use crate::machine::{Answer, Machine, Move, Read, RuleId, State, Symbol, Tape, word};
use crate::simulate::{Path, Status};

#[derive(Clone, Copy)]
pub struct Narrator<'a> {
    pub chain: &'a Chain,
    pub stage: usize,
}

/// Why a path ends where it does.
pub struct Reason {
    pub answer: &'static str,
    pub text: String,
    /// The line of the rule to blame.
    pub line: Option<usize>,
    /// For a missing rule, those that come closest.
    pub nearest: Vec<String>,
}

impl Narrator<'_> {
    fn machine(&self) -> &Machine {
        self.chain.stages[self.stage].machine()
    }

    /// Whether `otherwise: reject` added the rule, which the user thinks of as a missing one.
    pub fn is_filler(&self, rule: RuleId) -> bool {
        self.stage == 0 && self.chain.loaded.span_of(rule).is_none()
    }

    pub fn sink(&self) -> Option<State> {
        self.chain.loaded.sink.filter(|_| self.stage == 0)
    }

    /// The rule, with its line if the user wrote it.
    pub fn cite(&self, id: RuleId) -> String {
        let line = self.chain.line_of(self.stage, id).filter(|_| self.stage == 0);
        line.map(|line| format!("line {line}: ")).unwrap_or_default()
            + &self.machine().rule_text(self.machine().rule(id))
    }

    /// "read b, pop → down".
    pub fn move_text(&self, taken: Move) -> String {
        let machine = self.machine();
        let Move::Rule(id) = taken else {
            return if taken == Move::Stop { "stop: the input is over" } else { "no rule: this leaks" }.into();
        };
        let rule = machine.rule(id);
        let read = if rule.is_lambda() { "λ".into() } else { format!("read {}", machine.read_text(rule.read)) };
        let effect = if self.is_filler(id) { "otherwise".into() } else { machine.effect_text(rule) };
        format!("{read}, {effect} → {}", machine.state_name(rule.to))
    }

    pub fn reason(&self, ending: Ending) -> Reason {
        let machine = self.machine();
        let plain = |answer, text: String| Reason { answer, text, line: None, nearest: Vec::new() };
        match ending {
            Ending::Rule(id) if self.is_filler(id) => {
                let rule = machine.rule(id);
                self.missing("rejected", rule.from, rule.read, rule.top)
            }
            Ending::Rule(id) => {
                let accepts = machine.answer(machine.rule(id).to) == Answer::Accept;
                Reason {
                    line: self.chain.line_of(self.stage, id),
                    ..plain(if accepts { "accepted" } else { "rejected" }, format!("by {}", self.cite(id)))
                }
            }
            Ending::Stop(state) => {
                let (answer, verb) = if machine.answer(state) == Answer::Accept {
                    ("accepted", "accepts")
                } else {
                    ("rejected", "does not accept")
                };
                plain(answer, format!("the input ends in {}, which {verb}", machine.state_name(state)))
            }
            Ending::Leak(state, next, top) => self.missing("undecided", state, next, top),
            Ending::Endless => plain("undecided", "λ-moves go on for ever".into()),
            Ending::Start => plain(
                if machine.answer(machine.start) == Answer::Accept { "accepted" } else { "rejected" },
                "the start state halts".into(),
            ),
        }
    }

    fn missing(&self, answer: &'static str, state: State, next: Read, top: Symbol) -> Reason {
        let machine = self.machine();
        let row = machine.row_text(state, next, top);
        let partly = machine.competing(state, top, next).any(|(id, _)| !self.is_filler(id));
        let text =
            if partly { format!("the rules for {row} sum to less than 1") } else { format!("no rule for {row}") };
        // The rules that miss the row in the fewest ways, one for each line.
        let mut near: IndexMap<Option<usize>, (u8, RuleId)> = IndexMap::new();
        for (id, rule) in machine.all_rules().filter(|(id, rule)| rule.from == state && !self.is_filler(*id)) {
            let misses = 2 * u8::from(rule.read != next && !rule.is_lambda()) + u8::from(rule.top != top);
            let best = near.entry(self.chain.line_of(self.stage, id)).or_insert((misses, id));
            *best = (*best).min((misses, id));
        }
        near.sort_by(|_, a, _, b| a.cmp(b));
        let line = near.keys().next().copied().flatten();
        Reason { answer, text, line, nearest: near.values().take(3).map(|&(_, id)| self.cite(id)).collect() }
    }

    /// Why the path has ended, if it has.
    pub fn end_of(&self, path: &Path, tape: Tape) -> Option<Reason> {
        let (machine, last) = (self.machine(), path.last());
        let at = &last.point.at;
        let sunk = path.steps().iter().find(|step| Some(step.point.at.state) == self.sink());
        let ending = match (last.point.status, &sunk.unwrap_or(last).by) {
            (Status::Running, _) if sunk.is_none() => return None,
            (_, Some((Move::Rule(id), _))) => Ending::Rule(*id),
            (_, Some((Move::Stop, _))) => Ending::Stop(at.state),
            (_, Some((Move::Leak, _))) => Ending::Leak(at.state, tape.next(at.head), at.top()),
            (_, None) => machine.halts(machine.start).map(|_| Ending::Start)?,
        };
        Some(self.reason(ending))
    }
}

/// What a comparison covered, or what it found.
pub fn comparison_text(machine: &Machine, comparison: &Comparison, verdicts_only: bool) -> String {
    let Comparison { up_to, method, difference } = comparison;
    let what = if verdicts_only { "verdicts" } else { "probabilities" };
    match (difference, method) {
        (Some(found), _) => {
            format!("the {what} differ, and a shortest witness is {}", word::show(&machine.input, &found.word))
        }
        (None, Method::AllAtOnce { miss_digits }) => {
            format!("equal on every input up to length {up_to} (chance of a miss below 10^-{miss_digits})")
        }
        (None, Method::WordByWord { words, unsettled: 0 }) => {
            format!("equal {what} on every input up to length {up_to}, word by word ({})", count(*words, "word"))
        }
        (None, Method::WordByWord { words, unsettled }) => {
            let doubt = if verdicts_only { "had no known verdict" } else { "agree only as bounds, within 10^-12" };
            format!(
                "no difference up to length {up_to}, word by word, but {unsettled} of {} {doubt}",
                count(*words, "word")
            )
        }
    }
}
