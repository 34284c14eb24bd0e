//! Converts a JFLAP pushdown automaton to a `Draft`.
//!
//! A JFLAP transition may read and pop whole words, whereas a rule reads at most one symbol and
//! replaces exactly one. So a transition becomes a chain of steps through helper states. A step
//! that pops nothing needs one rule for each stack symbol.
//!
//! ```text
//! JFLAP:  p --(ab, XY ; W)--> q
//! rules:  p --(a, X ; λ)--> helper --(b, Y ; W)--> q
//! ```

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::drawing::{Drawing, INITIAL_SYMBOL, Transition};
use super::translation::Translation;
use crate::format::authored::{self, Helper};
use crate::format::diagnostic::Diagnostic;
use crate::format::draft::Draft;
use crate::format::options::AcceptBy;
use crate::format::source::Span;
use crate::limits::{Budget, Hint, SYMBOLS_PER_RULE};
use crate::machine::{
    Answer, BOTTOM, Letter, Name, Prob, Read, Rule, RuleId, StackWord, State, Symbol,
};

pub fn draft(
    title: &str,
    drawing: &Drawing,
    initial: State,
    accept_by: AcceptBy,
    budget: &Budget,
) -> Result<Draft, Box<Diagnostic>> {
    let mut machine = Translation::new(title, initial, "read, pop ; push");
    let if_final = (accept_by == AcceptBy::FinalState).then_some(Answer::Accept);
    machine.add_drawn_states(drawing, if_final);
    let mut builder = Builder::new(machine, &drawing.transitions);
    let tops = builder.machine.parts.stack.len();
    check_size(&drawing.transitions, tops, budget)?;

    // JFLAP's initial symbol Z can be popped, so a first λ-move puts it above a real bottom marker.
    let start = builder.machine.add_helper("start", None, Helper::Opening);
    builder.machine.parts.start = start;
    let first_stack = [builder.symbol(INITIAL_SYMBOL), BOTTOM];
    builder.add_move_on_bottom(
        start,
        initial,
        &first_stack,
        drawing.states[initial.index()].span,
    );

    let mut seen = FxHashSet::default();
    for transition in &drawing.transitions {
        let Transition {
            from,
            to,
            read,
            pop,
            push,
            ..
        } = transition;
        if seen.insert((from, to, read, pop, push)) {
            builder.add_transition(transition);
        }
    }
    if accept_by == AcceptBy::EmptyStack {
        let empty = builder
            .machine
            .add_helper("empty", Some(Answer::Accept), Helper::EmptyStack);
        for (index, state) in drawing.states.iter().enumerate() {
            builder.add_move_on_bottom(State::at(index), empty, &[BOTTOM], state.span);
        }
    }
    Ok(builder.machine.into_draft())
}

struct Builder {
    machine: Translation,
    letters: IndexSet<char>,
    /// JFLAP's stack symbols. The entry at index `i` is the machine's symbol `i + 1`, because
    /// symbol 0 is the added bottom marker.
    symbols: IndexSet<char>,
}

impl Builder {
    fn new(mut machine: Translation, transitions: &[Transition]) -> Self {
        let mut letters = IndexSet::new();
        let mut symbols = IndexSet::from([INITIAL_SYMBOL]);
        for transition in transitions {
            letters.extend(&transition.read);
            symbols.extend(&transition.pop);
            symbols.extend(&transition.push);
        }
        letters.sort_unstable();
        let name = |c: &char| Name::from(c.to_string());
        machine.parts.input = letters.iter().map(name).collect();
        machine.parts.stack.extend(symbols.iter().map(name));
        Self {
            machine,
            letters,
            symbols,
        }
    }

    fn symbol(&self, c: char) -> Symbol {
        debug_assert!(self.symbols.contains(&c));
        Symbol::at(1 + self.symbols.get_index_of(&c).unwrap_or(0))
    }

    fn read(&self, c: Option<&char>) -> Read {
        match c.and_then(|c| self.letters.get_index_of(c)) {
            Some(index) => Read::Letter(Letter::at(index)),
            None => Read::Lambda,
        }
    }

    fn add_move_on_bottom(&mut self, from: State, to: State, write: &[Symbol], span: Span) {
        self.machine
            .add_rule(Rule::on_bottom(from, Read::Lambda, to, write), span);
    }

    /// Adds the rules for one transition, as a chain of steps through helper states. Each step
    /// reads at most one symbol and pops at most one, and the last step does the push.
    fn add_transition(&mut self, transition: &Transition) {
        let steps = transition.read.len().max(transition.pop.len()).max(1);
        let from_name = self.machine.parts.state_name(transition.from).clone();
        let inside = Helper::Inside(self.machine.authored.transitions.len());
        let first_rule = self.machine.parts.rules.len();
        let mut from = transition.from;
        for step in 0..steps {
            let mut to = transition.to;
            let mut pushed = StackWord::new();
            if step + 1 == steps {
                pushed.extend(transition.push.iter().map(|&c| self.symbol(c)));
            } else {
                to = self.machine.add_helper(from_name.raw(), None, inside);
            }
            let read = self.read(transition.read.get(step));
            let rule = |top: Symbol, write: StackWord| Rule {
                from,
                read,
                top,
                to,
                write,
                p: Prob::ONE,
            };
            if let Some(&popped) = transition.pop.get(step) {
                self.machine
                    .add_rule(rule(self.symbol(popped), pushed), transition.span);
            } else {
                // Every rule replaces the top symbol. So a step that pops nothing gets a rule for
                // each possible top, which writes that top back.
                for top in (0..self.machine.parts.stack.len()).map(Symbol::at) {
                    let mut write = pushed.clone();
                    write.push(top);
                    self.machine.add_rule(rule(top, write), transition.span);
                }
            }
            from = to;
        }
        self.machine
            .authored
            .transitions
            .push(authored::Transition {
                from: transition.from,
                to: transition.to,
                label: transition.label(),
                span: transition.span,
                rules: (first_rule..self.machine.parts.rules.len())
                    .map(RuleId::at)
                    .collect(),
            });
    }
}

/// Fails if the rules that `add_transition` would make exceed the limit. They are counted before
/// any is made, so that an oversized file cannot exhaust the memory. `tops` is the number of stack
/// symbols.
fn check_size(
    transitions: &[Transition],
    tops: usize,
    budget: &Budget,
) -> Result<(), Box<Diagnostic>> {
    let most = budget.file_rules();
    let mut rules = 0;
    let mut pushed_symbols = 0;
    for transition in transitions {
        let popping_steps = transition.pop.len();
        let other_steps = transition.read.len().max(1).saturating_sub(popping_steps);
        let rules_of_last_step = if other_steps > 0 { tops } else { 1 };
        rules += popping_steps + other_steps * tops;
        pushed_symbols += transition.push.len() * rules_of_last_step;
        if rules > most || pushed_symbols / SYMBOLS_PER_RULE > most {
            let message = if rules > most {
                format!("the machine passes the limit of {most} rules here")
            } else {
                let symbols = most * SYMBOLS_PER_RULE;
                format!("the machine's rules pass the limit of {symbols} pushed symbols here")
            };
            let problem = Diagnostic::limit(message)
                .at(transition.span)
                .help(budget.hint(Hint::MoreRules));
            return Err(problem.into());
        }
    }
    Ok(())
}
