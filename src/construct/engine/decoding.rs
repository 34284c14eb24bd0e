//! Maps a configuration of a stage's machine to the configuration of the previous machine that it
//! stands for. This map is the invariant in the stage's proof.

use crate::machine::{Answer, BOTTOM, Configuration, List, Machine, StackWord, State, Symbol};
use crate::simulate::{Point, Status};

/// What a non-halting state says about the previous machine's configuration.
#[derive(Clone, Debug, Default)]
pub struct DecodedState {
    pub state: State,
    /// The symbols that the state stores. In the previous machine they lie on top of the stack.
    pub held: StackWord,
    /// The position of the previous machine's head, if that does not follow from the position of
    /// the new machine's head.
    pub head: Option<usize>,
    /// Whether the previous machine has already popped the cell that is still on top in the new
    /// one.
    pub popped: bool,
    /// The colour down to which this state pops, in `set-pops`. The previous machine has already
    /// popped the cells above that colour.
    pub pops_to_colour: Option<usize>,
    /// Whether the previous machine has read a $ that the new machine has not, so that the previous
    /// machine's head is one position further on.
    pub past_end: bool,
    /// Whether the new machine has already tossed the coin that says that the previous machine's next
    /// move reads.
    pub must_read: bool,
    /// The previous machine's answer if it has halted. The other fields are then ignored.
    pub verdict: Option<Answer>,
}

impl DecodedState {
    pub fn halted(answer: Answer) -> Self {
        Self {
            verdict: Some(answer),
            ..Self::default()
        }
    }

    /// Returns the answer of the `previous` machine if it has halted.
    pub fn answer(&self, previous: &Machine) -> Option<Answer> {
        self.verdict.or(previous.halts(self.state))
    }
}

impl From<State> for DecodedState {
    fn from(state: State) -> Self {
        Self {
            state,
            ..Self::default()
        }
    }
}

/// Tables that say what each state and each symbol of a stage stands for, indexed by id.
#[derive(Debug)]
pub struct Decoder {
    pub states: Vec<DecodedState>,
    /// The word that each symbol stands for, top first. A stack that decodes to the empty word
    /// stands for the bottom marker alone.
    pub symbols: Vec<List<Symbol>>,
}

#[derive(Clone, Debug)]
pub enum Decoded {
    /// `at` is the decoded configuration. For each of its stack cells, top first, `cells` says
    /// where the later machine keeps that cell: at this height on its stack (0 is the bottom), or
    /// in its state (`None`).
    Running {
        at: Configuration,
        cells: Vec<Option<usize>>,
    },
    Halted(Answer),
}

impl Decoded {
    /// Wraps a run's configuration or answer unchanged, as the input for the first decoder.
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
    /// Returns whether `state` is a set pop of `own` that has yet to pop `top`.
    pub fn pops_set(&self, own: &Machine, state: State, top: Symbol) -> bool {
        self.states[state.index()].pops_to_colour.is_some() && own.lambda_total(state, top).is_one()
    }

    /// Decodes a configuration by one stage, from one of `own` into one of `previous`.
    pub fn decode(&self, own: &Machine, previous: &Machine, decoded: Decoded) -> Decoded {
        let Decoded::Running { at, cells } = decoded else {
            return decoded;
        };
        let stands = &self.states[at.state.index()];
        if let Some(answer) = stands.answer(previous) {
            return Decoded::Halted(answer);
        }
        let mut old_symbols: Vec<Symbol> = stands.held.to_vec();
        let mut old_cells = vec![None; old_symbols.len()];
        let stacked = at.stack.iter().zip(cells.iter().copied());
        let is_passed = |&top: &Symbol| self.pops_set(own, at.state, top);
        let popped = usize::from(stands.popped) + at.stack.iter().take_while(is_passed).count();
        for (symbol, cell) in stacked.skip(popped) {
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
