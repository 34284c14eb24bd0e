//! Reads the states and transitions of a JFLAP automaton as they were drawn, before any conversion.

use roxmltree::Node;
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::xml;
use crate::format::authored::Position;
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;
use crate::format::source::Span;
use crate::machine::State;
use crate::machine::name::visible;

/// The symbol on JFLAP's stack at the start. It can be popped like any other symbol.
pub const INITIAL_SYMBOL: char = 'Z';

#[derive(Default)]
pub struct Drawing {
    /// The states in file order. A `State` is an index into this vector.
    pub states: Vec<DrawnState>,
    pub initial: Option<State>,
    pub transitions: Vec<Transition>,
    by_id: FxHashMap<i64, State>,
}

pub struct DrawnState {
    id: i64,
    /// The name in the drawing. Two states may have the same name.
    pub name: String,
    pub is_final: bool,
    pub position: Option<Position>,
    pub span: Span,
}

pub struct Transition {
    pub from: State,
    pub to: State,
    pub read: Vec<char>,
    pub pop: Vec<char>,
    pub push: Vec<char>,
    pub span: Span,
}

impl Transition {
    /// Returns the label as JFLAP writes it on the arrow: `a, Z ; AZ`.
    pub fn label(&self) -> String {
        let read = word_text(&self.read);
        let pop = word_text(&self.pop);
        let push = word_text(&self.push);
        format!("{read}, {pop} ; {push}")
    }
}

/// Returns a word as it appears in a label. The empty word is shown as `λ`. A word that is the
/// letter `λ` itself, or that contains a space, is put in quotes.
pub fn word_text(symbols: &[char]) -> String {
    if symbols.is_empty() {
        return "λ".to_owned();
    }
    let word = String::from_iter(symbols);
    if word == "λ" || word.contains(' ') {
        format!("\"{}\"", visible(&word))
    } else {
        visible(&word).into()
    }
}

impl Drawing {
    pub fn read(automaton: Node, problems: &mut Problems) -> Self {
        let mut drawing = Self::default();
        for node in xml::children(automaton, "state") {
            if let Some(id) = problems.unless_failed(drawing.new_id(node)) {
                drawing.add_state(id, node);
            }
        }
        for node in xml::children(automaton, "transition") {
            let from = problems.unless_failed(drawing.end_of(node, "from"));
            let to = problems.unless_failed(drawing.end_of(node, "to"));
            let symbols = |tag| xml::field(node, tag).chars().collect();
            if let (Some(from), Some(to)) = (from, to) {
                drawing.transitions.push(Transition {
                    from,
                    to,
                    read: symbols("read"),
                    pop: symbols("pop"),
                    push: symbols("push"),
                    span: xml::span(node),
                });
            }
        }
        drawing
    }

    fn new_id(&self, state: Node) -> Result<i64, Box<Diagnostic>> {
        let message = match state.attribute("id").and_then(parse_id) {
            Some(id) if !self.by_id.contains_key(&id) => return Ok(id),
            Some(id) => format!("the state id {id} is repeated"),
            None => "this state has no whole number as its id".to_owned(),
        };
        let problem = Diagnostic::error(Code::StateId, message)
            .at(xml::span(state))
            .help("give each state an id of its own");
        Err(problem.into())
    }

    fn add_state(&mut self, id: i64, node: Node) {
        let state = State::at(self.states.len());
        let name = match node.attribute("name") {
            None | Some("") => format!("q{id}"),
            Some(name) => name.nfc().collect(),
        };
        // Of several initial states, the one with the highest id counts.
        let is_highest = self
            .initial
            .is_none_or(|other| self.states[other.index()].id < id);
        if is_highest && xml::child(node, "initial").is_some() {
            self.initial = Some(state);
        }
        self.by_id.insert(id, state);
        self.states.push(DrawnState {
            id,
            name,
            is_final: xml::child(node, "final").is_some(),
            position: position(node),
            span: xml::span(node),
        });
    }

    /// Returns the state that the transition's `from` or `to` element names.
    fn end_of(&self, transition: Node, tag: &'static str) -> Result<State, Box<Diagnostic>> {
        let typed = xml::field(transition, tag);
        if let Some(id) = parse_id(&typed)
            && let Some(&state) = self.by_id.get(&id)
        {
            return Ok(state);
        }
        let message = format!("<{tag}> names the unknown state id {}", quoted(&typed));
        let problem = Diagnostic::error(Code::UnknownName, message)
            .at(xml::field_span(transition, tag))
            .help("use the id of a <state>");
        Err(problem.into())
    }
}

fn position(state: Node) -> Option<Position> {
    let coordinate = |tag| {
        let value: f32 = xml::field(state, tag).trim().parse().ok()?;
        value.is_finite().then_some(f64::from(value))
    };
    Some(Position {
        x: coordinate("x")?,
        y: coordinate("y")?,
    })
}

fn parse_id(text: &str) -> Option<i64> {
    text.trim().parse().ok()
}
