//! A state or a stack symbol as its parts, down to the user's own names. Files get a short name,
//! and screens draw this.

use std::sync::Arc;

use crate::machine::{Answer, Name, State, Symbol};

/// What one construction adds to a state or symbol, by the ids of the machine before it.
pub enum Addition {
    /// Nothing but the mark in its name, if it has one.
    Mark,
    /// The answer that a state gives if the input ends.
    Answer(Answer),
    /// A cell that a state holds, beneath those that it holds already.
    Holds(Symbol),
    /// Symbols that lie beneath it in the same cell.
    Block(Vec<Symbol>),
    /// The first symbol of the input.
    Tag(String),
    /// The states from which the machine will accept, with that set's name.
    Set(String, Vec<State>),
}

#[derive(Clone, Debug, Default)]
pub struct Anatomy {
    /// The user's state or symbol that it descends from, or else its own name.
    pub root: Name,
    /// The signs that the lemmas have added, such as `$°`.
    pub marks: String,
    pub answer: Option<Answer>,
    /// The cells that a state holds above the stack, top first.
    pub held: Vec<Arc<Anatomy>>,
    /// The other symbols of a block, top first. Of a long block, only the first.
    pub beneath: Vec<Arc<Anatomy>>,
    pub tag: Option<String>,
    pub set: Option<DrawnSet>,
    /// Its whole meaning.
    pub words: String,
}

#[derive(Clone, Debug)]
pub struct DrawnSet {
    /// "S3" or "∅".
    pub name: String,
    pub members: Vec<Arc<Anatomy>>,
}

/// The parts of each state and each symbol of a machine.
#[derive(Clone, Copy)]
pub struct Anatomies<'a> {
    pub states: &'a [Arc<Anatomy>],
    pub symbols: &'a [Arc<Anatomy>],
}

impl Anatomy {
    pub fn of(root: Name) -> Self {
        Self {
            root,
            ..Self::default()
        }
    }

    /// An estimate of its memory, without the parts that it shares.
    pub fn bytes(&self) -> usize {
        let members = self.set.as_ref().map_or(0, |set| set.members.len());
        let parts = self.held.len() + self.beneath.len() + members;
        let tag = self.tag.as_ref().map_or(0, String::len);
        let text = self.root.raw().len() + self.marks.len() + tag + self.words.capacity();
        size_of::<Self>() + parts * size_of::<Arc<Self>>() + text
    }

    /// With one more part. A second answer or set pushes the first into the marks.
    pub fn with(&self, addition: &Addition, mark: &str, previous: Anatomies) -> Self {
        let symbol = |symbol: &Symbol| previous.symbols[symbol.index()].clone();
        let mut new = self.clone();
        match addition {
            Addition::Mark => new.marks += mark,
            Addition::Answer(answer) => {
                if let Some(older) = new.answer.replace(*answer) {
                    new.marks += if older == Answer::Accept {
                        ":yes"
                    } else {
                        ":no"
                    };
                }
            }
            Addition::Holds(cell) => new.held.push(symbol(cell)),
            Addition::Block(symbols) => new.beneath.extend(symbols.iter().map(symbol)),
            Addition::Tag(first) => new.tag = Some(first.clone()),
            Addition::Set(name, members) => {
                let members = members
                    .iter()
                    .map(|state| previous.states[state.index()].clone());
                let set = DrawnSet {
                    name: name.clone(),
                    members: members.collect(),
                };
                if let Some(older) = new.set.replace(set) {
                    new.marks += &format!(",{}", older.name);
                }
            }
        }
        new
    }
}
