//! What each new state and symbol is called, and what it stands for in the previous machine.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_width::UnicodeWidthStr;

use crate::machine::{
    Answer, BOTTOM, Configuration, List, Machine, Name, StackWord, State, Symbol,
};
use crate::simulate::{Point, Status};

/// How a new name is made.
pub enum Naming {
    /// That of the old state or symbol, with this after it.
    Marked(&'static str),
    /// The paper's brackets around these parts.
    Bracketed(Vec<String>, &'static str),
    New(&'static str),
}

/// A new state or symbol, as its construction describes it.
pub struct Description<Old> {
    pub base: Option<Old>,
    pub naming: Naming,
    /// What it adds to the meaning of its base, in words.
    pub words: String,
}

impl<Old> Description<Old> {
    pub fn same(base: Old) -> Self {
        Self::marked(base, "", "")
    }

    pub fn marked(base: Old, mark: &'static str, words: impl Into<String>) -> Self {
        Self {
            base: Some(base),
            naming: Naming::Marked(mark),
            words: words.into(),
        }
    }

    pub fn bracketed(base: Old, parts: &[&str], separator: &'static str, words: String) -> Self {
        // The brackets around a block of one symbol say nothing inside another pair.
        let bare = |part: &&str| {
            part.strip_prefix('[')
                .and_then(|rest| rest.strip_suffix(']'))
                .filter(|inner| !inner.contains([',', ' ']))
                .unwrap_or(part)
                .to_owned()
        };
        Self {
            base: Some(base),
            naming: Naming::Bracketed(parts.iter().map(bare).collect(), separator),
            words,
        }
    }

    pub fn new(name: &'static str, words: &str) -> Self {
        Self {
            base: None,
            naming: Naming::New(name),
            words: words.into(),
        }
    }
}

impl Description<State> {
    pub fn halting(answer: Answer) -> Self {
        Self::new(
            answer.keyword(),
            if answer == Answer::Accept {
                "the accepting state"
            } else {
                "the rejecting state"
            },
        )
    }
}

/// The names of one machine's states or symbols, with their history.
#[derive(Debug, Default)]
pub struct Glossary {
    /// For each name, the user's name that it descends from and its whole meaning in words.
    entries: Vec<(Name, String)>,
    /// The last number given to each root. It is handed on, so that `copy.3` never means two things.
    numbers: FxHashMap<Name, usize>,
}

impl Glossary {
    const WIDEST: usize = 14;

    pub fn of_original(names: &[Name]) -> Self {
        Self {
            entries: names
                .iter()
                .map(|name| (name.clone(), name.to_string()))
                .collect(),
            numbers: FxHashMap::default(),
        }
    }

    pub fn words(&self, index: usize) -> &str {
        &self.entries[index].1
    }

    /// Names the next machine's states or symbols. A name that would be long or have nested
    /// brackets becomes its root with a number.
    pub fn next(
        &self,
        old_names: &[Name],
        described: Vec<Description<usize>>,
    ) -> (Self, Vec<Name>) {
        let mut next = Self {
            entries: Vec::new(),
            numbers: self.numbers.clone(),
        };
        let kept = described
            .iter()
            .filter(|new| matches!(new.naming, Naming::Marked("")))
            .filter_map(|new| new.base);
        let mut reserved: FxHashSet<&str> = kept.map(|base| old_names[base].raw()).collect();
        let (mut taken, mut names) = (FxHashSet::<String>::default(), Vec::new());
        for Description {
            base,
            naming,
            words,
        } in described
        {
            let old = base.map_or("", |base| old_names[base].raw());
            let (wanted, mark, readable) = match &naming {
                Naming::Marked(mark) => (format!("{old}{mark}"), *mark, true),
                Naming::Bracketed(parts, between) => (
                    format!("[{}]", parts.join(between)),
                    "",
                    !parts.iter().any(|part| part.contains('[')),
                ),
                Naming::New(name) => ((*name).to_owned(), "", true),
            };
            let (root, before) = base.map_or((wanted.as_str().into(), ""), |base| {
                (self.entries[base].0.clone(), self.words(base))
            });
            let unchanged = matches!(naming, Naming::Marked("")) && reserved.remove(old);
            let mut name = wanted;
            let mut fine =
                unchanged || (readable && name.width() <= Self::WIDEST.max(root.raw().width() + 4));
            while !fine || taken.contains(&name) || reserved.contains(&*name) {
                let number = next.numbers.entry(root.clone()).or_default();
                *number += 1;
                (name, fine) = (format!("{}.{number}{mark}", root.raw()), true);
            }
            let comma = if before.is_empty() || words.is_empty() {
                ""
            } else {
                ", "
            };
            next.entries.push((root, format!("{before}{comma}{words}")));
            taken.insert(name.clone());
            names.push(name.into());
        }
        (next, names)
    }
}

/// The configuration of the previous machine that a running state stands for.
#[derive(Clone, Debug, Default)]
pub struct Stands {
    pub state: State,
    /// A top symbol or block that the state holds, above all that the stack stands for.
    pub held: StackWord,
    /// Where the previous machine's head is, if not in the same place.
    pub head: Option<usize>,
    /// Whether the previous machine has already popped the top.
    pub popped: bool,
}

impl From<State> for Stands {
    fn from(state: State) -> Self {
        Self {
            state,
            ..Self::default()
        }
    }
}

/// The invariant of a stage, as data.
#[derive(Debug)]
pub struct Decoder {
    pub states: Vec<Stands>,
    /// What each symbol stands for, top first. If the whole stack stands for nothing, it stands for the bottom marker.
    pub symbols: Vec<StackWord>,
}

#[derive(Clone, Debug)]
pub enum Decoded {
    /// `cells` has, for each cell from the top, the height of the cell that stands for it, or `None` if the state does.
    Running {
        at: Configuration,
        cells: Vec<Option<usize>>,
    },
    Halted(Answer),
}

impl Decoded {
    /// A configuration as it stands for itself.
    pub fn of(point: &Point) -> Self {
        match point.status {
            Status::Answered(answer) => Self::Halted(answer),
            _ => Self::Running {
                at: point.at.clone(),
                cells: (0..point.at.stack.len()).rev().map(Some).collect(),
            },
        }
    }
}

impl Decoder {
    pub fn decode(&self, previous: &Machine, decoded: Decoded) -> Decoded {
        let Decoded::Running { at, cells } = decoded else {
            return decoded;
        };
        let stands = &self.states[at.state.index()];
        if let Some(answer) = previous.halts(stands.state) {
            return Decoded::Halted(answer);
        }
        let floor = cells.last().copied().flatten();
        let stacked = at.stack.iter().zip(cells).skip(stands.popped.into());
        let expanded = stacked.flat_map(|(symbol, cell)| {
            self.symbols[symbol.index()]
                .iter()
                .map(move |&old| (old, cell))
        });
        let (mut symbols, mut cells): (Vec<Symbol>, Vec<_>) = stands
            .held
            .iter()
            .map(|&old| (old, None))
            .chain(expanded)
            .unzip();
        if symbols.is_empty() {
            (symbols, cells) = (vec![BOTTOM], vec![floor]);
        }
        let at = Configuration {
            state: stands.state,
            head: stands.head.unwrap_or(at.head),
            stack: List::default().under(&symbols),
        };
        Decoded::Running { at, cells }
    }
}
