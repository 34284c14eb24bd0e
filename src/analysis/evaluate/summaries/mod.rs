//! Evaluation by pop summaries, which is a weighted Earley parser for pushdown automata. It takes
//! cubic time at worst, whatever the number of stacks. Start with `sweep`.

pub mod columns;
pub mod frames;
pub mod items;
pub mod settle;
pub mod sharing;
pub mod sweep;
