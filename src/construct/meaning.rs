//! What each new state and symbol is called, and what it means in words.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_width::UnicodeWidthStr;

use crate::machine::{Answer, Name, State};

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
    pub fn by_index(self, index: fn(Old) -> usize) -> Description<usize> {
        Description {
            base: self.base.map(index),
            naming: self.naming,
            words: self.words,
        }
    }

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
    /// The last number given to each root. It is handed on, so that `copy.3` never means two
    /// things.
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
