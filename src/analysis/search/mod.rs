//! The best path to each row: the shortest input that reaches it, or the likeliest path on a given
//! input.

mod configurations;
mod likeliest;
mod routes;
mod summaries;
#[cfg(test)]
mod tests;

pub use configurations::ByConfigurations;
pub use likeliest::{Chance, Likeliest};
pub use routes::{Arrival, Metric, Progress, Route, Search};
pub use summaries::BySummaries;
