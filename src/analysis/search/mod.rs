//! The best path to each row: the shortest input that reaches it, or the likeliest path on a given
//! input.

mod routes;
mod summaries;

pub use routes::{Metric, Route, Search};
pub use summaries::BySummaries;
