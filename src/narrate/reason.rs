//! Explains why a path ends where it does.

use indexmap::IndexMap;

use super::narrator::Narrator;
use crate::analysis::explain::{Cause, Ending};
use crate::analysis::loops::Loop;
use crate::format::authored::Helper;
use crate::machine::formatting::listing;
use crate::machine::{Answer, Configuration, Kind, Move, Read, RuleId, State, Symbol, Tape};
use crate::simulate::Point;

/// When no rule applies, at most this many nearly applicable rules are listed.
const MOST_NEAR: usize = 3;
const MOST_LOOPS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Accepted,
    Rejected,
    Undecided,
}

impl From<Answer> for Fate {
    fn from(answer: Answer) -> Self {
        match answer {
            Answer::Accept => Self::Accepted,
            Answer::Reject => Self::Rejected,
        }
    }
}

impl Fate {
    pub fn word(self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::Rejected => "rejected",
            Self::Undecided => "undecided",
        }
    }
}

pub struct Reason {
    pub fate: Fate,
    /// The fate as a word, such as "rejected".
    pub answer: &'static str,
    pub text: String,
    /// The line of the rule that is responsible, or that comes closest to applying.
    pub line: Option<usize>,
    /// If no rule applies, the rules that come closest to applying.
    pub nearest: Vec<String>,
}

impl Reason {
    fn new(fate: impl Into<Fate>, text: impl Into<String>) -> Self {
        let fate = fate.into();
        Self {
            fate,
            answer: fate.word(),
            text: text.into(),
            line: None,
            nearest: Vec::new(),
        }
    }
}

/// Why a rule that leaves the current state does not keep the path going: it applies, but the
/// path fell into the probability that its row lacks; or it needs another top symbol; or it reads
/// another input symbol. The variants are ordered from the nearest miss to the furthest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Miss {
    Probability,
    Top,
    Read,
}

impl Narrator<'_> {
    /// Explains why a path ended at `point`, or returns `None` if it has not ended. `by` is the
    /// path's last move.
    pub fn end_at(&self, point: &Point, by: Option<Move>, tape: Tape) -> Option<Reason> {
        if !point.has_ended() {
            return None;
        }
        let at = &point.at;
        if by == Some(Move::Stop) && self.needs_empty_stack(at.state) {
            return Some(self.stack_left(at, "its top is"));
        }
        Some(self.reason(match by {
            Some(Move::Rule(id)) => Ending::Rule(id),
            Some(Move::Stop) => Ending::Stop(at.state),
            Some(Move::Reject) => Ending::NoRule(at.state, tape.next(at.head), at.top()),
            Some(Move::Leak) => Ending::Leak(at.state, tape.next(at.head), at.top()),
            None => Ending::Start,
        }))
    }

    /// Explains a cause, which is one way in which paths fail to accept. If λ-moves go on for ever,
    /// the text also names their loops.
    pub(super) fn cause(&self, cause: &Cause) -> Reason {
        if let Ending::Stop(state) = cause.ending
            && self.needs_empty_stack(state)
            && let Some(path) = &cause.path
        {
            let machine = self.machine();
            let mut point = Point::initial(machine);
            for &taken in path {
                point = point.after(machine, taken);
            }
            // The stack shown is that of one example path. Unless the machine is deterministic,
            // other paths may stop in this state with other stacks.
            let lead = match machine.kind {
                Kind::Deterministic => "its top is",
                _ => "on one path its top is",
            };
            return self.stack_left(&point.at, lead);
        }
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

    fn reason(&self, ending: Ending) -> Reason {
        let machine = self.machine();
        match ending {
            Ending::NoRule(state, next, top) => self.missing(Fate::Rejected, state, next, top),
            Ending::Rule(id) => {
                let answer = machine.answer(machine.rule(id).to);
                Reason {
                    line: self.chain.line_of(self.stage, id),
                    ..Reason::new(answer, format!("by {}", self.cite(id)))
                }
            }
            Ending::Stop(state) => self.stopped(state),
            Ending::Leak(state, next, top) => self.missing(Fate::Undecided, state, next, top),
            Ending::Endless => Reason::new(Fate::Undecided, "λ-moves go on for ever"),
            Ending::Start => Reason::new(machine.answer(machine.start), "the start state halts"),
        }
    }

    /// Returns whether a path that stops in this state is rejected because the machine accepts by
    /// empty stack, and not because of the state.
    fn needs_empty_stack(&self, state: State) -> bool {
        let is_authors = self.stage == 0 && self.helper(state).is_none() && !self.is_grammar();
        is_authors && self.chain.loaded.authored.accepts_by_empty_stack()
    }

    /// Explains a rejection by a machine that accepts by empty stack. `lead` is the phrase that
    /// introduces the top symbol.
    fn stack_left(&self, at: &Configuration, lead: &str) -> Reason {
        let state = self.machine().state_label(at.state);
        let top = self.machine().symbol_name(at.top());
        let text = if self.hides(at.top()) {
            format!("this path stops in {state}, one move before it accepts by empty stack")
        } else {
            format!("the input ends in {state}, but the stack is not empty: {lead} {top}")
        };
        Reason::new(Fate::Rejected, text)
    }

    fn stopped(&self, state: State) -> Reason {
        let answer = self.machine().answer(state);
        match self.helper(state) {
            Some(Helper::Inside(transition)) => self.broken_off(transition),
            Some(Helper::EmptyStack) if self.is_grammar() => {
                Reason::new(answer, "the whole word is derived")
            }
            Some(Helper::EmptyStack) => Reason::new(answer, "the input ends with an empty stack"),
            None if self.is_grammar() => {
                Reason::new(answer, "the input ends before the derivation does")
            }
            _ => {
                let verb = match answer {
                    Answer::Accept => "accepts",
                    Answer::Reject => "does not accept",
                };
                let name = self.machine().state_label(state);
                Reason::new(answer, format!("the input ends in {name}, which {verb}"))
            }
        }
    }

    /// Explains a path that ends inside the transition with this index. The transition reads or
    /// pops several symbols, and only the first of them matched.
    fn broken_off(&self, index: usize) -> Reason {
        let loaded = &self.chain.loaded;
        let transition = &loaded.authored.transitions[index];
        let text = format!(
            "only the beginning matches, in {}",
            self.cite_transition(transition)
        );
        Reason {
            line: Some(loaded.source.line_of(transition.span)),
            ..Reason::new(Fate::Rejected, text)
        }
    }

    fn missing(&self, fate: Fate, state: State, next: Read, top: Symbol) -> Reason {
        match self.helper(state) {
            Some(Helper::Inside(transition)) => return self.broken_off(transition),
            _ if self.is_grammar() => return Reason::new(fate, self.dead_end(next, top)),
            Some(Helper::EmptyStack) => {
                return Reason::new(fate, "the stack is empty before the input ends");
            }
            _ => {}
        }
        let near = self.nearest(state, next, top);
        let mut text = self.lack_text(state, next, top);
        if self.lambda_passed_up(state, top) {
            text += "; a λ-move applies, but this path does not take it";
        }
        Reason {
            line: near
                .first()
                .and_then(|&id| self.chain.line_of(self.stage, id)),
            nearest: near.iter().map(|&id| self.cite(id)).collect(),
            ..Reason::new(fate, text)
        }
    }

    fn lack_text(&self, state: State, next: Read, top: Symbol) -> String {
        let machine = self.machine();
        if self.hides(top) {
            let name = machine.state_label(state);
            let letter = machine.read_text(next);
            let is_finite_automaton = machine.stack.len() == 1;
            let stack = if is_finite_automaton {
                ""
            } else {
                ", empty stack"
            };
            return format!("no rule for ({name}, {letter}{stack})");
        }
        let row = machine.row_text(state, next, top);
        let falls_short = machine.competing(state, top, next).next().is_some();
        if falls_short && !self.has_transitions() && !self.lambda_passed_up(state, top) {
            format!("the rules for {row} sum to less than 1")
        } else {
            format!("no rule for {row}")
        }
    }

    /// Returns the rules that come closest to applying, with at most one rule from each line of the
    /// file.
    fn nearest(&self, state: State, next: Read, top: Symbol) -> Vec<RuleId> {
        let mut by_line: IndexMap<Option<usize>, (Miss, RuleId)> = IndexMap::new();
        for (id, rule) in self.machine().all_rules() {
            if rule.from != state || self.is_helper_rule(id) {
                continue;
            }
            let miss = match (rule.read == next, rule.top == top) {
                (true, true) => Miss::Probability,
                (true, false) => Miss::Top,
                (false, true) if !rule.is_lambda() => Miss::Read,
                (false, _) => continue,
            };
            let line = self.chain.line_of(self.stage, id);
            let best = by_line.entry(line).or_insert((miss, id));
            *best = (*best).min((miss, id));
        }
        let mut nearest: Vec<(Miss, RuleId)> = by_line.into_values().collect();
        nearest.sort();
        nearest.iter().take(MOST_NEAR).map(|&(_, id)| id).collect()
    }

    fn is_helper_rule(&self, id: RuleId) -> bool {
        self.has_transitions() && self.transition_of(id).is_none()
    }

    /// Describes a loop, for example "(play, top C) → (play, top C) at line 10".
    fn loop_text(&self, found: &Loop) -> String {
        let first = found.steps[0].0;
        if let Some(transition) = self.transition_of(first) {
            return format!("through {}", self.cite_transition(transition));
        }
        let cycle = found.cycle_text(self.machine());
        match self.chain.line_of(self.stage, first) {
            Some(line) => format!("{cycle} at line {line}"),
            None => cycle,
        }
    }
}
