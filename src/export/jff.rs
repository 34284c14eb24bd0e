//! Writes a JFLAP automaton that recognises the same language as the machine.
//!
//! JFLAP accepts as soon as a path is in a final state with all input read, even if the path could
//! go on. It also has no endmarkers. So each state gets a copy for each phase (before ¢, inside the
//! word, after $), and moves on ¢ and $ become λ-moves between those copies. A path that guesses $
//! too early cannot read the rest of the input, and so does not accept.

use std::fmt::Write;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::unfit::ExportError;
use super::xml::escape;
use crate::analysis::Reach;
use crate::diagram::{Graph, Model, Naming, layout};
use crate::machine::formatting::listing;
use crate::machine::name::is_hidden;
use crate::machine::{Answer, Endmarkers, Kind, Machine, Name, Phase, Prob, Read, State, Symbol};

/// These five distances are in JFLAP's pixels. Every second column is lowered by `STAGGER`, so that
/// an arrow which skips a column stays visible.
const LEFT_MARGIN: usize = 80;
const TOP_MARGIN: usize = 160;
const COLUMN_WIDTH: usize = 200;
const ROW_HEIGHT: usize = 160;
const STAGGER: usize = 40;

const MOST_RENAMINGS_NOTED: usize = 40;

/// A state of the JFLAP automaton.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum JflapState {
    Running(State, Phase),
    /// A final state that consumes the rest of the input. It is entered when the machine accepts
    /// before reading $.
    AcceptEarly,
    Accept,
}

struct Transition {
    from: JflapState,
    to: JflapState,
    read: Option<char>,
    pop: Option<char>,
    push: String,
}

pub fn automaton(machine: &Machine, reach: &Reach) -> Result<String, ExportError> {
    if machine.kind_in_fact() == Kind::Probabilistic {
        let cause = "JFLAP has no probabilities, so only a deterministic or nondeterministic \
                     machine can be exported to it; if this machine is one of those, set `kind` in its file";
        return Err(ExportError::Unsupported(cause.into()));
    }
    let mut writer = Writer {
        machine,
        letters: input_characters(machine)?,
        stack: stack_characters(machine)?,
        places: IndexSet::new(),
        transitions: String::new(),
    };
    // A machine that rejects at once still needs an initial state.
    let start = writer.place(machine.start, machine.first_phase());
    writer
        .places
        .insert(start.unwrap_or(JflapState::Running(machine.start, Phase::After)));
    for (state, top, phases) in reach.rows() {
        for &phase in phases.iter() {
            writer.add_row(state, top, phase);
        }
    }
    if writer.places.contains(&JflapState::AcceptEarly) {
        writer.read_on_after_accepting();
    }
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n\
         <structure>\n\t<type>pda</type>\n\t<automaton>\n{}{}{}\t</automaton>\n</structure>\n",
        writer.states(),
        writer.transitions,
        writer.note()
    ))
}

struct Writer<'m> {
    machine: &'m Machine,
    letters: Vec<char>,
    stack: Vec<char>,
    /// The JFLAP states, indexed by their ids in the file. The initial state comes first.
    places: IndexSet<JflapState>,
    transitions: String,
}

impl Writer<'_> {
    /// Returns the JFLAP state for a state in a phase. Returns `None` if the path rejects there,
    /// because a JFLAP path rejects by having no move.
    fn place(&self, state: State, phase: Phase) -> Option<JflapState> {
        match self.machine.halts(state) {
            Some(Answer::Accept) if phase == Phase::After => Some(JflapState::Accept),
            Some(Answer::Accept) => Some(JflapState::AcceptEarly),
            Some(Answer::Reject) => None,
            None => Some(JflapState::Running(state, phase)),
        }
    }

    fn add_row(&mut self, state: State, top: Symbol, phase: Phase) {
        let machine = self.machine;
        let Some(from) = self.place(state, phase) else {
            return;
        };
        let popped = self.stack[top.index()];
        for (_, rule) in machine.row(state, top) {
            let next_phase = phase.after(rule.read);
            let Some(to) = next_phase.and_then(|phase| self.place(rule.to, phase)) else {
                continue;
            };
            let read = match rule.read {
                Read::Letter(letter) => Some(self.letters[letter.index()]),
                Read::Lambda | Read::Begin | Read::End => None,
            };
            let push = rule
                .write
                .iter()
                .map(|symbol| self.stack[symbol.index()])
                .collect();
            self.add(Transition {
                from,
                to,
                read,
                pop: Some(popped),
                push,
            });
        }
        // Without endmarkers, the machine accepts only if it stops in an accepting state, whereas
        // JFLAP would also accept a path that merely passes through one at the end of the input. So
        // these states are not marked as final. Instead, a row in which the machine can stop and
        // accept gets a λ-move to a separate final state.
        if machine.endmarkers == Endmarkers::None
            && machine.answer(state) == Answer::Accept
            && machine.lambda_total(state, top) < Prob::ONE
        {
            self.add(Transition {
                from,
                to: JflapState::Accept,
                read: None,
                pop: Some(popped),
                push: popped.into(),
            });
        }
    }

    fn read_on_after_accepting(&mut self) {
        for letter in self.letters.clone() {
            self.add(Transition {
                from: JflapState::AcceptEarly,
                to: JflapState::AcceptEarly,
                read: Some(letter),
                pop: None,
                push: String::new(),
            });
        }
    }

    fn add(&mut self, transition: Transition) {
        let (from, _) = self.places.insert_full(transition.from);
        let (to, _) = self.places.insert_full(transition.to);
        let read = element("read", &String::from_iter(transition.read));
        let pop = element("pop", &String::from_iter(transition.pop));
        let push = element("push", &transition.push);
        _ = writeln!(
            self.transitions,
            "\t\t<transition><from>{from}</from><to>{to}</to>{read}{pop}{push}</transition>"
        );
    }

    /// Returns the XML for all states. They are placed in columns by their distance from the start,
    /// with the final states last.
    fn states(&self) -> String {
        let mut column_of = vec![0; self.machine.states.len()];
        let graph = Graph::whole(Model {
            machine: self.machine,
            given: None,
            naming: Naming::File,
        });
        for (node, column) in graph.nodes.iter().zip(layout::by_distance(&graph)) {
            column_of[node.state.index()] = column;
        }
        let mut last_column = 0;
        for place in &self.places {
            if let JflapState::Running(state, _) = place {
                last_column = last_column.max(column_of[state.index()] + 1);
            }
        }
        let mut rows_in = vec![0; last_column + 1];
        let mut out = String::new();
        for (id, &place) in self.places.iter().enumerate() {
            let column = match place {
                JflapState::Running(state, _) => column_of[state.index()],
                JflapState::AcceptEarly | JflapState::Accept => last_column,
            };
            let x = LEFT_MARGIN + COLUMN_WIDTH * column;
            let y = TOP_MARGIN + ROW_HEIGHT * rows_in[column] + STAGGER * (column % 2);
            rows_in[column] += 1;
            let name = escape(&self.name(place));
            _ = write!(out, "\t\t<state id=\"{id}\" name=\"{name}\">");
            _ = write!(out, "<x>{x}.0</x><y>{y}.0</y>");
            if id == 0 {
                out += "<initial/>";
            }
            if matches!(place, JflapState::AcceptEarly | JflapState::Accept) {
                out += "<final/>";
            }
            out += "</state>\n";
        }
        out
    }

    fn name(&self, place: JflapState) -> String {
        let (state, phase) = match place {
            JflapState::Running(state, phase) => (state, phase),
            JflapState::AcceptEarly => return "accept-early".into(),
            JflapState::Accept => return "accept".into(),
        };
        let is_also_inside = self
            .places
            .contains(&JflapState::Running(state, Phase::Inside));
        let mark = match phase {
            Phase::Before if is_also_inside => "¢",
            Phase::After if is_also_inside => "$",
            _ => "",
        };
        format!("{}{mark}", self.machine.state_name(state))
    }

    /// Returns a JFLAP note that lists the renamed stack symbols, or an empty string if there are
    /// none.
    fn note(&self) -> String {
        let mut renamed = Vec::new();
        for (name, &c) in self.machine.stack.iter().zip(&self.stack) {
            if single(name) != Some(c) {
                renamed.push(format!("{c} is {name}"));
            }
        }
        if renamed.is_empty() {
            return String::new();
        }
        let text = escape(&listing(renamed, MOST_RENAMINGS_NOTED));
        format!("\t\t<note><text>Stack symbols: {text}</text><x>20.0</x><y>10.0</y></note>\n")
    }
}

/// Returns the name as a JFLAP symbol, if it is one visible character. JFLAP's symbols are single
/// UTF-16 code units.
fn single(name: &Name) -> Option<char> {
    let c: char = name.raw().parse().ok()?;
    (c < '\u{fffe}' && !is_hidden(c)).then_some(c)
}

fn input_characters(machine: &Machine) -> Result<Vec<char>, ExportError> {
    let mut letters = Vec::new();
    for name in &machine.input {
        let Some(letter) = single(name) else {
            return Err(ExportError::Unsupported(format!(
                "JFLAP reads one character at a time, so rename the input symbol `{name}`"
            )));
        };
        letters.push(letter);
    }
    Ok(letters)
}

/// Returns a character for each stack symbol. The bottom marker gets `Z`. A symbol whose name is
/// any other single visible ASCII character keeps it, and the rest get unused characters.
fn stack_characters(machine: &Machine) -> Result<Vec<char>, ExportError> {
    let above_bottom = &machine.stack[1..];
    let own = |name: &Name| single(name).filter(|&c| c != 'Z' && c.is_ascii_graphic());
    let taken: FxHashSet<char> = above_bottom.iter().filter_map(own).collect();
    let supply = ['A'..='Y', '0'..='9', 'a'..='y', 'Ā'..='ž', '一'..='龥'];
    let mut free = supply.into_iter().flatten().filter(|c| !taken.contains(c));
    let mut characters = vec!['Z'];
    for name in above_bottom {
        let Some(c) = own(name).or_else(|| free.next()) else {
            let cause = "there are too many stack symbols to give each one character";
            return Err(ExportError::Unsupported(cause.into()));
        };
        characters.push(c);
    }
    Ok(characters)
}

fn element(tag: &str, text: &str) -> String {
    if text.is_empty() {
        format!("<{tag}/>")
    } else {
        format!("<{tag}>{}</{tag}>", escape(text))
    }
}
