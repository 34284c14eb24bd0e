//! Finds the best path to each row of a machine. A `Metric` defines "best": the path that reads the
//! fewest letters, or the most probable path on a given input.
//!
//! There are two algorithms, `ByConfigurations` and `BySummaries`. Both implement `Search`, which
//! advances one step at a time and reports the rows in order, best first.

mod configurations;
mod likeliest;
mod routes;
mod summaries;
#[cfg(test)]
mod tests;

pub use configurations::ByConfigurations;
pub use likeliest::{Likeliest, OrderedProb};
pub use routes::{Arrival, Metric, Progress, Route, Search};
pub use summaries::BySummaries;
