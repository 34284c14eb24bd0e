//! The invariant of a stage: which configuration of the previous machine each of its own stands
//! for.

use crate::machine::{Answer, BOTTOM, Configuration, List, Machine, StackWord, State, Symbol};
use crate::simulate::{Point, Status};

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
    /// Whether the previous machine has read a $ that stands where this one's head is.
    pub past_end: bool,
    /// The previous machine has halted, so that only this counts.
    pub verdict: Option<Answer>,
}

impl Stands {
    pub fn halted(answer: Answer) -> Self {
        Self {
            verdict: Some(answer),
            ..Self::default()
        }
    }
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
    /// What each symbol stands for, top first. If the whole stack stands for nothing, it stands for
    /// the bottom marker.
    pub symbols: Vec<List<Symbol>>,
}

#[derive(Clone, Debug)]
pub enum Decoded {
    /// `cells` has, for each cell from the top, the height of the cell that stands for it, or
    /// `None` if the state does.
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
        if let Some(answer) = stands.verdict.or(previous.halts(stands.state)) {
            return Decoded::Halted(answer);
        }
        let mut old_symbols: Vec<Symbol> = stands.held.to_vec();
        let mut old_cells = vec![None; old_symbols.len()];
        let stacked = at.stack.iter().zip(cells.iter().copied());
        for (symbol, cell) in stacked.skip(usize::from(stands.popped)) {
            old_symbols.extend(self.symbols[symbol.index()].iter());
            old_cells.resize(old_symbols.len(), cell);
        }
        if old_symbols.is_empty() {
            old_symbols.push(BOTTOM);
            old_cells.push(cells.last().copied().flatten());
        }
        let at = Configuration {
            state: stands.state,
            head: stands
                .head
                .unwrap_or(at.head + usize::from(stands.past_end)),
            stack: List::default().under(&old_symbols),
        };
        Decoded::Running {
            at,
            cells: old_cells,
        }
    }
}
