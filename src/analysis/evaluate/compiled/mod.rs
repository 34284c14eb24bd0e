//! A machine in the form that both evaluation methods read. Everything that does not depend on the
//! input is computed once. Start with `program`, which defines the terms.

pub mod closure;
pub mod lookahead;
pub mod node;
pub mod program;
pub mod starts;
