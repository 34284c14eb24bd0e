//! A machine in the form that both methods of evaluation read, with everything that does not depend
//! on the input worked out once.

pub mod closure;
pub mod lookahead;
pub mod node;
pub mod program;
