//! The structure of a constructed state or stack symbol.
//!
//! Each lemma wraps the previous machine's states and symbols in further parts, such as a mark, a
//! held symbol or a set of states. An `Anatomy` records all of those parts, down to the names in
//! the given machine. Screens draw the parts, while a written file uses a short name.

use std::sync::Arc;

use super::label::landings_label;
use crate::machine::{Answer, Name, State, Symbol};

/// The part that one construction adds to a state or symbol. Its `State` and `Symbol` values are
/// those of the previous machine.
pub enum Addition {
    /// No new part, apart from any mark appended to the name.
    Mark,
    /// The answer that the state gives if the input ends there.
    Answer(Answer),
    /// A stack cell that is now kept in the state instead of on the stack. It lies beneath any
    /// cells that the state holds already.
    Holds(Symbol),
    /// The symbols beneath this one in a block, which packs several symbols into one cell.
    Block(Vec<Symbol>),
    /// The first symbol of the input, with which Lemma 5.1 tags a stack symbol.
    Tag(String),
    /// A cell's set of states from which the machine will accept: the set's name and its
    /// members. A cell of Lemma 5.2 may also keep the set of the cell beneath it.
    Set {
        own: (String, Vec<State>),
        beneath: Option<(String, Vec<State>)>,
    },
    /// The colour that `set-pops` gives to a cell, or down to which a state pops. A cell also has
    /// landings: their name, and the text of each.
    Colour(usize, Option<(String, Vec<String>)>),
}

#[derive(Clone, Debug, Default)]
pub struct Anatomy {
    /// The name of the given machine's state or symbol from which this one descends. A state or
    /// symbol with no such ancestor has the name that it was created with.
    pub root: Name,
    /// The marks that the lemmas have appended to the name, such as `$°`.
    pub marks: String,
    pub answer: Option<Answer>,
    /// The topmost stack cells, if they are kept in this state instead of on the stack, top first.
    pub held: Vec<Arc<Anatomy>>,
    /// The other symbols of a block, top first. Only the first few of a long block are recorded.
    pub beneath: Vec<Arc<Anatomy>>,
    pub tag: Option<String>,
    pub set: Option<DrawnSet>,
    pub set_beneath: Option<Box<DrawnSet>>,
    /// The label of a cell's landings, such as `(p→r@0)`.
    pub landings: Option<Box<str>>,
    /// A description in words, to which each lemma has added a phrase.
    pub words: String,
}

#[derive(Clone, Debug)]
pub struct DrawnSet {
    /// The set's name, such as "S3" or "∅".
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

    /// Estimates the memory used, not counting the nested anatomies, which are shared.
    pub fn bytes(&self) -> usize {
        let sets = self.set.iter().chain(self.set_beneath.as_deref());
        let members: usize = sets.map(|set| set.members.len()).sum();
        let parts = self.held.len() + self.beneath.len() + members;
        let tag = self.tag.as_ref().map_or(0, String::len);
        let text = self.root.raw().len() + self.marks.len() + tag + self.words.capacity();
        size_of::<Self>() + parts * size_of::<Arc<Self>>() + text
    }

    /// Returns a copy of this anatomy with `addition` added. An anatomy has room for one answer and
    /// one set, so an older answer or set is moved into `marks` as text.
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
            Addition::Set { own, beneath } => {
                let drawn = |(name, members): &(String, Vec<State>)| DrawnSet {
                    name: name.clone(),
                    members: Vec::from_iter(
                        members
                            .iter()
                            .map(|state| previous.states[state.index()].clone()),
                    ),
                };
                new.set_beneath = beneath.as_ref().map(|set| Box::new(drawn(set)));
                if let Some(older) = new.set.replace(drawn(own)) {
                    new.marks += &format!(",{}", older.name);
                }
            }
            Addition::Colour(colour, landings) => {
                new.marks += &format!("@{colour}");
                new.landings = landings
                    .as_ref()
                    .filter(|(_, each)| !each.is_empty())
                    .map(|(name, each)| landings_label(name, each).into());
            }
        }
        new
    }
}
