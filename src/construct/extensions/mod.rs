//! Steps that are not in the paper: `as_needed`, `direct`, `guess_end`, `set_pops`,
//! `tame_loops` and `minimize`. The other files here serve those steps.

pub mod as_needed;
pub mod direct;
pub mod guess_end;
pub mod lambda_summaries;
pub mod minimize;
pub mod partition_refinement;
pub mod set_pops;
pub mod tame_loops;
pub mod uniform_weights;
