//! A table that gives ids to the names of states, stack symbols or input symbols, and records where
//! each name first occurs.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::fields::{Fields, Text, Texts};
use super::spelling;
use super::tree::Node;
use crate::format::code::Code;
use crate::format::diagnostic::{Diagnostic, quoted};
use crate::format::problems::Problems;
use crate::format::source::Span;
use crate::machine::Name;

/// The longest name, in bytes, that `split` tries to divide into several known names.
const LONGEST_JOINED: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Input,
    State,
    Stack,
}

impl Role {
    /// Returns the key of the machine file that lists the names of this kind.
    fn key(self) -> &'static str {
        match self {
            Self::Input => "input",
            Self::State => "states",
            Self::Stack => "stack",
        }
    }

    fn phrase(self) -> &'static str {
        match self {
            Self::Input => "an input symbol",
            Self::State => "a state",
            Self::Stack => "a stack symbol",
        }
    }
}

pub struct Names<'a> {
    role: Role,
    /// Whether the file lists all names of this kind, so that any other name is an error.
    pub is_listed: bool,
    pub all: IndexMap<&'a str, Span, FxBuildHasher>,
}

impl<'a> Names<'a> {
    pub fn new(role: Role) -> Self {
        Self {
            role,
            is_listed: false,
            all: IndexMap::default(),
        }
    }

    /// Reads the file's list of these names, if it has one. No new name is allowed after that.
    pub fn declare(&mut self, fields: &Fields<'a>, problems: &mut Problems) {
        let Some(node) = fields.get(self.role.key()) else {
            return;
        };
        let mut seen = FxHashSet::default();
        for name in names_in(node, problems) {
            if !seen.insert(name.text) {
                let message = format!("{} is listed twice", quoted(name.text));
                problems.add(Diagnostic::warning(Code::RepeatedName, message).at(name.span));
            }
            self.id(name, problems);
        }
        self.is_listed = true;
    }

    pub fn lists(&self, name: &str) -> bool {
        self.is_listed && self.all.contains_key(name)
    }

    pub fn name(&self, id: usize) -> &'a str {
        self.all.keys()[id]
    }

    /// Returns the id of a name. A new name gets the next id, unless the file lists all names: then
    /// it is reported as unknown.
    pub fn id(&mut self, name: Text<'a>, problems: &mut Problems) -> Option<usize> {
        if let Some(id) = self.all.get_index_of(name.text) {
            return Some(id);
        }
        if name.text.is_empty() {
            let message = format!("{} needs a name", self.role.phrase());
            problems.add(
                Diagnostic::error(Code::Name, message)
                    .at(name.span)
                    .help("give it one"),
            );
            return None;
        }
        if !self.is_listed {
            let (id, _) = self.all.insert_full(name.text, name.span);
            return Some(id);
        }
        if !problems.is_full() {
            problems.add(self.unknown(name));
        }
        None
    }

    fn unknown(&self, name: Text) -> Diagnostic {
        let message = format!("{} is not {}", quoted(name.text), self.role.phrase());
        let problem = Diagnostic::error(Code::UnknownName, message).at(name.span);
        if self.role == Role::Stack
            && let Some(pieces) = self.split(name.text)
        {
            let help = "a name can have several characters; for several symbols write {}";
            return problem.replace_with(&name.split_into(&pieces), help);
        }
        let help = format!("add it to `{}`, or correct it", self.role.key());
        problem.correct(name.text, self.all.keys().copied(), &help)
    }

    /// Splits a text into two or more known names, if that is possible. For example, `AB` and `A B`
    /// both give `A` and `B`. A longer name is preferred, if the text after it can be split too.
    pub fn split<'t>(&self, text: &'t str) -> Option<Vec<&'t str>> {
        if text.len() > LONGEST_JOINED {
            return None;
        }
        let after = |end: usize| text.len() - text[end..].trim_start_matches([' ', ',']).len();
        // For each offset from which the text can be split, the name that begins there.
        let mut names: Vec<Option<&str>> = vec![None; text.len()];
        for start in (0..text.len()).rev() {
            let fits = |name: &&str| {
                // The whole of `text` does not count, since the aim is to split it.
                let next = after(start + name.len());
                name.len() < text.len()
                    && names.get(next).is_none_or(Option::is_some)
                    && self.all.contains_key(name)
            };
            let ends = (start + 1..=text.len()).rev();
            let name = ends.filter_map(|end| text.get(start..end)).find(fits);
            names[start] = name;
        }
        let mut pieces = Vec::new();
        let mut start = 0;
        while let Some(&name) = names.get(start) {
            pieces.push(name?);
            start = after(start + name?.len());
        }
        (pieces.len() > 1).then_some(pieces)
    }

    pub fn to_names(&self) -> Vec<Name> {
        self.all.keys().map(|&name| name.into()).collect()
    }
}

/// Reads a value that may be one name, a list of names, or empty. Refuses `a, b` without brackets
/// or quotes, which YAML takes for a single name.
pub fn names_in<'a>(node: &'a Node<'a>, problems: &mut Problems) -> Texts<'a> {
    if node.is_missing() {
        return Texts::new();
    }
    if let Some(text) = node.text()
        && text.contains(", ")
        && node.span.range().len() == text.len()
    {
        let pieces = text
            .split(',')
            .map(str::trim)
            .filter(|name| !name.is_empty());
        let problem = Diagnostic::two_readings(&quoted(text), "several names", "one name")
            .at(node.span)
            .replace_with(
                &spelling::list(pieces),
                "for several, write {}; for one, put it in quotes",
            );
        problems.add(problem);
    }
    problems.texts(node)
}
