//! The summary method: evaluation by pop summaries, which is a weighted Earley parser for pushdown
//! automata. It takes a cubic number of steps at worst, whatever the number of stacks. Start with
//! `sweep`, which defines the terms.

pub mod columns;
pub mod frames;
pub mod items;
pub mod settle;
pub mod sharing;
pub mod sweep;
