//! From JFLAP's transitions, which read and pop whole words, to rules that take one symbol.

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::drawing::{Drawing, INITIAL_SYMBOL, Transition};
use crate::format::authored::{self, Authored, Helper};
use crate::format::claim::Claim;
use crate::format::diagnostic::Diagnostic;
use crate::format::draft::Draft;
use crate::format::options::AcceptBy;
use crate::format::source::Span;
use crate::limits::{Budget, Hint, SYMBOLS_PER_RULE};
use crate::machine::{
    Answer, BOTTOM, Endmarkers, Kind, Letter, Name, Parts, Prob, Read, Rule, RuleId, StackWord,
    State, Symbol, name,
};

pub fn draft(
    title: &str,
    drawing: &Drawing,
    initial: State,
    accept_by: AcceptBy,
    budget: &Budget,
) -> Result<Draft, Box<Diagnostic>> {
    let mut builder = Builder::new(&drawing.transitions);
    check_size(&drawing.transitions, builder.parts.stack.len(), budget)?;
    // The drawn states come first, so that they keep their numbers.
    for state in &drawing.states {
        let accepts = accept_by == AcceptBy::FinalState && state.is_final;
        let added = builder.add_state(
            &state.name,
            accepts.then_some(Answer::Accept),
            Some(state.span),
        );
        if let Some(position) = state.position {
            builder.authored.positions.insert(added, position);
        }
    }

    // JFLAP's Z can be popped, so it is put above a real bottom marker.
    let start = builder.add_helper("start", None, Helper::Opening);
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
        let empty = builder.add_helper("empty", Some(Answer::Accept), Helper::EmptyStack);
        for (index, state) in drawing.states.iter().enumerate() {
            builder.add_move_on_bottom(State::at(index), empty, &[BOTTOM], state.span);
        }
    }
    Ok(Draft {
        parts: Parts {
            name: title.into(),
            kind: Kind::Nondeterministic,
            endmarkers: Endmarkers::None,
            open_alphabet: true,
            start,
            ..builder.parts
        },
        authored: Authored {
            start: initial,
            notation: Some("read, pop ; push"),
            helper_symbols: vec![BOTTOM],
            ..builder.authored
        },
        rule_spans: builder.rule_spans,
        state_spans: builder.state_spans,
        otherwise_reject: true,
        shares_evenly: true,
        tests: Vec::new(),
        claim: Claim::default(),
    })
}

#[derive(Default)]
struct Builder {
    parts: Parts,
    authored: Authored,
    letters: IndexSet<char>,
    /// Without the bottom marker, which comes before them.
    symbols: IndexSet<char>,
    state_names: FxHashSet<String>,
    state_spans: Vec<Option<Span>>,
    rule_spans: Vec<Span>,
}

impl Builder {
    fn new(transitions: &[Transition]) -> Self {
        let mut builder = Self::default();
        builder.symbols.insert(INITIAL_SYMBOL);
        for transition in transitions {
            builder.letters.extend(&transition.read);
            builder.symbols.extend(&transition.pop);
            builder.symbols.extend(&transition.push);
        }
        builder.letters.sort_unstable();
        let name = |c: &char| Name::from(c.to_string());
        builder.parts.input = builder.letters.iter().map(name).collect();
        builder.parts.stack.push("Z0".into());
        builder.parts.stack.extend(builder.symbols.iter().map(name));
        builder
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

    /// A name that is taken gets the state's number after it.
    fn add_state(&mut self, wanted: &str, answer: Option<Answer>, span: Option<Span>) -> State {
        let index = self.parts.states.len();
        let mut name = wanted.to_owned();
        if self.state_names.contains(wanted) {
            name = name::unused(&format!("{wanted}.{index}"), |name| {
                self.state_names.contains(name)
            });
        }
        self.state_names.insert(name.clone());
        self.parts.states.push(name.into());
        self.parts.answers.push(answer);
        self.state_spans.push(span);
        State::at(index)
    }

    fn add_helper(&mut self, wanted: &str, answer: Option<Answer>, helper: Helper) -> State {
        let state = self.add_state(wanted, answer, None);
        self.authored.helpers.insert(state, helper);
        state
    }

    fn add_rule(&mut self, rule: Rule, span: Span) {
        self.parts.rules.push(rule);
        self.rule_spans.push(span);
    }

    fn add_move_on_bottom(&mut self, from: State, to: State, write: &[Symbol], span: Span) {
        self.add_rule(Rule::on_bottom(from, Read::Lambda, to, write), span);
    }

    /// A chain of steps through new states. Each reads and pops at most one symbol, and the last
    /// one pushes.
    fn add_transition(&mut self, transition: &Transition) {
        let steps = transition.read.len().max(transition.pop.len()).max(1);
        let from_name = self.parts.state_name(transition.from).clone();
        let inside = Helper::Inside(self.authored.transitions.len());
        let first_rule = self.parts.rules.len();
        let mut from = transition.from;
        for step in 0..steps {
            let mut to = transition.to;
            let mut pushed = StackWord::new();
            if step + 1 == steps {
                pushed.extend(transition.push.iter().map(|&c| self.symbol(c)));
            } else {
                to = self.add_helper(from_name.raw(), None, inside);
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
                self.add_rule(rule(self.symbol(popped), pushed), transition.span);
            } else {
                // A step that pops nothing applies to every top, and puts it back.
                for top in (0..self.parts.stack.len()).map(Symbol::at) {
                    let mut write = pushed.clone();
                    write.push(top);
                    self.add_rule(rule(top, write), transition.span);
                }
            }
            from = to;
        }
        self.authored.transitions.push(authored::Transition {
            from: transition.from,
            to: transition.to,
            label: transition.label(),
            span: transition.span,
            rules: (first_rule..self.parts.rules.len())
                .map(RuleId::at)
                .collect(),
        });
    }
}

/// Counts what `add_transition` would make, before any of it takes memory.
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
            let message = format!("the machine passes the limit of {most} rules here");
            let problem = Diagnostic::limit(message)
                .at(transition.span)
                .help(budget.hint(Hint::MoreRules));
            return Err(problem.into());
        }
    }
    Ok(())
}
