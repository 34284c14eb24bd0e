//! Splits the name of a state or a stack symbol into parts that a picture can place separately.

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

/// Returns the state's name without the parts that `held` and `lamp` show: the stack cells that the
/// state stores, and its answer.
pub fn state_head(stage: &Stage, state: State) -> String {
    of_state(stage, state).head()
}

/// Returns a yes or no indicator for the answer that the state will give if the input ends here, or
/// `None` if the state carries no answer.
pub fn lamp(stage: &Stage, state: State) -> Option<Span<'static>> {
    Some(match of_state(stage, state).answer? {
        Answer::Accept => span("● yes", GOOD),
        Answer::Reject => span("○ no", BAD),
    })
}

/// Returns the labels of the topmost stack cells, top first, if the machine keeps them in this
/// state instead of on its stack.
pub fn held(stage: &Stage, state: State) -> Vec<String> {
    let cells = &of_state(stage, state).held;
    cells.iter().map(|cell| cell.label()).collect()
}

pub fn holds_cells(stage: &Stage, state: State) -> bool {
    !of_state(stage, state).held.is_empty()
}

/// Returns the text inside one box of the stack: a symbol, or the symbols of a block.
pub fn cell(stage: &Stage, symbol: Symbol) -> String {
    of_symbol(stage, symbol).cell_label()
}

/// Returns the label of the set of states that a cell carries, or of its landings, if it has any.
pub fn set(stage: &Stage, symbol: Symbol) -> Option<String> {
    Some(of_symbol(stage, symbol).drawn_label()).filter(|label| !label.is_empty())
}

/// Like `set`, for a cell of a whole stack. The set beneath the cell is left out, since the next
/// cell shows it.
pub fn set_on_stack(stage: &Stage, symbol: Symbol) -> Option<String> {
    match of_symbol(stage, symbol).as_ref() {
        Anatomy {
            set: Some(own),
            set_beneath: Some(_),
            ..
        } => Some(own.label()),
        _ => set(stage, symbol),
    }
}
