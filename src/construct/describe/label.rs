//! Builds the label that screens show for a state or stack symbol, from its parts and the names in
//! the given machine.
//!
//! For example, `toss$[I|O·Z0]:yes` is the state `toss` after $. It holds the symbol `I` and the
//! block `O·Z0`, and accepts if the input ends here.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use unicode_width::UnicodeWidthStr;

use super::anatomy::{Anatomy, DrawnSet};
use crate::construct::engine::meter::Meter;
use crate::limits::Interrupt;
use crate::machine::name::unused;
use crate::machine::{Answer, Name};

/// A set's members may take at most this many columns in a label. A wider set is shown by its name.
const WIDEST_SET: usize = 18;
/// A label shows at most this many symbols beneath the top of a block (a cell that packs several
/// symbols). A block can hold thousands.
const MOST_IN_A_BLOCK: usize = 6;

/// Returns a distinct label for each anatomy. If two labels would be equal, the later one gets a
/// number.
pub fn labels(parts: &[Arc<Anatomy>], meter: &mut Meter) -> Result<Vec<Name>, Interrupt> {
    let mut taken = IndexSet::<String, _>::with_capacity_and_hasher(parts.len(), FxBuildHasher);
    for (index, anatomy) in parts.iter().enumerate() {
        let mut label = anatomy.label();
        if taken.contains(&label) {
            label = unused(&format!("{label}#{index}"), |label| taken.contains(label));
        }
        meter.add(label.capacity())?;
        taken.insert(label);
    }
    Ok(taken.into_iter().map(Name::from).collect())
}

impl Anatomy {
    /// Returns the full label, with the held cells, the set and the answer.
    pub fn label(&self) -> String {
        let mut label = self.cell_label();
        if !self.held.is_empty() {
            let cells: Vec<String> = self.held.iter().map(|cell| cell.label()).collect();
            label += &format!("[{}]", cells.join("|"));
        }
        label += &self.drawn_label();
        match self.answer {
            Some(Answer::Accept) => label + ":yes",
            Some(Answer::Reject) => label + ":no",
            None => label,
        }
    }

    /// Returns what was drawn at random for a cell: its set, then any set beneath it, as in
    /// `{p}/{q}`, and its landings.
    pub fn drawn_label(&self) -> String {
        let mut label = self.set.as_ref().map(DrawnSet::label).unwrap_or_default();
        if let Some(beneath) = &self.set_beneath {
            label += &format!("/{}", beneath.label());
        }
        label + self.landings.as_deref().unwrap_or_default()
    }

    /// Returns the original name, followed by the marks that the lemmas have appended, such as
    /// `$°`.
    pub fn head(&self) -> String {
        format!("{}{}", self.root, self.marks)
    }

    /// Returns the symbols in a cell, top first, each with its tag, such as `Z0(1)·Z0`.
    pub fn cell_label(&self) -> String {
        let mut label = self.head();
        if let Some(first) = &self.tag {
            label += &format!("({first})");
        }
        for symbol in self.beneath.iter().take(MOST_IN_A_BLOCK) {
            label += &format!("·{}", symbol.label());
        }
        if self.beneath.len() > MOST_IN_A_BLOCK {
            label += "·…";
        }
        label
    }
}

/// Returns a cell's landings, such as `(p→r@0)`, or their name, such as `(L3)`, if they are too wide.
pub fn landings_label(name: &str, landings: &[String]) -> String {
    let listed = landings.join(",");
    format!(
        "({})",
        if listed.width() > WIDEST_SET {
            name
        } else {
            &listed
        }
    )
}

impl DrawnSet {
    /// Returns the members, such as `{toss,keep}`, or the name, such as `{S18}`, if the members are
    /// too wide.
    pub fn label(&self) -> String {
        let mut listed = String::new();
        for member in &self.members {
            if !listed.is_empty() {
                listed += ",";
            }
            listed += &member.label();
            if listed.width() > WIDEST_SET {
                return format!("{{{}}}", self.name);
            }
        }
        format!("{{{listed}}}")
    }
}

#[cfg(test)]
mod tests {
    use crate::construct::describe::label::*;
    use crate::limits::Budget;

    fn own(name: &str) -> Anatomy {
        Anatomy::of(name.into())
    }

    #[test]
    fn a_state_shows_what_it_holds_and_its_answer() {
        let block = Anatomy {
            beneath: vec![own("Z0").into()],
            ..own("O")
        };
        let state = Anatomy {
            marks: "$".into(),
            held: vec![own("I").into(), block.into()],
            answer: Some(Answer::Accept),
            ..own("toss")
        };
        assert_eq!(state.label(), "toss$[I|O·Z0]:yes");
    }

    #[test]
    fn a_tag_stays_with_its_own_symbol_in_a_block() {
        let block = Anatomy {
            tag: Some("b".into()),
            beneath: vec![own("Z0").into()],
            ..own("T")
        };
        assert_eq!(block.label(), "T(b)·Z0");
    }

    #[test]
    fn no_two_labels_are_alike() {
        let parts = ["q", "q#2", "q"].map(|name| Arc::new(own(name)));
        let budget = Budget::default();
        let found = labels(&parts, &mut Meter::new(0, &budget)).unwrap();
        assert_eq!(found, ["q", "q#2", "q#2'"].map(Name::from));
    }
}
