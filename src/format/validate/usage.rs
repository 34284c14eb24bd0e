//! Which states and stack symbols a machine's rules use.

use rustc_hash::FxHashSet;

use crate::format::loaded::Loaded;
use crate::machine::{BOTTOM, Machine, State, Symbol};

pub fn states_with_rules(machine: &Machine) -> FxHashSet<State> {
    machine.rules.iter().map(|rule| rule.from).collect()
}

/// Returns the start state, and every state that a rule or `otherwise: reject` leads to on some
/// input.
pub fn entered_states(loaded: &Loaded) -> FxHashSet<State> {
    let mut entered = FxHashSet::from_iter([loaded.machine.start]);
    entered.extend(loaded.completion().map(|completion| completion.sink));
    for rule in &loaded.machine.rules {
        if loaded.reach.fires(rule) {
            entered.insert(rule.to);
        }
    }
    entered
}

/// Returns the bottom marker and every symbol that some rule pushes. A rule that writes back its
/// own top does not count, since that symbol must already have been on the stack.
pub fn pushed_symbols(machine: &Machine) -> FxHashSet<Symbol> {
    let mut pushed = FxHashSet::from_iter([BOTTOM]);
    for rule in &machine.rules {
        pushed.extend(rule.write.iter().filter(|&&symbol| symbol != rule.top));
    }
    pushed
}
