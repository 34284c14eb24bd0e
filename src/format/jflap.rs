//! JFLAP's `.jff` pushdown automata, as nondeterministic machines without endmarkers.

use indexmap::{IndexMap, IndexSet};
use roxmltree::{Document, Node};
use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;
use xmlparser::{ElementEnd, Token, Tokenizer};

use super::diagnostic::quoted;
use super::fields::Problems;
use super::{Diagnostic, Draft, Source, Span};
use crate::limits::{Budget, NESTING, SYMBOLS_PER_RULE};
use crate::machine::{
    Answer, BOTTOM, Endmarkers, Kind, Letter, Parts, Prob, Read, Rule, StackWord, State, Symbol,
    name,
};

/// How a JFLAP machine accepts, which its file does not say. Either way the whole input must be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum AcceptBy {
    /// By being in a final state.
    #[default]
    FinalState,
    /// By having popped everything, the initial `Z` included.
    EmptyStack,
}

pub fn recognises(source: &Source) -> bool {
    let start = source.text.trim_start();
    source.name.to_lowercase().ends_with(".jff")
        || (start.starts_with('<') && !start.starts_with("<<"))
}

struct Transition {
    from: State,
    to: State,
    read: Vec<char>,
    pop: Vec<char>,
    push: Vec<char>,
    span: Span,
}

pub fn machine(
    source: &Source,
    accept_by: AcceptBy,
    budget: &Budget,
    problems: &mut Problems,
) -> Option<Draft> {
    let document = document(source)
        .map_err(|problem| problems.add(*problem))
        .ok()?;
    let automaton = automaton(document.root_element())
        .map_err(|problem| problems.add(*problem))
        .ok()?;
    let mut builder = Builder::default();
    let (ids, initial) = builder.states(automaton, accept_by, problems);
    let transitions: Vec<Transition> = children(automaton, "transition")
        .filter_map(|node| transition(node, &ids, problems))
        .collect();
    warn_of_symbols(&transitions, problems);
    let Some(initial) = initial else {
        let problem = Diagnostic::error("no-initial-state", "the automaton has no initial state")
            .at(span(automaton));
        problems.add(problem.help("in JFLAP, right-click a state and tick Initial"));
        return None;
    };
    if accept_by == AcceptBy::FinalState && !builder.parts.answers.contains(&Some(Answer::Accept)) {
        let problem = Diagnostic::warning(
            "no-final-state",
            "there is no final state, so every word is rejected",
        );
        problems.add(
            problem
                .at(span(automaton))
                .help("if it accepts by empty stack, pass --accept-by empty-stack"),
        );
    }
    builder
        .build(source, initial, &transitions, accept_by, budget)
        .map_err(|problem| problems.add(*problem))
        .ok()
}

fn span(node: Node) -> Span {
    Span::new(node.range())
}

fn children<'a, 'x>(node: Node<'a, 'x>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'x>> {
    node.children()
        .filter(move |child| child.tag_name().name().eq_ignore_ascii_case(tag))
}

/// The text of a child element, untrimmed; empty if there is none.
fn field(node: Node, tag: &'static str) -> String {
    let texts = children(node, tag)
        .take(1)
        .flat_map(|child| child.children())
        .filter(Node::is_text);
    texts
        .filter_map(|text| text.text())
        .collect::<String>()
        .nfc()
        .collect()
}

/// `roxmltree` recurses, so the depth is measured first by a tokenizer that does not.
fn document(source: &Source) -> Result<Document<'_>, Box<Diagnostic>> {
    let text = &source.text;
    let invalid = |error: String, line: u32, column: u32| {
        let start = source.line_start(line as usize);
        let at = start
            + source
                .line(line as usize)
                .chars()
                .take((column as usize).saturating_sub(1))
                .map(char::len_utf8)
                .sum::<usize>();
        let problem = Diagnostic::error(
            "syntax",
            format!(
                "this is not a JFLAP file, because it is not valid XML: {}",
                name::visible(&error)
            ),
        );
        problem
            .at(Span::new(at..at))
            .help("save it again from JFLAP")
    };
    let mut depth = 0usize;
    for token in Tokenizer::from(text.as_str()) {
        match token.map_err(|error| invalid(error.to_string(), error.pos().row, error.pos().col))? {
            Token::ElementEnd {
                end: ElementEnd::Open,
                ..
            } => depth += 1,
            Token::ElementEnd {
                end: ElementEnd::Close(..),
                ..
            } => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > NESTING {
            return Err(Diagnostic::limit(format!(
                "{} nests deeper than the limit of {NESTING} levels",
                source.name
            ))
            .into());
        }
    }
    Document::parse(text)
        .map_err(|error| invalid(error.to_string(), error.pos().row, error.pos().col).into())
}

fn automaton<'a, 'x>(root: Node<'a, 'x>) -> Result<Node<'a, 'x>, Box<Diagnostic>> {
    let kind = field(root, "type");
    // JFLAP 8 nests structures, and gives their types as attributes.
    if kind.is_empty() && root.has_tag_name("structure") && root.has_attribute("type") {
        let problem = Diagnostic::error(
            "jflap-type",
            "this file is in JFLAP 8's format, and only JFLAP 7's can be read",
        );
        return Err(problem
            .at(span(root))
            .help("draw the automaton in JFLAP 7, and save it from there")
            .into());
    }
    if !kind.trim().eq_ignore_ascii_case("pda") {
        let found = if kind.is_empty() {
            "has no <type>".to_owned()
        } else {
            format!("has the type {}", quoted(&kind))
        };
        let problem = Diagnostic::error(
            "jflap-type",
            format!("this file {found}, and only JFLAP's `pda` can be read"),
        );
        return Err(problem
            .at(span(children(root, "type").next().unwrap_or(root)))
            .help("in JFLAP, choose Pushdown Automaton")
            .into());
    }
    Ok(children(root, "automaton").next().unwrap_or(root))
}

fn transition(
    node: Node,
    ids: &IndexMap<i64, State>,
    problems: &mut Problems,
) -> Option<Transition> {
    let [from, to] = ["from", "to"].map(|tag| {
        let id = field(node, tag);
        let state = id
            .trim()
            .parse::<i64>()
            .ok()
            .and_then(|id| ids.get(&id).copied());
        if state.is_none() {
            let problem = Diagnostic::error(
                "unknown-name",
                format!("<{tag}> names the unknown state id {}", quoted(&id)),
            );
            problems.add(
                problem
                    .at(span(children(node, tag).next().unwrap_or(node)))
                    .help("use the id of a <state>"),
            );
        }
        state
    });
    let [read, pop, push] = ["read", "pop", "push"].map(|tag| field(node, tag).chars().collect());
    Some(Transition {
        from: from?,
        to: to?,
        read,
        pop,
        push,
        span: span(node),
    })
}

/// What JFLAP makes of a field in which someone typed λ or a space to mean nothing.
fn typed_nothing(field: &[char]) -> Option<String> {
    let text: String = field.iter().collect();
    if field.len() > 1 && name::spells_lambda(&text) {
        return Some(format!(
            "a typed {text} is {} ordinary symbols in JFLAP",
            field.len()
        ));
    }
    if field.iter().any(|c| c.is_whitespace()) {
        return Some("a space is an ordinary symbol in JFLAP".to_owned());
    }
    let sign = field.iter().find(|c| name::spells_lambda(&c.to_string()))?;
    Some(format!("a typed {sign} is an ordinary symbol in JFLAP"))
}

/// The textbooks' bottom marker, where a field ends in it.
fn typed_z0(field: &[char]) -> Option<String> {
    match field {
        [.., letter @ ('Z' | 'z'), digit @ ('0' | '₀')] => Some(format!("{letter}{digit}")),
        _ => None,
    }
}

fn warn_of_symbols(transitions: &[Transition], problems: &mut Problems) {
    // A transition that only puts back what it popped cannot be the first to push it.
    let mut pushed = FxHashSet::from_iter(['Z']);
    for transition in transitions {
        let popped: FxHashSet<&char> = transition.pop.iter().collect();
        pushed.extend(
            transition
                .push
                .iter()
                .filter(|symbol| !popped.contains(symbol)),
        );
    }
    // Where a small z stands for the bottom, other symbols are missing only because of it.
    let z_is_missing = !pushed.contains(&'z') && transitions.iter().any(|t| t.pop.contains(&'z'));
    let is_to_blame = |symbol: char| {
        if z_is_missing {
            symbol == 'z'
        } else {
            !pushed.contains(&symbol)
        }
    };
    let pushes_z0 = transitions
        .iter()
        .any(|t| typed_z0(&t.push).is_some() && typed_z0(&t.pop).is_none());
    for transition in transitions {
        let fields = [&transition.read, &transition.pop, &transition.push];
        if let Some(message) = fields.into_iter().find_map(|field| typed_nothing(field)) {
            let problem = Diagnostic::warning("literal-symbol", message);
            problems.add(
                problem
                    .at(transition.span)
                    .help("to mean nothing, leave the field empty"),
            );
        }
        if let Some(typed) = typed_z0(&transition.pop).filter(|_| !pushes_z0) {
            let message = format!(
                "JFLAP's stack starts as `Z`, and {} is two symbols there",
                quoted(&typed)
            );
            let problem = Diagnostic::warning("typed-z0", message).at(transition.span);
            problems.add(problem.help("write `Z` alone, in what is popped and in what is pushed"));
        } else if let Some(unknown) = transition.pop.iter().find(|&&symbol| is_to_blame(symbol)) {
            let message = format!(
                "this transition pops {}, which is never on the stack",
                quoted(&unknown.to_string())
            );
            let help = if *unknown == 'z' {
                "JFLAP's stack starts as `Z`, a capital"
            } else {
                "it can never fire; JFLAP's stack starts as `Z`"
            };
            problems.add(
                Diagnostic::warning("never-pushed", message)
                    .at(transition.span)
                    .help(help),
            );
        }
    }
}

#[derive(Default)]
struct Builder {
    parts: Parts,
    names: FxHashSet<String>,
    state_spans: Vec<Option<Span>>,
    rule_spans: Vec<Span>,
}

impl Builder {
    fn state(&mut self, wanted: &str, answer: Option<Answer>, span: Option<Span>) -> State {
        let numbered = format!("{wanted}.{}", self.parts.states.len());
        let name = name::unused(
            if self.names.contains(wanted) {
                &numbered
            } else {
                wanted
            },
            |name| self.names.contains(name),
        );
        self.names.insert(name.clone());
        self.parts.states.push(name.into());
        self.parts.answers.push(answer);
        self.state_spans.push(span);
        State::at(self.parts.states.len() - 1)
    }

    /// The states by id, and the initial one with the highest id.
    fn states(
        &mut self,
        automaton: Node,
        accept_by: AcceptBy,
        problems: &mut Problems,
    ) -> (IndexMap<i64, State>, Option<State>) {
        let (mut ids, mut initial) = (IndexMap::new(), None);
        for node in children(automaton, "state") {
            let id = node
                .attribute("id")
                .and_then(|id| id.trim().parse::<i64>().ok());
            let Some(id) = id.filter(|id| !ids.contains_key(id)) else {
                let message = id.map_or("this state has no whole number as its id".into(), |id| {
                    format!("the state id {id} is repeated")
                });
                problems.add(
                    Diagnostic::error("state-id", message)
                        .at(span(node))
                        .help("give each state an id of its own"),
                );
                continue;
            };
            let name = node
                .attribute("name")
                .filter(|name| !name.is_empty())
                .map_or(format!("q{id}"), |name| name.nfc().collect());
            let accepts =
                accept_by == AcceptBy::FinalState && children(node, "final").next().is_some();
            let state = self.state(&name, accepts.then_some(Answer::Accept), Some(span(node)));
            ids.insert(id, state);
            initial = initial.max(children(node, "initial").next().map(|_| (id, state)));
        }
        (ids, initial.map(|(_, state)| state))
    }

    fn rule(
        &mut self,
        (from, read, top): (State, Read, Symbol),
        to: State,
        write: StackWord,
        span: Span,
    ) {
        self.parts.rules.push(Rule {
            from,
            read,
            top,
            to,
            write,
            p: Prob::ONE,
        });
        self.rule_spans.push(span);
    }

    fn build(
        mut self,
        source: &Source,
        initial: State,
        transitions: &[Transition],
        accept_by: AcceptBy,
        budget: &Budget,
    ) -> Result<Draft, Box<Diagnostic>> {
        let mut input: IndexSet<char> = transitions
            .iter()
            .flat_map(|t| t.read.iter().copied())
            .collect();
        input.sort_unstable();
        let stack: IndexSet<char> = std::iter::once('Z')
            .chain(
                transitions
                    .iter()
                    .flat_map(|t| t.pop.iter().chain(&t.push).copied()),
            )
            .collect();
        let symbol = |c: &char| Symbol::at(stack.get_index_of(c).unwrap_or(0) + 1);
        check_size(transitions, stack.len() + 1, budget)?;
        let own: Vec<(State, Span)> = self
            .parts
            .all_states()
            .zip(self.state_spans.iter().flatten().copied())
            .collect();
        // JFLAP's Z can be popped, so it is put above a real bottom marker.
        let start = self.state("start", None, None);
        self.rule(
            (start, Read::Lambda, BOTTOM),
            initial,
            [symbol(&'Z'), BOTTOM][..].into(),
            own[initial.index()].1,
        );
        let mut seen = FxHashSet::default();
        for t in transitions
            .iter()
            .filter(|t| seen.insert((t.from, t.to, &t.read, &t.pop, &t.push)))
        {
            let (steps, mut from) = (t.read.len().max(t.pop.len()).max(1), t.from);
            for step in 0..steps {
                let last = step + 1 == steps;
                let to = if last {
                    t.to
                } else {
                    self.state(self.parts.state_name(t.from).clone().raw(), None, None)
                };
                let read = t
                    .read
                    .get(step)
                    .and_then(|c| input.get_index_of(c))
                    .map_or(Read::Lambda, |index| Read::Letter(Letter::at(index)));
                let pushed = t.push.iter().filter(|_| last).map(symbol);
                match t.pop.get(step) {
                    Some(popped) => {
                        self.rule((from, read, symbol(popped)), to, pushed.collect(), t.span)
                    }
                    None => (0..=stack.len()).map(Symbol::at).for_each(|top| {
                        self.rule(
                            (from, read, top),
                            to,
                            pushed.clone().chain([top]).collect(),
                            t.span,
                        )
                    }),
                }
                from = to;
            }
        }
        if accept_by == AcceptBy::EmptyStack {
            let empty = self.state("empty", Some(Answer::Accept), None);
            own.iter().for_each(|&(state, span)| {
                self.rule(
                    (state, Read::Lambda, BOTTOM),
                    empty,
                    [BOTTOM][..].into(),
                    span,
                )
            });
        }
        let parts = Parts {
            name: source.stem().into(),
            kind: Kind::Nondeterministic,
            endmarkers: Endmarkers::None,
            input: input.iter().map(|c| c.to_string().into()).collect(),
            open_alphabet: true,
            stack: std::iter::once("Z0".into())
                .chain(stack.iter().map(|c| c.to_string().into()))
                .collect(),
            start,
            ..self.parts
        };
        let (rule_spans, state_spans) = (self.rule_spans, self.state_spans);
        Ok(Draft {
            parts,
            rule_spans,
            state_spans,
            otherwise_reject: true,
            shares_evenly: true,
            tests: Vec::new(),
        })
    }
}

/// A step that pops nothing becomes one rule for every top.
fn check_size(
    transitions: &[Transition],
    tops: usize,
    budget: &Budget,
) -> Result<(), Box<Diagnostic>> {
    let (mut rules, mut written, most) = (0usize, 0usize, budget.file_rules());
    for t in transitions {
        let blind = t.read.len().max(1).saturating_sub(t.pop.len());
        rules += t.pop.len() + blind * tops;
        written += t.push.len() * if blind > 0 { tops } else { 1 };
        if rules > most || written / SYMBOLS_PER_RULE > most {
            let problem =
                Diagnostic::limit(format!("the machine passes the limit of {most} rules here"));
            return Err(problem.at(t.span).help("raise it with --max-rules").into());
        }
    }
    Ok(())
}
