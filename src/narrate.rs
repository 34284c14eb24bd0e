//! Runs, causes and comparisons in words, the same for the commands and the screens.

use indexmap::IndexMap;

use crate::analysis::equivalence::{Comparison, Method, Subject};
use crate::analysis::explain::{Cause, Ending};
use crate::analysis::loops::Loop;
use crate::construct::Chain;
use crate::machine::name::{count, listing};
use crate::machine::{Answer, Machine, Move, Read, RuleId, State, Symbol, Tape, word};
use crate::simulate::{Path, Status};

/// The rules named as coming close to a missing one.
const MOST_NEAR: usize = 3;
const MOST_LOOPS: usize = 3;

const UNDECIDED: &str = "undecided";

/// The one way in which a rule of the right state fails to cover a row, the slightest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Miss {
    Probability,
    Top,
    Read,
}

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

impl Reason {
    fn new(answer: &'static str, text: impl Into<String>) -> Self {
        Self {
            answer,
            text: text.into(),
            line: None,
            nearest: Vec::new(),
        }
    }
}

fn answered(answer: Answer) -> &'static str {
    match answer {
        Answer::Accept => "accepted",
        Answer::Reject => "rejected",
    }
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
        let text = self.machine().rule_text(self.machine().rule(id));
        match self.chain.line_of(self.stage, id) {
            Some(line) if self.stage == 0 => format!("line {line}: {text}"),
            _ => text,
        }
    }

    /// "read b, pop → down".
    pub fn move_text(&self, taken: Move) -> String {
        let machine = self.machine();
        let id = match taken {
            Move::Rule(id) => id,
            Move::Stop => return "stop: the input is over".into(),
            Move::Leak => return "no rule: this leaks".into(),
        };
        let rule = machine.rule(id);
        let read = if rule.is_lambda() {
            "λ".into()
        } else {
            format!("read {}", machine.read_text(rule.read))
        };
        let effect = if self.is_filler(id) {
            "otherwise".into()
        } else {
            machine.effect_text(rule)
        };
        format!("{read}, {effect} → {}", machine.state_name(rule.to))
    }

    fn reason(&self, ending: Ending) -> Reason {
        let machine = self.machine();
        match ending {
            Ending::Rule(id) if self.is_filler(id) => {
                let rule = machine.rule(id);
                self.missing(answered(Answer::Reject), rule.from, rule.read, rule.top)
            }
            Ending::Rule(id) => {
                let answer = answered(machine.answer(machine.rule(id).to));
                Reason {
                    line: self.chain.line_of(self.stage, id),
                    ..Reason::new(answer, format!("by {}", self.cite(id)))
                }
            }
            Ending::Stop(state) => {
                let answer = machine.answer(state);
                let verb = match answer {
                    Answer::Accept => "accepts",
                    Answer::Reject => "does not accept",
                };
                let name = machine.state_name(state);
                Reason::new(
                    answered(answer),
                    format!("the input ends in {name}, which {verb}"),
                )
            }
            Ending::Leak(state, next, top) => self.missing(UNDECIDED, state, next, top),
            Ending::Endless => Reason::new(UNDECIDED, "λ-moves go on for ever"),
            Ending::Start => Reason::new(
                answered(machine.answer(machine.start)),
                "the start state halts",
            ),
        }
    }

    fn missing(&self, answer: &'static str, state: State, next: Read, top: Symbol) -> Reason {
        let machine = self.machine();
        let row = machine.row_text(state, next, top);
        let is_partial = machine
            .reading(state, top, next)
            .any(|(id, _)| !self.is_filler(id));
        let text = if is_partial {
            format!("the rules for {row} sum to less than 1")
        } else {
            format!("no rule for {row}")
        };
        // The nearest rule of each line.
        let mut near: IndexMap<Option<usize>, (Miss, RuleId)> = IndexMap::new();
        for (id, rule) in machine.all_rules() {
            if rule.from != state || self.is_filler(id) {
                continue;
            }
            let miss = match (rule.read == next, rule.top == top) {
                (true, true) => Miss::Probability,
                (true, false) => Miss::Top,
                (false, true) if !rule.is_lambda() => Miss::Read,
                (false, _) => continue,
            };
            let best = near
                .entry(self.chain.line_of(self.stage, id))
                .or_insert((miss, id));
            *best = (*best).min((miss, id));
        }
        near.sort_by(|_, a, _, b| a.cmp(b));
        let line = near.keys().next().copied().flatten();
        Reason {
            answer,
            text,
            line,
            nearest: near
                .values()
                .take(MOST_NEAR)
                .map(|&(_, id)| self.cite(id))
                .collect(),
        }
    }

    /// As `reason`, and with the loops of an endless run named.
    pub fn cause(&self, cause: &Cause) -> Reason {
        let mut reason = self.reason(cause.ending);
        let Some(first) = cause.loops.first() else {
            return reason;
        };
        let place = if cause.loops.len() == 1 {
            "the loop"
        } else {
            "the loops"
        };
        let loops = cause.loops.iter().map(|found| self.loop_text(found));
        reason.text += &format!(" in {place} {}", listing(loops, MOST_LOOPS));
        reason.line = self.chain.line_of(self.stage, first.steps[0].0);
        reason
    }

    /// "(play, top C) → (play, top C) at line 10".
    fn loop_text(&self, found: &Loop) -> String {
        let cycle = found.cycle_text(self.machine());
        match self.chain.line_of(self.stage, found.steps[0].0) {
            Some(line) => format!("{cycle} at line {line}"),
            None => cycle,
        }
    }

    /// Why the path has ended, if it has.
    pub fn end_of(&self, path: &Path, tape: Tape) -> Option<Reason> {
        let machine = self.machine();
        let last = path.last();
        let at = &last.point.at;
        // For the user, a path ends as it enters the sink, though it reads on there.
        let sunk = path
            .steps()
            .iter()
            .find(|step| Some(step.point.at.state) == self.sink());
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
pub fn comparison_text(machine: &Machine, comparison: &Comparison) -> String {
    let Comparison {
        subject,
        up_to,
        method,
        difference,
    } = comparison;
    let what = subject.noun();
    if let Some(found) = difference {
        // An unsettled word may hide a shorter witness.
        let witness = if comparison.unsettled() == 0 {
            "a shortest witness"
        } else {
            "a witness"
        };
        return format!(
            "the {what} differ, and {witness} is {}",
            word::show(&machine.input, &found.word)
        );
    }
    match *method {
        Method::AllAtOnce { miss_digits } => {
            let equal = match subject {
                Subject::Probabilities => "equal".into(),
                _ => format!("equal {what}"),
            };
            format!(
                "{equal} on every input up to length {up_to} \
                 (chance of a miss below 10^-{miss_digits})"
            )
        }
        Method::WordByWord {
            words,
            unsettled: 0,
        } => {
            format!(
                "equal {what} on every input up to length {up_to}, word by word ({})",
                count(words, "word")
            )
        }
        Method::WordByWord { words, unsettled } => format!(
            "unsettled: on {unsettled} of {} up to length {up_to}, \
             bounds do not show whether the {what} are the same",
            count(words, "word")
        ),
    }
}
