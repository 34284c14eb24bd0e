//! One line of a machine file, which can stand for several rules, and the small changes to a line
//! that are tried as fixes.

use indexmap::IndexSet;

use crate::machine::{
    BOTTOM, Endmarkers, Machine, Prob, Read, Rule, RuleId, StackWord, State, Symbol,
};

/// In the word that a line writes on the stack, edits are tried only on this many of the topmost
/// symbols.
const LONGEST_EDITED: usize = 8;

/// A line stands for one rule for each combination of an entry from `from`, `read` and `top`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub from: Vec<State>,
    pub read: Vec<Read>,
    pub top: Vec<Symbol>,
    pub to: State,
    pub action: StackChange,
    pub p: Prob,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum StackChange {
    Push(StackWord),
    Replace(StackWord),
}

impl StackChange {
    pub fn write(&self, top: Symbol) -> StackWord {
        match self {
            Self::Push(word) => word.iter().copied().chain([top]).collect(),
            Self::Replace(word) => word.clone(),
        }
    }

    /// Returns the stack words that differ from the one written here by one insertion, deletion or
    /// substitution. Words of up to two symbols are left out, since `short_words` lists them all.
    fn near_words(&self, symbols: &[Symbol]) -> Vec<StackWord> {
        let (Self::Push(word) | Self::Replace(word)) = self;
        let mut words = IndexSet::new();
        for at in (0..=word.len()).take(LONGEST_EDITED) {
            let (before, after) = word.split_at(at);
            let without_next = after.get(1..).unwrap_or_default();
            words.insert([before, without_next].concat());
            for &symbol in symbols {
                words.extend([
                    [before, &[symbol], after].concat(),
                    [before, &[symbol], without_next].concat(),
                ]);
            }
        }
        words
            .into_iter()
            .filter(|word| word.len() > 2)
            .map(StackWord::from)
            .collect()
    }

    /// Returns each stack change that could have produced this rule. For example, with B on top,
    /// pushing A is the same as replacing B by A B.
    fn readings(rule: &Rule) -> Vec<Self> {
        let mut readings = Vec::new();
        if let Some(above) = rule.write.strip_suffix(&[rule.top]) {
            readings.push(Self::Push(above.into()));
        }
        readings.push(Self::Replace(rule.write.clone()));
        readings
    }
}

impl Line {
    /// Returns each way to write these rules as one line. Their probabilities are not compared: the
    /// line takes that of the first rule.
    pub fn readings(machine: &Machine, ids: &[RuleId]) -> Vec<Self> {
        let rules: Vec<&Rule> = ids.iter().map(|&id| machine.rule(id)).collect();
        let first = rules[0];
        let mut readings = Vec::new();
        for action in StackChange::readings(first) {
            let fits = |rule: &&Rule| rule.to == first.to && rule.write == action.write(rule.top);
            if rules.iter().all(fits) {
                readings.push(Self {
                    from: distinct(rules.iter().map(|rule| rule.from)),
                    read: distinct(rules.iter().map(|rule| rule.read)),
                    top: distinct(rules.iter().map(|rule| rule.top)),
                    to: first.to,
                    action,
                    p: first.p.clone(),
                });
            }
        }
        readings
    }

    pub fn rules(&self) -> Vec<Rule> {
        let mut rules = Vec::new();
        for &from in &self.from {
            for &read in &self.read {
                rules.extend(self.top.iter().map(|&top| Rule {
                    from,
                    read,
                    top,
                    to: self.to,
                    write: self.action.write(top),
                    p: self.p.clone(),
                }));
            }
        }
        rules
    }

    /// Returns the lines that differ from this one in a single field, and that keep the bottom
    /// marker at the bottom of the stack.
    pub fn neighbours(&self, machine: &Machine) -> Vec<Self> {
        let symbols: Vec<Symbol> = (0..machine.stack.len()).map(Symbol::at).collect();
        let mut sources: Vec<State> = machine.all_states().collect();
        sources.retain(|&state| machine.halts(state).is_none());
        let mut found = Vec::new();
        for to in machine.all_states() {
            found.push(Self { to, ..self.clone() });
        }
        for word in short_words(&symbols)
            .into_iter()
            .chain(self.action.near_words(&symbols))
        {
            for action in [StackChange::Push(word.clone()), StackChange::Replace(word)] {
                found.push(Self {
                    action,
                    ..self.clone()
                });
            }
        }
        let p = &self.p + &self.shortfall(machine);
        found.push(Self { p, ..self.clone() });
        for from in other_lists(&self.from, &sources) {
            found.push(Self {
                from,
                ..self.clone()
            });
        }
        for read in other_lists(&self.read, &all_reads(machine)) {
            found.push(Self {
                read,
                ..self.clone()
            });
        }
        for top in other_lists(&self.top, &symbols) {
            found.push(Self {
                top,
                ..self.clone()
            });
        }
        found.retain(|line| line != self && line.keeps_the_bottom());
        found
    }

    /// Returns the lines that could be missing from a row when `next` is under the head. Each has
    /// the probability `p`. It either pushes or writes at most one symbol, or changes the stack as
    /// some existing rule does.
    pub fn for_row(
        machine: &Machine,
        state: State,
        top: Symbol,
        next: Read,
        p: &Prob,
    ) -> Vec<Self> {
        let symbols = Vec::from_iter((0..machine.stack.len()).map(Symbol::at));
        let mut actions = vec![
            StackChange::Push(StackWord::new()),
            StackChange::Replace(StackWord::new()),
        ];
        let known = machine
            .rules
            .iter()
            .map(|rule| StackChange::readings(rule).swap_remove(0));
        let single = symbols
            .iter()
            .map(|&symbol| StackWord::from_slice(&[symbol]));
        let pushes = single.clone().map(StackChange::Push);
        actions.extend(known.chain(pushes).chain(single.map(StackChange::Replace)));
        let mut found = Vec::new();
        for action in distinct(actions.into_iter()) {
            for read in distinct([next, Read::Lambda].into_iter()) {
                for to in machine.all_states() {
                    found.push(Self {
                        from: vec![state],
                        read: vec![read],
                        top: vec![top],
                        to,
                        action: action.clone(),
                        p: p.clone(),
                    });
                }
            }
        }
        found.retain(Self::keeps_the_bottom);
        found
    }

    /// Returns whether this line has every rule of `other`.
    pub fn widens(&self, other: &Self) -> bool {
        let own = self.rules();
        other.rules().iter().all(|rule| own.contains(rule))
    }

    /// Returns how much the row of the line's first rule falls short of summing to 1.
    fn shortfall(&self, machine: &Machine) -> Prob {
        let total = max_row_total(machine, self.from[0], self.top[0], self.read[0]);
        total.complement().max(Prob::ZERO)
    }

    fn keeps_the_bottom(&self) -> bool {
        self.top.iter().all(|&top| {
            let write = self.action.write(top);
            let place = write.iter().position(|&symbol| symbol == BOTTOM);
            match place {
                Some(place) => top == BOTTOM && place + 1 == write.len(),
                None => top != BOTTOM,
            }
        })
    }
}

/// Returns the total probability of the rules that compete when `read` is under the head in this
/// row. A λ-move competes under every symbol, so for λ it returns the largest such total.
pub fn max_row_total(machine: &Machine, state: State, top: Symbol, read: Read) -> Prob {
    if read != Read::Lambda {
        return machine.row_total(state, top, read);
    }
    let row = machine.row(state, top);
    let totals = row.map(|(_, rule)| machine.row_total(state, top, rule.read));
    totals.max().unwrap_or_default()
}

fn distinct<T: Eq + std::hash::Hash>(items: impl Iterator<Item = T>) -> Vec<T> {
    IndexSet::<T>::from_iter(items).into_iter().collect()
}

fn all_reads(machine: &Machine) -> Vec<Read> {
    let mut reads: Vec<Read> = machine.letters().map(Read::Letter).collect();
    reads.push(Read::Lambda);
    match machine.endmarkers {
        Endmarkers::Both => reads.extend([Read::End, Read::Begin]),
        Endmarkers::Right => reads.push(Read::End),
        Endmarkers::None => {}
    }
    reads
}

/// Returns all stack words of up to two symbols, shortest first.
fn short_words(symbols: &[Symbol]) -> Vec<StackWord> {
    let mut words = vec![StackWord::new()];
    words.extend(symbols.iter().map(|&only| StackWord::from_slice(&[only])));
    for &upper in symbols {
        words.extend(
            symbols
                .iter()
                .map(|&lower| StackWord::from_slice(&[upper, lower])),
        );
    }
    words
}

/// Returns lists to try in place of `list`: `list` with one entry replaced, added or removed, each
/// entry alone, and `all`. New entries come from `all`. No returned list is empty.
fn other_lists<T: Copy + PartialEq>(list: &[T], all: &[T]) -> Vec<Vec<T>> {
    let mut lists = Vec::new();
    for &new in all.iter().filter(|item| !list.contains(item)) {
        for place in 0..list.len() {
            lists.push([&list[..place], &[new], &list[place + 1..]].concat());
        }
        lists.push([list, &[new]].concat());
    }
    if list.len() > 1 {
        for place in 0..list.len() {
            lists.push([&list[..place], &list[place + 1..]].concat());
        }
    }
    if list.len() > 2 {
        lists.extend(list.iter().map(|&only| vec![only]));
    }
    if all.len() > list.len() + 1 {
        lists.push(all.to_vec());
    }
    lists
}
