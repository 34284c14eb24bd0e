//! Gives each new state and symbol a short, unique name and a description in words.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use unicode_width::UnicodeWidthStr;

use super::anatomy::{Addition, Anatomies, Anatomy};
use crate::construct::engine::meter::{BYTES_PER_NAME, Meter};
use crate::limits::Interrupt;
use crate::machine::{Answer, BOTTOM, Machine, Name, State, Symbol};

/// How a new name is made.
pub enum Naming {
    /// The old name followed by this mark.
    Marked(&'static str),
    /// These parts in square brackets, joined by this separator, such as `[q,a]`.
    Bracketed(Vec<String>, &'static str),
    New(String),
}

impl Naming {
    fn spell(&self, old: &str) -> String {
        match self {
            Self::Marked(mark) => format!("{old}{mark}"),
            Self::Bracketed(parts, separator) => format!("[{}]", parts.join(separator)),
            Self::New(name) => name.clone(),
        }
    }

    fn mark(&self) -> &'static str {
        if let Self::Marked(mark) = self {
            mark
        } else {
            ""
        }
    }

    fn is_unchanged(&self) -> bool {
        matches!(self, Self::Marked(""))
    }

    /// Returns whether the name would have brackets inside brackets.
    fn nests(&self) -> bool {
        matches!(self, Self::Bracketed(parts, _) if parts.iter().any(|part| part.contains('[')))
    }
}

/// A new state or symbol, as its construction describes it.
pub struct Description<Old> {
    /// The state or symbol of the previous machine from which this one is made, if any.
    pub base: Option<Old>,
    pub naming: Naming,
    /// The phrase to append to the description of `base`.
    pub words: String,
    pub addition: Addition,
}

impl<Old> Description<Old> {
    pub fn by_index(self, index: fn(Old) -> usize) -> Description<usize> {
        Description {
            base: self.base.map(index),
            naming: self.naming,
            words: self.words,
            addition: self.addition,
        }
    }

    /// Estimates the description's memory.
    fn bytes(&self) -> usize {
        let name = match &self.naming {
            Naming::Marked(_) => 0,
            Naming::Bracketed(parts, _) => {
                size_of_val(&parts[..]) + parts.iter().map(String::len).sum::<usize>()
            }
            Naming::New(name) => name.len(),
        };
        let members = match &self.addition {
            Addition::Set { own, beneath } => beneath
                .iter()
                .chain([own])
                .map(|(_, members)| size_of_val(&members[..]))
                .sum(),
            _ => 0,
        };
        size_of::<Self>() + name + self.words.len() + members
    }

    pub fn adding(self, addition: Addition) -> Self {
        Self { addition, ..self }
    }

    pub fn same(base: Old) -> Self {
        Self::marked(base, "", "")
    }

    pub fn marked(base: Old, mark: &'static str, words: impl Into<String>) -> Self {
        Self {
            base: Some(base),
            naming: Naming::Marked(mark),
            words: words.into(),
            addition: Addition::Mark,
        }
    }

    pub fn bracketed(base: Old, parts: &[&str], separator: &'static str, words: String) -> Self {
        // A block of one symbol loses its own brackets, so that `[q,[a]]` becomes `[q,a]`.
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
            addition: Addition::Mark,
        }
    }

    pub fn new(name: impl Into<String>, words: &str) -> Self {
        Self {
            base: None,
            naming: Naming::New(name.into()),
            words: words.into(),
            addition: Addition::Mark,
        }
    }
}

impl Description<State> {
    /// Describes a copy of `state` that gives `answer` if the input ends there.
    pub fn guessing(state: State, answer: Answer) -> Self {
        match answer {
            Answer::Accept => Self::marked(state, ":yes", "accepting if the input ends here"),
            Answer::Reject => Self::marked(state, ":no", "rejecting if the input ends here"),
        }
        .adding(Addition::Answer(answer))
    }

    /// Describes the helper state p⁺, which looks at the top of the stack, and then chooses at
    /// random the answer to give if the input ends.
    pub fn looking(state: State) -> Self {
        Self::marked(state, "⁺", "about to draw an answer")
    }

    /// Describes a copy of `state` that keeps the top `cell` of `m`'s stack in itself. Its
    /// description is `lead`, followed by the cell. The bottom marker is not shown.
    pub fn holding(m: &Machine, state: State, cell: Symbol, lead: &str) -> Self {
        if cell == BOTTOM {
            return Self::same(state);
        }
        let parts = [m.state_name(state).raw(), m.symbol_name(cell).raw()];
        let words = format!("{lead} {}", m.symbol_label(cell));
        Self::bracketed(state, &parts, ",", words).adding(Addition::Holds(cell))
    }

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

/// A new name that is wider than this many columns is replaced by its *root* (the original name
/// from which it descends) and a number, as in `copy.3`.
const WIDEST: usize = 14;
/// A name may always be this much wider than its root, even if that exceeds `WIDEST`.
const WIDEST_ADDITION: usize = 4;

/// The anatomy and description of each state, or of each stack symbol, of one machine.
#[derive(Debug, Default)]
pub struct Glossary {
    pub parts: Vec<Arc<Anatomy>>,
    /// The last number appended to each root name. The next stage continues the count, so that a
    /// name such as `copy.3` never means two different things.
    numbers: FxHashMap<Name, usize>,
}

impl Glossary {
    pub fn of_original(names: &[Name]) -> Self {
        let whole = |name: &Name| {
            Arc::new(Anatomy {
                words: name.to_string(),
                ..Anatomy::of(name.clone())
            })
        };
        Self {
            parts: names.iter().map(whole).collect(),
            numbers: FxHashMap::default(),
        }
    }

    /// Returns the description in words of the state or symbol with this index.
    pub fn words(&self, index: usize) -> &str {
        &self.parts[index].words
    }

    /// Names the next machine's states or symbols. A name that would be long or have nested
    /// brackets is replaced by the original name and a number, as in `copy.3`.
    pub fn next(
        &self,
        old_names: &[Name],
        descriptions: &mut dyn Iterator<Item = Description<usize>>,
        previous: Anatomies,
        meter: &mut Meter,
    ) -> Result<(Self, Vec<Name>), Interrupt> {
        let mut described = Vec::with_capacity(descriptions.size_hint().0);
        for description in descriptions {
            meter.add(description.bytes())?;
            described.push(description);
        }
        let mut next = Self {
            parts: Vec::new(),
            numbers: self.numbers.clone(),
        };
        // An unchanged state or symbol keeps its name. Those names are reserved first, so that a
        // new one earlier in the list cannot take them.
        let unchanged = described.iter().filter(|new| new.naming.is_unchanged());
        let mut reserved: FxHashSet<&str> = unchanged
            .filter_map(|new| new.base)
            .map(|base| old_names[base].raw())
            .collect();
        let mut taken =
            IndexSet::<String, _>::with_capacity_and_hasher(described.len(), FxBuildHasher);
        for new in &described {
            let Description { base, naming, .. } = new;
            let old = base.map_or("", |base| old_names[base].raw());
            let mut name = naming.spell(old);
            let anatomy = self.anatomy(new, &name, previous);
            let keeps_name = naming.is_unchanged() && reserved.remove(old);
            let widest = WIDEST.max(anatomy.root.raw().width() + WIDEST_ADDITION);
            let mut is_readable = keeps_name || (!naming.nests() && name.width() <= widest);
            while !is_readable || taken.contains(&name) || reserved.contains(&*name) {
                let number = next.numbers.entry(anatomy.root.clone()).or_default();
                *number += 1;
                name = format!("{}.{number}{}", anatomy.root.raw(), naming.mark());
                is_readable = true;
            }
            let is_shared = Arc::strong_count(&anatomy) > 1;
            let own_parts = if is_shared { 0 } else { anatomy.bytes() };
            meter.add(BYTES_PER_NAME + name.len() + own_parts)?;
            next.parts.push(anatomy);
            taken.insert(name);
        }
        Ok((next, taken.into_iter().map(Name::from).collect()))
    }

    /// Returns the anatomy of a new state or symbol. One that the stage leaves unchanged shares the
    /// anatomy that it had in the previous machine.
    fn anatomy(&self, new: &Description<usize>, name: &str, previous: Anatomies) -> Arc<Anatomy> {
        let mut anatomy = match new.base.map(|base| &self.parts[base]) {
            Some(old) if new.naming.is_unchanged() && new.words.is_empty() => return old.clone(),
            Some(old) => old.with(&new.addition, new.naming.mark(), previous),
            None => Anatomy::of(name.into()),
        };
        if !anatomy.words.is_empty() && !new.words.is_empty() {
            anatomy.words += ", ";
        }
        anatomy.words += &new.words;
        Arc::new(anatomy)
    }
}
