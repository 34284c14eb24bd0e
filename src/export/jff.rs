//! A JFLAP automaton with the same language, under JFLAP's rule: accept on being in a final state
//! with the input read, even in passing.
//!
//! JFLAP has no endmarkers, so moves on ¢ and $ become λ-moves between a copy of each state for each
//! phase. A path that guesses $ too early cannot read on, and so does not accept.

use std::fmt::Write;

use indexmap::IndexSet;
use rustc_hash::FxHashSet;

use super::ExportError;
use crate::analysis::Reach;
use crate::diagram::Graph;
use crate::machine::{Answer, BOTTOM, Endmarkers, Kind, Machine, Name, Phase, Prob, Read, State};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Place {
    Running(State, Phase),
    /// Final, and reads on: for a machine that accepts before the end.
    AcceptEarly,
    Accept,
}

/// JFLAP's symbols are single UTF-16 units.
fn single(name: &Name) -> Option<char> {
    let mut chars = name.raw().chars();
    chars.next().filter(|&c| {
        chars.next().is_none()
            && c.len_utf16() == 1
            && c < '\u{fffe}'
            && !crate::machine::name::is_hidden(c)
    })
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// `Z` for the bottom marker, its own character where a symbol has one, and a free one for the rest.
fn stack_characters(machine: &Machine) -> Result<Vec<char>, ExportError> {
    let own = |name: &Name| single(name).filter(|&c| c != 'Z' && c.is_ascii_graphic());
    let taken: FxHashSet<char> = machine.stack[1..].iter().filter_map(own).collect();
    let mut free = ('A'..='Y')
        .chain('0'..='9')
        .chain('a'..='y')
        .chain('\u{100}'..='\u{17e}')
        .chain('\u{4e00}'..='\u{9fa5}')
        .filter(|c| !taken.contains(c));
    let rest = machine.stack[1..]
        .iter()
        .map(|name| own(name).or_else(|| free.next()));
    std::iter::once(Some('Z'))
        .chain(rest)
        .collect::<Option<_>>()
        .ok_or_else(|| {
            ExportError::Unfit("there are too many stack symbols to give each one character".into())
        })
}

pub fn automaton(
    machine: &Machine,
    reach: &Reach,
    sink: Option<State>,
) -> Result<String, ExportError> {
    if machine.kind == Kind::Probabilistic {
        return Err(ExportError::Unfit("JFLAP has no probabilities, so only a deterministic or nondeterministic machine can be exported to it; if this is one, say so with `kind`".into()));
    }
    let letter = |name: &Name| {
        single(name).ok_or_else(|| {
            ExportError::Unfit(format!(
                "JFLAP reads one character at a time, so rename the input symbol `{name}`"
            ))
        })
    };
    let (letters, stack) = (
        machine
            .input
            .iter()
            .map(letter)
            .collect::<Result<Vec<char>, _>>()?,
        stack_characters(machine)?,
    );
    let place = |state: State, phase: Phase| match machine.halts(state) {
        Some(Answer::Accept) => Some(if phase == Phase::After {
            Place::Accept
        } else {
            Place::AcceptEarly
        }),
        Some(Answer::Reject) => None,
        None => (Some(state) != sink).then_some(Place::Running(state, phase)),
    };
    let start = place(machine.start, machine.first_phase())
        .unwrap_or(Place::Running(machine.start, Phase::After));
    let (mut places, mut transitions) = (IndexSet::from([start]), String::new());
    let mut add = |from: Place, to: Place, read: Option<char>, pop: Option<char>, push: String| {
        let (from, to) = (places.insert_full(from).0, places.insert_full(to).0);
        _ = write!(
            transitions,
            "\t\t<transition><from>{from}</from><to>{to}</to>"
        );
        for (tag, text) in [
            ("read", String::from_iter(read)),
            ("pop", String::from_iter(pop)),
            ("push", push),
        ] {
            transitions += &if text.is_empty() {
                format!("<{tag}/>")
            } else {
                format!("<{tag}>{}</{tag}>", escape(&text))
            };
        }
        transitions += "</transition>\n";
    };
    let mut accepts_early = start == Place::AcceptEarly;
    for (state, top, phase) in reach
        .rows()
        .flat_map(|(state, top, phases)| phases.iter().map(move |&phase| (state, top, phase)))
    {
        let (Some(from), pop) = (place(state, phase), stack[top.index()]) else {
            continue;
        };
        for (_, rule) in machine.row(state, top) {
            let Some(to) = phase
                .after(rule.read)
                .and_then(|phase| place(rule.to, phase))
            else {
                continue;
            };
            let read = if let Read::Letter(letter) = rule.read {
                Some(letters[letter.index()])
            } else {
                None
            };
            add(
                from,
                to,
                read,
                Some(pop),
                rule.write
                    .iter()
                    .map(|symbol| stack[symbol.index()])
                    .collect(),
            );
            accepts_early |= to == Place::AcceptEarly;
        }
        // A state that is only passed through must not count, so none of the machine's own is final.
        if machine.endmarkers == Endmarkers::None
            && machine.answer(state) == Answer::Accept
            && machine.lambda_total(state, top) < Prob::ONE
        {
            add(from, Place::Accept, None, Some(pop), pop.into());
        }
    }
    for &letter in letters.iter().filter(|_| accepts_early) {
        add(
            Place::AcceptEarly,
            Place::AcceptEarly,
            Some(letter),
            None,
            String::new(),
        );
    }
    let renamed = machine
        .stack
        .iter()
        .zip(&stack)
        .filter(|(name, c)| single(name) != Some(**c))
        .map(|(name, c)| format!("{c} is {name}"));
    let note = escape(&format!(
        "Stack symbols: {}",
        crate::machine::name::listing(renamed, 40)
    ));
    let note = if machine.symbol_name(BOTTOM).raw() == "Z" && note.ends_with(": ") {
        String::new()
    } else {
        format!("\t\t<note><text>{note}</text><x>20.0</x><y>10.0</y></note>\n")
    };
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>pda</type>\n\t<automaton>\n{}{transitions}{note}\t</automaton>\n</structure>\n",
        states(machine, &places)
    ))
}

/// In the columns of the diagram, with the final states last.
fn states(machine: &Machine, places: &IndexSet<Place>) -> String {
    let columns = Graph::whole(machine, |_| true).columns;
    let mut column_of = vec![0; machine.states.len()];
    columns
        .iter()
        .enumerate()
        .for_each(|(x, column)| column.iter().for_each(|state| column_of[state.index()] = x));
    let last = places
        .iter()
        .filter_map(|place| {
            if let Place::Running(state, _) = place {
                Some(column_of[state.index()] + 1)
            } else {
                None
            }
        })
        .max()
        .unwrap_or(0);
    let (mut rows, mut out) = (vec![0; last + 1], String::new());
    for (id, &place) in places.iter().enumerate() {
        let (name, x) = match place {
            Place::Running(state, phase) => {
                let twice = phase != Phase::Inside
                    && places.contains(&Place::Running(state, Phase::Inside));
                let mark = if !twice {
                    ""
                } else if phase == Phase::Before {
                    "¢"
                } else {
                    "$"
                };
                (
                    format!("{}{mark}", machine.state_name(state)),
                    column_of[state.index()],
                )
            }
            Place::AcceptEarly => ("accept-early".into(), last),
            Place::Accept => ("accept".into(), last),
        };
        let (left, down) = (80 + 200 * x, 160 + 160 * rows[x] + 40 * (x % 2));
        rows[x] += 1;
        let (initial, accepts) = (
            if id == 0 { "<initial/>" } else { "" },
            if matches!(place, Place::Running(..)) {
                ""
            } else {
                "<final/>"
            },
        );
        _ = writeln!(
            out,
            "\t\t<state id=\"{id}\" name=\"{}\"><x>{left}.0</x><y>{down}.0</y>{initial}{accepts}</state>",
            escape(&name)
        );
    }
    out
}
