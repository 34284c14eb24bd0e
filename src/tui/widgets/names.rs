//! The parts of a state or a stack symbol, each on its own, for a picture to place.

use std::sync::Arc;

use ratatui::text::Span;

use crate::construct::{Anatomy, Stage};
use crate::machine::{Answer, State, Symbol};
use crate::tui::canvas::span;
use crate::tui::theme::{BAD, GOOD};

pub fn of_state(stage: &Stage, state: State) -> &Arc<Anatomy> {
    &stage.built.states.parts[state.index()]
}

pub fn of_symbol(stage: &Stage, symbol: Symbol) -> &Arc<Anatomy> {
    &stage.built.symbols.parts[symbol.index()]
}

/// The state without what it holds, and without its answer.
pub fn state_head(stage: &Stage, state: State) -> String {
    of_state(stage, state).head()
}

/// The answer that the state has drawn, in case the input ends.
pub fn lamp(stage: &Stage, state: State) -> Option<Span<'static>> {
    Some(match of_state(stage, state).answer? {
        Answer::Accept => span("● yes", GOOD),
        Answer::Reject => span("○ no", BAD),
    })
}

/// The cells that the state holds above the stack, top first.
pub fn held(stage: &Stage, state: State) -> Vec<String> {
    let cells = &of_state(stage, state).held;
    cells.iter().map(|cell| cell.label()).collect()
}

pub fn holds_cells(stage: &Stage, state: State) -> bool {
    !of_state(stage, state).held.is_empty()
}

/// What goes in one box of the stack: a symbol, or the symbols of a block.
pub fn cell(stage: &Stage, symbol: Symbol) -> String {
    of_symbol(stage, symbol).cell_label()
}

/// The set that goes beside a cell.
pub fn set(stage: &Stage, symbol: Symbol) -> Option<String> {
    let set = of_symbol(stage, symbol).set.as_ref()?;
    Some(set.label())
}
